#include "conformance/diagnose/probe.h"

#include <float.h>
#include <string.h>

#include "conformance/judge/judge.h"

/* The brightest that an isolated part may be: room is left for a pedestal below 1. */
static const double brightest = 0.7;
static const double no_cone = 180, endless_range = FLT_MAX;

struct vector infinite_viewer_of(enum glitmus_model model)
{
    /* Direct3D's eye looks along +z, and OpenGL's along -z. */
    return (struct vector){0, 0, model == GLITMUS_MODEL_D3D9 ? -1 : 1};
}

void probe_init(struct probe *probe, enum glitmus_model model, int light_count)
{
    const double back = infinite_viewer_of(model).z;
    *probe = (struct probe){.vertex = {.position = {0, 0, -back, 1}, .normal = {0, 0, back}}};
    glitmus_setup_init(&probe->setup);
    probe->setup.model = model;
    probe->setup.separate_specular = model == GLITMUS_MODEL_D3D9;
    probe->setup.light_count = light_count;
    for (int i = 0; i < light_count; i++) {
        light_place(&probe->setup.lights[i], (struct vector){0, 0, back}, 0);
        probe->setup.lights[i].range = endless_range;
    }
    probe->setup.lights[0].enabled = true;
    probe_paint(probe, (struct part){NO_LIGHT, GLITMUS_EMISSION}, 0);
}

void probe_capture(struct probe *probe, const struct lit_vertex *lit)
{
    probe->setup = *lit->setup;
    probe->vertex = *lit->vertex;
    probe->face = lit->face;
    probe->path = lit->path;
    probe->polygon = lit->polygon;
}

struct lit_vertex probe_as_lit(const struct probe *probe)
{
    return (struct lit_vertex){.setup = &probe->setup,
                               .vertex = &probe->vertex,
                               .face = probe->face,
                               .polygon = probe->polygon,
                               .path = probe->path};
}

void probe_trace(const struct probe *probe, struct glitmus_trace *trace)
{
    glitmus_light_vertex(&probe->setup, &probe->vertex, probe->face, trace);
}

const struct glitmus_light_trace *trace_light(const struct glitmus_trace *trace, int light)
{
    for (int i = 0; i < trace->light_count; i++) {
        if (trace->lights[i].index == light) {
            return &trace->lights[i];
        }
    }
    return NULL;
}

struct vector trace_position(const struct glitmus_trace *trace)
{
    return vector_scale(vector_of(trace->eye_position), 1 / trace->eye_position[3].value);
}

double halfway_tilt(const struct glitmus_light_trace *terms)
{
    return asin(fmin(vector_dot(vector_of(terms->halfway), vector_of(terms->direction)), 1)) / 2;
}

enum glitmus_face probe_side(const struct probe *probe)
{
    return probe->setup.two_side ? probe->face : GLITMUS_FRONT;
}

double *probe_source(struct probe *probe, struct part part)
{
    if (part.light == NO_LIGHT) {
        return part.property == GLITMUS_AMBIENT ? probe->setup.scene_ambient : NULL;
    }
    struct glitmus_light *light = &probe->setup.lights[part.light];
    if (part.property == GLITMUS_AMBIENT) {
        return light->ambient;
    }
    return part.property == GLITMUS_DIFFUSE ? light->diffuse : light->specular;
}

static bool is_black(const double color[3])
{
    return color[0] == 0 && color[1] == 0 && color[2] == 0;
}

bool probe_has_part(struct probe *probe, struct part part)
{
    if (part.light != NO_LIGHT && !probe->setup.lights[part.light].enabled) {
        return false;
    }
    const struct glitmus_material *materials = probe->setup.materials;
    const double *source = probe_source(probe, part);
    /* The other face counts: a driver may take its colour by mistake. */
    const bool reflects =
        !is_black(materials[GLITMUS_FRONT].colors[part.property]) ||
        (probe->polygon && !is_black(materials[GLITMUS_BACK].colors[part.property]));
    return reflects && (!source || !is_black(source));
}

static bool leaves_range(const double color[3])
{
    for (int c = 0; c < RGB; c++) {
        if (color[c] < 0 || color[c] > 1) {
            return true;
        }
    }
    return false;
}

bool probe_part_is_wild(struct probe *probe, struct part part)
{
    const double *source = probe_source(probe, part);
    return leaves_range(probe->setup.materials[probe_side(probe)].colors[part.property]) ||
           (source && leaves_range(source));
}

static void tame(double color[3])
{
    for (int c = 0; c < RGB; c++) {
        color[c] = fabs(color[c]) < 0.98 ? fabs(color[c]) : 0.9 / fabs(color[c]);
    }
}

void probe_tame(struct probe *probe, struct part part)
{
    tame(probe->setup.materials[GLITMUS_FRONT].colors[part.property]);
    tame(probe->setup.materials[GLITMUS_BACK].colors[part.property]);
    if (probe_source(probe, part)) {
        tame(probe_source(probe, part));
    }
}

static void fill(double color[3], double grey)
{
    color[0] = color[1] = color[2] = grey;
}

static void fill_materials(struct probe *probe, enum glitmus_property property, double grey)
{
    fill(probe->setup.materials[GLITMUS_FRONT].colors[property], grey);
    fill(probe->setup.materials[GLITMUS_BACK].colors[property], grey);
}

void probe_keep_part(struct probe *probe, struct part part)
{
    for (enum glitmus_property property = 0; property < GLITMUS_PROPERTY_COUNT; property++) {
        if (property != part.property) {
            fill_materials(probe, property, 0);
        }
        for (int i = 0; property != GLITMUS_EMISSION && i < probe->setup.light_count; i++) {
            if (probe->setup.lights[i].enabled && (i != part.light || property != part.property)) {
                fill(probe_source(probe, (struct part){i, property}), 0);
            }
        }
    }
    if (part.light != NO_LIGHT || part.property != GLITMUS_AMBIENT) {
        fill(probe->setup.scene_ambient, 0);
    }
}

void probe_paint(struct probe *probe, struct part part, double grey)
{
    probe_keep_part(probe, part);
    fill_materials(probe, part.property, grey);
    double *source = probe_source(probe, part);
    if (source) {
        fill(source, 1);
    }
}

void probe_scale_part(struct probe *probe, struct part part, const double factors[3])
{
    struct glitmus_material *materials = probe->setup.materials;
    double *source = probe_source(probe, part);
    for (int c = 0; c < RGB; c++) {
        /* The smaller of the two changes, so that a colour beyond [0, 1] stays beyond it. */
        if (source &&
            fabs(source[c]) < fabs(materials[probe_side(probe)].colors[part.property][c])) {
            source[c] *= factors[c];
        } else {
            materials[GLITMUS_FRONT].colors[part.property][c] *= factors[c];
            materials[GLITMUS_BACK].colors[part.property][c] *= factors[c];
        }
    }
}

void probe_expose(struct probe *probe, struct part part, double pedestal)
{
    struct glitmus_trace trace;
    fill_materials(probe, GLITMUS_EMISSION, 0);
    probe_trace(probe, &trace);
    double factors[RGB];
    for (int c = 0; c < RGB; c++) {
        double sum = trace.unclamped.primary[c].value + trace.unclamped.secondary[c].value;
        sum = isfinite(sum) ? sum : 0;
        factors[c] = probe->setup.clamp && fabs(sum) > brightest ? brightest / fabs(sum) : 1;
        const double emission = pedestal > 0 ? pedestal - fmin(sum * factors[c], 0) : 0;
        probe->setup.materials[GLITMUS_FRONT].colors[GLITMUS_EMISSION][c] = emission;
        probe->setup.materials[GLITMUS_BACK].colors[GLITMUS_EMISSION][c] = emission;
    }
    probe_scale_part(probe, part, factors);
}

void probe_set_matrix_identity(struct probe *probe)
{
    static const double identity[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
    glitmus_transform_set(&probe->setup.transform, identity, NULL);
}

void probe_set_normal(struct probe *probe, struct vector normal)
{
    if (probe_side(probe) == GLITMUS_BACK) {
        normal = vector_scale(normal, -1);
    }
    /* Normals go by the inverse transpose (section 2.11.3), so they come back by the transpose. */
    const double *matrix = probe->setup.transform.matrix;
    const struct vector object = {vector_dot(vector_load(matrix), normal),
                                  vector_dot(vector_load(matrix + 4), normal),
                                  vector_dot(vector_load(matrix + 8), normal)};
    vector_store(object, probe->vertex.normal);
    memset(probe->vertex.normal_error, 0, sizeof probe->vertex.normal_error);
    if (probe->setup.rescale_normal && !probe->setup.normalize) {
        struct glitmus_trace trace;
        glitmus_light_step(&probe->setup, &probe->vertex, probe->face, GLITMUS_STEP_GEOMETRY,
                           &trace);
        const double lit_length = vector_length(vector_of(trace.normal));
        if (lit_length > 0) {
            vector_store(vector_scale(object, vector_length(normal) / lit_length),
                         probe->vertex.normal);
        }
    }
}

void probe_set_shininess(struct probe *probe, double shininess)
{
    probe->setup.materials[GLITMUS_FRONT].shininess = shininess;
    probe->setup.materials[GLITMUS_BACK].shininess = shininess;
}

bool light_is_attenuated(const struct glitmus_light *light)
{
    const double *k = light->attenuation;
    return k[0] != 1 || k[1] != 0 || k[2] != 0;
}

bool light_is_spot(const struct glitmus_light *light)
{
    return light->spot_cutoff != no_cone;
}

void light_remove_attenuation(struct glitmus_light *light)
{
    vector_store((struct vector){1, 0, 0}, light->attenuation);
    light->range = endless_range;
}

void light_remove_cone(struct glitmus_light *light)
{
    light->spot_cutoff = no_cone;
    light->spot_exponent = 0;
    light->spot_inner_cutoff = 0;
    vector_store((struct vector){0, 0, -1}, light->spot_direction);
}

void light_place(struct glitmus_light *light, struct vector position, double w)
{
    vector_store(position, light->position);
    light->position[3] = w;
    memset(light->position_error, 0, sizeof light->position_error);
}

void light_set_wide_cone(struct glitmus_light *light, struct vector axis, double exponent)
{
    light->spot_cutoff = 85;
    light->spot_inner_cutoff = 0;
    light->spot_exponent = exponent;
    vector_store(axis, light->spot_direction);
}
