/* Finds what a case has touched, and sets it back. */
#include "conformance/gl/plan/reset.h"

#include "conformance/gl/machine/evaluators.h"
#include "conformance/gl/machine/initial.h"
#include "conformance/gl/table/emit.h"

static const GLenum switches[] = {GL_COLOR_MATERIAL, GL_LIGHTING, GL_NORMALIZE, GL_RESCALE_NORMAL,
                                  GL_COLOR_SUM};
static const GLenum arrays[] = {GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_COLOR_ARRAY,
                                GL_SECONDARY_COLOR_ARRAY};
static const GLenum bindings[] = {GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER};
static const GLenum models[] = {GL_LIGHT_MODEL_AMBIENT, GL_LIGHT_MODEL_LOCAL_VIEWER,
                                GL_LIGHT_MODEL_TWO_SIDE, GL_LIGHT_MODEL_COLOR_CONTROL};

/* What the calls name. Bit i of a set stands for entry i of its table. */
struct touched {
    const struct call_info *operations[GL_OPERATION_COUNT];
    unsigned switches, arrays, bindings, models, materials, enabled_lights;
    unsigned lights[GLITMUS_MAX_LIGHTS];
    unsigned geometry_switches, geometry_objects; /* the latter: maps and planes that were set */
    unsigned grids;                               /* by their dimensions */
    bool color_indexes;
};

static unsigned bit_of(const GLenum *names, size_t count, double name)
{
    for (size_t i = 0; i < count; i++) {
        if (names[i] == name) {
            return 1U << i;
        }
    }
    return 0;
}

static void note(struct touched *touched, const struct call *call, int light_count)
{
    const double first = call->arguments[0];
    const double second = call->arguments[1];
    const bool names_light = first >= GL_LIGHT0 && first < GL_LIGHT0 + light_count;
    touched->operations[call->info->operation] = call->info;
    switch (call->info->operation) {
    case GL_OPERATION_ENABLE:
        touched->switches |= bit_of(switches, COUNT_OF(switches), first);
        touched->geometry_switches |= bit_of(gl_switch_names, GL_SWITCH_COUNT, first);
        touched->enabled_lights |= names_light ? 1U << (int)(first - GL_LIGHT0) : 0;
        touched->materials |= first == GL_COLOR_MATERIAL ? (1U << GLITMUS_PROPERTY_COUNT) - 1 : 0;
        break;
    case GL_OPERATION_LIGHT:
        if (names_light && second >= GL_AMBIENT && second < GL_AMBIENT + GL_LIGHT_PARAMETERS) {
            touched->lights[(int)(first - GL_LIGHT0)] |= 1U << (int)(second - GL_AMBIENT);
        }
        break;
    case GL_OPERATION_LIGHT_MODEL:
        touched->models |= bit_of(models, COUNT_OF(models), first);
        break;
    case GL_OPERATION_MATERIAL:
        touched->materials |= gl_material_bits(second);
        touched->color_indexes |= second == GL_COLOR_INDEXES;
        break;
    case GL_OPERATION_ENABLE_ARRAY:
        touched->arrays |= bit_of(arrays, COUNT_OF(arrays), first);
        break;
    case GL_OPERATION_INTERLEAVED_ARRAYS:
        touched->arrays |= bit_of(arrays, COUNT_OF(arrays), GL_SECONDARY_COLOR_ARRAY) - 1;
        touched->operations[GL_OPERATION_NORMAL_POINTER] = call->info;
        touched->operations[GL_OPERATION_COLOR_POINTER] = call->info;
        break;
    case GL_OPERATION_MAP:
        /* A faulty evaluator may change the current values. */
        touched->operations[GL_OPERATION_NORMAL] = call->info;
        touched->operations[GL_OPERATION_COLOR] = call->info;
        touched->geometry_objects |= bit_of(gl_switch_names, GL_SWITCH_COUNT, first);
        break;
    case GL_OPERATION_CLIP_PLANE:
        touched->geometry_objects |= bit_of(gl_switch_names, GL_SWITCH_COUNT, first);
        break;
    case GL_OPERATION_MAP_GRID:
        touched->grids |= (unsigned)call->info->parameter_count / 3;
        break;
    case GL_OPERATION_BIND_BUFFER:
        touched->bindings |= bit_of(bindings, COUNT_OF(bindings), first);
        break;
    default:
        break;
    }
}

static void emit_each(struct call_list *script, enum gl_call id, const GLenum *names, unsigned bits)
{
    for (int i = 0; bits >> i; i++) {
        if (bits >> i & 1) {
            gl_emit(script, &gl_call_infos[id], GL_ARGUMENTS(names[i]));
        }
    }
}

static void reset_stacks(struct call_list *script, const struct touched *touched,
                         const struct gl_machine *machine)
{
    const struct glitmus_gl *gl = &machine->gl;
    for (int i = 0; i < machine->arrays.pushed_count; i++) {
        GL_EMIT(script, glPopClientAttrib, 0);
    }
    for (int i = 0; i < gl->attrib_count; i++) {
        GL_EMIT(script, glPopAttrib, 0);
    }
    if (touched->operations[GL_OPERATION_MATRIX_MODE]) {
        GL_EMIT(script, glMatrixMode, GL_MODELVIEW);
    }
    for (int i = 0; i < gl->matrix_top; i++) {
        GL_EMIT(script, glPopMatrix, 0);
    }
    for (int operation = GL_OPERATION_LOAD_MATRIX; operation <= GL_OPERATION_SCALE; operation++) {
        if (touched->operations[operation]) {
            GL_EMIT(script, glLoadIdentity, 0);
            break;
        }
    }
}

/*
 * A driver may keep these values in the vertex that it is building, where they would change how it
 * takes the next case's calls. A query, and the changes of state after it, make it let go of them.
 */
static void reset_current_values(struct call_list *script, const struct touched *touched)
{
    const struct call_info *const *operations = touched->operations;
    const size_t count = script->count;
    for (int i = 0; i < GL_MATERIAL_PARAMETERS; i++) {
        const struct gl_parameter *initial = &gl_initial_material[i];
        if (touched->materials >> i & 1) {
            gl_emit_material(script, GL_FRONT_AND_BACK, initial, initial->values);
        }
    }
    if (touched->color_indexes) {
        GL_EMIT_VECTOR(script, glMaterialfv, GL_ARGUMENTS(0, 1, 1), GL_FRONT_AND_BACK,
                       GL_COLOR_INDEXES);
    }
    if (operations[GL_OPERATION_NORMAL] || operations[GL_OPERATION_NORMAL_POINTER]) {
        GL_EMIT(script, glNormal3f, 0, 0, 1);
    }
    if (operations[GL_OPERATION_COLOR] || operations[GL_OPERATION_COLOR_POINTER]) {
        GL_EMIT(script, glColor4f, 1, 1, 1, 1);
    }
    if (operations[GL_OPERATION_SECONDARY_COLOR] ||
        operations[GL_OPERATION_SECONDARY_COLOR_POINTER]) {
        GL_EMIT(script, glSecondaryColor3f, 0, 0, 0);
    }
    if (script->count > count) {
        GL_EMIT(script, glGetFloatv, GL_CURRENT_COLOR);
    }
}

/* The last light goes off first. Other orders are for cases to try, where a fault is told as such.
 */
static void reset_parameters(struct call_list *script, const struct touched *touched)
{
    for (int i = GLITMUS_MAX_LIGHTS; i-- > 0;) {
        if (touched->enabled_lights >> i & 1) {
            GL_EMIT(script, glDisable, GL_LIGHT0 + i);
        }
        for (int j = 0; touched->lights[i] >> j; j++) {
            if (touched->lights[i] >> j & 1) {
                gl_emit_light(script, i, gl_initial_light(i, j), gl_initial_light(i, j)->values);
            }
        }
    }
    if (touched->models & 1) {
        GL_EMIT_VECTOR(script, glLightModelfv, gl_initial_scene_ambient, GL_LIGHT_MODEL_AMBIENT);
    }
    for (size_t i = 1; i < COUNT_OF(models); i++) {
        if (touched->models >> i & 1) {
            const bool is_control = models[i] == GL_LIGHT_MODEL_COLOR_CONTROL;
            GL_EMIT(script, glLightModelf, models[i], is_control ? GL_SINGLE_COLOR : GL_FALSE);
        }
    }
}

static void reset_modes(struct call_list *script, const struct touched *touched)
{
    const struct call_info *const *operations = touched->operations;
    if (operations[GL_OPERATION_COLOR_MATERIAL]) {
        GL_EMIT(script, glColorMaterial, GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE);
    }
    if (operations[GL_OPERATION_SHADE_MODEL]) {
        GL_EMIT(script, glShadeModel, GL_SMOOTH);
    }
    if (operations[GL_OPERATION_FRONT_FACE]) {
        GL_EMIT(script, glFrontFace, GL_CCW);
    }
    if (operations[GL_OPERATION_CLAMP_COLOR]) {
        gl_emit(script, operations[GL_OPERATION_CLAMP_COLOR],
                GL_ARGUMENTS(GL_CLAMP_VERTEX_COLOR, GL_TRUE));
    }
}

static void reset_map_or_plane(struct call_list *script, int which)
{
    const GLenum name = gl_switch_names[which];
    const int size = gl_map_size(name);
    if (which >= GL_SWITCH_CLIP_PLANE0) {
        GL_EMIT_VECTOR(script, glClipPlane, GL_ARGUMENTS(0), name);
    } else if (which >= GL_SWITCH_MAP2) {
        GL_EMIT_VECTOR(script, glMap2f, gl_initial_control_points[which - GL_SWITCH_MAP2], name, 0,
                       1, size, 1, 0, 1, size, 1);
    } else if (which >= GL_SWITCH_MAP1) {
        GL_EMIT_VECTOR(script, glMap1f, gl_initial_control_points[which - GL_SWITCH_MAP1], name, 0,
                       1, size, 1);
    }
}

static void reset_geometry(struct call_list *script, const struct touched *touched)
{
    const struct call_info *const *operations = touched->operations;
    emit_each(script, CALL_glDisable, gl_switch_names, touched->geometry_switches);
    for (int i = 0; touched->geometry_objects >> i; i++) {
        if (touched->geometry_objects >> i & 1) {
            reset_map_or_plane(script, i);
        }
    }
    if (touched->grids & 1) {
        GL_EMIT(script, glMapGrid1f, 1, 0, 1);
    }
    if (touched->grids & 2) {
        GL_EMIT(script, glMapGrid2f, 1, 0, 1, 1, 0, 1);
    }
    if (operations[GL_OPERATION_CULL_FACE]) {
        GL_EMIT(script, glCullFace, GL_BACK);
    }
    if (operations[GL_OPERATION_POLYGON_MODE]) {
        GL_EMIT(script, glPolygonMode, GL_FRONT_AND_BACK, GL_FILL);
    }
    if (operations[GL_OPERATION_PROVOKING_VERTEX]) {
        GL_EMIT(script, glProvokingVertex, GL_LAST_VERTEX_CONVENTION);
    }
    if (operations[GL_OPERATION_LIST_BASE]) {
        GL_EMIT(script, glListBase, 0);
    }
}

static void reset_objects(struct call_list *script, size_t start, size_t end)
{
    for (size_t i = start; i < end; i++) {
        const int operation = script->calls[i].info->operation;
        const double first = script->calls[i].arguments[0];
        const double second = script->calls[i].arguments[1];
        if (operation == GL_OPERATION_NEW_LIST && first != 0) {
            GL_EMIT(script, glDeleteLists, first, 1);
        } else if (operation == GL_OPERATION_BIND_BUFFER && second != 0 &&
                   bit_of(bindings, COUNT_OF(bindings), first)) {
            GL_EMIT(script, glBindBuffer, first, second);
            GL_EMIT(script, glBufferData, first, 0, 0, GL_STATIC_DRAW);
        }
    }
}

void gl_reset(struct call_list *script, size_t start, const struct gl_machine *machine)
{
    const size_t end = script->count;
    struct touched touched = {0};
    for (size_t i = start; i < end; i++) {
        note(&touched, &script->calls[i], machine->gl.state.setup.light_count);
    }
    reset_stacks(script, &touched, machine);
    emit_each(script, CALL_glDisable, switches, touched.switches & 1);
    reset_current_values(script, &touched);
    emit_each(script, CALL_glDisable, switches, touched.switches & ~1U);
    emit_each(script, CALL_glDisableClientState, arrays, touched.arrays);
    reset_parameters(script, &touched);
    reset_modes(script, &touched);
    reset_geometry(script, &touched);
    if (touched.bindings || touched.operations[GL_OPERATION_NEW_LIST]) {
        reset_objects(script, start, end);
    }
    emit_each(script, CALL_glBindBuffer, bindings, touched.bindings);
}
