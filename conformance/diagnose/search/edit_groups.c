/* The edits of a whole sum or product, whose operands a driver may have in another order. */
#include "conformance/diagnose/search/editor.h"

enum { MOST_OPERANDS = 5 };

/* The operands of a run of one operation. */
static int flatten(const struct formula_tree *work, int at, enum operation operation,
                   int operands[MOST_OPERANDS], int count)
{
    const struct node *node = &work->nodes[at];
    if (node->operation == operation) {
        return flatten(work, node->operands[1], operation, operands,
                       flatten(work, node->operands[0], operation, operands, count));
    }
    if (count < MOST_OPERANDS) {
        operands[count] = at;
    }
    return count + 1;
}

static int join(struct formula_tree *work, enum operation operation, const int *operands,
                unsigned chosen)
{
    int joined = -1;
    for (int i = 0; chosen >> i; i++) {
        if (chosen >> i & 1) {
            joined =
                joined < 0 ? operands[i] : expression_binary(work, operation, joined, operands[i]);
        }
    }
    return joined;
}

/*
 * A driver may have the factors of a product, or the terms of a sum, in any order and brackets. So
 * one wrong operator can come between any two groups of them.
 */
void offer_regroupings(struct editor *editor, int at)
{
    struct formula_tree *work = &editor->work;
    const enum operation own = work->nodes[at].operation;
    int operands[MOST_OPERANDS];
    const int count = flatten(work, at, own, operands, 0);
    const unsigned all = count > 2 && count <= MOST_OPERANDS ? (1U << count) - 1 : 0;
    /* One of them is written twice, in place of another or of all the others. */
    for (int i = 0; count > 1 && count <= MOST_OPERANDS && i < count * count; i++) {
        const unsigned others = ((1U << count) - 1) & ~(1U << i / count);
        if (others >> i % count & 1) {
            editor_offer(editor,
                         expression_binary(work, own, join(work, own, operands, others),
                                           operands[i % count]),
                         COST_FAIR + 1);
        }
    }
    for (int i = 0; all && i < count; i++) {
        editor_offer(editor, expression_binary(work, own, operands[i], operands[i]), COST_FAIR + 1);
    }
    for (unsigned left = 1; left < all; left++) {
        editor_offer(editor, join(work, own, operands, left), COST_FAIR);
        for (unsigned right = all & ~left; right; right = (right - 1) & all & ~left) {
            const unsigned rest = all & ~left & ~right;
            for (enum operation other = OP_ADD; other <= OP_DIVIDE; other++) {
                const bool commutes = other == OP_ADD || other == OP_MULTIPLY;
                if (other == own || (commutes && left > right)) {
                    continue;
                }
                const int a = join(work, own, operands, left), b = join(work, own, operands, right);
                const int pair = expression_binary(work, other, a, b);
                editor_offer(
                    editor,
                    rest ? expression_binary(work, own, join(work, own, operands, rest), pair)
                         : pair,
                    COST_FAIR + 1);
            }
        }
    }
}

/* The same by precedence: a * b + c * d becomes a * b / c * d, and a - b / c becomes a * b / c. */
void offer_other_brackets(struct editor *editor, const struct node *node)
{
    struct formula_tree *work = &editor->work;
    const struct node left = work->nodes[node->operands[0]];
    int factors[MOST_OPERANDS];
    const int count = flatten(work, node->operands[1], OP_MULTIPLY, factors, 0);
    const int last_term = left.operation == OP_ADD ? left.operands[1] : node->operands[0];
    for (int i = 0; count > 1 && count <= MOST_OPERANDS && i < count; i++) {
        const int quotient = expression_binary(work, OP_DIVIDE, last_term, factors[i]);
        const int rest = join(work, OP_MULTIPLY, factors, ((1U << count) - 1) & ~(1U << i));
        const int term = expression_binary(work, OP_MULTIPLY, quotient, rest);
        editor_offer(editor,
                     left.operation == OP_ADD
                         ? expression_binary(work, OP_ADD, left.operands[0], term)
                         : term,
                     COST_FAIR + 1);
    }
}
