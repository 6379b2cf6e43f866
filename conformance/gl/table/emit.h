/* Shorthand for adding GL calls and steps to a list. */
#ifndef GL_TABLE_EMIT_H
#define GL_TABLE_EMIT_H

#include "conformance/gl/table/calls.h"
#include "conformance/gl/table/script.h"

#define GL_ARGUMENTS(...) ((const double[CALL_MAX_ARGUMENTS]){__VA_ARGS__})

/* GL_EMIT(list, glEnable, GL_LIGHTING). A call without arguments takes a 0. */
#define GL_EMIT(list, name, ...)                                                                   \
    gl_emit(list, &gl_call_infos[CALL_##name], GL_ARGUMENTS(__VA_ARGS__))

/* The values come first, then the scalars: GL_EMIT_VECTOR(list, glLightfv, color, light, pname). */
#define GL_EMIT_VECTOR(list, name, values, ...)                                                    \
    gl_emit_vector(list, &gl_call_infos[CALL_##name], GL_ARGUMENTS(__VA_ARGS__), values)

/* For a PARAMETER_DATA: `count` values, stored as `type`. */
#define GL_EMIT_DATA(list, name, type, values, count, ...)                                         \
    gl_emit_data(list, &gl_call_infos[CALL_##name], GL_ARGUMENTS(__VA_ARGS__), type, values, count)

#define GL_EMIT_STEP(list, step, ...) gl_emit(list, &gl_step_infos[step], GL_ARGUMENTS(__VA_ARGS__))

void gl_emit(struct call_list *list, const struct call_info *info,
             const double arguments[CALL_MAX_ARGUMENTS]);
void gl_emit_vector(struct call_list *list, const struct call_info *info,
                    const double arguments[CALL_MAX_ARGUMENTS], const double *values);
void gl_emit_data(struct call_list *list, const struct call_info *info,
                  const double arguments[CALL_MAX_ARGUMENTS], enum value_type type,
                  const double *values, size_t count);

#endif
