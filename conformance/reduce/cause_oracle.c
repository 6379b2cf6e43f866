/* Asks the model where it can, and the driver where it must. */
#include "conformance/reduce/cause_oracle.h"

#include <string.h>

#include "conformance/diagnose/attribute/likeness.h"

/* Effort is counted in samples, so that a reduction is the same on every machine. */
enum {
    EFFORT_LIMIT = 300000,
    EFFORT_OF_A_TRIAL = 100,
    EFFORT_OF_A_REPLAY = 1200,
    EFFORT_OF_A_CONTEXT = 3000
};

/* -1 for a colour that very many faults give, 1 for one that points to a call or a vertex. */
static int tellingness(struct reducer *reducer, const struct cause *cause)
{
    const enum likeness_kind kind = likeness_of(&reducer->inquirer, &reducer->outcome, cause).kind;
    return (kind > LIKE_NOTHING) - (kind < LIKE_NOTHING);
}

static size_t count_oddities(const struct sample *samples, size_t sample_count)
{
    size_t count = 0;
    for (size_t i = 0; i < sample_count; i++) {
        const struct sample *sample = &samples[i];
        count += sample->kind == SAMPLE_ERROR && sample->expected[0].value != 0;
        count += sample->unseen_corner;
    }
    return count;
}

static bool is_switch(const struct call *call)
{
    bool plain = true;
    for (int i = 0; i < call->info->parameter_count; i++) {
        const enum value_type type = call->info->parameters[i].type;
        plain &= call->info->parameters[i].kind == PARAMETER_SCALAR && type != VALUE_FLOAT &&
                 type != VALUE_DOUBLE;
    }
    return plain;
}

/* One of each is enough, so that whole draws can go. */
static bool keeps_switches(const struct call_list *original, const struct call_list *smaller)
{
    bool kept = true;
    for (size_t i = 0; kept && i < original->count; i++) {
        const struct call *call = &original->calls[i];
        kept = !is_switch(call);
        for (size_t k = 0; !kept && k < smaller->count; k++) {
            kept = smaller->calls[k].info == call->info &&
                   smaller->calls[k].arguments[0] == call->arguments[0];
        }
    }
    return kept;
}

/* Of a colour that the model does not predict, what its formulas account for does not count. */
static double error_of(struct cause_oracle *oracle, const struct cause *cause)
{
    const struct outcome *outcome = &oracle->reducer->outcome;
    const struct inquirer *inquirer = &oracle->reducer->inquirer;
    const struct sample *sample = &outcome->samples[cause->sample];
    struct model_lighter lighter;
    struct error ignored;
    if (cause->kind == CAUSE_OUTPUT) {
        return 1;
    }
    model_lighter_init(&lighter, inquirer->model, inquirer->model->formulas);
    if (!cause->predicted && sample_is_color(sample) && inquirer->model->formulas &&
        predict_samples(outcome->test, inquirer->account.capabilities, &lighter.base,
                        &oracle->wrong, &ignored) &&
        oracle->wrong.count == outcome->count) {
        sample = &oracle->wrong.samples[cause->sample];
    }
    return judge_error(sample, &outcome->observations[cause->sample]);
}

static bool is_wanted(const struct cause_oracle *oracle, const struct cause *cause)
{
    const struct cause *wanted = &oracle->wanted;
    char id[ID_SIZE];
    if (cause->kind != wanted->kind || cause->predicted != wanted->predicted ||
        (cause->tentative && !wanted->tentative)) {
        return false;
    }
    cause_id(cause, oracle->reducer->inquirer.model, &oracle->reducer->outcome, id);
    return oracle->by_routes && cause_is_by_routes(cause, &oracle->reducer->outcome)
               ? (cause->routes & ~wanted->routes) == 0
               : strcmp(id, oracle->id) == 0;
}

/* Where a quirk leaves room, the driver comes as close as it can, unless that is the fault. */
static double imitate_value(bool arbitrary, struct glitmus_real bounds, double right)
{
    if (bounds.high - bounds.low <= JUDGE_TOO_WIDE) {
        return bounds.low <= right && right <= bounds.high ? right : bounds.value;
    }
    if (!arbitrary) {
        return fmax(bounds.low, fmin(bounds.high, right));
    }
    return right - bounds.low > bounds.high - right ? bounds.low : bounds.high;
}

/* oracle.right holds the case's samples. */
static bool imitate_driver(struct cause_oracle *oracle, const struct test_case *test,
                           struct error *error)
{
    struct reducer *reducer = oracle->reducer;
    const struct model *model = reducer->inquirer.model;
    const struct capabilities *capabilities = reducer->inquirer.account.capabilities;
    struct model_lighter wrong;
    model_lighter_init(&wrong, model, reducer->inquirer.use);
    if (!predict_samples(test, capabilities, &wrong.base, &oracle->wrong, error)) {
        return false;
    }
    const size_t count = oracle->right.count == oracle->wrong.count ? oracle->right.count : 0;
    if (!ARRAY_RESERVE(oracle->observations, oracle->observation_capacity, count + 1)) {
        return error_no_memory(error);
    }
    for (size_t i = 0; i < count; i++) {
        const struct sample *predicted = &oracle->wrong.samples[i],
                            *right = &oracle->right.samples[i];
        oracle->observations[i].drawn = true;
        for (int c = 0; c < RGBA; c++) {
            oracle->observations[i].values[c] = imitate_value(
                model->deviations[oracle->wanted.deviation].arbitrary,
                (predicted->undefined ? right : predicted)->expected[c], right->expected[c].value);
        }
    }
    reducer->outcome =
        (struct outcome){test, oracle->right.samples, oracle->observations, count, 0};
    return true;
}

static bool attribute_hastily(struct cause_oracle *oracle, struct error *error)
{
    struct reducer *reducer = oracle->reducer;
    struct cause *cause = &reducer->attribution.inquiry.cause;
    if (!attribution_begin(&reducer->attribution, &reducer->inquirer.account, &reducer->inquirer,
                           &reducer->outcome, error)) {
        return false;
    }
    if (reducer->attribution.has_inquiry &&
        sample_is_color(&reducer->outcome.samples[cause->sample])) {
        cause->kind = oracle->wanted.kind;
        cause->term = oracle->wanted.term;
        cause->initial = oracle->wanted.initial;
    }
    attribution_finish(&reducer->attribution);
    return true;
}

bool cause_oracle_try(struct cause_oracle *oracle, const struct test_case *test,
                      struct error *error)
{
    struct reducer *reducer = oracle->reducer;
    struct inquirer *inquirer = &reducer->inquirer;
    const deviation_set others = inquirer->model->quirks & ~DEVIATION_BIT(oracle->wanted.deviation);
    inquirer->use = oracle->imitating ? ~others : ~(deviation_set)0;

    reducer->attribution.count = 0;
    if (!(oracle->imitating ? imitate_driver(oracle, test, error)
                            : batch_run_one(&reducer->batch, test, &reducer->outcome, error))) {
        return false;
    }
    oracle->effort += reducer->outcome.count +
                      (oracle->imitating ? EFFORT_OF_A_TRIAL : EFFORT_OF_A_REPLAY) +
                      (test->options.fresh && !oracle->imitating ? EFFORT_OF_A_CONTEXT : 0);
    if (!judge_fails(&reducer->outcome)) {
        return true;
    }
    if (!oracle->imitating && !oracle->hasty) {
        return attribute(&reducer->attribution, inquirer, &reducer->outcome, error);
    }
    if (!account_for(&inquirer->account, inquirer->model, inquirer->use, &reducer->outcome,
                     ACCOUNT_FAILURES, error)) {
        return false;
    }
    if (oracle->imitating) {
        attribution_of_deviations(&reducer->attribution, &inquirer->account, inquirer->model);
        return true;
    }
    return attribute_hastily(oracle, error);
}

enum ruling cause_oracle_rule(struct oracle *self, const struct test_case *candidate,
                              struct error *error)
{
    struct cause_oracle *oracle = (struct cause_oracle *)self;
    struct reducer *reducer = oracle->reducer;
    const struct attribution *attribution = &reducer->attribution;
    if (oracle->effort > EFFORT_LIMIT) {
        return RULING_ENOUGH;
    }
    /* A deletion can leave calls that make no sense, which merely rules it out. */
    if (!predict_samples(candidate, reducer->inquirer.account.capabilities,
                         &(struct lighter){.light = lighter_plain}, &oracle->right, error)) {
        return error->kind == ERROR_INPUT ? RULING_REJECT : RULING_ERROR;
    }
    /* The driver never sees these, for one that checks no errors may not survive them. */
    if (count_oddities(oracle->right.samples, oracle->right.count) > oracle->oddities ||
        (reducer->caution != CAUTION_NONE && !oracle->imitating &&
         !keeps_switches(&reducer->reduced.calls, &candidate->calls))) {
        return RULING_REJECT;
    }
    if (!cause_oracle_try(oracle, candidate, error)) {
        return error->kind == ERROR_INPUT ? RULING_REJECT : RULING_ERROR;
    }
    for (size_t i = 0; attribution->count <= oracle->causes && i < attribution->count; i++) {
        const struct cause *cause = &attribution->causes[i];
        if (is_wanted(oracle, cause) && error_of(oracle, cause) >= oracle->least_error &&
            tellingness(reducer, cause) >= oracle->tellingness) {
            reducer->cause = *cause;
            oracle->causes = attribution->count;
            return RULING_ACCEPT;
        }
    }
    return RULING_REJECT;
}

/* The finding may have been renamed, or have taken in others, since its example was filed. */
bool cause_oracle_choose(struct cause_oracle *oracle, const struct finding *finding)
{
    const double easily_seen = 0.05;
    struct reducer *reducer = oracle->reducer;
    int best = 0;
    for (size_t i = 0; i < reducer->attribution.count; i++) {
        const struct cause *cause = &reducer->attribution.causes[i];
        char id[ID_SIZE];
        cause_id(cause, reducer->inquirer.model, &reducer->outcome, id);
        const bool may_differ = !finding->formula && cause->term == finding->term;
        const int likeness = strcmp(id, finding->id) == 0    ? 3
                             : strstr(id, finding->id) == id ? 2
                                                             : may_differ;
        if (likeness > best) {
            best = likeness;
            oracle->wanted = *cause;
            memcpy(oracle->id, id, sizeof id);
        }
    }
    if (best > 0) {
        oracle->least_error = fmin(error_of(oracle, &oracle->wanted) / 2, easily_seen);
        oracle->oddities = count_oddities(reducer->outcome.samples, reducer->outcome.count);
        oracle->by_routes = cause_is_by_routes(&oracle->wanted, &reducer->outcome);
        oracle->tellingness = tellingness(reducer, &oracle->wanted);
    }
    return best > 0;
}
