/* What glitmus needs to know of the toy GL. The agent and the C reproducers both link this file. */
#include "context.h"

#include <stdlib.h>

#include "toy_gl.h"

static uint32_t *pixels;
static int columns, rows;

int make_context(int width, int height)
{
    free(pixels);
    columns = width;
    rows = height;
    pixels = calloc((size_t)width * (size_t)height, sizeof *pixels);
    toy_init(pixels, width, height);
    return pixels != NULL;
}

void read_pixel(int x, int y, unsigned char rgba[4])
{
    const uint32_t pixel = pixels[(rows - 1 - y) * columns + x];
    rgba[0] = (unsigned char)(pixel >> 16);
    rgba[1] = (unsigned char)(pixel >> 8);
    rgba[2] = (unsigned char)pixel;
    rgba[3] = (unsigned char)(pixel >> 24);
}
