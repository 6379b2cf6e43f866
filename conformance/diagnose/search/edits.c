/* Enumerates the edits of a formula. */
#include "conformance/diagnose/search/editor.h"

#include <string.h>

#include "conformance/diagnose/model/evaluate.h"
#include "conformance/util/memory.h"
#include "ref/real.h"

void editor_offer(struct editor *editor, int replacement, int cost)
{
    editor->edit.replacement = replacement;
    editor->edit.likely = cost < COST_FAIR;
    editor->edit.cost =
        cost + editor->extra_cost + (editor->edit.lane == ALL_LANES ? 0 : COST_OF_A_LANE);
    if (!editor->work.overflowed) {
        editor->visitor->visit(editor->visitor, &editor->edit);
    }
    editor->work.count = editor->length;
    editor->work.overflowed = false;
}

static bool is_test(const struct node *node)
{
    return node->operation == OP_NOT || (node->operation >= OP_LESS && node->operation <= OP_OR) ||
           (node->operation == OP_VARIABLE && variable_infos[node->variable].kind == KIND_SWITCH);
}

static void change_operation(struct editor *editor, const struct node *node)
{
    static const enum operation groups[][2] = {
        {OP_ADD, OP_DIVIDE}, {OP_LESS, OP_UNEQUAL}, {OP_AND, OP_OR}, {OP_MIN, OP_MAX}};
    struct formula_tree *work = &editor->work;
    const enum operation own = node->operation;
    const int a = node->operands[0], b = node->operands[1];
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        const bool member =
            (own >= groups[i][0] && own <= groups[i][1]) || (own == OP_POW && i == 0);
        for (enum operation other = groups[i][0]; member && other <= groups[i][1]; other++) {
            if (other != own) {
                editor_offer(editor, expression_binary(work, other, a, b), COST_LIKELY);
            }
        }
    }
    if (own == OP_POW || own == OP_DIVIDE) {
        editor_offer(editor, expression_binary(work, own, b, a), COST_FAIR);
    }
    /* A driver multiplies by the reciprocal, and can slip in that. */
    for (enum operation other = OP_ADD; own == OP_DIVIDE && other <= OP_SUBTRACT; other++) {
        const int factor = expression_binary(work, other, expression_number(work, 1), b);
        editor_offer(editor, expression_binary(work, OP_MULTIPLY, a, factor), COST_ODD);
    }
    if (own == OP_SELECT) {
        editor_offer(editor, expression_select(work, a, node->operands[2], b), COST_FAIR);
        /* A default that is then worked on, in place of the value that should have been. */
        const int reversed = expression_unary(work, OP_NEGATE, node->operands[2]);
        editor_offer(editor, expression_select(work, a, reversed, node->operands[2]), COST_ODD);
    }
    if (own == OP_COS) {
        editor_offer(
            editor,
            expression_binary(work, OP_MULTIPLY, a, expression_number(work, RADIANS_PER_DEGREE)),
            COST_FAIR);
        const int right_angle = expression_number(work, 90);
        editor_offer(
            editor,
            expression_unary(work, OP_COS, expression_binary(work, OP_SUBTRACT, right_angle, a)),
            COST_FAIR);
    }
    const bool keeps_kind = own != OP_SWIZZLE && own != OP_VECTOR3 && own != OP_VECTOR4 &&
                            own != OP_DOT && own != OP_DOT4 && own != OP_LENGTH &&
                            !(own >= OP_LESS && own <= OP_UNEQUAL);
    for (int i = own == OP_SELECT; keeps_kind && i < operation_infos[own].arity; i++) {
        editor_offer(editor, node->operands[i], COST_LIKELY - 1);
    }
}

static void wrap(struct editor *editor, int at)
{
    static const double constants[] = {0, 1, -1, 2, 0.5}, factors[] = {2, 0.5};
    struct formula_tree *work = &editor->work;
    const bool is_number = work->nodes[at].operation == OP_NUMBER;
    for (size_t i = 0; i < (is_test(&work->nodes[at]) ? 2 : COUNT_OF(constants)); i++) {
        editor_offer(editor, expression_number(work, constants[i]),
                     is_number ? COST_LIKELY : COST_FAIR);
    }
    if (is_test(&work->nodes[at])) {
        editor_offer(editor, expression_unary(work, OP_NOT, at), COST_LIKELY + 1);
        return;
    }
    if (is_number) {
        const double value = work->nodes[at].value,
                     near[] = {value + 1, value - 1, value / 2, value * 2, -value};
        for (size_t i = 0; value > 1 && i < COUNT_OF(near); i++) {
            editor_offer(editor, expression_number(work, near[i]), COST_LIKELY);
        }
        return;
    }
    editor_offer(editor, expression_unary(work, OP_NEGATE, at), COST_LIKELY + 1);
    editor_offer(editor, expression_unary(work, OP_ABS, at), COST_FAIR);
    editor_offer(editor, expression_unary(work, OP_SQRT, at), COST_ODD);
    editor_offer(editor, expression_unary(work, OP_FLOOR, at), COST_ODD);
    editor_offer(editor, expression_binary(work, OP_MULTIPLY, at, at), COST_FAIR + 1);
    editor_offer(editor, expression_binary(work, OP_DIVIDE, expression_number(work, 1), at),
                 COST_FAIR + 1);
    editor_offer(editor, expression_binary(work, OP_SUBTRACT, expression_number(work, 1), at),
                 COST_ODD);
    editor_offer(editor, expression_binary(work, OP_MAX, at, expression_number(work, 0)),
                 COST_FAIR + 1);
    editor_offer(editor, expression_binary(work, OP_MIN, at, expression_number(work, 1)),
                 COST_FAIR + 1);
    editor_offer(editor, expression_binary(work, OP_ADD, at, expression_number(work, 1)), COST_ODD);
    for (size_t i = 0; i < COUNT_OF(factors); i++) {
        editor_offer(editor,
                     expression_binary(work, OP_MULTIPLY, at, expression_number(work, factors[i])),
                     COST_FAIR + 1);
    }
}

static int open_number(struct formula_tree *work, double start)
{
    return expression_add(work,
                          (struct node){.operation = OP_NUMBER, .open = true, .value = start});
}

/* One that starts at a share of the variable's own value, where a cap or a floor has an effect. */
static int open_share(struct formula_tree *work, double share)
{
    return expression_add(work,
                          (struct node){.operation = OP_NUMBER, .open = true, .spread = share});
}

/* Each open number starts where the edit changes nothing, if there is such a place. */
static void wrap_fitted(struct editor *editor, int at)
{
    struct formula_tree *work = &editor->work;
    const struct node node = work->nodes[at];
    if (is_test(&node)) {
        return;
    }
    if (node.operation == OP_NUMBER) {
        editor_offer(editor, open_number(work, node.value), COST_FITTED - 2);
        return;
    }
    editor_offer(editor, expression_binary(work, OP_MULTIPLY, at, open_number(work, 1)),
                 COST_FITTED);
    editor_offer(editor, expression_binary(work, OP_ADD, at, open_number(work, 0)), COST_FITTED);
    editor_offer(editor, open_number(work, 0.5), COST_FITTED);
    if (at == editor->edit.root) {
        editor_offer(editor, expression_binary(work, OP_POW, at, open_number(work, 1)),
                     COST_FITTED + 1);
        editor_offer(editor, expression_binary(work, OP_MIN, at, open_share(work, 0.8)),
                     COST_FITTED + 1);
        editor_offer(editor, expression_binary(work, OP_MAX, at, open_share(work, 1.25)),
                     COST_FITTED + 1);
    }
}

static void edit_tree(struct editor *editor, int at, enum operation parent)
{
    const struct node node = editor->work.nodes[at];
    const enum operation own = node.operation;
    if (own == OP_EITHER) {
        edit_tree(editor, node.operands[0], own);
        return;
    }
    editor->edit.replaced = at;
    if (editor->visitor->fitted) {
        wrap_fitted(editor, at);
    } else {
        change_operation(editor, &node);
        wrap(editor, at);
        offer_substitutes(editor, at);
        if (editor->edit.lane == ALL_LANES && (parent == OP_COUNT || parent == OP_EITHER)) {
            offer_renamings(editor);
            offer_extra_factors(editor, at);
        }
        if ((own == OP_ADD || own == OP_MULTIPLY) && own != parent) {
            offer_regroupings(editor, at);
        }
        if (own == OP_DIVIDE) {
            offer_other_directions(editor, &node);
        }
        if (own == OP_ADD) {
            offer_other_brackets(editor, &node);
        }
    }
    for (int i = 0; own != OP_SWIZZLE && i < operation_infos[own].arity; i++) {
        edit_tree(editor, node.operands[i], own);
    }
}

/* The formula with one node for all its reads of the variable. */
static int copy_sharing(struct formula_tree *to, const struct formula_tree *from, int root,
                        enum variable variable, int shared)
{
    struct node node = from->nodes[root];
    if (node.operation == OP_VARIABLE && node.variable == variable && node.light == OWN_LIGHT) {
        return shared;
    }
    for (int i = 0; i < operation_infos[node.operation].arity; i++) {
        node.operands[i] = (uint8_t)copy_sharing(to, from, node.operands[i], variable, shared);
    }
    return expression_add(to, node);
}

static int count_reads(const struct formula_tree *formula, enum variable variable)
{
    int count = 0;
    for (int i = 0; i < formula->count; i++) {
        count +=
            formula->nodes[i].operation == OP_VARIABLE && formula->nodes[i].variable == variable;
    }
    return count;
}

static bool has_other_reader(enum glitmus_model api, enum variable variable, enum variable reader)
{
    for (enum variable other = variable + 1; other < VARIABLE_COUNT; other++) {
        if (other != reader && expression_reads(specified_formula(api, other), variable)) {
            return true;
        }
    }
    return false;
}

/* What a light's formula reads is gone once the lights are summed. */
static bool can_be_moved(const struct formula_tree *formula, enum variable target)
{
    bool ready = true;
    for (const struct node *node = formula->nodes; node < formula->nodes + formula->count; node++) {
        ready &= node->operation != OP_VARIABLE || variable_is_ready(node->variable, target);
    }
    return ready;
}

/*
 * A driver may compute twice what we compute once, and slip in one of the two. Or it may read once
 * what we read twice. So an operand is also edited for all of this formula, and for no other.
 */
static void edit_operand(struct editor *editor, const struct formula_tree *formula,
                         enum variable operand)
{
    const enum glitmus_model api = editor->visitor->api;
    const int reads = count_reads(formula, operand);
    const bool written_out =
        reads > 0 && !variable_is_input(operand) &&
        can_be_moved(specified_formula(api, operand), editor->edit.target) &&
        !variable_set_has(&editor->visitor->deviant, operand) &&
        (has_other_reader(api, operand, editor->edit.target) ||
         variable_is_per_light(operand) < variable_is_per_light(editor->edit.target));
    if (reads < 2 && !written_out) {
        return;
    }
    const struct formula_tree *own = specified_formula(api, operand);
    for (int pass = reads > 1 ? 0 : 1; pass <= written_out; pass++) {
        expression_clear(&editor->work);
        const int shared = pass ? expression_copy(&editor->work, own, expression_root(own))
                                : expression_variable(&editor->work, operand);
        editor->edit.root =
            copy_sharing(&editor->work, formula, expression_root(formula), operand, shared);
        editor->length = editor->work.count;
        editor->extra_cost = 1 + pass;
        if (!editor->work.overflowed) {
            edit_tree(editor, shared, OP_COUNT);
        }
    }
}

void edits_visit(const struct formula_tree *formula, enum variable target, int lane,
                 struct edit_visitor *visitor)
{
    struct editor editor = {.visitor = visitor};
    const int root = expression_root(formula);
    editor.edit = (struct edit){.nodes = &editor.work, .target = target, .lane = lane};
    editor.edit.root = lane == ALL_LANES ? expression_copy(&editor.work, formula, root)
                                         : expression_copy_lane(&editor.work, formula, root, lane);
    editor.length = editor.work.count;
    if (variable_width(target) == 1) {
        editor.edit.lane = ALL_LANES;
    }
    if (!editor.work.overflowed) {
        edit_tree(&editor, editor.edit.root, OP_COUNT);
    }
    for (enum variable operand = 0; lane == ALL_LANES && operand < target; operand++) {
        edit_operand(&editor, formula, operand);
    }
}

bool edit_apply(const struct edit *edit, struct assignment *out)
{
    out->target = edit->target;
    out->lane = edit->lane;
    expression_clear(&out->expression);
    expression_graft(&out->expression, edit->nodes, edit->root, edit->replaced, edit->replacement);
    return !out->expression.overflowed;
}
