/* Wrong formulas for what only Direct3D has: Range, the inner cone and SPECULARENABLE. */
#include <math.h>

#include "conformance/diagnose/formula.h"

static void edit_lights(struct probe *probe, void (*edit)(struct glitmus_light *light))
{
    for (int i = 0; probe->setup.model == GLITMUS_MODEL_D3D9 && i < probe->setup.light_count; i++) {
        edit(&probe->setup.lights[i]);
    }
}

/* OpenGL's model reads neither the range nor the inner cutoff, so these leave it as it is. */
static void ignore_range(struct glitmus_light *light)
{
    light->range = 1e18;
}

static void compare_range_with_square(struct glitmus_light *light)
{
    light->range = sqrt(fmax(light->range, 0));
}

static void ignore_theta(struct glitmus_light *light)
{
    light->spot_inner_cutoff = 0;
}

static void make_ramp_linear(struct glitmus_light *light)
{
    light->spot_exponent = 1;
}

static void ignore_falloff(struct probe *probe)
{
    edit_lights(probe, make_ramp_linear);
}

static void double_angles(struct glitmus_light *light)
{
    if (light_is_spot(light)) {
        light->spot_cutoff *= 2;
        light->spot_inner_cutoff *= 2;
    }
}

static void take_angles_as_halves(struct probe *probe)
{
    edit_lights(probe, double_angles);
}

static void enable_specular(struct probe *probe)
{
    probe->setup.separate_specular |= probe->setup.model == GLITMUS_MODEL_D3D9;
}

const struct formula d3d9_formulas[] = {
    {TERM_ATT, "range-ignored", "Range were ignored", .edit_light = ignore_range},
    {TERM_ATT, "range-against-square", "Range were compared with the squared distance",
     .edit_light = compare_range_with_square},
    {TERM_SPOT, "theta-ignored", "Theta were always 0", .edit_light = ignore_theta},
    {TERM_SPOT, "falloff-ignored", "Falloff were always 1", .edit = ignore_falloff},
    {TERM_SPOT, "half-angles", "Theta and Phi were half angles", .edit = take_angles_as_halves},
    {TERM_SPECULAR, "always-enabled", "SPECULARENABLE were always on", .edit = enable_specular},
    {0},
};
