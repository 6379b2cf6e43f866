/* What a wrong colour looks like: another vertex's, or what is due with one call lost or moved. */
#ifndef DIAGNOSE_ATTRIBUTE_LIKENESS_H
#define DIAGNOSE_ATTRIBUTE_LIKENESS_H

#include "conformance/diagnose/attribute/inquiry.h"

enum likeness_kind {
    /* So many faults give these two that they tell none from another. */
    LIKE_SATURATED, /* each channel is 0 or 1 */
    LIKE_DARK,      /* the vertex with all lights off */
    LIKE_NOTHING,
    LIKE_OTHER_VERTEX,
    LIKE_LOST_CALL,
    LIKE_EARLY_CALL,
    LIKE_UNREFUSED_CALL, /* one between glBegin and glEnd, as if it had come before them */
};

struct likeness {
    enum likeness_kind kind;
    uint32_t vertex;
    size_t call, place; /* the call acts as if it had come before this one */
};

/* Works in the inquirer's account. */
struct likeness likeness_to_vertices(struct inquirer *inquirer, const struct outcome *outcome,
                                     size_t sample);
/* The same, but it tries the calls too. A cause outside routes and state is like nothing. */
struct likeness likeness_of(struct inquirer *inquirer, const struct outcome *outcome,
                            const struct cause *cause);

/* Adds it to the words of the finding that has this reproducer. False when memory runs out. */
bool likeness_describe(struct likeness likeness, const struct outcome *outcome, size_t sample,
                       struct arena *arena, struct finding *finding);

#endif
