/* A user's GLSL, and what is put around it so that fixed-function state can drive it. */
#ifndef DRIVERS_SHADER_SOURCE_H
#define DRIVERS_SHADER_SOURCE_H

#include "conformance/drivers/shader/bindings.h"

struct shader_source {
    const char *path; /* NULL: this stage stays fixed-function */
    char *text;       /* with spaces in place of comments */
};

enum shader_stage { STAGE_UNKNOWN, STAGE_VERTEX, STAGE_FRAGMENT };

/* From the file's ending. A .glsl file is a vertex shader if it writes gl_Position. */
enum shader_stage shader_stage_of(const char *path);

/* The path may be NULL. The caller frees the text. */
bool shader_source_read(struct shader_source *source, const char *path, struct error *error);

/* The next place from `text` on where the name stands as a word, or NULL. Either may be NULL. */
const char *shader_find_word(const char *text, const char *name, size_t length);
bool shader_mentions(const struct shader_source *source, const char *name);

/* Whether the source gives this uniform, or the array or structure that it is in, a value. */
bool shader_initializes(const struct shader_source *source, const char *variable);

/*
 * The text to compile, with the same line numbers; the caller frees it. NULL if memory runs out.
 * With `routes_outputs`, the bindings' outputs go to gl_FrontColor and its kin. With `as_es`, text
 * without a #version is taken for GLSL ES 1.00.
 */
char *shader_source_adapt(const struct shader_source *source, const struct bindings *bindings,
                          bool routes_outputs, bool as_es);

#endif
