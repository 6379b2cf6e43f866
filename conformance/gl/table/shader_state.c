/* Expands shader_state.def, and writes the vertex programs from it. */
#include "conformance/gl/table/shader_state.h"

#include <stdarg.h>
#include <string.h>

static const struct gl_member_info members[] = {
#define MEMBER(constant, language, text, face, count, ...)                                         \
    {text, GL_LANGUAGE_##language, face, count, {__VA_ARGS__}},
#include "conformance/gl/table/shader_state.def"
};

const struct gl_member_info *gl_find_member(double member)
{
    return member > GL_BEFORE_MEMBERS && member < GL_AFTER_MEMBERS
               ? &members[(int)member - GL_BEFORE_MEMBERS - 1]
               : NULL;
}

int gl_member_index(const struct gl_member_info *member)
{
    int index = 0;
    for (const struct gl_member_info *other = members; other < member; other++) {
        index += other->language == member->language;
    }
    return index;
}

__attribute__((format(printf, 2, 3))) static void append(char text[GL_PROGRAM_TEXT_SIZE],
                                                         const char *format, ...)
{
    const size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, GL_PROGRAM_TEXT_SIZE - used, format, arguments);
    va_end(arguments);
}

static void append_member(char text[GL_PROGRAM_TEXT_SIZE], const struct gl_member_info *member,
                          int light)
{
    const size_t before = strcspn(member->text, "#");
    append(text, "%.*s", (int)before, member->text);
    if (member->text[before]) {
        append(text, "%d%s", light, member->text + before + 1);
    }
}

void gl_write_state_program(enum gl_language language, int light, char text[GL_PROGRAM_TEXT_SIZE])
{
    const bool glsl = language == GL_LANGUAGE_GLSL;
    int index = 0;
    text[0] = '\0';
    append(text, glsl ? "varying vec4 value;\nvoid main() {\n  int i = int(gl_Vertex.x);\n"
                      : "!!ARBvp1.0\nPARAM members[] = {");
    for (const struct gl_member_info *member = members; member < members + COUNT_OF(members);
         member++) {
        if (member->language != language) {
            continue;
        }
        if (glsl) {
            append(text, "  if (i == %d) value = ", index);
        } else {
            append(text, index ? ",\n  " : "\n  ");
        }
        append_member(text, member, light);
        append(text, "%s", glsl ? ";\n" : "");
        index++;
    }
    append(text, glsl ? "  gl_Position = vec4(0.0, 0.0, 0.0, 1.0);\n}\n"
                      : "};\nADDRESS i;\nARL i.x, vertex.position.x;\n"
                        "MOV result.texcoord[0], members[i.x];\n"
                        "MOV result.position, {0, 0, 0, 1};\nEND\n");
}
