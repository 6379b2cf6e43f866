/* Mesa with a small driver's habits and gaps, which must not be taken for faults of lighting. */
#include <math.h>

#include "conformance/calls/lighter.h"
#include "conformance/drivers/gl/functions.h"
#include "conformance/drivers/gl/gl_driver.h"
#include "conformance/drivers/gl/platforms.h"
#include "conformance/drivers/tests/driver_leaks.h"
#include "conformance/gl/gl.h"
#include "conformance/gl/table/emit.h"
#include "ref/tests/run_suite.h"

enum habit {
    NO_TINY_TRIANGLES = 1, /* none in a viewport of one pixel */
    NO_TRIANGLES = 2,
    VIEWPORT_FROM_TOP = 4,
    ROWS_FROM_TOP = 8,   /* of glReadPixels */
    SILENT_QUERIES = 16, /* glGetFloatv writes nothing, and raises an error */
    SMALL_MEMORY = 32,
};

static unsigned habits;
static const char *hidden = "";
static struct platform_functions mesa;
static struct gl_functions real;
static bool viewport_is_tiny;

static struct driver *driver;
static struct test_case test = {.api = &gl_api};
static struct call_list script;
static struct sample_list samples;
static struct plan plan;
static struct observation *seen;

static void set_viewport(GLint x, GLint y, GLsizei width, GLsizei height)
{
    viewport_is_tiny = width == 1;
    real.Viewport(x, habits & VIEWPORT_FROM_TOP ? PLATFORM_WINDOW_SIZE - y - height : y, width,
                  height);
}

static void read_pixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                        void *pixels)
{
    for (int i = 0; i < height; i++) {
        real.ReadPixels(x, habits & ROWS_FROM_TOP ? PLATFORM_WINDOW_SIZE - 1 - y - i : y + i, width,
                        1, format, type, (GLubyte *)pixels + (size_t)(4 * width * i));
    }
}

/* Three vertices make no quadrilateral. */
static void begin(GLenum mode)
{
    const bool drops =
        (habits & NO_TRIANGLES) || ((habits & NO_TINY_TRIANGLES) && viewport_is_tiny);
    real.Begin(mode == GL_TRIANGLES && drops ? GL_QUADS : mode);
}

static void get_floats(GLenum name, GLfloat *values)
{
    real.GetFloatv(habits & SILENT_QUERIES ? GL_NONE : name, values);
}

static any_function find(struct platform *platform, const char *name)
{
#define WRAP(member, wrapper)                                                                      \
    if (strcmp(name, "gl" #member) == 0) {                                                         \
        real.member = (__typeof__(real.member))mesa.find(platform, name);                          \
        return (any_function)(wrapper);                                                            \
    }
    if (has_extension(hidden, name) || strstr(name, "Framebuffer")) {
        return NULL;
    }
    WRAP(Viewport, set_viewport)
    WRAP(ReadPixels, read_pixels)
    WRAP(Begin, begin)
    WRAP(GetFloatv, get_floats)
    return mesa.find(platform, name);
}

static void start(unsigned with_habits)
{
    static const struct driver_type type = {.name = "small"};
    static struct platform_functions functions;
    const struct driver_options options = {.device = DRIVER_DEFAULT_DEVICE};
    struct error error;
    struct platform *platform = egl_platform_open(NULL, options.device, EGL_CLIENT_DESKTOP, &error);
    ck_assert_msg(platform, "%s", error.message);
    habits = with_habits;
    functions = mesa = *platform->functions;
    functions.find = find;
    platform->functions = &functions;
    platform->small_memory = habits & SMALL_MEMORY;
    driver = gl_driver_open(&type, platform, &options, &error);
    ck_assert_msg(driver, "%s", error.message);
    /* In the initial state, this gives 0.2 * 0.2 + 0.8. */
    GL_EMIT(&test.calls, glEnable, GL_LIGHTING);
    GL_EMIT(&test.calls, glEnable, GL_LIGHT0);
}

static void stop(void)
{
    gl_driver_close(driver);
    call_list_free(&test.calls);
    call_list_free(&script);
    free(samples.samples);
    free(seen);
}

/* Plans the case so many times into one script, and replays that. */
static void run(int times)
{
    static struct lighter lighter = {.light = lighter_plain};
    struct error error;
    plan = (struct plan){.capabilities = &driver->identity.capabilities,
                         .lighter = &lighter,
                         .samples = &samples,
                         .script = &script};
    for (int i = 0; i < times; i++) {
        ck_assert_msg(gl_api.plan(&test, &plan, &error), "%s", error.message);
    }
    seen = calloc(samples.count + 1, sizeof *seen);
    ck_assert_msg(gl_driver_replay(driver, &script, seen, samples.count, &error), "%s",
                  error.message);
}

static bool is_lit(size_t sample)
{
    return seen[sample].drawn && fabs(seen[sample].values[0] - 0.84) < 1 / 255.0;
}

/* It covers the lower half of a scene. */
static void add_triangle(void)
{
    GL_EMIT(&test.calls, glBegin, GL_TRIANGLES);
    GL_EMIT(&test.calls, glVertex3f, -9, 0, -2);
    GL_EMIT(&test.calls, glVertex3f, 0, -9, -2);
    GL_EMIT(&test.calls, glVertex3f, 9, 0, -2);
    GL_EMIT(&test.calls, glEnd, 0);
}

static const unsigned viewport_habits[] = {NO_TINY_TRIANGLES,
                                           VIEWPORT_FROM_TOP,
                                           ROWS_FROM_TOP,
                                           VIEWPORT_FROM_TOP | ROWS_FROM_TOP,
                                           NO_TINY_TRIANGLES | VIEWPORT_FROM_TOP | SMALL_MEMORY,
                                           SMALL_MEMORY};

START_TEST(vertices_are_shown_whatever_the_viewport)
{
    start(viewport_habits[_i]);
    add_triangle();
    run(1500);
    size_t lit = 0;
    for (size_t i = 0; i < samples.count; i++) {
        lit += samples.samples[i].kind == SAMPLE_VERTEX && is_lit(i);
    }
    ck_assert_uint_eq(lit, 4500);
}
END_TEST

START_TEST(scenes_are_upright_whatever_the_viewport)
{
    enum { SIDE = 128, AREA = SIDE * SIDE };
    start(viewport_habits[_i]);
    test.options.scene_width = test.options.scene_height = SIDE;
    add_triangle();
    run(1);
    size_t wrong = 0;
    for (size_t i = 0; i < AREA; i++) {
        wrong += i < AREA / 2 ? !is_lit(i) : seen[i].drawn;
    }
    ck_assert_uint_eq(wrong, 0);
}
END_TEST

START_TEST(a_scene_too_large_is_skipped)
{
    start(0);
    test.options.scene_width = test.options.scene_height = PLATFORM_WINDOW_SIZE + 1;
    add_triangle();
    run(1);
    ck_assert_str_eq(plan.skipped, "the driver's framebuffer has only 256 pixels a side");
}
END_TEST

START_TEST(a_dropped_triangle_is_no_colour)
{
    start(NO_TRIANGLES);
    add_triangle();
    run(1);
    ck_assert(!seen[0].drawn && !seen[1].drawn && !seen[2].drawn);
}
END_TEST

START_TEST(a_silent_query_is_no_answer_and_its_error_is_not_the_cases)
{
    start(SILENT_QUERIES);
    GL_EMIT(&test.calls, glRasterPos2f, 0, 0);
    GL_EMIT(&test.calls, glGetError, 0);
    GL_EMIT(&test.calls, glGetFloatv, GL_LIGHT_MODEL_AMBIENT);
    run(1);
    ck_assert(samples.samples[0].path == PATH_RASTER_POSITION && !seen[0].drawn);
    ck_assert(samples.samples[1].kind == SAMPLE_ERROR && seen[1].values[0] == GL_NO_ERROR);
    ck_assert(samples.samples[2].kind == SAMPLE_QUERY && !seen[2].drawn);
    ck_assert(samples.samples[3].kind == SAMPLE_ERROR && seen[3].values[0] == GL_INVALID_ENUM);
}
END_TEST

START_TEST(the_cases_own_error_outlasts_the_harnesss_calls)
{
    start(SILENT_QUERIES);
    seen = calloc(2, sizeof *seen);
    GL_EMIT(&script, glLightf, GL_LIGHT0, GL_SPOT_CUTOFF, 120);
    GL_EMIT_STEP(&script, GL_STEP_RASTER_COLOR, 0);
    GL_EMIT_STEP(&script, GL_STEP_ERROR, 1);
    struct error error;
    ck_assert(gl_driver_replay(driver, &script, seen, 2, &error));
    ck_assert(seen[1].values[0] == GL_INVALID_VALUE);
}
END_TEST

START_TEST(the_reset_does_without_missing_functions)
{
    hidden = "glLightModelf glNormal3f glGetFloatv";
    start(0);
    GL_EMIT(&test.calls, glGetIntegerv, GL_LIGHT_MODEL_LOCAL_VIEWER);
    add_triangle();
    GL_EMIT(&test.calls, glLightModelf, GL_LIGHT_MODEL_LOCAL_VIEWER, 1);
    GL_EMIT(&test.calls, glNormal3d, 1, 0, 0);
    run(2);
    const size_t again = samples.count / 2;
    ck_assert_str_eq(plan.skipped, "");
    ck_assert(seen[again].drawn && seen[again].values[0] == GL_FALSE && is_lit(again + 1));
}
END_TEST

START_TEST(a_case_that_cannot_be_undone_is_skipped)
{
    hidden = "glLoadIdentity";
    start(0);
    GL_EMIT(&test.calls, glScalef, 2, 2, 2);
    add_triangle();
    run(1);
    ck_assert_str_eq(plan.skipped, "the driver has no glLoadIdentity, which must undo this case");
}
END_TEST

int main(void)
{
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
    driver_set_environment();
    TCase *tests = tcase_create("small drivers");
    tcase_set_timeout(tests, 120);
    tcase_add_checked_fixture(tests, NULL, stop);
    tcase_add_loop_test(tests, vertices_are_shown_whatever_the_viewport, 0,
                        COUNT_OF(viewport_habits));
    tcase_add_loop_test(tests, scenes_are_upright_whatever_the_viewport, 0,
                        COUNT_OF(viewport_habits));
    tcase_add_test(tests, a_scene_too_large_is_skipped);
    tcase_add_test(tests, a_dropped_triangle_is_no_colour);
    tcase_add_test(tests, a_silent_query_is_no_answer_and_its_error_is_not_the_cases);
    tcase_add_test(tests, the_cases_own_error_outlasts_the_harnesss_calls);
    tcase_add_test(tests, the_reset_does_without_missing_functions);
    tcase_add_test(tests, a_case_that_cannot_be_undone_is_skipped);
    Suite *suite = suite_create("drivers");
    suite_add_tcase(suite, tests);
    return run_suite(suite);
}
