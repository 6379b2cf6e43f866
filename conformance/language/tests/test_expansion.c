/* Names, selection, covering arrays, and printing. */
#include <stdlib.h>
#include <string.h>

#include "conformance/calls/print.h"
#include "conformance/language/expand/covering.h"
#include "conformance/language/tests/harness.h"
#include "conformance/language/tests/round_trip.h"
#include "conformance/util/random.h"
#include "tools/catalog/apis.h"

START_TEST(labels_come_from_the_text)
{
    ck_assert_str_eq(names_of("case a\nglCallList(sweep(0.25, -1, GL_BACK, 1 + 1, Two-Side: 0, "
                              "1e-6, 0.1f));",
                              NULL),
                     "a.0p25 a.m1 a.back a.3 a.two-side a.1em6 a.0p1");
    ck_assert_str_eq(names_of("case a\nvariants 2; choose { x: {} y: {} }", NULL),
                     "a.x.0 a.x.1 a.y.0 a.y.1");
}
END_TEST

static const char *selected(enum level level, const char *first, const char *second)
{
    const char *const filters[] = {first, second};
    const struct selection selection = {NULL, level, filters, (size_t)(!!first + !!second)};
    return names_of("case a\nglCallList(sweep(1, 2, 3));\nlevel quick\ncase a.b\n"
                    "level full\ncase c\nvariants 50000000;",
                    &selection);
}

START_TEST(selection_keeps_file_order)
{
    ck_assert_str_eq(selected(LEVEL_QUICK, NULL, NULL), "a.b");
    ck_assert_str_eq(selected(LEVEL_DEFAULT, NULL, NULL), "a.1 a.2 a.3 a.b");
    ck_assert_str_eq(selected(LEVEL_FULL, "c.49999999", "a.2"), "a.2 c.49999999");
    ck_assert_str_eq(selected(LEVEL_FULL, "a.[13b]", "a.3"), "a.1 a.3 a.b");
    ck_assert_str_eq(selected(LEVEL_FULL, "a.2", "a.*"), "a.1 a.2 a.3 a.b");
    ck_assert_str_eq(selected(LEVEL_FULL, "a", "c.007"), "");
    ck_assert_str_eq(selected(LEVEL_DEFAULT, "c.1", NULL), "");
}
END_TEST

START_TEST(random_depends_only_on_the_name)
{
    char *first = strdup(calls_of("case a\nglVertex2f(random(0, 1), random(0, 1));"));
    ck_assert_ptr_nonnull(strstr(
        calls_of("case b\nrandom(0, 1);\ncase a\nglVertex2f(random(0, 1), random(0, 1));"), first));
    ck_assert_str_ne(calls_of("case b\nglVertex2f(random(0, 1), random(0, 1));"), first);
    free(first);
}
END_TEST

/* `fewest` is the proven least number of rows. */
static const struct {
    uint32_t sizes[10];
    size_t axes;
    int strength;
    size_t fewest;
} arrays[] = {
    {{2, 2, 2}, 3, 2, 4},           {{2, 2, 2, 2, 2, 2, 2, 2, 2, 2}, 10, 2, 6},
    {{3, 3, 3, 3}, 4, 2, 9},        {{3, 3, 3, 3, 3, 3, 3}, 7, 2, 12},
    {{2, 7, 1, 5, 3}, 5, 2, 35},    {{2, 2, 2, 2}, 4, 3, 8},
    {{2, 2, 2, 2, 2, 2}, 6, 3, 12},
};

static void check_covered(const uint32_t *rows, size_t count, size_t axes, const uint32_t *sizes,
                          const size_t group[3])
{
    bool seen[8][8][8] = {0};
    uint32_t distinct = 0;
    for (const uint32_t *row = rows; row < rows + count * axes; row += axes) {
        bool *flag = &seen[row[group[0]]][row[group[1]]][row[group[2]]];
        distinct += !*flag;
        *flag = true;
    }
    const uint32_t third = group[2] == group[1] ? 1 : sizes[group[2]];
    ck_assert_uint_eq(distinct, (uintmax_t)sizes[group[0]] * sizes[group[1]] * third);
}

START_TEST(covering_arrays_are_complete_and_small)
{
    const size_t axes = arrays[_i].axes;
    size_t count = 0;
    uint32_t *rows = covering_make(arrays[_i].sizes, axes, arrays[_i].strength, &count);
    ck_assert_uint_le(count, arrays[_i].fewest + arrays[_i].fewest / 4);
    for (size_t a = 0; a < axes; a++) {
        for (size_t b = a + 1; b < axes; b++) {
            for (size_t c = b; c < (arrays[_i].strength == 3 ? axes : b + 1); c++) {
                check_covered(rows, count, axes, arrays[_i].sizes, (size_t[]){a, b, c});
            }
        }
    }
    free(rows);
}
END_TEST

/* These rows and numbers are in stored names and results, so a change here breaks a promise. */
START_TEST(released_expansions_never_change)
{
    ck_assert_str_eq(names_of("case a\ncombine pairwise; glVertex4f(sweep(0, 1, 2), sweep(0, 1), "
                              "sweep(0, 1), sweep(0, 1, 2)); glCallList(sweep(0, 1, 2));",
                              NULL),
                     "a.0.0.0.2.2 a.0.0.1.0.1 a.0.1.0.1.0 a.1.0.1.1.2 a.1.1.0.0.0 a.1.1.0.2.1 "
                     "a.2.0.0.1.1 a.2.0.1.2.0 a.2.1.1.0.2");
    ck_assert_str_eq(calls_of("case a\nglVertex2f(random(0, 1), 0);"), "glVertex2f(0.37173095, 0)");
}
END_TEST

START_TEST(numbers_print_short_and_read_back)
{
    char text[NUMBER_TEXT_SIZE];
    number_format(VALUE_FLOAT, 0.1F, text);
    ck_assert_str_eq(text, "0.1");
    number_format(VALUE_FLOAT, 1e30F, text);
    ck_assert_str_eq(text, "1e30");
    struct random random = {1};
    for (int i = 0; i < 4000; i++) {
        const enum value_type type = i % 2 ? VALUE_FLOAT : VALUE_DOUBLE;
        const uint64_t bits = random_next(&random);
        const double value = value_load(type, &bits);
        number_format(type, value, text);
        ck_assert(value_round(type, strtod(text, NULL)) == value || strstr(text, "NAN"));
    }
}
END_TEST

START_TEST(a_comment_cannot_become_a_call)
{
    const struct test_case test = {
        .name = "a",
        .api = all_apis[0],
        .comment = "\rglEnd();\nglEnd();\xe2\x80\xa8glEnd();\xc2\x85glEnd(); \\"};
    struct error error = {0};
    ck_assert_msg(round_trip(&test, &error), "%s", error.message);
}
END_TEST

START_TEST(shipped_cases_read_back)
{
    const struct selection selection = {.level = LEVEL_DEFAULT};
    struct error error = {0};
    struct test_case test = {0};
    struct suite *suite = suite_new(all_apis);
    ck_assert_msg(suite_add_path(suite, SOURCE_DIR "/cases", &error), "%s", error.message);
    const struct case_source *source = suite_select(suite, &selection, &error);
    ck_assert_ptr_nonnull(source);
    for (size_t i = 0; i < source->count; i += 53) {
        ck_assert_msg(source->get(source, i, &test, &error) && round_trip(&test, &error), "%s",
                      error.message);
    }
    call_list_free(&test.calls);
    suite_free(suite);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("expansion");
    tcase_add_test(tests, labels_come_from_the_text);
    tcase_add_test(tests, selection_keeps_file_order);
    tcase_add_test(tests, random_depends_only_on_the_name);
    ADD_TABLE(tests, covering_arrays_are_complete_and_small, arrays);
    tcase_add_test(tests, released_expansions_never_change);
    tcase_add_test(tests, numbers_print_short_and_read_back);
    tcase_add_test(tests, a_comment_cannot_become_a_call);
    tcase_add_test(tests, shipped_cases_read_back);
    return run_tests("expansion", tests);
}
