/* Finds the wrong formula, if any, that reproduces a failure. */
#ifndef DIAGNOSE_DIAGNOSE_H
#define DIAGNOSE_DIAGNOSE_H

#include "conformance/diagnose/inquiry.h"
#include "conformance/diagnose/panel.h"

/* Completes the cause of a concluded inquiry. */
bool diagnose(struct panels *panels, struct inquiry *inquiry, struct error *error);

#endif
