/* A picture's pixels as compact text, without loss. docs/formats.md gives the layout. */
#ifndef RESULTS_PIXELS_H
#define RESULTS_PIXELS_H

#include "conformance/results/results.h"

enum { PICTURE_SIDE_LIMIT = 4096 };

/* Both return malloc'ed text, or NULL when memory runs out. */
char *pixels_pack(const struct picture *picture);
char *base64_encode(const unsigned char *bytes, size_t size);

/* Gives a picture of known width and height its pixels. ERROR_INPUT if the text is damaged. */
bool pixels_unpack(const char *text, struct picture *picture, struct arena *arena,
                   struct error *error);

#endif
