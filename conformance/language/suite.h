/* Case files, parsed. Their cases are expanded on demand. docs/cases.md describes the language. */
#ifndef LANGUAGE_SUITE_H
#define LANGUAGE_SUITE_H

#include "conformance/calls/api.h"

struct suite;

/* `apis` ends with NULL. A case belongs to the API whose calls it makes. */
struct suite *suite_new(const struct api *const *apis);
void suite_free(struct suite *suite);

/* A .case file, pasted C, a trace, or a folder, whose .case files are read in order of name. */
bool suite_add_path(struct suite *suite, const char *path, struct error *error);
bool suite_add_text(struct suite *suite, const char *name, const char *text, size_t size,
                    struct error *error);

struct selection {
    const struct api *api; /* NULL: any */
    enum level level;
    const char *const *filters; /* globs on the whole name, of which one must match */
    size_t filter_count;        /* 0: any name */
};

/*
 * The selected cases in file order, which may be none. The suite owns the source; the next
 * selection replaces it. Only one thread at a time may get cases from it.
 */
const struct case_source *suite_select(struct suite *suite, const struct selection *selection,
                                       struct error *error);

/* Remarks on input that was read but passed over, one to a line, or NULL. */
const char *suite_notes(const struct suite *suite);

#endif
