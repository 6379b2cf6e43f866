/* The calls and the array that carry each of a vertex's attributes. */
#include "conformance/gl/machine/inputs.h"

const struct gl_attribute_info gl_attributes[GL_ATTRIBUTES] = {
    [GL_ATTRIBUTE_NORMAL] = {GL_NORMAL_ARRAY, CALL_glNormalPointer, CALL_glNormal3f, 3},
    [GL_ATTRIBUTE_COLOR] = {GL_COLOR_ARRAY, CALL_glColorPointer, CALL_glColor4f, 4},
    [GL_ATTRIBUTE_POSITION] = {GL_VERTEX_ARRAY, CALL_glVertexPointer, CALL_glVertex4f, 4},
};
