/* Writes the calls that compile and bind one of the harness's vertex programs. */
#include "conformance/gl/program/program_step.h"

#include <string.h>

/* The harness's texts have no quote or backslash. */
static void write_texts(const char *vertex, const char *fragment, FILE *stream)
{
    fputs("    {\n        const char *texts[] = {\n", stream);
    while (*vertex) {
        const size_t length = strcspn(vertex, "\n");
        fprintf(stream, "            \"%.*s\\n\"", (int)length, vertex);
        vertex += length + (vertex[length] != '\0');
        fputs(*vertex ? "\n" : ",\n", stream);
    }
    fprintf(stream, "            \"%s\"};\n", fragment);
}

void gl_write_program_step(const struct call *step, enum gl_language bound, FILE *stream)
{
    if (bound == GL_LANGUAGE_GLSL) {
        fputs("    glUseProgram(0);\n", stream);
    } else if (bound == GL_LANGUAGE_ARB) {
        fputs("    glDisable(GL_VERTEX_PROGRAM_ARB);\n    glDisable(GL_FRAGMENT_PROGRAM_ARB);\n",
              stream);
    }
    if (step->arguments[0] == GL_LANGUAGE_GLSL) {
        write_texts(step->data, GL_GLSL_SHOW_VALUE, stream);
        fputs("        GLuint program = glCreateProgram();\n"
              "        for (int i = 0; i < 2; i++) {\n"
              "            GLuint shader = glCreateShader(i ? GL_FRAGMENT_SHADER : "
              "GL_VERTEX_SHADER);\n"
              "            glShaderSource(shader, 1, &texts[i], NULL);\n"
              "            glCompileShader(shader);\n"
              "            glAttachShader(program, shader);\n"
              "        }\n"
              "        glLinkProgram(program);\n"
              "        glUseProgram(program);\n    }\n",
              stream);
    } else if (step->arguments[0] == GL_LANGUAGE_ARB) {
        write_texts(step->data, GL_ARB_SHOW_VALUE, stream);
        fputs("        for (int i = 0; i < 2; i++) {\n"
              "            GLenum target = i ? GL_FRAGMENT_PROGRAM_ARB : GL_VERTEX_PROGRAM_ARB;\n"
              "            glBindProgramARB(target, 1 + i);\n"
              "            glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, "
              "strlen(texts[i]), texts[i]);\n"
              "            glEnable(target);\n"
              "        }\n    }\n",
              stream);
    }
}
