/* Each factor of the equation, measured inside the driver along its own variable. */
#ifndef BLAME_PLOTS_H
#define BLAME_PLOTS_H

#include "conformance/blame/prober.h"

bool plots_measure(struct prober *prober, struct results *results, struct error *error);

#endif
