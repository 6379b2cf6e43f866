/* Greets a host, and then hands its scripts to the replayer and the observations back. */
#include "conformance/agent/serve.h"

#include <stdlib.h>

#include "conformance/agent/script_reader.h"
#include "conformance/drivers/gl/replay.h"

/* On the heap: a small device's stack may be no larger than this. */
struct agent {
    struct observer observer;
    struct channel channel;
    struct script_reader reader;
    struct gl_replayer replayer;
    struct driver_identity identity;
    struct error error;
};

static void send_observation(struct observer *observer, size_t sample,
                             const struct observation *seen)
{
    channel_send_observation(&((struct agent *)observer)->channel, sample, seen->values,
                             seen->drawn);
}

static void send_greeting(struct channel *channel, const struct driver_identity *identity,
                          const struct program_target *target)
{
    const struct capabilities *limits = &identity->capabilities;
    channel_send_fact(channel, "driver", 0, target->driver);
    channel_send_fact(channel, "library", 0, target->library ? target->library : "");
    channel_send_fact(channel, "device", target->device, "");
    channel_send_fact(channel, "big_endian", protocol_is_big_endian(), "");
    channel_send_fact(channel, "vendor", 0, identity->vendor);
    channel_send_fact(channel, "renderer", 0, identity->renderer);
    channel_send_fact(channel, "version", 0, identity->version);
    channel_send_fact(channel, "profile", limits->profile, "");
    channel_send_fact(channel, "features", limits->features, "");
    channel_send_fact(channel, "max_lights", limits->max_lights, "");
    channel_send_fact(channel, "max_scene_side", limits->max_scene_side, "");
    channel_send_fact(channel, "color_bits", limits->color_bits, "");
    channel_send_fact(channel, "has_alpha", limits->has_alpha, "");
    channel_send_fact(channel, "output_error", limits->output_error, "");
    channel_send_fact(channel, "rgba8_error", limits->rgba8_error, "");
    for (int i = 0; i < GL_CALL_COUNT; i++) {
        if (!limits->missing_calls[i]) {
            channel_send_fact(channel, gl_call_infos[i].name, i, "");
        }
    }
    for (int i = 0; i < GL_STEP_COUNT; i++) {
        channel_send_fact(channel, gl_step_infos[i].name, AGENT_FIRST_STEP + i, "");
    }
    channel_send_done(channel);
}

static bool play_record(struct agent *agent)
{
    struct channel *channel = &agent->channel;
    const uint32_t number = channel_read_unsigned(channel, 2);
    if (number == PROTOCOL_NEW_PAGE) {
        struct canvas_demand demand = {.single_pixels = channel_read_unsigned(channel, 4)};
        demand.largest_side = (int)channel_read_unsigned(channel, 4);
        return !channel->broken && gl_replay_page(&agent->replayer, demand);
    }
    struct call call;
    return script_reader_take(&agent->reader, number, &call, &agent->error) &&
           gl_replay_call(&agent->replayer, &call);
}

static bool play_scripts(struct agent *agent)
{
    for (size_t samples; channel_next_script(&agent->channel, &samples);) {
        bool playing = gl_replay_begin(&agent->replayer, &agent->observer, samples, &agent->error);
        while (playing && channel_remaining(&agent->channel) > 0) {
            playing = play_record(agent);
        }
        if (!playing || !gl_replay_end(&agent->replayer)) {
            return false;
        }
        channel_send_done(&agent->channel);
    }
    return true;
}

static bool serve_host(struct agent *agent, struct back_end *back_end, const struct hello *hello)
{
    struct driver_options options = {.frugal = hello->frugal};
    for (int i = FRAMEBUFFER_BEST; i <= FRAMEBUFFER_RGBA8; i++) {
        if (strcmp(hello->framebuffer, framebuffer_name((enum framebuffer)i)) == 0) {
            options.framebuffer = (enum framebuffer)i;
        }
    }
    struct platform *platform = back_end->open(back_end, hello->driver, &agent->error);
    if (!platform) {
        return false;
    }
    agent->identity = (struct driver_identity){.software = false};
    agent->reader = (struct script_reader){.channel = &agent->channel};
    bool served =
        gl_replayer_open(&agent->replayer, platform, &options, &agent->identity, &agent->error);
    if (served) {
        send_greeting(&agent->channel, &agent->identity, &back_end->target);
        served = play_scripts(agent);
    }
    gl_replayer_close(&agent->replayer);
    platform->functions->close(platform);
    script_reader_free(&agent->reader);
    return served;
}

bool agent_serve(struct back_end *back_end, struct transport transport)
{
    struct agent *agent = calloc(1, sizeof *agent);
    if (!agent) {
        return false;
    }
    agent->observer.observe = send_observation;
    agent->channel.transport = transport;
    bool served = true;
    for (struct hello hello; served && channel_accept(&agent->channel, "gl", &hello);) {
        served = serve_host(agent, back_end, &hello);
        if (!served) {
            channel_send_failure(&agent->channel, agent->error.message);
        }
        served = served && !agent->channel.broken;
    }
    free(agent);
    return served;
}
