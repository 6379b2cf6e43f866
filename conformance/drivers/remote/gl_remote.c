/* Packs OpenGL scripts for an agent. conformance/agent/script_reader.c unpacks them. */
#include "conformance/drivers/remote/gl_remote.h"

#include <stdlib.h>

#include "conformance/drivers/gl/feed.h"
#include "conformance/drivers/remote/gl_greeting.h"
#include "conformance/drivers/remote/remote.h"

/* A function's number, its arguments, and an array's type and length. */
enum { LARGEST_BARE_CALL = 2 + 8 * CALL_MAX_ARGUMENTS + 5, PAGE_RECORD_SIZE = 10 };

struct gl_remote {
    struct remote remote;
    struct gl_numbering numbering;
};

struct packer {
    struct gl_player player;
    struct gl_remote *gl;
    struct error *error;
};

struct driver *gl_remote_open(const struct driver_type *type, const char *back_end,
                              const struct driver_options *options, struct error *error)
{
    struct gl_remote *gl = calloc(1, sizeof *gl);
    if (!gl) {
        error_no_memory(error);
        return NULL;
    }
    struct driver *driver = &gl->remote.driver;
    if (!remote_open(&gl->remote, type, back_end, remote_start_command, options, error) ||
        !gl_greeting_read(&gl->remote.greeting, driver, &gl->numbering, error) ||
        (back_end && strcmp(back_end, driver->target.driver) != 0 &&
         !error_set(error, ERROR_DRIVER, "the agent's driver is %s, not %s; leave out --driver",
                    driver->target.driver, back_end))) {
        remote_close(driver);
        return NULL;
    }
    return driver;
}

static bool pack_page(struct gl_player *player, struct canvas_demand demand)
{
    const struct packer *packer = (const struct packer *)player;
    unsigned char *at = remote_reserve(&packer->gl->remote, PAGE_RECORD_SIZE);
    if (!at) {
        return error_no_memory(packer->error);
    }
    protocol_put(&at, PROTOCOL_NEW_PAGE, 2);
    protocol_put(&at, demand.single_pixels, 4);
    protocol_put(&at, (uint64_t)demand.largest_side, 4);
    remote_add(&packer->gl->remote, at);
    return true;
}

static void pack_scalar(unsigned char **at, enum value_type type, double value)
{
    const size_t size = value_size(type);
    value_store(type, value, *at);
    protocol_swap(*at, 1, size);
    *at += size;
}

static void pack_argument(unsigned char **at, const struct call *call, int index)
{
    const struct parameter *parameter = &call->info->parameters[index];
    if (parameter->kind == PARAMETER_SCALAR) {
        pack_scalar(at, parameter->type, call->arguments[index]);
    } else if (parameter->kind == PARAMETER_OUTPUT) {
        return;
    } else if (call->data) {
        protocol_put(at, call->data_type, 1);
        protocol_put(at, call->data_count, 4);
        protocol_put_array(at, call->data, call->data_count, value_size(call->data_type));
    } else {
        protocol_put(at, PROTOCOL_NO_ARRAY, 1);
        pack_scalar(at, VALUE_UINT, call->arguments[index]);
    }
}

static bool pack_call(struct gl_player *player, const struct call *call)
{
    const struct packer *packer = (const struct packer *)player;
    const struct call_info *info = call->info;
    const struct gl_numbering *numbering = &packer->gl->numbering;
    const bool step = info->operation == GL_OPERATION_STEP;
    const int number = step ? numbering->steps[info->id] : numbering->calls[info->id];
    if (number == GL_NOT_IN_AGENT) {
        return error_set(packer->error, step ? ERROR_LINK : ERROR_DRIVER, "the agent has no %s",
                         info->name);
    }
    const size_t data_size = call->data ? call->data_count * value_size(call->data_type) : 0;
    unsigned char *at = remote_reserve(&packer->gl->remote, LARGEST_BARE_CALL + data_size);
    if (!at) {
        return error_no_memory(packer->error);
    }
    protocol_put(&at, (uint64_t)number, 2);
    for (int i = 0; i < info->parameter_count; i++) {
        pack_argument(&at, call, i);
    }
    remote_add(&packer->gl->remote, at);
    return true;
}

bool gl_remote_replay(struct driver *driver, const struct call_list *script,
                      struct observation *observations, size_t count, struct error *error)
{
    struct gl_remote *gl = (struct gl_remote *)driver;
    struct packer packer = {{pack_page, pack_call}, gl, error};
    remote_begin_script(&gl->remote);
    return gl_feed(script, &packer.player) && remote_play(&gl->remote, observations, count, error);
}
