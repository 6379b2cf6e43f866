/* A trace's buffers and vertex array objects, as the calls of OpenGL 1.5 that a case can hold. */
#ifndef LANGUAGE_TRACE_ARRAYS_H
#define LANGUAGE_TRACE_ARRAYS_H

#include "conformance/language/trace/contexts.h"

bool arrays_bind_buffer(const struct traced *traced);
/* glBufferData, glBufferSubData and glBufferStorage, by target or by name. */
bool arrays_upload(const struct traced *traced);
bool arrays_map(const struct traced *traced);
bool arrays_unmap(const struct traced *traced);
/* apitrace records what a program writes to a mapped buffer as a call of memcpy. */
bool arrays_write_mapped(const struct traced *traced);
bool arrays_delete_buffers(const struct traced *traced);
bool arrays_bind_object(const struct traced *traced);
bool arrays_delete_objects(const struct traced *traced);
bool arrays_switch_generic(const struct traced *traced);

/* Adds a call that sets, pushes or pops arrays. */
bool arrays_set(const struct traced *traced, const struct call *call);
/* Fails unless the trace holds what the call reads from the arrays. */
bool arrays_check_draw(const struct traced *traced, enum role role);

#endif
