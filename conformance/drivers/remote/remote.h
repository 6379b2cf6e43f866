/* What the drivers that replay in an agent have in common, whichever their API. */
#ifndef DRIVERS_REMOTE_REMOTE_H
#define DRIVERS_REMOTE_REMOTE_H

#include "conformance/drivers/remote/link.h"

/* Each such driver embeds this as its first member. */
struct remote {
    struct driver driver;
    struct link link;
    struct greeting greeting;
    struct error failure; /* that ended the session */
    unsigned char *request;
    size_t size, capacity;
};

/* Runs options->command in a shell. */
link_starter remote_start_command;

/* Starts options->command only to learn which API its agent tests, and ends it again. */
bool remote_ask_api(const struct driver_options *options, double seconds,
                    char api[GREETING_API_SIZE], struct error *error);

/*
 * Starts the agent, asks it to open `driver` (or NULL, for its own choice), and takes its greeting.
 * Close it also after a failure.
 */
bool remote_open(struct remote *remote, const struct driver_type *type, const char *driver,
                 link_starter *start, const struct driver_options *options, struct error *error);
/* Frees it too. */
void remote_close(struct driver *driver);

/*
 * A script is built in the request: write up to `size` bytes where remote_reserve says, and give
 * their end to remote_add. NULL: no memory.
 */
unsigned char *remote_reserve(struct remote *remote, size_t size);
void remote_add(struct remote *remote, const unsigned char *end);
void remote_begin_script(struct remote *remote);
/* Costs one round trip, however long the script. */
bool remote_play(struct remote *remote, struct observation *observations, size_t count,
                 struct error *error);

#endif
