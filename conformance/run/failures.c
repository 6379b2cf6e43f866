/* Decides whether a failure is known, finds its causes, and files it under each. */
#include "conformance/run/failures.h"

#include "conformance/reduce/reproducer.h"
#include "conformance/util/random.h"

void failures_init(struct failures *failures, struct driver *driver,
                   const struct baseline *baseline, const struct model *model)
{
    failures->baseline = baseline;
    failures->model = failures->inquirer.model = model;
    failures->account.capabilities = failures->inquirer.account.capabilities =
        &driver->identity.capabilities;
    failures->inquirer.use = ~(deviation_set)0;
    failures->inquirer.batch.driver = failures->alone.driver = driver;
    failures->baseline_inquirer = failures->inquirer;
}

static uint32_t tally(struct failures *failures, const struct judged_case *judged,
                      const struct account *account)
{
    struct sample_totals *totals = &failures->results->totals;
    const size_t before = totals->compared;
    const uint32_t hides =
        tally_outcome(&judged->outcome, judged->terms, judged->vertex_count, account, totals);
    failures->results->cases[judged->result].samples = (uint32_t)(totals->compared - before);
    return hides;
}

static struct filing filing_of(struct failures *failures, const struct model *model,
                               const struct judged_case *judged)
{
    arena_clear(&failures->scratch);
    return (struct filing){.results = failures->results,
                           .result = &failures->results->cases[judged->result],
                           .outcome = &judged->outcome,
                           .model = model,
                           .baseline = failures->baseline,
                           .descriptions = &failures->descriptions,
                           .scratch = &failures->scratch};
}

static bool test_model(struct failures *failures, const struct judged_case *judged,
                       struct error *error)
{
    const struct filing filing = filing_of(failures, failures->model, judged);
    return account_for(&failures->account, failures->model, ~(deviation_set)0, &judged->outcome,
                       ACCOUNT_ALL, error) &&
           file_contradictions(&filing, &failures->account, error);
}

bool failures_add_pass(struct failures *failures, const struct judged_case *judged,
                       struct error *error)
{
    tally(failures, judged, NULL);
    return !(failures->model->formulas | failures->model->quirks) ||
           test_model(failures, judged, error);
}

static bool file(struct failures *failures, const struct model *model, struct failure *failure,
                 struct error *error)
{
    struct filing filing = filing_of(failures, model, &failure->judged);
    filing.listing = failure->listing;
    filing.hides = failure->hides;
    attribution_finish(&failure->attribution);
    return file_causes(&filing, &failure->attribution, error);
}

static bool lacks_any_output(const struct outcome *outcome)
{
    for (size_t i = 0; i < outcome->count; i++) {
        if (lacks_output(&outcome->samples[i], &outcome->observations[i]) &&
            !judge_sample(&outcome->samples[i], &outcome->observations[i])) {
            return true;
        }
    }
    return false;
}

/* Files the case, and sets *filed, if the baseline's own model predicts all that is wrong in it. */
static bool file_if_predicted(struct failures *failures, struct failure *failure, bool counted,
                              bool *filed, struct error *error)
{
    const struct outcome *outcome = &failure->judged.outcome;
    struct account *account = &failures->account;
    /* A baseline lists a case by name because its model does not predict it. */
    if (!failures->baseline || failures->baseline->model.count == 0 || failure->listing ||
        lacks_any_output(outcome)) {
        return true;
    }
    const struct model *model = &failures->baseline->model;
    if (!account_for(account, model, ~(deviation_set)0, outcome, ACCOUNT_EXCUSE, error)) {
        return false;
    }
    *filed = account->unexplained_count == 0 && account->needed;
    if (!*filed) {
        return true;
    }
    failure->hides = counted ? failure->hides : tally(failures, &failure->judged, account);
    attribution_of_deviations(&failure->attribution, account, model);
    return file(failures, model, failure, error);
}

static bool has_wrong_color(const struct outcome *outcome)
{
    for (size_t i = 0; i < outcome->count; i++) {
        const struct sample *sample = &outcome->samples[i];
        if (sample_is_color(sample) && !lacks_output(sample, &outcome->observations[i]) &&
            !judge_sample(sample, &outcome->observations[i])) {
            return true;
        }
    }
    return false;
}

/* A known wrong error, query or empty pixel is not worth a survey of the equation. */
static bool file_by_baseline(struct failures *failures, struct failure *failure,
                             struct error *error)
{
    failure->hides = tally(failures, &failure->judged, NULL);
    failures->baseline_inquirer.model = &failures->baseline->model;
    return attribute(&failure->attribution, &failures->baseline_inquirer, &failure->judged.outcome,
                     error) &&
           file(failures, &failures->baseline->model, failure, error);
}

/* It says what the first probe would be, in case the driver does not survive that. */
static bool file_unsought(struct failures *failures, struct failure *failure, struct error *error)
{
    const struct outcome *outcome = &failure->judged.outcome;
    struct attribution *attribution = &failure->attribution;
    struct filing filing = filing_of(failures, failures->model, &failure->judged);
    const size_t worst = judge_worst(outcome);
    attribution->causes[0] =
        (struct cause){.kind = CAUSE_UNSOUGHT, .term = TERM_STATE, .sample = worst};
    attribution->count = 1;
    attribution->predicted = attribution->has_inquiry = false;
    filing.listing = failure->listing;
    filing.hides = tally(failures, &failure->judged, NULL);
    if (failures->examination->count == 1 && sample_is_color(&outcome->samples[worst])) {
        struct inquiry *inquiry = &attribution->inquiry;
        inquiry_open(inquiry, outcome, worst);
        if (!inquire_into_color(inquiry, &failures->inquirer, error)) {
            return false;
        }
        snprintf(inquiry->trials[0].test.name, CASE_NAME_SIZE, "probe");
        filing.calls =
            inquiry->next ? case_text(&inquiry->trials[0].test, &failures->scratch) : NULL;
    }
    return file_causes(&filing, attribution, error);
}

/* The case counts as it behaves in a context of its own. Its samples have been counted. */
static bool file_afresh(struct failures *failures, struct failure *failure, struct error *error)
{
    struct outcome *outcome = &failure->judged.outcome;
    bool filed = false;
    if (!judge_fails(outcome)) {
        failures->results->cases[failure->judged.result].note =
            "passes in a fresh context, but not in the state that earlier cases left behind";
        return true;
    }
    failure->listing = failures->baseline ? baseline_listing(failures->baseline, outcome) : NULL;
    if (!file_if_predicted(failures, failure, true, &filed, error)) {
        return false;
    }
    if (filed || !attribute(&failure->attribution, &failures->inquirer, outcome, error)) {
        return filed;
    }
    return file(failures, failures->model, failure, error);
}

bool failures_add(struct failures *failures, struct test_case *test,
                  const struct judged_case *judged, struct error *error)
{
    struct failure *failure = &failures->waiting[failures->count];
    const struct outcome *outcome = &failure->judged.outcome;
    bool filed = false;
    failure->test = test;
    failure->judged = *judged;
    failure->listing = failures->baseline ? baseline_listing(failures->baseline, outcome) : NULL;
    if (!file_if_predicted(failures, failure, false, &filed, error)) {
        return false;
    }
    if (filed) {
        return true;
    }
    if (failures->examination->depth == EXAMINE_VERDICTS) {
        return file_unsought(failures, failure, error);
    }
    if (failure->listing && !has_wrong_color(outcome)) {
        return file_by_baseline(failures, failure, error);
    }
    if (!failures->examination->has_model) {
        failures->examination->wants_model = true;
        return true;
    }
    if (!test_model(failures, judged, error)) {
        return false;
    }
    failure->hides = tally(failures, judged, &failures->account);

    if (!attribution_begin(&failure->attribution, &failures->account, &failures->inquirer, outcome,
                           error)) {
        return false;
    }
    if (!failure->attribution.has_inquiry) {
        return file(failures, failures->model, failure, error);
    }
    return ++failures->count < MOST_WAITING || failures_flush(failures, error);
}

/*
 * A driver that misses a change of state can carry one case's state into the next. So the first
 * few cases of each unexplained cause are run again on their own, and all of them once one differs.
 */
static bool file_unless_leaked(struct failures *failures, struct failure *failure,
                               struct error *error)
{
    enum { CHECKS = 2 };
    const struct outcome *outcome = &failure->judged.outcome;
    char id[ID_SIZE];
    cause_id(&failure->attribution.inquiry.cause, failures->model, outcome, id);
    struct leak_checks *checks =
        &failures->leak_checks[hash_text(id) % COUNT_OF(failures->leak_checks)];
    if (failure->test->options.fresh || (!checks->leaks && checks->count++ >= CHECKS)) {
        return file(failures, failures->model, failure, error);
    }
    struct outcome alone;
    failure->test->options.fresh = true;
    if (!batch_run_one(&failures->alone, failure->test, &alone, error)) {
        return false;
    }
    if (fingerprint_matches(&alone, fingerprint_of(outcome))) {
        return file(failures, failures->model, failure, error);
    }
    checks->leaks = true;
    failure->judged.outcome = alone;
    return file_afresh(failures, failure, error);
}

bool failures_flush(struct failures *failures, struct error *error)
{
    struct inquiry *inquiries[MOST_WAITING] = {0};
    const size_t count = failures->count;
    failures->count = 0;
    for (size_t i = 0; i < count; i++) {
        inquiries[i] = &failures->waiting[i].attribution.inquiry;
    }
    bool going = inquiries_pursue(&failures->inquirer, inquiries, count, error);
    for (size_t i = 0; going && i < count; i++) {
        going = file_unless_leaked(failures, &failures->waiting[i], error);
    }
    return going;
}
