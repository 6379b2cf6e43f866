/* Packs pixels into planes of differences, then zlib and base64; and back. */
#include "conformance/results/pixels.h"

#include <stdlib.h>
#include <string.h>

#define ZLIB_CONST
#include <zlib.h>

/* Nine floats and a verdict. Each of their bytes has a plane, so that like bytes lie together. */
enum { FLOATS = 9, VERDICT_PLANE = 4 * FLOATS, PLANES = VERDICT_PLANE + 1 };
enum { DEFLATE_BEST_RATIO = 1032 };

_Static_assert(offsetof(struct pixel, verdict) == FLOATS * sizeof(uint32_t),
               "a pixel starts with nine 32-bit floats");

static const char base64_digits[] =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

char *base64_encode(const unsigned char *bytes, size_t size)
{
    char *text = malloc((size + 2) / 3 * 4 + 1);
    if (!text) {
        return NULL;
    }
    char *next = text;
    for (size_t i = 0; i < size; i += 3) {
        const size_t left = size - i;
        uint32_t group = 0;
        for (size_t k = 0; k < 3; k++) {
            group = group << 8 | (k < left ? bytes[i + k] : 0U);
        }
        for (size_t k = 0; k < 4; k++) {
            *next++ = (char)(k <= left ? base64_digits[group >> (18 - 6 * k) & 63] : '=');
        }
    }
    *next = '\0';
    return text;
}

/* Stops at the first character that is no digit, and returns the number of bytes. */
static size_t base64_decode(const char *text, unsigned char *bytes)
{
    unsigned char values[256] = {0};
    for (unsigned char i = 0; i < 64; i++) {
        values[(unsigned char)base64_digits[i]] = i + 1;
    }
    size_t size = 0;
    uint32_t pending = 0;
    for (int bits = 6; values[(unsigned char)*text]; text++, bits += 6) {
        pending = pending << 6 | (values[(unsigned char)*text] - 1U);
        if (bits >= 8) {
            bits -= 8;
            bytes[size++] = (unsigned char)(pending >> bits);
        }
    }
    return size;
}

/* Each byte is stored as its difference from the one before it in its plane. */
static void split_planes(const struct pixel *pixels, size_t count, unsigned char *planes)
{
    uint32_t before[FLOATS] = {0};
    for (size_t i = 0; i < count; i++) {
        uint32_t words[FLOATS];
        memcpy(words, &pixels[i], sizeof words);
        for (size_t plane = 0; plane < VERDICT_PLANE; plane++) {
            const size_t shift = plane % 4 * 8;
            planes[plane * count + i] =
                (unsigned char)((words[plane / 4] >> shift) - (before[plane / 4] >> shift));
        }
        memcpy(before, words, sizeof before);
        planes[VERDICT_PLANE * count + i] = (unsigned char)pixels[i].verdict;
    }
}

static bool join_planes(const unsigned char *planes, size_t count, struct pixel *pixels)
{
    unsigned char bytes[VERDICT_PLANE] = {0};
    for (size_t i = 0; i < count; i++) {
        uint32_t words[FLOATS] = {0};
        for (size_t plane = 0; plane < VERDICT_PLANE; plane++) {
            bytes[plane] += planes[plane * count + i];
            words[plane / 4] |= (uint32_t)bytes[plane] << (plane % 4 * 8);
        }
        memcpy(&pixels[i], words, sizeof words);
        if (planes[VERDICT_PLANE * count + i] > PIXEL_UNJUDGED) {
            return false;
        }
        pixels[i].verdict = planes[VERDICT_PLANE * count + i];
    }
    return true;
}

static char *deflate_to_text(const unsigned char *bytes, size_t size)
{
    /* Looking only for runs is several times as fast, and differences leave little else. */
    z_stream stream = {.next_in = bytes, .avail_in = (uInt)size};
    if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS, 8, Z_RLE) != Z_OK) {
        return NULL;
    }
    stream.avail_out = (uInt)deflateBound(&stream, size);
    unsigned char *packed = malloc(stream.avail_out);
    stream.next_out = packed;
    const bool done = packed && deflate(&stream, Z_FINISH) == Z_STREAM_END;
    char *text = done ? base64_encode(packed, stream.total_out) : NULL;
    deflateEnd(&stream);
    free(packed);
    return text;
}

char *pixels_pack(const struct picture *picture)
{
    const size_t count = picture_area(picture);
    unsigned char *planes = malloc(count * PLANES);
    if (!planes) {
        return NULL;
    }
    split_planes(picture->pixels, count, planes);
    char *text = deflate_to_text(planes, count * PLANES);
    free(planes);
    return text;
}

bool pixels_unpack(const char *text, struct picture *picture, struct arena *arena,
                   struct error *error)
{
    const size_t count = picture_area(picture), length = strlen(text);
    uLongf size = count * PLANES;
    if (length == 0 || size / DEFLATE_BEST_RATIO > length) {
        return error_set(error, ERROR_INPUT, "a picture has too few pixels for its size");
    }
    unsigned char *packed = malloc(length), *planes = malloc(size);
    picture->pixels = arena_alloc(arena, count * sizeof *picture->pixels);
    const bool allocated = packed && planes && picture->pixels;
    const bool sound = allocated &&
                       uncompress(planes, &size, packed, base64_decode(text, packed)) == Z_OK &&
                       size == count * PLANES && join_planes(planes, count, picture->pixels);
    free(packed);
    free(planes);
    if (!allocated) {
        return error_no_memory(error);
    }
    return sound || error_set(error, ERROR_INPUT, "a picture's pixels are damaged");
}
