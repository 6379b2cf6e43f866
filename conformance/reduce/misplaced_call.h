/* Wrong state often looks as if one call had been lost, or made too early. */
#ifndef REDUCE_MISPLACED_CALL_H
#define REDUCE_MISPLACED_CALL_H

#include "conformance/reduce/reduce.h"

/* Adds the reduced case's such call, if any, to the finding's words. False when memory runs out. */
bool name_misplaced_call(struct reducer *reducer, struct finding *finding, struct arena *arena);

#endif
