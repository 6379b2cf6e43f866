/* The parser's tokens, failures and nodes. */
#include "conformance/language/syntax/parser.h"

#include <stdarg.h>

enum { LONGEST_QUOTE = 60, SCAN_BUDGET = 20 * LIMIT_TOKENS };

void parser_rethrow(struct parser *p)
{
    longjmp(*p->recovery, 1);
}

void parser_fail(struct parser *p, const struct token *at, const char *format, ...)
{
    char message[sizeof p->reason];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    p->failed_at = at->location;
    memcpy(p->reason, message, strlen(message) + 1);
    error_at(p->error, at->location, "%s", message);
    parser_rethrow(p);
}

void parser_charge(struct parser *p, const struct token *at, size_t work)
{
    p->scanned += work;
    if (p->scanned > SCAN_BUDGET) {
        p->fatal = true;
        parser_fail(p, at, "this program is too large to follow");
    }
}

void parser_fail_expected(struct parser *p, const char *what)
{
    const struct token *at = p->now.at;
    const int length = at->length < LONGEST_QUOTE ? at->length : LONGEST_QUOTE;
    if (at->kind == TOKEN_END || at->kind == TOKEN_CASE || at->kind == TOKEN_INCLUDE) {
        parser_fail(p, at, "expected %s before %s", what,
                    at->kind == TOKEN_END    ? "the end of the file"
                    : at->kind == TOKEN_CASE ? "the next case"
                                             : "the include");
    }
    if (at->kind == TOKEN_DOUBT) {
        parser_fail(p, at, "what the preprocessor makes of '%.*s' cannot be known", length,
                    at->text);
    }
    if (at->kind == TOKEN_BAD && strchr(".0123456789", at->text[0])) {
        parser_fail(p, at, "'%.*s' is not a number", length, at->text);
    }
    parser_fail(p, at, "expected %s, not '%.*s'", what, length, at->text);
}

void parser_fail_unknown(struct parser *p, const struct token *name, const char *kind,
                         bool (*is_wanted)(const struct word *word))
{
    const char *text = name->word->text;
    if (name->word->local.is_class) {
        parser_fail(p, name, "%.*s is a class, or a structure of more than numbers", LONGEST_QUOTE,
                    text);
    }
    p->scanned += p->words->slot_count;
    const char *suggestion = words_suggest(p->words, text, is_wanted);
    if (suggestion) {
        parser_fail(p, name, "unknown %s '%s'; did you mean '%s'?", kind, text, suggestion);
    }
    parser_fail(p, name, "unknown %s '%.*s'", kind, LONGEST_QUOTE, text);
}

void *parser_check(struct parser *p, void *allocated)
{
    if (!allocated) {
        error_no_memory(p->error);
        p->fatal = true;
        parser_rethrow(p);
    }
    return allocated;
}

void *parser_alloc(struct parser *p, size_t size)
{
    return parser_check(p, arena_alloc(p->arena, size));
}

bool parser_accept(struct parser *p, const char *text)
{
    const bool found = token_is(p->now.at, text);
    p->now.at += found;
    return found;
}

void parser_expect(struct parser *p, const char *text)
{
    if (parser_accept(p, text)) {
        return;
    }
    const struct token *at = p->now.at;
    if (strcmp(text, ";") == 0 && (at->starts_line || at->kind == TOKEN_END)) {
        struct token after = at[-1];
        after.location.column += after.length;
        parser_fail(p, &after, "expected ';' at the end of the statement");
    }
    char quoted[16];
    snprintf(quoted, sizeof quoted, "'%s'", text);
    parser_fail_expected(p, quoted);
}

const struct token *parser_expect_word(struct parser *p, const char *what)
{
    if (p->now.at->kind != TOKEN_WORD) {
        parser_fail_expected(p, what);
    }
    return p->now.at++;
}

void parser_enter(struct parser *p)
{
    if (++p->now.depth > LIMIT_RUN_DEPTH) {
        p->fatal = true;
        parser_fail(p, p->now.at, "this is nested past the limit of %d levels", LIMIT_RUN_DEPTH);
    }
}

void parser_leave(struct parser *p)
{
    p->now.depth--;
}

struct node *node_new(struct parser *p, enum node_kind kind, const struct token *at,
                      struct node *first, struct node *second)
{
    struct node *node = parser_alloc(p, sizeof *node);
    *node = (struct node){
        .kind = (uint8_t)kind, .varies = true, .location = at->location, .child = first};
    if (first && second) {
        first->next = second;
    }
    return node;
}

static void make_constant(struct parser *p, struct node *node, struct value value)
{
    node->kind = NODE_CONSTANT;
    node->varies = false;
    node->child = NULL;
    node->constant = parser_check(p, arena_copy(p->arena, &value, sizeof value));
}

struct node *node_constant(struct parser *p, const struct token *at, struct value value)
{
    struct node *node = node_new(p, NODE_CONSTANT, at, NULL, NULL);
    make_constant(p, node, value);
    return node;
}

bool parser_fold(struct parser *p, const struct node *node, struct value *value)
{
    /* A few words can make a huge array. Past a point they are left to be made for each case. */
    if (p->folded_cells > LIMIT_CELLS || !p->folder->fold(p->folder, node, value, p->error)) {
        p->folded_cells += p->folder->steps;
        return false;
    }
    if (value->cells) {
        p->folded_cells += value->reach;
        value->cells =
            parser_check(p, arena_copy(p->arena, value->cells, value->reach * sizeof(double)));
        value->read_only = true;
        value->before = 0;
    }
    return true;
}

void node_inherit_variation(struct node *node)
{
    node->varies = false;
    for (const struct node *child = node->child; child; child = child->next) {
        node->varies |= child->varies;
    }
}

struct node *node_fold(struct parser *p, struct node *node)
{
    node_inherit_variation(node);
    struct value value;
    if (!node->varies && parser_fold(p, node, &value)) {
        make_constant(p, node, value);
    } else {
        node->varies = true;
    }
    return node;
}
