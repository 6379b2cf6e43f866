/* Follows which shaders and vertex programs a context has in use. */
#include "conformance/language/trace/shaders.h"

#include <GL/gl.h>
#include <string.h>

/* A shader or a program, which share their names. */
struct shader {
    bool has_vertex_stage, is_linked_with_one;
};

static struct shader *find_shader(const struct traced *traced, int argument)
{
    return number_map_get(&traced->context->group->shaders,
                          (uint32_t)dump_integer(traced->call, argument));
}

bool shaders_create(const struct traced *traced)
{
    struct dump *dump = traced->contexts->dump;
    const bool is_vertex = strncmp(dump_argument(traced->call, 0), "GL_VERTEX_SHADER",
                                   strlen("GL_VERTEX_SHADER")) == 0;
    const struct shader made = {is_vertex, is_vertex};
    struct shader *shader = arena_copy(dump->arena, &made, sizeof made);
    return (shader && number_map_set(&traced->context->group->shaders, dump->arena,
                                     (uint32_t)dump_integer(traced->call, -1), shader)) ||
           error_no_memory(dump->error);
}

bool shaders_attach(const struct traced *traced)
{
    struct shader *program = find_shader(traced, 0);
    const struct shader *shader = find_shader(traced, 1);
    if (program && (!shader || shader->has_vertex_stage)) {
        program->has_vertex_stage = strstr(traced->call->name->text, "Attach");
    }
    return true;
}

bool shaders_link(const struct traced *traced)
{
    struct shader *program = find_shader(traced, 0);
    if (program) {
        program->is_linked_with_one =
            program->has_vertex_stage || strstr(traced->call->name->text, "Binary");
    }
    return true;
}

static bool refuse_in_list(const struct traced *traced)
{
    return error_at(traced->contexts->dump->error, traced->call->location,
                    "a display list that switches shaders is not followed");
}

bool shaders_use(const struct traced *traced)
{
    const struct shader *program = find_shader(traced, 0);
    traced->context->has_vertex_shader =
        program ? program->is_linked_with_one : dump_integer(traced->call, 0) != 0;
    return !traced->context->recording.open_list || refuse_in_list(traced);
}

bool shaders_switch_program(const struct traced *traced, bool enabled)
{
    traced->context->has_vertex_program = enabled;
    return !traced->context->recording.open_list || refuse_in_list(traced);
}

void shaders_follow_attrib_stack(struct gl_context *context, const struct call *call,
                                 enum role role)
{
    if (role == ROLE_PUSH_ATTRIB) {
        const bool saves = (uint32_t)call->arguments[0] & GL_ENABLE_BIT;
        context->pushed_programs =
            context->pushed_programs << 2 | (saves ? 2U : 0U) | context->has_vertex_program;
    } else if (role == ROLE_POP_ATTRIB) {
        context->has_vertex_program = context->pushed_programs & 2 ? context->pushed_programs & 1
                                                                   : context->has_vertex_program;
        context->pushed_programs >>= 2;
    }
}
