/* Enumerates the edits of a formula. */
#include "conformance/diagnose/learn/edits.h"

#include <string.h>

#include "conformance/diagnose/model/evaluate.h"
#include "conformance/util/memory.h"
#include "ref/real.h"

enum {
    COST_LIKELY = 2,
    COST_FAIR = 4,
    COST_ODD = 7,
    COST_FITTED = 10,
    COST_OF_A_LANE = 2,
    MOST_OPERANDS = 5,
};

static const int8_t other_lights[] = {0, 1, NEXT_LIGHT, PREVIOUS_LIGHT, PAIRED_LIGHT, FACE_LIGHT};

struct editor {
    struct formula_tree work;
    int length; /* of the formula, at the start of `work` */
    int extra_cost;
    struct edit edit;
    struct edit_visitor *visitor;
};

static void offer(struct editor *editor, int replacement, int cost)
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
                offer(editor, expression_binary(work, other, a, b), COST_LIKELY);
            }
        }
    }
    if (own == OP_POW || own == OP_DIVIDE) {
        offer(editor, expression_binary(work, own, b, a), COST_FAIR);
    }
    /* A driver multiplies by the reciprocal, and can slip in that. */
    for (enum operation other = OP_ADD; own == OP_DIVIDE && other <= OP_SUBTRACT; other++) {
        const int factor = expression_binary(work, other, expression_number(work, 1), b);
        offer(editor, expression_binary(work, OP_MULTIPLY, a, factor), COST_ODD);
    }
    if (own == OP_SELECT) {
        offer(editor, expression_select(work, a, node->operands[2], b), COST_FAIR);
    }
    if (own == OP_COS) {
        offer(editor,
              expression_binary(work, OP_MULTIPLY, a, expression_number(work, RADIANS_PER_DEGREE)),
              COST_FAIR);
        const int right_angle = expression_number(work, 90);
        offer(editor,
              expression_unary(work, OP_COS, expression_binary(work, OP_SUBTRACT, right_angle, a)),
              COST_FAIR);
    }
    const bool keeps_kind = own != OP_SWIZZLE && own != OP_VECTOR3 && own != OP_VECTOR4 &&
                            own != OP_DOT && own != OP_DOT4 && own != OP_LENGTH &&
                            !(own >= OP_LESS && own <= OP_UNEQUAL);
    for (int i = own == OP_SELECT; keeps_kind && i < operation_infos[own].arity; i++) {
        offer(editor, node->operands[i], COST_LIKELY - 1);
    }
}

static void wrap(struct editor *editor, int at)
{
    static const double constants[] = {0, 1, -1, 2, 0.5}, factors[] = {2, 0.5};
    struct formula_tree *work = &editor->work;
    const bool is_number = work->nodes[at].operation == OP_NUMBER;
    for (size_t i = 0; i < (is_test(&work->nodes[at]) ? 2 : COUNT_OF(constants)); i++) {
        offer(editor, expression_number(work, constants[i]), is_number ? COST_LIKELY : COST_FAIR);
    }
    if (is_test(&work->nodes[at])) {
        offer(editor, expression_unary(work, OP_NOT, at), COST_LIKELY + 1);
        return;
    }
    if (is_number) {
        const double value = work->nodes[at].value,
                     near[] = {value + 1, value - 1, value / 2, value * 2, -value};
        for (size_t i = 0; value > 1 && i < COUNT_OF(near); i++) {
            offer(editor, expression_number(work, near[i]), COST_LIKELY);
        }
        return;
    }
    offer(editor, expression_unary(work, OP_NEGATE, at), COST_LIKELY + 1);
    offer(editor, expression_unary(work, OP_ABS, at), COST_FAIR);
    offer(editor, expression_unary(work, OP_SQRT, at), COST_ODD);
    offer(editor, expression_unary(work, OP_FLOOR, at), COST_ODD);
    offer(editor, expression_binary(work, OP_MULTIPLY, at, at), COST_FAIR + 1);
    offer(editor, expression_binary(work, OP_DIVIDE, expression_number(work, 1), at),
          COST_FAIR + 1);
    offer(editor, expression_binary(work, OP_SUBTRACT, expression_number(work, 1), at), COST_ODD);
    offer(editor, expression_binary(work, OP_MAX, at, expression_number(work, 0)), COST_FAIR + 1);
    offer(editor, expression_binary(work, OP_MIN, at, expression_number(work, 1)), COST_FAIR + 1);
    offer(editor, expression_binary(work, OP_ADD, at, expression_number(work, 1)), COST_ODD);
    for (size_t i = 0; i < COUNT_OF(factors); i++) {
        offer(editor, expression_binary(work, OP_MULTIPLY, at, expression_number(work, factors[i])),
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
        offer(editor, open_number(work, node.value), COST_FITTED - 2);
        return;
    }
    offer(editor, expression_binary(work, OP_MULTIPLY, at, open_number(work, 1)), COST_FITTED);
    offer(editor, expression_binary(work, OP_ADD, at, open_number(work, 0)), COST_FITTED);
    offer(editor, open_number(work, 0.5), COST_FITTED);
    if (at == editor->edit.root) {
        offer(editor, expression_binary(work, OP_POW, at, open_number(work, 1)), COST_FITTED + 1);
        offer(editor, expression_binary(work, OP_MIN, at, open_share(work, 0.8)), COST_FITTED + 1);
        offer(editor, expression_binary(work, OP_MAX, at, open_share(work, 1.25)), COST_FITTED + 1);
    }
}

static bool can_stand_for(enum variable other, enum variable own, enum variable target)
{
    const enum variable_kind kind = variable_infos[other].kind;
    const bool is_switch = own < VARIABLE_COUNT && variable_infos[own].kind == KIND_SWITCH;
    return other != own && other != target && variable_is_ready(other, target) &&
           kind != KIND_FACT && kind != KIND_FACT_VECTOR && (kind == KIND_SWITCH) == is_switch;
}

/* An explanation must not speak of a parameter that the driver's API lacks. */
static bool exists_in(enum glitmus_model api, enum variable variable)
{
    return api == GLITMUS_MODEL_D3D9 ||
           (variable != VARIABLE_RANGE && variable != VARIABLE_INNER_CUTOFF &&
            variable != VARIABLE_INNER_EDGE);
}

/* The alpha of a product or a sum is a mere leftover. */
static bool has_fourth_lane(enum variable variable)
{
    const enum variable_kind kind = variable_infos[variable].kind;
    return kind == KIND_POINT || (kind == KIND_COLOR && (variable <= VARIABLE_EMISSION ||
                                                         variable_is_light_parameter(variable)));
}

static int cost_of_swap(enum variable other, enum variable own)
{
    const struct variable_info *info = &variable_infos[other];
    const bool alike = own < VARIABLE_COUNT && info->kind == variable_infos[own].kind;
    /* The material in use, rather than the front one that it mostly is. */
    const bool one_face = other >= VARIABLE_FRONT_EMISSION && other <= VARIABLE_BACK_SHININESS;
    const bool akin =
        alike && (info->kind != KIND_SCALAR || info->term == variable_infos[own].term);
    return (akin ? COST_LIKELY + 1 : alike ? COST_FAIR + 1 : COST_FAIR + 2) + one_face;
}

static void read_other_light(struct editor *editor, const struct node *variable, int lane)
{
    for (size_t i = 0;
         variable_is_light_parameter(variable->variable) && i < COUNT_OF(other_lights); i++) {
        struct node other = *variable;
        other.light = other_lights[i];
        const int read = expression_add(&editor->work, other);
        offer(editor, lane < 0 ? read : expression_lane(&editor->work, read, lane),
              COST_LIKELY + 1);
    }
}

static void swizzle(struct editor *editor, int at)
{
    static const uint8_t orders[][LANES] = {
        {1, 0, 2, 3}, {2, 1, 0, 3}, {0, 2, 1, 3}, {1, 2, 0, 3}, {2, 0, 1, 3}};
    const uint8_t width = editor->work.nodes[at].width;
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        struct node node = {.operation = OP_SWIZZLE, .width = width, .operands = {(uint8_t)at}};
        memcpy(node.lanes, orders[i], sizeof node.lanes);
        offer(editor, expression_add(&editor->work, node), COST_LIKELY + 1);
    }
}

/* A variable, one lane of one, or a whole formula gives way to another variable or lane. */
static void substitute(struct editor *editor, int at)
{
    struct formula_tree *work = &editor->work;
    const struct node node = work->nodes[at];
    const bool is_lane = node.operation == OP_SWIZZLE && node.width == 1;
    const struct node read = is_lane ? work->nodes[node.operands[0]] : node;
    const enum variable own = read.operation == OP_VARIABLE ? read.variable : VARIABLE_COUNT;
    const int lane = is_lane ? node.lanes[0] : editor->edit.lane;
    if (own == VARIABLE_COUNT && at != editor->edit.root && node.operation != OP_NUMBER) {
        return;
    }
    if (own < VARIABLE_COUNT) {
        read_other_light(editor, &read, is_lane ? lane : ALL_LANES);
        const int lanes = has_fourth_lane(own) ? LANES : 3;
        for (int other = 0; read.width > 1 && other < lanes; other++) {
            if (!is_lane || other != lane) {
                offer(editor, expression_lane(work, is_lane ? node.operands[0] : at, other),
                      COST_LIKELY);
            }
        }
    }
    if (node.width > 1) {
        swizzle(editor, at);
    }
    for (enum variable other = 0; other < VARIABLE_COUNT; other++) {
        if (!exists_in(editor->visitor->api, other) ||
            !can_stand_for(other, own, editor->edit.target)) {
            continue;
        }
        const enum variable replaced =
            own == VARIABLE_COUNT && at == editor->edit.root ? editor->edit.target : own;
        const int cost = cost_of_swap(other, replaced), width = variable_width(other);
        if (width == 1 || node.width > 1) {
            offer(editor, expression_variable(work, other), cost);
        } else if (lane != ALL_LANES && (lane < 3 || has_fourth_lane(other))) {
            offer(editor, expression_lane(work, expression_variable(work, other), lane), cost);
        } else if (has_fourth_lane(other)) {
            offer(editor, expression_lane(work, expression_variable(work, other), LANES - 1),
                  cost + 1);
        }
    }
}

/* A vector that is divided by its length gives way to another such, in either direction. */
static void normalise_another(struct editor *editor, const struct node *node)
{
    struct formula_tree *work = &editor->work;
    const struct node *divisor = &work->nodes[node->operands[1]];
    if (divisor->operation != OP_VARIABLE || node->width != 3) {
        return;
    }
    const struct formula_tree *own = specified_formula(editor->visitor->api, divisor->variable);
    for (enum variable other = 0;
         own->nodes[expression_root(own)].operation == OP_LENGTH && other < VARIABLE_COUNT;
         other++) {
        const enum variable_kind kind = variable_infos[other].kind;
        for (int reversed = 0; (kind == KIND_VECTOR || kind == KIND_POINT) && reversed < 2 &&
                               can_stand_for(other, VARIABLE_COUNT, editor->edit.target);
             reversed++) {
            const int vector = expression_variable(work, other);
            const int length = expression_unary(work, OP_LENGTH, vector);
            const int signed_vector = reversed ? expression_unary(work, OP_NEGATE, vector) : vector;
            offer(editor, expression_binary(work, OP_DIVIDE, signed_vector, length), COST_FAIR + 1);
        }
    }
}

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
static void regroup(struct editor *editor, int at)
{
    struct formula_tree *work = &editor->work;
    const enum operation own = work->nodes[at].operation;
    int operands[MOST_OPERANDS];
    const int count = flatten(work, at, own, operands, 0);
    const unsigned all = count > 2 && count <= MOST_OPERANDS ? (1U << count) - 1 : 0;
    /* One of them is written twice, in place of another. */
    for (int i = 0; count <= MOST_OPERANDS && i < count * count; i++) {
        const unsigned others = ((1U << count) - 1) & ~(1U << i / count);
        if (others >> i % count & 1) {
            offer(editor,
                  expression_binary(work, own, join(work, own, operands, others),
                                    operands[i % count]),
                  COST_FAIR + 1);
        }
    }
    for (unsigned left = 1; left < all; left++) {
        offer(editor, join(work, own, operands, left), COST_FAIR);
        for (unsigned right = all & ~left; right; right = (right - 1) & all & ~left) {
            const unsigned rest = all & ~left & ~right;
            for (enum operation other = OP_ADD; other <= OP_DIVIDE; other++) {
                const bool commutes = other == OP_ADD || other == OP_MULTIPLY;
                if (other == own || (commutes && left > right)) {
                    continue;
                }
                const int a = join(work, own, operands, left), b = join(work, own, operands, right);
                const int pair = expression_binary(work, other, a, b);
                offer(editor,
                      rest ? expression_binary(work, own, join(work, own, operands, rest), pair)
                           : pair,
                      COST_FAIR + 1);
            }
        }
    }
}

/* The same by precedence: a * b + c * d becomes a * b / c * d, and a - b / c becomes a * b / c. */
static void rebracket(struct editor *editor, const struct node *node)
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
        offer(editor,
              left.operation == OP_ADD ? expression_binary(work, OP_ADD, left.operands[0], term)
                                       : term,
              COST_FAIR + 1);
    }
}

/* A change that is made wherever it applies: one index or one name stands behind many reads. */
struct renaming {
    enum variable from, to; /* the first of three rows of a matrix each */
    int from_lane, to_lane;
    int8_t light;
};

static int copy_renamed(struct formula_tree *work, int at, struct renaming renaming, int *changes)
{
    const struct node before = work->nodes[at];
    struct node node = before;
    for (int i = 0; i < operation_infos[node.operation].arity; i++) {
        node.operands[i] = (uint8_t)copy_renamed(work, node.operands[i], renaming, changes);
    }
    if (node.operation == OP_SWIZZLE && node.width == 1 && node.lanes[0] == renaming.from_lane) {
        memset(node.lanes, renaming.to_lane, sizeof node.lanes);
    } else if (node.operation == OP_VARIABLE && variable_is_light_parameter(node.variable)) {
        node.light = renaming.light;
    } else if (node.operation == OP_VARIABLE && node.variable >= renaming.from &&
               node.variable < renaming.from + 3) {
        node.variable = (uint8_t)(node.variable - renaming.from + renaming.to);
    }
    *changes += node.lanes[0] != before.lanes[0] || node.light != before.light ||
                node.variable != before.variable;
    return expression_add(work, node);
}

static void offer_renamed(struct editor *editor, struct renaming renaming)
{
    int changes = 0;
    const int renamed = copy_renamed(&editor->work, editor->edit.replaced, renaming, &changes);
    editor->work.overflowed |= changes < 2;
    offer(editor, renamed, COST_FAIR);
}

static void rename_throughout(struct editor *editor)
{
    for (size_t i = 0; i < COUNT_OF(other_lights); i++) {
        offer_renamed(editor, (struct renaming){.light = other_lights[i]});
    }
    for (int i = 0; i < LANES * LANES; i++) {
        offer_renamed(
            editor,
            (struct renaming){.from_lane = i / LANES, .to_lane = i % LANES, .light = OWN_LIGHT});
    }
    offer_renamed(editor, (struct renaming){VARIABLE_M0, VARIABLE_N0, .light = OWN_LIGHT});
    offer_renamed(editor, (struct renaming){VARIABLE_N0, VARIABLE_M0, .light = OWN_LIGHT});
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
        substitute(editor, at);
        if (editor->edit.lane == ALL_LANES && (parent == OP_COUNT || parent == OP_EITHER)) {
            rename_throughout(editor);
        }
        if ((own == OP_ADD || own == OP_MULTIPLY) && own != parent) {
            regroup(editor, at);
        }
        if (own == OP_DIVIDE) {
            normalise_another(editor, &node);
        }
        if (own == OP_ADD) {
            rebracket(editor, &node);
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
