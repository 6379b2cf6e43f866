/* Loads a mutant, and hands it the context's state. */
#include "conformance/tests/faulty_gl/mutant.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/tests/faulty_gl/commands.h"
#include "conformance/tests/slips/lighting.h"

static lighting_function *mutant;

void mutant_load(const char *path)
{
    if (!path || !*path) {
        return;
    }
    const char *replaced = planted_equation_fault();
    if (replaced) {
        fprintf(stderr, "faulty_gl: the fault '%s' is in a term that GLITMUS_MUTANT replaces\n",
                replaced);
        abort();
    }
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    void *symbol = library ? dlsym(library, "light_vertex") : NULL;
    if (!symbol) {
        fprintf(stderr, "faulty_gl: GLITMUS_MUTANT: %s\n", dlerror());
        abort();
    }
    memcpy(&mutant, &symbol, sizeof mutant);
}

static vec4 to_vec4(struct vec a)
{
    return (vec4){a.v[0], a.v[1], a.v[2], a.v[3]};
}

static mat4 to_mat4(const struct matrix *matrix)
{
    mat4 result;
    memcpy(&result, matrix->m, sizeof result);
    return result;
}

static struct light_uniforms light_uniforms(const struct light *light, bool enabled)
{
    const float *direction = light->direction.v;
    return (struct light_uniforms){
        .enabled = enabled,
        .ambient = to_vec4(light->ambient),
        .diffuse = to_vec4(light->diffuse),
        .specular = to_vec4(light->specular),
        .position = to_vec4(light->position),
        .spot_direction = {direction[0], direction[1], direction[2], 0},
        .k = {light->constant, light->linear, light->quadratic},
        .spot_exponent = light->exponent,
        .spot_cutoff = light->cutoff,
    };
}

static struct material_uniforms material_uniforms(const struct material *material)
{
    return (struct material_uniforms){to_vec4(material->emission), to_vec4(material->ambient),
                                      to_vec4(material->diffuse), to_vec4(material->specular),
                                      material->shininess};
}

bool mutant_light(struct vec position, bool clamp, struct colors colors[SIDE_COUNT])
{
    if (!mutant) {
        return false;
    }
    const struct lighting *lighting = &gl->state.lighting;
    const bool rescales_by_normalizing = gl->state.rescale && gl->derived.rescale == 0;
    struct uniforms uniforms = {
        .materials = {material_uniforms(&lighting->materials[FRONT]),
                      material_uniforms(&lighting->materials[BACK])},
        .scene_ambient = to_vec4(lighting->scene_ambient),
        .modelview = to_mat4(modelview()),
        .normal_matrix = to_mat4(&gl->derived.normal_matrix),
        .rescale = gl->state.rescale,
        .normalize = gl->state.normalize || rescales_by_normalizing,
        .two_side = lighting->two_side,
        .local_viewer = gl->derived.local_viewer,
        .separate_specular = lighting->color_control == GL_SEPARATE_SPECULAR_COLOR,
        .clamp = clamp,
    };
    for (int i = 0; i < MAX_LIGHTS; i++) {
        uniforms.lights[i] = light_uniforms(&gl->derived.lights[i], gl->derived.enabled[i]);
    }
    const float *normal = gl->state.current.normal.v;
    for (enum side side = FRONT; side < SIDE_COUNT; side++) {
        const struct lit_colors lit = mutant(&uniforms, to_vec4(position),
                                             (vec3){normal[0], normal[1], normal[2]}, side == BACK);
        colors[side] = (struct colors){{{lit.primary.x, lit.primary.y, lit.primary.z, lit.alpha}},
                                       {{lit.secondary.x, lit.secondary.y, lit.secondary.z, 1}}};
    }
    return true;
}
