/* The Direct3D drivers, which replay in glitmus-d3d9.exe: under Wine, or behind --exec. */
#include "conformance/drivers/d3d9/driver.h"

#include <math.h>
#include <stdlib.h>

#include "conformance/calls/lighter.h"
#include "conformance/d3d9/d3d9.h"
#include "conformance/d3d9/plan/plan.h"
#include "conformance/d3d9/table/calls.h"
#include "conformance/drivers/d3d9/wine.h"
#include "conformance/drivers/remote/remote.h"

#define LEAST_FLOAT_ERROR 1e-6

enum { GREY_LEVELS = 256 };

static bool replay(struct driver *driver, const struct call_list *script,
                   struct observation *observations, size_t count, struct error *error)
{
    struct remote *remote = (struct remote *)driver;
    remote_begin_script(remote);
    for (size_t i = 0; i < script->count; i++) {
        const struct call *command = &script->calls[i];
        unsigned char *at = remote_reserve(remote, command->data_count * sizeof(uint32_t));
        if (!at) {
            return error_no_memory(error);
        }
        protocol_put_array(&at, command->data, command->data_count, sizeof(uint32_t));
        remote_add(remote, at);
    }
    return remote_play(remote, observations, count, error);
}

static const char *file_name(const char *path)
{
    const char *name = path + strlen(path);
    while (name > path && name[-1] != '/' && name[-1] != '\\') {
        name--;
    }
    return name;
}

static void name_driver(const struct greeting *greeting, const char *dll,
                        struct driver_identity *identity)
{
    const char *wine = greeting_fact(greeting, "wine").text;
    const char *gl_renderer = greeting_fact(greeting, "gl_renderer").text;
    const bool on_opengl = *gl_renderer != '\0';
    snprintf(identity->vendor, DRIVER_TEXT_SIZE, "%s",
             dll     ? file_name(dll)
             : *wine ? "Wine"
                     : "Microsoft");
    snprintf(identity->renderer, DRIVER_TEXT_SIZE, "%s%.200s", on_opengl ? "wined3d on " : "",
             on_opengl ? gl_renderer : greeting_fact(greeting, "adapter").text);
    snprintf(identity->version, DRIVER_TEXT_SIZE, "Direct3D 9, %s%.40s%s%.100s%s%s%.60s",
             *wine ? "Wine " : "Windows", wine, on_opengl ? ", OpenGL " : "",
             greeting_fact(greeting, "gl_version").text,
             greeting_fact(greeting, "dxvk").number == 1 ? ", DXVK" : "", dll ? ", through " : "",
             dll ? file_name(dll) : "");
    identity->software = driver_renderer_is_software(identity->renderer);
}

static struct capabilities read_capabilities(const struct greeting *greeting)
{
    const double lights = greeting_fact(greeting, "max_lights").number;
    const double features = greeting_fact(greeting, "features").number;
    const bool floats = greeting_fact(greeting, "color_bits").number == 32;
    return (struct capabilities){
        .features = features >= 0 && features <= D3D9_ALL_FEATURES ? (unsigned)features : 0,
        /* Software vertex processing reports no limit. */
        .max_lights = lights >= 1 && lights < GLITMUS_MAX_LIGHTS ? (int)lights : GLITMUS_MAX_LIGHTS,
        .color_bits = floats ? 32 : 8,
        .has_alpha = true,
        .output_error = floats ? LEAST_FLOAT_ERROR : BYTE_STEP,
        .rgba8_error = BYTE_STEP,
    };
}

static bool read_greeting(struct remote *remote, const struct driver_options *options,
                          struct error *error)
{
    const struct greeting *greeting = &remote->greeting;
    struct driver *driver = &remote->driver;
    if (greeting_fact(greeting, "commands").number != REPLAYER_VERSION) {
        return error_set(error, ERROR_LINK,
                         "glitmus-d3d9.exe is of another release; use this one's");
    }
    const char *named = greeting_fact(greeting, "library").text;
    driver->target.driver = "d3d9";
    driver->target.library = options->library ? options->library : *named ? named : NULL;
    name_driver(greeting, driver->target.library, &driver->identity);
    driver->identity.capabilities = read_capabilities(greeting);
    return options->framebuffer != FRAMEBUFFER_FLOAT ||
           driver->identity.capabilities.color_bits == 32 ||
           error_set(error, ERROR_DRIVER, "the device has no float render target");
}

/* Draws every grey unlit, to learn what the way to the target loses. */
static bool calibrate(struct driver *driver, struct error *error)
{
    struct capabilities *capabilities = &driver->identity.capabilities;
    struct test_case test = {.api = &d3d9_api};
    struct call_list script = {0};
    struct sample_list samples = {0};
    struct observation seen[GREY_LEVELS + 1];
    double vertices[GREY_LEVELS][4] = {{0}}, worst = 0;
    for (uint32_t i = 0; i < GREY_LEVELS; i++) {
        vertices[i][3] = i * 0x01010101U;
    }
    d3d9_add(&test.calls, D3D9_SET_RENDER_STATE, D3DRS_LIGHTING, FALSE, 0);
    d3d9_add_draw(&test.calls, PATH_DRAW, D3DFVF_XYZ | D3DFVF_DIFFUSE, &vertices[0][0],
                  GREY_LEVELS);
    struct plan plan = {.capabilities = capabilities,
                        .lighter = &(struct lighter){.light = lighter_plain},
                        .samples = &samples,
                        .script = &script};
    error->kind = ERROR_NONE;
    bool usable = d3d9_plan(&test, &plan, error) && samples.count == COUNT_OF(seen) &&
                  replay(driver, &script, seen, samples.count, error);
    for (int i = 0; usable && i < 4 * GREY_LEVELS; i++) {
        const double lost =
            fabs(seen[i / 4].values[i % 4] - samples.samples[i / 4].expected[i % 4].value);
        usable = lost <= 2 * BYTE_STEP;
        worst = fmax(worst, lost);
    }
    capabilities->output_error = fmax(capabilities->output_error, 2 * worst);
    capabilities->rgba8_error = fmax(capabilities->rgba8_error, capabilities->output_error);
    call_list_free(&test.calls);
    call_list_free(&script);
    free(samples.samples);
    return usable ||
           (error->kind != ERROR_LINK &&
            error_set(error, ERROR_DRIVER, "the Direct3D device cannot draw even unlit points"));
}

static struct driver *open_replayer(const struct driver_type *type, link_starter *start,
                                    const struct driver_options *options, struct error *error)
{
    struct remote *remote = calloc(1, sizeof *remote);
    if (!remote) {
        error_no_memory(error);
        return NULL;
    }
    if (!remote_open(remote, type, NULL, start, options, error) ||
        !read_greeting(remote, options, error) || !calibrate(&remote->driver, error)) {
        remote_close(&remote->driver);
        return NULL;
    }
    return &remote->driver;
}

static struct driver *open_under_wine(const struct driver_type *type,
                                      const struct driver_options *options, struct error *error)
{
    struct error cause;
    struct driver *driver = open_replayer(type, wine_start_replayer, options, &cause);
    if (!driver) {
        error_set(error, cause.kind, "cannot test %s: %s; see %s",
                  options->library ? options->library : "Wine's d3d9.dll", cause.message,
                  wine_log_path());
        return NULL;
    }
    driver->target.launcher = wine_launcher(options->library != NULL);
    return driver;
}

static struct driver *open_by_command(const struct driver_type *type,
                                      const struct driver_options *options, struct error *error)
{
    return open_replayer(type, remote_start_command, options, error);
}

const struct driver_type d3d9_driver = {
    .name = "d3d9",
    .summary = "Direct3D 9 under Wine",
    .api = &d3d9_api,
    .on_request = true,
    .start = wine_start,
    .stop = wine_stop,
    .open = open_under_wine,
    .replay = replay,
    .close = remote_close,
};

const struct driver_type d3d9_agent_driver = {
    .name = "d3d9",
    .summary = "Direct3D 9 through an agent",
    .api = &d3d9_api,
    .open = open_by_command,
    .replay = replay,
    .close = remote_close,
};
