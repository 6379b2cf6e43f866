/* Defines and expands macros. */
#include "conformance/language/syntax/macros.h"

#include <stdlib.h>

#include "conformance/language/syntax/builtins.h"
#include "conformance/language/syntax/limits.h"

enum { MOST_PARAMETERS = 32 };

struct macro {
    const struct token *parameters; /* every second token; NULL without brackets */
    size_t parameter_count;
    const struct token *body, *end;
    bool expanding, doubtful;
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
        token.location = token.kind == TOKEN_DOUBT ? token.location : use->location;
        if (macros->pasted && token_is(at, "__VA_ARGS__")) {
            token.kind = TOKEN_DOUBT;
        }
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

bool macros_doubt(struct macros *macros, const struct token *name, const struct token *doubt,
                  bool empty)
{
    const struct macro *earlier = name->word->local.macro;
    struct macro *macro = arena_alloc(macros->arena, sizeof *macro);
    const struct token *body = arena_copy(macros->arena, doubt, sizeof *doubt);
    if (!macro || !body) {
        return error_no_memory(macros->error);
    }
    empty &= !earlier || earlier->body == earlier->end;
    *macro = (struct macro){.body = body, .end = body + !empty, .doubtful = true};
    name->word->local.macro = macro;
    return true;
}

struct condition_reader {
    const struct macros *macros;
    const struct token *at, *end, *doubt;
};

static void doubt(struct condition_reader *reader, const struct token *token)
{
    if (reader->macros->pasted && !reader->doubt) {
        reader->doubt = token;
    }
}

/* Whether a header that was not read, or the compiler, may define the name. */
static bool may_be_defined(const struct macros *macros, const struct word *word)
{
    if (strcmp(word->text, "__cplusplus") == 0) {
        return macros->language == SOURCE_UNKNOWN;
    }
    if (dialect_has(word->text, TRAIT_ABSENT_MACRO) || strcmp(word->text, "WIN32") == 0) {
        return macros->has_windows_header && !strstr(word->text, "_H");
    }
    return macros->has_unknown_header || word->local.in_header ||
           dialect_has(word->text, TRAIT_SYSTEM_MACRO);
}

static bool is_defined(struct condition_reader *reader, const struct token *name)
{
    if (name->kind != TOKEN_WORD) {
        doubt(reader, name);
        return false;
    }
    const struct word *word = name->word;
    if (word->local.macro) {
        if (word->local.macro->doubtful) {
            doubt(reader, name);
        }
        return true;
    }
    /* An API's header defines its constants, versions and extensions. */
    if (word->constant || strstr(word->text, "_VERSION_1_") || strstr(word->text, "_ARB_") ||
        strstr(word->text, "_EXT_")) {
        return true;
    }
    struct value value;
    if (reader->macros->pasted &&
        (builtin_constant(word->text, &value) ||
         dialect_matches(word->text, "GL_VERSION_[234]_[0-9] GLX_[A-Z]*_[a-z]* "
                                     "GL_NV_[a-z]* GL_MESA_[a-z]* GL_SGI*_[a-z]*"))) {
        return true;
    }
    if (may_be_defined(reader->macros, word)) {
        doubt(reader, name);
    }
    return false;
}

static bool accept(struct condition_reader *reader, const char *text)
{
    const bool found = reader->at < reader->end && token_is(reader->at, text);
    reader->at += found;
    return found;
}

static bool either(struct condition_reader *reader, int depth);

static double operand(struct condition_reader *reader, int depth)
{
    if (depth < LIMIT_NESTING && accept(reader, "!")) {
        return operand(reader, depth + 1) == 0;
    }
    if (depth < LIMIT_NESTING && accept(reader, "(")) {
        const bool value = either(reader, depth + 1);
        accept(reader, ")");
        return value;
    }
    const bool asks = accept(reader, "defined");
    const bool bracketed = asks && accept(reader, "(");
    if (reader->at == reader->end) {
        return 0;
    }
    const struct token *token = reader->at++;
    if (bracketed) {
        accept(reader, ")");
    }
    const struct macro *macro = token->kind == TOKEN_WORD ? token->word->local.macro : NULL;
    if (!asks && macro) {
        if (macro->end != macro->body + 1 || !token_is_number(macro->body)) {
            doubt(reader, token);
        }
        token = macro->end == macro->body + 1 ? macro->body : token;
    }
    struct value value;
    if (!asks && reader->macros->pasted && token->kind == TOKEN_WORD) {
        if (token->word->constant) {
            return token->word->constant->value;
        }
        if (builtin_constant(token->word->text, &value)) {
            doubt(reader, token); /* `true` is 0 in C and 1 in C++ */
        }
    }
    return token_is_number(token) ? token->number : is_defined(reader, token);
}

static bool comparison(struct condition_reader *reader, int depth)
{
    const struct token *start = reader->at;
    const double left = operand(reader, depth);
    if (reader->at == reader->end || !token_is_among(reader->at, "== != < <= > >=")) {
        return left != 0;
    }
    const struct token *relation = reader->at++;
    if (token_is(start, "(") || (reader->at < reader->end && token_is(reader->at, "("))) {
        doubt(reader, relation); /* brackets give only 0 or 1 here */
    }
    const double right = operand(reader, depth);
    return token_is_among(relation, left < right   ? "!= < <="
                                    : left > right ? "!= > >="
                                                   : "== <= >=");
}

static bool either(struct condition_reader *reader, int depth)
{
    bool any = false;
    do {
        bool all = true;
        do {
            all &= comparison(reader, depth);
        } while (accept(reader, "&&"));
        any |= all;
    } while (accept(reader, "||"));
    return any;
}

struct condition_value macros_condition(const struct macros *macros, const struct token *at,
                                        const struct token *end)
{
    struct condition_reader reader = {macros, at + 1, end, NULL};
    if (token_is_among(at, "ifdef ifndef")) {
        const bool defined = at + 1 < end && is_defined(&reader, at + 1);
        /* A program that supplies a missing constant of GL gives it its standard value. */
        const bool supplies =
            reader.doubt && token_is(at, "ifndef") && strncmp(at[1].text, "GL_", 3) == 0;
        return (struct condition_value){defined == token_is(at, "ifdef"),
                                        supplies ? NULL : reader.doubt};
    }
    const bool holds = either(&reader, 0);
    if (reader.at < end) {
        doubt(&reader, reader.at);
    }
    return (struct condition_value){holds, reader.doubt};
}
