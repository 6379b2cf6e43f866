/* Plans which steps a change reaches, and runs them. */
#include "conformance/diagnose/trial/trial.h"

#include <stdlib.h>

#include "conformance/diagnose/trial/relighting.h"

enum { HOOK_STEPS = 4000, MOST_HOOKS = MOST_ASSIGNMENTS * MOST_LIGHTS, EFFORT_OF_A_BLOCK = 60 };

/* Of the scratch rows, the first mirror the program's. */
enum {
    OPEN_ROW = SCRATCH + PROGRAM_SIZE,
    FIRST_RESULT = OPEN_ROW + 1,
    FIRST_HOOK_ROW = FIRST_RESULT + MOST_HOOKS * LANES,
    SCRATCH_ROWS = FIRST_HOOK_ROW + HOOK_STEPS - SCRATCH,
};

/* One of the candidate's assignments, for one light. */
struct hook {
    const struct assignment *assignment;
    const struct binding *bindings;
    unsigned lanes;
    row_index before[LANES], result;
    int first_step, step_end; /* in hook_steps */
    int later_end;            /* the program's own steps that follow it end here */
};

struct trial_plan {
    bool planned, compiled, overflowed;
    int hook_count, step_count;
    int earlier_end; /* the steps before the first hook end here */
    struct hook hooks[MOST_HOOKS];
    row_index moved[PROGRAM_SIZE]; /* where each of the program's rows is in this trial */
    struct step steps[PROGRAM_SIZE], hook_steps[HOOK_STEPS];
};

struct trial_work {
    struct relighting relighting;
    union row *scratch;
    struct trial_plan plans[MOST_LIGHTS + 1];
};

bool trial_init(struct trial *trial, struct readings *readings)
{
    *trial = (struct trial){.readings = readings, .work = calloc(1, sizeof *trial->work)};
    union row *scratch = trial->work ? rows_new(SCRATCH_ROWS) : NULL;
    if (scratch) {
        memset(scratch, 0, SCRATCH_ROWS * sizeof *scratch);
        trial->work->scratch = scratch;
        trial->open = &scratch[OPEN_ROW - SCRATCH];
        trial->candidate = &readings->model->deviations[MODEL_SIZE];
    }
    return scratch != NULL;
}

void trial_free(struct trial *trial)
{
    free(trial->work ? trial->work->scratch : NULL);
    free(trial->work);
}

static void start(struct trial *trial, bool has_candidate, deviation_set without)
{
    trial->has_candidate = has_candidate;
    trial->without = without;
    relighting_begin(&trial->work->relighting, trial->readings,
                     has_candidate ? trial->candidate : NULL, without);
    for (int lights = 0; lights <= MOST_LIGHTS; lights++) {
        trial->work->plans[lights].planned = false;
    }
}

void trial_begin(struct trial *trial)
{
    start(trial, true, 0);
}

void trial_begin_instead(struct trial *trial, deviation_set without)
{
    start(trial, true, without);
}

void trial_begin_without(struct trial *trial, deviation_set without)
{
    start(trial, false, without);
}

void trial_revise(struct trial *trial)
{
    if (trial->work->relighting.needed) {
        start(trial, trial->has_candidate, trial->without);
    }
    for (int lights = 0; lights <= MOST_LIGHTS; lights++) {
        trial->work->plans[lights].compiled = false;
    }
}

static int end_of(const struct hook *hook)
{
    return hook->bindings[hook->assignment->target].end;
}

static void add_hook(struct trial_plan *plan, const struct assignment *assignment,
                     const struct binding *bindings)
{
    const struct hook hook = {assignment, bindings, .lanes = 0};
    int place = plan->hook_count++;
    for (; place > 0 && end_of(&plan->hooks[place - 1]) > end_of(&hook); place--) {
        plan->hooks[place] = plan->hooks[place - 1];
    }
    plan->hooks[place] = hook;
}

static void list_hooks(struct trial_plan *plan, const struct deviation *candidate,
                       const struct program *program)
{
    for (int i = 0; i < candidate->assignment_count; i++) {
        const struct assignment *assignment = &candidate->assignments[i];
        if (!variable_is_per_light(assignment->target)) {
            add_hook(plan, assignment,
                     program->bindings[program->lights ? program->lights - 1 : 0]);
        }
        for (int k = 0; variable_is_per_light(assignment->target) && k < program->lights; k++) {
            add_hook(plan, assignment, program->bindings[k]);
        }
    }
}

static void place_hook(struct trial_plan *plan, const struct program *program, int index)
{
    struct hook *hook = &plan->hooks[index];
    const struct assignment *assignment = hook->assignment;
    const row_index *rows = hook->bindings[assignment->target].lanes;
    hook->result = (row_index)(FIRST_RESULT + index * LANES);
    for (int lane = 0; lane < LANES; lane++) {
        hook->before[lane] = plan->moved[rows[lane]];
    }
    for (int lane = 0; lane < (variable_width(assignment->target) == 1 ? 1 : LANES); lane++) {
        if ((assignment->lane == ALL_LANES || assignment->lane == lane) &&
            program->steps[rows[lane]].needed) {
            hook->lanes |= 1U << lane;
            plan->moved[rows[lane]] = (row_index)(hook->result + lane);
        }
    }
}

static void follow_steps(struct trial_plan *plan, const struct program *program, int first, int end)
{
    for (int i = first; i < end; i++) {
        struct step step = program->steps[i];
        for (int k = 0; k < 3; k++) {
            step.operands[k] = plan->moved[step.operands[k]];
        }
        if (step.needed && (step.operands[0] | step.operands[1] | step.operands[2]) >= SCRATCH) {
            step.out = plan->moved[i] = (row_index)(SCRATCH + i);
            plan->steps[plan->step_count++] = step;
        }
    }
}

static void make_plan(const struct trial *trial, const struct program *program,
                      struct trial_plan *plan)
{
    plan->hook_count = plan->step_count = 0;
    plan->planned = true;
    plan->compiled = false;
    for (int i = 0; i < program->count; i++) {
        plan->moved[i] = (row_index)i;
    }
    trial->readings->effort += (uint64_t)program->count;
    for (deviation_set rest = trial->without; rest; rest &= rest - 1) {
        const row_index holds = program->switches[set_first(rest)];
        plan->moved[holds] = (row_index)(SCRATCH + holds);
        plan->steps[plan->step_count++] =
            (struct step){.operation = OP_NUMBER, .out = plan->moved[holds]};
    }
    if (trial->has_candidate) {
        list_hooks(plan, trial->candidate, program);
    }
    if (trial->without) {
        follow_steps(plan, program, 0, plan->hook_count ? end_of(plan->hooks) : program->count);
    }
    plan->earlier_end = plan->step_count;
    for (int i = 0; i < plan->hook_count; i++) {
        place_hook(plan, program, i);
        follow_steps(plan, program, end_of(&plan->hooks[i]),
                     i + 1 < plan->hook_count ? end_of(&plan->hooks[i + 1]) : program->count);
        plan->hooks[i].later_end = plan->step_count;
    }
}

static void compile_hooks(const struct trial *trial, const struct program *program,
                          struct trial_plan *plan)
{
    struct compiler compiler = {.steps = plan->hook_steps,
                                .capacity = HOOK_STEPS,
                                .first = FIRST_HOOK_ROW,
                                .choice = program->choice,
                                .moved = plan->moved,
                                .open = OPEN_ROW,
                                .lean = trial->lean};
    for (struct hook *hook = plan->hooks; hook < plan->hooks + plan->hook_count; hook++) {
        row_index lanes[LANES];
        compiler.bindings = hook->bindings;
        compiler.target = hook->assignment->target;
        compiler.own = hook->before;
        hook->first_step = compiler.count;
        compile_assignment(&compiler, hook->assignment, hook->lanes, lanes);
        for (int lane = 0; lane < LANES; lane++) {
            if (hook->lanes >> lane & 1) {
                compile_step(&compiler,
                             (struct step){.operation = OP_SWIZZLE, .operands = {lanes[lane]}});
                plan->hook_steps[compiler.count - 1].out = (row_index)(hook->result + lane);
            }
        }
        hook->step_end = compiler.count;
    }
    plan->compiled = true;
    plan->overflowed = compiler.overflowed;
    trial->readings->effort += 3 * (uint64_t)compiler.count + EFFORT_OF_A_BLOCK;
}

static bool hook_changes(const struct hook *hook, const struct workspace *workspace)
{
    for (int lane = 0; lane < LANES; lane++) {
        const union row *before = workspace_row(workspace, hook->before[lane]);
        const union row *after = workspace_row(workspace, (row_index)(hook->result + lane));
        /* Equal bits only save work. NOLINTNEXTLINE(bugprone-suspicious-memory-comparison) */
        if (hook->lanes >> lane & 1 && memcmp(before, after, sizeof *after) != 0) {
            return true;
        }
    }
    return false;
}

/* False if it surely changes nothing. */
static bool run_plan(const struct trial_plan *plan, const struct workspace *workspace,
                     uint64_t *effort)
{
    int done = plan->earlier_end;
    steps_run(plan->steps, done, workspace);
    for (const struct hook *hook = plan->hooks; hook < plan->hooks + plan->hook_count; hook++) {
        steps_run(plan->hook_steps + hook->first_step, hook->step_end - hook->first_step,
                  workspace);
        *effort += (uint64_t)(hook->step_end - hook->first_step);
        if (plan->hook_count == 1 && !plan->earlier_end && !hook_changes(hook, workspace)) {
            return false;
        }
        steps_run(plan->steps + done, hook->later_end - done, workspace);
        done = hook->later_end;
    }
    *effort += (uint64_t)plan->step_count + EFFORT_OF_A_BLOCK;
    return true;
}

channel_set trial_show(struct trial *trial, const struct block *block, union row shown[LANES])
{
    const struct program *program = block->program;
    const struct workspace workspace = {block->rows, trial->work->scratch, block->setups};
    struct trial_plan *plan = &trial->work->plans[program->lights];
    if (trial->work->relighting.needed) {
        return relighting_show(&trial->work->relighting, block, shown);
    }
    if (!plan->planned) {
        make_plan(trial, program, plan);
    }
    if (!plan->compiled) {
        compile_hooks(trial, program, plan);
    }
    if (plan->overflowed || !run_plan(plan, &workspace, &trial->readings->effort)) {
        return 0;
    }
    channel_set channels = 0;
    for (int c = 0; c < LANES; c++) {
        const row_index primary = plan->moved[program->outputs[0][c]];
        const row_index secondary = plan->moved[program->outputs[1][c]];
        if ((primary | secondary) >= SCRATCH) {
            channels |= 1U << c;
            block_show(block, workspace_row(&workspace, primary),
                       workspace_row(&workspace, secondary), &shown[c]);
        }
    }
    return channels;
}

struct effect trial_effect(struct trial *trial, const struct block *block)
{
    union row shown[LANES];
    const channel_set channels = trial_show(trial, block, shown);
    return channels ? block_effect(block, shown, channels) : (struct effect){0};
}

void score_add(struct score *score, struct effect effect)
{
    score->fixed += columns_count(effect.fixed);
    score->broken += columns_count(effect.broken);
    score->missed += columns_count(effect.missed & ~effect.fixed);
    score->telling += columns_count(effect.telling);
    score->lost += columns_count(effect.lost);
    score->gain += effect.gain;
    score->missed_weight += effect.missed_weight;
}

struct score trial_score(struct trial *trial)
{
    struct score score = {0};
    for (size_t i = 0; i < trial->readings->block_count; i++) {
        score_add(&score, trial_effect(trial, &trial->readings->blocks[i]));
    }
    return score;
}

bool trial_score_above(struct trial *trial, double least_gain, struct score *score)
{
    const struct readings *readings = trial->readings;
    double left = readings->loss;
    *score = (struct score){0};
    for (size_t i = 0; i < readings->block_count; i++) {
        score_add(score, trial_effect(trial, &readings->blocks[i]));
        left -= readings->blocks[i].loss;
        if (score->gain + left < least_gain || score->broken > 8 + score->fixed / 2) {
            return false;
        }
    }
    return true;
}
