/* The output folder of a run. */
#ifndef REPORTS_FOLDER_H
#define REPORTS_FOLDER_H

#include "reports/common/files.h"

/*
 * Makes the folder, and writes results.json, index.html, and each finding's bug report,
 * reproducers and pictures under findings/. Each file appears whole or not at all. Files that an
 * earlier call wrote under findings/ and this one does not are removed, unless they have been
 * edited since or were this run's input. No other file is touched.
 */
bool folder_write(const struct results *results, const char *folder, struct error *error);

/* The same but for results.json. */
bool folder_write_report(const struct results *results, const char *folder, struct error *error);

#endif
