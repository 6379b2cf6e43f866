/* Sections of a specification. The engine cites OpenGL 2.1, also for a driver of OpenGL ES. */
#ifndef RESULTS_CITATION_H
#define RESULTS_CITATION_H

#include "conformance/results/results.h"

struct citation {
    char text[128];
};

/* Where the specification that the run cites defines the term. */
struct citation term_citation(const struct results *results, enum term term);

/* Makes a finished run on OpenGL ES cite that specification. It leaves other runs alone. */
bool results_cite_es(struct results *results, struct error *error);

#endif
