/* Forks the learner, and passes its questions on to the surveyor. */
#include "conformance/run/learn_process.h"

#include <poll.h>
#include <unistd.h>

#include "conformance/run/child.h"
#include "conformance/run/interrupt.h"

/* A question waits for the batches that have been begun, so none is begun if one is about to come.
 */
enum { PATIENCE_MS = 20 };

/* In the learner's process. Its surveyor asks the parent. */
struct relay {
    struct surveyor surveyor;
    int socket;
    struct wire message;
    struct arena answers;
};

static bool ask_parent(struct surveyor *self, const struct survey_question *questions, size_t count,
                       struct survey_answer *answers, struct error *error)
{
    struct relay *relay = (struct relay *)self;
    struct wire *message = &relay->message;
    wire_clear(message);
    wire_questions(message, &questions, &count);
    if (message->failed || !message_send(relay->socket, MESSAGE_REQUEST, message) ||
        !message_receive(relay->socket, message)) {
        return error_set(error, ERROR_SYSTEM, "the diagnosis cannot reach the driver");
    }
    wire_read_into(message, &relay->answers);
    wire_answers(message, answers, count);
    return !message->failed || error_no_memory(error);
}

static _Noreturn void learner_main(const struct survey *survey, struct model *model, int socket)
{
    struct relay relay = {.surveyor = {ask_parent}, .socket = socket};
    struct error error = {0};
    const bool learnt = learn_model(survey, &relay.surveyor, model, &error);
    wire_clear(&relay.message);
    WIRE_VALUE(&relay.message, error);
    message_send(socket, learnt ? MESSAGE_REPLY : MESSAGE_ERROR, &relay.message);
    _exit(0);
}

/* A failure to send shows later, as the end of the learner. */
static bool answer(struct child *child, struct surveyor *surveyor, struct error *error)
{
    struct arena arena = {0};
    struct wire *message = &child->message;
    const struct survey_question *questions = NULL;
    size_t count = 0;
    wire_read_into(message, &arena);
    wire_questions(message, &questions, &count);
    struct survey_answer *answers = arena_alloc(&arena, (count + 1) * sizeof *answers);
    const bool asked = answers && !message->failed
                           ? surveyor->ask(surveyor, questions, count, answers, error)
                           : error_no_memory(error);
    wire_clear(message);
    if (asked) {
        wire_answers(message, answers, count);
        message_send(child->socket, MESSAGE_REPLY, message);
    }
    arena_free(&arena);
    return asked;
}

static bool serve(struct child *child, struct surveyor *surveyor, struct pool *pool,
                  struct head_start *head_start, struct error *error)
{
    while (!interrupt_pending()) {
        if (poll(&(struct pollfd){.fd = child->socket, .events = POLLIN}, 1, PATIENCE_MS) == 0 &&
            !head_start_run(head_start, pool, child->socket, error)) {
            return false;
        }
        const enum arrival arrival = child_receive(child);
        if (arrival == ARRIVAL_NOTHING) {
            continue;
        }
        if (arrival == ARRIVAL_END) {
            return error_set(error, ERROR_SYSTEM, "the process of the diagnosis ended too early");
        }
        if (child->header.kind == MESSAGE_ERROR) {
            WIRE_VALUE(&child->message, *error);
            return false;
        }
        if (child->header.kind == MESSAGE_REPLY) {
            return true;
        }
        if (!answer(child, surveyor, error)) {
            return false;
        }
    }
    return true;
}

bool learn_in_own_process(const struct survey *survey, struct surveyor *surveyor, struct pool *pool,
                          struct head_start *head_start, struct model *model, struct error *error)
{
    struct child child = {0};
    if (!child_fork(&child, error)) {
        return false;
    }
    if (child.pid == 0) {
        learner_main(survey, model, child.socket);
    }
    const bool served = serve(&child, surveyor, pool, head_start, error);
    child_end(&child, 0);
    return served;
}
