/* What a driver with quirks keeps, beside the state that the specification names. */
#ifndef GL_QUIRKS_DRIVER_STATE_H
#define GL_QUIRKS_DRIVER_STATE_H

#include "conformance/calls/quirk.h"
#include "conformance/gl/machine/machine.h"

/* Stands for a value from a register or from memory that the driver never wrote. */
#define GL_ARBITRARY 1e30
/* The error that marks such a current normal or colour. It is within what a colour may be. */
#define GL_ARBITRARY_ERROR 1000.0

/*
 * A driver may keep glColor, glNormal and glMaterial in the vertex that it is building, and copy
 * them into its state only when it flushes. Sets of them are masks; see deferred_values.c.
 */
struct gl_deferred {
    unsigned pending;
    unsigned dirty; /* those of them that are not yet copied */
    bool stored;    /* the next change of state empties `pending` */
    bool flush_due; /* the call in hand is such a change, unless it is refused */
    /* Whether a draw is flushed before the next is not known, so these assume that it is not. */
    unsigned varying;
    bool batched;
    unsigned held; /* tracked properties that do not have the current colour, but these values: */
    struct glitmus_material held_materials[2];
};

/* Of the colours since the last flush; see color_size.c. */
struct gl_color_size {
    bool has_alpha, has_shrunk;
    double alpha; /* the latest */
};

/* A driver may keep the material in one place, and light with another; see stored_material.c. */
struct gl_stored_material {
    struct glitmus_material faces[2]; /* what queries see */
    struct glitmus_material uploaded[2];
    bool is_uploaded;     /* a draw has come since the last glMaterial */
    unsigned modes;       /* each face's properties, as glColorMaterial last named them */
    bool has_exponent[2]; /* without it, the shininess counts as 0 */
};

struct gl_quirks {
    struct gl_hooks hooks;
    struct lighter *lighter;
    struct gl_deferred deferred;
    struct gl_color_size color_size;
    struct gl_stored_material stored;
    /* The state before the call in hand. */
    struct glitmus_material materials[2];
    struct glitmus_vertex current;
    unsigned tracked, popped_mask;
    unsigned uncopied; /* tracked properties whose stored values are still these: */
    struct glitmus_material uncopied_materials[2];
    int operation;       /* of the call in hand, which may be in a list */
    bool stale_arrays;   /* glPopClientAttrib was the last call to change the arrays */
    bool trailing_value; /* a colour, a normal or a material has come since the last vertex */
    bool spoilt;         /* the driver has taken values from the wrong memory */
};

/* Ask as late as possible: a case is not predicted again for a quirk that nothing asks about. */
static inline bool gl_has_any_quirk(const struct gl_quirks *quirks, uint64_t bits)
{
    quirks->lighter->idle_quirks &= ~bits;
    return quirks->lighter->quirks & bits;
}

static inline bool gl_has_quirk(const struct gl_quirks *quirks, enum quirk quirk)
{
    return gl_has_any_quirk(quirks, QUIRK_BIT(quirk));
}

static inline struct gl_quirks *gl_quirks_of(const struct gl_machine *machine)
{
    return (struct gl_quirks *)machine->hooks;
}

#endif
