/* Runs a case through the model, and writes the replayer's commands for it. */
#include "conformance/d3d9/plan/plan.h"

#include <math.h>
#include <stdlib.h>

#include "conformance/d3d9/machine/draw.h"
#include "conformance/d3d9/machine/execute.h"

static const struct call_info script_info = {.name = "replay"};

struct planner {
    const struct test_case *test;
    struct plan *plan;
    struct device device;
    uint32_t call; /* the index of the one being planned */
    uint32_t *words;
    size_t word_count, word_capacity, command_start;
    bool out_of_memory;
};

static void put(struct planner *planner, uint32_t word)
{
    if (!planner->plan->script) {
        return;
    }
    if (!ARRAY_RESERVE(planner->words, planner->word_capacity, planner->word_count + 1)) {
        planner->out_of_memory = true;
        return;
    }
    planner->words[planner->word_count++] = word;
    if (planner->word_count > planner->command_start + 2) {
        planner->words[planner->command_start + 1]++;
    }
}

static void put_number(struct planner *planner, enum value_type type, double value)
{
    uint32_t word;
    value_store(type, value, &word);
    put(planner, word);
}

static void command(struct planner *planner, enum replayer_command code)
{
    planner->command_start = planner->word_count;
    put(planner, code);
    put(planner, 0);
}

static void add_sample(struct planner *planner, struct sample sample)
{
    struct sample_list *list = planner->plan->samples;
    if (!ARRAY_RESERVE(list->samples, list->capacity, list->count + 1)) {
        planner->out_of_memory = true;
        return;
    }
    sample.call = planner->call;
    list->samples[list->count++] = sample;
}

static void forward(struct planner *planner, const struct call *call)
{
    static const enum replayer_command codes[D3D9_CALL_COUNT] = {
        [D3D9_SET_RENDER_STATE] = REPLAY_SET_RENDER_STATE,
        [D3D9_SET_TRANSFORM] = REPLAY_SET_TRANSFORM,
        [D3D9_SET_MATERIAL] = REPLAY_SET_MATERIAL,
        [D3D9_SET_LIGHT] = REPLAY_SET_LIGHT,
        [D3D9_LIGHT_ENABLE] = REPLAY_LIGHT_ENABLE,
        [D3D9_CREATE_STATE_BLOCK] = REPLAY_CREATE_BLOCK,
        [D3D9_BEGIN_STATE_BLOCK] = REPLAY_BEGIN_BLOCK,
        [D3D9_END_STATE_BLOCK] = REPLAY_END_BLOCK,
        [D3D9_CAPTURE] = REPLAY_CAPTURE,
        [D3D9_APPLY] = REPLAY_APPLY,
        [D3D9_GET_RENDER_STATE] = REPLAY_GET_RENDER_STATE,
        [D3D9_GET_MATERIAL] = REPLAY_GET_MATERIAL,
        [D3D9_GET_LIGHT] = REPLAY_GET_LIGHT,
        [D3D9_GET_LIGHT_ENABLE] = REPLAY_GET_LIGHT_ENABLE,
    };
    const struct call_info *info = call->info;
    const bool names_block = info->id >= D3D9_CREATE_STATE_BLOCK && info->id <= D3D9_APPLY;
    command(planner, codes[info->id]);
    if (names_block) {
        put(planner, (uint32_t)planner->device.block_slot);
    }
    for (int i = 0; i < info->parameter_count - names_block; i++) {
        if (info->parameters[i].kind == PARAMETER_SCALAR) {
            put_number(planner, VALUE_UINT, call->arguments[i]);
        }
    }
    for (size_t i = 0; call->data && i < info->vector_length(call); i++) {
        const bool is_type = i == 0 && info->id == D3D9_SET_LIGHT;
        put_number(planner, is_type ? VALUE_UINT : VALUE_FLOAT, call_element(call, i));
    }
}

static void add_answer(struct planner *planner)
{
    const int count = planner->device.answer.count;
    for (int first = 0; first < count; first += 4) {
        struct sample sample = {.kind = SAMPLE_QUERY,
                                .undefined = planner->device.answer.undefined};
        for (; sample.count < 4 && first + sample.count < count; sample.count++) {
            const double value = planner->device.answer.values[first + sample.count];
            sample.expected[sample.count] = (struct glitmus_real){value, value, value};
            sample.undefined = isfinite(value) ? sample.undefined : "the value is not finite";
        }
        add_sample(planner, sample);
    }
}

static double output_error(const struct planner *planner, const struct lit_vertex *lit)
{
    if (lit->path == PATH_PROCESS_VERTICES) {
        return lit->setup->separate_specular ? 2 * BYTE_STEP : BYTE_STEP;
    }
    const struct capabilities *capabilities = planner->plan->capabilities;
    return planner->test->options.rgba8 ? capabilities->rgba8_error : capabilities->output_error;
}

/* The harness's projection keeps the camera-space w, and a point without a positive one is clipped.
 */
static bool is_clipped(const struct lit_vertex *lit)
{
    const double *m = lit->setup->transform.matrix, *p = lit->vertex->position;
    const double w = m[3] * p[0] + m[7] * p[1] + m[11] * p[2] + m[15];
    const double size = fabs(m[3] * p[0]) + fabs(m[7] * p[1]) + fabs(m[11] * p[2]) + fabs(m[15]);
    return !(w > 1e-3 * size && isfinite(w));
}

/* The texture stage comes between the clamp and the colour sum. */
static void modulate(uint32_t factor, struct glitmus_real diffuse[3])
{
    const double rounding = 3 * GLITMUS_OPERATION_ERROR;
    double color[4];
    d3d9_unpack_color(factor, color);
    for (int i = 0; factor != WHITE && i < 3; i++) {
        diffuse[i].value *= color[i];
        diffuse[i].low *= color[i] * (1 - rounding);
        diffuse[i].high *= color[i] * (1 + rounding);
    }
}

static void add_vertex(struct planner *planner, const struct lit_vertex *lit)
{
    struct lighter *lighter = planner->plan->lighter;
    struct glitmus_colors colors;
    lighter->light(lighter, lit, &colors);
    struct sample sample = {.kind = SAMPLE_VERTEX,
                            .path = lit->path,
                            .count = 4,
                            .undefined = colors.undefined,
                            .vertex = lit->number};
    if (!sample.undefined && is_clipped(lit)) {
        sample.undefined = "the vertex has no positive w in camera space, so it is clipped";
    }
    if (lit->path == PATH_DRAW) {
        modulate(planner->device.state.render[TEXTURE_FACTOR_SLOT], colors.primary);
    }
    glitmus_color_sum(&colors, true, sample.expected);
    const double error = output_error(planner, lit);
    for (int i = 0; i < 4; i++) {
        sample.expected[i].low -= error;
        sample.expected[i].high += error;
    }
    add_sample(planner, sample);
}

static void prepare_setup(const struct planner *planner, const struct glitmus_d3d9 *model,
                          struct glitmus_setup *setup)
{
    int enabled = 0;
    glitmus_d3d9_setup(model, setup);
    for (int i = 0; i < GLITMUS_MAX_LIGHTS; i++) {
        enabled += model->enabled[i];
    }
    if (enabled > planner->plan->capabilities->max_lights) {
        setup->undefined = "implementation-defined: more lights are enabled than MaxActiveLights";
    }
    setup->undefined = planner->device.undefined ? planner->device.undefined : setup->undefined;
}

static void add_draw(struct planner *planner)
{
    const struct draw *draw = &planner->device.draw;
    struct glitmus_d3d9 model;
    struct glitmus_setup setup;
    device_state_to_model(&planner->device.state, &model);
    prepare_setup(planner, &model, &setup);
    command(planner, draw->path == PATH_PROCESS_VERTICES ? REPLAY_PROCESS_VERTICES
                     : draw->buffered                    ? REPLAY_DRAW_FROM_BUFFER
                                                         : REPLAY_DRAW);
    put(planner, draw->format);
    put(planner, draw->count);
    put(planner, model.specular_enable);
    for (uint32_t i = 0; i < draw->count; i++) {
        uint32_t words[VERTEX_MAX_WORDS];
        struct glitmus_d3d9_vertex given;
        struct glitmus_vertex vertex;
        draw_words(draw, i, words);
        for (uint32_t k = 0; k < d3d9_format_size(draw->format); k++) {
            put(planner, words[k]);
        }
        draw_vertex(draw, i, &given);
        glitmus_d3d9_vertex(&model, &given, &setup, &vertex);
        add_vertex(planner, &(struct lit_vertex){.setup = &setup,
                                                 .vertex = &vertex,
                                                 .path = draw->path,
                                                 .number = draw->first_number + i,
                                                 .call = planner->call});
    }
}

/* Lights cannot be deleted, so a case that needs one to be missing gets a new device instead. */
static void undo(struct planner *planner)
{
    const uint64_t touched = planner->device.touched;
    struct device_state initial;
    device_state_init(&initial);
    for (int i = 0; i < RENDER_STATE_COUNT; i++) {
        if (touched & ITEM_BIT(ITEM_RENDER_STATE + i)) {
            command(planner, REPLAY_SET_RENDER_STATE);
            put(planner, d3d9_render_states[i]);
            put(planner, initial.render[i]);
        }
    }
    for (int i = 0; i < GLITMUS_MAX_LIGHTS; i++) {
        if (touched & ITEM_BIT(ITEM_LIGHT_ENABLE + i)) {
            command(planner, REPLAY_LIGHT_ENABLE);
            put(planner, (uint32_t)planner->device.light_indices[i]);
            put(planner, FALSE);
        }
    }
    if (touched & ITEM_BIT(ITEM_MATERIAL)) {
        command(planner, REPLAY_SET_MATERIAL);
        for (int i = 0; i < MATERIAL_SIZE; i++) {
            put_number(planner, VALUE_FLOAT, initial.material[i]);
        }
    }
    for (int item = ITEM_WORLD; item <= ITEM_VIEW; item++) {
        if (touched & ITEM_BIT(item)) {
            command(planner, REPLAY_SET_TRANSFORM);
            put(planner, item == ITEM_WORLD ? D3DTS_WORLD : D3DTS_VIEW);
            for (int i = 0; i < MATRIX_SIZE; i++) {
                put_number(planner, VALUE_FLOAT, initial.world[i]);
            }
        }
    }
}

static enum effect walk(struct planner *planner, struct error *error)
{
    const struct call_list *calls = &planner->test->calls;
    for (size_t i = 0; i < calls->count; i++) {
        const enum effect effect = device_execute(&planner->device, &calls->calls[i], error);
        planner->call = (uint32_t)i;
        if (effect == EFFECT_SKIP || effect == EFFECT_ERROR) {
            return effect;
        }
        if (effect == EFFECT_FORWARD || effect == EFFECT_QUERY) {
            forward(planner, &calls->calls[i]);
        }
        if (effect == EFFECT_QUERY) {
            add_answer(planner);
        } else if (effect == EFFECT_DRAW) {
            add_draw(planner);
        }
    }
    return planner->device.recording ? device_refuse(&calls->calls[planner->call],
                                                     "ends the case before EndStateBlock", error)
                                     : EFFECT_NONE;
}

static void finish(struct planner *planner)
{
    const struct case_options *options = &planner->test->options;
    if (planner->test->calls.count > 0) {
        command(planner, REPLAY_STATUS);
        add_sample(planner, (struct sample){.kind = SAMPLE_ERROR,
                                            .count = 1,
                                            .undefined = planner->device.undefined});
    }
    undo(planner);
    command(planner, REPLAY_END_CASE);
    if (!planner->plan->script || planner->out_of_memory) {
        return;
    }
    /* The first argument of REPLAY_BEGIN_CASE is known only now. */
    planner->words[2] = options->fresh || options->rgba8 || planner->device.needs_new_device;
    call_list_copy(planner->plan->script,
                   &(struct call){.info = &script_info,
                                  .data = planner->words,
                                  .data_count = (uint32_t)planner->word_count,
                                  .data_type = VALUE_UINT});
    planner->out_of_memory = planner->plan->script->failed;
}

bool d3d9_plan(const struct test_case *test, struct plan *plan, struct error *error)
{
    const size_t first_sample = plan->samples->count;
    struct planner *planner = calloc(1, sizeof *planner);
    if (!planner) {
        return error_no_memory(error);
    }
    planner->test = test;
    planner->plan = plan;
    device_init(&planner->device, &test->calls);
    command(planner, REPLAY_BEGIN_CASE);
    put(planner, 0);
    put(planner, test->options.rgba8);
    enum effect effect = EFFECT_SKIP;
    if (test->options.scene_width > 0) {
        planner->device.skipped = "scenes are drawn only with OpenGL";
    } else if ((effect = walk(planner, error)) == EFFECT_NONE) {
        finish(planner);
    }
    if (planner->out_of_memory) {
        effect = EFFECT_ERROR;
        error_no_memory(error);
    }
    if (effect != EFFECT_NONE) {
        plan->samples->count = first_sample;
    }
    plan->routes = planner->device.routes;
    snprintf(plan->skipped, sizeof plan->skipped, "%s",
             effect == EFFECT_SKIP ? planner->device.skipped : "");
    free(planner->words);
    free(planner);
    return effect != EFFECT_ERROR;
}
