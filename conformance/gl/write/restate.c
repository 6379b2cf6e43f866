/* Writes the calls that set a state afresh and draw one vertex. */
#include "conformance/gl/write/restate.h"

#include <math.h>
#include <string.h>

#include "conformance/gl/machine/draw.h"
#include "conformance/gl/machine/initial.h"
#include "conformance/gl/table/emit.h"
#include "conformance/gl/table/values.h"

const struct glitmus_vertex gl_initial_vertex = {
    .normal = {0, 0, 1}, .color = {1, 1, 1, 1}, .secondary_color = {0, 0, 0, 1}};

static bool same(const double *a, const double *b, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if ((float)a[i] != (float)b[i]) {
            return false;
        }
    }
    return true;
}

static void restate_light(const struct glitmus_light *light, int index, struct call_list *out)
{
    const double *values[GL_LIGHT_PARAMETERS] = {
        light->ambient,         light->diffuse,        light->specular,     light->position,
        light->spot_direction,  &light->spot_exponent, &light->spot_cutoff, &light->attenuation[0],
        &light->attenuation[1], &light->attenuation[2]};
    if (light->enabled) {
        GL_EMIT(out, glEnable, GL_LIGHT0 + index);
    }
    for (int i = 0; i < GL_LIGHT_PARAMETERS; i++) {
        const struct gl_parameter *initial = gl_initial_light(index, i);
        if (!same(values[i], initial->values, initial->count)) {
            gl_emit_light(out, index, initial, values[i]);
        }
    }
}

static const double *material_value(const struct glitmus_material *material, int parameter)
{
    return parameter < GLITMUS_PROPERTY_COUNT ? material->colors[parameter] : &material->shininess;
}

static void restate_materials(const struct glitmus_material *front,
                              const struct glitmus_material *back, struct call_list *out)
{
    for (int i = 0; i < GL_MATERIAL_PARAMETERS; i++) {
        const struct gl_parameter *initial = &gl_initial_material[i];
        const double *values[2] = {material_value(front, i), material_value(back, i)};
        const bool shared = same(values[0], values[1], initial->count);
        if (!same(values[0], initial->values, initial->count)) {
            gl_emit_material(out, shared ? GL_FRONT_AND_BACK : GL_FRONT, initial, values[0]);
        }
        if (!shared && !same(values[1], initial->values, initial->count)) {
            gl_emit_material(out, GL_BACK, initial, values[1]);
        }
    }
}

static void restate_switches(const struct lit_vertex *lit, struct call_list *out)
{
    const struct glitmus_setup *setup = lit->setup;
    if (setup->lighting) {
        GL_EMIT(out, glEnable, GL_LIGHTING);
    } else if (!same(lit->vertex->secondary_color, gl_initial_vertex.secondary_color, 3)) {
        GL_EMIT(out, glEnable, GL_COLOR_SUM);
    }
    if (setup->normalize) {
        GL_EMIT(out, glEnable, GL_NORMALIZE);
    }
    if (setup->rescale_normal) {
        GL_EMIT(out, glEnable, GL_RESCALE_NORMAL);
    }
    if (setup->local_viewer) {
        GL_EMIT(out, glLightModeli, GL_LIGHT_MODEL_LOCAL_VIEWER, GL_TRUE);
    }
    if (setup->two_side) {
        GL_EMIT(out, glLightModeli, GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    }
    if (setup->separate_specular) {
        GL_EMIT(out, glLightModeli, GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    }
    if (!setup->clamp) {
        GL_EMIT(out, glClampColor, GL_CLAMP_VERTEX_COLOR, GL_FALSE);
    }
}

void gl_restate_setup(const struct lit_vertex *lit, const struct capabilities *capabilities,
                      struct call_list *out)
{
    const struct glitmus_setup *setup = lit->setup;
    restate_switches(lit, out);
    if (!same(setup->scene_ambient, gl_initial_scene_ambient, 4)) {
        GL_EMIT_VECTOR(out, glLightModelfv, setup->scene_ambient, GL_LIGHT_MODEL_AMBIENT);
    }
    for (int i = 0; i < setup->light_count; i++) {
        restate_light(&setup->lights[i], i, out);
    }
    if (capabilities->profile == GL_PROFILE_ES1) {
        const enum glitmus_face face = setup->two_side ? lit->face : GLITMUS_FRONT;
        restate_materials(&setup->materials[face], &setup->materials[face], out);
    } else {
        restate_materials(&setup->materials[GLITMUS_FRONT], &setup->materials[GLITMUS_BACK], out);
    }
}

void gl_restate_matrix(const struct glitmus_transform *transform, struct call_list *out)
{
    if (!gl_is_identity(transform->matrix)) {
        GL_EMIT_VECTOR(out, glLoadMatrixf, transform->matrix, 0);
    }
}

/* Takes `values` as the current ones, unless they are that already or are indeterminate. */
static bool update(double *current, const double *values, size_t count)
{
    if (same(current, values, count) || isnan(values[0])) {
        return false;
    }
    memcpy(current, values, count * sizeof *values);
    return true;
}

void gl_restate_current(const struct lit_vertex *lit, struct glitmus_vertex *current,
                        struct call_list *out)
{
    const double *normal = lit->vertex->normal;
    const double *color = lit->vertex->color;
    const double *secondary = lit->vertex->secondary_color;
    if (lit->setup->lighting) {
        if (update(current->normal, normal, 3)) {
            GL_EMIT(out, glNormal3f, normal[0], normal[1], normal[2]);
        }
        return;
    }
    if (update(current->color, color, 4)) {
        GL_EMIT(out, glColor4f, color[0], color[1], color[2], color[3]);
    }
    if (update(current->secondary_color, secondary, 3)) {
        GL_EMIT(out, glSecondaryColor3f, secondary[0], secondary[1], secondary[2]);
    }
}

/* A power of two: small, so that the corners are lit alike, yet large enough for floats. */
static double triangle_size(const struct gl_place *place)
{
    const double w = place->eye[3];
    const double reach = fmax(place->magnitude[0], place->magnitude[1]) / fabs(w);
    return isfinite(reach) ? w * exp2(ceil(log2(fmax(reach, 1) / 8))) : 1;
}

size_t gl_restate_positions(const struct lit_vertex *lit, enum gl_anchor anchor,
                            double positions[3][4])
{
    /* Counter-clockwise, in eye x and y from the vertex. */
    static const double shapes[][3][2] = {
        [GL_ANCHOR_FIRST] = {{0, 0}, {1, 0}, {0, 1}},
        [GL_ANCHOR_LAST] = {{1, 0}, {0, 1}, {0, 0}},
        [GL_ANCHOR_MIDDLE] = {{-1, -1}, {1, 0}, {0, 1}},
    };
    const struct glitmus_transform *transform = &lit->setup->transform;
    const double *position = lit->vertex->position;
    if (!lit->polygon) {
        memcpy(positions[0], position, sizeof positions[0]);
        return 1;
    }
    struct gl_place place;
    gl_place_set(&place, transform, position);
    const double size = triangle_size(&place);
    const bool mirrored = lit->face == GLITMUS_BACK;
    for (int i = 0; i < 3; i++) {
        const double x = size * shapes[anchor][i][mirrored];
        const double y = size * shapes[anchor][i][!mirrored];
        for (int j = 0; j < 4; j++) {
            const bool plain = transform->identity || transform->singular;
            const double along_x = plain ? j == 0 : transform->inverse[j].value;
            const double along_y = plain ? j == 1 : transform->inverse[4 + j].value;
            positions[i][j] = position[j] + x * along_x + y * along_y;
        }
    }
    return 3;
}

void gl_restate_position(const double position[4], enum path path, struct call_list *out)
{
    static const enum gl_call calls[2][2] = {{CALL_glVertex4f, CALL_glVertex3f},
                                             {CALL_glRasterPos4f, CALL_glRasterPos3f}};
    gl_emit(out, &gl_call_infos[calls[path == PATH_RASTER_POSITION][(float)position[3] == 1]],
            GL_ARGUMENTS(position[0], position[1], position[2], position[3]));
}

void gl_restate_feedback(enum path path, uint32_t mode, struct call_list *out)
{
    if (path == PATH_FEEDBACK) {
        GL_EMIT(out, glRenderMode, mode);
    }
}

/* `normal` is given after glBegin, unless it is NULL. */
static void draw(const struct lit_vertex *lit, enum gl_anchor anchor, const double *normal,
                 struct call_list *out)
{
    if (lit->path == PATH_RASTER_POSITION) {
        gl_restate_position(lit->vertex->position, lit->path, out);
        return;
    }
    double positions[3][4];
    const size_t count = gl_restate_positions(lit, anchor, positions);
    gl_restate_feedback(lit->path, GL_FEEDBACK, out);
    GL_EMIT(out, glBegin, lit->polygon ? GL_TRIANGLES : GL_POINTS);
    if (normal) {
        GL_EMIT(out, glNormal3f, normal[0], normal[1], normal[2]);
    }
    for (size_t i = 0; i < count; i++) {
        gl_restate_position(positions[i], lit->path, out);
    }
    GL_EMIT(out, glEnd, 0);
    gl_restate_feedback(lit->path, GL_RENDER, out);
}

void gl_restate_draw(const struct lit_vertex *lit, enum gl_anchor anchor, struct call_list *out)
{
    draw(lit, anchor, NULL, out);
}

/* Most cases give the normal with the vertex, so the driver has compiled a shader for that. */
void gl_restate_vertex(const struct lit_vertex *lit, struct call_list *out)
{
    const double *normal = lit->vertex->normal;
    if (lit->setup->lighting && lit->path != PATH_RASTER_POSITION && !isnan(normal[0])) {
        draw(lit, GL_ANCHOR_FIRST, normal, out);
        return;
    }
    struct glitmus_vertex current = gl_initial_vertex;
    gl_restate_current(lit, &current, out);
    draw(lit, GL_ANCHOR_FIRST, NULL, out);
}

void gl_restate(const struct lit_vertex *lit, const struct capabilities *capabilities,
                struct call_list *out)
{
    gl_restate_setup(lit, capabilities, out);
    gl_restate_matrix(&lit->setup->transform, out);
    gl_restate_vertex(lit, out);
}
