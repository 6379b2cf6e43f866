/* Follows the making and switching of contexts. Each has a recording of its own. */
#include "conformance/language/trace/contexts.h"

#include <GL/gl.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/language/syntax/limits.h"

struct gl_context *contexts_add(struct contexts *contexts, uint64_t handle,
                                struct location location)
{
    const struct dump *dump = contexts->dump;
    if (++contexts->count > LIMIT_CONTEXTS) {
        error_at(dump->error, location, "there are more than the limit of %d contexts",
                 LIMIT_CONTEXTS);
        return NULL;
    }
    struct gl_context *context = arena_alloc(dump->arena, sizeof *context);
    if (!context) {
        error_no_memory(dump->error);
        return NULL;
    }
    recording_init(&context->recording, dump->words->apis[0], dump->name, dump->arena);
    context->recording.whole = contexts->whole;
    context->handle = handle;
    context->group = &context->own_group;
    context->array = &context->default_array;
    context->older = contexts->newest;
    return contexts->newest = context;
}

void contexts_free(struct contexts *contexts)
{
    for (struct gl_context *context = contexts->newest; context; context = context->older) {
        recording_free(&context->recording);
        free(context->own_group.calls);
    }
}

/* A handle may be used again, so the newest comes first. */
static struct gl_context *find(const struct contexts *contexts, uint64_t handle)
{
    struct gl_context *context = handle ? contexts->newest : NULL;
    while (context && context->handle != handle) {
        context = context->older;
    }
    return context;
}

static bool has_failed(const struct dumped_call *call)
{
    const char *result = dump_argument(call, -1);
    return strstr(result, "FALSE") || strstr(result, "False");
}

bool contexts_create(struct contexts *contexts, const struct dumped_call *call)
{
    const bool is_cgl = call->name->text[0] == 'C';
    const uint64_t handle = dump_integer(call, is_cgl ? 2 : -1);
    const int shared_argument =
        is_cgl || call->name->text[0] == 'w'                                               ? 1
        : strstr(call->name->text, "NewContext") || strstr(call->name->text, "WithConfig") ? 3
                                                                                           : 2;
    const struct gl_context *sharer = find(contexts, dump_integer(call, shared_argument));
    if (!handle) {
        return true;
    }
    struct gl_context *context = contexts_add(contexts, handle, call->location);
    if (context && sharer) {
        context->group = sharer->group;
    }
    return context != NULL;
}

bool contexts_share(struct contexts *contexts, const struct dumped_call *call)
{
    const struct gl_context *first = find(contexts, dump_integer(call, 0));
    struct gl_context *second = find(contexts, dump_integer(call, 1));
    if (first && second && !has_failed(call)) {
        second->group = first->group;
        second->shared_count = 0;
    }
    return true;
}

static struct thread_context *find_thread(struct contexts *contexts, uint32_t thread)
{
    for (size_t i = 0; i < contexts->thread_count; i++) {
        if (contexts->threads[i].thread == thread) {
            return &contexts->threads[i];
        }
    }
    return NULL;
}

bool contexts_make_current(struct contexts *contexts, const struct dumped_call *call)
{
    const uint64_t handle = call->count ? dump_integer(call, call->count - 1) : 0;
    struct thread_context *thread = find_thread(contexts, call->thread);
    if (has_failed(call)) {
        return true;
    }
    if (!thread && contexts->thread_count == MOST_THREADS) {
        return error_at(contexts->dump->error, call->location, "more than %d threads use OpenGL",
                        MOST_THREADS);
    }
    thread = thread ? thread : &contexts->threads[contexts->thread_count++];
    *thread = (struct thread_context){call->thread, find(contexts, handle)};
    if (handle && !thread->context) {
        thread->context = contexts_add(contexts, handle, call->location);
    }
    return !handle || thread->context;
}

bool context_shows(const struct contexts *contexts, const struct gl_context *context)
{
    return !contexts->hidden && !context->has_vertex_shader && !context->has_vertex_program &&
           !context->is_selecting;
}

void context_add(const struct contexts *contexts, struct gl_context *context,
                 const struct call *call)
{
    recording_add(&context->recording, call, context_shows(contexts, context));
}

void context_add_named(const struct contexts *contexts, struct gl_context *context,
                       const char *name, double first, double second, struct location location)
{
    const struct call call =
        tape_make_call(&context->recording.tape, name, first, second, location);
    context_add(contexts, context, &call);
}

void context_share(struct gl_context *context, uint32_t first, uint32_t last,
                   const struct buffer *buffer)
{
    struct share_group *group = context->group;
    if (ARRAY_RESERVE(group->calls, group->capacity, group->count + 1)) {
        group->calls[group->count++] = (struct shared_calls){context, first, last, buffer};
    } else {
        context->recording.tape.failed = true;
    }
}

static void take_shared(const struct contexts *contexts, struct gl_context *context,
                        const struct shared_calls *shared)
{
    const struct tape *tape = &shared->owner->recording.tape;
    for (uint32_t i = shared->first; i <= shared->last; i++) {
        const enum role role = tape_role(tape, i);
        struct call call;
        tape_get(tape, i, &call);
        context->lacks_lists |= role_reads_arrays(role);
        if (shared->buffer) {
            context_add_named(contexts, context, "glBindBuffer", GL_ARRAY_BUFFER,
                              shared->buffer->name, call.location);
            call.arguments[0] = GL_ARRAY_BUFFER;
            context_add(contexts, context, &call);
            context_add_named(contexts, context, "glBindBuffer", GL_ARRAY_BUFFER,
                              buffer_name(context->array_buffer), call.location);
        } else if (i == shared->first || i == shared->last || !role_is_immediate(role)) {
            call.arguments[1] = role == ROLE_NEW_LIST ? GL_COMPILE : call.arguments[1];
            context_add(contexts, context, &call);
        }
    }
}

bool contexts_find_current(struct contexts *contexts, const struct dumped_call *call,
                           struct gl_context **context)
{
    const struct thread_context *thread = find_thread(contexts, call->thread);
    /* A trace that was cut may lack the calls that made its context. */
    if (!contexts->thread_count && !contexts->newest &&
        !contexts_add(contexts, 0, call->location)) {
        return false;
    }
    struct gl_context *current = thread                   ? thread->context
                                 : contexts->thread_count ? NULL
                                                          : contexts->newest;
    *context = current;
    while (current && current->shared_count < current->group->count &&
           !current->recording.in_primitive && !current->recording.open_list) {
        const struct shared_calls *shared = &current->group->calls[current->shared_count++];
        if (shared->owner != current) {
            take_shared(contexts, current, shared);
        }
    }
    return true;
}
