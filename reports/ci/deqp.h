/* What a dEQP binary prints, which deqp-runner takes its results from, and its QPA log. */
#ifndef REPORTS_CI_DEQP_H
#define REPORTS_CI_DEQP_H

#include <stdio.h>

#include "conformance/results/results.h"

/* The first part of every dEQP name. */
#define DEQP_PACKAGE "glitmus"

struct deqp_streams {
    FILE *console;
    FILE *log; /* or NULL */
};

void deqp_begin_log(const struct deqp_streams *streams, const char *driver);
void deqp_end_log(const struct deqp_streams *streams);

/* Announces a case, without the package in its name, before it runs. One of the two below follows.
 */
void deqp_begin_case(const struct deqp_streams *streams, const char *name);
void deqp_end_case(const struct deqp_streams *streams, const struct results *results,
                   const struct case_result *result);
/* For info.renderer and its kin. NULL is a fact that is not known. */
void deqp_end_info(const struct deqp_streams *streams, const char *name, const char *value);

#endif
