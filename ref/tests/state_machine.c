/* The GL state machine. Enumerants come from the system's header, to check the library's own. */
#include <GL/gl.h>
#include <GL/glext.h>
#include <math.h>

#include "ref/tests/support.h"

#define ck_assert_ok(call) ck_assert_uint_eq(call, GL_NO_ERROR)

static struct glitmus_gl gl;
static struct glitmus_gl_answer answer;

static void set_up(void)
{
    glitmus_gl_init(&gl, GLITMUS_GL_DESKTOP, 8);
}

static glitmus_enum set_light(glitmus_enum name, const double *values)
{
    return glitmus_gl_light(&gl, GL_LIGHT0, name, GL_FLOAT, values, true);
}

static glitmus_enum set_material(glitmus_enum face, glitmus_enum name, double grey)
{
    return glitmus_gl_material(&gl, face, name, GL_FLOAT, VALUES(grey, grey, grey, 1), true);
}

static double material(glitmus_enum face, glitmus_enum name)
{
    ck_assert_ok(glitmus_gl_get_material(&gl, face, name, GL_FLOAT, &answer));
    return answer.values[0].value;
}

static struct glitmus_real get(glitmus_enum name, glitmus_enum type)
{
    ck_assert_ok(glitmus_gl_get(&gl, name, type, &answer));
    return answer.values[0];
}

static void assert_light(glitmus_enum name, const double *expected, int count)
{
    ck_assert_ok(glitmus_gl_get_light(&gl, GL_LIGHT0, name, GL_FLOAT, &answer));
    ck_assert_int_eq(answer.count, count);
    for (int i = 0; i < count; i++) {
        ck_assert_double_eq_tol(answer.values[i].value, expected[i], 1e-12);
    }
}

static struct glitmus_colors draw(void)
{
    struct rig rig;
    rig.setup = *glitmus_gl_vertex(&gl, VALUES(0, 0, -1, 1), &rig.vertex);
    return rig_light(&rig, GLITMUS_FRONT)->colors;
}

START_TEST(lighting_starts_off)
{
    ck_assert_double_eq(draw().primary[0].value, 1);
    ck_assert_ok(glitmus_gl_enable(&gl, GL_LIGHTING, true));
    ck_assert_ok(glitmus_gl_enable(&gl, GL_LIGHT0, true));
    ck_assert_double_eq_tol(draw().primary[0].value, 0.84, 1e-12);
    ck_assert_ok(glitmus_gl_scale(&gl, 2, 2, 2));
    ck_assert_double_eq_tol(draw().primary[0].value, 0.44, 1e-12);
}
END_TEST

START_TEST(lights_are_transformed_when_set)
{
    glitmus_gl_translate(&gl, 1, 2, 3);
    ck_assert_ok(glitmus_gl_push_matrix(&gl));
    glitmus_gl_rotate(&gl, 90, 0, 5, 0);
    glitmus_gl_scale(&gl, 2, 1, 1);
    set_light(GL_POSITION, VALUES(1, 0, 0, 2));
    set_light(GL_SPOT_DIRECTION, VALUES(1, 0, 1));
    ck_assert_ok(glitmus_gl_pop_matrix(&gl));
    assert_light(GL_POSITION, VALUES(2, 4, 4, 2), 4);
    assert_light(GL_SPOT_DIRECTION, VALUES(1, 0, -2), 3);
    glitmus_gl_rotate(&gl, 120, 1, 1, 1);
    glitmus_gl_matrix_mode(&gl, GL_PROJECTION);
    glitmus_gl_load_identity(&gl);
    set_light(GL_POSITION, VALUES(1, 0, 0, 1));
    assert_light(GL_POSITION, VALUES(1, 3, 3, 1), 4);
}
END_TEST

START_TEST(a_rotation_in_floats_lies_inside_the_bounds)
{
    for (int degrees = -720; degrees <= 720; degrees += 45) {
        const float angle = (float)degrees * ((float)M_PI / 180);
        glitmus_gl_load_identity(&gl);
        glitmus_gl_rotate(&gl, degrees, 0, 0, 1);
        get(GL_MODELVIEW_MATRIX, GL_FLOAT);
        ck_assert_within(answer.values[0], cosf(angle));
        ck_assert_within(answer.values[1], sinf(angle));
        ck_assert_outside(answer.values[1], sinf(angle) + 0.001);
    }
}
END_TEST

START_TEST(refused_calls_change_nothing)
{
    ck_assert_uint_eq(set_light(GL_SPOT_CUTOFF, VALUES(90.5)), GL_INVALID_VALUE);
    ck_assert_uint_eq(set_light(GL_SPOT_EXPONENT, VALUES(129)), GL_INVALID_VALUE);
    ck_assert_uint_eq(set_light(GL_LINEAR_ATTENUATION, VALUES(-1)), GL_INVALID_VALUE);
    ck_assert_uint_eq(set_light(GL_SHININESS, VALUES(1)), GL_INVALID_ENUM);
    ck_assert_uint_eq(glitmus_gl_light(&gl, GL_LIGHT0, GL_DIFFUSE, GL_FLOAT, VALUES(0), false),
                      GL_INVALID_ENUM);
    ck_assert_uint_eq(glitmus_gl_enable(&gl, GL_LIGHT0 + 8, true), GL_INVALID_ENUM);
    ck_assert_uint_eq(set_material(GL_FRONT, GL_SHININESS, 200), GL_INVALID_VALUE);
    ck_assert_uint_eq(set_material(GL_LEFT, GL_DIFFUSE, 0), GL_INVALID_ENUM);
    ck_assert_uint_eq(glitmus_gl_color_material(&gl, GL_FRONT, GL_SHININESS), GL_INVALID_ENUM);
    ck_assert_uint_eq(glitmus_gl_pop_matrix(&gl), GL_STACK_UNDERFLOW);
    ck_assert_uint_eq(glitmus_gl_pop_attrib(&gl), GL_STACK_UNDERFLOW);
    ck_assert_uint_eq(glitmus_gl_end(&gl), GL_INVALID_OPERATION);
    assert_light(GL_SPOT_CUTOFF, VALUES(180), 1);
    assert_light(GL_DIFFUSE, VALUES(1, 1, 1, 1), 4);
    ck_assert_double_eq(material(GL_FRONT, GL_SHININESS), 0);
}
END_TEST

START_TEST(the_stacks_overflow)
{
    for (int i = 1; i <= 32; i++) {
        ck_assert_uint_eq(glitmus_gl_push_matrix(&gl), i < 32 ? 0 : GL_STACK_OVERFLOW);
        ck_assert_uint_eq(glitmus_gl_push_attrib(&gl, 0), i <= 16 ? 0 : GL_STACK_OVERFLOW);
    }
}
END_TEST

START_TEST(only_materials_change_inside_a_primitive)
{
    ck_assert_ok(glitmus_gl_begin(&gl, GL_QUADS));
    ck_assert_ok(set_material(GL_BACK, GL_EMISSION, 0.5));
    ck_assert_uint_eq(set_light(GL_SPOT_CUTOFF, VALUES(45)), GL_INVALID_OPERATION);
    ck_assert_uint_eq(glitmus_gl_enable(&gl, GL_LIGHTING, true), GL_INVALID_OPERATION);
    ck_assert_uint_eq(glitmus_gl_scale(&gl, 2, 2, 2), GL_INVALID_OPERATION);
    ck_assert_uint_eq(glitmus_gl_get(&gl, GL_LIGHTING, GL_INT, &answer), GL_INVALID_OPERATION);
    ck_assert_ok(glitmus_gl_end(&gl));
    ck_assert_double_eq(material(GL_BACK, GL_EMISSION), 0.5);
    ck_assert_double_eq(material(GL_FRONT, GL_EMISSION), 0);
    ck_assert_double_eq(get(GL_MODELVIEW_MATRIX, GL_FLOAT).value, 1);
}
END_TEST

START_TEST(tracking_is_immediate_continuous_and_permanent)
{
    glitmus_gl_color(&gl, GL_UNSIGNED_BYTE, VALUES(51, 0, 0), 3);
    glitmus_gl_color_material(&gl, GL_BACK, GL_SPECULAR);
    glitmus_gl_enable(&gl, GL_COLOR_MATERIAL, true);
    set_material(GL_FRONT_AND_BACK, GL_SPECULAR, 0.75);
    ck_assert_double_eq(material(GL_BACK, GL_SPECULAR), 0.2);
    ck_assert_double_eq(material(GL_FRONT, GL_SPECULAR), 0.75);
    glitmus_gl_enable(&gl, GL_COLOR_MATERIAL, false);
    glitmus_gl_color(&gl, GL_FLOAT, VALUES(1, 1, 1), 3);
    ck_assert_double_eq(material(GL_BACK, GL_SPECULAR), 0.2);
}
END_TEST

START_TEST(each_attribute_bit_restores_its_group)
{
    const unsigned bits[] = {GL_LIGHTING_BIT, GL_ENABLE_BIT, GL_TRANSFORM_BIT, GL_CURRENT_BIT,
                             GL_POLYGON_BIT};
    const unsigned bit = bits[_i];
    glitmus_gl_push_attrib(&gl, bit);
    set_material(GL_BACK, GL_EMISSION, 0.5);
    glitmus_gl_enable(&gl, GL_LIGHT3, true);
    glitmus_gl_enable(&gl, GL_NORMALIZE, true);
    glitmus_gl_normal(&gl, GL_FLOAT, VALUES(1, 0, 0));
    glitmus_gl_front_face(&gl, GL_CW);
    ck_assert_ok(glitmus_gl_pop_attrib(&gl));
    ck_assert_int_eq(material(GL_BACK, GL_EMISSION) == 0, bit == GL_LIGHTING_BIT);
    ck_assert_int_eq(!get(GL_LIGHT3, GL_BOOL).value, !!(bit & (GL_LIGHTING_BIT | GL_ENABLE_BIT)));
    ck_assert_int_eq(!get(GL_NORMALIZE, GL_INT).value,
                     !!(bit & (GL_TRANSFORM_BIT | GL_ENABLE_BIT)));
    ck_assert_int_eq(get(GL_CURRENT_NORMAL, GL_FLOAT).value == 0, bit == GL_CURRENT_BIT);
    ck_assert_int_eq(get(GL_FRONT_FACE, GL_INT).value == GL_CCW, bit == GL_POLYGON_BIT);
}
END_TEST

START_TEST(integers_convert_by_either_rule)
{
    glitmus_gl_normal(&gl, GL_BYTE, VALUES(0, 127, -64));
    get(GL_CURRENT_NORMAL, GL_FLOAT);
    ck_assert_double_eq(answer.values[0].value, 1.0 / 255);
    ck_assert_within(answer.values[0], 0);
    ck_assert_outside(answer.values[1], 127.0 / 128);
    ck_assert_within(answer.values[2], -64.0 / 127);
    glitmus_gl_light(&gl, GL_LIGHT0, GL_POSITION, GL_INT, VALUES(3, 0, 0, 1), true);
    assert_light(GL_POSITION, VALUES(3, 0, 0, 1), 4);
    glitmus_gl_light_model(&gl, GL_LIGHT_MODEL_AMBIENT, GL_INT, VALUES(1 << 30, 0, 0, 0), true);
    ck_assert_within(get(GL_LIGHT_MODEL_AMBIENT, GL_FLOAT), 0.5);
    ck_assert_within(get(GL_LIGHT_MODEL_AMBIENT, GL_INT), 1 << 30);
    set_light(GL_SPOT_EXPONENT, VALUES(2.75));
    glitmus_gl_get_light(&gl, GL_LIGHT0, GL_SPOT_EXPONENT, GL_INT, &answer);
    ck_assert_within(answer.values[0], 3);
    ck_assert_outside(answer.values[0], 2);
    set_material(GL_FRONT, GL_DIFFUSE, 2);
    glitmus_gl_get_material(&gl, GL_FRONT, GL_DIFFUSE, GL_INT, &answer);
    ck_assert_ptr_nonnull(answer.undefined);
}
END_TEST

START_TEST(the_clamp_and_the_colour_sum_have_switches)
{
    glitmus_gl_color(&gl, GL_FLOAT, VALUES(2, 0, 0, 1), 4);
    glitmus_gl_secondary_color(&gl, GL_FLOAT, VALUES(0.5, 0, 0));
    ck_assert_double_eq(draw().secondary[0].value, 0);
    glitmus_gl_enable(&gl, GL_COLOR_SUM, true);
    ck_assert_double_eq(draw().secondary[0].value, 0.5);
    ck_assert_ok(glitmus_gl_clamp_color(&gl, GL_CLAMP_VERTEX_COLOR, GL_FIXED_ONLY));
    ck_assert_double_eq(draw().primary[0].value, 2);
    gl.float_target = false;
    ck_assert_double_eq(draw().primary[0].value, 1);
}
END_TEST

START_TEST(es_has_fixed_point_and_less_state)
{
    glitmus_gl_init(&gl, GLITMUS_GL_ES1, 8);
    ck_assert_uint_eq(set_material(GL_FRONT, GL_DIFFUSE, 1), GL_INVALID_ENUM);
    ck_assert_uint_eq(
        glitmus_gl_light_model(&gl, GL_LIGHT_MODEL_LOCAL_VIEWER, GL_FLOAT, VALUES(1), false),
        GL_INVALID_ENUM);
    ck_assert_ok(
        glitmus_gl_light(&gl, GL_LIGHT0, GL_SPOT_CUTOFF, GL_FIXED, VALUES(45 << 16), false));
    assert_light(GL_SPOT_CUTOFF, VALUES(45), 1);
    ck_assert_within(get(GL_CURRENT_COLOR, GL_FIXED), 65536);
    ck_assert_double_eq(get(GL_SHADE_MODEL, GL_FIXED).value, GL_SMOOTH);
}
END_TEST

void add_state_machine(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, NULL);
    tcase_add_test(tests, lighting_starts_off);
    tcase_add_test(tests, lights_are_transformed_when_set);
    tcase_add_test(tests, a_rotation_in_floats_lies_inside_the_bounds);
    tcase_add_test(tests, refused_calls_change_nothing);
    tcase_add_test(tests, the_stacks_overflow);
    tcase_add_test(tests, only_materials_change_inside_a_primitive);
    tcase_add_test(tests, tracking_is_immediate_continuous_and_permanent);
    tcase_add_loop_test(tests, each_attribute_bit_restores_its_group, 0, 5);
    tcase_add_test(tests, integers_convert_by_either_rule);
    tcase_add_test(tests, the_clamp_and_the_colour_sum_have_switches);
    tcase_add_test(tests, es_has_fixed_point_and_less_state);
}
