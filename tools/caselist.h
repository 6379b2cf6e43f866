/* The cases that dEQP's command line asks for. */
#ifndef TOOLS_CASELIST_H
#define TOOLS_CASELIST_H

#include "conformance/run/subset.h"

struct wanted_case {
    const char *name; /* with the package */
    bool found;
};

/* All zero asks for everything. */
struct caselist {
    bool restricted;
    struct wanted_case *names;
    size_t name_count, name_capacity;
    const char **patterns;
    size_t pattern_count, pattern_capacity;
    struct arena arena;
};

/* The value of --deqp-case: names and patterns, with commas between. */
bool caselist_add_text(struct caselist *list, const char *text, struct error *error);
/* A name on each line. NULL is standard input. */
bool caselist_add_file(struct caselist *list, const char *path, struct error *error);
void caselist_free(struct caselist *list);

/* Call it once, after the additions. */
bool caselist_select(struct caselist *list, struct subset *subset, struct error *error);

/* After caselist_select. The name has no package. */
bool caselist_wants(struct caselist *list, const char *name);

#endif
