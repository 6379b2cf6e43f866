/* Plays a script (conformance/gl/table/script.h) on a GL driver. */
#include <stdlib.h>
#include <string.h>

#include "conformance/drivers/gl/gl_driver.h"

enum {
    FEEDBACK_SIZE = 1 << 16,
    FEEDBACK_COLOR = 3, /* a GL_3D_COLOR vertex is x, y, z, r, g, b, a */
    FEEDBACK_VERTEX = 7,
};

struct replay {
    struct gl_driver *driver;
    const struct call *call, *end; /* the one being played, and the end of the script */
    struct observation *observations;
    size_t count;
    bool rgba8;
    struct gl_output output;
    bool in_feedback;
    size_t feedback_count;
    struct error *error;
};

static bool is_step(const struct call *call, enum gl_step step)
{
    return call->info == &gl_step_infos[step];
}

static bool changes_page(const struct call *call)
{
    return is_step(call, GL_STEP_TARGET) || is_step(call, GL_STEP_FRESH_CONTEXT) ||
           is_step(call, GL_STEP_SHARED_CONTEXT);
}

/* Starts a page for what is drawn from `call` until the target or the context changes. */
static bool begin_page(struct replay *replay, const struct call *call)
{
    struct canvas_demand demand = {0};
    for (; call < replay->end && !changes_page(call); call++) {
        if (is_step(call, GL_STEP_VIEW)) {
            demand.single_pixels += call->arguments[0] != GL_NO_SAMPLE;
        } else if (is_step(call, GL_STEP_SCENE)) {
            double side = call->arguments[call->arguments[1] > call->arguments[2] ? 1 : 2];
            demand.largest_side = side > demand.largest_side ? (int)side : demand.largest_side;
        }
    }
    struct gl_driver *driver = replay->driver;
    return canvas_begin(&driver->canvas, &driver->current->objects,
                        replay->rgba8 ? driver->rgba8_surface : driver->usual_surface, demand,
                        replay->error);
}

static bool finish_page(struct replay *replay)
{
    return canvas_finish(&replay->driver->canvas, replay->observations, replay->error);
}

static bool switch_page(struct replay *replay)
{
    const struct call *call = replay->call, *next = call + 1;
    if (!finish_page(replay)) {
        return false;
    }
    if (is_step(call, GL_STEP_TARGET)) {
        replay->rgba8 = call->arguments[0] != 0;
    } else if (is_step(call, GL_STEP_FRESH_CONTEXT)) {
        if (!gl_driver_use_fresh_context(replay->driver, replay->error)) {
            return false;
        }
    } else if (!(next < replay->end && is_step(next, GL_STEP_FRESH_CONTEXT)) &&
               !gl_driver_use_shared_context(replay->driver, replay->error)) {
        return false;
    }
    return (next < replay->end && changes_page(next)) || begin_page(replay, next);
}

/* Whether the step's samples, which start at its first argument, all have observations. */
static bool check_samples(const struct replay *replay, double count)
{
    double first = replay->call->arguments[0];
    return first == GL_NO_SAMPLE || (first >= 0 && first + count <= (double)replay->count) ||
           error_set(replay->error, ERROR_INPUT, "the script names sample %.0f of %zu",
                     first + count - 1, replay->count);
}

/* Records values, four to a sample. */
static bool record(struct replay *replay, const double *values, size_t count)
{
    size_t samples = (count + 3) / 4;
    if (!check_samples(replay, (double)samples)) {
        return false;
    }
    for (size_t i = 0; replay->call->arguments[0] != GL_NO_SAMPLE && i < count; i++) {
        struct observation *observation =
            &replay->observations[(size_t)replay->call->arguments[0] + i / 4];
        observation->values[i % 4] = values[i];
        observation->drawn = true;
    }
    return true;
}

static bool record_color(struct replay *replay, const GLfloat color[4])
{
    return record(replay, (const double[]){color[0], color[1], color[2], color[3]}, 4);
}

static void project(struct gl_driver *driver, const void *matrix, GLenum mode)
{
    struct gl_context *context = driver->current;
    if (memcmp((const void *)context->projection, matrix, sizeof context->projection) != 0) {
        memcpy(context->projection, matrix, sizeof context->projection);
        driver->gl.MatrixMode(GL_PROJECTION);
        driver->gl.LoadMatrixf(context->projection);
        driver->gl.MatrixMode(mode);
    }
}

static bool look(struct replay *replay, int width, int height, double mode, int fragment)
{
    struct gl_driver *driver = replay->driver;
    struct canvas *canvas = &driver->canvas;
    const struct call *call = replay->call;
    if (!check_samples(replay, (double)width * height)) {
        return false;
    }
    if (call->arguments[0] == GL_NO_SAMPLE) {
        canvas_look_away(canvas);
    } else {
        size_t sample = (size_t)call->arguments[0];
        if ((!canvas_has_room(canvas, sample, width, height) &&
             !(finish_page(replay) && begin_page(replay, call))) ||
            !canvas_place(canvas, sample, width, height, replay->error)) {
            return false;
        }
    }
    canvas_select_fragment(canvas, &driver->current->objects, fragment);
    project(driver, call->data, (GLenum)mode);
    return true;
}

static bool record_query(struct replay *replay)
{
    double values[COUNT_OF(replay->output.values.doubles)];
    size_t count = (size_t)replay->call->arguments[1];
    count = count < COUNT_OF(values) ? count : COUNT_OF(values);
    for (size_t i = 0; i < count; i++) {
        values[i] = gl_output_value(&replay->output, i);
    }
    return record(replay, values, count);
}

static bool record_raster_color(struct replay *replay)
{
    /* Room for a driver that takes the name for a longer value's. */
    GLfloat color[16] = {0};
    replay->driver->gl.GetFloatv(GL_CURRENT_RASTER_COLOR, color);
    return record_color(replay, color);
}

static bool begin_feedback(struct replay *replay)
{
    struct gl_driver *driver = replay->driver;
    if (!driver->feedback) {
        driver->feedback = calloc(FEEDBACK_SIZE, sizeof *driver->feedback);
    }
    if (!driver->feedback) {
        return error_no_memory(replay->error);
    }
    driver->gl.FeedbackBuffer(FEEDBACK_SIZE, GL_3D_COLOR, driver->feedback);
    driver->gl.RenderMode(GL_FEEDBACK);
    replay->in_feedback = true;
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

static bool end_feedback(struct replay *replay)
{
    if (replay->in_feedback) {
        /* Negative: the buffer overflowed, and is full. */
        GLint count = replay->driver->gl.RenderMode(GL_RENDER);
        replay->feedback_count = count < 0 || count > FEEDBACK_SIZE ? FEEDBACK_SIZE : (size_t)count;
        replay->in_feedback = false;
    }
    const GLfloat *vertex = find_feedback_vertex(replay->driver->feedback, replay->feedback_count,
                                                 (size_t)replay->call->arguments[1]);
    return !vertex || record_color(replay, vertex + FEEDBACK_COLOR);
}

static bool play_step(struct replay *replay)
{
    const double *arguments = replay->call->arguments;
    switch ((enum gl_step)replay->call->info->id) {
    case GL_STEP_VIEW:
        return look(replay, 1, 1, arguments[1], (int)arguments[2]);
    case GL_STEP_SCENE:
        return look(replay, (int)arguments[1], (int)arguments[2], arguments[3], EVERY_FRAGMENT);
    case GL_STEP_ERROR:
        return record(replay, &(const double){gl_take_error(&replay->driver->gl)}, 1);
    case GL_STEP_QUERY:
        return record_query(replay);
    case GL_STEP_RASTER_COLOR:
        return record_raster_color(replay);
    case GL_STEP_FEEDBACK_BEGIN:
        return begin_feedback(replay);
    case GL_STEP_FEEDBACK_END:
        return end_feedback(replay);
    case GL_STEP_TARGET:
    case GL_STEP_FRESH_CONTEXT:
    case GL_STEP_SHARED_CONTEXT:
        return switch_page(replay);
    case GL_STEP_COUNT:
        break;
    }
    return true;
}

static bool play_call(struct replay *replay)
{
    struct gl_driver *driver = replay->driver;
    const struct call *call = replay->call;
    gl_function function = driver->gl.calls[call->info->id];
    if (!function) {
        return error_set(replay->error, ERROR_DRIVER, "the driver has no %s", call->info->name);
    }
    if (driver->shader.vertex.path) {
        user_program_invoke(&driver->current->program, &driver->gl, call, &replay->output);
    } else {
        gl_invoke(call, function, &replay->output);
    }
    return true;
}

bool gl_driver_replay(struct driver *base, const struct call_list *script,
                      struct observation *observations, size_t count, struct error *error)
{
    for (size_t i = 0; i < count; i++) {
        observations[i] = (struct observation){0};
    }
    if (script->count == 0) {
        return true;
    }
    struct replay replay = {
        .driver = (struct gl_driver *)base,
        .call = script->calls,
        .end = script->calls + script->count,
        .observations = observations,
        .count = count,
        .error = error,
    };
    if (!gl_driver_use_shared_context(replay.driver, error) || !begin_page(&replay, replay.call)) {
        return false;
    }
    gl_take_error(&replay.driver->gl);
    for (; replay.call < replay.end; replay.call++) {
        bool step = replay.call->info->operation == GL_OPERATION_STEP;
        if (!(step ? play_step(&replay) : play_call(&replay))) {
            return false;
        }
    }
    return finish_page(&replay);
}
