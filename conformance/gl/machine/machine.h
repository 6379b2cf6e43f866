/* The state of GL as the specification defines it. step.h runs calls on it. */
#ifndef GL_MACHINE_MACHINE_H
#define GL_MACHINE_MACHINE_H

#include "conformance/gl/machine/draw.h"
#include "conformance/gl/machine/inputs.h"
#include "conformance/gl/machine/routes.h"
#include "conformance/gl/table/script.h"
#include "ref/glitmus_gl.h"

/* Embed it to follow a machine. Any member may be NULL. */
struct gl_observer {
    /* After each call that takes effect, those from display lists too. */
    void (*executed)(struct gl_observer *self, const struct call *call);
    /* As each vertex is issued, before it is lit. */
    void (*vertex)(struct gl_observer *self, const struct gl_vertex *vertex);
    /* After each draw, with its vertices lit. */
    void (*draw)(struct gl_observer *self, const struct gl_draw *draw);
};

struct gl_machine;

/* Embed it to make a machine depart from the specification. Each hook may change its state. */
struct gl_hooks {
    /* Around each call that is executed. The second returns the error to raise. */
    void (*before)(struct gl_machine *machine, const struct call *call);
    GLenum (*after)(struct gl_machine *machine, const struct call *call, GLenum error);
    /* After a query, or another call that no display list can hold. */
    void (*immediate)(struct gl_machine *machine, const struct call *call);
    /* After a normal, colour or position is given, a draw is opened, and a vertex is lit. */
    void (*input)(struct gl_machine *machine, enum gl_attribute attribute);
    void (*draw)(struct gl_machine *machine);
    void (*lit)(struct gl_machine *machine, struct gl_vertex *vertex);
};

/* Section 5.4. All zero is the initial state. */
struct gl_lists {
    struct gl_list *defined, *open;
    bool executing;     /* the open list's mode is GL_COMPILE_AND_EXECUTE */
    GLenum matrix_mode; /* as the open list's calls leave it */
    int depth;
};

struct gl_materials {
    struct glitmus_material faces[2];
};

struct gl_machine {
    const struct test_case *test;
    const struct capabilities *capabilities;
    struct lighter *lighter; /* NULL leaves the colours unset */
    struct gl_observer *observer;
    struct gl_hooks *hooks; /* NULL follows the specification */
    struct error *error;

    /* A machine stops when it fails, which sets the error, or finds that it must skip the case. */
    bool stopped, failed;
    char skipped[96];
    uint32_t routes;
    size_t work; /* calls and vertices so far */

    uint32_t index;   /* of the case's call in hand */
    struct call call; /* that call, in a form that the driver has */
    struct glitmus_gl_answer answer;
    GLenum errors[2]; /* the least and the greatest that are unread; section 2.5 allows any */
    bool error_due;   /* the specification has raised one, even if a hook has not */

    bool front_only; /* the case never uses the back material; known only for OpenGL ES */
    bool feedback;
    bool indeterminate; /* an array draw has left current values unknown, which NaN marks */
    struct gl_input inputs[GL_ATTRIBUTES];
    struct gl_arrays arrays;
    struct gl_lists lists;
    struct gl_geometry geometry;
    struct glitmus_gl_map *maps[2][GL_MAP_KINDS]; /* by dimensions - 1; NULL until defined */
    struct glitmus_gl *projection; /* see projection.h; NULL until a call changes it */
    struct arena arena;
    size_t allocated;

    struct gl_draw draw; /* the open or latest one */
    size_t vertex_capacity;
    uint32_t vertex_count;
    /* A polygon's vertices wait for its facing, so they keep the materials that they came with. */
    struct gl_materials *materials;
    size_t material_count, material_capacity;
    bool materials_changed;
    bool evaluated; /* the draw has evaluated vertices, whose errors its transform holds */

    /* Large, so gl_machine_init does not clear them. */
    struct glitmus_setup saved_setup;
    struct gl_geometry pushed_geometry[GLITMUS_GL_ATTRIB_DEPTH]; /* beside gl.attribs */
    struct glitmus_gl gl;
};

/* Why a value is undefined after an array draw. */
extern const char gl_indeterminate[];

/* Set `lighter`, `observer` and `hooks` afterwards. */
void gl_machine_init(struct gl_machine *machine, const struct test_case *test,
                     const struct capabilities *capabilities, struct error *error);
void gl_machine_free(struct gl_machine *machine);

/* True where the harness may make calls of its own. */
bool gl_machine_at_rest(const struct gl_machine *machine);

/* The setup that lights a vertex of the draw that an observer is given, until the next use. */
const struct glitmus_setup *gl_machine_setup(struct gl_machine *machine,
                                             const struct gl_vertex *vertex);

/* For the machine's own files. The first two stop it, and return false. */
bool gl_machine_fail(struct gl_machine *machine, const struct call *call, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
bool gl_machine_skip(struct gl_machine *machine, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
/* For a call that says nothing about a user's shader: skips the case if there is one. */
bool gl_machine_test_state(struct gl_machine *machine);
void gl_machine_no_memory(struct gl_machine *machine);
/* Zeroed memory that lasts as long as the machine, or NULL after stopping it. */
void *gl_machine_allocate(struct gl_machine *machine, size_t size);
/* Counts calls or vertices against the limit of a case. False if the machine has stopped. */
bool gl_machine_spend(struct gl_machine *machine, size_t work);
/* Sets an error flag, unless `error` is GL_NO_ERROR. */
void gl_machine_raise(struct gl_machine *machine, GLenum error);

static inline void gl_machine_use(struct gl_machine *machine, enum gl_route route)
{
    machine->routes |= 1U << route;
}

#endif
