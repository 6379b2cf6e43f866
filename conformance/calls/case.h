/* A case: a named list of calls that starts from the API's initial state. */
#ifndef CALLS_CASE_H
#define CALLS_CASE_H

#include "conformance/calls/call.h"

enum { CASE_NAME_SIZE = 200, CASE_MAX_STATED_VALUES = 32 };

/* Each level holds the cases of the levels before it. */
enum level { LEVEL_QUICK, LEVEL_DEFAULT, LEVEL_FULL };

struct case_options {
    bool fresh;    /* needs a context that nothing has touched */
    bool rgba8;    /* draws to 8 bits even where a float target exists */
    bool verbatim; /* on OpenGL ES, a parameter that it lacks is passed on, to be refused */
    /* As in a program: projection calls take effect, and the projection decides the faces. */
    bool own_projection;
    bool must_draw; /* a whole program or a trace, which is bad input if it shows no colour */
    /* Both zero, or the size of a scene: a case that is judged as a whole picture. */
    int scene_width, scene_height;
};

/* An `expect` statement: what the author says that the reference gives for the latest vertex. */
struct stated_value {
    size_t call_count; /* the calls that come before it */
    int channel_count; /* 3 or 4 */
    double color[4];
    double tolerance;
    struct location location;
};

struct test_case {
    char name[CASE_NAME_SIZE];
    const struct api *api;
    struct case_options options;
    struct location location;
    const char *comment; /* the comment above the `case` line, or NULL; not owned */
    struct call_list calls;
    size_t stated_count;
    struct stated_value stated[CASE_MAX_STATED_VALUES];
};

/* Numbered cases that are made on demand, so that a million of them take no memory. */
struct case_source {
    size_t count;
    /* Overwrites `out`, which is all zero or was filled before. The caller frees out->calls. */
    bool (*get)(const struct case_source *source, size_t index, struct test_case *out,
                struct error *error);
    void (*name)(const struct case_source *source, size_t index, char name[CASE_NAME_SIZE]);
};

#endif
