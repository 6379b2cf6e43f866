/* Every API that glitmus tests. */
#ifndef CALLS_APIS_H
#define CALLS_APIS_H

#include "conformance/calls/api.h"

/* NULL ends it. */
extern const struct api *const all_apis[];

#endif
