/* A file's tokens, with includes read, macros expanded, conditions decided and brackets paired. */
#ifndef LANGUAGE_SYNTAX_PREPROCESS_H
#define LANGUAGE_SYNTAX_PREPROCESS_H

#include "conformance/language/syntax/macros.h"

struct preprocessed {
    struct token_list list; /* starts with the prelude, and ends with TOKEN_END */
    struct arena arena;     /* included text and macros */
    bool pasted; /* it is C from a program or a report, with no line of the case language */
};

/*
 * The tokens point into `text`. File names and comments go to `lasting`. Free `out` after a
 * failure too.
 */
bool preprocess(const char *name, const char *text, struct words *words, struct arena *lasting,
                struct preprocessed *out, struct error *error);
void preprocessed_free(struct preprocessed *preprocessed);

#endif
