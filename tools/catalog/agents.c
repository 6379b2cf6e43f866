/* Chooses the driver for an agent, from --driver and from what the agent says. */
#include "tools/catalog/agents.h"

#include <math.h>

#include "conformance/drivers/d3d9/driver.h"
#include "conformance/drivers/remote/gl_remote.h"
#include "conformance/drivers/remote/remote.h"
#include "conformance/gl/gl.h"

/* Logging in, or setting up a Wine prefix, takes longer than any answer of a driver. */
enum { TIMEOUTS_TO_START = 3, LEAST_SECONDS_TO_START = 10 };

struct agent_type {
    struct driver_type type;
    const char *back_end; /* as --driver names it; NULL: whichever the agent has */
};

static struct driver *open_gl(const struct driver_type *type, const struct driver_options *options,
                              struct error *error)
{
    return gl_remote_open(type, ((const struct agent_type *)type)->back_end, options, error);
}

#define GL_AGENT                                                                                   \
    {                                                                                              \
        .name = "agent", .summary = "OpenGL through an agent", .api = &gl_api, .open = open_gl,    \
        .replay = gl_remote_replay, .close = remote_close                                          \
    }

static const struct agent_type agent_types[] = {
    {GL_AGENT, NULL},  {GL_AGENT, "egl"},      {GL_AGENT, "gles1"},
    {GL_AGENT, "wgl"}, {GL_AGENT, "embedded"},
};

/* The first with this back end, and this API. NULL stands for any. */
static const struct driver_type *choose(const char *back_end, const char *api)
{
    for (size_t i = 0; i < COUNT_OF(agent_types); i++) {
        const struct agent_type *agent = &agent_types[i];
        if ((!back_end || (agent->back_end && strcmp(agent->back_end, back_end) == 0)) &&
            (!api || strcmp(agent->type.api->name, api) == 0)) {
            return &agent->type;
        }
    }
    const struct driver_type *direct3d = &d3d9_agent_driver;
    return (!back_end || strcmp(back_end, direct3d->name) == 0) &&
                   (!api || strcmp(api, direct3d->api->name) == 0)
               ? direct3d
               : NULL;
}

static bool check_options(const char *name, const struct driver_options *options,
                          struct error *error)
{
    if (options->library || options->device != DRIVER_DEFAULT_DEVICE) {
        return error_set(error, ERROR_INPUT,
                         "the agent chooses its library and device: name them in its command, as "
                         "in --exec 'glitmus-agent --device 1 --gl-lib PATH', or --exec 'wine "
                         "glitmus-d3d9.exe DLL'");
    }
    if (options->vertex_shader || options->fragment_shader || options->bindings) {
        return error_set(error, ERROR_INPUT, "--shader does not work through an agent");
    }
    return choose(name, NULL) ||
           error_set(error, ERROR_INPUT, "no agent has a driver named '%s'; leave out --driver",
                     name);
}

const struct driver_type *agent_find(const char *name, const struct driver_options *options,
                                     double timeout, struct error *error)
{
    char api[GREETING_API_SIZE];
    const double seconds = fmax(TIMEOUTS_TO_START * timeout, LEAST_SECONDS_TO_START);
    if (!check_options(name, options, error) || !remote_ask_api(options, seconds, api, error)) {
        error->kind = error->kind == ERROR_LINK ? ERROR_DRIVER : error->kind;
        return NULL;
    }
    const struct driver_type *type = choose(name, api);
    if (!type) {
        error_set(error, ERROR_DRIVER, "the agent tests the API '%s', which %s", api,
                  choose(NULL, api) ? "is not that of --driver" : "this glitmus does not know");
    }
    return type;
}
