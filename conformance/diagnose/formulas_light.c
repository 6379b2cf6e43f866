/* Wrong formulas for att, spot and the light vector. */
#include "conformance/diagnose/formula.h"

static void swap_factors(struct glitmus_light *light, int a, int b)
{
    const double kept = light->attenuation[a];
    light->attenuation[a] = light->attenuation[b];
    light->attenuation[b] = kept;
}

static void swap_constant_linear(struct glitmus_light *light)
{
    swap_factors(light, 0, 1);
}

static void swap_constant_quadratic(struct glitmus_light *light)
{
    swap_factors(light, 0, 2);
}

static void swap_linear_quadratic(struct glitmus_light *light)
{
    swap_factors(light, 1, 2);
}

static void drop_constant(struct glitmus_light *light)
{
    light->attenuation[0] = 1;
}

static void drop_linear(struct glitmus_light *light)
{
    light->attenuation[1] = 0;
}

static void drop_quadratic(struct glitmus_light *light)
{
    light->attenuation[2] = 0;
}

static void quadratic_as_linear(struct glitmus_light *light)
{
    light->attenuation[1] += light->attenuation[2];
    light->attenuation[2] = 0;
}

static void linear_as_quadratic(struct glitmus_light *light)
{
    light->attenuation[2] += light->attenuation[1];
    light->attenuation[1] = 0;
}

static void set_positional_att(const struct light_view *view, double att)
{
    if (view->light->position[3] != 0) {
        view->terms->att = instead_of(view->terms->att, att);
    }
}

static double att_at(const struct light_view *view, double distance)
{
    const double *k = view->light->attenuation;
    return 1 / (k[0] + k[1] * distance + k[2] * distance * distance);
}

static void unit_distance(const struct light_view *view)
{
    set_positional_att(view, att_at(view, 1));
}

static void squared_distance(const struct light_view *view)
{
    set_positional_att(view, att_at(view, pow(view->terms->distance.value, 2)));
}

static void distance_to_eye(const struct light_view *view)
{
    set_positional_att(view, att_at(view, vector_length(trace_position(view->trace))));
}

static void invert_constant_only(const struct light_view *view)
{
    const double constant = view->light->attenuation[0];
    set_positional_att(view, 1 / constant + 1 / view->terms->att.value - constant);
}

static void att_not_inverted(const struct light_view *view)
{
    set_positional_att(view, 1 / view->terms->att.value);
}

static void att_capped(const struct light_view *view)
{
    set_positional_att(view, fmin(view->terms->att.value, 1));
}

static void att_squared(const struct light_view *view)
{
    set_positional_att(view, pow(view->terms->att.value, 2));
}

static void attenuate_directional(const struct light_view *view)
{
    if (view->light->position[3] == 0) {
        const double length = vector_length(vector_load(view->light->position));
        view->terms->att = instead_of(view->terms->att, att_at(view, length));
    }
}

static void directional_constant(const struct light_view *view)
{
    if (view->light->position[3] == 0) {
        view->terms->att = instead_of(view->terms->att, att_at(view, 0));
    }
}

static void drop_faint_light(const struct light_view *view)
{
    const double threshold = 0.001;
    struct glitmus_light_trace *terms = view->terms;
    if (terms->att.high * terms->spot.high < threshold) {
        terms->att = real_exact(0);
    } else if (terms->att.low * terms->spot.low < threshold) {
        terms->att.low = 0;
    }
}

static void scale_cutoff(struct glitmus_light *light, double factor)
{
    if (light_is_spot(light)) {
        light->spot_cutoff = fmin(light->spot_cutoff * factor, 90);
        light->spot_inner_cutoff *= factor;
    }
}

static void halve_cutoff(struct glitmus_light *light)
{
    scale_cutoff(light, 0.5);
}

static void double_cutoff(struct glitmus_light *light)
{
    scale_cutoff(light, 2);
}

static void open_cone_fully(struct glitmus_light *light)
{
    if (light_is_spot(light)) {
        light->spot_cutoff = 90;
    }
}

static void truncate_cutoff(struct glitmus_light *light)
{
    light->spot_cutoff = floor(light->spot_cutoff);
}

static void drop_spot_exponent(struct glitmus_light *light)
{
    light->spot_exponent = 0;
}

static void truncate_spot_exponent(struct glitmus_light *light)
{
    light->spot_exponent = floor(light->spot_exponent);
}

static void reverse_spot_direction(struct glitmus_light *light)
{
    vector_store(vector_scale(vector_load(light->spot_direction), -1), light->spot_direction);
}

static void no_directional_cone(struct glitmus_light *light)
{
    if (light->position[3] == 0) {
        light_remove_cone(light);
    }
}

static void exponent_without_cone(struct glitmus_light *light)
{
    if (!light_is_spot(light) && light->spot_exponent != 0) {
        light->spot_cutoff = 90;
    }
}

static void set_spot(const struct light_view *view, double cosine, double least_cosine)
{
    const struct glitmus_light *light = view->light;
    if (light_is_spot(light)) {
        const double spot = cosine >= least_cosine ? pow(fmax(cosine, 0), light->spot_exponent) : 0;
        view->terms->spot = real_round(real_exact(spot), 10 * (light->spot_exponent + 1));
    }
}

static void raw_spot_direction(const struct light_view *view)
{
    const double length = vector_length(vector_load(view->light->spot_direction));
    set_spot(view, view->terms->spot_cosine.value * length, cos(radians(view->light->spot_cutoff)));
}

static void cutoff_as_radians(const struct light_view *view)
{
    set_spot(view, view->terms->spot_cosine.value, cos(view->light->spot_cutoff));
}

static void undivided_vertex(const struct probe *probe, struct glitmus_trace *trace)
{
    for (int i = 0; probe->setup.local_viewer && trace->eye_position[3].value < 0 && i < 3; i++) {
        trace->viewer[i] = real_negate(trace->viewer[i]);
    }
    trace->eye_position[3] = real_exact(1);
}

static void object_vertex(const struct probe *probe, struct glitmus_trace *trace)
{
    struct probe unmoved = *probe;
    struct glitmus_trace object;
    probe_set_matrix_identity(&unmoved);
    glitmus_light_step(&unmoved.setup, &unmoved.vertex, probe->face, GLITMUS_STEP_GEOMETRY,
                       &object);
    /* w stays, as another formula may have left it. */
    memcpy(trace->eye_position, object.eye_position, 3 * sizeof *object.eye_position);
    memcpy(trace->viewer, object.viewer, sizeof object.viewer);
}

static void ignore_light_w(struct glitmus_light *light)
{
    light->position[3] = light->position[3] != 0;
}

static void directional_as_point(struct glitmus_light *light)
{
    if (light->position[3] == 0) {
        light->position[3] = 1;
        light_remove_attenuation(light);
    }
}

static void point_as_directional(struct glitmus_light *light)
{
    light->position[3] = 0;
}

static void reverse_directional(struct glitmus_light *light)
{
    if (light->position[3] == 0) {
        vector_store(vector_scale(vector_load(light->position), -1), light->position);
    }
}

static void scale_direction(const struct light_view *view, double factor)
{
    vector_instead_of(view->terms->direction,
                      vector_scale(vector_of(view->terms->direction), factor));
}

static void raw_directional(const struct light_view *view)
{
    if (view->light->position[3] == 0) {
        scale_direction(view, vector_length(vector_load(view->light->position)));
    }
}

static void raw_positional(const struct light_view *view)
{
    if (view->light->position[3] != 0) {
        scale_direction(view, view->terms->distance.value);
    }
}

static void reverse_direction(const struct light_view *view)
{
    scale_direction(view, -1);
}

static void transform_lights_again(struct probe *probe)
{
    const double *matrix = probe->setup.transform.matrix;
    for (int i = 0; i < probe->setup.light_count; i++) {
        struct glitmus_light *light = &probe->setup.lights[i];
        double moved[4] = {0};
        for (int element = 0; element < 16; element++) {
            moved[element % 4] += matrix[element] * light->position[element / 4];
        }
        light_place(light, vector_load(moved), moved[3]);
    }
}

#define FACTOR .step = GLITMUS_STEP_FACTORS, .replace_light
#define DIRECTION .step = GLITMUS_STEP_DIRECTION, .replace_light

const struct formula light_formulas[] = {
    {TERM_ATT, "ignored", "attenuation were ignored", .edit_light = light_remove_attenuation},
    {TERM_ATT, "no-constant", "the constant factor were always 1", .edit_light = drop_constant},
    {TERM_ATT, "no-linear", "the linear factor were ignored", .edit_light = drop_linear},
    {TERM_ATT, "no-quadratic", "the quadratic factor were ignored", .edit_light = drop_quadratic},
    {TERM_ATT, "constant-linear-swapped", "the constant and linear factors were swapped",
     .edit_light = swap_constant_linear},
    {TERM_ATT, "constant-quadratic-swapped", "the constant and quadratic factors were swapped",
     .edit_light = swap_constant_quadratic},
    {TERM_ATT, "linear-quadratic-swapped", "the linear and quadratic factors were swapped",
     .edit_light = swap_linear_quadratic},
    {TERM_ATT, "quadratic-as-linear", "the quadratic factor multiplied d rather than d squared",
     .edit_light = quadratic_as_linear},
    {TERM_ATT, "linear-as-quadratic", "the linear factor multiplied d squared rather than d",
     .edit_light = linear_as_quadratic},
    {TERM_ATT, "unit-distance", "the distance were always 1, as it is once L is normalised",
     FACTOR = unit_distance},
    {TERM_ATT, "squared-distance", "the squared distance were taken for the distance",
     FACTOR = squared_distance},
    {TERM_ATT, "eye-distance", "the distance were measured to the eye rather than the light",
     FACTOR = distance_to_eye},
    {TERM_ATT, "only-constant-inverted", "att were 1/k0 + k1 d + k2 d^2, without the brackets",
     FACTOR = invert_constant_only},
    {TERM_ATT, "not-inverted", "att were k0 + k1 d + k2 d^2 rather than its reciprocal",
     FACTOR = att_not_inverted},
    {TERM_ATT, "capped", "att were capped at 1", FACTOR = att_capped},
    {TERM_ATT, "applied-twice", "att were applied twice", FACTOR = att_squared},
    {TERM_ATT, "directional-attenuated", "directional lights were attenuated too",
     FACTOR = attenuate_directional},
    {TERM_ATT, "directional-constant", "directional lights were divided by the constant factor",
     FACTOR = directional_constant},
    {TERM_ATT, "faint-light-dropped",
     "a light were dropped, however bright, once att x spot is below 0.001",
     FACTOR = drop_faint_light},

    {TERM_SPOT, "ignored", "the spot factor were always 1", .edit_light = light_remove_cone},
    {TERM_SPOT, "directional-ignored", "directional lights had no cone",
     .edit_light = no_directional_cone},
    {TERM_SPOT, "direction-not-normalised", "the spot direction were not normalised",
     FACTOR = raw_spot_direction},
    {TERM_SPOT, "direction-reversed", "the spot direction were reversed",
     .edit_light = reverse_spot_direction},
    {TERM_SPOT, "cutoff-in-radians", "the cutoff in degrees were taken for radians",
     FACTOR = cutoff_as_radians},
    {TERM_SPOT, "cutoff-halved", "the cone were half as wide", .edit_light = halve_cutoff},
    {TERM_SPOT, "cutoff-doubled", "the cone were twice as wide", .edit_light = double_cutoff},
    {TERM_SPOT, "cutoff-ignored", "the cutoff were always 90 degrees",
     .edit_light = open_cone_fully},
    {TERM_SPOT, "cutoff-truncated", "the cutoff were truncated to whole degrees",
     .edit_light = truncate_cutoff},
    {TERM_SPOT, "exponent-ignored", "the spot exponent were always 0",
     .edit_light = drop_spot_exponent},
    {TERM_SPOT, "exponent-truncated", "the spot exponent were truncated to a whole number",
     .edit_light = truncate_spot_exponent},
    {TERM_SPOT, "exponent-without-cone", "the spot exponent applied at a cutoff of 180 too",
     .edit_light = exponent_without_cone},

    {TERM_LIGHT_VECTOR, "object-vertex",
     "the vertex stayed in object coordinates, while the lights are in eye coordinates",
     .step = GLITMUS_STEP_GEOMETRY, .replace = object_vertex},
    {TERM_LIGHT_VECTOR, "vertex-w-ignored", "the vertex were not divided by its w",
     .step = GLITMUS_STEP_GEOMETRY, .replace = undivided_vertex},
    {TERM_LIGHT_VECTOR, "light-w-ignored", "a positional light were not divided by its w",
     .edit_light = ignore_light_w},
    {TERM_LIGHT_VECTOR, "directional-not-normalised",
     "a directional light's vector were not normalised", DIRECTION = raw_directional},
    {TERM_LIGHT_VECTOR, "positional-not-normalised",
     "the vector to a positional light were not normalised", DIRECTION = raw_positional},
    {TERM_LIGHT_VECTOR, "directional-reversed", "a directional light's vector were reversed",
     .edit_light = reverse_directional},
    {TERM_LIGHT_VECTOR, "reversed", "L pointed from the light to the vertex",
     DIRECTION = reverse_direction},
    {TERM_LIGHT_VECTOR, "directional-as-point", "a directional light were a point",
     .edit_light = directional_as_point},
    {TERM_LIGHT_VECTOR, "point-as-directional", "every light were directional",
     .edit_light = point_as_directional},
    {TERM_LIGHT_VECTOR, "transformed-when-drawing",
     "the light's position were transformed by the matrix in force when drawing",
     .edit = transform_lights_again},
    {0},
};
