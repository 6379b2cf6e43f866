/* The Wine session that a run's workers share: a prefix, its server, and an X display. */
#ifndef DRIVERS_D3D9_WINE_H
#define DRIVERS_D3D9_WINE_H

#include "conformance/drivers/driver.h"
#include "conformance/drivers/remote/process.h"

bool wine_start(const struct driver_options *options, struct error *error);
void wine_stop(void);

/* Starts the Windows replayer on these ends of two pipes. Returns -1 on failure. */
pid_t wine_start_replayer(const struct driver_options *options, int input, int output,
                          struct error *error);

/* Shell words that start a program as the replayer is started: program_target.launcher. */
const char *wine_launcher(bool own_dll);

/* The file that takes all that Wine and the X server print. */
const char *wine_log_path(void);

#endif
