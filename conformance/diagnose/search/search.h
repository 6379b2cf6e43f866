/* Searches the edits of every formula for those that fix wrong readings. */
#ifndef DIAGNOSE_SEARCH_SEARCH_H
#define DIAGNOSE_SEARCH_SEARCH_H

#include "conformance/diagnose/search/rivals.h"

/* Fewer readings than this bear no edit out. */
enum { LEAST_FOR_EDIT = 4 };

struct search {
    bool fitted;       /* edits with a number to fit, in place of the others */
    bool scoped;       /* edits that hold only in some circumstances, in place of the others */
    bool thorough;     /* each is tried on three times as many readings before it is given up */
    double least_gain; /* of those that are wanted */
};

/* False once the readings have had their share of time. */
bool search_may_go_on(const struct readings *readings);

/* Offers the best few edits of each formula. False if memory runs out. */
bool search_edits(struct trial *trial, struct search search, struct rivals *rivals);

#endif
