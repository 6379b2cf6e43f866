/* The second stage of a run: reproducers, pictures and plots, which no verdict depends on. */
#ifndef RUN_EVIDENCE_H
#define RUN_EVIDENCE_H

#include "conformance/run/run.h"

/* Fills in the leading findings, and adds the plots. An accident loses only the part it hit. */
bool evidence_collect(struct pool *pool, const struct run_request *request, struct results *results,
                      struct error *error);

#endif
