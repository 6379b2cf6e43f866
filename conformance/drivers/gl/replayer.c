/* The replayer's contexts, and its choice of a surface and a viewport that work. */
#include "conformance/drivers/gl/replayer.h"

#include <stdlib.h>

#include "conformance/drivers/gl/calibrate.h"
#include "conformance/drivers/gl/heap.h"

static void destroy_context(struct gl_replayer *replayer, struct gl_context *context)
{
    if (context->native) {
        replayer->platform->functions->destroy(replayer->platform, context->native);
        context->native = NULL;
        replayer->current = NULL;
    }
}

/* Sets no lighting state, so that a case still meets the replayer's own initial values. */
static bool create_context(struct gl_replayer *replayer, struct gl_context *context,
                           struct error *error)
{
    struct platform *platform = replayer->platform;
    replayer->current = NULL;
    if (replayer->frugal || context == &replayer->shared) {
        heap_prefer_small();
    }
    *context = (struct gl_context){
        .native = platform_enter_new_context(platform, error),
        .projection = {[0] = 1, [5] = 1, [10] = 1, [15] = 1},
    };
    heap_prefer_fast();
    if (!context->native) {
        return false;
    }
    if ((!replayer->gl.GetString || platform->single_context) &&
        !gl_functions_load(&replayer->gl, platform, error)) {
        destroy_context(replayer, context);
        return false;
    }
    replayer->gl.Disable(GL_DITHER);
    gl_take_error(&replayer->gl);
    replayer->current = context;
    return true;
}

static bool add_context(struct gl_replayer *replayer, struct gl_context *context,
                        struct error *error)
{
    return create_context(replayer, context, error) &&
           (!replayer->prepare_context || replayer->prepare_context(replayer, error));
}

bool gl_replayer_use_fresh_context(struct gl_replayer *replayer, struct error *error)
{
    destroy_context(replayer, &replayer->fresh);
    if (replayer->platform->single_context) {
        destroy_context(replayer, &replayer->shared);
    }
    return add_context(replayer, &replayer->fresh, error);
}

bool gl_replayer_use_shared_context(struct gl_replayer *replayer, struct error *error)
{
    if (replayer->current == &replayer->shared) {
        return true;
    }
    destroy_context(replayer, &replayer->fresh);
    if (!replayer->shared.native) {
        return add_context(replayer, &replayer->shared, error);
    }
    if (!replayer->platform->functions->make_current(replayer->platform, replayer->shared.native,
                                                     error)) {
        return false;
    }
    replayer->current = &replayer->shared;
    return true;
}

static bool try_surface(struct gl_replayer *replayer, enum surface usual, bool stencil,
                        struct capabilities *capabilities, struct error *error)
{
    struct canvas *canvas = &replayer->canvas;
    struct canvas_objects *objects = &replayer->shared.objects;
    /* What an earlier try made has the wrong attachments. It goes with the context. */
    *objects = (struct canvas_objects){.bound = objects->bound};
    replayer->gl.Disable(GL_STENCIL_TEST);
    canvas->stencil = stencil;
    replayer->usual_surface = usual;
    replayer->rgba8_surface = usual == SURFACE_FLOAT ? SURFACE_RGBA8 : usual;

    struct calibration found;
    if (!calibrate(canvas, objects, usual, &found, error)) {
        return false;
    }
    struct calibration rgba8 = found;
    if (usual == SURFACE_FLOAT && !calibrate(canvas, objects, SURFACE_RGBA8, &rgba8, error)) {
        return false;
    }
    capabilities->color_bits = found.color_bits;
    capabilities->has_alpha = found.has_alpha;
    capabilities->output_error = found.error;
    capabilities->rgba8_error = rgba8.error;
    capabilities->features &= ~(unsigned)GL_FEATURE_DEPTH;
    capabilities->features |= found.has_depth ? GL_FEATURE_DEPTH : 0U;
    return true;
}

/* With a margin, fragments at the middle pixel are not those that the planner counts. */
static bool try_habits(struct gl_replayer *replayer, enum surface surface,
                       struct viewport_habits habits, struct capabilities *capabilities,
                       struct error *error)
{
    const struct gl_functions *gl = &replayer->gl;
    const bool stencil = gl->Enable && gl->StencilFunc && gl->StencilOp && habits.margin == 0;
    replayer->canvas.habits = habits;
    return (stencil && try_surface(replayer, surface, true, capabilities, error)) ||
           try_surface(replayer, surface, false, capabilities, error);
}

/* Which of the pixels of a viewport, one wide and one or two high, an unlit primitive reaches. */
static void look_at_column(struct gl_replayer *replayer, GLenum mode, const GLfloat *vertices,
                           int height, struct observation seen[2])
{
    struct canvas *canvas = &replayer->canvas;
    struct canvas_objects *objects = &replayer->shared.objects;
    const struct canvas_demand demand = {.largest_side = height};
    struct error ignored;
    seen[0].drawn = seen[1].drawn = false;
    if (canvas_begin(canvas, objects, replayer->usual_surface, demand, &ignored) &&
        canvas_place(canvas, 0, 1, height, &ignored)) {
        canvas_select_fragment(canvas, objects, 0);
        gl_draw_plainly(&replayer->gl, mode, vertices, mode == GL_POINTS ? 1 : 3);
        canvas_read(canvas, seen, &ignored);
    }
}

/* Its corner is magnified, as the planner does to a case's. */
static bool draws_triangle(struct gl_replayer *replayer)
{
    struct observation seen[2];
    look_at_column(replayer, GL_TRIANGLES, (const GLfloat[]){-3, -2, 1000, -2, -3, 1000}, 1, seen);
    return seen[0].drawn;
}

static bool draws_upside_down(struct gl_replayer *replayer)
{
    struct observation seen[2];
    look_at_column(replayer, GL_POINTS, (const GLfloat[]){0, 0.5F}, 2, seen);
    return seen[0].drawn && !seen[1].drawn;
}

/*
 * Small drivers often count rows from the top, or round a triangle's corners to whole pixels, which
 * leaves nothing of one in a viewport of one pixel. Neither is a fault of lighting.
 */
static bool choose_viewport(struct gl_replayer *replayer, enum surface surface,
                            struct capabilities *capabilities, struct error *error)
{
    static const struct viewport_habits choices[] = {
        {.margin = 0}, {.from_top = true}, {.margin = 1}, {.margin = 1, .from_top = true}};
    const struct viewport_habits *for_points = NULL;
    struct error later_error;
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        if (try_habits(replayer, surface, choices[i], capabilities, i ? &later_error : error)) {
            if (draws_triangle(replayer)) {
                return true;
            }
            for_points = for_points ? for_points : &choices[i];
        }
    }
    /* The cases then show that it draws no polygons. */
    return for_points && try_habits(replayer, surface, *for_points, capabilities, error);
}

static bool is_promised(const struct gl_functions *gl, enum surface surface)
{
    if (surface == SURFACE_FLOAT) {
        return gl->has_framebuffers && gl_offers(gl, 30, "GL_ARB_texture_float") &&
               gl_offers(gl, 30, "GL_ARB_color_buffer_float");
    }
    return surface == SURFACE_WINDOW || gl->has_framebuffers;
}

/* Takes the most precise surface that works, whatever else the driver claims to have. */
static bool choose_surface(struct gl_replayer *replayer, enum framebuffer wanted,
                           struct driver_identity *identity, struct error *error)
{
    const struct gl_functions *gl = &replayer->gl;
    if (wanted == FRAMEBUFFER_FLOAT && !is_promised(gl, SURFACE_FLOAT)) {
        return error_set(error, ERROR_DRIVER, "%s has no float framebuffer", identity->renderer);
    }
    enum surface first = wanted == FRAMEBUFFER_RGBA8 ? SURFACE_RGBA8 : SURFACE_FLOAT;
    enum surface last = wanted == FRAMEBUFFER_FLOAT ? SURFACE_FLOAT : SURFACE_WINDOW;
    for (enum surface surface = first; surface <= last; surface++) {
        if (is_promised(gl, surface) &&
            choose_viewport(replayer, surface, &identity->capabilities, error)) {
            return true;
        }
    }
    return false;
}

bool gl_replayer_open(struct gl_replayer *replayer, struct platform *platform,
                      const struct driver_options *options, struct driver_identity *identity,
                      struct error *error)
{
    *replayer = (struct gl_replayer){.platform = platform, .frugal = options->frugal};
    struct canvas *canvas = &replayer->canvas;
    canvas->gl = &replayer->gl;
    canvas->platform = platform;
    if (!create_context(replayer, &replayer->shared, error)) {
        return false;
    }
    gl_describe(&replayer->gl, identity);
    identity->software = platform->software;
    if (!choose_surface(replayer, options->framebuffer, identity, error)) {
        return false;
    }
    canvas->habits.upside_down = draws_upside_down(replayer);

    struct capabilities *capabilities = &identity->capabilities;
    capabilities->max_scene_side = canvas_largest_side(canvas, replayer->usual_surface);
    capabilities->features |=
        (replayer->usual_surface == SURFACE_FLOAT ? GL_FEATURE_COLOR_BUFFER_FLOAT : 0U) |
        (canvas->stencil ? GL_FEATURE_STENCIL : 0U) |
        (canvas->habits.upside_down ? GL_FEATURE_UPSIDE_DOWN : 0U) |
        (canvas->habits.margin ? GL_FEATURE_WIDE_VIEW : 0U);
    return true;
}

void gl_replayer_close(struct gl_replayer *replayer)
{
    destroy_context(replayer, &replayer->fresh);
    destroy_context(replayer, &replayer->shared);
    canvas_free(&replayer->canvas);
    free(replayer->feedback);
}
