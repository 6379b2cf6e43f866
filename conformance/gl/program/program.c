/* Puts a stand-alone C program together: its command, GL functions, draw(), main() and context. */
#include "conformance/gl/program/program.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/calls/lighter.h"
#include "conformance/calls/print.h"
#include "conformance/gl/plan/plan.h"
#include "conformance/gl/program/context.h"
#include "conformance/gl/program/draw.h"
#include "conformance/gl/table/names.h"

struct program {
    const struct capabilities *capabilities;
    const struct program_target *target;
    const struct gl_program_context *context;
    struct sample_list samples;
    struct gl_showing showing;
};

static bool plan_program(struct program *program, struct error *error)
{
    struct gl_showing *showing = &program->showing;
    const struct test_case *test = showing->test;
    struct lighter lighter = {.light = lighter_plain};
    struct gl_focus focus = {.sample = showing->index};
    struct plan plan = {.capabilities = program->capabilities,
                        .lighter = &lighter,
                        .samples = &program->samples,
                        .script = &showing->script};
    const int width = test->options.scene_width;
    if (!(width ? gl_plan(test, &plan, error) : gl_plan_case(test, &plan, &focus, error))) {
        return false;
    }
    if (plan.skipped[0] || (size_t)showing->index >= program->samples.count) {
        return error_set(error, ERROR_INPUT, "%s has no sample %d on this driver", test->name,
                         showing->index);
    }
    const struct sample *sample = showing->sample = &program->samples.samples[showing->index];
    if (sample->undefined || sample->count == 0) {
        return error_set(error, ERROR_INPUT, "sample %d of %s cannot be wrong: %s", showing->index,
                         test->name, sample->undefined ? sample->undefined : "nothing covers it");
    }
    const unsigned features = program->capabilities->features;
    showing->side = features & GL_FEATURE_WIDE_VIEW ? 3 : 1;
    if (sample->kind == SAMPLE_PIXEL && width) {
        int pixel = 0;
        for (int i = 0; i < showing->index; i++) {
            pixel += program->samples.samples[i].kind == SAMPLE_PIXEL;
        }
        showing->x = pixel % width;
        showing->y = features & GL_FEATURE_UPSIDE_DOWN
                         ? test->options.scene_height - 1 - pixel / width
                         : pixel / width;
    } else {
        showing->x = showing->y = showing->side / 2;
    }
    showing->user_reads = program->context->linked;
    showing->needs_stencil = focus.needs_stencil;
    showing->float_target = program->capabilities->color_bits == 32 && !test->options.rgba8;
    return true;
}

static void write_expectations(const struct sample *sample, FILE *stream)
{
    fputs("    static const struct { double value, low, high; } expected[] = {\n", stream);
    for (int i = 0; i < sample->count; i++) {
        const struct glitmus_real *real = &sample->expected[i];
        char value[NUMBER_TEXT_SIZE], low[NUMBER_TEXT_SIZE], high[NUMBER_TEXT_SIZE];
        /* A query may give a whole number that no float holds. */
        const enum value_type type = sample->kind == SAMPLE_QUERY ? VALUE_DOUBLE : VALUE_FLOAT;
        number_format(type, value_round(type, real->value), value);
        number_format(VALUE_DOUBLE, real->low, low);
        number_format(VALUE_DOUBLE, real->high, high);
        fprintf(stream, "        {%s, %s, %s},\n", value, low, high);
    }
    fputs("    };\n", stream);
}

static void write_main(const struct sample *sample, FILE *stream)
{
    fputs("static int open_context(const char *library);\n\n"
          "int main(int argc, char **argv)\n{\n",
          stream);
    write_expectations(sample, stream);
    fprintf(
        stream,
        "    if (!open_context(argc > 1 ? argv[1] : NULL)) {\n"
        "        fputs(\"no GL context\\n\", stderr);\n"
        "        return 2;\n"
        "    }\n"
        "    printf(\"renderer: %%s, %%s\\n\", glGetString(GL_RENDERER), "
        "glGetString(GL_VERSION));\n"
        "    fflush(stdout);\n"
        "    prepare();\n"
        "    if (!draw()) {\n"
        "        puts(\"%s\");\n"
        "        return %d;\n"
        "    }\n"
        "    int wrong = 0;\n"
        "    for (int i = 0; i < %d; i++) {\n"
        "        int right = observed[i] >= expected[i].low && observed[i] <= expected[i].high;\n"
        "        printf(%s, right ? \"\" : \"  WRONG\");\n"
        "        wrong |= !right;\n"
        "    }\n"
        "    return wrong;\n}\n",
        sample->on_line ? "the line misses the pixel, as it may"
                        : "nothing was drawn or answered  WRONG",
        !sample->on_line, sample->count,
        sample->kind == SAMPLE_ERROR
            ? "\"glGetError: expected %#x, observed %#x%s\\n\", (unsigned)expected[i].value,\n"
              "               (unsigned)observed[i]"
            : "\"expected %.7g (%.7g to %.7g), observed %.7g%s\\n\", expected[i].value,\n"
              "               expected[i].low, expected[i].high, observed[i]");
}

/* The length of the GL function's name that is called here, or 0. */
static size_t called_name(const char *text)
{
    size_t length = 0;
    while (isalnum((unsigned char)text[length])) {
        length++;
    }
    return strncmp(text, "gl", 2) == 0 && text[length] == '(' ? length : 0;
}

/* OpenGL has the calls with GLfixed arguments only through an extension. */
static bool is_fixed_point(const char *name, size_t length)
{
    for (size_t id = 0; id < GL_CALL_COUNT; id++) {
        const struct call_info *info = &gl_call_infos[id];
        if (strlen(info->name) == length && strncmp(info->name, name, length) == 0) {
            return info->parameter_count > 0 &&
                   info->parameters[info->parameter_count - 1].type == VALUE_FIXED;
        }
    }
    return false;
}

/* A macro for each function that the body calls, so that the body reads as plain GL. */
static void write_functions(const struct program *program, const char *body, FILE *stream)
{
    fputs("// Each GL function comes from the library that the argument names, or the system's.\n"
          "static void *find(const char *name);\n"
          "#define GL(name) ((__typeof__(name) *)find(#name))\n",
          stream);
    for (const char *name = body; (name = strstr(name, "gl")); name++) {
        const size_t length = called_name(name);
        if (length == 0 || memmem(body, (size_t)(name - body), name, length + 1)) {
            continue;
        }
        const bool suffixed =
            program->capabilities->profile == GL_PROFILE_DESKTOP && is_fixed_point(name, length);
        fprintf(stream, "#define %.*s GL(%.*s%s)\n", (int)length, name, (int)length, name,
                suffixed ? "OES" : "");
    }
    fputc('\n', stream);
}

/* A case may pass OpenGL ES a constant that it must refuse, and that its header therefore lacks. */
static void write_constants(const char *body, FILE *stream)
{
    for (size_t i = 0; i < GL_CONSTANT_COUNT; i++) {
        const char *name = gl_constants[i].name;
        for (const char *use = body; (use = strstr(use, name)); use++) {
            if (strchr(",)}", use[strlen(name)])) {
                fprintf(stream, "#ifndef %s\n#define %s %#x\n#endif\n", name, name,
                        (unsigned)gl_constants[i].value);
                break;
            }
        }
    }
    fputc('\n', stream);
}

/* A viewport is as high as the framebuffer, so it matters not from which edge a driver counts. */
static void write_declarations(const struct program *program, FILE *stream)
{
    const struct case_options *options = &program->showing.test->options;
    const bool es = program->capabilities->profile == GL_PROFILE_ES1;
    if (program->context->linked) {
        fputs("// CFLAGS and LDLIBS name your GL's headers and library. The end of this file says "
              "what\n// context.c must hold.\n",
              stream);
    }
    fprintf(stream,
            "#define GL_GLEXT_PROTOTYPES\n%s#include <%s/gl.h>\n%s"
            "#include <math.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n\n"
            "enum { WIDTH = %d, HEIGHT = %d, DEVICE = %d };\n\n",
            program->context->build.windows ? "#include <windows.h>\n" : "", es ? "GLES" : "GL",
            es || program->context->linked ? "" : "#include <GL/glext.h>\n",
            options->scene_width ? options->scene_width : 8,
            options->scene_width ? options->scene_height : program->showing.side,
            program->target->device);
}

static bool write_program(const struct program *program, const char *title, FILE *stream,
                          struct error *error)
{
    const struct gl_program_context *context = program->context;
    char *body = NULL;
    size_t size = 0;
    FILE *body_stream = open_memstream(&body, &size);
    if (!body_stream) {
        return error_no_memory(error);
    }
    gl_write_draw(&program->showing, body_stream);
    write_main(program->showing.sample, body_stream);
    const bool written =
        fclose(body_stream) == 0
            ? reproducer_write_head(title, &context->build, program->target, stream, error)
            : error_no_memory(error);
    if (written) {
        write_declarations(program, stream);
        if (program->capabilities->profile == GL_PROFILE_ES1 &&
            (program->showing.test->options.verbatim ||
             program->showing.sample->kind == SAMPLE_ERROR)) {
            write_constants(body, stream);
        }
        if (!context->linked) {
            write_functions(program, body, stream);
        }
        fputs(body, stream);
        for (size_t i = 0; i < COUNT_OF(context->texts) && context->texts[i]; i++) {
            fprintf(stream, "\n%s", (const char *)context->texts[i]);
        }
    }
    free(body);
    return written;
}

bool gl_write_program(const struct test_case *test, const struct capabilities *capabilities,
                      size_t index, const struct program_target *target, const char *title,
                      FILE *stream, struct error *error)
{
    if (capabilities->features & GL_FEATURE_USER_SHADER) {
        return error_set(error, ERROR_INPUT,
                         "a shader's fault has no C program: run its .case file with --shader");
    }
    struct program program = {.capabilities = capabilities,
                              .target = target,
                              .context = gl_program_context(target->driver, capabilities),
                              .showing = {.test = test, .index = (int)index}};
    const bool written = plan_program(&program, error) &&
                         write_program(&program, title ? title : test->name, stream, error);
    call_list_free(&program.showing.script);
    free(program.samples.samples);
    return written;
}
