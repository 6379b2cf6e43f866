/* A machine's life: its memory, the ways in which it stops, and GL's error flags. */
#include "conformance/gl/machine/machine.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/gl/table/values.h"

/* Lists that call lists can ask for any amount of work. */
enum { MAX_WORK = 4000000, MAX_MEMORY = 1 << 29 };

static bool uses_front_only(const struct call_list *calls)
{
    for (size_t i = 0; i < calls->count; i++) {
        const struct call *call = &calls->calls[i];
        double values[4] = {0};
        if (call->info->operation == GL_OPERATION_LIGHT_MODEL &&
            call->arguments[0] == GL_LIGHT_MODEL_TWO_SIDE) {
            gl_call_values(call, 1, values);
        }
        if (values[0] != 0 ||
            (call->info->operation == GL_OPERATION_GET_MATERIAL && call->arguments[0] == GL_BACK)) {
            return false;
        }
    }
    return true;
}

void gl_machine_init(struct gl_machine *machine, const struct test_case *test,
                     const struct capabilities *capabilities, struct error *error)
{
    const bool es = capabilities->profile == GL_PROFILE_ES1;
    memset(machine, 0, offsetof(struct gl_machine, saved_setup));
    machine->test = test;
    machine->capabilities = capabilities;
    machine->error = error;
    machine->geometry = gl_initial_geometry;
    machine->front_only = es && uses_front_only(&test->calls);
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

bool gl_machine_spend(struct gl_machine *machine, size_t work)
{
    machine->work += work;
    if (machine->work > MAX_WORK) {
        gl_machine_fail(machine, &machine->call, "the case makes more than %d calls and vertices",
                        MAX_WORK);
    }
    return !machine->stopped;
}

bool gl_machine_at_rest(const struct gl_machine *machine)
{
    return !machine->gl.in_primitive && !machine->lists.open && !machine->feedback;
}

void gl_machine_raise(struct gl_machine *machine, GLenum error)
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

const char gl_indeterminate[] =
    "a current value is indeterminate after drawing from its array (section 2.8)";

const struct glitmus_setup *gl_machine_setup(struct gl_machine *machine,
                                             const struct gl_vertex *vertex)
{
    if (machine->material_count == 0 ||
        (vertex->materials + 1 == machine->material_count && !machine->materials_changed)) {
        return machine->draw.setup;
    }
    memcpy(machine->saved_setup.materials, machine->materials[vertex->materials].faces,
           sizeof machine->saved_setup.materials);
    return &machine->saved_setup;
}
