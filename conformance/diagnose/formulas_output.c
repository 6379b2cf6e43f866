/* Wrong formulas for which lights and faces take part, and for how the sum becomes a colour. */
#include "conformance/diagnose/formula.h"

#include "conformance/judge/judge.h"

static void disable_from(struct probe *probe, int first)
{
    for (int i = first; i < probe->setup.light_count; i++) {
        probe->setup.lights[i].enabled = false;
    }
}

static void light_zero_only(struct probe *probe)
{
    disable_from(probe, 1);
}

static void four_lights_only(struct probe *probe)
{
    disable_from(probe, 4);
}

static void seven_lights_only(struct probe *probe)
{
    disable_from(probe, 7);
}

static void stop_at_gap(struct probe *probe)
{
    int gap = 0;
    while (gap < probe->setup.light_count && probe->setup.lights[gap].enabled) {
        gap++;
    }
    disable_from(probe, gap);
}

static void one_sided(struct probe *probe)
{
    probe->setup.two_side = false;
}

static void two_sided(struct probe *probe)
{
    probe->setup.two_side = true;
}

static void swap_faces(struct probe *probe)
{
    if (probe->polygon) {
        probe->face = probe->face == GLITMUS_FRONT ? GLITMUS_BACK : GLITMUS_FRONT;
    }
}

static void unflipped_normal(struct probe *probe)
{
    if (probe_side(probe) == GLITMUS_BACK) {
        vector_store(vector_scale(vector_load(probe->vertex.normal), -1), probe->vertex.normal);
    }
}

static void front_material(struct probe *probe)
{
    probe->setup.materials[GLITMUS_BACK] = probe->setup.materials[GLITMUS_FRONT];
}

static void front_shininess(struct probe *probe)
{
    probe_set_shininess(probe, probe->setup.materials[GLITMUS_FRONT].shininess);
}

static void set_alpha(struct glitmus_trace *trace, double alpha)
{
    trace->unclamped.primary[ALPHA] = instead_of(trace->unclamped.primary[ALPHA], alpha);
}

static double alpha_of(const struct probe *probe, enum glitmus_property property)
{
    return probe->setup.materials[probe_side(probe)].colors[property][ALPHA];
}

static void opaque(const struct probe *probe, struct glitmus_trace *trace)
{
    (void)probe;
    set_alpha(trace, 1);
}

static void ambient_alpha(const struct probe *probe, struct glitmus_trace *trace)
{
    set_alpha(trace, alpha_of(probe, GLITMUS_AMBIENT));
}

static void front_alpha(const struct probe *probe, struct glitmus_trace *trace)
{
    set_alpha(trace, probe->setup.materials[GLITMUS_FRONT].colors[GLITMUS_DIFFUSE][ALPHA]);
}

static void summed_alpha(const struct probe *probe, struct glitmus_trace *trace)
{
    set_alpha(trace, alpha_of(probe, GLITMUS_EMISSION) + alpha_of(probe, GLITMUS_AMBIENT) +
                         alpha_of(probe, GLITMUS_DIFFUSE));
}

static void never_clamp(struct probe *probe)
{
    probe->setup.clamp = false;
}

static void always_clamp(struct probe *probe)
{
    probe->setup.clamp = true;
}

static void unclamp(struct glitmus_trace *trace, double sign)
{
    for (int c = 0; c < RGBA; c++) {
        if ((trace->unclamped.primary[c].value - 0.5) * sign > 0) {
            trace->colors.primary[c] = trace->unclamped.primary[c];
        }
        if (c < RGB && (trace->unclamped.secondary[c].value - 0.5) * sign > 0) {
            trace->colors.secondary[c] = trace->unclamped.secondary[c];
        }
    }
}

static void no_floor(const struct probe *probe, struct glitmus_trace *trace)
{
    (void)probe;
    unclamp(trace, -1);
}

static void no_ceiling(const struct probe *probe, struct glitmus_trace *trace)
{
    (void)probe;
    unclamp(trace, 1);
}

static void scale_secondary(struct glitmus_trace *trace, double factor)
{
    struct glitmus_real *secondary = trace->colors.secondary;
    vector_instead_of(secondary, vector_scale(vector_of(secondary), factor));
}

static void no_secondary(const struct probe *probe, struct glitmus_trace *trace)
{
    (void)probe;
    scale_secondary(trace, 0);
}

static void double_secondary(const struct probe *probe, struct glitmus_trace *trace)
{
    (void)probe;
    scale_secondary(trace, 2);
}

static void single_color(struct probe *probe)
{
    probe->setup.separate_specular = false;
}

#define SUM .step = GLITMUS_STEP_SUM, .replace
#define COLORS .step = GLITMUS_STEP_CLAMP, .replace

const struct formula output_formulas[] = {
    {TERM_LIGHT_SUM, "stops-at-gap", "the sum stopped at the first disabled light",
     .edit = stop_at_gap},
    {TERM_LIGHT_SUM, "seven-lights", "only lights 0 to 6 existed", .edit = seven_lights_only},
    {TERM_LIGHT_SUM, "four-lights", "only lights 0 to 3 existed", .edit = four_lights_only},
    {TERM_LIGHT_SUM, "one-light", "only light 0 existed", .edit = light_zero_only},

    {TERM_TWO_SIDE, "ignored", "lighting were always one-sided", .edit = one_sided},
    {TERM_TWO_SIDE, "always-on", "lighting were always two-sided", .edit = two_sided},
    {TERM_TWO_SIDE, "faces-swapped", "the front and back colours were swapped", .edit = swap_faces},
    {TERM_TWO_SIDE, "normal-not-reversed", "the back face were lit with n rather than -n",
     .edit = unflipped_normal},
    {TERM_TWO_SIDE, "front-material", "the back face had the front material",
     .edit = front_material},
    {TERM_TWO_SIDE, "front-shininess", "the back face had the front material's shininess",
     .edit = front_shininess},

    {TERM_ALPHA, "always-one", "alpha were always 1", SUM = opaque},
    {TERM_ALPHA, "from-ambient", "alpha came from the material's ambient colour",
     SUM = ambient_alpha},
    {TERM_ALPHA, "from-front", "the back face had the front material's alpha", SUM = front_alpha},
    {TERM_ALPHA, "summed", "alpha were the sum of the emitted, ambient and diffuse alphas",
     SUM = summed_alpha},

    {TERM_CLAMP, "missing", "the lit colour were not clamped", .edit = never_clamp},
    {TERM_CLAMP, "no-floor", "a negative colour were not clamped to 0", COLORS = no_floor},
    {TERM_CLAMP, "no-ceiling", "a colour above 1 were not clamped", COLORS = no_ceiling},
    {TERM_CLAMP, "always-on", "clamping could not be turned off", .edit = always_clamp},

    {TERM_COLOR_SUM, "secondary-missing", "the secondary colour were never added",
     COLORS = no_secondary},
    {TERM_COLOR_SUM, "secondary-doubled", "the highlight were in both colours, and so added twice",
     COLORS = double_secondary},
    {TERM_COLOR_SUM, "single-color", "the highlight always went into the primary colour",
     .edit = single_color},
    {0},
};
