/* Runs the replayer in this process, with the user's shader if there is one. */
#include "conformance/drivers/gl/gl_driver.h"

#include <stdlib.h>

#include "conformance/drivers/gl/feed.h"
#include "conformance/drivers/gl/replay.h"
#include "conformance/drivers/gl/user_shader.h"

struct gl_driver {
    struct driver driver;
    struct platform *platform;
    struct gl_replayer replayer;
    struct user_shader shader;
    struct user_program shared_program, fresh_program;
};

static struct gl_driver *owner_of(struct gl_replayer *replayer)
{
    return (struct gl_driver *)((char *)replayer - offsetof(struct gl_driver, replayer));
}

static struct user_program *current_program(struct gl_replayer *replayer)
{
    struct gl_driver *driver = owner_of(replayer);
    return replayer->current == &replayer->fresh ? &driver->fresh_program : &driver->shared_program;
}

static bool install_shader(struct gl_replayer *replayer, struct error *error)
{
    const struct gl_driver *driver = owner_of(replayer);
    return user_program_install(current_program(replayer), &driver->shader, driver->platform,
                                &replayer->gl, driver->driver.identity.capabilities.max_lights,
                                error);
}

static void invoke_with_shader(struct gl_replayer *replayer, const struct call *call,
                               struct gl_output *output)
{
    user_program_invoke(current_program(replayer), &replayer->gl, call, output);
}

static bool start(struct gl_driver *driver, const struct driver_options *options,
                  struct error *error)
{
    struct gl_replayer *replayer = &driver->replayer;
    struct driver_identity *identity = &driver->driver.identity;
    if (!user_shader_read(&driver->shader, options, error) ||
        !gl_replayer_open(replayer, driver->platform, options, identity, error)) {
        return false;
    }
    identity->software |= driver_renderer_is_software(identity->renderer);
    if (!driver->shader.vertex.path) {
        return true;
    }
    replayer->canvas.clamps = driver->shader.fragment.path != NULL;
    replayer->prepare_context = install_shader;
    replayer->invoke = invoke_with_shader;
    if (!install_shader(replayer, error)) {
        return false;
    }
    user_program_restrict(current_program(replayer), &driver->shader, &identity->capabilities);
    return true;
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
    driver->driver.target.driver = type->name;
    driver->driver.target.library = options->library;
    driver->driver.target.device = options->device + 1;
    driver->platform = platform;
    if (!start(driver, options, error)) {
        gl_driver_close(&driver->driver);
        return NULL;
    }
    return &driver->driver;
}

struct local_player {
    struct gl_player player;
    struct gl_replayer *replayer;
};

static bool play_page(struct gl_player *player, struct canvas_demand demand)
{
    return gl_replay_page(((struct local_player *)player)->replayer, demand);
}

static bool play_call(struct gl_player *player, const struct call *call)
{
    return gl_replay_call(((struct local_player *)player)->replayer, call);
}

bool gl_driver_replay(struct driver *base, const struct call_list *script,
                      struct observation *observations, size_t count, struct error *error)
{
    for (size_t i = 0; i < count; i++) {
        observations[i] = (struct observation){0};
    }
    struct gl_replayer *replayer = &((struct gl_driver *)base)->replayer;
    struct local_player local = {{play_page, play_call}, replayer};
    struct observation_store store = observation_store(observations);
    return gl_replay_begin(replayer, &store.observer, count, error) &&
           gl_feed(script, &local.player) && gl_replay_end(replayer);
}

void gl_driver_close(struct driver *base)
{
    struct gl_driver *driver = (struct gl_driver *)base;
    gl_replayer_close(&driver->replayer);
    driver->platform->functions->close(driver->platform);
    user_program_free(&driver->shared_program);
    user_program_free(&driver->fresh_program);
    user_shader_free(&driver->shader);
    free(driver);
}
