/* Walks the outer levels of a JSON file, so that jansson holds only one inner value at a time. */
#ifndef RESULTS_JSON_WALK_H
#define RESULTS_JSON_WALK_H

#include <jansson.h>
#include <stdio.h>

#include "conformance/util/error.h"

struct json_walk {
    FILE *stream;
    struct error *error;
    struct location next;  /* of `ahead` */
    struct location value; /* where the latest value starts */
    int ahead;             /* the next byte, or EOF */
    bool lent;             /* jansson has been given `ahead` */
    bool failed;
};

/* Passes a byte-order mark. */
void json_walk_start(struct json_walk *walk, FILE *stream, const char *name, struct error *error);

/* Passes white space and gives the next byte, or EOF. */
int json_walk_peek(struct json_walk *walk);

/* A new reference to the next value, or NULL after an error. */
json_t *json_walk_value(struct json_walk *walk);

/*
 * Moves to item `index` of the object or array whose `brackets` are "{}" or "[]". False after the
 * last item, and after an error, which sets `failed`.
 */
bool json_walk_item(struct json_walk *walk, const char *brackets, size_t index);

/* Reads a member's name, cut to fit, and its colon. */
bool json_walk_name(struct json_walk *walk, char *name, size_t size);

/* Checks that only white space is left. */
bool json_walk_finish(struct json_walk *walk);

#endif
