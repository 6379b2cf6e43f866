/* Writes a scene's script, and rasterises the reference's picture into samples. */
#include "conformance/gl/plan/scene_plan.h"

#include <string.h>

#include "conformance/calls/lighter.h"
#include "conformance/gl/machine/step.h"
#include "conformance/gl/plan/lower.h"
#include "conformance/gl/plan/reset.h"
#include "conformance/gl/quirks/quirks.h"
#include "conformance/gl/scene/scene.h"
#include "conformance/gl/table/emit.h"

enum { MAX_JUDGED_SIDE = 1024 };

struct scene_planner {
    struct scene_viewer viewer;
    struct scene *scene;
    struct plan *plan;
    struct call_list *script; /* the plan's, or one to throw away */
    size_t first_sample;
    struct gl_lowering lowering;
};

static bool is_es(const struct scene_planner *planner)
{
    return planner->plan->capabilities->profile == GL_PROFILE_ES1;
}

static void emit_view(const struct scene_planner *planner)
{
    const struct scene *scene = planner->scene;
    gl_emit_data(planner->script, &gl_step_infos[GL_STEP_SCENE],
                 GL_ARGUMENTS((double)planner->first_sample, scene->style.width,
                              scene->style.height, scene->machine.gl.state.matrix_mode),
                 VALUE_FLOAT, scene->projection, COUNT_OF(scene->projection));
}

static void emit_texture_call(const struct scene_planner *planner, const struct call *call)
{
    struct scene *scene = planner->scene;
    const struct capabilities *capabilities = planner->plan->capabilities;
    if (call->info->id == CALL_glTexCoord2f && (is_es(planner) || !scene->uses_texture)) {
        return;
    }
    if (capabilities->features & GL_FEATURE_USER_SHADER) {
        gl_machine_skip(&scene->machine, "a shader stands in for lighting, not for texturing");
    } else if (capabilities->missing_calls[call->info->id]) {
        gl_machine_skip(&scene->machine, "the driver has no %s", call->info->name);
    }
    if (call->info->id == CALL_glTexImage2D) {
        GL_EMIT(planner->script, glTexParameteri, GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        GL_EMIT(planner->script, glTexParameteri, GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    }
    call_list_copy(planner->script, call);
}

/* OpenGL ES draws a glBegin and glEnd from arrays, so its texture coordinates need one too. */
static void emit_for_es(struct scene_planner *planner)
{
    struct scene *scene = planner->scene;
    struct gl_machine *machine = &scene->machine;
    const int operation = machine->call.info->operation;
    const bool draws = operation == GL_OPERATION_END || operation == GL_OPERATION_DRAW_ARRAYS ||
                       operation == GL_OPERATION_DRAW_ELEMENTS;
    const bool textured = draws && scene->texture.enabled && machine->draw.count > 0;
    if (textured && (operation != GL_OPERATION_END || machine->draw.mode >= GL_QUADS)) {
        gl_machine_skip(machine, "on OpenGL ES 1.1 only triangles from glBegin can have a texture");
    } else if (textured) {
        GL_EMIT_DATA(planner->script, glTexCoordPointer, VALUE_FLOAT,
                     (const double *)scene->draw_coordinates, 2 * machine->draw.count, 2, GL_FLOAT);
        GL_EMIT(planner->script, glEnableClientState, GL_TEXTURE_COORD_ARRAY);
    }
    gl_lower(&planner->lowering, machine, planner->script);
    if (textured) {
        GL_EMIT(planner->script, glDisableClientState, GL_TEXTURE_COORD_ARRAY);
    }
}

static void plan_call(struct scene_planner *planner, size_t index)
{
    struct gl_machine *machine = &planner->scene->machine;
    const struct call *call = &machine->test->calls.calls[index];
    const enum scene_call kind = scene_take_call(planner->scene, call);
    if (kind == SCENE_CALL_CAMERA) {
        emit_view(planner);
    } else if (kind == SCENE_CALL_TEXTURE) {
        emit_texture_call(planner, call);
    }
    const enum gl_outcome outcome = gl_machine_step(machine, index);
    if (outcome == GL_OUTCOME_BEGIN_FEEDBACK || planner->scene->has_points_or_lines) {
        gl_machine_fail(machine, call, "a scene can draw only polygons, and without feedback");
    } else if (outcome == GL_OUTCOME_MAKE && is_es(planner)) {
        emit_for_es(planner);
    } else if (outcome == GL_OUTCOME_MAKE) {
        gl_lower(&planner->lowering, machine, planner->script);
    }
}

static void reset_texture(const struct scene_planner *planner)
{
    struct call_list *script = planner->script;
    GL_EMIT(script, glDisable, GL_TEXTURE_2D);
    GL_EMIT(script, glTexEnvi, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE);
    if (planner->scene->texture.combine_rgb != GL_MODULATE) {
        GL_EMIT(script, glTexEnvi, GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_MODULATE);
    }
    if (!is_es(planner)) {
        GL_EMIT(script, glTexCoord2f, 0, 0);
    }
}

static void plan_calls(struct scene_planner *planner)
{
    const struct scene *scene = planner->scene;
    struct gl_machine *machine = &planner->scene->machine;
    struct call_list *script = planner->script;
    const size_t start = script->count;
    const size_t area = (size_t)scene->style.width * (size_t)scene->style.height;
    emit_view(planner);
    GL_EMIT(script, glEnable, GL_DEPTH_TEST);
    if (!machine->capabilities->missing_calls[CALL_glHint]) {
        GL_EMIT(script, glHint, GL_PERSPECTIVE_CORRECTION_HINT, GL_NICEST);
    }
    for (size_t i = 0; i < machine->test->calls.count && !machine->stopped; i++) {
        plan_call(planner, i);
    }
    gl_machine_finish(machine);
    GL_EMIT_STEP(script, GL_STEP_ERROR, (double)(planner->first_sample + area));
    gl_reset(script, start, machine);
    GL_EMIT(script, glDisable, GL_DEPTH_TEST);
    if (scene->uses_texture) {
        reset_texture(planner);
    }
    GL_EMIT_STEP(script, GL_STEP_ERROR, GL_NO_SAMPLE);
    if (script->failed) {
        gl_machine_no_memory(machine);
    }
}

static void add_pixel(struct scene_viewer *viewer, int x, int y, const struct raster_pixel *pixel)
{
    (void)x;
    (void)y;
    const struct scene_planner *planner = (const struct scene_planner *)viewer;
    const struct scene *scene = planner->scene;
    struct sample_list *samples = planner->plan->samples;
    struct sample *sample = &samples->samples[samples->count++];
    *sample = (struct sample){.kind = SAMPLE_PIXEL};
    if (pixel->coverage == RASTER_NEVER) {
        if (scene->count > 0) {
            sample->call = scene->facets[0].vertices[0]->call;
            sample->vertex = scene->facets[0].vertices[0]->number;
        }
        return;
    }
    const struct facet *facet = &scene->facets[pixel->triangle];
    const struct scene_vertex *vertex =
        facet->provoking ? facet->provoking : facet->vertices[pixel->corner];
    sample->count = planner->plan->capabilities->has_alpha ? 4 : 3;
    sample->call = vertex->call;
    sample->vertex = vertex->number;
    sample->face = facet->face;
    sample->undefined = pixel->coverage == RASTER_MAYBE
                            ? "the pixel's centre is on an edge (section 3.5.1)"
                            : pixel->undefined;
    for (int c = 0; c < 4; c++) {
        sample->expected[c] = pixel->color[c];
        sample->expected[c].low -= scene->style.color_error;
        sample->expected[c].high += scene->style.color_error;
    }
}

static bool add_samples(struct scene_planner *planner, struct error *error)
{
    const struct scene *scene = planner->scene;
    const struct gl_machine *machine = &scene->machine;
    struct sample_list *samples = planner->plan->samples;
    const size_t area = (size_t)scene->style.width * (size_t)scene->style.height;
    if (!ARRAY_RESERVE(samples->samples, samples->capacity, samples->count + area + 1)) {
        return error_no_memory(error);
    }
    if (!scene_rasterize(scene, &planner->viewer, error)) {
        return false;
    }
    samples->samples[samples->count++] =
        (struct sample){.kind = SAMPLE_ERROR,
                        .count = 1,
                        .expected = {{machine->errors[0], machine->errors[0], machine->errors[1]}},
                        .call = machine->index};
    return true;
}

static struct scene_style style_for(const struct test_case *test, const struct plan *plan,
                                    struct lighter *plain)
{
    const struct capabilities *capabilities = plan->capabilities;
    const bool rgba8 = test->options.rgba8;
    return (struct scene_style){
        .width = test->options.scene_width,
        .height = test->options.scene_height,
        .shading = capabilities->features & GL_FEATURE_PER_PIXEL ? SHADING_PHONG : SHADING_AS_SET,
        .clamp = rgba8 || !(capabilities->features & GL_FEATURE_COLOR_BUFFER_FLOAT),
        .color_error = rgba8 ? capabilities->rgba8_error : capabilities->output_error,
        .watcher = plan->lighter ? plan->lighter : plain,
        .lighter = plan->lighter && plan->lighter->predicts ? plan->lighter : plain};
}

bool scene_plan(const struct test_case *test, struct plan *plan, struct error *error)
{
    struct lighter plain = {.light = lighter_plain};
    struct call_list unwanted = {0};
    const struct scene_style style = style_for(test, plan, &plain);
    if (style.width > MAX_JUDGED_SIDE || style.height > MAX_JUDGED_SIDE) {
        return error_at(error, test->location,
                        "a scene that is judged has at most %d pixels a side", MAX_JUDGED_SIDE);
    }
    struct scene_planner planner = {.viewer = {add_pixel},
                                    .scene = scene_new(test, plan->capabilities, &style, error),
                                    .plan = plan,
                                    .script = plan->script ? plan->script : &unwanted,
                                    .first_sample = plan->samples->count};
    if (!planner.scene) {
        return false;
    }
    struct gl_machine *machine = &planner.scene->machine;
    struct gl_quirks quirks;
    gl_quirks_attach(&quirks, plan->lighter, machine);
    if (!(plan->capabilities->features & GL_FEATURE_DEPTH)) {
        gl_machine_skip(machine, "a scene needs a depth buffer");
    }
    const int most = plan->capabilities->max_scene_side;
    if (most > 0 && (style.width > most || style.height > most)) {
        gl_machine_skip(machine, "the driver's framebuffer has only %d pixels a side", most);
    }
    plan_calls(&planner);
    const bool planned = machine->stopped ? !machine->failed : add_samples(&planner, error);
    plan->routes = machine->routes;
    memcpy(plan->skipped, machine->skipped, sizeof plan->skipped);
    scene_free(planner.scene);
    call_list_free(&unwanted);
    return planned;
}
