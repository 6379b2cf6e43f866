/*
 * Imitations of how drivers misread GL calls (conformance/calls/quirk.h), for diagnoses alone.
 * The machine calls these hooks only if quirks.bits is set. They run after the specification has
 * had its say, and spoil the result.
 */
#ifndef GL_MACHINE_QUIRKS_H
#define GL_MACHINE_QUIRKS_H

#include "conformance/calls/quirk.h"
#include "conformance/gl/machine/arrays.h"
#include "conformance/gl/machine/draw.h"

/*
 * A driver may keep glColor, glNormal and glMaterial in the vertex that it is building, and copy
 * them into its state only when it flushes. Sets of them are masks; see deferred.c.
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

struct gl_quirks {
    uint32_t bits;
    struct gl_deferred deferred;
    /* The state before the call in hand. */
    struct glitmus_material materials[2];
    struct glitmus_vertex current;
    unsigned tracked, enabled_lights, popped_mask;
    bool trailing_value; /* a colour, a normal or a material has come since the last vertex */
    bool spoilt;         /* the driver has taken values from the wrong memory */
};

static inline bool gl_has_quirk(const struct gl_quirks *quirks, enum quirk quirk)
{
    return quirks->bits & QUIRK_BIT(quirk);
}

/* Around each call that the machine executes. The second returns the error to raise. */
void gl_quirks_before(struct gl_machine *machine, const struct call *call);
GLenum gl_quirks_after(struct gl_machine *machine, const struct call *call, GLenum error);
/* After a query, or another call that no display list can hold. */
void gl_quirks_immediate(struct gl_machine *machine, const struct call *call);
/* After a normal or a colour is given, a draw is opened, and a vertex is lit. */
void gl_quirks_input(struct gl_machine *machine, enum gl_attribute attribute);
void gl_quirks_draw(const struct gl_quirks *quirks, struct gl_draw *draw);
void gl_quirks_colors(const struct gl_machine *machine, struct gl_vertex *vertex);

/* deferred.c */
void gl_deferred_before(struct gl_machine *machine, const struct call *call);
void gl_deferred_after(struct gl_machine *machine, const struct call *call);
void gl_deferred_input(struct gl_machine *machine, enum gl_attribute attribute);
/* True if the back's ambient, diffuse or specular colour may come with the open draw's vertices. */
bool gl_deferred_back_varies(const struct gl_machine *machine);

#endif
