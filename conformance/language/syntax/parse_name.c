/* What a name in an expression stands for: a variable, a constant, or some kind of call. */
#include <math.h>

#include "conformance/language/syntax/builtins.h"
#include "conformance/language/syntax/dialect.h"
#include "conformance/language/syntax/parser.h"

static bool names_a_value(const struct word *word)
{
    return word->constant || word->local.variable || word->local.macro;
}

static bool names_a_function(const struct word *word)
{
    return word->call || word->local.function || builtin_function(word->text);
}

int count_arguments(const struct token *open)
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
        const struct variable *parameter = function ? function->parameters[i] : NULL;
        if (!parameter) {
            *link = parse_value(p, NULL);
        } else if (parameter->is_extern) { /* its type is not known */
            *link = parse_unknown_value(p);
        } else {
            const struct type *type = parameter->type;
            *link = parse_lenient_value(p, type->kind == TYPE_STRUCTURE ? type : NULL);
        }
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
static struct node *parse_output(struct parser *p, const struct token *name)
{
    const struct token *start = p->now.at;
    skip_argument(p);
    struct node *forget = parse_passed_over(p, start, p->now.at, SCAN_WRITTEN);
    forget->message =
        parser_check(p, arena_printf(p->arena, "%s asks the driver", name->word->text));
    return forget;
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
    struct node *output = NULL;
    parser_expect(p, "(");
    for (int i = -leading; i < info->parameter_count; i++) {
        if (i < 0) {
            skip_argument(p);
        } else if (info->parameters[i].kind != PARAMETER_OUTPUT) {
            *link = parse_api_argument(p, &info->parameters[i]);
            link = &(*link)->next;
        } else if (output_given) {
            output = parse_output(p, name);
        } else {
            continue;
        }
        end_argument(p);
    }
    *link = output;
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

/* Only for a structure without padding. */
static struct node *parse_offset(struct parser *p, const struct token *name)
{
    parser_expect(p, "(");
    const struct type *type = parse_type_name(p);
    parser_expect(p, ",");
    const struct word *wanted = parser_expect_word(p, "the name of a member")->word;
    parser_expect(p, ")");
    for (const struct member *member = type->members; member; member = member->next) {
        if (member->name == wanted && (!type->mixed || type->bytes == 4 * type->cells)) {
            const uint32_t cell_bytes = type->bytes / type->cells;
            return node_constant(p, name, integer_value((double)member->offset * cell_bytes));
        }
    }
    parser_fail(p, name, "the offset of %s is not known", wanted->text);
}

/* NULL if the name is not that of a built-in function. */
static struct node *parse_builtin(struct parser *p, const struct token *name)
{
    const struct math_function *math = builtin_function(name->word->text);
    if (math) {
        check_count(p, name, math->binary ? 2 : 1, "");
        struct node *node = parse_arguments(p, NODE_MATH, name, NULL);
        node->math = math;
        if (p->language == SOURCE_C && token_is(name, "abs")) { /* C has it only for int */
            node->child = node_new(p, NODE_CAST, name, node->child, NULL);
            node->child->type = type_of_number(VALUE_INT);
            node_fold(p, node->child);
        }
        return node_fold(p, node);
    }
    if (token_is(name, "offsetof")) {
        return parse_offset(p, name);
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
    if (token_is_among(name, "memcpy memmove memset")) {
        check_count(p, name, 3, "");
        return parse_arguments(p, NODE_COPY, name, NULL);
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

enum foreign parser_classify(struct parser *p, struct word *function)
{
    const enum foreign kind = dialect_classify(function->text);
    const bool overruled = kind == FOREIGN_NAMES || (kind == FOREIGN_UNSUPPORTED && p->is_pasted);
    /* A call of the API comes here only if parser_find_call has seen that it does not matter. */
    const bool irrelevant = function->call || words_is_irrelevant(p->words, function);
    return irrelevant && !overruled ? FOREIGN_HARMLESS : kind;
}

static struct node *parse_foreign_call(struct parser *p, const struct token *name)
{
    const char *text = name->word->text;
    const enum foreign kind = parser_classify(p, name->word);
    if (kind == FOREIGN_NAMES) {
        check_count(p, name, strstr(text, "Lists") ? 1 : 2, "");
        return parse_arguments(p, NODE_NAMES, name, NULL);
    }
    if (kind == FOREIGN_UNSUPPORTED) {
        parser_fail(p, name, "%s may bear on lighting, and is not supported", text);
    }
    if (kind == FOREIGN_UNKNOWN) {
        parser_fail_unknown(p, name, "call", names_a_function);
    }
    notes_count(&p->notes->irrelevant, name->word);
    p->now.at = token_after(name + 1);
    if (p->is_program && dialect_has(text, TRAIT_EXITS)) {
        return node_new(p, NODE_EXIT, name, NULL, NULL);
    }
    struct node *forget = parse_passed_over(p, name, p->now.at, 0);
    forget->message = parser_check(p, arena_printf(p->arena, "%s is not run", text));
    if (dialect_has(text, TRAIT_SUCCEEDS)) {
        forget->operation = FORGET_SUCCEEDS;
    } else if (p->is_pasted && dialect_has(text, TRAIT_MAKES_CONTEXT)) {
        forget->operation = FORGET_MAKES_CONTEXT;
    }
    return forget;
}

static bool switches_harmless_state(const struct parser *p, const struct token *name)
{
    const struct token *state = name + 2;
    return p->is_program && token_is_among(name, "glEnable glDisable") && name[1].span == 2 &&
           state->kind == TOKEN_WORD && !names_a_value(state->word) &&
           dialect_has(state->word->text, TRAIT_HARMLESS_STATE);
}

/* Textures matter only to scenes, and cameras to little more; elsewhere they are not even read. */
const struct word *parser_find_call(struct parser *p, const struct token *name, int *leading)
{
    const struct word *call = words_find_call(p->words, name->word, leading);
    const bool matters = call && (p->has_scenes || !words_is_irrelevant(p->words, name->word) ||
                                  (p->has_projection && dialect_has(call->text, TRAIT_PROJECTS)));
    return matters && !switches_harmless_state(p, name) ? call : NULL;
}

static struct node *parse_plain_call(struct parser *p)
{
    const struct token *name = p->now.at++;
    return parse_api_call(p, name, name->word, 0);
}

/* Few colours hang on a projection, so one that cannot be known is passed on as that: NaN. */
static struct node *parse_projection(struct parser *p, const struct token *name)
{
    struct node *unknown = node_new(p, NODE_CALL, name, NULL, NULL);
    unknown->call = name->word->call;
    for (int i = 0; i < unknown->call->parameter_count; i++) {
        struct node *argument = node_constant(p, name, real_value(NAN));
        argument->next = unknown->child;
        unknown->child = argument;
    }
    routine_use_api(p, name, name->word->api);
    p->now.at = name;
    return parse_or_else(p, parse_plain_call, token_after(name + 1), unknown);
}

static struct node *parse_call(struct parser *p, const struct token *name, bool is_method)
{
    struct word *word = name->word;
    const struct function *function = word->local.function;
    if (function && !(is_method && word->call)) {
        const bool on_object = is_method && !token_is(name - 1, "::");
        if (p->is_program && on_object && !token_is(function->name - 1, "::")) {
            parser_fail(p, name, "the method %s is not followed", word->text);
        }
        return parse_invocation(p, name);
    }
    if (word->local.is_method) {
        parser_fail(p, name, "the method %s is not followed", word->text);
    }
    int leading = 0;
    const struct word *call = parser_find_call(p, name, &leading);
    if (call && p->is_pasted && dialect_has(word->text, TRAIT_PROJECTS)) {
        return parse_projection(p, name);
    }
    if (call) {
        return parse_api_call(p, name, call, leading);
    }
    struct node *builtin = parse_builtin(p, name);
    return builtin ? builtin : parse_foreign_call(p, name);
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
