/* Has apitrace print a binary trace, so that none of its format need be known here. */
#ifndef LANGUAGE_TRACE_APITRACE_H
#define LANGUAGE_TRACE_APITRACE_H

#include <limits.h>
#include <stdio.h>
#include <sys/types.h>

#include "conformance/util/error.h"

struct apitrace {
    FILE *stream;
    char folder[PATH_MAX]; /* where it writes arrays */
    const char *name;
    pid_t process;
};

/* Whether a file that starts with these bytes is a binary trace. */
bool apitrace_is_trace(const char *path, const char *bytes, size_t size);

/* `name` is for messages. */
bool apitrace_open(struct apitrace *apitrace, const char *path, const char *name,
                   struct error *error);
/* Ends apitrace. Fails if all its output was read, and it had failed or printed nothing. */
bool apitrace_close(struct apitrace *apitrace, bool has_calls, struct error *error);

#endif
