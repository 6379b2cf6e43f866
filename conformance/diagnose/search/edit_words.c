/* Says in words what an edit does. */
#include <ctype.h>

#include "conformance/diagnose/search/edits.h"

static void name_lane(enum variable variable, int lane, struct notation *out)
{
    static const char *const channels[LANES] = {"red", "green", "blue", "alpha"};
    if (variable_infos[variable].kind == KIND_COLOR) {
        notation_printf(out, "%s", channels[lane]);
    } else {
        notation_printf(out, "%c", variable_lanes(variable)[lane]);
    }
}

/* The variable that the node is, or is one lane of; else NULL. */
static const struct node *variable_in(const struct formula_tree *nodes, int index)
{
    const struct node *node = &nodes->nodes[index];
    if (node->operation == OP_SWIZZLE && node->width == 1) {
        node = &nodes->nodes[node->operands[0]];
    }
    return node->operation == OP_VARIABLE ? node : NULL;
}

static void name_node(const struct formula_tree *nodes, int index, bool in_words,
                      struct notation *out)
{
    const struct node *node = &nodes->nodes[index], *variable = variable_in(nodes, index);
    if (!variable || !in_words) {
        notation_write(out, nodes, index, NOTATION_FOR_PEOPLE);
        return;
    }
    if (node != variable) {
        name_lane(variable->variable, node->lanes[0], out);
        notation_printf(out, " of ");
    }
    notation_printf(out, "%s", variable_infos[variable->variable].words);
    if (variable->light >= 0) {
        notation_printf(out, " from light %d", variable->light);
    } else if (variable->light != OWN_LIGHT) {
        static const char *const words[] = {"the next light", "the previous light", "light i ^ 1",
                                            "the light that has the face's number"};
        notation_printf(out, " from %s", words[NEXT_LIGHT - variable->light]);
    }
}

/* The factor, term or divisor that the edit merely leaves out, or -1. */
static int dropped_operand(const struct edit *edit)
{
    const struct node *node = &edit->nodes->nodes[edit->replaced];
    if (node->operation < OP_ADD || node->operation > OP_DIVIDE) {
        return -1;
    }
    if (edit->replacement == node->operands[0] && node->operation != OP_DIVIDE) {
        return node->operands[1];
    }
    const bool commutes = node->operation == OP_ADD || node->operation == OP_MULTIPLY;
    return commutes && edit->replacement == node->operands[1] ? node->operands[0] : -1;
}

/* "1 in place of 0" does not say which 0. */
static void describe_in_context(const struct edit *edit, const struct formula_tree *nodes,
                                struct notation *out)
{
    int parent = edit->root;
    for (int i = edit->replaced + 1; i < edit->root; i++) {
        for (int k = 0; k < operation_infos[nodes->nodes[i].operation].arity; k++) {
            parent = nodes->nodes[i].operands[k] == edit->replaced ? i : parent;
        }
    }
    struct formula_tree changed;
    expression_clear(&changed);
    const int root = expression_graft(&changed, nodes, parent, edit->replaced, edit->replacement);
    notation_printf(out, " has ");
    notation_write(out, &changed, root, NOTATION_FOR_PEOPLE);
    notation_printf(out, " in place of ");
    notation_write(out, nodes, parent, NOTATION_FOR_PEOPLE);
}

static void describe_change(const struct edit *edit, const struct formula_tree *nodes,
                            struct notation *out)
{
    const struct node *brought = &nodes->nodes[edit->replacement];
    const struct node *old = variable_in(nodes, edit->replaced),
                      *new = variable_in(nodes, edit->replacement);
    const bool whole = edit->replaced == edit->root;
    if (dropped_operand(edit) >= 0) {
        notation_printf(out, " lacks ");
        name_node(nodes, dropped_operand(edit), true, out);
    } else if (brought->operation == OP_NEGATE && brought->operands[0] == edit->replaced) {
        notation_printf(out, " has the wrong sign%s", whole ? "" : " for ");
        if (!whole) {
            name_node(nodes, edit->replaced, true, out);
        }
    } else if (whole && brought->operation == OP_MULTIPLY &&
               brought->operands[0] == edit->replaced && brought->operands[1] > edit->root) {
        notation_printf(out, " is also multiplied by ");
        name_node(nodes, brought->operands[1], true, out);
    } else if (old && old->variable == VARIABLE_BACK && brought->operation == OP_NOT) {
        notation_printf(out, " is made for the other face");
    } else if (!whole && nodes->nodes[edit->replaced].operation == OP_NUMBER &&
               brought->operation == OP_NUMBER) {
        describe_in_context(edit, nodes, out);
    } else if (whole && variable_is_input(edit->target)) {
        notation_printf(out, " is taken to be ");
        name_node(nodes, edit->replacement, true, out);
    } else {
        notation_printf(out, " %s ", whole ? "is" : new ? "uses" : "has");
        name_node(nodes, edit->replacement, true, out);
        notation_printf(out, " in place of ");
        if (old && new && old->variable == new->variable &&new->light != old->light) {
            notation_printf(out, "the light's own");
        } else if (old && new && old->variable == new->variable &&
                   nodes->nodes[edit->replaced].width == 1) {
            name_lane(old->variable, nodes->nodes[edit->replaced].lanes[0], out);
        } else {
            name_node(nodes, edit->replaced, new || brought->operation == OP_NUMBER, out);
        }
    }
}

void edit_describe(const struct edit *edit, double fitted, struct notation *out)
{
    struct formula_tree nodes = *edit->nodes;
    for (int i = 0; i < nodes.count; i++) {
        nodes.nodes[i].value = nodes.nodes[i].open ? fitted : nodes.nodes[i].value;
        nodes.nodes[i].spread = nodes.nodes[i].open ? 0 : nodes.nodes[i].spread;
    }
    const size_t start = out->length;
    if (edit->lane != ALL_LANES) {
        notation_printf(out, "%s",
                        variable_infos[edit->target].kind == KIND_COLOR ? "" : "component ");
        name_lane(edit->target, edit->lane, out);
        notation_printf(out, " of ");
    }
    notation_printf(out, "%s", variable_infos[edit->target].words);
    /* The equation's own symbols keep their case. */
    if (start == 0 &&
        (edit->lane != ALL_LANES || out->text[0] == 't' || edit->target == VARIABLE_ALPHA)) {
        out->text[0] = (char)toupper((unsigned char)out->text[0]);
    }
    describe_change(edit, &nodes, out);
}

enum term edit_term(const struct edit *edit)
{
    /* Where a step joins two terms, the slip belongs to the one whose operand it touches. */
    const bool joins = edit->target == VARIABLE_REACH || edit->target == VARIABLE_BASE ||
                       edit->target == VARIABLE_SUM || edit->target == VARIABLE_GLOSS;
    const struct node *before = &edit->nodes->nodes[edit->replaced],
                      *after = &edit->nodes->nodes[edit->replacement];
    const bool negates = before->operation == OP_ADD && after->operation == OP_SUBTRACT &&
                         after->operands[1] == before->operands[1];
    /* What is done to a clamped colour is no fault of the clamp. */
    const bool wraps = edit->replaced == edit->root && after->operands[0] == edit->root &&
                       after->operation >= OP_ADD && after->operation <= OP_DIVIDE;
    if (wraps && edit->target == VARIABLE_SECONDARY_OUT) {
        return TERM_COLOR_SUM;
    }
    const int touched = dropped_operand(edit) >= 0 ? dropped_operand(edit)
                        : negates                  ? before->operands[1]
                                                   : edit->replaced;
    const struct node *operand = variable_in(edit->nodes, touched);
    const bool gates = dropped_operand(edit) >= 0 && operand && operand->variable == VARIABLE_F_I;
    return variable_infos[(joins || gates) && operand ? operand->variable : edit->target].term;
}
