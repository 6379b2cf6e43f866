/* Small cases whose samples were worked out from the specification. */
#include <check.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/calls/quirk.h"
#include "conformance/gl/gl.h"
#include "conformance/gl/machine/routes.h"
#include "conformance/gl/table/calls.h"
#include "conformance/gl/table/script.h"
#include "conformance/gl/tests/support.h"
#include "conformance/gl/write/primitive_shape.h"

/* The default light and material give 0.04 + 0.8 n.z. */
#define LIT "glEnable(GL_LIGHTING); glEnable(GL_LIGHT0);"
/* Without a light, the colour is the emission plus 0.04. */
#define GLOW(face, red) "glMaterialfv(" #face ", GL_EMISSION, {" #red ", 0, 0, 1});"
#define POINT "glBegin(GL_POINTS); glVertex3f(0, 0, -1); glEnd();"
#define VERTICES(n)                                                                                \
    "GLfloat v[2 * " #n "] = {0}; glEnableClientState(GL_VERTEX_ARRAY);"                           \
    "glVertexPointer(2, GL_FLOAT, 0, v);"
#define NORMALS "glEnableClientState(GL_NORMAL_ARRAY);"
#define TWO_SIDES                                                                                  \
    "glEnable(GL_LIGHTING); glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1);" GLOW(GL_FRONT, 0.21)       \
        GLOW(GL_BACK, 0.71)

/* The plane x + z = 0 over u along x and v along y: its unit normal is (1, 0, 1) / sqrt(2). */
#define SLOPE                                                                                      \
    "glMap2f(GL_MAP2_VERTEX_3, 0, 1, 6, 2, 0, 1, 3, 2, {0, 0, 0, 0, 1, 0, 1, 0, -1, 1, 1, -1});"   \
    "glEnable(GL_MAP2_VERTEX_3);"
#define EVALUATE(u, v) "glBegin(GL_POINTS); glEvalCoord2f(" #u ", " #v "); glEnd();"
#define RED_CORNERS                                                                                \
    "glColor3f(0.25, 0, 0); glVertex2f(0, 0); glColor3f(0.5, 0, 0); glVertex2f(1, 0);"             \
    "glColor3f(0.75, 0, 0); glVertex2f(0, 1);"

/* With an infinite viewer n.h is 1, and the highlight adds 0.1. */
#define SHINY                                                                                      \
    LIT "glMaterialfv(GL_FRONT, GL_SPECULAR, {0.1, 0, 0, 1}); glMaterialf(GL_FRONT, "              \
        "GL_SHININESS, 9);"
#define ASIDE "glBegin(GL_POINTS); glVertex3f(2, 0, -1); glEnd();"

enum { MOST = 6 };

static struct test_case test;
static struct planned planned;

static bool plan_text(const char *text, const struct capabilities *capabilities)
{
    ck_assert_msg(read_case("t.case", text, &test, &planned.error), "%s", planned.error.message);
    return plan_case(&planned, &test, capabilities, true);
}

static void must_plan(const char *text, const struct capabilities *capabilities)
{
    ck_assert_msg(plan_text(text, capabilities), "%s", planned.error.message);
    ck_assert_str_eq(planned.plan.skipped, "");
}

static void clean_up(void)
{
    planned_free(&planned);
    call_list_free(&test.calls);
}

/* The red of each vertex sample. A zero ends them, and -1 means undefined. */
static const struct {
    const char *text;
    double reds[MOST + 1];
} colors[] = {
    {LIT POINT, {0.84}},
    /* Table 2.9: (2 * 16383 + 1) / 65535 and 51 / 255. */
    {LIT "glNormal3s(0, 0, 16383);" POINT, {0.04 + 0.8 * 32767 / 65535}},
    {"glColor3ub(51, 0, 0);" POINT, {0.2}},
    /* A polygon's vertices keep the material that they came with. */
    {"glEnable(GL_LIGHTING); glBegin(GL_TRIANGLES);" GLOW(GL_FRONT, 0.16) "glVertex2f(0, 0);" GLOW(
         GL_FRONT, 0.36) "glVertex2f(1, 0); glVertex2f(0, 1);" GLOW(GL_FRONT, 0.9) "glEnd();",
     {0.2, 0.4, 0.4}},
    /* Every triangle of a strip faces the same way, until the strip folds over. */
    {TWO_SIDES "glBegin(GL_TRIANGLE_STRIP); glVertex2f(0, 1); glVertex2f(0, 0); glVertex2f(1, 1);"
               "glVertex2f(1, 0); glVertex2f(0.5, 0.5); glEnd();",
     {0.25, 0.25, 0.25, 0.25, 0.75}},
    {TWO_SIDES "glFrontFace(GL_CW); glBegin(GL_TRIANGLES); glVertex2f(0, 0); glVertex2f(1, 0);"
               "glVertex2f(0, 1); glEnd();" POINT,
     {0.75, 0.75, 0.75, 0.25}},
    /* A vertex that completes no primitive shows nowhere. */
    {"glBegin(GL_LINES); glVertex2f(0, 0); glVertex2f(1, 0); glVertex2f(2, 0); glEnd();", {1, 1}},
    /* Other matrices than the model-view one are the harness's, and so is the depth test. */
    {LIT "glMatrixMode(GL_PROJECTION); glScalef(1, 1, 4); glMatrixMode(GL_MODELVIEW);"
         "glEnable(GL_DEPTH_TEST); glScalef(1, 1, 2);" POINT,
     {0.44}},
    /* Seen from +x, a normal along +x faces the eye. */
    {LIT "gluLookAt(3, 0, 0, 0, 0, 0, 0, 1, 0); glNormal3f(0.5, 0, 0);" POINT, {0.44}},
    /* Strides, `first` and indices; then the current normal is indeterminate until it is set. */
    {LIT VERTICES(3) NORMALS
     "glNormalPointer(GL_FLOAT, 16, {0, 0, 0.25, 9, 0, 0, 0.5, 9, 0, 0, 0.75, 9});"
     "glDrawArrays(GL_POINTS, 1, 2); glDrawElements(GL_POINTS, 1, GL_UNSIGNED_BYTE, {0});" POINT
     "glNormal3f(0, 0, 1);" POINT,
     {0.44, 0.64, 0.24, -1, 0.84}},
    /* glArrayElement does set the current normal. */
    {LIT NORMALS "glNormalPointer(GL_FLOAT, 0, {0, 0, 0.5}); glArrayElement(0);" POINT, {0.44}},
    {LIT VERTICES(1) NORMALS
     "glBindBuffer(GL_ARRAY_BUFFER, 7); glBufferData(GL_ARRAY_BUFFER, 16, {9, 0, 0, 0.25},"
     "GL_STATIC_DRAW); glNormalPointer(GL_FLOAT, 0, 4); glDrawArrays(GL_POINTS, 0, 1);"
     "glBufferSubData(GL_ARRAY_BUFFER, 12, 4, {0.5}); glDrawArrays(GL_POINTS, 0, 1);",
     {0.24, 0.44}},
    /* Compiling does nothing yet, unless it also executes. */
    {LIT "glNewList(1, GL_COMPILE); glNormal3f(0, 0, 0.5); glEndList();" POINT
         "glCallList(1);" POINT
         "glNewList(1, GL_COMPILE_AND_EXECUTE); glNormal3f(0, 0, 0.25);" POINT
         "glEndList(); glDeleteLists(1, 1); glCallList(1);",
     {0.84, 0.44, 0.24}},
    /* A list reads arrays when it is compiled, and lists when it is called. */
    {LIT VERTICES(1) NORMALS
     "glNewList(1, GL_COMPILE); glCallList(2); glEndList(); glNewList(2, GL_COMPILE);"
     "glNormalPointer(GL_FLOAT, 0, {0, 0, 0.5}); glDrawArrays(GL_POINTS, 0, 1); glEndList();"
     "glNormalPointer(GL_FLOAT, 0, {0, 0, 1}); glCallList(1);",
     {0.44}},
    {LIT "glPushAttrib(GL_ALL_ATTRIB_BITS); glDisable(GL_LIGHT0);" POINT "glPopAttrib();" POINT,
     {0.04, 0.84}},
    /* The raster position and feedback show the primary colour alone. */
    {LIT "glMaterialfv(GL_FRONT, GL_SPECULAR, {0.1, 0, 0, 1});"
         "glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);" POINT
         "glRasterPos3f(0, 0, -1); glRenderMode(GL_FEEDBACK);" POINT "glRenderMode(GL_RENDER);",
     {0.94, 0.84, 0.84}},
    {"glClampColor(GL_CLAMP_VERTEX_COLOR, GL_FALSE); glColor3f(2, 0, 0);" POINT, {2}},
    {"option rgba8\nglClampColor(GL_CLAMP_VERTEX_COLOR, GL_FALSE); glColor3f(2, 0, 0);" POINT, {1}},
    /* Section 5.1. The automatic normal does not become the current one. */
    {LIT SLOPE "glEnable(GL_AUTO_NORMAL);" EVALUATE(0.5, 0.5) POINT,
     {0.04 + 0.8 * M_SQRT1_2, 0.84}},
    /* A quarter of a cylinder, as a rational patch: at u = 1/2 the normal is 45 degrees from z. */
    {LIT "double r = sqrt(0.5); glMap2d(GL_MAP2_VERTEX_4, 0, 1, 8, 3, 0, 1, 4, 2,"
         "{0, 0, 1, 1, 0, 1, 1, 1, r, 0, r, r, r, r, r, r, 1, 0, 0, 1, 1, 1, 0, 1});"
         "glEnable(GL_MAP2_VERTEX_4); glEnable(GL_AUTO_NORMAL);" EVALUATE(0.5, 0.25)
             EVALUATE(0, 0.5),
     {0.04 + 0.8 * M_SQRT1_2, 0.84}},
    /* The initial vertex map is one point, which has no normal. Without a map nothing is drawn. */
    {LIT "glEnable(GL_AUTO_NORMAL);" EVALUATE(0, 0) "glEnable(GL_MAP2_VERTEX_3);" EVALUATE(0, 0),
     {-1}},
    /* On the domain [2, 6], the grid's points 1 and 2 of 4 are u = 1/4 and 1/2; red is 0.1 + 0.8
       u^2. */
    {"glMap1f(GL_MAP1_COLOR_4, 2, 6, 4, 3, {0.1, 0, 0, 1, 0.1, 0, 0, 1, 0.9, 0, 0, 1});"
     "glEnable(GL_MAP1_COLOR_4); glEnable(GL_MAP1_VERTEX_3); glMapGrid1f(4, 2, 6);"
     "glEvalMesh1(GL_POINT, 1, 2);" POINT,
     {0.15, 0.3, 1}},
    /* A filled mesh starts (0, 0), (0, 1), (1, 1): it is clockwise. A rectangle follows its
       corners. */
    {TWO_SIDES SLOPE "glEvalMesh2(GL_FILL, 0, 1, 0, 1);", {0.75, 0.75, 0.75, 0.75}},
    {TWO_SIDES "glRectfv({1, 0}, {0, 1});", {0.75, 0.75, 0.75, 0.75}},
    /* 1 * 256 + 2 and the base 42 make 300. */
    {LIT "glNewList(300, GL_COMPILE); glNormal3f(0, 0, 0.5); glEndList(); glListBase(42);"
         "glCallLists(1, GL_2_BYTES, {1, 2});" POINT,
     {0.44}},
    {LIT "glInterleavedArrays(GL_T2F_N3F_V3F, 0, {9, 9, 0, 0, 0.25, 0, 0, -1, 9, 9, 0, 0, 0.5, 0, "
         "0, -1});"
         "glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT); glInterleavedArrays(GL_V2F, 0, {0, 0});"
         "glDrawArrays(GL_POINTS, 0, 1); glPopClientAttrib();"
         "glMultiDrawArrays(GL_POINTS, {1, 0, 0}, {1, 0, 2}, 3);",
     {0.84, 0.44, 0.24, 0.44}},
    /* 0x3800 is the half float 0.5; 1023 is 1 in 10 bits; and BGRA has red third. */
    {LIT VERTICES(1) NORMALS
     "glNormalPointer(GL_HALF_FLOAT, 0, {0, 0, 0x3800}); glDrawArrays(GL_POINTS, 0, 1);"
     "glNormalPointer(GL_UNSIGNED_INT_2_10_10_10_REV, 0, {341 << 20}); glDrawArrays(GL_POINTS, 0, "
     "1);",
     {0.44, 0.04 + 0.8 / 3}},
    {VERTICES(
         1) "glEnable(GL_COLOR_SUM); glEnableClientState(GL_COLOR_ARRAY);"
            "glColorPointer(GL_BGRA, GL_UNSIGNED_BYTE, 0, {255, 0, 51, 0}); "
            "glEnableClientState(GL_SECONDARY_COLOR_ARRAY);"
            "glSecondaryColorPointer(3, GL_FLOAT, 0, {0.5, 0, 0}); glDrawArrays(GL_POINTS, 0, 1);",
     {0.7}},
    /* A trace's calls with two vectors, and with a map's control points. */
    {"1 glMap1f(target = GL_MAP1_COLOR_4, u1 = 0, u2 = 1, stride = 4, order = 1, points = {0.5, 0, "
     "0, 1})\n"
     "2 glEnable(cap = GL_MAP1_COLOR_4)\n3 glEnable(cap = GL_MAP1_VERTEX_3)\n"
     "4 glEvalMesh1(mode = GL_POINT, i1 = 0, i2 = 0)\n5 glRectfv(v1 = {0, 0}, v2 = {1, 1})\n",
     {0.5, 1, 1, 1, 1}},
    /* ARB_provoking_vertex: a fan's second vertex provokes. */
    {"glShadeModel(GL_FLAT); glProvokingVertex(GL_FIRST_VERTEX_CONVENTION); "
     "glBegin(GL_TRIANGLE_FAN);" RED_CORNERS "glEnd();",
     {0.5, 0.5, 0.5}},
    /* A culled polygon's vertices are still checked. */
    {"glCullFace(GL_FRONT); glEnable(GL_CULL_FACE); glBegin(GL_TRIANGLES);" RED_CORNERS "glEnd();",
     {0.25, 0.5, 0.75}},
};

START_TEST(vertices_have_their_colors)
{
    must_plan(colors[_i].text, gl_api.ideal);
    size_t count = 0;
    for (; colors[_i].reds[count] != 0; count++) {
        const double red = colors[_i].reds[count];
        const struct sample *sample = nth_sample(&planned, SAMPLE_VERTEX, count);
        ck_assert_ptr_nonnull(sample);
        ck_assert_int_eq(sample->undefined != NULL, red < 0);
        if (red > 0) {
            ck_assert_double_eq_tol(sample->expected[0].value, red, 1e-4);
            ck_assert(sample->expected[0].low <= red + 1e-7 &&
                      red - 1e-7 <= sample->expected[0].high);
            ck_assert_double_lt(sample->expected[0].high - sample->expected[0].low, 2e-3);
        }
    }
    ck_assert_ptr_null(nth_sample(&planned, SAMPLE_VERTEX, count));
    ck_assert_double_eq(nth_sample(&planned, SAMPLE_ERROR, 0)->expected[0].high, GL_NO_ERROR);
}
END_TEST

/* Section 2.14.7, counting from 0: whose colour each vertex of two primitives shows. */
static const char *const provoking[] = {
    [GL_POINTS] = "01",         [GL_LINES] = "1133",       [GL_LINE_LOOP] = "11",
    [GL_LINE_STRIP] = "112",    [GL_TRIANGLES] = "222555", [GL_TRIANGLE_STRIP] = "2223",
    [GL_TRIANGLE_FAN] = "2223", [GL_QUADS] = "33337777",   [GL_QUAD_STRIP] = "333355",
    [GL_POLYGON] = "0000",
};

START_TEST(flat_primitives_take_the_provoking_vertex)
{
    const size_t count = strlen(provoking[_i]);
    char text[1024];
    int length = sprintf(text, "glShadeModel(GL_FLAT); glBegin(%d);", _i);
    for (size_t i = 0; i < count; i++) {
        double point[2];
        gl_tidy_position((GLenum)_i, count, i, point);
        length += sprintf(text + length, "glColor3f(%zu / 8.0, 0, 0); glVertex2f(%g, %g);", i,
                          point[0], point[1]);
    }
    sprintf(text + length, "glEnd();");
    must_plan(text, gl_api.ideal);
    for (size_t i = 0; i < count; i++) {
        const struct sample *sample = nth_sample(&planned, SAMPLE_VERTEX, i);
        ck_assert_int_eq(sample->vertex, provoking[_i][i] - '0');
        ck_assert_double_eq(sample->expected[0].value, sample->vertex / 8.0);
        ck_assert_int_eq(sample->face, GLITMUS_FRONT);
    }
}
END_TEST

/* Section 2.14.7: a loop's closing segment takes the colour of the first vertex. */
START_TEST(each_segment_of_a_flat_loop_is_sampled)
{
    static const double reds[] = {0.5, 0.75, 0.25};
    must_plan("glShadeModel(GL_FLAT); glBegin(GL_LINE_LOOP);"
              "glColor3f(0.25, 0, 0); glVertex2f(0, 0); glColor3f(0.5, 0, 0); glVertex2f(1, 0);"
              "glColor3f(0.75, 0, 0); glVertex2f(0, 1); glEnd();",
              gl_api.ideal);
    size_t segments = 0;
    for (size_t i = 0; i < planned.samples.count; i++) {
        const struct sample *sample = &planned.samples.samples[i];
        if (sample->on_line) {
            ck_assert_double_eq(sample->expected[0].value, reds[segments++ % COUNT_OF(reds)]);
        }
    }
    ck_assert_uint_eq(segments, COUNT_OF(reds));
}
END_TEST

/* The plane x < 1/2 leaves half of the first corner's edge, and the pixel lies at 0.4 of that. */
START_TEST(a_clipped_triangle_is_sampled_inside)
{
    must_plan("glClipPlane(GL_CLIP_PLANE0, {-1, 0, 0, 0.5}); glEnable(GL_CLIP_PLANE0);"
              "glBegin(GL_TRIANGLES);" RED_CORNERS "glEnd();",
              gl_api.ideal);
    const struct sample *inside = &planned.samples.samples[1];
    ck_assert(inside->on_line);
    ck_assert_double_eq_tol(inside->expected[0].value, 0.6 * 0.25 + 0.2 * 0.5 + 0.2 * 0.75, 1e-3);
    ck_assert(nth_sample(&planned, SAMPLE_VERTEX, 1)->unseen_corner);
}
END_TEST

/* The red of the last vertex under each quirk. It is another without the quirk. */
static const struct {
    enum quirk quirk;
    const char *text;
    double red;
} quirks[] = {
    {QUIRK_TWO_SIDE_ONLY_AT_ONE,
     TWO_SIDES "glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 2); glRectf(1, 0, 0, 1);", 0.25},
    {QUIRK_LOCAL_VIEWER_ONLY_AT_ONE, SHINY "glLightModelf(GL_LIGHT_MODEL_LOCAL_VIEWER, 0.5);" ASIDE,
     0.94},
    {QUIRK_POP_KEEPS_LOCAL_VIEWER,
     SHINY "glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, 1); glPushAttrib(GL_LIGHTING_BIT);"
           "glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, 0); glPopAttrib();" ASIDE,
     0.94},
    {QUIRK_TRACKING_WAITS_FOR_COLOR, LIT "glColor3f(0.5, 0, 0); glEnable(GL_COLOR_MATERIAL);" POINT,
     0.84},
    {QUIRK_ENABLING_STORES_NO_COLOR,
     LIT "glColor3f(0.5, 0, 0); glEnable(GL_COLOR_MATERIAL);" POINT
         "glDisable(GL_COLOR_MATERIAL);" POINT,
     0.84},
    {QUIRK_TRACKING_STORES_NOTHING,
     LIT "glEnable(GL_COLOR_MATERIAL); glColor3f(0.5, 0, 0); glDisable(GL_COLOR_MATERIAL);" POINT,
     0.84},
    {QUIRK_TRACKED_COLOR_UNNOTICED,
     LIT POINT
     "glEnable(GL_COLOR_MATERIAL); glColor3f(0.5, 0, 0); glDisable(GL_COLOR_MATERIAL);" POINT,
     0.84},
    /* 0.2 x 0.5 of ambient light, and 0.25 of diffuse. */
    {QUIRK_MATERIAL_OVERRIDES_TRACKING,
     LIT "glEnable(GL_COLOR_MATERIAL); glColor3f(0.5, 0, 0);"
         "glMaterialfv(GL_FRONT, GL_DIFFUSE, {0.25, 0, 0, 1});" POINT,
     0.35},
    {QUIRK_OTHER_FACE_KEEPS_TRACKING,
     LIT "glColorMaterial(GL_BACK, GL_SPECULAR); glEnable(GL_COLOR_MATERIAL); glColor3f(0.5, 0, "
         "0);" POINT,
     0.6},
    /* n.L and n.h are 0.8, so the highlight adds 0.1, or 0.08 at a shininess of 1, to 0.68. */
    {QUIRK_ZERO_SHININESS_SHARED,
     SHINY "glMaterialf(GL_BACK, GL_SHININESS, 0); glNormal3f(0, 0.6, 0.8);" POINT, 0.78},
    {QUIRK_SHININESS_STOPS_EARLY,
     SHINY "glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1); glMaterialfv(GL_BACK, GL_SPECULAR, {0.1, 0, "
           "0, 1});"
           "glMaterialf(GL_BACK, GL_SHININESS, 1); glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 9);"
           "glNormal3f(0, 0.6, -0.8); glRectf(1, 0, 0, 1);",
     0.76},
    {QUIRK_TWO_SIDE_LOWEST_BIT,
     TWO_SIDES "glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 2); glRectf(1, 0, 0, 1);", 0.25},
    /* A third of a turn about (1, 1, 1) takes y to z, and the other way it takes x to z. */
    {QUIRK_OBLIQUE_ROTATION_REVERSED, LIT "glRotatef(120, 1, 1, 1); glNormal3f(1, 0, 0);" POINT,
     0.84},
    {QUIRK_VERTEX_MATERIAL_IGNORED,
     LIT "glBegin(GL_POINTS);" GLOW(GL_FRONT, 0.1) "glVertex2f(0, 0); glEnd();", 0.84},
    {QUIRK_POP_KEEPS_COLOR_MATERIAL,
     LIT "glPushAttrib(GL_LIGHTING_BIT); glEnable(GL_COLOR_MATERIAL); glPopAttrib(); "
         "glColor3f(0.5, 0, 0);" POINT,
     0.6},
};

static double last_red(uint64_t bits)
{
    struct lighter lighter = {.light = lighter_plain, .quirks = bits};
    struct plan plan = {
        .capabilities = gl_api.ideal, .lighter = &lighter, .samples = &planned.samples};
    planned.samples.count = 0;
    ck_assert(gl_api.plan(&test, &plan, &planned.error));
    return planned.samples.samples[planned.samples.count - 2].expected[0].value;
}

START_TEST(a_quirk_changes_the_color)
{
    must_plan(quirks[_i].text, gl_api.ideal);
    ck_assert_double_eq_tol(last_red(QUIRK_BIT(quirks[_i].quirk)), quirks[_i].red, 1e-4);
    ck_assert_double_ne_tol(last_red(0), quirks[_i].red, 1e-2);
}
END_TEST

static const struct {
    const char *text;
    GLenum error;
} refusals[] = {
    {"glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 91);", GL_INVALID_VALUE},
    {"glEnable(GL_LIGHT0 + 8);", GL_INVALID_ENUM},
    {"glEnd();", GL_INVALID_OPERATION},
    {"glBegin(GL_POINTS); glFlush(); glEnd();", GL_INVALID_OPERATION},
    {"glBegin(GL_POINTS); glRasterPos2f(0, 0); glEnd();", GL_INVALID_OPERATION},
    {"glDrawArrays(GL_POINTS, 0, -1);", GL_INVALID_VALUE},
    {"glDrawElements(GL_POINTS, 1, GL_FLOAT, {0});", GL_INVALID_ENUM},
    {"glNormalPointer(GL_UNSIGNED_BYTE, 0, {0, 0, 1});", GL_INVALID_ENUM},
    {"glColorPointer(2, GL_FLOAT, 0, {0, 0});", GL_INVALID_VALUE},
    {"glBufferData(GL_ARRAY_BUFFER, 4, {1}, GL_STATIC_DRAW);", GL_INVALID_OPERATION},
    {"glNewList(0, GL_COMPILE);", GL_INVALID_VALUE},
    {"glMap1f(GL_MAP1_NORMAL, 0, 1, 2, 1, {0, 0, 1});", GL_INVALID_VALUE},
    {"glMap1f(GL_MAP2_NORMAL, 0, 1, 3, 1, {0, 0, 1});", GL_INVALID_ENUM},
    {"glBegin(GL_POINTS); glRectf(0, 0, 1, 1); glEnd();", GL_INVALID_OPERATION},
    {"glPolygonMode(GL_FRONT, GL_FLAT);", GL_INVALID_ENUM},
    {"glVertexPointer(3, GL_INT_2_10_10_10_REV, 0, {0});", GL_INVALID_OPERATION},
    {"glPopClientAttrib();", GL_STACK_UNDERFLOW},
    {"glEndList();", GL_INVALID_OPERATION},
    {"glPopMatrix();", GL_STACK_UNDERFLOW},
    {"glNewList(1, GL_COMPILE); glPopAttrib(); glEndList(); glCallList(1);", GL_STACK_UNDERFLOW},
};

START_TEST(an_error_is_read_once_right_after_its_call)
{
    char text[256];
    sprintf(text, "case refusal\n%s glFlush();", refusals[_i].text);
    must_plan(text, gl_api.ideal);
    const struct sample *first = nth_sample(&planned, SAMPLE_ERROR, 0);
    ck_assert_double_eq(first->expected[0].low, refusals[_i].error);
    ck_assert_double_eq(first->expected[0].high, refusals[_i].error);
    ck_assert_uint_eq(first->call, test.calls.count - 2);
    ck_assert_double_eq(nth_sample(&planned, SAMPLE_ERROR, 1)->expected[0].high, GL_NO_ERROR);
    ck_assert(planned.plan.routes >> GL_ROUTE_REFUSED & 1);
}
END_TEST

START_TEST(a_long_answer_takes_several_samples)
{
    must_plan("glTranslatef(1, 2, 3); glGetFloatv(GL_VIEWPORT); glGetFloatv(GL_MODELVIEW_MATRIX);",
              gl_api.ideal);
    ck_assert_ptr_null(nth_sample(&planned, SAMPLE_QUERY, 4));
    ck_assert_double_eq(nth_sample(&planned, SAMPLE_QUERY, 3)->expected[2].value, 3);
}
END_TEST

/* ARB_vertex_program, tables X.3.2 and X.3.3, and GLSL 1.20, section 7.5. */
static const struct {
    const char *text;
    int count;
    double values[4];
} shader_reads[] = {
    {"readShaderState(gl_LightSource_spotCosCutoff, 3);", 1, {-1}},
    {"glLightf(GL_LIGHT2, GL_SPOT_CUTOFF, 60); glScalef(1, 1, 3); glLightfv(GL_LIGHT2, "
     "GL_SPOT_DIRECTION, {1, 0, 1});"
     "readShaderState(state_light_spot_direction, 2);",
     4,
     {1, 0, 3, 0.5}},
    {"glLightfv(GL_LIGHT0, GL_POSITION, {5, 0, 0, 0}); readShaderState(state_light_half, 0);",
     4,
     {M_SQRT1_2, 0, M_SQRT1_2, 1}},
    {"glMaterialfv(GL_BACK, GL_DIFFUSE, {0.5, 0.25, 2, 0.3}); glLightfv(GL_LIGHT0, GL_DIFFUSE, "
     "{0.5, 1, 1, 0.5});"
     "readShaderState(state_lightprod_back_diffuse, 0);",
     4,
     {0.25, 0.25, 2, 0.3}},
    {GLOW(GL_FRONT, 0.5) "readShaderState(gl_FrontLightModelProduct_sceneColor, 0);",
     3,
     {0.54, 0.04, 0.04}},
    {"glMaterialf(GL_BACK, GL_SHININESS, 7); readShaderState(state_material_back_shininess, 0);",
     4,
     {7, 0, 0, 1}},
};

START_TEST(shaders_see_the_state)
{
    must_plan(shader_reads[_i].text, gl_api.ideal);
    const struct sample *sample = nth_sample(&planned, SAMPLE_QUERY, 0);
    ck_assert_int_eq(sample->count, shader_reads[_i].count);
    for (int i = 0; i < sample->count; i++) {
        ck_assert_double_eq_tol(sample->expected[i].low, shader_reads[_i].values[i], 1e-3);
        ck_assert_double_eq_tol(sample->expected[i].high, shader_reads[_i].values[i], 1e-3);
    }
}
END_TEST

static const struct {
    const char *text, *message;
} unsafe[] = {
    {"glFlush();\nglVertex2f(0, 0);", "t.case:2:1: glVertex2f outside glBegin and glEnd"},
    {"glBegin(GL_POINTS);", "without glEnd"},
    {"readShaderState(GL_DIFFUSE, 0);", "needs a member"},
    {"glNewList(1, GL_COMPILE);", "without glEndList"},
    {VERTICES(2) "glDrawArrays(GL_POINTS, 1, 2);", "element 2, which the vertex array lacks"},
    {VERTICES(2) "glDrawArrays(GL_POINTS, 0, 2000000000);", "which the vertex array lacks"},
    {VERTICES(2) "glDrawElements(GL_POINTS, 2, GL_UNSIGNED_BYTE, {0});", "the index array lacks"},
    {VERTICES(2) "glDrawRangeElements(GL_POINTS, 0, 0, 1, GL_UNSIGNED_BYTE, {1});", "range"},
    {VERTICES(1) NORMALS "glDrawArrays(GL_POINTS, 0, 1);", "normal array, which has no data"},
    {"glBindBuffer(GL_ARRAY_BUFFER, 1); glBufferData(GL_ARRAY_BUFFER, 8, {1}, GL_STATIC_DRAW);",
     "reads 8 bytes from an array of 4"},
    {VERTICES(2) "glMultiDrawArrays(GL_POINTS, {0, 1}, {1, 2}, 2);", "the vertex array lacks"},
    {VERTICES(2) "glMultiDrawElements(GL_POINTS, {1}, GL_UNSIGNED_BYTE, {0}, 1);",
     "element buffer"},
    {"glNewList(1, GL_COMPILE); glCallLists(2, GL_SHORT, {1}); glEndList();", "reads 4 bytes"},
    {SLOPE "glEvalMesh2(GL_POINT, 1, 0, -2000000000, 2000000000);", "more than 4000000 calls"},
    {"glBindBuffer(GL_ARRAY_BUFFER, 1); glNormalPointer(GL_FLOAT, 0, {0, 0, 1});", "an offset"},
    {"for (int i = 1; i < 40; i++) { glNewList(i, GL_COMPILE); glCallList(i + 1);"
     "glCallList(i + 1); glEndList(); } glCallList(1);",
     "more than 4000000 calls"},
};

START_TEST(an_unsafe_case_fails_and_adds_nothing)
{
    ck_assert(!plan_text(unsafe[_i].text, gl_api.ideal));
    ck_assert_msg(strstr(planned.error.message, unsafe[_i].message), "%s", planned.error.message);
    ck_assert_uint_eq(planned.script.count + planned.samples.count, 0);
}
END_TEST

static const struct {
    bool es;
    const char *text, *reason;
} skips[] = {
    {false, "glNewList(1, GL_COMPILE); glCallList(1); glEndList(); glCallList(1);", "nest"},
    {false, "for (int i = 0; i < 32; i++) glPushMatrix();", "depth"},
    {true, POINT "glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, 1);", "local viewer"},
    {true, TWO_SIDES POINT, "material for each face"},
    {true, "glColorMaterial(GL_FRONT, GL_DIFFUSE);", "glColorMaterial"},
    {true, "glPushAttrib(GL_LIGHTING_BIT);", "glPushAttrib"},
    {true, "glBegin(GL_LINES); glVertex2f(0, 0);" GLOW(GL_FRONT, 1) "glVertex2f(1, 0); glEnd();",
     "within a primitive"},
};

START_TEST(a_skip_says_why_and_adds_nothing)
{
    const struct capabilities es = es_capabilities();
    ck_assert(plan_text(skips[_i].text, skips[_i].es ? &es : gl_api.ideal));
    ck_assert_msg(strstr(planned.plan.skipped, skips[_i].reason), "%s", planned.plan.skipped);
    ck_assert_uint_eq(planned.script.count + planned.samples.count, 0);
}
END_TEST

START_TEST(no_step_comes_between_a_change_and_its_draw)
{
    must_plan(LIT "for (int i = 0; i < 9; i++) { glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, i);" POINT
                  "}",
              gl_api.ideal);
    int draws = 0;
    for (size_t i = 1; i < planned.script.count; i++) {
        if (planned.script.calls[i].info == &gl_call_infos[CALL_glBegin]) {
            ck_assert_str_eq(planned.script.calls[i - 1].info->name, "glLightf");
            draws++;
        }
    }
    ck_assert_int_eq(draws, 9);
}
END_TEST

START_TEST(a_big_draw_costs_a_few_calls_a_vertex)
{
    must_plan(LIT "glBegin(GL_TRIANGLE_STRIP);"
                  "for (int i = 0; i < 10000; i++) glVertex2f(i / 2, i % 2); glEnd();",
              gl_api.ideal);
    ck_assert_ptr_nonnull(nth_sample(&planned, SAMPLE_VERTEX, 9999));
    ck_assert_uint_lt(planned.script.count, 100000);
}
END_TEST

int main(void)
{
    TCase *cases = tcase_create("known");
    tcase_set_timeout(cases, 60);
    tcase_add_checked_fixture(cases, NULL, clean_up);
    tcase_add_loop_test(cases, vertices_have_their_colors, 0, COUNT_OF(colors));
    tcase_add_loop_test(cases, flat_primitives_take_the_provoking_vertex, 0, COUNT_OF(provoking));
    tcase_add_test(cases, each_segment_of_a_flat_loop_is_sampled);
    tcase_add_test(cases, a_clipped_triangle_is_sampled_inside);
    tcase_add_loop_test(cases, a_quirk_changes_the_color, 0, COUNT_OF(quirks));
    tcase_add_loop_test(cases, an_error_is_read_once_right_after_its_call, 0, COUNT_OF(refusals));
    tcase_add_test(cases, a_long_answer_takes_several_samples);
    tcase_add_loop_test(cases, shaders_see_the_state, 0, COUNT_OF(shader_reads));
    tcase_add_loop_test(cases, an_unsafe_case_fails_and_adds_nothing, 0, COUNT_OF(unsafe));
    tcase_add_loop_test(cases, a_skip_says_why_and_adds_nothing, 0, COUNT_OF(skips));
    tcase_add_test(cases, no_step_comes_between_a_change_and_its_draw);
    tcase_add_test(cases, a_big_draw_costs_a_few_calls_a_vertex);
    return run_tests("gl: known cases", cases);
}
