/* Compares lighting functions on random legal inputs, in a child process. */
#include "conformance/tests/slips/screen.h"

#include <dlfcn.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "conformance/tests/slips/random.h"
#include "conformance/tests/slips/vectors.h"

/* One difference could be rounding at a step, such as a cone's edge. */
enum { INPUTS = 10000, LEAST_DIFFERENCES = 3, PROCESSOR_SECONDS = 5, EXIT_BASE = 10 };

/* Section 2.1.1's 1 in 10^5, in several operations and then to the power 128, stays below this. */
static const float legal_error = 0.01F;

struct input {
    struct uniforms gl;
    vec4 vertex;
    vec3 normal;
    bool back;
};

static uint64_t random_state;

static float between(float low, float high)
{
    return low + (high - low) * (float)random_fraction(&random_state);
}

static bool chance(float share)
{
    return between(0, 1) < share;
}

static vec4 random_vec4(float low, float high)
{
    vec4 value;
    value.x = between(low, high);
    value.y = between(low, high);
    value.z = between(low, high);
    value.w = between(low, high);
    return value;
}

static vec3 random_vec3(float size)
{
    return swizzle(random_vec4(-size, size), "xyz");
}

static rgba random_color(void)
{
    return chance(0.1F) ? random_vec4(-1, 2) : random_vec4(0, 0.8F);
}

static float random_exponent(void)
{
    return chance(0.2F) ? 0 : between(0, chance(0.7F) ? 8 : 128);
}

static vec4 random_point(void)
{
    const float w = chance(0.7F) ? 1 : between(0.3F, 3);
    return extend(scale(random_vec3(3), w), w);
}

static void random_light(struct light_uniforms *light, float share_enabled)
{
    light->enabled = chance(share_enabled);
    light->ambient = random_color();
    light->diffuse = random_color();
    light->specular = random_color();
    light->position = chance(0.3F) ? extend(random_vec3(2), 0) : random_point();
    light->spot_direction = extend(random_vec3(2), 0);
    light->k[0] = chance(0.5F) ? 1 : between(0.2F, 2);
    light->k[1] = chance(0.5F) ? 0 : between(0, 0.5F);
    light->k[2] = chance(0.5F) ? 0 : between(0, 0.2F);
    light->spot_exponent = random_exponent();
    light->spot_cutoff = chance(0.5F) ? 180 : between(0, 90);
    /* Behind a cone of 90 degrees and exponent 0, the specification allows either answer. */
    if (light->spot_exponent > 0 && chance(0.1F)) {
        light->spot_cutoff = 90;
    }
}

/* Affine, and far from singular. */
static void random_matrices(struct uniforms *gl)
{
    vec3 axes[3];
    float determinant;
    do {
        for (int i = 0; i < 3; i++) {
            axes[i] = random_vec3(1.5F);
        }
        determinant = dot(axes[0], cross(axes[1], axes[2]));
    } while (fabsf(determinant) < 0.7F);
    for (int i = 0; i < 3; i++) {
        const vec3 cofactors = cross(axes[(i + 1) % 3], axes[(i + 2) % 3]);
        gl->modelview.columns[i] = extend(axes[i], 0);
        gl->normal_matrix.columns[i] = extend(scale(cofactors, 1 / determinant), 0);
    }
    gl->modelview.columns[3] = extend(random_vec3(2), 1);
    gl->normal_matrix.columns[3] = (vec4){0, 0, 0, 1};
}

static void random_input(struct input *input)
{
    struct uniforms *gl = &input->gl;
    const float share_enabled = chance(0.7F) ? 0.2F : 0.8F;
    for (int i = 0; i < MAX_LIGHTS; i++) {
        random_light(&gl->lights[i], share_enabled);
    }
    for (int face = FRONT_FACE; face <= BACK_FACE; face++) {
        struct material_uniforms *material = &gl->materials[face];
        material->emission = chance(0.5F) ? (rgba){0, 0, 0, 1} : random_color();
        material->ambient = random_color();
        material->diffuse = random_color();
        material->specular = random_color();
        material->shininess = random_exponent();
    }
    gl->scene_ambient = random_color();
    random_matrices(gl);
    gl->rescale = chance(0.3F);
    gl->normalize = chance(0.5F);
    gl->two_side = chance(0.5F);
    gl->local_viewer = chance(0.5F);
    gl->separate_specular = chance(0.5F);
    gl->clamp = chance(0.8F);
    input->vertex = random_point();
    input->normal = normalize(random_vec3(1));
    input->back = chance(0.5F);
}

static bool is_near(float a, float b)
{
    return a == b || (isnan(a) && isnan(b)) || fabsf(a - b) <= legal_error * fmaxf(fabsf(a), 1);
}

static bool is_near_color(rgb a, rgb b)
{
    return is_near(a.x, b.x) && is_near(a.y, b.y) && is_near(a.z, b.z);
}

static struct lit_colors light(lighting_function *function, const struct input *input)
{
    return function(&input->gl, input->vertex, input->normal, input->back);
}

static bool gives(lighting_function *function, const struct input *input, struct lit_colors colors)
{
    const struct lit_colors own = light(function, input);
    return is_near_color(own.primary, colors.primary) &&
           is_near_color(own.secondary, colors.secondary) && is_near(own.alpha, colors.alpha);
}

/* Section 2.11.3 lets rescaling be a full normalisation. */
static bool is_correct(struct input input, struct lit_colors colors)
{
    if (gives(light_vertex, &input, colors)) {
        return true;
    }
    input.gl.normalize |= input.gl.rescale;
    return gives(light_vertex, &input, colors);
}

static lighting_function *load(const char *path)
{
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    void *symbol = library ? dlsym(library, "light_vertex") : NULL;
    if (!symbol) {
        abort();
    }
    lighting_function *function;
    memcpy(&function, &symbol, sizeof function);
    return function;
}

/* Goes through all the inputs, since any of them may make the mutant trap. */
static enum screening compare(lighting_function *mutant, lighting_function *other)
{
    int differences = 0;
    for (int i = 0; i < INPUTS; i++) {
        struct input input;
        random_input(&input);
        const struct lit_colors colors = light(mutant, &input);
        if (differences < LEAST_DIFFERENCES && !is_correct(input, colors) &&
            !(other && gives(other, &input, colors))) {
            differences++;
        }
    }
    return differences < LEAST_DIFFERENCES ? CHANGES_NOTHING : CHANGES_RESULTS;
}

enum screening screen(const char *mutant, const char *other)
{
    const pid_t child = fork();
    if (child == 0) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        setrlimit(RLIMIT_CPU, &(struct rlimit){PROCESSOR_SECONDS, PROCESSOR_SECONDS});
        _exit(EXIT_BASE + (int)compare(load(mutant), other ? load(other) : NULL));
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) != child || !WIFEXITED(status) ||
        WEXITSTATUS(status) < EXIT_BASE) {
        return MISBEHAVES;
    }
    return (enum screening)(WEXITSTATUS(status) - EXIT_BASE);
}
