/* Draws the pictures of findings and scenes. */
#include "conformance/diagnose/probe/picture.h"

#include <stdlib.h>

/* Odd, so that one pixel is the failing vertex itself. */
enum { SURFACE_SIZE = 37, SWATCH_SIZE = 8, MOST_SWATCHES = 64 };

static struct pixel to_pixel(const struct sample *sample, const struct observation *observation)
{
    struct pixel pixel = {.verdict = judge_sample(sample, observation) ? PIXEL_PASS : PIXEL_FAIL};
    if (sample->undefined || sample->count == 0) {
        pixel.verdict = sample->undefined ? PIXEL_UNJUDGED : PIXEL_EMPTY;
    }
    for (int c = 0; c < sample->count; c++) {
        pixel.expected[c] = (float)sample->expected[c].value;
        pixel.observed[c] = observation->drawn ? (float)observation->values[c] : 0;
        pixel.tolerance = fmaxf(pixel.tolerance, (float)real_error(sample->expected[c]));
    }
    return pixel;
}

static bool start_picture(struct picture *picture, const char *caption, int width, int height,
                          struct arena *arena, struct error *error)
{
    struct pixel *pixels = arena_alloc(arena, (size_t)width * (size_t)height * sizeof *pixels);
    if (!pixels) {
        return error_no_memory(error);
    }
    *picture = (struct picture){caption, width, height, pixels};
    return true;
}

static bool draw_scene(const struct outcome *outcome, struct arena *arena, struct picture *picture,
                       struct error *error)
{
    const int width = outcome->test->options.scene_width;
    const int height = outcome->test->options.scene_height;
    if (!start_picture(picture, "The whole scene", width, height, arena, error)) {
        return false;
    }
    int drawn = 0;
    for (size_t i = 0; i < outcome->count && drawn < width * height; i++) {
        if (outcome->samples[i].kind == SAMPLE_PIXEL) {
            picture->pixels[(height - 1 - drawn / width) * width + drawn % width] =
                to_pixel(&outcome->samples[i], &outcome->observations[i]);
            drawn++;
        }
    }
    return true;
}

static bool draw_swatches(const struct outcome *outcome, struct arena *arena,
                          struct picture *picture, struct error *error)
{
    struct pixel swatches[MOST_SWATCHES] = {0};
    int count = 0;
    const size_t worst = judge_worst(outcome);
    if (worst == outcome->count || outcome->samples[worst].kind != SAMPLE_VERTEX) {
        return true;
    }
    for (size_t i = worst - worst % MOST_SWATCHES; i < outcome->count && count < MOST_SWATCHES;
         i++) {
        if (outcome->samples[i].kind == SAMPLE_VERTEX) {
            swatches[count++] = to_pixel(&outcome->samples[i], &outcome->observations[i]);
        }
    }
    const int columns = (int)fmax(ceil(sqrt(count)), 1), rows = (count + columns - 1) / columns;
    if (!start_picture(picture, "One square for each vertex, in order", columns * SWATCH_SIZE,
                       rows * SWATCH_SIZE, arena, error)) {
        return false;
    }
    for (int i = 0; i < picture->width * picture->height; i++) {
        const int x = i % picture->width, y = i / picture->width;
        picture->pixels[i] = swatches[y / SWATCH_SIZE * columns + x / SWATCH_SIZE];
    }
    return true;
}

bool picture_of_outcome(const struct outcome *outcome, struct arena *arena, struct picture *picture,
                        struct error *error)
{
    return outcome->test->options.scene_width > 0 ? draw_scene(outcome, arena, picture, error)
                                                  : draw_swatches(outcome, arena, picture, error);
}

struct surface {
    bool flat;
    struct vector centre, across, up; /* a sphere's normals, or a plane's object coordinates */
    double normal_length;
};

static struct surface choose_surface(const struct probe *subject, enum term term)
{
    struct glitmus_trace trace;
    probe_trace(subject, &trace);
    const struct glitmus_light_trace *terms = trace.light_count ? &trace.lights[0] : NULL;
    struct surface surface = {.flat = terms && terms->distance.value > 0 &&
                                      (term == TERM_ATT || term == TERM_SPOT ||
                                       term == TERM_LIGHT_VECTOR || term == TERM_AMBIENT),
                              .normal_length = vector_length(vector_of(trace.normal))};
    const struct vector axis =
        vector_unit(vector_of(surface.flat ? terms->direction : trace.normal));
    const double reach =
        surface.flat ? 1.5 * terms->distance.value * subject->vertex.position[3] : 1;
    surface.centre = surface.flat ? vector_load(subject->vertex.position) : axis;
    surface.across = vector_scale(vector_tilt(axis, M_PI / 2, 0), reach);
    surface.up = vector_scale(vector_tilt(axis, M_PI / 2, M_PI / 2), reach);
    return surface;
}

/* False for a pixel beside the sphere. */
static bool move_to_pixel(const struct surface *surface, int index, struct probe *probe)
{
    const int middle = SURFACE_SIZE / 2, row = index / SURFACE_SIZE;
    const double x = (index % SURFACE_SIZE - middle) / (middle + 0.5),
                 y = (middle - row) / (middle + 0.5);
    const struct vector offset = vector_add(vector_scale(surface->across, x), y, surface->up);
    if (surface->flat) {
        vector_store(vector_add(surface->centre, 1, offset), probe->vertex.position);
        return true;
    }
    if (x * x + y * y > 1) {
        return false;
    }
    const struct vector normal = vector_add(offset, sqrt(1 - x * x - y * y), surface->centre);
    if (x != 0 || y != 0) {
        probe_set_normal(probe, vector_scale(normal, surface->normal_length));
    }
    return true;
}

bool picture_of_subject(struct prober *prober, const struct probe *subject, enum term term,
                        struct arena *arena, struct picture *picture, struct error *error)
{
    enum { PIXELS = SURFACE_SIZE * SURFACE_SIZE };
    const struct surface surface = choose_surface(subject, term);
    struct answer *answers = calloc(PIXELS, sizeof *answers);
    if (!answers) {
        return error_no_memory(error);
    }
    struct probe probe = *subject;
    for (int i = 0; i < PIXELS; i++) {
        probe.vertex = subject->vertex;
        if (move_to_pixel(&surface, i, &probe)) {
            prober_ask(prober, &probe, &answers[i]);
        }
    }
    struct picture drawn = {0};
    const bool made =
        prober_flush(prober, error) &&
        start_picture(&drawn,
                      surface.flat ? "A plane under the failing light, one vertex to a "
                                     "pixel; the failing vertex is in the middle"
                                   : "A sphere of normals in the failing state, one vertex "
                                     "to a pixel; the failing one is in the middle",
                      SURFACE_SIZE, SURFACE_SIZE, arena, error);
    bool shows = false;
    for (int i = 0; made && drawn.pixels && i < PIXELS; i++) {
        drawn.pixels[i] = to_pixel(&answers[i].sample, &answers[i].observation);
        shows |= drawn.pixels[i].verdict == PIXEL_FAIL;
    }
    if (shows) {
        *picture = drawn;
    }
    free(answers);
    return made;
}
