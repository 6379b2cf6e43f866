/* A model of a driver: the specification, plus a few deviations. It is plain data. */
#ifndef DIAGNOSE_MODEL_MODEL_H
#define DIAGNOSE_MODEL_MODEL_H

#include "conformance/calls/sample.h"
#include "conformance/diagnose/model/notation.h"

enum {
    MODEL_SIZE = 64,
    MOST_ASSIGNMENTS = 5,
    ID_SIZE = 160,
    TITLE_SIZE = 480,
    ALL_PATHS = (1 << PATH_COUNT) - 1,
};

enum deviation_kind {
    DEVIATION_FORMULA, /* its assignments give the driver's values */
    DEVIATION_QUIRK,   /* the driver misreads the calls themselves */
    /* The variable is wrong in an unknown way. The assignment only shows what it would affect. */
    DEVIATION_UNKNOWN,
};

struct deviation {
    enum deviation_kind kind;
    enum term term;
    char name[ID_SIZE / 2]; /* [a-z0-9_-]*, the middle of its id; empty for an unknown one */
    char title[TITLE_SIZE];
    bool listed;     /* its name is in the list of formulas, and says all */
    bool scoped;     /* it was confined to some circumstances to make it fit */
    bool arbitrary;  /* it predicts that some values can be anything */
    unsigned paths;  /* bit P: it holds on path P */
    uint64_t quirks; /* for lighter.quirks */
    int assignment_count;
    struct assignment assignments[MOST_ASSIGNMENTS];
};

/* Bit i stands for deviations[i]. */
typedef uint64_t deviation_set;

#define DEVIATION_BIT(index) ((deviation_set)1 << (index))

/* All zero is the specification. */
struct model {
    size_t count;
    bool leaks; /* the driver carries state from one case into the next */
    /* Derived by model_index. */
    deviation_set formulas, quirks, unknowns;
    deviation_set listed, scoped;
    deviation_set inexact;  /* formulas with a number that has a spread */
    deviation_set enabling; /* see deviation_may_enable */
    deviation_set on_path[PATH_COUNT];
    deviation_set assigning[VARIABLE_COUNT];
    variable_set assigned;
    struct deviation deviations[MODEL_SIZE + 1]; /* the spare one is for trying a candidate */
};

/* The first member of a set that is not empty. */
static inline size_t set_first(deviation_set set)
{
    return (size_t)__builtin_ctzll(set);
}

/* To be called after any change to the deviations. */
void model_index(struct model *model);
/* False if the model is full. */
bool model_add(struct model *model, const struct deviation *deviation);
void model_remove(struct model *model, size_t index);
/* The bytes that hold it, for copying. */
size_t model_size(const struct model *model);
/* The deviation that says the same, on these paths at least; else model.count. */
size_t model_find(const struct model *model, const struct deviation *deviation);

/* Whether a light that is disabled might take part under it. */
bool deviation_may_enable(const struct deviation *deviation);
bool deviations_share_name(const struct deviation *a, const struct deviation *b);
bool model_has_named(const struct model *model, deviation_set among,
                     const struct deviation *deviation);

/* NULL for PATH_COUNT. */
const char *path_name(enum path path);
/* PATH_COUNT for NULL, and for a name that is no path's. */
enum path path_find(const char *name);
/* PATH_COUNT unless there is exactly one. */
enum path only_path(unsigned paths);

/* term[.name][.path] */
void deviation_id(const struct deviation *deviation, char id[ID_SIZE]);

/* Assignments with "; " between them, and then "on" and the paths unless it holds on all. */
void deviation_write(const struct deviation *deviation, struct notation *out);
/* Reads that into the assignments and paths. */
bool deviation_read(struct notation_reader *reader, struct deviation *deviation);

#endif
