/* The initial lighting parameters, and the calls that set one. */
#include "conformance/gl/machine/initial.h"

#include "conformance/gl/table/emit.h"

const struct gl_parameter gl_initial_material[GL_MATERIAL_PARAMETERS] = {
    [GLITMUS_EMISSION] = {GL_EMISSION, 4, {0, 0, 0, 1}},
    [GLITMUS_AMBIENT] = {GL_AMBIENT, 4, {0.2, 0.2, 0.2, 1}},
    [GLITMUS_DIFFUSE] = {GL_DIFFUSE, 4, {0.8, 0.8, 0.8, 1}},
    [GLITMUS_SPECULAR] = {GL_SPECULAR, 4, {0, 0, 0, 1}},
    [GLITMUS_PROPERTY_COUNT] = {GL_SHININESS, 1, {0}},
};

const double gl_initial_scene_ambient[4] = {0.2, 0.2, 0.2, 1};

const struct gl_parameter *gl_initial_light(int light, int parameter)
{
    static const struct gl_parameter any[GL_LIGHT_PARAMETERS] = {
        {GL_AMBIENT, 4, {0, 0, 0, 1}},      {GL_DIFFUSE, 4, {0, 0, 0, 1}},
        {GL_SPECULAR, 4, {0, 0, 0, 1}},     {GL_POSITION, 4, {0, 0, 1, 0}},
        {GL_SPOT_DIRECTION, 3, {0, 0, -1}}, {GL_SPOT_EXPONENT, 1, {0}},
        {GL_SPOT_CUTOFF, 1, {180}},         {GL_CONSTANT_ATTENUATION, 1, {1}},
        {GL_LINEAR_ATTENUATION, 1, {0}},    {GL_QUADRATIC_ATTENUATION, 1, {0}},
    };
    static const struct gl_parameter white[] = {{GL_DIFFUSE, 4, {1, 1, 1, 1}},
                                                {GL_SPECULAR, 4, {1, 1, 1, 1}}};
    const bool is_white = light == 0 && (parameter == 1 || parameter == 2);
    return is_white ? &white[parameter - 1] : &any[parameter];
}

void gl_emit_light(struct call_list *list, int light, const struct gl_parameter *parameter,
                   const double *values)
{
    if (parameter->count == 1) {
        GL_EMIT(list, glLightf, GL_LIGHT0 + light, parameter->name, values[0]);
    } else {
        GL_EMIT_VECTOR(list, glLightfv, values, GL_LIGHT0 + light, parameter->name);
    }
}

void gl_emit_material(struct call_list *list, GLenum face, const struct gl_parameter *parameter,
                      const double *values)
{
    if (parameter->count == 1) {
        GL_EMIT(list, glMaterialf, face, parameter->name, values[0]);
    } else {
        GL_EMIT_VECTOR(list, glMaterialfv, values, face, parameter->name);
    }
}

unsigned gl_material_bits(double name)
{
    unsigned bits = 0;
    for (int i = 0; i < GL_MATERIAL_PARAMETERS; i++) {
        bits |= gl_initial_material[i].name == name ? 1U << i : 0;
    }
    return name == GL_AMBIENT_AND_DIFFUSE ? 1U << GLITMUS_AMBIENT | 1U << GLITMUS_DIFFUSE : bits;
}
