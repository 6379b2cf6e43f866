/* A graphics API as the engine sees it. Parsing, running, blame and reduction use only this. */
#ifndef CALLS_API_H
#define CALLS_API_H

#include <stdio.h>

#include "conformance/calls/case.h"
#include "conformance/calls/sample.h"

enum { API_MAX_CALLS = 512 };

struct constant {
    const char *name;
    uint32_t value;
    bool bit; /* one flag of a VALUE_BITS argument */
};

/* What a driver has, and what its output path loses. */
struct capabilities {
    int profile;       /* a variant of the API, such as OpenGL ES: an enum of the API's own */
    unsigned features; /* optional parts of the API: flags of the API's own */
    int max_lights;
    unsigned omitted;                  /* what a user's shader leaves out: flags of the API's own */
    int shader_lights;                 /* how many lights it takes; 0: any number */
    int max_scene_side;                /* in pixels; 0: any */
    bool missing_calls[API_MAX_CALLS]; /* by call_info.id */
    int color_bits;                    /* of the usual target: 32 for float */
    bool has_alpha;
    double output_error; /* the most that an unlit colour may change on the usual target */
    double rgba8_error;  /* the same for `option rgba8` */
};

/* One vertex with all the state that lights it. The pointers last only as long as the visit. */
struct lit_vertex {
    const struct glitmus_setup *setup;
    const struct glitmus_vertex *vertex;
    enum glitmus_face face; /* the face that is seen: the front, for all but polygons */
    bool polygon;
    enum path path;
    uint32_t number; /* counts the case's vertices from 0 */
    uint32_t call;   /* the index of the call that issued it */
};

/* Gives each vertex its colours. Embed it to watch the vertices, or to try a wrong formula. */
struct lighter {
    void (*light)(struct lighter *self, const struct lit_vertex *lit, struct glitmus_colors *out);
    uint64_t quirks; /* bit Q: handle the calls with enum quirk Q; 0 follows the specification */
    /* Of the quirks that are watched, a plan marks as idle some that could not have changed it. */
    uint64_t watched_quirks, idle_quirks;
    /* Its colours are wanted for a scene's pixels too, so it may see a vertex twice. */
    bool predicts;
};

/* A feature of a call sequence through which state reaches the equation, such as display lists. */
struct route {
    const char *name;      /* [a-z0-9-]+, for finding ids */
    const char *condition; /* completes "shows only ...": "with display lists" */
    const char *section;
    /* For a route that carries one input, that input's term by name; see api.retrace. Else NULL. */
    const char *term;
};

/* What api.plan reads and extends. Many cases are planned into one script. */
struct plan {
    const struct capabilities *capabilities;
    struct lighter *lighter;
    struct sample_list *samples;
    struct call_list *script; /* NULL: work out the samples alone, in the same order */
    /* About the latest case: */
    uint32_t routes;  /* bit i: it uses api.routes[i] */
    char skipped[96]; /* why the driver cannot run it, or empty; a skipped case adds nothing */
};

/* The driver that a stand-alone program is to open. */
struct program_target {
    const char *driver;   /* driver_type.name; behind an agent, its back end: "wgl", "embedded" */
    const char *library;  /* the library or DLL in place of the system's, or NULL */
    int device;           /* the EGL device, counted from 1; 0 for the default display */
    const char *launcher; /* the shell words that start a Windows program; NULL for plain wine */
    const char *agent;    /* the command that started the agent, or NULL */
};

struct api {
    const char *name;          /* "gl" */
    const char *specification; /* "OpenGL 2.1" */
    enum glitmus_model model;
    const struct call_info *calls;
    size_t call_count;
    const struct constant *constants;
    size_t constant_count;
    const struct route *routes;
    size_t route_count;
    const struct capabilities *ideal; /* a driver that has everything and loses nothing */

    /* For a real function that is not in `calls`: true if it cannot affect lighting. */
    bool (*is_irrelevant)(const char *function);
    /* The name to print for argument `index`, or NULL to print the number. */
    const char *(*name_argument)(const struct call *call, int index, double value);
    /*
     * Optional. Appends a call that has no array argument, or the calls that it stands for, such
     * as the vertices of glutSolidSphere.
     */
    bool (*expand)(const struct call *call, struct call_list *out, struct error *error);

    /*
     * Runs the case through the reference, calling the lighter once for each vertex, in order.
     * Appends its samples, and the script that makes a driver show them and return to its initial
     * state. The script owns its data. Fails, adding nothing, on a case that cannot be replayed
     * safely, such as one that reads past the end of an array.
     */
    bool (*plan)(const struct test_case *test, struct plan *plan, struct error *error);

    /*
     * Appends the fewest and plainest calls that draw this one vertex from the initial state, on
     * the same path and face: floats, lights in eye coordinates, materials without tracking.
     * Its first SAMPLE_VERTEX shows the vertex.
     */
    void (*restate)(const struct lit_vertex *lit, const struct capabilities *capabilities,
                    struct call_list *out);

    /*
     * Like restate for vertex `number` of the case, except that the input that the route carries
     * arrives as it did in the case. False if the vertex does not depend on that route.
     */
    bool (*retrace)(const struct test_case *test, const struct capabilities *capabilities,
                    uint32_t number, size_t route, struct call_list *out);

    /*
     * Writes a stand-alone C program that shows sample `index` of the case on the named driver,
     * prints what was expected and observed, and exits 1 if the driver is wrong.
     */
    bool (*write_program)(const struct test_case *test, const struct capabilities *capabilities,
                          size_t index, const struct program_target *target, const char *title,
                          FILE *stream, struct error *error);

    /* Appends a random valid call sequence that the driver can run, for `glitmus hunt`. */
    void (*generate)(uint64_t seed, size_t index, const struct capabilities *capabilities,
                     struct call_list *out);
    /* Optional. The same with more kinds of call; `generate` never changes, as names rely on it. */
    void (*generate_wide)(uint64_t seed, size_t index, const struct capabilities *capabilities,
                          struct call_list *out);
};

#endif
