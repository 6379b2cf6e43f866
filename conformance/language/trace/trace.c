/* Makes families of cases, or a case file, of a trace's recordings. */
#include "conformance/language/trace/trace.h"

#include <stdlib.h>
#include <string.h>

#include "conformance/calls/print.h"
#include "conformance/language/syntax/limits.h"
#include "conformance/language/trace/apitrace.h"
#include "conformance/language/trace/captured_file.h"

/* It owns the recording, which was a context's. */
struct recorded_parts {
    struct recorded_calls base;
    struct recording recording;
};

enum trace_form trace_form_of(const char *path, const char *bytes, size_t size)
{
    if (apitrace_is_trace(path, bytes, size)) {
        return TRACE_BINARY;
    }
    if (dump_is_text_of_trace(bytes)) {
        return TRACE_TEXT;
    }
    while (strncmp(bytes, "//", 2) == 0 || *bytes == '\n') {
        bytes += strcspn(bytes, "\n");
        bytes += *bytes == '\n';
    }
    const char *second_line =
        strncmp(bytes, "case ", strlen("case ")) == 0 ? strchr(bytes, '\n') : NULL;
    const bool is_captured =
        second_line && strncmp(second_line + 1, "option recorded", strlen("option recorded")) == 0;
    return is_captured ? TRACE_CAPTURED : TRACE_NONE;
}

static bool follow_binary(struct follower *follower, const char *path)
{
    struct dump *dump = follower->contexts.dump;
    struct apitrace apitrace;
    if (!apitrace_open(&apitrace, path, dump->name, dump->error)) {
        return false;
    }
    dump->stream = apitrace.stream;
    dump->blob_folder = apitrace.folder;
    dump->numbers_lines = true;
    const bool followed = follow_trace(follower);
    dump->stream = NULL;
    dump->blob_folder = NULL;
    return apitrace_close(&apitrace, dump->line_number > 0, dump->error) && followed;
}

static size_t count_drawing_contexts(const struct follower *follower)
{
    size_t count = 0;
    for (const struct gl_context *context = follower->contexts.newest; context;
         context = context->older) {
        count += context->recording.vertices > 0;
    }
    return count;
}

static void share_call(const struct call *call, void *list)
{
    call_list_share(list, call);
}

static void get_part(const struct recorded_calls *base, size_t part, struct call_list *calls)
{
    recording_play(&((const struct recorded_parts *)base)->recording, part, share_call, calls);
}

static void free_parts(struct recorded_calls *base)
{
    recording_free(&((struct recorded_parts *)base)->recording);
}

/* Takes over the context's recording. NULL when memory runs out. */
static struct family *make_family(struct arena *arena, struct gl_context *context, const char *name,
                                  int line)
{
    struct family *family = arena_alloc(arena, sizeof *family);
    struct recorded_parts *parts = arena_alloc(arena, sizeof *parts);
    struct axis *axis = arena_alloc(arena, sizeof *axis);
    struct axis **axes = arena_copy(arena, &axis, sizeof(struct axis *));
    if (!family || !parts || !axis || !axes || !name) {
        return NULL;
    }
    *parts = (struct recorded_parts){{get_part, free_parts}, context->recording};
    context->recording = (struct recording){0};
    const struct recording *recording = &parts->recording;
    axis->size = (uint32_t)recording->part_count;
    *family = (struct family){
        .name = name,
        .location = {recording->tape.file, line, 1},
        .recorded = &parts->base,
        .routine = {.api = recording->tape.api,
                    .axes = axes,
                    .axis_count = axis->size > 1,
                    .options = {.own_projection = true, .must_draw = axis->size == 1}}};
    return family;
}

/* `names` is NULL, or has the name of each context's case. */
static struct family *make_families(struct follower *follower, const char *const *names)
{
    const struct dump *dump = follower->contexts.dump;
    const char *stem = family_name_for_file(dump->arena, dump->name);
    const bool several = count_drawing_contexts(follower) > 1;
    struct family *first = NULL;
    size_t number = follower->contexts.count;
    for (struct gl_context *context = follower->contexts.newest; context;
         context = context->older, number--) {
        if (!names && context->recording.vertices == 0) {
            continue;
        }
        const char *name = names ? names[number - 1]
                           : several && stem
                               ? arena_printf(dump->arena, "%s.context%zu", stem, number)
                               : stem;
        struct family *family =
            make_family(dump->arena, context, name, names ? (int)context->handle : 1);
        if (!family) {
            for (; first; first = first->next) {
                family_free(first);
            }
            error_no_memory(dump->error);
            return NULL;
        }
        family->next = first;
        first = family;
    }
    return first;
}

static bool check_drawn(const struct follower *follower)
{
    const struct dump *dump = follower->contexts.dump;
    if (follower->shaded_draws && follower->vertices > 0) {
        notes_add(follower->notes, "%s: left out %zu draws that a vertex shader colours",
                  dump->name, follower->shaded_draws);
    }
    return follower->vertices > 0 ||
           error_at(dump->error, (struct location){dump->name, 1, 1},
                    "this trace draws no vertex%s, so there is no colour to compare",
                    follower->shaded_draws ? " without a vertex shader" : "");
}

struct family *trace_parse(struct library *library, const char *name, enum trace_form form,
                           FILE *stream, struct error *error)
{
    struct dump dump = {.stream = stream,
                        .name = name,
                        .words = &library->words,
                        .arena = &library->arena,
                        .error = error};
    struct follower follower = {.contexts.dump = &dump, .notes = &library->notes};
    const char **names = NULL;
    bool ok = false;
    if (form == TRACE_CAPTURED) {
        ok = captured_file_follow(&follower, &names);
    } else {
        ok = (form == TRACE_BINARY ? follow_binary(&follower, name) : follow_trace(&follower)) &&
             check_drawn(&follower);
    }
    struct family *families = ok ? make_families(&follower, names) : NULL;
    contexts_free(&follower.contexts);
    dump_free(&dump);
    return families;
}

bool capture_read(struct capture *capture, const struct api *const *apis, const char *path,
                  const char *name, struct frame_choice frames, struct error *error)
{
    *capture = (struct capture){
        .follower = {.contexts = {.dump = &capture->dump, .whole = true},
                     .notes = &capture->notes,
                     .frames = frames},
        .dump = {.name = name, .words = &capture->words, .arena = &capture->arena, .error = error}};
    return (words_init(&capture->words, apis) || error_no_memory(error)) &&
           follow_binary(&capture->follower, path);
}

struct printing {
    const struct api *api;
    FILE *stream;
};

static void print_call(const struct call *call, void *closure)
{
    const struct printing *printing = closure;
    call_print(printing->api, call, PRINT_CASE, printing->stream);
    fputs(";\n", printing->stream);
}

void capture_write(const struct capture *capture, const char *case_name, const char *comment,
                   FILE *stream)
{
    const struct contexts *contexts = &capture->follower.contexts;
    const bool several = count_drawing_contexts(&capture->follower) > 1;
    comment_print(comment, stream);
    for (size_t number = 1; number <= contexts->count; number++) {
        const struct gl_context *context = contexts->newest;
        for (size_t i = contexts->count; i > number; i--) {
            context = context->older;
        }
        if (context->recording.vertices > 0) {
            fprintf(stream, "case %s", case_name);
            if (several) {
                fprintf(stream, ".context%zu", number);
            }
            fputs("\noption recorded\n", stream);
            recording_play(&context->recording, 0, print_call,
                           &(struct printing){context->recording.tape.api, stream});
        }
    }
}

void capture_free(struct capture *capture)
{
    contexts_free(&capture->follower.contexts);
    dump_free(&capture->dump);
    words_free(&capture->words);
    arena_free(&capture->arena);
    free(capture->notes.text);
}
