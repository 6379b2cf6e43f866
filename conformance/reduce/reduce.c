#include "conformance/reduce/reduce.h"

#include <stdlib.h>

#include "conformance/baseline/excuse.h"
#include "conformance/reduce/shrink.h"

/* Effort is counted in samples, so that a reduction is the same on every machine. */
enum { EFFORT_LIMIT = 300000, EFFORT_OF_A_TRIAL = 100, EFFORT_OF_A_CONTEXT = 4000 };

/* What every smaller case must keep. */
struct standard {
    double least_error; /* it stays easy to see */
    size_t oddities;    /* it does not come to rely on refused calls, or on collapsed polygons */
    size_t effort;      /* spent so far */
};

static size_t count_oddities(const struct outcome *outcome)
{
    size_t count = 0;
    for (size_t i = 0; i < outcome->count; i++) {
        const struct sample *sample = &outcome->samples[i];
        count += sample->kind == SAMPLE_ERROR && sample->expected[0].value != 0;
        count += sample->unseen_corner;
    }
    return count;
}

static double worst_error(const struct outcome *outcome)
{
    const size_t worst = judge_worst(outcome);
    return worst < outcome->count
               ? judge_error(&outcome->samples[worst], &outcome->observations[worst])
               : -1;
}

static bool same_cause(const struct cause *found, const struct cause *wanted)
{
    return found->kind == wanted->kind && found->term == wanted->term &&
           found->formula == wanted->formula && found->path == wanted->path &&
           (found->routes & ~wanted->routes) == 0 && (!found->tentative || wanted->tentative);
}

static struct standard standard_of(const struct outcome *outcome)
{
    const double easily_seen = 0.05;
    return (struct standard){fmax(fmin(worst_error(outcome) / 2, easily_seen), 0),
                             count_oddities(outcome), 0};
}

static enum ruling apply_standard(struct standard *standard, const struct outcome *outcome)
{
    standard->effort += outcome->count + EFFORT_OF_A_TRIAL;
    if (standard->effort > EFFORT_LIMIT) {
        return RULING_ENOUGH;
    }
    return worst_error(outcome) >= standard->least_error &&
                   count_oddities(outcome) <= standard->oddities
               ? RULING_ACCEPT
               : RULING_REJECT;
}

/* A deletion can leave calls that make no sense, which merely rules it out. */
static enum ruling rule_on_error(const struct error *error)
{
    return error->kind == ERROR_INPUT ? RULING_REJECT : RULING_ERROR;
}

static void copy_case(const struct test_case *test, struct test_case *copy)
{
    copy->api = test->api;
    copy->options = test->options;
    call_list_clear(&copy->calls);
    call_list_append(&copy->calls, &test->calls);
}

struct driver_oracle {
    struct oracle base;
    struct standard standard;
    struct blamer *blamer;
    struct cause cause;
    struct inquiry inquiry;
};

/* A new deviation must not be reduced to a known one that looks like it. */
static enum ruling rule_out_known(const struct prober *prober, const struct outcome *outcome,
                                  struct error *error)
{
    struct excuser excuser = {.capabilities = prober_capabilities(prober)};
    const struct formula_use *chief = NULL;
    const bool done = !prober->known || excuse_by_formulas(&excuser, outcome, prober->known->uses,
                                                           prober->known->count, &chief, error);
    excuser_free(&excuser);
    if (!done) {
        return rule_on_error(error);
    }
    return chief ? RULING_REJECT : RULING_ACCEPT;
}

static enum ruling ask_driver(struct oracle *self, const struct test_case *candidate,
                              struct error *error)
{
    struct driver_oracle *oracle = (struct driver_oracle *)self;
    struct outcome *outcome = &oracle->inquiry.outcome;
    if (!batch_run_one(&oracle->blamer->batch, candidate, outcome, error)) {
        return rule_on_error(error);
    }
    oracle->standard.effort += candidate->options.fresh ? EFFORT_OF_A_CONTEXT : 0;
    enum ruling ruling = apply_standard(&oracle->standard, outcome);
    if (ruling == RULING_ACCEPT && !oracle->cause.formula) {
        ruling = rule_out_known(&oracle->blamer->prober, outcome, error);
    }
    if (ruling != RULING_ACCEPT) {
        return ruling;
    }
    if (!blame_failures(oracle->blamer, &oracle->inquiry, 1, error)) {
        return rule_on_error(error);
    }
    return same_cause(&oracle->inquiry.cause, &oracle->cause) ? RULING_ACCEPT : RULING_REJECT;
}

/* Shrinks the case if it fails like this for the right cause, and says whether it does. */
static enum ruling shrink_if_failing(struct driver_oracle *oracle, struct test_case *test,
                                     bool fresh, bool plain, struct error *error)
{
    test->options.fresh = fresh;
    oracle->standard.effort = 0;
    const enum ruling ruling = ask_driver(&oracle->base, test, error);
    return ruling == RULING_ACCEPT && !shrink_case(test, &oracle->base, plain, error) ? RULING_ERROR
                                                                                      : ruling;
}

static enum ruling reduce_sequence(struct driver_oracle *oracle, const struct test_case *test,
                                   struct test_case *reduced, struct error *error)
{
    enum ruling ruling = RULING_REJECT;
    if (!oracle->blamer->prober.fresh) {
        copy_case(test, reduced);
        ruling = shrink_if_failing(oracle, reduced, false, false, error);
    }
    /* The stand-alone program starts from a new context, so the reproducer must fail in one. */
    if (ruling == RULING_ACCEPT) {
        oracle->standard.effort = 0;
        reduced->options.fresh = true;
        ruling = ask_driver(&oracle->base, reduced, error);
    }
    if (ruling == RULING_ACCEPT || ruling == RULING_ERROR) {
        return ruling;
    }
    copy_case(test, reduced);
    return shrink_if_failing(oracle, reduced, true, false, error);
}

bool reduce_on_driver(struct blamer *blamer, const struct inquiry *inquiry,
                      struct test_case *reduced, struct error *error)
{
    const struct standard standard = standard_of(&inquiry->outcome);
    struct driver_oracle oracle = {
        .base = {ask_driver}, .standard = standard, .blamer = blamer, .cause = inquiry->cause};
    enum ruling ruling = RULING_REJECT;
    /* The isolating probe is already most of the way to a minimal case. */
    if (inquiry->cause.kind == CAUSE_EQUATION) {
        const struct answer *answer = &inquiry->answer;
        oracle.standard.least_error =
            fmin(standard.least_error, judge_error(&answer->sample, &answer->observation) / 2);
        probe_to_case(&inquiry->subject, blamer->batch.driver, reduced);
        ruling = shrink_if_failing(&oracle, reduced, blamer->prober.fresh, true, error);
    }
    if (ruling == RULING_REJECT) {
        oracle.standard = standard;
        ruling = reduce_sequence(&oracle, inquiry->outcome.test, reduced, error);
    }
    return ruling != RULING_ERROR;
}

struct formula_oracle {
    struct oracle base;
    struct standard standard;
    const struct formula_use *use;
    const struct capabilities *capabilities;
    struct sample_list right, wrong;
    struct observation *observations;
    size_t observation_capacity;
};

/* Where a formula leaves room, the driver comes as close as it can, unless that is the fault. */
static double imitate_value(const struct formula *formula, struct glitmus_real bounds, double right)
{
    if (formula->arbitrary && bounds.high - bounds.low >= 1) {
        return right - bounds.low > bounds.high - right ? bounds.low : bounds.high;
    }
    return fmax(bounds.low, fmin(bounds.high, right));
}

static bool imitate_driver(struct formula_oracle *oracle, const struct test_case *test,
                           struct outcome *outcome, struct error *error)
{
    struct lighter plain = {.light = lighter_plain};
    struct formula_lighter wrong = formula_lighter(oracle->use, 1);
    if (!predict_samples(test, oracle->capabilities, &plain, &oracle->right, error) ||
        !predict_samples(test, oracle->capabilities, &wrong.base, &oracle->wrong, error)) {
        return false;
    }
    const size_t count = oracle->right.count == oracle->wrong.count ? oracle->right.count : 0;
    if (!ARRAY_RESERVE(oracle->observations, oracle->observation_capacity, count)) {
        return error_no_memory(error);
    }
    for (size_t i = 0; i < count; i++) {
        const struct sample *predicted = &oracle->wrong.samples[i],
                            *right = &oracle->right.samples[i];
        oracle->observations[i].drawn = true;
        for (int c = 0; c < RGBA; c++) {
            const struct glitmus_real bounds =
                (predicted->undefined ? right : predicted)->expected[c];
            oracle->observations[i].values[c] =
                imitate_value(oracle->use->formula, bounds, right->expected[c].value);
        }
    }
    *outcome = (struct outcome){test, oracle->right.samples, oracle->observations, count, 0};
    return true;
}

static enum ruling ask_formula(struct oracle *self, const struct test_case *candidate,
                               struct error *error)
{
    struct formula_oracle *oracle = (struct formula_oracle *)self;
    struct outcome outcome = {0};
    return imitate_driver(oracle, candidate, &outcome, error)
               ? apply_standard(&oracle->standard, &outcome)
               : rule_on_error(error);
}

struct restater {
    struct lighter base;
    const struct capabilities *capabilities;
    uint32_t vertex;
    struct test_case *alone;
};

static void restate_vertex(struct lighter *self, const struct lit_vertex *lit,
                           struct glitmus_colors *out)
{
    const struct restater *restater = (const struct restater *)self;
    if (lit->number == restater->vertex) {
        call_list_clear(&restater->alone->calls);
        restater->alone->api->restate(lit, restater->capabilities, &restater->alone->calls);
    }
    *out = (struct glitmus_colors){.undefined = "not wanted"};
}

/* A wrong equation shows in one vertex, which deleting calls cannot part from an array. */
static enum ruling keep_worst_vertex(struct formula_oracle *oracle, const struct outcome *outcome,
                                     struct test_case *reduced, struct error *error)
{
    const size_t worst = judge_worst(outcome);
    if (oracle->use->formula->quirks || worst >= outcome->count ||
        outcome->samples[worst].kind != SAMPLE_VERTEX) {
        return RULING_REJECT;
    }
    struct restater restater = {
        {.light = restate_vertex}, oracle->capabilities, outcome->samples[worst].vertex, reduced};
    return predict_samples(outcome->test, oracle->capabilities, &restater.base, &oracle->wrong,
                           error)
               ? ask_formula(&oracle->base, reduced, error)
               : RULING_ERROR;
}

bool reduce_by_formula(const struct test_case *test, const struct formula_use *use,
                       const struct capabilities *capabilities, struct test_case *reduced,
                       struct error *error)
{
    struct formula_oracle oracle = {
        .base = {ask_formula}, .use = use, .capabilities = capabilities};
    struct outcome outcome = {0};
    bool going = imitate_driver(&oracle, test, &outcome, error);
    copy_case(test, reduced);
    if (going && judge_fails(&outcome)) {
        oracle.standard = standard_of(&outcome);
        const enum ruling ruling = keep_worst_vertex(&oracle, &outcome, reduced, error);
        if (ruling != RULING_ACCEPT) {
            copy_case(test, reduced);
        }
        going = ruling != RULING_ERROR && shrink_case(reduced, &oracle.base, false, error);
    }
    free(oracle.right.samples);
    free(oracle.wrong.samples);
    free(oracle.observations);
    return going;
}
