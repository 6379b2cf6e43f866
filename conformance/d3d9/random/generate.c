/* Random valid cases. Neighbouring ones share a shape, because each shape costs a shader. */
#include "conformance/d3d9/random/generate.h"

#include <math.h>

#include "conformance/d3d9/random/generator.h"

static double number(struct generator *g, double low, double high)
{
    return value_round(VALUE_FLOAT, random_between(&g->numbers, low, high));
}

void generator_numbers(struct generator *g, double *values, int count, double low, double high)
{
    for (int i = 0; i < count; i++) {
        values[i] = number(g, low, high);
    }
}

void generator_set_light(struct generator *g, int index)
{
    struct glitmus_d3d9 model;
    struct device_state state;
    struct glitmus_d3d9_light *light = &model.lights[0];
    glitmus_d3d9_init(&model);
    light->type = (enum glitmus_d3d9_light_type)g->light_types[index];
    generator_numbers(g, light->diffuse, 4, -0.1, 1.0 / g->light_count);
    generator_numbers(g, light->specular, 4, 0, 1.0 / g->light_count);
    generator_numbers(g, light->ambient, 4, 0, 0.2);
    generator_numbers(g, light->position, 3, -2, 0.5);
    generator_numbers(g, light->direction, 2, -0.5, 1);
    generator_numbers(g, light->attenuation, 3, 0, 0.3);
    light->attenuation[0] += 0.5;
    light->direction[2] = number(g, -0.3, 2);
    light->range = number(g, 2, 10);
    light->falloff = number(g, 0, 4);
    light->phi = number(g, 0.5, 3);
    light->theta = light->phi * number(g, 0, 0.9);
    device_state_from_model(&model, &state);
    d3d9_add_vector(g->out, D3D9_SET_LIGHT, index, state.lights[0].values);
}

void generator_set_material(struct generator *g)
{
    double material[MATERIAL_SIZE];
    generator_numbers(g, material, 12, 0, 0.7);
    generator_numbers(g, &material[12], 4, 0, 0.2);
    material[MATERIAL_SIZE - 1] = exp2(number(g, -1, 6));
    d3d9_add_vector(g->out, D3D9_SET_MATERIAL, 0, material);
}

/* The view must stay rigid. A scale of at least 1 keeps normals from growing. */
void generator_set_transform(struct generator *g, uint32_t which)
{
    const double angle = number(g, -0.7, 0.7), c = cos(angle), s = sin(angle);
    const double scale = which == D3DTS_VIEW ? 1 : number(g, g->normalize ? 0.3 : 1, 2);
    double world[MATRIX_SIZE] = {1, 0, 0, 0, 0, c, s, 0, 0, -s * scale, c * scale, 0, [15] = 1};
    double view[MATRIX_SIZE] = {c, 0, -s, 0, 0, 1, 0, 0, s, 0, c, 0, [15] = 1};
    double *matrix = which == D3DTS_VIEW ? view : world;
    generator_numbers(g, &matrix[12], 3, -0.5, 0.5);
    d3d9_add_vector(g->out, D3D9_SET_TRANSFORM, which, matrix);
}

static void change_something(struct generator *g)
{
    switch (random_below(&g->numbers, 5)) {
    case 0:
        generator_set_material(g);
        break;
    case 1:
        generator_set_transform(g, D3DTS_WORLD);
        break;
    case 2:
        generator_set_transform(g, D3DTS_VIEW);
        break;
    case 3:
        d3d9_add(g->out, D3D9_SET_RENDER_STATE, D3DRS_AMBIENT,
                 (uint32_t)random_next(&g->numbers) & 0xFF7F7F7F, 0);
        break;
    default:
        generator_set_light(g, (int)random_below(&g->numbers, (unsigned)g->light_count));
    }
}

static void draw(struct generator *g, enum path path)
{
    double members[VERTICES * VERTEX_MAX_WORDS], *vertex = members;
    for (int i = 0; i < VERTICES; i++, vertex += d3d9_format_size(g->format)) {
        generator_numbers(g, vertex, 2, -1, 1);
        vertex[2] = number(g, 1, 3);
        generator_numbers(g, &vertex[3], 2, -0.5, 0.5);
        vertex[5] = number(g, g->normalize ? -2 : -0.7, 0.1);
        for (uint32_t k = 6; k < d3d9_format_size(g->format); k++) {
            vertex[k] = (uint32_t)random_next(&g->numbers);
        }
    }
    d3d9_add_draw(g->out, path, g->format, members, VERTICES);
}

void generator_choose_shape(struct generator *g)
{
    for (int i = 0; i < SLOT_TEXTURE_FACTOR; i++) {
        const uint32_t state = d3d9_render_states[i];
        const unsigned value = random_below(&g->shape, i < GLITMUS_PROPERTY_COUNT ? 3 : 2);
        if (state != D3DRS_AMBIENT && state != D3DRS_LIGHTING) {
            d3d9_add(g->out, D3D9_SET_RENDER_STATE, state, value, 0);
        }
        g->normalize |= state == D3DRS_NORMALIZENORMALS && value;
    }
    g->format = D3DFVF_XYZ | D3DFVF_NORMAL | random_below(&g->shape, 4) * D3DFVF_DIFFUSE;
    g->light_count = 1 + (int)random_below(&g->shape, MOST_LIGHTS);
    for (int i = 0; i < g->light_count; i++) {
        g->light_types[i] = D3DLIGHT_POINT + random_below(&g->shape, 3);
    }
}

struct generator generator_start(uint64_t seed, size_t index, struct call_list *out)
{
    struct random seeder = {seed};
    const uint64_t shapes = random_next(&seeder), cases = random_next(&seeder);
    return (struct generator){{shapes ^ index / CASES_PER_SHAPE}, {cases ^ index}, .out = out};
}

void d3d9_generate(uint64_t seed, size_t index, const struct capabilities *capabilities,
                   struct call_list *out)
{
    struct generator g = generator_start(seed, index, out);
    const enum path path = random_below(&g.numbers, 4) == 0 ? PATH_PROCESS_VERTICES : PATH_DRAW;
    generator_choose_shape(&g);
    generator_set_material(&g);
    for (int i = 0; i < g.light_count; i++) {
        generator_set_light(&g, i);
        d3d9_add(out, D3D9_LIGHT_ENABLE, i, i < capabilities->max_lights, 0);
    }
    const bool saved = random_below(&g.numbers, 4) == 0;
    if (saved) {
        d3d9_add(out, D3D9_CREATE_STATE_BLOCK,
                 random_below(&g.numbers, 2) ? D3DSBT_ALL : D3DSBT_VERTEXSTATE, 1, 0);
    }
    for (int round = 0; round < 2; round++) {
        for (unsigned i = random_below(&g.numbers, MOST_CHANGES + 1); i > 0; i--) {
            change_something(&g);
        }
        if (saved && round == 1) {
            d3d9_add(out, D3D9_APPLY, 1, 0, 0);
        }
        draw(&g, path);
    }
}
