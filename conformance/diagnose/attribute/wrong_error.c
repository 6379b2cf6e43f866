/* Finds the call behind a wrong error code, which is read only later. */
#include "conformance/diagnose/attribute/inquiry.h"

#include "conformance/diagnose/attribute/call_names.h"

/* The case's calls before `end`, but for one. */
static void shorten(const struct test_case *test, size_t end, size_t omitted, struct test_case *out)
{
    out->api = test->api;
    out->options = test->options;
    out->options.must_draw = false;
    out->stated_count = 0;
    call_list_clear(&out->calls);
    for (size_t i = 0; i < end; i++) {
        if (i != omitted) {
            call_list_share(&out->calls, &test->calls.calls[i]);
        }
    }
}

static size_t length_of_trial(const struct inquiry *inquiry, size_t trial)
{
    const size_t span = inquiry->guilty - inquiry->innocent;
    return inquiry->innocent +
           (span > MOST_TRIALS ? (trial + 1) * span / (MOST_TRIALS + 1) : trial + 1);
}

static void read_beginnings(struct inquiry *inquiry, const struct inquirer *inquirer);

static void try_beginnings(struct inquiry *inquiry)
{
    inquiry->cause.call = inquiry->guilty - 1;
    inquiry->next = inquiry->guilty - inquiry->innocent > 1 ? read_beginnings : NULL;
    for (size_t i = 0; i < MOST_TRIALS; i++) {
        const size_t length = length_of_trial(inquiry, i);
        inquiry->trials[i].asked = length < inquiry->guilty;
        if (inquiry->trials[i].asked) {
            shorten(inquiry->outcome.test, length, SIZE_MAX, &inquiry->trials[i].test);
        }
    }
}

/* The first call of the `n`th function that may be left out, or else inquiry.guilty. */
static size_t nth_suspect(const struct inquiry *inquiry, size_t n)
{
    const struct call *calls = inquiry->outcome.test->calls.calls;
    for (size_t i = inquiry->innocent + 1; i + 1 < inquiry->guilty; i++) {
        size_t first = inquiry->innocent;
        while (calls[first].info != calls[i].info) {
            first++;
        }
        if (first == i && !call_is_bracket(&calls[i]) && n-- == 0) {
            return i;
        }
    }
    return inquiry->guilty;
}

enum { CLOSER_ALONE = MOST_TRIALS - 1 };

static void read_omissions(struct inquiry *inquiry, const struct inquirer *inquirer)
{
    (void)inquirer;
    for (size_t i = MOST_TRIALS; i-- > 0;) {
        if (inquiry->trials[i].asked && !inquiry->trials[i].wrong) {
            inquiry->cause.call = i == CLOSER_ALONE ? inquiry->innocent : nth_suspect(inquiry, i);
        }
    }
    inquiry->next = NULL;
}

/* Where one function both opens and closes, as glRenderMode does, its last call is tried alone. */
static void try_omissions(struct inquiry *inquiry)
{
    const struct call *calls = inquiry->outcome.test->calls.calls;
    const size_t last = inquiry->guilty - 1;
    for (size_t i = 0; i < MOST_TRIALS; i++) {
        struct inquiry_trial *trial = &inquiry->trials[i];
        const size_t suspect = nth_suspect(inquiry, i);
        trial->asked =
            i == CLOSER_ALONE ? calls[inquiry->innocent].info == calls[last].info : suspect < last;
        shorten(inquiry->outcome.test, trial->asked ? inquiry->innocent : 0, SIZE_MAX,
                &trial->test);
        for (size_t k = inquiry->innocent; trial->asked && k <= last; k++) {
            if (i == CLOSER_ALONE ? k == last : calls[k].info != calls[suspect].info) {
                call_list_share(&trial->test.calls, &calls[k]);
            }
        }
    }
    inquiry->next = read_omissions;
}

/* A case cannot end between glBegin and glEnd, so the calls there are left out in turn. */
static void read_beginnings(struct inquiry *inquiry, const struct inquirer *inquirer)
{
    (void)inquirer;
    size_t innocent = inquiry->innocent, guilty = inquiry->guilty;
    for (size_t i = 0; i < MOST_TRIALS && length_of_trial(inquiry, i) < guilty; i++) {
        if (inquiry->trials[i].asked) {
            *(inquiry->trials[i].wrong ? &guilty : &innocent) = length_of_trial(inquiry, i);
        }
    }
    const bool narrowed = guilty - innocent < inquiry->guilty - inquiry->innocent;
    inquiry->innocent = innocent;
    inquiry->guilty = guilty;
    try_beginnings(inquiry);
    if (!narrowed) {
        try_omissions(inquiry);
    }
}

static size_t count_errors_due(const struct sample *samples, size_t count, size_t last_call)
{
    size_t due = 0;
    for (size_t i = 0; i < count; i++) {
        due += samples[i].kind == SAMPLE_ERROR && samples[i].call <= last_call &&
               samples[i].expected[0].value != 0;
    }
    return due;
}

/* The call that should have raised it is the one without which no error is due. */
static void find_refused_call(struct inquiry *inquiry, struct account *account)
{
    enum { FARTHEST = 24 };
    const struct outcome *outcome = &inquiry->outcome;
    struct test_case *shorter = &inquiry->trials[0].test;
    const size_t last = inquiry->cause.call,
                 due = count_errors_due(outcome->samples, outcome->count, last);
    struct error ignored;
    for (size_t back = 0; back <= last && back < FARTHEST; back++) {
        const struct call *call = &outcome->test->calls.calls[last - back];
        shorten(outcome->test, last + 1, last - back, shorter);
        if (call->info->parameter_count > 0 &&
            predict_samples(shorter, account->capabilities,
                            &(struct lighter){.light = lighter_plain}, &account->predicted,
                            &ignored) &&
            count_errors_due(account->predicted.samples, account->predicted.count, last) < due) {
            inquiry->cause.call = last - back;
            return;
        }
    }
}

bool inquire_into_error(struct inquiry *inquiry, struct inquirer *inquirer, struct error *error)
{
    const struct outcome *outcome = &inquiry->outcome;
    inquiry->cause.kind = CAUSE_ERROR;
    if (inquiry->cause.call >= outcome->test->calls.count) {
        return true;
    }
    if (outcome->samples[inquiry->cause.sample].expected[0].value != 0) {
        find_refused_call(inquiry, &inquirer->account);
    } else {
        inquiry->innocent = 0;
        inquiry->guilty = inquiry->cause.call + 1;
        try_beginnings(inquiry);
    }
    return !inquiry->trials[0].test.calls.failed || error_no_memory(error);
}
