/* The one texture of a scene: RGBA bytes, nearest texel, repeated (sections 3.8.8 and 3.8.13). */
#ifndef GL_SCENE_TEXTURE_H
#define GL_SCENE_TEXTURE_H

#include "conformance/gl/machine/machine.h"

struct texture {
    bool enabled;
    int width, height;
    const unsigned char *texels; /* the case's own data, or NULL before glTexImage2D */
    GLenum mode, combine_rgb;
};

void texture_init(struct texture *texture);

/* For glTexImage2D and glTexEnvi. They stop the machine at what they do not support. */
void texture_set_image(struct texture *texture, const struct call *call,
                       struct gl_machine *machine);
void texture_set_environment(struct texture *texture, const struct call *call,
                             struct gl_machine *machine);

/* Replaces a fragment's primary colour with the result of the texture function. */
void texture_apply(const struct texture *texture, const struct glitmus_real coordinates[2],
                   struct glitmus_real color[4]);

#endif
