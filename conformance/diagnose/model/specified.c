/* Reads the formulas of variables.def once, and lays them out as steps. */
#include "conformance/diagnose/model/specified.h"

#include "conformance/diagnose/model/notation.h"

_Static_assert(REGISTER_COUNT <= UINT8_MAX, "an operand is one byte");

static int register_of_number(struct equation *equation, double number)
{
    int index = 0;
    while (index < equation->number_count && equation->numbers[index] != number) {
        index++;
    }
    equation->numbers[index] = number;
    equation->number_count += index == equation->number_count;
    return VARIABLE_COUNT + index;
}

/* Leaves take no step, unless one is the whole formula. Returns the new number of steps. */
static int add_steps(struct equation *equation, enum variable variable, int count)
{
    const struct formula_tree *formula = &equation->formulas[variable];
    int registers[EXPRESSION_SIZE] = {0}, parts = 0;
    for (int i = 0; i < formula->count; i++) {
        struct node node = formula->nodes[i];
        const bool is_root = i == expression_root(formula);
        if (node.operation == OP_NUMBER || node.operation == OP_VARIABLE) {
            registers[i] = node.operation == OP_NUMBER ? register_of_number(equation, node.value)
                                                       : node.variable;
            if (!is_root) {
                continue;
            }
            node = (struct node){.operation = OP_VARIABLE, .operands = {(uint8_t)i}};
        }
        for (int k = 0; k < LANES; k++) {
            node.operands[k] = (uint8_t)registers[node.operands[k]];
        }
        registers[i] = is_root ? (int)variable : FIRST_PART + parts++;
        equation->steps[count++] =
            (struct equation_step){node, registers[i], (int)variable * EXPRESSION_SIZE + i};
    }
    return count;
}

static void read_equation(enum glitmus_model api, struct equation *equation)
{
    for (enum variable variable = 0; variable < VARIABLE_COUNT; variable++) {
        const struct variable_info *info = &variable_infos[variable];
        const char *text = info->gl_formula ? info->gl_formula : info->name;
        const int count = equation->starts[variable];
        if (api == GLITMUS_MODEL_D3D9 && info->d3d9_formula) {
            text = info->d3d9_formula;
        }
        notation_read(&(struct notation_reader){.at = text}, variable,
                      &equation->formulas[variable]);
        equation->starts[variable + 1] =
            variable_is_input(variable) ? count : add_steps(equation, variable, count);
    }
}

const struct equation *specified_equation(enum glitmus_model api)
{
    static struct equation equations[GLITMUS_MODEL_D3D9 + 1];
    if (equations[api].number_count == 0) {
        read_equation(api, &equations[api]);
    }
    return &equations[api];
}

const struct formula_tree *specified_formula(enum glitmus_model api, enum variable variable)
{
    return &specified_equation(api)->formulas[variable];
}
