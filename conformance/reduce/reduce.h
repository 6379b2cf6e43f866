/* Shrinks a failing case to few calls and round numbers that fail for one cause, and no other. */
#ifndef REDUCE_REDUCE_H
#define REDUCE_REDUCE_H

#include "conformance/diagnose/attribute/attribution.h"
#include "conformance/reduce/caution.h"

/* All zero but for the drivers, the capabilities and inquirer.model is ready. */
struct reducer {
    struct inquirer inquirer;
    struct batch batch;
    enum caution caution;
    /* The latest case that was tried, and its causes. */
    struct outcome outcome;
    struct attribution attribution;
    struct cause cause; /* the wanted one, as it shows there */
    struct test_case reduced;
};

/*
 * Reduces the example for its cause that the finding stands for. Sets *found if the result fails
 * like that in a new context; the reducer's outcome and cause are then that run's.
 */
bool reduce_example(struct reducer *reducer, struct test_case *example,
                    const struct finding *finding, bool *found, struct error *error);
void reducer_free(struct reducer *reducer);

#endif
