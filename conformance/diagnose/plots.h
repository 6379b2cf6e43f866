/* Each factor of the equation, measured inside the driver along its own variable. */
#ifndef DIAGNOSE_PLOTS_H
#define DIAGNOSE_PLOTS_H

#include "conformance/diagnose/prober.h"

bool plots_measure(struct prober *prober, struct results *results, struct error *error);

#endif
