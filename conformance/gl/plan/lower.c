/* Rewrites immediate-mode draws as array draws for OpenGL ES. */
#include "conformance/gl/plan/lower.h"

#include "conformance/gl/table/emit.h"

static const double *values_of(const struct glitmus_vertex *vertex, int attribute)
{
    if (attribute == GL_ATTRIBUTE_POSITION) {
        return vertex->position;
    }
    if (attribute == GL_ATTRIBUTE_SECONDARY_COLOR) {
        return vertex->secondary_color;
    }
    return attribute == GL_ATTRIBUTE_NORMAL ? vertex->normal : vertex->color;
}

static bool same_values(const struct glitmus_vertex *a, const struct glitmus_vertex *b,
                        int attribute)
{
    for (size_t i = 0; i < gl_attributes[attribute].count; i++) {
        if (values_of(a, attribute)[i] != values_of(b, attribute)[i]) {
            return false;
        }
    }
    return true;
}

static void emit_current(struct call_list *script, const struct glitmus_vertex *vertex,
                         int attribute)
{
    double arguments[CALL_MAX_ARGUMENTS] = {0};
    for (size_t i = 0; i < gl_attributes[attribute].count; i++) {
        arguments[i] = values_of(vertex, attribute)[i];
    }
    gl_emit(script, &gl_call_infos[gl_attributes[attribute].current], arguments);
}

static size_t lowered_count(const struct gl_draw *draw)
{
    if (draw->mode < GL_QUADS) {
        return draw->count;
    }
    return gl_draw_primitive_count(draw) * (draw->mode == GL_POLYGON ? 3 * (draw->count - 2) : 6);
}

/* Quads and polygons become fans about their provoking vertex, which comes last in each triangle.
 */
static size_t lowered_vertex(const struct gl_draw *draw, size_t index)
{
    static const size_t quad[6] = {0, 1, 3, 1, 2, 3};
    static const size_t strip[6] = {2, 0, 3, 0, 1, 3};
    switch (draw->mode) {
    case GL_QUADS:
        return index / 6 * 4 + quad[index % 6];
    case GL_QUAD_STRIP:
        return index / 6 * 2 + strip[index % 6];
    case GL_POLYGON:
        return index % 3 == 2 ? 0 : index / 3 + index % 3 + 1;
    default:
        return index;
    }
}

static void emit_array(struct call_list *script, const struct gl_draw *draw, int attribute)
{
    const size_t count = lowered_count(draw);
    const size_t size = gl_attributes[attribute].count;
    float *data = arena_alloc(&script->arena, count * size * sizeof *data);
    script->failed |= !data;
    for (size_t i = 0; i < count * size && data; i++) {
        const struct gl_vertex *vertex = &draw->vertices[lowered_vertex(draw, i / size)];
        data[i] = (float)values_of(&vertex->given, attribute)[i % size];
    }
    struct call call = {.info = &gl_call_infos[gl_attributes[attribute].pointer],
                        .arguments = {(double)size},
                        .data = data,
                        .data_count = (uint32_t)(count * size),
                        .data_type = VALUE_FLOAT};
    call.arguments[attribute == GL_ATTRIBUTE_NORMAL ? 0 : 1] = GL_FLOAT;
    call_list_share(script, &call);
    GL_EMIT(script, glEnableClientState, gl_attributes[attribute].name);
}

static bool needs_array(const struct gl_draw *draw, int attribute)
{
    for (size_t i = 1; i < draw->count; i++) {
        if (!same_values(&draw->vertices[0].given, &draw->vertices[i].given, attribute)) {
            return true;
        }
    }
    return attribute == GL_ATTRIBUTE_POSITION;
}

static void emit_draw(struct gl_lowering *lowering, const struct gl_draw *draw,
                      const struct glitmus_vertex *current, struct call_list *script)
{
    bool arrays[GL_ATTRIBUTES];
    for (int i = 0; i < GL_ATTRIBUTES; i++) {
        arrays[i] = needs_array(draw, i);
        if (arrays[i]) {
            emit_array(script, draw, i);
        } else if (lowering->changed[i]) {
            emit_current(script, &draw->vertices[0].given, i);
            lowering->changed[i] = !same_values(&draw->vertices[0].given, current, i);
        }
    }
    GL_EMIT(script, glDrawArrays, draw->mode < GL_QUADS ? draw->mode : GL_TRIANGLES, 0,
            (double)lowered_count(draw));
    for (int i = 0; i < GL_ATTRIBUTES; i++) {
        if (arrays[i]) {
            GL_EMIT(script, glDisableClientState, gl_attributes[i].name);
        }
    }
}

/* Draws the vertices that wait, and brings the driver's current values up to date. */
static void flush(struct gl_lowering *lowering, const struct gl_machine *machine,
                  struct call_list *script)
{
    const struct glitmus_vertex *current = &machine->gl.state.current;
    struct gl_draw rest = machine->draw;
    rest.count -= lowering->drawn;
    if (script && lowered_count(&rest)) {
        rest.vertices += lowering->drawn;
        emit_draw(lowering, &rest, current, script);
    }
    lowering->drawn = machine->draw.count;
    for (int i = 0; i < GL_ATTRIBUTE_POSITION; i++) {
        if (script && lowering->changed[i]) {
            emit_current(script, current, i);
        }
        lowering->changed[i] = false;
    }
}

static bool has_own_arrays(const struct gl_client_state *arrays)
{
    bool any = arrays->array_buffer != NULL;
    for (int i = 0; i < GL_ATTRIBUTES; i++) {
        any |= arrays->arrays[i].enabled || arrays->arrays[i].format.count > 0;
    }
    return any;
}

/* False if the driver can take the call as it is. */
static bool lower_current(struct gl_lowering *lowering, const struct gl_machine *machine,
                          enum gl_attribute attribute, struct call_list *script)
{
    if (machine->gl.in_primitive) {
        lowering->changed[attribute] = true;
    } else if (!machine->capabilities->missing_calls[machine->call.info->id]) {
        return false;
    } else if (script) {
        emit_current(script, &machine->gl.state.current, (int)attribute);
    }
    return true;
}

static bool lower_call(struct gl_lowering *lowering, struct gl_machine *machine,
                       struct call_list *script)
{
    switch (machine->call.info->operation) {
    case GL_OPERATION_BEGIN:
        *lowering = (struct gl_lowering){0};
        if (has_own_arrays(&machine->arrays.client)) {
            gl_machine_skip(machine, "OpenGL ES 1.1 has no glBegin and glEnd to mix with arrays");
        }
        return true;
    case GL_OPERATION_END:
        flush(lowering, machine, script);
        return true;
    case GL_OPERATION_VERTEX:
        if (lowering->new_material) {
            gl_machine_skip(machine, "OpenGL ES 1.1 cannot change a material within a primitive");
        }
        return true;
    case GL_OPERATION_NORMAL:
        return lower_current(lowering, machine, GL_ATTRIBUTE_NORMAL, script);
    case GL_OPERATION_COLOR:
        return lower_current(lowering, machine, GL_ATTRIBUTE_COLOR, script);
    case GL_OPERATION_MATERIAL:
        if (machine->gl.in_primitive && machine->draw.count > lowering->drawn) {
            flush(lowering, machine, script);
            lowering->new_material = machine->draw.mode != GL_POINTS;
        }
        return false;
    default:
        return false;
    }
}

void gl_lower(struct gl_lowering *lowering, struct gl_machine *machine, struct call_list *script)
{
    const bool es = machine->capabilities->profile == GL_PROFILE_ES1;
    if (!(es && lower_call(lowering, machine, script)) && script) {
        call_list_copy(script, &machine->call);
    }
    /* The machine does not follow this array, so it could not keep a later draw within it. */
    if (script && machine->call.info->operation == GL_OPERATION_INTERLEAVED_ARRAYS &&
        machine->call.arguments[0] >= GL_T2F_V3F) {
        GL_EMIT(script, glDisableClientState, GL_TEXTURE_COORD_ARRAY);
    }
}
