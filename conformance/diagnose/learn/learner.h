/* What the stages of learning one path share: the moves by which its model changes. */
#ifndef DIAGNOSE_LEARN_LEARNER_H
#define DIAGNOSE_LEARN_LEARNER_H

#include "conformance/diagnose/learn/follow_up.h"
#include "conformance/diagnose/search/rivals.h"

struct learner {
    struct readings *readings;
    struct model *model;
    unsigned path_bit;
    double output_error; /* of the driver's samples */
    bool listed_only;    /* an unknown fault of another path would only be searched for again */
    struct trial trial;
    struct rivals rivals;
    struct runners_up runners_up;
    struct follow_ups follow_ups;
    struct model kept, left;
};

/* These change this path alone, and update the readings. Indices may change. */
void learner_adopt(struct learner *learner, const struct deviation *deviation);
void learner_withdraw(struct learner *learner, deviation_set deviations);

/* Adopts the best rival, unless it gains much less than its trial did. */
bool adopt_best(struct learner *learner);
bool best_convinces(const struct learner *learner);
/* Drops the best rivals until one is worth adopting. False if none is. */
bool pass_over_unworthy(struct learner *learner);
/* One search finds most of a driver's faults, so this goes on while the next best stays good. */
bool adopt_rivals(struct learner *learner);
void drop_needless(struct learner *learner);

/* Those of this path's formulas that may give way to a better one. */
deviation_set learner_changeable(const struct learner *learner);

/* Those of them that are worth a search for a better one. */
deviation_set learner_questionable(struct learner *learner);

/* Notes the model as it is, and returns to that. */
void learner_keep(struct learner *learner);
void learner_go_back(struct learner *learner);
/* Returns, and notes the model that it leaves. */
void learner_exchange(struct learner *learner);

/* What a deviation does for the model, as if it came last. Marks the readings that it fixes. */
struct score learner_support(struct learner *learner, size_t index);

/* Adds another title as a clause, between two texts. */
void deviation_extend_title(struct deviation *deviation, const char *before, const char *other,
                            const char *after);

#endif
