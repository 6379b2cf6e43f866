/* Table 2.9: from the integers of colours and normals to real numbers. */
#include "ref/gl_private.h"

/* The number that stands for 1.0, or for a signed type the width of its range. */
static double full_scale(glitmus_enum type, int component)
{
    switch (type) {
    case GL_BYTE:
    case GL_UNSIGNED_BYTE:
        return UINT8_MAX;
    case GL_SHORT:
    case GL_UNSIGNED_SHORT:
        return UINT16_MAX;
    case GL_INT:
    case GL_UNSIGNED_INT:
        return UINT32_MAX;
    case GL_INT_2_10_10_10_REV:
    case GL_UNSIGNED_INT_2_10_10_10_REV:
        return component < 3 ? 1023 : 3;
    case GL_FIXED:
        return FIXED_ONE;
    default:
        return 1;
    }
}

void gl_convert(glitmus_enum type, const double *given, int count, double *values, double *errors)
{
    const bool is_signed =
        type == GL_BYTE || type == GL_SHORT || type == GL_INT || type == GL_INT_2_10_10_10_REV;
    for (int i = 0; i < count; i++) {
        const double scale = full_scale(type, i);
        values[i] = scale == 1 ? given[i] : (is_signed ? 2 * given[i] + 1 : given[i]) / scale;
        errors[i] = scale == 1 || type == GL_FIXED ? 0 : roundings(2) * fabs(values[i]);
        if (is_signed) {
            /* OpenGL 4.2 changed the rule, and drivers apply theirs to every version. */
            errors[i] += fabs(greater(2 * given[i] / (scale - 1), -1) - values[i]);
        }
    }
}
