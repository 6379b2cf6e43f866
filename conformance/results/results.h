/* The results of a run: all that reports read. docs/formats.md describes results.json. */
#ifndef RESULTS_RESULTS_H
#define RESULTS_RESULTS_H

#include <stdint.h>

#include "conformance/results/term.h"
#include "conformance/util/error.h"
#include "conformance/util/memory.h"

enum { RESULTS_FORMAT = 1, NO_FINDING = -1 };

enum verdict {
    VERDICT_PASS,
    VERDICT_FAIL,
    VERDICT_KNOWN, /* a failure, crash or time-out that the baseline lists */
    VERDICT_SKIP,
    VERDICT_CRASH,
    VERDICT_TIMEOUT,
    VERDICT_COUNT
};

struct case_result {
    const char *name;
    const char *note; /* why it was skipped, or how it crashed; else NULL */
    uint32_t index;   /* its place in the whole run, shards or not */
    uint32_t samples;
    int32_t finding; /* an index into results.findings, or NO_FINDING */
    enum verdict verdict;
};

/* Up to four values as the specification has them, and as the driver gave them. */
struct comparison {
    const char *what; /* "att", "the colour of vertex 3"; NULL if there is no comparison */
    int count;
    double expected[4], low[4], high[4], observed[4];
    bool error_code; /* the value is one of the API's error codes */
};

enum pixel_verdict { PIXEL_EMPTY, PIXEL_PASS, PIXEL_FAIL, PIXEL_UNJUDGED };

struct pixel {
    float expected[4], observed[4];
    float tolerance; /* the widest distance from the expected colour to its bounds */
    enum pixel_verdict verdict;
};

struct picture {
    const char *caption;
    int width, height;    /* zero if there is no picture */
    struct pixel *pixels; /* top row first */
};

/* One cause, however many cases it breaks. Text members are NULL where there is nothing to say. */
struct finding {
    const char *id; /* [a-z0-9_.-]+, the same from run to run */
    enum term term;
    bool known;
    bool tentative; /* its cases fail too narrowly for probes to tell the term with confidence */
    const char *title;
    const char *formula;   /* the name of the wrong formula that reproduces the driver's colours */
    const char *diagnosis; /* that formula in words, or a sentence which says that none fits */
    const char *section;
    const char *path;     /* the only path on which it shows: "raster-position" */
    const char *reason;   /* the baseline's */
    size_t cases;         /* the failing cases that it leads */
    size_t involved;      /* the failing cases that need it, whichever finding leads them */
    size_t mispredicted;  /* of those, the ones whose values its formula does not give */
    size_t contradicting; /* passing samples for which its formula predicts a failure */
    size_t doubtful;      /* of those, the ones on which a fault without a formula bears too */
    /* Of the others, the ones whose state takes a route on which a driver may run other code. */
    size_t excepted;
    const char *exception; /* the fewest such routes of any, in words */
    const char *evidence;  /* what the run's samples say of the diagnosis, as a sentence */
    const char *specified, *implemented; /* the term as the specification and the driver have it */
    const char *deviation; /* the diagnosis as data, in the form that a baseline stores */
    uint32_t hides; /* bit T: samples that it spoils beyond prediction are sensitive to term T */
    const char **conditions; /* each completes "shows only ...": "with a local viewer" */
    size_t condition_count;

    /* What merging needs; see results_add_finding and results_consolidate. */
    uint64_t features;                    /* blame's flags that all its cases share */
    uint32_t routes;                      /* the routes that a fault in state tracking needs */
    uint32_t example_cost, example_index; /* the example is the cheapest case, then the first */

    int example_line, example_call_line; /* of the case, and of the call that shows the fault */
    const char *example;                 /* the name of a failing case */
    const char *example_file, *example_comment;
    struct comparison color;    /* the failing sample of the reproducer, else of the example */
    struct comparison measured; /* the term itself, measured inside the driver */
    const char *case_text, *program_text; /* the reproducer as a .case file and as C */
    size_t reproducer_calls;
    struct picture picture;
};

struct plot_point {
    double x, expected, low, high, observed;
};

/* A term measured inside the driver along one variable. */
struct plot {
    enum term term;
    const char *title, *x_label, *y_label;
    bool logarithmic_x;
    struct plot_point *points;
    size_t point_count;
};

struct scene_result {
    const char *name;
    size_t covered, judged; /* pixels */
    struct picture picture; /* kept for a few scenes only */
};

struct term_totals {
    size_t samples;   /* in which the term plays a part */
    size_t confirmed; /* of those, the ones that passed or that the diagnoses predict */
    double max_error; /* over the passing ones, and the failing ones that it caused */
};

struct sample_totals {
    size_t compared;  /* vertices and pixels */
    size_t undefined; /* the specification or the API leaves them open */
    size_t too_wide;  /* their bounds are too wide to judge by */
    size_t checks;    /* of error codes and queries */
    struct term_totals terms[TERM_COUNT];
};

struct results_driver {
    const char *name, *vendor, *renderer, *version;
    const char *api;           /* api.name */
    const char *specification; /* "OpenGL 2.1" */
    bool software;
    int color_bits;
    double output_error;
};

struct results_run {
    const char *glitmus_version;
    const char *started; /* ISO 8601, UTC */
    double seconds;
    const char *command;    /* quoted for a shell; adding --filter NAME to it reruns one case */
    const char *level;      /* "quick", "default" or "full" */
    const char *baseline;   /* its path, or NULL */
    const char *filter;     /* the --filter globs, with spaces between; or NULL */
    const char *selection;  /* a hash of the selected cases: equal in all shards of one run */
    int shard, shard_count; /* 1 of 1 for a whole run */
    size_t planned;         /* the cases that this run set out to judge */
    bool complete;
};

/* All zero is empty. Text and pixels live in the arena; the growing arrays are malloc'ed. */
struct results {
    struct arena arena;
    struct results_driver driver;
    struct results_run run;
    struct sample_totals totals;
    struct case_result *cases; /* by index */
    size_t case_count, case_capacity;
    struct finding *findings; /* new before known, then those with most cases first */
    size_t finding_count, finding_capacity;
    struct plot *plots;
    size_t plot_count, plot_capacity;
    struct scene_result *scenes;
    size_t scene_count, scene_capacity;
    const char **gone; /* baseline entries that no case showed */
    size_t gone_count, gone_capacity;
};

/* Derived from the cases, never stored apart from them. */
struct summary {
    size_t verdicts[VERDICT_COUNT];
    size_t term_fail[TERM_COUNT];  /* failing cases that the term caused, known ones apart */
    size_t term_known[TERM_COUNT]; /* and the known ones */
};

const char *verdict_name(enum verdict verdict);
bool verdict_unexpected(enum verdict verdict);
/* A crash or a time-out, known or not. */
bool case_is_accident(const struct case_result *result);
void results_summarize(const struct results *results, struct summary *summary);
/* A failure, crash or time-out outside the baseline. */
bool results_unexpected(const struct results *results);
/* Some case needs the finding of this id. */
bool results_has_finding(const struct results *results, const char *id);
void sample_totals_add(struct sample_totals *sum, const struct sample_totals *part);

enum { FINDING_TEXT_COUNT = 19 };

/* The addresses of its text members, but for the conditions and the caption. */
void finding_texts(struct finding *finding, const char **texts[FINDING_TEXT_COUNT]);

size_t picture_area(const struct picture *picture);
/* Moves the caption and the pixels into the arena. False when memory runs out. */
bool picture_keep(struct picture *picture, struct arena *arena);

/*
 * Adds a deep copy of the finding, or folds it into the one with the same id and `known`: cases
 * add up, features and conditions intersect, it stays tentative only if both are, and the better
 * example (not tentative, then by cost and index) stays with all that describes it. The order of
 * calls does not matter. Returns the finding's index, or NO_FINDING when memory runs out.
 */
int32_t results_add_finding(struct results *results, const struct finding *finding);

/* Puts cases, findings and scenes in their order. Drops findings of no cases. */
bool results_sort(struct results *results, struct error *error);
void results_free(struct results *results);

#endif
