/* Finds the term behind a vertex that is lit wrongly even when its state is set afresh. */
#include "conformance/diagnose/attribute/inquiry.h"

#include "conformance/util/memory.h"

/* Each simplification does without one step of the equation, and keeps the colour that is due. */

static bool give_finished_normal(struct probe *probe, const struct glitmus_trace *trace)
{
    const bool had = probe->setup.normalize || probe->setup.rescale_normal;
    probe->setup.normalize = probe->setup.rescale_normal = false;
    probe_set_normal(probe, vector_of(trace->normal));
    return had;
}

static bool fold_in_spot(struct probe *probe, const struct glitmus_trace *trace)
{
    bool had = false;
    for (int i = 0; i < trace->light_count; i++) {
        struct glitmus_light *light = &probe->setup.lights[trace->lights[i].index];
        had |= light_is_spot(light);
        light_scale_colors(light, trace->lights[i].spot.value);
        light_remove_cone(light);
    }
    return had;
}

static bool fold_in_att(struct probe *probe, const struct glitmus_trace *trace)
{
    bool had = false;
    for (int i = 0; i < trace->light_count; i++) {
        struct glitmus_light *light = &probe->setup.lights[trace->lights[i].index];
        had |= light_is_attenuated(light);
        light_scale_colors(light, trace->lights[i].att.value);
        light_remove_attenuation(light);
    }
    return had;
}

static bool give_finished_direction(struct probe *probe, const struct glitmus_trace *trace)
{
    bool had = false;
    fold_in_spot(probe, trace);
    fold_in_att(probe, trace);
    for (int i = 0; i < trace->light_count; i++) {
        struct glitmus_light *light = &probe->setup.lights[trace->lights[i].index];
        had |= light->position[3] != 0;
        light_place(light, vector_of(trace->lights[i].direction), 0);
    }
    return had;
}

static struct vector reflect(struct vector v, struct vector mirror)
{
    return vector_add(v, -2 * vector_dot(v, mirror), mirror);
}

/* The mirror that takes the local viewer to the infinite one keeps every dot product. */
static bool give_finished_viewer(struct probe *probe, const struct glitmus_trace *trace)
{
    const struct vector step =
        vector_add(vector_of(trace->viewer), -1, infinite_viewer_of(probe->setup.model));
    const struct vector mirror = vector_length(step) > 0 ? vector_unit(step) : step;
    const bool had = probe->setup.local_viewer;
    give_finished_direction(probe, trace);
    probe->setup.local_viewer = probe->setup.normalize = probe->setup.rescale_normal = false;
    probe_set_normal(probe, reflect(vector_of(trace->normal), mirror));
    for (int i = 0; i < trace->light_count; i++) {
        light_place(&probe->setup.lights[trace->lights[i].index],
                    reflect(vector_of(trace->lights[i].direction), mirror), 0);
    }
    return had;
}

static bool light_one_side(struct probe *probe, const struct glitmus_trace *trace)
{
    const bool had = probe->setup.two_side;
    probe->setup.two_side = false;
    if (trace->face == GLITMUS_BACK) {
        probe->setup.materials[GLITMUS_FRONT] = probe->setup.materials[GLITMUS_BACK];
        vector_scale_stored(probe->vertex.normal, -1);
    }
    return had;
}

/* The first that cures the vertex names the term. */
static const struct {
    bool (*apply)(struct probe *probe, const struct glitmus_trace *trace); /* false: no such step */
    enum term term;
    enum fact fact;
    bool takes_in_earlier; /* so it says nothing if one of those is a cure too */
} simplifications[] = {
    {give_finished_normal, TERM_NORMAL, FACT_NORMAL_SCALED, false},
    {fold_in_spot, TERM_SPOT, FACT_SPOT, false},
    {fold_in_att, TERM_ATT, FACT_ATTENUATED, false},
    {give_finished_direction, TERM_LIGHT_VECTOR, FACT_POSITIONAL, true},
    {give_finished_viewer, TERM_HALFWAY, FACT_LOCAL_VIEWER, true},
    {light_one_side, TERM_TWO_SIDE, FACT_TWO_SIDE, false},
};

/* The trials that show one product each follow those of the simplifications. */
enum { ONLY_EMISSION, ONLY_AMBIENT, ONLY_DIFFUSE, ONLY_SPECULAR, ONLY_SCENE, PRODUCTS };
enum { FIRST_PRODUCT = COUNT_OF(simplifications) };

static enum term term_of_products(const struct inquiry *inquiry, unsigned wrong)
{
    static const enum term terms[PRODUCTS] = {TERM_EMISSION, TERM_AMBIENT, TERM_DIFFUSE,
                                              TERM_SPECULAR, TERM_SCENE_AMBIENT};
    const struct glitmus_setup *setup = &inquiry->subject.setup;
    if (!wrong) {
        return inquiry->near_clamp ? TERM_CLAMP : TERM_LIGHT_SUM;
    }
    if (wrong & (1U << ONLY_EMISSION | 1U << ONLY_SCENE) || __builtin_popcount(wrong) == 1) {
        return terms[wrong >> ONLY_SCENE && !(wrong & 1) ? ONLY_SCENE : __builtin_ctz(wrong)];
    }
    if (wrong >> ONLY_AMBIENT & 1) {
        return TERM_LIGHT_SUM;
    }
    return setup->transform.identity ? TERM_LIGHT_VECTOR : TERM_NORMAL;
}

static deviation_set in_term(const struct model *model, deviation_set among, enum term term)
{
    for (deviation_set rest = among; rest; rest &= rest - 1) {
        among &= model->deviations[set_first(rest)].term == term ? among : ~(rest & -rest);
    }
    return among;
}

static void read_trials(struct inquiry *inquiry, const struct inquirer *inquirer)
{
    const struct model *model = inquirer->model;
    unsigned wrong = 0, facts = 0;
    for (unsigned product = 0; product < PRODUCTS; product++) {
        wrong |= (unsigned)inquiry->trials[FIRST_PRODUCT + product].wrong << product;
    }
    enum term term = term_of_products(inquiry, wrong);
    deviation_set suspects = inquiry->lead.suspects;
    for (size_t i = 0; wrong && i < COUNT_OF(simplifications); i++) {
        if (!inquiry_is_cured(inquiry, i) || (facts && simplifications[i].takes_in_earlier)) {
            continue;
        }
        /* A formula that has a say in the cured vertex too has just been borne out. */
        suspects &= ~inquiry->trials[i].needed;
        term = facts ? term : simplifications[i].term;
        facts |= 1U << simplifications[i].fact;
    }
    /* Only a cure shows that this is not an unknown fault which reaches further than it seemed to.
     */
    if (!inquiry_blame(inquiry, model,
                       facts && !suspects ? in_term(model, model->unknowns, term)
                                          : model->unknowns) &&
        !inquiry_blame(inquiry, model, in_term(model, suspects, term)) &&
        !inquiry_blame(inquiry, model, suspects)) {
        inquiry->cause.facts = facts;
        inquiry_conclude(inquiry, CAUSE_EQUATION, term);
    }
}

static void ask_product(struct inquiry *inquiry, const struct inquirer *inquirer, size_t product)
{
    struct probe alone = inquiry->subject;
    const size_t kept = product == ONLY_SCENE ? GLITMUS_AMBIENT : product;
    for (size_t i = 0; i < (size_t)2 * GLITMUS_PROPERTY_COUNT; i++) {
        double *color = alone.setup.materials[i % 2].colors[i / 2];
        vector_scale_stored(color, i / 2 == kept);
    }
    for (int i = 0; product == ONLY_SCENE && i < alone.setup.light_count; i++) {
        vector_store((struct vector){0}, alone.setup.lights[i].ambient);
    }
    vector_scale_stored(alone.setup.scene_ambient, product == ONLY_SCENE);
    inquiry_ask(inquiry, inquirer, FIRST_PRODUCT + product, &alone);
}

void inquire_into_equation(struct inquiry *inquiry, const struct inquirer *inquirer)
{
    struct glitmus_trace trace;
    probe_trace(&inquiry->subject, &trace);
    for (size_t i = 0; i < COUNT_OF(simplifications); i++) {
        struct probe simpler = inquiry->subject;
        if (simpler.setup.lighting && simplifications[i].apply(&simpler, &trace)) {
            inquiry_ask(inquiry, inquirer, i, &simpler);
            inquiry->trials[i].weighs = true;
        }
    }
    for (size_t product = 0; product < PRODUCTS; product++) {
        ask_product(inquiry, inquirer, product);
    }
    inquiry->next = read_trials;
}
