#include "conformance/gl/machine/machine.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/gl/machine/execute.h"

/* Lists that call lists can ask for any amount of work. */
enum { MAX_WORK = 4000000, MAX_MEMORY = 1 << 27 };

void gl_machine_init(struct gl_machine *machine, const struct test_case *test,
                     const struct capabilities *capabilities, struct error *error)
{
    const bool es = capabilities->profile == GL_PROFILE_ES1;
    memset(machine, 0, offsetof(struct gl_machine, saved_setup));
    machine->test = test;
    machine->capabilities = capabilities;
    machine->error = error;
    machine->front_only = es && gl_uses_front_only(&test->calls);
    glitmus_gl_init(&machine->gl, es ? GLITMUS_GL_ES1 : GLITMUS_GL_DESKTOP,
                    capabilities->max_lights);
    machine->gl.float_target = capabilities->color_bits == 32 && !test->options.rgba8;
}

void gl_machine_free(struct gl_machine *machine)
{
    free(machine->draw.vertices);
    free(machine->materials);
    arena_free(&machine->arena);
}

bool gl_machine_fail(struct gl_machine *machine, const struct call *call, const char *format, ...)
{
    if (machine->stopped) {
        return false;
    }
    char message[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    machine->stopped = machine->failed = true;
    const struct location location = call->location.file ? call->location : machine->test->location;
    return location.file ? error_at(machine->error, location, "%s", message)
                         : error_set(machine->error, ERROR_INPUT, "%s", message);
}

bool gl_machine_skip(struct gl_machine *machine, const char *format, ...)
{
    if (!machine->stopped) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(machine->skipped, sizeof machine->skipped, format, arguments);
        va_end(arguments);
        machine->stopped = true;
    }
    return false;
}

bool gl_machine_test_state(struct gl_machine *machine)
{
    return !(machine->capabilities->features & GL_FEATURE_USER_SHADER) ||
           gl_machine_skip(machine, "it tests the driver's state, not the shader");
}

void gl_machine_no_memory(struct gl_machine *machine)
{
    machine->stopped = machine->failed = true;
    error_no_memory(machine->error);
}

void *gl_machine_allocate(struct gl_machine *machine, size_t size)
{
    machine->allocated += size;
    if (machine->allocated > MAX_MEMORY) {
        gl_machine_fail(machine, &machine->call, "the case's arrays and lists exceed %d MB",
                        MAX_MEMORY >> 20);
        return NULL;
    }
    void *memory = arena_alloc(&machine->arena, size);
    if (!memory) {
        gl_machine_no_memory(machine);
    }
    return memory;
}

bool gl_machine_at_rest(const struct gl_machine *machine)
{
    return !machine->gl.in_primitive && !machine->lists.open && !machine->feedback;
}

static void raise_error(struct gl_machine *machine, GLenum error)
{
    if (!error) {
        return;
    }
    gl_machine_use(machine, GL_ROUTE_REFUSED);
    machine->error_due = true;
    gl_machine_test_state(machine);
    if (!machine->errors[0] || error < machine->errors[0]) {
        machine->errors[0] = error;
    }
    if (error > machine->errors[1]) {
        machine->errors[1] = error;
    }
    if (error == GL_STACK_OVERFLOW) {
        gl_machine_skip(machine, "a stack grows past the depth that every driver must have");
    }
}

static bool reads_arrays(int operation)
{
    return operation >= GL_OPERATION_ARRAY_ELEMENT && operation <= GL_OPERATION_DRAW_ELEMENTS;
}

static GLenum dispatch(struct gl_machine *machine, const struct call *call,
                       const struct gl_elements *elements)
{
    const int operation = call->info->operation;
    if (operation >= GL_OPERATION_BEGIN && operation <= GL_OPERATION_RASTER_POS) {
        return gl_execute_vertex(machine, call);
    }
    if (reads_arrays(operation)) {
        return gl_execute_elements(machine, call, elements);
    }
    if (operation == GL_OPERATION_CALL_LIST) {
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
    machine->work += 1 + elements->count;
    if (machine->work > MAX_WORK) {
        gl_machine_fail(machine, &machine->call, "the case makes more than %d calls and vertices",
                        MAX_WORK);
        return;
    }
    if (machine->quirks.bits) {
        gl_quirks_before(machine, call);
    }
    const GLenum error = dispatch(machine, call, elements);
    machine->error_due |= error != GL_NO_ERROR;
    raise_error(machine, machine->quirks.bits ? gl_quirks_after(machine, call, error) : error);
    if (!error && machine->observer && machine->observer->executed) {
        machine->observer->executed(machine->observer, call);
    }
}

/* For the calls that a display list can hold. */
static enum gl_outcome step_compilable(struct gl_machine *machine, const struct call *call)
{
    const struct gl_lists *lists = &machine->lists;
    const bool executing = !lists->open || lists->executing;
    const GLenum mode = executing ? machine->gl.state.matrix_mode : lists->matrix_mode;
    const bool passed_over = mode != GL_MODELVIEW && gl_changes_matrix(call);
    struct gl_elements elements = {0};
    if (reads_arrays(call->info->operation)) {
        gl_arrays_read(machine, call, &elements);
    }
    if (lists->open) {
        gl_compile(machine, call, &elements, passed_over);
    }
    if (executing && !passed_over && !machine->stopped) {
        gl_machine_execute(machine, call, &elements);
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
    raise_error(machine, error);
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
    raise_error(machine, GL_INVALID_ENUM);
    return GL_OUTCOME_MAKE;
}

/* For the calls that take effect at once, even while a list is compiled. */
static enum gl_outcome step_immediate(struct gl_machine *machine, const struct call *call)
{
    const int operation = call->info->operation;
    if (operation >= GL_OPERATION_IS_ENABLED && machine->gl.in_primitive) {
        raise_error(machine, GL_INVALID_OPERATION);
        return GL_OUTCOME_MAKE;
    }
    switch (operation) {
    case GL_OPERATION_ENABLE_ARRAY:
    case GL_OPERATION_DISABLE_ARRAY:
    case GL_OPERATION_VERTEX_POINTER:
    case GL_OPERATION_NORMAL_POINTER:
    case GL_OPERATION_COLOR_POINTER:
    case GL_OPERATION_BIND_BUFFER:
    case GL_OPERATION_BUFFER_DATA:
    case GL_OPERATION_BUFFER_SUB_DATA:
        raise_error(machine, gl_arrays_set(machine, call));
        return GL_OUTCOME_MAKE;
    case GL_OPERATION_NEW_LIST:
    case GL_OPERATION_END_LIST:
    case GL_OPERATION_DELETE_LISTS:
        raise_error(machine, gl_execute_list(machine, call));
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
    if (operation <= GL_OPERATION_RASTER_POS || reads_arrays(operation) ||
        (operation >= GL_OPERATION_PUSH_ATTRIB && operation <= GL_OPERATION_POP_ATTRIB) ||
        operation == GL_OPERATION_CALL_LIST) {
        return step_compilable(machine, call);
    }
    const enum gl_outcome outcome = step_immediate(machine, call);
    if (machine->quirks.bits) {
        gl_quirks_immediate(machine, call);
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
