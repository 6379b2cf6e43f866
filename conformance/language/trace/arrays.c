/* Follows buffers, their mappings and vertex array objects. */
#include "conformance/language/trace/arrays.h"

#include <GL/gl.h>
#include <string.h>

/* Far above the names that drivers hand out. */
enum { FIRST_NEW_NAME = 1000000 };

static const struct {
    uint32_t array;
    const char *pointer;
} kinds[] = {{GL_VERTEX_ARRAY, "glVertexPointer"},
             {GL_NORMAL_ARRAY, "glNormalPointer"},
             {GL_COLOR_ARRAY, "glColorPointer"},
             {GL_SECONDARY_COLOR_ARRAY, "glSecondaryColorPointer"}};

static void add(const struct traced *traced, const char *name, double first, double second)
{
    context_add_named(traced->contexts, traced->context, name, first, second,
                      traced->call->location);
}

static bool no_memory(const struct traced *traced)
{
    return error_no_memory(traced->contexts->dump->error);
}

/* The binding point that the call's first argument names, or NULL for one that holds no arrays. */
static struct buffer **binding_of(const struct traced *traced, uint32_t *target)
{
    const char *text = dump_argument(traced->call, 0);
    const bool is_elements =
        strncmp(text, "GL_ELEMENT_ARRAY_BUFFER", strlen("GL_ELEMENT_ARRAY_BUFFER")) == 0;
    *target = is_elements ? GL_ELEMENT_ARRAY_BUFFER : GL_ARRAY_BUFFER;
    if (is_elements) {
        return &traced->context->array->elements;
    }
    return strncmp(text, "GL_ARRAY_BUFFER", strlen("GL_ARRAY_BUFFER")) == 0
               ? &traced->context->array_buffer
               : NULL;
}

/* Makes the buffer if the name is new. `*buffer` is NULL for the name 0. */
static bool find_buffer(const struct traced *traced, int argument, struct buffer **buffer)
{
    struct share_group *group = traced->context->group;
    struct arena *arena = traced->contexts->dump->arena;
    const uint32_t name = (uint32_t)dump_integer(traced->call, argument);
    *buffer = number_map_get(&group->buffers, name);
    if (*buffer || !name) {
        return true;
    }
    *buffer = arena_alloc(arena, sizeof **buffer);
    if (!*buffer || !number_map_set(&group->buffers, arena, name, *buffer)) {
        return no_memory(traced);
    }
    /* A vertex array object may still hold a deleted buffer of this name. */
    const bool is_reused = number_map_get(&group->retired_buffers, name);
    (*buffer)->name = is_reused ? FIRST_NEW_NAME + traced->contexts->renamed_buffers++ : name;
    return true;
}

bool arrays_bind_buffer(const struct traced *traced)
{
    uint32_t target = 0;
    struct buffer **binding = binding_of(traced, &target), *buffer = NULL;
    const bool is_indexed = traced->call->count > 2;
    if (!find_buffer(traced, is_indexed ? 2 : 1, &buffer)) {
        return false;
    }
    if (binding && !is_indexed) {
        *binding = buffer;
        add(traced, "glBindBuffer", target, buffer_name(buffer));
    } else if (buffer) {
        buffer->is_unknown = true;
    }
    return true;
}

/* The buffer that the first argument gives, by its name or by its target. It may be NULL. */
static bool find_subject(const struct traced *traced, struct buffer **buffer)
{
    uint32_t target = 0;
    if (strstr(traced->call->name->text, "Named")) {
        return find_buffer(traced, 0, buffer);
    }
    struct buffer **binding = binding_of(traced, &target);
    *buffer = binding ? *binding : NULL;
    return true;
}

/* `arguments` stand for those of the call named. Its target is worked out here. */
static bool upload(const struct traced *traced, struct buffer *buffer, const char *name,
                   const char *const arguments[3], double offset)
{
    struct gl_context *context = traced->context;
    struct dumped_call plain = *traced->call;
    plain.count = 4;
    plain.arguments[0] = "GL_ARRAY_BUFFER,";
    memcpy(plain.arguments + 1, arguments, 3 * sizeof *arguments);
    struct call call = tape_make_call(&context->recording.tape, name, 0, 0, plain.location);
    if (!dump_convert(traced->contexts->dump, &plain, call.info, &call)) {
        return false;
    }
    call.arguments[1] += offset;
    buffer->size = strcmp(name, "glBufferData") == 0 ? call.arguments[1] : buffer->size;
    const bool is_bound = buffer == context->array_buffer || buffer == context->array->elements;
    if (!is_bound) {
        add(traced, "glBindBuffer", GL_ARRAY_BUFFER, buffer->name);
    } else if (buffer != context->array_buffer) {
        call.arguments[0] = GL_ELEMENT_ARRAY_BUFFER;
    }
    const uint32_t entry = (uint32_t)context->recording.tape.count;
    context_add(traced->contexts, context, &call);
    context_share(context, entry, entry, buffer);
    if (!is_bound) {
        add(traced, "glBindBuffer", GL_ARRAY_BUFFER, buffer_name(context->array_buffer));
    }
    return true;
}

bool arrays_upload(const struct traced *traced)
{
    const struct dumped_call *call = traced->call;
    struct buffer *buffer = NULL;
    if (!find_subject(traced, &buffer)) {
        return false;
    }
    const bool is_part = strstr(call->name->text, "SubData");
    const char *const arguments[] = {dump_argument(call, 1), dump_argument(call, 2),
                                     strstr(call->name->text, "Storage") ? "GL_DYNAMIC_DRAW)"
                                                                         : dump_argument(call, 3)};
    return !buffer || buffer->is_unknown ||
           upload(traced, buffer, is_part ? "glBufferSubData" : "glBufferData", arguments, 0);
}

static void forget_mapping(struct contexts *contexts, struct buffer *buffer)
{
    for (struct buffer **link = &contexts->mapped; *link; link = &(*link)->next_mapped) {
        if (*link == buffer) {
            *link = buffer->next_mapped;
            return;
        }
    }
}

bool arrays_map(const struct traced *traced)
{
    struct buffer *buffer = NULL;
    const bool found = find_subject(traced, &buffer);
    if (found && buffer && dump_integer(traced->call, -1)) {
        const bool is_range = strstr(traced->call->name->text, "Range");
        forget_mapping(traced->contexts, buffer);
        buffer->mapped_at = dump_integer(traced->call, -1);
        buffer->mapped_offset = is_range ? (double)dump_integer(traced->call, 1) : 0;
        buffer->mapped_size = is_range ? dump_integer(traced->call, 2)
                                       : (uint64_t)(buffer->size > 0 ? buffer->size : 0);
        buffer->next_mapped = traced->contexts->mapped;
        traced->contexts->mapped = buffer;
    }
    return found;
}

bool arrays_unmap(const struct traced *traced)
{
    struct buffer *buffer = NULL;
    const bool found = find_subject(traced, &buffer);
    forget_mapping(traced->contexts, buffer);
    return found;
}

bool arrays_write_mapped(const struct traced *traced)
{
    const uint64_t address = dump_integer(traced->call, 0);
    struct buffer *buffer = traced->contexts->mapped;
    while (buffer && address - buffer->mapped_at >= buffer->mapped_size) {
        buffer = buffer->next_mapped;
    }
    const char *const arguments[] = {"0,", dump_argument(traced->call, 2),
                                     dump_argument(traced->call, 1)};
    return !buffer || buffer->is_unknown ||
           upload(traced, buffer, "glBufferSubData", arguments,
                  buffer->mapped_offset + (double)(address - buffer->mapped_at));
}

bool arrays_delete_buffers(const struct traced *traced)
{
    struct gl_context *context = traced->context;
    struct dump *dump = traced->contexts->dump;
    size_t count = 0;
    bool ok = dump_values(dump, traced->call, 1, &count);
    for (size_t i = 0; ok && i < count; i++) {
        const uint32_t name = (uint32_t)value_round(VALUE_UINT, dump->values[i]);
        struct buffer *buffer = number_map_get(&context->group->buffers, name);
        if (!buffer) {
            continue;
        }
        if (buffer == context->array_buffer) {
            context->array_buffer = NULL;
            add(traced, "glBindBuffer", GL_ARRAY_BUFFER, 0);
        }
        if (buffer == context->array->elements) {
            context->array->elements = NULL;
            add(traced, "glBindBuffer", GL_ELEMENT_ARRAY_BUFFER, 0);
        }
        forget_mapping(traced->contexts, buffer);
        number_map_drop(&context->group->buffers, name, 1);
        ok = number_map_set(&context->group->retired_buffers, dump->arena, name, buffer) ||
             no_memory(traced);
    }
    return ok;
}

static void switch_to(const struct traced *traced, struct vertex_array *array)
{
    struct gl_context *context = traced->context;
    if (array == context->array) {
        return;
    }
    context->array = array;
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        add(traced, "glDisableClientState", kinds[i].array, 0);
    }
    for (size_t i = 0; i < array->count; i++) {
        const struct array_setting *setting = &array->settings[i];
        if (setting->call.info->parameter_count > 1) {
            add(traced, "glBindBuffer", GL_ARRAY_BUFFER, buffer_name(setting->buffer));
        }
        context_add(traced->contexts, context, &setting->call);
    }
    add(traced, "glBindBuffer", GL_ARRAY_BUFFER, buffer_name(context->array_buffer));
    add(traced, "glBindBuffer", GL_ELEMENT_ARRAY_BUFFER, buffer_name(array->elements));
}

bool arrays_bind_object(const struct traced *traced)
{
    struct gl_context *context = traced->context;
    struct arena *arena = traced->contexts->dump->arena;
    const uint32_t name = (uint32_t)dump_integer(traced->call, 0);
    struct vertex_array *array =
        name ? number_map_get(&context->vertex_arrays, name) : &context->default_array;
    if (!array) {
        array = arena_alloc(arena, sizeof *array);
        if (!array || !number_map_set(&context->vertex_arrays, arena, name, array)) {
            return no_memory(traced);
        }
    }
    switch_to(traced, array);
    return true;
}

bool arrays_delete_objects(const struct traced *traced)
{
    struct gl_context *context = traced->context;
    struct dump *dump = traced->contexts->dump;
    size_t count = 0;
    const bool ok = dump_values(dump, traced->call, 1, &count);
    for (size_t i = 0; ok && i < count; i++) {
        const uint32_t name = (uint32_t)value_round(VALUE_UINT, dump->values[i]);
        if (number_map_get(&context->vertex_arrays, name) == context->array) {
            switch_to(traced, &context->default_array);
        }
        number_map_drop(&context->vertex_arrays, name, 1);
    }
    return ok;
}

bool arrays_switch_generic(const struct traced *traced)
{
    if (dump_integer(traced->call, 0) == 0) {
        traced->context->array->has_generic_position = strstr(traced->call->name->text, "Enable");
    }
    return true;
}

static bool push(const struct traced *traced, uint32_t mask)
{
    struct gl_context *context = traced->context;
    if (context->saved_count == CLIENT_STACK_DEPTH) {
        return true;
    }
    struct saved_arrays *saved = &context->saved[context->saved_count++];
    saved->array = mask & GL_CLIENT_VERTEX_ARRAY_BIT ? context->array : NULL;
    saved->array_buffer = context->array_buffer;
    if (!saved->contents &&
        !(saved->contents = arena_alloc(traced->contexts->dump->arena, sizeof *saved->contents))) {
        return no_memory(traced);
    }
    *saved->contents = *context->array;
    return true;
}

static void pop(const struct traced *traced)
{
    struct gl_context *context = traced->context;
    const struct saved_arrays *saved =
        context->saved_count ? &context->saved[--context->saved_count] : NULL;
    if (saved && saved->array) {
        context->array = saved->array;
        *context->array = *saved->contents;
        context->array_buffer = saved->array_buffer;
        /* The recording follows the bindings, but not this stack. */
        context->recording.array_buffer = buffer_name(context->array_buffer);
        context->recording.element_buffer = buffer_name(context->array->elements);
    }
}

static bool is_switch(const struct call *call)
{
    return call->info->parameter_count == 1;
}

static bool is_interleaved(const struct call *call)
{
    return strcmp(call->info->name, "glInterleavedArrays") == 0;
}

static void remember(struct gl_context *context, const struct call *call)
{
    struct vertex_array *array = context->array;
    bool is_lit = !is_switch(call);
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        is_lit |= call->arguments[0] == kinds[i].array;
    }
    size_t kept = 0;
    for (size_t i = 0; is_lit && i < array->count; i++) {
        const struct call *old = &array->settings[i].call;
        if (is_switch(call) ? !is_switch(old) || old->arguments[0] != call->arguments[0]
                            : old->info != call->info) {
            array->settings[kept++] = array->settings[i];
        }
    }
    if (is_lit) {
        array->settings[kept] = (struct array_setting){*call, context->array_buffer};
        array->count = kept + 1;
    }
}

bool arrays_set(const struct traced *traced, const struct call *call)
{
    context_add(traced->contexts, traced->context, call);
    if (strcmp(call->info->name, "glPushClientAttrib") == 0) {
        return push(traced, (uint32_t)call->arguments[0]);
    }
    if (strcmp(call->info->name, "glPopClientAttrib") == 0) {
        pop(traced);
    } else {
        remember(traced->context, call);
    }
    return true;
}

/* Whether the array may be enabled. `*buffer` is the one that it was last set from. */
static bool find_source(const struct vertex_array *array, size_t kind, const struct buffer **buffer)
{
    bool enabled = false;
    *buffer = NULL;
    for (size_t i = 0; i < array->count; i++) {
        const struct call *call = &array->settings[i].call;
        if (is_switch(call) && call->arguments[0] == kinds[kind].array) {
            enabled = strstr(call->info->name, "Enable");
        } else if (is_interleaved(call) || strcmp(call->info->name, kinds[kind].pointer) == 0) {
            enabled |= is_interleaved(call);
            *buffer = array->settings[i].buffer;
        }
    }
    return enabled;
}

bool arrays_check_draw(const struct traced *traced, enum role role)
{
    const struct vertex_array *array = traced->context->array;
    const bool is_indexed = strstr(traced->call->name->text, "Elements");
    const char *lack = is_indexed && array->elements && array->elements->is_unknown
                           ? "an index buffer that GL itself may have filled"
                           : NULL;
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const struct buffer *buffer = NULL;
        if (!find_source(array, i, &buffer)) {
            continue;
        }
        if (buffer && buffer->is_unknown) {
            lack = "a buffer that GL itself may have filled";
        } else if (!buffer && role == ROLE_ARRAY_ELEMENT) {
            lack = "an array in the program's own memory, which apitrace does not record for it";
        }
    }
    lack = array->has_generic_position ? "the array of generic attribute 0, which is not followed"
                                       : lack;
    return !lack || error_at(traced->contexts->dump->error, traced->call->location, "%s reads %s",
                             traced->call->name->text, lack);
}
