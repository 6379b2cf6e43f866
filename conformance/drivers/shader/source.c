/* Reads GLSL files, looks for words in them, and adapts them to the compatibility profile. */
#include "conformance/drivers/shader/source.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/util/text_file.h"

enum { MAX_SOURCE_SIZE = 1 << 20 };

/* Lines and columns stay where they are. */
static void blank_comments(char *text)
{
    while ((text = strchr(text, '/'))) {
        const char *close = text[1] == '*' ? strstr(text + 2, "*/") : NULL;
        const char *end = close ? close + 2 : text[1] == '/' ? text + strcspn(text, "\n") : text;
        for (; text < end; text++) {
            *text = *text == '\n' ? '\n' : ' ';
        }
        text += *text == '/' && text[1] != '/' && (text[1] != '*' || !strstr(text + 2, "*/"));
    }
}

bool shader_source_read(struct shader_source *source, const char *path, struct error *error)
{
    *source =
        (struct shader_source){path, path ? text_file_read(path, MAX_SOURCE_SIZE, error) : NULL};
    if (!source->text) {
        return !path;
    }
    blank_comments(source->text);
    return source->text[0] != '\0' ||
           error_set(error, ERROR_INPUT, "%s: not a shader: it is empty", path);
}

static enum shader_stage stage_of_content(const char *path)
{
    struct shader_source source;
    struct error ignored; /* it comes up again when the shader is used */
    const bool read = shader_source_read(&source, path, &ignored);
    const bool vertex = !read || shader_mentions(&source, "gl_Position");
    free(source.text);
    return vertex ? STAGE_VERTEX : STAGE_FRAGMENT;
}

enum shader_stage shader_stage_of(const char *path)
{
    static const char *const endings[][2] = {{".vert", ".frag"}, {".vs", ".fs"}, {".vsh", ".fsh"}};
    const char *ending = strrchr(path, '.');
    for (size_t i = 0; ending && i < 2 * COUNT_OF(endings); i++) {
        if (strcmp(ending, endings[i / 2][i % 2]) == 0) {
            return i % 2 == 0 ? STAGE_VERTEX : STAGE_FRAGMENT;
        }
    }
    return ending && strcmp(ending, ".glsl") == 0 ? stage_of_content(path) : STAGE_UNKNOWN;
}

static bool is_word_part(char character)
{
    return isalnum((unsigned char)character) || character == '_';
}

const char *shader_find_word(const char *text, const char *name, size_t length)
{
    while (text && *text) {
        size_t word = 0;
        while (is_word_part(text[word])) {
            word++;
        }
        if (word == length && strncmp(text, name, length) == 0) {
            return text;
        }
        text += word > 0 ? word : 1;
    }
    return NULL;
}

bool shader_mentions(const struct shader_source *source, const char *name)
{
    return shader_find_word(source->text, name, strcspn(name, "[.")) != NULL;
}

bool shader_initializes(const struct shader_source *source, const char *variable)
{
    const size_t length = strcspn(variable, "[.");
    for (const char *at = source->text;
         (at = shader_find_word(at, "uniform", strlen("uniform")));) {
        const char *end = at + strcspn(at, ";"), *name = shader_find_word(at, variable, length);
        if (name && name < end && name[strcspn(name, ",;=")] == '=') {
            return true;
        }
        at = end;
    }
    return false;
}

struct version {
    const char *end; /* of the directive, or else the start of the text */
    int line;        /* the number of the line that `end` is in */
    long number;
    bool es;
};

static struct version find_version(const char *text, bool as_es)
{
    struct version version = {text, 1, as_es ? 100 : 110, as_es};
    const char *at = text + strspn(text, " \t\r\n");
    const char *word = *at == '#' ? at + 1 + strspn(at + 1, " \t") : "";
    if (strncmp(word, "version", strlen("version")) == 0) {
        char *profile = NULL;
        version.number = strtol(word + strlen("version"), &profile, 10);
        version.es =
            version.number == 100 || strncmp(profile + strspn(profile, " \t"), "es", 2) == 0;
        version.end = at + strcspn(at, "\n");
        for (const char *c = text; c < at; c++) {
            version.line += *c == '\n';
        }
    }
    return version;
}

static void write_output_routing(const struct bindings *bindings, FILE *stream)
{
    static const char *const builtins[OUTPUT_COUNT] = {"gl_FrontColor", "gl_FrontSecondaryColor",
                                                       "gl_BackColor", "gl_BackSecondaryColor"};
    fputs("\n#undef main\n"
          "vec4 glitmus_rgba(vec4 color) { return color; }\n"
          "vec4 glitmus_rgba(vec3 color) { return vec4(color, 1.0); }\n"
          "void main() {\nglitmus_shader_main();\n",
          stream);
    for (int i = 0; i < OUTPUT_COUNT; i++) {
        const char *front = bindings->outputs[i % OUTPUT_BACK_COLOR];
        fprintf(stream, "%s = glitmus_rgba(%s);\n", builtins[i],
                bindings->outputs[i] ? bindings->outputs[i]
                : front              ? front
                                     : "vec3(0.0)");
    }
    fputs("}\n", stream);
}

char *shader_source_adapt(const struct shader_source *source, const struct bindings *bindings,
                          bool routes_outputs, bool as_es)
{
    const struct version version = find_version(source->text, as_es);
    if (!version.es && !routes_outputs && !bindings->defines) {
        return strdup(source->text);
    }
    /* Each version of GLSL ES is close to a part of one desktop version. */
    long number = !version.es             ? version.number
                  : version.number == 100 ? 130
                  : version.number == 300 ? 330
                                          : 450;
    number = number == 140 && routes_outputs ? 150 : number;
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (!stream) {
        return NULL;
    }
    fprintf(stream, "#version %ld%s\n%s%s", number, number >= 150 ? " compatibility" : "",
            bindings->defines ? bindings->defines : "",
            routes_outputs ? "#define main glitmus_shader_main\n" : "");
    /* Before 3.30, #line gives the number of its own line. */
    fprintf(stream, "#line %d\n%s", version.line - (number < 330), version.end);
    if (routes_outputs) {
        write_output_routing(bindings, stream);
    }
    if (fclose(stream) != 0) {
        free(text);
        return NULL;
    }
    return text;
}
