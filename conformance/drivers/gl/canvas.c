/* Lays samples out on pages, and reads them back. */
#include "conformance/drivers/gl/canvas.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SMALLEST_PAGE = 32,
    LARGEST_PAGE_OF_PIXELS = 512, /* only a scene gets a larger one */
    /* Between samples: lines and points may reach a pixel beyond their viewport. */
    GAP = 1,
    /* Where memory is small: the samples on a page, and the bytes of it that are read at once. */
    FEW_PLACEMENTS = 4096,
    SMALL_READ = 32 << 10,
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

/* The side of a single pixel's viewport. The pixel in its middle is the one observed. */
static int cell_side(const struct canvas *canvas)
{
    return 1 + 2 * canvas->habits.margin;
}

int canvas_largest_side(const struct canvas *canvas, enum surface surface)
{
    const int window = canvas->platform->window_size;
    if (surface == SURFACE_WINDOW) {
        return window ? window : PLATFORM_WINDOW_SIZE;
    }
    return SMALLEST_PAGE << (PAGE_SIZE_COUNT - 1);
}

static int choose_page(const struct canvas *canvas, struct canvas_demand demand)
{
    if (canvas->platform->small_memory && demand.single_pixels >= FEW_PLACEMENTS) {
        demand.single_pixels = FEW_PLACEMENTS - 1;
    }
    int index = 0;
    for (; index < PAGE_SIZE_COUNT - 1; index++) {
        int size = SMALLEST_PAGE << index;
        size_t per_row = (size_t)(size / (cell_side(canvas) + GAP));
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
    int page = choose_page(canvas, demand);
    GLuint *framebuffer = &objects->framebuffers[surface][page];
    canvas->surface = surface;
    canvas->size =
        surface == SURFACE_WINDOW ? canvas_largest_side(canvas, surface) : SMALLEST_PAGE << page;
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
    const int margin = width == 1 && height == 1 ? canvas->habits.margin : 0;
    width += 2 * margin;
    height += 2 * margin;
    bool new_row = canvas->x + width > canvas->size;
    return (struct placement){(uint32_t)sample,
                              (uint16_t)(new_row ? 0 : canvas->x),
                              (uint16_t)(new_row ? canvas->top + GAP : canvas->y),
                              (uint16_t)width,
                              (uint16_t)height,
                              (uint16_t)margin};
}

bool canvas_has_room(const struct canvas *canvas, size_t sample, int width, int height)
{
    struct placement place = next_place(canvas, sample, width, height);
    int right = place.x + place.width, top = place.y + place.height;
    /* The last corner is for canvas_look_away, unless a scene needs the whole page. */
    int corner = canvas->size - cell_side(canvas);
    bool takes_corner = right >= corner && top >= corner;
    bool too_many = canvas->platform->small_memory && canvas->placement_count >= FEW_PLACEMENTS;
    return latest_for(canvas, sample) ||
           (right <= canvas->size && top <= canvas->size && !too_many &&
            (!takes_corner || canvas->placement_count == 0));
}

static void set_viewport(const struct canvas *canvas, int x, int y, int width, int height)
{
    canvas->gl->Viewport(x, canvas->habits.from_top ? canvas->size - y - height : y, width, height);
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
        int right = place->x + place->width, top = place->y + place->height;
        canvas->x = right + GAP;
        canvas->y = place->y;
        canvas->top = top > canvas->top ? top : canvas->top;
        canvas->right = right > canvas->right ? right : canvas->right;
    }
    set_viewport(canvas, place->x, place->y, place->width, place->height);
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
    const int side = cell_side(canvas);
    set_viewport(canvas, canvas->size - side, canvas->size - side, side, side);
}

/* `y` counts from the first row that was read. */
static void decode_pixel(const struct canvas *canvas, int x, int y, struct observation *observation)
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

/* Observes what the placement has in the rows that were read, from `low` up to `high`. */
static void observe_rows(const struct canvas *canvas, const struct placement *place, int low,
                         int high, struct observer *observer)
{
    const int margin = place->margin;
    const int width = place->width - 2 * margin, height = place->height - 2 * margin;
    const int bottom = place->y + margin;
    for (int y = bottom > low ? bottom : low; y < bottom + height && y < high; y++) {
        const int row = canvas->habits.upside_down ? bottom + height - 1 - y : y - bottom;
        for (int x = 0; x < width; x++) {
            struct observation seen;
            decode_pixel(canvas, place->x + margin + x, y - low, &seen);
            observer->observe(observer, place->sample + (size_t)(row * width + x), &seen);
        }
    }
}

bool canvas_finish(struct canvas *canvas, struct observer *observer, struct error *error)
{
    if (canvas->placement_count == 0) {
        return true;
    }
    const bool floats = canvas->surface == SURFACE_FLOAT;
    const size_t row_size = (size_t)canvas->right * 4 * (floats ? sizeof(GLfloat) : 1);
    const int band = canvas->platform->small_memory ? (int)(SMALL_READ / row_size) : canvas->top;
    for (int low = 0; low < canvas->top; low += band) {
        const int rows = canvas->top - low < band ? canvas->top - low : band;
        const size_t size = row_size * (size_t)rows;
        if (!ARRAY_RESERVE(canvas->pixels, canvas->pixel_capacity, size)) {
            return error_no_memory(error);
        }
        /* If the read fails, the last page must not be taken for this one. */
        memset(canvas->pixels, 0, size);
        canvas->gl->ReadPixels(0, low, canvas->right, rows, GL_RGBA,
                               floats ? GL_FLOAT : GL_UNSIGNED_BYTE, canvas->pixels);
        for (size_t i = 0; i < canvas->placement_count; i++) {
            observe_rows(canvas, &canvas->placements[i], low, low + rows, observer);
        }
    }
    empty_page(canvas);
    return true;
}

static void store_observation(struct observer *observer, size_t sample,
                              const struct observation *seen)
{
    ((struct observation_store *)observer)->observations[sample] = *seen;
}

struct observation_store observation_store(struct observation *observations)
{
    return (struct observation_store){{store_observation}, observations};
}

bool canvas_read(struct canvas *canvas, struct observation *observations, struct error *error)
{
    struct observation_store store = observation_store(observations);
    return canvas_finish(canvas, &store.observer, error);
}

bool canvas_try_surface(struct canvas *canvas, struct canvas_objects *objects, enum surface surface,
                        struct error *error)
{
    struct observation seen = {0};
    if (!canvas_begin(canvas, objects, surface, (struct canvas_demand){.single_pixels = 1},
                      error) ||
        !canvas_place(canvas, 0, 1, 1, error) || !canvas_read(canvas, &seen, error)) {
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
