/* How work is shared among workers, and how their results travel. */
#include <check.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/run/add_results.h"
#include "conformance/run/schedule.h"
#include "conformance/util/random.h"
#include "ref/tests/run_suite.h"

START_TEST(each_case_comes_once_in_batches_that_workers_do_not_change)
{
    struct random random = {(uint64_t)_i};
    const struct span cases = {random_below(&random, 1000), random_below(&random, 30000)};
    const unsigned workers = 1 + random_below(&random, 9);
    struct schedule schedule;
    schedule_init(&schedule, cases, 1 + random_below(&random, 256), workers);
    schedule.last_first = _i % 2;
    bool *seen = calloc(cases.count + 1, sizeof *seen);
    size_t total = 0;
    for (struct span batch;
         (batch = schedule_take(&schedule, random_below(&random, workers))).count;) {
        const uint32_t offset = batch.first - cases.first;
        ck_assert_uint_eq(offset % schedule.batch_size, 0);
        ck_assert_uint_le(offset + batch.count, cases.count);
        ck_assert(batch.count == schedule.batch_size || offset + batch.count == cases.count);
        ck_assert(!seen[offset]);
        seen[offset] = true;
        total += batch.count;
    }
    ck_assert_uint_eq(total, cases.count);
    free(seen);
}
END_TEST

struct sized_source {
    struct case_source source;
    size_t call_count;
};

static bool get_sized(const struct case_source *source, size_t index, struct test_case *out,
                      struct error *error)
{
    for (size_t i = 0; i < ((const struct sized_source *)source)->call_count; i++) {
        call_list_share(&out->calls, &(struct call){0});
    }
    (void)index, (void)error;
    return true;
}

START_TEST(long_cases_are_shared_out_singly)
{
    const struct sized_source frame = {{.get = get_sized}, 100000},
                              suite = {{.get = get_sized}, 100};
    ck_assert_uint_eq(schedule_batch_size(&frame.source, (struct span){0, 7}), 1);
    ck_assert_uint_gt(schedule_batch_size(&suite.source, (struct span){0, 7}), 7);
}
END_TEST

START_TEST(an_idle_worker_takes_the_far_half)
{
    struct schedule schedule;
    schedule_init(&schedule, (struct span){0, 8 * 32}, 32, 2);
    static const uint32_t batches[] = {4, 5, 6, 7, 2, 3, 1, 0};
    for (size_t i = 0; i < COUNT_OF(batches); i++) {
        ck_assert_uint_eq(schedule_take(&schedule, 1).first, batches[i] * (uintmax_t)32);
    }
    ck_assert_uint_eq(schedule_take(&schedule, 0).count, 0);
}
END_TEST

static void write_sample_results(struct wire *wire)
{
    struct pixel pixels[2] = {[1].observed[2] = 0.5F};
    const char *conditions[] = {"with a local viewer"};
    struct finding finding = {.id = "att.x",
                              .cases = 1,
                              .conditions = conditions,
                              .condition_count = 1,
                              .case_text = "",
                              .picture = {"two", 2, 1, pixels}};
    struct case_result result = {.name = "a.b", .index = 9, .verdict = VERDICT_FAIL};
    struct plot_point point = {.x = 3};
    struct plot plot = {.title = "att", .points = &point, .point_count = 1};
    struct scene_result scene = {.name = "torus", .covered = 7};
    wire_results(wire, &(struct results){.totals.compared = 5,
                                         .cases = &result,
                                         .case_count = 1,
                                         .findings = &finding,
                                         .finding_count = 1,
                                         .plots = &plot,
                                         .plot_count = 1,
                                         .scenes = &scene,
                                         .scene_count = 1});
}

START_TEST(results_outlive_the_message_that_brought_them)
{
    struct wire wire = {0};
    struct arena arena = {0};
    struct results part = {0}, whole = {0};
    struct error error;
    results_add_finding(&whole, &(struct finding){.id = "earlier"});
    write_sample_results(&wire);
    wire_read_into(&wire, &arena);
    wire_results(&wire, &part);
    ck_assert(!wire.failed && results_add_part(&whole, &part, &error));
    wire_free(&wire);
    arena_free(&arena);

    ck_assert_uint_eq(whole.totals.compared, 5);
    ck_assert_str_eq(whole.cases[0].name, "a.b");
    const struct finding *finding = &whole.findings[whole.cases[0].finding];
    ck_assert_str_eq(finding->id, "att.x");
    ck_assert_ptr_null(finding->title);
    ck_assert_str_eq(finding->case_text, "");
    ck_assert_str_eq(finding->conditions[0], "with a local viewer");
    ck_assert_float_eq(finding->picture.pixels[1].observed[2], 0.5F);
    ck_assert_double_eq(whole.plots[0].points[0].x, 3);
    ck_assert_str_eq(whole.scenes[0].name, "torus");
    results_free(&whole);
}
END_TEST

START_TEST(a_message_cut_short_is_refused)
{
    struct wire wire = {0};
    struct arena arena = {0};
    write_sample_results(&wire);
    for (size_t size = 0; size < wire.size; size++) {
        struct wire cut = {.bytes = wire.bytes, .size = size};
        wire_read_into(&cut, &arena);
        wire_results(&cut, &(struct results){0});
        ck_assert(cut.failed);
    }
    wire_free(&wire);
    arena_free(&arena);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("all");
    tcase_add_loop_test(tests, each_case_comes_once_in_batches_that_workers_do_not_change, 0, 40);
    tcase_add_test(tests, long_cases_are_shared_out_singly);
    tcase_add_test(tests, an_idle_worker_takes_the_far_half);
    tcase_add_test(tests, results_outlive_the_message_that_brought_them);
    tcase_add_test(tests, a_message_cut_short_is_refused);
    Suite *suite = suite_create("sharing");
    suite_add_tcase(suite, tests);
    return run_suite(suite);
}
