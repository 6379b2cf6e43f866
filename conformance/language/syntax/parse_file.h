/* A case file, from text to families of cases. */
#ifndef LANGUAGE_SYNTAX_PARSE_FILE_H
#define LANGUAGE_SYNTAX_PARSE_FILE_H

#include "conformance/language/syntax/family.h"
#include "conformance/language/syntax/notes.h"

/* What reading a file uses and adds to. */
struct library {
    struct words words;
    struct arena arena;
    struct constant_folder *folder;
    struct notes notes;
};

/* `name` must last. Returns the file's families in order, linked by `next`, or NULL. */
struct family *parse_file(struct library *library, const char *name, const char *text,
                          struct error *error);

#endif
