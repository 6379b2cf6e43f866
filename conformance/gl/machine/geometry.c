/* Sets culling, polygon modes, clip planes, the provoking vertex, map grids and the list base. */
#include "conformance/gl/machine/geometry.h"

#include <math.h>
#include <string.h>

#include "conformance/gl/table/values.h"

const GLenum gl_switch_names[GL_SWITCH_COUNT] = {
    GL_CULL_FACE,     GL_AUTO_NORMAL,   GL_MAP1_COLOR_4, GL_MAP1_NORMAL,
    GL_MAP1_VERTEX_3, GL_MAP1_VERTEX_4, GL_MAP2_COLOR_4, GL_MAP2_NORMAL,
    GL_MAP2_VERTEX_3, GL_MAP2_VERTEX_4, GL_CLIP_PLANE0,  GL_CLIP_PLANE1,
    GL_CLIP_PLANE2,   GL_CLIP_PLANE3,   GL_CLIP_PLANE4,  GL_CLIP_PLANE5};

const struct gl_geometry gl_initial_geometry = {.cull_face = GL_BACK,
                                                .polygon_modes = {GL_FILL, GL_FILL},
                                                .provoking_vertex = GL_LAST_VERTEX_CONVENTION,
                                                .grids = {{1, 0, 1}, {1, 0, 1}, {1, 0, 1}}};

int gl_find_switch(double name)
{
    for (int i = 0; i < GL_SWITCH_COUNT; i++) {
        if (gl_switch_names[i] == name) {
            return i;
        }
    }
    return -1;
}

static bool is_face(GLenum name)
{
    return name == GL_FRONT || name == GL_BACK || name == GL_FRONT_AND_BACK;
}

static bool includes(GLenum name, enum glitmus_face face)
{
    return name != (face == GLITMUS_FRONT ? GL_BACK : GL_FRONT);
}

bool gl_culls(const struct gl_geometry *geometry, enum glitmus_face face)
{
    return gl_switch_is_on(geometry, GL_SWITCH_CULL_FACE) && includes(geometry->cull_face, face);
}

bool gl_sets_geometry(const struct call *call)
{
    const int operation = call->info->operation;
    if (operation == GL_OPERATION_ENABLE || operation == GL_OPERATION_DISABLE) {
        return gl_find_switch(call->arguments[0]) >= 0;
    }
    return operation >= GL_OPERATION_CULL_FACE && operation <= GL_OPERATION_LIST_BASE;
}

static GLenum set_mode(GLenum *slot, GLenum mode, bool valid)
{
    if (valid) {
        *slot = mode;
    }
    return valid ? GL_NO_ERROR : GL_INVALID_ENUM;
}

static GLenum set_polygon_mode(struct gl_geometry *geometry, GLenum name, GLenum mode)
{
    if (!is_face(name) || mode < GL_POINT || mode > GL_FILL) {
        return GL_INVALID_ENUM;
    }
    for (int face = GLITMUS_FRONT; face <= GLITMUS_BACK; face++) {
        if (includes(name, (enum glitmus_face)face)) {
            geometry->polygon_modes[face] = mode;
        }
    }
    return GL_NO_ERROR;
}

/* Section 2.12. A singular matrix leaves the plane undefined, which NaN marks. */
static GLenum set_clip_plane(struct gl_geometry *geometry, const struct call *call,
                             const struct glitmus_transform *model_view)
{
    const int index = gl_find_switch(call->arguments[0]) - GL_SWITCH_CLIP_PLANE0;
    if (index < 0) {
        return GL_INVALID_ENUM;
    }
    double given[4];
    gl_call_values(call, 1, given);
    struct gl_clip_plane plane = {0};
    for (int i = 0; i < 16; i++) {
        const double term =
            model_view->singular ? NAN : given[i % 4] * model_view->inverse[i].value;
        plane.equation[i / 4] += term;
        plane.magnitude[i / 4] += fabs(term);
    }
    geometry->clip_planes[index] = plane;
    return GL_NO_ERROR;
}

static GLenum set_grid(struct gl_geometry *geometry, const struct call *call)
{
    const double *given = call->arguments;
    const int dimensions = call->info->parameter_count / 3;
    if (given[0] <= 0 || (dimensions == 2 && given[3] <= 0)) {
        return GL_INVALID_VALUE;
    }
    for (int i = 0; i < dimensions; i++, given += 3) {
        geometry->grids[dimensions - 1 + i] = (struct gl_grid){(int)given[0], given[1], given[2]};
    }
    return GL_NO_ERROR;
}

static void copy_switches(struct gl_geometry *geometry, unsigned from, int first, int end)
{
    const unsigned bits = (1U << end) - (1U << first);
    geometry->switches = (geometry->switches & ~bits) | (from & bits);
}

GLenum gl_geometry_set(struct gl_geometry *geometry, const struct call *call,
                       const struct glitmus_transform *model_view)
{
    const GLenum first = (GLenum)(int64_t)call->arguments[0];
    const int which = gl_find_switch(first);
    switch (call->info->operation) {
    case GL_OPERATION_CULL_FACE:
        return set_mode(&geometry->cull_face, first, is_face(first));
    case GL_OPERATION_POLYGON_MODE:
        return set_polygon_mode(geometry, first, (GLenum)call->arguments[1]);
    case GL_OPERATION_CLIP_PLANE:
        return set_clip_plane(geometry, call, model_view);
    case GL_OPERATION_PROVOKING_VERTEX:
        return set_mode(&geometry->provoking_vertex, first,
                        first == GL_FIRST_VERTEX_CONVENTION || first == GL_LAST_VERTEX_CONVENTION);
    case GL_OPERATION_MAP_GRID:
        return set_grid(geometry, call);
    case GL_OPERATION_LIST_BASE:
        geometry->list_base = first;
        return GL_NO_ERROR;
    default:
        if (which < 0) {
            return GL_INVALID_ENUM;
        }
        copy_switches(geometry, call->info->operation == GL_OPERATION_ENABLE ? ~0U : 0, which,
                      which + 1);
        return GL_NO_ERROR;
    }
}

/* The groups are those of the Attribute column in the state tables of section 6.2. */
void gl_geometry_restore(struct gl_geometry *geometry, const struct gl_geometry *saved,
                         GLbitfield mask)
{
    if (mask & GL_ENABLE_BIT) {
        geometry->switches = saved->switches;
    }
    if (mask & GL_POLYGON_BIT) {
        copy_switches(geometry, saved->switches, GL_SWITCH_CULL_FACE, GL_SWITCH_AUTO_NORMAL);
        geometry->cull_face = saved->cull_face;
        memcpy(geometry->polygon_modes, saved->polygon_modes, sizeof saved->polygon_modes);
    }
    if (mask & GL_EVAL_BIT) {
        copy_switches(geometry, saved->switches, GL_SWITCH_AUTO_NORMAL, GL_SWITCH_CLIP_PLANE0);
        memcpy(geometry->grids, saved->grids, sizeof saved->grids);
    }
    if (mask & GL_TRANSFORM_BIT) {
        copy_switches(geometry, saved->switches, GL_SWITCH_CLIP_PLANE0, GL_SWITCH_COUNT);
        memcpy(geometry->clip_planes, saved->clip_planes, sizeof saved->clip_planes);
    }
    if (mask & GL_LIGHTING_BIT) {
        geometry->provoking_vertex = saved->provoking_vertex;
    }
    if (mask & GL_LIST_BIT) {
        geometry->list_base = saved->list_base;
    }
}
