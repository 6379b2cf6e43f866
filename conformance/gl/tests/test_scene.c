/* Scenes, from case text to pixels, against colours worked out from the specification. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/gl/gl.h"
#include "conformance/gl/scene/render.h"
#include "conformance/gl/tests/support.h"
#include "conformance/judge/judge.h"
#include "conformance/language/suite.h"
#include "tools/catalog/apis.h"

enum { SIDE = 9, MIDDLE = SIDE * SIDE / 2 };

/* The middle pixel is at x = y = 0. Light 0 is along z, and the material is black. */
#define PRELUDE                                                                                    \
    "case test\nscene 9 9\nglOrtho(-1, 1, -1, 1, 0.5, 9);\n"                                       \
    "glEnable(GL_LIGHTING); glEnable(GL_LIGHT0);\n"                                                \
    "glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, {0, 0, 0, 1});\n"
#define SET(property, value)                                                                       \
    "glMaterialfv(GL_FRONT_AND_BACK, " #property ", {" #value ", " #value ", " #value ", 1});\n"
#define ONE_TEXEL(texel)                                                                           \
    "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, " texel ");\n"    \
    "glEnable(GL_TEXTURE_2D);\n"
#define WALL "glTranslatef(0, 0, -1); meshFloor(2, 1);\n"

static struct suite *cases;
static struct test_case test;
static struct sample_list samples;
static struct capabilities capabilities;
static struct error error;

static void start(void)
{
    cases = suite_new(all_apis);
    capabilities = *gl_api.ideal;
}

static void finish(void)
{
    suite_free(cases);
    call_list_free(&test.calls);
    free(samples.samples);
    test = (struct test_case){0};
    samples = (struct sample_list){0};
}

static const struct case_source *select_all(void)
{
    return suite_select(cases, &(struct selection){.level = LEVEL_FULL}, &error);
}

static bool load(const char *text)
{
    const struct case_source *source =
        suite_add_text(cases, "test.case", text, strlen(text), &error) ? select_all() : NULL;
    return source && source->get(source, 0, &test, &error);
}

static bool plan_test(void)
{
    struct plan plan = {.capabilities = &capabilities, .samples = &samples};
    samples.count = 0;
    return gl_api.plan(&test, &plan, &error) && samples.count > 0;
}

static const struct sample *draw(const char *text)
{
    ck_assert_msg(load(text) && plan_test(), "%s", error.message);
    return samples.samples;
}

static void assert_red(const struct sample *sample, double red)
{
    ck_assert(sample->count == 4 && !sample->undefined);
    ck_assert_double_eq_tol(sample->expected[0].value, red, 1e-6);
    ck_assert(sample->expected[0].low <= red && red <= sample->expected[0].high);
    ck_assert_double_lt(judge_width(sample), 0.001);
}

/* Table 2.12. The middle pixel is in the second polygon, but for GL_POLYGON. */
static const struct {
    const char *mode, *places;
    int count, provoking;
} primitives[] = {
    {"GL_TRIANGLES", "2,2, 3,2, 2,3, -1,-1, 1,-1, 0,1", 6, 5},
    {"GL_TRIANGLE_STRIP", "-3,1, -1,-1, -0.5,1, 2,-1, 3,1", 5, 3},
    {"GL_TRIANGLE_FAN", "0,-1, 3,0, 1,1, -1,1, -3,0", 5, 3},
    {"GL_QUADS", "2,2, 3,2, 3,3, 2,3, -1,-1, 1,-1, 1,2, -1,1", 8, 7},
    {"GL_QUAD_STRIP", "-3,1, -3,-1, -1,1, -1,-1, 1,2, 1,-1, 3,1, 3,-1", 8, 5},
    {"GL_POLYGON", "-1,-1, 1,-1, 2,0.5, 0,2, -2,0", 5, 0},
};

START_TEST(flat_shading_takes_the_provoking_vertex)
{
    char text[1024];
    snprintf(text, sizeof text,
             PRELUDE "glDisable(GL_LIGHTING); glShadeModel(GL_FLAT); double p[] = {%s};\n"
                     "glBegin(%s); for (int i = 0; i < %d; i++) {\n"
                     "glColor3f(i / 8.0, 0, 0); glVertex3f(p[2 * i], p[2 * i + 1], -1); } glEnd();",
             primitives[_i].places, primitives[_i].mode, primitives[_i].count);
    const struct sample *middle = &draw(text)[MIDDLE];
    assert_red(middle, primitives[_i].provoking / 8.0);
    ck_assert_int_eq(middle->vertex, primitives[_i].provoking);
}
END_TEST

static const struct {
    const char *text;
    double red;
} middles[] = {
    /* A texel of 0.2: (0.5 + 0.25) 0.2 with one colour, and 0.5 x 0.2 + 0.25 with two. */
    {PRELUDE SET(GL_DIFFUSE, 0.5) SET(GL_SPECULAR, 0.25) ONE_TEXEL("{51, 0, 0, 255}") WALL, 0.15},
    {PRELUDE SET(GL_DIFFUSE, 0.5) SET(GL_SPECULAR, 0.25)
         ONE_TEXEL("{51, 0, 0, 255}") "glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, "
                                      "GL_SEPARATE_SPECULAR_COLOR);" WALL,
     0.35},
    /* The texel is n = (0.2, 0.6, 1) and the colour L = (0.6, 0, 0.8), so n . L = 0.92. */
    {PRELUDE ONE_TEXEL(
         "{153, 204, 255, 255}") "glDisable(GL_LIGHTING); glColor3f(0.8, 0.5, 0.9);"
                                 "glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);"
                                 "glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_DOT3_RGB);" WALL,
     0.92},
    /* A mirroring projection makes the wall face away, whatever it does in eye coordinates. */
    {PRELUDE SET(
         GL_EMISSION,
         0.25) "glMaterialfv(GL_BACK, GL_EMISSION, {0.75, 0, 0, 1}); glOrtho(1, -1, -1, 1, 0.5, 9);"
               "glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1);" WALL,
     0.75},
};

START_TEST(fragments_are_textured_summed_and_sided)
{
    assert_red(&draw(middles[_i].text)[MIDDLE], middles[_i].red);
}
END_TEST

START_TEST(lighting_is_at_the_vertices_unless_a_fragment_shader_does_it)
{
    capabilities.features |= _i ? GL_FEATURE_PER_PIXEL : 0;
    assert_red(&draw(PRELUDE SET(
                   GL_DIFFUSE, 1) "glLightfv(GL_LIGHT0, GL_POSITION, {0, 0, 0, 1});" WALL)[MIDDLE],
               _i ? 1 : 1 / sqrt(3));
}
END_TEST

START_TEST(a_smooth_quad_may_be_any_blend_of_its_corners)
{
    const struct sample *middle =
        &draw(PRELUDE "glDisable(GL_LIGHTING); glBegin(GL_QUADS); glColor3f(0.25, 0, 0);"
                      "glVertex3f(-1, -1, -1); glVertex3f(2, -1, -1); glVertex3f(2, 1, -1);"
                      "glColor3f(0.75, 0, 0); glVertex3f(-1, 1, -1); glEnd();")[MIDDLE];
    ck_assert_double_eq_tol(middle->expected[0].low, 0.25, 0.001);
    ck_assert_double_eq_tol(middle->expected[0].high, 0.75, 0.001);
}
END_TEST

START_TEST(only_es_may_blend_without_perspective)
{
    /* Halfway in the window from w = 1 to w = 3 is a quarter of the way in space. */
    capabilities.profile = _i ? GL_PROFILE_ES1 : GL_PROFILE_DESKTOP;
    const struct glitmus_real red =
        draw(PRELUDE "glDisable(GL_LIGHTING); glFrustum(-0.5, 0.5, -0.5, 0.5, 0.5, 9);"
                     "glBegin(GL_TRIANGLES); glColor4f(0, 0, 0, 1); glVertex3f(-1, -1, -1);"
                     "glVertex3f(1, -1, -1); glColor4f(1, 0, 0, 1); glVertex3f(0, 3, -3);"
                     "glEnd();")[MIDDLE]
            .expected[0];
    ck_assert_double_eq_tol(red.value, 0.25, 1e-6);
    ck_assert_int_eq(red.high >= 0.5, _i);
}
END_TEST

static const char *const meshes[] = {"glutSolidSphere(0.9, 7, 5);",
                                     "glutSolidTorus(0.3, 0.6, 6, 7);", "meshFloor(1.9, 3);",
                                     "meshSaddle(1.9, 0.3, 3);"};

START_TEST(meshes_show_their_front_with_normals_to_match)
{
    char text[1024];
    snprintf(text, sizeof text,
             PRELUDE SET(GL_DIFFUSE, 1) "glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1);"
                                        "glTranslatef(0, 0, -3); %s",
             meshes[_i]);
    const struct sample *pixel = &draw(text)[MIDDLE + 3];
    ck_assert(pixel->count == 4 && !pixel->undefined && pixel->face == GLITMUS_FRONT);
    ck_assert(pixel->expected[0].value > 0.5 && pixel->expected[0].value < 1.0001);
}
END_TEST

static const char *const mistakes[][2] = {
    {PRELUDE "glutSolidSphere(1, 100000, 4);", "takes 2 to 256 slices"},
    {PRELUDE "gluPerspective(45, 1, 0, 10);", "no viewing volume"},
    {PRELUDE "glOrtho(1, 1, 0, 1, 0, 1);", "no viewing volume"},
    {PRELUDE ONE_TEXEL("{1, 2, 3}"), "an array of 4 GLubyte"},
    {PRELUDE "glEnable(GL_TEXTURE_2D);" WALL, "has no image"},
    {PRELUDE "glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL);", "can only modulate"},
    {PRELUDE "glBegin(GL_POINTS); glVertex2f(0, 0); glEnd();", "only polygons"},
    {PRELUDE "glNewList(1, GL_COMPILE); glOrtho(0, 1, 0, 1, 0, 1);", "must be outside"},
};

START_TEST(what_a_scene_cannot_do_is_an_error_with_a_place)
{
    ck_assert(!(load(mistakes[_i][0]) && plan_test()));
    ck_assert_msg(strstr(error.message, "test.case:6:") && strstr(error.message, mistakes[_i][1]),
                  "%s", error.message);
}
END_TEST

START_TEST(most_of_each_shipped_scene_is_judged_even_in_8_bits)
{
    capabilities.output_error = capabilities.rgba8_error = 1 / 255.0;
    ck_assert(suite_add_path(cases, SOURCE_DIR "/cases/scenes", &error));
    const struct case_source *source = select_all();
    ck_assert_uint_gt(source->count, 20);
    for (size_t i = 0; i < source->count; i++) {
        size_t covered = 0, judged = 0;
        ck_assert(source->get(source, i, &test, &error) && plan_test());
        for (const struct sample *s = samples.samples; s->kind == SAMPLE_PIXEL; s++) {
            covered += s->count > 0;
            judged += s->count > 0 && !s->undefined && judge_width(s) <= JUDGE_TOO_WIDE;
        }
        ck_assert_msg(covered > 400 && 10 * judged >= 9 * covered, "%s: %zu of %zu", test.name,
                      judged, covered);
    }
}
END_TEST

/* At the middle: n = V = (0, 0, 1), L = (0.6, 0, 0.8) from 5 away, so R . V = 0.8. */
static const struct {
    enum paint_model model;
    enum term term;
    double red;
} paints[] = {
    {PAINT_GL, TERM_COUNT, 0.5 * 0.8 * (0.25 * 0.8 + 0.5 * 0.9)},
    {PAINT_LAMBERT, TERM_COUNT, 0.5 * 0.8 * 0.25 * 0.8},
    {PAINT_PHONG, TERM_COUNT, 0.5 * 0.8 * (0.25 * 0.8 + 0.5 * 0.64)},
    {PAINT_GL, TERM_ATT, 0.5},
    {PAINT_GL, TERM_SPOT, 0.8},
    {PAINT_GL, TERM_F_I, 1},
    {PAINT_GL, TERM_HALFWAY, (0.316228 + 1) / 2},
    {PAINT_GL, TERM_LIGHT_VECTOR, (0.6 + 1) / 2},
    {PAINT_GL, TERM_DIFFUSE, 0.5 * 0.8 * 0.25 * 0.8},
    {PAINT_GL, TERM_SPECULAR, 0.5 * 0.8 * 0.5 * 0.9},
};

START_TEST(pictures_show_each_model_and_term)
{
    const struct render_request request = {
        .width = SIDE,
        .height = SIDE,
        .shading = SHADING_PHONG,
        .paint = {paints[_i].model, paints[_i].term, PAINT_ANY_LIGHT}};
    struct rendering rendering;
    ck_assert(load(PRELUDE SET(GL_DIFFUSE, 0.25)
                       SET(GL_SPECULAR, 0.5) "glMaterialf(GL_FRONT, GL_SHININESS, 2);"
                                             "glLightfv(GL_LIGHT0, GL_POSITION, {3, 0, 3, 1});"
                                             "glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, 0.2);"
                                             "glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 60);"
                                             "glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 1);" WALL));
    ck_assert(render_case(&test, &request, &rendering, &error) && !rendering.sphere);
    ck_assert_double_eq_tol(rendering.picture.pixels[MIDDLE].expected[0], paints[_i].red, 1e-5);
    free(rendering.picture.pixels);
}
END_TEST

START_TEST(phong_shading_keeps_the_length_of_normals)
{
    const struct render_request request = {.width = SIDE,
                                           .height = SIDE,
                                           .shading = SHADING_PHONG,
                                           .paint = {PAINT_GL, TERM_COUNT, PAINT_ANY_LIGHT}};
    struct rendering rendering;
    /* The plain blend of these two is (0, 0, 0.6). */
    ck_assert(load(
        PRELUDE SET(GL_DIFFUSE, 0.5) "glBegin(GL_TRIANGLES); glNormal3f(0, -0.8, 0.6);"
                                     "glVertex3f(-1, -1, -1); glVertex3f(1, -1, -1);"
                                     "glNormal3f(0, 0.8, 0.6); glVertex3f(0, 1, -1); glEnd();"));
    ck_assert(render_case(&test, &request, &rendering, &error));
    ck_assert_double_eq_tol(rendering.picture.pixels[MIDDLE].expected[0], 0.5, 1e-5);
    free(rendering.picture.pixels);
}
END_TEST

START_TEST(a_case_of_points_is_shown_as_a_sphere_in_its_final_state)
{
    const struct render_request request = {
        .width = 33, .height = 33, .paint = {PAINT_GL, TERM_COUNT, PAINT_ANY_LIGHT}};
    struct rendering rendering;
    ck_assert(load("glEnable(GL_LIGHTING); glBegin(GL_POINTS); glVertex2f(0, 0); glEnd();"
                   "glEnable(GL_LIGHT0); glLightfv(GL_LIGHT0, GL_POSITION, {0, 1, 0, 0});"));
    ck_assert(render_case(&test, &request, &rendering, &error) && rendering.sphere);
    const struct pixel *pixels = rendering.picture.pixels;
    ck_assert_int_eq(pixels[0].verdict, PIXEL_EMPTY);
    /* Lit from above, and the top row comes first. */
    ck_assert_double_gt(pixels[5 * 33 + 16].expected[0], 0.4);
    ck_assert_double_eq_tol(pixels[27 * 33 + 16].expected[0], 0.04, 1e-6);
    free(rendering.picture.pixels);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("scenes");
    tcase_set_timeout(tests, 120);
    tcase_add_checked_fixture(tests, start, finish);
    tcase_add_loop_test(tests, flat_shading_takes_the_provoking_vertex, 0, COUNT_OF(primitives));
    tcase_add_loop_test(tests, fragments_are_textured_summed_and_sided, 0, COUNT_OF(middles));
    tcase_add_loop_test(tests, lighting_is_at_the_vertices_unless_a_fragment_shader_does_it, 0, 2);
    tcase_add_test(tests, a_smooth_quad_may_be_any_blend_of_its_corners);
    tcase_add_loop_test(tests, only_es_may_blend_without_perspective, 0, 2);
    tcase_add_loop_test(tests, meshes_show_their_front_with_normals_to_match, 0, COUNT_OF(meshes));
    tcase_add_loop_test(tests, what_a_scene_cannot_do_is_an_error_with_a_place, 0,
                        COUNT_OF(mistakes));
    tcase_add_test(tests, most_of_each_shipped_scene_is_judged_even_in_8_bits);
    tcase_add_loop_test(tests, pictures_show_each_model_and_term, 0, COUNT_OF(paints));
    tcase_add_test(tests, phong_shading_keeps_the_length_of_normals);
    tcase_add_test(tests, a_case_of_points_is_shown_as_a_sphere_in_its_final_state);
    return run_tests("scenes", tests);
}
