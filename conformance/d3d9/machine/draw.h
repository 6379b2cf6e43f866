/* The calls that draw. */
#ifndef D3D9_MACHINE_DRAW_H
#define D3D9_MACHINE_DRAW_H

#include "conformance/d3d9/machine/device.h"

enum effect device_draw(struct device *device, const struct call *call, struct error *error);

#endif
