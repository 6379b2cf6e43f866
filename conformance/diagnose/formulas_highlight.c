/* Wrong formulas for f_i, the halfway vector and the specular product. */
#include "conformance/diagnose/formula.h"

#include <string.h>

static void gate_always_open(const struct light_view *view)
{
    view->terms->f_i = real_exact(1);
}

static void gate_on_n_dot_h(const struct light_view *view)
{
    const struct glitmus_real n_dot_h = view->terms->n_dot_h;
    view->terms->f_i = (struct glitmus_real){n_dot_h.value > 0, n_dot_h.low > 0, n_dot_h.high > 0};
}

static void gate_is_n_dot_l(const struct light_view *view)
{
    view->terms->f_i = view->terms->n_dot_l;
}

static void gate_open_at_zero(const struct light_view *view)
{
    if (vector_dot(vector_of(view->trace->normal), vector_of(view->terms->direction)) == 0) {
        gate_always_open(view);
    }
}

static void infinite_viewer(struct probe *probe)
{
    probe->setup.local_viewer = false;
}

static void local_viewer(struct probe *probe)
{
    probe->setup.local_viewer = true;
}

static void reverse_viewer(const struct probe *probe, struct glitmus_trace *trace)
{
    (void)probe;
    vector_instead_of(trace->viewer, vector_scale(vector_of(trace->viewer), -1));
}

static void reverse_local_viewer(const struct probe *probe, struct glitmus_trace *trace)
{
    if (probe->setup.local_viewer) {
        reverse_viewer(probe, trace);
    }
}

static void reverse_infinite_viewer(const struct probe *probe, struct glitmus_trace *trace)
{
    if (!probe->setup.local_viewer) {
        reverse_viewer(probe, trace);
    }
}

static void raw_viewer(const struct probe *probe, struct glitmus_trace *trace)
{
    if (probe->setup.local_viewer) {
        vector_instead_of(trace->viewer, vector_scale(trace_position(trace), -1));
    }
}

static void scale_halfway(const struct light_view *view, double factor)
{
    const struct vector sum =
        vector_add(vector_of(view->terms->direction), 1, vector_of(view->trace->viewer));
    vector_instead_of(view->terms->halfway, vector_scale(sum, factor));
}

static void raw_halfway(const struct light_view *view)
{
    scale_halfway(view, 1);
}

static void raw_local_halfway(const struct light_view *view)
{
    if (view->probe->setup.local_viewer) {
        raw_halfway(view);
    }
}

static void averaged_halfway(const struct light_view *view)
{
    scale_halfway(view, 0.5);
}

static void halfway_is_direction(const struct light_view *view)
{
    memcpy(view->terms->halfway, view->terms->direction, sizeof view->terms->halfway);
}

static void set_n_dot_h(const struct light_view *view, double value)
{
    view->terms->n_dot_h = instead_of(view->terms->n_dot_h, value);
    view->terms->n_dot_h.low = fmax(view->terms->n_dot_h.low, 0);
}

static void reflection_vector(const struct light_view *view)
{
    const struct vector n = vector_of(view->trace->normal), l = vector_of(view->terms->direction);
    const struct vector reflected = vector_add(vector_scale(l, -1), 2 * vector_dot(n, l), n);
    set_n_dot_h(view, fmax(vector_dot(reflected, vector_of(view->trace->viewer)), 0));
}

static void absolute_n_dot_h(const struct light_view *view)
{
    set_n_dot_h(view,
                fabs(vector_dot(vector_of(view->trace->normal), vector_of(view->terms->halfway))));
}

static void capped_n_dot_h(const struct light_view *view)
{
    set_n_dot_h(view, fmin(view->terms->n_dot_h.value, 1));
}

static void no_highlight_at_zero(const struct light_view *view)
{
    if (view->material->shininess == 0) {
        view->terms->highlight = real_exact(0);
    }
}

static void zero_to_the_zero(const struct light_view *view)
{
    if (view->terms->n_dot_h.high <= 0) {
        view->terms->highlight = real_exact(0);
    } else if (view->terms->n_dot_h.low <= 0) {
        view->terms->highlight.low = 0;
    }
}

/* A driver may have a sound short cut for when both faces are dull, and a power that is not. */
static void zero_to_the_zero_on_one_face(const struct light_view *view)
{
    const struct glitmus_setup *setup = &view->probe->setup;
    if (setup->two_side && (setup->materials[GLITMUS_FRONT].shininess == 0) !=
                               (setup->materials[GLITMUS_BACK].shininess == 0)) {
        zero_to_the_zero(view);
    }
}

/* What a vertex program's LIT instruction gives when all its operands are n.L. */
static void n_dot_l_to_itself(const struct light_view *view)
{
    const struct glitmus_light *light = view->light;
    const struct glitmus_setup *setup = &view->probe->setup;
    const bool dull = setup->materials[GLITMUS_FRONT].shininess == 0 &&
                      (!setup->two_side || setup->materials[GLITMUS_BACK].shininess == 0);
    if (dull && view->probe->path != PATH_RASTER_POSITION &&
        (light_is_spot(light) || (light->position[3] != 0 && light_is_attenuated(light)))) {
        const struct glitmus_real x = view->terms->n_dot_l;
        real power = real_exact(pow(x.value, x.value));
        power = real_or(power, real_exact(pow(x.low, x.low)));
        power = real_or(power, real_exact(pow(x.high, x.high)));
        view->terms->highlight = instead_of(power, power.value);
    }
}

static void no_highlight(const struct light_view *view)
{
    view->terms->highlight = real_exact(0);
}

static void unattenuated_highlight(const struct light_view *view)
{
    const struct glitmus_light_trace *terms = view->terms;
    replace_product(view, GLITMUS_SPECULAR,
                    terms->spot.value * terms->f_i.value * terms->highlight.value);
}

static void highlight_without_cone(const struct light_view *view)
{
    const struct glitmus_light_trace *terms = view->terms;
    replace_product(view, GLITMUS_SPECULAR,
                    terms->att.value * terms->f_i.value * terms->highlight.value);
}

static void highlight_without_factors(const struct light_view *view)
{
    replace_product(view, GLITMUS_SPECULAR, view->terms->f_i.value * view->terms->highlight.value);
}

static double own_shininess(const struct probe *probe)
{
    return probe->setup.materials[probe_side(probe)].shininess;
}

static void truncate_shininess(struct probe *probe)
{
    probe_set_shininess(probe, floor(own_shininess(probe)));
}

static void shininess_at_least_one(struct probe *probe)
{
    probe_set_shininess(probe, fmax(own_shininess(probe), 1));
}

static void ignore_shininess(struct probe *probe)
{
    probe_set_shininess(probe, 1);
}

static void halve_shininess(struct probe *probe)
{
    probe_set_shininess(probe, own_shininess(probe) / 2);
}

static void double_shininess(struct probe *probe)
{
    probe_set_shininess(probe, own_shininess(probe) * 2);
}

static void specular_from_diffuse(struct glitmus_light *light)
{
    memcpy(light->specular, light->diffuse, sizeof light->specular);
}

#define VIEWER .step = GLITMUS_STEP_GEOMETRY, .replace
#define FACTOR .step = GLITMUS_STEP_FACTORS, .replace_light
#define N_DOT_H .step = GLITMUS_STEP_N_DOT_H, .replace_light
#define HIGHLIGHT .step = GLITMUS_STEP_HIGHLIGHT, .replace_light
#define PRODUCT .step = GLITMUS_STEP_PRODUCTS, .replace_light

const struct formula highlight_formulas[] = {
    {TERM_F_I, "always-open", "f_i were always 1, so a light behind the surface still shines",
     FACTOR = gate_always_open},
    {TERM_F_I, "tests-n-dot-h", "the highlight were gated on n.h rather than n.L",
     N_DOT_H = gate_on_n_dot_h},
    {TERM_F_I, "is-n-dot-l", "the highlight were multiplied by n.L", FACTOR = gate_is_n_dot_l},
    {TERM_F_I, "open-at-zero", "f_i were 1 where n.L is exactly 0", FACTOR = gate_open_at_zero},

    {TERM_HALFWAY, "local-viewer-ignored", "the viewer were always at infinity",
     .edit = infinite_viewer},
    {TERM_HALFWAY, "always-local-viewer", "the viewer were always local", .edit = local_viewer},
    {TERM_HALFWAY, "local-viewer-reversed", "the local viewer's vector pointed away from the eye",
     VIEWER = reverse_local_viewer},
    {TERM_HALFWAY, "infinite-viewer-reversed", "the infinite viewer lay on the other side",
     VIEWER = reverse_infinite_viewer},
    {TERM_HALFWAY, "viewer-not-normalised", "the vector to the eye were not normalised",
     VIEWER = raw_viewer},
    {TERM_HALFWAY, "local-not-normalised", "h were not normalised for a local viewer",
     FACTOR = raw_local_halfway},
    {TERM_HALFWAY, "not-normalised", "h were not normalised", FACTOR = raw_halfway},
    {TERM_HALFWAY, "averaged", "h were halved rather than normalised", FACTOR = averaged_halfway},
    {TERM_HALFWAY, "is-light-vector", "h were L", FACTOR = halfway_is_direction},
    {TERM_HALFWAY, "reflection-vector", "the highlight came from Phong's R.V rather than n.h",
     N_DOT_H = reflection_vector},

    {TERM_SPECULAR, "no-highlight-at-shininess-zero", "shininess 0 meant no highlight",
     HIGHLIGHT = no_highlight_at_zero},
    {TERM_SPECULAR, "zero-to-the-zero", "0^0 were 0: shininess 0 gives no highlight where n.h <= 0",
     HIGHLIGHT = zero_to_the_zero},
    {TERM_SPECULAR, "zero-to-the-zero-on-one-face",
     "0^0 were 0 on a face of shininess 0 while the other face is shiny",
     HIGHLIGHT = zero_to_the_zero_on_one_face},
    {TERM_SPECULAR, "n-dot-l-to-itself",
     "an attenuated light or a spotlight had the highlight (n.L)^(n.L) at shininess 0",
     HIGHLIGHT = n_dot_l_to_itself},
    {TERM_SPECULAR, "missing", "there were no specular product", HIGHLIGHT = no_highlight},
    {TERM_SPECULAR, "absolute-n-dot-h", "a negative n.h counted as positive",
     N_DOT_H = absolute_n_dot_h},
    {TERM_SPECULAR, "n-dot-h-capped", "n.h were capped at 1", N_DOT_H = capped_n_dot_h},
    {TERM_SPECULAR, "shininess-truncated", "the shininess were truncated to a whole number",
     .edit = truncate_shininess},
    {TERM_SPECULAR, "shininess-at-least-one", "a shininess below 1 were 1",
     .edit = shininess_at_least_one},
    {TERM_SPECULAR, "shininess-ignored", "the shininess were always 1", .edit = ignore_shininess},
    {TERM_SPECULAR, "shininess-halved", "the shininess were halved", .edit = halve_shininess},
    {TERM_SPECULAR, "shininess-doubled", "the shininess were doubled", .edit = double_shininess},
    {TERM_SPECULAR, "uses-diffuse-light", "the highlight took the light's diffuse colour",
     .edit_light = specular_from_diffuse},
    {TERM_SPECULAR, "no-att-or-spot", "the highlight were scaled by neither att nor spot",
     PRODUCT = highlight_without_factors},
    {TERM_SPECULAR, "no-att", "the highlight were not scaled by att",
     PRODUCT = unattenuated_highlight},
    {TERM_SPECULAR, "no-spot", "the highlight were not scaled by spot",
     PRODUCT = highlight_without_cone},
    {0},
};
