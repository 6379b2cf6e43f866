/* #define, and the conditions of #if. */
#ifndef LANGUAGE_SYNTAX_MACROS_H
#define LANGUAGE_SYNTAX_MACROS_H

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
};

bool token_list_add(struct token_list *list, const struct token *token, struct error *error);

/* `at` is the name after #define. */
bool macros_define(struct macros *macros, const struct token *at, const struct token *end);
bool macros_expand(struct macros *macros, const struct token *at, const struct token *end,
                   struct token_list *out);

bool macros_is_defined(const struct token *name);
/* Understands numbers, macros that are numbers, defined, !, comparisons, && and ||. */
bool macros_condition(const struct token *at, const struct token *end);

#endif
