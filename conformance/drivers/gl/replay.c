/* Plays the calls and steps of a script (conformance/gl/table/script.h) on a GL driver. */
#include "conformance/drivers/gl/replay.h"

#include <stdlib.h>
#include <string.h>

enum {
    FEEDBACK_SIZE = 1 << 16,
    FEEDBACK_COLOR = 3, /* a GL_3D_COLOR vertex is x, y, z, r, g, b, a */
    FEEDBACK_VERTEX = 7,
};

/* These two stand around the harness's own GL calls, so that no error of theirs is the case's. */
static void hold_error(struct gl_replayer *replayer)
{
    const GLenum pending = gl_take_error(&replayer->gl);
    if (replayer->replay.held_error == GL_NO_ERROR) {
        replayer->replay.held_error = pending;
    }
}

static void drop_errors(const struct gl_replayer *replayer)
{
    gl_take_error(&replayer->gl);
}

static bool begin_page(struct gl_replayer *replayer)
{
    const struct gl_replay *replay = &replayer->replay;
    return canvas_begin(&replayer->canvas, &replayer->current->objects,
                        replay->rgba8 ? replayer->rgba8_surface : replayer->usual_surface,
                        replay->demand, replay->error);
}

static bool finish_page(struct gl_replayer *replayer)
{
    return canvas_finish(&replayer->canvas, replayer->replay.observer, replayer->replay.error);
}

static bool leave_page(struct gl_replayer *replayer, const struct call *step)
{
    struct gl_replay *replay = &replayer->replay;
    hold_error(replayer);
    const bool finished = finish_page(replayer);
    drop_errors(replayer);
    if (!finished || step->info->id == GL_STEP_TARGET) {
        replay->rgba8 = step->arguments[0] != 0;
        return finished;
    }
    replay->held_error = GL_NO_ERROR;
    return step->info->id == GL_STEP_FRESH_CONTEXT
               ? gl_replayer_use_fresh_context(replayer, replay->error)
               : gl_replayer_use_shared_context(replayer, replay->error);
}

/* Whether the step's samples, which start at its first argument, are all the script's. */
static bool check_samples(const struct gl_replay *replay, const struct call *step, double count)
{
    double first = step->arguments[0];
    return first == GL_NO_SAMPLE || (first >= 0 && first + count <= (double)replay->sample_count) ||
           error_set(replay->error, ERROR_INPUT, "the script names sample %.0f of %.0f",
                     first + count - 1, (double)replay->sample_count);
}

/* Observes the values of an output, four to a sample. */
static bool record(const struct gl_replay *replay, const struct call *step,
                   const struct gl_output *output, size_t count)
{
    const size_t most = COUNT_OF(output->values.doubles);
    count = count < most ? count : most;
    const size_t samples = (count + 3) / 4;
    if (!check_samples(replay, step, (double)samples)) {
        return false;
    }
    for (size_t i = 0; step->arguments[0] != GL_NO_SAMPLE && i < samples; i++) {
        struct observation seen = {.drawn = false};
        for (size_t at = 4 * i; at < 4 * i + 4 && at < count; at++) {
            seen.values[at % 4] = gl_output_value(output, at);
            seen.drawn |= gl_output_is_written(output, at);
        }
        replay->observer->observe(replay->observer, (size_t)step->arguments[0] + i, &seen);
    }
    return true;
}

static void project(struct gl_replayer *replayer, const void *matrix, GLenum mode)
{
    struct gl_context *context = replayer->current;
    if (memcmp((const void *)context->projection, matrix, sizeof context->projection) != 0) {
        memcpy(context->projection, matrix, sizeof context->projection);
        replayer->gl.MatrixMode(GL_PROJECTION);
        replayer->gl.LoadMatrixf(context->projection);
        replayer->gl.MatrixMode(mode);
    }
}

static bool look(struct gl_replayer *replayer, const struct call *step, int width, int height,
                 double mode, int fragment)
{
    struct gl_replay *replay = &replayer->replay;
    struct canvas *canvas = &replayer->canvas;
    if (!check_samples(replay, step, (double)width * height)) {
        return false;
    }
    hold_error(replayer);
    if (step->arguments[0] == GL_NO_SAMPLE) {
        canvas_look_away(canvas);
    } else {
        size_t sample = (size_t)step->arguments[0];
        if ((!canvas_has_room(canvas, sample, width, height) &&
             !(finish_page(replayer) && begin_page(replayer))) ||
            !canvas_place(canvas, sample, width, height, replay->error)) {
            return false;
        }
        if (step->info->id == GL_STEP_VIEW && replay->demand.single_pixels > 0) {
            replay->demand.single_pixels--;
        }
    }
    canvas_select_fragment(canvas, &replayer->current->objects, fragment);
    project(replayer, step->data, (GLenum)mode);
    drop_errors(replayer);
    return true;
}

static bool record_error(struct gl_replayer *replayer, const struct call *step)
{
    struct gl_replay *replay = &replayer->replay;
    hold_error(replayer);
    const struct gl_output output = {VALUE_INT, {.ints = {(GLint)replay->held_error}}};
    replay->held_error = GL_NO_ERROR;
    return record(replay, step, &output, 1);
}

static bool record_raster_color(struct gl_replayer *replayer, const struct call *step)
{
    struct gl_output output;
    hold_error(replayer);
    replayer->gl.GetFloatv(GL_CURRENT_RASTER_COLOR, gl_output_prepare(&output, VALUE_FLOAT));
    drop_errors(replayer);
    return record(&replayer->replay, step, &output, 4);
}

static bool begin_feedback(struct gl_replayer *replayer)
{
    if (!replayer->feedback) {
        replayer->feedback = calloc(FEEDBACK_SIZE, sizeof *replayer->feedback);
    }
    if (!replayer->feedback) {
        return error_no_memory(replayer->replay.error);
    }
    /* A driver that counts values without writing them must not show the last case's. */
    memset(replayer->feedback, 0, (replayer->feedback_count + 1) * sizeof *replayer->feedback);
    replayer->feedback_count = 0;
    hold_error(replayer);
    replayer->gl.FeedbackBuffer(FEEDBACK_SIZE, GL_3D_COLOR, replayer->feedback);
    drop_errors(replayer);
    replayer->gl.RenderMode(GL_FEEDBACK);
    replayer->replay.in_feedback = true;
    return true;
}

/* The vertex with this number in a feedback buffer (section 5.3), or NULL. */
static const GLfloat *find_feedback_vertex(const GLfloat *buffer, size_t size, size_t wanted)
{
    for (size_t at = 0; at + 1 < size;) {
        GLfloat token = buffer[at++];
        size_t vertices = 0;
        if (token == GL_POINT_TOKEN) {
            vertices = 1;
        } else if (token == GL_LINE_TOKEN || token == GL_LINE_RESET_TOKEN) {
            vertices = 2;
        } else if (token == GL_POLYGON_TOKEN && buffer[at] >= 0 && buffer[at] < FEEDBACK_SIZE) {
            vertices = (size_t)buffer[at++];
        } else {
            break;
        }
        if (wanted < vertices) {
            at += wanted * FEEDBACK_VERTEX;
            return at + FEEDBACK_VERTEX <= size ? &buffer[at] : NULL;
        }
        wanted -= vertices;
        at += vertices * FEEDBACK_VERTEX;
    }
    return NULL;
}

static bool end_feedback(struct gl_replayer *replayer, const struct call *step)
{
    if (replayer->replay.in_feedback) {
        /* Negative: the buffer overflowed, and is full. */
        GLint count = replayer->gl.RenderMode(GL_RENDER);
        replayer->feedback_count =
            count < 0 || count >= FEEDBACK_SIZE ? FEEDBACK_SIZE - 1 : (size_t)count;
        replayer->replay.in_feedback = false;
    }
    const GLfloat *vertex = find_feedback_vertex(replayer->feedback, replayer->feedback_count,
                                                 (size_t)step->arguments[1]);
    if (!vertex) {
        return true;
    }
    struct gl_output output;
    memcpy(gl_output_prepare(&output, VALUE_FLOAT), vertex + FEEDBACK_COLOR, 4 * sizeof *vertex);
    return record(&replayer->replay, step, &output, 4);
}

static bool play_step(struct gl_replayer *replayer, const struct call *step)
{
    const double *arguments = step->arguments;
    switch ((enum gl_step)step->info->id) {
    case GL_STEP_VIEW:
        return look(replayer, step, 1, 1, arguments[1], (int)arguments[2]);
    case GL_STEP_SCENE:
        return look(replayer, step, (int)arguments[1], (int)arguments[2], arguments[3],
                    EVERY_FRAGMENT);
    case GL_STEP_ERROR:
        return record_error(replayer, step);
    case GL_STEP_QUERY:
        return record(&replayer->replay, step, &replayer->replay.output, (size_t)arguments[1]);
    case GL_STEP_RASTER_COLOR:
        return record_raster_color(replayer, step);
    case GL_STEP_FEEDBACK_BEGIN:
        return begin_feedback(replayer);
    case GL_STEP_FEEDBACK_END:
        return end_feedback(replayer, step);
    case GL_STEP_TARGET:
    case GL_STEP_FRESH_CONTEXT:
    case GL_STEP_SHARED_CONTEXT:
        return leave_page(replayer, step);
    case GL_STEP_PROGRAM:
        return gl_programs_bind(&replayer->current->programs, &replayer->gl, step,
                                replayer->replay.error);
    case GL_STEP_COUNT:
        break;
    }
    return true;
}

bool gl_replay_begin(struct gl_replayer *replayer, struct observer *observer, size_t sample_count,
                     struct error *error)
{
    replayer->replay =
        (struct gl_replay){.observer = observer, .sample_count = sample_count, .error = error};
    if (!gl_replayer_use_shared_context(replayer, error)) {
        return false;
    }
    drop_errors(replayer);
    return true;
}

bool gl_replay_page(struct gl_replayer *replayer, struct canvas_demand demand)
{
    replayer->replay.demand = demand;
    hold_error(replayer);
    const bool begun = begin_page(replayer);
    drop_errors(replayer);
    return begun;
}

bool gl_replay_call(struct gl_replayer *replayer, const struct call *call)
{
    if (call->info->operation == GL_OPERATION_STEP) {
        return play_step(replayer, call);
    }
    struct gl_replay *replay = &replayer->replay;
    gl_function function = replayer->gl.calls[call->info->id];
    if (!function) {
        return error_set(replay->error, ERROR_DRIVER, "the driver has no %s", call->info->name);
    }
    if (replayer->invoke) {
        replayer->invoke(replayer, call, &replay->output);
    } else {
        gl_invoke(call, function, &replay->output);
    }
    return true;
}

bool gl_replay_end(struct gl_replayer *replayer)
{
    return finish_page(replayer);
}
