/* The calls that record, capture and apply state blocks. */
#ifndef D3D9_MACHINE_BLOCKS_H
#define D3D9_MACHINE_BLOCKS_H

#include "conformance/d3d9/machine/device.h"

enum effect device_use_block(struct device *device, const struct call *call, struct error *error);

#endif
