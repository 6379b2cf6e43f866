/* Which call is blamed, for drivers that are imitated here. */
#include <string.h>

#include "conformance/diagnose/attribute/likeness.h"
#include "conformance/gl/gl.h"
#include "conformance/language/suite.h"
#include "conformance/reduce/reduce.h"
#include "ref/tests/run_suite.h"

#define LIT "glEnable(GL_LIGHTING); glEnable(GL_LIGHT0);"
#define POINT "glBegin(GL_POINTS); glVertex3f(0, 0, -1); glEnd();"
#define GLOW(x) "glMaterialfv(GL_FRONT, GL_EMISSION, {" #x ", " #x ", " #x ", 1});"
#define RED "glMaterialfv(GL_FRONT, GL_DIFFUSE, {0.5, 0, 0, 1});"

static const struct model model;
static struct reducer reducer;
static struct sample_list samples;
static struct observation observations[8];
static struct error error;

static bool predict(const struct test_case *test, struct sample_list *out)
{
    return predict_samples(test, gl_api.ideal, &(struct lighter){.light = lighter_plain}, out,
                           &error);
}

/* Makes it the reduced case. */
static void load(const char *text)
{
    static const struct api *const apis[] = {&gl_api, NULL};
    /* The calls keep its file name. */
    static struct suite *suite;
    if (suite) {
        suite_free(suite);
    }
    suite = suite_new(apis);
    ck_assert_msg(suite_add_text(suite, "test", text, strlen(text), &error), "%s", error.message);
    const struct case_source *source =
        suite_select(suite, &(struct selection){.level = LEVEL_FULL}, &error);
    struct test_case test = {0};
    ck_assert(source->get(source, 0, &test, &error) && predict(&test, &samples));
    reducer.reduced.api = &gl_api;
    call_list_clear(&reducer.reduced.calls);
    call_list_append(&reducer.reduced.calls, &test.calls);
    reducer.inquirer.model = &model;
    reducer.inquirer.account.capabilities = gl_api.ideal;
    reducer.outcome =
        (struct outcome){&reducer.reduced, samples.samples, observations, samples.count, 0};
    call_list_free(&test.calls);
}

static const struct {
    const char *calls, *as_driven, *title;
} stale_states[] = {
    {LIT GLOW(0.1) POINT, LIT POINT,
     "X (in the reproducer, glMaterial(GL_FRONT, GL_EMISSION) has no effect)"},
    {LIT POINT GLOW(0.1), LIT GLOW(0.1) POINT,
     "X (in the reproducer, glMaterial(GL_FRONT, GL_EMISSION) takes effect too early)"},
    {LIT "glNormal3f(0, 0, 0.5); glBegin(GL_POINTS); glEnable(GL_NORMALIZE); glVertex3f(0, 0, -1); "
         "glEnd();",
     LIT POINT, "X (in the reproducer, glEnable(GL_NORMALIZE) takes effect after glBegin)"},
    /* Very many faults leave a vertex dark. */
    {LIT POINT, "glEnable(GL_LIGHTING);" POINT,
     "X (in the reproducer, no light reaches the vertex)"},
    /* Without glEnable(GL_LIGHTING) the point would be white too. */
    {LIT RED POINT, LIT GLOW(5) POINT, "X"},
};

START_TEST(a_misplaced_call_is_named_unless_the_color_is_white_or_dark)
{
    struct arena arena = {0};
    struct finding finding = {.title = "X", .diagnosis = "x"};
    const struct cause cause = {.kind = CAUSE_SEQUENCE, .term = TERM_STATE};
    load(stale_states[_i].as_driven);
    for (size_t i = 0; i < samples.count * RGBA; i++) {
        observations[i / RGBA].drawn = true;
        observations[i / RGBA].values[i % RGBA] =
            samples.samples[i / RGBA].expected[i % RGBA].value;
    }
    load(stale_states[_i].calls);
    ck_assert(likeness_describe(likeness_of(&reducer.inquirer, &reducer.outcome, &cause),
                                &reducer.outcome, 0, &arena, &finding));
    ck_assert_str_eq(finding.title, stale_states[_i].title);
    arena_free(&arena);
}
END_TEST

static const struct {
    const char *calls;
    size_t refused;
} refusals[] = {
    {LIT "glShadeModel(GL_FLAT);" POINT, 2},
    {LIT "glRenderMode(GL_FEEDBACK);" POINT "glRenderMode(GL_RENDER);", 2},
    {"glNewList(1, GL_COMPILE); glBegin(GL_POINTS); glNormal3f(0, 1, 0);" GLOW(
         1) "glEnd(); glEndList();",
     3},
};

/* The driver refuses one call, perhaps only after a glBegin. */
static bool is_refused(const struct call_list *calls, const struct call *refused, bool needs_begin)
{
    for (size_t i = 0; i < calls->count; i++) {
        const struct call *call = &calls->calls[i];
        needs_begin &= strcmp(call->info->name, "glBegin") != 0;
        if (!needs_begin && call->info == refused->info &&
            call->arguments[0] == refused->arguments[0]) {
            return true;
        }
    }
    return false;
}

START_TEST(the_refused_call_is_blamed_and_not_those_around_it)
{
    struct inquiry *inquiry = &reducer.attribution.inquiry;
    load(refusals[_i].calls);
    const struct call *refused = &reducer.reduced.calls.calls[refusals[_i].refused];
    ck_assert_int_eq(samples.samples[samples.count - 1].kind, SAMPLE_ERROR);
    inquiry_open(inquiry, &reducer.outcome, samples.count - 1);
    ck_assert(inquire_into_error(inquiry, &reducer.inquirer, &error));
    while (inquiry->next) {
        for (size_t i = 0; i < MOST_TRIALS; i++) {
            struct inquiry_trial *trial = &inquiry->trials[i];
            trial->asked =
                trial->asked && predict(&trial->test, &reducer.inquirer.account.predicted);
            trial->wrong =
                trial->asked && is_refused(&trial->test.calls, refused,
                                           strcmp(refused->info->name, "glMaterialfv") == 0);
        }
        inquiry->next(inquiry, &reducer.inquirer);
    }
    ck_assert_uint_eq(inquiry->cause.call, refusals[_i].refused);
}
END_TEST

START_TEST(a_refused_call_and_its_missing_output_are_one_cause)
{
    struct attribution *attribution = &reducer.attribution;
    load(_i ? "glGetBooleanv(GL_LIGHTING);" : POINT);
    size_t missing = 0;
    while (samples.samples[missing].kind == SAMPLE_ERROR) {
        missing++;
    }
    inquiry_open(&attribution->inquiry, &reducer.outcome, missing);
    attribution->inquiry.cause.kind = CAUSE_ERROR;
    attribution->causes[1] = (struct cause){
        .kind = CAUSE_OUTPUT, .sample = missing, .call = samples.samples[missing].call};
    attribution->count = 2;
    attribution->has_inquiry = true;
    attribution_finish(attribution);
    ck_assert_uint_eq(attribution->count, 1);
    ck_assert_int_eq(attribution->causes[0].kind, _i ? CAUSE_OUTPUT : CAUSE_ERROR);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("blame");
    TCase *tests = tcase_create("blame");
    tcase_set_timeout(tests, 60);
    tcase_add_loop_test(tests, a_misplaced_call_is_named_unless_the_color_is_white_or_dark, 0,
                        COUNT_OF(stale_states));
    tcase_add_loop_test(tests, the_refused_call_is_blamed_and_not_those_around_it, 0,
                        COUNT_OF(refusals));
    tcase_add_loop_test(tests, a_refused_call_and_its_missing_output_are_one_cause, 0, 2);
    suite_add_tcase(suite, tests);
    return run_suite(suite);
}
