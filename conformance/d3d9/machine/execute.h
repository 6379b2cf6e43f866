/* Takes a device through one call. */
#ifndef D3D9_MACHINE_EXECUTE_H
#define D3D9_MACHINE_EXECUTE_H

#include "conformance/d3d9/machine/device.h"

enum effect device_execute(struct device *device, const struct call *call, struct error *error);

#endif
