/* Writes a deviation into the formula that it changes. */
#include "conformance/diagnose/model/compare_text.h"

/* Appends the tree with `formula` wherever it reads the variable, or one lane of it. */
static int substitute(struct formula_tree *to, const struct formula_tree *from, int root,
                      enum variable variable, const struct formula_tree *formula)
{
    struct node node = from->nodes[root];
    const struct node *read =
        node.operation == OP_SWIZZLE && node.width == 1 ? &from->nodes[node.operands[0]] : &node;
    if (read->operation == OP_VARIABLE && read->variable == variable && read->light == OWN_LIGHT) {
        return read == &node
                   ? expression_copy(to, formula, expression_root(formula))
                   : expression_copy_lane(to, formula, expression_root(formula), node.lanes[0]);
    }
    for (int i = 0; i < operation_infos[node.operation].arity; i++) {
        node.operands[i] = (uint8_t)substitute(to, from, node.operands[i], variable, formula);
    }
    return expression_add(to, node);
}

static enum variable first_reader(enum glitmus_model api, enum variable input)
{
    for (enum variable variable = input; variable < VARIABLE_COUNT; variable++) {
        if (!variable_is_input(variable) &&
            expression_reads(specified_formula(api, variable), input)) {
            return variable;
        }
    }
    return input;
}

static void compare(const struct assignment *assignment, enum glitmus_model api,
                    struct notation *specified, struct notation *implemented)
{
    /* An input has no formula, so the first step that reads it is shown. */
    const bool by_reader = variable_is_input(assignment->target) && assignment->lane == ALL_LANES;
    const enum variable shown =
        by_reader ? first_reader(api, assignment->target) : assignment->target;
    const struct formula_tree *right = specified_formula(api, shown),
                              *own = &assignment->expression;
    struct assignment text = {.target = shown, .lane = assignment->lane};
    if (assignment->lane == ALL_LANES) {
        expression_copy(&text.expression, right, expression_root(right));
    } else {
        expression_copy_lane(&text.expression, right, expression_root(right), assignment->lane);
    }
    notation_write_assignment(specified, &text, NOTATION_FOR_PEOPLE);
    expression_clear(&text.expression);
    if (by_reader) {
        substitute(&text.expression, right, expression_root(right), assignment->target, own);
    } else {
        substitute(&text.expression, own, expression_root(own), assignment->target, right);
    }
    notation_write_assignment(implemented, text.expression.overflowed ? assignment : &text,
                              NOTATION_FOR_PEOPLE);
}

void deviation_compare_text(const struct deviation *deviation, enum glitmus_model api,
                            struct notation *specified, struct notation *implemented)
{
    for (int i = 0; i < deviation->assignment_count; i++) {
        notation_printf(specified, "%s", i ? "\n" : "");
        notation_printf(implemented, "%s", i ? "\n" : "");
        compare(&deviation->assignments[i], api, specified, implemented);
    }
}
