#include "conformance/diagnose/outline.h"

#include "conformance/judge/judge.h"
#include "conformance/util/random.h"

enum feature {
    /* The first four are enum glitmus_property: the emission, and a light's three products. */
    HAS_SCENE_AMBIENT = GLITMUS_PROPERTY_COUNT,
    HAS_WILD_COLORS,
    HAS_RGBA8,
    HAS_POLYGON,
    HAS_TWO_SIDE,
    HAS_SEPARATE_SPECULAR,
    HAS_CLAMP,
    HAS_NORMAL_SCALING,
    HAS_MATRIX,
    HAS_VERTEX_W,
    HAS_NORMAL_LENGTH,
    HAS_OTHER_LIGHTS,
    HAS_LIGHT_W,
    HAS_LIGHT_LENGTH,
    HAS_SPOT_LENGTH,
    HAS_ATTENUATION,
    HAS_CONE,
};

static uint32_t when(bool holds, unsigned feature)
{
    return (uint32_t)holds << feature;
}

static bool has(struct outline outline, unsigned feature)
{
    return outline.features >> feature & 1;
}

static uint32_t part_features(struct probe *probe, struct part part, unsigned feature)
{
    return probe_has_part(probe, part)
               ? when(true, feature) | when(probe_part_is_wild(probe, part), HAS_WILD_COLORS)
               : 0;
}

static uint32_t light_features(struct probe *probe, int index)
{
    const struct glitmus_light *light = &probe->setup.lights[index];
    const double w = light->position[3];
    uint32_t features =
        when(index > 0, HAS_OTHER_LIGHTS) | when(w != 0 && w != 1, HAS_LIGHT_W) |
        when(w == 0 && !vector_is_unit(vector_load(light->position)), HAS_LIGHT_LENGTH) |
        when(light_is_spot(light) && !vector_is_unit(vector_load(light->spot_direction)),
             HAS_SPOT_LENGTH) |
        when(light_is_attenuated(light), HAS_ATTENUATION) |
        when(light_is_spot(light) || light->spot_exponent != 0, HAS_CONE);
    for (enum glitmus_property p = GLITMUS_AMBIENT; p < GLITMUS_PROPERTY_COUNT; p++) {
        features |= part_features(probe, (struct part){index, p}, p);
    }
    return features;
}

struct outline outline_of(struct probe *probe)
{
    const struct glitmus_setup *setup = &probe->setup;
    uint32_t features =
        part_features(probe, (struct part){NO_LIGHT, GLITMUS_EMISSION}, GLITMUS_EMISSION) |
        part_features(probe, (struct part){NO_LIGHT, GLITMUS_AMBIENT}, HAS_SCENE_AMBIENT) |
        when(probe->rgba8, HAS_RGBA8) | when(probe->polygon, HAS_POLYGON) |
        when(setup->two_side, HAS_TWO_SIDE) |
        when(setup->separate_specular, HAS_SEPARATE_SPECULAR) | when(setup->clamp, HAS_CLAMP) |
        when(setup->normalize || setup->rescale_normal, HAS_NORMAL_SCALING) |
        when(!setup->transform.identity, HAS_MATRIX) |
        when(probe->vertex.position[3] != 1, HAS_VERTEX_W) |
        when(!vector_is_unit(vector_load(probe->vertex.normal)), HAS_NORMAL_LENGTH);
    for (int i = 0; i < setup->light_count; i++) {
        features |= setup->lights[i].enabled ? light_features(probe, i) : 0;
    }
    return (struct outline){setup->model, probe->path, setup->light_count, features};
}

struct outline outline_with_all_products(struct outline outline)
{
    outline.features |= when(true, HAS_WILD_COLORS) - 1;
    return outline;
}

struct outline outline_with_attenuation(struct outline outline)
{
    outline.features |= when(true, HAS_ATTENUATION);
    return outline;
}

struct outline outline_with_all_terms(struct outline outline)
{
    outline.features |= when(true, HAS_ATTENUATION) | when(true, HAS_CONE);
    return outline_with_all_products(outline);
}

bool outline_equal(struct outline a, struct outline b)
{
    return a.model == b.model && a.path == b.path && a.light_count == b.light_count &&
           a.features == b.features;
}

/* How the normal stands to the light. Chance alone would rarely reach the highlight's edges. */
enum stance {
    STANCE_ANY,
    STANCE_AWAY_FROM_H,  /* n.L > 0 and n.h < 0 */
    STANCE_PAST_HORIZON, /* n.L < 0 and n.h > 0 */
    STANCE_EDGE_ON,      /* n.L is exactly 0 */
};

static enum stance stance_of(struct outline outline, unsigned number)
{
    static const enum stance with_highlight[] = {
        [4] = STANCE_PAST_HORIZON,  [9] = STANCE_PAST_HORIZON, [10] = STANCE_AWAY_FROM_H,
        [16] = STANCE_PAST_HORIZON, [22] = STANCE_AWAY_FROM_H, [23] = STANCE_EDGE_ON};
    if (number % 6 == 0) {
        return STANCE_AWAY_FROM_H;
    }
    return has(outline, GLITMUS_SPECULAR) && number < COUNT_OF(with_highlight)
               ? with_highlight[number]
               : STANCE_ANY;
}

struct sketch {
    struct outline outline;
    unsigned number;
    enum stance stance;
    struct random random;
    struct probe *probe;
    struct vector position, facing; /* of the vertex, and from it to an infinite viewer */
};

static double pick(struct sketch *sketch, double low, double high)
{
    return random_between(&sketch->random, low, high);
}

static double pick_if(struct sketch *sketch, unsigned feature, double low, double high)
{
    return has(sketch->outline, feature) ? pick(sketch, low, high) : 1;
}

static struct vector pick_direction(struct sketch *sketch, struct vector axis, double most_degrees)
{
    const double tilt = radians(pick(sketch, 3, most_degrees));
    return vector_tilt(axis, tilt, pick(sketch, 0, 2 * M_PI));
}

static void pick_color(struct sketch *sketch, double color[3], bool present, double scale)
{
    const bool wild = has(sketch->outline, HAS_WILD_COLORS);
    for (int c = 0; c < RGB; c++) {
        color[c] = present ? (wild ? pick(sketch, -0.6, 1.6) : pick(sketch, 0.3, 1)) * scale : 0;
    }
}

/* A product that is absent still has one of its two colours, which a driver may take by mistake. */
static bool has_color(const struct sketch *sketch, enum glitmus_property property, bool material)
{
    return has(sketch->outline, property) ||
           (property != GLITMUS_EMISSION && material == (sketch->number % 5 < 2) &&
            !(property == GLITMUS_AMBIENT && has(sketch->outline, HAS_SCENE_AMBIENT)));
}

static void sketch_materials(struct sketch *sketch)
{
    const struct outline outline = sketch->outline;
    const double scale = has(outline, HAS_WILD_COLORS) ? 1 : 0.7;
    for (enum glitmus_face face = GLITMUS_FRONT; face <= GLITMUS_BACK; face++) {
        struct glitmus_material *material = &sketch->probe->setup.materials[face];
        for (enum glitmus_property p = 0; p < GLITMUS_PROPERTY_COUNT; p++) {
            const bool scene = p == GLITMUS_AMBIENT && has(outline, HAS_SCENE_AMBIENT);
            pick_color(sketch, material->colors[p], has_color(sketch, p, true) || scene,
                       p == GLITMUS_EMISSION ? scale * scale * scale : scale);
            material->colors[p][ALPHA] = pick(sketch, 0.1, 0.4);
        }
        /* A third are dull, and some of those only on the face that shows. */
        const bool dull = sketch->number % 3 == 0 &&
                          (sketch->number % 12 != 6 || face == probe_side(sketch->probe));
        const bool shiny = has(outline, GLITMUS_SPECULAR) && !dull;
        material->shininess = shiny ? pick(sketch, 0.4, sketch->stance == STANCE_ANY ? 9 : 2) : 0;
    }
    double *scene_ambient = sketch->probe->setup.scene_ambient;
    pick_color(sketch, scene_ambient, has(outline, HAS_SCENE_AMBIENT), 1);
    /* Direct3D's has 8 bits to a channel. */
    for (int c = 0; outline.model == GLITMUS_MODEL_D3D9 && c < RGB; c++) {
        scene_ambient[c] = round(255 * fmin(fabs(scene_ambient[c]), 1)) / 255;
    }
}

static struct vector pick_light_direction(struct sketch *sketch)
{
    if (sketch->stance == STANCE_ANY) {
        return pick_direction(sketch, sketch->facing, 80);
    }
    if (sketch->stance == STANCE_EDGE_ON) {
        return (struct vector){1, 0, 0};
    }
    /* So far round that n.L and n.h can well differ in sign. */
    const double tilt = radians(pick(sketch, 110, 160));
    return vector_tilt(sketch->facing, tilt, pick(sketch, 0, 2 * M_PI));
}

static struct vector pick_normal(struct sketch *sketch, struct vector direction)
{
    const struct vector facing = sketch->facing;
    const struct vector away = vector_add(direction, -1, facing);
    const struct vector horizon = vector_add(facing, -vector_dot(facing, direction), direction);
    switch (sketch->stance) {
    case STANCE_AWAY_FROM_H:
        return vector_unit(vector_add(vector_unit(away), -0.6, facing));
    case STANCE_PAST_HORIZON:
        return vector_unit(vector_add(vector_unit(horizon), -0.15, direction));
    case STANCE_EDGE_ON:
        return facing;
    default:
        return pick_direction(sketch, direction, sketch->number % 2 ? 70 : 125);
    }
}

static void sketch_cone(struct sketch *sketch, struct glitmus_light *light, struct vector direction)
{
    const double angle = pick(sketch, 3, 55);
    const struct vector axis =
        vector_tilt(direction, radians(180 - angle), pick(sketch, 0, 2 * M_PI));
    const double length = pick_if(sketch, HAS_SPOT_LENGTH, 0.6, 1.4);
    light_set_wide_cone(light, vector_scale(axis, length), pick(sketch, 0.4, 4));
    light->spot_cutoff =
        sketch->number % 4 == 1 ? angle + pick(sketch, -0.5, 0.5) : pick(sketch, 20, 80);
    if (sketch->outline.model == GLITMUS_MODEL_D3D9) {
        light->spot_inner_cutoff = light->spot_cutoff * pick(sketch, 0.2, 0.7);
    } else if (sketch->number == 8) {
        light->spot_cutoff = 180; /* an exponent without a cone */
    }
}

/* Returns L. */
static struct vector sketch_light(struct sketch *sketch, int index, double scale)
{
    struct glitmus_light *light = &sketch->probe->setup.lights[index];
    const struct outline outline = sketch->outline;
    const struct vector direction = pick_light_direction(sketch);
    light->enabled = true;
    for (enum glitmus_property p = GLITMUS_AMBIENT; p < GLITMUS_PROPERTY_COUNT; p++) {
        pick_color(sketch, probe_source(sketch->probe, (struct part){index, p}),
                   has_color(sketch, p, false), scale);
    }
    if (sketch->number % 4 == 3) {
        light_place(light, vector_scale(direction, pick_if(sketch, HAS_LIGHT_LENGTH, 0.4, 1.6)), 0);
    } else {
        const double distance = pick(sketch, 0.4, 3);
        const struct vector place = vector_add(sketch->position, distance, direction);
        const double w = pick_if(sketch, HAS_LIGHT_W, 0.4, 2.5);
        light_place(light, vector_scale(place, w), w);
        /* Direct3D's Range ends just beyond the vertex, or just short of it. */
        if (has(outline, HAS_ATTENUATION) && sketch->number % 4 == 1) {
            light->range = distance * (sketch->number % 8 == 1 ? 1.05 : 0.9);
        }
    }
    /* One light in eight is faint, for thresholds. */
    const double dimming = sketch->number % 8 == 2 ? pick(sketch, 500, 3000) : 1;
    for (int i = 0; has(outline, HAS_ATTENUATION) && i < 3; i++) {
        light->attenuation[i] = pick(sketch, 0.1, 1.2) / (i + 1) * dimming;
    }
    /* In Direct3D only a positional light can have a cone. */
    if (has(outline, HAS_CONE) && (outline.model == GLITMUS_MODEL_GL || light->position[3] != 0)) {
        sketch_cone(sketch, light, direction);
    }
    return direction;
}

static struct vector sketch_lights(struct sketch *sketch)
{
    if (!has(sketch->outline, HAS_OTHER_LIGHTS)) {
        const struct vector direction = sketch_light(sketch, 0, 1);
        /* Without a product of its own, the light is there only for those faults that count lights.
         */
        const uint32_t products = when(true, GLITMUS_AMBIENT) | when(true, GLITMUS_DIFFUSE) |
                                  when(true, GLITMUS_SPECULAR);
        if (!(sketch->outline.features & products)) {
            sketch->probe->setup.lights[0].enabled = sketch->number % 3 > 0;
            sketch->probe->setup.lights[1] = sketch->probe->setup.lights[0];
            sketch->probe->setup.lights[1].enabled = sketch->number % 3 > 1;
        }
        return direction;
    }
    /* A few fixed sets, since each set of lights is another shader for the driver to compile. */
    static const unsigned sets[] = {0xFF, 0x88, 0x25, 0x52};
    const unsigned set = sets[sketch->number % COUNT_OF(sets)];
    struct vector direction = sketch->facing;
    sketch->probe->setup.lights[0].enabled = false;
    for (int i = 0; i < sketch->outline.light_count; i++) {
        if (set >> i & 1) {
            direction = sketch_light(sketch, i, 0.3);
        }
    }
    return direction;
}

static void sketch_vertex(struct sketch *sketch)
{
    struct probe *probe = sketch->probe;
    const struct vector ahead = pick_direction(sketch, vector_scale(sketch->facing, -1), 50);
    vector_store(vector_scale(ahead, pick(sketch, 1.5, 3)), probe->vertex.position);
    if (has(sketch->outline, HAS_MATRIX) || probe->setup.rescale_normal) {
        double matrix[16] = {[15] = 1};
        for (int i = 0; i < 16; i++) {
            matrix[i] += i % 4 == 3   ? 0
                         : i % 5 == 0 ? pick(sketch, 0.8, 1.6)
                                      : pick(sketch, -0.3, 0.3);
        }
        glitmus_transform_set(&probe->setup.transform, matrix, NULL);
    }
    const double w = pick_if(sketch, HAS_VERTEX_W, 0.4, 2.5);
    for (int i = 0; i < 4; i++) {
        probe->vertex.position[i] *= w;
    }
    struct glitmus_trace trace;
    probe_trace(probe, &trace);
    sketch->position = trace_position(&trace);
}

void outline_probe(struct outline outline, unsigned number, struct probe *probe)
{
    probe_init(probe, outline.model, outline.light_count);
    struct sketch sketch = {.outline = outline,
                            .number = number,
                            .stance = stance_of(outline, number),
                            .random = {number},
                            .probe = probe,
                            .facing = vector_load(probe->vertex.normal)};
    struct glitmus_setup *setup = &probe->setup;
    probe->path = outline.path;
    probe->rgba8 = has(outline, HAS_RGBA8);
    probe->polygon = has(outline, HAS_POLYGON);
    probe->face = probe->polygon && number % 5 > 1 ? GLITMUS_BACK : GLITMUS_FRONT;
    setup->two_side = has(outline, HAS_TWO_SIDE);
    setup->separate_specular = has(outline, HAS_SEPARATE_SPECULAR);
    setup->clamp = has(outline, HAS_CLAMP);
    setup->normalize = has(outline, HAS_NORMAL_SCALING) && number % 5 % 2 == 0;
    setup->rescale_normal = has(outline, HAS_NORMAL_SCALING) && !setup->normalize;
    setup->local_viewer =
        has(outline, GLITMUS_SPECULAR) && !has(outline, HAS_OTHER_LIGHTS) && number / 4 % 2;
    sketch_vertex(&sketch);
    sketch_materials(&sketch);
    const struct vector normal = pick_normal(&sketch, sketch_lights(&sketch));
    const bool scaled = setup->normalize || has(outline, HAS_NORMAL_LENGTH);
    probe_set_normal(probe, vector_scale(normal, scaled ? pick(&sketch, 0.5, 1.3) : 1));
}
