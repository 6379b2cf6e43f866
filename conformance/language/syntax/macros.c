/* Defines and expands macros. */
#include "conformance/language/syntax/macros.h"

#include <stdlib.h>

#include "conformance/language/syntax/limits.h"

enum { MOST_PARAMETERS = 32 };

struct macro {
    const struct token *parameters; /* every second token; NULL without brackets */
    size_t parameter_count;
    const struct token *body, *end;
    bool expanding;
};

struct cursor {
    const struct token *at, *end;
};

bool token_list_add(struct token_list *list, const struct token *token, struct error *error)
{
    if (list->count >= LIMIT_TOKENS) {
        return error_at(error, token->location, "the file has more than the limit of %d tokens",
                        LIMIT_TOKENS);
    }
    if (!ARRAY_RESERVE(list->tokens, list->capacity, list->count + 1)) {
        return error_no_memory(error);
    }
    list->tokens[list->count++] = *token;
    return true;
}

bool macros_define(struct macros *macros, const struct token *at, const struct token *end)
{
    if (at == end || at->kind != TOKEN_WORD) {
        return error_at(macros->error, at[-1].location, "#define needs a name");
    }
    const size_t count = (size_t)(end - at);
    const struct token *name = arena_copy(macros->arena, at, count * sizeof *at);
    struct macro *macro = arena_alloc(macros->arena, sizeof *macro);
    if (!name || !macro) {
        return error_no_memory(macros->error);
    }
    *macro = (struct macro){.body = name + 1, .end = name + count};
    if (name->text[name->length] == '(') {
        macro->parameters = name + 2;
        while (macro->body < macro->end && !token_is(macro->body, ")")) {
            macro->body++;
        }
        macro->parameter_count = (size_t)(macro->body - name) / 2 - (macro->body == name + 2);
        if (macro->body == macro->end || macro->parameter_count > MOST_PARAMETERS) {
            return error_at(macros->error, name->location,
                            "a macro takes up to %d parameters, closed by ')'", MOST_PARAMETERS);
        }
        macro->body++;
    }
    name->word->local.macro = macro;
    return true;
}

/* Finds the separators of the arguments, from '(' to ')'. Returns ')', or NULL if they are wrong.
 */
static const struct token *split_arguments(const struct macro *macro, struct cursor rest,
                                           const struct token *separators[MOST_PARAMETERS + 1])
{
    size_t count = 0;
    separators[0] = rest.at;
    for (int depth = 0; rest.at < rest.end; rest.at++) {
        depth += token_opens(rest.at) - token_closes(rest.at);
        const bool separates = depth == 0 || (depth == 1 && token_is(rest.at, ","));
        if (separates && count < MOST_PARAMETERS) {
            separators[++count] = rest.at;
        }
        if (depth == 0) {
            return count >= macro->parameter_count ? rest.at : NULL;
        }
    }
    return NULL;
}

static bool substitute(struct macros *macros, const struct token *use,
                       const struct token *const *separators, struct token_list *out)
{
    const struct macro *macro = use->word->local.macro;
    for (const struct token *at = macro->body; at < macro->end; at++) {
        size_t i = 0;
        while (macro->parameters && i < macro->parameter_count &&
               (at->kind != TOKEN_WORD || !token_is(&macro->parameters[2 * i], at->word->text))) {
            i++;
        }
        struct token token = *at;
        token.location = use->location;
        if (i < macro->parameter_count
                ? !macros_expand(macros, separators[i] + 1, separators[i + 1], out)
                : !token_list_add(out, &token, macros->error)) {
            return false;
        }
    }
    return true;
}

/* Expands the macro at the cursor, and leaves the cursor on the last token of its use. */
static bool expand_use(struct macros *macros, struct cursor *cursor, struct token_list *out)
{
    const struct token *use = cursor->at;
    struct macro *macro = use->word->local.macro;
    const struct token *separators[MOST_PARAMETERS + 1] = {0};
    if (macro->parameters) {
        cursor->at = split_arguments(macro, (struct cursor){use + 1, cursor->end}, separators);
        if (!cursor->at) {
            error_at(macros->error, use->location, "the macro %s takes %zu arguments",
                     use->word->text, macro->parameter_count);
            return false;
        }
        macros->work += (size_t)(cursor->at - use);
    }
    if (macros->depth >= LIMIT_NESTING || macros->work > 4 * (size_t)LIMIT_TOKENS) {
        return error_at(macros->error, use->location, "macros expand past the limit of %d %s",
                        macros->depth >= LIMIT_NESTING ? LIMIT_NESTING : LIMIT_TOKENS,
                        macros->depth >= LIMIT_NESTING ? "levels" : "tokens");
    }
    struct token_list body = {0};
    macros->depth++;
    bool ok = substitute(macros, use, separators, &body);
    macro->expanding = true;
    ok = ok && (!body.count || macros_expand(macros, body.tokens, body.tokens + body.count, out));
    macro->expanding = false;
    macros->depth--;
    free(body.tokens);
    return ok;
}

bool macros_expand(struct macros *macros, const struct token *at, const struct token *end,
                   struct token_list *out)
{
    macros->work += (size_t)(end - at);
    for (struct cursor cursor = {at, end}; cursor.at < end; cursor.at++) {
        const struct macro *macro =
            cursor.at->kind == TOKEN_WORD ? cursor.at->word->local.macro : NULL;
        const bool used =
            macro && !macro->expanding &&
            (!macro->parameters || (cursor.at + 1 < end && token_is(cursor.at + 1, "(")));
        if (used ? !expand_use(macros, &cursor, out)
                 : !token_list_add(out, cursor.at, macros->error)) {
            return false;
        }
    }
    return true;
}

bool macros_is_defined(const struct token *name)
{
    if (name->kind != TOKEN_WORD) {
        return false;
    }
    /* An API's header defines its constants, versions and extensions. */
    const struct word *word = name->word;
    return word->local.macro || word->constant || strstr(word->text, "_VERSION_1_") ||
           strstr(word->text, "_ARB_") || strstr(word->text, "_EXT_");
}

static bool accept(struct cursor *cursor, const char *text)
{
    const bool found = cursor->at < cursor->end && token_is(cursor->at, text);
    cursor->at += found;
    return found;
}

static bool either(struct cursor *cursor, int depth);

static double operand(struct cursor *cursor, int depth)
{
    if (depth < LIMIT_NESTING && accept(cursor, "!")) {
        return operand(cursor, depth + 1) == 0;
    }
    if (depth < LIMIT_NESTING && accept(cursor, "(")) {
        const bool value = either(cursor, depth + 1);
        accept(cursor, ")");
        return value;
    }
    const bool asks = accept(cursor, "defined");
    const bool bracketed = asks && accept(cursor, "(");
    if (cursor->at == cursor->end) {
        return 0;
    }
    const struct token *token = cursor->at++;
    if (bracketed) {
        accept(cursor, ")");
    }
    const struct macro *macro = token->kind == TOKEN_WORD ? token->word->local.macro : NULL;
    if (!asks && macro && macro->end == macro->body + 1) {
        token = macro->body;
    }
    return token_is_number(token) ? token->number : macros_is_defined(token);
}

static bool comparison(struct cursor *cursor, int depth)
{
    const double left = operand(cursor, depth);
    if (cursor->at == cursor->end || !token_is_among(cursor->at, "== != < <= > >=")) {
        return left != 0;
    }
    const struct token *relation = cursor->at++;
    const double right = operand(cursor, depth);
    return token_is_among(relation, left < right   ? "!= < <="
                                    : left > right ? "!= > >="
                                                   : "== <= >=");
}

static bool either(struct cursor *cursor, int depth)
{
    bool any = false;
    do {
        bool all = true;
        do {
            all &= comparison(cursor, depth);
        } while (accept(cursor, "&&"));
        any |= all;
    } while (accept(cursor, "||"));
    return any;
}

bool macros_condition(const struct token *at, const struct token *end)
{
    struct cursor cursor = {at, end};
    return either(&cursor, 0);
}
