/* A toy OpenGL, which stands for yours in the example. Like many, it has a few calls of its own. */
#ifndef TOY_GL_H
#define TOY_GL_H

#include <stdint.h>

/* Starts afresh, drawing into these pixels: 0xAARRGGBB, with the top row first. */
void toy_init(uint32_t *pixels, int width, int height);

#endif
