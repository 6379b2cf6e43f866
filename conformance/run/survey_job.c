/* The survey as jobs: one for each group of questions. */
#include "conformance/run/survey_job.h"

#include <stdlib.h>

#include "conformance/judge/batch.h"
#include "conformance/reduce/reproducer.h"
#include "conformance/run/learn_process.h"
#include "conformance/run/schedule.h"

/*
 * Probes leave out what has its initial value. A few are drawn and thrown away first, so that the
 * harness has set those values itself, and a wrong initial value does not pass for a wrong formula.
 */
enum { WARM_UP = 12, MOST_TRIED_ALONE = 6 };

static bool plan_questions(const struct survey *survey, const struct survey_question *questions,
                           size_t count, struct batch *batch, struct slot *slots,
                           struct error *error)
{
    const bool warms =
        count > WARM_UP && !questions[0].fresh && survey_is_probe(survey, questions[0].index);
    struct test_case test = {0};
    bool going = true;
    for (size_t i = 0; going && i < count + (warms ? WARM_UP : 0); i++) {
        const size_t own = !warms ? i : i < WARM_UP ? count - 1 - i : i - WARM_UP;
        going =
            survey_case(survey, questions[own], &test, error) &&
            batch_add(batch, &test, &(struct lighter){.light = lighter_plain}, &slots[own], error);
    }
    call_list_free(&test.calls);
    return going;
}

static bool answer_job(const struct workbench *bench, struct wire *request, struct wire *reply,
                       struct error *error)
{
    const struct survey_question *questions = NULL;
    size_t count = 0;
    wire_questions(request, &questions, &count);
    struct slot *slots = arena_alloc(bench->arena, count * sizeof *slots);
    if (!questions || !slots) {
        return error_no_memory(error);
    }
    struct batch batch = {.driver = bench->driver};
    const bool answered =
        (bench->survey->api || survey_init(bench->survey, bench->driver->type->api,
                                           &bench->driver->identity.capabilities, error)) &&
        plan_questions(bench->survey, questions, count, &batch, slots, error) &&
        batch_run(&batch, error);
    for (size_t i = 0; answered && i < count; i++) {
        struct survey_answer answer = {slots[i].count, batch.observations + slots[i].first};
        wire_answers(reply, &answer, 1);
    }
    batch_free(&batch);
    return answered;
}

/* A group that was lost is tried one question at a time, only to learn which calls did it. */
struct errand {
    struct span group;
    uint32_t alone; /* how many have been tried like that, from 1; or 0 */
};

struct interview {
    struct surveyor surveyor;
    struct dispatcher dispatcher;
    struct pool *pool;
    struct run_observer *observer;
    struct survey survey;
    struct arena arena;
    const struct survey_question *questions;
    struct survey_answer *answers;
    size_t count, begun, accidents;
    struct errand slots[POOL_MAX_WORKERS];
};

static struct interview *interview_of(struct dispatcher *dispatcher)
{
    return (struct interview *)((char *)dispatcher - offsetof(struct interview, dispatcher));
}

static bool joins_group(const struct interview *interview, struct span group)
{
    const struct survey_question *first = &interview->questions[group.first];
    /* Those that need a new context are slow, and go a few at a time. */
    return first->fresh || first->twin
               ? group.count < 16
               : survey_group(&interview->survey, first->index) ==
                     survey_group(&interview->survey, first[group.count].index);
}

static worker_job *next_group(struct dispatcher *self, size_t slot, struct wire *request)
{
    struct interview *interview = interview_of(self);
    struct errand *own = &interview->slots[slot];
    if (own->alone > own->group.count || own->alone > MOST_TRIED_ALONE) {
        own->alone = 0;
    }
    if (!own->alone) {
        own->group = (struct span){(uint32_t)interview->begun, 0};
        while (interview->begun < interview->count && joins_group(interview, own->group)) {
            own->group.count++;
            interview->begun++;
        }
    }
    const struct span asked =
        own->alone ? (struct span){own->group.first + own->alone - 1, 1} : own->group;
    if (asked.count == 0) {
        return NULL;
    }
    const struct survey_question *questions = interview->questions + asked.first;
    wire_questions(request, &questions, &(size_t){asked.count});
    return answer_job;
}

static bool group_answered(struct dispatcher *self, size_t slot, struct wire *reply,
                           struct error *error)
{
    struct interview *interview = interview_of(self);
    struct errand *own = &interview->slots[slot];
    const struct span asked =
        own->alone ? (struct span){own->group.first + own->alone++ - 1, 1} : own->group;
    wire_read_into(reply, &interview->arena);
    wire_answers(reply, interview->answers + asked.first, asked.count);
    return !reply->failed || error_set(error, ERROR_SYSTEM, "cannot read a worker's answers");
}

static bool group_lost(struct dispatcher *self, size_t slot, const struct accident *accident,
                       struct error *error)
{
    struct interview *interview = interview_of(self);
    struct errand *own = &interview->slots[slot];
    if (accident->verdict == VERDICT_TIMEOUT) {
        pool_shorten_timeout(interview->pool);
    }
    if (!own->alone) {
        own->alone = interview->accidents == 0;
        return true;
    }
    struct test_case test = {0};
    const bool made = survey_case(
        &interview->survey, interview->questions[own->group.first + own->alone - 1], &test, error);
    const char *calls = made ? case_text(&test, &interview->arena) : NULL;
    const char *message =
        calls ? arena_printf(&interview->arena, "%s, in this probe of the diagnosis:\n%s",
                             accident->note, calls)
              : NULL;
    if (message && interview->observer->warn && interview->accidents++ == 0) {
        interview->observer->warn(interview->observer, message);
    }
    call_list_free(&test.calls);
    own->alone = 0;
    return message || (made && error_no_memory(error));
}

static bool ask(struct surveyor *self, const struct survey_question *questions, size_t count,
                struct survey_answer *answers, struct error *error)
{
    struct interview *interview = (struct interview *)self;
    interview->questions = questions;
    interview->answers = answers;
    interview->count = count;
    interview->begun = 0;
    for (size_t i = 0; i < count; i++) {
        answers[i] = (struct survey_answer){0};
    }
    return pool_run(interview->pool, &interview->dispatcher, error);
}

bool survey_learn(struct pool *pool, const struct run_request *request,
                  struct head_start *head_start, struct error *error)
{
    const struct capabilities capabilities = pool_identity(pool)->capabilities;
    struct interview interview = {.surveyor = {ask},
                                  .dispatcher = {next_group, group_answered, group_lost},
                                  .pool = pool,
                                  .observer = request->observer};
    const bool learnt =
        survey_init(&interview.survey, request->pool.worker.type->api, &capabilities, error) &&
        learn_in_own_process(&interview.survey, &interview.surveyor, pool, head_start,
                             request->pool.worker.model, error);
    survey_free(&interview.survey);
    arena_free(&interview.arena);
    return learnt;
}
