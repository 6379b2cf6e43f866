/* The few readings on which the edits of one variable are tried first. */
#ifndef DIAGNOSE_SEARCH_SCREEN_H
#define DIAGNOSE_SEARCH_SCREEN_H

#include "conformance/diagnose/trial/fit.h"

struct screen {
    /* Wrong readings in which the variable has a say, the simplest first; and right ones. */
    struct block wrong[MOST_FITTED_BLOCKS], right;
    int wrong_count;
    double reach; /* the loss of all such readings */
    struct reading **ordered;
    size_t ordered_count;
    union row *rows;
};

/* For the readings as they now are. False if memory runs out. Free it even then. */
bool screen_init(struct screen *screen, const struct readings *readings);
void screen_free(struct screen *screen);

/* These use the trial's candidate. False if the variable cannot remove this much loss. */
bool screen_choose(struct screen *screen, struct trial *trial, enum variable variable,
                   double least_gain);
bool screen_shows_lane(const struct screen *screen, struct trial *trial, int lane);

#endif
