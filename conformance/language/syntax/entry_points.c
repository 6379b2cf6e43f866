/* Which functions of a pasted program to run, when nothing outside a function calls them. */
#include "conformance/language/syntax/dialect.h"
#include "conformance/language/syntax/parser.h"

enum { MOST_ENTRIES = 32, WINDOW_SIDE = 512 };

struct entries {
    struct function *functions[MOST_ENTRIES];
    size_t count;
};

static void add_entry(struct entries *entries, struct function *function)
{
    if (function) {
        entries->functions[entries->count++] = function;
    }
}

/* The function in the first glutDisplayFunc(display) or the like. */
static struct function *find_callback(const struct parser *p, const char *registrar)
{
    for (const struct function *function = p->functions; function; function = function->next) {
        const struct token *body = token_after(function->name + 1);
        for (const struct token *at = body; at < body + body->span; at++) {
            if (token_is(at, registrar) && token_is(at + 1, "(")) {
                const struct token *name = token_after(at + 1) - 2;
                return name->kind == TOKEN_WORD ? name->word->local.function : NULL;
            }
        }
    }
    return NULL;
}

static bool could_be_entry(struct parser *p, struct function *function)
{
    const struct token *open = function->name + 1;
    const int count = open->span == 2 ? 0 : count_arguments(open);
    const enum phase phase = dialect_phase(function->name->word->text);
    return !function->is_fragment && (mentions_of_function(p, function) & MENTIONS_CALL) &&
           (count == 0 || (count == 2 && (phase == PHASE_RESHAPE || phase == PHASE_SET_UP)));
}

static void mark_callees(struct parser *p, const struct function *caller)
{
    const struct token *body = token_after(caller->name + 1);
    parser_enter(p);
    for (const struct token *at = body; at < body + body->span; at++) {
        struct function *callee = at->kind == TOKEN_WORD ? at->word->local.function : NULL;
        if (callee && !callee->is_called && token_is(at + 1, "(")) {
            callee->is_called = true;
            mark_callees(p, callee);
        }
    }
    parser_leave(p);
}

static void list_by_name(struct parser *p, struct entries *entries)
{
    for (struct function *function = p->functions; function; function = function->next) {
        if (could_be_entry(p, function)) {
            mark_callees(p, function);
        }
    }
    for (unsigned phase = 0; phase < PHASE_COUNT; phase++) {
        for (struct function *function = p->functions; function; function = function->next) {
            if (!function->is_called && dialect_phase(function->name->word->text) == phase &&
                could_be_entry(p, function)) {
                if (entries->count == MOST_ENTRIES) {
                    parser_fail(p, function->name,
                                "more than %d functions are never called; call the ones to run",
                                MOST_ENTRIES);
                }
                add_entry(entries, function);
            }
        }
    }
}

/* main gets no command line. Other functions take the window's width and height. */
static struct node *invoke(struct parser *p, struct function *function)
{
    const struct token *name = function->name;
    parse_function(p, name, function);
    routine_use(p, name, &function->routine);
    struct node *node = node_new(p, NODE_INVOKE, name, NULL, NULL);
    node->function = function;
    for (int i = function->parameter_count - 1; i >= 0; i--) {
        const int number = token_is(name, "main") ? i == 0 : WINDOW_SIDE;
        struct node *argument = node_constant(p, name, integer_value(number));
        argument->next = node->child;
        node->child = argument;
    }
    return node;
}

struct node *parse_program(struct parser *p, const char *file)
{
    struct entries entries = {0};
    const struct word *main_word = words_find(p->words, "main", strlen("main"));
    if (main_word && main_word->local.function) {
        add_entry(&entries, main_word->local.function);
        add_entry(&entries, find_callback(p, "glutReshapeFunc"));
        add_entry(&entries, find_callback(p, "glutDisplayFunc"));
    }
    unsigned mentions = 0;
    for (size_t i = 0; i < entries.count; i++) {
        mentions |= mentions_of_function(p, entries.functions[i]);
    }
    if (!(mentions & MENTIONS_CALL)) {
        entries.count = 0;
        list_by_name(p, &entries);
    }
    struct node *first = NULL;
    struct node **link = &first;
    const char *names = "";
    for (size_t i = 0; i < entries.count; i++, link = &(*link)->next) {
        *link = invoke(p, entries.functions[i]);
        names = parser_check(p, arena_printf(p->arena, "%s%s%.40s()", names, i ? ", " : "",
                                             entries.functions[i]->name->word->text));
    }
    if (first) {
        notes_add(p->notes, "%s: the case runs %s", file, names);
    }
    return first;
}
