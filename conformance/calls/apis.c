#include "conformance/calls/apis.h"

#include "conformance/gl/gl.h"

const struct api *const all_apis[] = {&gl_api, NULL};
