#include "conformance/blame/reduce.h"

#include <stdlib.h>

/* Effort is counted in samples drawn, so that a reduction is the same on every machine. */
enum {
    EFFORT_LIMIT = 400000,
    EFFORT_OF_A_TRIAL = 100,
    MOST_PAIRED_CALLS = 40,
    LONGEST_VECTOR_SET = 16
};

struct reduction {
    struct blamer *blamer;
    struct cause cause;
    double least_error; /* a reproducer should stay easy to see */
    size_t refusals;    /* it must not come to rely on calls that are refused */
    struct test_case best, candidate;
    struct arena data; /* of the calls of both */
    struct inquiry inquiry;
    size_t effort;
    bool failed;
    struct error *error;
};

static size_t count_refusals(const struct outcome *outcome)
{
    size_t count = 0;
    for (size_t i = 0; i < outcome->count; i++) {
        const struct sample *sample = &outcome->samples[i];
        count += sample->kind == SAMPLE_ERROR && sample->expected[0].value != 0;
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

static bool is_spent(const struct reduction *reduction)
{
    return reduction->failed || reduction->effort > EFFORT_LIMIT;
}

/* Takes the candidate as the best case so far if it fails for the same cause. */
static bool try_candidate(struct reduction *reduction)
{
    struct outcome *outcome = &reduction->inquiry.outcome;
    struct error error;
    if (is_spent(reduction)) {
        return false;
    }
    reduction->effort += EFFORT_OF_A_TRIAL;
    bool ran =
        reduction->candidate.calls.failed
            ? error_no_memory(&error)
            : batch_run_one(&reduction->blamer->batch, &reduction->candidate, outcome, &error);
    if (ran) {
        reduction->effort += outcome->count;
        if (worst_error(outcome) < reduction->least_error ||
            count_refusals(outcome) > reduction->refusals) {
            return false;
        }
        ran = blame_failures(reduction->blamer, &reduction->inquiry, 1, &error);
    }
    /* A deletion can leave calls that make no sense, which merely rules it out. */
    if (!ran && error.kind != ERROR_INPUT) {
        reduction->failed = true;
        *reduction->error = error;
    }
    if (!ran || !same_cause(&reduction->inquiry.cause, &reduction->cause)) {
        return false;
    }
    const struct call_list former = reduction->best.calls;
    reduction->best.calls = reduction->candidate.calls;
    reduction->candidate.calls = former;
    return true;
}

/* Copies the best case without the calls in [first, end), and without the one at `also`. */
static void start_candidate(struct reduction *reduction, size_t first, size_t end, size_t also)
{
    call_list_clear(&reduction->candidate.calls);
    for (size_t i = 0; i < reduction->best.calls.count; i++) {
        if ((i < first || i >= end) && i != also) {
            call_list_share(&reduction->candidate.calls, &reduction->best.calls.calls[i]);
        }
    }
}

static bool try_without(struct reduction *reduction, size_t first, size_t end, size_t also)
{
    if (is_spent(reduction)) {
        return false;
    }
    start_candidate(reduction, first, end, also);
    return try_candidate(reduction);
}

/* Runs of calls, from long to short. */
static void delete_runs(struct reduction *reduction, size_t longest)
{
    const struct call_list *calls = &reduction->best.calls;
    for (size_t length = longest; length > 0; length = length > 4 ? length / 2 : length - 1) {
        const size_t stride = length > 4 ? length : 1;
        for (size_t end = calls->count; end >= length && !is_spent(reduction);) {
            end -= try_without(reduction, end - length, end, SIZE_MAX) ? length : stride;
        }
    }
}

/* Push and pop, or the two ends of a list, can only go together. */
static void delete_pairs(struct reduction *reduction)
{
    const struct call_list *calls = &reduction->best.calls;
    for (size_t i = 0; calls->count <= MOST_PAIRED_CALLS && i < calls->count; i++) {
        for (size_t j = i + 2; j < calls->count; j++) {
            j -= try_without(reduction, i, i + 1, j) ? j - i - 1 : 0;
        }
    }
}

static bool is_real(enum value_type type)
{
    return type == VALUE_FLOAT || type == VALUE_DOUBLE;
}

/* A call's real numbers: the elements of its array if it has a short one, else its arguments. */
struct numbers {
    size_t count;
    double values[LONGEST_VECTOR_SET];
    int arguments[CALL_MAX_ARGUMENTS];
};

static struct numbers numbers_of(const struct call *call)
{
    struct numbers numbers = {0};
    if (call->data) {
        const bool usable = is_real(call->data_type) && call->data_count <= LONGEST_VECTOR_SET;
        for (; usable && numbers.count < call->data_count; numbers.count++) {
            numbers.values[numbers.count] = call_element(call, numbers.count);
        }
        return numbers;
    }
    for (int i = 0; i < call->info->parameter_count; i++) {
        const struct parameter *parameter = &call->info->parameters[i];
        if (parameter->kind == PARAMETER_SCALAR && is_real(parameter->type)) {
            numbers.arguments[numbers.count] = i;
            numbers.values[numbers.count++] = call->arguments[i];
        }
    }
    return numbers;
}

static bool try_numbers(struct reduction *reduction, size_t index, const struct numbers *numbers)
{
    start_candidate(reduction, 0, 0, SIZE_MAX);
    if (reduction->candidate.calls.failed) {
        return try_candidate(reduction);
    }
    struct call *call = &reduction->candidate.calls.calls[index];
    const size_t size = value_size(call->data_type);
    unsigned char *data = call->data ? arena_alloc(&reduction->data, numbers->count * size) : NULL;
    reduction->candidate.calls.failed = call->data && !data;
    for (size_t i = 0; i < numbers->count; i++) {
        if (data) {
            value_store(call->data_type, numbers->values[i], data + i * size);
        } else {
            const int argument = numbers->arguments[i];
            call->arguments[argument] =
                value_round(call->info->parameters[argument].type, numbers->values[i]);
        }
    }
    call->data = data;
    return try_candidate(reduction);
}

/* Roundness 0 is a whole number; above that, it counts significant digits. */
static double round_to(double value, int roundness)
{
    if (roundness == 0 || value == 0 || !isfinite(value)) {
        return round(value) + 0.0;
    }
    const double scale = pow(10, roundness - 1 - floor(log10(fabs(value))));
    return round(value * scale) / scale;
}

static bool try_rounding(struct reduction *reduction, size_t index, size_t first, size_t end,
                         int roundness)
{
    struct numbers numbers = numbers_of(&reduction->best.calls.calls[index]);
    bool changed = false;
    for (size_t i = first; i < end; i++) {
        const double rounded = round_to(numbers.values[i], roundness);
        changed |= (float)rounded != (float)numbers.values[i];
        numbers.values[i] = rounded;
    }
    return !changed || try_numbers(reduction, index, &numbers);
}

static bool try_ones(struct reduction *reduction, size_t index)
{
    struct numbers numbers = numbers_of(&reduction->best.calls.calls[index]);
    bool like_a_color = numbers.count == RGBA, changed = false;
    for (size_t i = 0; i < numbers.count; i++) {
        like_a_color &= numbers.values[i] > 0 && numbers.values[i] <= 1;
        changed |= numbers.values[i] != 1;
        numbers.values[i] = 1;
    }
    return like_a_color && changed && try_numbers(reduction, index, &numbers);
}

static void round_call(struct reduction *reduction, size_t index)
{
    enum { MOST_DIGITS = 4 };
    const size_t count = numbers_of(&reduction->best.calls.calls[index]).count;
    if (try_ones(reduction, index) || try_rounding(reduction, index, 0, count, 0) ||
        (count > 1 && try_rounding(reduction, index, 0, count, 1))) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        int roundness = 1;
        while (roundness <= MOST_DIGITS && !try_rounding(reduction, index, i, i + 1, roundness)) {
            roundness++;
        }
    }
}

static void shrink(struct reduction *reduction)
{
    const size_t count = reduction->best.calls.count;
    const bool plain = reduction->cause.kind == CAUSE_EQUATION && count <= MOST_PAIRED_CALLS;
    delete_runs(reduction, plain ? 1 : count / 2 + 1);
    if (!plain) {
        delete_pairs(reduction);
    }
    for (size_t i = 0; i < reduction->best.calls.count && !is_spent(reduction); i++) {
        round_call(reduction, i);
    }
    delete_runs(reduction, plain ? 1 : 4);
}

static void keep_data(struct reduction *reduction, const struct call_list *from,
                      struct call_list *to)
{
    call_list_clear(to);
    for (size_t i = 0; i < from->count; i++) {
        struct call call = from->calls[i];
        if (call.data) {
            call.data = arena_copy(&reduction->data, call.data,
                                   call.data_count * value_size(call.data_type));
            to->failed |= !call.data;
        }
        call_list_share(to, &call);
    }
}

static void set_options(struct reduction *reduction, struct case_options options)
{
    reduction->best.options = reduction->candidate.options = options;
}

/* The isolating probe is already most of the way to a minimal case. */
static void start_from_probe(struct reduction *reduction, const struct inquiry *inquiry,
                             struct test_case *scratch)
{
    const struct case_options original = reduction->best.options;
    const double least_error = reduction->least_error;
    probe_to_case(&inquiry->subject, reduction->blamer->batch.driver, scratch);
    scratch->options.fresh = reduction->blamer->prober.fresh;
    keep_data(reduction, &scratch->calls, &reduction->candidate.calls);
    set_options(reduction, scratch->options);
    reduction->least_error =
        fmin(least_error, judge_error(&inquiry->answer.sample, &inquiry->answer.observation) / 2);
    if (!try_candidate(reduction)) {
        set_options(reduction, original);
        reduction->least_error = least_error;
    }
}

/* The stand-alone program starts from a new context, so the reproducer must fail in one. */
static bool fails_afresh(struct reduction *reduction)
{
    reduction->effort = 0;
    start_candidate(reduction, 0, 0, SIZE_MAX);
    reduction->candidate.options.fresh = true;
    return try_candidate(reduction);
}

static void reduce(struct reduction *reduction, const struct inquiry *inquiry,
                   struct test_case *scratch)
{
    const struct test_case *test = inquiry->outcome.test;
    struct case_options options = test->options;
    const bool equation = inquiry->cause.kind == CAUSE_EQUATION;
    options.fresh = reduction->blamer->prober.fresh;
    set_options(reduction, options);
    keep_data(reduction, &test->calls, &reduction->best.calls);
    if (equation) {
        start_from_probe(reduction, inquiry, scratch);
    }
    const size_t count = reduction->best.calls.count;
    shrink(reduction);
    if (!equation && !options.fresh &&
        (!fails_afresh(reduction) ||
         (test->options.fresh && reduction->best.calls.count == count))) {
        options.fresh = true;
        set_options(reduction, options);
        keep_data(reduction, &test->calls, &reduction->best.calls);
        shrink(reduction);
    }
}

bool reduce_case(struct blamer *blamer, const struct inquiry *inquiry, struct test_case *reduced,
                 struct error *error)
{
    const double easily_seen = 0.05;
    struct reduction *reduction = calloc(1, sizeof *reduction);
    if (!reduction) {
        return error_no_memory(error);
    }
    reduction->blamer = blamer;
    reduction->cause = inquiry->cause;
    reduction->least_error = fmin(worst_error(&inquiry->outcome) / 2, easily_seen);
    reduction->refusals = count_refusals(&inquiry->outcome);
    reduction->best.api = reduction->candidate.api = inquiry->outcome.test->api;
    reduction->error = error;
    reduce(reduction, inquiry, reduced);

    call_list_clear(&reduced->calls);
    for (size_t i = 0; i < reduction->best.calls.count; i++) {
        call_list_copy(&reduced->calls, &reduction->best.calls.calls[i]);
    }
    reduced->api = reduction->best.api;
    reduced->options = reduction->best.options;
    const bool out_of_memory = reduced->calls.failed || reduction->best.calls.failed;
    const bool reduced_well = !reduction->failed && (!out_of_memory || error_no_memory(error));
    call_list_free(&reduction->best.calls);
    call_list_free(&reduction->candidate.calls);
    arena_free(&reduction->data);
    free(reduction);
    return reduced_well;
}
