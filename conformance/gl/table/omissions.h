/* The bits of capabilities.omitted. */
#ifndef GL_TABLE_OMISSIONS_H
#define GL_TABLE_OMISSIONS_H

enum gl_omission {
#define OMISSION(name, word, description) GL_OMIT_##name,
#include "conformance/gl/table/omissions.def"
    GL_OMISSION_COUNT,
    /* These follow from how the shader is fed. */
    GL_OMIT_ARRAYS = GL_OMISSION_COUNT, /* its own attributes get only immediate-mode vertices */
    GL_OMIT_HIGH_LIGHTS, /* capabilities.shader_lights limits their numbers, not just their count */
};

#endif
