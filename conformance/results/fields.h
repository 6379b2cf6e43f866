/* The members of results.json, described once for the writer and the reader. */
#ifndef RESULTS_FIELDS_H
#define RESULTS_FIELDS_H

#include <stddef.h>

enum field_type {
    FIELD_NAME,          /* text that must be there */
    FIELD_TEXT,          /* text that is empty when it is missing */
    FIELD_OPTIONAL_TEXT, /* text or NULL */
    FIELD_BOOL,
    FIELD_INT,
    FIELD_SIZE,
    FIELD_UINT32,
    FIELD_FLAGS, /* 64 bits, as hexadecimal text: many JSON readers keep only 53 */
    FIELD_REAL,
    FIELD_TERM,
    FIELD_TERMS, /* a uint32_t with a bit for each term, as a list of their names */
    FIELD_COMPARISON,
    FIELD_PICTURE,
    FIELD_CONDITIONS, /* its offset is that of a whole struct finding */
    FIELD_POINTS,     /* its offset is that of a whole struct plot */
};

struct field {
    const char *name;
    enum field_type type;
    size_t offset;
};

/* Each ends with a field that has no name. */
extern const struct field driver_fields[], run_fields[], totals_fields[], term_fields[],
    finding_fields[], plot_fields[], scene_fields[];

#endif
