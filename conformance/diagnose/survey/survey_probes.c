/* Makes the survey's probes. */
/* Most show one product and have few features, so that each fault of a driver with many is alone in
 * some. Others lie close to each step of the equation. */
#include "conformance/diagnose/survey/survey_probes.h"

#include <stdlib.h>

#include "conformance/diagnose/survey/maker.h"

/*
 * A driver with a wrong direction misses the lobe that a probe aims at, and black tells little. So
 * some normals and cones point anywhere, with wide lobes. The later lights have no probes to spare.
 */
static bool goes_astray(struct maker *maker)
{
    return chance(maker, maker->shape->lights[0] == '.' ? 0 : 16);
}

static double log_between(struct maker *maker, double low, double high)
{
    return exp(between(maker, log(low), log(high)));
}

static double either_sign(struct maker *maker, double value)
{
    return chance(maker, 50) ? value : -value;
}

static struct vector around(struct maker *maker, struct vector axis, double degrees)
{
    return vector_tilt(axis, radians(degrees), between(maker, 0, 2 * M_PI));
}

static struct vector within(struct maker *maker, struct vector axis, double degrees)
{
    return around(maker, axis, degrees * sqrt(between(maker, 0, 1)));
}

static void choose_matrix(struct maker *maker)
{
    enum { SHIFT, STRETCH, TURN, GENERAL, KINDS };
    const unsigned flags = maker->shape->flags, kind = random_below(&maker->random, KINDS);
    if (!(flags & PROJECTIVE) && chance(maker, flags & RESCALE ? 10 : 60)) {
        return;
    }
    struct vector axes[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    if (kind >= TURN) {
        axes[2] = within(maker, axes[2], 60);
        axes[0] = around(maker, axes[2], 90);
        axes[1] = vector_cross(axes[2], axes[0]);
    }
    const double scale = kind == SHIFT || chance(maker, 25) ? 1 : log_between(maker, 0.5, 2);
    const bool shifted = kind == SHIFT || flags & PROJECTIVE || chance(maker, 60);
    double matrix[16] = {[15] = 1};
    for (size_t i = 0; i < 3; i++) {
        const bool uneven = kind == STRETCH || kind == GENERAL;
        const double own =
            uneven ? log_between(maker, 0.5, 2) * (chance(maker, 8) ? -1 : 1) : scale;
        const struct vector axis = kind == GENERAL ? within(maker, axes[i], 20) : axes[i];
        vector_store(vector_scale(axis, own), matrix + 4 * i);
        matrix[12 + i] = shifted ? between(maker, -0.6, 0.6) * (flags & PROJECTIVE ? 2 : 1) : 0;
        matrix[4 * i + 3] = flags & PROJECTIVE && chance(maker, 60) ? between(maker, -0.1, 0.1) : 0;
    }
    matrix[15] = flags & PROJECTIVE ? between(maker, 0.9, 1.5) : 1;
    glitmus_transform_set(&maker->probe->setup.transform, matrix, NULL);
}

/* glVertex4f doubles the shaders, so of the shapes that ignore the position only one has it. */
static bool tries_vertex_w(const struct shape *shape)
{
    return strpbrk(shape->lights, "PASB") || shape->flags & (LOCAL | PROJECTIVE) ||
           shape->path == PATH_RASTER_POSITION ||
           (strcmp(shape->lights, "D") == 0 && !shape->flags);
}

static void choose_vertex(struct maker *maker)
{
    struct probe *probe = maker->probe;
    const double any_w = maker->gl && chance(maker, 14) ? log_between(maker, 0.4, 2.5) : 1;
    const double w = tries_vertex_w(maker->shape) ? any_w : 1;
    const struct vector direction =
        chance(maker, 20) ? maker->ahead : within(maker, maker->ahead, 40);
    /* At the origin, a slip in the vertex does not hide one in the light. */
    const double distance = !(maker->shape->flags & (LOCAL | PROJECTIVE)) && chance(maker, 22)
                                ? 0
                                : between(maker, 1.3, 3.5);
    vector_store(vector_scale(direction, -w * distance), probe->vertex.position);
    probe->vertex.position[3] = w;
    struct glitmus_trace trace;
    glitmus_light_step(&probe->setup, &probe->vertex, probe->face, GLITMUS_STEP_GEOMETRY, &trace);
    maker->vertex = trace_position(&trace);
}

static double choose_exponent(struct maker *maker)
{
    if (chance(maker, 45)) {
        return chance(maker, 45) ? 1 : 2 + random_below(&maker->random, 5);
    }
    return chance(maker, 70) ? between(maker, 0.2, 9) : between(maker, 10, 128);
}

static double low_exponent(struct maker *maker)
{
    return chance(maker, 40) ? 1 + random_below(&maker->random, 2) : between(maker, 0.4, 2.5);
}

/* More often away from an axis than towards it, since the other probes lie that way. */
static double any_angle(struct maker *maker)
{
    return between(maker, 40, 180);
}

/* The angle at which a cosine to this power has fallen to about a quarter. */
static double lobe(double exponent)
{
    return fmin(95 / sqrt(exponent + 0.5), 80);
}

static void choose_attenuation(struct maker *maker, struct glitmus_light *light, double distance)
{
    const unsigned present = 1 + random_below(&maker->random, 7);
    double scale = chance(maker, 12) ? 0.25 : 1;
    if (chance(maker, 14)) {
        scale = log_between(maker, 50, 3000);
        maker->faint = true;
    }
    for (int i = 0; i < 3; i++) {
        light->attenuation[i] =
            present >> i & 1 ? scale * between(maker, 0.3, 1.6) / pow(distance, i) : 0;
    }
    if (present > 1 && chance(maker, 30)) {
        light->attenuation[0] = 1;
    }
    if (!maker->gl && chance(maker, 35)) {
        light->range = distance * exp(either_sign(maker, log_between(maker, 0.003, 1.2)));
    }
}

static void choose_cone(struct maker *maker, struct glitmus_light *light, struct vector direction)
{
    const double cutoff = chance(maker, 7) ? 90 : between(maker, 8, 85);
    light->spot_cutoff = chance(maker, 30) ? round(cutoff) : cutoff;
    light->spot_exponent = chance(maker, 25) ? 0 : choose_exponent(maker);
    double angle = fmin(light->spot_cutoff, lobe(light->spot_exponent)) * between(maker, 0, 0.97);
    if (!maker->gl) {
        light->spot_inner_cutoff =
            chance(maker, 20) ? 0 : light->spot_cutoff * between(maker, 0, 0.8);
        light->spot_exponent = fmin(light->spot_exponent, 5);
        angle = light->spot_cutoff * between(maker, 0, 0.97);
    }
    if (chance(maker, 28)) {
        angle = light->spot_cutoff + either_sign(maker, log_between(maker, 0.03, 7));
        light->spot_exponent = fmin(light->spot_exponent, chance(maker, 50) ? 0 : 1.5);
    } else if (chance(maker, 14)) {
        /* Far enough out to tell a cone that is twice as wide from one of 90 degrees. */
        angle = between(maker, light->spot_cutoff * 1.05, fmin(light->spot_cutoff + 80, 175));
        light->spot_exponent = fmin(light->spot_exponent, 1);
    }
    if (goes_astray(maker)) {
        light->spot_cutoff = between(maker, 55, 90);
        light->spot_exponent = low_exponent(maker);
        angle = any_angle(maker);
    }
    const double length = chance(maker, 55) ? 1 : log_between(maker, 0.4, 2.5);
    vector_store(vector_scale(around(maker, direction, angle), -length), light->spot_direction);
}

/* Returns L. */
static struct vector choose_light(struct maker *maker, struct glitmus_light *light, char kind)
{
    struct vector direction =
        chance(maker, 8) ? maker->ahead : within(maker, maker->ahead, chance(maker, 80) ? 75 : 135);
    double distance = chance(maker, 8) ? 1 : log_between(maker, 0.4, 5);
    /* And the other way round. */
    if (kind != 'D' && kind != 'C' && vector_length(maker->vertex) > 1 && chance(maker, 12)) {
        distance = vector_length(maker->vertex);
        direction = vector_scale(maker->vertex, -1 / distance);
    }
    double w = maker->gl && chance(maker, 16) ? log_between(maker, 0.4, 2.5) : 1;
    w *= maker->gl && chance(maker, 4) ? either_sign(maker, log_between(maker, 0.003, 1)) : 1;
    if (kind == 'D' || kind == 'C') {
        light_place(light, vector_scale(direction, chance(maker, 55) ? 1 : distance), 0);
    } else {
        light_place(light, vector_scale(vector_add(maker->vertex, distance, direction), w), w);
    }
    if (kind == 'A' || kind == 'B' || kind == 'C') {
        choose_attenuation(maker, light, distance);
    }
    if (kind == 'S' || kind == 'B' || kind == 'C') {
        choose_cone(maker, light, direction);
    } else if (chance(maker, 25)) {
        /* Without a cone these must not matter. */
        light->spot_exponent = choose_exponent(maker);
        vector_store(within(maker, vector_scale(direction, -1), 100), light->spot_direction);
    }
    return direction;
}

static void widen_highlight(struct maker *maker)
{
    for (int face = 0; face < 2; face++) {
        double *shininess = &maker->probe->setup.materials[face].shininess;
        *shininess = *shininess > 0 ? low_exponent(maker) : 0;
    }
}

static void choose_normal(struct maker *maker, struct vector to_light, bool highlight)
{
    struct probe *probe = maker->probe;
    const struct vector viewer =
        probe->setup.local_viewer ? vector_unit(vector_scale(maker->vertex, -1)) : maker->ahead;
    const struct vector h = vector_unit(vector_add(to_light, 1, viewer));
    const bool astray = goes_astray(maker);
    if (astray) {
        widen_highlight(maker);
    }
    const double shininess = probe->setup.materials[probe_side(probe)].shininess;
    struct vector normal =
        highlight ? within(maker, h, lobe(shininess)) : within(maker, to_light, 80);
    if (astray) {
        normal = around(maker, to_light, any_angle(maker));
    } else if (chance(maker, shininess == 0 ? 40 : highlight ? 9 : 2)) {
        /* Turned away from the viewer, so that n.L is positive and n.h is not. */
        const struct vector away =
            vector_unit(vector_add(vector_scale(h, -1), vector_dot(h, to_light), to_light));
        const double angle =
            M_PI / 2 - acos(fmin(vector_dot(h, to_light), 1)) * between(maker, 0.1, 0.9) - 0.01;
        normal = vector_add(vector_scale(to_light, cos(angle)), sin(angle), away);
    } else if (chance(maker, 24)) {
        /* n.L is near zero or negative, on the side where n.h is positive or on the other. */
        widen_highlight(maker);
        const struct vector across =
            vector_unit(vector_add(within(maker, h, 20), -vector_dot(h, to_light), to_light));
        const struct vector side =
            vector_unit(vector_add(across, -vector_dot(across, to_light), to_light));
        const double cosine = chance(maker, 50) ? either_sign(maker, log_between(maker, 0.001, 0.2))
                                                : between(maker, -0.5, 0.45);
        normal =
            vector_add(vector_scale(side, sqrt(1 - cosine * cosine) * (chance(maker, 70) ? 1 : -1)),
                       cosine, to_light);
    } else if (chance(maker, 12)) {
        normal = maker->ahead;
        if (chance(maker, 25) && probe->setup.lights[0].position[3] == 0) {
            light_place(&probe->setup.lights[0], (struct vector){1, 0, 0}, 0);
        }
    }
    double length = 1;
    if (probe->setup.normalize) {
        length = chance(maker, 10) ? log_between(maker, 0.002, 0.1) : log_between(maker, 0.3, 3);
    } else if (chance(maker, probe->setup.clamp ? 15 : 40)) {
        length = between(maker, 0.5, maker->gl ? 1 + 3 / (shininess + 3) : 1);
    }
    probe_set_normal(probe, vector_scale(normal, length));
}

static void choose_switches(struct maker *maker)
{
    struct probe *probe = maker->probe;
    struct glitmus_setup *setup = &probe->setup;
    const unsigned flags = maker->shape->flags;
    probe->path = maker->shape->path;
    /* A few, so that a slip in the choice of the face shows which switch it reads. */
    const bool has_few_polygons =
        maker->gl && probe->path == PATH_DRAW && strcmp(maker->shape->lights, "D") == 0 && flags;
    probe->polygon = chance(maker, flags & POLYGON ? 88 : has_few_polygons ? 12 : 0);
    probe->face = probe->polygon && chance(maker, 65) ? GLITMUS_BACK : GLITMUS_FRONT;
    setup->two_side = (flags & TWO_SIDE) == TWO_SIDE;
    setup->local_viewer = flags & LOCAL;
    setup->separate_specular = maker->gl == ((flags & SEPARATE) != 0);
    setup->normalize = flags & NORMALIZE;
    setup->rescale_normal = flags & RESCALE;
    setup->clamp = !(flags & UNCLAMPED);
    const unsigned dull_face = setup->two_side ? random_below(&maker->random, 6) : 2;
    for (unsigned face = 0; face < 2; face++) {
        setup->materials[face].shininess =
            flags & DULL || face == dull_face ? 0 : choose_exponent(maker);
    }
    if (dull_face > 1 && chance(maker, 25)) {
        probe_set_shininess(probe, setup->materials[GLITMUS_FRONT].shininess);
    }
}

/* Returns the vector to one of the lights. Its disabled neighbours have parameters too. */
static struct vector choose_lights(struct maker *maker, bool wild)
{
    const char *kinds = maker->shape->lights;
    const int count = (int)strlen(kinds);
    const bool neighbours = maker->gl && chance(maker, count > 1 ? 70 : 40);
    const char neighbour_kind = chance(maker, 35) ? 'D' : 'B';
    maker->clones = (maker->gl && !neighbours && chance(maker, 55)) || maker->shape->toggled & 1;
    struct vector chosen = maker->ahead;
    for (int i = 0, seen = 0; i < LIGHTS; i++) {
        struct glitmus_light *light = &maker->probe->setup.lights[i];
        const bool faint = maker->faint;
        light->enabled = i < count && kinds[i] != '.';
        if (!light->enabled && !(neighbours && (i == 0 || abs(i + 1 - count) == 1))) {
            continue;
        }
        const struct vector direction =
            choose_light(maker, light, (char)(light->enabled ? kinds[i] : neighbour_kind));
        maker->faint = light->enabled ? maker->faint : faint;
        chosen = light->enabled && random_below(&maker->random, (unsigned)++seen) == 0 ? direction
                                                                                       : chosen;
        choose_color(maker, light->ambient, wild);
        choose_color(maker, light->diffuse, wild);
        choose_color(maker, light->specular, wild);
    }
    return chosen;
}

/* Where a light's neighbour is its like, a wrong index does no harm, and hides no other fault. */
static void finish_lights(struct maker *maker)
{
    struct glitmus_light *lights = maker->probe->setup.lights;
    for (int i = 0; maker->clones && i < LIGHTS; i++) {
        if (lights[i].enabled && !lights[i ^ 1].enabled) {
            lights[i ^ 1] = lights[i];
            lights[i ^ 1].enabled = false;
        }
    }
    for (int i = 0; i < LIGHTS; i++) {
        lights[i].enabled ^= maker->shape->toggled >> i & 1;
    }
}

static void nudge(struct maker *maker, double *values, int count)
{
    for (int i = 0; i < count; i++) {
        values[i] *= between(maker, 0.98, 1);
    }
}

static void make_twin(struct maker *maker)
{
    struct glitmus_setup *setup = &maker->probe->setup;
    nudge(maker, maker->probe->vertex.normal, 3);
    nudge(maker, setup->scene_ambient, 3);
    for (int face = 0; face < 2; face++) {
        nudge(maker, &setup->materials[face].shininess, 1);
        for (enum glitmus_property property = 0; property < GLITMUS_PROPERTY_COUNT; property++) {
            nudge(maker, setup->materials[face].colors[property], 4);
        }
    }
    for (int i = 0; i < LIGHTS; i++) {
        nudge(maker, setup->lights[i].position, setup->lights[i].enabled ? 3 : 0);
        nudge(maker, &setup->lights[i].spot_exponent, 1);
    }
}

void survey_probe(enum glitmus_model api, uint32_t index, bool twin, struct probe *probe)
{
    static const enum product products[] = {
        AMBIENT,  AMBIENT,       AMBIENT,      DIFFUSE,      DIFFUSE,     DIFFUSE,
        DIFFUSE,  SPECULAR,      SPECULAR,     SPECULAR,     SPECULAR,    SPECULAR,
        EMISSION, SCENE_AMBIENT, ALL_PRODUCTS, ALL_PRODUCTS, ALL_PRODUCTS};
    const struct shape shape = shape_of_probe(api, index);
    struct maker maker = {.random = {index},
                          .shape = &shape,
                          .probe = probe,
                          .gl = api == GLITMUS_MODEL_GL,
                          .ahead = infinite_viewer_of(api)};
    maker.random.state = random_next(&maker.random);
    probe_init(probe, api, LIGHTS);
    enum product shown = products[random_below(&maker.random, COUNT_OF(products))];
    if (!maker.shape->lights[0]) {
        shown = chance(&maker, 50) ? EMISSION : SCENE_AMBIENT;
    } else if (maker.shape->flags & DULL && chance(&maker, 70)) {
        shown = SPECULAR;
    }
    const bool wild = chance(&maker, maker.shape->flags & UNCLAMPED ? 70 : 10);
    choose_switches(&maker);
    choose_matrix(&maker);
    choose_vertex(&maker);
    choose_normal(&maker, choose_lights(&maker, wild), shown >= SPECULAR);
    choose_colors(&maker, shown, wild);
    if (!wild) {
        expose(&maker);
    }
    if (twin) {
        make_twin(&maker);
    }
    finish_lights(&maker);
}
