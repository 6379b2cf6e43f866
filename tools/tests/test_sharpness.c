/* Every shipped case can fail: leaving out a call that it is about changes an expected value. */

/*
 * A `case` line is about the calls in its own text, about each switch that its fragments set, and,
 * if it expands to several cases, about all calls from outside the common rigs. Each of those must
 * matter in at least one of its cases.
 * cases/tests/no_effect.txt lists those that do not, and why.
 */
#include <check.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/gl/table/script.h"
#include "conformance/judge/batch.h"
#include "conformance/language/suite.h"
#include "tools/catalog/apis.h"

enum { MAX_SUBJECTS = 1024, MAX_EXCEPTIONS = 512, LINE_SIZE = 256, NAME_SIZE = 96 };

/* The calls from one place in the text that name the same state. */
struct subject {
    struct location location;
    char name[NAME_SIZE]; /* "glLightf(GL_SPOT_CUTOFF)" */
    char example[CASE_NAME_SIZE];
    bool in_fragment; /* and no switch */
    bool matters;
};

/* The cases of one `case` line. */
struct family {
    struct location location;
    struct subject subjects[MAX_SUBJECTS];
    size_t count, case_count;
};

struct exception {
    char cases[LINE_SIZE], call[LINE_SIZE], sharp_case[LINE_SIZE];
    bool used;
};

static struct error error;
static struct exception exceptions[MAX_EXCEPTIONS];
static size_t exception_count;
static struct family family;

static bool same_place(struct location a, struct location b)
{
    return a.line == b.line && a.column == b.column && a.file && b.file &&
           strcmp(a.file, b.file) == 0;
}

/* The function, and the last enumerant before its value. Faces and lights are left out. */
static void name_call(const struct api *api, const struct call *call, char name[NAME_SIZE])
{
    const struct call_info *info = call->info;
    const char *state = NULL;
    for (int i = 0; i < info->parameter_count && (i == 0 || i + 1 < info->parameter_count); i++) {
        if (info->parameters[i].type == VALUE_ENUM &&
            info->parameters[i].kind == PARAMETER_SCALAR) {
            state = api->name_argument(call, i, call->arguments[i]);
        }
    }
    const bool is_light = state && fnmatch("GL_LIGHT[0-9]*", state, 0) == 0;
    snprintf(name, NAME_SIZE, "%s(%s)", info->name, is_light ? "GL_LIGHTi" : state ? state : "");
}

static bool is_switch(const struct call_info *info)
{
    bool has_numbers = false;
    for (int i = 0; i < info->parameter_count; i++) {
        const struct parameter *parameter = &info->parameters[i];
        has_numbers |= parameter->kind != PARAMETER_SCALAR || parameter->type == VALUE_FLOAT;
    }
    return !has_numbers || strcmp(info->name, "glLightModelf") == 0;
}

/* A rig gives every parameter a value, whether the case reads it or not. */
static bool is_subject(const struct call *call)
{
    return call->location.file &&
           (is_switch(call->info) || !strstr(call->location.file, "rigs.inc"));
}

static struct subject *find_subject(const struct test_case *test, const struct call *call)
{
    char name[NAME_SIZE];
    if (!is_subject(call)) {
        return NULL;
    }
    name_call(test->api, call, name);
    for (struct subject *known = family.subjects; known < family.subjects + family.count; known++) {
        if (same_place(known->location, call->location) && strcmp(known->name, name) == 0) {
            return known;
        }
    }
    ck_assert_uint_lt(family.count, MAX_SUBJECTS);
    struct subject *subject = &family.subjects[family.count++];
    *subject = (struct subject){.location = call->location};
    subject->in_fragment =
        !is_switch(call->info) && (call->location.line < test->location.line ||
                                   strcmp(call->location.file, test->location.file) != 0);
    memcpy(subject->name, name, sizeof name);
    memcpy(subject->example, test->name, sizeof test->name);
    return subject;
}

/* For a driver that has everything, and no more precision than the specification promises. */
static bool predict(const struct test_case *test, struct sample_list *samples)
{
    struct lighter lighter = {.light = lighter_plain};
    struct capabilities capabilities = *test->api->ideal;
    if (strcmp(test->api->name, "gl") == 0) {
        capabilities.features &= ~(unsigned)GL_FEATURE_UNLIMITED_COLORS;
    }
    return predict_samples(test, &capabilities, &lighter, samples, &error);
}

/* Whether a driver that showed these predicted values would fail the sample. */
static bool departs(const struct sample *sample, const struct glitmus_real predicted[RGBA],
                    int channels)
{
    struct observation observation = {.drawn = true};
    for (int c = 0; c < RGBA; c++) {
        observation.values[c] = predicted[c].value;
    }
    return !judge_channels(sample, &observation, channels);
}

/* Whether a driver that ignored the subject's calls would fail the case. */
static bool shows_absence(const struct test_case *test, struct subject *const *owners,
                          const struct subject *subject, const struct sample_list *expected)
{
    static struct test_case without;
    static struct sample_list shown;
    struct call_list calls = without.calls;
    call_list_clear(&calls);
    for (size_t i = 0; i < test->calls.count; i++) {
        if (owners[i] != subject) {
            call_list_share(&calls, &test->calls.calls[i]);
        }
    }
    without = *test;
    without.calls = calls;
    if (!predict(&without, &shown) || shown.count != expected->count) {
        return true;
    }
    for (size_t i = 0; i < shown.count; i++) {
        const struct sample *right = &expected->samples[i], *wrong = &shown.samples[i];
        /* A call that makes a result undefined is there to show a crash. */
        if (right->path != wrong->path || (right->undefined && !wrong->undefined) ||
            departs(right, wrong->expected, RGBA)) {
            return true;
        }
    }
    return false;
}

static void examine(const struct test_case *test)
{
    static struct sample_list expected;
    bool tried[MAX_SUBJECTS] = {0}, predicted = false;
    struct subject **owners = calloc(test->calls.count + 1, sizeof(struct subject *));
    ck_assert_ptr_nonnull(owners);
    for (size_t i = 0; i < test->calls.count; i++) {
        owners[i] = find_subject(test, &test->calls.calls[i]);
    }
    for (size_t i = 0; i < test->calls.count; i++) {
        struct subject *subject = owners[i];
        if (subject && !subject->matters && !tried[subject - family.subjects]) {
            ck_assert_msg(predicted || predict(test, &expected), "%s", error.message);
            predicted = tried[subject - family.subjects] = true;
            subject->matters = shows_absence(test, owners, subject, &expected);
        }
    }
    free((void *)owners);
}

static bool is_excepted(const struct subject *subject)
{
    bool found = false;
    for (struct exception *each = exceptions; each < exceptions + exception_count; each++) {
        const bool matches = fnmatch(each->cases, subject->example, 0) == 0 &&
                             fnmatch(each->call, subject->name, 0) == 0;
        each->used |= matches;
        found |= matches;
    }
    return found;
}

/* Prints and counts the family's calls that never matter and are not listed. */
static size_t close_family(void)
{
    size_t blunt = 0;
    for (const struct subject *each = family.subjects; each < family.subjects + family.count;
         each++) {
        if (!each->matters && !(each->in_fragment && family.case_count == 1) &&
            !is_excepted(each)) {
            printf("%s:%d: nothing depends on %s in %s and its siblings\n", each->location.file,
                   each->location.line, each->name, each->example);
            blunt++;
        }
    }
    family.count = family.case_count = 0;
    return blunt;
}

static size_t count_blunt_calls(struct suite *suite)
{
    static struct test_case test;
    const struct case_source *cases =
        suite_select(suite, &(struct selection){.level = LEVEL_DEFAULT}, &error);
    size_t blunt = 0;
    for (size_t i = 0; i < cases->count; i++) {
        ck_assert_msg(cases->get(cases, i, &test, &error), "%s", error.message);
        if (!same_place(family.location, test.location)) {
            blunt += close_family();
            family.location = test.location;
        }
        family.case_count++;
        /* A scene is about its picture, and each of its pixels is a sample. */
        if (!test.options.scene_width) {
            examine(&test);
        }
    }
    blunt += close_family();
    fflush(stdout);
    return blunt;
}

static void read_exceptions(void)
{
    FILE *file = fopen(SOURCE_DIR "/cases/tests/no_effect.txt", "r");
    ck_assert_ptr_nonnull(file);
    for (char line[LINE_SIZE]; fgets(line, sizeof line, file);) {
        ck_assert_uint_lt(exception_count, MAX_EXCEPTIONS);
        struct exception *next = &exceptions[exception_count];
        exception_count += line[0] != '#' && sscanf(line, "%255s %255s %255s", next->cases,
                                                    next->call, next->sharp_case) >= 2;
    }
    fclose(file);
}

static bool has_case(struct suite *suite, const char *pattern)
{
    const struct selection selection = {
        .level = LEVEL_DEFAULT, .filters = &pattern, .filter_count = 1};
    return suite_select(suite, &selection, &error)->count > 0;
}

START_TEST(each_shipped_case_depends_on_its_calls)
{
    struct suite *suite = suite_new(all_apis);
    ck_assert_msg(suite_add_path(suite, SOURCE_DIR "/cases", &error), "%s", error.message);
    read_exceptions();
    const size_t blunt = count_blunt_calls(suite);
    ck_assert_msg(blunt == 0, "%zu calls have no effect: see cases/tests/no_effect.txt", blunt);
    for (const struct exception *each = exceptions; each < exceptions + exception_count; each++) {
        ck_assert_msg(each->used, "nothing needs the line \"%s %s\"", each->cases, each->call);
        ck_assert_msg(!each->sharp_case[0] || has_case(suite, each->sharp_case), "there is no %s",
                      each->sharp_case);
    }
    suite_free(suite);
}
END_TEST

START_TEST(turning_off_a_black_light_is_blunt)
{
    static const char *const reds[] = {"0.5", "0"};
    char text[LINE_SIZE];
    snprintf(text, sizeof text,
             "glEnable(GL_LIGHTING); glLightfv(GL_LIGHT1, GL_DIFFUSE, {%s, 0, 0, 1});"
             "glEnable(GL_LIGHT1); glRasterPos2f(0, 0); glDisable(GL_LIGHT1); glRasterPos2f(0, 0);",
             reds[_i]);
    struct suite *suite = suite_new(all_apis);
    ck_assert(suite_add_text(suite, "control.case", text, strlen(text), &error));
    /* The light's colour, its enable and its disable. */
    ck_assert_uint_eq(count_blunt_calls(suite), _i == 0 ? 0 : 3);
    suite_free(suite);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("sharpness");
    tcase_set_timeout(tests, 300);
    tcase_add_loop_test(tests, turning_off_a_black_light_is_blunt, 0, 2);
    tcase_add_test(tests, each_shipped_case_depends_on_its_calls);
    Suite *suite = suite_create("sharpness");
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
