/* Hand-written scripts on Mesa. The expected values follow from the specification's defaults. */
#include <check.h>
#include <math.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "conformance/drivers/tests/driver_leaks.h"
#include "conformance/gl/table/calls.h"
#include "conformance/gl/table/script.h"
#include "ref/tests/run_suite.h"
#include "tools/catalog/drivers.h"

enum { EXIT_SKIPPED = 77 };

static const struct setting {
    const char *driver;
    enum framebuffer framebuffer;
    bool old; /* Mesa posing as OpenGL 1.1, without extensions */
    int color_bits;
} settings[] = {
    {NULL, FRAMEBUFFER_BEST, false, 32},
    {"egl", FRAMEBUFFER_RGBA8, false, 8},
    {"egl", FRAMEBUFFER_BEST, true, 8},
    {"gles1", FRAMEBUFFER_BEST, false, 8},
};
enum { DESKTOP_SETTINGS = 3, OLD_SETTING = 2, ES_SETTING = 3 };

static const double identity[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};

static struct driver *driver;
static struct call_list script;
static struct observation *seen;

static struct driver *open_driver(const struct setting *setting, struct error *error)
{
    if (setting->old) {
        setenv("MESA_GL_VERSION_OVERRIDE", "1.1", 1);
        setenv("MESA_EXTENSION_MAX_YEAR", "1995", 1);
    }
    const struct driver_options options = {.device = DRIVER_DEFAULT_DEVICE,
                                           .framebuffer = setting->framebuffer};
    const struct driver_type *type = driver_find(setting->driver, &options, error);
    return type->open(type, &options, error);
}

static const struct capabilities *start(int setting)
{
    struct error error;
    driver = open_driver(&settings[setting], &error);
    ck_assert_msg(driver, "%s", error.message);
    return &driver->identity.capabilities;
}

static void stop(void)
{
    driver->type->close(driver);
    call_list_free(&script);
    free(seen);
}

#define CALL_OF(call_info, ...) (&(struct call){.info = (call_info), .arguments = {__VA_ARGS__}})
#define GL(name, ...) call_list_copy(&script, CALL_OF(&gl_call_infos[CALL_##name], __VA_ARGS__))
#define STEP(step, ...) call_list_copy(&script, CALL_OF(&gl_step_infos[step], __VA_ARGS__))

static void add_with_floats(struct call *call, const double *values, size_t count)
{
    call->data_type = VALUE_FLOAT;
    call_list_pack(&script, call, values, count);
}

static void view(int sample, int fragment)
{
    add_with_floats(CALL_OF(&gl_step_infos[GL_STEP_VIEW], sample, GL_MODELVIEW, fragment), identity,
                    16);
}

static void set_material(GLenum property, double grey)
{
    add_with_floats(CALL_OF(&gl_call_infos[CALL_glMaterialfv], GL_FRONT_AND_BACK, property),
                    (const double[]){grey, grey, grey, 1}, 4);
}

/* Vertex 0 is the centre. 1 to 3 are a triangle over the lower half of the viewport. */
static void use_vertices(void)
{
    add_with_floats(CALL_OF(&gl_call_infos[CALL_glVertexPointer], 2, GL_FLOAT, 0),
                    (const double[]){0, 0, -9, 0, 9, 0, 0, -9}, 8);
    GL(glEnableClientState, GL_VERTEX_ARRAY);
}

static void draw_point(void)
{
    GL(glDrawArrays, GL_POINTS, 0, 1);
}

/* In the initial state, this gives 0.2 * 0.2 + 0.8. */
static void enable_light(void)
{
    GL(glEnable, GL_LIGHTING);
    GL(glEnable, GL_LIGHT0);
}

static void replay(size_t count)
{
    struct error error;
    seen = calloc(count, sizeof *seen);
    ck_assert_msg(driver->type->replay(driver, &script, seen, count, &error), "%s", error.message);
}

static bool shows(size_t sample, int channel, double value)
{
    double tolerance = driver->identity.capabilities.output_error + 1e-6;
    return seen[sample].drawn && fabs(seen[sample].values[channel] - value) <= tolerance;
}

START_TEST(calibration_matches_the_format)
{
    const struct capabilities *capabilities = start(_i);
    ck_assert_int_eq(capabilities->color_bits, settings[_i].color_bits);
    ck_assert(capabilities->has_alpha);
    ck_assert(capabilities->features & GL_FEATURE_STENCIL);
    ck_assert_double_eq_tol(capabilities->rgba8_error, 1 / 255.0, 1e-12);
    ck_assert_double_le(capabilities->output_error,
                        capabilities->color_bits == 32 ? 1e-6 : 1 / 255.0);
    ck_assert(driver->identity.software);
}
END_TEST

START_TEST(more_samples_than_a_page_holds)
{
    enum { COUNT = 70000, LEFT_OUT = 1000 };
    start(_i);
    use_vertices();
    for (int i = COUNT - 1; i >= 0; i--) {
        view(i, 0);
        GL(glColor4f, (i % 41) / 40.0, (i / 41 % 43) / 42.0, (i % 47) / 46.0, 1);
        if (i % LEFT_OUT == 0) {
            view(GL_NO_SAMPLE, 0);
        }
        draw_point();
    }
    replay(COUNT);
    int wrong = 0;
    for (int i = 0; i < COUNT; i++) {
        size_t sample = (size_t)i;
        wrong += i % LEFT_OUT == 0 ? seen[i].drawn
                                   : !shows(sample, 0, (i % 41) / 40.0) ||
                                         !shows(sample, 1, (i / 41 % 43) / 42.0) ||
                                         !shows(sample, 2, (i % 47) / 46.0);
    }
    ck_assert_int_eq(wrong, 0);
}
END_TEST

START_TEST(stencil_picks_one_fragment)
{
    start(_i);
    use_vertices();
    for (int sample = 0; sample < 4; sample++) {
        view(sample, sample);
        for (int k = 0; k < 3; k++) {
            GL(glColor4f, 0.25 * k, 0, 0, 1);
            draw_point();
        }
    }
    replay(4);
    ck_assert(shows(0, 0, 0) && shows(1, 0, 0.25) && shows(2, 0, 0.5));
    ck_assert(!seen[3].drawn);
}
END_TEST

START_TEST(scenes_come_bottom_row_first)
{
    enum { WIDTH = 200, HEIGHT = 160, AREA = WIDTH * HEIGHT, SCENES = 2 };
    start(_i);
    use_vertices();
    for (int k = 0; k < SCENES; k++) {
        add_with_floats(
            CALL_OF(&gl_step_infos[GL_STEP_SCENE], k * (AREA + 1), WIDTH, HEIGHT, GL_MODELVIEW),
            identity, 16);
        for (int layer = 0; layer < 2; layer++) {
            GL(glColor4f, layer ? 0.25 * k : 1, 0, 0, 1);
            GL(glDrawArrays, GL_TRIANGLES, 1, 3);
        }
        view(k * (AREA + 1) + AREA, 0);
        GL(glColor4f, 0.75, 0, 0, 1);
        draw_point();
    }
    replay((size_t)SCENES * (AREA + 1));
    int wrong = 0;
    for (size_t k = 0; k < SCENES; k++) {
        size_t first = k * (AREA + 1);
        for (size_t i = 0; i < AREA; i++) {
            wrong += i < AREA / 2 ? !shows(first + i, 0, 0.25 * (double)k) : seen[first + i].drawn;
        }
        wrong += !shows(first + AREA, 0, 0.75);
    }
    ck_assert_int_eq(wrong, 0);
}
END_TEST

START_TEST(a_fresh_context_has_the_initial_state)
{
    start(_i);
    use_vertices();
    enable_light();
    set_material(GL_DIFFUSE, 0.25);
    for (int sample = 0; sample < 2; sample++) {
        STEP(GL_STEP_FRESH_CONTEXT, 0);
        use_vertices();
        enable_light();
        view(sample, 0);
        draw_point();
        set_material(GL_DIFFUSE, 0.5);
        STEP(GL_STEP_SHARED_CONTEXT, 0);
    }
    view(2, 0);
    draw_point();
    replay(3);
    ck_assert(shows(0, 0, 0.84) && shows(1, 0, 0.84) && shows(2, 0, 0.29));
}
END_TEST

START_TEST(pop_attrib_keeps_the_stencil_of_a_fresh_context)
{
    start(0);
    STEP(GL_STEP_FRESH_CONTEXT, 0);
    use_vertices();
    GL(glPushAttrib, GL_ENABLE_BIT);
    view(GL_NO_SAMPLE, 0);
    GL(glPopAttrib, 0);
    view(0, 0);
    for (int k = 0; k < 2; k++) {
        GL(glColor4f, 0.25 + 0.5 * k, 0, 0, 1);
        draw_point();
    }
    replay(1);
    ck_assert(shows(0, 0, 0.25));
}
END_TEST

START_TEST(errors_and_queries)
{
    start(_i);
    GL(glLightf, GL_LIGHT0, GL_SPOT_CUTOFF, 120);
    STEP(GL_STEP_ERROR, 0);
    STEP(GL_STEP_ERROR, 1);
    GL(glTranslatef, 2, 3, 4);
    GL(glGetFloatv, GL_MODELVIEW_MATRIX);
    STEP(GL_STEP_QUERY, 2, 16);
    replay(6);
    ck_assert_double_eq(seen[0].values[0], GL_INVALID_VALUE);
    ck_assert(seen[1].drawn && seen[1].values[0] == GL_NO_ERROR);
    ck_assert(shows(5, 0, 2) && shows(5, 1, 3) && shows(5, 2, 4) && shows(5, 3, 1));
}
END_TEST

START_TEST(raster_position_and_feedback)
{
    start(_i);
    use_vertices();
    enable_light();
    view(GL_NO_SAMPLE, 0);
    GL(glRasterPos2f, 0, 0);
    STEP(GL_STEP_RASTER_COLOR, 0);
    STEP(GL_STEP_FEEDBACK_BEGIN, 0);
    draw_point();
    set_material(GL_DIFFUSE, 0.5);
    draw_point();
    for (int n = 0; n < 3; n++) {
        STEP(GL_STEP_FEEDBACK_END, 1 + n, n);
    }
    replay(4);
    ck_assert(shows(0, 0, 0.84) && shows(1, 0, 0.84) && shows(2, 0, 0.54));
    ck_assert(!seen[3].drawn);
}
END_TEST

START_TEST(only_the_float_target_is_unclamped)
{
    start(0);
    use_vertices();
    enable_light();
    set_material(GL_SPECULAR, 0.75);
    GL(glLightModeli, GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    for (int sample = 0; sample < 3; sample++) {
        STEP(GL_STEP_TARGET, sample == 1);
        view(sample, 0);
        draw_point();
    }
    GL(glClampColorARB, GL_CLAMP_VERTEX_COLOR, GL_FALSE);
    set_material(GL_EMISSION, -4);
    view(3, 0);
    draw_point();
    replay(4);
    ck_assert(shows(0, 0, 0.84 + 0.75) && shows(1, 0, 1) && shows(2, 0, 0.84 + 0.75));
    ck_assert(shows(3, 0, 0.84 + 0.75 - 4));
}
END_TEST

START_TEST(an_old_driver_lacks_what_came_later)
{
    const struct capabilities *capabilities = start(OLD_SETTING);
    const bool *missing = capabilities->missing_calls;
    ck_assert(missing[CALL_glBindBuffer] && missing[CALL_glClampColor] &&
              missing[CALL_glLoadTransposeMatrixf] && missing[CALL_glSecondaryColor3f] &&
              missing[CALL_glLoadMatrixx]);
    ck_assert(!missing[CALL_glPushMatrix] && !missing[CALL_glDrawArrays] &&
              !missing[CALL_gluLookAt]);
    ck_assert(!(capabilities->features & GL_FEATURE_SEPARATE_SPECULAR));
}
END_TEST

START_TEST(es_has_fixed_point_and_no_immediate_mode)
{
    const struct capabilities *capabilities = start(ES_SETTING);
    const bool *missing = capabilities->missing_calls;
    ck_assert_int_eq(capabilities->profile, GL_PROFILE_ES1);
    ck_assert(missing[CALL_glBegin] && missing[CALL_glLighti] && missing[CALL_glColorMaterial]);
    ck_assert(!missing[CALL_glLightxv] && !missing[CALL_glGetMaterialxv]);
    use_vertices();
    enable_light();
    GL(glNormal3x, 0, 0, 0x8000);
    view(0, 0);
    draw_point();
    replay(1);
    ck_assert(shows(0, 0, 0.04 + 0.8 * 0.5));
}
END_TEST

START_TEST(a_sample_beyond_the_observations_is_refused)
{
    start(0);
    view(1, 0);
    struct observation only;
    struct error error;
    ck_assert(!driver->type->replay(driver, &script, &only, 1, &error));
}
END_TEST

/* In a child, because a driver's threads and settings would not survive Check's forks. */
static bool can_open(int setting)
{
    pid_t child = fork();
    if (child == 0) {
        struct error error;
        driver = open_driver(&settings[setting], &error);
        if (!driver) {
            fprintf(stderr, "skipped: %s\n", error.message);
        }
        _exit(!driver);
    }
    int status = 1;
    waitpid(child, &status, 0);
    return status == 0;
}

int main(void)
{
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
    const bool has_es = can_open(ES_SETTING);
    if (!has_es && getenv("GLITMUS_NO_SKIPS")) {
        return EXIT_FAILURE;
    }
    if (!has_es && !can_open(OLD_SETTING)) {
        return EXIT_SKIPPED;
    }
    const int setting_count = has_es ? COUNT_OF(settings) : DESKTOP_SETTINGS;
    TCase *tests = tcase_create("replay");
    tcase_set_timeout(tests, 120);
    tcase_add_checked_fixture(tests, NULL, stop);
    tcase_add_loop_test(tests, calibration_matches_the_format, 0, setting_count);
    tcase_add_loop_test(tests, more_samples_than_a_page_holds, 0, setting_count);
    tcase_add_loop_test(tests, stencil_picks_one_fragment, 0, setting_count);
    tcase_add_loop_test(tests, scenes_come_bottom_row_first, 0, setting_count);
    tcase_add_loop_test(tests, a_fresh_context_has_the_initial_state, 0, setting_count);
    tcase_add_loop_test(tests, errors_and_queries, 0, setting_count);
    tcase_add_loop_test(tests, raster_position_and_feedback, 0, DESKTOP_SETTINGS);
    tcase_add_test(tests, pop_attrib_keeps_the_stencil_of_a_fresh_context);
    tcase_add_test(tests, only_the_float_target_is_unclamped);
    tcase_add_test(tests, an_old_driver_lacks_what_came_later);
    if (has_es) {
        tcase_add_test(tests, es_has_fixed_point_and_no_immediate_mode);
    }
    tcase_add_test(tests, a_sample_beyond_the_observations_is_refused);
    Suite *suite = suite_create("drivers");
    suite_add_tcase(suite, tests);
    return run_suite(suite);
}
