/* Text to tokens. */
#ifndef LANGUAGE_SYNTAX_LEXER_H
#define LANGUAGE_SYNTAX_LEXER_H

#include <string.h>

#include "conformance/language/syntax/words.h"

enum token_kind {
    TOKEN_END,
    TOKEN_WORD,
    TOKEN_INTEGER,
    TOKEN_DOUBLE,
    TOKEN_FLOAT,
    TOKEN_STRING,
    TOKEN_SYMBOL,
    TOKEN_CASE,    /* a `case NAME` line; the text is the name */
    TOKEN_INCLUDE, /* where an included file starts */
    TOKEN_DOUBT, /* code that hangs on an #if that cannot be decided; the text is the #if's word */
    TOKEN_BAD,   /* an error only if it is parsed: pasted programs have parts that never are */
};

struct token {
    const char *text;
    union {
        struct word *word;
        double number;
        const char *comment; /* of a case, or NULL */
        size_t span;         /* of an opening bracket: how many tokens on it is closed */
    };
    struct location location;
    int length;
    uint8_t kind; /* enum token_kind */
    bool starts_line;
};

struct lexer {
    const char *at;
    struct location location;
    struct words *words;
    struct arena *arena; /* for comments */
    bool started;
};

bool lexer_next(struct lexer *lexer, struct token *token, struct error *error);

static inline bool token_is(const struct token *token, const char *text)
{
    return token->text[0] == text[0] && (size_t)token->length == strlen(text) &&
           token->kind != TOKEN_CASE && memcmp(token->text, text, strlen(text)) == 0;
}

/* Whether it is one of the space-separated spellings. */
bool token_is_among(const struct token *token, const char *spellings);

static inline bool token_opens(const struct token *token)
{
    return token_is(token, "(") || token_is(token, "[") || token_is(token, "{");
}

static inline bool token_closes(const struct token *token)
{
    return token_is(token, ")") || token_is(token, "]") || token_is(token, "}");
}

static inline bool token_is_number(const struct token *token)
{
    return token->kind == TOKEN_INTEGER || token->kind == TOKEN_DOUBLE ||
           token->kind == TOKEN_FLOAT;
}

/* The token after this one, or after the whole bracket that it opens. */
static inline const struct token *token_after(const struct token *token)
{
    return token + 1 + (token_opens(token) ? token->span : 0);
}

#endif
