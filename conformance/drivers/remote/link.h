/* A process that is an agent, or leads to one, and the two pipes to it. */
#ifndef DRIVERS_REMOTE_LINK_H
#define DRIVERS_REMOTE_LINK_H

#include "conformance/drivers/driver.h"
#include "conformance/drivers/remote/process.h"
#include "conformance/drivers/remote/reply.h"

/* Starts the process on these ends of two pipes. Returns -1 on failure. */
typedef pid_t link_starter(const struct driver_options *options, int input, int output,
                           struct error *error);

struct link {
    pid_t process; /* 0 once it has ended */
    int requests, replies;
    double patience;       /* the seconds of silence to put up with; 0: the caller keeps watch */
    bool last_request;     /* its input is closed after the next one */
    struct driver *driver; /* whose show_life to call, or NULL */
};

/* Close it also after a failure. */
bool link_open(struct link *link, link_starter *start, const struct driver_options *options,
               struct error *error);

/*
 * Sends a request while it takes the reply, so that neither side need hold either whole. A process
 * that ends between two messages has crashed, which is ERROR_DRIVER.
 */
bool link_exchange(struct link *link, const void *request, size_t size, struct reply *reply,
                   struct error *error);

/* Closes the pipes, and gives the process a moment to end before it is killed. */
void link_close(struct link *link);

#endif
