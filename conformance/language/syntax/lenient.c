/* Passes over what a pasted program holds and a case cannot, where that is safe. */
/*
 * A statement that
 * cannot be followed is passed over only if all that it can do is to change variables (effects.c).
 * Those become unknown, and a call that needs one is an error. Any other such statement is an error
 * once it is reached.
 */
#include "conformance/language/syntax/parser.h"

enum { MOST_NOTES = 8, FAILURE_COST = 200 };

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
    parser_charge(p, before.at, FAILURE_COST);
    return NULL;
}

/* Gives the parser's latest error, should it ever run. */
static struct node *failure(struct parser *p, struct obstacle obstacle)
{
    const struct token *at = obstacle.at;
    struct node *node = node_new(p, NODE_FAILURE, p->now.at, NULL, NULL);
    node->location = p->failed_at;
    const bool is_cause = !at || (at->location.line == p->failed_at.line &&
                                  at->location.column == p->failed_at.column);
    node->message = parser_check(
        p, is_cause
               ? arena_string(p->arena, p->reason)
               : arena_printf(p->arena, "%s, and that matters: '%.*s' at line %d %s", p->reason,
                              at->length, at->text, at->location.line, obstacle.what));
    p->has_failed_call |= at != NULL;
    return node;
}

/* Makes the tokens from `start` on fail harmlessly, where that is safe. The nodes may be NULL. */
static struct node *attempt(struct parser *p, const struct token *start, struct node *node,
                            struct node *instead)
{
    const struct effects effects = effects_of(p, start, p->now.at, 0);
    if (!node) {
        node = failure(p, effects.obstacle);
    }
    if (effects.obstacle.at) {
        return node;
    }
    effects.forget->next = instead;
    return node_new(p, NODE_ATTEMPT, start, node, effects.forget);
}

struct node *parse_passed_over(struct parser *p, const struct token *start, const struct token *end,
                               unsigned flags)
{
    /* In a case file, the author's word is taken for it. */
    const struct effects effects =
        effects_of(p, start, end, flags | (p->is_pasted ? 0 : SCAN_PAST_OBSTACLES));
    const struct token *at = effects.obstacle.at;
    if (at && p->is_pasted) {
        parser_fail(p, at, "'%.*s' %s, and is in arguments that are not followed", at->length,
                    at->text, effects.obstacle.what);
    }
    return effects.forget;
}

struct node *parse_or_else(struct parser *p, struct node *(*parse)(struct parser *p),
                           const struct token *end, struct node *instead)
{
    const struct token *start = p->now.at;
    struct node *node = try_to(p, parse);
    p->now.at = end;
    return attempt(p, start + 1, node, instead);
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
        p->now.at = value_end(start);
    }
    return !node || node->varies ? attempt(p, start, node, NULL) : node;
}

struct node *parse_unknown_value(struct parser *p)
{
    const struct token *start = p->now.at;
    p->now.at = value_end(start);
    p->failed_at = start->location;
    snprintf(p->reason, sizeof p->reason, "the type of this argument is not known");
    return attempt(p, start, NULL, NULL);
}

/* A branch that bears on lighting is the program's work, however it ends. */
static bool is_error_exit(struct parser *p, const struct token *start, const struct token *end)
{
    return effects_gives_up(p, start, end) && !(mentions_between(p, start, end) & MENTIONS_CALL);
}

struct node *parse_if_condition(struct parser *p)
{
    const struct token *open = p->now.at;
    if (!p->is_program || !token_is(open, "(")) {
        return parse_bracketed(p);
    }
    const struct token *then = token_after(open), *middle = statement_end(then, 0);
    const struct token *end = statement_end(open - 1, 0);
    parser_charge(p, open, (size_t)(end - open) / 8);
    const bool else_fails = middle < end && is_error_exit(p, middle + 1, end);
    if (is_error_exit(p, then, middle) == else_fails) {
        return parse_bracketed(p);
    }
    return parse_or_else(p, parse_bracketed, then,
                         node_constant(p, open, integer_value(else_fails)));
}

/* Declares the names of a declaration that could not be read, so that they hide outer ones. */
static struct node *declare_unknown(struct parser *p, const struct token *start)
{
    struct node *first = NULL;
    for (const struct token *at = start + 1; at < p->now.at; at = token_after(at)) {
        if (token_is(at, "=")) {
            at = value_end(at) - 1;
        } else if (at->kind == TOKEN_WORD && token_is_among(at + 1, "= , ; [ ( {") &&
                   !at->word->local.definitions && !scope_is_taken(p, at->word)) {
            struct node *node = parse_unknown_variable(p, at, &type_any);
            node->next = first;
            first = node;
        }
    }
    return first;
}

static bool looks_like_declaration(struct parser *p, const struct token *at)
{
    if (at->kind != TOKEN_WORD) {
        return false;
    }
    const struct token *last = at;
    while (token_is(last + 1, "::") && last[2].kind == TOKEN_WORD) {
        last += 2;
    }
    return parser_starts_type(p, at) ||
           (!scope_find(p, at->word) && !token_is_among(at, "return else do goto delete throw") &&
            (last[1].kind == TOKEN_WORD || token_is_among(last + 1, "* < &")));
}

/* Such as `Mesh *load(const char *path);`, which does nothing. */
static bool is_prototype(const struct parser *p, const struct token *start)
{
    const struct token *at = start;
    while (at->kind == TOKEN_WORD || token_is_among(at, "* & ::")) {
        at++;
    }
    return !p->now.function && token_is(at, "(") && at > start + 2 && token_is(at - 2, "*");
}

static void note_passed_over(struct parser *p)
{
    if (++p->failures <= MOST_NOTES) {
        notes_add(p->notes, "%s; the statement is passed over, and what it changes is unknown",
                  p->error->message);
    } else if (p->failures == MOST_NOTES + 1) {
        notes_add(p->notes, "%s: more is passed over in the same way", p->now.at->location.file);
    }
}

struct node *parse_leniently(struct parser *p, struct node *(*parse)(struct parser *p))
{
    const struct token *start = p->now.at;
    const bool declares = looks_like_declaration(p, start);
    struct node *node = try_to(p, parse);
    if (node) {
        return declares || token_is(start, "{") ? node : attempt(p, start, node, NULL);
    }
    p->now.at = statement_end(start, 0);
    if (p->now.at == start) {
        p->fatal = true;
        parser_rethrow(p);
    }
    if (effects_define_statement(p, start, p->now.at) || (declares && is_prototype(p, start))) {
        return node_new(p, NODE_NOTHING, start, NULL, NULL);
    }
    /* Code in a namespace or an operator runs at times that no token shows. */
    const bool holds_code = !p->now.function && (token_is(p->now.at - 1, "}") ||
                                                 token_is_among(start, "namespace extern"));
    const struct effects effects =
        effects_of(p, start, p->now.at, holds_code ? SCAN_ALL_ESCAPE : 0);
    if (effects.obstacle.at) {
        node = failure(p, effects.obstacle);
        node->next = declares ? declare_unknown(p, start) : NULL;
        return node_new(p, NODE_BLOCK, start, node, NULL);
    }
    effects.forget->message = parser_check(p, arena_string(p->arena, p->reason));
    if (!declares) {
        note_passed_over(p);
        return effects.forget;
    }
    return node_new(p, NODE_BLOCK, start, effects.forget, declare_unknown(p, start));
}
