/* Obeys directives and includes. */
#include "conformance/language/syntax/preprocess.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>

#include "conformance/language/syntax/dialect.h"
#include "conformance/language/syntax/limits.h"
#include "conformance/language/syntax/source.h"

struct included {
    dev_t device;
    ino_t inode;
    const struct included *next;
};

struct preprocessor {
    struct words *words;
    struct arena *lasting;
    struct preprocessed *out;
    struct error *error;
    struct macros macros;
    const struct included *included;
    size_t included_bytes;
    int depth;
};

struct condition {
    struct location location;
    bool active, decided;
    bool ruled_out;     /* the branch in hand, whatever the doubt */
    bool settled;       /* an earlier branch is surely taken, or the whole #if surely is not */
    struct token doubt; /* a TOKEN_DOUBT, if it is not known which branch a compiler takes */
};

struct reader {
    struct lexer lexer;
    struct token next;
    struct token_list run; /* a directive, or the lines up to the next one */
    struct condition conditions[LIMIT_NESTING];
    int condition_count;
};

static bool read_text(struct preprocessor *p, const char *name, const char *text);

/* Notes that the file is read. `*is_new` says whether this is the first time. */
static bool remember(struct preprocessor *p, const struct stat *status, bool *is_new)
{
    *is_new = false;
    for (const struct included *file = p->included; file; file = file->next) {
        if (file->device == status->st_dev && file->inode == status->st_ino) {
            return true;
        }
    }
    *is_new = true;
    const struct included file = {status->st_dev, status->st_ino, p->included};
    p->included = arena_copy(&p->out->arena, &file, sizeof file);
    return p->included || error_no_memory(p->error);
}

static const char *load(struct preprocessor *p, const char *path)
{
    char *text = source_load(path, p->error);
    const char *kept = text ? arena_string(&p->out->arena, text) : NULL;
    if (text && !kept) {
        error_no_memory(p->error);
    }
    free(text);
    return kept;
}

static const char *path_beside(struct arena *arena, const struct token *quoted)
{
    const char *file = quoted->location.file;
    const char *slash = quoted->text[1] == '/' ? NULL : strrchr(file, '/');
    return arena_printf(arena, "%.*s%.*s", slash ? (int)(slash + 1 - file) : 0, file,
                        quoted->length - 2, quoted->text + 1);
}

static bool include(struct preprocessor *p, const struct token *quoted)
{
    const struct location at = quoted->location;
    const char *path = path_beside(p->lasting, quoted);
    if (!path) {
        return error_no_memory(p->error);
    }
    struct stat status;
    if (stat(path, &status) != 0) {
        return error_at(p->error, at, "cannot include %s: %s", path, strerror(errno));
    }
    if (!S_ISREG(status.st_mode)) {
        return error_at(p->error, at, "cannot include %s: it is not a regular file", path);
    }
    bool is_new = false;
    const struct token marker = {.kind = TOKEN_INCLUDE, .text = "", .location = at};
    if (!remember(p, &status, &is_new) || !token_list_add(&p->out->list, &marker, p->error)) {
        return false;
    }
    if (!is_new) {
        return true;
    }
    p->included_bytes += (size_t)status.st_size;
    if (p->depth > LIMIT_INCLUDE_DEPTH || p->included_bytes > LIMIT_FILE_BYTES) {
        return error_at(p->error, at, "includes go past the limit of %d levels or %d MB",
                        LIMIT_INCLUDE_DEPTH, LIMIT_FILE_BYTES >> 20);
    }
    const char *text = load(p, path);
    return text && read_text(p, path, text);
}

static bool is_active(const struct reader *reader)
{
    return !reader->condition_count || reader->conditions[reader->condition_count - 1].active;
}

/* What keeps it from being known whether a compiler reads the lines in hand, or NULL. */
static const struct token *doubt_in_hand(const struct reader *reader)
{
    if (!reader->condition_count) {
        return NULL;
    }
    const struct condition *condition = &reader->conditions[reader->condition_count - 1];
    return !condition->ruled_out && condition->doubt.kind == TOKEN_DOUBT ? &condition->doubt : NULL;
}

static bool decide(struct preprocessor *p, struct reader *reader, const struct token *name,
                   const struct token *end)
{
    if (token_is_among(name, "if ifdef ifndef")) {
        if (reader->condition_count == LIMIT_NESTING) {
            return error_at(p->error, name->location, "#if is nested past the limit of %d levels",
                            LIMIT_NESTING);
        }
        const struct token *doubt = doubt_in_hand(reader);
        const struct condition opened = {name->location, .decided = !is_active(reader),
                                         .settled = !is_active(reader) && !doubt,
                                         .doubt = doubt ? *doubt : (struct token){0}};
        reader->conditions[reader->condition_count++] = opened;
    } else if (!reader->condition_count) {
        return error_at(p->error, name->location, "#%s has no #if", name->word->text);
    }
    struct condition *condition = &reader->conditions[reader->condition_count - 1];
    const struct condition_value value = token_is_among(name, "else endif")
                                             ? (struct condition_value){.holds = true}
                                             : macros_condition(&p->macros, name, end);
    if (value.doubt) {
        condition->doubt = *value.doubt;
        condition->doubt.kind = TOKEN_DOUBT;
    }
    condition->ruled_out = condition->settled || (!value.holds && !value.doubt);
    condition->settled |= value.holds && !value.doubt;
    condition->active = value.holds && !condition->decided;
    condition->decided |= value.holds;
    reader->condition_count -= token_is(name, "endif");
    return true;
}

/* Marks each word of a program's own header as one that it may define. False if that fails. */
static bool survey_header(struct preprocessor *p, const char *path)
{
    struct stat status;
    struct error ignored;
    const bool usable = stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
                        (p->included_bytes += (size_t)status.st_size) <= LIMIT_FILE_BYTES;
    char *text = usable ? source_load(path, &ignored) : NULL;
    struct lexer lexer = {
        .at = text, .location = {path, 1, 1}, .words = p->words, .arena = &p->out->arena};
    struct token token = {.kind = TOKEN_BAD, .text = ""};
    bool whole = text != NULL;
    while (whole && token.kind != TOKEN_END) {
        const struct token previous = token;
        whole = lexer_next(&lexer, &token, &ignored) &&
                !(token_is(&previous, "include") && token.kind == TOKEN_STRING);
        if (whole && token.kind == TOKEN_WORD && token_is(&previous, "define")) {
            token.word->local.in_header = true;
        }
    }
    free(text);
    return whole;
}

/* A header is never compiled, so all that matters is which macros it may define. */
static void note_header(struct preprocessor *p, const struct token *at, const struct token *end)
{
    if (!p->macros.pasted || at == end) {
        return;
    }
    const bool quoted = at->kind == TOKEN_STRING;
    const char *name = at->text + 1;
    p->macros.has_windows_header |=
        !strncasecmp(name, "windows.h", 9) || !strncasecmp(name, "d3d", 3);
    if (token_is(at, "<")) {
        return;
    }
    const char *path = quoted ? path_beside(&p->out->arena, at) : NULL;
    if (!path || !dialect_has(path + strlen(path) - (at->length - 2), TRAIT_SYSTEM_HEADER)) {
        p->macros.has_unknown_header |= !path || !survey_header(p, path);
    }
}

static bool obey(struct preprocessor *p, struct reader *reader, const struct token *name,
                 const struct token *end)
{
    if (name == end) {
        return true;
    }
    if (token_is_among(name, "if ifdef ifndef elif else endif")) {
        return decide(p, reader, name, end);
    }
    const struct token *doubt = doubt_in_hand(reader);
    const bool names_macro = name + 1 < end && name[1].kind == TOKEN_WORD;
    if (doubt && names_macro && token_is_among(name, "define undef")) {
        return macros_doubt(&p->macros, name + 1, doubt, name + 2 == end);
    }
    if ((doubt || is_active(reader)) && token_is_among(name, "include import")) {
        note_header(p, name + 1, end);
        return true;
    }
    if (!is_active(reader) || token_is_among(name, "pragma line warning error")) {
        return true;
    }
    if (token_is(name, "define")) {
        return macros_define(&p->macros, name + 1, end);
    }
    if (token_is(name, "undef") && names_macro) {
        name[1].word->local.macro = NULL;
        return true;
    }
    return error_at(p->error, name[-1].location,
                    "'#' starts a directive; a comment starts with //");
}

/* Whether the tokens are statements that print, and do nothing else. */
static bool only_prints(const struct token *at, const struct token *end)
{
    for (bool starts = true; at < end; starts = token_is(at++, ";")) {
        const bool prints = token_is_among(at, "printf fprintf puts fflush");
        if (starts != prints || token_is_among(at, "= ++ -- += -=") ||
            (!prints && at + 1 < end && token_is(at + 1, "("))) {
            return false;
        }
    }
    return true;
}

static bool starts_directive(const struct reader *reader)
{
    const char *rest = reader->lexer.at;
    return reader->next.starts_line &&
           (token_is(&reader->next, "#") ||
            (token_is(&reader->next, "include") && rest[strspn(rest, " \t")] == '"'));
}

static bool read_run(struct preprocessor *p, struct reader *reader)
{
    const bool directive = starts_directive(reader);
    reader->run.count = 0;
    do {
        if (!token_list_add(&reader->run, &reader->next, p->error) ||
            !lexer_next(&reader->lexer, &reader->next, p->error)) {
            return false;
        }
    } while (reader->next.kind != TOKEN_END &&
             !(directive ? reader->next.starts_line : starts_directive(reader)));
    const struct token *at = reader->run.tokens;
    const struct token *end = at + reader->run.count;
    if (directive && token_is(at, "#")) {
        return obey(p, reader, at + 1, end);
    }
    const struct token *doubt = doubt_in_hand(reader);
    if (doubt && !only_prints(at, end) && !token_list_add(&p->out->list, doubt, p->error)) {
        return false;
    }
    if (!is_active(reader)) {
        return true;
    }
    if (directive && at[1].kind == TOKEN_STRING) {
        if (!include(p, at + 1)) {
            return false;
        }
        at += 2;
    }
    return macros_expand(&p->macros, at, end, &p->out->list);
}

static bool read_text(struct preprocessor *p, const char *name, const char *text)
{
    struct reader reader = {
        .lexer = {.at = text, .location = {name, 1, 1}, .words = p->words, .arena = p->lasting}};
    p->depth++;
    bool ok = lexer_next(&reader.lexer, &reader.next, p->error);
    while (ok && reader.next.kind != TOKEN_END) {
        ok = read_run(p, &reader);
    }
    p->depth--;
    free(reader.run.tokens);
    if (ok && reader.condition_count) {
        return error_at(p->error, reader.conditions[reader.condition_count - 1].location,
                        "this #if has no #endif");
    }
    return ok && (p->depth > 0 || token_list_add(&p->out->list, &reader.next, p->error));
}

static bool never_closed(const struct token *open, struct error *error)
{
    return error_at(error, open->location, "this '%c' is never closed", open->text[0]);
}

static bool pair_brackets(const struct token_list *list, struct error *error)
{
    struct token *open[LIMIT_NESTING];
    int depth = 0;
    for (struct token *token = list->tokens; token < list->tokens + list->count; token++) {
        if (token_opens(token)) {
            if (depth == LIMIT_NESTING) {
                return error_at(error, token->location,
                                "brackets are nested past the limit of %d levels", LIMIT_NESTING);
            }
            open[depth++] = token;
        } else if (token_closes(token)) {
            if (depth == 0) {
                return error_at(error, token->location, "this '%c' closes nothing", token->text[0]);
            }
            struct token *partner = open[--depth];
            if (strchr("()[]{}", partner->text[0])[1] != token->text[0]) {
                return error_at(error, token->location,
                                "this '%c' does not match the '%c' at line %d, column %d",
                                token->text[0], partner->text[0], partner->location.line,
                                partner->location.column);
            }
            partner->span = (size_t)(token - partner);
        } else if (depth > 0 && (token->kind == TOKEN_CASE || token->kind == TOKEN_END)) {
            return never_closed(open[depth - 1], error);
        }
    }
    return true;
}

/* Whether the text has none of the lines that only a case file has: case, include and scene. */
static bool is_pasted(struct preprocessor *p, const char *name, const char *text)
{
    struct lexer lexer = {
        .at = text, .location = {name, 1, 1}, .words = p->words, .arena = &p->out->arena};
    struct token token = {.kind = TOKEN_BAD, .text = ""};
    while (token.kind != TOKEN_END) {
        const struct token previous = token;
        if (!lexer_next(&lexer, &token, p->error) || token.kind == TOKEN_CASE ||
            (token_is(&previous, "include") && previous.starts_line) ||
            (token_is(&previous, "scene") &&
             (token.kind == TOKEN_WORD || token_is_number(&token)))) {
            return false;
        }
    }
    return true;
}

static bool read_prelude(struct preprocessor *p, const char *text)
{
    const bool ok = read_text(p, "(built in)", text);
    p->out->list.count -= ok; /* its TOKEN_END */
    return ok;
}

bool preprocess(const char *name, const char *text, struct words *words, struct arena *lasting,
                struct preprocessed *out, struct error *error)
{
    struct preprocessor p = {words, lasting, out, error,
                             .macros = {&out->arena, error, .language = dialect_language(name)}};
    struct stat status;
    bool is_new = false;
    if (stat(name, &status) == 0 && !remember(&p, &status, &is_new)) {
        return false;
    }
    out->pasted = p.macros.pasted = is_pasted(&p, name, text);
    return read_prelude(&p, dialect_prelude) &&
           (!out->pasted || read_prelude(&p, dialect_pasted_prelude(p.macros.language))) &&
           read_text(&p, name, text) && pair_brackets(&out->list, error);
}

void preprocessed_free(struct preprocessed *preprocessed)
{
    free(preprocessed->list.tokens);
    arena_free(&preprocessed->arena);
}
