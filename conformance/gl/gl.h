/* OpenGL 2.1 and OpenGL ES 1.1, as the engine sees them. */
#ifndef GL_GL_H
#define GL_GL_H

#include "conformance/calls/api.h"

extern const struct api gl_api;

#endif
