/* Reads expressions from text, by precedence climbing. */
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/diagnose/model/notation.h"
#include "ref/glitmus.h"

enum { DEEPEST = 40 };

struct parser {
    struct notation_reader *reader;
    enum variable target;
    struct formula_tree *out;
};

static int refuse(struct notation_reader *reader, const char *problem)
{
    reader->problem = reader->problem ? reader->problem : problem;
    return 0;
}

static size_t word_length(struct notation_reader *reader)
{
    reader->at += strspn(reader->at, " \t");
    size_t length = 0;
    while (isalnum((unsigned char)reader->at[length]) || reader->at[length] == '_') {
        length++;
    }
    return length;
}

bool notation_accept(struct notation_reader *reader, const char *token)
{
    const size_t word = word_length(reader), length = strlen(token);
    if (reader->problem || strncmp(reader->at, token, length) != 0 || word > length) {
        return false;
    }
    /* "<" is not the start of "<=", nor "=" of "==". */
    if (strchr("<>!=", token[0]) && reader->at[length] == '=') {
        return false;
    }
    reader->at += length;
    return true;
}

static void expect(struct notation_reader *reader, const char *token, const char *problem)
{
    if (!notation_accept(reader, token)) {
        refuse(reader, problem);
    }
}

static double read_number(struct notation_reader *reader)
{
    char *end = NULL;
    const double value = strtod(reader->at, &end);
    if (end == reader->at || !isfinite(value)) {
        return refuse(reader, "expected a number");
    }
    reader->at = end;
    return value;
}

static enum variable read_name(struct notation_reader *reader)
{
    const size_t length = word_length(reader);
    const enum variable variable = variable_find(reader->at, length);
    if (variable == VARIABLE_COUNT) {
        return (enum variable)refuse(reader, "expected one of the equation's variables");
    }
    reader->at += length;
    return variable;
}

static int read_lanes(struct notation_reader *reader, uint8_t lanes[LANES])
{
    static const char letters[] = "xyzwrgba";
    const size_t count = word_length(reader);
    if (count < 1 || count == 2 || count > LANES || strspn(reader->at, letters) < count) {
        return refuse(reader, "expected one, three or four of the letters xyzw or rgba") + 1;
    }
    for (size_t i = 0; i < LANES; i++) {
        const size_t own = (size_t)(strchr(letters, reader->at[i < count ? i : 0]) - letters);
        lanes[i] = (uint8_t)(i == count && count > 1 ? i : own % LANES);
    }
    reader->at += count;
    return (int)count;
}

static int8_t read_light(struct notation_reader *reader)
{
    for (int relative = NEXT_LIGHT; relative >= FACE_LIGHT; relative--) {
        if (notation_accept(reader, relative_light_name(relative))) {
            return (int8_t)relative;
        }
    }
    const double light = read_number(reader);
    return (int8_t)(light >= 0 && light < GLITMUS_MAX_LIGHTS
                        ? (int)light
                        : refuse(reader, "there is no such light"));
}

static int read_variable(const struct parser *parser)
{
    struct notation_reader *reader = parser->reader;
    const enum variable variable = read_name(reader);
    struct node node = {
        .operation = OP_VARIABLE, .variable = (uint8_t)variable, .light = OWN_LIGHT};
    if (!variable_is_ready(variable, parser->target)) {
        return refuse(reader, "that variable has no value yet at this step of the equation");
    }
    if (variable_is_light_parameter(variable) && notation_accept(reader, "[")) {
        node.light = read_light(reader);
        expect(reader, "]", "expected ']'");
    }
    return expression_add(parser->out, node);
}

static int read_infix(const struct parser *parser, int least);

/* Up to the closing bracket. Returns how many there were. */
static int read_operands(const struct parser *parser, struct node *node)
{
    int count = 0;
    do {
        node->operands[count++] = (uint8_t)read_infix(parser, 0);
    } while (count < LANES && notation_accept(parser->reader, ","));
    expect(parser->reader, ")", "expected ')'");
    return count;
}

static int read_primary(const struct parser *parser)
{
    struct notation_reader *reader = parser->reader;
    struct node node = {.operation = OP_NUMBER};
    if (notation_accept(reader, "(")) {
        const int count = read_operands(parser, &node);
        node.operation = count == LANES ? OP_VECTOR4 : OP_VECTOR3;
        if (count == 2) {
            return refuse(reader, "a vector has three or four components");
        }
        return count == 1 ? node.operands[0] : expression_add(parser->out, node);
    }
    if (isdigit((unsigned char)*reader->at)) {
        return expression_number(parser->out, read_number(reader));
    }
    if (notation_accept(reader, "about")) {
        expect(reader, "(", "expected '('");
        node.value = read_number(reader);
        expect(reader, ",", "expected ','");
        node.spread = fabs(read_number(reader));
        expect(reader, ")", "expected ')'");
        return expression_add(parser->out, node);
    }
    for (node.operation = OP_MIN; node.operation < OP_COUNT; node.operation++) {
        if (notation_accept(reader, operation_infos[node.operation].text)) {
            expect(reader, "(", "expected '('");
            return read_operands(parser, &node) == operation_infos[node.operation].arity
                       ? expression_add(parser->out, node)
                       : refuse(reader, "the function takes another number of arguments");
        }
    }
    return read_variable(parser);
}

static int read_prefix(const struct parser *parser)
{
    for (enum operation operation = OP_NEGATE; operation <= OP_NOT; operation++) {
        if (notation_accept(parser->reader, operation_infos[operation].text)) {
            const int operand = read_infix(parser, operation_infos[operation].precedence);
            return expression_unary(parser->out, operation, operand);
        }
    }
    int index = read_primary(parser);
    while (notation_accept(parser->reader, ".")) {
        struct node swizzle = {.operation = OP_SWIZZLE, .operands = {(uint8_t)index}};
        swizzle.width = (uint8_t)read_lanes(parser->reader, swizzle.lanes);
        index = expression_add(parser->out, swizzle);
    }
    return index;
}

static int read_infix(const struct parser *parser, int least)
{
    struct notation_reader *reader = parser->reader;
    if (reader->problem || ++reader->depth > DEEPEST) {
        return refuse(reader, "the formula is nested too deeply");
    }
    int left = read_prefix(parser);
    for (enum operation operation = OP_ADD; operation <= OP_OR; operation++) {
        const struct operation_info *info = &operation_infos[operation];
        if (info->precedence >= least && notation_accept(reader, info->text)) {
            const int right = read_infix(parser, info->precedence + 1);
            left = expression_binary(parser->out, operation, left, right);
            operation = OP_ADD - 1;
        }
    }
    if (least <= operation_infos[OP_SELECT].precedence && notation_accept(reader, "?")) {
        const int then = read_infix(parser, 0);
        expect(reader, ":", "expected ':'");
        left = expression_select(parser->out, left, then, read_infix(parser, 0));
    }
    reader->depth--;
    return left;
}

bool notation_read(struct notation_reader *reader, enum variable target, struct formula_tree *out)
{
    expression_clear(out);
    out->nodes[0] = (struct node){.width = 1};
    read_infix(&(struct parser){reader, target, out}, 0);
    if (out->overflowed) {
        refuse(reader, "the formula is too long");
    }
    return !reader->problem;
}

bool notation_read_assignment(struct notation_reader *reader, struct assignment *out)
{
    uint8_t lanes[LANES] = {0};
    out->target = read_name(reader);
    out->lane = ALL_LANES;
    if (notation_accept(reader, ".")) {
        if (read_lanes(reader, lanes) != 1 || variable_width(out->target) == 1) {
            refuse(reader, "expected one component of a vector");
        }
        out->lane = lanes[0];
    }
    expect(reader, "=", "expected '='");
    return notation_read(reader, out->target, &out->expression);
}
