/* Building and editing probes. */
#include "conformance/diagnose/probe/probe.h"

#include <float.h>
#include <string.h>

#include "conformance/judge/batch.h"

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

static void probe_capture(struct probe *probe, const struct lit_vertex *lit)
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

void probe_to_case(const struct probe *probe, const struct api *api,
                   const struct capabilities *capabilities, struct test_case *test)
{
    const struct lit_vertex lit = probe_as_lit(probe);
    test->api = api;
    test->options = (struct case_options){.rgba8 = probe->rgba8};
    test->stated_count = 0;
    call_list_clear(&test->calls);
    api->restate(&lit, capabilities, &test->calls);
}

struct capture {
    struct lighter base;
    uint32_t number;
    struct probe *probe;
};

static void capture_vertex(struct lighter *self, const struct lit_vertex *lit,
                           struct glitmus_colors *out)
{
    const struct capture *capture = (const struct capture *)self;
    if (lit->number == capture->number) {
        probe_capture(capture->probe, lit);
    }
    lighter_plain(self, lit, out);
}

bool probe_from_case(struct probe *probe, const struct test_case *test,
                     const struct capabilities *capabilities, uint32_t vertex,
                     struct sample_list *samples, struct error *error)
{
    struct capture capture = {{.light = capture_vertex}, vertex, probe};
    *probe = (struct probe){.rgba8 = test->options.rgba8};
    return predict_samples(test, capabilities, &capture.base, samples, error);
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

static void fill(double color[3], double grey)
{
    color[0] = color[1] = color[2] = grey;
}

static void fill_materials(struct probe *probe, enum glitmus_property property, double grey)
{
    fill(probe->setup.materials[GLITMUS_FRONT].colors[property], grey);
    fill(probe->setup.materials[GLITMUS_BACK].colors[property], grey);
}

static void probe_keep_part(struct probe *probe, struct part part)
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

void light_scale_colors(struct glitmus_light *light, double factor)
{
    vector_scale_stored(light->ambient, factor);
    vector_scale_stored(light->diffuse, factor);
    vector_scale_stored(light->specular, factor);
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
