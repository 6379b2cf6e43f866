/* results.json, which holds all of a struct results. docs/formats.md describes it. */
#ifndef RESULTS_FILE_H
#define RESULTS_FILE_H

#include <stdio.h>

#include "conformance/results/results.h"

#define RESULTS_FILE_NAME "results.json"

/* The file appears whole or not at all. */
bool results_write(const struct results *results, const char *path, struct error *error);

/*
 * Fills empty results from a file, or from the results.json in a folder. The caller frees them,
 * also after an error.
 */
bool results_read(const char *path, struct results *results, struct error *error);

/* The same from a stream of UTF-8; `name` is for messages. */
bool results_read_stream(FILE *stream, const char *name, struct results *results,
                         struct error *error);

#endif
