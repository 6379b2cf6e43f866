/*
 * Takes features out of the subject in ways that leave the specification's colour as it is. The
 * driver is compared with itself, so a feature that it gets wrong shows through any other fault.
 */
#include "conformance/diagnose/inquiry.h"

/* Each returns false, changing nothing, if the probe lacks the feature. */
typedef bool rewrite(struct probe *probe, struct part *part);

static bool turn_off(bool *flag)
{
    const bool was_on = *flag;
    *flag = false;
    return was_on;
}

static struct glitmus_light *light_of(struct probe *probe, const struct part *part)
{
    return part->light == NO_LIGHT ? NULL : &probe->setup.lights[part->light];
}

static void trace_geometry(const struct probe *probe, struct glitmus_trace *trace)
{
    glitmus_light_step(&probe->setup, &probe->vertex, probe->face, GLITMUS_STEP_GEOMETRY, trace);
}

static bool use_best_target(struct probe *probe, struct part *part)
{
    (void)part;
    return turn_off(&probe->rgba8);
}

static bool draw_it(struct probe *probe, struct part *part)
{
    (void)part;
    const bool was_drawn = probe->path == PATH_DRAW;
    probe->path = PATH_DRAW;
    return !was_drawn;
}

static bool disable_other_lights(struct probe *probe, struct part *part)
{
    bool changed = false;
    for (int i = 0; i < probe->setup.light_count; i++) {
        changed |= i != part->light && turn_off(&probe->setup.lights[i].enabled);
    }
    return changed;
}

static bool move_to_light_zero(struct probe *probe, struct part *part)
{
    if (part->light <= 0) {
        return false;
    }
    const struct glitmus_light first = probe->setup.lights[0];
    probe->setup.lights[0] = probe->setup.lights[part->light];
    probe->setup.lights[part->light] = first;
    part->light = 0;
    return true;
}

static bool show_front(struct probe *probe, struct part *part)
{
    (void)part;
    if (probe->face == GLITMUS_FRONT) {
        return false;
    }
    if (probe->setup.two_side) {
        probe->setup.materials[GLITMUS_FRONT] = probe->setup.materials[GLITMUS_BACK];
        vector_store(vector_scale(vector_load(probe->vertex.normal), -1), probe->vertex.normal);
    }
    probe->face = GLITMUS_FRONT;
    return true;
}

static bool light_one_side(struct probe *probe, struct part *part)
{
    (void)part;
    if (probe->face == GLITMUS_BACK) {
        return false;
    }
    probe->setup.materials[GLITMUS_BACK] = probe->setup.materials[GLITMUS_FRONT];
    return turn_off(&probe->setup.two_side);
}

static bool draw_point(struct probe *probe, struct part *part)
{
    (void)part;
    return probe->face == GLITMUS_FRONT && turn_off(&probe->polygon);
}

static bool use_single_color(struct probe *probe, struct part *part)
{
    (void)part;
    /* Direct3D has no single colour: there the switch turns the highlight off. */
    return probe->setup.model == GLITMUS_MODEL_GL && turn_off(&probe->setup.separate_specular);
}

static bool clamp_it(struct probe *probe, struct part *part)
{
    (void)part;
    const bool was_clamped = probe->setup.clamp;
    probe->setup.clamp = true;
    return !was_clamped;
}

static bool divide_by_w(double position[4])
{
    if (position[3] == 0 || position[3] == 1) {
        return false;
    }
    vector_store(vector_scale(vector_load(position), 1 / position[3]), position);
    position[3] = 1;
    return true;
}

static bool divide_vertex(struct probe *probe, struct part *part)
{
    (void)part;
    return divide_by_w(probe->vertex.position);
}

static bool scale_normal_beforehand(struct probe *probe, bool *scaling)
{
    if (!*scaling) {
        return false;
    }
    struct glitmus_trace trace;
    trace_geometry(probe, &trace);
    *scaling = false;
    if (!probe->setup.normalize) {
        probe_set_normal(probe, vector_of(trace.normal));
    }
    return true;
}

static bool normalize_beforehand(struct probe *probe, struct part *part)
{
    (void)part;
    return scale_normal_beforehand(probe, &probe->setup.normalize);
}

static bool rescale_beforehand(struct probe *probe, struct part *part)
{
    (void)part;
    return scale_normal_beforehand(probe, &probe->setup.rescale_normal);
}

static bool transform_beforehand(struct probe *probe, struct part *part)
{
    (void)part;
    if (probe->setup.transform.identity) {
        return false;
    }
    struct glitmus_trace trace;
    trace_geometry(probe, &trace);
    const double length =
        probe->setup.normalize ? vector_length(vector_load(probe->vertex.normal)) : 1;
    for (int i = 0; i < RGBA; i++) {
        probe->vertex.position[i] = trace.eye_position[i].value;
    }
    probe_set_matrix_identity(probe);
    probe_set_normal(probe, vector_scale(vector_of(trace.normal), length));
    return true;
}

static bool divide_light(struct probe *probe, struct part *part)
{
    struct glitmus_light *light = light_of(probe, part);
    return light && divide_by_w(light->position);
}

static bool make_unit(double values[3])
{
    const struct vector vector = vector_load(values);
    if (vector_is_unit(vector) || vector_length(vector) == 0) {
        return false;
    }
    vector_store(vector_unit(vector), values);
    return true;
}

static bool shorten_directional(struct probe *probe, struct part *part)
{
    struct glitmus_light *light = light_of(probe, part);
    return light && light->position[3] == 0 && make_unit(light->position);
}

static bool shorten_spot_direction(struct probe *probe, struct part *part)
{
    struct glitmus_light *light = light_of(probe, part);
    return light && light_is_spot(light) && make_unit(light->spot_direction);
}

static bool remove_idle_viewer(struct probe *probe, struct part *part)
{
    return part->property != GLITMUS_SPECULAR && turn_off(&probe->setup.local_viewer);
}

/* Moves whatever `remove` takes from att x spot into the colours. */
static void fold_factor(struct probe *probe, struct part part,
                        void (*remove)(struct glitmus_light *light), bool att)
{
    struct glitmus_trace trace;
    probe_trace(probe, &trace);
    const struct glitmus_light_trace *terms = trace_light(&trace, part.light);
    const double factor = att ? terms->att.value : terms->spot.value;
    remove(&probe->setup.lights[part.light]);
    probe_scale_part(probe, part, (const double[]){factor, factor, factor});
}

static bool fold_attenuation(struct probe *probe, struct part *part)
{
    const struct glitmus_light *light = light_of(probe, part);
    const bool has_range =
        light && probe->setup.model == GLITMUS_MODEL_D3D9 && light->position[3] != 0;
    if (!light || !(has_range || light_is_attenuated(light))) {
        return false;
    }
    fold_factor(probe, *part, light_remove_attenuation, true);
    return true;
}

static bool fold_cone(struct probe *probe, struct part *part)
{
    const struct glitmus_light *light = light_of(probe, part);
    if (!light || !(light_is_spot(light) || light->spot_exponent != 0)) {
        return false;
    }
    fold_factor(probe, *part, light_remove_cone, false);
    return true;
}

static const struct simplification {
    enum condition condition;
    bool needs_isolation;
    rewrite *apply;
} simplifications[] = {
    {CONDITION_RGBA8, false, use_best_target},
    {CONDITION_PATH, false, draw_it},
    {CONDITION_OTHER_LIGHTS, true, disable_other_lights},
    {CONDITION_LIGHT_INDEX, true, move_to_light_zero},
    {CONDITION_BACK_FACE, false, show_front},
    {CONDITION_TWO_SIDE, false, light_one_side},
    {CONDITION_POLYGON, false, draw_point},
    {CONDITION_SEPARATE_SPECULAR, false, use_single_color},
    {CONDITION_UNCLAMPED, false, clamp_it},
    {CONDITION_NORMALIZE, false, normalize_beforehand},
    {CONDITION_RESCALE, false, rescale_beforehand},
    {CONDITION_MATRIX, false, transform_beforehand},
    {CONDITION_VERTEX_W, false, divide_vertex},
    {CONDITION_LIGHT_W, true, divide_light},
    {CONDITION_LIGHT_LENGTH, true, shorten_directional},
    {CONDITION_SPOT_LENGTH, true, shorten_spot_direction},
    {CONDITION_LOCAL_VIEWER, true, remove_idle_viewer},
    {CONDITION_ATTENUATION, true, fold_attenuation},
    {CONDITION_CONE, true, fold_cone},
};

/* The two factors are usually the fault, so they stay out of the attempt to do all at once. */
static const size_t first_factor = COUNT_OF(simplifications) - 2;

static inquiry_step read_one;

static void reset_trial(struct inquiry *inquiry)
{
    inquiry->trial = inquiry->subject;
    inquiry->trial_part = inquiry->part;
}

static bool apply(struct inquiry *inquiry, size_t index)
{
    return (inquiry->isolated || !simplifications[index].needs_isolation) &&
           simplifications[index].apply(&inquiry->trial, &inquiry->trial_part);
}

/* Takes the trial as the subject if the driver makes the same mistake in it. */
static bool adopt_trial(struct inquiry *inquiry)
{
    const struct answer *answer = &inquiry->answers[0];
    if (!answer_wrong(inquiry, answer) || answers_differ(inquiry, answer, &inquiry->answer)) {
        reset_trial(inquiry);
        return false;
    }
    inquiry->subject = inquiry->trial;
    inquiry->part = inquiry->trial_part;
    inquiry->answer = *answer;
    return true;
}

static void ask_one(struct inquiry *inquiry)
{
    for (; inquiry->cursor < COUNT_OF(simplifications); inquiry->cursor++) {
        if (apply(inquiry, inquiry->cursor)) {
            inquiry_ask(inquiry, 0, &inquiry->trial);
            inquiry->next = read_one;
            return;
        }
    }
    if (inquiry_needs(inquiry, CONDITION_PATH)) {
        inquiry->cause.path = inquiry->subject.path;
    }
    descend_to_term(inquiry);
}

static void read_one(struct inquiry *inquiry)
{
    const uint64_t condition = CONDITION_BIT(simplifications[inquiry->cursor++].condition);
    if (!adopt_trial(inquiry) && !inquiry->answers[0].sample.undefined) {
        inquiry->cause.conditions |= condition;
        inquiry->decisive |= answer_wrong(inquiry, &inquiry->answers[0]) ? condition : 0;
    }
    ask_one(inquiry);
}

static void read_all(struct inquiry *inquiry)
{
    inquiry->cursor = adopt_trial(inquiry) ? first_factor : 0;
    ask_one(inquiry);
}

void simplify_subject(struct inquiry *inquiry)
{
    size_t applied = 0;
    reset_trial(inquiry);
    for (size_t i = 0; i < first_factor; i++) {
        applied += apply(inquiry, i);
    }
    if (applied > 1) {
        inquiry_ask(inquiry, 0, &inquiry->trial);
        inquiry->next = read_all;
    } else {
        reset_trial(inquiry);
        inquiry->cursor = 0;
        ask_one(inquiry);
    }
}
