/*
 * Wrong formulas: ways in which implementations depart from the equation. One becomes a finding's
 * diagnosis only where it reproduces the driver's colours, and a baseline excuses no more than
 * its formulas predict. To add one, write its function and its row in a formulas_*.c file.
 */
#ifndef DIAGNOSE_FORMULA_H
#define DIAGNOSE_FORMULA_H

#include "conformance/diagnose/probe.h"
#include "conformance/results/term.h"

/* One enabled light, part-way through the equation. */
struct light_view {
    const struct probe *probe;
    const struct glitmus_material *material;
    const struct glitmus_light *light;
    const struct glitmus_trace *trace;
    struct glitmus_light_trace *terms;
};

/* A formula edits the state before the equation, replaces terms after one step of it, or both. */
struct formula {
    enum term term;
    const char *name;  /* [a-z0-9-]+; baselines store it, so it never changes */
    const char *words; /* completes "behaves as if ..." */
    void (*edit)(struct probe *probe);
    void (*edit_light)(struct glitmus_light *light);
    enum glitmus_step step;
    void (*replace)(const struct probe *probe, struct glitmus_trace *trace);
    void (*replace_light)(const struct light_view *view);
    uint64_t quirks; /* or it misreads the calls themselves; see lighter.quirks */
    bool arbitrary;  /* it predicts that some values can be anything */
};

/* Each ends with a row that has no name. */
extern const struct formula light_formulas[], highlight_formulas[], surface_formulas[],
    output_formulas[], state_formulas[], d3d9_formulas[];

/* The formula after this one; the first after NULL, and NULL after the last. */
const struct formula *formula_next(const struct formula *formula);
const struct formula *formula_find(enum term term, const char *name);

enum { FORMULA_SET_SIZE = 64, ANY_PATH = PATH_COUNT };

struct formula_use {
    const struct formula *formula;
    enum path path; /* or ANY_PATH */
};

struct formula_set {
    size_t count;
    struct formula_use uses[FORMULA_SET_SIZE];
};

static inline bool formula_applies(const struct formula_use *use, enum path path)
{
    return use->path == (enum path)ANY_PATH || use->path == path;
}

/* Lights vertices with several formulas at once. */
struct formula_lighter {
    struct lighter base;
    const struct formula_use *uses;
    size_t count;
};

struct formula_lighter formula_lighter(const struct formula_use *uses, size_t count);

/* The colour that these formulas together would have the probe show. False if it is undefined. */
bool formula_predict(const struct formula_use *uses, size_t count, const struct probe *probe,
                     struct glitmus_real color[4]);

/* For the formulas themselves. */

/* A value computed in a few operations from inputs that are as uncertain as the term it replaces.
 */
struct glitmus_real instead_of(struct glitmus_real term, double value);
void vector_instead_of(struct glitmus_real *terms, struct vector value);
/* Replaces one of the light's three products by its two colours times this factor. */
void replace_product(const struct light_view *view, enum glitmus_property property, double factor);

#endif
