/* Chooses a probe's colours so that it shows one product, and brightly. */
#include "conformance/diagnose/survey/maker.h"

#include <string.h>

void choose_color(struct maker *maker, double color[4], bool wild)
{
    const bool grey = chance(maker, 25), white = grey && chance(maker, 50);
    for (int c = 0; c < 3; c++) {
        color[c] = white ? 1 : grey && c ? color[0] : between(maker, 0.25, 1);
        color[c] = wild && chance(maker, 40) ? between(maker, -0.8, 2) : color[c];
    }
    color[3] = chance(maker, 40) ? 1 : between(maker, wild ? -1.4 : 0.1, wild ? 2.6 : 0.95);
}

/* A product that is left out may keep one of its two colours, to catch their use elsewhere. */
static void leave_out(struct maker *maker, enum product shown, enum glitmus_property property,
                      bool distract)
{
    struct glitmus_setup *setup = &maker->probe->setup;
    const bool needs_material = shown == SCENE_AMBIENT && property == GLITMUS_AMBIENT;
    const bool keeps_material = needs_material || (distract && chance(maker, 50));
    for (int face = 0; face < 2 && !keeps_material; face++) {
        vector_scale_stored(setup->materials[face].colors[property], 0);
    }
    for (int i = 0; i < LIGHTS && (keeps_material || !distract); i++) {
        vector_scale_stored(probe_source(maker->probe, (struct part){i, property}),
                            !setup->lights[i].enabled);
    }
}

void choose_colors(struct maker *maker, enum product shown, bool wild)
{
    struct glitmus_setup *setup = &maker->probe->setup;
    const bool distract = chance(maker, 45), same_faces = chance(maker, 25);
    const double emission = shown == EMISSION ? 0.9 : chance(maker, 45) ? 0.2 : 0;
    for (int face = 0; face < 2; face++) {
        for (enum glitmus_property property = 0; property < GLITMUS_PROPERTY_COUNT; property++) {
            choose_color(maker, setup->materials[face].colors[property], wild);
        }
        vector_scale_stored(setup->materials[face].colors[GLITMUS_EMISSION],
                            wild ? emission > 0 : emission);
    }
    if (same_faces) {
        memcpy(setup->materials[GLITMUS_BACK].colors, setup->materials[GLITMUS_FRONT].colors,
               sizeof setup->materials->colors);
    }
    choose_color(maker, setup->scene_ambient, wild && maker->gl);
    vector_scale_stored(setup->scene_ambient, shown == SCENE_AMBIENT  ? 0.7
                                              : shown == ALL_PRODUCTS ? 0.2
                                                                      : 0);
    for (enum product product = AMBIENT; shown != ALL_PRODUCTS && product <= SPECULAR; product++) {
        if (product != shown) {
            leave_out(maker, shown, (enum glitmus_property)(GLITMUS_AMBIENT + product - AMBIENT),
                      distract);
        }
    }
}

/* Scales the lights so that the colour does not clamp, and some so that a far larger would not.
 * A few do clamp, since each of two separate colours has a clamp of its own. */
void expose(struct maker *maker)
{
    struct probe *probe = maker->probe;
    struct glitmus_trace trace;
    probe_trace(probe, &trace);
    double brightest = 0;
    for (int c = 0; c < 3; c++) {
        brightest =
            fmax(brightest, trace.unclamped.primary[c].value + trace.unclamped.secondary[c].value -
                                trace.emission[c].value - trace.scene_ambient[c].value);
    }
    const bool dazzles = maker->shape->flags & SEPARATE && chance(maker, 25);
    const double wanted = dazzles ? between(maker, 1.1, 3.5) : chance(maker, 20) ? 0.15 : 0.55;
    const double factor = fmin(wanted / fmax(brightest, 1e-9), maker->faint ? 500
                                                               : dazzles    ? 30
                                                                            : 1);
    for (int i = 0; brightest > 0 && i < LIGHTS; i++) {
        struct glitmus_light *light = &probe->setup.lights[i];
        light_scale_colors(light, light->enabled ? factor : 1);
    }
}
