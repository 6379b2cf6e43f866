/* Ctrl-C and its kin, held back until the partial results are written. */
#ifndef RUN_INTERRUPT_H
#define RUN_INTERRUPT_H

#include <stdbool.h>

/* From now on SIGINT, SIGTERM and SIGHUP only make interrupt_pending true. */
void interrupt_defer(void);
bool interrupt_pending(void);

/* Ends the deferral. If a signal arrived, the process dies of it, as a calling shell expects. */
void interrupt_deliver(void);

#endif
