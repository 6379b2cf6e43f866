/* Adds a case to the findings of its causes. */
#include "conformance/run/filing.h"

#include <math.h>

#include "conformance/run/tally.h"

/* The example should have no other cause, should fail by enough to see, and should be short. */
static uint32_t cost_as_example(const struct outcome *outcome, const struct cause *cause,
                                size_t others)
{
    enum { DETOUR = 1000, FAINT = 1 << 20, SHARED = 1 << 23, MOST_OTHERS = 100 };
    const struct sample *sample = &outcome->samples[cause->sample];
    const double error = judge_error(sample, &outcome->observations[cause->sample]);
    /* Drawing is the path that matters most. */
    const size_t size =
        outcome->test->calls.count + outcome->count + (sample->path == PATH_DRAW ? 0 : DETOUR);
    const uint32_t faintness = (uint32_t)(error < 0.1) + (error < 0.01) + (error < 0.001);
    others += cause->kind == CAUSE_DEVIATION && !cause->predicted ? MOST_OTHERS : 0;
    return (uint32_t)others * SHARED + faintness * FAINT +
           (uint32_t)(size < FAINT ? size : FAINT - 1);
}

/* The entry that states the cause's deviation, or NULL. */
static const struct baseline_entry *stating_entry(const struct filing *filing,
                                                  const struct cause *cause)
{
    const struct baseline *baseline = filing->baseline;
    if (!baseline || cause->kind != CAUSE_DEVIATION || !cause->predicted) {
        return NULL;
    }
    const size_t index =
        filing->model == &baseline->model
            ? cause->deviation
            : model_find(&baseline->model, &filing->model->deviations[cause->deviation]);
    return index < baseline->model.count ? baseline_entry_of(baseline, index) : NULL;
}

static bool describe_once(const struct filing *filing, const struct cause *cause,
                          const struct model *model, struct finding *finding)
{
    if (cause->kind != CAUSE_DEVIATION || cause->routes) {
        return cause_describe(cause, model, filing->outcome, filing->scratch, finding);
    }
    struct descriptions *descriptions = filing->descriptions;
    const bool of_baseline = filing->baseline && model == &filing->baseline->model;
    struct finding *kept =
        &(of_baseline ? descriptions->of_baseline : descriptions->of_learnt)[cause->deviation];
    if (kept->id && kept->term == cause->term) {
        *finding = *kept;
        finding->tentative = cause->tentative;
        return true;
    }
    const bool described =
        cause_describe(cause, model, filing->outcome, &descriptions->arena, finding);
    *kept = described ? *finding : (struct finding){0};
    return described;
}

static bool describe(const struct filing *filing, const struct cause *cause,
                     struct finding *finding)
{
    const struct baseline_entry *stating = stating_entry(filing, cause);
    const struct baseline_entry *entry = stating ? stating : filing->listing;
    struct cause own = *cause;
    own.deviation = stating ? stating->deviation : cause->deviation;
    own.term = stating ? filing->baseline->model.deviations[own.deviation].term : cause->term;
    if (!describe_once(filing, &own, stating ? &filing->baseline->model : filing->model, finding)) {
        return false;
    }
    finding->known = entry != NULL;
    finding->reason = entry ? entry->reason : NULL;
    finding->id = entry && (stating || cause->kind == CAUSE_UNSOUGHT) ? entry->id : finding->id;
    return true;
}

static int32_t file_cause(const struct filing *filing, const struct attribution *attribution,
                          size_t index, bool leads)
{
    const struct cause *cause = &attribution->causes[index];
    const struct test_case *test = filing->outcome->test;
    struct finding finding;
    if (!describe(filing, cause, &finding) ||
        !sample_describe(filing->outcome, cause->sample, filing->scratch, &finding.color)) {
        return NO_FINDING;
    }
    finding.cases = leads;
    finding.involved = 1;
    finding.mispredicted = finding.formula && !cause->predicted;
    finding.hides = leads ? filing->hides : 0;
    finding.case_text = filing->calls;
    finding.example = test->name;
    finding.example_file = test->location.file;
    finding.example_line = test->location.line;
    finding.example_comment = test->comment;
    finding.example_index = filing->result->index;
    finding.example_cost = cost_as_example(filing->outcome, cause, attribution->count - 1);
    const uint32_t call = filing->outcome->samples[cause->sample].call;
    finding.example_call_line =
        call < test->calls.count ? test->calls.calls[call].location.line : 0;
    tally_failure(filing->outcome, cause, &filing->results->totals);
    return results_add_finding(filing->results, &finding);
}

bool file_causes(const struct filing *filing, const struct attribution *attribution,
                 struct error *error)
{
    struct case_result *result = filing->result;
    /* A case with a new cause is led by that, whatever known ones it has too. */
    size_t leader = 0;
    while (!filing->listing && leader < attribution->count &&
           stating_entry(filing, &attribution->causes[leader])) {
        leader++;
    }
    const bool known = filing->listing || leader == attribution->count;
    result->verdict = known ? VERDICT_KNOWN : VERDICT_FAIL;
    for (size_t i = 0; i < attribution->count; i++) {
        const bool leads = i == (known ? 0 : leader);
        const int32_t finding = file_cause(filing, attribution, i, leads);
        if (finding == NO_FINDING) {
            return error_no_memory(error);
        }
        result->finding = leads ? finding : result->finding;
    }
    /* A baseline must list by name each case that the model does not wholly predict. */
    if (!known && !attribution->predicted) {
        result->note = fingerprint_note(fingerprint_of(filing->outcome), &filing->results->arena);
        return result->note || error_no_memory(error);
    }
    return true;
}

/* The case's routes that carry no one input, in words; or NULL. */
static const char *name_history(const struct outcome *outcome, struct arena *arena)
{
    const struct api *api = outcome->test->api;
    const char *words = NULL;
    for (size_t i = 0; i < api->route_count; i++) {
        if (outcome->routes >> i & 1 && !api->routes[i].term) {
            words = arena_printf(arena, "%s%s%s", words ? words : "", words ? " and " : "",
                                 api->routes[i].condition);
        }
    }
    return words;
}

bool file_contradictions(const struct filing *filing, const struct account *account,
                         struct error *error)
{
    for (deviation_set rest = account->contradicted; rest; rest &= rest - 1) {
        const size_t index = set_first(rest);
        const struct cause cause = {.kind = CAUSE_DEVIATION,
                                    .term = filing->model->deviations[index].term,
                                    .deviation = index,
                                    .predicted = true};
        struct finding finding;
        if (!describe(filing, &cause, &finding)) {
            return error_no_memory(error);
        }
        finding.contradicting = account->contradictions[index];
        finding.exception = name_history(filing->outcome, filing->scratch);
        finding.doubtful = account->doubtful[index];
        finding.excepted = finding.exception ? finding.contradicting - finding.doubtful : 0;
        finding.example_cost = finding.example_index = UINT32_MAX;
        /* Known findings are not tested in a run that learns no model, so not in this one either.
         */
        if (!finding.known && results_add_finding(filing->results, &finding) == NO_FINDING) {
            return error_no_memory(error);
        }
    }
    return true;
}
