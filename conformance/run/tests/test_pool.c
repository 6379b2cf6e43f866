/* Runs on a pretend driver that draws nothing, and misbehaves as no GL library here does. */
#include <check.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "conformance/gl/table/emit.h"
#include "conformance/run/head_start.h"
#include "conformance/run/run.h"
#include "conformance/run/single_job.h"
#include "ref/tests/run_suite.h"
#include "tools/catalog/apis.h"

enum { CASE_COUNT = 70, BAD_CASE = 40 };

enum vice {
    VICE_NONE,
    VICE_EXITS,
    VICE_LOSES_DEVICE,
    VICE_CRASHES_IN_COMPANY,
    VICE_SLOW_IN_COMPANY,
    VICE_CRASHES_ON_OPENING,
    VICE_SPINS,
};

static enum vice vice;
static size_t cases_in_script;
static int started, stopped, warnings;

static void name_case(const struct case_source *source, size_t index, char name[CASE_NAME_SIZE])
{
    (void)source;
    snprintf(name, CASE_NAME_SIZE, "c%zu", index);
}

static void crash(void)
{
    signal(SIGABRT, SIG_DFL);
    abort();
}

/* The cases draw nothing, so that they pass; the vices show as the bad one is fetched. */
static bool get_case(const struct case_source *source, size_t index, struct test_case *out,
                     struct error *error)
{
    name_case(source, index, out->name);
    out->api = all_apis[0];
    cases_in_script++;
    call_list_clear(&out->calls);
    GL_EMIT(&out->calls, glEnable, GL_LIGHTING);
    if (index != BAD_CASE) {
        return true;
    }
    if (vice == VICE_EXITS) {
        _exit(0);
    }
    while (vice == VICE_SPINS) {
        getpid();
    }
    if (vice == VICE_CRASHES_IN_COMPANY && cases_in_script > 1) {
        crash();
    }
    if (vice == VICE_SLOW_IN_COMPANY && cases_in_script > 1) {
        pause();
    }
    return vice != VICE_LOSES_DEVICE || error_set(error, ERROR_DRIVER, "device lost");
}

static bool start(const struct driver_options *options, struct error *error)
{
    (void)options;
    (void)error;
    return ++started;
}

static void stop(void)
{
    stopped++;
}

static struct driver *open_driver(const struct driver_type *type,
                                  const struct driver_options *options, struct error *error)
{
    (void)options;
    (void)error;
    static struct driver driver;
    if (vice == VICE_CRASHES_ON_OPENING) {
        crash();
    }
    driver = (struct driver){
        .type = type, .identity = {.renderer = "pretend", .capabilities = *type->api->ideal}};
    return &driver;
}

static bool replay(struct driver *driver, const struct call_list *script,
                   struct observation *observations, size_t count, struct error *error)
{
    (void)driver;
    (void)script;
    (void)error;
    for (size_t i = 0; i < count; i++) {
        observations[i] = (struct observation){.drawn = true};
    }
    cases_in_script = 0;
    return true;
}

static void close_driver(struct driver *driver)
{
    (void)driver;
}

static struct pool_options pretend_pool(void)
{
    static const struct case_source source = {
        .count = CASE_COUNT, .get = get_case, .name = name_case};
    static struct driver_type type = {.name = "pretend",
                                      .start = start,
                                      .stop = stop,
                                      .open = open_driver,
                                      .replay = replay,
                                      .close = close_driver};
    type.api = all_apis[0];
    return (struct pool_options){
        .worker = {.type = &type, .source = &source}, .size = 2, .timeout = 0.5};
}

static void count_warning(struct run_observer *self, const char *message)
{
    (void)self;
    (void)message;
    warnings++;
}

static bool run_with(enum vice chosen, struct results *results, struct error *error)
{
    vice = chosen;
    started = stopped = warnings = 0;
    const struct run_request request = {
        .pool = pretend_pool(),
        .shard = 1,
        .shard_count = 1,
        .verdicts_only = true,
        .observer = &(struct run_observer){.warn = count_warning},
    };
    const bool ran = run_cases(&request, results, error);
    ck_assert(started == 1 && stopped == 1);
    return ran;
}

static const struct {
    enum vice vice;
    enum verdict verdict;
    size_t culprit;
    const char *note;
} outcomes[] = {
    {VICE_NONE, VERDICT_PASS, 0, NULL},
    {VICE_EXITS, VERDICT_CRASH, BAD_CASE, "exited with status 0"},
    {VICE_LOSES_DEVICE, VERDICT_CRASH, BAD_CASE, "device lost"},
    {VICE_SPINS, VERDICT_TIMEOUT, BAD_CASE, "did not answer"},
    {VICE_SLOW_IN_COMPANY, VERDICT_PASS, 0, NULL},
    /* The last case of the batch 32 to 63. */
    {VICE_CRASHES_IN_COMPANY, VERDICT_CRASH, 63, "SIGABRT"},
};

START_TEST(one_case_takes_the_blame_and_the_rest_pass)
{
    struct results results = {0};
    struct error error;
    ck_assert_msg(run_with(outcomes[_i].vice, &results, &error), "%s", error.message);
    ck_assert(results.run.complete);
    ck_assert_uint_eq(results.case_count, CASE_COUNT);
    for (size_t i = 0; i < CASE_COUNT; i++) {
        ck_assert_uint_eq(results.cases[i].index, i);
        ck_assert_int_eq(results.cases[i].verdict,
                         i == outcomes[_i].culprit ? outcomes[_i].verdict : VERDICT_PASS);
    }
    if (outcomes[_i].note) {
        ck_assert_ptr_nonnull(strstr(results.cases[outcomes[_i].culprit].note, outcomes[_i].note));
    }
    ck_assert_int_eq(warnings, outcomes[_i].vice == VICE_CRASHES_IN_COMPANY);
    results_free(&results);
}
END_TEST

START_TEST(a_crash_on_opening_means_no_driver)
{
    struct results results = {0};
    struct error error;
    ck_assert(!run_with(VICE_CRASHES_ON_OPENING, &results, &error));
    ck_assert_int_eq(error.kind, ERROR_DRIVER);
    ck_assert_ptr_nonnull(strstr(error.message, "SIGABRT"));
    results_free(&results);
}
END_TEST

/* Takes twice the time-out in all, but the driver keeps answering. */
static bool work_slowly(const struct single_job *self, const struct workbench *bench, FILE *output,
                        struct error *error)
{
    (void)self;
    for (int i = 0; i < 20; i++) {
        poll(NULL, 0, 50);
        bench->driver->type->replay(bench->driver, &(struct call_list){0}, NULL, 0, error);
    }
    return fputs(bench->driver->identity.renderer, output) >= 0;
}

START_TEST(a_long_job_is_not_a_hang)
{
    vice = VICE_NONE;
    const struct pool_options options = pretend_pool();
    struct single_job_outcome outcome;
    struct error error;
    ck_assert(single_job_run(&options, &(struct single_job){work_slowly}, &outcome, &error));
    ck_assert(!outcome.lost);
    ck_assert_str_eq(outcome.output, "pretend");
    free(outcome.output);
}
END_TEST

/* The second worker has cases 40 to 69, and then takes the rest from the far end. */
static const struct {
    enum vice vice;
    bool asked; /* the learner has a question from the start */
    size_t drawn;
} head_starts[] = {{VICE_NONE, false, CASE_COUNT}, {VICE_NONE, true, 0}, {VICE_EXITS, false, 0}};

START_TEST(a_head_start_lasts_until_a_question_or_an_accident)
{
    enum { BATCH = 10 };
    const struct pool_options options = pretend_pool();
    struct schedule schedule;
    struct head_start head_start;
    struct error error;
    int learner[2];
    ck_assert(pipe(learner) == 0 && write(learner[1], "?", head_starts[_i].asked) >= 0);
    vice = head_starts[_i].vice;
    schedule_init(&schedule, (struct span){0, CASE_COUNT}, BATCH, options.size);
    head_start_init(&head_start, &schedule);
    struct pool *pool = pool_new(&options, &error);
    ck_assert_msg(pool && head_start_run(&head_start, pool, learner[0], &error), "%s",
                  error.message);
    size_t drawn = 0;
    for (struct span batch = {0, BATCH}; batch.first < CASE_COUNT; batch.first += BATCH) {
        /* Each case has one sample: its check for errors. */
        drawn += head_start_take(&head_start, batch).size / sizeof(struct observation);
        ck_assert_ptr_null(head_start_take(&head_start, batch).record);
    }
    ck_assert_uint_eq(drawn, head_starts[_i].drawn);
    pool_free(pool);
    head_start_free(&head_start);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("all");
    tcase_set_timeout(tests, 120);
    tcase_add_loop_test(tests, one_case_takes_the_blame_and_the_rest_pass, 0,
                        (int)COUNT_OF(outcomes));
    tcase_add_test(tests, a_crash_on_opening_means_no_driver);
    tcase_add_test(tests, a_long_job_is_not_a_hang);
    Suite *suite = suite_create("pool");
    tcase_add_loop_test(tests, a_head_start_lasts_until_a_question_or_an_accident, 0,
                        COUNT_OF(head_starts));
    suite_add_tcase(suite, tests);
    return run_suite(suite);
}
