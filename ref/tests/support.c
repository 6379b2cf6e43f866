/* The helpers that the tests of the reference share. */
#include "ref/tests/support.h"

#include <math.h>
#include <stdlib.h>

#include "ref/tests/run_suite.h"

void rig_dark(struct rig *rig)
{
    glitmus_setup_init(&rig->setup);
    rig->setup.lights[0].enabled = true;
    memset(rig->setup.materials, 0, sizeof rig->setup.materials);
    SET(rig->setup.scene_ambient, 0, 0, 0);
    rig->vertex = (struct glitmus_vertex){.position = {0, 0, -1, 1}, .normal = {0, 0, 1}};
}

static bool one_in(struct random *random, unsigned n)
{
    return random_below(random, n) == 0;
}

static void fill(struct random *random, double *values, int count, double low, double high)
{
    const bool tidy = one_in(random, 4);
    for (int i = 0; i < count; i++) {
        const double value = random_between(random, low, high);
        values[i] = (float)(tidy ? round(value) : value);
    }
}

static void random_light(struct glitmus_light *light, struct random *random)
{
    light->enabled = one_in(random, 4);
    fill(random, light->ambient, 4, -0.1, 0.3);
    fill(random, light->diffuse, 4, -0.2, 1);
    fill(random, light->specular, 4, 0, 1);
    fill(random, light->position, 4, -3, 3);
    if (!one_in(random, 3)) {
        light->position[3] = one_in(random, 3) ? 0 : 1;
    }
    fill(random, light->spot_direction, 3, -2, 2);
    fill(random, &light->spot_exponent, 1, 0, one_in(random, 4) ? 128 : 3);
    fill(random, &light->spot_cutoff, 1, 0, 90);
    if (!one_in(random, 3)) {
        light->spot_cutoff = one_in(random, 4) ? 90 : 180;
    }
    fill(random, light->attenuation, 3, 0, 1);
}

static void random_matrix(struct glitmus_transform *transform, struct random *random)
{
    double matrix[16];
    fill(random, matrix, 16, -1, 1);
    const bool affine = !one_in(random, 5);
    for (int i = 0; i < 4; i++) {
        matrix[i + 4 * i] = (float)(matrix[i + 4 * i] + (one_in(random, 4) ? -2 : 2));
        matrix[4 * i + 3] = affine ? i == 3 : matrix[4 * i + 3];
    }
    glitmus_transform_set(transform, matrix, NULL);
}

void rig_random(struct rig *rig, struct random *random)
{
    struct glitmus_setup *setup = &rig->setup;
    rig_dark(rig);
    setup->local_viewer = one_in(random, 2);
    setup->two_side = one_in(random, 2);
    setup->separate_specular = one_in(random, 2);
    setup->normalize = one_in(random, 2);
    setup->rescale_normal = one_in(random, 4);
    setup->clamp = one_in(random, 2);
    fill(random, setup->scene_ambient, 4, 0, 0.6);
    for (int side = 0; side < 2; side++) {
        for (int i = 0; i < GLITMUS_PROPERTY_COUNT; i++) {
            fill(random, setup->materials[side].colors[i], 4, -0.1, 0.7);
        }
        fill(random, &setup->materials[side].shininess, 1, 0, one_in(random, 2) ? 128 : 3);
    }
    for (int i = 0; i < setup->light_count; i++) {
        random_light(&setup->lights[i], random);
    }
    if (!one_in(random, 3)) {
        random_matrix(&setup->transform, random);
    }
    fill(random, rig->vertex.position, one_in(random, 4) ? 4 : 3, -2, 2);
    fill(random, rig->vertex.normal, 3, -0.65, 0.65);
}

const struct glitmus_trace *rig_light(const struct rig *rig, enum glitmus_face face)
{
    static struct glitmus_trace trace;
    glitmus_light_vertex(&rig->setup, &rig->vertex, face, &trace);
    return &trace;
}

int main(void)
{
    static const struct {
        const char *name;
        void (*add)(TCase *tests);
    } groups[] = {{"known answers", add_known_answers}, {"bounds", add_bounds},
                  {"properties", add_properties},       {"oracle", add_oracle},
                  {"state machine", add_state_machine}, {"direct3d", add_direct3d}};
    Suite *suite = suite_create("reference");
    for (size_t i = 0; i < sizeof groups / sizeof *groups; i++) {
        TCase *tests = tcase_create(groups[i].name);
        tcase_set_timeout(tests, 300);
        groups[i].add(tests);
        suite_add_tcase(suite, tests);
    }
    return run_suite(suite);
}
