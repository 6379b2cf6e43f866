/* The back end whose contexts, pixels and bytes come from the callbacks of glitmus_agent.h. */
#include "conformance/agent/glitmus_agent.h"
#include "conformance/agent/linked_functions.h"
#include "conformance/agent/serve.h"
#include "conformance/drivers/protocol/standard_streams.h"

enum { LEAST_EMBEDDED_SIZE = 64, LARGEST_EMBEDDED_SIZE = 2048 };

/* Global, as GL's own state is: the stand-in for glReadPixels has no other way to it. */
static const struct glitmus_agent *callbacks;

static struct platform_context *make_embedded_context(struct platform *platform,
                                                      struct error *error)
{
    if (!callbacks->make_context(platform->window_size, platform->window_size)) {
        error_set(error, ERROR_DRIVER, "the agent cannot make a context of %d x %d pixels",
                  platform->window_size, platform->window_size);
        return NULL;
    }
    return (struct platform_context *)platform;
}

/* There is only one context, and it lasts until the next is made. */
static bool keep_current(struct platform *platform, struct platform_context *context,
                         struct error *error)
{
    (void)platform, (void)context, (void)error;
    return true;
}

static void leave_context(struct platform *platform, struct platform_context *context)
{
    (void)platform, (void)context;
}

static void leave_platform(struct platform *platform)
{
    (void)platform;
}

static void GLAPIENTRY read_each_pixel(GLint x, GLint y, GLsizei width, GLsizei height,
                                       GLenum format, GLenum type, void *pixels)
{
    (void)format, (void)type; /* without framebuffer objects, always RGBA bytes */
    unsigned char *pixel = pixels;
    for (int i = 0; i < width * height; i++, pixel += 4) {
        callbacks->read_pixel(x + i % width, y + i / width, pixel);
    }
}

static any_function find_embedded(struct platform *platform, const char *name)
{
    (void)platform;
    if (callbacks->read_pixel && strcmp(name, "glReadPixels") == 0) {
        return (any_function)read_each_pixel;
    }
    /* read_pixel knows only the context's own framebuffer. */
    if (callbacks->read_pixel && strstr(name, "Framebuffer")) {
        return NULL;
    }
    return callbacks->find ? callbacks->find(name) : find_linked_function(name);
}

static struct platform *open_embedded(struct back_end *back_end, const char *wanted,
                                      struct error *error)
{
    static const struct platform_functions functions = {
        make_embedded_context, keep_current, leave_context, find_embedded, leave_platform};
    static struct platform platform = {
        .functions = &functions, .single_context = true, .small_memory = true};
    (void)wanted;
    back_end->target.driver = callbacks->driver ? callbacks->driver : "embedded";
    platform.window_size = callbacks->size ? callbacks->size : PLATFORM_WINDOW_SIZE;
    if (!callbacks->make_context) {
        error_set(error, ERROR_DRIVER, "the agent was given no make_context");
    } else if (platform.window_size < LEAST_EMBEDDED_SIZE ||
               platform.window_size > LARGEST_EMBEDDED_SIZE) {
        error_set(error, ERROR_DRIVER, "the agent's size is %d, and must be from %d to %d",
                  platform.window_size, LEAST_EMBEDDED_SIZE, LARGEST_EMBEDDED_SIZE);
    } else if (!callbacks->find && !find_linked_function("glClear")) {
        error_set(error, ERROR_DRIVER,
                  "the agent finds no GL functions: link a static library with "
                  "-Wl,--whole-archive and a shared one with -Wl,--no-as-needed, or supply `find`");
    } else {
        return &platform;
    }
    return NULL;
}

int glitmus_agent_serve(const struct glitmus_agent *agent)
{
    callbacks = agent;
    struct back_end back_end = {.open = open_embedded};
    const struct transport own = {agent->receive, agent->send};
    return !agent_serve(&back_end, own.receive && own.send ? own : standard_streams());
}
