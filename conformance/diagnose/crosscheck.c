#include "conformance/diagnose/crosscheck.h"

struct geometry subject_geometry(const struct inquiry *inquiry)
{
    const struct probe *probe = &inquiry->subject;
    struct glitmus_trace trace;
    for (enum glitmus_step step = 0; step <= GLITMUS_STEP_DIRECTION; step++) {
        glitmus_light_step(&probe->setup, &probe->vertex, probe->face, step, &trace);
    }
    return (struct geometry){trace_position(&trace), vector_of(trace.normal),
                             vector_of(trace_light(&trace, inquiry->part.light)->direction)};
}

struct glitmus_light *own_light(const struct inquiry *inquiry, struct probe *probe)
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

void repainted_probe(const struct inquiry *inquiry, enum glitmus_property property,
                     struct probe *probe)
{
    *probe = inquiry->subject;
    probe_paint(probe, (struct part){inquiry->part.light, property},
                brightness(probe, inquiry->part));
}

void plain_probe(const struct inquiry *inquiry, enum glitmus_property property, struct probe *probe)
{
    repainted_probe(inquiry, property, probe);
    light_remove_attenuation(own_light(inquiry, probe));
    light_remove_cone(own_light(inquiry, probe));
}

void ask_exposed(struct inquiry *inquiry, size_t answer, enum glitmus_property property,
                 struct probe *probe)
{
    probe_expose(probe, (struct part){inquiry->part.light, property}, inquiry->pedestal);
    inquiry_ask(inquiry, answer, probe);
}

void swap_light_kind(const struct inquiry *inquiry, struct probe *probe)
{
    const struct geometry geometry = subject_geometry(inquiry);
    struct glitmus_light *light = own_light(inquiry, probe);
    if (light->position[3] == 0) {
        light_place(light, vector_add(geometry.position, 1, geometry.direction), 1);
    } else {
        light_place(light, geometry.direction, 0);
    }
}

void ask_diffuse(struct inquiry *inquiry, size_t answer, struct vector normal)
{
    struct probe probe;
    plain_probe(inquiry, GLITMUS_DIFFUSE, &probe);
    probe_set_normal(&probe, normal);
    ask_exposed(inquiry, answer, GLITMUS_DIFFUSE, &probe);
}

struct vector ring_direction(struct vector axis, double tilt, size_t index)
{
    /* Off the coordinate axes, so that a fault in x or in y alone shows too. */
    return vector_tilt(axis, tilt, 0.3 + 2 * M_PI * (double)index / RING_SIZE);
}

bool ring_is_wrong(const struct inquiry *inquiry, size_t first_answer)
{
    bool wrong = false;
    for (size_t i = 0; i < RING_SIZE; i++) {
        wrong |= is_wrong(inquiry, first_answer + i);
    }
    return wrong;
}

bool ring_is_lopsided(const struct inquiry *inquiry, size_t first_answer)
{
    const struct answer *ring = &inquiry->answers[first_answer];
    bool lopsided = false;
    for (size_t i = 0; i < RING_SIZE; i++) {
        lopsided |= answers_differ(inquiry, &ring[i], &ring[(i + 1) % RING_SIZE]);
    }
    return lopsided;
}

bool is_wrong(const struct inquiry *inquiry, size_t answer)
{
    return answer_wrong(inquiry, &inquiry->answers[answer]);
}

bool twin_differs(const struct inquiry *inquiry, size_t answer, size_t twin)
{
    return is_wrong(inquiry, answer) &&
           (!is_wrong(inquiry, twin) ||
            answers_differ(inquiry, &inquiry->answers[answer], &inquiry->answers[twin]));
}
