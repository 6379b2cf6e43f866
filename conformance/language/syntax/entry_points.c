/* Which functions of a pasted program to run, when nothing outside a function calls them. */
#include "conformance/language/syntax/parser.h"

enum { MOST_ENTRIES = 32, WINDOW_SIDE_OF_GLUT = 300, CALL_COST = 20 };

struct entries {
    struct function *functions[MOST_ENTRIES];
    size_t count;
};

static bool is_called(const struct token *at)
{
    const bool declared = at[-1].kind == TOKEN_WORD && !token_is_among(at - 1, "return else do");
    return at->kind == TOKEN_WORD && token_is(at + 1, "(") && !declared;
}

static bool may_bear_on_lighting(struct parser *p, const struct token *name)
{
    int leading = 0;
    if (parser_find_call(p, name, &leading)) {
        return !dialect_has(name->word->text, TRAIT_QUERY);
    }
    const enum foreign kind = parser_classify(p, name->word);
    return token_is(name, "expect") || kind == FOREIGN_UNSUPPORTED ||
           (kind == FOREIGN_UNKNOWN && dialect_has(name->word->text, TRAIT_RESERVED));
}

static const struct token *body_of(const struct function *function)
{
    return token_after(function->name + 1);
}

static unsigned mentions_of_function(struct parser *p, struct function *function)
{
    if (!function->scanned) {
        function->scanned = true;
        parser_enter(p);
        function->mentions = mentions_between(p, body_of(function), token_after(body_of(function)));
        parser_leave(p);
    }
    return function->mentions;
}

unsigned mentions_between(struct parser *p, const struct token *at, const struct token *end)
{
    parser_charge(p, at, (size_t)(end - at));
    unsigned mentions = 0;
    for (; at < end; at++) {
        if (!is_called(at)) {
            continue;
        }
        parser_charge(p, at, CALL_COST);
        if (at->word->local.function) {
            mentions |= mentions_of_function(p, at->word->local.function);
        } else if (may_bear_on_lighting(p, at)) {
            mentions |= MENTIONS_CALL;
        }
        mentions |= dialect_has(at->word->text, TRAIT_ENDS_FRAME) ? MENTIONS_FRAME_END : 0;
    }
    return mentions;
}

/* The first token from `at` on with this text, or NULL. */
static const struct token *find_token(struct parser *p, const struct token *at, const char *text)
{
    const struct token *start = at;
    while (at->kind != TOKEN_END && !token_is(at, text)) {
        at++;
    }
    parser_charge(p, start, (size_t)(at - start) / 8);
    return at->kind == TOKEN_END ? NULL : at;
}

static struct function *find_function(const struct parser *p, const char *name)
{
    const struct word *word = words_find(p->words, name, strlen(name));
    return word ? word->local.function : NULL;
}

/* The function in glutDisplayFunc(display) or the like, or NULL. */
static struct function *find_callback(struct parser *p, const char *registrar)
{
    struct function *found = NULL;
    for (const struct token *at = p->first; (at = find_token(p, at + 1, registrar));) {
        const struct token *name = token_after(at + 1) - 2;
        if (!is_called(at) || token_is_among(name, "NULL nullptr")) {
            continue;
        }
        struct function *function = name->kind == TOKEN_WORD ? name->word->local.function : NULL;
        if (!function || (found && found != function)) {
            parser_fail(p, at, "it cannot be told which function %s is given", registrar);
        }
        found = function;
    }
    return found;
}

/* The prelude declares these. */
static struct variable *window_side(struct parser *p, const struct token *at, int index)
{
    const char *name = index ? "GLUT_WINDOW_HEIGHT" : "GLUT_WINDOW_WIDTH";
    struct variable *variable = scope_find_global(p, words_find(p->words, name, strlen(name)));
    if (!variable) {
        parser_fail(p, at, "%s is not known here", name);
    }
    return variable;
}

static struct node *set_window_side(struct parser *p, const struct token *at, int index,
                                    struct node *value)
{
    struct node *node = node_new(p, NODE_DECLARE, at, value, NULL);
    node->variable = window_side(p, at, index);
    return node;
}

struct node *parse_window_size(struct parser *p)
{
    const struct token *at = p->now.at;
    p->now.at += 2;
    struct node *width = set_window_side(p, at, 0, parse_lenient_value(p, NULL));
    parser_expect(p, ",");
    struct node *height = set_window_side(p, at, 1, parse_lenient_value(p, NULL));
    parser_expect(p, ")");
    parser_expect(p, ";");
    return node_new(p, NODE_BLOCK, at, width, height);
}

struct node *parse_display_mode(struct parser *p)
{
    const struct token *at = p->now.at;
    /* The prelude names it once. */
    const struct token *declared = find_token(p, p->first, "GLUT_INDEX");
    if (!declared || !find_token(p, declared + 1, "GLUT_INDEX")) {
        return NULL;
    }
    p->has_index_mode = true;
    p->now.at++;
    struct node *is_indexed =
        node_new(p, NODE_BINARY, at, parse_bracketed(p), node_constant(p, at, integer_value(1)));
    is_indexed->operation = OPERATION_BIT_AND;
    parser_expect(p, ";");
    struct node *refusal = node_new(p, NODE_FAILURE, at, NULL, NULL);
    refusal->message = "with GLUT_INDEX, lighting gives colour indices and not colours";
    return node_new(p, NODE_IF, at, is_indexed, refusal);
}

static bool takes_window_size(const struct function *function)
{
    const enum phase phase = dialect_phase(function->name->word->text);
    return count_arguments(function->name + 1) == 2 &&
           (phase == PHASE_RESHAPE || phase == PHASE_SET_UP);
}

static struct node *make_argument(struct parser *p, const struct function *function, int index,
                                  bool reshapes)
{
    const struct token *name = function->name;
    if (token_is(name, "main") && index == 0) {
        return node_constant(p, name, integer_value(1)); /* there is no command line */
    }
    if (!reshapes || function->parameter_count != 2) {
        return node_constant(p, name, real_value(unknown_from(name->location.line, false)));
    }
    struct node *side = node_new(p, NODE_VARIABLE, name, NULL, NULL);
    side->variable = window_side(p, name, index);
    return node_new(p, NODE_ATTEMPT, name, side, node_new(p, NODE_FORGET, name, NULL, NULL));
}

static struct node *invoke(struct parser *p, struct function *function, bool reshapes)
{
    const struct token *name = function->name;
    parse_function(p, name, function);
    routine_use(p, name, &function->routine);
    struct node *node = node_new(p, NODE_INVOKE, name, NULL, NULL);
    node->function = function;
    for (int i = function->parameter_count - 1; i >= 0; i--) {
        struct node *argument = make_argument(p, function, i, reshapes);
        argument->next = node->child;
        node->child = argument;
    }
    return node;
}

struct node *parse_main_loop(struct parser *p, const struct token *at)
{
    struct function *callbacks[] = {find_callback(p, "glutReshapeFunc"),
                                    find_callback(p, "glutDisplayFunc")};
    struct node *block = node_new(p, NODE_BLOCK, at, NULL, NULL);
    struct node **link = &block->child;
    for (size_t i = 0; i < COUNT_OF(callbacks); i++) {
        if (callbacks[i]) {
            *link = invoke(p, callbacks[i], i == 0);
            link = &(*link)->next;
        }
    }
    *link = node_new(p, NODE_EXIT, at, NULL, NULL);
    return block;
}

static void mark_callees(struct parser *p, const struct function *caller)
{
    const struct token *body = body_of(caller);
    parser_enter(p);
    for (const struct token *at = body; at < body + body->span; at++) {
        struct function *callee = is_called(at) ? at->word->local.function : NULL;
        if (callee && !callee->is_called) {
            callee->is_called = true;
            mark_callees(p, callee);
        }
    }
    parser_leave(p);
}

static bool calls_api_itself(struct parser *p, const struct function *function)
{
    const struct token *body = body_of(function);
    for (const struct token *at = body; at < body + body->span; at++) {
        if (is_called(at) && !at->word->local.function && may_bear_on_lighting(p, at)) {
            return true;
        }
    }
    return false;
}

/* `start` is the program's main function, which is not followed, or NULL. */
static bool runs_by_name(struct parser *p, struct function *function, const struct function *start)
{
    const struct token *name = function->name;
    const enum phase phase = dialect_phase(name->word->text);
    const bool unused = start && !token_is(name - 1, "::") &&
                        find_token(p, p->first, name->word->text) == name &&
                        !find_token(p, name + 1, name->word->text);
    if (function->is_fragment || function == start || unused ||
        (phase == PHASE_OTHER && dialect_has(name->word->text, TRAIT_HANDLER))) {
        return false;
    }
    const bool is_plain = name[1].span <= 2 || takes_window_size(function);
    if (mentions_of_function(p, function) & MENTIONS_CALL) {
        return is_plain || calls_api_itself(p, function);
    }
    return is_plain && phase == PHASE_SET_UP && !token_is(name - 1, "~");
}

static void add_entry(struct parser *p, struct entries *entries, struct function *function)
{
    if (!function) {
        return;
    }
    if (entries->count == MOST_ENTRIES) {
        parser_fail(p, function->name, "more than %d functions are never called", MOST_ENTRIES);
    }
    entries->functions[entries->count++] = function;
}

static void list_by_name(struct parser *p, const struct function *start, struct entries *entries)
{
    for (struct function *function = p->functions; function; function = function->next) {
        if (runs_by_name(p, function, start)) {
            mark_callees(p, function);
        }
    }
    for (unsigned phase = 0; phase < PHASE_COUNT; phase++) {
        for (struct function *function = p->functions; function; function = function->next) {
            if (!function->is_called && dialect_phase(function->name->word->text) == phase &&
                runs_by_name(p, function, start)) {
                add_entry(p, entries, function);
            }
        }
    }
}

/* What a main function that is not followed may have changed before its loop. */
static struct node *pass_over_start(struct parser *p, const struct function *start)
{
    const struct token *body = body_of(start), *end = body + 1;
    if (calls_api_itself(p, start)) {
        parser_fail(p, start->name, "%s is not followed, but it makes calls that bear on lighting",
                    start->name->word->text);
    }
    while (end < body + body->span && !token_is_among(end, "while do")) {
        end++;
    }
    struct node *forget = effects_of(p, body, end, SCAN_PAST_OBSTACLES).forget;
    forget->message = "the main function is not followed";
    return forget;
}

static void note_entries(struct parser *p, const char *file, const struct entries *entries)
{
    const char *names = "";
    for (size_t i = 0; i < entries->count; i++) {
        names = parser_check(p, arena_printf(p->arena, "%s%s%.40s()", names, i ? ", " : "",
                                             entries->functions[i]->name->word->text));
    }
    if (entries->count) {
        notes_add(p->notes, "%s: the case runs %s", file, names);
    }
}

static struct node *follow_main(struct parser *p, struct function *start)
{
    const struct token *at = start->name;
    struct node *block = node_new(p, NODE_BLOCK, at, NULL, NULL);
    struct node **link = &block->child;
    for (int i = 0; i < 2; i++, link = &(*link)->next) {
        *link = set_window_side(p, at, i, node_constant(p, at, integer_value(WINDOW_SIDE_OF_GLUT)));
    }
    *link = invoke(p, start, false);
    if (!find_token(p, p->first, "glutMainLoop")) { /* it was left out of what was pasted */
        (*link)->next = parse_main_loop(p, at);
    }
    return block;
}

struct node *parse_program(struct parser *p, const char *file)
{
    struct entries entries = {0};
    struct function *start = find_function(p, "main");
    if (start) {
        add_entry(p, &entries, start);
        add_entry(p, &entries, find_callback(p, "glutReshapeFunc"));
        add_entry(p, &entries, find_callback(p, "glutDisplayFunc"));
        p->family->routine.origin = ORIGIN_PROGRAM;
        for (size_t i = 0; i < entries.count; i++) {
            if (mentions_of_function(p, entries.functions[i]) & MENTIONS_CALL) {
                note_entries(p, file, &entries);
                return follow_main(p, start);
            }
        }
    }
    start = start ? start : find_function(p, "WinMain");
    entries.count = 0;
    list_by_name(p, start, &entries);
    note_entries(p, file, &entries);
    struct node *first = start ? pass_over_start(p, start) : NULL;
    struct node **link = first ? &first->next : &first;
    for (size_t i = 0; i < entries.count; i++, link = &(*link)->next) {
        *link = invoke(p, entries.functions[i], takes_window_size(entries.functions[i]));
    }
    return first;
}
