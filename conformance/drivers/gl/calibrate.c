/* Measures what a surface does to unlit colours. */
#include "conformance/drivers/gl/calibrate.h"

#include <float.h>
#include <math.h>

#include "conformance/util/random.h"

enum { COLOR_COUNT = 255, FLOAT_BITS = 32, BYTE_BITS = 8, LEAST_DEPTH_BITS = 16 };

/* Beyond this, even a 4-bit channel would do better. */
static const double useless_error = 0.075;

/* Black, white, then colours that no fixed-point format holds exactly. */
static void choose_colors(GLfloat colors[COLOR_COUNT][4])
{
    struct random random = {0};
    for (int i = 0; i < COLOR_COUNT; i++) {
        for (int c = 0; c < 4; c++) {
            colors[i][c] = (GLfloat)(i < 2 ? i : random_between(&random, 0, 1));
        }
    }
}

static bool has_depth(const struct canvas *canvas, enum surface surface)
{
    if (surface != SURFACE_WINDOW) {
        /* A framebuffer object gets its depth buffer together with the stencil. */
        return canvas->stencil;
    }
    GLint bits = 0;
    canvas->gl->GetIntegerv(GL_DEPTH_BITS, &bits);
    return bits >= LEAST_DEPTH_BITS;
}

static void read_color_bits(const struct gl_functions *gl, enum surface surface,
                            struct calibration *calibration)
{
    static const GLenum channels[] = {GL_RED_BITS, GL_GREEN_BITS, GL_BLUE_BITS, GL_ALPHA_BITS};
    calibration->color_bits = surface == SURFACE_FLOAT ? FLOAT_BITS : BYTE_BITS;
    calibration->has_alpha = true;
    for (size_t i = 0; surface == SURFACE_WINDOW && i < COUNT_OF(channels); i++) {
        GLint bits = 0;
        gl->GetIntegerv(channels[i], &bits);
        if (channels[i] == GL_ALPHA_BITS) {
            calibration->has_alpha = bits >= calibration->color_bits;
        } else if (bits > 0 && bits < calibration->color_bits) {
            calibration->color_bits = bits;
        }
    }
}

/*
 * What the format alone may lose. Section 2.14.9 rounds to nearest, but section 4.1.9 truncates,
 * and OpenGL 4.6 allows either neighbour (its section 2.3.5.2).
 */
static double format_error(int bits)
{
    if (bits == FLOAT_BITS) {
        /* The three products and two sums that interpolate a constant. */
        return 4 * FLT_EPSILON;
    }
    /* A shallower channel is converted again, when it is read as a byte. */
    return 1.0 / ((1 << bits) - 1) + (bits < BYTE_BITS ? 1 / 255.0 : 0);
}

static bool measure(GLfloat colors[COLOR_COUNT][4], const struct observation *seen,
                    struct calibration *calibration, struct error *error)
{
    double worst = 0;
    for (int i = 0; i < COLOR_COUNT; i++) {
        for (int c = 0; c < (calibration->has_alpha ? 4 : 3); c++) {
            double difference = fabs(seen[i].values[c] - colors[i][c]);
            if (difference <= useless_error) {
                worst = fmax(worst, difference);
            } else if (!seen[i].drawn) {
                return error_set(error, ERROR_DRIVER,
                                 "lighting cannot be judged: the driver does not draw even an "
                                 "unlit point");
            } else {
                return error_set(error, ERROR_DRIVER,
                                 "lighting cannot be judged: with lighting off, the driver draws "
                                 "%c = %.3f as %.3f",
                                 "rgba"[c], colors[i][c], seen[i].values[c]);
            }
        }
    }
    /* The colours are only a sample, so a loss beyond the format's is given a margin. */
    double allowed = format_error(calibration->color_bits);
    calibration->error = worst <= allowed ? allowed : 1.25 * worst;
    return true;
}

bool calibrate(struct canvas *canvas, struct canvas_objects *objects, enum surface surface,
               struct calibration *calibration, struct error *error)
{
    const struct gl_functions *gl = canvas->gl;
    if (!gl_can_draw(gl)) {
        return error_set(error, ERROR_DRIVER, "the GL library has neither glBegin nor arrays");
    }
    if (!canvas_try_surface(canvas, objects, surface, error) ||
        !canvas_begin(canvas, objects, surface,
                      (struct canvas_demand){.single_pixels = COLOR_COUNT}, error)) {
        return false;
    }
    read_color_bits(gl, surface, calibration);
    calibration->has_depth = has_depth(canvas, surface);
    /* A driver that starts with lighting on should be told so by a case, not refused here. */
    gl->Disable(GL_LIGHTING);

    GLfloat colors[COLOR_COUNT][4];
    choose_colors(colors);
    for (size_t i = 0; i < COLOR_COUNT; i++) {
        if (!canvas_place(canvas, i, 1, 1, error)) {
            return false;
        }
        /* With a stencil, the colour is the first or second of three at its pixel. */
        size_t wanted = canvas->stencil ? i % 2 : 0;
        canvas_select_fragment(canvas, objects, (int)wanted);
        for (size_t k = 0; k < (canvas->stencil ? 3 : 1); k++) {
            const GLfloat *color = colors[k == wanted ? i : (i + 1) % COLOR_COUNT];
            gl->Color4f(color[0], color[1], color[2], color[3]);
            gl_draw_plainly(gl, GL_POINTS, (const GLfloat[]){0, 0}, 1);
        }
    }
    gl->Color4f(1, 1, 1, 1);
    struct observation seen[COLOR_COUNT];
    return canvas_read(canvas, seen, error) && measure(colors, seen, calibration, error);
}
