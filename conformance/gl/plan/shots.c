/* Decides which of an act's shots the case's own calls can show. */
#include "conformance/gl/plan/planner.h"
#include "conformance/gl/table/emit.h"

/* An 8-bit stencil counts no further, and a driver's feedback buffer need hold no more. */
enum { MAX_FRAGMENT = 254, MAX_FED = 4096 };

static const float central_matrix[16] = {[15] = 1};

void gl_open_act(struct gl_planner *planner)
{
    struct call_list *script = planner->plan->script;
    if (!ARRAY_RESERVE(planner->acts, planner->act_capacity, planner->act_count + 1)) {
        gl_machine_no_memory(&planner->machine);
        return;
    }
    planner->acts[planner->act_count++] =
        (struct gl_act){.view_call = script->count, .first = planner->shot_count};
    const struct call view = {.info = &gl_step_infos[GL_STEP_VIEW],
                              .arguments = {GL_NO_SAMPLE, planner->machine.gl.state.matrix_mode},
                              .data_count = 16,
                              .data_type = VALUE_FLOAT};
    call_list_share(script, &view);
    planner->figure_count = planner->place_count = 0;
    planner->fed = planner->feedback_count = 0;
}

void gl_add_figure(struct gl_planner *planner, const struct gl_draw *draw,
                   const struct gl_primitive *primitive)
{
    if (!ARRAY_RESERVE(planner->figures, planner->figure_capacity, planner->figure_count + 1) ||
        !ARRAY_RESERVE(planner->places, planner->place_capacity,
                       planner->place_count + primitive->count)) {
        gl_machine_no_memory(&planner->machine);
        return;
    }
    planner->figures[planner->figure_count++] =
        (struct gl_figure){planner->place_count, primitive->count, primitive->convex};
    for (size_t i = 0; i < primitive->count; i++) {
        const struct gl_vertex *vertex = &draw->vertices[gl_primitive_corner(primitive, i)];
        planner->places[planner->place_count++] = vertex->place;
    }
}

void gl_add_shot(struct gl_planner *planner, const struct gl_shot *shot)
{
    if (!ARRAY_RESERVE(planner->shots, planner->shot_capacity, planner->shot_count + 1)) {
        gl_machine_no_memory(&planner->machine);
        return;
    }
    planner->shots[planner->shot_count] = *shot;
    planner->shots[planner->shot_count++].figure = planner->figure_count - 1;
    planner->acts[planner->act_count - 1].count++;
}

static enum gl_coverage coverage(const struct gl_planner *planner, const struct gl_view *view,
                                 size_t index)
{
    const struct gl_figure *figure = &planner->figures[index];
    return gl_view_coverage(view, &planner->places[figure->first], figure->count, figure->convex);
}

static bool is_last(const struct gl_planner *planner, const struct gl_shot *shot)
{
    for (size_t i = shot->figure + 1; i < planner->figure_count; i++) {
        if (coverage(planner, &shot->view, i) != GL_COVERAGE_MISS) {
            return false;
        }
    }
    return true;
}

/* With a stencil the fragments before the shot's own are counted. Without, none may follow it. */
static bool isolate(const struct gl_planner *planner, struct gl_shot *shot)
{
    if (!(planner->plan->capabilities->features & GL_FEATURE_STENCIL)) {
        return is_last(planner, shot);
    }
    /* A segment may make no fragment, and then a later one would be taken for its own. */
    if (planner->figures[shot->figure].count == 2 && !is_last(planner, shot)) {
        return false;
    }
    if (planner->brief.focus) {
        planner->brief.focus->needs_stencil = !is_last(planner, shot);
    }
    for (size_t i = 0; i < shot->figure; i++) {
        const enum gl_coverage covered = coverage(planner, &shot->view, i);
        shot->fragment += covered == GL_COVERAGE_HIT;
        if (covered == GL_COVERAGE_UNSURE || shot->fragment > MAX_FRAGMENT) {
            return false;
        }
    }
    return true;
}

/* Each of these keeps the shots that become views at the front, and returns their number. */
static size_t keep_drawn(struct gl_planner *planner, struct gl_shot *shots, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const bool spread_evenly = i * GL_MAX_PASSES % count < GL_MAX_PASSES;
        if (spread_evenly && shots[i].has_view && isolate(planner, &shots[i])) {
            shots[kept++] = shots[i];
        } else {
            gl_add_stand_in(planner, &shots[i]);
        }
    }
    return kept;
}

static size_t keep_none(struct gl_planner *planner, const struct gl_shot *shots, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        gl_add_stand_in(planner, &shots[i]);
    }
    return 0;
}

static size_t keep_raster_position(struct gl_planner *planner, struct gl_shot *shots, size_t count)
{
    const struct gl_shot *last = &shots[count - 1];
    if (!last->has_view) {
        return keep_none(planner, shots, count);
    }
    keep_none(planner, shots, count - 1);
    GL_EMIT_STEP(planner->plan->script, GL_STEP_RASTER_COLOR, last->sample);
    shots[0] = (struct gl_shot){.sample = GL_NO_SAMPLE, .view = last->view};
    return 1;
}

static size_t keep_fed_back(struct gl_planner *planner, struct gl_shot *shots, size_t count)
{
    struct gl_view view;
    const bool unclipped = planner->place_count == 1
                               ? gl_view_point(planner->places, &view)
                               : gl_view_all(planner->places, planner->place_count, &view);
    if (!unclipped || planner->feedback_count > 1) {
        return keep_none(planner, shots, count);
    }
    for (size_t i = 0; i < count; i++) {
        const struct gl_shot *shot = &shots[i];
        const struct gl_place *corners = &planner->places[planner->figures[shot->figure].first];
        if (shot->fragment >= 0 && shot->fragment < MAX_FED &&
            (!shot->facing_matters || gl_view_keeps_facing(&view, corners))) {
            GL_EMIT_STEP(planner->plan->script, GL_STEP_FEEDBACK_END, shot->sample, shot->fragment);
        } else {
            gl_add_stand_in(planner, shot);
        }
    }
    shots[0] = (struct gl_shot){.sample = GL_NO_SAMPLE, .view = view};
    return 1;
}

static size_t keep_shots(struct gl_planner *planner, struct gl_shot *shots, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        if (shots[i].path != shots[0].path) {
            return keep_none(planner, shots, count);
        }
    }
    switch (shots[0].path) {
    case PATH_DRAW:
        return keep_drawn(planner, shots, count);
    case PATH_RASTER_POSITION:
        return keep_raster_position(planner, shots, count);
    default:
        return keep_fed_back(planner, shots, count);
    }
}

void gl_close_act(struct gl_planner *planner)
{
    struct gl_act *act = &planner->acts[planner->act_count - 1];
    if (act->count) {
        act->count = keep_shots(planner, &planner->shots[act->first], act->count);
    }
    planner->shot_count = act->first + act->count;
    planner->figure_count = 0;
}

void gl_aim(struct gl_planner *planner, const struct gl_act *act, size_t pass, struct call *view)
{
    view->arguments[0] = GL_NO_SAMPLE;
    view->arguments[2] = 0;
    view->data = central_matrix;
    if (pass >= act->count) {
        return;
    }
    const struct gl_shot *shot = &planner->shots[act->first + pass];
    view->arguments[0] = shot->sample;
    view->arguments[2] = shot->fragment;
    if (shot->view.x[0] != 0 || shot->view.x[1] != 0 || shot->view.w[3] != 1) {
        float matrix[16];
        gl_view_matrix(&shot->view, matrix);
        view->data = arena_copy(&planner->plan->script->arena, matrix, sizeof matrix);
        planner->plan->script->failed |= !view->data;
    }
}
