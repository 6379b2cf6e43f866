/* Arithmetic on the equation's variables, written as in GLSL; see docs/baselines.md. */
/* Every value has four lanes, and a scalar fills them all. */
#ifndef DIAGNOSE_MODEL_EXPRESSION_H
#define DIAGNOSE_MODEL_EXPRESSION_H

#include <stdint.h>

#include "conformance/diagnose/model/variable.h"
#include "conformance/util/error.h"

enum operation {
    OP_NUMBER,
    OP_VARIABLE,
    OP_SWIZZLE,
    OP_VECTOR3,
    OP_VECTOR4,
    OP_SELECT,
    OP_NEGATE,
    OP_NOT,
    /* Infix. */
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_LESS,
    OP_AT_MOST,
    OP_GREATER,
    OP_AT_LEAST,
    OP_EQUAL,
    OP_UNEQUAL,
    OP_AND,
    OP_OR,
    /* Functions. */
    OP_MIN,
    OP_MAX,
    OP_POW,
    OP_DOT,
    OP_DOT4,
    OP_EITHER, /* the specification allows both operands */
    OP_LENGTH,
    OP_ABS,
    OP_FLOOR,
    OP_SQRT,
    OP_COS, /* of degrees */
    OP_ACOS,
    OP_COUNT
};

struct operation_info {
    const char *text;
    int arity;
    int precedence; /* higher binds tighter */
};

extern const struct operation_info operation_infos[OP_COUNT];

enum { LANES = 4, EXPRESSION_SIZE = 96 };

/* Which light a parameter is read from, besides one of a fixed number from 0. */
enum {
    OWN_LIGHT = -1,
    NEXT_LIGHT = -2,
    PREVIOUS_LIGHT = -3,
    PAIRED_LIGHT = -4, /* its number with the lowest bit flipped */
    FACE_LIGHT = -5,   /* 0 for a front face, and 1 for a back face */
};

/* "next" for NEXT_LIGHT, and so on. */
const char *relative_light_name(int light);

struct node {
    uint8_t operation, width;
    uint8_t operands[LANES]; /* earlier nodes */
    uint8_t lanes[LANES];    /* of a swizzle */
    uint8_t variable;
    int8_t light;
    bool open;            /* to be fitted, from its value plus its spread times the target's */
    double value, spread; /* a number lies within its spread of the value */
};

/* Operands come before their node, and the root is last. Plain data; all zero is empty. */
struct formula_tree {
    int count;
    bool overflowed; /* a node did not fit, so the expression means nothing */
    struct node nodes[EXPRESSION_SIZE];
};

static inline int expression_root(const struct formula_tree *expression)
{
    return expression->count - 1;
}

void expression_clear(struct formula_tree *expression);

/* Each of these appends a node, and returns its index. */
int expression_add(struct formula_tree *expression, struct node node);
int expression_number(struct formula_tree *expression, double value);
int expression_variable(struct formula_tree *expression, enum variable variable);
int expression_lane(struct formula_tree *expression, int operand, int lane);
int expression_unary(struct formula_tree *expression, enum operation operation, int operand);
int expression_binary(struct formula_tree *expression, enum operation operation, int left,
                      int right);
int expression_select(struct formula_tree *expression, int condition, int then, int otherwise);

/* Appends the tree under `root` of another expression. */
int expression_copy(struct formula_tree *to, const struct formula_tree *from, int root);
/* The same, with the tree under `replacement` in place of the node `replaced`. */
int expression_graft(struct formula_tree *to, const struct formula_tree *from, int root,
                     int replaced, int replacement);
/* Appends one lane of the tree in scalars alone, with dot products and lengths written out. */
int expression_copy_lane(struct formula_tree *to, const struct formula_tree *from, int root,
                         int lane);

bool expression_reads(const struct formula_tree *expression, enum variable variable);

#endif
