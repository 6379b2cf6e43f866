/* Keeps the material that the driver has stored, apart from the one that it lights with. */
#include "conformance/gl/quirks/stored_material.h"

#include <string.h>

#include "conformance/gl/machine/state.h"
#include "conformance/gl/quirks/material_bits.h"
#include "conformance/gl/table/values.h"

enum { ALL = (1 << GL_MATERIAL_BITS) - 1 };

static const uint64_t of_colors =
    QUIRK_BIT(QUIRK_TRACKING_STORES_NOTHING) | QUIRK_BIT(QUIRK_TRACKED_COLOR_UNNOTICED) |
    QUIRK_BIT(QUIRK_MATERIAL_OVERRIDES_TRACKING) | QUIRK_BIT(QUIRK_OTHER_FACE_KEEPS_TRACKING);
static const uint64_t of_shininess =
    QUIRK_BIT(QUIRK_ZERO_SHININESS_SHARED) | QUIRK_BIT(QUIRK_SHININESS_STOPS_EARLY);

/* The properties that the driver's quirks bear on. */
static unsigned affected(const struct gl_quirks *quirks)
{
    const unsigned shininess = gl_face_bits(GL_FRONT_AND_BACK, GL_SHININESS);
    return (gl_has_any_quirk(quirks, of_colors) ? ALL & ~shininess : 0) |
           (gl_has_any_quirk(quirks, of_shininess) ? shininess : 0);
}

static unsigned tracked(const struct gl_machine *machine)
{
    const struct gl_quirks *quirks = gl_quirks_of(machine);
    return machine->gl.state.color_material && gl_has_quirk(quirks, QUIRK_OTHER_FACE_KEEPS_TRACKING)
               ? quirks->stored.modes
               : gl_tracked_bits(&machine->gl.state);
}

static void take_color(const struct gl_machine *machine, struct glitmus_material faces[2],
                       unsigned bits)
{
    const struct glitmus_vertex *current = &machine->gl.state.current;
    for (int i = 0; i < GL_MATERIAL_BITS; i++) {
        struct glitmus_material *face = &faces[i / GL_MATERIAL_PARAMETERS];
        if (bits >> i & 1) {
            memcpy(face->colors[i % GL_MATERIAL_PARAMETERS], current->color, sizeof current->color);
            memcpy(face->color_error[i % GL_MATERIAL_PARAMETERS], current->color_error,
                   sizeof current->color_error);
        }
    }
}

/* What another quirk holds back from the colour stays so. */
static void choose_lit_material(struct gl_machine *machine)
{
    const struct gl_quirks *quirks = gl_quirks_of(machine);
    const struct gl_stored_material *stored = &quirks->stored;
    struct glitmus_material *lit = machine->gl.state.setup.materials;
    const unsigned bits = affected(quirks) & ~quirks->deferred.held;
    const bool stale = stored->is_uploaded && gl_has_quirk(quirks, QUIRK_TRACKED_COLOR_UNNOTICED);
    gl_copy_materials(lit, stale ? stored->uploaded : stored->faces, bits);
    if (!gl_has_quirk(quirks, QUIRK_MATERIAL_OVERRIDES_TRACKING)) {
        take_color(machine, lit, tracked(machine) & bits);
    }
    for (int i = 0; i < 2 && gl_has_quirk(quirks, QUIRK_ZERO_SHININESS_SHARED); i++) {
        lit[i].shininess *= stored->has_exponent[i];
    }
}

static void follow_color(struct gl_machine *machine, unsigned bits)
{
    struct gl_quirks *quirks = gl_quirks_of(machine);
    if (!gl_has_quirk(quirks, QUIRK_TRACKING_STORES_NOTHING)) {
        take_color(machine, quirks->stored.faces,
                   bits & ~quirks->deferred.held & ~quirks->uncopied);
    }
}

/* The call's values, in the properties that it names. */
static void read_material(struct gl_machine *machine, const struct call *call,
                          struct glitmus_material given[2])
{
    struct glitmus_gl_state *state = &machine->gl.state;
    const struct parameter *parameter = &call->info->parameters[2];
    const bool tracking = state->color_material;
    struct glitmus_material lit[2];
    memcpy(lit, state->setup.materials, sizeof lit);
    state->color_material = false;
    gl_set_parameter(&machine->gl, call, gl_type_name(parameter->type), true);
    state->color_material = tracking;
    memcpy(given, state->setup.materials, sizeof lit);
    memcpy(state->setup.materials, lit, sizeof lit);
}

static void store_shininess(struct gl_quirks *quirks, const struct call *call,
                            const struct glitmus_material given[2])
{
    struct gl_stored_material *stored = &quirks->stored;
    const bool scalar = call->info->parameters[2].kind == PARAMETER_SCALAR;
    const int first = call->arguments[0] == GL_BACK, last = call->arguments[0] != GL_FRONT;
    const double shininess = given[first].shininess;
    for (int i = first; i <= last; i++) {
        if (scalar && stored->faces[i].shininess == shininess &&
            gl_has_quirk(quirks, QUIRK_SHININESS_STOPS_EARLY)) {
            return;
        }
        stored->faces[i].shininess = shininess;
    }
    for (int i = scalar ? 0 : first; i <= (scalar ? 1 : last); i++) {
        stored->has_exponent[i] = shininess != 0;
    }
}

static void store_material(struct gl_machine *machine, const struct call *call)
{
    struct gl_quirks *quirks = gl_quirks_of(machine);
    const bool overrides = gl_has_quirk(quirks, QUIRK_MATERIAL_OVERRIDES_TRACKING) ||
                           gl_has_quirk(quirks, QUIRK_TRACKING_STORES_NOTHING);
    struct glitmus_material given[2];
    read_material(machine, call, given);
    quirks->stored.is_uploaded = false;
    if (call->arguments[1] == GL_SHININESS) {
        store_shininess(quirks, call, given);
    } else {
        gl_copy_materials(quirks->stored.faces, given,
                          gl_face_bits(call->arguments[0], call->arguments[1]) &
                              ~(overrides ? 0 : tracked(machine)));
    }
}

static void adopt_state(struct gl_machine *machine)
{
    struct gl_stored_material *stored = &gl_quirks_of(machine)->stored;
    const struct glitmus_material *materials = machine->gl.state.setup.materials;
    memcpy(stored->faces, materials, sizeof stored->faces);
    stored->is_uploaded = false;
    for (int i = 0; i < 2; i++) {
        stored->has_exponent[i] = materials[i].shininess != 0;
    }
}

void gl_stored_init(struct gl_machine *machine)
{
    adopt_state(machine);
    gl_quirks_of(machine)->stored.modes = gl_face_bits(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE);
}

void gl_stored_after(struct gl_machine *machine, const struct call *call)
{
    struct gl_quirks *quirks = gl_quirks_of(machine);
    const int operation = call->info->operation;
    const double first = call->arguments[0];
    if (!affected(quirks)) {
        return;
    }
    if (operation == GL_OPERATION_MATERIAL) {
        store_material(machine, call);
    } else if (operation == GL_OPERATION_POP_ATTRIB && quirks->popped_mask & GL_LIGHTING_BIT) {
        adopt_state(machine);
    } else if (operation == GL_OPERATION_COLOR_MATERIAL) {
        const unsigned other = gl_face_bits(first == GL_FRONT ? GL_BACK : GL_FRONT, GL_SHININESS);
        /* The shininess is a face's highest bit. */
        const unsigned kept =
            first == GL_FRONT_AND_BACK ? 0 : other - (other >> GLITMUS_PROPERTY_COUNT);
        quirks->stored.modes =
            (quirks->stored.modes & kept) | gl_face_bits(first, call->arguments[1]);
    }
    if (gl_tracked_bits(&machine->gl.state) != quirks->tracked ||
        operation == GL_OPERATION_POP_ATTRIB) {
        follow_color(machine, tracked(machine));
    }
    choose_lit_material(machine);
}

void gl_stored_color(struct gl_machine *machine)
{
    if (affected(gl_quirks_of(machine))) {
        follow_color(machine, tracked(machine));
        choose_lit_material(machine);
    }
}

void gl_stored_draw(struct gl_machine *machine)
{
    struct gl_stored_material *stored = &gl_quirks_of(machine)->stored;
    if (affected(gl_quirks_of(machine)) && !stored->is_uploaded) {
        memcpy(stored->uploaded, stored->faces, sizeof stored->uploaded);
        stored->is_uploaded = true;
    }
}

void gl_stored_answer(struct gl_machine *machine, const struct call *call)
{
    const struct gl_quirks *quirks = gl_quirks_of(machine);
    if (affected(quirks) && !machine->gl.in_primitive) {
        gl_copy_materials(machine->gl.state.setup.materials, quirks->stored.faces,
                          affected(quirks));
        gl_execute_query(machine, call);
        choose_lit_material(machine);
    }
}
