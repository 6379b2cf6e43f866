/* As much of a C file as slips need: its tokens, its tags, and what it declares. */
#ifndef SLIPS_SOURCE_H
#define SLIPS_SOURCE_H

#include <stdbool.h>
#include <stddef.h>

enum { MAX_SOURCE = 1 << 15, MAX_TOKENS = 4096, MAX_NAMES = 256, MAX_LINES = 512, WORD_SIZE = 48 };

struct token {
    char text[WORD_SIZE];
    size_t start, end; /* offsets in the source */
    int line;
};

/* A variable or a member, which tokens `from` to `to` can name. */
struct declaration {
    const char *name, *type;
    bool array;
    int token, from, to;
};

struct source {
    char text[MAX_SOURCE];
    struct token tokens[MAX_TOKENS]; /* an empty one follows the last */
    int token_count;
    char tags[MAX_LINES][WORD_SIZE]; /* the comment at the end of each line, without its blanks */
    struct declaration names[MAX_NAMES];
    int name_count;
};

/* False if the file cannot be read, or is too large. */
bool source_read(struct source *source, const char *path);

bool token_is(const struct source *source, int token, const char *text);

/* The bracket, parenthesis or brace that closes this one. */
int closing_token(const struct source *source, int opening);

#endif
