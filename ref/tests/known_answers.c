/* Values worked out from section 2.14.1. */
#include <math.h>

#include "ref/tests/support.h"

static struct rig rig;
static struct glitmus_light *const light = &rig.setup.lights[0];
static struct glitmus_material *const front = &rig.setup.materials[GLITMUS_FRONT];

static void set_up(void)
{
    rig_dark(&rig);
}

static double red(enum glitmus_face face)
{
    const struct glitmus_trace *trace = rig_light(&rig, face);
    ck_assert_pstr_eq(trace->colors.undefined, NULL);
    return trace->colors.primary[0].value;
}

#define ck_assert_red(expected) ck_assert_double_eq_tol(red(GLITMUS_FRONT), expected, 1e-12)

static void set_matrix(const double matrix[16])
{
    glitmus_transform_set(&rig.setup.transform, matrix, NULL);
}

START_TEST(only_light_0_is_white_by_default)
{
    glitmus_setup_init(&rig.setup);
    rig.setup.lights[1].enabled = true;
    ck_assert_red(0.04);
    light->enabled = true;
    ck_assert_red(0.84);
}
END_TEST

START_TEST(attenuation_has_three_factors_and_scales_ambient)
{
    front->colors[GLITMUS_AMBIENT][0] = light->ambient[0] = 1;
    SET(light->attenuation, 1, 2, 0.75);
    ck_assert_red(1); /* a directional light has none */
    SET(light->position, 0, 0, 1, 1);
    ck_assert_red(1 / (1 + 2 * 2 + 0.75 * 4));
}
END_TEST

START_TEST(positions_are_divided_by_w)
{
    front->colors[GLITMUS_DIFFUSE][0] = 1;
    SET(light->position, 2, 0, 0, 2);
    ck_assert_red(sqrt(0.5));
    SET(light->position, -2, 0, 0, -2);
    SET(rig.vertex.position, 0, 0, -4, 4);
    ck_assert_red(sqrt(0.5));
}
END_TEST

START_TEST(the_cone_applies_to_any_light)
{
    front->colors[GLITMUS_DIFFUSE][0] = 1;
    SET(light->position, 0, 0, _i, _i == 0 ? 1 : 0);
    SET(light->spot_direction, 3, 0, -4);
    light->spot_exponent = 2;
    ck_assert_red(1);
    light->spot_cutoff = 37; /* acos(0.8) is 36.87 degrees */
    ck_assert_red(0.64);
    light->spot_cutoff = 36.8;
    ck_assert_red(0);
}
END_TEST

START_TEST(the_halfway_vector_follows_the_viewer)
{
    front->colors[GLITMUS_SPECULAR][0] = 1;
    front->shininess = 8;
    SET(rig.vertex.position, 1, 0, -1);
    ck_assert_red(1);
    rig.setup.local_viewer = true;
    ck_assert_red(pow(cos(M_PI / 8), 8));
}
END_TEST

START_TEST(f_i_gates_the_highlight_and_zero_to_the_zero_is_one)
{
    front->colors[GLITMUS_SPECULAR][0] = 0.5;
    SET(light->position, 0.8, 0, -0.6, 0);
    ck_assert_red(0);
    SET(rig.vertex.normal, 0, 0, -1); /* n.L = 0.6, and n.h is negative */
    ck_assert_red(0.5);
}
END_TEST

START_TEST(the_back_needs_two_side)
{
    front->colors[GLITMUS_EMISSION][0] = 0.25;
    SET(rig.setup.materials[GLITMUS_BACK].colors[GLITMUS_DIFFUSE], 0.5, 0, 0, 0.125);
    SET(rig.vertex.normal, 0.6, 0, -0.8);
    ck_assert_double_eq(red(GLITMUS_BACK), 0.25);
    rig.setup.two_side = true;
    ck_assert_double_eq_tol(red(GLITMUS_BACK), 0.4, 1e-12);
    ck_assert_double_eq(rig_light(&rig, GLITMUS_BACK)->colors.primary[3].value, 0.125);
}
END_TEST

START_TEST(each_colour_is_clamped_before_the_sum)
{
    front->colors[GLITMUS_EMISSION][0] = -0.5;
    front->colors[GLITMUS_SPECULAR][0] = 0.75;
    ck_assert_red(0.25);
    rig.setup.separate_specular = true;
    struct glitmus_real sum[4];
    glitmus_color_sum(&rig_light(&rig, GLITMUS_FRONT)->colors, true, sum);
    ck_assert_double_eq(sum[0].value, 0.75);
    rig.setup.clamp = false;
    ck_assert_red(-0.5);
}
END_TEST

START_TEST(normals_go_through_the_inverse)
{
    front->colors[GLITMUS_DIFFUSE][0] = 1;
    SET(rig.vertex.normal, 0.6, 0, 0.8);
    set_matrix((const double[16]){[0] = 1, [5] = 1, [10] = 4, [15] = 1});
    ck_assert_red(0.2);
    rig.setup.rescale_normal = true;
    ck_assert_red(0.8);
    rig.setup.normalize = true;
    ck_assert_red(0.2 / sqrt(0.4));
}
END_TEST

START_TEST(without_lighting_the_colour_passes_through)
{
    rig.setup.lighting = false;
    SET(rig.vertex.position, 0, 0, 0, 0);
    SET(rig.vertex.color, 0.375, 0, 0, 1);
    ck_assert_red(0.375);
}
END_TEST

START_TEST(a_term_can_be_replaced_between_steps)
{
    struct glitmus_trace trace;
    front->colors[GLITMUS_DIFFUSE][0] = 0.5;
    for (int step = 0; step < GLITMUS_STEP_COUNT; step++) {
        glitmus_light_step(&rig.setup, &rig.vertex, GLITMUS_FRONT, step, &trace);
        if (step == GLITMUS_STEP_FACTORS) {
            trace.lights[0].n_dot_l = (struct glitmus_real){-0.5, -0.5, -0.5};
        }
    }
    ck_assert_double_eq(trace.unclamped.primary[0].value, -0.25);
    ck_assert_within(trace.unclamped.primary[0], -0.25);
}
END_TEST

static const char *spoil(int way)
{
    switch (way) {
    case 0:
        rig.vertex.position[3] = 0;
        return "w is zero";
    case 1:
        SET(light->position, 0, 0, -1, 1);
        return "at the vertex";
    case 2:
        SET(light->position, 0, 0, 1, 1);
        SET(light->attenuation, 0, 0, 0);
        return "divides by zero";
    case 3:
        set_matrix((const double[16]){[0] = 1, [5] = 1, [15] = 1});
        return "singular";
    case 4:
        rig.setup.normalize = true;
        SET(rig.vertex.normal, 0, 0, 0);
        return "normalised";
    case 5:
        light->spot_cutoff = 45;
        SET(light->spot_direction, 0, 0, 0);
        return "spot direction";
    case 6:
        SET(light->position, 0, 0, -1, 0);
        SET(rig.vertex.normal, 0, 0, -1);
        return "halfway";
    case 7:
        rig.setup.local_viewer = true;
        SET(rig.vertex.position, 0, 0, 0);
        return "viewer";
    case 8:
        rig.vertex.normal[1] = NAN;
        return "not finite";
    case 9:
        rig.vertex.normal[2] = 2;
        front->shininess = 128;
        return "overflow";
    default:
        light->diffuse[2] = INFINITY;
        return "not finite";
    }
}

START_TEST(undefined_states_say_why)
{
    const char *reason = spoil(_i);
    const char *undefined = rig_light(&rig, GLITMUS_FRONT)->colors.undefined;
    ck_assert_msg(undefined && strstr(undefined, reason), "not '%s': %s", reason, undefined);
}
END_TEST

START_TEST(what_is_not_needed_may_be_undefined)
{
    front->colors[GLITMUS_EMISSION][0] = 0.5;
    SET(light->position, 0, 0, -1, 0);
    SET(light->spot_direction, 0, 0, 0);
    ck_assert_red(0.5);
    light->enabled = false;
    set_matrix((const double[16]){[15] = 1});
    ck_assert_red(0.5);
}
END_TEST

void add_known_answers(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, NULL);
    tcase_add_test(tests, only_light_0_is_white_by_default);
    tcase_add_test(tests, attenuation_has_three_factors_and_scales_ambient);
    tcase_add_test(tests, positions_are_divided_by_w);
    tcase_add_loop_test(tests, the_cone_applies_to_any_light, 0, 2);
    tcase_add_test(tests, the_halfway_vector_follows_the_viewer);
    tcase_add_test(tests, f_i_gates_the_highlight_and_zero_to_the_zero_is_one);
    tcase_add_test(tests, the_back_needs_two_side);
    tcase_add_test(tests, each_colour_is_clamped_before_the_sum);
    tcase_add_test(tests, normals_go_through_the_inverse);
    tcase_add_test(tests, without_lighting_the_colour_passes_through);
    tcase_add_test(tests, a_term_can_be_replaced_between_steps);
    tcase_add_loop_test(tests, undefined_states_say_why, 0, 11);
    tcase_add_test(tests, what_is_not_needed_may_be_undefined);
}
