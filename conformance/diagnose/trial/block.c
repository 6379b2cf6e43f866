/* Loads blocks, and compares colours with their readings as reading.c does for one. */
#include "conformance/diagnose/trial/block.h"

#include "conformance/diagnose/model/inputs.h"
#include "conformance/judge/judge.h"

static void store_inputs(struct block *block, int column, const struct binding *bindings,
                         enum variable first, enum variable end,
                         double values[VARIABLE_COUNT][LANES])
{
    for (enum variable variable = first; variable < end; variable++) {
        const int lanes = variable_width(variable) == 1 ? 1 : LANES;
        for (int lane = 0; lane < lanes; lane++) {
            block->rows[bindings[variable].input + lane].at[column] = (float)values[variable][lane];
        }
    }
}

static void load_inputs(struct block *block, int column)
{
    const struct program *program = block->program;
    const struct reading *reading = block->readings[column];
    double values[VARIABLE_COUNT][LANES];
    block->setups[column] = reading->lit.setup;
    block->rows[program->choice].at[column] = reading->evaluation.other_choice;
    inputs_of_vertex(&reading->lit, 0, values);
    store_inputs(block, column, program->bindings[0], 0, VARIABLE_BACK, values);
    uint64_t lights = reading->evaluation.lights;
    for (int i = 0; i < program->lights; i++, lights &= lights - 1) {
        inputs_of_light(reading->lit.setup, __builtin_ctzll(lights), 0, values);
        store_inputs(block, column, program->bindings[i], FIRST_OF_LIGHT, VARIABLE_SUM_BEFORE,
                     values);
        store_inputs(block, column, program->bindings[i], VARIABLE_ENABLED, VARIABLE_ON, values);
    }
}

/* A channel that is not there agrees with everything, and is worth nothing. */
static void load_expectations(struct block *block, int column)
{
    const struct reading *reading = block->readings[column];
    block->adds_secondary.at[column] = reading->adds_secondary;
    block->lowest.at[column] = reading->saturates ? 0 : -INFINITY;
    block->highest.at[column] = reading->saturates ? 1 : INFINITY;
    for (int c = 0; c < LANES; c++) {
        struct block_channel *channel = &block->channels[c];
        const bool present = column < block->count && c < reading->channels;
        channel->observed.at[column] =
            isnan(reading->observed[c]) ? 0 : (float)reading->observed[c];
        channel->tolerance.at[column] =
            present ? (float)(reading->tolerance[c] + reading->slack[c]) : INFINITY;
        channel->low.at[column] = (float)reading->specified[c].low;
        channel->high.at[column] = (float)reading->specified[c].high;
        channel->allowed.at[column] = (float)(reading->allowed >> c & 1);
        channel->wrong.at[column] = (float)(present && reading->wrong >> c & 1);
        channel->unsure.at[column] =
            (float)(reading_is_open(reading, c) || (c < RGB && reading->wrong % (1 << RGB)));
        channel->weight.at[column] = present ? reading->weight[c] : 0;
    }
}

static quad_mask is_near(quad a, quad b, quad tolerance)
{
    const quad size = quad_abs(a);
    return (a == b) |
           ((size < INFINITY) & (quad_abs(a - b) <= tolerance + size * RELATIVE_TOLERANCE));
}

static inline quad_mask agrees_with(const struct block_channel *channel, int i, quad shown)
{
    const quad_mask as_specified =
        (shown >= channel->low.quads[i]) & (shown <= channel->high.quads[i]);
    return (as_specified & (channel->allowed.quads[i] != 0)) |
           (~as_specified &
            is_near(shown, channel->observed.quads[i], channel->tolerance.quads[i]));
}

/* Where the model allows anything, it earns only what the program's tamer arithmetic gets right. */
static void add_up_losses(struct block *block)
{
    block->loss = 0;
    for (int column = 0; column < block->count; column++) {
        struct reading *reading = block->readings[column];
        reading->loss = 0;
        for (int c = 0; c < reading->channels; c++) {
            struct block_channel *channel = &block->channels[c];
            if (reading_is_open(reading, c) &&
                !agrees_with(channel, column / 4, channel->shown.quads[column / 4])[column % 4]) {
                channel->wrong.at[column] = 1;
            }
            reading->loss += channel->wrong.at[column] * channel->weight.at[column];
        }
        block->loss += reading->loss;
    }
}

void block_load(struct block *block)
{
    const struct program *program = block->program;
    for (int column = 0; column < COLUMNS; column++) {
        block->readings[column] = block->readings[column < block->count ? column : 0];
        load_inputs(block, column);
        load_expectations(block, column);
    }
    steps_run(program->steps, program->count,
              &(struct workspace){.stored = block->rows, .setups = block->setups});
    for (int c = 0; c < LANES; c++) {
        block_show(block, &block->rows[program->outputs[0][c]],
                   &block->rows[program->outputs[1][c]], &block->channels[c].shown);
    }
    add_up_losses(block);
}

void block_forgive(struct block *block)
{
    for (struct block_channel *own = block->channels; own < block->channels + LANES; own++) {
        for (int column = 0; column < COLUMNS; column++) {
            if (own->wrong.at[column] == 0) {
                own->unsure.at[column] = 1;
                own->weight.at[column] /= 2 * TELLING_WEIGHT;
            }
        }
    }
}

void block_show(const struct block *block, const union row *primary, const union row *secondary,
                union row *shown)
{
    for (int i = 0; i < QUADS; i++) {
        const quad lowest = block->lowest.quads[i], highest = block->highest.quads[i];
        const quad sum = primary->quads[i] + quad_select(block->adds_secondary.quads[i] != 0,
                                                         secondary->quads[i], quad_of(0));
        shown->quads[i] = quad_select(sum < lowest, lowest,
                                      quad_select(sum > highest, highest, quad_or_zero(sum)));
    }
}

static column_set columns_of(quad_mask bits)
{
    return (column_set)(bits[0] | bits[1] | bits[2] | bits[3]);
}

struct effect block_effect(const struct block *block, const union row shown[LANES],
                           channel_set channels)
{
    quad_mask changed = {0}, fixed = {0}, broken = {0}, spoilt = {0}, missed = {0}, telling = {0},
              lost = {0};
    quad gain = {0}, missed_weight = {0};
    for (; channels; channels &= channels - 1) {
        const int c = __builtin_ctz(channels);
        const struct block_channel *channel = &block->channels[c];
        for (int i = 0; i < QUADS; i++) {
            const quad now = shown[c].quads[i], before = channel->shown.quads[i];
            const quad weight = channel->weight.quads[i];
            const quad_mask moved = (weight > 0) & (quad_abs(now - before) > 1e-6F);
            const quad_mask visible = moved & ~is_near(now, before, channel->tolerance.quads[i]);
            const quad_mask agrees = agrees_with(channel, i, now);
            const quad_mask was_wrong = channel->wrong.quads[i] != 0;
            const quad_mask mends = moved & agrees & was_wrong;
            const quad_mask breaks = visible & ~agrees & ~was_wrong;
            const quad_mask misses = visible & ~agrees & was_wrong;
            const quad_mask bits = (quad_mask){1, 2, 4, 8} << 4 * i;
            gain += (quad)(mends & (quad_mask)weight) - (quad)(breaks & (quad_mask)weight);
            missed_weight += (quad)(misses & (quad_mask)weight);
            changed |= bits & visible;
            fixed |= bits & mends;
            telling |= bits & mends & (weight == TELLING_WEIGHT);
            broken |= bits & breaks & (channel->unsure.quads[i] == 0);
            spoilt |= bits & breaks;
            lost |= bits & breaks & (weight == TELLING_WEIGHT);
            missed |= bits & misses;
        }
    }
    return (struct effect){columns_of(changed), columns_of(fixed),  columns_of(broken),
                           columns_of(spoilt),  columns_of(missed), columns_of(telling),
                           columns_of(lost),    quad_sum(gain),     quad_sum(missed_weight)};
}
