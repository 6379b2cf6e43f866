/* The table of APIs. */
#include "tools/catalog/apis.h"

#include "conformance/d3d9/d3d9.h"
#include "conformance/gl/gl.h"

const struct api *const all_apis[] = {&gl_api, &d3d9_api, NULL};
