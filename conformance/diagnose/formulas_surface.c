/* Wrong formulas for the normal, and for the diffuse, ambient and emitted colours. */
#include "conformance/diagnose/formula.h"

#include "conformance/judge/judge.h"

static void never_normalize(struct probe *probe)
{
    probe->setup.normalize = false;
}

static void always_normalize(struct probe *probe)
{
    probe->setup.normalize = true;
}

static void never_rescale(struct probe *probe)
{
    probe->setup.rescale_normal = false;
}

static void never_scale(struct probe *probe)
{
    never_normalize(probe);
    never_rescale(probe);
}

static void reverse_normal(struct probe *probe)
{
    vector_store(vector_scale(vector_load(probe->vertex.normal), -1), probe->vertex.normal);
}

static void set_eye_normal(const struct probe *probe, struct glitmus_trace *trace,
                           struct vector normal)
{
    if (probe->setup.normalize) {
        normal = vector_unit(normal);
    }
    vector_instead_of(trace->normal, vector_scale(normal, trace->face == GLITMUS_BACK ? -1 : 1));
}

static void untransformed_normal(const struct probe *probe, struct glitmus_trace *trace)
{
    set_eye_normal(probe, trace, vector_load(probe->vertex.normal));
}

static void normal_by_matrix(const struct probe *probe, struct glitmus_trace *trace)
{
    struct vector normal = {0, 0, 0};
    for (size_t column = 0; column < 3; column++) {
        normal = vector_add(normal, probe->vertex.normal[column],
                            vector_load(probe->setup.transform.matrix + 4 * column));
    }
    set_eye_normal(probe, trace, normal);
}

static void normal_by_inverse(const struct probe *probe, struct glitmus_trace *trace)
{
    if (probe->setup.transform.identity) {
        return;
    }
    struct vector normal = {0, 0, 0};
    for (size_t column = 0; column < 3; column++) {
        normal = vector_add(normal, probe->vertex.normal[column],
                            vector_of(probe->setup.transform.upper_inverse + 3 * column));
    }
    set_eye_normal(probe, trace, normal);
}

static double signed_n_dot_l(const struct light_view *view)
{
    return vector_dot(vector_of(view->trace->normal), vector_of(view->terms->direction));
}

static double att_and_spot(const struct light_view *view)
{
    return view->terms->att.value * view->terms->spot.value;
}

static void set_diffuse_cosine(const struct light_view *view, double cosine)
{
    replace_product(view, GLITMUS_DIFFUSE, att_and_spot(view) * cosine);
}

static void negative_diffuse(const struct light_view *view)
{
    set_diffuse_cosine(view, signed_n_dot_l(view));
}

static void absolute_diffuse(const struct light_view *view)
{
    set_diffuse_cosine(view, fabs(signed_n_dot_l(view)));
}

static void capped_diffuse(const struct light_view *view)
{
    set_diffuse_cosine(view, fmin(view->terms->n_dot_l.value, 1));
}

static void squared_diffuse(const struct light_view *view)
{
    set_diffuse_cosine(view, pow(view->terms->n_dot_l.value, 2));
}

static void four_component_dot(const struct light_view *view)
{
    set_diffuse_cosine(view, fmax(signed_n_dot_l(view) + 1, 0));
}

static void diffuse_without_att(const struct light_view *view)
{
    replace_product(view, GLITMUS_DIFFUSE, view->terms->spot.value * view->terms->n_dot_l.value);
}

static void ambient_without_factors(const struct light_view *view)
{
    replace_product(view, GLITMUS_AMBIENT, 1);
}

static void ambient_without_att(const struct light_view *view)
{
    replace_product(view, GLITMUS_AMBIENT, view->terms->spot.value);
}

static void ambient_without_spot(const struct light_view *view)
{
    replace_product(view, GLITMUS_AMBIENT, view->terms->att.value);
}

static void gated_ambient(const struct light_view *view)
{
    replace_product(view, GLITMUS_AMBIENT, att_and_spot(view) * view->terms->f_i.value);
}

static void no_ambient(const struct light_view *view)
{
    replace_product(view, GLITMUS_AMBIENT, 0);
}

static void clamp_color(double color[3])
{
    for (int c = 0; c < RGB; c++) {
        color[c] = fmin(fmax(color[c], 0), 1);
    }
}

static void clamp_light_colors(struct glitmus_light *light)
{
    clamp_color(light->ambient);
    clamp_color(light->diffuse);
    clamp_color(light->specular);
}

static void clamp_material_colors(struct probe *probe)
{
    for (enum glitmus_property property = 0; property < GLITMUS_PROPERTY_COUNT; property++) {
        clamp_color(probe->setup.materials[GLITMUS_FRONT].colors[property]);
        clamp_color(probe->setup.materials[GLITMUS_BACK].colors[property]);
    }
}

static void clamp_emission(struct probe *probe)
{
    clamp_color(probe->setup.materials[GLITMUS_FRONT].colors[GLITMUS_EMISSION]);
    clamp_color(probe->setup.materials[GLITMUS_BACK].colors[GLITMUS_EMISSION]);
}

static void scale_color(struct glitmus_real color[3], double factor)
{
    vector_instead_of(color, vector_scale(vector_of(color), factor));
}

static void no_scene_ambient(const struct probe *probe, struct glitmus_trace *trace)
{
    (void)probe;
    scale_color(trace->scene_ambient, 0);
}

static void scene_ambient_per_light(const struct probe *probe, struct glitmus_trace *trace)
{
    (void)probe;
    scale_color(trace->scene_ambient, trace->light_count);
}

static void scene_ambient_alone(const struct probe *probe, struct glitmus_trace *trace)
{
    vector_instead_of(trace->scene_ambient, vector_load(probe->setup.scene_ambient));
}

static void red_scene_ambient(struct probe *probe)
{
    probe->setup.scene_ambient[1] = probe->setup.scene_ambient[2] = 0;
}

static void squared_scene_ambient(struct probe *probe)
{
    for (int c = 0; c < RGB; c++) {
        probe->setup.scene_ambient[c] *= probe->setup.scene_ambient[c];
    }
}

static void no_emission(const struct probe *probe, struct glitmus_trace *trace)
{
    (void)probe;
    scale_color(trace->emission, 0);
}

static void emission_per_light(const struct probe *probe, struct glitmus_trace *trace)
{
    (void)probe;
    scale_color(trace->emission, trace->light_count);
}

#define NORMAL .step = GLITMUS_STEP_GEOMETRY, .replace
#define PRODUCT .step = GLITMUS_STEP_PRODUCTS, .replace_light
#define BASE .step = GLITMUS_STEP_PRODUCTS, .replace

const struct formula surface_formulas[] = {
    {TERM_NORMAL, "normalize-ignored", "normals were never normalised", .edit = never_normalize},
    {TERM_NORMAL, "always-normalised", "normals were always normalised", .edit = always_normalize},
    {TERM_NORMAL, "rescale-ignored", "normals were never rescaled", .edit = never_rescale},
    {TERM_NORMAL, "length-kept", "normals were neither normalised nor rescaled",
     .edit = never_scale},
    {TERM_NORMAL, "reversed", "the normal were reversed", .edit = reverse_normal},
    {TERM_NORMAL, "not-transformed", "the normal stayed in object coordinates",
     NORMAL = untransformed_normal},
    {TERM_NORMAL, "by-model-view",
     "the normal went through the model-view matrix rather than its inverse transpose",
     NORMAL = normal_by_matrix},
    {TERM_NORMAL, "by-inverse", "the normal went through the inverse matrix, not transposed",
     NORMAL = normal_by_inverse},

    {TERM_DIFFUSE, "negative", "a negative n.L were not clamped to 0", PRODUCT = negative_diffuse},
    {TERM_DIFFUSE, "absolute", "a negative n.L counted as positive", PRODUCT = absolute_diffuse},
    {TERM_DIFFUSE, "capped", "n.L were capped at 1", PRODUCT = capped_diffuse},
    {TERM_DIFFUSE, "squared", "n.L were squared", PRODUCT = squared_diffuse},
    {TERM_DIFFUSE, "plus-one", "n.L had a fourth component that adds 1",
     PRODUCT = four_component_dot},
    {TERM_DIFFUSE, "no-att", "the diffuse product were not scaled by att",
     PRODUCT = diffuse_without_att},

    {TERM_AMBIENT, "missing", "lights had no ambient product", PRODUCT = no_ambient},
    {TERM_AMBIENT, "no-att-or-spot",
     "a light's ambient product were scaled by neither att nor spot",
     PRODUCT = ambient_without_factors},
    {TERM_AMBIENT, "no-att", "a light's ambient product were not scaled by att",
     PRODUCT = ambient_without_att},
    {TERM_AMBIENT, "no-spot", "a light's ambient product were not scaled by spot",
     PRODUCT = ambient_without_spot},
    {TERM_AMBIENT, "gated", "a light behind the surface gave no ambient light",
     PRODUCT = gated_ambient},

    {TERM_CLAMP, "light-colors", "the lights' colours were clamped to [0, 1] when set",
     .edit_light = clamp_light_colors},
    {TERM_CLAMP, "material-colors", "the material's colours were clamped to [0, 1] when set",
     .edit = clamp_material_colors},

    {TERM_SCENE_AMBIENT, "missing", "there were no scene ambient product", BASE = no_scene_ambient},
    {TERM_SCENE_AMBIENT, "per-light", "the scene ambient product were added once for each light",
     BASE = scene_ambient_per_light},
    {TERM_SCENE_AMBIENT, "no-material", "the scene ambient were not multiplied by the material's",
     BASE = scene_ambient_alone},
    {TERM_SCENE_AMBIENT, "red-only", "only the red part of the scene ambient were kept",
     .edit = red_scene_ambient},
    {TERM_SCENE_AMBIENT, "squared", "the scene ambient were multiplied in twice",
     .edit = squared_scene_ambient},

    {TERM_EMISSION, "missing", "there were no emission", BASE = no_emission},
    {TERM_EMISSION, "clamped", "the emission were clamped to [0, 1] before it is added",
     .edit = clamp_emission},
    {TERM_EMISSION, "per-light", "the emission were added once for each light",
     BASE = emission_per_light},
    {0},
};
