/* Each factor of the equation, measured inside the driver along its own variable. */
#ifndef DIAGNOSE_PROBE_PLOTS_H
#define DIAGNOSE_PROBE_PLOTS_H

#include "conformance/diagnose/probe/prober.h"

bool plots_measure(struct prober *prober, struct results *results, struct error *error);

#endif
