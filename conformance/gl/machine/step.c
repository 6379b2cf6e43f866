/* Takes a case's calls in order: compiles each into the open list, executes it, or both. */
#include "conformance/gl/machine/step.h"

#include "conformance/gl/machine/adapt.h"
#include "conformance/gl/machine/arrays.h"
#include "conformance/gl/machine/elements.h"
#include "conformance/gl/machine/execute.h"
#include "conformance/gl/machine/lists.h"
#include "conformance/gl/machine/shader_state.h"
#include "conformance/gl/machine/state.h"

/* For the calls that a display list can hold. */
static enum gl_outcome step_compilable(struct gl_machine *machine, const struct call *call)
{
    const struct gl_lists *lists = &machine->lists;
    const bool executing = !lists->open || lists->executing;
    const GLenum mode = executing ? machine->gl.state.matrix_mode : lists->matrix_mode;
    const bool passed_over = mode != GL_MODELVIEW && gl_changes_matrix(call);
    struct gl_elements elements = {0};
    if (gl_reads_arrays(call)) {
        gl_elements_read(machine, call, &elements);
    } else if (call->info->operation == GL_OPERATION_CALL_LISTS) {
        gl_check_list_names(machine, call);
    }
    if (lists->open) {
        gl_compile(machine, call, &elements, passed_over);
    }
    if (executing && !passed_over && !machine->stopped) {
        gl_machine_execute(machine, call, &elements);
    } else if (executing && passed_over) {
        gl_execute_projection(machine, call);
    }
    return passed_over ? GL_OUTCOME_PASS_OVER : GL_OUTCOME_MAKE;
}

static enum gl_outcome step_query(struct gl_machine *machine, const struct call *call)
{
    const GLenum error = gl_execute_query(machine, call);
    if (error == GL_INVALID_ENUM && call->info->operation == GL_OPERATION_GET) {
        return GL_OUTCOME_PASS_OVER; /* state that lighting does not read */
    }
    gl_machine_test_state(machine);
    gl_machine_raise(machine, error);
    return error ? GL_OUTCOME_MAKE : GL_OUTCOME_ASK;
}

static enum gl_outcome step_render_mode(struct gl_machine *machine, GLenum mode)
{
    const bool was_feedback = machine->feedback;
    if (mode == GL_RENDER) {
        machine->feedback = false;
        return was_feedback ? GL_OUTCOME_END_FEEDBACK : GL_OUTCOME_PASS_OVER;
    }
    if (mode == GL_SELECT || (mode == GL_FEEDBACK && was_feedback)) {
        gl_machine_skip(machine, "no colour shows in selection mode, or if feedback starts again");
    } else if (mode == GL_FEEDBACK) {
        machine->feedback = true;
        return GL_OUTCOME_BEGIN_FEEDBACK;
    }
    gl_machine_raise(machine, GL_INVALID_ENUM);
    return GL_OUTCOME_MAKE;
}

/* For the calls that take effect at once, even while a list is compiled. */
static enum gl_outcome step_immediate(struct gl_machine *machine, const struct call *call)
{
    const int operation = call->info->operation;
    if (operation == GL_OPERATION_READ_SHADER_STATE) {
        return gl_read_shader_state(machine, call) ? GL_OUTCOME_READ_IN_SHADER
                                                   : GL_OUTCOME_PASS_OVER;
    }
    if (operation >= GL_OPERATION_IS_ENABLED && machine->gl.in_primitive) {
        gl_machine_raise(machine, GL_INVALID_OPERATION);
        return GL_OUTCOME_MAKE;
    }
    switch (operation) {
    case GL_OPERATION_ENABLE_ARRAY:
    case GL_OPERATION_DISABLE_ARRAY:
    case GL_OPERATION_VERTEX_POINTER:
    case GL_OPERATION_NORMAL_POINTER:
    case GL_OPERATION_COLOR_POINTER:
    case GL_OPERATION_SECONDARY_COLOR_POINTER:
    case GL_OPERATION_INTERLEAVED_ARRAYS:
    case GL_OPERATION_PUSH_CLIENT_ATTRIB:
    case GL_OPERATION_POP_CLIENT_ATTRIB:
    case GL_OPERATION_BIND_BUFFER:
    case GL_OPERATION_BUFFER_DATA:
    case GL_OPERATION_BUFFER_SUB_DATA:
        gl_machine_raise(machine, gl_arrays_set(machine, call));
        return GL_OUTCOME_MAKE;
    case GL_OPERATION_NEW_LIST:
    case GL_OPERATION_END_LIST:
    case GL_OPERATION_DELETE_LISTS:
        gl_machine_raise(machine, gl_execute_list(machine, call));
        return GL_OUTCOME_MAKE;
    case GL_OPERATION_IS_ENABLED:
    case GL_OPERATION_GET_LIGHT:
    case GL_OPERATION_GET_MATERIAL:
    case GL_OPERATION_GET:
        return step_query(machine, call);
    case GL_OPERATION_GET_ERROR:
        return GL_OUTCOME_READ_ERROR;
    case GL_OPERATION_RENDER_MODE:
        return step_render_mode(machine, (GLenum)call->arguments[0]);
    default:
        return GL_OUTCOME_MAKE;
    }
}

static enum gl_outcome step_call(struct gl_machine *machine, const struct call *call)
{
    const int operation = call->info->operation;
    if (operation <= GL_OPERATION_RASTER_POS || gl_reads_arrays(call) ||
        (operation >= GL_OPERATION_PUSH_ATTRIB && operation <= GL_OPERATION_POP_ATTRIB) ||
        operation == GL_OPERATION_CALL_LIST || operation == GL_OPERATION_CALL_LISTS) {
        return step_compilable(machine, call);
    }
    const enum gl_outcome outcome = step_immediate(machine, call);
    if (machine->hooks) {
        machine->hooks->immediate(machine, call);
    }
    return outcome;
}

enum gl_outcome gl_machine_step(struct gl_machine *machine, size_t index)
{
    machine->index = (uint32_t)index;
    machine->call = machine->test->calls.calls[index];
    if (machine->stopped || !gl_adapt_call(machine)) {
        return GL_OUTCOME_PASS_OVER;
    }
    const enum gl_outcome outcome = step_call(machine, &machine->call);
    return machine->stopped ? GL_OUTCOME_PASS_OVER : outcome;
}

void gl_machine_finish(struct gl_machine *machine)
{
    if (!gl_machine_at_rest(machine)) {
        const char *missing = machine->lists.open ? "glEndList" : "glRenderMode(GL_RENDER)";
        gl_machine_fail(machine, &machine->call, "the case ends here, without %s",
                        machine->gl.in_primitive ? "glEnd" : missing);
    }
}

bool gl_machine_run(struct gl_machine *machine)
{
    for (size_t i = 0; i < machine->test->calls.count && !machine->stopped; i++) {
        gl_machine_step(machine, i);
    }
    gl_machine_finish(machine);
    return !machine->stopped;
}
