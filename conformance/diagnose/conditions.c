/* What else is true where a probe fails. A finding keeps the facts that all its cases share. */
#include "conformance/diagnose/cause.h"

static uint64_t when(bool holds, enum condition condition)
{
    return holds ? CONDITION_BIT(condition) : 0;
}

static uint64_t about_factors(const struct glitmus_light *light,
                              const struct glitmus_light_trace *terms, enum term term)
{
    const double factor = terms->att.value * terms->spot.value;
    uint64_t facts = when(factor > 0 && factor < 0.01, CONDITION_FAINT);
    if (term == TERM_ATT) {
        return facts | when(terms->att.value > 1, CONDITION_AMPLIFIED);
    }
    if (light_is_spot(light)) {
        const double beyond = acos(fmin(terms->spot_cosine.value, 1)) - radians(light->spot_cutoff);
        facts |= when(fabs(beyond) < radians(2), CONDITION_CONE_EDGE) |
                 when(beyond > 0, CONDITION_OUTSIDE_CONE);
    }
    return facts;
}

static uint64_t about_light(const struct probe *probe, const struct glitmus_trace *trace,
                            const struct glitmus_light_trace *terms, enum term term)
{
    const struct glitmus_light *light = &probe->setup.lights[terms->index];
    const double shininess = probe->setup.materials[trace->face].shininess;
    const double n_dot_l = vector_dot(vector_of(trace->normal), vector_of(terms->direction));
    const uint64_t directional = when(light->position[3] == 0, CONDITION_DIRECTIONAL);
    const uint64_t kind = directional ? directional : CONDITION_BIT(CONDITION_POSITIONAL);
    const uint64_t side =
        when(n_dot_l <= 0, CONDITION_LIGHT_BEHIND) | when(fabs(n_dot_l) < 0.05, CONDITION_GRAZING);
    const uint64_t length =
        when(!vector_is_unit(vector_of(trace->normal)), CONDITION_NORMAL_LENGTH);
    switch (term) {
    case TERM_ATT:
    case TERM_SPOT:
        return directional | about_factors(light, terms, term);
    case TERM_LIGHT_VECTOR:
        return kind;
    case TERM_HALFWAY:
        return kind | CONDITION_BIT(probe->setup.local_viewer ? CONDITION_LOCAL_VIEWER
                                                              : CONDITION_INFINITE_VIEWER);
    case TERM_SPECULAR:
        return length | when(terms->n_dot_h.value == 0, CONDITION_HALFWAY_BEHIND) |
               when(shininess == 0, CONDITION_SHININESS_ZERO) |
               when(shininess != floor(shininess), CONDITION_SHININESS_FRACTION);
    case TERM_DIFFUSE:
        return side | length;
    case TERM_F_I:
    case TERM_AMBIENT:
        return side;
    case TERM_NORMAL:
        return length;
    default:
        return 0;
    }
}

uint64_t conditions_observe(struct probe *probe, struct part part, enum term term)
{
    struct glitmus_trace trace;
    probe_trace(probe, &trace);
    const struct glitmus_light_trace *terms = trace_light(&trace, part.light);
    const bool about_colors = term == TERM_EMISSION || term == TERM_SCENE_AMBIENT ||
                              term == TERM_AMBIENT || term == TERM_DIFFUSE ||
                              term == TERM_SPECULAR || term == TERM_CLAMP;
    return when(about_colors && probe_part_is_wild(probe, part), CONDITION_COLOR_RANGE) |
           (terms ? about_light(probe, &trace, terms, term) : 0);
}
