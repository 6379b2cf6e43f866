/* Every name is stored once, together with all that it means, so nothing is looked up twice. */
#ifndef LANGUAGE_SYNTAX_WORDS_H
#define LANGUAGE_SYNTAX_WORDS_H

#include "conformance/calls/api.h"

/* What a word means in the file that is being read. */
struct binding {
    struct macro *macro;
    struct variable *variable; /* the innermost of that name */
    struct function *function;
    const struct type *type;
    struct definition *definitions; /* the code that using it may run: see effects.c */
    size_t last_scan;
    const struct rule *rule; /* in a trace: what the call does, once that is looked up */
    const struct call_info *traced_call;
    bool is_class, is_method, in_header;
    bool passed_over; /* already named in the file's notes */
};

struct word {
    const char *text;
    const struct api *api; /* whose call it is */
    const struct call_info *call;
    const struct constant *constant;
    struct family *family; /* the case of that name */
    bool is_irrelevant, relevance_known;
    struct binding local;
};

struct words {
    const struct api *const *apis;
    struct word **slots;
    size_t count, slot_count;
    struct arena arena;
};

bool words_init(struct words *words, const struct api *const *apis);
void words_free(struct words *words);

/* NULL when memory runs out. */
struct word *words_add(struct words *words, const char *text, size_t length);
struct word *words_find(const struct words *words, const char *text, size_t length);
void words_forget_bindings(struct words *words);

/*
 * The word of the API call that `word` names, even with ARB or OES after it, or NULL. For the C
 * form of a method, such as IDirect3DDevice9_SetLight, `*leading` becomes 1: the first argument is
 * the object.
 */
const struct word *words_find_call(const struct words *words, const struct word *word,
                                   int *leading);

/* Whether some API knows that the function cannot affect lighting. */
bool words_is_irrelevant(const struct words *words, struct word *function);

/* The wanted word that `text` is most likely a misspelling of, or NULL. */
const char *words_suggest(const struct words *words, const char *text,
                          bool (*is_wanted)(const struct word *word));

#endif
