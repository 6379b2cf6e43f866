/* The candidates that compete to be a model's next deviation. */
#ifndef DIAGNOSE_SEARCH_RIVALS_H
#define DIAGNOSE_SEARCH_RIVALS_H

#include "conformance/diagnose/trial/trial.h"

enum { MOST_RIVALS = 48, COST_OF_A_SCOPE = 20, CLEAN_HITS_FOR_A_MISS = 20, MANY_TELLING = 12 };

/* The more freedom a candidate had, the more it costs, and the more probes must bear it out. */
struct claim {
    int cost, least_fixed;
    bool fitted;   /* then it must also predict values that are hard to guess */
    bool compound; /* it is a second edit of a deviation, and so two faults */
};

struct rival {
    struct claim claim;
    struct score score;
    double merit;
    struct deviation deviation;
};

struct rivals {
    size_t count;
    struct rival *ranked[MOST_RIVALS]; /* the best first */
    struct rival store[MOST_RIVALS];
};

void rivals_clear(struct rivals *rivals);
/* NULL if there is none. */
const struct rival *rivals_best(const struct rivals *rivals);

void rivals_drop_best(struct rivals *rivals);

/* Keeps the trial's candidate if it is credible and can gain this much. Returns its merit. */
double rivals_offer(struct rivals *rivals, struct trial *trial, struct claim claim,
                    double least_gain);
/* Offers the listed formulas, and those that the model has on other paths. */
void rivals_offer_known(struct rivals *rivals, struct trial *trial, double least_gain);
/* Drops those that score like this, as the same fault in other words does. */
void rivals_forbid(struct rivals *rivals, const struct score *score);
/* After a change of the model. An edit that has lost much of its gain was a rival of that change.
 */
void rivals_rescore(struct rivals *rivals, struct trial *trial);

enum { MOST_RUNNERS_UP = 160 };

/* The rivals of earlier searches. All zero is empty. When it is full, the oldest give way. */
struct runners_up {
    size_t added;
    struct rival rivals[MOST_RUNNERS_UP];
};

size_t runners_up_count(const struct runners_up *runners_up);
void remember_rivals(struct runners_up *runners_up, const struct rivals *rivals);

/* It needs no better rival to be looked for. */
bool score_convinces(const struct score *score);
/* It fixes nearly all that it touches. */
bool score_is_clean(const struct score *score);

#endif
