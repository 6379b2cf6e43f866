/* The oracle of reduction, which asks the model where it can and the driver where it must. */
#include "conformance/reduce/reduce.h"

#include <stdlib.h>
#include <string.h>

#include "conformance/diagnose/attribute/likeness.h"
#include "conformance/diagnose/survey/survey_probes.h"
#include "conformance/reduce/shrink.h"

/* Effort is counted in samples, so that a reduction is the same on every machine. */
enum {
    EFFORT_LIMIT = 300000,
    EFFORT_OF_A_TRIAL = 100,
    EFFORT_OF_A_REPLAY = 1200,
    EFFORT_OF_A_CONTEXT = 3000
};

static const unsigned initial_numbers = ALL_INITIAL_VALUES & ~(1U << INITIAL_SWITCHES);

struct cause_oracle {
    struct oracle base;
    struct reducer *reducer;
    struct cause wanted;
    char id[ID_SIZE];
    bool by_routes; /* so a case with fewer will do */
    bool imitating; /* the model stands in for the driver, which would compile a shader for most
                       steps */
    bool hasty;     /* a colour that the model misses is taken to have the wanted cause */
    /* What every smaller case must keep. */
    double least_error; /* it stays easy to see */
    size_t oddities;    /* it does not come to rely on refused calls, or on collapsed polygons */
    int tellingness;    /* its colour keeps telling what went astray */
    size_t causes;      /* it gains none */
    size_t effort;      /* spent so far */
    struct sample_list right, wrong;
    struct observation *observations;
    size_t observation_capacity;
};

/* -1 for a colour that very many faults give, 1 for one that points to a call or a vertex. */
static int tellingness(struct reducer *reducer, const struct cause *cause)
{
    const enum likeness_kind kind =
        cause_has_likeness(cause)
            ? likeness_of(&reducer->inquirer, &reducer->outcome, cause->sample).kind
            : LIKE_NOTHING;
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

/* Leaves the case's causes in the reducer. */
static bool try_case(struct cause_oracle *oracle, const struct test_case *test, struct error *error)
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

static enum ruling rule(struct oracle *self, const struct test_case *candidate, struct error *error)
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
    if (!try_case(oracle, candidate, error)) {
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

static void copy_case(const struct test_case *test, struct test_case *copy)
{
    copy->api = test->api;
    copy->options = test->options;
    call_list_clear(&copy->calls);
    call_list_append(&copy->calls, &test->calls);
}

/* The finding may have been renamed, or have taken in others, since its example was filed. */
static bool choose_cause(struct cause_oracle *oracle, const struct finding *finding)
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

static enum ruling try_afresh(struct cause_oracle *oracle, bool imitating, size_t most_causes,
                              struct error *error)
{
    oracle->imitating = imitating;
    oracle->causes = most_causes;
    oracle->effort = 0;
    return rule(&oracle->base, &oracle->reducer->reduced, error);
}

static enum ruling shrink(struct cause_oracle *oracle, bool imitating, bool plain,
                          struct error *error)
{
    const enum ruling ruling = try_afresh(oracle, imitating, MOST_CAUSES, error);
    return ruling == RULING_ACCEPT &&
                   (imitating || oracle->reducer->caution != CAUTION_NO_TRIALS) &&
                   !shrink_case(&oracle->reducer->reduced, &oracle->base, plain, error)
               ? RULING_ERROR
               : ruling;
}

/* A wrong initial value spoils a case that leaves it out, which only a new context shows. */
static enum ruling confirm_with_initial_values(struct cause_oracle *oracle, size_t most_causes,
                                               struct error *error)
{
    struct reducer *reducer = oracle->reducer;
    const enum ruling ruling = initial_values_prepend(&reducer->reduced, initial_numbers)
                                   ? try_afresh(oracle, false, most_causes, error)
                                   : RULING_REJECT;
    if (ruling != RULING_ACCEPT || reducer->caution == CAUTION_NO_TRIALS) {
        return ruling;
    }
    return shrink_case(&reducer->reduced, &oracle->base, true, error)
               ? try_afresh(oracle, false, most_causes, error)
               : RULING_ERROR;
}

/* The stand-alone program starts from a new context, so the reproducer must fail in one. */
static enum ruling confirm(struct cause_oracle *oracle, enum ruling ruling, size_t most_causes,
                           struct error *error)
{
    struct case_options *options = &oracle->reducer->reduced.options;
    const bool needs_context =
        options->fresh || oracle->wanted.kind != CAUSE_DEVIATION ||
        oracle->reducer->inquirer.model->quirks >> oracle->wanted.deviation & 1;
    if (ruling != RULING_ACCEPT) {
        return ruling;
    }
    options->fresh = true;
    ruling = try_afresh(oracle, false, most_causes, error);
    if (ruling == RULING_REJECT && oracle->wanted.kind != CAUSE_INITIAL) {
        ruling = confirm_with_initial_values(oracle, most_causes, error);
    }
    options->fresh = needs_context;
    return ruling;
}

static bool has_say(const struct model *model, size_t deviation, const struct probe *probe)
{
    const struct lit_vertex lit = probe_as_lit(probe);
    struct evaluation evaluation = {.model = model, .use = model->formulas, .lit = &lit};
    evaluate_vertex(&evaluation);
    return evaluation.active >> deviation & 1;
}

/* Where the example cannot be rid of other deviations, one of the survey's probes may be. */
static enum ruling start_from_survey(struct cause_oracle *oracle, bool afresh, struct error *error)
{
    struct reducer *reducer = oracle->reducer;
    const struct api *api = reducer->reduced.api;
    enum ruling ruling = RULING_REJECT;
    struct probe probe;
    for (uint32_t i = 0; ruling == RULING_REJECT && i < survey_probe_count(api->model); i++) {
        survey_probe(api->model, i, false, &probe);
        if (has_say(reducer->inquirer.model, oracle->wanted.deviation, &probe)) {
            probe_to_case(&probe, api, reducer->inquirer.account.capabilities, &reducer->reduced);
            ruling = try_afresh(oracle, true, 1, error);
        }
    }
    reducer->reduced.options.fresh = afresh;
    return ruling == RULING_ACCEPT ? shrink(oracle, !afresh, true, error) : ruling;
}

/* A wrong equation shows in one vertex, which deleting calls cannot part from an array. */
static enum ruling reduce_one_vertex(struct cause_oracle *oracle, const struct test_case *example,
                                     uint32_t vertex, bool imitating, struct error *error)
{
    struct reducer *reducer = oracle->reducer;
    const struct capabilities *capabilities = reducer->inquirer.account.capabilities;
    struct probe probe;
    if (!probe_from_case(&probe, example, capabilities, vertex, &oracle->right, error)) {
        return RULING_ERROR;
    }
    probe_to_case(&probe, example->api, capabilities, &reducer->reduced);
    enum ruling ruling = shrink(oracle, imitating, true, error);
    if (imitating && ruling != RULING_ERROR && (ruling != RULING_ACCEPT || oracle->causes > 1)) {
        ruling = start_from_survey(oracle, false, error);
        if (ruling == RULING_REJECT) {
            probe_to_case(&probe, example->api, capabilities, &reducer->reduced);
            ruling = shrink(oracle, true, true, error);
        }
    }
    return confirm(oracle, ruling, oracle->causes, error);
}

static enum ruling reduce_calls(struct cause_oracle *oracle, const struct test_case *example,
                                bool imitating, bool fresh, struct error *error)
{
    copy_case(example, &oracle->reducer->reduced);
    oracle->reducer->reduced.options.fresh |= fresh;
    /* Finding which initial value is wrong takes many new contexts. The last attempt spends them.
     */
    oracle->hasty = oracle->wanted.initial && !fresh;
    const enum ruling ruling = shrink(oracle, imitating, false, error);
    oracle->hasty = false;
    return confirm(oracle, ruling, imitating || !fresh ? oracle->causes : MOST_CAUSES, error);
}

/* From the cheapest way to the dearest. */
static enum ruling reduce_somehow(struct cause_oracle *oracle, const struct test_case *example,
                                  struct error *error)
{
    const struct model *model = oracle->reducer->inquirer.model;
    const struct cause *wanted = &oracle->wanted;
    const struct sample sample = oracle->reducer->outcome.samples[wanted->sample];
    const bool is_deviation = wanted->kind == CAUSE_DEVIATION;
    const bool in_equation = wanted->kind == CAUSE_EQUATION ||
                             (is_deviation && !(model->quirks >> wanted->deviation & 1));
    const bool imitable = is_deviation && wanted->predicted && wanted->term != TERM_PRECISION;
    enum ruling ruling = RULING_REJECT;
    for (int imitating = imitable; imitating >= 0 && ruling == RULING_REJECT; imitating--) {
        if (in_equation && sample_is_color(&sample)) {
            ruling = reduce_one_vertex(oracle, example, sample.vertex, imitating, error);
        }
        /* Or the driver's state may depend on what the context has drawn before. */
        if (ruling == RULING_REJECT && in_equation && imitating) {
            ruling = start_from_survey(oracle, true, error);
            ruling = confirm(oracle, ruling, oracle->causes, error);
        }
        if (ruling == RULING_REJECT && (imitating || !model->leaks)) {
            ruling = reduce_calls(oracle, example, imitating, false, error);
        }
    }
    return ruling == RULING_REJECT ? reduce_calls(oracle, example, false, true, error) : ruling;
}

/* Runs the case in a new context, after these initial values. Sets *color if it is accepted. */
static enum ruling try_after(struct cause_oracle *oracle, const struct test_case *test,
                             unsigned values, double *color, struct error *error)
{
    struct reducer *reducer = oracle->reducer;
    copy_case(test, &reducer->reduced);
    initial_values_prepend(&reducer->reduced, values);
    reducer->reduced.options.fresh = true;
    const enum ruling ruling = try_afresh(oracle, false, MOST_CAUSES, error);
    reducer->reduced.options.fresh = test->options.fresh;
    if (ruling == RULING_ACCEPT) {
        const double *values_seen = reducer->outcome.observations[reducer->cause.sample].values;
        *color = values_seen[0] + values_seen[1] + values_seen[2];
    }
    return ruling;
}

/* With no prediction to hold it to, a reproducer may have come to show a wrong initial value too.
 */
static enum ruling set_telling_values(struct cause_oracle *oracle, struct error *error)
{
    const double visible = 0.01;
    struct test_case test = {0};
    double plain = 0, color = 0;
    unsigned telling = 0;
    copy_case(&oracle->reducer->reduced, &test);
    enum ruling ruling = try_after(oracle, &test, initial_numbers, &color, error);
    const bool accepted = ruling == RULING_ACCEPT;
    ruling = ruling == RULING_ERROR ? ruling : try_after(oracle, &test, 0, &plain, error);
    const bool differs = accepted && ruling == RULING_ACCEPT && fabs(color - plain) > visible;
    for (int i = 0; differs && i < INITIAL_SWITCHES && ruling != RULING_ERROR; i++) {
        ruling = try_after(oracle, &test, 1U << i, &color, error);
        telling |= (unsigned)(ruling == RULING_ACCEPT && fabs(color - plain) > visible) << i;
    }
    if (differs && ruling != RULING_ERROR) {
        ruling = try_after(oracle, &test, telling, &color, error);
    }
    call_list_free(&test.calls);
    return ruling;
}

bool reduce_example(struct reducer *reducer, struct test_case *example,
                    const struct finding *finding, bool *found, struct error *error)
{
    struct cause_oracle oracle = {.base = {rule}, .reducer = reducer};
    /* What killed the driver may have been left behind by another case. */
    example->options.fresh |= reducer->caution != CAUTION_NONE;
    const bool fresh = example->options.fresh;
    bool going = try_case(&oracle, example, error);
    *found = going && choose_cause(&oracle, finding);
    /* Earlier cases may have left this context in a state that the driver failed to undo. */
    if (going && !*found) {
        example->options.fresh = true;
        going = try_case(&oracle, example, error);
        *found = going && choose_cause(&oracle, finding);
    }
    /* Or they may have put right a wrong initial value. */
    if (going && !*found && initial_values_prepend(example, initial_numbers)) {
        example->options.fresh = fresh;
        going = try_case(&oracle, example, error);
        *found = going && choose_cause(&oracle, finding);
    }
    enum ruling ruling = *found ? reduce_somehow(&oracle, example, error) : RULING_REJECT;
    if (ruling == RULING_ACCEPT && !oracle.wanted.predicted &&
        oracle.wanted.kind != CAUSE_INITIAL &&
        sample_is_color(&reducer->outcome.samples[reducer->cause.sample])) {
        ruling = set_telling_values(&oracle, error);
    }
    *found = ruling == RULING_ACCEPT;
    free(oracle.right.samples);
    free(oracle.wrong.samples);
    free(oracle.observations);
    return going && ruling != RULING_ERROR;
}

void reducer_free(struct reducer *reducer)
{
    inquirer_free(&reducer->inquirer);
    batch_free(&reducer->batch);
    inquiry_free(&reducer->attribution.inquiry);
    call_list_free(&reducer->reduced.calls);
}
