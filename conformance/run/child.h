/* A forked process, such as a worker, as its parent sees it. */
#ifndef RUN_CHILD_H
#define RUN_CHILD_H

#include <sys/types.h>

#include "conformance/run/worker.h"

/* All zero is no process. */
struct child {
    pid_t pid;
    int socket;
    atomic_uint *heartbeat;
    struct message_header header; /* of the message that is arriving */
    size_t header_size;           /* as far as it has arrived */
    struct wire message;
};

enum arrival {
    ARRIVAL_NOTHING,
    ARRIVAL_MESSAGE, /* `header` and `message` hold it until the next call */
    ARRIVAL_END,
};

/* Returns twice. In the new process `pid` is 0, and `socket` leads to the parent. */
bool child_fork(struct child *child, struct error *error);

/* Never waits. */
enum arrival child_receive(struct child *child);
bool child_has_ended(const struct child *child);

/* Tells it that no more requests will come. */
void child_dismiss(struct child *child);

/*
 * Waits until the deadline, on the monotonic clock, for it to end. Then kills it and all that it
 * started, and returns its wait status.
 */
int child_end(struct child *child, double deadline);

#endif
