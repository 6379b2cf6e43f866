/* The curves along which terms are measured. */
#include "conformance/diagnose/probe/plots.h"

#include <stdlib.h>

#include "conformance/diagnose/probe/measure.h"

enum { POINTS = 61 };

/* Each starts from a vertex that faces the viewer, and puts a positional light 2 away from it. */
static void place_light(struct probe *probe, double degrees, double distance)
{
    const struct vector direction =
        vector_tilt(vector_load(probe->vertex.normal), radians(degrees), 0.6);
    light_place(&probe->setup.lights[0],
                vector_add(vector_load(probe->vertex.position), distance, direction), 1);
}

static void vary_distance(struct probe *probe, double distance)
{
    place_light(probe, 30, distance);
    vector_store((struct vector){0.8, 0.3, 0.15}, probe->setup.lights[0].attenuation);
}

static void vary_spot_angle(struct probe *probe, double degrees)
{
    struct glitmus_light *light = &probe->setup.lights[0];
    place_light(probe, degrees, 2);
    light_set_wide_cone(light, vector_scale(vector_load(probe->vertex.normal), -1), 2.5);
    light->spot_cutoff = 42.5;
}

static void vary_cosine(struct probe *probe, double cosine)
{
    /* The normal turns from the light towards the viewer, so n.h stays positive. */
    const struct vector viewer = vector_load(probe->vertex.normal);
    place_light(probe, 100, 2);
    probe_set_normal(probe, vector_tilt(viewer, radians(100) - acos(cosine), 0.6));
}

static void vary_light_angle(struct probe *probe, double degrees)
{
    probe->setup.local_viewer = true;
    probe->vertex.position[0] = 0.6;
    place_light(probe, degrees, 2);
}

static void vary_highlight(struct probe *probe, double n_dot_h)
{
    place_light(probe, 0, 2);
    probe_set_shininess(probe, 12.5);
    probe_set_normal(probe, vector_tilt(vector_load(probe->vertex.normal), acos(n_dot_h), 0.6));
}

static const struct curve {
    struct plot plot;
    double first, last;
    void (*vary)(struct probe *probe, double x);
} curves[] = {
    {{TERM_ATT, "att against distance, for k = (0.8, 0.3, 0.15)", "distance", "att", true, NULL, 0},
     0.05,
     50,
     vary_distance},
    {{TERM_SPOT, "spot against angle, for cutoff 42.5 and exponent 2.5",
      "degrees from the spot direction", "spot", false, NULL, 0},
     0,
     60,
     vary_spot_angle},
    {{TERM_F_I, "f_i against n.L", "n.L", "f_i", false, NULL, 0}, -0.605, 0.595, vary_cosine},
    {{TERM_HALFWAY, "The halfway vector's error, with a local viewer",
      "degrees from the normal to the light", "degrees from the right h", false, NULL, 0},
     0,
     120,
     vary_light_angle},
    {{TERM_DIFFUSE, "The diffuse factor against n.L", "n.L", "max(n.L, 0)", false, NULL, 0},
     -0.5,
     1,
     vary_cosine},
    {{TERM_SPECULAR, "The highlight against n.h, for shininess 12.5", "n.h", "(n.h)^s", false, NULL,
      0},
     0.4,
     1,
     vary_highlight},
};

static double x_at(const struct curve *curve, size_t index)
{
    const double share = (double)index / (POINTS - 1);
    return curve->plot.logarithmic_x
               ? curve->first * pow(curve->last / curve->first, share)
               : fmin(curve->first + share * (curve->last - curve->first), curve->last);
}

static struct plot_point to_point(double x, const struct comparison *read)
{
    if (read->count == 1) {
        return (struct plot_point){x, read->expected[0], read->low[0], read->high[0],
                                   read->observed[0]};
    }
    const struct vector expected = vector_load(read->expected), seen = vector_load(read->observed);
    const double angle =
        atan2(vector_length(vector_cross(expected, seen)), vector_dot(expected, seen));
    const double allowed = vector_length(vector_add(vector_load(read->high), -1, expected));
    return (struct plot_point){x, 0, 0, allowed / radians(1), angle / radians(1)};
}

static bool measure_curve(const struct curve *curve, struct prober *prober,
                          struct measurement *measurements, struct results *results,
                          struct error *error)
{
    for (size_t i = 0; i < POINTS; i++) {
        struct probe probe;
        probe_init(&probe, prober->batch.driver->type->api->model, 1);
        curve->vary(&probe, x_at(curve, i));
        measurement_ask(&measurements[i], prober, &probe, 0, curve->plot.term);
    }
    if (!prober_flush(prober, error)) {
        return false;
    }
    struct plot plot = curve->plot;
    plot.points = arena_alloc(&results->arena, POINTS * sizeof *plot.points);
    if (!plot.points ||
        !ARRAY_RESERVE(results->plots, results->plot_capacity, results->plot_count + 1)) {
        return error_no_memory(error);
    }
    for (size_t i = 0; i < POINTS; i++) {
        const struct comparison read = measurement_read(&measurements[i]);
        if (read.what) {
            plot.points[plot.point_count++] = to_point(x_at(curve, i), &read);
        }
    }
    if (plot.point_count > 0) {
        results->plots[results->plot_count++] = plot;
    }
    return true;
}

bool plots_measure(struct prober *prober, struct results *results, struct error *error)
{
    struct measurement *measurements = calloc(POINTS, sizeof *measurements);
    bool measured = measurements || error_no_memory(error);
    for (size_t i = 0; measurements && measured && i < COUNT_OF(curves); i++) {
        measured = measure_curve(&curves[i], prober, measurements, results, error);
    }
    free(measurements);
    return measured;
}
