/* Every one-token slip that can be made in lighting.c. */
#ifndef SLIPS_SLIPS_H
#define SLIPS_SLIPS_H

#include <stdint.h>
#include <stdio.h>

#include "conformance/tests/slips/source.h"

enum slip_kind { SWIZZLE, SIGN, INDEX, CONSTANT, OPERATOR, DROPPED, VARIABLE, SLIP_KINDS };
enum { MAX_SLIPS = 4096, REPLACEMENT_SIZE = 128 };

struct slip {
    enum slip_kind kind;
    int first, last; /* the tokens that it replaces */
    char replacement[REPLACEMENT_SIZE];
    char terms[2 * WORD_SIZE]; /* with commas between */
};

struct catalog {
    struct source code, header;
    struct slip slips[MAX_SLIPS];
    int count;
};

/* Reads lighting.c and lighting.h from the folder. */
bool catalog_read(struct catalog *catalog, const char *folder);

/* Draws all the slips in turn: a kind, a place for that kind, then a replacement, each evenly. */
void catalog_shuffle(const struct catalog *catalog, uint64_t seed,
                     const struct slip *order[MAX_SLIPS]);

/* Prints terms, kind, line number, and the line before and after, with tabs between. */
void slip_describe(const struct catalog *catalog, const struct slip *slip, FILE *file);

bool slips_overlap(const struct slip *a, const struct slip *b);

/* Writes lighting.c with these slips, of which none may overlap another. */
void slips_apply(const struct catalog *catalog, const struct slip *const slips[], int count,
                 FILE *file);

#endif
