/* A probe is one vertex with all its state, edited until its colour shows one term. */
#ifndef DIAGNOSE_PROBE_PROBE_H
#define DIAGNOSE_PROBE_PROBE_H

#include "conformance/calls/api.h"
#include "conformance/diagnose/probe/vector.h"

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
struct lit_vertex probe_as_lit(const struct probe *probe);

/* Overwrites `test`, which is all zero or was filled before, with the calls that draw the probe. */
void probe_to_case(const struct probe *probe, const struct api *api,
                   const struct capabilities *capabilities, struct test_case *test);
/* Leaves the case's samples in the list. If there is no such vertex, the probe is an unlit one. */
bool probe_from_case(struct probe *probe, const struct test_case *test,
                     const struct capabilities *capabilities, uint32_t vertex,
                     struct sample_list *samples, struct error *error);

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

/* Makes the part the only one, white times this grey. */
void probe_paint(struct probe *probe, struct part part, double grey);

/* Sets the normal so that this is the one lit, whatever the matrix and the face. */
void probe_set_normal(struct probe *probe, struct vector normal);
void probe_set_shininess(struct probe *probe, double shininess);

bool light_is_attenuated(const struct glitmus_light *light);
bool light_is_spot(const struct glitmus_light *light);
void light_remove_attenuation(struct glitmus_light *light);
void light_remove_cone(struct glitmus_light *light);
void light_scale_colors(struct glitmus_light *light, double factor);
void light_place(struct glitmus_light *light, struct vector position, double w);
/* A cone of almost 90 degrees whose factor falls from 1 on the axis. */
void light_set_wide_cone(struct glitmus_light *light, struct vector axis, double exponent);

#endif
