/* Deviations that have a name: common ones, and shapes that no single edit gives. */
/* Baselines store the names, so a name and its meaning never change. */
#ifndef DIAGNOSE_MODEL_FORMULAS_H
#define DIAGNOSE_MODEL_FORMULAS_H

#include "conformance/diagnose/model/model.h"

extern const size_t formula_count;

/* It holds on all paths. */
void formula_get(size_t index, struct deviation *out);
bool formula_find(enum term term, const char *name, struct deviation *out);

#endif
