/* Loads the equation's inputs from a lit vertex. */
#include "conformance/diagnose/model/inputs.h"

#include <string.h>

#include "conformance/util/random.h"

static void set(double out[LANES], double value)
{
    out[0] = out[1] = out[2] = out[3] = value;
}

static void load(double out[LANES], const double *values, int count)
{
    out[LANES - 1] = 0;
    memcpy(out, values, (size_t)count * sizeof *values);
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
    const struct glitmus_transform *transform = &lit->setup->transform;
    const double *n = values[VARIABLE_NORMAL], *p = lit->vertex->position;
    const bool has_offset = lit->setup->model == GLITMUS_MODEL_GL && p[3] != 0;
    const double offset = has_offset ? -(n[0] * p[0] + n[1] * p[1] + n[2] * p[2]) / p[3] : 0;
    values[VARIABLE_N_WHOLE][LANES - 1] = 0;
    for (size_t i = 0; i < 3; i++) {
        double *row = values[VARIABLE_W0 + i];
        for (size_t k = 0; k < LANES; k++) {
            row[k] = transform->identity ? i == k : transform->inverse[4 * i + k].value;
        }
        values[VARIABLE_N_WHOLE][i] =
            n[0] * row[0] + n[1] * row[1] + n[2] * row[2] + offset * row[3];
    }
}

static void load_matrices(const struct glitmus_transform *transform,
                          double values[VARIABLE_COUNT][LANES])
{
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            const double unit = row == column;
            values[VARIABLE_M0 + row][column] =
                transform->identity ? unit : transform->matrix[4 * column + row];
            if (row < 3) {
                values[VARIABLE_N0 + row][column] =
                    transform->identity || column == 3
                        ? unit
                        : transform->upper_inverse[3 * row + column].value;
            }
        }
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
    set(values[VARIABLE_POLYGON], lit->polygon);
    set(values[VARIABLE_RASTER], lit->path == PATH_RASTER_POSITION);
    set(values[VARIABLE_TRANSFORMED], !setup->transform.identity);
    set(values[VARIABLE_PROJECTIVE], !setup->transform.identity && !setup->transform.affine);
    set(values[VARIABLE_LIGHTS], lights);
    set(values[VARIABLE_BACK_FACING], lit->face == GLITMUS_BACK);
    set(values[VARIABLE_TWO_SIDE], setup->two_side);
    set(values[VARIABLE_LOCAL_VIEWER], setup->local_viewer);
    set(values[VARIABLE_SEPARATE], setup->separate_specular);
    set(values[VARIABLE_NORMALIZE], setup->normalize);
    set(values[VARIABLE_RESCALE], setup->rescale_normal);
    set(values[VARIABLE_CLAMP], setup->clamp);
    load(values[VARIABLE_VERTEX], lit->vertex->position, 4);
    load(values[VARIABLE_NORMAL], lit->vertex->normal, 3);
    disturb(values[VARIABLE_NORMAL], lit->vertex->normal_error, jitter ? 3 : 0, &random);
    load(values[VARIABLE_A_CS], setup->scene_ambient, 4);
    load_matrices(&setup->transform, values);
    load_whole_normal(lit, values);
    for (enum glitmus_face face = GLITMUS_FRONT; face <= GLITMUS_BACK; face++) {
        const struct glitmus_material *material = &setup->materials[face];
        double(*own)[LANES] = &values[face ? VARIABLE_BACK_EMISSION : VARIABLE_FRONT_EMISSION];
        for (enum glitmus_property property = 0; property < GLITMUS_PROPERTY_COUNT; property++) {
            load(own[property], material->colors[property], 4);
            disturb(own[property], material->color_error[property], jitter ? 4 : 0, &random);
        }
        set(own[GLITMUS_PROPERTY_COUNT], material->shininess);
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
    set(values[VARIABLE_LIGHT], index);
    set(values[VARIABLE_RANK], rank);
    set(values[VARIABLE_ATTENUATED], k[0] != 1 || k[1] != 0 || k[2] != 0);
    set(values[VARIABLE_ENABLED], light->enabled);
    load(values[VARIABLE_A_CLI], light->ambient, 4);
    load(values[VARIABLE_D_CLI], light->diffuse, 4);
    load(values[VARIABLE_S_CLI], light->specular, 4);
    load(values[VARIABLE_POSITION], light->position, 4);
    load(values[VARIABLE_SPOT_DIRECTION], light->spot_direction, 3);
    set(values[VARIABLE_SPOT_EXPONENT], light->spot_exponent);
    set(values[VARIABLE_CUTOFF], light->spot_cutoff);
    set(values[VARIABLE_INNER_CUTOFF], light->spot_inner_cutoff);
    set(values[VARIABLE_K0], k[0]);
    set(values[VARIABLE_K1], k[1]);
    set(values[VARIABLE_K2], k[2]);
    set(values[VARIABLE_RANGE], light->range);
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
    memcpy(out, values[node->variable], sizeof(double[LANES]));
}
