/* Writes a deviation into the formula that it changes. */
#include "conformance/diagnose/model/compare_text.h"

#include <string.h>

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

/* The first step that reads it. A mere test of it, as that for a spotlight, comes last. */
static enum variable first_reader(enum glitmus_model api, enum variable input)
{
    enum variable test = input;
    for (enum variable variable = input; variable < VARIABLE_COUNT; variable++) {
        if (variable_is_input(variable) ||
            !expression_reads(specified_formula(api, variable), input)) {
            continue;
        }
        if (variable_infos[variable].kind != KIND_SWITCH) {
            return variable;
        }
        test = test == input ? variable : test;
    }
    return test;
}

static bool same_tree(const struct formula_tree *tree, int one, int other)
{
    const struct node *a = &tree->nodes[one], *b = &tree->nodes[other];
    bool same = a->operation == b->operation && a->width == b->width && a->value == b->value &&
                a->variable == b->variable && a->light == b->light &&
                memcmp(a->lanes, b->lanes, sizeof a->lanes) == 0;
    for (int i = 0; same && i < operation_infos[a->operation].arity; i++) {
        same = same_tree(tree, a->operands[i], b->operands[i]);
    }
    return same;
}

/* The condition of two choices or more, or -1. */
static int repeated_condition(const struct formula_tree *tree)
{
    for (int i = tree->count; i-- > 0;) {
        for (int j = 0; tree->nodes[i].operation == OP_SELECT && j < i; j++) {
            if (tree->nodes[j].operation == OP_SELECT &&
                same_tree(tree, tree->nodes[i].operands[0], tree->nodes[j].operands[0])) {
                return tree->nodes[i].operands[0];
            }
        }
    }
    return -1;
}

/* Appends the tree without the choices that are settled, if the node `given` is `holds`. */
static int copy_settled(struct formula_tree *to, const struct formula_tree *from, int root,
                        int given, bool holds)
{
    struct node node = from->nodes[root];
    /* People are shown the first of the values that the specification allows. */
    if (node.operation == OP_EITHER) {
        return copy_settled(to, from, node.operands[0], given, holds);
    }
    if (node.operation == OP_SELECT) {
        const struct node *condition = &from->nodes[node.operands[0]];
        const bool constant = condition->operation == OP_NUMBER;
        if (constant || (given >= 0 && same_tree(from, given, node.operands[0])) ||
            same_tree(from, node.operands[1], node.operands[2])) {
            const bool first = constant ? condition->value != 0 : holds;
            return copy_settled(to, from, node.operands[first ? 1 : 2], given, holds);
        }
    }
    for (int i = 0; i < operation_infos[node.operation].arity; i++) {
        node.operands[i] = (uint8_t)copy_settled(to, from, node.operands[i], given, holds);
    }
    return expression_add(to, node);
}

/* Asks each question once, as a programmer would. */
static void simplify(struct formula_tree *tree)
{
    enum { PASSES = 3 };
    for (int pass = 0; pass < PASSES; pass++) {
        struct formula_tree simpler = {0};
        const int root = expression_root(tree), condition = repeated_condition(tree);
        const int then = copy_settled(&simpler, tree, root, condition, true);
        if (condition >= 0) {
            const int otherwise = copy_settled(&simpler, tree, root, condition, false);
            expression_select(&simpler, expression_copy(&simpler, tree, condition), then,
                              otherwise);
        }
        *tree = simpler.overflowed ? *tree : simpler;
    }
}

/* An input has no formula, so the first step that reads it is shown. */
static enum variable shown_variable(const struct assignment *assignment, enum glitmus_model api)
{
    return variable_is_input(assignment->target) && assignment->lane == ALL_LANES
               ? first_reader(api, assignment->target)
               : assignment->target;
}

static bool share_line(const struct assignment *a, const struct assignment *b,
                       enum glitmus_model api)
{
    return a->lane == ALL_LANES && b->lane == ALL_LANES &&
           shown_variable(a, api) == shown_variable(b, api);
}

static void apply(struct formula_tree *tree, const struct assignment *assignment,
                  enum glitmus_model api)
{
    const struct formula_tree before = *tree, *own = &assignment->expression;
    expression_clear(tree);
    if (shown_variable(assignment, api) != assignment->target) {
        substitute(tree, &before, expression_root(&before), assignment->target, own);
    } else {
        substitute(tree, own, expression_root(own), assignment->target, &before);
    }
}

/* The step that assignment `first` changes, with the later changes to it as well. */
static void compare(const struct deviation *deviation, int first, enum glitmus_model api,
                    struct notation *specified, struct notation *implemented)
{
    const struct assignment *assignment = &deviation->assignments[first];
    struct assignment text = {.target = shown_variable(assignment, api), .lane = assignment->lane};
    const struct formula_tree *right = specified_formula(api, text.target);
    if (assignment->lane == ALL_LANES) {
        text.expression = *right;
    } else {
        expression_copy_lane(&text.expression, right, expression_root(right), assignment->lane);
    }
    simplify(&text.expression);
    struct notation right_line = {0}, wrong_line = {0};
    notation_write_assignment(&right_line, &text, NOTATION_FOR_PEOPLE);
    text.expression = *right;
    for (int i = first; i < deviation->assignment_count && !text.expression.overflowed; i++) {
        if (i == first || share_line(assignment, &deviation->assignments[i], api)) {
            apply(&text.expression, &deviation->assignments[i], api);
        }
    }
    if (text.expression.overflowed) {
        text = *assignment;
    }
    simplify(&text.expression);
    notation_write_assignment(&wrong_line, &text, NOTATION_FOR_PEOPLE);
    /* It may only have taken one of the readings that the specification allows. */
    if (first == 0 || strcmp(right_line.text, wrong_line.text) != 0) {
        notation_printf(specified, "%s%s", first ? "\n" : "", right_line.text);
        notation_printf(implemented, "%s%s", first ? "\n" : "", wrong_line.text);
    }
}

/* The names that the equation itself does not use. */
static void write_legend(const struct deviation *deviation, enum glitmus_model api,
                         struct notation *out)
{
    for (enum variable variable = 0; variable < VARIABLE_COUNT; variable++) {
        bool read = false;
        for (int i = 0; i < deviation->assignment_count; i++) {
            read |= expression_reads(&deviation->assignments[i].expression, variable);
        }
        if (read && variable_infos[variable].kind == KIND_FACT_VECTOR &&
            first_reader(api, variable) == variable) {
            notation_printf(out, "\n// %s is %s", variable_infos[variable].name,
                            variable_infos[variable].words);
        }
    }
}

void deviation_compare_text(const struct deviation *deviation, enum glitmus_model api,
                            struct notation *specified, struct notation *implemented)
{
    for (int i = 0; i < deviation->assignment_count; i++) {
        /* An input that nothing reads belongs to the other API. */
        const struct assignment *own = &deviation->assignments[i];
        bool skipped =
            i > 0 && own->lane == ALL_LANES && variable_is_input(shown_variable(own, api));
        for (int j = 0; j < i; j++) {
            skipped |= share_line(&deviation->assignments[j], own, api);
        }
        if (!skipped) {
            compare(deviation, i, api, specified, implemented);
        }
    }
    write_legend(deviation, api, implemented);
}
