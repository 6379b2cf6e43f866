/* The machine's handlers for each group of calls. Those that return an enum return the GL error. */
#ifndef GL_MACHINE_EXECUTE_H
#define GL_MACHINE_EXECUTE_H

#include "conformance/gl/machine/machine.h"
#include "conformance/gl/table/values.h"

/* adapt.c: rewrites machine->call for the driver. False if the driver is not to get it. */
bool gl_adapt_call(struct gl_machine *machine);
bool gl_uses_front_only(const struct call_list *calls);

/* state.c */
GLenum gl_execute_state(struct gl_machine *machine, const struct call *call);
GLenum gl_execute_matrix(struct gl_machine *machine, const struct call *call);
GLenum gl_execute_query(struct gl_machine *machine, const struct call *call);
/* Makes a glLight, glLightModel or glMaterial call as if its values were of this type and form. */
GLenum gl_set_parameter(struct glitmus_gl *gl, const struct call *call, GLenum type, bool vector);

/* vertices.c */
GLenum gl_execute_vertex(struct gl_machine *machine, const struct call *call);
GLenum gl_execute_elements(struct gl_machine *machine, const struct call *call,
                           const struct gl_elements *elements);

/* lists.c */
GLenum gl_execute_list(struct gl_machine *machine, const struct call *call);
void gl_compile(struct gl_machine *machine, const struct call *call,
                const struct gl_elements *elements, bool passed_over);

/* Why a value is undefined after an array draw. */
extern const char gl_indeterminate[];

static inline bool gl_changes_matrix(const struct call *call)
{
    return call->info->operation >= GL_OPERATION_LOAD_IDENTITY &&
           call->info->operation <= GL_OPERATION_LOOK_AT;
}

#endif
