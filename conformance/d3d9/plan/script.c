/* Turns steps into the words of table/protocol.h. */
#include "conformance/d3d9/plan/script.h"

#include <string.h>

static const struct call_info script_info = {.name = "replay"};

static void put(struct script_writer *writer, uint32_t word)
{
    if (!ARRAY_RESERVE(writer->words, writer->capacity, writer->count + 1)) {
        writer->out_of_memory = true;
        return;
    }
    writer->words[writer->count++] = word;
    if (writer->count > writer->command_start + 2) {
        writer->words[writer->command_start + 1]++;
    }
}

static void put_number(struct script_writer *writer, enum value_type type, double value)
{
    uint32_t word;
    value_store(type, value, &word);
    put(writer, word);
}

static void command(struct script_writer *writer, enum replayer_command code)
{
    writer->command_start = writer->count;
    put(writer, code);
    put(writer, 0);
}

/* Pads the last word with zeros. */
static void put_bytes(struct script_writer *writer, const void *bytes, size_t size)
{
    for (size_t at = 0; at < size; at += 4) {
        uint32_t word = 0;
        memcpy(&word, (const char *)bytes + at, size - at < 4 ? size - at : 4);
        put(writer, word);
    }
}

static void put_upload(struct script_writer *writer, const struct upload *upload)
{
    for (uint64_t i = 0; i < upload->count; i++) {
        put(writer, upload_word(upload, i));
    }
}

static void forward(struct script_writer *writer, const struct call *call, int block_slot)
{
    static const enum replayer_command codes[D3D9_CALL_COUNT] = {
        [D3D9_SET_RENDER_STATE] = REPLAY_SET_RENDER_STATE,
        [D3D9_SET_TRANSFORM] = REPLAY_SET_TRANSFORM,
        [D3D9_SET_MATERIAL] = REPLAY_SET_MATERIAL,
        [D3D9_SET_LIGHT] = REPLAY_SET_LIGHT,
        [D3D9_LIGHT_ENABLE] = REPLAY_LIGHT_ENABLE,
        [D3D9_CREATE_STATE_BLOCK] = REPLAY_CREATE_BLOCK,
        [D3D9_BEGIN_STATE_BLOCK] = REPLAY_BEGIN_BLOCK,
        [D3D9_END_STATE_BLOCK] = REPLAY_END_BLOCK,
        [D3D9_CAPTURE] = REPLAY_CAPTURE,
        [D3D9_APPLY] = REPLAY_APPLY,
        [D3D9_GET_RENDER_STATE] = REPLAY_GET_RENDER_STATE,
        [D3D9_GET_MATERIAL] = REPLAY_GET_MATERIAL,
        [D3D9_GET_LIGHT] = REPLAY_GET_LIGHT,
        [D3D9_GET_LIGHT_ENABLE] = REPLAY_GET_LIGHT_ENABLE,
    };
    const struct call_info *info = call->info;
    const bool names_block = info->id >= D3D9_CREATE_STATE_BLOCK && info->id <= D3D9_APPLY;
    command(writer, codes[info->id]);
    if (names_block) {
        put(writer, (uint32_t)block_slot);
    }
    for (int i = 0; i < info->parameter_count - names_block; i++) {
        if (info->parameters[i].kind == PARAMETER_SCALAR) {
            put_number(writer, VALUE_UINT, call->arguments[i]);
        }
    }
    for (size_t i = 0; call->data && i < info->vector_length(call); i++) {
        const bool is_type = i == 0 && info->id == D3D9_SET_LIGHT;
        put_number(writer, is_type ? VALUE_UINT : VALUE_FLOAT, call_element(call, i));
    }
}

static void set_layout(struct script_writer *writer, const struct layout *layout)
{
    uint16_t declaration[ATTRIBUTE_COUNT + 1][ELEMENT_SIZE];
    command(writer, layout->format ? REPLAY_SET_FVF : REPLAY_SET_DECLARATION);
    if (layout->format) {
        put(writer, layout->format);
        return;
    }
    const int count = layout_declare(layout, declaration);
    for (int i = 0; i < count; i++) {
        const uint16_t *element = declaration[i];
        put(writer, element[ELEMENT_STREAM] | (uint32_t)element[ELEMENT_OFFSET] << 16);
        put(writer, element[ELEMENT_TYPE] | (uint32_t)element[ELEMENT_METHOD] << 8 |
                        (uint32_t)element[ELEMENT_USAGE] << 16 |
                        (uint32_t)element[ELEMENT_USAGE_INDEX] << 24);
    }
}

static void bind_buffer(struct script_writer *writer, const struct step *step)
{
    const struct call *call = step->call;
    if (call->info->id == D3D9_SET_INDICES) {
        const size_t size = value_size(call->data_type);
        command(writer, REPLAY_SET_INDICES);
        put(writer, (uint32_t)size);
        put_bytes(writer, call->data, call->data ? call->data_count * size : 0);
        return;
    }
    command(writer, REPLAY_SET_STREAM);
    put_number(writer, VALUE_UINT, call->arguments[0]);
    put_number(writer, VALUE_UINT, call->arguments[2]);
    put_number(writer, VALUE_UINT, call->arguments[3]);
    put(writer, step->software);
    put_upload(writer, &step->upload);
}

static void draw(struct script_writer *writer, const struct step *step)
{
    const struct shot *shot = &step->shot;
    const bool processed = step->device->draw.path == PATH_PROCESS_VERTICES;
    const bool triangles = shot->type != D3DPT_POINTLIST;
    command(writer, processed   ? REPLAY_PROCESS_VERTICES
                    : triangles ? REPLAY_DRAW_TRIANGLES
                                : REPLAY_DRAW_POINTS);
    put(writer, step->upload.count > 0 ? 0 : shot->start);
    put(writer, shot->count);
    if (triangles) {
        put(writer, shot->type);
        put(writer, shot->indexed);
        for (int i = 1; i <= 3; i++) {
            put_number(writer, VALUE_UINT, shot->indexed ? step->call->arguments[i] : 0);
        }
        for (int i = 0; i < 8; i++) {
            put_number(writer, VALUE_FLOAT, i < 4 ? shot->x[i] : shot->y[i - 4]);
        }
    }
    put(writer,
        processed ? step->device->state.render[SLOT_SPECULAR] != 0 : 4 * step->upload.stride);
    put_upload(writer, &step->upload);
}

static void write_step(struct step_writer *self, const struct step *step)
{
    struct script_writer *writer = (struct script_writer *)self;
    if (step->effect == EFFECT_LAYOUT) {
        set_layout(writer, &step->device->layout);
    } else if (step->effect == EFFECT_BIND) {
        bind_buffer(writer, step);
    } else if (step->effect == EFFECT_DRAW) {
        draw(writer, step);
    } else {
        forward(writer, step->call, step->device->block_slot);
    }
}

void script_begin(struct script_writer *writer, const struct case_options *options)
{
    *writer = (struct script_writer){.base.write = write_step};
    command(writer, REPLAY_BEGIN_CASE);
    put(writer, options->fresh || options->rgba8);
    put(writer, options->rgba8);
}

/* Lights cannot be deleted, so a case that needs one to be missing gets a new device instead. */
static void undo(struct script_writer *writer, const struct device *device)
{
    const uint64_t touched = device->touched;
    struct device_state initial;
    device_state_init(&initial);
    for (int i = 0; i < RENDER_STATE_COUNT; i++) {
        if (touched & ITEM_BIT(ITEM_RENDER_STATE + i)) {
            command(writer, REPLAY_SET_RENDER_STATE);
            put(writer, d3d9_render_states[i]);
            put(writer, initial.render[i]);
        }
    }
    for (int i = 0; i < GLITMUS_MAX_LIGHTS; i++) {
        if (touched & ITEM_BIT(ITEM_LIGHT_ENABLE + i)) {
            command(writer, REPLAY_LIGHT_ENABLE);
            put(writer, (uint32_t)device->light_indices[i]);
            put(writer, FALSE);
        }
    }
    if (touched & ITEM_BIT(ITEM_MATERIAL)) {
        command(writer, REPLAY_SET_MATERIAL);
        for (int i = 0; i < MATERIAL_SIZE; i++) {
            put_number(writer, VALUE_FLOAT, initial.material[i]);
        }
    }
    for (int item = ITEM_WORLD; item <= ITEM_VIEW; item++) {
        if (touched & ITEM_BIT(item)) {
            command(writer, REPLAY_SET_TRANSFORM);
            put(writer,
                item == ITEM_VIEW ? D3DTS_VIEW : D3DTS_WORLD + (uint32_t)(item - ITEM_WORLD));
            for (int i = 0; i < MATRIX_SIZE; i++) {
                put_number(writer, VALUE_FLOAT, initial.view[i]);
            }
        }
    }
}

bool script_end(struct script_writer *writer, const struct test_case *test,
                const struct device *device, struct call_list *script)
{
    if (test->calls.count > 0) {
        command(writer, REPLAY_STATUS);
    }
    undo(writer, device);
    command(writer, REPLAY_END_CASE);
    if (writer->out_of_memory) {
        return false;
    }
    /* The first argument of REPLAY_BEGIN_CASE is known only now. */
    writer->words[2] |= device->needs_new_device;
    call_list_copy(script, &(struct call){.info = &script_info,
                                          .data = writer->words,
                                          .data_count = (uint32_t)writer->count,
                                          .data_type = VALUE_UINT});
    return !script->failed;
}
