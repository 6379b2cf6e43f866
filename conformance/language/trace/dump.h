/* Calls with plain arguments, one to a line: the text of `apitrace dump`, or a captured case. */
#ifndef LANGUAGE_TRACE_DUMP_H
#define LANGUAGE_TRACE_DUMP_H

#include "conformance/language/syntax/words.h"

enum { DUMP_MAX_ARGUMENTS = 24 };

/* A call as text. It lasts until the next line is read. */
struct dumped_call {
    struct word *name;
    struct location location;
    uint32_t thread;
    int count;
    const char *arguments[DUMP_MAX_ARGUMENTS]; /* each points at its value */
    const char *rest;                          /* what follows the closing bracket */
};

/* Set the members up to `line`, and leave the others zero. */
struct dump {
    FILE *stream;
    const char *name;
    const char *blob_folder; /* of blobs to use up, or NULL to look beside the text */
    bool numbers_lines;      /* a location's line is the call's number, as the text is nowhere */
    struct words *words;
    struct arena *arena; /* for arrays */
    struct error *error;

    char *line;
    size_t line_capacity;
    int line_number, next_line_number;
    double *values;
    size_t value_capacity, data_bytes;
    const char *unknown_constant; /* in the latest call that was converted, or NULL */
};

/* Reads the next line that is neither empty nor a comment. NULL at the end, and after an error. */
const char *dump_next_line(struct dump *dump, bool *failed);
/* Splits that line. */
bool dump_split(struct dump *dump, struct dumped_call *call);
void dump_free(struct dump *dump);

/* Whether the text starts as a dump does. */
bool dump_is_text_of_trace(const char *text);
/* The length of the name that starts here. */
size_t dump_word_length(const char *text);

/* An argument's text, or "" if there is no such argument. A negative index is the result. */
const char *dump_argument(const struct dumped_call *call, int index);
/* An integer or a pointer; 0 for anything else. */
uint64_t dump_integer(const struct dumped_call *call, int index);
/* Reads an array of numbers into dump->values. */
bool dump_values(struct dump *dump, const struct dumped_call *call, int index, size_t *count);

/* The call with these arguments, one to each parameter of `info`. Its data is in the arena. */
bool dump_convert(struct dump *dump, const struct dumped_call *dumped, const struct call_info *info,
                  struct call *call);

#endif
