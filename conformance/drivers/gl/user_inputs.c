/* Matches a program's active variables with their bindings, and sets them. */
#include "conformance/drivers/gl/user_inputs.h"

#include <stdlib.h>
#include <string.h>

#include "conformance/drivers/shader/starter.h"

enum { NAME_SIZE = 256, INDEX_ROOM = 16 };

struct glsl_type {
    const char *name, *setter;
    GLenum type;
    int count, columns;
};

static const struct glsl_type types[] = {
    {"float", "glUniform1fv", GL_FLOAT, 1, 0},
    {"vec2", "glUniform2fv", GL_FLOAT_VEC2, 2, 0},
    {"vec3", "glUniform3fv", GL_FLOAT_VEC3, 3, 0},
    {"vec4", "glUniform4fv", GL_FLOAT_VEC4, 4, 0},
    {"bool", "glUniform1fv", GL_BOOL, 1, 0},
    {"bvec2", "glUniform2fv", GL_BOOL_VEC2, 2, 0},
    {"bvec3", "glUniform3fv", GL_BOOL_VEC3, 3, 0},
    {"bvec4", "glUniform4fv", GL_BOOL_VEC4, 4, 0},
    {"int", "glUniform1iv", GL_INT, 1, 0},
    {"ivec2", "glUniform2iv", GL_INT_VEC2, 2, 0},
    {"ivec3", "glUniform3iv", GL_INT_VEC3, 3, 0},
    {"ivec4", "glUniform4iv", GL_INT_VEC4, 4, 0},
    {"uint", "glUniform1uiv", GL_UNSIGNED_INT, 1, 0},
    {"mat2", "glUniformMatrix2fv", GL_FLOAT_MAT2, 4, 2},
    {"mat3", "glUniformMatrix3fv", GL_FLOAT_MAT3, 9, 3},
    {"mat4", "glUniformMatrix4fv", GL_FLOAT_MAT4, 16, 4},
    {"sampler2D", "glUniform1iv", GL_SAMPLER_2D, 1, 0},
    {"samplerCube", "glUniform1iv", GL_SAMPLER_CUBE, 1, 0},
};

struct finder {
    struct user_inputs *inputs;
    const struct user_shader *shader;
    struct platform *platform;
    FILE *starter;
    struct error *error;
};

static void note_uses(struct user_inputs *inputs, const struct user_input *input)
{
    const struct expression_uses *uses = &input->expression.uses;
    const int lights =
        uses->index && input->index >= uses->lights ? input->index + 1 : uses->lights;
    inputs->uses.lights = lights > inputs->uses.lights ? lights : inputs->uses.lights;
    inputs->uses.lighting |= uses->lighting;
    inputs->uses.light_enabled |= uses->light_enabled;
    inputs->has_attributes |= input->attribute;
    inputs->has_samplers |= input->type->type == GL_SAMPLER_2D;
}

static bool check_input(const struct finder *f, const char *name, struct location location,
                        const struct user_input *input)
{
    const struct glsl_type *type = input->type;
    const struct expression_uses *uses = &input->expression.uses;
    struct shader_value value = expression_evaluate(&input->expression, NULL, 0);
    const int given = value.count;
    if (uses->per_vertex && !input->attribute) {
        return error_at(f->error, location, "%s is a uniform, so it cannot follow each vertex",
                        name);
    }
    if (input->attribute && uses->per_draw) {
        return error_at(
            f->error, location,
            "%s is an attribute, so it takes only gl_Vertex, gl_Normal, gl_Color and numbers",
            name);
    }
    return shader_value_convert(&value, type->count, type->columns) ||
           error_at(f->error, location, "%s is a %s, but its value has %d numbers", name,
                    type->name, given);
}

/* A uniform with the name of a switch, such as glitmus_two_side, needs no binding. */
static bool bind_by_name(const struct finder *f, const char *name, struct user_input *input)
{
    struct error ignored;
    return strncmp(name, "glitmus_", strlen("glitmus_")) == 0 &&
           expression_parse(name, (struct location){"", 0, 0}, &f->inputs->arena,
                            &input->expression, &ignored);
}

static bool add_input(const struct finder *f, const char *name, GLenum type,
                      struct user_input input)
{
    const struct user_shader *shader = f->shader;
    struct user_inputs *inputs = f->inputs;
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        input.type = types[i].type == type ? &types[i] : input.type;
    }
    const struct binding *binding = bindings_find(&shader->bindings, name, &input.index);
    const bool bound = binding || bind_by_name(f, name, &input);
    if (!bound && !input.attribute &&
        (shader_initializes(&shader->vertex, name) ||
         shader_initializes(&shader->fragment, name))) {
        return true;
    }
    if (input.location < 0) {
        return error_set(f->error, ERROR_INPUT,
                         "%s: %s is in a uniform block, which glitmus cannot feed; declare it as a "
                         "plain uniform",
                         shader->vertex.path, name);
    }
    if (!input.type ||
        (input.attribute && (type < GL_FLOAT_VEC2 || type > GL_FLOAT_VEC4) && type != GL_FLOAT)) {
        return error_set(f->error, ERROR_INPUT, "%s: %s has a type that glitmus cannot feed (%#x)",
                         shader->vertex.path, name, type);
    }
    if (!bound) {
        starter_write_binding(name, input.type->name, input.attribute, f->starter);
        return true;
    }
    input.expression = binding ? binding->expression : input.expression;
    input.set = (gl_function)f->platform->functions->find(f->platform, input.type->setter);
    if (!check_input(f, name,
                     binding ? binding->location : (struct location){shader->vertex.path, 1, 1},
                     &input)) {
        return false;
    }
    if (!ARRAY_RESERVE(inputs->inputs, inputs->capacity, inputs->count + 1)) {
        return error_no_memory(f->error);
    }
    inputs->inputs[inputs->count++] = input;
    note_uses(inputs, &input);
    return true;
}

static bool add_variables(const struct finder *f, const struct gl_functions *gl, GLuint program,
                          bool attribute)
{
    GLint count = 0;
    gl->GetProgramiv(program, attribute ? GL_ACTIVE_ATTRIBUTES : GL_ACTIVE_UNIFORMS, &count);
    for (GLuint i = 0; i < (GLuint)count; i++) {
        char name[NAME_SIZE + INDEX_ROOM] = "";
        GLint size = 0;
        GLenum type = 0;
        (attribute ? f->inputs->GetActiveAttrib
                   : f->inputs->GetActiveUniform)(program, i, NAME_SIZE, NULL, &size, &type, name);
        char *index = strrchr(name, '[');
        index = index && !strchr(index, '.') ? index : size > 1 ? name + strlen(name) : NULL;
        for (int k = 0; k < size && strncmp(name, "gl_", 3) != 0; k++) {
            if (index) {
                snprintf(index, INDEX_ROOM, "[%d]", k);
            }
            const GLint location =
                (attribute ? f->inputs->GetAttribLocation : gl->GetUniformLocation)(program, name);
            if (!add_input(f, name, type,
                           (struct user_input){.attribute = attribute, .location = location})) {
                return false;
            }
        }
    }
    return true;
}

bool user_inputs_find(struct user_inputs *inputs, const struct user_shader *shader,
                      struct platform *platform, const struct gl_functions *gl, GLuint program,
                      struct error *error)
{
#define FIND(name, ...)                                                                            \
    inputs->name = (__typeof__(inputs->name))platform->functions->find(platform, "gl" #name);
    INPUT_FUNCTIONS(FIND)
#undef FIND
    char *starter = NULL;
    size_t size = 0;
    const struct finder finder = {inputs, shader, platform, open_memstream(&starter, &size), error};
    if (!finder.starter) {
        return error_no_memory(error);
    }
    bool found =
        add_variables(&finder, gl, program, true) && add_variables(&finder, gl, program, false);
    if (shader->gives_no_color) {
        const char *guess = shader->bindings.outputs[OUTPUT_COLOR];
        fprintf(finder.starter, "output color = %s\n", guess ? guess : "?");
    }
    found = fclose(finder.starter) == 0 ? found : error_no_memory(error);
    if (found && size > 0) {
        const char *file = shader->bindings.path;
        found = error_set(
            error, ERROR_INPUT,
            "%s: the shader cannot be judged until these variables are bound. %s%s, check each "
            "guess, and replace each ?:\n\n%s\n# List what the shader leaves out on purpose, such "
            "as:\n# omit two_side color_material spot",
            shader->vertex.path,
            file ? "Add the lines to " : "Save the lines in a file and name it with --bindings",
            file ? file : "", starter);
    }
    free(starter);
    return found;
}

void user_inputs_free(struct user_inputs *inputs)
{
    free(inputs->inputs);
    arena_free(&inputs->arena);
    *inputs = (struct user_inputs){0};
}

static void evaluate(const struct user_input *input, const struct user_state *state,
                     GLfloat floats[16])
{
    struct shader_value value =
        expression_evaluate(&input->expression, &state->reader, input->index);
    shader_value_convert(&value, input->type->count, input->type->columns);
    for (int i = 0; i < value.count; i++) {
        floats[i] = (GLfloat)value.numbers[i];
    }
}

static void set_uniform(const struct user_input *input, const GLfloat floats[16])
{
    if (input->type->columns) {
        ((PFNGLUNIFORMMATRIX4FVPROC)input->set)(input->location, 1, GL_FALSE, floats);
    } else if (strstr(input->type->setter, "fv")) {
        ((PFNGLUNIFORM4FVPROC)input->set)(input->location, 1, floats);
    } else {
        GLint integers[4];
        for (int i = 0; i < 4; i++) {
            integers[i] = (GLint)value_round(VALUE_INT, floats[i]);
        }
        ((PFNGLUNIFORM4IVPROC)input->set)(input->location, 1, integers);
    }
}

void user_inputs_set_uniforms(const struct user_inputs *inputs, const struct user_state *state)
{
    for (size_t i = 0; i < inputs->count; i++) {
        if (!inputs->inputs[i].attribute) {
            GLfloat floats[16] = {0};
            evaluate(&inputs->inputs[i], state, floats);
            set_uniform(&inputs->inputs[i], floats);
        }
    }
}

bool user_inputs_set_attributes(const struct user_inputs *inputs, const struct user_state *state)
{
    GLfloat first[16] = {0};
    bool has_first = false;
    for (size_t i = 0; i < inputs->count && inputs->inputs[i].attribute; i++) {
        const struct user_input *input = &inputs->inputs[i];
        GLfloat floats[16] = {0};
        evaluate(input, state, input->location == 0 ? first : floats);
        has_first |= input->location == 0;
        if (input->location > 0) {
            inputs->VertexAttrib4fv((GLuint)input->location, floats);
        }
    }
    if (has_first) {
        inputs->VertexAttrib4fv(0, first);
    }
    return has_first;
}
