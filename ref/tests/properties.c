/* Laws of the equation, on seeded random states. */
#include <math.h>

#include "ref/tests/support.h"

enum { ROUNDS = 2000 };

static struct rig rig;
static struct random source = {2006};

/* Makes the next state whose colours are defined and clear of every step. */
static struct glitmus_colors next_rig(void (*adjust)(void), enum glitmus_face face)
{
    for (;;) {
        rig_random(&rig, &source);
        adjust();
        const struct glitmus_trace *trace = rig_light(&rig, face);
        bool clear = !trace->colors.undefined;
        for (int i = 0; i < trace->light_count; i++) {
            const struct glitmus_light_trace *light = &trace->lights[i];
            clear &= light->f_i.low == light->f_i.high && light->n_dot_h.low != 0 &&
                     light->spot.high - light->spot.low <= light->spot.low;
        }
        if (clear) {
            return trace->unclamped;
        }
    }
}

static void assert_same(const struct glitmus_colors *a, const struct glitmus_colors *b)
{
    for (int i = 0; i < 4; i++) {
        const double size = 1 + fabs(a->primary[i].value) + fabs(a->secondary[i].value);
        ck_assert_double_eq_tol(a->primary[i].value, b->primary[i].value, 1e-8 * size);
        ck_assert_double_eq_tol(a->secondary[i].value, b->secondary[i].value, 1e-8 * size);
    }
}

static void darken_scene(void)
{
    SET(rig.setup.scene_ambient, 0, 0, 0);
    SET(rig.setup.materials[GLITMUS_FRONT].colors[GLITMUS_EMISSION], 0, 0, 0);
}

START_TEST(lights_add)
{
    for (int round = 0; round < ROUNDS; round++) {
        const struct glitmus_colors together = next_rig(darken_scene, GLITMUS_FRONT);
        struct glitmus_colors sum = {.primary[3] = together.primary[3], .secondary[3].value = 1};
        for (int k = 0; k < rig.setup.light_count; k++) {
            struct rig alone = rig;
            alone.setup.light_count = 1;
            alone.setup.lights[0] = rig.setup.lights[k];
            const struct glitmus_colors *part = &rig_light(&alone, GLITMUS_FRONT)->unclamped;
            for (int i = 0; i < 3; i++) {
                sum.primary[i].value += part->primary[i].value;
                sum.secondary[i].value += part->secondary[i].value;
            }
        }
        assert_same(&together, &sum);
    }
}
END_TEST

static void view_locally(void)
{
    rig.setup.local_viewer = true;
    rig.setup.rescale_normal = false; /* its factor depends on which way the eye looks */
}

static void turn(double vector[3], double angle)
{
    const double x = vector[0], y = vector[1], z = vector[2];
    vector[0] = z;
    vector[1] = cos(angle) * x - sin(angle) * y;
    vector[2] = sin(angle) * x + cos(angle) * y;
}

START_TEST(turning_everything_about_a_local_viewer_changes_nothing)
{
    for (int round = 0; round < ROUNDS; round++) {
        const struct glitmus_colors before = next_rig(view_locally, GLITMUS_FRONT);
        const double angle = random_between(&source, 0, 2 * M_PI);
        double matrix[16];
        memcpy(matrix, rig.setup.transform.matrix, sizeof matrix);
        for (int at = 0; at < 16; at += 4) {
            turn(&matrix[at], angle);
        }
        glitmus_transform_set(&rig.setup.transform, matrix, NULL);
        for (int i = 0; i < rig.setup.light_count; i++) {
            turn(rig.setup.lights[i].position, angle);
            turn(rig.setup.lights[i].spot_direction, angle);
        }
        assert_same(&before, &rig_light(&rig, GLITMUS_FRONT)->unclamped);
    }
}
END_TEST

static void light_both_sides(void)
{
    rig.setup.two_side = true;
}

START_TEST(the_back_is_the_front_with_the_normal_reversed)
{
    for (int round = 0; round < ROUNDS; round++) {
        const struct glitmus_colors back = next_rig(light_both_sides, GLITMUS_BACK);
        rig.setup.materials[GLITMUS_FRONT] = rig.setup.materials[GLITMUS_BACK];
        for (int i = 0; i < 3; i++) {
            rig.vertex.normal[i] *= -1;
        }
        assert_same(&back, &rig_light(&rig, GLITMUS_FRONT)->unclamped);
    }
}
END_TEST

void add_properties(TCase *tests)
{
    tcase_add_test(tests, lights_add);
    tcase_add_test(tests, turning_everything_about_a_local_viewer_changes_nothing);
    tcase_add_test(tests, the_back_is_the_front_with_the_normal_reversed);
}
