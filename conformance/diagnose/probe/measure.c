/* Sets the state so that a colour is one term, and reads it back. */
#include "conformance/diagnose/probe/measure.h"

/* A driver's value may be negative, or this many times the right one, before the colour clamps. */
static const double pedestal = 0.125, headroom = 4;

static const struct vector axes[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

static void ask_part(struct measurement *measurement, struct prober *prober, struct probe *probe,
                     struct part part, size_t reading)
{
    probe_paint(probe, part, measurement->gain);
    for (enum glitmus_face face = GLITMUS_FRONT; face <= GLITMUS_BACK; face++) {
        vector_store((struct vector){pedestal, pedestal, pedestal},
                     probe->setup.materials[face].colors[GLITMUS_EMISSION]);
    }
    prober_ask(prober, probe, &measurement->answers[reading]);
}

static void ask_scalar(struct measurement *measurement, struct prober *prober, struct probe *probe,
                       struct part part, struct glitmus_real expected, double other_factors)
{
    /* However small the factor should be, a driver that leaves it out shows 1. */
    const double largest = fmax(1.25, headroom * expected.value);
    const double grey = fmin((1 - pedestal) / (largest * other_factors), 1);
    measurement->expected[0] = expected;
    measurement->gain = grey;
    ask_part(measurement, prober, probe, part, 0);
    measurement->gain *= other_factors;
}

/* Diffuse light shows max(n.L, 0), so each component takes the two opposite directions. */
static void ask_components(struct measurement *measurement, struct prober *prober,
                           struct probe *probe, int light)
{
    measurement->gain =
        (1 - pedestal) / (headroom * fmax(vector_length(vector_of(measurement->expected)), 1));
    for (size_t i = 0; i < MOST_READINGS; i++) {
        const struct vector axis = vector_scale(axes[i / 2], i % 2 ? -1 : 1);
        if (measurement->term == TERM_NORMAL) {
            light_place(&probe->setup.lights[light], axis, 0);
        } else {
            probe_set_normal(probe, axis);
        }
        ask_part(measurement, prober, probe, (struct part){light, GLITMUS_DIFFUSE}, i);
    }
}

/* At shininess 1 the highlight is n.h. The normals stay near h, where f_i is 1. */
static void ask_halfway(struct measurement *measurement, struct prober *prober, struct probe *probe,
                        const struct glitmus_light_trace *terms)
{
    const struct vector h = vector_of(terms->halfway);
    measurement->tilt = halfway_tilt(terms);
    measurement->gain = (1 - pedestal) / 2;
    measurement->axes[0] = h;
    measurement->axes[1] = vector_tilt(h, M_PI / 2, 0);
    measurement->axes[2] = vector_tilt(h, M_PI / 2, M_PI / 2);
    probe_set_shininess(probe, 1);
    for (size_t i = 0; i < 3; i++) {
        probe_set_normal(probe,
                         i ? vector_tilt(h, measurement->tilt, (double)(i - 1) * M_PI / 2) : h);
        ask_part(measurement, prober, probe, (struct part){terms->index, GLITMUS_SPECULAR}, i);
    }
}

static void expect_vector(struct measurement *measurement, const struct glitmus_real vector[3])
{
    memcpy(measurement->expected, vector, sizeof measurement->expected);
}

static bool ask_without_factors(struct measurement *measurement, struct prober *prober,
                                struct probe *probe, const struct glitmus_trace *trace, int light)
{
    const struct glitmus_light_trace *terms = trace_light(trace, light);
    const struct part specular = {light, GLITMUS_SPECULAR};
    light_remove_attenuation(&probe->setup.lights[light]);
    light_remove_cone(&probe->setup.lights[light]);
    switch (measurement->term) {
    case TERM_DIFFUSE:
        ask_scalar(measurement, prober, probe, (struct part){light, GLITMUS_DIFFUSE},
                   terms->n_dot_l, 1);
        return true;
    case TERM_SPECULAR:
        ask_scalar(measurement, prober, probe, specular, terms->highlight, 1);
        return terms->f_i.low == 1;
    case TERM_F_I:
        probe_set_shininess(probe, 0);
        ask_scalar(measurement, prober, probe, specular, terms->f_i, 1);
        return true;
    case TERM_HALFWAY:
        expect_vector(measurement, terms->halfway);
        ask_halfway(measurement, prober, probe, terms);
        return true;
    case TERM_NORMAL:
    case TERM_LIGHT_VECTOR:
        expect_vector(measurement,
                      measurement->term == TERM_NORMAL ? trace->normal : terms->direction);
        ask_components(measurement, prober, probe, light);
        return true;
    default:
        return false;
    }
}

bool measurement_ask(struct measurement *measurement, struct prober *prober,
                     const struct probe *probe, int light, enum term term)
{
    struct probe edited = *probe;
    struct glitmus_trace trace;
    probe_trace(probe, &trace);
    const struct glitmus_light_trace *terms = trace_light(&trace, light);
    *measurement = (struct measurement){.term = term};
    if (term != TERM_ATT && term != TERM_SPOT) {
        return ask_without_factors(measurement, prober, &edited, &trace, light);
    }
    /* The other factor stays, since the fault may need it. */
    const double other = term == TERM_ATT ? terms->spot.value : terms->att.value;
    ask_scalar(measurement, prober, &edited, (struct part){light, GLITMUS_AMBIENT},
               term == TERM_ATT ? terms->att : terms->spot, other > 0 ? other : 1);
    return other > 0;
}

/* The term that a reading shows, and how far legal rounding and the output path can move it. */
static double reading(const struct measurement *measurement, size_t index, double *margin)
{
    const struct answer *answer = &measurement->answers[index];
    const struct glitmus_real bounds = answer->sample.expected[0];
    const double seen = answer->observation.values[0];
    *margin += real_error(bounds) / measurement->gain;
    const bool usable = !answer->sample.undefined && answer->observation.drawn && seen != 1;
    return usable ? (seen - pedestal) / measurement->gain : NAN;
}

static struct vector read_halfway(const struct measurement *measurement, double *margin)
{
    const double along = reading(measurement, 0, margin);
    struct vector h = vector_scale(measurement->axes[0], along);
    for (size_t i = 1; i < 3; i++) {
        const double across = reading(measurement, i, margin) - along * cos(measurement->tilt);
        h = vector_add(h, across / sin(measurement->tilt), measurement->axes[i]);
    }
    *margin /= sin(measurement->tilt);
    return h;
}

struct comparison measurement_read(const struct measurement *measurement)
{
    static const char *const names[TERM_COUNT] = {
        [TERM_ATT] = "att",          [TERM_SPOT] = "spot",
        [TERM_F_I] = "f_i",          [TERM_DIFFUSE] = "max(n.L, 0)",
        [TERM_SPECULAR] = "(n.h)^s", [TERM_HALFWAY] = "halfway",
        [TERM_NORMAL] = "n",         [TERM_LIGHT_VECTOR] = "L",
    };
    struct comparison comparison = {.what = names[measurement->term], .count = 3};
    double margins[3] = {0};
    if (measurement->term == TERM_HALFWAY) {
        vector_store(read_halfway(measurement, &margins[0]), comparison.observed);
        margins[1] = margins[2] = margins[0];
    } else if (measurement->term == TERM_NORMAL || measurement->term == TERM_LIGHT_VECTOR) {
        for (size_t i = 0; i < 3; i++) {
            comparison.observed[i] = reading(measurement, 2 * i, &margins[i]);
            comparison.observed[i] -= reading(measurement, 2 * i + 1, &margins[i]);
        }
    } else {
        comparison.count = 1;
        comparison.observed[0] = reading(measurement, 0, &margins[0]);
    }
    for (int i = 0; i < comparison.count; i++) {
        const struct glitmus_real expected = measurement->expected[i];
        /* The colour's bounds hold the term's own, which are not to be counted twice. */
        const double margin = fmax(margins[i] - real_error(expected), 0);
        comparison.expected[i] = expected.value;
        comparison.low[i] = expected.low - margin;
        comparison.high[i] = expected.high + margin;
        comparison.what = isnan(comparison.observed[i]) ? NULL : comparison.what;
    }
    return comparison;
}
