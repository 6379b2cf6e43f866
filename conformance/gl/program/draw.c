/* Prints a script as C: its calls as they are, and its steps as the replayer would take them. */
#include "conformance/gl/program/draw.h"

#include <stdarg.h>
#include <string.h>

#include "conformance/calls/print.h"
#include "conformance/gl/program/program_step.h"
#include "conformance/gl/table/calls.h"
#include "conformance/gl/table/names.h"
#include "conformance/gl/table/script.h"

enum { MATRIX_SIZE = 16 };

struct writer {
    const struct gl_showing *showing;
    const struct sample *sample;
    FILE *stream;
    double projection[MATRIX_SIZE]; /* the one that is loaded */
    enum gl_language language;      /* of the program that is bound */
};

/* For printing calls only. */
static const struct api call_names = {.constants = gl_constants,
                                      .constant_count = GL_CONSTANT_COUNT,
                                      .name_argument = gl_name_argument};

static bool is_step(const struct call *call, enum gl_step step)
{
    return call->info == &gl_step_infos[step];
}

static bool has_step(const struct call_list *script, enum gl_step step)
{
    for (size_t i = 0; i < script->count; i++) {
        if (is_step(&script->calls[i], step)) {
            return true;
        }
    }
    return false;
}

/* A query is one too, if a shader shows it. */
static bool is_pixel(const struct gl_showing *showing)
{
    const struct sample *sample = showing->sample;
    for (size_t i = 0; i < showing->script.count && sample->kind == SAMPLE_QUERY; i++) {
        const struct call *call = &showing->script.calls[i];
        if (is_step(call, GL_STEP_VIEW) && call->arguments[0] == showing->index) {
            return true;
        }
    }
    return sample->kind == SAMPLE_PIXEL ||
           (sample->kind == SAMPLE_VERTEX && sample->path == PATH_DRAW);
}

static void write_target(const struct writer *writer)
{
    const struct gl_showing *showing = writer->showing;
    const bool depth_and_stencil = showing->needs_stencil || showing->test->options.scene_width;
    FILE *stream = writer->stream;
    fputs("static void prepare(void)\n{\n", stream);
    if (showing->float_target) {
        fputs("    GLuint framebuffer, buffers[2];\n"
              "    glGenFramebuffers(1, &framebuffer);\n"
              "    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);\n"
              "    glGenRenderbuffers(2, buffers);\n",
              stream);
    }
    for (int i = 0; i <= depth_and_stencil && showing->float_target; i++) {
        fprintf(stream,
                "    glBindRenderbuffer(GL_RENDERBUFFER, buffers[%d]);\n"
                "    glRenderbufferStorage(GL_RENDERBUFFER, %s, WIDTH, HEIGHT);\n"
                "    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_%s, GL_RENDERBUFFER, "
                "buffers[%d]);\n",
                i, i ? "GL_DEPTH24_STENCIL8" : "GL_RGBA32F",
                i ? "DEPTH_STENCIL_ATTACHMENT" : "COLOR_ATTACHMENT0", i);
    }
    fputs("    glDisable(GL_DITHER);\n    glViewport(0, 0, WIDTH, HEIGHT);\n", stream);
    if (is_pixel(writer->showing)) {
        fprintf(stream,
                "    glClearColor(0.9375, 0.0745, 0.875, 0.145); // unlike any lit colour\n"
                "    glClear(GL_COLOR_BUFFER_BIT%s);\n"
                "    read_color(cleared);\n",
                depth_and_stencil ? " | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT" : "");
    }
    fputs("}\n\n", stream);
}

static void write_reader(const struct gl_showing *showing, FILE *stream)
{
    const bool floats = showing->float_target, user_reads = showing->user_reads && !floats;
    if (user_reads) {
        fputs("void read_pixel(int x, int y, unsigned char rgba[4]);\n"
              "#pragma weak read_pixel\n#pragma weak glReadPixels\n\n",
              stream);
    }
    fprintf(stream, "static void read_color(double *rgba)\n{\n    %s pixel[4] = {0};\n",
            floats ? "GLfloat" : "GLubyte");
    if (user_reads) {
        fprintf(stream, "    if (read_pixel)\n        read_pixel(%d, %d, pixel);\n    else\n    ",
                showing->x, showing->y);
    }
    fprintf(stream,
            "    glReadPixels(%d, %d, 1, 1, GL_RGBA, %s, pixel);\n"
            "    for (int i = 0; i < 4; i++)\n"
            "        rgba[i] = pixel[i]%s;\n}\n\n",
            showing->x, showing->y, floats ? "GL_FLOAT" : "GL_UNSIGNED_BYTE",
            floats ? "" : " / 255.0");
}

static void write_helpers(const struct writer *writer)
{
    FILE *stream = writer->stream;
    fprintf(stream, "static double observed[4]%s;\n\n",
            is_pixel(writer->showing) ? ", cleared[4]" : "");
    if (is_pixel(writer->showing)) {
        write_reader(writer->showing, stream);
    }
    if (writer->sample->kind == SAMPLE_VERTEX && writer->sample->path == PATH_FEEDBACK) {
        fputs("// The colour of the n-th vertex in a GL_3D_COLOR feedback buffer, or NULL.\n"
              "static const GLfloat *fed_back(const GLfloat *token, int n)\n{\n"
              "    if (token[0] < GL_POINT_TOKEN)\n"
              "        return NULL;\n"
              "    int polygon = token[0] == GL_POLYGON_TOKEN;\n"
              "    int count = polygon ? (int)token[1] : token[0] == GL_POINT_TOKEN ? 1 : 2;\n"
              "    const GLfloat *first = token + 1 + polygon;\n"
              "    return n < count ? first + 7 * n + 3 : fed_back(first + 7 * count, n - count);\n"
              "}\n\n",
              stream);
    }
    write_target(writer);
}

/* The format gives an expression for value i. */
__attribute__((format(printf, 2, 3))) static void write_observation(const struct writer *writer,
                                                                    const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fprintf(writer->stream,
            "    for (int i = 0; i < %d; i++)\n        observed[i] = ", writer->sample->count);
    vfprintf(writer->stream, format, arguments);
    fputs(";\n", writer->stream);
    va_end(arguments);
}

/* Loading the same projection again could refresh state that the driver has let go stale. */
static void write_projection(struct writer *writer, const struct call *call, double mode)
{
    bool same = true;
    for (size_t i = 0; i < MATRIX_SIZE; i++) {
        same &= writer->projection[i] == call_element(call, i);
        writer->projection[i] = call_element(call, i);
    }
    if (same) {
        return;
    }
    fputs("    glMatrixMode(GL_PROJECTION);\n    glLoadMatrixf((const GLfloat[]){", writer->stream);
    for (size_t i = 0; i < MATRIX_SIZE; i++) {
        char text[NUMBER_TEXT_SIZE];
        number_format(VALUE_FLOAT, writer->projection[i] + 0.0, text);
        fprintf(writer->stream, "%s%s", i ? ", " : "", text);
    }
    fprintf(writer->stream, "});\n    glMatrixMode(%s);\n", gl_enum_name((GLenum)mode));
}

static void write_view(struct writer *writer, const struct call *call, bool shows)
{
    if (writer->sample->kind != SAMPLE_VERTEX && !is_pixel(writer->showing)) {
        return;
    }
    if (is_pixel(writer->showing)) {
        const int side = writer->showing->side;
        fprintf(writer->stream, "    glViewport(%d, 0, %d, %d); // %s\n", shows ? 0 : side + 2,
                side, side,
                shows ? "and a projection that puts the vertex there" : "out of the way");
    }
    write_projection(writer, call, call->arguments[1]);
    if (shows && writer->showing->needs_stencil) {
        fprintf(writer->stream,
                "    glEnable(GL_STENCIL_TEST); // several fragments land there: keep number %.0f\n"
                "    glStencilOp(GL_INCR, GL_INCR, GL_INCR);\n"
                "    glStencilFunc(GL_EQUAL, %.0f, 255);\n",
                call->arguments[2], call->arguments[2]);
    }
    fputc('\n', writer->stream);
}

/* Which of the step's samples is the one to show, or -1. Each holds up to four values. */
static int place_in_query(const struct writer *writer, const struct call *step)
{
    const int place = writer->showing->index - (int)step->arguments[0];
    return is_step(step, GL_STEP_QUERY) && step->arguments[0] >= 0 && place >= 0 &&
                   4 * place < step->arguments[1]
               ? place
               : -1;
}

static void write_call(const struct writer *writer, const char *before, const struct call *call)
{
    fprintf(writer->stream, "    %s", before);
    call_print(&call_names, call, PRINT_C, writer->stream);
    fputs(";\n", writer->stream);
}

static bool writes_result(const struct call_info *info)
{
    return info->parameter_count > 0 &&
           info->parameters[info->parameter_count - 1].kind == PARAMETER_OUTPUT;
}

static void write_query(const struct writer *writer, const struct call *query, int place)
{
    const struct call_info *info = query->info;
    if (!writes_result(info)) {
        write_call(writer, "observed[0] = ", query);
        fputs("    return 1;\n", writer->stream);
        return;
    }
    const enum value_type type = info->parameters[info->parameter_count - 1].type;
    fputs("    memset(result, 0xCD, sizeof result); // to tell whether the query writes\n",
          writer->stream);
    write_call(writer, "", query);
    write_observation(writer, "result->%s[%d + i]",
                      type == VALUE_FLOAT    ? "floats"
                      : type == VALUE_DOUBLE ? "doubles"
                      : type == VALUE_UBYTE  ? "booleans"
                                             : "ints",
                      4 * place);
    fputs("    return result->ints[0] != (GLint)0xCDCDCDCD;\n", writer->stream);
}

static void write_feedback_end(const struct writer *writer, const struct call *call, bool shows)
{
    fputs("    glRenderMode(GL_RENDER);\n", writer->stream);
    if (shows) {
        fprintf(writer->stream,
                "    const GLfloat *color = fed_back(feedback, %.0f);\n"
                "    if (!color)\n        return 0;\n",
                call->arguments[1]);
        write_observation(writer, "color[i]");
        fputs("    return 1;\n", writer->stream);
    }
}

/* True once the sample has been observed. */
static bool write_step(struct writer *writer, const struct call *call)
{
    FILE *stream = writer->stream;
    const bool shows = call->arguments[0] == writer->showing->index;
    switch ((enum gl_step)call->info->id) {
    case GL_STEP_VIEW:
        write_view(writer, call, shows);
        return false;
    case GL_STEP_SCENE:
        write_projection(writer, call, call->arguments[3]);
        return false;
    case GL_STEP_ERROR:
        if (writer->sample->kind == SAMPLE_ERROR) {
            fputs(shows ? "    observed[0] = glGetError();\n    return 1;\n"
                        : "    for (int i = 0; i < 16 && glGetError(); i++) {}\n",
                  stream);
        }
        return shows;
    case GL_STEP_RASTER_COLOR:
        if (shows) {
            fputs("    GLfloat color[16] = {NAN};\n"
                  "    glGetFloatv(GL_CURRENT_RASTER_COLOR, color);\n",
                  stream);
            write_observation(writer, "color[i]");
            fputs("    return !isnan(color[0]);\n", stream);
        }
        return shows;
    case GL_STEP_FEEDBACK_BEGIN:
        fputs("    memset(feedback, 0, sizeof feedback);\n"
              "    glFeedbackBuffer(1 << 16, GL_3D_COLOR, feedback);\n"
              "    glRenderMode(GL_FEEDBACK);\n",
              stream);
        return false;
    case GL_STEP_FEEDBACK_END:
        write_feedback_end(writer, call, shows);
        return shows;
    case GL_STEP_PROGRAM:
        gl_write_program_step(call, writer->language, stream);
        writer->language = (enum gl_language)call->arguments[0];
        return false;
    case GL_STEP_QUERY:  /* written with its call */
    case GL_STEP_TARGET: /* the program has one target, in a fresh context */
    case GL_STEP_FRESH_CONTEXT:
    case GL_STEP_SHARED_CONTEXT:
    case GL_STEP_COUNT:
        break;
    }
    return false;
}

static void write_buffers(const struct writer *writer)
{
    const struct call_list *script = &writer->showing->script;
    bool queries = false;
    for (size_t i = 0; i < script->count; i++) {
        queries |= writes_result(script->calls[i].info);
    }
    if (queries) {
        fputs("union {\n    GLfloat floats[32];\n    double doubles[16];\n    GLint ints[32];\n"
              "    GLboolean booleans[32];\n} result[1];\n\n",
              writer->stream);
    }
    if (has_step(script, GL_STEP_FEEDBACK_BEGIN)) {
        fputs("GLfloat feedback[(1 << 16) + 1];\n\n", writer->stream);
    }
}

/* True once the sample has been observed. */
static bool write_script(struct writer *writer)
{
    const struct call_list *script = &writer->showing->script;
    for (size_t i = 0; i < script->count; i++) {
        const struct call *call = &script->calls[i];
        const int place = i + 1 < script->count ? place_in_query(writer, call + 1) : -1;
        if (place >= 0) {
            write_query(writer, call, place);
            return true;
        }
        if (call->info->operation != GL_OPERATION_STEP) {
            write_call(writer, "", call);
        } else if (write_step(writer, call)) {
            return true;
        }
    }
    return false;
}

void gl_write_draw(const struct gl_showing *showing, FILE *stream)
{
    struct writer writer = {
        showing, showing->sample, stream, {[0] = 1, [5] = 1, [10] = 1, [15] = 1}, GL_LANGUAGE_NONE};
    write_buffers(&writer);
    write_helpers(&writer);
    fputs("// Returns 0 if the driver draws or answers nothing.\nstatic int draw(void)\n{\n",
          stream);
    if (!write_script(&writer)) {
        fputs(is_pixel(showing) ? "\n    read_color(observed);\n"
                                  "    return memcmp(observed, cleared, sizeof observed) != 0;\n"
                                : "    return 0;\n",
              stream);
    }
    fputs("}\n\n", stream);
}
