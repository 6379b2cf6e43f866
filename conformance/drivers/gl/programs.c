/* Compiles each program once in a context, and switches between them and fixed function. */
#include "conformance/drivers/gl/programs.h"

#include <string.h>

/* Vertex programs take the names from 1 on. */
enum { ARB_FRAGMENT_NAME = GL_PROGRAM_SLOTS + 1 };

static void attach_shader(const struct gl_functions *gl, GLuint program, GLenum type,
                          const char *text)
{
    const GLuint shader = gl->CreateShader(type);
    gl->ShaderSource(shader, 1, &text, NULL);
    gl->CompileShader(shader);
    gl->AttachShader(program, shader);
}

static void bind_glsl(struct gl_programs *programs, const struct gl_functions *gl, int slot,
                      const char *text)
{
    GLuint *program = &programs->glsl[slot];
    if (!*program) {
        *program = gl->CreateProgram();
        attach_shader(gl, *program, GL_VERTEX_SHADER, text);
        attach_shader(gl, *program, GL_FRAGMENT_SHADER, GL_GLSL_SHOW_VALUE);
        gl->LinkProgram(*program);
    }
    gl->UseProgram(*program);
}

static void bind_arb(const struct gl_functions *gl, GLenum target, GLuint name, const char *text,
                     bool *loaded)
{
    gl->BindProgramARB(target, name);
    if (!*loaded) {
        gl->ProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(text), text);
        *loaded = true;
    }
    gl->Enable(target);
}

static void unbind(const struct gl_programs *programs, const struct gl_functions *gl)
{
    if (programs->bound == GL_LANGUAGE_GLSL) {
        gl->UseProgram(0);
    } else if (programs->bound == GL_LANGUAGE_ARB) {
        gl->Disable(GL_VERTEX_PROGRAM_ARB);
        gl->Disable(GL_FRAGMENT_PROGRAM_ARB);
    }
}

bool gl_programs_bind(struct gl_programs *programs, const struct gl_functions *gl,
                      const struct call *step, struct error *error)
{
    const double language = step->arguments[0];
    const int slot = (int)step->arguments[1];
    const char *text = step->data;
    const bool offered = language == GL_LANGUAGE_NONE ||
                         (language == GL_LANGUAGE_GLSL && gl->has_shaders) ||
                         (language == GL_LANGUAGE_ARB && gl->has_arb_programs);
    if (!offered || slot < 0 || slot >= GL_PROGRAM_SLOTS || !text ||
        !memchr(text, 0, step->data_count)) {
        return error_set(error, ERROR_INPUT, "the script names a program that cannot be bound");
    }
    unbind(programs, gl);
    programs->bound = (enum gl_language)language;
    if (language == GL_LANGUAGE_GLSL) {
        bind_glsl(programs, gl, slot, text);
    } else if (language == GL_LANGUAGE_ARB) {
        bind_arb(gl, GL_VERTEX_PROGRAM_ARB, (GLuint)slot + 1, text, &programs->arb[slot]);
        bind_arb(gl, GL_FRAGMENT_PROGRAM_ARB, ARB_FRAGMENT_NAME, GL_ARB_SHOW_VALUE,
                 &programs->arb_fragment);
    }
    return true;
}
