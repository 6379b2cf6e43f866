#include "conformance/drivers/gl/canvas.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SMALLEST_PAGE = 32,
    LARGEST_PAGE_OF_PIXELS = 512, /* only a scene gets a larger one */
    /* Between samples: lines and points may reach a pixel beyond their viewport. */
    GAP = 1,
};

/*
 * Colours that lighting is unlikely to give. The float one is outside [0, 1], which also shows
 * that neither the target nor the read-back clamps.
 */
static const GLfloat float_clear_color[4] = {-6.8125F, 7.4375F, -3.5625F, -9.1875F};
static const GLfloat fixed_clear_color[4] = {239 / 255.0F, 19 / 255.0F, 223 / 255.0F, 37 / 255.0F};

static const GLfloat *clear_color(enum surface surface)
{
    return surface == SURFACE_FLOAT ? float_clear_color : fixed_clear_color;
}

static int choose_page(struct canvas_demand demand)
{
    int index = 0;
    for (; index < PAGE_SIZE_COUNT - 1; index++) {
        int size = SMALLEST_PAGE << index;
        size_t per_row = (size_t)size / (1 + GAP);
        /* One place is the pixel that is never observed. */
        bool holds_pixels = demand.single_pixels < per_row * per_row;
        if (size >= demand.largest_side && (holds_pixels || size >= LARGEST_PAGE_OF_PIXELS)) {
            break;
        }
    }
    return index;
}

static void attach(const struct canvas *canvas, GLenum format, GLenum attachment, GLenum second)
{
    const struct gl_functions *gl = canvas->gl;
    GLuint renderbuffer = 0;
    gl->GenRenderbuffers(1, &renderbuffer);
    gl->BindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    gl->RenderbufferStorage(GL_RENDERBUFFER, format, canvas->size, canvas->size);
    gl->FramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
    if (second != GL_NONE) {
        gl->FramebufferRenderbuffer(GL_FRAMEBUFFER, second, GL_RENDERBUFFER, renderbuffer);
    }
}

static bool create_framebuffer(const struct canvas *canvas, struct canvas_objects *objects,
                               GLuint *framebuffer, struct error *error)
{
    const struct gl_functions *gl = canvas->gl;
    bool floats = canvas->surface == SURFACE_FLOAT;

    gl->GenFramebuffers(1, &objects->bound);
    gl->BindFramebuffer(GL_FRAMEBUFFER, objects->bound);
    attach(canvas, floats ? GL_RGBA32F : GL_RGBA8, GL_COLOR_ATTACHMENT0, GL_NONE);
    if (canvas->stencil) {
        attach(canvas, GL_DEPTH24_STENCIL8, GL_DEPTH_ATTACHMENT, GL_STENCIL_ATTACHMENT);
    }
    GLenum status = gl->CheckFramebufferStatus(GL_FRAMEBUFFER);
    if (status != GL_FRAMEBUFFER_COMPLETE) {
        return error_set(error, ERROR_DRIVER,
                         "the driver refuses a %d x %d %s framebuffer (status 0x%04x)",
                         canvas->size, canvas->size, floats ? "RGBA32F" : "RGBA8", status);
    }
    *framebuffer = objects->bound;
    return true;
}

static void empty_page(struct canvas *canvas)
{
    canvas->placement_count = 0;
    canvas->x = canvas->y = canvas->top = canvas->right = 0;
}

bool canvas_begin(struct canvas *canvas, struct canvas_objects *objects, enum surface surface,
                  struct canvas_demand demand, struct error *error)
{
    const struct gl_functions *gl = canvas->gl;
    int page = choose_page(demand);
    GLuint *framebuffer = &objects->framebuffers[surface][page];
    canvas->surface = surface;
    canvas->size = surface == SURFACE_WINDOW ? PLATFORM_WINDOW_SIZE : SMALLEST_PAGE << page;
    empty_page(canvas);
    if (demand.largest_side > canvas->size) {
        return error_set(error, ERROR_INPUT,
                         "a scene of %d pixels across does not fit this driver's framebuffer of %d",
                         demand.largest_side, canvas->size);
    }
    if (surface != SURFACE_WINDOW && !*framebuffer &&
        !create_framebuffer(canvas, objects, framebuffer, error)) {
        return false;
    }
    if (objects->bound != *framebuffer) {
        objects->bound = *framebuffer;
        gl->BindFramebuffer(GL_FRAMEBUFFER, *framebuffer);
    }
    /* Now, before a case's glPushAttrib can save the stencil test as disabled. */
    if (!objects->stencil_on) {
        canvas_select_fragment(canvas, objects, 0);
    }
    if (demand.single_pixels > 0 || demand.largest_side > 0) {
        const GLfloat *color = clear_color(surface);
        gl->ClearColor(color[0], color[1], color[2], color[3]);
        gl->Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    }
    return true;
}

static const struct placement *latest_for(const struct canvas *canvas, size_t sample)
{
    size_t count = canvas->placement_count;
    return count > 0 && canvas->placements[count - 1].sample == sample
               ? &canvas->placements[count - 1]
               : NULL;
}

static struct placement next_place(const struct canvas *canvas, size_t sample, int width,
                                   int height)
{
    bool new_row = canvas->x + width > canvas->size;
    return (struct placement){sample, new_row ? 0 : canvas->x,
                              new_row ? canvas->top + GAP : canvas->y, width, height};
}

bool canvas_has_room(const struct canvas *canvas, size_t sample, int width, int height)
{
    struct placement place = next_place(canvas, sample, width, height);
    int right = place.x + width, top = place.y + height;
    /* The last corner is for canvas_look_away, unless a scene needs the whole page. */
    bool takes_corner = right >= canvas->size - GAP && top >= canvas->size - GAP;
    return latest_for(canvas, sample) || (right <= canvas->size && top <= canvas->size &&
                                          (!takes_corner || canvas->placement_count == 0));
}

bool canvas_place(struct canvas *canvas, size_t sample, int width, int height, struct error *error)
{
    const struct placement *place = latest_for(canvas, sample);
    if (!place) {
        if (!ARRAY_RESERVE(canvas->placements, canvas->placement_capacity,
                           canvas->placement_count + 1)) {
            return error_no_memory(error);
        }
        canvas->placements[canvas->placement_count] = next_place(canvas, sample, width, height);
        place = &canvas->placements[canvas->placement_count++];
        canvas->x = place->x + width + GAP;
        canvas->y = place->y;
        canvas->top = place->y + height > canvas->top ? place->y + height : canvas->top;
        canvas->right = place->x + width > canvas->right ? place->x + width : canvas->right;
    }
    canvas->gl->Viewport(place->x, place->y, place->width, place->height);
    return true;
}

void canvas_select_fragment(const struct canvas *canvas, struct canvas_objects *objects,
                            int fragment)
{
    const struct gl_functions *gl = canvas->gl;
    if (!canvas->stencil || (objects->stencil_on && objects->fragment == fragment)) {
        return;
    }
    if (!objects->stencil_on) {
        gl->Enable(GL_STENCIL_TEST);
        gl->StencilOp(GL_INCR, GL_INCR, GL_INCR);
    }
    /* An empty mask passes everything, and unlike GL_ALWAYS is the same test with new numbers. */
    bool all = fragment == EVERY_FRAGMENT;
    gl->StencilFunc(GL_EQUAL, all ? 0 : fragment, all ? 0 : UINT8_MAX);
    objects->stencil_on = true;
    objects->fragment = fragment;
}

void canvas_look_away(const struct canvas *canvas)
{
    canvas->gl->Viewport(canvas->size - 1, canvas->size - 1, 1, 1);
}

static void observe(const struct canvas *canvas, int x, int y, struct observation *observation)
{
    size_t first = 4 * ((size_t)y * (size_t)canvas->right + (size_t)x);
    observation->drawn = false;
    for (size_t i = 0; i < 4; i++) {
        observation->values[i] =
            canvas->surface == SURFACE_FLOAT
                ? value_load(VALUE_FLOAT, canvas->pixels + (first + i) * sizeof(GLfloat))
                : canvas->pixels[first + i] / 255.0;
        observation->drawn |= observation->values[i] != canvas->blank[canvas->surface][i];
        if (canvas->clamps && !isnan(observation->values[i])) {
            observation->values[i] = fmin(fmax(observation->values[i], 0), 1);
        }
    }
}

bool canvas_finish(struct canvas *canvas, struct observation *observations, struct error *error)
{
    if (canvas->placement_count == 0) {
        return true;
    }
    bool floats = canvas->surface == SURFACE_FLOAT;
    size_t size = (size_t)canvas->right * (size_t)canvas->top * 4 * (floats ? sizeof(GLfloat) : 1);
    if (!ARRAY_RESERVE(canvas->pixels, canvas->pixel_capacity, size)) {
        return error_no_memory(error);
    }
    /* If the read fails, the last page must not be taken for this one. */
    memset(canvas->pixels, 0, size);
    canvas->gl->ReadPixels(0, 0, canvas->right, canvas->top, GL_RGBA,
                           floats ? GL_FLOAT : GL_UNSIGNED_BYTE, canvas->pixels);
    for (size_t i = 0; i < canvas->placement_count; i++) {
        const struct placement *place = &canvas->placements[i];
        struct observation *observation = &observations[place->sample];
        for (int y = place->y; y < place->y + place->height; y++) {
            for (int x = place->x; x < place->x + place->width; x++) {
                observe(canvas, x, y, observation++);
            }
        }
    }
    empty_page(canvas);
    return true;
}

bool canvas_try_surface(struct canvas *canvas, struct canvas_objects *objects, enum surface surface,
                        struct error *error)
{
    struct observation seen = {0};
    if (!canvas_begin(canvas, objects, surface, (struct canvas_demand){.single_pixels = 1},
                      error) ||
        !canvas_place(canvas, 0, 1, 1, error) || !canvas_finish(canvas, &seen, error)) {
        return false;
    }
    memcpy(canvas->blank[surface], seen.values, sizeof seen.values);
    const GLfloat *color = clear_color(surface);
    for (int i = 0; i < 3; i++) {
        /* A step of a 4-bit channel. */
        if (!(fabs(seen.values[i] - color[i]) <= 1 / 15.0)) {
            return error_set(error, ERROR_DRIVER,
                             "the driver's output cannot be read: a framebuffer cleared to "
                             "(%.3f, %.3f, %.3f) reads back as (%.3f, %.3f, %.3f)",
                             color[0], color[1], color[2], seen.values[0], seen.values[1],
                             seen.values[2]);
        }
    }
    return true;
}

void canvas_free(struct canvas *canvas)
{
    free(canvas->placements);
    free(canvas->pixels);
}
