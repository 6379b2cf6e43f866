/* Random draws, in the shape that the generator has chosen. */
#ifndef GL_RANDOM_GENERATE_DRAW_H
#define GL_RANDOM_GENERATE_DRAW_H

#include "conformance/gl/random/generator.h"

void gl_generate_color(struct gl_generator *generator);
void gl_generate_draw(struct gl_generator *generator);

#endif
