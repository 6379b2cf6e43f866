/* Where a fault that has no formula can spoil a colour. */
#ifndef DIAGNOSE_ATTRIBUTE_UNKNOWNS_H
#define DIAGNOSE_ATTRIBUTE_UNKNOWNS_H

#include "conformance/diagnose/model/evaluate.h"

/* The deviations of the unknown kind on which a vertex depends. */
struct bearing {
    deviation_set on_color, on_alpha;
};

struct bearing unknowns_bearing(const struct model *model, const struct lit_vertex *lit);

/* The formulas that this vertex cannot test, because an unknown fault of another term has a say. */
deviation_set formulas_in_doubt(const struct model *model, const struct lit_vertex *lit);

#endif
