/* Building and copying expressions. */
#include "conformance/diagnose/model/expression.h"

const struct operation_info operation_infos[OP_COUNT] = {
    [OP_NUMBER] = {"", 0, 9},     [OP_VARIABLE] = {"", 0, 9},     [OP_SWIZZLE] = {".", 1, 9},
    [OP_VECTOR3] = {"", 3, 9},    [OP_VECTOR4] = {"", 4, 9},      [OP_SELECT] = {"?", 3, 1},
    [OP_NEGATE] = {"-", 1, 8},    [OP_NOT] = {"!", 1, 8},         [OP_ADD] = {"+", 2, 6},
    [OP_SUBTRACT] = {"-", 2, 6},  [OP_MULTIPLY] = {"*", 2, 7},    [OP_DIVIDE] = {"/", 2, 7},
    [OP_LESS] = {"<", 2, 5},      [OP_AT_MOST] = {"<=", 2, 5},    [OP_GREATER] = {">", 2, 5},
    [OP_AT_LEAST] = {">=", 2, 5}, [OP_EQUAL] = {"==", 2, 4},      [OP_UNEQUAL] = {"!=", 2, 4},
    [OP_AND] = {"&&", 2, 3},      [OP_OR] = {"||", 2, 2},         [OP_MIN] = {"min", 2, 9},
    [OP_MAX] = {"max", 2, 9},     [OP_POW] = {"pow", 2, 9},       [OP_DOT] = {"dot", 2, 9},
    [OP_DOT4] = {"dot4", 2, 9},   [OP_EITHER] = {"either", 2, 9}, [OP_LENGTH] = {"length", 1, 9},
    [OP_ABS] = {"abs", 1, 9},     [OP_FLOOR] = {"floor", 1, 9},   [OP_SQRT] = {"sqrt", 1, 9},
    [OP_COS] = {"cos", 1, 9},     [OP_ACOS] = {"acos", 1, 9},
};

const char *relative_light_name(int light)
{
    static const char *const names[] = {"next", "previous", "paired", "face"};
    return names[NEXT_LIGHT - light];
}

void expression_clear(struct formula_tree *expression)
{
    expression->count = 0;
    expression->overflowed = false;
}

static int width_of(const struct formula_tree *expression, const struct node *node)
{
    switch (node->operation) {
    case OP_VARIABLE:
        return variable_width(node->variable);
    case OP_SWIZZLE:
        return node->width;
    case OP_VECTOR3:
    case OP_VECTOR4:
        return operation_infos[node->operation].arity;
    case OP_DOT:
    case OP_DOT4:
    case OP_LENGTH:
        return 1;
    default:
        break;
    }
    int width = 1;
    for (int i = 0; i < operation_infos[node->operation].arity; i++) {
        const int own = expression->nodes[node->operands[i]].width;
        width = own > width ? own : width;
    }
    return width;
}

int expression_add(struct formula_tree *expression, struct node node)
{
    if (expression->count == EXPRESSION_SIZE) {
        expression->overflowed = true;
        return 0;
    }
    node.width = (uint8_t)width_of(expression, &node);
    expression->nodes[expression->count] = node;
    return expression->count++;
}

int expression_number(struct formula_tree *expression, double value)
{
    return expression_add(expression, (struct node){.operation = OP_NUMBER, .value = value});
}

int expression_variable(struct formula_tree *expression, enum variable variable)
{
    return expression_add(
        expression,
        (struct node){.operation = OP_VARIABLE, .variable = (uint8_t)variable, .light = OWN_LIGHT});
}

int expression_lane(struct formula_tree *expression, int operand, int lane)
{
    const uint8_t own = (uint8_t)lane;
    return expression_add(expression, (struct node){.operation = OP_SWIZZLE,
                                                    .width = 1,
                                                    .operands = {(uint8_t)operand},
                                                    .lanes = {own, own, own, own}});
}

int expression_unary(struct formula_tree *expression, enum operation operation, int operand)
{
    return expression_binary(expression, operation, operand, 0);
}

int expression_binary(struct formula_tree *expression, enum operation operation, int left,
                      int right)
{
    return expression_add(expression, (struct node){.operation = (uint8_t)operation,
                                                    .operands = {(uint8_t)left, (uint8_t)right}});
}

int expression_select(struct formula_tree *expression, int condition, int then, int otherwise)
{
    return expression_add(expression, (struct node){.operation = OP_SELECT,
                                                    .operands = {(uint8_t)condition, (uint8_t)then,
                                                                 (uint8_t)otherwise}});
}

int expression_graft(struct formula_tree *to, const struct formula_tree *from, int root,
                     int replaced, int replacement)
{
    if (root == replaced) {
        return expression_graft(to, from, replacement, -1, -1);
    }
    struct node node = from->nodes[root];
    for (int i = 0; i < operation_infos[node.operation].arity; i++) {
        node.operands[i] =
            (uint8_t)expression_graft(to, from, node.operands[i], replaced, replacement);
    }
    return expression_add(to, node);
}

int expression_copy(struct formula_tree *to, const struct formula_tree *from, int root)
{
    return expression_graft(to, from, root, -1, -1);
}

static int copy_dot(struct formula_tree *to, const struct formula_tree *from, int left, int right,
                    int lanes)
{
    int sum = 0;
    for (int lane = 0; lane < lanes; lane++) {
        const int a = expression_copy_lane(to, from, left, lane);
        const int b = expression_copy_lane(to, from, right, lane);
        const int product = expression_binary(to, OP_MULTIPLY, a, b);
        sum = lane ? expression_binary(to, OP_ADD, sum, product) : product;
    }
    return sum;
}

int expression_copy_lane(struct formula_tree *to, const struct formula_tree *from, int root,
                         int lane)
{
    struct node node = from->nodes[root];
    const uint8_t *operands = from->nodes[root].operands;
    switch (node.operation) {
    case OP_VARIABLE:
        return node.width == 1 ? expression_add(to, node)
                               : expression_lane(to, expression_add(to, node), lane);
    case OP_SWIZZLE:
        return expression_copy_lane(to, from, operands[0], node.lanes[lane]);
    case OP_VECTOR3:
    case OP_VECTOR4:
        return expression_copy_lane(to, from, operands[lane < node.width ? lane : 0], 0);
    case OP_DOT:
    case OP_DOT4:
        return copy_dot(to, from, operands[0], operands[1], node.operation == OP_DOT ? 3 : 4);
    case OP_LENGTH:
        return expression_unary(to, OP_SQRT, copy_dot(to, from, operands[0], operands[0], 3));
    default:
        for (int i = 0; i < operation_infos[node.operation].arity; i++) {
            node.operands[i] = (uint8_t)expression_copy_lane(to, from, operands[i], lane);
        }
        return expression_add(to, node);
    }
}

bool expression_reads(const struct formula_tree *expression, enum variable variable)
{
    for (int i = 0; i < expression->count; i++) {
        const struct node *node = &expression->nodes[i];
        if (node->operation == OP_VARIABLE && node->variable == variable) {
            return true;
        }
    }
    return false;
}
