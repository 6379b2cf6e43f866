/* A progress bar on standard error, where that is a terminal. */
#ifndef TOOLS_PROGRESS_H
#define TOOLS_PROGRESS_H

#include "conformance/run/run.h"

struct progress {
    struct run_observer observer;
    bool visible;
    double started, drawn_at, time_limit;
    size_t unexpected;
};

void progress_init(struct progress *progress, double time_limit);
void progress_erase(struct progress *progress);

/* A run_observer.warn that needs no bar. */
void progress_print_warning(struct run_observer *self, const char *message);

#endif
