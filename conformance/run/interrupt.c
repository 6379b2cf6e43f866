/* Defers signals. */
#include "conformance/run/interrupt.h"

#include <signal.h>

#include "conformance/util/memory.h"

static const int deferred_signals[] = {SIGINT, SIGTERM, SIGHUP};
static volatile sig_atomic_t pending_signal;

static void note_signal(int number)
{
    pending_signal = number;
}

/* A signal that the caller ignores, as nohup does, stays ignored. */
static void handle_signals(void (*handler)(int))
{
    const struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    for (size_t i = 0; i < COUNT_OF(deferred_signals); i++) {
        struct sigaction old;
        if (sigaction(deferred_signals[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN) {
            sigaction(deferred_signals[i], &action, NULL);
        }
    }
}

void interrupt_defer(void)
{
    handle_signals(note_signal);
}

bool interrupt_pending(void)
{
    return pending_signal != 0;
}

void interrupt_deliver(void)
{
    handle_signals(SIG_DFL);
    if (pending_signal) {
        raise(pending_signal);
    }
}
