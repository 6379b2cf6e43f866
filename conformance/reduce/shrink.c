/* Delta debugging of calls, and rounding of their numbers. */
#include "conformance/reduce/shrink.h"

#include <math.h>

#include "conformance/judge/judge.h"
#include "conformance/util/round.h"

enum { MOST_PAIRED_CALLS = 40, LONGEST_VECTOR_SET = 32 };

/* Both lists share the data of the original calls, and of `data`. */
struct shrinker {
    struct oracle *oracle;
    struct call_list best;
    struct test_case candidate;
    struct arena data;
    bool stopped, failed;
    struct error *error;
};

static bool try_candidate(struct shrinker *shrinker)
{
    if (shrinker->stopped) {
        return false;
    }
    enum ruling ruling = RULING_ERROR;
    if (shrinker->candidate.calls.failed) {
        error_no_memory(shrinker->error);
    } else {
        ruling = shrinker->oracle->rule(shrinker->oracle, &shrinker->candidate, shrinker->error);
    }
    shrinker->failed = ruling == RULING_ERROR;
    shrinker->stopped = shrinker->failed || ruling == RULING_ENOUGH;
    if (ruling == RULING_ACCEPT) {
        const struct call_list former = shrinker->best;
        shrinker->best = shrinker->candidate.calls;
        shrinker->candidate.calls = former;
    }
    return ruling == RULING_ACCEPT;
}

/* Copies the best case without the calls in [first, end), and without the one at `also`. */
static void start_candidate(struct shrinker *shrinker, size_t first, size_t end, size_t also)
{
    call_list_clear(&shrinker->candidate.calls);
    for (size_t i = 0; i < shrinker->best.count; i++) {
        if ((i < first || i >= end) && i != also) {
            call_list_share(&shrinker->candidate.calls, &shrinker->best.calls[i]);
        }
    }
}

static bool try_without(struct shrinker *shrinker, size_t first, size_t end, size_t also)
{
    start_candidate(shrinker, first, end, also);
    return try_candidate(shrinker);
}

/* Runs of calls, from long to short. */
static void delete_runs(struct shrinker *shrinker, size_t longest)
{
    const struct call_list *calls = &shrinker->best;
    for (size_t length = longest; length > 0; length = length > 4 ? length / 2 : length - 1) {
        const size_t stride = length > 4 ? length : 1;
        for (size_t end = calls->count; end >= length && !shrinker->stopped;) {
            end -= try_without(shrinker, end - length, end, SIZE_MAX) ? length : stride;
        }
    }
}

/* Push and pop, or the two ends of a list, can only go together. */
static void delete_pairs(struct shrinker *shrinker)
{
    const struct call_list *calls = &shrinker->best;
    for (size_t i = 0; calls->count <= MOST_PAIRED_CALLS && i < calls->count; i++) {
        for (size_t j = i + 2; j < calls->count; j++) {
            j -= try_without(shrinker, i, i + 1, j) ? j - i - 1 : 0;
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

static bool try_numbers(struct shrinker *shrinker, size_t index, const struct numbers *numbers)
{
    start_candidate(shrinker, 0, 0, SIZE_MAX);
    if (shrinker->candidate.calls.failed) {
        return try_candidate(shrinker);
    }
    struct call *call = &shrinker->candidate.calls.calls[index];
    const size_t size = value_size(call->data_type);
    unsigned char *data = call->data ? arena_alloc(&shrinker->data, numbers->count * size) : NULL;
    shrinker->candidate.calls.failed = call->data && !data;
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
    return try_candidate(shrinker);
}

static bool try_rounding(struct shrinker *shrinker, size_t index, size_t first, size_t end,
                         int roundness)
{
    struct numbers numbers = numbers_of(&shrinker->best.calls[index]);
    bool changed = false;
    for (size_t i = first; i < end; i++) {
        const double rounded = round_to_digits(numbers.values[i], roundness);
        changed |= (float)rounded != (float)numbers.values[i];
        numbers.values[i] = rounded;
    }
    return !changed || try_numbers(shrinker, index, &numbers);
}

static bool try_filling(struct shrinker *shrinker, size_t index, size_t first, size_t end,
                        double value)
{
    struct numbers numbers = numbers_of(&shrinker->best.calls[index]);
    bool changed = false;
    for (size_t i = first; i < end; i++) {
        changed |= numbers.values[i] != value;
        numbers.values[i] = value;
    }
    return !changed || try_numbers(shrinker, index, &numbers);
}

static bool try_white(struct shrinker *shrinker, size_t index, size_t first, size_t end)
{
    const struct numbers numbers = numbers_of(&shrinker->best.calls[index]);
    bool like_a_color = end - first == RGBA;
    for (size_t i = first; i < end; i++) {
        like_a_color &= numbers.values[i] > 0 && numbers.values[i] <= 1;
    }
    return like_a_color && try_filling(shrinker, index, first, end, 1);
}

static void round_span(struct shrinker *shrinker, size_t index, size_t first, size_t end)
{
    enum { MOST_DIGITS = 4 };
    if (try_white(shrinker, index, first, end) || try_rounding(shrinker, index, first, end, 0) ||
        (end - first > 1 && try_rounding(shrinker, index, first, end, 1))) {
        return;
    }
    for (size_t i = first; i < end; i++) {
        int roundness = 1;
        while (roundness <= MOST_DIGITS && !try_rounding(shrinker, index, i, i + 1, roundness)) {
            roundness++;
        }
    }
}

/* A structure is taken member by member. One that is zero need not be written. */
static void round_call(struct shrinker *shrinker, size_t index)
{
    const struct call *call = &shrinker->best.calls[index];
    const size_t count = numbers_of(call).count;
    const struct field *field = NULL;
    for (int i = 0; i < call->info->parameter_count && !field; i++) {
        field = call->info->parameters[i].fields;
    }
    if (!field) {
        round_span(shrinker, index, 0, count);
        return;
    }
    for (size_t first = 0, end = 0; field->name && first < count; first = end, field++) {
        end = first + (size_t)field->count;
        if (is_real(field->type) && !try_filling(shrinker, index, first, end, 0)) {
            round_span(shrinker, index, first, end);
        }
    }
}

static void shrink(struct shrinker *shrinker, bool plain)
{
    delete_runs(shrinker, plain ? 1 : shrinker->best.count / 2 + 1);
    if (!plain) {
        delete_pairs(shrinker);
    }
    for (size_t i = 0; i < shrinker->best.count && !shrinker->stopped; i++) {
        round_call(shrinker, i);
    }
    delete_runs(shrinker, plain ? 1 : 4);
}

bool shrink_case(struct test_case *test, struct oracle *oracle, bool plain, struct error *error)
{
    struct shrinker shrinker = {.oracle = oracle,
                                .candidate = {.api = test->api, .options = test->options},
                                .error = error};
    struct call_list result = {0};
    for (size_t i = 0; i < test->calls.count; i++) {
        call_list_share(&shrinker.best, &test->calls.calls[i]);
    }
    if (!shrinker.best.failed) {
        shrink(&shrinker, plain);
    }
    call_list_append(&result, &shrinker.best);
    const bool shrunk = !shrinker.failed && (!result.failed || error_no_memory(error));
    call_list_free(&test->calls);
    test->calls = result;
    call_list_free(&shrinker.best);
    call_list_free(&shrinker.candidate.calls);
    arena_free(&shrinker.data);
    return shrunk;
}
