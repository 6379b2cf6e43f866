/* Finds the wrong formula, if any, that reproduces a failure. */
#ifndef BLAME_DIAGNOSE_H
#define BLAME_DIAGNOSE_H

#include "conformance/blame/inquiry.h"
#include "conformance/blame/panel.h"

/* Completes the cause of a concluded inquiry. */
bool diagnose(struct panels *panels, struct inquiry *inquiry, struct error *error);

#endif
