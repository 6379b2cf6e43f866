/* Splits a C file into tokens, and finds its declarations by the types of lighting.h. */
#include "conformance/tests/slips/source.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

bool token_is(const struct source *source, int token, const char *text)
{
    return strcmp(source->tokens[token].text, text) == 0;
}

static int nesting_change(const struct token *token)
{
    return (strspn(token->text, "([{") > 0) - (strspn(token->text, ")]}") > 0);
}

int closing_token(const struct source *source, int opening)
{
    int token = opening;
    for (int depth = 1; depth > 0 && token < source->token_count;) {
        depth += nesting_change(&source->tokens[++token]);
    }
    return token;
}

static size_t token_length(const char *text)
{
    static const char *const pairs[] = {"->", "==", "!=", "<=", ">=", "&&", "||", "++"};
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_' ||
           (text[length] == '.' && isdigit((unsigned char)text[0]))) {
        length++;
    }
    if (text[0] == '"') {
        return strcspn(text + 1, "\"") + 2;
    }
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++) {
        if (strncmp(text, pairs[i], 2) == 0) {
            return 2;
        }
    }
    return length ? length : 1;
}

static void keep_tag(char tag[WORD_SIZE], const char *from, const char *to)
{
    for (size_t length = 0; from < to && length < WORD_SIZE - 1; from++) {
        if (*from != ' ') {
            tag[length++] = *from;
        }
    }
}

static bool split(struct source *source)
{
    int line = 1;
    for (const char *at = source->text, *next; *at; at = next) {
        const char *comment_end = strncmp(at, "/*", 2) == 0 ? strstr(at, "*/") : NULL;
        if (line >= MAX_LINES || source->token_count == MAX_TOKENS - 1) {
            return false;
        }
        if (comment_end) {
            keep_tag(source->tags[line], at + 2, comment_end);
            next = comment_end + 2;
        } else if (*at == '#') {
            next = at + strcspn(at, "\n");
        } else if (isspace((unsigned char)*at)) {
            next = at + 1;
        } else {
            next = at + token_length(at);
            struct token *token = &source->tokens[source->token_count++];
            *token = (struct token){.start = (size_t)(at - source->text),
                                    .end = (size_t)(next - source->text),
                                    .line = line};
            snprintf(token->text, sizeof token->text, "%.*s", (int)(next - at), at);
        }
        for (; at < next; at++) {
            line += *at == '\n';
        }
    }
    return true;
}

static bool is_type(const struct source *source, int token)
{
    static const char *const types[] = {"bool", "int",  "float", "vec3",
                                        "vec4", "mat4", "rgb",   "rgba"};
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        if (token_is(source, token, types[i])) {
            return true;
        }
    }
    return false;
}

/* To the end of its block; a parameter's or a loop counter's block follows the parenthesis. */
static void find_scope(const struct source *source, struct declaration *name)
{
    name->to = closing_token(source, name->token);
    name->from = name->token;
    while (name->from < name->to && !token_is(source, name->from, ";")) {
        name->from++;
    }
    if (token_is(source, name->to, ")") && token_is(source, name->to + 1, "{")) {
        name->to = closing_token(source, name->to + 1);
    }
}

static bool find_declarations(struct source *source)
{
    for (int i = 1; i < source->token_count; i++) {
        const char *text = source->tokens[i].text;
        if (!is_type(source, i - 1) || !isalpha((unsigned char)*text) ||
            token_is(source, i + 1, "(")) {
            continue;
        }
        if (source->name_count == MAX_NAMES) {
            return false;
        }
        struct declaration *name = &source->names[source->name_count++];
        *name = (struct declaration){.name = text,
                                     .type = source->tokens[i - 1].text,
                                     .array = token_is(source, i + 1, "["),
                                     .token = i};
        find_scope(source, name);
    }
    return true;
}

bool source_read(struct source *source, const char *path)
{
    FILE *file = fopen(path, "r");
    if (!file) {
        return false;
    }
    memset(source, 0, sizeof *source);
    const bool whole = fread(source->text, 1, MAX_SOURCE - 1, file) > 0 && feof(file);
    fclose(file);
    return whole && split(source) && find_declarations(source);
}
