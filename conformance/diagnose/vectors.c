/*
 * Checks n and L through the diffuse product, since a wrong one shows in all that is computed from
 * it. Goes on to examine_product if both are right.
 */
#include "conformance/diagnose/crosscheck.h"

static const double oblique = 0.9;

enum {
    ANSWER_OWN, /* the subject's own normal */
    ANSWER_RING,
    ANSWER_OWN_TWIN = ANSWER_RING + RING_SIZE,
    ANSWER_RING_TWIN,
    ANSWER_UNIT_NORMAL,
    ANSWER_SHORT_NORMAL,
    ANSWER_ON_AXIS,
    ANSWER_AS_HIGHLIGHT,
    ANSWER_CONE_RING,
};

static bool uses_normal(const struct inquiry *inquiry)
{
    return inquiry->part.property != GLITMUS_AMBIENT;
}

static void blame_normal(struct inquiry *inquiry)
{
    if (uses_normal(inquiry) && !inquiry_needs_factor(inquiry)) {
        inquiry_settle(inquiry, TERM_NORMAL);
    } else {
        examine_product(inquiry);
    }
}

/* The cone depends on L and not on n. */
static void read_cone(struct inquiry *inquiry)
{
    const bool turned = ring_is_lopsided(inquiry, ANSWER_RING);
    if (turned ? ring_is_lopsided(inquiry, ANSWER_CONE_RING)
               : ring_is_wrong(inquiry, ANSWER_CONE_RING)) {
        inquiry_settle(inquiry, TERM_LIGHT_VECTOR);
    } else {
        blame_normal(inquiry);
    }
}

static void ask_cone(struct inquiry *inquiry)
{
    const struct vector outward = vector_scale(subject_geometry(inquiry).direction, -1);
    for (size_t i = 0; i < RING_SIZE; i++) {
        struct probe probe;
        plain_probe(inquiry, GLITMUS_AMBIENT, &probe);
        if (own_light(inquiry, &probe)->position[3] == 0) {
            swap_light_kind(inquiry, &probe);
        }
        light_set_wide_cone(own_light(inquiry, &probe), ring_direction(outward, oblique, i), 1);
        ask_exposed(inquiry, ANSWER_CONE_RING + i, GLITMUS_AMBIENT, &probe);
    }
    inquiry->next = read_cone;
}

/* A vector that is too long, or reversed, spoils both products alike. */
static void read_on_axis(struct inquiry *inquiry)
{
    if (is_wrong(inquiry, ANSWER_ON_AXIS) &&
        !twin_differs(inquiry, ANSWER_ON_AXIS, ANSWER_AS_HIGHLIGHT)) {
        ask_cone(inquiry);
    } else {
        examine_product(inquiry);
    }
}

/* Along the infinite viewer's axis h is L, so that at shininess 1 the highlight is n.L again. */
static void ask_on_axis(struct inquiry *inquiry, size_t answer, enum glitmus_property property)
{
    const struct vector axis = infinite_viewer_of(inquiry->subject.setup.model);
    struct probe probe;
    plain_probe(inquiry, property, &probe);
    probe.setup.local_viewer = false;
    probe_set_shininess(&probe, 1);
    probe_set_normal(&probe, ring_direction(axis, oblique, 0));
    light_place(own_light(inquiry, &probe), axis, 0);
    ask_exposed(inquiry, answer, property, &probe);
}

static bool has_odd_length(struct vector normal)
{
    return !vector_is_unit(normal) && vector_length(normal) > 0;
}

/* Where both kinds of light are wrong, this one is to blame only if it shines from elsewhere. */
static bool kind_is_at_fault(const struct inquiry *inquiry, size_t answer, size_t twin)
{
    const struct answer *ring = &inquiry->answers[ANSWER_RING];
    const bool dim = ring->observation.values[0] - inquiry->pedestal <
                     (ring->sample.expected[0].value - inquiry->pedestal) / 2;
    return twin_differs(inquiry, answer, twin) &&
           (!is_wrong(inquiry, twin) || dim || ring_is_lopsided(inquiry, ANSWER_RING));
}

static void read_twins(struct inquiry *inquiry)
{
    if (kind_is_at_fault(inquiry, ANSWER_OWN, ANSWER_OWN_TWIN) ||
        kind_is_at_fault(inquiry, ANSWER_RING, ANSWER_RING_TWIN)) {
        inquiry_settle(inquiry, TERM_LIGHT_VECTOR);
    } else if (inquiry_needs(inquiry, CONDITION_MATRIX)) {
        inquiry->suspects |= term_bit(TERM_LIGHT_VECTOR);
        blame_normal(inquiry);
    } else if (ring_is_lopsided(inquiry, ANSWER_RING)) {
        ask_cone(inquiry);
    } else if (ring_is_wrong(inquiry, ANSWER_RING)) {
        ask_on_axis(inquiry, ANSWER_ON_AXIS, GLITMUS_DIFFUSE);
        ask_on_axis(inquiry, ANSWER_AS_HIGHLIGHT, GLITMUS_SPECULAR);
        inquiry->next = read_on_axis;
    } else if (has_odd_length(subject_geometry(inquiry).normal) &&
               !is_wrong(inquiry, ANSWER_UNIT_NORMAL) && is_wrong(inquiry, ANSWER_SHORT_NORMAL)) {
        blame_normal(inquiry);
    } else {
        examine_product(inquiry);
    }
}

static void ask_twin(struct inquiry *inquiry, size_t answer, struct vector normal)
{
    struct probe probe;
    plain_probe(inquiry, GLITMUS_DIFFUSE, &probe);
    probe_set_normal(&probe, normal);
    swap_light_kind(inquiry, &probe);
    ask_exposed(inquiry, answer, GLITMUS_DIFFUSE, &probe);
}

static void read_ring(struct inquiry *inquiry)
{
    const struct geometry geometry = subject_geometry(inquiry);
    if (!is_wrong(inquiry, ANSWER_OWN) && !ring_is_wrong(inquiry, ANSWER_RING)) {
        examine_product(inquiry);
        return;
    }
    ask_twin(inquiry, ANSWER_OWN_TWIN, geometry.normal);
    ask_twin(inquiry, ANSWER_RING_TWIN, ring_direction(geometry.direction, oblique, 0));
    if (has_odd_length(geometry.normal)) {
        ask_diffuse(inquiry, ANSWER_UNIT_NORMAL, vector_unit(geometry.normal));
        ask_diffuse(inquiry, ANSWER_SHORT_NORMAL, vector_scale(vector_unit(geometry.normal), 0.5));
    }
    inquiry->next = read_twins;
}

void examine_vectors(struct inquiry *inquiry)
{
    const struct geometry geometry = subject_geometry(inquiry);
    ask_diffuse(inquiry, ANSWER_OWN, geometry.normal);
    for (size_t i = 0; i < RING_SIZE; i++) {
        ask_diffuse(inquiry, ANSWER_RING + i, ring_direction(geometry.direction, oblique, i));
    }
    inquiry->next = read_ring;
}
