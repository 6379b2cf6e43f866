/* Prints the script that shows one sample as a C program. */
#include "conformance/gl/program/program.h"

#include <stdarg.h>
#include <stdlib.h>

#include "conformance/calls/lighter.h"
#include "conformance/calls/print.h"
#include "conformance/gl/gl.h"
#include "conformance/gl/plan/plan.h"
#include "conformance/gl/program/context.h"
#include "conformance/gl/table/names.h"

struct program {
    const struct test_case *test;
    const struct capabilities *capabilities;
    const struct gl_program_context *context;
    struct call_list script;
    struct sample_list samples;
    const struct sample *sample;
    struct gl_focus focus;
    size_t first_pixel; /* the sample of a scene's first pixel */
    bool float_target;
    FILE *stream;
};

static bool is_step(const struct call *call, enum gl_step step)
{
    return call->info == &gl_step_infos[step];
}

static bool is_pixel(const struct sample *sample)
{
    return sample->kind == SAMPLE_PIXEL ||
           (sample->kind == SAMPLE_VERTEX && sample->path == PATH_DRAW);
}

static bool has_operation(const struct program *program, int first, int last)
{
    for (size_t i = 0; i < program->script.count; i++) {
        const int operation = program->script.calls[i].info->operation;
        if (operation >= first && operation <= last) {
            return true;
        }
    }
    return false;
}

static void write_head(const struct program *program, const char *title)
{
    const struct case_options *options = &program->test->options;
    FILE *stream = program->stream;
    comment_print(title, stream);
    fprintf(stream,
            "//\n"
            "//     cc reproducer.c -o reproducer %s && ./reproducer\n"
            "//\n"
            "// Exits 1 if the driver is wrong, 0 if it is right, and 2 without a context.\n",
            program->context->libraries);
    if (program->capabilities->features & GL_FEATURE_USER_SHADER) {
        fputs("// The failure is a shader's: bind it at the start of draw().\n", stream);
    }
    fprintf(stream,
            "#define GL_GLEXT_PROTOTYPES\n%s#include <math.h>\n#include <stdio.h>\n\n"
            "enum { WIDTH = %d, HEIGHT = %d };\n\nstatic double observed[4];\n\n",
            program->context->includes, options->scene_width ? options->scene_width : 4,
            options->scene_width ? options->scene_height : 1);
}

static void write_helpers(const struct program *program)
{
    FILE *stream = program->stream;
    if (program->sample->kind == SAMPLE_PIXEL || program->sample->kind == SAMPLE_VERTEX) {
        fputs("static void project(const GLfloat *matrix)\n{\n"
              "    glMatrixMode(GL_PROJECTION);\n"
              "    glLoadMatrixf(matrix);\n"
              "    glMatrixMode(GL_MODELVIEW);\n}\n\n",
              stream);
    }
    if (program->sample->kind == SAMPLE_VERTEX && program->sample->path == PATH_FEEDBACK) {
        fputs("// The colour of the n-th vertex in a GL_3D_COLOR feedback buffer.\n"
              "static const GLfloat *fed_back(const GLfloat *token, int n)\n{\n"
              "    int polygon = token[0] == GL_POLYGON_TOKEN;\n"
              "    int count = polygon ? (int)token[1] : token[0] == GL_POINT_TOKEN ? 1 : 2;\n"
              "    const GLfloat *first = token + 1 + polygon;\n"
              "    return n < count ? first + 7 * n + 3 : fed_back(first + 7 * count, n - count);\n"
              "}\n\n",
              stream);
    }
}

static void write_observation(const struct program *program, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* The text is an expression for value i. */
static void write_observation(const struct program *program, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fprintf(program->stream,
            "    for (int i = 0; i < %d; i++)\n        observed[i] = ", program->sample->count);
    vfprintf(program->stream, format, arguments);
    fputs(";\n", program->stream);
    va_end(arguments);
}

static void write_projection(const struct program *program, const struct call *call, double mode)
{
    fputs("    project((const GLfloat[]){", program->stream);
    for (size_t i = 0; i < 16; i++) {
        char text[NUMBER_TEXT_SIZE];
        number_format(VALUE_FLOAT, call_element(call, i) + 0.0, text);
        fprintf(program->stream, "%s%s", i ? ", " : "", text);
    }
    fputs("});\n", program->stream);
    if (mode != GL_MODELVIEW) {
        fprintf(program->stream, "    glMatrixMode(%s);\n", gl_enum_name((GLenum)mode));
    }
}

static void write_view(const struct program *program, const struct call *call)
{
    const bool shows = call->arguments[0] == program->focus.sample;
    if (program->sample->kind != SAMPLE_VERTEX) {
        return;
    }
    if (is_pixel(program->sample)) {
        fprintf(program->stream, "    glViewport(%s\n",
                shows ? "0, 0, 1, 1); // and a projection that puts the vertex on this pixel"
                      : "3, 0, 1, 1); // out of the way");
    }
    write_projection(program, call, call->arguments[1]);
    if (shows && program->focus.needs_stencil) {
        fprintf(program->stream,
                "    glEnable(GL_STENCIL_TEST); // several fragments land there: keep number %.0f\n"
                "    glStencilOp(GL_INCR, GL_INCR, GL_INCR);\n"
                "    glStencilFunc(GL_EQUAL, %.0f, 255);\n",
                call->arguments[2], call->arguments[2]);
    }
    fputc('\n', program->stream);
}

static void write_query(const struct program *program, const struct call *query, double offset)
{
    const struct call_info *info = query->info;
    if (info->operation == GL_OPERATION_IS_ENABLED) {
        fputs("    observed[0] = ", program->stream);
        call_print(&gl_api, query, PRINT_C, program->stream);
        fputs(";\n", program->stream);
        return;
    }
    const enum value_type type = info->parameters[info->parameter_count - 1].type;
    write_observation(program, "result->%s[%.0f + i]",
                      type == VALUE_FLOAT   ? "floats"
                      : type == VALUE_UBYTE ? "booleans"
                                            : "ints",
                      4 * offset);
}

/* True once the sample has been observed. */
static bool write_step(const struct program *program, const struct call *call)
{
    FILE *stream = program->stream;
    const double offset = program->focus.sample - call->arguments[0];
    const bool shows = offset == 0;
    switch (call->info->id) {
    case GL_STEP_VIEW:
        write_view(program, call);
        return false;
    case GL_STEP_SCENE:
        if (program->sample->kind == SAMPLE_PIXEL) {
            write_projection(program, call, call->arguments[3]);
        }
        return false;
    case GL_STEP_ERROR:
        if (program->sample->kind == SAMPLE_ERROR) {
            fputs(shows ? "    observed[0] = glGetError();\n" : "    glGetError();\n", stream);
        }
        return shows;
    case GL_STEP_QUERY:
        if (call->arguments[0] < 0 || offset < 0 || 4 * offset >= call->arguments[1]) {
            return false;
        }
        write_query(program, call - 1, offset);
        return true;
    case GL_STEP_RASTER_COLOR:
        fputs("    GLfloat color[4];\n    glGetFloatv(GL_CURRENT_RASTER_COLOR, color);\n", stream);
        write_observation(program, "color[i]");
        return true;
    case GL_STEP_FEEDBACK_BEGIN:
        fputs("    glFeedbackBuffer(1 << 16, GL_3D_COLOR, feedback);\n"
              "    glRenderMode(GL_FEEDBACK);\n",
              stream);
        return false;
    case GL_STEP_FEEDBACK_END:
        if (shows) {
            write_observation(program, "fed_back(feedback, %.0f)[i]", call->arguments[1]);
        } else {
            fputs("    glRenderMode(GL_RENDER);\n", stream);
        }
        return shows;
    default:
        return false;
    }
}

static void write_pixel_read(const struct program *program)
{
    const int width = program->test->options.scene_width;
    const int pixel = width ? program->focus.sample - (int)program->first_pixel : 0;
    fprintf(program->stream,
            "\n    %s pixel[4];\n    glReadPixels(%d, %d, 1, 1, GL_RGBA, %s, pixel);\n",
            program->float_target ? "GLfloat" : "GLubyte", width ? pixel % width : 0,
            width ? pixel / width : 0, program->float_target ? "GL_FLOAT" : "GL_UNSIGNED_BYTE");
    write_observation(program, "pixel[i]%s", program->float_target ? "" : " / 255.0");
}

static void write_draw(const struct program *program)
{
    const struct call_list *script = &program->script;
    FILE *stream = program->stream;
    fputs("static void draw(void)\n{\n", stream);
    if (has_operation(program, GL_OPERATION_GET_LIGHT, GL_OPERATION_GET)) {
        fputs("    union { GLfloat floats[16]; GLint ints[16]; GLboolean booleans[16]; } "
              "result[1] = {0};\n",
              stream);
    }
    for (size_t i = 0; i < script->count; i++) {
        if (is_step(&script->calls[i], GL_STEP_FEEDBACK_BEGIN)) {
            fputs("    static GLfloat feedback[1 << 16];\n", stream);
            break;
        }
    }
    for (size_t i = 0; i < script->count; i++) {
        const struct call *call = &script->calls[i];
        if (call->info->operation != GL_OPERATION_STEP) {
            fputs("    ", stream);
            call_print(&gl_api, call, PRINT_C, stream);
            fputs(";\n", stream);
        } else if (write_step(program, call)) {
            break;
        }
    }
    if (is_pixel(program->sample)) {
        write_pixel_read(program);
    }
    fputs("}\n\n", stream);
}

static void write_target(const struct program *program)
{
    FILE *stream = program->stream;
    const bool depth_and_stencil =
        program->focus.needs_stencil || program->test->options.scene_width;
    if (program->float_target) {
        fputs("    GLuint framebuffer, buffers[2];\n"
              "    glGenFramebuffers(1, &framebuffer);\n"
              "    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);\n"
              "    glGenRenderbuffers(2, buffers);\n",
              stream);
    }
    for (int i = 0; i <= depth_and_stencil && program->float_target; i++) {
        fprintf(stream,
                "    glBindRenderbuffer(GL_RENDERBUFFER, buffers[%d]);\n"
                "    glRenderbufferStorage(GL_RENDERBUFFER, %s, WIDTH, HEIGHT);\n"
                "    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_%s, GL_RENDERBUFFER, "
                "buffers[%d]);\n",
                i, i ? "GL_DEPTH24_STENCIL8" : "GL_RGBA32F",
                i ? "DEPTH_STENCIL_ATTACHMENT" : "COLOR_ATTACHMENT0", i);
    }
    if (is_pixel(program->sample)) {
        fprintf(stream, "    glDisable(GL_DITHER);\n    glClear(GL_COLOR_BUFFER_BIT%s);\n",
                depth_and_stencil ? " | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT" : "");
    }
}

static void write_row(const struct program *program, const char *name, size_t member)
{
    fprintf(program->stream, "    const double %s[] = {", name);
    for (int i = 0; i < program->sample->count; i++) {
        const struct glitmus_real *real = &program->sample->expected[i];
        const double values[] = {real->value, real->low, real->high};
        char text[NUMBER_TEXT_SIZE];
        /* Errors and queries are whole numbers that a float may not hold. */
        number_format(program->sample->kind == SAMPLE_QUERY ? VALUE_DOUBLE : VALUE_FLOAT,
                      values[member], text);
        fprintf(program->stream, "%s%s", i ? ", " : "", text);
    }
    fputs("};\n", program->stream);
}

static void write_main(const struct program *program)
{
    const bool is_error = program->sample->kind == SAMPLE_ERROR;
    FILE *stream = program->stream;
    fprintf(stream, "static int open_context(void)\n{\n%s}\n\nint main(void)\n{\n",
            program->context->opening);
    write_row(program, "expected", 0);
    write_row(program, "low", 1);
    write_row(program, "high", 2);
    fputs("    if (!open_context()) {\n"
          "        fputs(\"no GL context\\n\", stderr);\n"
          "        return 2;\n"
          "    }\n",
          stream);
    write_target(program);
    fprintf(stream,
            "    draw();\n\n"
            "    int wrong = 0;\n"
            "    printf(\"%%s\\n\", glGetString(GL_RENDERER));\n"
            "    for (int i = 0; i < %d; i++) {\n"
            "        int right = observed[i] >= low[i] && observed[i] <= high[i];\n"
            "        printf(%s, right ? \"\" : \"  WRONG\");\n"
            "        wrong |= !right;\n"
            "    }\n"
            "    return wrong;\n}\n",
            program->sample->count,
            is_error
                ? "\"glGetError: expected %#x, observed %#x%s\\n\", (unsigned)expected[i],\n"
                  "               (unsigned)observed[i]"
                : "\"expected %.7g (%.7g to %.7g), observed %.7g%s\\n\", expected[i], low[i],\n"
                  "               high[i], observed[i]");
}

static bool plan_program(struct program *program, struct error *error)
{
    struct lighter lighter = {.light = lighter_plain};
    struct plan plan = {.capabilities = program->capabilities,
                        .lighter = &lighter,
                        .samples = &program->samples,
                        .script = &program->script};
    const struct test_case *test = program->test;
    if (!(test->options.scene_width ? gl_api.plan(test, &plan, error)
                                    : gl_plan_case(test, &plan, &program->focus, error))) {
        return false;
    }
    const size_t index = (size_t)program->focus.sample;
    if (plan.skipped[0] || index >= program->samples.count) {
        return error_set(error, ERROR_INPUT, "%s has no sample %zu on this driver", test->name,
                         index);
    }
    program->sample = &program->samples.samples[index];
    if (program->sample->count == 0) { /* a pixel that must keep the clear colour, which is 0 */
        program->samples.samples[index].count = 4;
    }
    if (program->sample->undefined) {
        return error_set(error, ERROR_INPUT, "sample %zu of %s cannot be wrong: %s", index,
                         test->name, program->sample->undefined);
    }
    while (program->first_pixel < index &&
           program->samples.samples[program->first_pixel].kind != SAMPLE_PIXEL) {
        program->first_pixel++;
    }
    program->float_target = program->capabilities->color_bits == 32 && !test->options.rgba8;
    return true;
}

bool gl_write_program(const struct test_case *test, const struct capabilities *capabilities,
                      size_t index, const struct program_target *target, const char *title,
                      FILE *stream, struct error *error)
{
    struct program program = {.test = test,
                              .capabilities = capabilities,
                              .context = gl_program_context(target->driver, capabilities),
                              .focus = {.sample = (int)index},
                              .stream = stream};
    const bool planned = plan_program(&program, error);
    if (planned) {
        write_head(&program, title);
        write_helpers(&program);
        write_draw(&program);
        write_main(&program);
    }
    call_list_free(&program.script);
    free(program.samples.samples);
    return planned;
}
