/* Reads a term out of a driver, by probes whose colour is that term times a constant. */
#ifndef DIAGNOSE_PROBE_MEASURE_H
#define DIAGNOSE_PROBE_MEASURE_H

#include "conformance/diagnose/probe/prober.h"

enum { MOST_READINGS = 6 };

/* One term at one probe. Ask, flush the prober, then read. */
struct measurement {
    enum term term;
    struct glitmus_real expected[3];
    struct vector axes[3]; /* for a vector: the directions along which it is read */
    double gain;           /* colour = a pedestal + gain x term */
    double tilt;           /* of the normals that read the halfway vector */
    struct answer answers[MOST_READINGS];
};

/* False for a term that cannot be read like this. The light must be enabled. */
bool measurement_ask(struct measurement *measurement, struct prober *prober,
                     const struct probe *probe, int light, enum term term);

/* Its `what` is NULL if the driver's colours say nothing, as when they clamp. */
struct comparison measurement_read(const struct measurement *measurement);

#endif
