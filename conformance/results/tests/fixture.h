/* Made-up results, for the tests of whatever reads them. */
#ifndef RESULTS_TESTS_FIXTURE_H
#define RESULTS_TESTS_FIXTURE_H

#include <check.h>

#include "conformance/results/results.h"

/* Would run as a script, end an attribute and drive a terminal, if it were not kept as text. */
#define MARKUP "</script><img src=x onerror=alert(1)>'\"&amp;<!--\033[2J"

/* A complete run of no cases. */
struct results fixture_run(void);

void fixture_add_case(struct results *results, const char *name, enum verdict verdict,
                      int32_t finding);

/* A finding with every member filled in, and no cases yet. */
int32_t fixture_add_finding(struct results *results, const char *id, enum term term, bool known);

/* A shaded ball whose right half is too bright. */
struct picture fixture_picture(struct arena *arena, int side);

/* Two new findings, a known one, a case of each verdict, a plot, a scene and a gone entry. */
struct results fixture_full(void);

/* A new folder, which is the working directory until it is removed. */
void fixture_enter_scratch(void);
void fixture_leave_scratch(void);

/* The caller frees it. */
char *fixture_read_file(const char *path);

int fixture_run_tests(const char *name, TCase *tests);

#endif
