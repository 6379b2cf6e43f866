/* Loads the equation's inputs from a lit vertex. */
#include "conformance/diagnose/model/inputs.h"

#include "conformance/diagnose/model/lanes.h"
#include "conformance/util/random.h"

static void load_vector(double out[LANES], const double values[3])
{
    lanes_set(out, values[0], values[1], values[2], 0);
}

static void disturb(double out[LANES], const double *errors, int count, struct random *random)
{
    for (int i = 0; i < count; i++) {
        out[i] += random_below(random, 2) ? errors[i] : -errors[i];
    }
}

/* Section 2.11.3: the normal is a plane through the vertex, which the whole inverse transforms. */
static void load_whole_normal(const struct lit_vertex *lit, double values[VARIABLE_COUNT][LANES])
{
    const double *n = values[VARIABLE_NORMAL], *p = lit->vertex->position;
    const bool has_offset = lit->setup->model == GLITMUS_MODEL_GL && p[3] != 0;
    const double offset = has_offset ? -(n[0] * p[0] + n[1] * p[1] + n[2] * p[2]) / p[3] : 0;
    double whole[3];
    for (size_t i = 0; i < 3; i++) {
        const double *row = values[VARIABLE_W0 + i];
        whole[i] = n[0] * row[0] + n[1] * row[1] + n[2] * row[2] + offset * row[3];
    }
    load_vector(values[VARIABLE_N_WHOLE], whole);
}

static void load_matrices(const struct glitmus_transform *transform,
                          double values[VARIABLE_COUNT][LANES])
{
    static const double identity[LANES][LANES] = {{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}};
    if (transform->identity) {
        memcpy(&values[VARIABLE_M0], identity, sizeof identity);
        memcpy(&values[VARIABLE_N0], identity, 3 * sizeof *identity);
        memcpy(&values[VARIABLE_W0], identity, 3 * sizeof *identity);
        return;
    }
    for (size_t row = 0; row < LANES; row++) {
        const double *m = transform->matrix + row;
        lanes_set(values[VARIABLE_M0 + row], m[0], m[4], m[8], m[12]);
    }
    for (size_t row = 0; row < 3; row++) {
        const real *n = transform->upper_inverse + 3 * row, *w = transform->inverse + 4 * row;
        lanes_set(values[VARIABLE_N0 + row], n[0].value, n[1].value, n[2].value, 0);
        lanes_set(values[VARIABLE_W0 + row], w[0].value, w[1].value, w[2].value, w[3].value);
    }
}

void inputs_of_vertex(const struct lit_vertex *lit, uint64_t jitter,
                      double values[VARIABLE_COUNT][LANES])
{
    const struct glitmus_setup *setup = lit->setup;
    struct random random = {jitter};
    int lights = 0;
    for (int i = 0; i < setup->light_count; i++) {
        lights += setup->lights[i].enabled;
    }
    lanes_fill(values[VARIABLE_POLYGON], lit->polygon);
    lanes_fill(values[VARIABLE_RASTER], lit->path == PATH_RASTER_POSITION);
    lanes_fill(values[VARIABLE_TRANSFORMED], !setup->transform.identity);
    lanes_fill(values[VARIABLE_PROJECTIVE], !setup->transform.identity && !setup->transform.affine);
    lanes_fill(values[VARIABLE_LIGHTS], lights);
    lanes_fill(values[VARIABLE_BACK_FACING], lit->face == GLITMUS_BACK);
    lanes_fill(values[VARIABLE_TWO_SIDE], setup->two_side);
    lanes_fill(values[VARIABLE_LOCAL_VIEWER], setup->local_viewer);
    lanes_fill(values[VARIABLE_SEPARATE], setup->separate_specular);
    lanes_fill(values[VARIABLE_NORMALIZE], setup->normalize);
    lanes_fill(values[VARIABLE_RESCALE], setup->rescale_normal);
    lanes_fill(values[VARIABLE_CLAMP], setup->clamp);
    lanes_copy(values[VARIABLE_VERTEX], lit->vertex->position);
    load_vector(values[VARIABLE_NORMAL], lit->vertex->normal);
    disturb(values[VARIABLE_NORMAL], lit->vertex->normal_error, jitter ? 3 : 0, &random);
    lanes_copy(values[VARIABLE_A_CS], setup->scene_ambient);
    load_matrices(&setup->transform, values);
    load_whole_normal(lit, values);
    for (enum glitmus_face face = GLITMUS_FRONT; face <= GLITMUS_BACK; face++) {
        const struct glitmus_material *material = &setup->materials[face];
        double(*own)[LANES] = &values[face ? VARIABLE_BACK_EMISSION : VARIABLE_FRONT_EMISSION];
        for (enum glitmus_property property = 0; property < GLITMUS_PROPERTY_COUNT; property++) {
            lanes_copy(own[property], material->colors[property]);
            disturb(own[property], material->color_error[property], jitter ? 4 : 0, &random);
        }
        lanes_fill(own[GLITMUS_PROPERTY_COUNT], material->shininess);
    }
}

void inputs_of_light(const struct glitmus_setup *setup, int index, uint64_t jitter,
                     double values[VARIABLE_COUNT][LANES])
{
    const struct glitmus_light *light = &setup->lights[index];
    const double *k = light->attenuation;
    int rank = 0;
    for (int i = 0; i < index; i++) {
        rank += setup->lights[i].enabled;
    }
    lanes_fill(values[VARIABLE_LIGHT], index);
    lanes_fill(values[VARIABLE_RANK], rank);
    lanes_fill(values[VARIABLE_ATTENUATED], k[0] != 1 || k[1] != 0 || k[2] != 0);
    lanes_fill(values[VARIABLE_ENABLED], light->enabled);
    lanes_copy(values[VARIABLE_A_CLI], light->ambient);
    lanes_copy(values[VARIABLE_D_CLI], light->diffuse);
    lanes_copy(values[VARIABLE_S_CLI], light->specular);
    lanes_copy(values[VARIABLE_POSITION], light->position);
    load_vector(values[VARIABLE_SPOT_DIRECTION], light->spot_direction);
    lanes_fill(values[VARIABLE_SPOT_EXPONENT], light->spot_exponent);
    lanes_fill(values[VARIABLE_CUTOFF], light->spot_cutoff);
    lanes_fill(values[VARIABLE_INNER_CUTOFF], light->spot_inner_cutoff);
    lanes_fill(values[VARIABLE_K0], k[0]);
    lanes_fill(values[VARIABLE_K1], k[1]);
    lanes_fill(values[VARIABLE_K2], k[2]);
    lanes_fill(values[VARIABLE_RANGE], light->range);
    if (jitter) {
        struct random random = {jitter + (uint64_t)index};
        disturb(values[VARIABLE_POSITION], light->position_error, 3, &random);
        disturb(values[VARIABLE_SPOT_DIRECTION], light->spot_direction_error, 3, &random);
    }
}

void inputs_of_other_light(const struct glitmus_setup *setup, int own, bool back,
                           const struct node *node, double out[LANES])
{
    double values[VARIABLE_COUNT][LANES];
    const int count = setup->light_count;
    const int relative[] = {own + 1, own + count - 1, own ^ 1, back};
    const int light = node->light >= 0 ? node->light : relative[NEXT_LIGHT - node->light];
    inputs_of_light(setup, light % count, 0, values);
    lanes_copy(out, values[node->variable]);
}
