/*
 * Finds the wrong formula, if any, that reproduces a failure. Different faults give the same wrong
 * colour in one probe, so a formula must also survive a panel of unrelated probes.
 */
#ifndef BLAME_DIAGNOSE_H
#define BLAME_DIAGNOSE_H

#include "conformance/blame/inquiry.h"

/* What the driver made of each panel so far. All zero is empty. */
struct panels {
    struct panel *panels;
    size_t count, capacity;
};

/* Completes the cause of a concluded inquiry. */
bool diagnose(struct panels *panels, struct inquiry *inquiry, struct error *error);
void panels_free(struct panels *panels);

#endif
