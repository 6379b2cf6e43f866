/* Names the term of a simplified subject, by cross-checks that take the earliest term first. */
#include "conformance/diagnose/crosscheck.h"

static const enum term product_terms[GLITMUS_PROPERTY_COUNT] = {TERM_EMISSION, TERM_AMBIENT,
                                                                TERM_DIFFUSE, TERM_SPECULAR};

/* The first answers are by enum glitmus_property. */
enum { ANSWER_SOFT_CONE = GLITMUS_PROPERTY_COUNT };
enum { ANSWER_PLAIN, ANSWER_TWIN, ANSWER_DIFFUSE };
enum { ANSWER_TAME, ANSWER_ELSEWHERE };

static bool needs_both_factors(const struct inquiry *inquiry)
{
    return inquiry_needs(inquiry, CONDITION_CONE) && inquiry_needs(inquiry, CONDITION_ATTENUATION);
}

/* A factor that is right in the other two products is merely missing from this one. */
static void read_factor(struct inquiry *inquiry)
{
    const enum term product = product_terms[inquiry->part.property];
    bool other_wrong = false;
    for (enum glitmus_property p = GLITMUS_AMBIENT; p < GLITMUS_PROPERTY_COUNT; p++) {
        other_wrong |= p != inquiry->part.property && is_wrong(inquiry, p);
    }
    const bool cone = needs_both_factors(inquiry) ? !is_wrong(inquiry, ANSWER_SOFT_CONE)
                                                  : inquiry_needs(inquiry, CONDITION_CONE);
    /* A threshold on att x spot shows with either factor. */
    inquiry->suspects |= term_bit(TERM_ATT) | term_bit(product) | term_bit(TERM_SPOT);
    inquiry_settle(inquiry, !other_wrong ? product : cone ? TERM_SPOT : TERM_ATT);
}

static void ask_factor(struct inquiry *inquiry)
{
    const struct vector direction = subject_geometry(inquiry).direction;
    struct probe probe;
    for (enum glitmus_property p = GLITMUS_AMBIENT; p < GLITMUS_PROPERTY_COUNT; p++) {
        if (p != inquiry->part.property) {
            repainted_probe(inquiry, p, &probe);
            probe_set_normal(&probe, direction);
            probe_set_shininess(&probe, 1);
            ask_exposed(inquiry, p, p, &probe);
        }
    }
    if (needs_both_factors(inquiry)) {
        /* Still a spotlight, but one whose factor is 1. */
        probe = inquiry->subject;
        light_set_wide_cone(own_light(inquiry, &probe), vector_scale(direction, -1), 0);
        ask_exposed(inquiry, ANSWER_SOFT_CONE, inquiry->part.property, &probe);
    }
    inquiry->next = read_factor;
}

static void conclude_product(struct inquiry *inquiry)
{
    if (inquiry->part.property == GLITMUS_SPECULAR) {
        examine_highlight(inquiry);
    } else {
        inquiry_settle(inquiry, product_terms[inquiry->part.property]);
    }
}

/* Colours beyond [0, 1] that go wrong in any product are being clamped too early. */
static void read_wild_colors(struct inquiry *inquiry)
{
    if (is_wrong(inquiry, ANSWER_TAME)) {
        conclude_product(inquiry);
    } else {
        inquiry_settle(inquiry, is_wrong(inquiry, ANSWER_ELSEWHERE)
                                    ? TERM_CLAMP
                                    : product_terms[inquiry->part.property]);
    }
}

static void ask_wild_colors(struct inquiry *inquiry)
{
    const struct part part = inquiry->part;
    const struct part other = {part.light, part.property == GLITMUS_DIFFUSE ? GLITMUS_AMBIENT
                                                                            : GLITMUS_DIFFUSE};
    struct probe probe = inquiry->subject;
    probe_tame(&probe, part);
    ask_exposed(inquiry, ANSWER_TAME, part.property, &probe);

    probe = inquiry->subject;
    for (enum glitmus_face face = GLITMUS_FRONT; face <= GLITMUS_BACK; face++) {
        struct glitmus_material *material = &probe.setup.materials[face];
        vector_store(vector_load(material->colors[part.property]),
                     material->colors[other.property]);
    }
    vector_store(vector_load(probe_source(&probe, part)), probe_source(&probe, other));
    probe_keep_part(&probe, other);
    probe_set_normal(&probe, subject_geometry(inquiry).direction);
    ask_exposed(inquiry, ANSWER_ELSEWHERE, other.property, &probe);
    inquiry->next = read_wild_colors;
}

void examine_product(struct inquiry *inquiry)
{
    if (inquiry_needs_factor(inquiry)) {
        ask_factor(inquiry);
    } else if (probe_part_is_wild(&inquiry->subject, inquiry->part)) {
        ask_wild_colors(inquiry);
    } else {
        conclude_product(inquiry);
    }
}

static void examine_light(struct inquiry *inquiry)
{
    if (inquiry->part.property == GLITMUS_AMBIENT && !inquiry_needs_factor(inquiry)) {
        examine_product(inquiry);
    } else {
        examine_vectors(inquiry);
    }
}

static void read_other_kind(struct inquiry *inquiry)
{
    if (twin_differs(inquiry, ANSWER_PLAIN, ANSWER_TWIN)) {
        /* att would spoil the diffuse product as well. */
        inquiry_settle(inquiry, is_wrong(inquiry, ANSWER_DIFFUSE) ? TERM_ATT : TERM_AMBIENT);
    } else {
        examine_light(inquiry);
    }
}

/* The later probes rely on the default attenuation being 1, which ambient light shows. */
static void read_plain_ambient(struct inquiry *inquiry)
{
    if (!is_wrong(inquiry, ANSWER_PLAIN)) {
        examine_light(inquiry);
        return;
    }
    /* The plainest product has no vector in it that the other lights could disturb. */
    if (inquiry_needs(inquiry, CONDITION_OTHER_LIGHTS)) {
        inquiry_conclude(inquiry, TERM_LIGHT_SUM);
        return;
    }
    ask_diffuse(inquiry, ANSWER_DIFFUSE, subject_geometry(inquiry).direction);
    struct probe probe;
    plain_probe(inquiry, GLITMUS_AMBIENT, &probe);
    swap_light_kind(inquiry, &probe);
    ask_exposed(inquiry, ANSWER_TWIN, GLITMUS_AMBIENT, &probe);
    inquiry->next = read_other_kind;
}

static void ask_plain_ambient(struct inquiry *inquiry)
{
    struct probe probe;
    plain_probe(inquiry, GLITMUS_AMBIENT, &probe);
    ask_exposed(inquiry, ANSWER_PLAIN, GLITMUS_AMBIENT, &probe);
    inquiry->next = read_plain_ambient;
}

static void read_tame_alpha(struct inquiry *inquiry)
{
    inquiry->suspects |= term_bit(TERM_ALPHA) | term_bit(TERM_CLAMP);
    inquiry_conclude(inquiry, is_wrong(inquiry, ANSWER_TAME) ? TERM_ALPHA : TERM_CLAMP);
}

static void examine_alpha(struct inquiry *inquiry)
{
    struct probe probe = inquiry->subject;
    double *alpha = probe.setup.lighting
                        ? &probe.setup.materials[probe_side(&probe)].colors[GLITMUS_DIFFUSE][ALPHA]
                        : &probe.vertex.color[ALPHA];
    if (*alpha >= 0 && *alpha < 1) {
        inquiry_conclude(inquiry, TERM_ALPHA);
        return;
    }
    *alpha = 0.5813;
    inquiry_ask(inquiry, ANSWER_TAME, &probe);
    inquiry->next = read_tame_alpha;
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
        examine_alpha(inquiry);
    } else if (!inquiry->subject.setup.lighting) {
        inquiry_settle(inquiry, TERM_STATE);
    } else if (!inquiry->isolated) {
        conclude_sum(inquiry);
    } else if (inquiry_convict_feature(inquiry)) {
        return;
    } else if (part.light == NO_LIGHT) {
        inquiry_settle(inquiry,
                       part.property == GLITMUS_AMBIENT ? TERM_SCENE_AMBIENT : TERM_EMISSION);
    } else {
        ask_plain_ambient(inquiry);
    }
}
