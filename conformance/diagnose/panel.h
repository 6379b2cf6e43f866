/*
 * A panel is a fixed set of random probes of one outline, and what the driver made of them.
 * Different faults give the same wrong colour in one probe, so a formula must survive a panel.
 */
#ifndef DIAGNOSE_PANEL_H
#define DIAGNOSE_PANEL_H

#include "conformance/diagnose/outline.h"
#include "conformance/diagnose/prober.h"

/* The strict probes have the outline itself. The rest have every term, to part near misses. */
enum { STRICT_PROBES = 24, PANEL_SIZE = 36 };

struct panel;

/* The panels so far. All zero is none. */
struct panels {
    struct panel *panels;
    size_t count, capacity;
    struct sketches *sketches;
};

/* Asks the driver unless it has been asked before. The panel lasts until the next call. */
struct panel *panels_find(struct panels *panels, struct prober *prober, struct outline outline,
                          struct error *error);
void panels_free(struct panels *panels);

/* How many wrong answers the formula explains; 0 if the panel refutes it. */
int panel_score(struct panel *panel, const struct formula *formula);

/* For each term, the formula that does best on the panel, if any survives it. */
const struct formula_set *panel_team(struct panel *panel);

enum prediction {
    PREDICTS_NOTHING, /* the formulas leave this colour right, or undefined */
    PREDICTS_ANSWER,
    PREDICTS_OTHERWISE,
};

enum prediction formulas_test(const struct formula_use *uses, size_t count,
                              const struct probe *probe, const struct answer *answer, int channels);

#endif
