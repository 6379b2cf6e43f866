/* The summary of a run, for people at a terminal. */
#ifndef REPORTS_TERMINAL_SUMMARY_H
#define REPORTS_TERMINAL_SUMMARY_H

#include <stdio.h>

#include "conformance/results/results.h"

/*
 * Prints the findings, crashes, skips, the table by term and the verdict. `folder` is where
 * folder_write put the report, or NULL. Colour is used only on a terminal, and not with NO_COLOR.
 */
void terminal_write_summary(const struct results *results, const char *folder, FILE *stream);

#endif
