/* Tells a worker that hangs from one that is slow, or kept waiting by a loaded machine. */
#ifndef RUN_WATCHDOG_H
#define RUN_WATCHDOG_H

#include <sys/types.h>

/* How often watchdog_check should be called. */
enum { WATCHDOG_TICK_MS = 100 };

struct watchdog {
    unsigned heartbeat;
    double checked_at, processor_time;
    double silence; /* the seconds charged to the worker since its heartbeat last changed */
};

double monotonic_seconds(void);

void watchdog_reset(struct watchdog *watchdog, pid_t worker, unsigned heartbeat);

/* Updates `silence`. */
void watchdog_check(struct watchdog *watchdog, pid_t worker, unsigned heartbeat);

#endif
