/* Judges batches of cases, and hands those that fail on to be filed under their causes. */
#include "conformance/run/examine.h"

#include <stdlib.h>

#include "conformance/diagnose/probe/picture.h"
#include "conformance/diagnose/probe/plots.h"
#include "conformance/language/stated.h"
#include "conformance/reduce/reproducer.h"
#include "conformance/run/failures.h"

enum { BATCH_CASES = 512, BATCH_SAMPLES = 16384, MOST_CALLS_KEPT = 1024 };

/* A case of the current batch. */
struct entry {
    struct test_case test;
    struct slot slot;
    size_t first_vertex, vertex_count;
    size_t result; /* its place in results.cases */
};

struct examiner {
    struct batch batch;
    struct tally_lighter lighter;
    struct entry entries[BATCH_CASES];
    size_t entry_count;
    struct test_case test;
    struct failures failures;
};

struct examiner *examiner_new(struct driver *driver, const struct baseline *baseline,
                              const struct model *model)
{
    struct examiner *examiner = calloc(1, sizeof *examiner);
    if (examiner) {
        examiner->batch.driver = driver;
        examiner->lighter = tally_lighter();
        failures_init(&examiner->failures, driver, baseline, model);
    }
    return examiner;
}

static bool add_case(struct examiner *examiner, const struct case_source *source, uint32_t index,
                     struct results *results, struct error *error)
{
    struct entry *entry = &examiner->entries[examiner->entry_count++];
    struct test_case *test = &entry->test;
    entry->first_vertex = examiner->lighter.count;
    if (!source->get(source, index, test, error) || !stated_values_check(test, error) ||
        !batch_add(&examiner->batch, test, &examiner->lighter.base, &entry->slot, error)) {
        return false;
    }
    entry->vertex_count = examiner->lighter.count - entry->first_vertex;
    entry->result = results->case_count;

    const bool skipped = entry->slot.skipped[0];
    const struct case_result result = {
        .name = arena_string(&results->arena, test->name),
        .note = skipped ? arena_string(&results->arena, entry->slot.skipped) : NULL,
        .index = index,
        .finding = NO_FINDING,
        .verdict = skipped ? VERDICT_SKIP : VERDICT_PASS};
    if (examiner->lighter.failed || !result.name || (skipped && !result.note) ||
        !ARRAY_RESERVE(results->cases, results->case_capacity, results->case_count + 1)) {
        return error_no_memory(error);
    }
    results->cases[results->case_count++] = result;
    return true;
}

/* Only the first expansion of each `case` keeps its picture, whichever worker runs it. */
static bool opens_family(struct examiner *examiner, const struct case_source *source,
                         uint32_t index, struct location location)
{
    struct error ignored;
    struct test_case *earlier = &examiner->test;
    return index == 0 || !source->get(source, index - 1, earlier, &ignored) ||
           earlier->location.line != location.line || earlier->location.file != location.file;
}

static bool add_scene(struct examiner *examiner, const struct case_source *source,
                      const struct outcome *outcome, const struct case_result *result,
                      struct results *results, struct error *error)
{
    struct scene_result scene = {.name = result->name};
    for (size_t i = 0; i < outcome->count; i++) {
        const struct sample *sample = &outcome->samples[i];
        if (sample->kind == SAMPLE_PIXEL && (sample->count > 0 || sample->undefined)) {
            scene.covered++;
            scene.judged += !sample->undefined && judge_width(sample) <= JUDGE_TOO_WIDE;
        }
    }
    if (!ARRAY_RESERVE(results->scenes, results->scene_capacity, results->scene_count + 1)) {
        return error_no_memory(error);
    }
    if (opens_family(examiner, source, result->index, outcome->test->location) &&
        !picture_of_outcome(outcome, &results->arena, &scene.picture, error)) {
        return false;
    }
    results->scenes[results->scene_count++] = scene;
    return true;
}

static bool judge_entry(struct examiner *examiner, const struct case_source *source,
                        struct entry *entry, struct results *results, struct error *error)
{
    struct failures *failures = &examiner->failures;
    struct case_result *result = &results->cases[entry->result];
    struct test_case *test = &entry->test;
    const struct judged_case judged = {
        .outcome = batch_outcome(&examiner->batch, test, &entry->slot),
        .terms = entry->vertex_count ? examiner->lighter.terms + entry->first_vertex : NULL,
        .vertex_count = entry->vertex_count,
        .result = entry->result};
    const bool fails = judge_fails(&judged.outcome);
    const bool retest = failures->examination->depth == EXAMINE_MODEL;
    if (test->options.scene_width > 0 && !retest &&
        !add_scene(examiner, source, &judged.outcome, result, results, error)) {
        return false;
    }
    return fails ? retest || failures_add(failures, test, &judged, error)
                 : failures_add_pass(failures, &judged, error);
}

static bool observe(struct batch *batch, struct wire *record, struct error *error)
{
    if (record && record->reading) {
        call_list_clear(&batch->script);
    }
    if (!batch_run(batch, error)) {
        return false;
    }
    if (record) {
        wire_bytes(record, batch->observations, batch->samples.count * sizeof *batch->observations);
    }
    return !record || !record->failed || error_no_memory(error);
}

static bool judge_batch(struct examiner *examiner, const struct case_source *source,
                        struct results *results, struct error *error)
{
    const struct examination *examination = examiner->failures.examination;
    bool going = true;
    for (size_t i = 0; going && i < examiner->entry_count && !examination->wants_model; i++) {
        struct entry *entry = &examiner->entries[i];
        going = entry->slot.skipped[0] || judge_entry(examiner, source, entry, results, error);
    }
    return going && failures_flush(&examiner->failures, error);
}

/* Each entry keeps its memory for the next batch, unless its case was unusually long. */
static void clear_batch(struct examiner *examiner)
{
    for (size_t i = 0; i < examiner->entry_count; i++) {
        struct call_list *calls = &examiner->entries[i].test.calls;
        if (calls->count > MOST_CALLS_KEPT) {
            call_list_free(calls);
        }
    }
    batch_clear(&examiner->batch);
    examiner->lighter.count = 0;
    examiner->entry_count = 0;
}

bool examine_cases(struct examiner *examiner, const struct case_source *source,
                   struct examination *examination, struct wire *record, struct results *results,
                   struct error *error)
{
    examiner->failures.examination = examination;
    examiner->failures.results = results;
    for (uint32_t next = 0; next < examination->count && !examination->wants_model;) {
        clear_batch(examiner);
        while (next < examination->count && examiner->entry_count < BATCH_CASES &&
               examiner->batch.samples.count < BATCH_SAMPLES) {
            if (!add_case(examiner, source, examination->first + next++, results, error)) {
                return false;
            }
        }
        if (!observe(&examiner->batch, record, error) ||
            (examination->depth != EXAMINE_NOTHING &&
             !judge_batch(examiner, source, results, error))) {
            return false;
        }
    }
    if (examination->depth == EXAMINE_MODEL) {
        results->case_count = 0;
        results->totals = (struct sample_totals){0};
    }
    return true;
}

bool examine_finding(struct examiner *examiner, const struct case_source *source,
                     enum caution caution, struct finding *finding, struct arena *arena,
                     struct error *error)
{
    const struct baseline *baseline = examiner->failures.baseline;
    /* A run in which the baseline predicts every failure learns no model of its own. */
    const bool by_baseline = finding->known && finding->formula && baseline;
    return finding->involved == 0 ||
           (source->get(source, finding->example_index, &examiner->test, error) &&
            reproduce_finding(examiner->batch.driver,
                              by_baseline ? &baseline->model : examiner->failures.model,
                              &examiner->test, caution, finding, arena, error));
}

bool examine_terms(struct examiner *examiner, struct results *results, struct error *error)
{
    struct prober prober = {.batch = {.driver = examiner->batch.driver}};
    const bool measured = plots_measure(&prober, results, error);
    prober_free(&prober);
    return measured;
}
