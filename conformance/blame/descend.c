/*
 * Names the term of a simplified subject. Each term is measured through another product before it
 * is blamed, because a wrong n or L shows in everything that is computed from it.
 */
#include "conformance/blame/inquiry.h"

/* No axis of these probes is special: a fault in x or in y alone shows too. */
static const double oblique = 0.9, askew = 0.93;

static const enum term product_terms[GLITMUS_PROPERTY_COUNT] = {TERM_EMISSION, TERM_AMBIENT,
                                                                TERM_DIFFUSE, TERM_SPECULAR};

struct geometry {
    struct vector position, normal, direction;
};

static struct geometry geometry_of(const struct inquiry *inquiry)
{
    struct glitmus_trace trace;
    probe_trace(&inquiry->subject, &trace);
    return (struct geometry){trace_position(&trace), vector_of(trace.normal),
                             vector_of(trace_light(&trace, inquiry->part.light)->direction)};
}

static bool is_wrong(const struct inquiry *inquiry, size_t answer)
{
    return answer_wrong(inquiry, &inquiry->answers[answer]);
}

static struct glitmus_light *own_light(const struct inquiry *inquiry, struct probe *probe)
{
    return &probe->setup.lights[inquiry->part.light];
}

/* The subject's colour product, but no less than a grey that shows well. */
static double brightness(struct probe *probe, struct part part)
{
    const double *source = probe_source(probe, part);
    double largest = 0.6;
    for (int c = 0; c < RGB; c++) {
        const double material = probe->setup.materials[probe_side(probe)].colors[part.property][c];
        largest = fmax(largest, fabs(source[c] * material));
    }
    return largest;
}

static void repaint(const struct inquiry *inquiry, enum glitmus_property property,
                    struct probe *probe)
{
    *probe = inquiry->subject;
    probe_paint(probe, (struct part){inquiry->part.light, property},
                brightness(probe, inquiry->part));
}

void inquiry_plain_probe(const struct inquiry *inquiry, enum glitmus_property property,
                         struct probe *probe)
{
    repaint(inquiry, property, probe);
    light_remove_attenuation(own_light(inquiry, probe));
    light_remove_cone(own_light(inquiry, probe));
}

void inquiry_ask_plain(struct inquiry *inquiry, size_t answer, enum glitmus_property property,
                       struct probe *probe)
{
    probe_expose(probe, (struct part){inquiry->part.light, property}, inquiry->pedestal);
    inquiry_ask(inquiry, answer, probe);
}

static void ask_diffuse(struct inquiry *inquiry, size_t answer, struct vector normal)
{
    struct probe probe;
    inquiry_plain_probe(inquiry, GLITMUS_DIFFUSE, &probe);
    probe_set_normal(&probe, normal);
    inquiry_ask_plain(inquiry, answer, GLITMUS_DIFFUSE, &probe);
}

/* A light of the other kind that gives the same L. */
static void ask_twin(struct inquiry *inquiry, size_t answer, struct vector normal)
{
    const struct geometry geometry = geometry_of(inquiry);
    struct probe probe;
    inquiry_plain_probe(inquiry, GLITMUS_DIFFUSE, &probe);
    probe_set_normal(&probe, normal);
    struct glitmus_light *light = own_light(inquiry, &probe);
    if (light->position[3] == 0) {
        light_place(light, vector_add(geometry.position, 1, geometry.direction), 1);
    } else {
        light_place(light, geometry.direction, 0);
    }
    inquiry_ask_plain(inquiry, answer, GLITMUS_DIFFUSE, &probe);
}

static bool twin_differs(const struct inquiry *inquiry, size_t answer, size_t twin)
{
    return is_wrong(inquiry, answer) &&
           (!is_wrong(inquiry, twin) ||
            answers_differ(inquiry, &inquiry->answers[answer], &inquiry->answers[twin]));
}

/* A fault in att or spot. */

enum { ANSWER_OBLIQUE, ANSWER_OBLIQUE_TWIN, ANSWER_CARRIERS, ANSWER_SOFT_CONE = 6 };

static void read_factor(struct inquiry *inquiry)
{
    bool other_wrong = false;
    for (enum glitmus_property p = GLITMUS_AMBIENT; p < GLITMUS_PROPERTY_COUNT; p++) {
        other_wrong |= p != inquiry->part.property && is_wrong(inquiry, ANSWER_CARRIERS + p);
    }
    enum term factor = inquiry_needs(inquiry, CONDITION_CONE) ? TERM_SPOT : TERM_ATT;
    if (inquiry_needs(inquiry, CONDITION_CONE) && inquiry_needs(inquiry, CONDITION_ATTENUATION)) {
        inquiry->suspects |= term_bit(TERM_ATT) | term_bit(TERM_SPOT);
        factor = is_wrong(inquiry, ANSWER_SOFT_CONE) ? TERM_ATT : TERM_SPOT;
    }
    /* A threshold on att x spot shows with either factor. */
    inquiry->suspects |= term_bit(TERM_ATT) | term_bit(product_terms[inquiry->part.property]);
    if (twin_differs(inquiry, ANSWER_OBLIQUE, ANSWER_OBLIQUE_TWIN)) {
        inquiry_settle(inquiry, TERM_LIGHT_VECTOR);
    } else {
        inquiry_settle(inquiry, other_wrong ? factor : product_terms[inquiry->part.property]);
    }
}

static void ask_factor(struct inquiry *inquiry)
{
    const struct geometry geometry = geometry_of(inquiry);
    const struct vector tilted = vector_tilt(geometry.direction, oblique, askew);
    struct probe probe;
    ask_diffuse(inquiry, ANSWER_OBLIQUE, tilted);
    ask_twin(inquiry, ANSWER_OBLIQUE_TWIN, tilted);
    for (enum glitmus_property p = GLITMUS_AMBIENT; p < GLITMUS_PROPERTY_COUNT; p++) {
        if (p != inquiry->part.property) {
            repaint(inquiry, p, &probe);
            probe_set_normal(&probe, geometry.direction);
            probe_set_shininess(&probe, 1);
            inquiry_ask_plain(inquiry, ANSWER_CARRIERS + p, p, &probe);
        }
    }
    if (inquiry_needs(inquiry, CONDITION_CONE) && inquiry_needs(inquiry, CONDITION_ATTENUATION)) {
        /* Still a spotlight, but one whose factor is 1. */
        probe = inquiry->subject;
        light_set_wide_cone(own_light(inquiry, &probe), vector_scale(geometry.direction, -1), 0);
        inquiry_ask_plain(inquiry, ANSWER_SOFT_CONE, inquiry->part.property, &probe);
    }
    inquiry->next = read_factor;
}

/* A fault in n.L: the normal, the light vector, or the diffuse product. */

enum { ANSWER_OWN, ANSWER_TILTED, ANSWER_OWN_TWIN, ANSWER_TILTED_TWIN, ANSWER_UNIT, ANSWER_SHORT };
enum {
    ANSWER_TILTED_NORMAL,
    ANSWER_AS_HIGHLIGHT,
    ANSWER_TILTED_LIGHT,
    ANSWER_HEAD_ON,
    ANSWER_CONE
};

/* n and L are right, whether or not the diffuse product is. */
static void clear_geometry(struct inquiry *inquiry)
{
    if (inquiry->part.property == GLITMUS_SPECULAR) {
        examine_highlight(inquiry);
    } else {
        inquiry_settle(inquiry, TERM_DIFFUSE);
    }
}

/* Along the infinite viewer's axis h is L, so that at shininess 1 the highlight is n.L again. */
static struct vector viewer_axis(const struct inquiry *inquiry)
{
    return (struct vector){0, 0, inquiry->subject.setup.model == GLITMUS_MODEL_D3D9 ? -1 : 1};
}

static void ask_on_axis(struct inquiry *inquiry, size_t answer, enum glitmus_property property,
                        double normal_tilt, double light_tilt)
{
    const double length = vector_length(geometry_of(inquiry).normal);
    const struct vector axis = viewer_axis(inquiry);
    struct probe probe;
    inquiry_plain_probe(inquiry, property, &probe);
    probe.setup.local_viewer = false;
    probe_set_shininess(&probe, 1);
    probe_set_normal(&probe, vector_scale(vector_tilt(axis, normal_tilt, askew), length));
    light_place(own_light(inquiry, &probe), vector_tilt(axis, light_tilt, askew), 0);
    inquiry_ask_plain(inquiry, answer, property, &probe);
}

static double incidence(const struct inquiry *inquiry)
{
    const struct geometry geometry = geometry_of(inquiry);
    return acos(fmax(fmin(vector_dot(vector_unit(geometry.normal), geometry.direction), 1), -1));
}

static void read_which_vector(struct inquiry *inquiry)
{
    const bool normal = is_wrong(inquiry, ANSWER_TILTED_NORMAL);
    const bool light = is_wrong(inquiry, ANSWER_TILTED_LIGHT);
    if (normal != light) {
        inquiry_settle(inquiry, normal ? TERM_NORMAL : TERM_LIGHT_VECTOR);
    } else if (normal && is_wrong(inquiry, ANSWER_HEAD_ON)) {
        /* The cone depends on L and not on n. */
        inquiry_settle(inquiry, is_wrong(inquiry, ANSWER_CONE) ? TERM_LIGHT_VECTOR : TERM_NORMAL);
    } else {
        inquiry->cause.tentative |= !normal && inquiry->part.property == GLITMUS_DIFFUSE;
        clear_geometry(inquiry);
    }
}

static void read_on_axis(struct inquiry *inquiry)
{
    const struct answer *diffuse = &inquiry->answers[ANSWER_TILTED_NORMAL];
    const struct answer *highlight = &inquiry->answers[ANSWER_AS_HIGHLIGHT];
    if (answer_wrong(inquiry, diffuse) &&
        (!answer_wrong(inquiry, highlight) || answers_differ(inquiry, diffuse, highlight))) {
        clear_geometry(inquiry);
        return;
    }
    ask_on_axis(inquiry, ANSWER_TILTED_LIGHT, GLITMUS_DIFFUSE, 0, incidence(inquiry));
    ask_on_axis(inquiry, ANSWER_HEAD_ON, GLITMUS_DIFFUSE, 0, 0);
    const struct geometry geometry = geometry_of(inquiry);
    struct probe probe;
    inquiry_plain_probe(inquiry, GLITMUS_AMBIENT, &probe);
    struct glitmus_light *light = own_light(inquiry, &probe);
    light_place(light, vector_add(geometry.position, 1, geometry.direction), 1);
    light_set_wide_cone(light, vector_tilt(vector_scale(geometry.direction, -1), oblique, askew),
                        1);
    inquiry_ask_plain(inquiry, ANSWER_CONE, GLITMUS_AMBIENT, &probe);
    inquiry->next = read_which_vector;
}

static bool has_odd_length(struct vector normal)
{
    return !vector_is_unit(normal) && vector_length(normal) > 0;
}

static bool needs_matrix(const struct inquiry *inquiry)
{
    return inquiry_needs(inquiry, CONDITION_MATRIX);
}

static void read_twins(struct inquiry *inquiry)
{
    if (twin_differs(inquiry, ANSWER_OWN, ANSWER_OWN_TWIN) ||
        (needs_matrix(inquiry) && twin_differs(inquiry, ANSWER_TILTED, ANSWER_TILTED_TWIN))) {
        inquiry_settle(inquiry, TERM_LIGHT_VECTOR);
    } else if (needs_matrix(inquiry)) {
        inquiry->suspects |= term_bit(TERM_LIGHT_VECTOR);
        inquiry_settle(inquiry, TERM_NORMAL);
    } else if (has_odd_length(geometry_of(inquiry).normal) && !is_wrong(inquiry, ANSWER_UNIT) &&
               is_wrong(inquiry, ANSWER_SHORT)) {
        inquiry_settle(inquiry, TERM_NORMAL);
    } else {
        ask_on_axis(inquiry, ANSWER_TILTED_NORMAL, GLITMUS_DIFFUSE, incidence(inquiry), 0);
        ask_on_axis(inquiry, ANSWER_AS_HIGHLIGHT, GLITMUS_SPECULAR, incidence(inquiry), 0);
        inquiry->next = read_on_axis;
    }
}

static void read_cosine(struct inquiry *inquiry)
{
    if (!is_wrong(inquiry, ANSWER_OWN) &&
        !(needs_matrix(inquiry) && is_wrong(inquiry, ANSWER_TILTED))) {
        clear_geometry(inquiry);
        return;
    }
    const struct geometry geometry = geometry_of(inquiry);
    ask_twin(inquiry, ANSWER_OWN_TWIN, geometry.normal);
    if (needs_matrix(inquiry)) {
        ask_twin(inquiry, ANSWER_TILTED_TWIN, vector_tilt(geometry.direction, oblique, askew));
    } else if (has_odd_length(geometry.normal)) {
        ask_diffuse(inquiry, ANSWER_UNIT, vector_unit(geometry.normal));
        ask_diffuse(inquiry, ANSWER_SHORT, vector_scale(vector_unit(geometry.normal), 0.5));
    }
    inquiry->next = read_twins;
}

static void ask_cosine(struct inquiry *inquiry)
{
    const struct geometry geometry = geometry_of(inquiry);
    ask_diffuse(inquiry, ANSWER_OWN, geometry.normal);
    if (needs_matrix(inquiry)) {
        ask_diffuse(inquiry, ANSWER_TILTED, vector_tilt(geometry.direction, oblique, askew));
    }
    inquiry->next = read_cosine;
}

/* Every product is right on its own, so the fault is in how they meet. */
static void conclude_sum(struct inquiry *inquiry)
{
    struct glitmus_trace trace;
    probe_trace(&inquiry->subject, &trace);
    bool clamps = false;
    for (int c = 0; c < RGB; c++) {
        const double primary = trace.unclamped.primary[c].value;
        clamps |= primary < 0 || primary + trace.unclamped.secondary[c].value > 1;
        clamps |= trace.emission[c].value < 0 || trace.emission[c].value > 1;
        for (int i = 0; i < trace.light_count; i++) {
            const struct glitmus_light_trace *terms = &trace.lights[i];
            clamps |= terms->ambient[c].value < 0 || terms->diffuse[c].value < 0 ||
                      terms->specular[c].value < 0;
        }
    }
    inquiry->suspects = ~UINT32_C(0);
    inquiry->cause.tentative |= !clamps && trace.light_count < 2 && !inquiry->cause.conditions;
    inquiry_settle(inquiry, clamps ? TERM_CLAMP : TERM_LIGHT_SUM);
}

void descend_to_term(struct inquiry *inquiry)
{
    const struct part part = inquiry->part;
    if (inquiry->channels == RGBA) {
        inquiry->suspects |= term_bit(TERM_CLAMP);
        inquiry_conclude(inquiry,
                         inquiry_needs(inquiry, CONDITION_UNCLAMPED) ? TERM_CLAMP : TERM_ALPHA);
    } else if (!inquiry->subject.setup.lighting) {
        inquiry_settle(inquiry, TERM_STATE);
    } else if (!inquiry->isolated) {
        conclude_sum(inquiry);
    } else if (inquiry_convict_feature(inquiry)) {
        return;
    } else if (part.light == NO_LIGHT) {
        inquiry_settle(inquiry,
                       part.property == GLITMUS_AMBIENT ? TERM_SCENE_AMBIENT : TERM_EMISSION);
    } else if (inquiry_needs(inquiry, CONDITION_ATTENUATION) ||
               inquiry_needs(inquiry, CONDITION_CONE)) {
        ask_factor(inquiry);
    } else if (part.property == GLITMUS_AMBIENT) {
        inquiry_settle(inquiry, TERM_AMBIENT);
    } else {
        ask_cosine(inquiry);
    }
}
