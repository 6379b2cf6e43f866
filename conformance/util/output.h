/* Files that appear whole or not at all. */
#ifndef UTIL_OUTPUT_H
#define UTIL_OUTPUT_H

#include <stdio.h>

#include "conformance/util/error.h"

struct output {
    FILE *stream;
    char *path, *temporary_path; /* no temporary path for a device or a pipe */
};

bool output_open(struct output *output, const char *path, struct error *error);

/* Puts the file in place. After any failed write it fails, and an earlier file stays as it was. */
bool output_commit(struct output *output, struct error *error);
void output_discard(struct output *output);

bool output_write_text(const char *path, const char *text, struct error *error);

/* Fails if the file could not be written. Changes nothing. */
bool output_check(const char *path, struct error *error);

/* Like mkdir -p. */
bool output_make_directory(const char *path, struct error *error);

#endif
