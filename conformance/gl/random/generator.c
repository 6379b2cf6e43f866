/* Random colours and materials, which both the state and the draws need. */
#include "conformance/gl/random/generator.h"

#include <math.h>

#include "conformance/gl/machine/initial.h"
#include "conformance/gl/table/values.h"

double gl_to_type(enum value_type type, double value)
{
    const double range = exp2(8 * (double)value_size(type)) - 1;
    switch (type) {
    case VALUE_FLOAT:
    case VALUE_DOUBLE:
        return value;
    case VALUE_FIXED:
        return round(value * GL_FIXED_ONE);
    case VALUE_UBYTE:
    case VALUE_USHORT:
    case VALUE_UINT:
        return round(value * range);
    default:
        return round((value * range - 1) / 2);
    }
}

void gl_set_random_color(struct gl_generator *generator, const enum gl_call ids[3], GLenum owner,
                         GLenum name, double brightest)
{
    const enum gl_call twin = ids[gl_is_desktop(generator) ? 1 : 2];
    const struct call_info *info = &gl_call_infos[gl_one_in(generator, 16) ? twin : ids[0]];
    const enum value_type type = info->parameters[info->parameter_count - 1].type;
    double color[4];
    for (int i = 0; i < 4; i++) {
        color[i] = gl_to_type(type, gl_between(generator, 0.1, 1) * (i < 3 ? brightest : 1));
    }
    gl_emit_vector(generator->out, info, owner ? GL_ARGUMENTS(owner, name) : GL_ARGUMENTS(name),
                   color);
}

void gl_set_random_material(struct gl_generator *generator, GLenum face, int parameter)
{
    static const enum gl_call ids[] = {CALL_glMaterialfv, CALL_glMaterialiv, CALL_glMaterialxv};
    static const double brightest[] = {0.12, 0.7, 0.8, 0.7};
    if (parameter < GLITMUS_PROPERTY_COUNT) {
        gl_set_random_color(generator, ids, face, gl_initial_material[parameter].name,
                            brightest[parameter]);
    } else if (!generator->shape.dull) {
        GL_EMIT(generator->out, glMaterialf, face, GL_SHININESS,
                exp2(gl_between(generator, -1, 7)));
    }
}
