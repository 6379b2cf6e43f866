/* Pushes the variable of each unknown fault, to see which colours move. */
#include "conformance/diagnose/attribute/unknowns.h"

#include "conformance/judge/judge.h"

struct bearing unknowns_bearing(const struct model *model, const struct lit_vertex *lit)
{
    struct bearing bearing = {0};
    if (!model->unknowns || !lit->setup->lighting) {
        return bearing;
    }
    struct evaluation plain = {.model = model, .use = model->formulas, .lit = lit}, pushed = plain;
    evaluate_vertex(&plain);
    for (deviation_set rest = model->unknowns; rest; rest &= rest - 1) {
        pushed.use = model->formulas | (rest & -rest);
        evaluate_vertex(&pushed);
        for (int c = 0; c < RGBA; c++) {
            if (plain.colors[0][c] != pushed.colors[0][c] ||
                plain.colors[1][c] != pushed.colors[1][c]) {
                *(c == ALPHA ? &bearing.on_alpha : &bearing.on_color) |= rest & -rest;
            }
        }
    }
    return bearing;
}

deviation_set formulas_in_doubt(const struct model *model, const struct lit_vertex *lit)
{
    const struct bearing bearing = unknowns_bearing(model, lit);
    deviation_set doubted = 0;
    for (deviation_set rest = model->formulas; rest; rest &= rest - 1) {
        const struct deviation *formula = &model->deviations[set_first(rest)];
        const enum variable target = formula->assignments[0].target;
        const bool of_alpha = target == VARIABLE_ALPHA || target == VARIABLE_ALPHA_OUT;
        for (deviation_set others = of_alpha ? bearing.on_alpha : bearing.on_color; others;
             others &= others - 1) {
            doubted |=
                model->deviations[set_first(others)].term != formula->term ? rest & -rest : 0;
        }
    }
    return doubted;
}
