/* What the specification leaves to a driver passes, and what lies just beyond it does not. */
#include <check.h>
#include <stdio.h>
#include <string.h>

#include "conformance/gl/gl.h"
#include "conformance/gl/table/calls.h"
#include "conformance/gl/table/script.h"
#include "conformance/gl/tests/support.h"

#define LIT "glEnable(GL_LIGHTING); glEnable(GL_LIGHT0);"
#define POINT "glBegin(GL_POINTS); glVertex3f(0, 0, 0); glEnd();"
#define TRIANGLE                                                                                   \
    "glBegin(GL_TRIANGLES); glVertex2f(0, 0); glVertex2f(1, 0); glVertex2f(0, 1); glEnd();"
#define LIGHT(property, red) "glLightfv(GL_LIGHT0, " #property ", {" #red ", 0, 0, 1});"
#define MATERIAL(property, red) "glMaterialfv(GL_FRONT, " #property ", {" #red ", 0, 0, 1});"
#define SEPARATE                                                                                   \
    "glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);" MATERIAL(           \
        GL_SPECULAR, 0.1)

static struct test_case test;
static struct planned planned;
/* A driver that has everything, but is promised no more than any other. */
static struct capabilities driver;

static void set_up(void)
{
    driver = *gl_api.ideal;
    driver.features &= ~(unsigned)GL_FEATURE_UNLIMITED_COLORS;
}

static void clean_up(void)
{
    planned_free(&planned);
    call_list_free(&test.calls);
}

/* NULL if the case is skipped. */
static const struct sample *first_sample(const char *text, enum sample_kind kind)
{
    ck_assert_msg(read_case("t.case", text, &test, &planned.error) &&
                      plan_case(&planned, &test, &driver, true),
                  "%s", planned.error.message);
    return nth_sample(&planned, kind, 0);
}

static bool allows(const struct sample *sample, int channel, double value)
{
    return sample->expected[channel].low <= value && value <= sample->expected[channel].high;
}

static const struct {
    const char *text;
    enum sample_kind kind;
    bool judged;
} magnitudes[] = {
    {LIT LIGHT(GL_DIFFUSE, 1024) MATERIAL(GL_DIFFUSE, 1) POINT, SAMPLE_VERTEX, true},
    {LIT LIGHT(GL_DIFFUSE, 1025) MATERIAL(GL_DIFFUSE, 0) POINT, SAMPLE_VERTEX, false},
    {LIT LIGHT(GL_AMBIENT, 33) MATERIAL(GL_AMBIENT, -32) POINT, SAMPLE_VERTEX, false},
    {LIT MATERIAL(GL_EMISSION, -1025) POINT, SAMPLE_VERTEX, false},
    {LIT LIGHT(GL_DIFFUSE, 1025) "glDisable(GL_LIGHT0);" POINT, SAMPLE_VERTEX, true},
    {LIT "glMaterialfv(GL_BACK, GL_EMISSION, {1025, 0, 0, 1});" POINT, SAMPLE_VERTEX, true},
    {LIT "glClampColor(GL_CLAMP_VERTEX_COLOR, GL_FALSE); glNormal3f(0, 0, 2000);" POINT,
     SAMPLE_VERTEX, false},
    {"glColor3f(1025, 0, 0);" POINT, SAMPLE_VERTEX, false},
    {LIGHT(GL_DIFFUSE, 1025) "glGetLightfv(GL_LIGHT0, GL_DIFFUSE);", SAMPLE_QUERY, false},
    {LIGHT(GL_DIFFUSE, 1000) "glGetLightxv(GL_LIGHT0, GL_DIFFUSE);", SAMPLE_QUERY, true},
    {LIGHT(GL_POSITION, 1025) "glGetLightfv(GL_LIGHT0, GL_POSITION);", SAMPLE_QUERY, true},
};

START_TEST(colors_are_judged_up_to_1024)
{
    const struct sample *sample = first_sample(magnitudes[_i].text, magnitudes[_i].kind);
    ck_assert_int_eq(sample->undefined == NULL, magnitudes[_i].judged);
    /* eval and expect() still have a value for them. */
    driver = *gl_api.ideal;
    ck_assert_ptr_null(first_sample(magnitudes[_i].text, magnitudes[_i].kind)->undefined);
}
END_TEST

START_TEST(an_exponent_above_128_is_an_error_unless_the_driver_says_otherwise)
{
    static const char shininess[] = "glMaterialf(GL_FRONT, GL_SHININESS, 129);";
    static const char spot[] = "glLightx(GL_LIGHT0, GL_SPOT_EXPONENT, 129 * 65536);";
    driver.features |= GL_FEATURE_HIGH_SHININESS;
    ck_assert_ptr_null(first_sample(shininess, SAMPLE_ERROR));
    ck_assert_ptr_nonnull(strstr(planned.plan.skipped, "NV_light_max_exponent"));
    ck_assert(!allows(first_sample(spot, SAMPLE_ERROR), 0, GL_NO_ERROR));
    ck_assert(!allows(first_sample("glMaterialf(GL_FRONT, GL_SHININESS, -1);", SAMPLE_ERROR), 0,
                      GL_NO_ERROR));
    driver.features |= GL_FEATURE_HIGH_SPOT_EXPONENT;
    ck_assert_ptr_null(first_sample(spot, SAMPLE_ERROR));
    ck_assert_ptr_nonnull(
        first_sample("glLightx(GL_LIGHT0, GL_SPOT_EXPONENT, 65536);", SAMPLE_ERROR));
}
END_TEST

START_TEST(a_number_that_is_not_finite_may_be_taken_or_refused)
{
    static const char *const texts[] = {LIT "glMaterialf(GL_FRONT, GL_SHININESS, INFINITY);" POINT,
                                        LIT "glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, NAN);" POINT,
                                        LIT
                                        "glLightModelf(GL_LIGHT_MODEL_LOCAL_VIEWER, NAN);" POINT};
    const struct sample *error = first_sample(texts[_i], SAMPLE_ERROR);
    ck_assert(allows(error, 0, GL_NO_ERROR) && allows(error, 0, GL_INVALID_VALUE));
    ck_assert(!allows(error, 0, GL_INVALID_OPERATION));
    ck_assert_ptr_nonnull(first_sample(texts[_i], SAMPLE_VERTEX)->undefined);
}
END_TEST

static const struct {
    const char *text;
    int steps;
} conversions[] = {
    {LIT POINT, 1},
    {LIT SEPARATE POINT, 2},
    {LIT TRIANGLE, 2},
    {LIT "glShadeModel(GL_FLAT);" TRIANGLE, 1},
    {LIT SEPARATE TRIANGLE, 3},
};

START_TEST(each_conversion_to_8_bits_may_lose_a_step)
{
    driver.output_error = 1 / 255.0;
    const struct sample *sample = first_sample(conversions[_i].text, SAMPLE_VERTEX);
    const double red = sample->expected[0].value;
    ck_assert(allows(sample, 0, red - conversions[_i].steps / 255.0));
    ck_assert(!allows(sample, 0, red - (conversions[_i].steps + 0.1) / 255.0));
}
END_TEST

/*
 * The third row of the inverse is (0, 0, 2/3, 4/3), so f is 1.5, while the upper 3x3 is the
 * identity. Normalising gives 1, and so does the whole inverse: 2/3 x 1.5.
 */
START_TEST(rescaling_may_take_its_factor_from_the_whole_inverse)
{
    const struct sample *sample = first_sample(
        LIT MATERIAL(GL_DIFFUSE,
                     0.5) "glEnable(GL_RESCALE_NORMAL);"
                          "glLoadMatrixf({1,0,0,0, 0,1,0,0, 0,0,1,0.25, 0,0,-2,1});" POINT,
        SAMPLE_VERTEX);
    ck_assert(allows(sample, 0, 0.04 + 0.5) && allows(sample, 0, 0.04 + 0.5 * 1.5));
    ck_assert(!allows(sample, 0, 0.04 + 0.5 * 1.51) && !allows(sample, 0, 0.04 + 0.5 * 0.99));
}
END_TEST

/* A tracked red of c gives 0.2 c + c. */
START_TEST(a_pop_may_restore_the_color_before_it_ends_tracking)
{
    static const struct {
        const char *bits;
        bool inner, outer;
    } pops[] = {{"GL_CURRENT_BIT | GL_ENABLE_BIT", true, true},
                {"GL_ENABLE_BIT", true, false},
                {"GL_CURRENT_BIT", false, true},
                {"GL_CURRENT_BIT | GL_LIGHTING_BIT", false, false}};
    char text[512];
    snprintf(text, sizeof text,
             LIT "glColor3f(0.5, 0, 0); glPushAttrib(%s); glEnable(GL_COLOR_MATERIAL);"
                 "glColor3f(0.25, 0, 0); glPopAttrib();" POINT,
             pops[_i].bits);
    const struct sample *sample = first_sample(text, SAMPLE_VERTEX);
    ck_assert_int_eq(allows(sample, 0, 0.3), pops[_i].inner);
    ck_assert_int_eq(allows(sample, 0, 0.6), pops[_i].outer);
}
END_TEST

/* OpenGL ES 1.1, section 2.12.2. */
START_TEST(es_refuses_a_face_only_if_the_case_insists)
{
    driver = es_capabilities();
    ck_assert(allows(first_sample(MATERIAL(GL_DIFFUSE, 1), SAMPLE_ERROR), 0, GL_NO_ERROR));
    const struct sample *error =
        first_sample("option verbatim\n" MATERIAL(GL_DIFFUSE, 1), SAMPLE_ERROR);
    ck_assert(allows(error, 0, GL_INVALID_ENUM) && !allows(error, 0, GL_NO_ERROR));
}
END_TEST

int main(void)
{
    TCase *cases = tcase_create("latitude");
    tcase_set_timeout(cases, 60);
    tcase_add_checked_fixture(cases, set_up, clean_up);
    tcase_add_loop_test(cases, colors_are_judged_up_to_1024, 0, COUNT_OF(magnitudes));
    tcase_add_test(cases, an_exponent_above_128_is_an_error_unless_the_driver_says_otherwise);
    tcase_add_loop_test(cases, a_number_that_is_not_finite_may_be_taken_or_refused, 0, 3);
    tcase_add_loop_test(cases, each_conversion_to_8_bits_may_lose_a_step, 0, COUNT_OF(conversions));
    tcase_add_test(cases, rescaling_may_take_its_factor_from_the_whole_inverse);
    tcase_add_loop_test(cases, a_pop_may_restore_the_color_before_it_ends_tracking, 0, 4);
    tcase_add_test(cases, es_refuses_a_face_only_if_the_case_insists);
    return run_tests("gl: latitude", cases);
}
