/* Parses the top level of a file: cases, fragments and declarations. */
#include "conformance/language/syntax/parse_file.h"

#include "conformance/language/syntax/level.h"
#include "conformance/language/syntax/parser.h"
#include "conformance/language/syntax/preprocess.h"

struct file {
    struct parser parser;
    const char *name;
    enum level level;
    int case_lines;
    struct family *first, **link;
    struct node **statement_link;
    const struct variable *outer; /* the newest variable outside the open case */
};

static bool is_function_name(const struct token *at)
{
    return at->kind == TOKEN_WORD && token_is(at + 1, "(") && token_is(token_after(at + 1), "{") &&
           !token_is_among(at, "if for while switch");
}

static struct function *declare_function(struct parser *p, const struct token *name,
                                         const struct token *previous)
{
    const struct type *result = previous->kind == TOKEN_WORD ? previous->word->local.type : NULL;
    struct function *function = parser_alloc(p, sizeof *function);
    function->name = name;
    function->result = result ? result : &type_any;
    function->is_fragment = token_is(previous, "fragment");
    p->is_program |= !function->is_fragment && !p->has_cases;
    return name->word->local.function = function;
}

/* Functions are known from the start, so that one can call another that is defined later. */
static void survey(struct parser *p)
{
    for (const struct token *at = p->now.at; at->kind != TOKEN_END; at = token_after(at)) {
        p->has_cases |= at->kind == TOKEN_CASE;
        p->has_scenes |=
            token_is(at, "scene") && (at[1].kind == TOKEN_WORD || token_is_number(at + 1));
        p->has_projection |=
            token_is(at, "option") && token_is_among(at + 1, "projection recorded");
    }
    struct function **link = &p->functions;
    for (const struct token *at = p->now.at + 1; at->kind != TOKEN_END; at = token_after(at)) {
        if (!is_function_name(at)) {
            continue;
        }
        effects_define(p, at->word, at + 1, token_after(token_after(at + 1)));
        struct function *earlier = at->word->local.function;
        if (!earlier) {
            *link = declare_function(p, at, at - 1);
            link = &(*link)->next;
        } else if (p->is_program) {
            earlier->is_overloaded = true;
        } else {
            parser_fail(p, at, "%s is already defined, at %s:%d", at->word->text,
                        earlier->name->location.file, earlier->name->location.line);
        }
    }
}

/* The name of the function whose definition starts here, or NULL. */
static const struct token *definition_at(const struct token *at)
{
    while ((at->kind == TOKEN_WORD || token_is_among(at, "* :: & ~")) && !token_is(at + 1, "(")) {
        at++;
    }
    return is_function_name(at) ? at : NULL;
}

static void close_case(struct file *file)
{
    struct parser *p = &file->parser;
    if (p->family) {
        scope_close(p, file->outer);
        if (!p->family->routine.api) {
            p->family->routine.api = p->words->apis[0];
        }
    }
    p->family = NULL;
    p->now.routine = NULL;
}

static void open_case(struct file *file, const struct token *at, const char *name)
{
    struct parser *p = &file->parser;
    close_case(file);
    struct family *family = parser_alloc(p, sizeof *family);
    *family = (struct family){.name = name, .location = at->location, .level = file->level};
    family->routine.body = node_new(p, NODE_BLOCK, at, NULL, NULL);
    file->statement_link = &family->routine.body->child;
    *file->link = p->family = family;
    file->link = &family->next;
    p->now.routine = &family->routine;
    p->case_start = at;
    file->outer = scope_open(p);
}

static void parse_case_line(struct file *file)
{
    struct parser *p = &file->parser;
    const struct token *at = p->now.at++;
    char *name = parser_alloc(p, (size_t)at->length + 1);
    memcpy(name, at->text, (size_t)at->length);
    if (!*name || name[strspn(name, CASE_LABEL_CHARACTERS ".")]) {
        parser_fail(p, at, "a case needs a name of small letters, digits, '_', '-' and '.'");
    }
    if (++file->case_lines > LIMIT_CASE_LINES) {
        parser_fail(p, at, "the file has more than the limit of %d case lines", LIMIT_CASE_LINES);
    }
    open_case(file, at, name);
    p->family->comment = at->comment;
}

static void parse_level(struct file *file)
{
    struct parser *p = &file->parser;
    const struct token *name = ++p->now.at;
    if (!level_from_name(name->word->text, &file->level)) {
        parser_fail_expected(p, "'quick', 'default' or 'full'");
    }
    p->now.at++;
    if (!p->has_cases) {
        p->family->level = file->level;
    }
}

static void parse_content(struct file *file)
{
    struct parser *p = &file->parser;
    if (p->family) {
        *file->statement_link = parse_statement(p);
        file->statement_link = &(*file->statement_link)->next;
    } else if (parser_starts_type(p, p->now.at)) {
        parse_declaration(p);
    } else {
        parser_fail(p, p->now.at, "this is outside any case; put 'case NAME' above it");
    }
}

static void parse_item(struct file *file)
{
    struct parser *p = &file->parser;
    const struct token *at = p->now.at;
    const bool is_setting = token_is_among(at, "option combine scene variants");
    const struct token *function = is_setting ? NULL : definition_at(at);
    bool ends_case = true;
    if (at->kind == TOKEN_CASE) {
        parse_case_line(file);
        return;
    }
    if (at->kind == TOKEN_INCLUDE || token_is(at, ";")) {
        ends_case = p->now.at++->kind == TOKEN_INCLUDE;
    } else if (token_is(at, "level") && at[1].kind == TOKEN_WORD) {
        parse_level(file);
    } else if (function) {
        p->now.at = token_after(token_after(function + 1));
        ends_case = token_is(at, "fragment");
    } else if (token_is(at, "fragment") && at[1].kind == TOKEN_WORD) {
        parser_fail(p, at, "a fragment is written 'fragment NAME(PARAMETERS) { ... }'");
    } else {
        parse_content(file);
        return;
    }
    if (ends_case && p->has_cases) {
        close_case(file);
    }
}

/* So that a mistake shows before the fragment is first used. */
static void check_unused_fragments(struct file *file)
{
    for (struct function *function = file->parser.functions; function; function = function->next) {
        if (function->is_fragment && function->name->location.file == file->name) {
            parse_function(&file->parser, function->name, function);
        }
    }
}

static bool parse_tokens(struct file *file)
{
    struct parser *p = &file->parser;
    if (setjmp(*p->recovery)) {
        return false;
    }
    survey(p);
    const struct token start = {.location = {file->name, 1, 1}};
    if (!p->has_cases) {
        open_case(file, &start, parser_check(p, family_name_for_file(p->arena, file->name)));
    }
    while (p->now.at->kind != TOKEN_END) {
        parse_item(file);
    }
    if (p->is_pasted && p->family) {
        p->family->routine.origin = p->is_program ? ORIGIN_FUNCTIONS : ORIGIN_STATEMENTS;
    }
    if (p->is_program && p->family && !p->family->routine.api) {
        *file->statement_link = parse_program(p, file->name);
    }
    if (!p->has_cases && p->family && !p->family->routine.api && !p->has_failed_call) {
        parser_fail(p, &start, "this file has no case, and makes no call that bears on lighting");
    }
    check_unused_fragments(file);
    close_case(file);
    return true;
}

struct family *parse_file(struct library *library, const char *name, const char *text,
                          struct error *error)
{
    jmp_buf recovery;
    struct file file = {.parser = {.recovery = &recovery,
                                   .words = &library->words,
                                   .arena = &library->arena,
                                   .folder = library->folder,
                                   .notes = &library->notes,
                                   .error = error},
                        .name = name,
                        .level = LEVEL_DEFAULT,
                        .link = &file.first};
    struct preprocessed preprocessed = {0};
    bool ok = (types_bind(&library->words, &library->arena) || error_no_memory(error)) &&
              preprocess(name, text, &library->words, &library->arena, &preprocessed, error);
    struct parser *p = &file.parser;
    p->first = p->now.at = preprocessed.list.tokens;
    p->is_pasted = p->has_projection = preprocessed.pasted;
    p->language = dialect_language(name);
    ok = ok && parse_tokens(&file);
    if (!ok && p->is_program) {
        family_advise(p->family, error);
    }
    preprocessed_free(&preprocessed);
    return ok ? file.first : NULL;
}
