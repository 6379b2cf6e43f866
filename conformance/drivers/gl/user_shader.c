/* Builds a user's shader, and keeps it fed while a script is replayed. */
#include "conformance/drivers/gl/user_shader.h"

#include <stdlib.h>
#include <string.h>

#include "conformance/drivers/shader/starter.h"
#include "conformance/gl/table/omissions.h"
#include "conformance/gl/table/values.h"

enum { LOG_SIZE = 3072 };

/* A variable that the compiler has dropped is no mistake, but one that is not in the source is. */
static bool check_targets(const struct user_shader *shader, struct error *error)
{
    for (const struct binding *binding = shader->bindings.last; binding; binding = binding->next) {
        if (!shader_mentions(&shader->vertex, binding->target) &&
            !shader_mentions(&shader->fragment, binding->target)) {
            return error_at(error, binding->location, "the shader has no %s", binding->target);
        }
    }
    return true;
}

static bool check_stages(const struct user_shader *shader, struct error *error)
{
    const struct bindings *bindings = &shader->bindings;
    const char *fragment = shader->fragment.path;
    const bool names_others = bindings->outputs[OUTPUT_SECONDARY_COLOR] ||
                              bindings->outputs[OUTPUT_BACK_COLOR] ||
                              bindings->outputs[OUTPUT_BACK_SECONDARY_COLOR];
    if (names_others && (fragment || !bindings->outputs[OUTPUT_COLOR])) {
        return error_set(error, ERROR_INPUT,
                         "%s: the other outputs need an output color, and a vertex shader alone",
                         bindings->path);
    }
    /* Its triangles would be held to lighting at each pixel. */
    if (fragment && bindings->path && shader_mentions(&shader->vertex, "dot") &&
        !shader_mentions(&shader->fragment, "dot")) {
        return error_set(error, ERROR_INPUT,
                         "%s does no lighting: leave it out, and name the vertex shader's colour "
                         "with 'output color = NAME' in %s",
                         fragment, bindings->path);
    }
    return true;
}

/* Unless its colour goes somewhere, the compiler drops the very uniforms that are to be listed. */
static void guess_output(struct user_shader *shader)
{
    const char **color = &shader->bindings.outputs[OUTPUT_COLOR];
    shader->gives_no_color =
        !shader->fragment.path && !*color && !shader_mentions(&shader->vertex, "gl_FrontColor");
    if (shader->gives_no_color) {
        *color = starter_guess_output(&shader->vertex, &shader->bindings.arena);
    }
}

bool user_shader_read(struct user_shader *shader, const struct driver_options *options,
                      struct error *error)
{
    if ((options->fragment_shader || options->bindings) && !options->vertex_shader) {
        return error_set(error, ERROR_INPUT, "%s needs a vertex shader: add --shader FILE.vert",
                         options->fragment_shader ? options->fragment_shader : options->bindings);
    }
    const bool read =
        shader_source_read(&shader->vertex, options->vertex_shader, error) &&
        shader_source_read(&shader->fragment, options->fragment_shader, error) &&
        (!options->bindings || bindings_read(&shader->bindings, options->bindings, error)) &&
        check_targets(shader, error) && check_stages(shader, error);
    if (read) {
        guess_output(shader);
    }
    return read;
}

void user_shader_free(struct user_shader *shader)
{
    free(shader->vertex.text);
    free(shader->fragment.text);
    bindings_free(&shader->bindings);
}

void user_program_restrict(const struct user_program *program, const struct user_shader *shader,
                           struct capabilities *capabilities)
{
    const struct bindings *bindings = &shader->bindings;
    capabilities->omitted =
        bindings->omitted | (program->inputs.has_attributes ? 1U << GL_OMIT_ARRAYS : 0);
    capabilities->shader_lights =
        bindings->lights > 0 ? bindings->lights : program->inputs.uses.lights;
    if (capabilities->shader_lights >= program->state.light_count) {
        capabilities->shader_lights = 0;
    } else if (capabilities->shader_lights > 0 && !program->state.packed) {
        capabilities->omitted |= 1U << GL_OMIT_HIGH_LIGHTS;
    }
    capabilities->has_alpha &= !(bindings->omitted >> GL_OMIT_ALPHA & 1);
    capabilities->features |= GL_FEATURE_USER_SHADER;
    capabilities->features &=
        ~(unsigned)(GL_FEATURE_FEEDBACK | GL_FEATURE_RASTER_COLOR | GL_FEATURE_HALF_ARRAYS |
                    GL_FEATURE_PACKED_ARRAYS | GL_FEATURE_BGRA_ARRAYS);
    if (shader->fragment.path) {
        /* The shader's colour is judged as a window would show it: clamped. */
        capabilities->features |= GL_FEATURE_PER_PIXEL;
        capabilities->features &= ~(unsigned)GL_FEATURE_COLOR_BUFFER_FLOAT;
        capabilities->missing_calls[CALL_glClampColor] = true;
        capabilities->missing_calls[CALL_glClampColorARB] = true;
    }
}

static const char *trimmed(char *log)
{
    size_t length = strlen(log);
    while (length > 0 && log[length - 1] == '\n') {
        log[--length] = '\0';
    }
    return length ? log : "(the driver gives no message)";
}

/* Where Mesa's "0:12(5): error" points, or else the start of the file. */
static struct location locate(const char *path, const char *log)
{
    const char *line = strstr(log, "error");
    while (line && line > log && line[-1] != '\n') {
        line--;
    }
    struct location location = {path, 1, 1};
    if (line && strncmp(line, "0:", 2) == 0) {
        char *end = NULL;
        location.line = (int)strtol(line + 2, &end, 10);
        location.column = *end == '(' ? (int)strtol(end + 1, NULL, 10) : 1;
    }
    return location;
}

static bool compile(const struct gl_functions *gl, GLuint object, const struct user_shader *shader,
                    const struct shader_source *source, bool as_es, struct error *error)
{
    const bool routes_outputs = !shader->fragment.path && shader->bindings.outputs[OUTPUT_COLOR];
    char *text = shader_source_adapt(source, &shader->bindings, routes_outputs, as_es);
    if (!text) {
        return error_no_memory(error);
    }
    GLint compiled = GL_FALSE;
    gl->ShaderSource(object, 1, &(const GLchar *){text}, NULL);
    gl->CompileShader(object);
    gl->GetShaderiv(object, GL_COMPILE_STATUS, &compiled);
    free(text);
    if (!compiled) {
        char log[LOG_SIZE] = "";
        gl->GetShaderInfoLog(object, sizeof log, NULL, log);
        error_at(error, locate(source->path, log), "the shader does not compile%s:\n%s",
                 routes_outputs ? " (lines past its end are the outputs of the bindings)" : "",
                 trimmed(log));
    }
    return compiled;
}

static bool attach(const struct gl_functions *gl, GLuint program, const struct user_shader *shader,
                   GLenum stage, struct error *error)
{
    const struct shader_source *source =
        stage == GL_VERTEX_SHADER ? &shader->vertex : &shader->fragment;
    if (!source->path) {
        return true;
    }
    /* Without a #version, only its precision qualifiers show that a shader is for ES. */
    const bool like_es = shader_mentions(source, "highp") || shader_mentions(source, "mediump") ||
                         shader_mentions(source, "lowp");
    const GLuint object = gl->CreateShader(stage);
    if (!compile(gl, object, shader, source, false, error) &&
        !(like_es && compile(gl, object, shader, source, true, error))) {
        return false;
    }
    gl->AttachShader(program, object);
    return true;
}

static bool link_program(const struct gl_functions *gl, GLuint program,
                         const struct user_shader *shader, struct error *error)
{
    GLint linked = GL_FALSE;
    gl->LinkProgram(program);
    gl->GetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        char log[LOG_SIZE] = "";
        gl->GetProgramInfoLog(program, sizeof log, NULL, log);
        return error_set(error, ERROR_INPUT, "%s: the shader does not link:\n%s",
                         shader->vertex.path, trimmed(log));
    }
    return true;
}

/* Links the program so that the named output of its fragment shader is the one that is drawn. */
static bool link_with_output(struct platform *platform, const struct gl_functions *gl,
                             GLuint program, const struct user_shader *shader, struct error *error)
{
    const char *name = shader->bindings.outputs[OUTPUT_COLOR];
    if (!name || !shader->fragment.path || !gl_offers(gl, 30, "GL_EXT_gpu_shader4")) {
        return link_program(gl, program, shader, error);
    }
    ((PFNGLBINDFRAGDATALOCATIONPROC)platform->functions->find(platform, "glBindFragDataLocation"))(
        program, 0, name);
    return link_program(gl, program, shader, error) &&
           (((PFNGLGETFRAGDATALOCATIONPROC)platform->functions->find(
                platform, "glGetFragDataLocation"))(program, name) == 0 ||
            error_set(error, ERROR_INPUT, "%s: %s has no output %s that can be at location 0",
                      shader->bindings.path, shader->fragment.path, name));
}

static bool reads_builtin_lights(const struct shader_source *source)
{
    return shader_mentions(source, "gl_LightSource") ||
           shader_mentions(source, "gl_FrontLightProduct");
}

bool user_program_install(struct user_program *program, const struct user_shader *shader,
                          struct platform *platform, const struct gl_functions *gl, int light_count,
                          struct error *error)
{
    if (!gl->has_shaders || !gl->IsEnabled || !gl->Enable || !gl->GetFloatv ||
        !gl->calls[CALL_glGetLightfv] || !gl->calls[CALL_glGetMaterialfv]) {
        return error_set(error, ERROR_DRIVER, "--shader needs a driver with OpenGL 2.0 or later");
    }
    user_program_free(program);
    if (!(program->current = malloc(sizeof *program->current))) {
        return error_no_memory(error);
    }
    glitmus_gl_init(program->current, GLITMUS_GL_DESKTOP, light_count);
    user_state_init(&program->state, gl, light_count);
    const GLuint name = gl->CreateProgram();
    if (!attach(gl, name, shader, GL_VERTEX_SHADER, error) ||
        !attach(gl, name, shader, GL_FRAGMENT_SHADER, error) ||
        !link_with_output(platform, gl, name, shader, error) ||
        !user_inputs_find(&program->inputs, shader, platform, gl, name, error)) {
        return false;
    }
    program->name = name;
    program->state.packed = !program->inputs.uses.light_enabled &&
                            !reads_builtin_lights(&shader->vertex) &&
                            !reads_builtin_lights(&shader->fragment);
    if (program->inputs.has_samplers && gl->calls[CALL_glTexImage2D]) {
        static const GLubyte white[4] = {255, 255, 255, 255};
        ((__typeof__(glTexImage2D) *)gl->calls[CALL_glTexImage2D])(
            GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, white);
    }
    gl->UseProgram(name);
    return true;
}

void user_program_free(struct user_program *program)
{
    user_inputs_free(&program->inputs);
    free(program->current);
    *program = (struct user_program){0};
}

static void prepare_draw(struct user_program *program, const struct gl_functions *gl)
{
    const struct user_state *state = &program->state;
    const bool lighting = gl->IsEnabled(GL_LIGHTING);
    const bool bypass = !lighting && !program->inputs.uses.lighting;
    if (bypass != program->bypassed) {
        program->bypassed = bypass;
        gl->UseProgram(bypass ? 0 : program->name);
    }
    if (bypass) {
        return;
    }
    user_state_refresh(&program->state);
    user_inputs_set_uniforms(&program->inputs, state);

    /* With a vertex shader, lighting no longer implies these two (sections 2.14.1 and 3.9). */
    (lighting && user_state_get(state, GL_LIGHT_MODEL_TWO_SIDE) != 0 ? gl->Enable : gl->Disable)(
        GL_VERTEX_PROGRAM_TWO_SIDE);
    program->adds_color_sum =
        lighting && !gl->IsEnabled(GL_COLOR_SUM) &&
        user_state_get(state, GL_LIGHT_MODEL_COLOR_CONTROL) == GL_SEPARATE_SPECULAR_COLOR;
    if (program->adds_color_sum) {
        gl->Enable(GL_COLOR_SUM);
    }
}

/* Returns true if the shader's attributes have taken the call's place. */
static bool feed_attributes(struct user_program *program, const struct call *call)
{
    const int operation = call->info->operation;
    if (!program->inputs.has_attributes || operation < GL_OPERATION_VERTEX ||
        operation > GL_OPERATION_COLOR) {
        return false;
    }
    double values[4] = {0, 0, 0, 1};
    const int count = gl_call_values(call, 0, values);
    const GLenum type = gl_type_name(call->info->parameters[0].type);
    if (operation == GL_OPERATION_NORMAL) {
        glitmus_gl_normal(program->current, type, values);
    } else if (operation == GL_OPERATION_COLOR) {
        glitmus_gl_color(program->current, type, values, count);
    } else if (program->in_begin && !program->bypassed) {
        glitmus_gl_vertex(program->current, values, &program->state.vertex);
        return user_inputs_set_attributes(&program->inputs, &program->state);
    }
    return false;
}

void user_program_invoke(struct user_program *program, const struct gl_functions *gl,
                         const struct call *call, struct gl_output *output)
{
    int operation = call->info->operation;
    const bool draws =
        operation == GL_OPERATION_BEGIN || operation == GL_OPERATION_RECT || gl_reads_arrays(call);
    if (draws && !program->in_begin) {
        prepare_draw(program, gl);
    } else if (operation == GL_OPERATION_MATERIAL && !program->in_begin) {
        /* Mesa hides a new material from shaders if vertices are waiting. A query draws them. */
        GLfloat ignored[4];
        ((__typeof__(glGetMaterialfv) *)gl->calls[CALL_glGetMaterialfv])(GL_FRONT, GL_DIFFUSE,
                                                                         ignored);
    }
    if (!feed_attributes(program, call)) {
        gl_invoke(call, gl->calls[call->info->id], output);
    }
    if (operation == GL_OPERATION_BEGIN && call->arguments[0] <= GL_POLYGON) {
        program->in_begin = true;
    } else if (operation == GL_OPERATION_END) {
        program->in_begin = false;
    }
    if (program->adds_color_sum && !program->in_begin) {
        gl->Disable(GL_COLOR_SUM);
        program->adds_color_sum = false;
    }
}
