/* The list of named deviations. */
#include "conformance/diagnose/model/formulas.h"

#include <stdio.h>
#include <string.h>

#include "conformance/calls/quirk.h"
#include "conformance/util/memory.h"

static const struct formula {
    enum term term;
    const char *name, *title;
    const char *assignments; /* NULL for a quirk */
    enum quirk quirk;
    bool arbitrary;
} formulas[] = {
#define FORMULA(term, name, title, assignments) {TERM_##term, name, title, assignments, 0, false},
#define QUIRK(term, name, title, quirk) {TERM_##term, name, title, NULL, QUIRK_##quirk, false},
#define ARBITRARY_QUIRK(term, name, title, quirk)                                                  \
    {TERM_##term, name, title, NULL, QUIRK_##quirk, true},
#include "conformance/diagnose/model/formulas.def"
};

const size_t formula_count = COUNT_OF(formulas);

void formula_get(size_t index, struct deviation *out)
{
    const struct formula *formula = &formulas[index];
    out->kind = formula->assignments ? DEVIATION_FORMULA : DEVIATION_QUIRK;
    out->term = formula->term;
    out->listed = true;
    out->scoped = false;
    out->arbitrary = formula->arbitrary;
    out->paths = ALL_PATHS;
    out->quirks = formula->assignments ? 0 : QUIRK_BIT(formula->quirk);
    out->assignment_count = 0;
    snprintf(out->name, sizeof out->name, "%s", formula->name);
    snprintf(out->title, sizeof out->title, "%s", formula->title);
    if (formula->assignments) {
        deviation_read(&(struct notation_reader){.at = formula->assignments}, out);
    }
}

bool formula_find(enum term term, const char *name, struct deviation *out)
{
    for (size_t i = 0; i < formula_count; i++) {
        if (formulas[i].term == term && strcmp(formulas[i].name, name) == 0) {
            formula_get(i, out);
            return true;
        }
    }
    return false;
}
