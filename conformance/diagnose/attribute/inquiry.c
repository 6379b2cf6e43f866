/* Runs the trials of many inquiries together. */
#include "conformance/diagnose/attribute/inquiry.h"

void inquiry_open(struct inquiry *inquiry, const struct outcome *outcome, size_t sample)
{
    inquiry->outcome = *outcome;
    inquiry->cause =
        (struct cause){.term = TERM_STATE, .sample = sample, .call = outcome->samples[sample].call};
    inquiry->next = NULL;
    inquiry->quirky = inquiry->asked_vertices = false;
    for (size_t i = 0; i < MOST_TRIALS; i++) {
        inquiry->trials[i].asked = inquiry->trials[i].whole = false;
    }
}

/* A trial whose calls make no sense is not asked. */
static bool add_trial(struct inquirer *inquirer, struct inquiry_trial *trial, struct error *error)
{
    struct lighter lighter = {.light = lighter_plain};
    struct error refusal;

    if (trial->test.calls.failed) {
        return error_no_memory(error);
    }
    trial->asked = batch_add(&inquirer->batch, &trial->test, &lighter, &trial->slot, &refusal);
    if (!trial->asked && refusal.kind != ERROR_INPUT) {
        *error = refusal;
        return false;
    }
    trial->asked = trial->asked && !trial->slot.skipped[0];
    return true;
}

static bool judge_trial(struct inquirer *inquirer, const struct inquiry *inquiry,
                        struct inquiry_trial *trial, struct error *error)
{
    const struct outcome outcome = batch_outcome(&inquirer->batch, &trial->test, &trial->slot);
    const struct sample *subject = &inquiry->outcome.samples[inquiry->cause.sample];
    const bool about_color = sample_is_color(subject);
    if (!judge_fails(&outcome)) {
        return true;
    }
    if (!account_for(&inquirer->account, inquirer->model, inquirer->use, &outcome, ACCOUNT_TRIAL,
                     error)) {
        return false;
    }
    for (size_t i = 0; i < outcome.count; i++) {
        const struct sample *sample = &outcome.samples[i];
        trial->wrong |= inquirer->account.unexplained[i] &&
                        (!trial->whole || sample->vertex == subject->vertex) &&
                        (about_color ? sample_is_color(sample) : sample->kind == SAMPLE_ERROR);
    }
    return true;
}

static bool take_step(struct inquirer *inquirer, struct inquiry *const *inquiries, size_t count,
                      struct error *error)
{
    bool going = true;
    batch_clear(&inquirer->batch);
    for (size_t i = 0; going && i < count * MOST_TRIALS; i++) {
        struct inquiry *inquiry = inquiries[i / MOST_TRIALS];
        struct inquiry_trial *trial = &inquiry->trials[i % MOST_TRIALS];
        trial->wrong = false;
        going = !inquiry->next || !trial->asked || add_trial(inquirer, trial, error);
    }
    going = going && batch_run(&inquirer->batch, error);
    for (size_t i = 0; going && i < count * MOST_TRIALS; i++) {
        struct inquiry *inquiry = inquiries[i / MOST_TRIALS];
        struct inquiry_trial *trial = &inquiry->trials[i % MOST_TRIALS];
        going = !inquiry->next || !trial->asked || judge_trial(inquirer, inquiry, trial, error);
    }
    return going;
}

bool inquiries_pursue(struct inquirer *inquirer, struct inquiry *const *inquiries, size_t count,
                      struct error *error)
{
    for (bool open = count > 0; open;) {
        if (!take_step(inquirer, inquiries, count, error)) {
            return false;
        }
        open = false;
        for (size_t i = 0; i < count; i++) {
            if (inquiries[i]->next) {
                inquiries[i]->next(inquiries[i], inquirer);
            }
            open |= inquiries[i]->next != NULL;
        }
    }
    return true;
}

void inquiry_free(struct inquiry *inquiry)
{
    for (size_t i = 0; i < MOST_TRIALS; i++) {
        call_list_free(&inquiry->trials[i].test.calls);
    }
}

void inquirer_free(struct inquirer *inquirer)
{
    batch_free(&inquirer->batch);
    account_free(&inquirer->account);
}
