/* The ways to reduce an example, and the check of the result in a new context. */
#include "conformance/reduce/reduce.h"

#include <stdlib.h>

#include "conformance/diagnose/survey/survey_probes.h"

static const unsigned initial_numbers = ALL_INITIAL_VALUES & ~(1U << INITIAL_SWITCHES);

static void copy_case(const struct test_case *test, struct test_case *copy)
{
    copy->api = test->api;
    copy->options = test->options;
    call_list_clear(&copy->calls);
    call_list_append(&copy->calls, &test->calls);
}

static enum ruling try_afresh(struct cause_oracle *oracle, bool imitating, size_t most_causes,
                              struct error *error)
{
    oracle->imitating = imitating;
    oracle->causes = most_causes;
    oracle->effort = 0;
    return cause_oracle_rule(&oracle->base, &oracle->reducer->reduced, error);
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
    struct cause_oracle oracle = {.base = {cause_oracle_rule}, .reducer = reducer};
    /* What killed the driver may have been left behind by another case. */
    example->options.fresh |= reducer->caution != CAUTION_NONE;
    const bool fresh = example->options.fresh;
    bool going = cause_oracle_try(&oracle, example, error);
    *found = going && cause_oracle_choose(&oracle, finding);
    /* Earlier cases may have left this context in a state that the driver failed to undo. */
    if (going && !*found) {
        example->options.fresh = true;
        going = cause_oracle_try(&oracle, example, error);
        *found = going && cause_oracle_choose(&oracle, finding);
    }
    /* Or they may have put right a wrong initial value. */
    if (going && !*found && initial_values_prepend(example, initial_numbers)) {
        example->options.fresh = fresh;
        going = cause_oracle_try(&oracle, example, error);
        *found = going && cause_oracle_choose(&oracle, finding);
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
