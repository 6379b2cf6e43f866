/* Filling the structs of results from JSON objects. */
#ifndef RESULTS_RECORD_H
#define RESULTS_RECORD_H

#include <jansson.h>

#include "conformance/results/fields.h"
#include "conformance/results/results.h"

struct record_reader {
    struct arena *arena;
    struct error *error;
    struct location location; /* of the value being read */
};

/* Members that `fields` lacks are passed over: a later release may have added them. */
bool record_read(const struct record_reader *reader, const struct field *fields,
                 const json_t *object, void *record);

/* A whole number from 0 to `highest`, also when written as 1.0. */
bool json_is_count(const json_t *json, double highest);

/* Says that the member `name` must be `wanted`, and returns false. */
bool record_refuse(const struct record_reader *reader, const char *name, const char *wanted);

#endif
