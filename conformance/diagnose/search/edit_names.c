/* The edits that read another variable, lane or light. */
#include "conformance/diagnose/search/editor.h"

#include <string.h>

#include "conformance/diagnose/model/evaluate.h"
#include "conformance/util/memory.h"

static const int8_t other_lights[] = {0, 1, NEXT_LIGHT, PREVIOUS_LIGHT, PAIRED_LIGHT, FACE_LIGHT};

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
        editor_offer(editor, lane < 0 ? read : expression_lane(&editor->work, read, lane),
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
        editor_offer(editor, expression_add(&editor->work, node), COST_LIKELY + 1);
    }
}

/* A variable, one lane of one, or a whole formula gives way to another variable or lane. */
void offer_substitutes(struct editor *editor, int at)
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
                editor_offer(editor, expression_lane(work, is_lane ? node.operands[0] : at, other),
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
        /* A number can stand for a whole colour, as in "separate ? gloss : 0". */
        const bool fills_lanes = node.operation == OP_NUMBER && lane == ALL_LANES &&
                                 variable_infos[other].kind == KIND_COLOR &&
                                 variable_infos[editor->edit.target].kind == KIND_COLOR;
        if (width == 1 || node.width > 1 || fills_lanes) {
            editor_offer(editor, expression_variable(work, other), cost);
        } else if (lane != ALL_LANES && (lane < 3 || has_fourth_lane(other))) {
            editor_offer(editor, expression_lane(work, expression_variable(work, other), lane),
                         cost);
        } else if (has_fourth_lane(other)) {
            editor_offer(editor, expression_lane(work, expression_variable(work, other), LANES - 1),
                         cost + 1);
        }
    }
}

/* The whole is multiplied by a number or a colour that does not belong in it. */
void offer_extra_factors(struct editor *editor, int at)
{
    struct formula_tree *work = &editor->work;
    const enum variable_kind own = variable_infos[editor->edit.target].kind;
    for (enum variable other = 0; own != KIND_SWITCH && other < VARIABLE_COUNT; other++) {
        const enum variable_kind kind = variable_infos[other].kind;
        if (!exists_in(editor->visitor->api, other) ||
            !can_stand_for(other, VARIABLE_COUNT, editor->edit.target)) {
            continue;
        }
        if (kind == KIND_SCALAR || (kind == KIND_COLOR && own == KIND_COLOR)) {
            editor_offer(editor,
                         expression_binary(work, OP_MULTIPLY, at, expression_variable(work, other)),
                         COST_ODD);
        }
        if (kind == KIND_COLOR && has_fourth_lane(other)) {
            const int alpha = expression_lane(work, expression_variable(work, other), LANES - 1);
            editor_offer(editor, expression_binary(work, OP_MULTIPLY, at, alpha), COST_ODD);
        }
    }
}

/* A vector that is divided by its length gives way to another such, in either direction. */
void offer_other_directions(struct editor *editor, const struct node *node)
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
            editor_offer(editor, expression_binary(work, OP_DIVIDE, signed_vector, length),
                         COST_FAIR + 1);
        }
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
    editor_offer(editor, renamed, COST_FAIR);
}

void offer_renamings(struct editor *editor)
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
