/* Starting the programs that a driver runs in: an agent, Wine, an X server. */
#ifndef DRIVERS_REMOTE_PROCESS_H
#define DRIVERS_REMOTE_PROCESS_H

#include <limits.h>
#include <stddef.h>
#include <sys/types.h>

#include "conformance/util/error.h"

enum { NO_STREAM = -1 };

struct launch {
    const char *const *arguments;   /* the first is the program's path; NULL ends them */
    const char *const *environment; /* names and values in turn; NULL ends them */
    int input, output, log;         /* NO_STREAM: nothing to read, and output goes to the log */
    int death_signal;               /* what it gets if this process ends first */
    bool own_session;               /* and so no terminal */
};

/* Searches PATH, unless the name has a slash. */
bool process_find(const char *name, char path[PATH_MAX]);

/* Returns -1 on failure. */
pid_t process_start(const struct launch *launch, struct error *error);

/* True if it exits with status 0. */
bool process_wait(pid_t process);

/* False if the other end closes first. */
bool process_read(int descriptor, void *data, size_t size);

#endif
