#include "conformance/drivers/gl/user_shader.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { LOG_SIZE = 3072, MAX_SOURCE_SIZE = 1 << 20 };

static const char *const uniform_names[UNIFORM_COUNT] = {
    [UNIFORM_LIGHTING] = "glitmus_lighting",
    [UNIFORM_LOCAL_VIEWER] = "glitmus_local_viewer",
    [UNIFORM_TWO_SIDE] = "glitmus_two_side",
    [UNIFORM_SEPARATE_SPECULAR] = "glitmus_separate_specular",
    [UNIFORM_NORMALIZE] = "glitmus_normalize",
    [UNIFORM_RESCALE_NORMAL] = "glitmus_rescale_normal",
    [UNIFORM_LIGHT_ENABLED] = "glitmus_light_enabled",
    [UNIFORM_FRONT_TRACKS] = "glitmus_front_tracks",
    [UNIFORM_BACK_TRACKS] = "glitmus_back_tracks",
};

static bool read_source(struct shader_source *source, const char *path, struct error *error)
{
    *source = (struct shader_source){.path = path};
    if (!path) {
        return true;
    }
    source->text = calloc(MAX_SOURCE_SIZE + 1, 1);
    if (!source->text) {
        return error_no_memory(error);
    }
    FILE *stream = fopen(path, "rb");
    size_t size = stream ? fread(source->text, 1, MAX_SOURCE_SIZE, stream) : 0;
    int cause = !stream || ferror(stream) ? errno : 0;
    if (stream) {
        fclose(stream);
    }
    if (cause) {
        return error_set(error, ERROR_INPUT, "%s: %s", path, strerror(cause));
    }
    if (size == 0 || size == MAX_SOURCE_SIZE || strlen(source->text) != size) {
        return error_set(error, ERROR_INPUT, "%s: not a shader: it is %s", path,
                         size == 0 ? "empty" : "binary, or larger than 1 MiB");
    }
    return true;
}

bool user_shader_read(struct user_shader *shader, const struct driver_options *options,
                      struct error *error)
{
    if (options->fragment_shader && !options->vertex_shader) {
        return error_set(error, ERROR_INPUT,
                         "%s needs a vertex shader to feed it: add --shader FILE.vert",
                         options->fragment_shader);
    }
    return read_source(&shader->vertex, options->vertex_shader, error) &&
           read_source(&shader->fragment, options->fragment_shader, error);
}

void user_shader_free(struct user_shader *shader)
{
    free(shader->vertex.text);
    free(shader->fragment.text);
}

void user_shader_restrict(const struct user_shader *shader, struct capabilities *capabilities)
{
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

static bool attach(const struct gl_functions *gl, GLuint program, GLenum stage,
                   const struct shader_source *source, struct error *error)
{
    if (!source->path) {
        return true;
    }
    GLuint shader = gl->CreateShader(stage);
    const GLchar *text = source->text;
    GLint compiled = GL_FALSE;
    gl->ShaderSource(shader, 1, &text, NULL);
    gl->CompileShader(shader);
    gl->GetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (!compiled) {
        char log[LOG_SIZE] = "";
        gl->GetShaderInfoLog(shader, sizeof log, NULL, log);
        return error_at(error, locate(source->path, log), "the shader does not compile:\n%s",
                        trimmed(log));
    }
    gl->AttachShader(program, shader);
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

static void set_uniform(const struct user_program *program, const struct gl_functions *gl,
                        enum user_uniform uniform, const GLint *values)
{
    GLint location = program->locations[uniform];
    if (location < 0) {
        return;
    }
    if (uniform == UNIFORM_FRONT_TRACKS || uniform == UNIFORM_BACK_TRACKS) {
        gl->Uniform4iv(location, 1, values);
    } else {
        gl->Uniform1iv(location, uniform == UNIFORM_LIGHT_ENABLED ? program->light_count : 1,
                       values);
    }
}

/* A uniform of the wrong type would otherwise show as a GL error in every case. */
static bool find_uniforms(struct user_program *program, const struct gl_functions *gl,
                          const char *path, struct error *error)
{
    static const GLint zeros[GLITMUS_MAX_LIGHTS];
    gl_take_error(gl);
    for (enum user_uniform uniform = 0; uniform < UNIFORM_COUNT; uniform++) {
        program->locations[uniform] = gl->GetUniformLocation(program->name, uniform_names[uniform]);
        set_uniform(program, gl, uniform, zeros);
        if (gl_take_error(gl) != GL_NO_ERROR) {
            return error_set(error, ERROR_INPUT, "%s: the uniform %s must be %s", path,
                             uniform_names[uniform],
                             uniform < UNIFORM_LIGHT_ENABLED    ? "a bool"
                             : uniform == UNIFORM_LIGHT_ENABLED ? "an array of bool"
                                                                : "a bvec4");
        }
    }
    return true;
}

bool user_program_install(struct user_program *program, const struct user_shader *shader,
                          const struct gl_functions *gl, int light_count, struct error *error)
{
    if (!gl->has_shaders || !gl->IsEnabled || !gl->Enable) {
        return error_set(error, ERROR_DRIVER, "--shader needs a driver with OpenGL 2.0 or later");
    }
    *program = (struct user_program){
        .light_count = light_count < GLITMUS_MAX_LIGHTS ? light_count : GLITMUS_MAX_LIGHTS};
    GLuint name = gl->CreateProgram();
    if (!attach(gl, name, GL_VERTEX_SHADER, &shader->vertex, error) ||
        !attach(gl, name, GL_FRAGMENT_SHADER, &shader->fragment, error) ||
        !link_program(gl, name, shader, error)) {
        return false;
    }
    program->name = name;
    gl->UseProgram(name);
    return find_uniforms(program, gl, shader->vertex.path, error);
}

static GLint get_integer(const struct gl_functions *gl, GLenum name)
{
    GLint value = 0;
    gl->GetIntegerv(name, &value);
    return value;
}

static void update_tracking(const struct user_program *program, const struct gl_functions *gl)
{
    bool enabled = gl->IsEnabled(GL_COLOR_MATERIAL);
    GLint face = get_integer(gl, GL_COLOR_MATERIAL_FACE);
    GLint mode = get_integer(gl, GL_COLOR_MATERIAL_PARAMETER);
    const GLint none[4] = {0};
    const GLint tracked[4] = {
        mode == GL_EMISSION,
        mode == GL_AMBIENT || mode == GL_AMBIENT_AND_DIFFUSE,
        mode == GL_DIFFUSE || mode == GL_AMBIENT_AND_DIFFUSE,
        mode == GL_SPECULAR,
    };
    set_uniform(program, gl, UNIFORM_FRONT_TRACKS, enabled && face != GL_BACK ? tracked : none);
    set_uniform(program, gl, UNIFORM_BACK_TRACKS, enabled && face != GL_FRONT ? tracked : none);
}

/* Asking the driver covers every way that state can change, such as glPopAttrib. */
static void prepare_draw(struct user_program *program, const struct gl_functions *gl)
{
    bool lighting = gl->IsEnabled(GL_LIGHTING);
    bool bypass = !lighting && program->locations[UNIFORM_LIGHTING] < 0;
    if (bypass != program->bypassed) {
        program->bypassed = bypass;
        gl->UseProgram(bypass ? 0 : program->name);
    }
    if (bypass) {
        return;
    }
    const GLint switches[] = {
        [UNIFORM_LIGHTING] = lighting,
        [UNIFORM_LOCAL_VIEWER] = get_integer(gl, GL_LIGHT_MODEL_LOCAL_VIEWER),
        [UNIFORM_TWO_SIDE] = get_integer(gl, GL_LIGHT_MODEL_TWO_SIDE),
        [UNIFORM_SEPARATE_SPECULAR] =
            get_integer(gl, GL_LIGHT_MODEL_COLOR_CONTROL) == GL_SEPARATE_SPECULAR_COLOR,
        [UNIFORM_NORMALIZE] = gl->IsEnabled(GL_NORMALIZE),
        [UNIFORM_RESCALE_NORMAL] = gl->IsEnabled(GL_RESCALE_NORMAL),
    };
    for (enum user_uniform uniform = 0; uniform < COUNT_OF(switches); uniform++) {
        set_uniform(program, gl, uniform, &switches[uniform]);
    }
    GLint lights[GLITMUS_MAX_LIGHTS];
    for (int i = 0; i < program->light_count; i++) {
        lights[i] = gl->IsEnabled(GL_LIGHT0 + (GLenum)i);
    }
    set_uniform(program, gl, UNIFORM_LIGHT_ENABLED, lights);
    update_tracking(program, gl);

    /* With a vertex shader, lighting no longer implies these two (sections 2.14.1 and 3.9). */
    (lighting && switches[UNIFORM_TWO_SIDE] ? gl->Enable : gl->Disable)(GL_VERTEX_PROGRAM_TWO_SIDE);
    program->adds_color_sum =
        lighting && switches[UNIFORM_SEPARATE_SPECULAR] && !gl->IsEnabled(GL_COLOR_SUM);
    if (program->adds_color_sum) {
        gl->Enable(GL_COLOR_SUM);
    }
}

void user_program_invoke(struct user_program *program, const struct gl_functions *gl,
                         const struct call *call, struct gl_output *output)
{
    int operation = call->info->operation;
    bool draws = operation == GL_OPERATION_BEGIN || operation == GL_OPERATION_DRAW_ARRAYS ||
                 operation == GL_OPERATION_DRAW_ELEMENTS;
    if (draws && !program->in_begin) {
        prepare_draw(program, gl);
    } else if (operation == GL_OPERATION_MATERIAL && !program->in_begin) {
        /* Mesa hides a new material from shaders if vertices are waiting. A query draws them. */
        GLfloat ignored[4];
        ((__typeof__(glGetMaterialfv) *)gl->calls[CALL_glGetMaterialfv])(GL_FRONT, GL_DIFFUSE,
                                                                         ignored);
    }
    gl_invoke(call, gl->calls[call->info->id], output);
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
