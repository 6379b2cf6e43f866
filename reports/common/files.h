/* The names of a report's files. */
#ifndef REPORTS_COMMON_FILES_H
#define REPORTS_COMMON_FILES_H

#include "reports/common/wording.h"

#define FOLDER_PAGE "index.html"
#define FOLDER_FINDINGS "findings"

/* The name of a finding's files, without an ending. A known and a new one may share an id. */
struct phrase finding_stem(const struct results *results, const struct finding *finding);

/*
 * Its C program, which it must have, with a command that names its file. The caller frees it.
 * NULL when memory runs out.
 */
char *finding_program(const struct results *results, const struct finding *finding);

#endif
