/* Keeps the workers busy. */
#include "conformance/run/pool.h"

#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "conformance/run/child.h"
#include "conformance/run/interrupt.h"
#include "conformance/run/watchdog.h"

/* Seconds. Closing takes time because a driver may still be writing its shader cache. */
enum { LEAST_TIME_TO_OPEN = 60, TIME_TO_CLOSE = 3 };

enum slot_state { SLOT_IDLE, SLOT_OPENING, SLOT_WORKING };

struct slot {
    enum slot_state state;
    struct child child;
    struct watchdog watchdog;
    struct wire request;
};

struct pool {
    struct pool_options options;
    struct dispatcher *dispatcher;
    struct driver_identity identity;
    bool identified;
    double timeout;
    double longest_silence; /* that ended well */
    struct slot slots[];
};

struct pool *pool_new(const struct pool_options *options, struct error *error)
{
    struct pool *pool = calloc(1, sizeof *pool + options->size * sizeof pool->slots[0]);
    if (!pool) {
        error_no_memory(error);
        return NULL;
    }
    pool->options = *options;
    pool->timeout = options->timeout;
    const struct driver_type *type = options->worker.type;
    if (type->start && !type->start(&options->worker.options, error)) {
        free(pool);
        return NULL;
    }
    return pool;
}

void pool_free(struct pool *pool)
{
    if (!pool) {
        return;
    }
    for (size_t i = 0; i < pool->options.size; i++) {
        if (pool->slots[i].child.pid) {
            child_dismiss(&pool->slots[i].child);
        }
    }
    const double deadline = monotonic_seconds() + TIME_TO_CLOSE;
    for (size_t i = 0; i < pool->options.size; i++) {
        struct slot *slot = &pool->slots[i];
        if (slot->child.pid) {
            child_end(&slot->child, slot->state == SLOT_IDLE ? deadline : 0);
        }
        wire_free(&slot->request);
    }
    if (pool->options.worker.type->stop) {
        pool->options.worker.type->stop();
    }
    free(pool);
}

void pool_retire(struct pool *pool, size_t slot)
{
    struct child *child = &pool->slots[slot].child;
    if (child->pid) {
        child_dismiss(child);
        child_end(child, monotonic_seconds() + TIME_TO_CLOSE);
    }
}

void pool_shorten_timeout(struct pool *pool)
{
    const double asked = pool->options.timeout;
    pool->timeout = fmin(asked, fmax(asked / 5, 5 * pool->longest_silence));
}

const struct driver_identity *pool_identity(const struct pool *pool)
{
    return pool->identified ? &pool->identity : NULL;
}

static void enter_state(struct slot *slot, enum slot_state state)
{
    slot->state = state;
    watchdog_reset(&slot->watchdog, slot->child.pid, atomic_load(slot->child.heartbeat));
}

/* A failure to send shows later, as the end of the worker. */
static void send_request(struct slot *slot)
{
    enter_state(slot, SLOT_WORKING);
    message_send(slot->child.socket, MESSAGE_REQUEST, &slot->request);
}

static bool find_work(struct pool *pool, size_t index, struct error *error)
{
    struct slot *slot = &pool->slots[index];
    worker_job *job = NULL;
    wire_clear(&slot->request);
    WIRE_VALUE(&slot->request, job);
    job = pool->dispatcher->next(pool->dispatcher, index, &slot->request);
    if (!job) {
        return true;
    }
    if (slot->request.failed) {
        return error_no_memory(error);
    }
    memcpy(slot->request.bytes, &job, sizeof job);
    if (slot->child.pid) {
        send_request(slot);
        return true;
    }
    if (!child_fork(&slot->child, error)) {
        return false;
    }
    if (slot->child.pid == 0) {
        worker_main(&pool->options.worker, slot->child.socket, slot->child.heartbeat);
    }
    enter_state(slot, SLOT_OPENING);
    return true;
}

static const char *signal_name(int number)
{
    static const char *const names[] = {
        [SIGABRT] = "SIGABRT", [SIGBUS] = "SIGBUS",   [SIGFPE] = "SIGFPE",   [SIGILL] = "SIGILL",
        [SIGKILL] = "SIGKILL", [SIGPIPE] = "SIGPIPE", [SIGSEGV] = "SIGSEGV", [SIGSYS] = "SIGSYS",
        [SIGTERM] = "SIGTERM", [SIGTRAP] = "SIGTRAP",
    };
    return (size_t)number < COUNT_OF(names) && names[number] ? names[number] : "a signal";
}

static bool report_accident(struct pool *pool, size_t index, const struct accident *accident,
                            struct error *error)
{
    const enum slot_state state = pool->slots[index].state;
    pool->slots[index].state = SLOT_IDLE;
    if (state == SLOT_OPENING) {
        return error_set(error, ERROR_DRIVER, "the %s driver did not survive being opened: %s",
                         pool->options.worker.type->name, accident->note);
    }
    return pool->dispatcher->lost(pool->dispatcher, index, accident, error);
}

static bool handle_death(struct pool *pool, size_t index, struct error *error)
{
    struct accident accident = {.verdict = VERDICT_CRASH};
    const int status = child_end(&pool->slots[index].child, monotonic_seconds() + TIME_TO_CLOSE);
    if (WIFSIGNALED(status)) {
        snprintf(accident.note, sizeof accident.note, "killed by %s (%s)",
                 signal_name(WTERMSIG(status)), strsignal(WTERMSIG(status)));
    } else {
        snprintf(accident.note, sizeof accident.note, "the process exited with status %d",
                 WEXITSTATUS(status));
    }
    return report_accident(pool, index, &accident, error);
}

/* A driver that fails in mid-run, by losing its device or a helper process, has crashed. */
static bool handle_failure(struct pool *pool, size_t index, struct error *error)
{
    struct slot *slot = &pool->slots[index];
    struct error failure = {.kind = ERROR_DRIVER};
    WIRE_VALUE(&slot->child.message, failure);
    child_end(&slot->child, 0);
    if (slot->state == SLOT_OPENING || failure.kind != ERROR_DRIVER) {
        *error = failure;
        error->kind = failure.kind == ERROR_LINK ? ERROR_DRIVER : failure.kind;
        return false;
    }
    struct accident accident = {.verdict = VERDICT_CRASH};
    snprintf(accident.note, sizeof accident.note, "%.*s", (int)sizeof accident.note - 1,
             failure.message);
    return report_accident(pool, index, &accident, error);
}

static bool handle_message(struct pool *pool, size_t index, struct error *error)
{
    struct slot *slot = &pool->slots[index];
    switch (slot->child.header.kind) {
    case MESSAGE_READY:
        WIRE_VALUE(&slot->child.message, pool->identity);
        pool->identified = true;
        send_request(slot);
        return true;
    case MESSAGE_REPLY:
        pool->longest_silence = fmax(pool->longest_silence, slot->watchdog.silence);
        slot->state = SLOT_IDLE;
        return pool->dispatcher->done(pool->dispatcher, index, &slot->child.message, error);
    default:
        return handle_failure(pool, index, error);
    }
}

static bool check_for_hang(struct pool *pool, size_t index, struct error *error)
{
    struct slot *slot = &pool->slots[index];
    const double silence = slot->watchdog.silence;
    watchdog_check(&slot->watchdog, slot->child.pid, atomic_load(slot->child.heartbeat));
    if (slot->watchdog.silence < silence) {
        pool->longest_silence = fmax(pool->longest_silence, silence);
    }
    const double asked = pool->options.timeout;
    if (slot->watchdog.silence <
        (slot->state == SLOT_OPENING ? fmax(asked, LEAST_TIME_TO_OPEN) : pool->timeout)) {
        return true;
    }
    child_end(&slot->child, 0);
    const struct accident accident = {VERDICT_TIMEOUT, "the driver did not answer in time"};
    return report_accident(pool, index, &accident, error);
}

static bool attend(struct pool *pool, size_t index, bool readable, struct error *error)
{
    struct slot *slot = &pool->slots[index];
    const bool due = monotonic_seconds() - slot->watchdog.checked_at >= 1e-3 * WATCHDOG_TICK_MS;
    /* A process that the driver forked can hold the socket open after the worker's death. */
    const bool ended = due && child_has_ended(&slot->child);
    const enum arrival arrival = readable || ended ? child_receive(&slot->child) : ARRIVAL_NOTHING;
    if (arrival == ARRIVAL_MESSAGE) {
        return handle_message(pool, index, error);
    }
    if (arrival == ARRIVAL_END || ended) {
        return handle_death(pool, index, error);
    }
    return !due || check_for_hang(pool, index, error);
}

bool pool_run(struct pool *pool, struct dispatcher *dispatcher, struct error *error)
{
    pool->dispatcher = dispatcher;
    while (!interrupt_pending()) {
        struct pollfd sockets[POOL_MAX_WORKERS];
        bool busy = false;
        for (size_t i = 0; i < pool->options.size; i++) {
            const struct slot *slot = &pool->slots[i];
            if (slot->state == SLOT_IDLE && !find_work(pool, i, error)) {
                return false;
            }
            sockets[i] = (struct pollfd){
                .fd = slot->state == SLOT_IDLE ? -1 : slot->child.socket,
                .events = POLLIN,
            };
            busy = busy || slot->state != SLOT_IDLE;
        }
        if (!busy) {
            break;
        }
        poll(sockets, pool->options.size, WATCHDOG_TICK_MS);
        for (size_t i = 0; i < pool->options.size && !interrupt_pending(); i++) {
            if (sockets[i].fd >= 0 && !attend(pool, i, sockets[i].revents != 0, error)) {
                return false;
            }
        }
    }
    return true;
}
