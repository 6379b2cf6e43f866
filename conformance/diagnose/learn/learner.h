/* What the stages of learning one path share: the moves by which its model changes. */
#ifndef DIAGNOSE_LEARN_LEARNER_H
#define DIAGNOSE_LEARN_LEARNER_H

#include "conformance/diagnose/search/rivals.h"

struct learner {
    struct readings *readings;
    struct model *model;
    unsigned path_bit;
    bool listed_only; /* an unknown fault of another path would only be searched for again */
    struct trial trial;
    struct rivals rivals;
    struct model kept;
};

/* These change this path alone, and update the readings. Indices may change. */
void learner_adopt(struct learner *learner, const struct deviation *deviation);
void learner_withdraw(struct learner *learner, deviation_set deviations);

/* Adopts the best rival, unless it gains much less than its trial did. */
bool adopt_best(struct learner *learner);
bool best_convinces(const struct learner *learner);
void drop_needless(struct learner *learner);

/* Those of this path's formulas that may give way to a better one. */
deviation_set learner_changeable(const struct learner *learner);

/* Notes the model as it is, and returns to that. */
void learner_keep(struct learner *learner);
void learner_go_back(struct learner *learner);

/* What a deviation does for the model, as if it were the last to be adopted. Marks what it fixes.
 */
struct score learner_support(struct learner *learner, size_t index);

#endif
