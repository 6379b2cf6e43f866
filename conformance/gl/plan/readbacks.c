/* Decides which of a group's readbacks the case's own calls can show. */
#include "conformance/gl/plan/readbacks.h"

#include "conformance/gl/table/emit.h"

/* An 8-bit stencil counts no further, and a driver's feedback buffer need hold no more. */
enum { MAX_FRAGMENT = 254, MAX_FED = 4096 };
enum { PASS_BUDGET = 50000, LEAST_PASSES = 3 };

static const float central_matrix[16] = {[15] = 1};

size_t gl_affordable_passes(const struct gl_planner *planner, size_t pass_length)
{
    const size_t affordable = PASS_BUDGET / (pass_length + planner->machine.work + 1);
    return affordable > LEAST_PASSES ? affordable : LEAST_PASSES;
}

void gl_restate_later(struct gl_planner *planner, const struct gl_readback *readback)
{
    struct sample *sample = &planner->plan->samples->samples[readback->sample];
    if (sample->undefined || sample->on_line) {
        return;
    }
    if (planner->options.restated_samples) {
        sample->undefined = "no projection can bring this vertex onto a pixel";
    } else if (ARRAY_RESERVE(planner->restated, planner->restated_capacity,
                             planner->restated_count + 1)) {
        planner->restated[planner->restated_count++] =
            (struct gl_restated){readback->vertex, readback->sample};
    } else {
        gl_machine_no_memory(&planner->machine);
    }
}

void gl_open_group(struct gl_planner *planner)
{
    struct call_list *script = planner->plan->script;
    if (!ARRAY_RESERVE(planner->groups, planner->group_capacity, planner->group_count + 1)) {
        gl_machine_no_memory(&planner->machine);
        return;
    }
    planner->groups[planner->group_count++] =
        (struct gl_draw_group){.view_call = script->count, .first = planner->readback_count};
    const struct call view = {.info = &gl_step_infos[GL_STEP_VIEW],
                              .arguments = {GL_NO_SAMPLE, planner->machine.gl.state.matrix_mode},
                              .data_count = 16,
                              .data_type = VALUE_FLOAT};
    call_list_share(script, &view);
    planner->footprint_count = planner->place_count = 0;
    planner->fed = planner->feedback_count = 0;
    planner->has_clip_planes = false;
}

void gl_add_footprint(struct gl_planner *planner, const struct gl_draw *draw,
                      const struct gl_primitive *primitive, struct gl_visibility visibility)
{
    if (!ARRAY_RESERVE(planner->footprints, planner->footprint_capacity,
                       planner->footprint_count + 1) ||
        !ARRAY_RESERVE(planner->places, planner->place_capacity,
                       planner->place_count + primitive->count)) {
        gl_machine_no_memory(&planner->machine);
        return;
    }
    planner->footprints[planner->footprint_count++] = (struct gl_footprint){
        planner->place_count, primitive->count, primitive->convex, visibility};
    planner->has_clip_planes |= gl_has_clip_planes(draw->geometry);
    for (size_t i = 0; i < primitive->count; i++) {
        const struct gl_vertex *vertex = &draw->vertices[gl_primitive_corner(primitive, i)];
        planner->places[planner->place_count++] = vertex->place;
    }
}

void gl_add_readback(struct gl_planner *planner, const struct gl_readback *readback)
{
    if (!ARRAY_RESERVE(planner->readbacks, planner->readback_capacity,
                       planner->readback_count + 1)) {
        gl_machine_no_memory(&planner->machine);
        return;
    }
    planner->readbacks[planner->readback_count] = *readback;
    planner->readbacks[planner->readback_count++].footprint = planner->footprint_count - 1;
    planner->groups[planner->group_count - 1].count++;
}

static enum gl_coverage coverage(const struct gl_planner *planner, const struct gl_view *view,
                                 size_t index)
{
    const struct gl_footprint *footprint = &planner->footprints[index];
    return gl_visible_coverage(view, &planner->places[footprint->first], footprint->count,
                               footprint->convex, footprint->visibility);
}

static bool is_last(const struct gl_planner *planner, const struct gl_readback *readback)
{
    for (size_t i = readback->footprint + 1; i < planner->footprint_count; i++) {
        if (coverage(planner, &readback->view, i) != GL_COVERAGE_MISS) {
            return false;
        }
    }
    return true;
}

/* With a stencil the fragments before the readback's own are counted. Without, none may follow it.
 */
static bool isolate(const struct gl_planner *planner, struct gl_readback *readback)
{
    if (!(planner->plan->capabilities->features & GL_FEATURE_STENCIL)) {
        return is_last(planner, readback);
    }
    /* A line may make no fragment, and then a later one would be taken for its own. */
    if (planner->plan->samples->samples[readback->sample].on_line && !is_last(planner, readback)) {
        return false;
    }
    if (planner->options.focus) {
        planner->options.focus->needs_stencil = !is_last(planner, readback);
    }
    for (size_t i = 0; i < readback->footprint; i++) {
        const enum gl_coverage covered = coverage(planner, &readback->view, i);
        readback->fragment += covered == GL_COVERAGE_HIT;
        if (covered == GL_COVERAGE_UNSURE || readback->fragment > MAX_FRAGMENT) {
            return false;
        }
    }
    return true;
}

/* Each of these keeps the readbacks that become views at the front, and returns their number. */
static size_t keep_drawn(struct gl_planner *planner, struct gl_readback *readbacks, size_t count)
{
    /* The pass can only grow, so more readbacks than this would be isolated in vain. */
    const size_t most =
        gl_affordable_passes(planner, planner->plan->script->count - planner->groups[0].view_call);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const bool spread_evenly = i * GL_MAX_PASSES % count < GL_MAX_PASSES;
        if (kept < most && spread_evenly && readbacks[i].has_view &&
            isolate(planner, &readbacks[i])) {
            readbacks[kept++] = readbacks[i];
        } else {
            gl_restate_later(planner, &readbacks[i]);
        }
    }
    return kept;
}

static size_t keep_none(struct gl_planner *planner, const struct gl_readback *readbacks,
                        size_t count)
{
    for (size_t i = 0; i < count; i++) {
        gl_restate_later(planner, &readbacks[i]);
    }
    return 0;
}

static size_t keep_raster_position(struct gl_planner *planner, struct gl_readback *readbacks,
                                   size_t count)
{
    const struct gl_readback *last = &readbacks[count - 1];
    if (!last->has_view) {
        return keep_none(planner, readbacks, count);
    }
    keep_none(planner, readbacks, count - 1);
    GL_EMIT_STEP(planner->plan->script, GL_STEP_RASTER_COLOR, last->sample);
    readbacks[0] = (struct gl_readback){.sample = GL_NO_SAMPLE, .view = last->view};
    return 1;
}

static size_t keep_fed_back(struct gl_planner *planner, struct gl_readback *readbacks, size_t count)
{
    struct gl_view view;
    const bool unclipped = planner->place_count == 1
                               ? gl_view_point(planner->places, &view)
                               : gl_view_all(planner->places, planner->place_count, &view);
    if (!unclipped || planner->feedback_count > 1 || planner->has_clip_planes) {
        return keep_none(planner, readbacks, count);
    }
    for (size_t i = 0; i < count; i++) {
        const struct gl_readback *readback = &readbacks[i];
        const struct gl_place *corners =
            &planner->places[planner->footprints[readback->footprint].first];
        if (readback->fragment >= 0 && readback->fragment < MAX_FED &&
            (!readback->facing_matters || gl_view_keeps_facing(&view, corners))) {
            GL_EMIT_STEP(planner->plan->script, GL_STEP_FEEDBACK_END, readback->sample,
                         readback->fragment);
        } else {
            gl_restate_later(planner, readback);
        }
    }
    readbacks[0] = (struct gl_readback){.sample = GL_NO_SAMPLE, .view = view};
    return 1;
}

static size_t keep_readbacks(struct gl_planner *planner, struct gl_readback *readbacks,
                             size_t count)
{
    for (size_t i = 1; i < count; i++) {
        if (readbacks[i].path != readbacks[0].path) {
            return keep_none(planner, readbacks, count);
        }
    }
    for (size_t i = 0; i < count && planner->has_clip_planes; i++) {
        readbacks[i].has_view =
            readbacks[i].has_view &&
            gl_view_make_invertible(&readbacks[i].view, planner->places, planner->place_count);
    }
    switch (readbacks[0].path) {
    case PATH_DRAW:
        return keep_drawn(planner, readbacks, count);
    case PATH_RASTER_POSITION:
        return keep_raster_position(planner, readbacks, count);
    default:
        return keep_fed_back(planner, readbacks, count);
    }
}

void gl_close_group(struct gl_planner *planner)
{
    struct gl_draw_group *group = &planner->groups[planner->group_count - 1];
    if (group->count) {
        group->count = keep_readbacks(planner, &planner->readbacks[group->first], group->count);
    }
    planner->readback_count = group->first + group->count;
    planner->footprint_count = 0;
}

void gl_choose_view(struct gl_planner *planner, const struct gl_draw_group *group, size_t pass,
                    struct call *view)
{
    view->arguments[0] = GL_NO_SAMPLE;
    view->arguments[2] = 0;
    view->data = central_matrix;
    if (pass >= group->count) {
        return;
    }
    const struct gl_readback *readback = &planner->readbacks[group->first + pass];
    view->arguments[0] = readback->sample;
    view->arguments[2] = readback->fragment;
    if (readback->view.x[0] != 0 || readback->view.x[1] != 0 || readback->view.w[3] != 1) {
        float matrix[16];
        gl_view_matrix(&readback->view, matrix);
        view->data = arena_copy(&planner->plan->script->arena, matrix, sizeof matrix);
        planner->plan->script->failed |= !view->data;
    }
}
