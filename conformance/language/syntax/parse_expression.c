/* Parses C's expressions. */
#include <math.h>

#include "conformance/language/syntax/parser.h"

struct binary_operator {
    const char *text;
    enum operation operation;
    int precedence;
};

static const struct binary_operator binary_operators[] = {
    {"*", OPERATION_MULTIPLY, 10},      {"/", OPERATION_DIVIDE, 10},
    {"%", OPERATION_REMAINDER, 10},     {"+", OPERATION_ADD, 9},
    {"-", OPERATION_SUBTRACT, 9},       {"<<", OPERATION_SHIFT_LEFT, 8},
    {">>", OPERATION_SHIFT_RIGHT, 8},   {"<", OPERATION_LESS, 7},
    {"<=", OPERATION_LESS_EQUAL, 7},    {">", OPERATION_GREATER, 7},
    {">=", OPERATION_GREATER_EQUAL, 7}, {"==", OPERATION_EQUAL, 6},
    {"!=", OPERATION_NOT_EQUAL, 6},     {"&", OPERATION_BIT_AND, 5},
    {"^", OPERATION_BIT_XOR, 4},        {"|", OPERATION_BIT_OR, 3},
    {"&&", OPERATION_AND, 2},           {"||", OPERATION_OR, 1},
};

static struct node *parse_unary(struct parser *p);
static struct node *parse_assignment(struct parser *p);

static const struct binary_operator *find_operator(struct token token)
{
    if (token.kind != TOKEN_SYMBOL || strchr(",);}", token.text[0])) {
        return NULL;
    }
    for (size_t i = 0; i < COUNT_OF(binary_operators); i++) {
        if (token_is(&token, binary_operators[i].text)) {
            return &binary_operators[i];
        }
    }
    return NULL;
}

static struct node *integer(struct parser *p, const struct token *at, double number)
{
    return node_constant(p, at, integer_value(number));
}

/* The declared type of a variable, a part of one, a cast or a function's result, or NULL. */
static const struct type *declared_type(const struct node *node, int depth)
{
    if (node->kind == NODE_INDEX || node->kind == NODE_MEMBER || node->kind == NODE_NEGATE) {
        const struct type *whole =
            depth < LIMIT_NESTING ? declared_type(node->child, depth + 1) : NULL;
        whole = whole && whole->element ? whole->element : whole;
        const struct member *member = whole && node->kind == NODE_MEMBER ? whole->members : NULL;
        while (member && member->name != node->member) {
            member = member->next;
        }
        return member ? member->type : whole;
    }
    if (node->kind == NODE_MATH && !node->math->keeps_integers) {
        return type_of_number(VALUE_DOUBLE);
    }
    return node->kind == NODE_VARIABLE ? node->variable->type
           : node->kind == NODE_CAST   ? node->type
           : node->kind == NODE_INVOKE ? node->function->result
                                       : NULL;
}

/* C's usual arithmetic conversions, as far as they change a result. */
static void convert_operands(struct node *node, const struct node *first)
{
    for (const struct node *operand = first; operand; operand = operand->next) {
        const struct type *type = declared_type(operand, 0);
        const bool is_number = type && type->kind == TYPE_NUMBER;
        node->real |= node_is_real(operand) || (is_number && !value_type_is_integer(type->number));
        node->is_unsigned |= (operand->is_unsigned && operand->operation < OPERATION_LESS) ||
                             (is_number && type->number == VALUE_UINT);
    }
}

static struct node *binary(struct parser *p, const struct token *at, enum operation operation,
                           struct node *left, struct node *right)
{
    struct node *node = node_new(p, NODE_BINARY, at, left, right);
    node->operation = (uint8_t)operation;
    if (p->is_program && operation <= OPERATION_NOT_EQUAL) {
        convert_operands(node, left);
        node->real &= operation < OPERATION_LESS;
    }
    return node_fold(p, node);
}

static struct node *assignment(struct parser *p, enum node_kind kind, const struct token *at,
                               struct node *place, struct node *value)
{
    if (place->kind == NODE_VARIABLE && place->variable->is_const) {
        parser_fail(p, at, "%s is constant, and cannot be changed", place->variable->name->text);
    }
    if (place->kind != NODE_VARIABLE && place->kind != NODE_INDEX && place->kind != NODE_MEMBER) {
        parser_fail(p, at, "'%.*s' needs a variable to change", at->length, at->text);
    }
    struct node *node = node_new(p, kind, at, place, value);
    struct token arithmetic = *at;
    arithmetic.length--; /* += and ++ both become + */
    const struct binary_operator *found = find_operator(arithmetic);
    node->operation = (uint8_t)(found ? found->operation : OPERATION_NONE);
    return node;
}

static struct node *parse_element(struct parser *p)
{
    const struct token *at = p->now.at;
    if (!parser_accept(p, ".")) {
        return token_is(at, "{") ? parse_braces(p, NULL) : parse_value(p, NULL);
    }
    const struct token *name = parser_expect_word(p, "the name of a member");
    parser_expect(p, "=");
    struct node *value = token_is(p->now.at, "{") ? parse_braces(p, NULL) : parse_value(p, NULL);
    struct node *node = node_new(p, NODE_DESIGNATED, name, value, NULL);
    node->member = name->word;
    node_inherit_variation(node);
    return node;
}

struct node *parse_braces(struct parser *p, const struct type *type)
{
    struct node *list = node_new(p, NODE_LIST, p->now.at, NULL, NULL);
    list->type = type;
    parser_expect(p, "{");
    for (struct node **link = &list->child; !parser_accept(p, "}"); link = &(*link)->next) {
        *link = parse_element(p);
        if (!parser_accept(p, ",") && !token_is(p->now.at, "}")) {
            parser_fail_expected(p, "',' or '}'");
        }
    }
    node_inherit_variation(list);
    return list;
}

static struct node *parse_primary(struct parser *p)
{
    const struct token *at = p->now.at;
    if (token_is_number(at)) {
        p->now.at++;
        const bool is_integer = at->kind == TOKEN_INTEGER;
        if (p->is_program && is_integer && at->number > UINT32_MAX) {
            parser_fail(p, at, "this number does not fit in 32 bits");
        }
        return node_constant(p, at,
                             is_integer ? integer_value(at->number) : real_value(at->number));
    }
    if (at->kind == TOKEN_WORD) {
        return parse_name(p);
    }
    if (token_is(at, "{")) {
        return parse_braces(p, p->now.expected);
    }
    if (!parser_accept(p, "(")) {
        parser_fail_expected(p, "a value");
    }
    struct node *node = parse_expression(p);
    parser_expect(p, ")");
    return node;
}

static struct node *parse_postfix(struct parser *p, struct node *node)
{
    for (;;) {
        const struct token *at = p->now.at;
        if (parser_accept(p, "[")) {
            node = node_new(p, NODE_INDEX, at, node, parse_expression(p));
            node_inherit_variation(node);
            parser_expect(p, "]");
        } else if (parser_accept(p, ".") || parser_accept(p, "->")) {
            const struct token *name = parser_expect_word(p, "the name of a member");
            node = node_new(p, NODE_MEMBER, name, node, NULL);
            node->member = name->word;
            node_inherit_variation(node);
        } else if (parser_accept(p, "++") || parser_accept(p, "--")) {
            node = assignment(p, NODE_POSTFIX, at, node, integer(p, at, 1));
        } else {
            return node;
        }
    }
}

static bool starts_cast(struct parser *p)
{
    const struct token *at = p->now.at;
    return token_is(at, "(") && parser_starts_type(p, at + 1) && !token_is(at + 2, "(");
}

static const struct type *parse_bracketed_type(struct parser *p)
{
    parser_expect(p, "(");
    const struct type *type = parse_type_name(p);
    parser_expect(p, ")");
    return type;
}

static struct node *parse_cast(struct parser *p)
{
    const struct token *at = p->now.at;
    const struct type *type = parse_bracketed_type(p);
    if (token_is(p->now.at, "{") && type_is_compound(type)) {
        return parse_postfix(p, parse_braces(p, type));
    }
    struct node *node = node_new(p, NODE_CAST, at, parse_unary(p), NULL);
    node->type = type;
    return type->kind == TYPE_NUMBER ? node_fold(p, node) : node;
}

static struct node *parse_size(struct parser *p, const struct token *at)
{
    if (starts_cast(p)) {
        const struct type *type = parse_bracketed_type(p);
        return integer(p, at,
                       p->is_program && type == &type_long ? (uint32_t)sizeof(long) : type->bytes);
    }
    struct node *operand = parse_unary(p);
    if (p->is_program && operand->kind == NODE_VARIABLE &&
        operand->variable->type->kind == TYPE_POINTER) {
        return integer(p, at, operand->variable->type->bytes);
    }
    return node_fold(p, node_new(p, NODE_SIZE, at, operand, NULL));
}

static struct node *parse_prefixed(struct parser *p)
{
    const struct token *at = p->now.at++;
    if (token_is(at, "sizeof")) {
        return parse_size(p, at);
    }
    struct node *operand = parse_unary(p);
    if (at->length == 2) {
        return assignment(p, NODE_ASSIGN, at, operand, integer(p, at, 1));
    }
    switch (at->text[0]) {
    case '-':
        return node_fold(p, node_new(p, NODE_NEGATE, at, operand, NULL));
    case '!':
        return binary(p, at, OPERATION_EQUAL, operand, integer(p, at, 0));
    case '~':
        return binary(p, at, OPERATION_BIT_XOR, operand, integer(p, at, -1));
    case '*':
        return node_new(p, NODE_INDEX, at, operand, integer(p, at, 0));
    case '&':
        return node_new(p, NODE_ADDRESS, at, operand, NULL);
    default:
        return operand;
    }
}

static struct node *parse_unary(struct parser *p)
{
    parser_enter(p);
    struct node *node = NULL;
    if (token_is_among(p->now.at, "- + ! ~ * & ++ -- sizeof")) {
        node = parse_prefixed(p);
    } else {
        node = starts_cast(p) ? parse_cast(p) : parse_postfix(p, parse_primary(p));
    }
    parser_leave(p);
    return node;
}

static struct node *parse_binary(struct parser *p, int lowest_precedence)
{
    struct node *left = parse_unary(p);
    for (;;) {
        const struct binary_operator *found = find_operator(*p->now.at);
        if (!found || found->precedence < lowest_precedence) {
            return left;
        }
        const struct token *at = p->now.at++;
        left = binary(p, at, found->operation, left, parse_binary(p, found->precedence + 1));
    }
}

bool node_is_real(const struct node *node)
{
    if (node->kind == NODE_VARIABLE) {
        const struct type *type = node->variable->type;
        return type->kind == TYPE_NUMBER && !value_type_is_integer(type->number);
    }
    return node->real ||
           (node->kind == NODE_CONSTANT && !node->constant->cells && !node->constant->integer);
}

static struct node *parse_conditional(struct parser *p, struct node *condition)
{
    const struct token *at = p->now.at++;
    struct node *then = parse_expression(p);
    parser_expect(p, ":");
    then->next = parse_assignment(p);
    struct node *node = node_new(p, NODE_CONDITIONAL, at, condition, then);
    node->real = node_is_real(then) || node_is_real(then->next);
    if (p->is_program) {
        convert_operands(node, then);
    }
    node_inherit_variation(node);
    return node;
}

static struct node *parse_assignment(struct parser *p)
{
    parser_enter(p);
    struct node *node = parse_binary(p, 1);
    const struct token *at = p->now.at;
    if (token_is(at, "?")) {
        node = parse_conditional(p, node);
    } else if (token_is_among(at, "= += -= *= /= %= &= |= ^= <<= >>=")) {
        p->now.at++;
        const struct type *type = node->kind == NODE_VARIABLE ? node->variable->type : NULL;
        const bool shaped = type && type_is_compound(type);
        node = assignment(p, NODE_ASSIGN, at, node, parse_value(p, shaped ? type : NULL));
    }
    parser_leave(p);
    return node;
}

struct node *parse_value(struct parser *p, const struct type *expected)
{
    const struct type *outer = p->now.expected;
    p->now.expected = expected;
    struct node *node = parse_assignment(p);
    p->now.expected = outer;
    return node;
}

struct node *parse_expression(struct parser *p)
{
    struct node *node = parse_assignment(p);
    while (parser_accept(p, ",")) {
        const struct token *at = p->now.at - 1;
        node = binary(p, at, OPERATION_COMMA, node, parse_assignment(p));
    }
    return node;
}

bool node_is_known_number(struct parser *p, const struct node *node, double *number)
{
    struct value value = {0};
    const bool known =
        !node->varies && p->folder->fold(p->folder, node, &value, p->error) && !value.cells;
    *number = value.number;
    return known;
}

uint32_t parse_count(struct parser *p, const char *what, uint32_t lowest, uint32_t highest)
{
    const struct token *at = p->now.at;
    double number = 0;
    if (!node_is_known_number(p, parse_value(p, NULL), &number)) {
        parser_fail(p, at, "%s must be a constant", what);
    }
    if (!(number >= lowest && number <= highest) || number != trunc(number)) {
        parser_fail(p, at, "%s is a whole number from %u to %u, not %.10g", what, lowest, highest,
                    number);
    }
    return (uint32_t)number;
}
