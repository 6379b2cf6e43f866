#include "conformance/run/docket.h"

#include "conformance/diagnose/explain.h"
#include "conformance/run/tally.h"

void docket_init(struct docket *docket, struct driver *driver, const struct baseline *baseline)
{
    docket->baseline = baseline;
    docket->excuser.capabilities = &driver->identity.capabilities;
    blamer_init(&docket->blamer, driver, baseline ? &baseline->formulas : NULL);
}

void docket_free(struct docket *docket)
{
    blamer_free(&docket->blamer);
    excuser_free(&docket->excuser);
    arena_free(&docket->scratch);
    for (size_t i = 0; i < DOCKET_SIZE; i++) {
        call_list_free(&docket->items[i].test.calls);
    }
}

struct test_case *docket_next_case(struct docket *docket)
{
    return &docket->items[docket->count].test;
}

/* A baseline must list by name each case that its finding's formula does not wholly reproduce. */
static bool note_unless_reproduced(struct docket *docket, const struct outcome *outcome,
                                   const struct cause *cause, struct case_result *result,
                                   struct error *error)
{
    const struct formula_use use = {cause->formula, cause->path};
    const struct formula_use *chief = NULL;
    if (cause->formula && !excuse_by_formulas(&docket->excuser, outcome, &use, 1, &chief, error)) {
        return false;
    }
    if (chief) {
        return true;
    }
    result->note = fingerprint_note(fingerprint_of(outcome), &docket->results->arena);
    return result->note || error_no_memory(error);
}

/* The example should be short, and should fail by enough to see. */
static uint32_t cost_as_example(const struct outcome *outcome, const struct comparison *color)
{
    enum { DETOUR = 1000, FAINT = 1 << 24, MOST_CALLS = FAINT - 1 };
    double error = 0;
    for (int i = 0; i < color->count; i++) {
        error = fmax(error, fabs(color->observed[i] - color->expected[i]));
    }
    /* Drawing is the path that matters most. */
    const size_t detour = outcome->samples[judge_worst(outcome)].path == PATH_DRAW ? 0 : DETOUR;
    const size_t size = outcome->test->calls.count + outcome->count + detour;
    const uint32_t faintness = (uint32_t)(error < 0.1) + (error < 0.01) + (error < 0.001);
    return faintness * FAINT + (uint32_t)(size < MOST_CALLS ? size : MOST_CALLS);
}

static bool file_finding(struct docket *docket, const struct docket_item *item,
                         const struct outcome *outcome, const struct cause *cause,
                         struct error *error)
{
    struct results *results = docket->results;
    struct case_result *result = &results->cases[item->result];
    const struct test_case *test = outcome->test;
    struct finding finding;
    arena_clear(&docket->scratch);
    if (!cause_describe(cause, test->api, &docket->scratch, &finding) ||
        !explain_sample(outcome, &docket->scratch, &finding.color)) {
        return error_no_memory(error);
    }
    if (item->listing) {
        finding.id = item->listing->id;
        finding.reason = item->listing->reason;
        finding.known = true;
    }
    finding.cases = 1;
    finding.example = test->name;
    finding.example_file = test->location.file;
    finding.example_line = test->location.line;
    finding.example_comment = test->comment;
    finding.example_index = result->index;
    finding.example_cost = cost_as_example(outcome, &finding.color);
    result->verdict = finding.known ? VERDICT_KNOWN : VERDICT_FAIL;
    result->finding = results_add_finding(results, &finding);
    tally_failure(outcome, cause->term, &results->totals);
    if (result->finding == NO_FINDING) {
        return error_no_memory(error);
    }
    return finding.known || note_unless_reproduced(docket, outcome, cause, result, error);
}

/* Files the case at once, and sets *filed, if no probe is needed or allowed. */
static bool file_without_probes(struct docket *docket, struct docket_item *item,
                                const struct outcome *outcome, bool *filed, struct error *error)
{
    item->listing = NULL;
    if (docket->baseline &&
        !excuse_by_baseline(&docket->excuser, outcome, docket->baseline, &item->listing, error)) {
        return false;
    }
    struct cause cause = {.kind = CAUSE_UNPROBED, .term = TERM_STATE, .path = (enum path)ANY_PATH};
    if (item->listing && item->listing->use.formula) {
        const struct formula_use *use = &item->listing->use;
        cause =
            (struct cause){.term = use->formula->term, .formula = use->formula, .path = use->path};
    }
    *filed = cause.formula || docket->without_probes;
    return !*filed || file_finding(docket, item, outcome, &cause, error);
}

bool docket_add(struct docket *docket, const struct outcome *outcome, size_t result,
                struct error *error)
{
    struct docket_item *item = &docket->items[docket->count];
    bool filed = false;
    item->result = result;
    if (!file_without_probes(docket, item, outcome, &filed, error)) {
        return false;
    }
    if (!filed) {
        docket->inquiries[docket->count++].outcome = *outcome;
    }
    return docket->count < DOCKET_SIZE || docket_flush(docket, error);
}

static bool run_afresh(struct docket *docket, struct test_case *test, struct outcome *outcome,
                       struct error *error)
{
    test->options.fresh = true;
    return batch_run_one(&docket->blamer.batch, test, outcome, error);
}

/*
 * A driver that misses a change of state can carry one case's state into the next, and then any
 * term may look wrong. So the first case of each term is run again in a context of its own.
 */
static bool check_for_leak(struct docket *docket, size_t index, struct error *error)
{
    const struct inquiry *inquiry = &docket->inquiries[index];
    struct test_case *test = &docket->items[index].test;
    bool *confirmed =
        &docket->confirmed[inquiry->cause.term][inquiry->cause.kind == CAUSE_EQUATION];
    if (*confirmed) {
        return true;
    }
    *confirmed = true;
    struct outcome alone;
    if (!run_afresh(docket, test, &alone, error)) {
        return false;
    }
    if (!fingerprint_matches(&alone, fingerprint_of(&inquiry->outcome))) {
        blamer_stop_sharing(&docket->blamer);
    }
    return true;
}

/* For a driver that leaks: the case counts as it behaves on its own. */
static bool file_afresh(struct docket *docket, size_t index, struct error *error)
{
    struct docket_item *item = &docket->items[index];
    struct inquiry *inquiry = &docket->inquiries[index];
    bool filed = false;
    if (!run_afresh(docket, &item->test, &inquiry->outcome, error)) {
        return false;
    }
    if (!judge_fails(&inquiry->outcome)) {
        docket->results->cases[item->result].note =
            "passes in a fresh context, but not in the state that earlier cases left behind";
        return true;
    }
    return file_without_probes(docket, item, &inquiry->outcome, &filed, error) &&
           (filed || (blame_failures(&docket->blamer, inquiry, 1, error) &&
                      file_finding(docket, item, &inquiry->outcome, &inquiry->cause, error)));
}

bool docket_flush(struct docket *docket, struct error *error)
{
    const size_t count = docket->count;
    const bool *leaks = &docket->blamer.prober.fresh;
    docket->count = 0;
    bool going =
        *leaks || count == 0 || blame_failures(&docket->blamer, docket->inquiries, count, error);
    for (size_t i = 0; going && !*leaks && i < count; i++) {
        going = check_for_leak(docket, i, error);
    }
    for (size_t i = 0; going && i < count; i++) {
        const struct inquiry *inquiry = &docket->inquiries[i];
        going = *leaks ? file_afresh(docket, i, error)
                       : file_finding(docket, &docket->items[i], &inquiry->outcome, &inquiry->cause,
                                      error);
    }
    return going;
}
