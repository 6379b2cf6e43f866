/* All the causes of one failing case: the deviations that it needs, and what they leave. */
#ifndef DIAGNOSE_ATTRIBUTE_ATTRIBUTION_H
#define DIAGNOSE_ATTRIBUTE_ATTRIBUTION_H

#include "conformance/diagnose/attribute/inquiry.h"

enum { MOST_CAUSES = MODEL_SIZE + 16 };

/* All zero is ready. Free its inquiry afterwards. */
struct attribution {
    /* What the model does not predict comes first, and then its deviations by their effect. */
    struct cause causes[MOST_CAUSES];
    size_t count;
    bool predicted;   /* the model gives every wrong value */
    bool has_inquiry; /* which gives the first cause */
    struct inquiry inquiry;
};

/*
 * Takes what it can from the account, which must be the outcome's. If `inquiry.next` is then set,
 * the inquiry must be pursued before attribution_finish.
 */
bool attribution_begin(struct attribution *attribution, const struct account *account,
                       struct inquirer *inquirer, const struct outcome *outcome,
                       struct error *error);
void attribution_finish(struct attribution *attribution);

/* For a case in which the account leaves nothing unexplained. */
void attribution_of_deviations(struct attribution *attribution, const struct account *account,
                               const struct model *model);

/* The whole of it, for one case. */
bool attribute(struct attribution *attribution, struct inquirer *inquirer,
               const struct outcome *outcome, struct error *error);

#endif
