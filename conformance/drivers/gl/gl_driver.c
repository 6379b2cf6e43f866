#include "conformance/drivers/gl/gl_driver.h"

#include <stdlib.h>

#include "conformance/drivers/gl/calibrate.h"
#include "conformance/drivers/gl/heap.h"

static void destroy_context(struct gl_driver *driver, struct gl_context *context)
{
    if (context->native) {
        driver->platform->functions->destroy(driver->platform, context->native);
        context->native = NULL;
        driver->current = NULL;
    }
}

/* Sets no lighting state, so that a case still meets the driver's own initial values. */
static bool create_context(struct gl_driver *driver, struct gl_context *context,
                           struct error *error)
{
    struct platform *platform = driver->platform;
    driver->current = NULL;
    if (driver->frugal || context == &driver->shared) {
        heap_prefer_small();
    }
    *context = (struct gl_context){
        .native = platform->functions->create(platform, error),
        .projection = {[0] = 1, [5] = 1, [10] = 1, [15] = 1},
    };
    heap_prefer_fast();
    if (!context->native) {
        return false;
    }
    if ((!driver->gl.GetString || platform->single_context) &&
        !gl_functions_load(&driver->gl, platform, error)) {
        destroy_context(driver, context);
        return false;
    }
    driver->gl.Disable(GL_DITHER);
    gl_take_error(&driver->gl);
    driver->current = context;
    return true;
}

static bool install_shader(struct gl_driver *driver, struct error *error)
{
    return !driver->shader.vertex.path ||
           user_program_install(&driver->current->program, &driver->shader, &driver->gl,
                                driver->driver.identity.capabilities.max_lights, error);
}

bool gl_driver_use_fresh_context(struct gl_driver *driver, struct error *error)
{
    destroy_context(driver, &driver->fresh);
    if (driver->platform->single_context) {
        destroy_context(driver, &driver->shared);
    }
    return create_context(driver, &driver->fresh, error) && install_shader(driver, error);
}

bool gl_driver_use_shared_context(struct gl_driver *driver, struct error *error)
{
    if (driver->current == &driver->shared) {
        return true;
    }
    destroy_context(driver, &driver->fresh);
    if (!driver->shared.native) {
        return create_context(driver, &driver->shared, error) && install_shader(driver, error);
    }
    if (!driver->platform->functions->make_current(driver->platform, driver->shared.native,
                                                   error)) {
        return false;
    }
    driver->current = &driver->shared;
    return true;
}

static bool try_surface(struct gl_driver *driver, enum surface usual, bool stencil,
                        struct error *error)
{
    struct canvas_objects *objects = &driver->shared.objects;
    /* What an earlier try made has the wrong attachments. It goes with the context. */
    *objects = (struct canvas_objects){.bound = objects->bound};
    driver->gl.Disable(GL_STENCIL_TEST);
    driver->canvas.stencil = stencil;
    driver->usual_surface = usual;
    driver->rgba8_surface = usual == SURFACE_FLOAT ? SURFACE_RGBA8 : usual;

    struct calibration found;
    if (!calibrate(&driver->canvas, objects, usual, &found, error)) {
        return false;
    }
    struct calibration rgba8 = found;
    if (usual == SURFACE_FLOAT &&
        !calibrate(&driver->canvas, objects, SURFACE_RGBA8, &rgba8, error)) {
        return false;
    }
    struct capabilities *capabilities = &driver->driver.identity.capabilities;
    capabilities->color_bits = found.color_bits;
    capabilities->has_alpha = found.has_alpha;
    capabilities->output_error = found.error;
    capabilities->rgba8_error = rgba8.error;
    capabilities->features |= (usual == SURFACE_FLOAT ? GL_FEATURE_COLOR_BUFFER_FLOAT : 0U) |
                              (stencil ? GL_FEATURE_STENCIL : 0U) |
                              (found.has_depth ? GL_FEATURE_DEPTH : 0U);
    return true;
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
static bool choose_surface(struct gl_driver *driver, enum framebuffer wanted, struct error *error)
{
    const struct gl_functions *gl = &driver->gl;
    if (wanted == FRAMEBUFFER_FLOAT && !is_promised(gl, SURFACE_FLOAT)) {
        return error_set(error, ERROR_DRIVER, "%s has no float framebuffer",
                         driver->driver.identity.renderer);
    }
    bool has_stencil = gl->Enable && gl->StencilFunc && gl->StencilOp;
    enum surface first = wanted == FRAMEBUFFER_RGBA8 ? SURFACE_RGBA8 : SURFACE_FLOAT;
    enum surface last = wanted == FRAMEBUFFER_FLOAT ? SURFACE_FLOAT : SURFACE_WINDOW;
    for (enum surface surface = first; surface <= last; surface++) {
        if (is_promised(gl, surface) &&
            ((has_stencil && try_surface(driver, surface, true, error)) ||
             try_surface(driver, surface, false, error))) {
            return true;
        }
    }
    return false;
}

static bool start(struct gl_driver *driver, const struct driver_options *options,
                  struct error *error)
{
    struct driver_identity *identity = &driver->driver.identity;
    if (!user_shader_read(&driver->shader, options, error) ||
        !create_context(driver, &driver->shared, error)) {
        return false;
    }
    gl_describe(&driver->gl, identity);
    identity->software |= driver->platform->software;
    if (!choose_surface(driver, options->framebuffer, error)) {
        return false;
    }
    if (driver->shader.vertex.path) {
        user_shader_restrict(&driver->shader, &identity->capabilities);
        driver->canvas.clamps = driver->shader.fragment.path != NULL;
    }
    return install_shader(driver, error);
}

struct driver *gl_driver_open(const struct driver_type *type, struct platform *platform,
                              const struct driver_options *options, struct error *error)
{
    if (!platform) {
        return NULL;
    }
    struct gl_driver *driver = calloc(1, sizeof *driver);
    if (!driver) {
        platform->functions->close(platform);
        error_no_memory(error);
        return NULL;
    }
    driver->driver.type = type;
    driver->platform = platform;
    driver->frugal = options->frugal;
    driver->canvas.gl = &driver->gl;
    if (!start(driver, options, error)) {
        gl_driver_close(&driver->driver);
        return NULL;
    }
    return &driver->driver;
}

void gl_driver_close(struct driver *base)
{
    struct gl_driver *driver = (struct gl_driver *)base;
    destroy_context(driver, &driver->fresh);
    destroy_context(driver, &driver->shared);
    driver->platform->functions->close(driver->platform);
    canvas_free(&driver->canvas);
    user_shader_free(&driver->shader);
    free(driver->feedback);
    free(driver);
}
