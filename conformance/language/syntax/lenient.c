/*
 * A pasted program holds much that a case cannot: files, windows, the keyboard. A statement that
 * cannot be followed is passed over if it makes no call of the API, and whatever it might have
 * written becomes unknown. So it is an error only if the calls depend on it.
 */
#include "conformance/language/syntax/dialect.h"
#include "conformance/language/syntax/parser.h"

enum { MOST_NOTES = 8, SCAN_BUDGET = 20 * LIMIT_TOKENS, NODE_COST = 20 };

static void charge(struct parser *p, const struct token *at, size_t work)
{
    p->scanned += work;
    if (p->scanned > SCAN_BUDGET) {
        p->fatal = true;
        parser_fail(p, at,
                    "this program is too large to follow; paste the part that does the lighting");
    }
}

unsigned mentions_of_function(struct parser *p, struct function *function)
{
    if (!function->scanned) {
        function->scanned = true;
        const struct token *body = token_after(function->name + 1);
        parser_enter(p);
        function->mentions = mentions_between(p, body, token_after(body));
        parser_leave(p);
    }
    return function->mentions;
}

unsigned mentions_between(struct parser *p, const struct token *at, const struct token *end)
{
    charge(p, at, (size_t)(end - at));
    unsigned mentions = 0;
    for (int leading = 0; at < end; at++) {
        const bool declared =
            at[-1].kind == TOKEN_WORD && !token_is_among(at - 1, "return else do");
        if (at->kind != TOKEN_WORD || !token_is(at + 1, "(") || declared) {
            continue;
        }
        const struct word *word = at->word;
        if (word->local.function) {
            mentions |= mentions_of_function(p, word->local.function);
        }
        if ((parser_find_call(p, at, &leading) && !dialect_is_query(word->text)) ||
            token_is(at, "expect") || parser_is_misspelt_call(p, at->word)) {
            mentions |= MENTIONS_CALL;
        }
        charge(p, at, NODE_COST);
        mentions |= dialect_ends_frame(word->text) ? MENTIONS_FRAME_END : 0;
    }
    return mentions;
}

static bool is_unary_ampersand(const struct token *at)
{
    return token_is(at, "&") && (token_is_among(at - 1, "( , = )"));
}

/* NODE_VARIABLE if the mention may change the variable, NODE_ADDRESS if what it points to. */
static struct node *written_by(struct parser *p, const struct token *name, bool passing_writes)
{
    struct variable *variable = scope_find(p, name->word);
    if (!variable || variable->is_const || token_is_among(name - 1, ". ->")) {
        return NULL;
    }
    const struct token *after = name + 1;
    while (token_is(after, "[") || (token_is_among(after, ". ->") && after[1].kind == TOKEN_WORD)) {
        after = token_is(after, "[") ? token_after(after) : after + 2;
    }
    const bool changed = token_is_among(after, "= += -= *= /= %= &= |= ^= <<= >>= ++ --") ||
                         token_is_among(name - 1, "++ --") || is_unary_ampersand(name - 1) ||
                         (token_is(name - 1, ">>") && variable->type->kind == TYPE_NUMBER);
    const bool passed = passing_writes && token_is_among(name - 1, "( , )") &&
                        token_is_among(after, ", ) (") && variable->type->kind != TYPE_NUMBER &&
                        (after == name + 1 ||
                         (variable->type->element && variable->type->element->kind == TYPE_ARRAY));
    if (!changed && !passed) {
        return NULL;
    }
    charge(p, name, NODE_COST);
    struct node *node = scope_use(p, name, variable);
    const bool whole = changed && after == name + 1 && !token_is(name - 1, "*");
    return whole ? node : node_new(p, NODE_ADDRESS, name, node, NULL);
}

struct node *parse_effects(struct parser *p, const struct token *start, const struct token *end,
                           bool passing_writes)
{
    struct node *effects = node_new(p, NODE_FORGET, start, NULL, NULL);
    for (const struct token *at = start; at < end; at++) {
        struct node *written = at->kind == TOKEN_WORD ? written_by(p, at, passing_writes) : NULL;
        if (written) {
            written->next = effects->child;
            effects->child = written;
        }
    }
    return effects;
}

static const struct token *simple_statement_end(const struct token *at)
{
    for (; at->kind != TOKEN_END && !token_closes(at); at = token_after(at)) {
        if (token_is(at, ";") || (token_is(at, "{") && token_is_among(at - 1, ") const"))) {
            return token_after(at);
        }
    }
    return at;
}

const struct token *statement_end(const struct token *at, int depth)
{
    if (token_is(at, "{")) {
        return token_after(at);
    }
    if (depth < LIMIT_RUN_DEPTH && token_is(at, "do")) {
        return simple_statement_end(statement_end(at + 1, depth + 1));
    }
    if (depth < LIMIT_RUN_DEPTH && token_is_among(at, "if for while switch") &&
        token_is(at + 1, "(")) {
        const struct token *end = statement_end(token_after(at + 1), depth + 1);
        const bool has_else = token_is(at, "if") && token_is(end, "else");
        return has_else ? statement_end(end + 1, depth + 1) : end;
    }
    return simple_statement_end(at);
}

static const struct token *value_end(const struct token *at)
{
    while (at->kind != TOKEN_END && !token_closes(at) && !token_is_among(at, ", ;")) {
        at = token_after(at);
    }
    return at;
}

/* NULL if `parse` fails. The parser is then back where it was, and p->error says why. */
static struct node *try_to(struct parser *p, struct node *(*parse)(struct parser *p))
{
    const struct context before = p->now;
    const struct variable *newest = p->newest;
    jmp_buf *const outer = p->recovery;
    jmp_buf recovery;
    p->recovery = &recovery;
    if (setjmp(recovery) == 0) {
        struct node *node = parse(p);
        p->recovery = outer;
        return node;
    }
    p->recovery = outer;
    if (p->fatal) {
        parser_rethrow(p);
    }
    p->now = before;
    scope_unwind(p, newest);
    charge(p, before.at, (size_t)10 * NODE_COST);
    return NULL;
}

/* Gives the parser's latest error, should it ever run. */
static struct node *failure(struct parser *p, const struct token *at)
{
    struct node *node = node_new(p, NODE_FAILURE, at, NULL, NULL);
    node->message = parser_check(p, arena_string(p->arena, p->error->message));
    return node;
}

static struct node *attempt(struct parser *p, const struct token *start, struct node *node)
{
    if (mentions_between(p, start, p->now.at) & MENTIONS_CALL) {
        return node;
    }
    return node_new(p, NODE_ATTEMPT, start, node, parse_effects(p, start, p->now.at, true));
}

static struct node *parse_expected_value(struct parser *p)
{
    struct node *node = parse_value(p, p->now.expected);
    if (value_end(p->now.at) != p->now.at && !p->now.at->starts_line) {
        parser_fail_expected(p, "the end of the value");
    }
    return node;
}

struct node *parse_lenient_value(struct parser *p, const struct type *expected)
{
    if (!p->is_program) {
        return parse_value(p, expected);
    }
    const struct token *start = p->now.at;
    const struct type *outer = p->now.expected;
    p->now.expected = expected;
    struct node *node = try_to(p, parse_expected_value);
    p->now.expected = outer;
    if (!node) {
        node = failure(p, start);
        p->now.at = value_end(start);
    }
    return node->varies ? attempt(p, start, node) : node;
}

/* Declares the names of a declaration that could not be read, so that they hide outer ones. */
static struct node *declare_unknown(struct parser *p, const struct token *start)
{
    struct node *block = node_new(p, NODE_BLOCK, start, NULL, NULL);
    for (const struct token *at = start + 1; at < p->now.at; at = token_after(at)) {
        if (token_is(at, "=")) {
            at = value_end(at) - 1;
        } else if (at->kind == TOKEN_WORD && token_is_among(at + 1, "= , ; [ (") &&
                   !at->word->local.function && !scope_is_taken(p, at->word)) {
            struct node *node = parse_unknown_variable(p, at);
            node->next = block->child;
            block->child = node;
        }
    }
    return block;
}

static bool looks_like_declaration(struct parser *p, const struct token *at)
{
    return parser_starts_type(p, at) ||
           (at->kind == TOKEN_WORD && !scope_find(p, at->word) &&
            !token_is_among(at, "return else do goto delete") &&
            (at[1].kind == TOKEN_WORD || token_is_among(at + 1, "* <")));
}

/* About the parser's latest error. */
static void note(struct parser *p, const char *consequence)
{
    if (++p->failures <= MOST_NOTES) {
        notes_add(p->notes, "%s; %s", p->error->message, consequence);
    } else if (p->failures == MOST_NOTES + 1) {
        notes_add(p->notes, "%s: more is passed over in the same way", p->now.at->location.file);
    }
}

struct node *parse_condition(struct parser *p)
{
    const struct token *open = p->now.at;
    if (!p->is_program || !token_is(open, "(") ||
        (mentions_between(p, open, token_after(open)) & MENTIONS_CALL)) {
        return parse_bracketed(p);
    }
    const size_t foreign_calls = p->foreign_calls;
    struct node *node = try_to(p, parse_bracketed);
    if (node && p->foreign_calls == foreign_calls) {
        return node;
    }
    p->now.at = token_after(open);
    const struct token *end = statement_end(open - 1, 0);
    if (mentions_between(p, open, end) & MENTIONS_CALL ||
        parse_effects(p, p->now.at, end, false)->child) {
        error_at(p->error, open->location, "this condition cannot be known");
        note(p, "it is taken to be false");
    }
    /* The condition's own calls may have written to their arguments. */
    struct node *effects = parse_effects(p, open, p->now.at, true);
    node =
        node_new(p, NODE_BINARY, open, node_new(p, NODE_ATTEMPT, open, failure(p, open), effects),
                 node_constant(p, open, integer_value(0)));
    node->operation = OPERATION_COMMA;
    return node;
}

struct node *parse_leniently(struct parser *p, struct node *(*parse)(struct parser *p))
{
    const struct token *start = p->now.at;
    const bool declares = looks_like_declaration(p, start);
    p->explained = false;
    struct node *node = try_to(p, parse);
    if (node) {
        return declares || token_is(start, "{") ? node : attempt(p, start, node);
    }
    p->now.at = statement_end(start, 0);
    if (p->now.at == start) {
        p->fatal = true;
        parser_rethrow(p);
    }
    if (mentions_between(p, start, p->now.at) & MENTIONS_CALL) {
        p->has_failed_call = true;
        return failure(p, start);
    }
    if (declares) {
        return declare_unknown(p, start);
    }
    if (!p->explained) {
        note(p, "the statement is passed over");
    }
    return parse_effects(p, start, p->now.at, true);
}
