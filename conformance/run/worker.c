/* The life of a worker process. */
#include "conformance/run/worker.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

#include "conformance/run/interrupt.h"

/* An interrupted run does not wait for a child that has stopped reading. */
static bool send_all(int socket, const void *data, size_t size)
{
    for (size_t sent = 0; sent < size;) {
        if (interrupt_pending()) {
            return false;
        }
        const ssize_t count = send(socket, (const char *)data + sent, size - sent, MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR) {
            return false;
        }
        sent += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool message_send(int socket, enum message_kind kind, const struct wire *message)
{
    const struct message_header header = {kind, message->size};
    return send_all(socket, &header, sizeof header) &&
           send_all(socket, message->bytes, message->size);
}

static bool receive_all(int socket, void *data, size_t size)
{
    for (size_t received = 0; received < size;) {
        const ssize_t count = recv(socket, (char *)data + received, size - received, 0);
        if (count == 0 || (count < 0 && errno != EINTR)) {
            return false;
        }
        received += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool message_receive(int socket, struct wire *message)
{
    struct message_header header;
    wire_clear(message);
    if (!receive_all(socket, &header, sizeof header) ||
        !ARRAY_RESERVE(message->bytes, message->capacity, header.size)) {
        return false;
    }
    message->size = header.size;
    return receive_all(socket, message->bytes, header.size);
}

static void send_value(int socket, enum message_kind kind, void *value, size_t size)
{
    message_send(socket, kind, &(struct wire){.bytes = value, .size = size});
}

/* The driver's own type, but for a replay that shows the parent a sign of life. */
struct watched_type {
    struct driver_type type;
    const struct driver_type *own;
    atomic_uint *heartbeat;
};

static void show_life(struct driver *driver)
{
    const struct watched_type *watched = (const struct watched_type *)driver->type;
    atomic_fetch_add_explicit(watched->heartbeat, 1, memory_order_relaxed);
}

static bool watched_replay(struct driver *driver, const struct call_list *script,
                           struct observation *observations, size_t count, struct error *error)
{
    const struct watched_type *watched = (const struct watched_type *)driver->type;
    show_life(driver);
    const bool replayed = watched->own->replay(driver, script, observations, count, error);
    show_life(driver);
    return replayed;
}

/* True once the parent has no more to ask. */
static bool serve_requests(const struct workbench *bench, int socket, struct error *error)
{
    struct wire request = {0}, reply = {0};
    bool served = true;
    while (served && message_receive(socket, &request)) {
        worker_job *job = NULL;
        arena_clear(bench->arena);
        wire_read_into(&request, bench->arena);
        WIRE_VALUE(&request, job);
        wire_clear(&reply);
        served = job(bench, &request, &reply, error) && (!reply.failed || error_no_memory(error));
        if (served) {
            message_send(socket, MESSAGE_REPLY, &reply);
        }
    }
    wire_free(&request);
    wire_free(&reply);
    return served;
}

/* It frees nothing: the process ends next, and the run waits for that. */
static bool serve_driver(const struct worker_setup *setup, struct driver *driver, int socket,
                         struct error *error)
{
    if (setup->capabilities) {
        *setup->capabilities = driver->identity.capabilities;
    }
    const struct baseline_target target = {driver->identity.renderer, driver->identity.version};
    struct baseline *baseline = NULL;
    if (setup->baseline && !(baseline = baseline_narrow(setup->baseline, target, error))) {
        return false;
    }
    struct arena arena = {0};
    struct survey survey = {0};
    const struct workbench bench = {driver, examiner_new(driver, baseline, setup->model),
                                    setup->source, &survey, &arena};
    if (!bench.examiner) {
        return error_no_memory(error);
    }
    send_value(socket, MESSAGE_READY, &driver->identity, sizeof driver->identity);
    return serve_requests(&bench, socket, error);
}

static void settle_in(const struct worker_setup *setup)
{
    /* A driver's chatter must reach the terminal, and stay out of TAP and the other protocols. */
    signal(SIGTTOU, SIG_IGN);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    if (setup->model) {
        mprotect(setup->model, sizeof *setup->model, PROT_READ);
    }
    if (!setup->core_dumps) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0});
    }
}

void worker_main(const struct worker_setup *setup, int socket, atomic_uint *heartbeat)
{
    settle_in(setup);
    struct error error = {0};
    struct driver *driver = setup->type->open(setup->type, &setup->options, &error);
    if (driver) {
        driver->show_life = show_life;
        struct watched_type watched = {*driver->type, driver->type, heartbeat};
        watched.type.replay = watched_replay;
        driver->type = &watched.type;
        if (serve_driver(setup, driver, socket, &error)) {
            driver->type = watched.own;
            driver->type->close(driver);
            fflush(stdout);
            _exit(EXIT_SUCCESS);
        }
    }
    send_value(socket, MESSAGE_ERROR, &error, sizeof error);
    _exit(EXIT_FAILURE);
}
