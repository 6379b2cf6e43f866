/* The d3d9 driver, which replays scripts through a Windows program under Wine. */
#include "conformance/drivers/d3d9/driver.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "conformance/calls/lighter.h"
#include "conformance/d3d9/d3d9.h"
#include "conformance/d3d9/plan/plan.h"
#include "conformance/d3d9/table/calls.h"
#include "conformance/drivers/d3d9/wine.h"

#define LEAST_FLOAT_ERROR 1e-6

enum { RESULTS_AT_ONCE = 256, GREY_LEVELS = 256 };

struct replayer {
    struct driver base;
    pid_t process;
    int requests, replies;
};

static bool exchange(const struct replayer *replayer, const struct call_list *script,
                     struct observation *observations, size_t count)
{
    uint32_t sizes[2] = {0, (uint32_t)count};
    for (size_t i = 0; i < script->count; i++) {
        sizes[0] += script->calls[i].data_count;
    }
    bool alive = process_write(replayer->requests, sizes, sizeof sizes);
    for (size_t i = 0; alive && i < script->count; i++) {
        alive = process_write(replayer->requests, script->calls[i].data,
                              script->calls[i].data_count * sizeof(uint32_t));
    }
    for (size_t first = 0; alive && first < count; first += RESULTS_AT_ONCE) {
        struct replayer_result results[RESULTS_AT_ONCE];
        const size_t part = count - first < RESULTS_AT_ONCE ? count - first : RESULTS_AT_ONCE;
        alive = process_read(replayer->replies, results, part * sizeof *results);
        for (size_t i = 0; alive && i < part; i++) {
            memcpy(observations[first + i].values, results[i].values, sizeof results[i].values);
            observations[first + i].drawn = results[i].drawn != 0;
        }
    }
    return alive;
}

static bool replay(struct driver *driver, const struct call_list *script,
                   struct observation *observations, size_t count, struct error *error)
{
    (void)error;
    if (!exchange((struct replayer *)driver, script, observations, count)) {
        /* The implementation has crashed. The run learns of that as it does for any other driver.
         */
        abort();
    }
    return true;
}

static void close_replayer(struct driver *driver)
{
    struct replayer *replayer = (struct replayer *)driver;
    close(replayer->requests);
    close(replayer->replies);
    process_wait(replayer->process);
    free(replayer);
}

static bool launch(struct replayer *replayer, const struct driver_options *options,
                   struct error *error)
{
    int requests[2] = {-1, -1}, replies[2] = {-1, -1};
    if (pipe(requests) != 0 || pipe(replies) != 0) {
        error_set(error, ERROR_SYSTEM, "cannot make a pipe: %s", strerror(errno));
    } else {
        replayer->process = wine_start_replayer(options, requests[0], replies[1], error);
    }
    close(requests[0]);
    close(replies[1]);
    replayer->requests = requests[1];
    replayer->replies = replies[0];
    return replayer->process > 0;
}

static void describe(const struct replayer_greeting *greeting, const char *dll,
                     struct driver_identity *identity)
{
    const bool on_opengl = greeting->gl_renderer[0] != '\0';
    const char *slash = dll ? strrchr(dll, '/') : NULL;
    snprintf(identity->vendor, DRIVER_TEXT_SIZE, "%s", !dll ? "Wine" : slash ? slash + 1 : dll);
    snprintf(identity->renderer, DRIVER_TEXT_SIZE, "%s%.200s", on_opengl ? "wined3d on " : "",
             on_opengl ? greeting->gl_renderer : greeting->adapter);
    snprintf(identity->version, DRIVER_TEXT_SIZE, "Direct3D 9, Wine %.40s%s%.100s%s%s%.60s",
             greeting->wine, on_opengl ? ", OpenGL " : "", greeting->gl_version,
             greeting->dxvk ? ", DXVK" : "", dll ? ", through " : "", dll ? identity->vendor : "");
    identity->software = driver_renderer_is_software(identity->renderer);
    /* Software vertex processing reports no limit. */
    const bool limited = greeting->max_lights > 0 && greeting->max_lights < GLITMUS_MAX_LIGHTS;
    identity->capabilities = (struct capabilities){
        .features = greeting->features,
        .max_lights = limited ? (int)greeting->max_lights : GLITMUS_MAX_LIGHTS,
        .color_bits = (int)greeting->color_bits,
        .has_alpha = true,
        .output_error = greeting->color_bits == 8 ? BYTE_STEP : LEAST_FLOAT_ERROR,
        .rgba8_error = BYTE_STEP,
    };
}

static bool greet(struct replayer *replayer, const struct driver_options *options,
                  struct error *error)
{
    struct replayer_greeting greeting;
    const char *name = options->library ? options->library : "Wine's d3d9.dll";
    if (!process_read(replayer->replies, &greeting, sizeof greeting)) {
        return error_set(error, ERROR_DRIVER, "%s did not start under Wine; see %s", name,
                         wine_log_path());
    }
    if (greeting.version != REPLAYER_VERSION) {
        return error_set(error, ERROR_DRIVER,
                         "glitmus-d3d9.exe is of another version, or %s writes to standard output",
                         name);
    }
    if (greeting.problem[0]) {
        return error_set(error, ERROR_DRIVER, "cannot test %s: %.200s", name, greeting.problem);
    }
    if (options->framebuffer == FRAMEBUFFER_FLOAT && greeting.color_bits == 8) {
        return error_set(error, ERROR_DRIVER, "%s has no float render target", name);
    }
    describe(&greeting, options->library, &replayer->base.identity);
    return true;
}

/* Draws every grey unlit, to learn what the way to the target loses. */
static bool calibrate(struct replayer *replayer, struct error *error)
{
    struct capabilities *capabilities = &replayer->base.identity.capabilities;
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
    bool usable = d3d9_plan(&test, &plan, error) && samples.count == COUNT_OF(seen) &&
                  exchange(replayer, &script, seen, samples.count);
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
           error_set(error, ERROR_DRIVER,
                     "the Direct3D device cannot draw even unlit points; see %s", wine_log_path());
}

static struct driver *open_replayer(const struct driver_type *type,
                                    const struct driver_options *options, struct error *error)
{
    struct replayer *replayer = calloc(1, sizeof *replayer);
    if (!replayer) {
        error_no_memory(error);
        return NULL;
    }
    replayer->base.type = type;
    replayer->base.target.launcher = wine_launcher(options->library != NULL);
    replayer->base.target.driver = type->name;
    replayer->base.target.library = options->library;
    signal(SIGPIPE, SIG_IGN);
    if (!launch(replayer, options, error) || !greet(replayer, options, error) ||
        !calibrate(replayer, error)) {
        close_replayer(&replayer->base);
        return NULL;
    }
    return &replayer->base;
}

const struct driver_type d3d9_driver = {
    .name = "d3d9",
    .summary = "Direct3D 9 under Wine",
    .api = &d3d9_api,
    .on_request = true,
    .start = wine_start,
    .stop = wine_stop,
    .open = open_replayer,
    .replay = replay,
    .close = close_replayer,
};
