/* Splits text into tokens. */
#include "conformance/language/syntax/lexer.h"

#include <ctype.h>
#include <stdlib.h>

enum { LONGEST_SWITCH_LABEL = 100 };

/* The comments just before a token, with no empty line among or after them. */
struct comments {
    const char *start, *end;
};

static bool is_word_character(char c)
{
    return isalnum((unsigned char)c) || c == '_';
}

static bool is_continuation_byte(char c)
{
    return ((unsigned char)c & 0xC0) == 0x80;
}

static void move_to(struct lexer *lexer, const char *target)
{
    for (; lexer->at < target; lexer->at++) {
        if (*lexer->at == '\n') {
            lexer->location.line++;
            lexer->location.column = 1;
        } else {
            lexer->location.column += !is_continuation_byte(*lexer->at);
        }
    }
}

/* The end of the comment that starts here, or NULL if it has none. */
static const char *comment_end(const char *at)
{
    if (at[1] == '/') {
        return at + strcspn(at, "\n");
    }
    for (at += 2; *at; at++) {
        if (at[0] == '*' && at[1] == '/') {
            return at + 2;
        }
    }
    return NULL;
}

static bool skip_space(struct lexer *lexer, bool *starts_line, struct comments *comments,
                       struct error *error)
{
    for (int line_breaks = 0;;) {
        const char *at = lexer->at;
        if (at[0] == '/' && (at[1] == '/' || at[1] == '*')) {
            const char *end = comment_end(at);
            if (!end) {
                return error_at(error, lexer->location, "this comment is never closed");
            }
            if (*starts_line) {
                *comments = (struct comments){comments->start ? comments->start : at, end};
            }
            line_breaks = 0;
            move_to(lexer, end);
        } else if (at[0] == '\\' && at[1 + strspn(at + 1, " \t")] == '\n') {
            move_to(lexer, strchr(at, '\n') + 1);
        } else if (isspace((unsigned char)*at)) {
            *starts_line |= *at == '\n';
            if (*at == '\n' && ++line_breaks > 1) {
                *comments = (struct comments){0};
            }
            move_to(lexer, at + 1);
        } else {
            return true;
        }
    }
}

/* The words of the comments without their markers, line by line. */
static char *comment_text(struct arena *arena, struct comments comments)
{
    char *text = arena_alloc(arena, (size_t)(comments.end - comments.start) + 1);
    size_t length = 0;
    for (const char *line = comments.start; text && line < comments.end;) {
        const char *next = line + strcspn(line, "\n");
        const char *end = next < comments.end ? next : comments.end;
        line += strspn(line, " \t");
        const bool in_block = strncmp(line, "//", 2) != 0;
        if (in_block && end - line >= 2 && strncmp(end - 2, "*/", 2) == 0) {
            end -= 2;
        }
        line += in_block ? strncmp(line, "/*", 2) == 0 : 2;
        line += in_block ? strspn(line, "*") : 0;
        line += *line == ' ';
        while (end > line && isspace((unsigned char)end[-1])) {
            end--;
        }
        if (end > line) {
            if (length) {
                text[length++] = '\n';
            }
            memcpy(text + length, line, (size_t)(end - line));
            length += (size_t)(end - line);
        }
        line = *next ? next + 1 : next;
    }
    return text;
}

/* The name on a `case NAME` line, or NULL for the label of a switch, which has a colon. */
static const char *case_name(const char *after_keyword, const char **end)
{
    const char *name = after_keyword + strspn(after_keyword, " \t");
    *end = name + strcspn(name, " \t\n;:/");
    const char *stop = *end;
    while (stop < *end + LONGEST_SWITCH_LABEL && !strchr(":;\n/{?", *stop)) {
        stop++;
    }
    const bool quoted = *name == '\'';
    return quoted || *stop == ':' ? NULL : name;
}

static const char *scan_number(struct token *token)
{
    const char *text = token->text;
    const bool hexadecimal = text[0] == '0' && tolower((unsigned char)text[1]) == 'x';
    const int exponent = hexadecimal ? 'p' : 'e';
    const char *end = text;
    bool real = false;
    while (is_word_character(*end) || *end == '.') {
        const bool is_exponent = tolower((unsigned char)*end) == exponent;
        real |= is_exponent || *end == '.';
        end += is_exponent && (end[1] == '-' || end[1] == '+') ? 2 : 1;
    }
    char *suffix = NULL;
    const bool single = tolower((unsigned char)end[-1]) == 'f' && (real || !hexadecimal);
    if (single) {
        token->kind = TOKEN_FLOAT;
        token->number = strtof(text, &suffix);
        suffix += suffix < end && tolower((unsigned char)*suffix) == 'f';
    } else if (real) {
        token->kind = TOKEN_DOUBLE;
        token->number = strtod(text, &suffix);
        suffix += tolower((unsigned char)*suffix) == 'l';
    } else {
        token->kind = TOKEN_INTEGER;
        const bool decimal = text[0] != '0';
        token->number = decimal ? strtod(text, &suffix) : (double)strtoull(text, &suffix, 0);
        suffix += strspn(suffix, "uUlL");
    }
    if (suffix != end) {
        token->kind = TOKEN_BAD;
    }
    return end;
}

static const char *scan_quoted(struct token *token)
{
    const char quote = token->text[0];
    const char *end = token->text + 1;
    while (*end && *end != quote && *end != '\n') {
        end += end[0] == '\\' && end[1] ? 2 : 1;
    }
    if (*end != quote) {
        token->kind = TOKEN_BAD;
        return end;
    }
    const bool is_character = quote == '\'' && end == token->text + 2;
    token->kind = is_character ? TOKEN_INTEGER : TOKEN_STRING;
    token->number = (unsigned char)token->text[1];
    return end + 1;
}

static const char *scan_symbol(struct token *token)
{
    const char *at = token->text;
    if (!ispunct((unsigned char)*at)) {
        token->kind = TOKEN_BAD;
        do {
            at++;
        } while (is_continuation_byte(*at));
        return at;
    }
    token->kind = TOKEN_SYMBOL;
    if (at[0] == at[1] && strchr("+-&|<>:", *at)) {
        return at + 2 + (strchr("<>", *at) && at[2] == '=');
    }
    return at + 1 + ((at[1] == '=' && strchr("+-*/%&|^<>=!", *at)) || (*at == '-' && at[1] == '>'));
}

static const char *scan_word(struct lexer *lexer, struct token *token, struct comments comments)
{
    const char *end = token->text;
    while (is_word_character(*end)) {
        end++;
    }
    const size_t length = (size_t)(end - token->text);
    const char *name_end = NULL;
    const bool is_case = length == 4 && strncmp(token->text, "case", 4) == 0;
    const char *name = is_case ? case_name(end, &name_end) : NULL;
    if (name) {
        token->kind = TOKEN_CASE;
        token->text = name;
        token->comment = comments.start ? comment_text(lexer->arena, comments) : NULL;
        return comments.start && !token->comment ? NULL : name_end;
    }
    token->kind = TOKEN_WORD;
    token->word = words_add(lexer->words, token->text, length);
    return token->word ? end : NULL;
}

bool lexer_next(struct lexer *lexer, struct token *token, struct error *error)
{
    bool starts_line = !lexer->started;
    struct comments comments = {0};
    lexer->started = true;
    if (!skip_space(lexer, &starts_line, &comments, error)) {
        return false;
    }
    const char *at = lexer->at;
    *token = (struct token){.text = at, .location = lexer->location, .starts_line = starts_line};
    const char *end = at;
    if (isdigit((unsigned char)at[at[0] == '.'])) {
        end = scan_number(token);
    } else if (is_word_character(*at)) {
        end = scan_word(lexer, token, comments);
    } else if (*at == '"' || *at == '\'') {
        end = scan_quoted(token);
    } else if (*at) {
        end = scan_symbol(token);
    }
    if (!end) {
        return error_no_memory(error);
    }
    token->length = (int)(end - token->text);
    move_to(lexer, end);
    return true;
}

bool token_is_among(const struct token *token, const char *spellings)
{
    if (token->kind != TOKEN_WORD && token->kind != TOKEN_SYMBOL) {
        return false;
    }
    const size_t length = (size_t)token->length;
    for (const char *at = spellings; (at = strchr(at, token->text[0])); at++) {
        if ((at == spellings || at[-1] == ' ') && strncmp(at, token->text, length) == 0 &&
            (at[length] == ' ' || at[length] == '\0')) {
            return true;
        }
    }
    return false;
}
