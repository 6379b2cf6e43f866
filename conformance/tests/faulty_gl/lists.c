/* Section 5.4: display lists. */
#include "conformance/tests/faulty_gl/arrays.h"
#include "conformance/tests/faulty_gl/commands.h"

enum { LIST_NESTING = 64 };

void submit(struct command command)
{
    if (gl->list_mode) {
        object_append(&gl->compiled, &command, sizeof command);
    }
    if (gl->list_mode != GL_COMPILE || (PLANTED(state_list_executes) && command.run == run_light)) {
        command.run(&command);
    }
}

void run_call_list(const struct command *command)
{
    const struct object *list = object_find(gl->lists, command->name);
    if (!list || gl->list_depth == LIST_NESTING) {
        return;
    }
    const struct command *commands = list->data;
    gl->list_depth++;
    for (size_t i = 0; i < list->size / sizeof *commands; i++) {
        commands[i].run(&commands[i]);
    }
    gl->list_depth--;
}

void run_list_base(const struct command *command)
{
    if (!refused_in_primitive()) {
        gl->state.list_base = command->name;
    }
}

static void run_call_offset(const struct command *command)
{
    const GLuint base = PLANTED(state_list_base_ignored) ? 0 : gl->state.list_base;
    run_call_list(&(struct command){.name = base + command->name});
}

void call_lists(GLsizei count, GLenum type, const void *offsets)
{
    if (count < 0 || type < GL_BYTE || type > GL_4_BYTES) {
        raise_error(count < 0 ? GL_INVALID_VALUE : GL_INVALID_ENUM);
        return;
    }
    const size_t width = type >= GL_2_BYTES ? 2 + type - GL_2_BYTES : 0;
    for (size_t i = 0; i < (size_t)count; i++) {
        GLuint offset = width ? 0 : (GLuint)(long long)read_value(offsets, type, i);
        for (size_t j = 0; j < width; j++) {
            offset = 256 * offset + ((const GLubyte *)offsets)[i * width + j];
        }
        submit((struct command){run_call_offset, .name = offset});
    }
}

void new_list(GLuint name, GLenum mode)
{
    if (gl->in_primitive || gl->list_mode) {
        raise_error(GL_INVALID_OPERATION);
    } else if (name == 0) {
        raise_error(GL_INVALID_VALUE);
    } else if (mode != GL_COMPILE && mode != GL_COMPILE_AND_EXECUTE) {
        raise_error(GL_INVALID_ENUM);
    } else {
        gl->list_mode = mode;
        gl->compiled.name = name;
        gl->compiled.size = 0;
    }
}

void end_list(void)
{
    if (gl->in_primitive || !gl->list_mode) {
        raise_error(GL_INVALID_OPERATION);
        return;
    }
    struct object *list = object_find_or_add(&gl->lists, gl->compiled.name);
    list->size = 0;
    object_append(list, gl->compiled.data, gl->compiled.size);
    gl->list_mode = 0;
}

void delete_lists(GLuint first, GLsizei count)
{
    if (count < 0) {
        raise_error(GL_INVALID_VALUE);
    } else if (!refused_in_primitive()) {
        objects_delete(&gl->lists, first, (GLuint)count);
    }
}
