/* The drivers behind --exec. */
#ifndef TOOLS_CATALOG_AGENTS_H
#define TOOLS_CATALOG_AGENTS_H

#include "conformance/drivers/driver.h"

/*
 * Runs options->command once, to learn which API it tests. `name` is the value of --driver, or
 * NULL, and `timeout` that of --timeout.
 */
const struct driver_type *agent_find(const char *name, const struct driver_options *options,
                                     double timeout, struct error *error);

#endif
