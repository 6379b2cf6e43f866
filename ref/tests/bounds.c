/* Bounds must be tight enough to show faults, and allow each choice that is open. */
#include <math.h>

#include "ref/tests/support.h"

static struct rig rig;
static struct glitmus_light *const light = &rig.setup.lights[0];
static struct glitmus_material *const front = &rig.setup.materials[GLITMUS_FRONT];

static void set_up(void)
{
    rig_dark(&rig);
    front->colors[GLITMUS_DIFFUSE][0] = 0.5;
}

static struct glitmus_real red(void)
{
    return rig_light(&rig, GLITMUS_FRONT)->colors.primary[0];
}

START_TEST(a_fault_of_two_in_a_thousand_shows)
{
    SET(light->position, 0.3, 0.7, 1.1, 1);
    SET(light->attenuation, 0.9, 0.3, 0.1);
    SET(light->spot_direction, 0.1, -0.2, -0.9);
    SET(rig.vertex.normal, 0.2, 0.3, 0.9);
    light->spot_cutoff = 60;
    light->spot_exponent = 3;
    front->colors[GLITMUS_SPECULAR][0] = 0.4;
    front->shininess = 5;
    rig.setup.normalize = rig.setup.local_viewer = true;
    const struct glitmus_real color = red();
    ck_assert_double_gt(color.value, 0.1);
    ck_assert_outside(color, color.value * 1.002);
    ck_assert_outside(color, color.value * 0.998);
}
END_TEST

START_TEST(a_tenth_of_a_degree_of_cutoff_shows)
{
    light->spot_cutoff = 15 * _i;
    for (int side = -1; side <= 1; side++) {
        const double angle = (light->spot_cutoff + 0.05 * side) * M_PI / 180;
        SET(light->spot_direction, sin(angle), 0, -cos(angle));
        ck_assert_int_eq(red().high >= 0.5, side <= 0);
        ck_assert_int_eq(red().low <= 0, side >= 0);
    }
}
END_TEST

START_TEST(an_exact_zero_is_not_a_straddle)
{
    front->colors[GLITMUS_SPECULAR][0] = 0.25;
    SET(light->position, 1, 0, 0, 0);
    ck_assert_double_eq(red().high, 0);
    /* Here n.L is zero only by cancellation. */
    SET(light->position, 1, 0, 1, 0);
    SET(rig.vertex.normal, -0.5, 0, 0.5);
    ck_assert_within(red(), 0);
    ck_assert_within(red(), 0.25);
}
END_TEST

START_TEST(behind_a_right_angled_cone_only_exponent_0_is_open)
{
    light->spot_cutoff = 90;
    SET(light->spot_direction, 0, 0, 1);
    ck_assert_within(red(), 0);
    ck_assert_within(red(), 0.5);
    light->spot_exponent = 1;
    ck_assert_double_eq(red().high, 0);
}
END_TEST

START_TEST(rescaling_may_normalise)
{
    rig.setup.rescale_normal = true;
    SET(rig.vertex.normal, 0, 0, 0.5);
    ck_assert_double_eq(red().value, 0.25);
    ck_assert_within(red(), 0.5);
    ck_assert_outside(red(), 0.249);
}
END_TEST

START_TEST(a_projective_matrix_allows_either_inverse)
{
    /* w' = z + 2 w, so the inverse's last row is (0, 0, -1/2, 1/2), and q is 1. */
    const double matrix[16] = {[0] = 1, [5] = 1, [10] = 1, [11] = 1, [15] = 2};
    glitmus_transform_set(&rig.setup.transform, matrix, NULL);
    ck_assert_double_eq_tol(red().value, 0.25, 1e-12);
    ck_assert_within(red(), 0.5);
}
END_TEST

START_TEST(few_random_states_are_too_wide_to_judge)
{
    struct random random = {7};
    int defined = 0, tight = 0;
    for (int i = 0; i < 5000; i++) {
        rig_random(&rig, &random);
        const struct glitmus_colors *colors = &rig_light(&rig, GLITMUS_FRONT)->colors;
        if (!colors->undefined && !rig.setup.rescale_normal && rig.setup.transform.affine) {
            defined++;
            tight += colors->primary[0].high - colors->primary[0].low < 1.0 / 255;
        }
    }
    ck_assert_int_gt(defined, 2500);
    ck_assert_int_gt(tight, defined * 9 / 10);
}
END_TEST

void add_bounds(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, NULL);
    tcase_add_test(tests, a_fault_of_two_in_a_thousand_shows);
    tcase_add_loop_test(tests, a_tenth_of_a_degree_of_cutoff_shows, 1, 6);
    tcase_add_test(tests, an_exact_zero_is_not_a_straddle);
    tcase_add_test(tests, behind_a_right_angled_cone_only_exponent_0_is_open);
    tcase_add_test(tests, rescaling_may_normalise);
    tcase_add_test(tests, a_projective_matrix_allows_either_inverse);
    tcase_add_test(tests, few_random_states_are_too_wide_to_judge);
}
