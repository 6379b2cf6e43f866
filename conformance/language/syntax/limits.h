/* How much input is accepted. docs/cases.md states the same figures. */
#ifndef LANGUAGE_SYNTAX_LIMITS_H
#define LANGUAGE_SYNTAX_LIMITS_H

enum {
    LIMIT_FILE_BYTES = 32 << 20,
    LIMIT_TOKENS = 1000000,      /* in a file, with its includes and macros expanded */
    LIMIT_INCLUDE_DEPTH = 16,    /* also of folders within folders */
    LIMIT_NESTING = 200,         /* of blocks, brackets and macros */
    LIMIT_RUN_DEPTH = 1000,      /* of operators, blocks and fragment calls, while a case expands */
    LIMIT_CASE_LINES = 100000,   /* in a file */
    LIMIT_AXES = 64,             /* of one case */
    LIMIT_CASES = 100000000,     /* that one `case` line expands to */
    LIMIT_STRENGTH = 3,          /* of `combine` */
    LIMIT_TUPLES = 50000,        /* pairs or triples of values that one case combines */
    LIMIT_CALLS = 500000,        /* in one expanded case */
    LIMIT_CELLS = 2000000,       /* numbers in all the live arrays of a case */
    LIMIT_DATA_BYTES = 32 << 20, /* passed to the calls of one case */
    LIMIT_STEPS = 20000000,      /* operations to expand one case */
    LIMIT_MEMBERS = 64,          /* of a structure */
    LIMIT_SCENE_SIDE = 4096,

    /* For a trace or a captured case; docs/capture.md states these. */
    LIMIT_RECORDED_VERTICES = 5000000, /* in one context */
    LIMIT_RECORDED_CALLS = 20000000,
    LIMIT_RECORDED_WORK = 2 * LIMIT_RECORDED_CALLS, /* with the calls of lists, each time */
    LIMIT_RECORDED_BYTES = 1 << 30,                 /* of a case file, and of all arrays */
    LIMIT_RECORDED_ARRAY_BYTES = 128 << 20,
    LIMIT_PART_VERTICES = 48000,
    LIMIT_CONTEXTS = 1000,
};

/* A fuzzer learns nothing from waiting for a loop to reach the limit. */
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
#define LIMIT_STEPS 20000
#define LIMIT_CELLS 20000
#define LIMIT_RECORDED_WORK 20000
#endif

#endif
