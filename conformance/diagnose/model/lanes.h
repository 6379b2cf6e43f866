/* The operations of formulas, on two lanes at a time. */
/* Values are also stored two lanes at a time: a processor stalls on a wide load of narrow stores.
 */
#ifndef DIAGNOSE_MODEL_LANES_H
#define DIAGNOSE_MODEL_LANES_H

#include "conformance/diagnose/model/expression.h"
#include "ref/real.h"

typedef double lane_pair __attribute__((vector_size(16), aligned(8), may_alias));
typedef int64_t lane_mask __attribute__((vector_size(16)));

static inline void lanes_set(double out[LANES], double x, double y, double z, double w)
{
    *(lane_pair *)out = (lane_pair){x, y};
    *(lane_pair *)(out + 2) = (lane_pair){z, w};
}

static inline void lanes_fill(double out[LANES], double value)
{
    lanes_set(out, value, value, value, value);
}

static inline void lanes_copy(double out[LANES], const double from[LANES])
{
    *(lane_pair *)out = *(const lane_pair *)from;
    *(lane_pair *)(out + 2) = *(const lane_pair *)(from + 2);
}

static inline lane_pair pair_select(lane_mask mask, lane_pair then, lane_pair otherwise)
{
    return (lane_pair)((mask & (lane_mask)then) | (~mask & (lane_mask)otherwise));
}

static inline lane_pair pair_abs(lane_pair a)
{
    return (lane_pair)((lane_mask)a & INT64_MAX);
}

static inline lane_pair pair_of_truth(lane_mask mask)
{
    return (lane_pair)(mask & (lane_mask)(lane_pair){1, 1});
}

static inline double apply_costly(enum operation operation, double a, double b)
{
    switch (operation) {
    case OP_POW:
        return b == 1 || isnan(a) ? a : b == 0 ? 1 : pow(a, b);
    case OP_FLOOR:
        return floor(a);
    case OP_SQRT:
        return sqrt(a);
    case OP_COS:
        return a == 180 ? -1 : cosine_of_degrees(a);
    default:
        return acos(greater(lesser(a, 1), -1)) / RADIANS_PER_DEGREE;
    }
}

/* Where a node's operands are: in the table, or else in the registers. */
struct operands {
    const double *const *by_node;
    const double *registers;
};

static inline const double *operand_of(const struct node *node, struct operands operands, int index)
{
    const size_t place = node->operands[index];
    return operands.by_node ? operands.by_node[place] : operands.registers + place * LANES;
}

#define PAIR(lanes) (((const lane_pair *)(lanes))[half])
#define EACH_PAIR(result)                                                                          \
    _Pragma("GCC unroll 2") for (int half = 0; half < 2; half++)                                   \
    {                                                                                              \
        ((lane_pair *)out)[half] = (result);                                                       \
    }                                                                                              \
    return true
#define WHERE(condition) ((lane_mask)(condition))

/* Sets `out`, unless the node is an `either`. It is no number, and OP_VARIABLE copies its operand.
 */
__attribute__((always_inline)) static inline bool
lanes_apply(const struct node *node, struct operands operands, double *restrict out)
{
    const double *a = operand_of(node, operands, 0), *b = operand_of(node, operands, 1);
    const uint8_t *lanes = node->lanes;
    switch (node->operation) {
    case OP_SWIZZLE:
        lanes_set(out, a[lanes[0]], a[lanes[1]], a[lanes[2]], a[lanes[3]]);
        return true;
    case OP_VECTOR3:
        lanes_set(out, a[0], b[0], operand_of(node, operands, 2)[0], 0);
        return true;
    case OP_VECTOR4:
        lanes_set(out, a[0], b[0], operand_of(node, operands, 2)[0],
                  operand_of(node, operands, 3)[0]);
        return true;
    case OP_SELECT:
        EACH_PAIR(pair_select(WHERE(PAIR(a) != 0), PAIR(b), PAIR(operand_of(node, operands, 2))));
    case OP_NEGATE:
        EACH_PAIR(-PAIR(a));
    case OP_NOT:
        EACH_PAIR(pair_of_truth(WHERE(PAIR(a) == 0)));
    case OP_ADD:
        EACH_PAIR(PAIR(a) + PAIR(b));
    case OP_SUBTRACT:
        EACH_PAIR(PAIR(a) - PAIR(b));
    case OP_MULTIPLY:
        EACH_PAIR(PAIR(a) * PAIR(b));
    case OP_DIVIDE:
        EACH_PAIR(PAIR(a) / PAIR(b));
    case OP_LESS:
        EACH_PAIR(pair_of_truth(WHERE(PAIR(a) < PAIR(b))));
    case OP_AT_MOST:
        EACH_PAIR(pair_of_truth(WHERE(PAIR(a) <= PAIR(b))));
    case OP_GREATER:
        EACH_PAIR(pair_of_truth(WHERE(PAIR(a) > PAIR(b))));
    case OP_AT_LEAST:
        EACH_PAIR(pair_of_truth(WHERE(PAIR(a) >= PAIR(b))));
    case OP_EQUAL:
        EACH_PAIR(pair_of_truth(WHERE(PAIR(a) == PAIR(b))));
    case OP_UNEQUAL:
        EACH_PAIR(pair_of_truth(WHERE(PAIR(a) != PAIR(b))));
    case OP_AND:
        EACH_PAIR(pair_of_truth(WHERE(PAIR(a) != 0) & WHERE(PAIR(b) != 0)));
    case OP_OR:
        EACH_PAIR(pair_of_truth(WHERE(PAIR(a) != 0) | WHERE(PAIR(b) != 0)));
    case OP_MIN:
        EACH_PAIR(pair_select(WHERE(PAIR(b) < PAIR(a)), PAIR(b), PAIR(a)));
    case OP_MAX:
        EACH_PAIR(pair_select(WHERE(PAIR(b) > PAIR(a)), PAIR(b), PAIR(a)));
    case OP_ABS:
        EACH_PAIR(pair_abs(PAIR(a)));
    case OP_DOT:
        lanes_fill(out, a[0] * b[0] + a[1] * b[1] + a[2] * b[2]);
        return true;
    case OP_DOT4:
        lanes_fill(out, a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3]);
        return true;
    case OP_LENGTH:
        lanes_fill(out, sqrt(a[0] * a[0] + a[1] * a[1] + a[2] * a[2]));
        return true;
    case OP_EITHER:
        return false;
    case OP_VARIABLE:
        lanes_copy(out, a);
        return true;
    default:
        lanes_fill(out, apply_costly(node->operation, a[0], b[0]));
        for (int i = 1; node->width > 1 && i < LANES; i++) {
            out[i] = apply_costly(node->operation, a[i], b[i]);
        }
        return true;
    }
}

/*
 * Moves a node's result by these shares of the error that section 2.1.1 allows. A sum is off by a
 * share of its terms, however small it is itself.
 */
__attribute__((always_inline)) static inline void
lanes_round(const struct node *node, struct operands operands, const double *shares, double *out)
{
    const double *a = operand_of(node, operands, 0), *b = operand_of(node, operands, 1);
    double sizes[LANES];
    if (node->operation == OP_ADD || node->operation == OP_SUBTRACT) {
        lanes_set(sizes, fabs(a[0]) + fabs(b[0]), fabs(a[1]) + fabs(b[1]), fabs(a[2]) + fabs(b[2]),
                  fabs(a[3]) + fabs(b[3]));
    } else if (node->operation == OP_DOT || node->operation == OP_DOT4) {
        lanes_fill(sizes, fabs(a[0] * b[0]) + fabs(a[1] * b[1]) + fabs(a[2] * b[2]));
    } else {
        lanes_copy(sizes, out);
    }
    _Pragma("GCC unroll 2") for (int half = 0; half < 2; half++)
    {
        const lane_pair size = pair_abs(PAIR(sizes));
        ((lane_pair *)out)[half] += pair_select(WHERE(size < (double)INFINITY),
                                                EPSILON * size * PAIR(shares), (lane_pair){0});
    }
}

#undef PAIR
#undef EACH_PAIR
#undef WHERE

#endif
