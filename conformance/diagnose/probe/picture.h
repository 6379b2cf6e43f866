/* Pictures of what the specification demands beside what the driver drew. */
#ifndef DIAGNOSE_PROBE_PICTURE_H
#define DIAGNOSE_PROBE_PICTURE_H

#include "conformance/diagnose/probe/prober.h"

/* A scene as it is. For another case, one square for each vertex. */
bool picture_of_outcome(const struct outcome *outcome, struct arena *arena, struct picture *picture,
                        struct error *error);

/*
 * Lights a whole surface with the failing probe's state, one vertex to a pixel. Leaves the picture
 * as it is if the failure does not show there.
 */
bool picture_of_subject(struct prober *prober, const struct probe *subject, enum term term,
                        struct arena *arena, struct picture *picture, struct error *error);

#endif
