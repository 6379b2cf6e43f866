/* Colours the three views of a picture, and encodes them with libpng. */
#include "reports/common/image.h"

#include <math.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

enum { RGB = 3, ALPHA = 3 };

struct rgb {
    unsigned char channels[RGB];
};

/* report.css has the same colours in its legend. They differ in lightness as well as in hue. */
static const struct rgb nothing_drawn = {{20, 22, 26}}, within_bounds = {{58, 66, 77}},
                        not_judged = {{56, 108, 176}}, slightly_wrong = {{255, 112, 67}},
                        grossly_wrong = {{255, 241, 160}};

const char *view_name(enum view view)
{
    static const char *const names[VIEW_COUNT] = {"expected", "observed", "difference"};
    return names[view];
}

static double largest_difference(const struct pixel *pixel, int channels)
{
    double largest = 0;
    for (int i = 0; i < channels; i++) {
        const double difference = fabs((double)pixel->observed[i] - pixel->expected[i]);
        largest = isnan(difference) ? INFINITY : fmax(largest, difference);
    }
    return largest;
}

bool picture_shows_alpha(const struct picture *picture)
{
    bool alpha_fails = false;
    for (size_t i = 0; i < picture_area(picture); i++) {
        const struct pixel *pixel = &picture->pixels[i];
        if (pixel->verdict == PIXEL_FAIL) {
            if (largest_difference(pixel, RGB) > pixel->tolerance) {
                return false;
            }
            alpha_fails |= largest_difference(pixel, RGB + 1) > pixel->tolerance;
        }
    }
    return alpha_fails;
}

static struct rgb difference_color(const struct pixel *pixel)
{
    if (pixel->verdict != PIXEL_FAIL) {
        return pixel->verdict == PIXEL_PASS ? within_bounds : not_judged;
    }
    /* Logarithmic, from an error of 0.0001 to one of 1. */
    const double share = fmin(1, fmax(0, 1 + log10(largest_difference(pixel, RGB + 1)) / 4));
    struct rgb color;
    for (int i = 0; i < RGB; i++) {
        color.channels[i] = (unsigned char)lround(slightly_wrong.channels[i] * (1 - share) +
                                                  grossly_wrong.channels[i] * share);
    }
    return color;
}

static struct rgb pixel_color(const struct pixel *pixel, enum view view, bool alpha)
{
    if (pixel->verdict == PIXEL_EMPTY) {
        return nothing_drawn;
    }
    if (view == VIEW_DIFFERENCE) {
        return difference_color(pixel);
    }
    const float *values = view == VIEW_EXPECTED ? pixel->expected : pixel->observed;
    struct rgb color;
    for (int i = 0; i < RGB; i++) {
        const float value = values[alpha ? ALPHA : i];
        color.channels[i] = value >= 1 ? 255 : value > 0 ? (unsigned char)lrintf(value * 255) : 0;
    }
    return color;
}

static void paint(const struct picture *picture, enum view view, size_t scale, struct rgb *canvas)
{
    const bool alpha = picture_shows_alpha(picture);
    const size_t width = (size_t)picture->width, row_size = width * scale;
    for (size_t y = 0; y < (size_t)picture->height; y++) {
        struct rgb *row = canvas + y * scale * row_size;
        for (size_t x = 0; x < width; x++) {
            const struct rgb color = pixel_color(&picture->pixels[y * width + x], view, alpha);
            for (size_t i = 0; i < scale; i++) {
                row[x * scale + i] = color;
            }
        }
        for (size_t i = 1; i < scale; i++) {
            memcpy(row + i * row_size, row, row_size * sizeof *row);
        }
    }
}

struct image image_encode(const struct picture *picture, enum view view, int scale)
{
    png_image png = {
        .version = PNG_IMAGE_VERSION,
        .width = (png_uint_32)(picture->width * scale),
        .height = (png_uint_32)(picture->height * scale),
        .format = PNG_FORMAT_RGB,
        .flags = PNG_IMAGE_FLAG_FAST,
    };
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
    unsigned char *bytes = malloc(size);
    struct rgb *canvas = calloc((size_t)png.width * png.height, sizeof *canvas);
    if (canvas) {
        paint(picture, view, (size_t)scale, canvas);
    }
    const bool written =
        bytes && canvas && png_image_write_to_memory(&png, bytes, &size, 0, canvas, 0, NULL);
    free(canvas);
    if (!written) {
        free(bytes);
        return (struct image){0};
    }
    return (struct image){bytes, size};
}
