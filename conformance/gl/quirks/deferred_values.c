/* Follows when a driver copies current values and materials into its state. */
#include "conformance/gl/quirks/deferred_values.h"

#include <string.h>

#include "conformance/gl/machine/state.h"
#include "conformance/gl/quirks/material_bits.h"

/* The bits of materials come first. */
enum {
    COLOR = 1 << GL_MATERIAL_BITS,
    NORMAL = COLOR << 1,
};

static void empty_pending(struct gl_deferred *deferred)
{
    deferred->pending = deferred->dirty = 0;
    deferred->stored = false;
}

static void flush_vertices(struct gl_deferred *deferred)
{
    if (deferred->batched) {
        deferred->varying = 0;
        deferred->batched = false;
    }
    if (deferred->stored) {
        empty_pending(deferred);
    }
}

/* This copies the pending values but keeps them, so that the next flush copies them again. */
static void flush_current(struct gl_deferred *deferred)
{
    deferred->stored |= deferred->dirty != 0;
    deferred->dirty = 0;
}

static void defer(struct gl_deferred *deferred, unsigned bits)
{
    deferred->pending |= bits;
    deferred->dirty |= bits;
    deferred->varying |= bits;
}

/* The material follows the colour only when a flush finds it changed. */
static bool color_changed(const struct gl_machine *machine)
{
    bool changed = false;
    for (int i = 0; i < 4; i++) {
        changed |= machine->gl.state.current.color[i] != gl_quirks_of(machine)->current.color[i];
    }
    return changed;
}

static bool is_redundant(const struct glitmus_gl *gl, const struct call *call)
{
    const struct glitmus_gl_state *state = &gl->state;
    const double first = call->arguments[0];
    struct glitmus_gl_answer answer;
    switch (call->info->operation) {
    case GL_OPERATION_ENABLE:
    case GL_OPERATION_DISABLE:
        return glitmus_gl_is_enabled(gl, (GLenum)first, &answer) ||
               (answer.values[0].value != 0) == (call->info->operation == GL_OPERATION_ENABLE);
    case GL_OPERATION_COLOR_MATERIAL:
        return first == state->color_material_face &&
               call->arguments[1] == state->color_material_mode;
    case GL_OPERATION_SHADE_MODEL:
        return first == state->shade_model;
    case GL_OPERATION_FRONT_FACE:
        return first == state->front_face;
    case GL_OPERATION_LIGHT:
    case GL_OPERATION_LIGHT_MODEL:
    case GL_OPERATION_CLAMP_COLOR:
    case GL_OPERATION_CULL_FACE:
    case GL_OPERATION_POLYGON_MODE:
    case GL_OPERATION_CLIP_PLANE:
    case GL_OPERATION_PROVOKING_VERTEX:
    case GL_OPERATION_MAP:
    case GL_OPERATION_MAP_GRID:
        return false;
    default:
        return !gl_changes_matrix(call) || call->info->operation == GL_OPERATION_PUSH_MATRIX;
    }
}

static void flush_for(struct gl_machine *machine, const struct call *call)
{
    struct gl_deferred *deferred = &gl_quirks_of(machine)->deferred;
    switch (call->info->operation) {
    case GL_OPERATION_BEGIN:
    case GL_OPERATION_READ_SHADER_STATE:
    case GL_OPERATION_RECT:
    case GL_OPERATION_EVAL_MESH:
        deferred->varying = deferred->batched ? deferred->varying : 0;
        empty_pending(deferred);
        break;
    case GL_OPERATION_DRAW_ARRAYS:
    case GL_OPERATION_MULTI_DRAW:
    case GL_OPERATION_DRAW_ELEMENTS:
    case GL_OPERATION_RASTER_POS:
    case GL_OPERATION_GET_MATERIAL:
        flush_vertices(deferred);
        flush_current(deferred);
        break;
    case GL_OPERATION_POP_ATTRIB:
    case GL_OPERATION_RENDER_MODE:
        flush_vertices(deferred);
        break;
    case GL_OPERATION_PUSH_ATTRIB:
        if ((unsigned)call->arguments[0] & (GL_CURRENT_BIT | GL_LIGHTING_BIT)) {
            flush_current(deferred);
        }
        break;
    case GL_OPERATION_END_LIST:
        empty_pending(deferred);
        break;
    case GL_OPERATION_NEW_LIST:
    case GL_OPERATION_CALL_LIST:
    case GL_OPERATION_CALL_LISTS:
        flush_current(deferred);
        break;
    default:
        deferred->flush_due = !is_redundant(&machine->gl, call);
        break;
    }
}

void gl_deferred_before(struct gl_machine *machine, const struct call *call)
{
    const struct glitmus_gl_state *state = &machine->gl.state;
    struct gl_quirks *quirks = gl_quirks_of(machine);
    quirks->deferred.flush_due = false;
    if (!machine->gl.in_primitive) {
        flush_for(machine, call);
        memcpy(quirks->materials, state->setup.materials, sizeof quirks->materials);
        quirks->current = state->current;
    }
    quirks->tracked = gl_tracked_bits(state);
}

static void hold(struct gl_deferred *deferred, const struct glitmus_material from[2], unsigned bits)
{
    deferred->held |= bits;
    gl_copy_materials(deferred->held_materials, from, bits);
}

static void change_tracking(struct gl_machine *machine, unsigned tracked)
{
    struct gl_quirks *quirks = gl_quirks_of(machine);
    struct gl_deferred *deferred = &quirks->deferred;
    const bool enabling = !quirks->tracked;
    deferred->held = 0;
    flush_current(deferred);
    if (gl_has_quirk(quirks, QUIRK_MATERIAL_OUTLIVES_TRACKING)) {
        hold(deferred, quirks->materials, deferred->pending & tracked);
    }
    if (enabling && gl_has_quirk(quirks, QUIRK_TRACKING_WAITS_FOR_COLOR)) {
        hold(deferred, quirks->materials, tracked);
    }
    if (enabling && gl_has_quirk(quirks, QUIRK_ENABLING_STORES_NO_COLOR)) {
        quirks->uncopied = tracked;
        memcpy(quirks->uncopied_materials, quirks->materials, sizeof quirks->materials);
    }
    gl_copy_materials(machine->gl.state.setup.materials, quirks->uncopied_materials,
                      quirks->uncopied & ~tracked);
    quirks->uncopied &= tracked;
}

static void keep_latest_values(struct gl_machine *machine, unsigned tracked)
{
    struct gl_quirks *quirks = gl_quirks_of(machine);
    const unsigned pending = quirks->deferred.pending;
    if (pending & NORMAL) {
        glitmus_gl_normal(&machine->gl, GL_DOUBLE, quirks->current.normal);
        memcpy(machine->gl.state.current.normal_error, quirks->current.normal_error,
               sizeof quirks->current.normal_error);
    }
    if ((pending & COLOR) && color_changed(machine)) {
        memcpy(machine->gl.state.current.color, quirks->current.color, sizeof(double[4]));
        memcpy(machine->gl.state.current.color_error, quirks->current.color_error,
               sizeof(double[4]));
        /* This changes nothing but to make the material follow. */
        glitmus_gl_enable(&machine->gl, GL_COLOR_MATERIAL, tracked != 0);
    }
    gl_copy_materials(machine->gl.state.setup.materials, quirks->materials, pending & ~tracked);
}

static void pop(struct gl_machine *machine, unsigned tracked)
{
    struct gl_quirks *quirks = gl_quirks_of(machine);
    struct gl_deferred *deferred = &quirks->deferred;
    const bool lighting = quirks->popped_mask & GL_LIGHTING_BIT;
    if (quirks->popped_mask & GL_CURRENT_BIT) {
        flush_current(deferred);
    }
    if (lighting || tracked != quirks->tracked) {
        deferred->held = quirks->uncopied = 0;
    }
    const bool keeps = gl_has_quirk(quirks, QUIRK_POP_KEEPS_LATEST_VALUES);
    const bool color_returns = keeps && (deferred->pending & COLOR) && color_changed(machine);
    if (keeps) {
        keep_latest_values(machine, tracked);
    }
    if (!gl_has_quirk(quirks, QUIRK_POP_DOES_NOT_TRACK) || (deferred->dirty & COLOR) ||
        color_returns) {
        return;
    }
    if (lighting) {
        hold(deferred, machine->gl.attribs[machine->gl.attrib_count].setup.materials, tracked);
    } else if (tracked == quirks->tracked) {
        hold(deferred, quirks->materials, tracked);
    }
}

void gl_deferred_after(struct gl_machine *machine, const struct call *call)
{
    struct gl_quirks *quirks = gl_quirks_of(machine);
    struct gl_deferred *deferred = &quirks->deferred;
    const unsigned tracked = gl_tracked_bits(&machine->gl.state);
    if (deferred->flush_due) {
        flush_vertices(deferred);
    }
    if (call->info->operation == GL_OPERATION_MATERIAL) {
        defer(deferred, gl_face_bits(call->arguments[0], call->arguments[1]) & ~tracked);
    } else if (call->info->operation == GL_OPERATION_POP_ATTRIB) {
        pop(machine, tracked);
    } else if (tracked != quirks->tracked) {
        change_tracking(machine, tracked);
    } else if (call->info->operation == GL_OPERATION_END && machine->draw.count > 0) {
        /* Between two draws the harness may flush, and that is when the other quirks show. */
        deferred->batched = true;
        empty_pending(deferred);
    } else if (gl_reads_arrays(call) && call->info->operation != GL_OPERATION_ARRAY_ELEMENT) {
        empty_pending(deferred);
    }
    gl_copy_materials(machine->gl.state.setup.materials, deferred->held_materials, deferred->held);
}

void gl_deferred_input(struct gl_machine *machine, enum gl_attribute attribute)
{
    struct gl_quirks *quirks = gl_quirks_of(machine);
    defer(&quirks->deferred, attribute == GL_ATTRIBUTE_COLOR ? COLOR : NORMAL);
    if (attribute != GL_ATTRIBUTE_COLOR) {
        return;
    }
    quirks->uncopied = 0;
    if (machine->gl.in_primitive || color_changed(machine) ||
        gl_has_quirk(quirks, QUIRK_TRACKING_WAITS_FOR_COLOR)) {
        quirks->deferred.held = 0;
    }
}

void gl_deferred_answer(struct gl_machine *machine, const struct call *call)
{
    const struct gl_quirks *quirks = gl_quirks_of(machine);
    struct glitmus_material *materials = machine->gl.state.setup.materials;
    if (quirks->uncopied && !machine->gl.in_primitive) {
        gl_copy_materials(materials, quirks->uncopied_materials, quirks->uncopied);
        gl_execute_query(machine, call);
        gl_copy_materials(materials, quirks->materials, quirks->uncopied);
    }
}

bool gl_deferred_is_pending(const struct gl_machine *machine, enum gl_attribute attribute)
{
    return gl_quirks_of(machine)->deferred.pending &
           (attribute == GL_ATTRIBUTE_COLOR ? COLOR : NORMAL);
}

bool gl_deferred_color_varies(const struct gl_machine *machine)
{
    return gl_quirks_of(machine)->deferred.varying & COLOR;
}

bool gl_deferred_back_varies(const struct gl_machine *machine)
{
    const unsigned given = gl_quirks_of(machine)->deferred.varying;
    const unsigned varying = given | (given & COLOR ? gl_tracked_bits(&machine->gl.state) : 0);
    return varying &
           (gl_face_bits(GL_BACK, GL_AMBIENT_AND_DIFFUSE) | gl_face_bits(GL_BACK, GL_SPECULAR));
}
