/* Traces, and the case files that are captured from them. */
#ifndef LANGUAGE_TRACE_TRACE_H
#define LANGUAGE_TRACE_TRACE_H

#include "conformance/language/syntax/parse_file.h"
#include "conformance/language/trace/follow.h"

enum trace_form {
    TRACE_NONE,
    TRACE_BINARY,
    TRACE_TEXT,     /* what `apitrace dump` prints */
    TRACE_CAPTURED, /* a case file that starts with `option recorded` */
};

/* From a file's first bytes, which a NUL follows. */
enum trace_form trace_form_of(const char *path, const char *bytes, size_t size);

/* A family for each context that draws, or NULL. `name` must last. Only text has a stream. */
struct family *trace_parse(struct library *library, const char *name, enum trace_form form,
                           FILE *stream, struct error *error);

/* Some frames of a binary trace. */
struct capture {
    struct follower follower;
    struct dump dump;
    struct words words;
    struct arena arena;
    struct notes notes;
};

/* `name` is for messages. Free the capture after a failure too. */
bool capture_read(struct capture *capture, const struct api *const *apis, const char *path,
                  const char *name, struct frame_choice frames, struct error *error);
/* As a case file, with a case for each context that draws. */
void capture_write(const struct capture *capture, const char *case_name, const char *comment,
                   FILE *stream);
void capture_free(struct capture *capture);

#endif
