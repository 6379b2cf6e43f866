/* What section 2.1.1 and extensions leave to the driver, and so cannot fail a case. */
#include "conformance/gl/machine/latitude.h"

#include <math.h>

#include "conformance/gl/table/values.h"

enum { LARGEST_COLOR = 1 << 10, LARGEST_EXPONENT = 128 };

static const char color_overflow[] = "a driver need not hold a colour above 2^10 (section 2.1.1)";

static double brightest(const double color[3])
{
    double most = 0;
    for (int i = 0; i < 3; i++) {
        most = fabs(color[i]) > most ? fabs(color[i]) : most;
    }
    return most;
}

static bool product_overflows(const double material[3], const double light[3])
{
    bool overflows = brightest(light) > LARGEST_COLOR;
    for (int i = 0; i < 3; i++) {
        overflows |= fabs(material[i] * light[i]) > LARGEST_COLOR;
    }
    return overflows;
}

static bool lighting_overflows(const struct glitmus_setup *setup, enum glitmus_face face)
{
    const struct glitmus_material *material =
        &setup->materials[setup->two_side ? face : GLITMUS_FRONT];
    bool overflows = fabs(material->colors[GLITMUS_DIFFUSE][3]) > LARGEST_COLOR ||
                     product_overflows(material->colors[GLITMUS_AMBIENT], setup->scene_ambient);
    for (int i = 0; i < GLITMUS_PROPERTY_COUNT; i++) {
        overflows |= brightest(material->colors[i]) > LARGEST_COLOR;
    }
    for (int i = 0; i < setup->light_count && !overflows; i++) {
        const struct glitmus_light *light = &setup->lights[i];
        overflows = light->enabled &&
                    (product_overflows(material->colors[GLITMUS_AMBIENT], light->ambient) ||
                     product_overflows(material->colors[GLITMUS_DIFFUSE], light->diffuse) ||
                     product_overflows(material->colors[GLITMUS_SPECULAR], light->specular));
    }
    return overflows;
}

static bool holds_any_color(const struct gl_machine *machine)
{
    return machine->capabilities->features & GL_FEATURE_UNLIMITED_COLORS;
}

void gl_allow_color_overflow(const struct gl_machine *machine, const struct lit_vertex *lit,
                             struct glitmus_colors *colors)
{
    if (colors->undefined || holds_any_color(machine)) {
        return;
    }
    const struct glitmus_vertex *given = lit->vertex;
    bool overflows = lit->setup->lighting ? lighting_overflows(lit->setup, lit->face)
                                          : brightest(given->color) > LARGEST_COLOR ||
                                                fabs(given->color[3]) > LARGEST_COLOR ||
                                                brightest(given->secondary_color) > LARGEST_COLOR;
    /* With the clamp off, the result may be large although no input is. */
    for (int i = 0; i < 3 && !lit->setup->clamp; i++) {
        overflows |=
            fabs(colors->primary[i].value) + fabs(colors->secondary[i].value) > LARGEST_COLOR;
    }
    colors->undefined = overflows ? color_overflow : NULL;
}

void gl_allow_answer_overflow(struct gl_machine *machine, GLenum name)
{
    struct glitmus_gl_answer *answer = &machine->answer;
    const bool is_color = (name >= GL_AMBIENT && name <= GL_SPECULAR) || name == GL_EMISSION ||
                          name == GL_LIGHT_MODEL_AMBIENT || name == GL_CURRENT_COLOR ||
                          name == GL_CURRENT_SECONDARY_COLOR;
    const struct call_info *info = machine->call.info;
    const enum value_type type = info->parameters[info->parameter_count - 1].type;
    /* As an integer, any colour beyond 1 is undefined already. */
    if (!is_color || type == VALUE_INT || holds_any_color(machine)) {
        return;
    }
    const double largest = LARGEST_COLOR * (type == VALUE_FIXED ? GL_FIXED_ONE : 1.0);
    for (int i = 0; i < answer->count && !answer->undefined; i++) {
        answer->undefined = fabs(answer->values[i].value) > largest ? color_overflow : NULL;
    }
}

/* The driver may take such a number or refuse it. NaN stands for whichever value it keeps. */
static bool set_non_finite(struct gl_machine *machine, const struct call *call, GLenum name)
{
    struct glitmus_gl *gl = &machine->gl;
    const GLenum first = (GLenum)call->arguments[0];
    const double unknown[4] = {NAN};
    if (call->info->operation == GL_OPERATION_LIGHT_MODEL) {
        gl->state.setup.undefined = "a switch was given a number that is not finite";
    } else if (call->info->operation == GL_OPERATION_LIGHT
                   ? glitmus_gl_light(gl, first, name, GL_FLOAT, unknown, false)
                   : glitmus_gl_material(gl, first, name, GL_FLOAT, unknown, false)) {
        return false;
    }
    machine->errors[1] =
        machine->errors[1] > GL_INVALID_VALUE ? machine->errors[1] : GL_INVALID_VALUE;
    machine->error_due = true;
    return true;
}

bool gl_set_open_parameter(struct gl_machine *machine, const struct call *call)
{
    const int last = call->info->parameter_count - 1;
    const GLenum name = (GLenum)call->arguments[last - 1];
    const unsigned features = machine->capabilities->features;
    if (glitmus_gl_parameter_count(name) != 1) {
        return false;
    }
    double values[4] = {0};
    gl_call_values(call, last, values);
    if (!isfinite(values[0])) {
        return set_non_finite(machine, call, name);
    }
    const double one = call->info->parameters[last].type == VALUE_FIXED ? GL_FIXED_ONE : 1.0;
    if (values[0] > LARGEST_EXPONENT * one &&
        ((name == GL_SHININESS && (features & GL_FEATURE_HIGH_SHININESS)) ||
         (name == GL_SPOT_EXPONENT && (features & GL_FEATURE_HIGH_SPOT_EXPONENT)))) {
        gl_machine_skip(machine, "the driver takes exponents above 128 (NV_light_max_exponent)");
    }
    return false;
}
