/* Hands a call to the part of the machine that gives it its meaning. */
#include "conformance/gl/machine/execute.h"

#include "conformance/gl/machine/evaluators.h"
#include "conformance/gl/machine/lists.h"
#include "conformance/gl/machine/state.h"
#include "conformance/gl/machine/vertices.h"

static GLenum dispatch(struct gl_machine *machine, const struct call *call,
                       const struct gl_elements *elements)
{
    const int operation = call->info->operation;
    if (operation >= GL_OPERATION_EVAL_COORD && operation <= GL_OPERATION_EVAL_MESH) {
        return gl_execute_evaluation(machine, call);
    }
    if (operation == GL_OPERATION_MAP) {
        return gl_execute_map(machine, call);
    }
    if (operation >= GL_OPERATION_BEGIN && operation <= GL_OPERATION_RASTER_POS) {
        return gl_execute_vertex(machine, call);
    }
    if (gl_reads_arrays(call)) {
        return gl_execute_elements(machine, call, elements);
    }
    if (operation == GL_OPERATION_CALL_LIST || operation == GL_OPERATION_CALL_LISTS) {
        return gl_execute_list(machine, call);
    }
    if (machine->vertex_count && !machine->gl.in_primitive) {
        gl_machine_use(machine, GL_ROUTE_REDRAW);
    }
    return gl_changes_matrix(call) ? gl_execute_matrix(machine, call)
                                   : gl_execute_state(machine, call);
}

void gl_machine_execute(struct gl_machine *machine, const struct call *call,
                        const struct gl_elements *elements)
{
    if (!gl_machine_spend(machine, 1 + elements->count)) {
        return;
    }
    if (machine->hooks) {
        machine->hooks->before(machine, call);
    }
    const GLenum error = dispatch(machine, call, elements);
    machine->error_due |= error != GL_NO_ERROR;
    gl_machine_raise(machine, machine->hooks ? machine->hooks->after(machine, call, error) : error);
    if (!error && machine->observer && machine->observer->executed) {
        machine->observer->executed(machine->observer, call);
    }
}
