/* The reverse of conformance/drivers/remote/gl_remote.c, in little memory. */
#include "conformance/agent/script_reader.h"

#include <stdlib.h>

enum {
    /* Zeros, for a driver that reads four values where a parameter has one. */
    ARRAY_PADDING = 32,
    /*
     * An array that a later one has replaced may come back: that call may have failed, or
     * glPopClientAttrib may undo it. So it stays until this many bytes of arrays are newer.
     */
    KEPT_ARRAY_BYTES = 128 << 10,
};

struct kept_array {
    struct kept_array *newer;
    size_t size;
    int id; /* of its call */
    double values[];
};

static void forget_old_arrays(struct script_reader *reader)
{
    size_t newer_size = reader->kept_size;
    for (struct kept_array **link = &reader->oldest; *link;) {
        struct kept_array *array = *link;
        newer_size -= array->size;
        if (newer_size < KEPT_ARRAY_BYTES) {
            return;
        }
        if (reader->latest[array->id] == array) {
            link = &array->newer;
        } else {
            *link = array->newer;
            reader->kept_size -= array->size;
            free(array);
        }
    }
}

static void *keep_array(struct script_reader *reader, int id, size_t size)
{
    forget_old_arrays(reader);
    struct kept_array *array = malloc(sizeof *array + size);
    if (!array) {
        return NULL;
    }
    *array = (struct kept_array){.size = sizeof *array + size, .id = id};
    *(reader->newest ? &reader->newest->newer : &reader->oldest) = array;
    reader->newest = array;
    reader->latest[id] = array;
    reader->kept_size += array->size;
    return array->values;
}

static double read_scalar(struct channel *channel, enum value_type type)
{
    /* Nearly every argument is one of these two. */
    if (type == VALUE_ENUM || type == VALUE_FLOAT) {
        const uint32_t bits = channel_read_unsigned(channel, sizeof bits);
        float number;
        memcpy(&number, &bits, sizeof number);
        return type == VALUE_FLOAT ? (double)number : (double)bits;
    }
    double bytes;
    channel_read(channel, &bytes, 1, value_size(type));
    return value_load(type, &bytes);
}

static bool read_array(struct script_reader *reader, struct call *call, int index,
                       struct error *error)
{
    struct channel *channel = reader->channel;
    const uint32_t type = channel_read_unsigned(channel, 1);
    const uint32_t count = channel_read_unsigned(channel, 4);
    if (type == PROTOCOL_NO_ARRAY) {
        call->arguments[index] = count;
        return true;
    }
    const size_t each = value_size((enum value_type)type);
    channel->broken |= type > VALUE_DOUBLE || count > channel_remaining(channel) / each;
    if (channel->broken) {
        return false;
    }
    const struct parameter *parameter = &call->info->parameters[index];
    const size_t size = count * each;
    unsigned char *values = NULL;
    if (parameter->kind == PARAMETER_DATA && strcmp(parameter->name, "pointer") == 0) {
        values = keep_array(reader, call->info->id, size + ARRAY_PADDING);
    } else if (ARRAY_RESERVE(reader->scratch, reader->scratch_capacity, size + ARRAY_PADDING)) {
        values = reader->scratch;
    }
    if (!values) {
        return error_set(error, ERROR_SYSTEM, "the agent has no memory for %lu bytes of %s",
                         (unsigned long)size, call->info->name);
    }
    channel_read(channel, values, count, each);
    memset(values + size, 0, ARRAY_PADDING);
    call->data = values;
    call->data_count = count;
    call->data_type = (enum value_type)type;
    return true;
}

bool script_reader_take(struct script_reader *reader, uint32_t number, struct call *call,
                        struct error *error)
{
    if (number >= AGENT_NUMBERS) {
        reader->channel->broken = true;
        return false;
    }
    const struct call_info *info = number < AGENT_FIRST_STEP
                                       ? &gl_call_infos[number]
                                       : &gl_step_infos[number - AGENT_FIRST_STEP];
    *call = (struct call){.info = info};
    for (int i = 0; i < info->parameter_count; i++) {
        const struct parameter *parameter = &info->parameters[i];
        if (parameter->kind == PARAMETER_SCALAR) {
            call->arguments[i] = read_scalar(reader->channel, parameter->type);
        } else if (parameter->kind != PARAMETER_OUTPUT && !read_array(reader, call, i, error)) {
            return false;
        }
    }
    return !reader->channel->broken;
}

void script_reader_free(struct script_reader *reader)
{
    while (reader->oldest) {
        struct kept_array *array = reader->oldest;
        reader->oldest = array->newer;
        free(array);
    }
    free(reader->scratch);
}
