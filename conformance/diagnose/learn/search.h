/* Finds the deviation that accounts for most of what a model still gets wrong. */
#ifndef DIAGNOSE_LEARN_SEARCH_H
#define DIAGNOSE_LEARN_SEARCH_H

#include "conformance/diagnose/learn/trial.h"

struct proposal {
    struct deviation deviation;
    struct score score;
    int merit; /* 0 while there is none */
    int cost;
};

enum { CLEAN_HITS_FOR_A_MISS = 20 };

/* It fixes nearly all that it touches, so that no rival need be looked for. */
bool proposal_is_clean(const struct proposal *proposal);

/* False once the readings have had their share of time. */
bool search_may_go_on(const struct readings *readings);

/* Each of these replaces `best` by anything better that it finds. */

/* Tries the candidate as it stands. */
void search_candidate(struct readings *readings, int cost, struct proposal *best);
void search_list(struct readings *readings, struct proposal *best);

/* From the cheapest search to the dearest. */
enum edit_class {
    EDITS_PLAIN,
    EDITS_FITTED,
    EDITS_SCOPED,
    EDITS_SCOPED_AND_FITTED,
    EDIT_CLASS_COUNT
};

/* Among the edits of the equation that fix this reading. */
void search_edits(struct readings *readings, struct reading *target, enum edit_class class,
                  struct proposal *best);

#endif
