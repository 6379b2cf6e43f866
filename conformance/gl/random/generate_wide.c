/* Random polygon state, and random draws by each enum gl_technique. */
#include "conformance/gl/random/generate_wide.h"

#include <math.h>

#include "conformance/gl/random/generate_draw.h"
#include "conformance/gl/table/shader_state.h"

enum { MAX_ORDER = 4 };

static bool can_use(const struct gl_generator *generator, enum gl_technique technique)
{
    const bool shader = gl_has_feature(generator, GL_FEATURE_USER_SHADER);
    switch (technique) {
    case GL_TECHNIQUE_EVALUATOR:
        return gl_has_call(generator, CALL_glMap2f) && !shader;
    case GL_TECHNIQUE_RECT:
        return gl_has_call(generator, CALL_glRectf);
    case GL_TECHNIQUE_INTERLEAVED:
        return gl_has_call(generator, CALL_glInterleavedArrays) &&
               gl_has_call(generator, CALL_glPushClientAttrib);
    case GL_TECHNIQUE_MULTI_DRAW:
        return gl_has_call(generator, CALL_glMultiDrawArrays);
    case GL_TECHNIQUE_ENCODED:
        return gl_has_feature(generator, GL_FEATURE_HALF_ARRAYS) &&
               gl_has_feature(generator, GL_FEATURE_PACKED_ARRAYS) &&
               gl_has_feature(generator, GL_FEATURE_BGRA_ARRAYS);
    default:
        return true;
    }
}

void gl_choose_wide_shape(struct gl_generator *generator, struct gl_wide_shape *wide)
{
    struct gl_shape *shape = &generator->shape;
    const enum gl_technique technique =
        (enum gl_technique)random_below(&generator->random, GL_TECHNIQUES);
    wide->technique = can_use(generator, technique) ? technique : GL_TECHNIQUE_PLAIN;
    wide->outlined = gl_one_in(generator, 4) && gl_has_call(generator, CALL_glPolygonMode);
    wide->culled = gl_one_in(generator, 4) && gl_has_call(generator, CALL_glCullFace);
    wide->clipped = gl_one_in(generator, 4) && gl_has_call(generator, CALL_glClipPlane);
    wide->first_provokes =
        gl_one_in(generator, 3) && gl_has_call(generator, CALL_glProvokingVertex);
    wide->projective_matrix = gl_one_in(generator, 8);
    wide->half_floats = gl_one_in(generator, 2);
    if (wide->technique != GL_TECHNIQUE_PLAIN) {
        shape->path = shape->path == PATH_RASTER_POSITION ? PATH_DRAW : shape->path;
        shape->normal_type = shape->color_type = VALUE_FLOAT;
    }
}

void gl_generate_wide_state(struct gl_generator *generator)
{
    static const GLenum faces[] = {GL_FRONT, GL_BACK, GL_FRONT_AND_BACK};
    const struct gl_wide_shape *wide = generator->wide;
    struct call_list *out = generator->out;
    if (wide->outlined) {
        const GLenum face = GL_PICK(generator, faces);
        GL_EMIT(out, glPolygonMode, face, gl_one_in(generator, 2) ? GL_LINE : GL_POINT);
    }
    if (wide->culled) {
        GL_EMIT(out, glCullFace, gl_one_in(generator, 2) ? GL_FRONT : GL_BACK);
        GL_EMIT(out, glEnable, GL_CULL_FACE);
    }
    if (wide->clipped) {
        const double turn = gl_between(generator, 0, 2 * M_PI);
        const double offset = gl_between(generator, 0, 0.5);
        GL_EMIT_VECTOR(out, glClipPlane, GL_ARGUMENTS(cos(turn), sin(turn), 0, offset),
                       GL_CLIP_PLANE0);
        GL_EMIT(out, glEnable, GL_CLIP_PLANE0);
    }
    if (wide->first_provokes) {
        GL_EMIT(out, glProvokingVertex, GL_FIRST_VERTEX_CONVENTION);
    }
    if (wide->projective_matrix) {
        double matrix[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
        for (int i = 3; i < 12; i += 4) {
            matrix[i] = gl_between(generator, -0.03, 0.03);
        }
        GL_EMIT_VECTOR(out, glMultMatrixf, matrix, 0);
    }
}

static void give_current_values(struct gl_generator *generator, const struct gl_mesh *mesh)
{
    const double *normal = mesh->values[0][GL_ATTRIBUTE_NORMAL];
    GL_EMIT(generator->out, glNormal3f, normal[0], normal[1], normal[2]);
    if (generator->shape.tracked) {
        gl_generate_color(generator);
    }
}

/* A map of 2 x 2 control points, from the mesh's normals or colours. */
static void map_attribute(struct gl_generator *generator, const struct gl_mesh *mesh,
                          enum gl_attribute attribute, GLenum target)
{
    double net[16];
    for (size_t i = 0; i < COUNT_OF(net); i++) {
        net[i] = mesh->values[i / 4 % mesh->count][attribute][i % 4];
    }
    GL_EMIT_VECTOR(generator->out, glMap2f, net, target, 0, 1, 8, 2, 0, 1, 4, 2);
    GL_EMIT(generator->out, glEnable, target);
}

static void map_sheet(struct gl_generator *generator)
{
    const GLenum target = generator->shape.projective ? GL_MAP2_VERTEX_4 : GL_MAP2_VERTEX_3;
    const int u_order = 2 + (int)random_below(&generator->random, MAX_ORDER - 1);
    const int v_order = 2 + (int)random_below(&generator->random, MAX_ORDER - 1);
    double net[MAX_ORDER * MAX_ORDER * 4] = {0};
    double *point = net;
    for (int i = 0; i < u_order; i++) {
        for (int j = 0; j < v_order; j++, point += 4) {
            point[3] = generator->shape.projective ? gl_between(generator, 0.8, 1.25) : 1;
            point[0] = (1.6 * i / (u_order - 1) - 0.8) * point[3];
            point[1] = (1.6 * j / (v_order - 1) - 0.8) * point[3];
            point[2] = gl_between(generator, -0.6, -0.2) * point[3];
        }
    }
    GL_EMIT_VECTOR(generator->out, glMap2f, net, target, 0, 1, 4 * v_order, u_order, 0, 1, 4,
                   v_order);
    GL_EMIT(generator->out, glEnable, target);
}

static void draw_evaluated(struct gl_generator *generator, const struct gl_mesh *mesh, bool quads)
{
    struct call_list *out = generator->out;
    give_current_values(generator, mesh);
    map_sheet(generator);
    if (gl_one_in(generator, 2)) {
        map_attribute(generator, mesh, GL_ATTRIBUTE_NORMAL, GL_MAP2_NORMAL);
    }
    if (!gl_one_in(generator, 3)) {
        GL_EMIT(out, glEnable, GL_AUTO_NORMAL);
    }
    if (generator->shape.tracked) {
        map_attribute(generator, mesh, GL_ATTRIBUTE_COLOR, GL_MAP2_COLOR_4);
    }
    if (mesh->mode == GL_POINTS) {
        const double u = gl_between(generator, 0, 1);
        GL_EMIT(out, glBegin, GL_POINTS);
        GL_EMIT(out, glEvalCoord2f, u, gl_between(generator, 0, 1));
        GL_EMIT(out, glEnd, 0);
        return;
    }
    GL_EMIT(out, glMapGrid2f, 3, 0, 1, 2, 0, 1);
    GL_EMIT(out, glEvalMesh2, quads && mesh->mode >= GL_TRIANGLES ? GL_FILL : GL_LINE, 1, 3, 0, 1);
}

static void draw_rect(struct gl_generator *generator, const struct gl_mesh *mesh)
{
    const double *corner = mesh->values[0][GL_ATTRIBUTE_POSITION];
    const double width = gl_one_in(generator, 2) ? -0.6 : 0.7;
    give_current_values(generator, mesh);
    GL_EMIT(generator->out, glRectf, corner[0], corner[1], corner[0] + width, corner[1] - 0.5);
}

/* Lays the mesh out as GL_C4F_N3F_V3F. Returns the number of floats. */
static size_t interleave(const struct gl_mesh *mesh, double *floats)
{
    size_t count = 0;
    for (size_t i = 0; i < mesh->count; i++) {
        const double(*values)[4] = mesh->values[i];
        for (int j = 0; j < 4; j++) {
            floats[count++] = values[GL_ATTRIBUTE_COLOR][j];
        }
        for (int j = 0; j < 3; j++) {
            floats[count++] = values[GL_ATTRIBUTE_NORMAL][j];
        }
        for (int j = 0; j < 3; j++) {
            floats[count++] = values[GL_ATTRIBUTE_POSITION][j] / values[GL_ATTRIBUTE_POSITION][3];
        }
    }
    return count;
}

static void set_interleaved(struct gl_generator *generator, const struct gl_mesh *mesh)
{
    double floats[10 * GL_MESH_VERTICES];
    const size_t count = interleave(mesh, floats);
    GL_EMIT_DATA(generator->out, glInterleavedArrays, VALUE_FLOAT, floats, count, GL_C4F_N3F_V3F);
}

/* Another mesh's arrays may come and go between the set-up and the draw. */
static void draw_interleaved(struct gl_generator *generator, const struct gl_mesh *mesh)
{
    set_interleaved(generator, mesh);
    if (gl_one_in(generator, 2)) {
        struct gl_mesh other = {0};
        gl_choose_mesh(generator, &other);
        GL_EMIT(generator->out, glPushClientAttrib, GL_CLIENT_VERTEX_ARRAY_BIT);
        set_interleaved(generator, &other);
        GL_EMIT(generator->out, glPopClientAttrib, 0);
    }
    GL_EMIT(generator->out, glDrawArrays, mesh->mode, 0, (double)mesh->count);
}

static void set_float_array(struct gl_generator *generator, const struct gl_mesh *mesh,
                            enum gl_attribute attribute)
{
    const struct gl_attribute_info *array = &gl_attributes[attribute];
    double values[4 * GL_MESH_VERTICES];
    for (size_t i = 0; i < mesh->count * array->count; i++) {
        values[i] = mesh->values[i / array->count][attribute][i % array->count];
    }
    gl_emit_data(generator->out, &gl_call_infos[array->pointer],
                 attribute == GL_ATTRIBUTE_NORMAL ? GL_ARGUMENTS(GL_FLOAT)
                                                  : GL_ARGUMENTS(4, GL_FLOAT),
                 VALUE_FLOAT, values, mesh->count * array->count);
    GL_EMIT(generator->out, glEnableClientState, array->name);
}

static void set_float_arrays(struct gl_generator *generator, const struct gl_mesh *mesh)
{
    set_float_array(generator, mesh, GL_ATTRIBUTE_POSITION);
    set_float_array(generator, mesh, GL_ATTRIBUTE_NORMAL);
    set_float_array(generator, mesh, GL_ATTRIBUTE_COLOR);
}

static void draw_ranges(struct gl_generator *generator, const struct gl_mesh *mesh)
{
    const double count = (double)mesh->count;
    const double later = random_below(&generator->random, (unsigned)mesh->count);
    set_float_arrays(generator, mesh);
    GL_EMIT_DATA(generator->out, glMultiDrawArrays, VALUE_INT,
                 GL_ARGUMENTS(later, 0, count - later, count), 4, mesh->mode, 0, 0, 2);
}

/* The bits of a half float near a value of at most 1. */
static double half_bits(double value)
{
    int exponent = 0;
    const double mantissa = frexp(fmax(fabs(value), 0x1p-14), &exponent);
    return (value < 0 ? 0x8000 : 0) + 1024 * (exponent + 14) + floor(2048 * mantissa - 1024);
}

static double packed_bits(const double values[3])
{
    uint32_t word = 0;
    for (int i = 0; i < 3; i++) {
        word |= ((uint32_t)(int)(511 * values[i]) & 1023) << 10 * i;
    }
    return word;
}

/* The floats come first, so that a driver that refuses an encoding still reads within an array. */
static void draw_encoded(struct gl_generator *generator, const struct gl_mesh *mesh)
{
    struct call_list *out = generator->out;
    double halves[4 * GL_MESH_VERTICES], bytes[4 * GL_MESH_VERTICES], words[GL_MESH_VERTICES];
    for (size_t i = 0; i < 4 * mesh->count; i++) {
        const double(*values)[4] = mesh->values[i / 4];
        halves[i] = half_bits(values[GL_ATTRIBUTE_NORMAL][i % 4]);
        bytes[i] = gl_to_type(VALUE_UBYTE, values[GL_ATTRIBUTE_COLOR][i % 4]);
        words[i / 4] = packed_bits(values[GL_ATTRIBUTE_NORMAL]);
    }
    set_float_arrays(generator, mesh);
    if (generator->wide->half_floats) {
        GL_EMIT_DATA(out, glNormalPointer, VALUE_USHORT, halves, 4 * mesh->count, GL_HALF_FLOAT, 8);
    } else {
        GL_EMIT_DATA(out, glNormalPointer, VALUE_UINT, words, mesh->count, GL_INT_2_10_10_10_REV);
    }
    GL_EMIT_DATA(out, glColorPointer, VALUE_UBYTE, bytes, 4 * mesh->count, GL_BGRA,
                 GL_UNSIGNED_BYTE);
    GL_EMIT(out, glDrawArrays, mesh->mode, 0, (double)mesh->count);
}

void gl_generate_wide_draw(struct gl_generator *generator)
{
    /* Whether flat quads follow the first-vertex convention is the driver's choice. */
    const bool quads = !(generator->wide->first_provokes && generator->shape.flat);
    struct gl_mesh mesh = {0};
    do {
        gl_choose_mesh(generator, &mesh);
    } while (!quads && (mesh.mode == GL_QUADS || mesh.mode == GL_QUAD_STRIP));
    switch (generator->wide->technique) {
    case GL_TECHNIQUE_EVALUATOR:
        draw_evaluated(generator, &mesh, quads);
        break;
    case GL_TECHNIQUE_RECT:
        draw_rect(generator, &mesh);
        break;
    case GL_TECHNIQUE_INTERLEAVED:
        draw_interleaved(generator, &mesh);
        break;
    case GL_TECHNIQUE_MULTI_DRAW:
        draw_ranges(generator, &mesh);
        break;
    case GL_TECHNIQUE_ENCODED:
        draw_encoded(generator, &mesh);
        break;
    default:
        gl_draw_mesh(generator, &mesh);
        break;
    }
}

void gl_generate_shader_read(struct gl_generator *generator)
{
    const unsigned count = GL_AFTER_MEMBERS - GL_BEFORE_MEMBERS - 1;
    const unsigned member = GL_BEFORE_MEMBERS + 1 + random_below(&generator->random, count);
    const bool glsl = gl_find_member(member)->language == GL_LANGUAGE_GLSL;
    const struct gl_shape *shape = &generator->shape;
    if (gl_has_feature(generator, glsl ? GL_FEATURE_GLSL : GL_FEATURE_ARB_PROGRAMS) &&
        gl_has_feature(generator, GL_FEATURE_COLOR_BUFFER_FLOAT) && !generator->wide->clipped) {
        GL_EMIT(generator->out, readShaderState, member,
                shape->light_count ? shape->lights[0].name - GL_LIGHT0 : 0);
    }
}
