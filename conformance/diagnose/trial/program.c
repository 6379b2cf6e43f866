/* Compiles formulas into steps, one lane at a time. */
#include "conformance/diagnose/trial/program.h"

#include <string.h>

enum { EVERY_LANE = (1 << LANES) - 1, UNKNOWN_ROW = UINT16_MAX };

row_index compile_step(struct compiler *compiler, struct step step)
{
    if (compiler->count == compiler->capacity) {
        compiler->overflowed = true;
        return compiler->first;
    }
    step.out = (row_index)(compiler->first + compiler->count);
    compiler->steps[compiler->count++] = step;
    return step.out;
}

static row_index emit(struct compiler *compiler, enum operation operation, row_index a, row_index b,
                      row_index c)
{
    return compile_step(compiler,
                        (struct step){.operation = (uint8_t)operation, .operands = {a, b, c}});
}

static row_index emit_number(struct compiler *compiler, double value)
{
    return compile_step(compiler, (struct step){.operation = OP_NUMBER, .number = (float)value});
}

static row_index row_of(const struct compiler *compiler, enum variable variable, int lane)
{
    const row_index row = compiler->bindings[variable].lanes[lane];
    if (!compiler->moved) {
        return row;
    }
    return variable == compiler->target ? compiler->own[lane] : compiler->moved[row];
}

struct tree_walk {
    struct compiler *compiler;
    const struct node *nodes;
    row_index rows[EXPRESSION_SIZE][LANES];
};

static row_index compile_node(struct tree_walk *walk, int index, int lane);

static row_index compile_dot(struct tree_walk *walk, int left, int right, int lanes)
{
    row_index sum = 0;
    for (int lane = 0; lane < lanes; lane++) {
        const row_index a = compile_node(walk, left, lane), b = compile_node(walk, right, lane);
        const row_index product = emit(walk->compiler, OP_MULTIPLY, a, b, 0);
        sum = lane ? emit(walk->compiler, OP_ADD, sum, product, 0) : product;
    }
    return sum;
}

static row_index compile_variable(struct compiler *compiler, const struct node *node, int lane)
{
    if (node->light == OWN_LIGHT) {
        return row_of(compiler, node->variable, lane);
    }
    return compile_step(compiler, (struct step){.operation = OP_VARIABLE,
                                                .variable = node->variable,
                                                .lane = (uint8_t)lane,
                                                .light = node->light,
                                                .operands = {row_of(compiler, VARIABLE_LIGHT, 0),
                                                             row_of(compiler, VARIABLE_BACK, 0)}});
}

static row_index compile_afresh(struct tree_walk *walk, const struct node *node, int lane)
{
    struct compiler *compiler = walk->compiler;
    const uint8_t *operands = node->operands;
    row_index rows[3] = {0};
    switch (node->operation) {
    case OP_NUMBER:
        return node->open ? compiler->open
                          : emit_number(compiler, node->value + compiler->lean * node->spread);
    case OP_VARIABLE:
        return compile_variable(compiler, node, lane);
    case OP_SWIZZLE:
        return compile_node(walk, operands[0], node->lanes[lane]);
    case OP_VECTOR3:
    case OP_VECTOR4:
        return lane < node->width ? compile_node(walk, operands[lane], 0)
                                  : emit_number(compiler, 0);
    case OP_DOT:
    case OP_DOT4:
        return compile_dot(walk, operands[0], operands[1], node->operation == OP_DOT ? 3 : 4);
    case OP_LENGTH:
        return emit(compiler, OP_SQRT, compile_dot(walk, operands[0], operands[0], 3), 0, 0);
    default:
        for (int i = 0; i < operation_infos[node->operation].arity; i++) {
            rows[i] = compile_node(walk, operands[i], lane);
        }
        return node->operation == OP_EITHER
                   ? emit(compiler, OP_SELECT, compiler->choice, rows[1], rows[0])
                   : emit(compiler, node->operation, rows[0], rows[1], rows[2]);
    }
}

static row_index compile_node(struct tree_walk *walk, int index, int lane)
{
    const struct node *node = &walk->nodes[index];
    const int own = node->width == 1 ? 0 : lane;
    if (walk->rows[index][own] == UNKNOWN_ROW) {
        walk->rows[index][own] = compile_afresh(walk, node, own);
    }
    return walk->rows[index][own];
}

static void compile_formula(struct compiler *compiler, const struct formula_tree *formula,
                            bool is_scalar, unsigned wanted, row_index lanes[LANES])
{
    struct tree_walk walk;
    walk.compiler = compiler;
    walk.nodes = formula->nodes;
    memset(walk.rows, 0xff, (size_t)formula->count * sizeof *walk.rows);
    for (int lane = 0; lane < LANES; lane++) {
        if (wanted >> lane & 1) {
            lanes[lane] = compile_node(&walk, expression_root(formula), is_scalar ? 0 : lane);
        }
    }
}

void compile_assignment(struct compiler *compiler, const struct assignment *assignment,
                        unsigned wanted, row_index lanes[LANES])
{
    const bool whole = assignment->lane == ALL_LANES;
    compile_formula(compiler, &assignment->expression,
                    !whole || variable_width(assignment->target) == 1,
                    whole ? wanted : wanted & 1U << assignment->lane, lanes);
}

struct builder {
    struct compiler compiler;
    struct program *program;
    struct binding *bindings;
    const struct model *model;
    enum glitmus_model api;
    deviation_set use;
};

static int lane_count(enum variable variable)
{
    return variable_width(variable) == 1 ? 1 : LANES;
}

/* A trial replaces a lane by its row's number, so no two lanes may share one. */
static void bind(struct builder *builder, enum variable variable, const row_index lanes[LANES],
                 int first_own)
{
    row_index *bound = builder->bindings[variable].lanes;
    for (int lane = 0; lane < LANES; lane++) {
        if (lane >= lane_count(variable)) {
            bound[lane] = bound[0];
            continue;
        }
        bool shared = lanes[lane] < first_own;
        for (int earlier = 0; earlier < lane; earlier++) {
            shared |= lanes[earlier] == lanes[lane];
        }
        bound[lane] =
            shared ? emit(&builder->compiler, OP_SWIZZLE, lanes[lane], 0, 0) : lanes[lane];
    }
}

static void bind_copy(struct builder *builder, enum variable to, enum variable from)
{
    bind(builder, to, builder->bindings[from].lanes, builder->compiler.count);
}

static void add_inputs(struct builder *builder, enum variable first, enum variable end)
{
    for (enum variable variable = first; variable < end; variable++) {
        struct binding *binding = &builder->bindings[variable];
        for (int lane = 0; variable_is_input(variable) && lane < LANES; lane++) {
            binding->lanes[lane] = lane < lane_count(variable)
                                       ? emit(&builder->compiler, OP_COUNT, 0, 0, 0)
                                       : binding->lanes[0];
        }
        binding->input = binding->lanes[0];
    }
}

static void add_assignment(struct builder *builder, const struct assignment *assignment,
                           row_index holds)
{
    row_index *bound = builder->bindings[assignment->target].lanes, lanes[LANES];
    const int count = lane_count(assignment->target);
    memcpy(lanes, bound, sizeof lanes);
    compile_assignment(&builder->compiler, assignment, (1U << count) - 1, lanes);
    for (int lane = 0; lane < LANES; lane++) {
        if (lane >= count) {
            bound[lane] = bound[0];
        } else if (lanes[lane] != bound[lane]) {
            bound[lane] = emit(&builder->compiler, OP_SELECT, holds, lanes[lane], bound[lane]);
        }
    }
}

static void add_variables(struct builder *builder, enum variable first, enum variable end)
{
    const struct model *model = builder->model;
    for (enum variable variable = first; variable < end; variable++) {
        if (!variable_is_input(variable)) {
            const int first_own = builder->compiler.count;
            row_index lanes[LANES];
            compile_formula(&builder->compiler, specified_formula(builder->api, variable),
                            lane_count(variable) == 1, EVERY_LANE, lanes);
            bind(builder, variable, lanes, first_own);
        }
        for (deviation_set rest = model->assigning[variable] & builder->use; rest;
             rest &= rest - 1) {
            const struct deviation *deviation = &model->deviations[set_first(rest)];
            for (int i = 0; i < deviation->assignment_count; i++) {
                if (deviation->assignments[i].target == variable) {
                    add_assignment(builder, &deviation->assignments[i],
                                   builder->program->switches[set_first(rest)]);
                }
            }
        }
        builder->bindings[variable].end = (row_index)builder->compiler.count;
    }
}

static void add_lights(struct builder *builder)
{
    struct program *program = builder->program;
    bind_copy(builder, VARIABLE_SUM, VARIABLE_BASE);
    bind_copy(builder, VARIABLE_GLOSS, VARIABLE_GLOSS_BASE);
    for (int light = 0; light < program->lights; light++) {
        memmove(program->bindings[light], builder->bindings, sizeof *program->bindings);
        builder->compiler.bindings = builder->bindings = program->bindings[light];
        add_inputs(builder, FIRST_OF_LIGHT, FIRST_AFTER_LIGHTS);
        bind_copy(builder, VARIABLE_SUM_BEFORE, VARIABLE_SUM);
        bind_copy(builder, VARIABLE_GLOSS_BEFORE, VARIABLE_GLOSS);
        add_variables(builder, FIRST_OF_LIGHT, FIRST_AFTER_LIGHTS);
    }
}

static void mark_needed(struct program *program)
{
    for (int i = 0; i < 2 * LANES; i++) {
        program->steps[program->outputs[i / LANES][i % LANES]].needed = true;
    }
    for (int i = program->count; i-- > 0;) {
        for (int k = 0; program->steps[i].needed && k < 3; k++) {
            program->steps[program->steps[i].operands[k]].needed = true;
        }
    }
}

bool program_build(struct program *program, const struct model *model, enum glitmus_model api,
                   deviation_set use, int lights)
{
    struct builder builder = {
        {.steps = program->steps, .capacity = PROGRAM_SIZE, .bindings = program->bindings[0]},
        program,
        program->bindings[0],
        model,
        api,
        use};
    memset(program->bindings[0], 0, sizeof *program->bindings);
    program->lights = lights;
    /* Row 0 is what a step's unused operands name. */
    const row_index zero = emit_number(&builder.compiler, 0);
    program->choice = builder.compiler.choice = emit(&builder.compiler, OP_COUNT, 0, 0, 0);
    for (deviation_set rest = use; rest; rest &= rest - 1) {
        program->switches[set_first(rest)] = emit_number(&builder.compiler, 1);
    }
    add_inputs(&builder, 0, FIRST_OF_LIGHT);
    add_variables(&builder, 0, FIRST_OF_LIGHT);
    add_lights(&builder);
    add_variables(&builder, FIRST_AFTER_LIGHTS, VARIABLE_COUNT);
    memcpy(program->outputs[0], builder.bindings[VARIABLE_PRIMARY_OUT].lanes,
           sizeof *program->outputs);
    memcpy(program->outputs[1], builder.bindings[VARIABLE_SECONDARY_OUT].lanes,
           sizeof *program->outputs);
    program->outputs[0][LANES - 1] = builder.bindings[VARIABLE_ALPHA_OUT].lanes[0];
    program->outputs[1][LANES - 1] = zero;
    program->count = builder.compiler.count;
    mark_needed(program);
    return !builder.compiler.overflowed;
}
