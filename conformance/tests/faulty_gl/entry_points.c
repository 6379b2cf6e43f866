/* The GL functions by name: each turns its arguments into a command. */
#include "conformance/tests/faulty_gl/entry_points.h"

#include <string.h>

#include "conformance/tests/faulty_gl/arrays.h"
#include "conformance/tests/faulty_gl/commands.h"
#include "conformance/tests/faulty_gl/programs.h"
#include "conformance/tests/faulty_gl/queries.h"
#include "conformance/tests/faulty_gl/real.h"

/* clang-format off */
/* Each list calls X(name, C type, GL type, count, command, mapped by table 2.9). */
#define WIDE_TYPES(X, name, ...) \
    X(name##s, GLshort, GL_SHORT, __VA_ARGS__) X(name##i, GLint, GL_INT, __VA_ARGS__) \
    X(name##f, GLfloat, GL_FLOAT, __VA_ARGS__) X(name##d, GLdouble, GL_DOUBLE, __VA_ARGS__)
#define SIGNED_TYPES(X, name, ...) \
    WIDE_TYPES(X, name, __VA_ARGS__) X(name##b, GLbyte, GL_BYTE, __VA_ARGS__)
#define ALL_TYPES(X, name, ...) \
    SIGNED_TYPES(X, name, __VA_ARGS__) X(name##ub, GLubyte, GL_UNSIGNED_BYTE, __VA_ARGS__) \
    X(name##us, GLushort, GL_UNSIGNED_SHORT, __VA_ARGS__) \
    X(name##ui, GLuint, GL_UNSIGNED_INT, __VA_ARGS__)
#define ATTRIBUTES(X) \
    WIDE_TYPES(X, Vertex2, 2, run_vertex, false) \
    WIDE_TYPES(X, Vertex3, 3, run_vertex, false) \
    WIDE_TYPES(X, Vertex4, 4, run_vertex, false) \
    WIDE_TYPES(X, RasterPos2, 2, run_raster_position, false) \
    WIDE_TYPES(X, RasterPos3, 3, run_raster_position, false) \
    WIDE_TYPES(X, RasterPos4, 4, run_raster_position, false) \
    WIDE_TYPES(X, TexCoord2, 2, run_texture_coordinates, false) \
    SIGNED_TYPES(X, Normal3, 3, run_normal, true) \
    ALL_TYPES(X, Color3, 3, run_color, true) \
    ALL_TYPES(X, Color4, 4, run_color, true) \
    ALL_TYPES(X, SecondaryColor3, 3, run_secondary_color, true)

#define PARAMETERS_2(type) type a, type b
#define PARAMETERS_3(type) type a, type b, type c
#define PARAMETERS_4(type) type a, type b, type c, type d
#define ARGUMENTS_2 a, b
#define ARGUMENTS_3 a, b, c
#define ARGUMENTS_4 a, b, c, d

#define DEFINE_ATTRIBUTE(name, type, gl_type, count, run, mapped) \
    static void name##v(const type values[]) \
    { \
        submit((struct command){run, GL_TEXTURE0, \
                                .value = read_values(values, gl_type, count, mapped)}); \
    } \
    static void name(PARAMETERS_##count(type)) \
    { \
        name##v((const type[]){ARGUMENTS_##count}); \
    }
ATTRIBUTES(DEFINE_ATTRIBUTE)
/* clang-format on */

static void MultiTexCoord2f(GLenum unit, GLfloat s, GLfloat t)
{
    submit((struct command){run_texture_coordinates, unit, .value = {{s, t, 0, 1}}});
}

/* Table 2.11. An unknown name has no values to read. */
static struct parameter shape_of(void (*run)(const struct command *), GLenum name)
{
    if (run == run_light) {
        return light_parameter(GL_LIGHT0, name);
    }
    if (run == run_material) {
        return material_parameter(FRONT, name == GL_AMBIENT_AND_DIFFUSE ? GL_AMBIENT : name);
    }
    const bool color = name == GL_LIGHT_MODEL_AMBIENT;
    return (struct parameter){NULL, color ? 4 : 1, color};
}

static void submit_vector(void (*run)(const struct command *), GLenum target, GLenum name,
                          GLenum type, const void *values)
{
    struct parameter shape = shape_of(run, name);
    if (PLANTED(state_integer_colors) && run == run_light) {
        shape.color = false;
    }
    submit((struct command){run, target, name,
                            .value = read_values(values, type, shape.size, shape.color)});
}

static struct matrix read_matrix(const void *values, GLenum type)
{
    struct matrix matrix;
    for (int i = 0; i < 16; i++) {
        matrix.m[i] =
            type == GL_FLOAT ? ((const GLfloat *)values)[i] : (float)((const GLdouble *)values)[i];
    }
    return matrix;
}

static void submit_matrix(void (*run)(const struct command *), struct matrix matrix,
                          bool transposed)
{
    submit((struct command){run, .matrix = transposed ? matrix_transpose(&matrix) : matrix});
}

/* clang-format off */
#define DEFINE_PARAMETERS(suffix, type, gl_type) \
    static void Light##suffix(GLenum light, GLenum name, type value) \
    { submit((struct command){run_light, light, name, true, .value = {{(float)value}}}); } \
    static void Material##suffix(GLenum face, GLenum name, type value) \
    { submit((struct command){run_material, face, name, true, .value = {{(float)value}}}); } \
    static void LightModel##suffix(GLenum name, type value) \
    { submit((struct command){run_light_model, 0, name, true, .value = {{(float)value}}}); } \
    static void Light##suffix##v(GLenum light, GLenum name, const type values[]) \
    { submit_vector(run_light, light, name, gl_type, values); } \
    static void Material##suffix##v(GLenum face, GLenum name, const type values[]) \
    { submit_vector(run_material, face, name, gl_type, values); } \
    static void LightModel##suffix##v(GLenum name, const type values[]) \
    { submit_vector(run_light_model, 0, name, gl_type, values); }
DEFINE_PARAMETERS(f, GLfloat, GL_FLOAT)
DEFINE_PARAMETERS(i, GLint, GL_INT)

#define DEFINE_MATRICES(suffix, type, gl_type) \
    static void LoadMatrix##suffix(const type values[]) \
    { submit_matrix(run_load_matrix, read_matrix(values, gl_type), false); } \
    static void MultMatrix##suffix(const type values[]) \
    { submit_matrix(run_multiply_matrix, read_matrix(values, gl_type), false); } \
    static void LoadTransposeMatrix##suffix(const type values[]) \
    { submit_matrix(run_load_matrix, read_matrix(values, gl_type), true); } \
    static void MultTransposeMatrix##suffix(const type values[]) \
    { submit_matrix(run_multiply_matrix, read_matrix(values, gl_type), true); } \
    static void Translate##suffix(type x, type y, type z) \
    { MultMatrix##suffix((const type[]){1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1}); } \
    static void Scale##suffix(type x, type y, type z) \
    { MultMatrix##suffix((const type[]){x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1}); } \
    static void Rotate##suffix(type degrees, type x, type y, type z) \
    { submit_matrix(run_multiply_matrix, rotation_matrix(degrees, x, y, z), false); }
DEFINE_MATRICES(f, GLfloat, GL_FLOAT)
DEFINE_MATRICES(d, GLdouble, GL_DOUBLE)

#define DEFINE_EVALUATORS(suffix, type, gl_type) \
    static void Map1##suffix(GLenum target, type u1, type u2, GLint stride, GLint order, \
                             const type points[]) \
    { submit_map(target, 1, (const float[]){(float)u1, (float)u2, 0, 1}, (const int[]){stride, 0}, \
                 (const int[]){order, 1}, gl_type, points); } \
    static void Map2##suffix(GLenum target, type u1, type u2, GLint ustride, GLint uorder, \
                             type v1, type v2, GLint vstride, GLint vorder, const type points[]) \
    { submit_map(target, 2, (const float[]){(float)u1, (float)u2, (float)v1, (float)v2}, \
                 (const int[]){ustride, vstride}, (const int[]){uorder, vorder}, gl_type, points); } \
    static void MapGrid1##suffix(GLint n, type u1, type u2) \
    { submit((struct command){run_map_grid, 1, .matrix = {{(float)n, (float)u1, (float)u2}}}); } \
    static void MapGrid2##suffix(GLint n, type u1, type u2, GLint m, type v1, type v2) \
    { submit((struct command){run_map_grid, 2, .matrix = {{(float)n, (float)u1, (float)u2, \
                                                           (float)m, (float)v1, (float)v2}}}); } \
    static void EvalCoord1##suffix(type u) \
    { submit((struct command){run_eval_coord, 1, .value = {{(float)u}}}); } \
    static void EvalCoord2##suffix(type u, type v) \
    { submit((struct command){run_eval_coord, 2, .value = {{(float)u, (float)v}}}); } \
    static void EvalCoord1##suffix##v(const type u[]) { EvalCoord1##suffix(u[0]); } \
    static void EvalCoord2##suffix##v(const type u[]) { EvalCoord2##suffix(u[0], u[1]); }
DEFINE_EVALUATORS(f, GLfloat, GL_FLOAT)
DEFINE_EVALUATORS(d, GLdouble, GL_DOUBLE)

#define DEFINE_RECT(name, type, ...) \
    static void name(type x1, type y1, type x2, type y2) \
    { submit((struct command){run_rect, .value = {{(float)x1, (float)y1, (float)x2, (float)y2}}}); } \
    static void name##v(const type a[], const type b[]) { name(a[0], a[1], b[0], b[1]); }
WIDE_TYPES(DEFINE_RECT, Rect, unused)

/* X(name, parameters, the members of its command) */
#define PLAIN_COMMANDS(X) \
    X(Begin, (GLenum mode), run_begin, .name = mode) \
    X(End, (void), .run = run_end) \
    X(Enable, (GLenum what), run_enable, GL_TRUE, .name = what) \
    X(Disable, (GLenum what), run_enable, GL_FALSE, .name = what) \
    X(ColorMaterial, (GLenum face, GLenum mode), run_color_material, face, .name = mode) \
    X(ShadeModel, (GLenum mode), run_shade_model, .name = mode) \
    X(FrontFace, (GLenum mode), run_front_face, .name = mode) \
    X(ClampColor, (GLenum target, GLenum clamp), run_clamp_color, target, .name = clamp) \
    X(MatrixMode, (GLenum mode), run_matrix_mode, .name = mode) \
    X(LoadIdentity, (void), run_load_matrix, .matrix = identity_matrix) \
    X(PushMatrix, (void), .run = run_push_matrix) \
    X(PopMatrix, (void), .run = run_pop_matrix) \
    X(PushAttrib, (GLbitfield mask), run_push_attrib, .name = mask) \
    X(PopAttrib, (void), .run = run_pop_attrib) \
    X(CullFace, (GLenum mode), run_cull_face, .name = mode) \
    X(PolygonMode, (GLenum face, GLenum mode), run_polygon_mode, face, .name = mode) \
    X(ClipPlane, (GLenum plane, const GLdouble *equation), run_clip_plane, .name = plane, \
      .value = read_values(equation, GL_DOUBLE, 4, false)) \
    X(ProvokingVertex, (GLenum mode), run_provoking_vertex, .name = mode) \
    X(EvalPoint1, (GLint i), run_eval_point, 1, .value = {{(float)i}}) \
    X(EvalPoint2, (GLint i, GLint j), run_eval_point, 2, .value = {{(float)i, (float)j}}) \
    X(EvalMesh1, (GLenum mode, GLint i1, GLint i2), run_eval_mesh, 1, mode, \
      .value = {{(float)i1, (float)i2}}) \
    X(EvalMesh2, (GLenum mode, GLint i1, GLint i2, GLint j1, GLint j2), run_eval_mesh, 2, mode, \
      .value = {{(float)i1, (float)i2, (float)j1, (float)j2}}) \
    X(ListBase, (GLuint base), run_list_base, .name = base) \
    X(CallList, (GLuint list), run_call_list, .name = list)
#define DEFINE_PLAIN(name, parameters, ...) \
    static void name parameters { submit((struct command){__VA_ARGS__}); }
PLAIN_COMMANDS(DEFINE_PLAIN)
/* clang-format on */

static void Frustum(GLdouble l, GLdouble r, GLdouble b, GLdouble t, GLdouble n, GLdouble f)
{
    const GLdouble w = r - l, h = t - b, d = f - n;
    MultMatrixd((const GLdouble[]){2 * n / w, 0, 0, 0, 0, 2 * n / h, 0, 0, (r + l) / w, (t + b) / h,
                                   -(f + n) / d, -1, 0, 0, -2 * f * n / d, 0});
}

static void Ortho(GLdouble l, GLdouble r, GLdouble b, GLdouble t, GLdouble n, GLdouble f)
{
    const GLdouble w = r - l, h = t - b, d = f - n;
    MultMatrixd((const GLdouble[]){2 / w, 0, 0, 0, 0, 2 / h, 0, 0, 0, 0, -2 / d, 0, -(r + l) / w,
                                   -(t + b) / h, -(f + n) / d, 1});
}

static void Flush(void)
{
    if (!refused_in_primitive()) {
        real.Flush();
    }
}

static void Finish(void)
{
    if (!refused_in_primitive()) {
        real.Finish();
    }
}

/* clang-format off */
#define NAMED(name, function) {"gl" #name, (gl_function)(function)},
#define ENTRY(name) NAMED(name, name)
#define PLAIN_ENTRY(name, ...) ENTRY(name)
#define VECTOR_ENTRIES(name, ...) ENTRY(name) ENTRY(name##v)
#define PARAMETER_ENTRIES(name) ENTRY(name##f) ENTRY(name##fv) ENTRY(name##i) ENTRY(name##iv)
#define MATRIX_ENTRIES(name) ENTRY(name##f) ENTRY(name##d)

static const struct {
    const char *name;
    gl_function function;
} entries[] = {
    ATTRIBUTES(VECTOR_ENTRIES)
    PLAIN_COMMANDS(PLAIN_ENTRY)
    PARAMETER_ENTRIES(Light) PARAMETER_ENTRIES(Material) PARAMETER_ENTRIES(LightModel)
    MATRIX_ENTRIES(LoadMatrix) MATRIX_ENTRIES(LoadTransposeMatrix)
    MATRIX_ENTRIES(MultMatrix) MATRIX_ENTRIES(MultTransposeMatrix)
    MATRIX_ENTRIES(Translate) MATRIX_ENTRIES(Scale) MATRIX_ENTRIES(Rotate)
    MATRIX_ENTRIES(Map1) MATRIX_ENTRIES(Map2) MATRIX_ENTRIES(MapGrid1) MATRIX_ENTRIES(MapGrid2)
    VECTOR_ENTRIES(EvalCoord1f, unused) VECTOR_ENTRIES(EvalCoord1d, unused)
    VECTOR_ENTRIES(EvalCoord2f, unused) VECTOR_ENTRIES(EvalCoord2d, unused)
    WIDE_TYPES(VECTOR_ENTRIES, Rect, unused)
    ENTRY(Frustum) ENTRY(Ortho) ENTRY(MultiTexCoord2f) ENTRY(Flush) ENTRY(Finish)
    NAMED(NewList, new_list)
    NAMED(EndList, end_list)
    NAMED(CallLists, call_lists)
    NAMED(DeleteLists, delete_lists)
    NAMED(EnableClientState, enable_client_state)
    NAMED(DisableClientState, disable_client_state)
    NAMED(VertexPointer, vertex_pointer)
    NAMED(NormalPointer, normal_pointer)
    NAMED(ColorPointer, color_pointer)
    NAMED(SecondaryColorPointer, secondary_pointer)
    NAMED(InterleavedArrays, interleaved_arrays)
    NAMED(PushClientAttrib, push_client_attrib)
    NAMED(PopClientAttrib, pop_client_attrib)
    NAMED(MultiDrawArrays, multi_draw_arrays)
    NAMED(MultiDrawElements, multi_draw_elements)
    NAMED(TexCoordPointer, texture_pointer)
    NAMED(ArrayElement, array_element)
    NAMED(DrawArrays, draw_arrays)
    NAMED(DrawElements, draw_elements)
    NAMED(DrawRangeElements, draw_range_elements)
    NAMED(BindBuffer, bind_buffer)
    NAMED(BufferData, buffer_data)
    NAMED(BufferSubData, buffer_sub_data)
    NAMED(DeleteBuffers, delete_buffers)
    NAMED(GetError, get_error)
    NAMED(IsEnabled, is_enabled)
    NAMED(GetFloatv, get_floats)
    NAMED(GetIntegerv, get_integers)
    NAMED(GetBooleanv, get_booleans)
    NAMED(GetLightfv, get_light_floats)
    NAMED(GetLightiv, get_light_integers)
    NAMED(GetMaterialfv, get_material_floats)
    NAMED(GetMaterialiv, get_material_integers)
};
/* clang-format on */

gl_function entry_point(const char *name)
{
    for (size_t i = 0; i < sizeof entries / sizeof *entries; i++) {
        const size_t length = strlen(entries[i].name);
        if (strncmp(name, entries[i].name, length) != 0) {
            continue;
        }
        const char *suffix = name + length;
        if (!*suffix || strcmp(suffix, "ARB") == 0 || strcmp(suffix, "EXT") == 0) {
            return entries[i].function;
        }
    }
    return program_entry_point(name);
}

bool is_left_to_real_gl(const char *name)
{
    static const char *const parts[] = {
        "glGetString",   "glViewport",       "glScissor",        "glClear",         "glReadPixels",
        "glPixelStore",  "glReadBuffer",     "glDrawBuffer",     "glColorMask",     "glStencil",
        "glDepth",       "glPointSize",      "glLineWidth",      "glHint",          "glRenderMode",
        "glPassThrough", "glFeedbackBuffer", "glTexImage",       "glTexParameter",  "glTexEnv",
        "glGenTextures", "glBindTexture",    "glDeleteTextures", "glActiveTexture", "glGenBuffers",
        "Framebuffer",   "Renderbuffer",
    };
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        if (strstr(name, parts[i])) {
            return true;
        }
    }
    return false;
}
