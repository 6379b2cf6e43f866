/* Every API that glitmus tests. */
#ifndef TOOLS_CATALOG_APIS_H
#define TOOLS_CATALOG_APIS_H

#include "conformance/calls/api.h"

/* NULL ends it. */
extern const struct api *const all_apis[];

#endif
