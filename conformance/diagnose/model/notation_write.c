/* Writes expressions as text. */
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>

#include "conformance/diagnose/model/notation.h"

void notation_printf(struct notation *notation, const char *format, ...)
{
    const size_t room = sizeof notation->text - notation->length;
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(notation->text + notation->length, room, format, arguments);
    va_end(arguments);
    if (length > 0) {
        notation->length += (size_t)length < room ? (size_t)length : room - 1;
    }
}

struct writer {
    struct notation *out;
    const struct formula_tree *expression;
    enum notation_style style;
};

static void write_variable(struct notation *out, const struct node *node)
{
    notation_printf(out, "%s", variable_infos[node->variable].name);
    if (node->light >= 0) {
        notation_printf(out, "[%d]", node->light);
    } else if (node->light != OWN_LIGHT) {
        notation_printf(out, "[%s]", relative_light_name(node->light));
    }
}

/* In brackets, if it binds less tightly than `least`. */
static void write_node(const struct writer *writer, int index, int least)
{
    struct notation *out = writer->out;
    const struct node *node = &writer->expression->nodes[index];
    const struct operation_info *info = &operation_infos[node->operation];
    const uint8_t *operands = node->operands;
    if (node->operation == OP_EITHER && writer->style == NOTATION_FOR_PEOPLE) {
        write_node(writer, operands[0], least);
        return;
    }
    notation_printf(out, "%s", info->precedence < least ? "(" : "");
    if (node->operation == OP_NUMBER && node->spread > 0) {
        notation_printf(out,
                        writer->style == NOTATION_EXACT ? "about(%.9g, %.3g)" : "(%.9g +- %.2g)",
                        node->value, node->spread);
    } else if (node->operation == OP_NUMBER) {
        notation_printf(out, "%.9g", node->value);
    } else if (node->operation == OP_VARIABLE) {
        write_variable(out, node);
    } else if (node->operation == OP_SWIZZLE) {
        const struct node *of = &writer->expression->nodes[operands[0]];
        const char *letters = of->operation == OP_VARIABLE ? variable_lanes(of->variable) : "xyzw";
        /* "2.w" would be read as the number "2." */
        write_node(writer, operands[0], of->operation == OP_NUMBER ? INT_MAX : info->precedence);
        for (int lane = 0; lane < node->width; lane++) {
            notation_printf(out, "%s%c", lane ? "" : ".", letters[node->lanes[lane]]);
        }
    } else if (node->operation == OP_SELECT) {
        write_node(writer, operands[0], info->precedence + 1);
        notation_printf(out, " ? ");
        write_node(writer, operands[1], info->precedence + 1);
        notation_printf(out, " : ");
        write_node(writer, operands[2], info->precedence);
    } else if (node->operation == OP_NEGATE || node->operation == OP_NOT) {
        notation_printf(out, "%s", info->text);
        write_node(writer, operands[0], info->precedence + 1);
    } else if (node->operation >= OP_ADD && node->operation <= OP_OR) {
        write_node(writer, operands[0], info->precedence);
        notation_printf(out, " %s ", info->text);
        write_node(writer, operands[1], info->precedence + 1);
    } else {
        for (int i = 0; i < info->arity; i++) {
            notation_printf(out, "%s%s", i ? "," : info->text, i ? " " : "(");
            write_node(writer, operands[i], 0);
        }
        notation_printf(out, ")");
    }
    notation_printf(out, "%s", info->precedence < least ? ")" : "");
}

void notation_write(struct notation *notation, const struct formula_tree *expression, int root,
                    enum notation_style style)
{
    write_node(&(struct writer){notation, expression, style}, root, 0);
}

void notation_write_assignment(struct notation *notation, const struct assignment *assignment,
                               enum notation_style style)
{
    notation_printf(notation, "%s", variable_infos[assignment->target].name);
    if (assignment->lane != ALL_LANES) {
        notation_printf(notation, ".%c", variable_lanes(assignment->target)[assignment->lane]);
    }
    notation_printf(notation, " = ");
    notation_write(notation, &assignment->expression, expression_root(&assignment->expression),
                   style);
}
