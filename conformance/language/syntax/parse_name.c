/* What a name in an expression stands for: a variable, a constant, or some kind of call. */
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
        const struct type *type = function ? function->parameters[i]->type : NULL;
        *link = type ? parse_lenient_value(p, type->kind == TYPE_STRUCTURE ? type : NULL)
                     : parse_value(p, NULL);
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
static struct node *parse_output(struct parser *p)
{
    const struct token *start = p->now.at;
    skip_argument(p);
    return parse_effects(p, start, p->now.at, true);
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
            output = parse_output(p);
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

bool parser_is_misspelt_call(struct parser *p, struct word *word)
{
    int leading = 0;
    if (word->local.function || !dialect_is_reserved(word->text) ||
        words_find_call(p->words, word, &leading) || words_is_irrelevant(p->words, word)) {
        return false;
    }
    p->scanned += p->words->slot_count;
    return dialect_classify(word->text) == FOREIGN_UNKNOWN &&
           words_suggest(p->words, word->text, names_a_function);
}

static _Noreturn void fail_call(struct parser *p, const struct token *name, enum foreign kind)
{
    const char *text = name->word->text;
    if (p->is_program) {
        p->fatal = parser_is_misspelt_call(p, name->word);
        p->explained = true;
        notes_count(&p->notes->unknown, name->word);
    }
    if (kind == FOREIGN_UNSUPPORTED) {
        parser_fail(p, name, "%s may bear on lighting, and is not supported", text);
    }
    parser_fail_unknown(p, name, "call", names_a_function);
}

static struct node *parse_foreign_call(struct parser *p, const struct token *name)
{
    const struct token *open = p->now.at;
    const char *text = name->word->text;
    const enum foreign kind = dialect_classify(text);
    if (kind == FOREIGN_NAMES) {
        check_count(p, name, strstr(text, "Lists") ? 1 : 2, "");
        return parse_arguments(p, NODE_NAMES, name, NULL);
    }
    const bool harmless = kind == FOREIGN_HARMLESS || words_is_irrelevant(p->words, name->word);
    if (!harmless && !(p->is_program && (kind == FOREIGN_UNSUPPORTED || name->word->call))) {
        fail_call(p, name, kind);
    }
    notes_count(harmless ? &p->notes->irrelevant : &p->notes->unknown, name->word);
    p->foreign_calls++;
    p->now.at = token_after(open);
    struct node *effects = parse_effects(p, open, p->now.at, dialect_is_query(text));
    effects->location = name->location;
    return effects;
}

/* The tables hold every constant that lighting reads, so a program may switch any other. */
static bool switches_foreign_state(struct parser *p, const struct token *name)
{
    const struct token *state = name + 2;
    if (!p->is_program || !token_is_among(name, "glEnable glDisable") || name[1].span != 2 ||
        state->kind != TOKEN_WORD || names_a_value(state->word) ||
        strncmp(state->text, "GL_", 3) != 0) {
        return false;
    }
    p->scanned += p->words->slot_count;
    return !words_suggest(p->words, state->word->text, names_a_value);
}

/* Cameras and textures matter only to scenes; elsewhere their arguments are not even read. */
const struct word *parser_find_call(struct parser *p, const struct token *name, int *leading)
{
    const struct word *call = words_find_call(p->words, name->word, leading);
    const bool matters = call && (p->has_scenes || !words_is_irrelevant(p->words, name->word));
    return matters && !switches_foreign_state(p, name) ? call : NULL;
}

static struct node *parse_call(struct parser *p, const struct token *name, bool is_method)
{
    struct word *word = name->word;
    if (word->local.function && !(is_method && word->call)) {
        return parse_invocation(p, name);
    }
    int leading = 0;
    const struct word *call = parser_find_call(p, name, &leading);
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
