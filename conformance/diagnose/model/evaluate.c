/* The interpreter of the equation. */
#include "conformance/diagnose/model/evaluate.h"

#include "conformance/diagnose/model/inputs.h"
#include "conformance/diagnose/model/lanes.h"
#include "conformance/util/random.h"

/* From -1 to 1. It depends on the place alone, so that two models are disturbed alike. */
static double noise(const struct evaluation *evaluation, int place)
{
    struct random random = {evaluation->jitter * 1000003 + (uint64_t)place};
    return random_between(&random, -1, 1);
}

static bool is_rounded(enum operation operation)
{
    return (operation >= OP_ADD && operation <= OP_DIVIDE) || operation == OP_POW ||
           operation == OP_DOT || operation == OP_DOT4 || operation == OP_LENGTH ||
           operation == OP_COS;
}

/* For each lane of a node's result; or, in the first, for the choice of an `either`. */
static void make_noise(const struct evaluation *evaluation, const struct node *node, int place,
                       double out[LANES])
{
    const int seed = place * LANES;
    if (node->operation == OP_EITHER) {
        lanes_fill(out, noise(evaluation, -(place / EXPRESSION_SIZE)));
    } else if (is_rounded(node->operation) && node->width == 1) {
        lanes_fill(out, noise(evaluation, seed));
    } else if (is_rounded(node->operation)) {
        lanes_set(out, noise(evaluation, seed), noise(evaluation, seed + 1),
                  noise(evaluation, seed + 2), noise(evaluation, seed + 3));
    }
}

/* LANES numbers for each step. */
static const double *noise_of_steps(const struct evaluation *evaluation,
                                    const struct equation *equation)
{
    static struct noise_table {
        bool made;
        double steps[MOST_STEPS * LANES];
    } tables[GLITMUS_MODEL_D3D9 + 1][JITTER_SEEDS];
    struct noise_table *table = &tables[evaluation->lit->setup->model][evaluation->jitter - 1];
    for (size_t i = 0; !table->made && i < (size_t)equation->starts[VARIABLE_COUNT]; i++) {
        make_noise(evaluation, &equation->steps[i].node, equation->steps[i].place,
                   &table->steps[i * LANES]);
    }
    table->made = true;
    return table->steps;
}

/* `shares` is from make_noise, or NULL for no jitter. */
__attribute__((always_inline)) static inline void operate(const struct evaluation *evaluation,
                                                          const struct node *node,
                                                          struct operands operands,
                                                          const double *shares, double out[LANES])
{
    if (!lanes_apply(node, operands, out)) {
        lanes_copy(out,
                   operand_of(node, operands, shares ? shares[0] > 0 : evaluation->other_choice));
    } else if (shares && is_rounded(node->operation)) {
        lanes_round(node, operands, shares, out);
    }
}

static void run_steps(struct evaluation *evaluation, const struct equation *equation,
                      enum variable first, enum variable end)
{
    double(*const values)[LANES] = evaluation->values;
    const struct operands operands = {.registers = values[0]};
    const struct equation_step *step = &equation->steps[equation->starts[first]];
    const struct equation_step *const last = &equation->steps[equation->starts[end]];
    /* Twice, so that the usual loop has no test for it. */
    if (evaluation->jitter) {
        const double *shares = noise_of_steps(evaluation, equation);
        for (; step < last; step++) {
            operate(evaluation, &step->node, operands, shares + (step - equation->steps) * LANES,
                    values[step->out]);
        }
    }
    for (; step < last; step++) {
        operate(evaluation, &step->node, operands, NULL, values[step->out]);
    }
}

static void run_tree(const struct evaluation *evaluation, const struct formula_tree *expression,
                     enum variable target, double out[LANES])
{
    const double *values[EXPRESSION_SIZE];
    double results[EXPRESSION_SIZE][LANES];
    const double *result = values[0] = out;
    for (int i = 0; i < expression->count; i++) {
        const struct node *node = &expression->nodes[i];
        const int place = (int)target * EXPRESSION_SIZE + i;
        result = results[i];
        if (node->operation == OP_VARIABLE && node->light == OWN_LIGHT) {
            result = evaluation->values[node->variable];
        } else if (node->operation == OP_VARIABLE) {
            inputs_of_other_light(evaluation->lit->setup, evaluation->light,
                                  evaluation->values[VARIABLE_BACK][0] != 0, node, results[i]);
        } else if (node->operation == OP_NUMBER) {
            const double lean = evaluation->jitter && node->spread > 0
                                    ? copysign(1, noise(evaluation, -place))
                                    : evaluation->lean;
            lanes_fill(results[i], node->value + lean * node->spread);
        } else {
            double shares[LANES] = {0};
            if (evaluation->jitter) {
                make_noise(evaluation, node, place, shares);
            }
            operate(evaluation, node, (struct operands){.by_node = values},
                    evaluation->jitter ? shares : NULL, results[i]);
        }
        values[i] = result;
    }
    lanes_copy(out, result);
}

void evaluate_expression(const struct evaluation *evaluation, const struct formula_tree *expression,
                         double out[LANES])
{
    run_tree(evaluation, expression, 0, out);
}

static bool differ(double a, double b)
{
    return a != b && !(isnan(a) && isnan(b));
}

/* True if that changes the variable. */
static bool assign(struct evaluation *evaluation, const struct assignment *assignment)
{
    double *value = evaluation->values[assignment->target], result[LANES] = {0};
    run_tree(evaluation, &assignment->expression, assignment->target, result);
    if (assignment->lane != ALL_LANES) {
        const bool changed = differ(value[assignment->lane], result[0]);
        value[assignment->lane] = result[0];
        return changed;
    }
    if (variable_width(assignment->target) == 1) {
        lanes_fill(result, result[0]);
    }
    const bool changed = differ(value[0], result[0]) || differ(value[1], result[1]) ||
                         differ(value[2], result[2]) || differ(value[3], result[3]);
    lanes_copy(value, result);
    return changed;
}

static bool deviate(struct evaluation *evaluation, const struct deviation *deviation,
                    enum variable variable)
{
    bool changed = false;
    for (int i = 0; i < deviation->assignment_count; i++) {
        changed |= deviation->assignments[i].target == variable &&
                   assign(evaluation, &deviation->assignments[i]);
    }
    return changed;
}

/* One evaluation in progress. */
struct pass {
    struct evaluation *evaluation;
    const struct equation *equation;
    deviation_set use;     /* on the vertex's path */
    variable_set assigned; /* by the model or the extra formula */
};

/* The specification's steps run without a break up to each variable that may deviate. */
static void compute(const struct pass *pass, enum variable first, enum variable end)
{
    struct evaluation *evaluation = pass->evaluation;
    const struct model *model = evaluation->model;
    for (enum variable variable = variable_set_next(&pass->assigned, first); variable < end;
         variable = variable_set_next(&pass->assigned, first)) {
        run_steps(evaluation, pass->equation, first, variable + 1);
        first = variable + 1;
        for (deviation_set rest = model->assigning[variable] & pass->use; rest; rest &= rest - 1) {
            if (deviate(evaluation, &model->deviations[set_first(rest)], variable)) {
                evaluation->active |= rest & -rest;
            }
        }
        if (evaluation->extra) {
            deviate(evaluation, evaluation->extra, variable);
        }
    }
    run_steps(evaluation, pass->equation, first, end);
}

static void copy(struct evaluation *evaluation, enum variable to, enum variable from)
{
    lanes_copy(evaluation->values[to], evaluation->values[from]);
}

/* Computes a light up to its switch. */
static bool takes_part(const struct pass *pass, int light)
{
    struct evaluation *evaluation = pass->evaluation;
    evaluation->light = light;
    inputs_of_light(evaluation->lit->setup, light, evaluation->jitter, evaluation->values);
    copy(evaluation, VARIABLE_SUM_BEFORE, VARIABLE_SUM);
    copy(evaluation, VARIABLE_GLOSS_BEFORE, VARIABLE_GLOSS);
    compute(pass, FIRST_OF_LIGHT, VARIABLE_ON + 1);
    return evaluation->values[VARIABLE_ON][0] != 0;
}

/* A light that turns out to be off must leave the last one's values as they are. */
static bool takes_part_after_all(const struct pass *pass, int light)
{
    struct evaluation *evaluation = pass->evaluation;
    double kept[VARIABLE_ON + 1 - FIRST_OF_LIGHT][LANES];
    const int last = evaluation->light;
    for (size_t i = 0; i < COUNT_OF(kept); i++) {
        lanes_copy(kept[i], evaluation->values[FIRST_OF_LIGHT + i]);
    }
    if (takes_part(pass, light)) {
        return true;
    }
    memcpy(evaluation->values[FIRST_OF_LIGHT], kept, sizeof kept);
    evaluation->light = last;
    return false;
}

static void add_lights(const struct pass *pass)
{
    struct evaluation *evaluation = pass->evaluation;
    const struct glitmus_setup *setup = evaluation->lit->setup;
    const bool switched = variable_set_has(&pass->assigned, VARIABLE_ENABLED) ||
                          variable_set_has(&pass->assigned, VARIABLE_ON);
    const bool any = (evaluation->model->enabling & pass->use) ||
                     (evaluation->extra && deviation_may_enable(evaluation->extra));
    copy(evaluation, VARIABLE_SUM, VARIABLE_BASE);
    copy(evaluation, VARIABLE_GLOSS, VARIABLE_GLOSS_BASE);
    evaluation->light_count = 0;
    evaluation->lights = 0;
    for (int light = 0; light < setup->light_count; light++) {
        if ((any || setup->lights[light].enabled) &&
            (switched ? takes_part_after_all(pass, light) : takes_part(pass, light))) {
            compute(pass, VARIABLE_ON + 1, FIRST_AFTER_LIGHTS);
            evaluation->light_count++;
            evaluation->lights |= UINT64_C(1) << light % 64;
        }
    }
}

static struct pass begin_pass(struct evaluation *evaluation)
{
    const struct lit_vertex *lit = evaluation->lit;
    const struct deviation *extra = evaluation->extra;
    struct pass pass = {evaluation, specified_equation(lit->setup->model),
                        evaluation->use & evaluation->model->on_path[lit->path],
                        evaluation->model->assigned};
    for (int i = 0; extra && i < extra->assignment_count; i++) {
        variable_set_add(&pass.assigned, extra->assignments[i].target);
    }
    for (int i = 0; i < pass.equation->number_count; i++) {
        lanes_fill(evaluation->values[VARIABLE_COUNT + i], pass.equation->numbers[i]);
    }
    evaluation->active = 0;
    return pass;
}

/* The variables before `first` have their values. If it is a light's, that is the last light. */
static void finish_pass(const struct pass *pass, enum variable first)
{
    struct evaluation *evaluation = pass->evaluation;
    double(*const values)[LANES] = evaluation->values;
    if (first <= FIRST_OF_LIGHT) {
        evaluation->light = 0;
        compute(pass, first, FIRST_OF_LIGHT);
        add_lights(pass);
        first = FIRST_AFTER_LIGHTS;
    }
    compute(pass, first, VARIABLE_COUNT);
    const double *primary = values[VARIABLE_PRIMARY_OUT],
                 *secondary = values[VARIABLE_SECONDARY_OUT];
    lanes_set(evaluation->colors[0], primary[0], primary[1], primary[2],
              values[VARIABLE_ALPHA_OUT][0]);
    lanes_set(evaluation->colors[1], secondary[0], secondary[1], secondary[2], 0);
}

void evaluate_vertex(struct evaluation *evaluation)
{
    const struct pass pass = begin_pass(evaluation);
    inputs_of_vertex(evaluation->lit, evaluation->jitter, evaluation->values);
    finish_pass(&pass, 0);
}

void evaluate_without(const struct evaluation *whole, size_t deviation, struct evaluation *without)
{
    const struct deviation *left_out = &whole->model->deviations[deviation];
    enum variable first = VARIABLE_COUNT;
    for (int i = 0; i < left_out->assignment_count; i++) {
        first = left_out->assignments[i].target < first ? left_out->assignments[i].target : first;
    }
    /* Only the last light's values are kept, and no input's as it was loaded. */
    if (variable_is_per_light(first) && (first <= VARIABLE_ON || whole->light_count != 1)) {
        first = FIRST_OF_LIGHT;
    }
    memcpy(without, whole, offsetof(struct evaluation, active));
    without->use &= ~DEVIATION_BIT(deviation);
    if (first < FIRST_OF_LIGHT && variable_is_input(first)) {
        evaluate_vertex(without);
        return;
    }
    const struct pass pass = begin_pass(without);
    memcpy(without->values, whole->values, first * sizeof *whole->values);
    without->light = whole->light;
    finish_pass(&pass, first);
}
