/* Reads a bindings file, line by line. */
#include "conformance/drivers/shader/bindings.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/gl/table/omissions.h"
#include "conformance/util/text_file.h"

#define SPACES " \t"

enum { MAX_FILE_SIZE = 1 << 16 };

struct line {
    char *start, *at;
    struct location location;
};

static struct location here(const struct line *line)
{
    return (struct location){line->location.file, line->location.line,
                             1 + (int)(line->at - line->start)};
}

/* Moves past the word and the spaces after it, if it comes next. */
static bool take_word(struct line *line, const char *word)
{
    const size_t length = strlen(word);
    if (strncmp(line->at, word, length) != 0 || !strchr(SPACES ",=", line->at[length])) {
        return false;
    }
    line->at += length + strspn(line->at + length, SPACES ",");
    return true;
}

static bool take_equals(struct line *line, struct error *error)
{
    if (*line->at != '=') {
        return error_at(error, here(line), "an = is missing; a binding reads NAME = VALUE");
    }
    line->at += 1 + strspn(line->at + 1, SPACES);
    return true;
}

static bool read_omissions(struct bindings *bindings, struct line *line, struct error *error)
{
    static const char *const words[GL_OMISSION_COUNT] = {
#define OMISSION(name, word, description) word,
#include "conformance/gl/table/omissions.def"
    };
    static const char all[] =
#define OMISSION(name, word, description) " " word
#include "conformance/gl/table/omissions.def"
        ;
    while (*line->at) {
        int i = 0;
        while (i < GL_OMISSION_COUNT && !take_word(line, words[i])) {
            i++;
        }
        if (i == GL_OMISSION_COUNT) {
            return error_at(error, here(line), "a shader can omit only these:%s", all);
        }
        bindings->omitted |= 1U << i;
    }
    return true;
}

static bool read_output(struct bindings *bindings, struct line *line, struct error *error)
{
    static const char *const names[OUTPUT_COUNT] = {"color", "secondary_color", "back_color",
                                                    "back_secondary_color"};
    int i = 0;
    while (i < OUTPUT_COUNT && !take_word(line, names[i])) {
        i++;
    }
    if (i == OUTPUT_COUNT) {
        return error_at(error, here(line), "the outputs are %s, %s, %s and %s", names[0], names[1],
                        names[2], names[3]);
    }
    if (!take_equals(line, error)) {
        return false;
    }
    if (*line->at == '\0' || *line->at == '?') {
        return error_at(error, here(line), "name the shader's variable that holds this colour");
    }
    return (bindings->outputs[i] = arena_string(&bindings->arena, line->at)) ||
           error_no_memory(error);
}

static bool read_lights(struct bindings *bindings, const struct line *line, struct error *error)
{
    char *end = NULL;
    const long count = strtol(line->at, &end, 10);
    if (*end || count < 1 || count > GLITMUS_MAX_LIGHTS) {
        return error_at(error, here(line), "the number of lights must be from 1 to 16");
    }
    bindings->lights = (int)count;
    return true;
}

static bool read_binding(struct bindings *bindings, struct line *line, struct error *error)
{
    struct binding binding = {.location = here(line), .next = bindings->last};
    const int length = (int)strcspn(line->at, SPACES "=");
    if (length == 0) {
        return error_at(error, here(line), "the name of a uniform or an attribute is missing");
    }
    if (!(binding.target = arena_printf(&bindings->arena, "%.*s", length, line->at))) {
        return error_no_memory(error);
    }
    line->at += length;
    line->at += strspn(line->at, SPACES);
    if (!take_equals(line, error) ||
        !expression_parse(line->at, here(line), &bindings->arena, &binding.expression, error)) {
        return false;
    }
    if (binding.expression.uses.index && !strstr(binding.target, "[i]")) {
        return error_at(error, binding.location, "the value uses i, so %s needs an [i] too",
                        binding.target);
    }
    return (bindings->last = arena_copy(&bindings->arena, &binding, sizeof binding)) ||
           error_no_memory(error);
}

static bool read_line(struct bindings *bindings, struct line *line, struct error *error)
{
    size_t length = strcspn(line->start, "#");
    while (length > 0 && isspace((unsigned char)line->start[length - 1])) {
        length--;
    }
    line->start[length] = '\0';
    line->at = line->start + strspn(line->start, SPACES);
    /* A uniform may have a keyword's name. */
    const char *second = line->at + strcspn(line->at, SPACES "=");
    if (second[strspn(second, SPACES)] == '=') {
        return read_binding(bindings, line, error);
    }
    if (take_word(line, "omit")) {
        return read_omissions(bindings, line, error);
    }
    if (take_word(line, "output")) {
        return read_output(bindings, line, error);
    }
    if (take_word(line, "lights")) {
        return read_lights(bindings, line, error);
    }
    if (take_word(line, "define")) {
        bindings->defines = arena_printf(&bindings->arena, "%s#define %s\n",
                                         bindings->defines ? bindings->defines : "", line->at);
        return bindings->defines || error_no_memory(error);
    }
    return *line->at == '\0' || read_binding(bindings, line, error);
}

bool bindings_read(struct bindings *bindings, const char *path, struct error *error)
{
    *bindings = (struct bindings){.path = path};
    char *text = text_file_read(path, MAX_FILE_SIZE, error);
    bool valid = text != NULL;
    struct line line = {.location = {path, 0, 1}};
    for (char *rest = text; valid && rest;) {
        line.start = strsep(&rest, "\n");
        line.location.line++;
        valid = read_line(bindings, &line, error);
    }
    free(text);
    return valid;
}

void bindings_free(struct bindings *bindings)
{
    arena_free(&bindings->arena);
}

static bool matches(const char *target, const char *variable, int *index)
{
    *index = 0;
    while (*target) {
        if (strncmp(target, "[i]", 3) == 0 && *variable == '[') {
            char *end = NULL;
            *index = (int)strtol(variable + 1, &end, 10);
            variable = end;
            target += 2;
        } else if (*target++ != *variable++) {
            return false;
        }
    }
    return *variable == '\0' || (*variable == '[' && !strchr(variable, '.'));
}

const struct binding *bindings_find(const struct bindings *bindings, const char *variable,
                                    int *index)
{
    const struct binding *binding = bindings->last;
    while (binding && !matches(binding->target, variable, index)) {
        binding = binding->next;
    }
    return binding;
}
