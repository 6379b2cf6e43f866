/* The back ends that the command offers, and which one its options choose. */
#ifndef TOOLS_CATALOG_DRIVERS_H
#define TOOLS_CATALOG_DRIVERS_H

#include "conformance/drivers/driver.h"

/* Built or not: one that is not available says why when it is opened. NULL ends them. */
extern const struct driver_type *const driver_types[];

/* NULL picks the default: osmesa where it is present, else egl. */
const struct driver_type *driver_find(const char *name, const struct driver_options *options,
                                      struct error *error);

#endif
