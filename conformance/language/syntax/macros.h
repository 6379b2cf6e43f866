/* #define, and the conditions of #if. */
#ifndef LANGUAGE_SYNTAX_MACROS_H
#define LANGUAGE_SYNTAX_MACROS_H

#include "conformance/language/syntax/dialect.h"
#include "conformance/language/syntax/lexer.h"

struct token_list {
    struct token *tokens;
    size_t count, capacity;
};

struct macros {
    struct arena *arena;
    struct error *error;
    size_t work; /* tokens looked at, so that macros that expand to nothing end too */
    int depth;
    /* For a pasted file, whose compiler would read the headers: */
    bool pasted;
    enum source_language language;
    bool has_unknown_header, has_windows_header;
};

/* What an #if says. If `doubt` is a token, that one keeps the answer from being known. */
struct condition_value {
    bool holds;
    const struct token *doubt;
};

bool token_list_add(struct token_list *list, const struct token *token, struct error *error);

/* `at` is the name after #define. */
bool macros_define(struct macros *macros, const struct token *at, const struct token *end);
bool macros_expand(struct macros *macros, const struct token *at, const struct token *end,
                   struct token_list *out);

/* The name may or may not have been defined: using it gives `doubt`, unless it is empty anyway. */
bool macros_doubt(struct macros *macros, const struct token *name, const struct token *doubt,
                  bool empty);

/*
 * `at` is the word if, elif, ifdef or ifndef. It understands numbers, macros that are numbers,
 * defined, !, comparisons, && and ||.
 */
struct condition_value macros_condition(const struct macros *macros, const struct token *at,
                                        const struct token *end);

#endif
