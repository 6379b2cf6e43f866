/* The calls and arrays that carry a vertex's attributes, and the encodings of their elements. */
#include "conformance/gl/machine/inputs.h"

#include <math.h>

const struct gl_attribute_info gl_attributes[GL_ATTRIBUTES] = {
    [GL_ATTRIBUTE_NORMAL] = {GL_NORMAL_ARRAY, CALL_glNormalPointer, CALL_glNormal3f, 3, "normal"},
    [GL_ATTRIBUTE_COLOR] = {GL_COLOR_ARRAY, CALL_glColorPointer, CALL_glColor4f, 4, "colour"},
    [GL_ATTRIBUTE_SECONDARY_COLOR] = {GL_SECONDARY_COLOR_ARRAY, CALL_glSecondaryColorPointer,
                                      CALL_glSecondaryColor3f, 3, "secondary colour"},
    [GL_ATTRIBUTE_POSITION] = {GL_VERTEX_ARRAY, CALL_glVertexPointer, CALL_glVertex4f, 4, "vertex"},
};

/* ARB_half_float_vertex: a sign, 5 bits of exponent and 10 of mantissa. */
static double decode_half(unsigned bits)
{
    const int exponent = (int)(bits >> 10 & 31);
    const double mantissa = bits & 1023;
    const double sign = bits >> 15 ? -1 : 1;
    if (exponent == 31) {
        return mantissa > 0 ? NAN : sign * INFINITY;
    }
    return sign * (exponent ? ldexp(1024 + mantissa, exponent - 25) : ldexp(mantissa, -24));
}

/* ARB_vertex_type_2_10_10_10_rev: x is in the lowest bits. */
static double decode_field(uint32_t word, int index, bool is_signed)
{
    const unsigned range = index < 3 ? 1024 : 4;
    const unsigned field = word >> 10 * index & (range - 1);
    return is_signed && 2 * field >= range ? (double)field - range : field;
}

int gl_input_decode(const struct gl_input *input, double components[4], GLenum *type)
{
    const bool packed = gl_is_packed(input->encoding);
    const int count = packed ? 4 : input->count;
    for (int i = 0; i < count; i++) {
        const int from = input->bgra && i < 3 ? 2 - i : i;
        if (packed) {
            components[i] = decode_field((uint32_t)input->values[0], from,
                                         input->encoding == GL_INT_2_10_10_10_REV);
        } else {
            components[i] =
                input->encoding ? decode_half((unsigned)input->values[from]) : input->values[from];
        }
    }
    *type = input->encoding ? input->encoding : gl_type_name(input->type);
    return count;
}
