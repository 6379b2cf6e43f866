/* What a wide hunt adds: polygon state, evaluators, compound draws and array encodings. */
#ifndef GL_RANDOM_GENERATE_WIDE_H
#define GL_RANDOM_GENERATE_WIDE_H

#include "conformance/gl/random/generator.h"

/* Also fits generator->shape to it. */
void gl_choose_wide_shape(struct gl_generator *generator, struct gl_wide_shape *wide);
void gl_generate_wide_state(struct gl_generator *generator);
void gl_generate_wide_draw(struct gl_generator *generator);
/* Reads one member, if the driver has a language for it. */
void gl_generate_shader_read(struct gl_generator *generator);

#endif
