/* Works out which features a vertex's colour depends on. An idle setting does not count. */
#include "conformance/gl/machine/omitted.h"

#include <math.h>

#include "conformance/gl/table/omissions.h"

#define WHEN(condition, name) ((condition) ? 1U << GL_OMIT_##name : 0U)

static bool shows(const double light[4], const double material[4])
{
    return light[0] * material[0] != 0 || light[1] * material[1] != 0 ||
           light[2] * material[2] != 0;
}

static unsigned needs_of_light(const struct glitmus_setup *setup, const struct glitmus_light *light,
                               const struct glitmus_material *material)
{
    const double w = light->position[3], *k = light->attenuation;
    const bool shiny = shows(light->specular, material->colors[GLITMUS_SPECULAR]);
    return WHEN(w == 0, DIRECTIONAL) | WHEN(w != 0, POSITIONAL) |
           WHEN(w != 0 && w != 1, HOMOGENEOUS) | WHEN(light->spot_cutoff != 180, SPOT) |
           WHEN(w != 0 && (k[0] != 1 || k[1] != 0 || k[2] != 0), ATTENUATION) |
           WHEN(shows(light->ambient, material->colors[GLITMUS_AMBIENT]), AMBIENT) |
           WHEN(shiny, SPECULAR) | WHEN(shiny && setup->local_viewer, LOCAL_VIEWER) |
           WHEN(shiny && !setup->local_viewer, INFINITE_VIEWER) |
           WHEN(shiny && setup->separate_specular, SEPARATE_SPECULAR);
}

static bool is_unit(const struct glitmus_real v[3])
{
    return fabs(hypot(hypot(v[0].value, v[1].value), v[2].value) - 1) <=
           GLITMUS_OPERATION_ERROR / 2;
}

static unsigned needs_of(const struct glitmus_setup *setup, const struct glitmus_vertex *vertex,
                         const struct glitmus_trace *trace)
{
    static const double white[4] = {1, 1, 1, 1};
    const struct glitmus_material *material = &setup->materials[trace->face];
    const bool lit = trace->light_count > 0;
    unsigned needs =
        WHEN(trace->face == GLITMUS_BACK, TWO_SIDE) |
        WHEN(shows(white, material->colors[GLITMUS_EMISSION]), EMISSION) |
        WHEN(shows(setup->scene_ambient, material->colors[GLITMUS_AMBIENT]), SCENE_AMBIENT) |
        WHEN(lit && setup->normalize, NORMALIZE) |
        WHEN(lit && setup->rescale_normal && !setup->normalize, RESCALE_NORMAL) |
        WHEN(lit && !is_unit(trace->normal), UNNORMALIZED) |
        WHEN(vertex->position[3] != 1 || !setup->transform.affine, HOMOGENEOUS);
    for (int i = 0; i < trace->light_count; i++) {
        const int index = trace->lights[i].index;
        needs |=
            needs_of_light(setup, &setup->lights[index], material) | WHEN(index != i, LIGHT_GAPS);
    }
    return needs;
}

void gl_skip_omitted_vertex(struct gl_machine *machine, const struct gl_vertex *vertex)
{
    static const char *const descriptions[GL_OMISSION_COUNT] = {
#define OMISSION(name, word, description) description,
#include "conformance/gl/table/omissions.def"
    };
    const unsigned omitted = machine->capabilities->omitted;
    const int most_lights = machine->capabilities->shader_lights;
    if ((omitted == 0 && most_lights == 0) || !machine->gl.state.setup.lighting) {
        return;
    }
    const struct glitmus_setup *setup = gl_machine_setup(machine, vertex);
    struct glitmus_trace trace;
    glitmus_light_step(setup, &vertex->given, vertex->face, GLITMUS_STEP_GEOMETRY, &trace);
    /* A scene finds its faces later, with its own camera. */
    const bool may_turn = setup->two_side && machine->test->options.scene_width > 0;
    const unsigned needs = WHEN(may_turn, TWO_SIDE) | needs_of(setup, &vertex->given, &trace) |
                           WHEN(machine->gl.state.color_material, COLOR_MATERIAL);
    for (int i = 0; i < GL_OMISSION_COUNT; i++) {
        if ((needs & omitted) >> i & 1) {
            gl_machine_skip(machine, "the shader leaves out %s", descriptions[i]);
        }
    }
    const int count = trace.light_count;
    const int reach =
        count > 0 && omitted >> GL_OMIT_HIGH_LIGHTS & 1 ? trace.lights[count - 1].index + 1 : count;
    if (most_lights > 0 && reach > most_lights) {
        gl_machine_skip(machine, "the shader takes only %d light%s", most_lights,
                        most_lights > 1 ? "s" : "");
    }
}

bool gl_shader_takes_call(struct gl_machine *machine, const struct call *call)
{
    const bool compound = gl_reads_arrays(call) || call->info->operation == GL_OPERATION_RECT;
    return !(compound && machine->capabilities->omitted >> GL_OMIT_ARRAYS & 1) ||
           gl_machine_skip(machine, "a shader's own attributes are fed only by glVertex");
}
