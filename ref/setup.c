/* The defaults of table 2.10. */
#include <float.h>

#include "ref/transform.h"

static const struct glitmus_material default_material = {
    .colors = {[GLITMUS_EMISSION] = {0, 0, 0, 1},
               [GLITMUS_AMBIENT] = {0.2, 0.2, 0.2, 1},
               [GLITMUS_DIFFUSE] = {0.8, 0.8, 0.8, 1},
               [GLITMUS_SPECULAR] = {0, 0, 0, 1}},
};

static const struct glitmus_light default_light = {
    .ambient = {0, 0, 0, 1},
    .diffuse = {0, 0, 0, 1},
    .specular = {0, 0, 0, 1},
    .position = {0, 0, 1, 0},
    .spot_direction = {0, 0, -1},
    .spot_cutoff = 180,
    .attenuation = {1, 0, 0},
    .range = FLT_MAX,
};

void glitmus_setup_init(struct glitmus_setup *setup)
{
    setup->model = GLITMUS_MODEL_GL;
    setup->undefined = NULL;
    setup->lighting = setup->clamp = true;
    setup->local_viewer = setup->two_side = setup->separate_specular = false;
    setup->normalize = setup->rescale_normal = false;
    setup->materials[GLITMUS_FRONT] = setup->materials[GLITMUS_BACK] = default_material;
    glitmus_transform_set(&setup->transform, transform_identity, NULL);
    setup->light_count = 8;
    for (int i = 0; i < GLITMUS_MAX_LIGHTS; i++) {
        setup->lights[i] = default_light;
    }
    for (int i = 0; i < 3; i++) {
        setup->scene_ambient[i] = 0.2;
        setup->lights[0].diffuse[i] = setup->lights[0].specular[i] = 1;
    }
    setup->scene_ambient[3] = 1;
    setup->scene_ambient_error = 0;
}
