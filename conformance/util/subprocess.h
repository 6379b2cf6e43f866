/* Other programs, and folders for them to work in. */
#ifndef UTIL_SUBPROCESS_H
#define UTIL_SUBPROCESS_H

#include <limits.h>
#include <stddef.h>
#include <sys/types.h>

#include "conformance/util/error.h"

struct subprocess_request {
    const char *const *arguments; /* ends with NULL; the first is looked for in PATH */
    const char *folder;           /* to start in, or NULL */
    const char *log;              /* a file for its standard error */
    int output;                   /* a descriptor for its standard output, or 0 for the log */
    bool own_group;               /* it leads a process group, and has no standard input */
};

/* The process, or -1 with errno set. */
pid_t subprocess_start(const struct subprocess_request *request);

/* The last line of the log that `is_noise` (which may be NULL) lets through, or "". */
void subprocess_last_words(const char *log, bool (*is_noise)(const char *line), char *text,
                           size_t size);

/* A new, private folder under TMPDIR, for plain files. */
bool scratch_folder_make(char path[PATH_MAX], struct error *error);
void scratch_folder_remove(const char *path);

#endif
