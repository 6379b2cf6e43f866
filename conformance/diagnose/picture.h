/* Pictures of what the specification demands beside what the driver drew. */
#ifndef DIAGNOSE_PICTURE_H
#define DIAGNOSE_PICTURE_H

#include "conformance/diagnose/inquiry.h"

/* A scene as it is. For another case, one square for each vertex. */
bool picture_of_outcome(const struct outcome *outcome, struct arena *arena, struct picture *picture,
                        struct error *error);

/*
 * Lights a whole surface with the failing probe's state, one vertex to a pixel. Leaves the picture
 * as it is if the failure does not show there.
 */
bool picture_of_subject(const struct inquiry *inquiry, struct arena *arena, struct picture *picture,
                        struct error *error);

#endif
