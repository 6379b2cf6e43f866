/* A trace's contexts, and what they share. */
#ifndef LANGUAGE_TRACE_CONTEXTS_H
#define LANGUAGE_TRACE_CONTEXTS_H

#include "conformance/language/trace/dump.h"
#include "conformance/language/trace/recording.h"

enum { CLIENT_STACK_DEPTH = 16, VERTEX_ARRAY_SETTINGS = 16, MOST_THREADS = 64 };

struct buffer {
    uint32_t name;   /* in the case, where a name is never used twice */
    bool is_unknown; /* it has been bound to a target through which GL may write to it */
    double size;
    uint64_t mapped_at, mapped_size; /* in the program's memory, or 0 */
    double mapped_offset;
    struct buffer *next_mapped;
};

/* A vertex array object is the latest call of each kind that set it. */
struct vertex_array {
    struct array_setting {
        struct call call;
        struct buffer *buffer; /* that was bound then */
    } settings[VERTEX_ARRAY_SETTINGS];
    size_t count;
    struct buffer *elements;
    bool has_generic_position; /* the array of generic attribute 0 is enabled */
};

/* Calls that define a list or fill a buffer, which the contexts that share it need too. */
struct shared_calls {
    const struct gl_context *owner;
    uint32_t first, last; /* on its tape */
    const struct buffer *buffer;
};

struct share_group {
    struct number_map buffers, retired_buffers, shaders;
    struct shared_calls *calls;
    size_t count, capacity;
};

struct gl_context {
    uint64_t handle;
    struct recording recording;
    struct share_group own_group, *group;
    size_t shared_count; /* of the group's calls, those that it has */
    bool lacks_lists;    /* another context compiled a list from its own arrays */

    struct number_map vertex_arrays;
    struct vertex_array default_array, *array;
    struct buffer *array_buffer;
    struct saved_arrays {
        struct vertex_array *array, *contents; /* NULL if the arrays were not saved */
        struct buffer *array_buffer;
    } saved[CLIENT_STACK_DEPTH];
    int saved_count;

    /* With any of these, fixed-function lighting gives no colour. */
    bool has_vertex_shader, has_vertex_program, is_selecting;
    uint64_t
        pushed_programs; /* two bits to each glPushAttrib: whether it saved the switch, and how */
    struct gl_context *older;
};

/* All zero is ready, once `dump` is set. */
struct contexts {
    struct dump *dump;
    bool whole;  /* for each recording */
    bool hidden; /* the frame in hand is not wanted */
    struct gl_context *newest;
    struct thread_context {
        uint32_t thread;
        struct gl_context *context;
    } threads[MOST_THREADS];
    size_t count, thread_count;
    struct buffer *mapped;
    uint32_t renamed_buffers;
};

/* A traced call, and where it goes. */
struct traced {
    struct contexts *contexts;
    struct gl_context *context;
    struct dumped_call *call;
};

/* NULL after an error. */
struct gl_context *contexts_add(struct contexts *contexts, uint64_t handle,
                                struct location location);
void contexts_free(struct contexts *contexts);

/* The window systems' calls. */
bool contexts_create(struct contexts *contexts, const struct dumped_call *call);
bool contexts_share(struct contexts *contexts, const struct dumped_call *call);
bool contexts_make_current(struct contexts *contexts, const struct dumped_call *call);
/* The context that the call goes to, or NULL if it has none. */
bool contexts_find_current(struct contexts *contexts, const struct dumped_call *call,
                           struct gl_context **context);

bool context_shows(const struct contexts *contexts, const struct gl_context *context);
void context_add(const struct contexts *contexts, struct gl_context *context,
                 const struct call *call);
void context_add_named(const struct contexts *contexts, struct gl_context *context,
                       const char *name, double first, double second, struct location location);
/* Gives the other contexts of the group the calls from entry `first` to entry `last`. */
void context_share(struct gl_context *context, uint32_t first, uint32_t last,
                   const struct buffer *buffer);

static inline uint32_t buffer_name(const struct buffer *buffer)
{
    return buffer ? buffer->name : 0;
}

#endif
