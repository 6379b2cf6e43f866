/* Direct3D 9, as the engine sees it. */
#ifndef D3D9_D3D9_H
#define D3D9_D3D9_H

#include "conformance/calls/api.h"

extern const struct api d3d9_api;

#endif
