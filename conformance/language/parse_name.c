/* What a name in an expression stands for: a variable, a constant, or some kind of call. */
#include "conformance/language/builtins.h"
#include "conformance/language/parser.h"

static bool names_a_value(const struct word *word)
{
    return word->constant || word->local.variable || word->local.macro;
}

static bool names_a_function(const struct word *word)
{
    return word->call || word->local.function || builtin_function(word->text);
}

static int count_arguments(const struct token *open)
{
    int count = open->span > 1;
    for (const struct token *at = open + 1; at < open + open->span; at = token_after(at)) {
        count += token_is(at, ",");
    }
    return count;
}

static void check_count(struct parser *p, const struct token *name, int wanted, const char *names)
{
    const int given = count_arguments(p->now.at);
    if (given != wanted) {
        parser_fail(p, name, "%s takes %d argument%s%s, but is given %d", name->word->text, wanted,
                    wanted == 1 ? "" : "s", names, given);
    }
}

static void end_argument(struct parser *p)
{
    if (!token_is(p->now.at, ")") && !parser_accept(p, ",")) {
        parser_fail_expected(p, "',' or ')'");
    }
}

static struct node *parse_arguments(struct parser *p, enum node_kind kind, const struct token *name,
                                    const struct function *function)
{
    struct node *node = node_new(p, kind, name, NULL, NULL);
    struct node **link = &node->child;
    const int count = count_arguments(p->now.at);
    parser_expect(p, "(");
    for (int i = 0; i < count; i++, link = &(*link)->next) {
        const struct type *type = function ? function->parameters[i]->type : NULL;
        *link = parse_value(p, type && type->kind == TYPE_STRUCTURE ? type : NULL);
        end_argument(p);
    }
    parser_expect(p, ")");
    return node;
}

static void skip_argument(struct parser *p)
{
    while (!token_is(p->now.at, ",") && !token_is(p->now.at, ")")) {
        p->now.at = token_after(p->now.at);
    }
}

/* The harness supplies the memory that a query writes to, so the case never sees the answer. */
static void skip_output(struct parser *p, const struct token *name)
{
    const struct token *at = p->now.at + token_is(p->now.at, "&");
    struct variable *variable = at->kind == TOKEN_WORD ? scope_find(p, at->word) : NULL;
    if (variable) {
        variable->unknown =
            parser_check(p, arena_printf(p->arena, "it comes from the driver, by %s at line %d",
                                         name->word->text, name->location.line));
    }
    skip_argument(p);
}

/* Returns whether the call's output argument is written out. */
static bool check_call_count(struct parser *p, const struct token *name,
                             const struct call_info *info, int leading)
{
    char names[256] = "";
    int wanted = leading;
    bool has_output = false;
    for (int i = 0; i < info->parameter_count; i++) {
        has_output |= info->parameters[i].kind == PARAMETER_OUTPUT;
    }
    if (count_arguments(p->now.at) == leading + info->parameter_count) {
        return has_output;
    }
    for (int i = 0; i < info->parameter_count; i++) {
        if (info->parameters[i].kind != PARAMETER_OUTPUT) {
            const size_t used = strlen(names);
            snprintf(names + used, sizeof names - used, "%s%s",
                     used      ? ", "
                     : leading ? " (object, "
                               : " (",
                     info->parameters[i].name);
            wanted++;
        }
    }
    const size_t used = strlen(names);
    snprintf(names + used, sizeof names - used, "%s", used ? ")" : "");
    check_count(p, name, wanted, names);
    return false;
}

static struct node *parse_api_argument(struct parser *p, const struct parameter *parameter)
{
    const struct word *structure =
        parameter->fields ? words_find(p->words, parameter->name, strlen(parameter->name)) : NULL;
    struct node *node = parse_value(p, structure ? structure->local.type : NULL);
    return node->kind == NODE_LIST ? node_fold(p, node) : node;
}

/* `leading` is 1 for the C form of a method, whose first argument is the object. */
static struct node *parse_api_call(struct parser *p, const struct token *name,
                                   const struct word *word, int leading)
{
    const struct call_info *info = word->call;
    const bool output_given = check_call_count(p, name, info, leading);
    routine_use_api(p, name, word->api);
    struct node *node = node_new(p, NODE_CALL, name, NULL, NULL);
    node->call = info;
    struct node **link = &node->child;
    parser_expect(p, "(");
    for (int i = -leading; i < info->parameter_count; i++) {
        if (i < 0) {
            skip_argument(p);
        } else if (info->parameters[i].kind != PARAMETER_OUTPUT) {
            *link = parse_api_argument(p, &info->parameters[i]);
            link = &(*link)->next;
        } else if (output_given) {
            skip_output(p, name);
        } else {
            continue;
        }
        end_argument(p);
    }
    parser_expect(p, ")");
    return node;
}

static struct node *parse_invocation(struct parser *p, const struct token *name)
{
    struct function *function = name->word->local.function;
    parse_function(p, name, function);
    check_count(p, name, function->parameter_count, "");
    struct node *node = parse_arguments(p, NODE_INVOKE, name, function);
    node->function = function;
    routine_use(p, name, &function->routine);
    return node;
}

/* NULL if the name is not that of a built-in function. */
static struct node *parse_builtin(struct parser *p, const struct token *name)
{
    const struct math_function *math = builtin_function(name->word->text);
    if (math) {
        check_count(p, name, math->binary ? 2 : 1, "");
        struct node *node = parse_arguments(p, NODE_MATH, name, NULL);
        node->math = math;
        return node_fold(p, node);
    }
    if (token_is(name, "sweep")) {
        return parse_sweep(p, name);
    }
    if (token_is_among(name, "range log_range")) {
        check_count(p, name, 3, " (first, last, count)");
        return parse_range(p, name);
    }
    if (token_is(name, "random")) {
        check_count(p, name, 2, " (low, high)");
        return parse_arguments(p, NODE_RANDOM, name, NULL);
    }
    if (token_is(name, "expect")) {
        return node_new(p, NODE_EXPECT, name, parse_arguments(p, NODE_LIST, name, NULL), NULL);
    }
    const struct type *type = name->word->local.type;
    if (type && type->kind == TYPE_NUMBER) { /* C++ writes a cast so */
        check_count(p, name, 1, "");
        struct node *node = parse_arguments(p, NODE_CAST, name, NULL);
        node->type = type;
        return node_fold(p, node);
    }
    return NULL;
}

/* glGenLists and its like, which only hand out unused numbers. */
static bool makes_names(const struct token *name, int argument_count)
{
    return token_is(name, "glGenLists")
               ? argument_count == 1
               : token_is_among(name, "glGenBuffers glGenBuffersARB glGenTextures") &&
                     argument_count == 2;
}

static struct node *parse_call(struct parser *p, const struct token *name, bool is_method)
{
    struct word *word = name->word;
    if (word->local.function && !(is_method && word->call)) {
        return parse_invocation(p, name);
    }
    int leading = 0;
    const struct word *call = words_find_call(p->words, word, &leading);
    /* Cameras and textures matter only to scenes; elsewhere their arguments are not even read. */
    if (call && (p->has_scenes || !words_is_irrelevant(p->words, word->text))) {
        return parse_api_call(p, name, call, leading);
    }
    struct node *builtin = parse_builtin(p, name);
    if (builtin) {
        return builtin;
    }
    if (makes_names(name, count_arguments(p->now.at))) {
        return parse_arguments(p, NODE_NAMES, name, NULL);
    }
    if (!words_is_irrelevant(p->words, word->text)) {
        parser_fail_unknown(p, name, "call", names_a_function);
    }
    notes_count(&p->notes->irrelevant, word);
    p->now.at = token_after(p->now.at);
    return node_new(p, NODE_NOTHING, name, NULL, NULL);
}

/* The name in device->SetLight(...), gl.glEnable(...) or std::sin(...), else the token itself. */
static const struct token *method_name(const struct token *object)
{
    const struct token *at = object;
    while (token_is_among(at + 1, "-> . ::") && at[2].kind == TOKEN_WORD) {
        at += 2;
    }
    return token_is(at + 1, "(") ? at : object;
}

struct node *parse_name(struct parser *p)
{
    const struct token *first = p->now.at;
    const struct token *name = method_name(first);
    p->now.at = name + 1;
    if (token_is(p->now.at, "(")) {
        return parse_call(p, name, name != first);
    }
    struct variable *variable = scope_find(p, name->word);
    if (variable) {
        return scope_use(p, name, variable);
    }
    struct value value;
    if (name->word->constant) {
        value = integer_value(name->word->constant->value);
    } else if (names_a_function(name->word)) {
        parser_fail(p, name, "%s needs its arguments in brackets", name->word->text);
    } else if (!builtin_constant(name->word->text, &value)) {
        parser_fail_unknown(p, name, "name", names_a_value);
    }
    return node_constant(p, name, value);
}
