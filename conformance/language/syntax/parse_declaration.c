/* Declarations of variables, and the definitions of fragments and C functions. */
#include "conformance/language/syntax/parser.h"

/* C++ writes `float k(2);`, which only its contents tell from a prototype. */
static bool starts_direct_value(struct parser *p)
{
    const struct token *first = p->now.at + 1;
    if (!p->is_program || !token_is(p->now.at, "(") || token_is_among(first, ") .") ||
        parser_starts_type(p, first)) {
        return false;
    }
    return first->kind != TOKEN_WORD || scope_find(p, first->word) || first->word->constant ||
           (p->now.function && first[1].kind != TOKEN_WORD);
}

static struct node *parse_initial_value(struct parser *p, const struct declarator *declarator)
{
    const struct type *type = declarator->type;
    if (starts_direct_value(p) || parser_accept(p, "=") || token_is(p->now.at, "{")) {
        return parse_lenient_value(p, type_is_compound(type) ? type : NULL);
    }
    if (type->cells == 0 && !declarator->length) {
        parser_fail(p, declarator->name, "%s needs a length or values",
                    declarator->name->word->text);
    }
    return node_new(p, NODE_NOTHING, declarator->name, NULL, NULL);
}

/*
 * A variable that is outside any case, or static, gets an initialiser of its own, which runs only
 * in the cases that use it. Returns the statement to run in place, or NULL.
 */
static struct node *parse_variable(struct parser *p, const struct specifiers *specifiers,
                                   const struct declarator *declarator)
{
    struct routine *owner = p->now.routine;
    const bool is_const = specifiers->is_const && declarator->type->kind != TYPE_POINTER;
    struct routine *initialiser = NULL;
    if (!owner || (specifiers->is_static && !specifiers->is_const && p->now.function)) {
        initialiser = p->now.routine = parser_alloc(p, sizeof *initialiser);
        initialiser->is_initialiser = true;
    }
    struct node *initial = parse_initial_value(p, declarator);
    p->now.routine = owner;
    struct node *node = node_new(p, NODE_DECLARE, declarator->name, initial, declarator->length);
    struct variable *variable = scope_declare(p, declarator->name, declarator->type);
    node->variable = variable;
    variable->is_const = is_const;
    node_inherit_variation(node);
    variable->is_known = is_const && !node->varies && parser_fold(p, node, &variable->value);
    if (initialiser) {
        initialiser->body = node;
        variable->initialiser = initialiser;
    }
    return initialiser || variable->is_known ? NULL : node;
}

struct node *parse_unknown_variable(struct parser *p, const struct token *name,
                                    const struct type *type)
{
    /* What is stored in a variable of an unknown type is not known either. */
    const double unknown = unknown_from(name->location.line, type == &type_any);
    struct node *initial = node_constant(p, name, real_value(unknown));
    struct node *node = node_new(p, NODE_DECLARE, name, initial, NULL);
    node->variable = scope_declare(p, name, type);
    node->variable->is_extern = true;
    return node;
}

struct node *parse_declaration(struct parser *p)
{
    struct node *block = node_new(p, NODE_BLOCK, p->now.at, NULL, NULL);
    const struct specifiers specifiers = parse_specifiers(p);
    if (parser_accept(p, ";")) {
        return block;
    }
    struct node **link = &block->child;
    do {
        const struct declarator declarator = parse_declarator(p, specifiers.type);
        if (!declarator.name) {
            parser_fail_expected(p, "a name to declare");
        }
        if (specifiers.is_typedef) {
            declarator.name->word->local.type = declarator.type;
        } else if (token_is(p->now.at, "(") && !type_is_compound(declarator.type) &&
                   !starts_direct_value(p)) {
            p->now.at = token_after(p->now.at); /* a prototype */
        } else if (specifiers.is_extern && !token_is(p->now.at, "=")) {
            if (p->now.routine && !scope_find(p, declarator.name->word)) {
                *link = parse_unknown_variable(p, declarator.name,
                                               type_is_compound(declarator.type) ? &type_any
                                                                                 : declarator.type);
                link = &(*link)->next;
            }
        } else if ((*link = parse_variable(p, &specifiers, &declarator))) {
            link = &(*link)->next;
        }
    } while (parser_accept(p, ","));
    parser_expect(p, ";");
    return block->child && !block->child->next ? block->child : block;
}

/* A program's parameter of a type such as HWND, or one without a name. NULL for any other. */
static struct variable *parse_foreign_parameter(struct parser *p)
{
    const struct token *name = p->now.at;
    const struct token *end = name;
    bool foreign = false;
    for (; !token_is_among(end, ", )"); end = token_after(end)) {
        if (token_is(end, "&")) {
            return NULL;
        }
        if (end->kind == TOKEN_WORD) {
            foreign |= end != name && !parser_starts_type(p, name);
            name = end;
        }
        foreign |= token_is(end, "[") && token_is(end - 2, "*");
    }
    if (name->kind != TOKEN_WORD || !(foreign || parser_starts_type(p, name))) {
        return NULL;
    }
    p->now.at = end;
    if (name->word->local.type) {
        struct variable *unnamed = parser_alloc(p, sizeof *unnamed);
        unnamed->type = &type_any;
        return unnamed;
    }
    struct variable *variable = scope_declare(p, name, &type_any);
    variable->is_extern = true;
    return variable;
}

static struct variable *parse_parameter(struct parser *p)
{
    struct variable *foreign = p->is_program ? parse_foreign_parameter(p) : NULL;
    if (foreign) {
        return foreign;
    }
    const bool untyped = !parser_starts_type(p, p->now.at) && token_is_among(p->now.at + 1, ", )");
    const struct declarator declarator =
        parse_declarator(p, untyped ? &type_any : parse_specifiers(p).type);
    const struct type *type = declarator.type;
    if (type->kind == TYPE_ARRAY) {
        type = parser_pointer_to(p, type->element);
    }
    if (!declarator.name) {
        parser_fail_expected(p, "the name of a parameter");
    }
    return scope_declare(p, declarator.name, type);
}

static void parse_parameters(struct parser *p, struct function *function)
{
    parser_expect(p, "(");
    function->parameter_count = 0;
    if (token_is_among(p->now.at, "void GLvoid VOID") && token_is(p->now.at + 1, ")")) {
        p->now.at++;
    }
    while (!parser_accept(p, ")")) {
        if (function->parameter_count == FUNCTION_MAX_PARAMETERS) {
            parser_fail(p, p->now.at, "a fragment has at most %d parameters",
                        FUNCTION_MAX_PARAMETERS);
        }
        if (function->parameter_count) {
            parser_expect(p, ",");
        }
        struct variable *parameter = parse_parameter(p);
        function->parameters[function->parameter_count++] = parameter;
    }
}

/* NULL for a type that is not known, such as a reference. */
static const struct type *find_result(struct parser *p, const struct token *name)
{
    const struct token *last = name - 1;
    while (token_is(last, "::") ||
           dialect_matches(last->kind == TOKEN_WORD ? last->word->text : "", "*API* CALLBACK")) {
        last -= token_is(last, "::") ? 2 : 1;
    }
    if (token_is(last, "unsigned") || token_is(last - 1, "unsigned")) {
        return token_is_among(last, "char short")
                   ? type_of_number(token_is(last, "char") ? VALUE_UBYTE : VALUE_USHORT)
                   : type_of_number(VALUE_UINT);
    }
    if (token_is_among(last, "* fragment")) {
        return &type_any;
    }
    if (last->kind == TOKEN_WORD && !token_is(last, "static")) {
        return parser_starts_type(p, last) && !token_is(last, "auto") ? last->word->local.type
                                                                      : NULL;
    }
    return token_is_among(last, "& && >") ? NULL : type_of_number(VALUE_INT);
}

void parse_function(struct parser *p, const struct token *use, struct function *function)
{
    if (function->state == FUNCTION_PARSED) {
        return;
    }
    if (function->state == FUNCTION_PARSING) {
        parser_fail(p, use, "%s calls itself, and fragments cannot", use->word->text);
    }
    if (function->is_overloaded) {
        parser_fail(p, use, "%s is defined more than once", use->word->text);
    }
    if (p->is_program) { /* by now, any typedef of the result has been read */
        function->result = find_result(p, function->name);
    }
    const struct context caller = p->now;
    p->now = (struct context){.at = function->name + 1,
                              .routine = &function->routine,
                              .function = function,
                              .depth = caller.depth};
    const struct variable *opened = scope_open(p);
    parse_parameters(p, function);
    function->state = FUNCTION_PARSING;
    function->routine.body = parse_block(p);
    scope_close(p, opened);
    p->now = caller;
    function->state = FUNCTION_PARSED;
}
