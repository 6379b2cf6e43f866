/* Parses C's statements, and a case's settings. */
#include "conformance/language/syntax/parser.h"

static struct node *nothing(struct parser *p)
{
    return node_new(p, NODE_NOTHING, p->now.at, NULL, NULL);
}

static struct node *parse_label(struct parser *p)
{
    const struct token *keyword = p->now.at++;
    struct node *value = token_is(keyword, "case") ? parse_value(p, NULL) : NULL;
    parser_expect(p, ":");
    return node_new(p, NODE_LABEL, keyword, value, NULL);
}

static struct node *parse_statements(struct parser *p, bool with_labels)
{
    struct node *block = node_new(p, NODE_BLOCK, p->now.at, NULL, NULL);
    parser_expect(p, "{");
    const struct variable *opened = scope_open(p);
    for (struct node **link = &block->child; !parser_accept(p, "}"); link = &(*link)->next) {
        const bool is_label = with_labels && token_is_among(p->now.at, "case default");
        *link = is_label ? parse_label(p) : parse_statement(p);
    }
    scope_close(p, opened);
    return block;
}

struct node *parse_block(struct parser *p)
{
    return parse_statements(p, false);
}

struct node *parse_bracketed(struct parser *p)
{
    parser_expect(p, "(");
    struct node *condition = parse_expression(p);
    parser_expect(p, ")");
    return condition;
}

static struct node *parse_if(struct parser *p, const struct token *keyword)
{
    struct node *condition = parse_if_condition(p);
    struct node *then = parse_statement(p);
    then->next = parser_accept(p, "else") ? parse_statement(p) : NULL;
    return node_new(p, NODE_IF, keyword, condition, then);
}

static struct node *parse_loop_body(struct parser *p)
{
    const bool outer = p->now.in_loop;
    p->now.in_loop = true;
    struct node *body = parse_statement(p);
    p->now.in_loop = outer;
    return body;
}

static struct node *parse_while(struct parser *p, const struct token *keyword)
{
    struct node *condition = parse_bracketed(p);
    return node_new(p, NODE_LOOP, keyword, condition, parse_loop_body(p));
}

static struct node *parse_do(struct parser *p, const struct token *keyword)
{
    struct node *body = parse_loop_body(p);
    parser_expect(p, "while");
    struct node *condition = parse_bracketed(p);
    parser_expect(p, ";");
    return node_new(p, NODE_DO, keyword, condition, body);
}

static bool starts_declaration(struct parser *p)
{
    const struct token *at = p->now.at;
    return parser_starts_type(p, at) ||
           (at->kind == TOKEN_WORD && at[1].kind == TOKEN_WORD && !at[1].starts_line);
}

static struct node *parse_simple(struct parser *p)
{
    if (starts_declaration(p)) {
        return parse_declaration(p);
    }
    struct node *node = token_is(p->now.at, ";") ? nothing(p) : parse_expression(p);
    parser_expect(p, ";");
    return node;
}

static struct node *parse_for(struct parser *p, const struct token *keyword)
{
    parser_expect(p, "(");
    const struct variable *opened = scope_open(p);
    struct node *start = parse_simple(p);
    struct node *condition = token_is(p->now.at, ";") ? node_constant(p, keyword, integer_value(1))
                                                      : parse_expression(p);
    parser_expect(p, ";");
    struct node *step = token_is(p->now.at, ")") ? NULL : parse_expression(p);
    parser_expect(p, ")");
    struct node *body = parse_loop_body(p);
    body->next = step;
    scope_close(p, opened);
    return node_new(p, NODE_BLOCK, keyword, start,
                    node_new(p, NODE_LOOP, keyword, condition, body));
}

static struct node *parse_switch(struct parser *p, const struct token *keyword)
{
    struct node *subject = parse_bracketed(p);
    const bool outer = p->now.in_switch;
    p->now.in_switch = true;
    const struct node *block = parse_statements(p, true);
    p->now.in_switch = outer;
    return node_new(p, NODE_SWITCH, keyword, subject, block->child);
}

static struct node *parse_jump(struct parser *p, const struct token *keyword)
{
    const bool breaks = token_is(keyword, "break");
    if (!p->now.in_loop && !(breaks && p->now.in_switch)) {
        parser_fail(p, keyword, "this %s is not in a loop", keyword->word->text);
    }
    parser_expect(p, ";");
    return node_new(p, breaks ? NODE_BREAK : NODE_CONTINUE, keyword, NULL, NULL);
}

static struct node *parse_return(struct parser *p, const struct token *keyword)
{
    struct node *value = NULL;
    if (!token_is(p->now.at, ";")) {
        value = p->is_program ? parse_lenient_value(p, NULL) : parse_expression(p);
    }
    parser_expect(p, ";");
    return node_new(p, NODE_RETURN, keyword, value, NULL);
}

static void parse_option(struct parser *p, struct case_options *options)
{
    if (!token_is_among(p->now.at, "fresh rgba8 verbatim projection recorded")) {
        parser_fail_expected(p, "'fresh', 'rgba8', 'verbatim', 'projection' or 'recorded'");
    }
    options->fresh |= token_is(p->now.at, "fresh");
    options->rgba8 |= token_is(p->now.at, "rgba8");
    options->own_projection |= token_is_among(p->now.at, "projection recorded");
    options->must_draw |= token_is(p->now.at, "recorded");
    options->verbatim |= token_is(p->now.at++, "verbatim");
}

static int parse_strength(struct parser *p)
{
    if (parser_accept(p, "pairwise")) {
        return 2;
    }
    if (p->now.at->kind == TOKEN_WORD) {
        parser_fail_expected(p, "'pairwise' or a number");
    }
    return (int)parse_count(p, "the number to combine", 2, LIMIT_STRENGTH);
}

/* These words are free for other uses: they start a setting only before a word or a number. */
static bool parse_setting(struct parser *p)
{
    const struct token *keyword = p->now.at;
    if (!token_is_among(keyword, "option scene combine variants") ||
        (keyword[1].kind != TOKEN_WORD && !token_is_number(keyword + 1))) {
        return false;
    }
    struct routine *routine = p->now.routine;
    p->now.at++;
    if (token_is(keyword, "option")) {
        parse_option(p, &routine->options);
    } else if (token_is(keyword, "scene")) {
        routine->options.scene_width = (int)parse_count(p, "a scene's width", 1, LIMIT_SCENE_SIDE);
        routine->options.scene_height =
            (int)parse_count(p, "a scene's height", 1, LIMIT_SCENE_SIDE);
    } else if (token_is(keyword, "combine")) {
        routine->strength = parse_strength(p);
    } else {
        parse_variants(p, keyword);
    }
    parser_accept(p, ";");
    return true;
}

/* A program's main loop draws one frame, and that ends the case. NULL for any other statement. */
static struct node *parse_frame_loop(struct parser *p)
{
    const struct token *at = p->now.at;
    const bool endless = token_is(at, "for") && token_is(at + 1, "(") && token_is(at + 2, ";");
    const bool tested = token_is(at, "while") && token_is(at + 1, "(");
    if (!(endless || tested || token_is(at, "do"))) {
        return NULL;
    }
    const struct token *end = statement_end(at, 0);
    if (!(mentions_between(p, at, end) & MENTIONS_FRAME_END)) {
        return NULL;
    }
    struct node *entered = node_constant(p, at, integer_value(1));
    p->now.at = endless ? token_after(at + 1) : at + 1;
    if (tested) {
        entered = parse_or_else(p, parse_bracketed, token_after(at + 1), entered);
    }
    struct node *never = node_constant(p, at, integer_value(0));
    struct node *once = node_new(p, NODE_DO, at, never, parse_loop_body(p));
    p->now.at = end;
    struct node *frame = node_new(p, NODE_BLOCK, at, once, node_new(p, NODE_EXIT, at, NULL, NULL));
    return node_new(p, NODE_IF, at, entered, frame);
}

/* The statements that only a program has. NULL for any other. */
static struct node *parse_program_statement(struct parser *p)
{
    const struct token *at = p->now.at;
    if (token_is(at, "glutMainLoop") && token_is(at + 1, "(")) {
        p->now.at = statement_end(at, 0);
        return parse_main_loop(p, at);
    }
    if (token_is(at, "glutInitWindowSize") && token_is(at + 1, "(")) {
        return parse_window_size(p);
    }
    if (token_is(at, "glutInitDisplayMode") && token_is(at + 1, "(")) {
        return parse_display_mode(p);
    }
    return parse_frame_loop(p);
}

static struct node *parse_kind(struct parser *p)
{
    static const struct {
        const char *keyword;
        struct node *(*parse)(struct parser *p, const struct token *keyword);
    } statements[] = {
        {"if", parse_if},         {"for", parse_for},       {"while", parse_while},
        {"do", parse_do},         {"switch", parse_switch}, {"break", parse_jump},
        {"continue", parse_jump}, {"return", parse_return},
    };
    const struct token *at = p->now.at;
    struct node *special = p->is_program ? parse_program_statement(p) : NULL;
    if (special) {
        return special;
    }
    for (size_t i = 0; i < COUNT_OF(statements); i++) {
        if (parser_accept(p, statements[i].keyword)) {
            return statements[i].parse(p, at);
        }
    }
    if (token_is(at, "{")) {
        return parse_block(p);
    }
    if (token_is(at, "choose") && token_is(at + 1, "{")) {
        return parse_choose(p);
    }
    if (token_is(at, "case")) {
        parser_fail(p, at, "a case starts with 'case NAME', without a colon");
    }
    if (token_is(at, "else")) {
        parser_fail(p, at, "this else has no if");
    }
    return parse_setting(p) ? nothing(p) : parse_simple(p);
}

struct node *parse_statement(struct parser *p)
{
    parser_enter(p);
    struct node *node = p->is_program ? parse_leniently(p, parse_kind) : parse_kind(p);
    parser_leave(p);
    return node;
}
