/* The d3d9 driver: a Windows program under Wine replays the scripts. */
#ifndef DRIVERS_D3D9_DRIVER_H
#define DRIVERS_D3D9_DRIVER_H

#include "conformance/drivers/driver.h"

extern const struct driver_type d3d9_driver;
/* The same, through options.command. */
extern const struct driver_type d3d9_agent_driver;

#endif
