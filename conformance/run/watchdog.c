/* Times the workers. */
#include "conformance/run/watchdog.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

static double read_clock(clockid_t clock)
{
    struct timespec time;
    return clock_gettime(clock, &time) == 0 ? (double)time.tv_sec + 1e-9 * (double)time.tv_nsec
                                            : NAN;
}

double monotonic_seconds(void)
{
    return read_clock(CLOCK_MONOTONIC);
}

static double processor_seconds(pid_t process)
{
    clockid_t clock;
    return clock_getcpuclockid(process, &clock) == 0 ? read_clock(clock) : NAN;
}

/* False also where the system does not say. */
static bool wants_processor(pid_t process)
{
    char text[256];
    snprintf(text, sizeof text, "/proc/%ld/stat", (long)process);
    FILE *file = fopen(text, "re");
    if (!file) {
        return false;
    }
    const char *name_end = fgets(text, sizeof text, file) ? strrchr(text, ')') : NULL;
    fclose(file);
    return name_end && strncmp(name_end, ") R", 3) == 0;
}

void watchdog_reset(struct watchdog *watchdog, pid_t worker, unsigned heartbeat)
{
    *watchdog = (struct watchdog){
        .heartbeat = heartbeat,
        .checked_at = monotonic_seconds(),
        .processor_time = processor_seconds(worker),
    };
}

void watchdog_check(struct watchdog *watchdog, pid_t worker, unsigned heartbeat)
{
    const struct watchdog before = *watchdog;
    watchdog_reset(watchdog, worker, heartbeat);
    if (heartbeat != before.heartbeat) {
        return;
    }
    /* A long gap between checks means that this process was stopped, or the machine slept. */
    double charge = fmin(watchdog->checked_at - before.checked_at, 5e-3 * WATCHDOG_TICK_MS);
    /* A busy worker pays only for the processor time that it was given. */
    if (wants_processor(worker)) {
        charge = fmin(charge, watchdog->processor_time - before.processor_time);
    }
    watchdog->silence = before.silence + charge;
}
