/* Runs a program's steps. A test holds the results against model/evaluate.c. */
/*
 * There NaN spreads, and allows anything. That must not pass for a fit, so here it is tamed as in
 * most drivers: min and max drop it, and so does a factor of 0, which stands for a branch. A zero
 * vector stays zero when it is normalised.
 */
#include "conformance/diagnose/trial/program.h"

#include "conformance/diagnose/model/inputs.h"
#include "ref/real.h"

static quad truth(quad_mask mask)
{
    return (quad)(mask & (quad_mask)quad_of(1));
}

static float power(float base, float exponent)
{
    if (exponent == 0 || exponent == 1) {
        return exponent == 0 ? 1 : base;
    }
    return base == 0 && exponent > 0 ? 0 : powf(base, exponent);
}

static void read_other_light(const struct step *step, const struct workspace *workspace,
                             union row *out)
{
    const union row *own = workspace_row(workspace, step->operands[0]);
    const union row *back = workspace_row(workspace, step->operands[1]);
    const struct node node = {.variable = step->variable, .light = step->light};
    for (int i = 0; i < COLUMNS; i++) {
        double value[LANES];
        inputs_of_other_light(workspace->setups[i], (int)own->at[i], back->at[i] != 0, &node,
                              value);
        out->at[i] = (float)value[step->lane];
    }
}

#define EACH_COLUMN(result)                                                                        \
    for (int i = 0; i < COLUMNS; i++) {                                                            \
        const float a = first->at[i];                                                              \
        out->at[i] = (result);                                                                     \
    }                                                                                              \
    break

#define ONE_QUAD(i, result)                                                                        \
    do {                                                                                           \
        const quad a = first->quads[i], b = second->quads[i], c = third->quads[i];                 \
        (void)a, (void)b, (void)c;                                                                 \
        out->quads[i] = (result);                                                                  \
    } while (0)

#define EACH_QUAD(result)                                                                          \
    ONE_QUAD(0, result);                                                                           \
    ONE_QUAD(1, result);                                                                           \
    ONE_QUAD(2, result);                                                                           \
    ONE_QUAD(3, result);                                                                           \
    break

void steps_run(const struct step *steps, int count, const struct workspace *workspace)
{
    union row *const banks[2] = {workspace->stored, workspace->scratch};
#define ROW(index) (&banks[(index) / SCRATCH][(index) % SCRATCH])
    for (const struct step *step = steps; step < steps + count; step++) {
        const union row *first = ROW(step->operands[0]), *second = ROW(step->operands[1]);
        const union row *third = first;
        union row *out = ROW(step->out);
        switch (step->operation) {
        case OP_NUMBER:
            EACH_QUAD(quad_of(step->number));
        case OP_VARIABLE:
            read_other_light(step, workspace, out);
            break;
        case OP_SWIZZLE:
            EACH_QUAD(a);
        case OP_SELECT:
            third = ROW(step->operands[2]);
            EACH_QUAD(quad_select(a != 0, b, c));
        case OP_NEGATE:
            EACH_QUAD(-a);
        case OP_NOT:
            EACH_QUAD(truth(a == 0));
        case OP_ADD:
            EACH_QUAD(a + b);
        case OP_SUBTRACT:
            EACH_QUAD(a - b);
        case OP_MULTIPLY:
            EACH_QUAD((quad)((a != 0) & (b != 0) & (quad_mask)(a * b)));
        case OP_DIVIDE:
            EACH_QUAD((quad)((a != 0) & (quad_mask)(a / b)));
        case OP_LESS:
            EACH_QUAD(truth(a < b));
        case OP_AT_MOST:
            EACH_QUAD(truth(a <= b));
        case OP_GREATER:
            EACH_QUAD(truth(a > b));
        case OP_AT_LEAST:
            EACH_QUAD(truth(a >= b));
        case OP_EQUAL:
            EACH_QUAD(truth(a == b));
        case OP_UNEQUAL:
            EACH_QUAD(truth(a != b));
        case OP_AND:
            EACH_QUAD(truth((a != 0) & (b != 0)));
        case OP_OR:
            EACH_QUAD(truth((a != 0) | (b != 0)));
        case OP_MIN:
            EACH_QUAD(quad_select((b < a) | quad_is_nan(a), b, a));
        case OP_MAX:
            EACH_QUAD(quad_select((b > a) | quad_is_nan(a), b, a));
        case OP_ABS:
            EACH_QUAD(quad_abs(a));
        case OP_POW:
            EACH_COLUMN(power(a, second->at[i]));
        case OP_FLOOR:
            EACH_COLUMN(floorf(a));
        case OP_SQRT:
            EACH_COLUMN(a >= 0 ? sqrtf(a) : NAN);
        case OP_COS:
            EACH_COLUMN(a == 180 ? -1 : (float)cosine_of_degrees(a));
        case OP_ACOS:
            EACH_COLUMN((float)(acos(greater(lesser(a, 1), -1)) / RADIANS_PER_DEGREE));
        default:
            break;
        }
    }
}
