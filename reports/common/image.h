/* Pictures as PNG. */
#ifndef REPORTS_COMMON_IMAGE_H
#define REPORTS_COMMON_IMAGE_H

#include "conformance/results/results.h"

enum view { VIEW_EXPECTED, VIEW_OBSERVED, VIEW_DIFFERENCE, VIEW_COUNT };

const char *view_name(enum view view);

struct image {
    unsigned char *bytes; /* malloc'ed; NULL if memory ran out */
    size_t size;
};

/* Each of the picture's pixels becomes a square of `scale` pixels a side. */
struct image image_encode(const struct picture *picture, enum view view, int scale);

/* True if the colours are shown as grey levels of alpha, since only alpha fails. */
bool picture_shows_alpha(const struct picture *picture);

#endif
