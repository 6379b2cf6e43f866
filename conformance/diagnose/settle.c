/* Weighs the term that the cross-checks found against the features that the failure needs. */
#include "conformance/diagnose/crosscheck.h"

enum claim {
    CLAIM_ALWAYS,    /* the feature is a step of its term's own */
    CLAIM_PRODUCTS,  /* unless a factor or a vector was measured to be wrong */
    CLAIM_ALL_WRONG, /* only if the light is wrong in its other products too */
};

static const struct feature {
    enum condition condition;
    enum term term;
    enum claim claim;
} features[] = {
    {CONDITION_VERTEX_W, TERM_LIGHT_VECTOR, CLAIM_ALWAYS},
    {CONDITION_LIGHT_W, TERM_LIGHT_VECTOR, CLAIM_ALWAYS},
    {CONDITION_LIGHT_LENGTH, TERM_LIGHT_VECTOR, CLAIM_ALWAYS},
    {CONDITION_SPOT_LENGTH, TERM_SPOT, CLAIM_ALWAYS},
    {CONDITION_BACK_FACE, TERM_TWO_SIDE, CLAIM_PRODUCTS},
    {CONDITION_TWO_SIDE, TERM_TWO_SIDE, CLAIM_PRODUCTS},
    {CONDITION_NORMALIZE, TERM_NORMAL, CLAIM_PRODUCTS},
    {CONDITION_RESCALE, TERM_NORMAL, CLAIM_PRODUCTS},
    {CONDITION_SEPARATE_SPECULAR, TERM_COLOR_SUM, CLAIM_PRODUCTS},
    {CONDITION_UNCLAMPED, TERM_CLAMP, CLAIM_PRODUCTS},
    {CONDITION_RGBA8, TERM_CLAMP, CLAIM_PRODUCTS},
    {CONDITION_POLYGON, TERM_SHADING, CLAIM_PRODUCTS},
    {CONDITION_OTHER_LIGHTS, TERM_LIGHT_SUM, CLAIM_PRODUCTS},
    {CONDITION_LIGHT_INDEX, TERM_LIGHT_SUM, CLAIM_ALL_WRONG},
};

bool inquiry_convict_feature(struct inquiry *inquiry)
{
    for (size_t i = 0; i < COUNT_OF(features); i++) {
        const struct feature *feature = &features[i];
        if (inquiry_needs(inquiry, feature->condition) &&
            (feature->claim == CLAIM_ALWAYS ||
             inquiry->decisive & CONDITION_BIT(feature->condition))) {
            inquiry_conclude(inquiry, feature->term);
            return true;
        }
    }
    return false;
}

/* The other answers are by enum glitmus_property. */
enum { ANSWER_BLACK = GLITMUS_PROPERTY_COUNT };

static void read_whole_light(struct inquiry *inquiry)
{
    const bool all_wrong = answer_wrong(inquiry, &inquiry->answers[GLITMUS_AMBIENT]) &&
                           answer_wrong(inquiry, &inquiry->answers[GLITMUS_DIFFUSE]);
    const bool intruder = answer_wrong(inquiry, &inquiry->answers[ANSWER_BLACK]);
    inquiry_conclude(inquiry, all_wrong || intruder ? TERM_LIGHT_SUM : inquiry->cause.term);
}

static void ask_whole_light(struct inquiry *inquiry)
{
    struct glitmus_trace trace;
    probe_trace(&inquiry->subject, &trace);
    for (enum glitmus_property p = GLITMUS_AMBIENT; p <= GLITMUS_DIFFUSE; p++) {
        struct probe probe;
        plain_probe(inquiry, p, &probe);
        probe_set_normal(&probe, vector_of(trace_light(&trace, inquiry->part.light)->direction));
        ask_exposed(inquiry, p, p, &probe);
    }
    /* With its own colour black, whatever still shines is a light that should not. */
    struct probe probe = inquiry->subject;
    vector_store((struct vector){0, 0, 0}, probe_source(&probe, inquiry->part));
    inquiry_ask(inquiry, ANSWER_BLACK, &probe);
    inquiry->next = read_whole_light;
}

void inquiry_settle(struct inquiry *inquiry, enum term term)
{
    const bool measured =
        (term == TERM_CLAMP && !inquiry_needs(inquiry, CONDITION_SEPARATE_SPECULAR)) ||
        term == TERM_ATT || term == TERM_SPOT || term == TERM_HALFWAY || term == TERM_LIGHT_VECTOR;
    inquiry_conclude(inquiry, term);
    /* A colour that is clamped when it is set looks like a wrong product. */
    inquiry->suspects |= term_bit(TERM_CLAMP);
    if (inquiry_needs(inquiry, CONDITION_MATRIX)) {
        inquiry->suspects |= term_bit(TERM_LIGHT_VECTOR) | term_bit(TERM_NORMAL);
    }
    for (size_t i = 0; i < COUNT_OF(features); i++) {
        const struct feature *feature = &features[i];
        if (!inquiry_needs(inquiry, feature->condition)) {
            continue;
        }
        inquiry->suspects |= term_bit(feature->term);
        if (feature->claim == CLAIM_ALL_WRONG) {
            ask_whole_light(inquiry);
            return;
        }
        if (!measured) {
            inquiry_conclude(inquiry, feature->term);
            return;
        }
    }
}
