#include "conformance/run/examine.h"

#include <stdlib.h>

#include "conformance/diagnose/explain.h"
#include "conformance/diagnose/picture.h"
#include "conformance/diagnose/plots.h"
#include "conformance/language/stated.h"
#include "conformance/run/docket.h"
#include "conformance/run/tally.h"

enum { BATCH_CASES = 512, BATCH_SAMPLES = 16384 };

/* A case of the current batch. */
struct entry {
    struct slot slot;
    size_t first_vertex, vertex_count;
    size_t result; /* its place in results.cases */
    bool scene;
};

struct examiner {
    struct batch batch;
    struct tally_lighter lighter;
    struct entry entries[BATCH_CASES];
    size_t entry_count;
    struct test_case test;
    struct docket docket;
};

struct examiner *examiner_new(struct driver *driver, const struct baseline *baseline)
{
    struct examiner *examiner = calloc(1, sizeof *examiner);
    if (examiner) {
        examiner->batch.driver = driver;
        examiner->lighter = tally_lighter();
        docket_init(&examiner->docket, driver, baseline);
    }
    return examiner;
}

void examiner_free(struct examiner *examiner)
{
    if (examiner) {
        batch_free(&examiner->batch);
        free(examiner->lighter.terms);
        call_list_free(&examiner->test.calls);
        docket_free(&examiner->docket);
        free(examiner);
    }
}

static bool add_case(struct examiner *examiner, const struct case_source *source, uint32_t index,
                     struct results *results, struct error *error)
{
    struct test_case *test = &examiner->test;
    struct entry *entry = &examiner->entries[examiner->entry_count++];
    entry->first_vertex = examiner->lighter.count;
    if (!source->get(source, index, test, error) || !stated_values_check(test, error) ||
        !batch_add(&examiner->batch, test, &examiner->lighter.base, &entry->slot, error)) {
        return false;
    }
    entry->vertex_count = examiner->lighter.count - entry->first_vertex;
    entry->scene = test->options.scene_width > 0;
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
                        const struct entry *entry, struct results *results, struct error *error)
{
    struct case_result *result = &results->cases[entry->result];
    /* Most cases pass, so a case is made again only where its calls are needed. */
    struct test_case *test = docket_next_case(&examiner->docket);
    const struct outcome outcome = batch_outcome(&examiner->batch, test, &entry->slot);
    const size_t before = results->totals.compared;
    test->api = examiner->batch.driver->type->api;
    const uint32_t *terms =
        entry->vertex_count ? examiner->lighter.terms + entry->first_vertex : NULL;
    const bool fails = tally_outcome(&outcome, terms, entry->vertex_count, &results->totals);
    result->samples = (uint32_t)(results->totals.compared - before);
    if (!fails && !entry->scene) {
        return true;
    }
    return source->get(source, result->index, test, error) &&
           (!entry->scene || add_scene(examiner, source, &outcome, result, results, error)) &&
           (!fails || docket_add(&examiner->docket, &outcome, entry->result, error));
}

static bool finish_batch(struct examiner *examiner, const struct case_source *source,
                         struct results *results, struct error *error)
{
    bool going = batch_run(&examiner->batch, error);
    for (size_t i = 0; going && i < examiner->entry_count; i++) {
        const struct entry *entry = &examiner->entries[i];
        going = entry->slot.skipped[0] || judge_entry(examiner, source, entry, results, error);
    }
    return going && docket_flush(&examiner->docket, error);
}

static void use_known_formulas(struct examiner *examiner, bool use)
{
    const struct baseline *baseline = examiner->docket.baseline;
    struct blamer *blamer = &examiner->docket.blamer;
    const struct formula_set *known = use && baseline ? &baseline->formulas : NULL;
    if (blamer->prober.known != known) {
        blamer->prober.known = known;
        panels_free(&blamer->panels);
    }
}

bool examine_cases(struct examiner *examiner, const struct case_source *source,
                   const uint32_t *indices, size_t count, enum examine_depth depth,
                   struct results *results, struct error *error)
{
    use_known_formulas(examiner, true);
    examiner->docket.results = results;
    examiner->docket.without_probes = depth == EXAMINE_VERDICT;
    for (size_t next = 0; next < count;) {
        batch_clear(&examiner->batch);
        examiner->lighter.count = 0;
        examiner->entry_count = 0;
        while (next < count && examiner->entry_count < BATCH_CASES &&
               examiner->batch.samples.count < BATCH_SAMPLES) {
            if (!add_case(examiner, source, indices[next++], results, error)) {
                return false;
            }
        }
        if (!finish_batch(examiner, source, results, error)) {
            return false;
        }
    }
    return true;
}

bool examine_finding(struct examiner *examiner, const struct case_source *source,
                     struct finding *finding, struct arena *arena, struct error *error)
{
    /* Crashes have no failing sample, and an unprobed case's probes crash. */
    if (finding->color.count == 0 || finding->features & CONDITION_BIT(CONDITION_UNPROBED)) {
        return true;
    }
    use_known_formulas(examiner, !finding->known);
    return source->get(source, finding->example_index, &examiner->test, error) &&
           explain_finding(&examiner->docket.blamer, &examiner->test, finding, arena, error);
}

bool examine_terms(struct examiner *examiner, struct results *results, struct error *error)
{
    struct prober prober;
    prober_init(&prober, examiner->batch.driver, NULL);
    const bool measured = plots_measure(&prober, results, error);
    prober_free(&prober);
    return measured;
}
