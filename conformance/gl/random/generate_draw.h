/* Random draws, in the shape that the generator has chosen. */
#ifndef GL_RANDOM_GENERATE_DRAW_H
#define GL_RANDOM_GENERATE_DRAW_H

#include "conformance/gl/machine/inputs.h"
#include "conformance/gl/random/generator.h"

enum { GL_MESH_VERTICES = 8 };

struct gl_mesh {
    GLenum mode;
    size_t count;
    double values[GL_MESH_VERTICES][GL_ATTRIBUTES][4];
};

void gl_generate_color(struct gl_generator *generator);

/* The third makes the first two calls. */
void gl_choose_mesh(struct gl_generator *generator, struct gl_mesh *mesh);
void gl_draw_mesh(struct gl_generator *generator, const struct gl_mesh *mesh);
void gl_generate_draw(struct gl_generator *generator);

#endif
