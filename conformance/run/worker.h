/* A process that opens the driver and does jobs on it, so that its parent survives the driver. */
#ifndef RUN_WORKER_H
#define RUN_WORKER_H

#include <stdatomic.h>

#include "conformance/drivers/driver.h"
#include "conformance/run/examine.h"
#include "conformance/run/wire.h"

/* What a worker inherits from its parent. */
struct worker_setup {
    const struct driver_type *type;
    struct driver_options options;
    const struct baseline *baseline;   /* or NULL */
    const struct case_source *source;  /* or NULL */
    struct capabilities *capabilities; /* or NULL; the worker fills it in, for the source's use */
    struct model *model; /* or NULL; shared by all, and written by the learner alone */
    bool core_dumps;
};

/* What a job has to work with. */
struct workbench {
    struct driver *driver;
    struct examiner *examiner;
    const struct case_source *source;
    struct survey *survey; /* all zero until a job needs it */
    struct arena *arena;   /* emptied before each job */
};

/* Runs in the worker. A request starts with the job's address, which a fork leaves valid. */
typedef bool worker_job(const struct workbench *bench, struct wire *request, struct wire *reply,
                        struct error *error);

enum message_kind {
    MESSAGE_REQUEST,
    MESSAGE_READY, /* the driver is open: a struct driver_identity */
    MESSAGE_REPLY,
    MESSAGE_ERROR, /* a struct error, after which the worker ends */
};

struct message_header {
    size_t kind, size;
};

bool message_send(int socket, enum message_kind kind, const struct wire *message);
/* Waits for a message of any kind. False at the socket's end. */
bool message_receive(int socket, struct wire *message);

/*
 * The life of a forked worker: serves requests until the socket closes. It changes `heartbeat`,
 * which is in shared memory, each time that the driver answers.
 */
_Noreturn void worker_main(const struct worker_setup *setup, int socket, atomic_uint *heartbeat);

#endif
