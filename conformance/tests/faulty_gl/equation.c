/* The colour products, and their sum over the lights. */
#include "conformance/tests/faulty_gl/equation.h"

#include <math.h>

#include "conformance/tests/faulty_gl/real.h"

static const struct vec none = {{0}};

/* The lights that take part in the sum. */
struct selection {
    int count, indices[LIGHT_COUNT];
};

static struct selection select_lights(void)
{
    const bool *enabled = gl->derived.enabled;
    struct selection selection = {0};
    for (int i = 0; i < LIGHT_COUNT; i++) {
        if ((PLANTED(light_sum_first_only) && selection.count == 1) ||
            (PLANTED(light_sum_four) && selection.count == 4) ||
            (PLANTED(light_sum_no_light7) && i == 7) ||
            (PLANTED(light_sum_stops_at_gap) && selection.count > 0 && !enabled[i])) {
            break;
        }
        if (PLANTED(light_sum_skips_black) && vec_length(gl->derived.lights[i].diffuse) == 0) {
            continue;
        }
        if (enabled[i]) {
            selection.indices[selection.count++] = i;
        }
    }
    if (PLANTED(light_sum_light0_always) && selection.count > 0 && !enabled[0]) {
        selection.indices[selection.count++] = 0;
    }
    return selection;
}

static struct vec emission(const struct material *material, int light_count)
{
    if (PLANTED(emission_dropped) || (PLANTED(emission_needs_light) && light_count == 0)) {
        return none;
    }
    if (PLANTED(emission_per_light) && light_count > 1) {
        return vec_scale(material->emission, (float)light_count);
    }
    if (PLANTED(emission_times_alpha)) {
        return vec_scale(material->emission, material->emission.v[3]);
    }
    if (PLANTED(emission_clamped)) {
        return vec_saturate(material->emission);
    }
    return vec_scale(material->emission, PLANTED(emission_bias) ? 0.996F : 1);
}

static struct vec scene_ambient(const struct material *material)
{
    struct vec scene = gl->state.lighting.scene_ambient;
    if (PLANTED(scene_ambient_red)) {
        scene.v[1] = scene.v[2] = 0;
    }
    if (PLANTED(scene_ambient_8_bit)) {
        scene = vec_round(scene, 255);
    }
    if (PLANTED(scene_ambient_twice) && gl->state.lighting.on.color_material) {
        scene = vec_multiply(scene, scene);
    }
    if (PLANTED(scene_ambient_no_material)) {
        return scene;
    }
    return vec_multiply(scene,
                        PLANTED(scene_ambient_diffuse) ? material->diffuse : material->ambient);
}

static struct vec ambient(const struct material *material, int index, struct factors factors)
{
    const struct vec light = gl->derived.lights[index].ambient;
    struct vec color =
        PLANTED(ambient_no_material) ? light : vec_multiply(material->ambient, light);
    if (PLANTED(ambient_dropped) || (PLANTED(ambient_gated) && factors.n_dot_l < 0)) {
        return none;
    }
    if (PLANTED(ambient_not_directional) && gl->derived.lights[index].position.v[3] == 0) {
        return none;
    }
    if (PLANTED(ambient_bias)) {
        color.v[2] *= 1.005F;
    }
    if (PLANTED(ambient_unattenuated)) {
        return color;
    }
    return vec_scale(color,
                     multiply(factors.att, PLANTED(ambient_outside_cone) ? 1 : factors.spot));
}

static float lambert(float n_dot_l)
{
    if (PLANTED(diffuse_wrapped)) {
        n_dot_l = (n_dot_l + 1) / 2;
    }
    if (PLANTED(diffuse_absolute)) {
        n_dot_l = fabsf(n_dot_l);
    }
    if (PLANTED(diffuse_gamma)) {
        n_dot_l = powf(fmaxf(n_dot_l, 0), 1.02F);
    }
    if (PLANTED(diffuse_capped)) {
        n_dot_l = fminf(n_dot_l, 1);
    }
    if (PLANTED(diffuse_threshold) && n_dot_l < 0.01F) {
        return 0;
    }
    return PLANTED(diffuse_negative) ? n_dot_l : fmaxf(n_dot_l, 0);
}

static struct vec diffuse(const struct material *material, int index, struct factors factors)
{
    struct vec light = gl->derived.lights[index].diffuse;
    if (PLANTED(diffuse_light_clamped)) {
        light = vec_saturate(light);
    }
    if (PLANTED(diffuse_light3_bgr) && index == 3) {
        light = (struct vec){{light.v[2], light.v[1], light.v[0]}};
    }
    if (PLANTED(diffuse_bias)) {
        light = vec_scale(light, 1.003F);
    }
    return vec_scale(vec_multiply(material->diffuse, light),
                     multiply(multiply(factors.att, factors.spot), lambert(factors.n_dot_l)));
}

static float highlight(float n_dot_h, float shininess)
{
    n_dot_h = fmaxf(n_dot_h, 0);
    if ((PLANTED(specular_none_at_zero) && shininess == 0) ||
        (PLANTED(specular_zero_power) && n_dot_h == 0)) {
        return 0;
    }
    if (PLANTED(specular_exponent_integer)) {
        shininess = floorf(shininess);
    }
    if (PLANTED(specular_exponent_capped)) {
        shininess = fminf(shininess, 100);
    }
    if (PLANTED(specular_table)) {
        n_dot_h = roundf(n_dot_h * 255) / 255;
    }
    if (PLANTED(specular_schlick) && shininess > 0) {
        return n_dot_h / (shininess - shininess * n_dot_h + n_dot_h);
    }
    if (PLANTED(precision_table) && n_dot_h < 1) {
        const float entry = floorf(n_dot_h * 255);
        const float below = power(entry / 255, shininess);
        return below + (n_dot_h * 255 - entry) * (power((entry + 1) / 255, shininess) - below);
    }
    return power(n_dot_h, shininess);
}

static struct vec specular(const struct material *material, int index, struct factors factors)
{
    const struct light *source = &gl->derived.lights[index];
    struct vec light = PLANTED(specular_light_diffuse) ? source->diffuse : source->specular;
    if (PLANTED(specular_bias)) {
        light = vec_scale(light, 0.995F);
    }
    struct vec surface = material->specular;
    if (PLANTED(specular_grey)) {
        surface.v[1] = surface.v[2] = surface.v[0];
    }
    const float reach = multiply(PLANTED(specular_unattenuated) ? 1 : factors.att, factors.spot);
    const struct vec color = vec_scale(vec_multiply(surface, light), multiply(reach, factors.f_i));
    /* A long normal can make the power overflow, which must not spoil a black highlight. */
    if (color.v[0] == 0 && color.v[1] == 0 && color.v[2] == 0) {
        return none;
    }
    return vec_scale(color, highlight(factors.n_dot_h, material->shininess));
}

static float alpha(const struct material *material, const struct selection *lights, bool separate)
{
    float value = material->diffuse.v[3];
    if (PLANTED(alpha_one) || (PLANTED(alpha_one_separate) && separate)) {
        return 1;
    }
    if (PLANTED(alpha_summed)) {
        value += material->emission.v[3] + material->ambient.v[3];
    }
    if (PLANTED(alpha_ambient)) {
        value = material->ambient.v[3];
    }
    for (int i = 0; PLANTED(alpha_times_light) && i < lights->count; i++) {
        value *= gl->derived.lights[lights->indices[i]].diffuse.v[3];
    }
    return PLANTED(alpha_8_bit) ? roundf(value * 255) / 255 : value;
}

static struct vec accumulate(struct vec sum, struct vec term, bool first)
{
    if (PLANTED(light_sum_maximum) && !first) {
        return (struct vec){
            {fmaxf(sum.v[0], term.v[0]), fmaxf(sum.v[1], term.v[1]), fmaxf(sum.v[2], term.v[2])}};
    }
    sum = vec_add(sum, term);
    return PLANTED(clamp_each_light) ? vec_saturate(sum) : sum;
}

struct colors light_surface(const struct surface *surface)
{
    const struct material *material = &surface->material;
    const struct selection lights = select_lights();
    const bool separate = gl->state.lighting.color_control == GL_SEPARATE_SPECULAR_COLOR;
    const bool apart =
        separate || (PLANTED(color_sum_after_texture) && real.IsEnabled(GL_TEXTURE_2D));
    struct colors sum = {none, none};
    for (int i = 0; i < lights.count; i++) {
        const int index = lights.indices[i];
        struct factors factors = light_factors(surface, index);
        if (PLANTED(halfway_first_light)) {
            factors.n_dot_h = light_factors(surface, lights.indices[0]).n_dot_h;
        }
        const struct vec shine = specular(material, index, factors);
        struct vec term =
            vec_add(ambient(material, index, factors), diffuse(material, index, factors));
        if (!apart || PLANTED(color_sum_twice)) {
            term = vec_add(term, shine);
        }
        sum.primary = accumulate(sum.primary, term, i == 0);
        sum.secondary = accumulate(sum.secondary, apart ? shine : none, i == 0);
    }
    if (PLANTED(light_sum_averaged) && lights.count > 0) {
        sum.primary = vec_divide(sum.primary, (float)lights.count);
    }
    sum.primary =
        vec_add(vec_add(emission(material, lights.count), scene_ambient(material)), sum.primary);
    sum.primary.v[3] = alpha(material, &lights, separate);
    sum.secondary.v[3] = 1;
    return sum;
}
