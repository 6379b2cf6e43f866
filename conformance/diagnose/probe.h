/* A probe is one vertex with all its state, edited until its colour shows one term. */
#ifndef DIAGNOSE_PROBE_H
#define DIAGNOSE_PROBE_H

#include "conformance/calls/api.h"
#include "conformance/diagnose/vector.h"

struct probe {
    struct glitmus_setup setup;
    struct glitmus_vertex vertex;
    enum glitmus_face face;
    enum path path;
    bool polygon, rgba8;
};

enum { NO_LIGHT = -1 };

/* One product of the equation. Without a light: the emission, or the scene's ambient product. */
struct part {
    int light;
    enum glitmus_property property;
};

struct vector infinite_viewer_of(enum glitmus_model model);

/* A vertex in front of the eye that faces it, lit head-on by light 0, with every colour black. */
void probe_init(struct probe *probe, enum glitmus_model model, int light_count);
void probe_capture(struct probe *probe, const struct lit_vertex *lit);
struct lit_vertex probe_as_lit(const struct probe *probe);

void probe_trace(const struct probe *probe, struct glitmus_trace *trace);
/* NULL if that light takes no part. */
const struct glitmus_light_trace *trace_light(const struct glitmus_trace *trace, int light);
struct vector trace_position(const struct glitmus_trace *trace);
/* Half of the tilt that would turn a normal along h away from the light. */
double halfway_tilt(const struct glitmus_light_trace *terms);

/* The face whose material lights the probe. */
enum glitmus_face probe_side(const struct probe *probe);
/* The colour that the material's is multiplied by. NULL for the emission. */
double *probe_source(struct probe *probe, struct part part);
bool probe_has_part(struct probe *probe, struct part part);
/* One of its colours lies outside [0, 1]. */
bool probe_part_is_wild(struct probe *probe, struct part part);

/* Brings its colours strictly inside (0, 1), but for those that are black. */
void probe_tame(struct probe *probe, struct part part);

/* Blackens all other products. It enables and disables nothing, so the state keeps its shape. */
void probe_keep_part(struct probe *probe, struct part part);
/* Makes the part the only one, white times this grey. */
void probe_paint(struct probe *probe, struct part part, double grey);
void probe_scale_part(struct probe *probe, struct part part, const double factors[3]);
/*
 * Dims the part until nothing clamps, and sets the emission so that the sum is at least `pedestal`:
 * a driver's negative or NaN result then differs from an honest zero.
 */
void probe_expose(struct probe *probe, struct part part, double pedestal);

void probe_set_matrix_identity(struct probe *probe);
/* Sets the normal so that this is the one lit, whatever the matrix and the face. */
void probe_set_normal(struct probe *probe, struct vector normal);
void probe_set_shininess(struct probe *probe, double shininess);

bool light_is_attenuated(const struct glitmus_light *light);
bool light_is_spot(const struct glitmus_light *light);
void light_remove_attenuation(struct glitmus_light *light);
void light_remove_cone(struct glitmus_light *light);
void light_place(struct glitmus_light *light, struct vector position, double w);
/* A cone of almost 90 degrees whose factor falls from 1 on the axis. */
void light_set_wide_cone(struct glitmus_light *light, struct vector axis, double exponent);

#endif
