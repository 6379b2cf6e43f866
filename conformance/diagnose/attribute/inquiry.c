/* Runs the trials of many inquiries together. */
#include "conformance/diagnose/attribute/inquiry.h"

void inquiry_open(struct inquiry *inquiry, const struct outcome *outcome, size_t sample)
{
    inquiry->outcome = *outcome;
    inquiry->cause =
        (struct cause){.term = TERM_STATE, .sample = sample, .call = outcome->samples[sample].call};
    inquiry->next = NULL;
    inquiry->lead = (struct lead){0};
    inquiry->vertex = outcome->samples[sample].vertex;
    inquiry_clear(inquiry);
}

void inquiry_clear(struct inquiry *inquiry)
{
    for (size_t i = 0; i < MOST_TRIALS; i++) {
        struct inquiry_trial *trial = &inquiry->trials[i];
        trial->asked = trial->weighs = false;
        trial->scope = TRIAL_ANY_VERTEX;
    }
}

void inquiry_ask(struct inquiry *inquiry, const struct inquirer *inquirer, size_t trial,
                 const struct probe *probe)
{
    struct inquiry_trial *asked = &inquiry->trials[trial];
    probe_to_case(probe, inquiry->outcome.test->api, inquirer->account.capabilities, &asked->test);
    initial_values_prepend(&asked->test, ALL_INITIAL_VALUES);
    asked->scope = TRIAL_PROBE;
    asked->asked = true;
}

bool inquiry_ask_case(struct inquiry *inquiry, size_t trial, unsigned initial_values,
                      bool (*omits)(const struct inquiry *inquiry, size_t call))
{
    const struct test_case *test = inquiry->outcome.test;
    struct inquiry_trial *asked = &inquiry->trials[trial];
    asked->test.api = test->api;
    asked->test.options = test->options;
    asked->test.stated_count = 0;
    asked->scope = TRIAL_SUBJECT;
    call_list_clear(&asked->test.calls);
    for (size_t i = 0; i < test->calls.count; i++) {
        if (!omits || !omits(inquiry, i)) {
            call_list_share(&asked->test.calls, &test->calls.calls[i]);
        }
    }
    asked->asked = (!omits || asked->test.calls.count < test->calls.count) &&
                   initial_values_prepend(&asked->test, initial_values);
    return asked->asked;
}

void inquiry_conclude(struct inquiry *inquiry, enum cause_kind kind, enum term term)
{
    inquiry->cause.kind = kind;
    inquiry->cause.term = term;
    inquiry->next = NULL;
}

bool inquiry_blame(struct inquiry *inquiry, const struct model *model, deviation_set deviations)
{
    if (deviations) {
        inquiry->cause.deviation = set_first(deviations);
        inquiry->cause.tentative = false;
        inquiry_conclude(inquiry, CAUSE_DEVIATION, model->deviations[set_first(deviations)].term);
    }
    return deviations != 0;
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

static bool judge_trial(struct inquirer *inquirer, struct inquiry *inquiry,
                        struct inquiry_trial *trial, struct error *error)
{
    const struct outcome outcome = batch_outcome(&inquirer->batch, &trial->test, &trial->slot);
    struct account *account = &inquirer->account;
    const bool about_color = sample_is_color(inquiry_sample(inquiry));
    const bool fails = judge_fails(&outcome);
    /* A probe can be right by two wrongs, as when both the due colour and the driver's are white.
     */
    const enum account_mode mode = !fails          ? ACCOUNT_ALL
                                   : trial->weighs ? ACCOUNT_FAILURES
                                                   : ACCOUNT_TRIAL;
    trial->needed = 0;
    if (!fails && (trial->scope != TRIAL_PROBE || !inquiry->lead.suspects)) {
        return true;
    }
    if (!account_for(account, inquirer->model, inquirer->use, &outcome, mode, error)) {
        return false;
    }
    trial->needed = account->needed;
    trial->wrong = account->contradicted & inquirer->model->formulas;
    for (size_t i = 0; i < outcome.count; i++) {
        const struct sample *sample = &outcome.samples[i];
        account->unexplained[i] &=
            (trial->scope != TRIAL_SUBJECT || sample->vertex == inquiry->vertex) &&
            (about_color ? sample_is_color(sample) : sample->kind == SAMPLE_ERROR);
        trial->wrong |= account->unexplained[i];
    }
    if (!trial->wrong || trial->scope != TRIAL_NEW_SUBJECT) {
        return true;
    }
    inquiry->vertex = outcome.samples[judge_worst_among(&outcome, account->unexplained)].vertex;
    return probe_from_case(&inquiry->subject, &trial->test, account->capabilities, inquiry->vertex,
                           &account->predicted, error);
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
