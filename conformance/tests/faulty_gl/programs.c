/* Runs the harness's programs without compiling: it reads the line that a vertex chooses. */
#include "conformance/tests/faulty_gl/programs.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/tests/faulty_gl/real.h"

enum { LINE_SIZE = 128, FIRST_GLSL_NAME = 1000 };

static void set_text(GLuint name, const char *text, size_t length)
{
    struct object *object = object_find_or_add(&gl->programs.texts, name);
    object->size = 0;
    object_append(object, text, length);
    object_append(object, NULL, 1);
}

static GLuint create_object(void)
{
    return FIRST_GLSL_NAME + gl->programs.created++;
}

static GLuint create_shader(GLenum type)
{
    return type == GL_VERTEX_SHADER ? create_object() : 0;
}

static void shader_source(GLuint shader, GLsizei count, const GLchar *const *texts,
                          const GLint *lengths)
{
    if (shader && count == 1 && !lengths) {
        set_text(shader, texts[0], strlen(texts[0]));
    }
}

static void attach_shader(GLuint program, GLuint shader)
{
    const struct object *text = object_find(gl->programs.texts, shader);
    if (text) {
        set_text(program, text->data, text->size);
    }
}

static void build(GLuint name)
{
    (void)name;
}

static void use_program(GLuint program)
{
    gl->programs.glsl = program;
    gl->programs.at_binding = gl->state.lighting;
}

static void bind_program(GLenum target, GLuint name)
{
    if (target == GL_VERTEX_PROGRAM_ARB) {
        gl->programs.arb = name;
        gl->programs.at_binding = gl->state.lighting;
    }
}

static void program_string(GLenum target, GLenum format, GLsizei length, const void *text)
{
    if (target == GL_VERTEX_PROGRAM_ARB && format == GL_PROGRAM_FORMAT_ASCII_ARB) {
        set_text(gl->programs.arb, text, (size_t)length);
    }
}

static void refuse_user_shader(void)
{
    fputs("faulty_gl: it cannot run a user's shader\n", stderr);
    abort();
}

gl_function program_entry_point(const char *name)
{
    static const struct {
        const char *name;
        gl_function function;
    } functions[] = {
        {"glCreateShader", (gl_function)create_shader},
        {"glShaderSource", (gl_function)shader_source},
        {"glCompileShader", (gl_function)build},
        {"glCreateProgram", (gl_function)create_object},
        {"glAttachShader", (gl_function)attach_shader},
        {"glLinkProgram", (gl_function)build},
        {"glUseProgram", (gl_function)use_program},
        {"glBindProgramARB", (gl_function)bind_program},
        {"glProgramStringARB", (gl_function)program_string},
    };
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
        if (strcmp(name, functions[i].name) == 0) {
            return functions[i].function;
        }
    }
    return strstr(name, "GetShader") || strstr(name, "GetProgram") || strstr(name, "Uniform")
               ? refuse_user_shader
               : NULL;
}

bool *program_capability(GLenum name)
{
    return name == GL_VERTEX_PROGRAM_ARB     ? &gl->programs.arb_on
           : name == GL_FRAGMENT_PROGRAM_ARB ? &gl->programs.arb_fragment_on
                                             : NULL;
}

static bool has(const char *line, const char *word)
{
    return strstr(line, word) != NULL;
}

/* The line that names member `index`, in lower case. */
static void find_line(const char *text, int index, char line[LINE_SIZE])
{
    while (*text && index >= 0) {
        const size_t length = strcspn(text, "\n");
        snprintf(line, LINE_SIZE, "%.*s", (int)length, text);
        index -= has(line, "value =") || has(line, "state.");
        text += length + (text[length] != '\0');
    }
    for (; *line; line++) {
        *line = (char)tolower((unsigned char)*line);
    }
}

static struct vec color_of(const char *line, struct vec ambient, struct vec diffuse,
                           struct vec specular)
{
    return has(line, "ambient") ? ambient : has(line, "diffuse") ? diffuse : specular;
}

static struct vec with_w(struct vec vector, float w)
{
    vector.v[3] = w;
    return vector;
}

static struct vec read_light(const char *line, const struct light *light)
{
    const float cosine = PLANTED(state_shader_cutoff_radians) ? cosf(light->cutoff)
                                                              : cosine_of_degrees(light->cutoff);
    const struct {
        const char *word;
        struct vec value;
    } members[] = {
        {"position",
         PLANTED(state_shader_object_position) ? light->given_position : light->position},
        {"direction", with_w(light->direction, cosine)},
        {"exponent", {{light->exponent}}},
        {"coscutoff", {{cosine}}},
        {"cutoff", {{light->cutoff}}},
        {"linear", {{light->linear}}},
        {"quadratic", {{light->quadratic}}},
        {"attenuation", {{light->constant, light->linear, light->quadratic, light->exponent}}},
    };
    for (size_t i = 0; i < sizeof members / sizeof *members; i++) {
        if (has(line, members[i].word)) {
            return members[i].value;
        }
    }
    if (has(line, "half")) {
        const struct vec position =
            light->position.v[3] < 0 ? vec_negate(light->position) : light->position;
        const struct vec towards =
            PLANTED(state_shader_halfway_length) ? position : vec_unit(position);
        return with_w(vec_unit(vec_add(towards, (struct vec){{0, 0, 1}})), 1);
    }
    return color_of(line, light->ambient, light->diffuse, light->specular);
}

static struct vec read_member(const char *line)
{
    const struct lighting *lighting = &gl->state.lighting;
    const char *bracket = strchr(line, '[');
    const struct light *light =
        &lighting->lights[bracket ? strtoul(bracket + 1, NULL, 10) % LIGHT_COUNT : 0];
    const enum side side = has(line, "back") ? BACK : FRONT;
    const struct material *material = &lighting->materials[side];
    if (has(line, "scenecolor")) {
        return with_w(
            vec_add(material->emission, vec_multiply(material->ambient, lighting->scene_ambient)),
            material->diffuse.v[3]);
    }
    if (has(line, "lightprod")) {
        material = PLANTED(state_shader_stale_product) ? &gl->programs.at_binding.materials[side]
                                                       : material;
        material = PLANTED(state_shader_back_product) ? &lighting->materials[FRONT] : material;
        const struct vec own =
            color_of(line, material->ambient, material->diffuse, material->specular);
        return with_w(
            vec_multiply(own, color_of(line, light->ambient, light->diffuse, light->specular)),
            own.v[3]);
    }
    if (has(line, "material")) {
        return has(line, "shininess") ? (struct vec){{material->shininess, 0, 0, 1}}
               : has(line, "emission")
                   ? material->emission
                   : color_of(line, material->ambient, material->diffuse, material->specular);
    }
    return has(line, "lightmodel") ? lighting->scene_ambient : read_light(line, light);
}

bool program_draws_point(struct vec position)
{
    const GLuint name = gl->programs.glsl     ? gl->programs.glsl
                        : gl->programs.arb_on ? gl->programs.arb
                                              : 0;
    const struct object *text = object_find(gl->programs.texts, name);
    if (!text) {
        return false;
    }
    char line[LINE_SIZE] = "";
    find_line(text->data, (int)position.v[0], line);
    /* The harness's projection leaves the centre where it is. */
    real.Begin(GL_POINTS);
    real.Color4fv(read_member(line).v);
    real.SecondaryColor3fv((const GLfloat[]){0, 0, 0});
    real.Vertex4fv((const GLfloat[]){0, 0, 0, 1});
    real.End();
    return true;
}
