/* The interpreter of the equation. */
#include "conformance/diagnose/model/evaluate.h"

#include "conformance/diagnose/model/inputs.h"
#include "conformance/util/random.h"
#include "ref/real.h"

static void read_formulas(enum glitmus_model api, struct formula_tree formulas[VARIABLE_COUNT])
{
    for (enum variable variable = 0; variable < VARIABLE_COUNT; variable++) {
        const struct variable_info *info = &variable_infos[variable];
        const char *text = info->gl_formula ? info->gl_formula : info->name;
        if (api == GLITMUS_MODEL_D3D9 && info->d3d9_formula) {
            text = info->d3d9_formula;
        }
        notation_read(&(struct notation_reader){.at = text}, variable, &formulas[variable]);
    }
}

const struct formula_tree *specified_formula(enum glitmus_model api, enum variable variable)
{
    static struct formula_tree formulas[GLITMUS_MODEL_D3D9 + 1][VARIABLE_COUNT];
    if (formulas[api][0].count == 0) {
        read_formulas(api, formulas[api]);
    }
    return &formulas[api][variable];
}

/* From -1 to 1. It depends on the place alone, so that two models are disturbed alike. */
static double noise(const struct evaluation *evaluation, int place)
{
    struct random random = {evaluation->jitter * 1000003 + (uint64_t)place};
    return random_between(&random, -1, 1);
}

static void fill(double out[LANES], double value)
{
    out[0] = out[1] = out[2] = out[3] = value;
}

static double apply_costly(enum operation operation, double a, double b)
{
    switch (operation) {
    case OP_POW:
        return b == 1 ? a : pow(a, b);
    case OP_FLOOR:
        return floor(a);
    case OP_SQRT:
        return sqrt(a);
    case OP_COS:
        return a == 180 ? -1 : cosine_of_degrees(a);
    default:
        return acos(greater(lesser(a, 1), -1)) / RADIANS_PER_DEGREE;
    }
}

#define EACH_LANE(result)                                                                          \
    for (int i = 0; i < LANES; i++) {                                                              \
        out[i] = (result);                                                                         \
    }                                                                                              \
    return

static inline void apply(const struct node *node, const double *const *values, double *restrict out)
{
    const double *a = values[node->operands[0]], *b = values[node->operands[1]];
    switch (node->operation) {
    case OP_SWIZZLE:
        EACH_LANE(a[node->lanes[i]]);
    case OP_VECTOR3:
    case OP_VECTOR4:
        EACH_LANE(i < node->width ? values[node->operands[i]][0] : 0);
    case OP_SELECT:
        EACH_LANE(a[i] != 0 ? b[i] : values[node->operands[2]][i]);
    case OP_NEGATE:
        EACH_LANE(-a[i]);
    case OP_NOT:
        EACH_LANE(a[i] == 0);
    case OP_ADD:
        EACH_LANE(a[i] + b[i]);
    case OP_SUBTRACT:
        EACH_LANE(a[i] - b[i]);
    case OP_MULTIPLY:
        EACH_LANE(a[i] * b[i]);
    case OP_DIVIDE:
        EACH_LANE(a[i] / b[i]);
    case OP_LESS:
        EACH_LANE(a[i] < b[i]);
    case OP_AT_MOST:
        EACH_LANE(a[i] <= b[i]);
    case OP_GREATER:
        EACH_LANE(a[i] > b[i]);
    case OP_AT_LEAST:
        EACH_LANE(a[i] >= b[i]);
    case OP_EQUAL:
        EACH_LANE(a[i] == b[i]);
    case OP_UNEQUAL:
        EACH_LANE(a[i] != b[i]);
    case OP_AND:
        EACH_LANE(a[i] != 0 && b[i] != 0);
    case OP_OR:
        EACH_LANE(a[i] != 0 || b[i] != 0);
    case OP_MIN:
        EACH_LANE(b[i] < a[i] ? b[i] : a[i]);
    case OP_MAX:
        EACH_LANE(b[i] > a[i] ? b[i] : a[i]);
    case OP_ABS:
        EACH_LANE(fabs(a[i]));
    case OP_DOT:
        fill(out, a[0] * b[0] + a[1] * b[1] + a[2] * b[2]);
        return;
    case OP_DOT4:
        fill(out, a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3]);
        return;
    case OP_LENGTH:
        fill(out, sqrt(a[0] * a[0] + a[1] * a[1] + a[2] * a[2]));
        return;
    default:
        fill(out, apply_costly(node->operation, a[0], b[0]));
        for (int i = 1; node->width > 1 && i < LANES; i++) {
            out[i] = apply_costly(node->operation, a[i], b[i]);
        }
    }
}

/* Section 2.1.1. A sum is off by a share of its terms, however small it is itself. */
static void disturb(const struct evaluation *evaluation, const struct node *node, int place,
                    const double *const *values, double out[LANES])
{
    const enum operation operation = node->operation;
    const double *a = values[node->operands[0]], *b = values[node->operands[1]];
    const bool sum = operation == OP_ADD || operation == OP_SUBTRACT;
    const bool dot = operation == OP_DOT || operation == OP_DOT4;
    if (!sum && !dot && operation != OP_MULTIPLY && operation != OP_DIVIDE && operation != OP_POW &&
        operation != OP_LENGTH && operation != OP_COS) {
        return;
    }
    const double products = fabs(a[0] * b[0]) + fabs(a[1] * b[1]) + fabs(a[2] * b[2]);
    for (int i = 0; i < LANES; i++) {
        const double size = sum ? fabs(a[i]) + fabs(b[i]) : dot ? products : fabs(out[i]);
        const int lane = node->width > 1 ? i : 0;
        out[i] += isfinite(size) ? EPSILON * size * noise(evaluation, place * LANES + lane) : 0;
    }
}

static void run(const struct evaluation *evaluation, const struct formula_tree *expression,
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
            fill(results[i], node->value + lean * node->spread);
        } else if (node->operation == OP_EITHER) {
            const bool second =
                evaluation->jitter ? noise(evaluation, -(int)target) > 0 : evaluation->other_choice;
            result = values[node->operands[second]];
        } else {
            apply(node, values, results[i]);
            if (evaluation->jitter) {
                disturb(evaluation, node, place, values, results[i]);
            }
        }
        values[i] = result;
    }
    for (int i = 0; i < LANES; i++) {
        out[i] = result[i];
    }
}

void evaluate_expression(const struct evaluation *evaluation, const struct formula_tree *expression,
                         double out[LANES])
{
    run(evaluation, expression, 0, out);
}

static bool assign(struct evaluation *evaluation, const struct assignment *assignment)
{
    double *value = evaluation->values[assignment->target], result[LANES] = {0};
    bool changed = false;
    run(evaluation, &assignment->expression, assignment->target, result);
    if (variable_width(assignment->target) == 1 || assignment->lane != ALL_LANES) {
        fill(result, result[0]);
    }
    for (int i = 0; i < LANES; i++) {
        if (assignment->lane == ALL_LANES || assignment->lane == i) {
            changed |= value[i] != result[i] && !(isnan(value[i]) && isnan(result[i]));
            value[i] = result[i];
        }
    }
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

static void compute(struct evaluation *evaluation, enum variable first, enum variable end)
{
    const struct model *model = evaluation->model;
    const struct formula_tree *formulas = specified_formula(evaluation->lit->setup->model, 0);
    const deviation_set use = evaluation->use & model->on_path[evaluation->lit->path];
    for (enum variable variable = first; variable < end; variable++) {
        if (!variable_is_input(variable)) {
            run(evaluation, &formulas[variable], variable, evaluation->values[variable]);
        }
        for (deviation_set rest = model->assigning[variable] & use; rest; rest &= rest - 1) {
            if (deviate(evaluation, &model->deviations[set_first(rest)], variable)) {
                evaluation->active |= DEVIATION_BIT(set_first(rest));
            }
        }
        if (evaluation->extra) {
            deviate(evaluation, evaluation->extra, variable);
        }
    }
}

static void copy(struct evaluation *evaluation, enum variable to, enum variable from)
{
    memcpy(evaluation->values[to], evaluation->values[from], sizeof(double[LANES]));
}

static void add_lights(struct evaluation *evaluation)
{
    const struct glitmus_setup *setup = evaluation->lit->setup;
    const deviation_set *assigning = evaluation->model->assigning;
    const bool any = evaluation->extra ||
                     (assigning[VARIABLE_ENABLED] | assigning[VARIABLE_ON]) & evaluation->use;
    copy(evaluation, VARIABLE_SUM, VARIABLE_BASE);
    copy(evaluation, VARIABLE_GLOSS, VARIABLE_GLOSS_BASE);
    evaluation->light_count = 0;
    evaluation->lights = 0;
    for (int light = 0; light < setup->light_count; light++) {
        if (!any && !setup->lights[light].enabled) {
            continue;
        }
        /* A light that turns out to be off must leave the last one's values as they are. */
        double kept[VARIABLE_ON + 1 - FIRST_OF_LIGHT][LANES];
        const int last = evaluation->light;
        if (any) {
            memcpy(kept, evaluation->values[FIRST_OF_LIGHT], sizeof kept);
        }
        evaluation->light = light;
        inputs_of_light(setup, light, evaluation->jitter, evaluation->values);
        copy(evaluation, VARIABLE_SUM_BEFORE, VARIABLE_SUM);
        copy(evaluation, VARIABLE_GLOSS_BEFORE, VARIABLE_GLOSS);
        compute(evaluation, FIRST_OF_LIGHT, VARIABLE_ON + 1);
        if (evaluation->values[VARIABLE_ON][0] != 0) {
            compute(evaluation, VARIABLE_ON + 1, FIRST_AFTER_LIGHTS);
            evaluation->light_count++;
            evaluation->lights |= UINT64_C(1) << light % 64;
        } else if (any) {
            memcpy(evaluation->values[FIRST_OF_LIGHT], kept, sizeof kept);
            evaluation->light = last;
        }
    }
}

static void read_colors(const struct evaluation *evaluation, double colors[2][LANES])
{
    memcpy(colors[0], evaluation->values[VARIABLE_PRIMARY_OUT], sizeof(double[LANES]));
    memcpy(colors[1], evaluation->values[VARIABLE_SECONDARY_OUT], sizeof(double[LANES]));
    colors[0][LANES - 1] = evaluation->values[VARIABLE_ALPHA_OUT][0];
    colors[1][LANES - 1] = 0;
}

void evaluate_vertex(struct evaluation *evaluation)
{
    evaluation->active = 0;
    evaluation->light = 0;
    inputs_of_vertex(evaluation->lit, evaluation->jitter, evaluation->values);
    compute(evaluation, 0, FIRST_OF_LIGHT);
    add_lights(evaluation);
    compute(evaluation, FIRST_AFTER_LIGHTS, VARIABLE_COUNT);
    read_colors(evaluation, evaluation->colors);
}
