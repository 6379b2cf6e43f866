/* The GL calls of calls.def: their descriptions, and how to make them on a real driver. */
#ifndef GL_TABLE_CALLS_H
#define GL_TABLE_CALLS_H

#include <GL/gl.h>
#include <GL/glext.h>

#include "conformance/calls/api.h"

/* call_info.id */
enum gl_call {
#define CALL(name, ...) CALL_##name,
#define FUNCTION(result, name, ...) CALL_##name,
#include "conformance/gl/table/calls.def"
    GL_CALL_COUNT
};

/* call_info.operation. The machine tests for ranges, so each group stays together. */
enum gl_operation {
    GL_OPERATION_STEP, /* not a GL call: see script.h */
    GL_OPERATION_ENABLE,
    GL_OPERATION_DISABLE,
    GL_OPERATION_LIGHT,
    GL_OPERATION_LIGHT_MODEL,
    GL_OPERATION_MATERIAL,
    GL_OPERATION_COLOR_MATERIAL,
    GL_OPERATION_SHADE_MODEL,
    GL_OPERATION_FRONT_FACE,
    GL_OPERATION_CLAMP_COLOR,
    GL_OPERATION_CULL_FACE,
    GL_OPERATION_POLYGON_MODE,
    GL_OPERATION_CLIP_PLANE,
    GL_OPERATION_PROVOKING_VERTEX,
    GL_OPERATION_MAP_GRID,
    GL_OPERATION_LIST_BASE,
    GL_OPERATION_MAP,
    GL_OPERATION_MATRIX_MODE,
    GL_OPERATION_LOAD_IDENTITY,
    GL_OPERATION_PUSH_MATRIX,
    GL_OPERATION_POP_MATRIX,
    GL_OPERATION_LOAD_MATRIX,
    GL_OPERATION_MULT_MATRIX,
    GL_OPERATION_LOAD_TRANSPOSE,
    GL_OPERATION_MULT_TRANSPOSE,
    GL_OPERATION_TRANSLATE,
    GL_OPERATION_ROTATE,
    GL_OPERATION_SCALE,
    GL_OPERATION_LOOK_AT,
    GL_OPERATION_BEGIN,
    GL_OPERATION_END,
    GL_OPERATION_VERTEX,
    GL_OPERATION_NORMAL,
    GL_OPERATION_COLOR,
    GL_OPERATION_SECONDARY_COLOR,
    GL_OPERATION_EVAL_COORD,
    GL_OPERATION_EVAL_POINT,
    GL_OPERATION_EVAL_MESH,
    GL_OPERATION_RECT,
    GL_OPERATION_RASTER_POS,
    GL_OPERATION_ENABLE_ARRAY,
    GL_OPERATION_DISABLE_ARRAY,
    GL_OPERATION_VERTEX_POINTER,
    GL_OPERATION_NORMAL_POINTER,
    GL_OPERATION_COLOR_POINTER,
    GL_OPERATION_SECONDARY_COLOR_POINTER,
    GL_OPERATION_INTERLEAVED_ARRAYS,
    GL_OPERATION_PUSH_CLIENT_ATTRIB,
    GL_OPERATION_POP_CLIENT_ATTRIB,
    GL_OPERATION_ARRAY_ELEMENT,
    GL_OPERATION_DRAW_ARRAYS,
    GL_OPERATION_MULTI_DRAW,
    GL_OPERATION_DRAW_ELEMENTS,
    GL_OPERATION_BIND_BUFFER,
    GL_OPERATION_BUFFER_DATA,
    GL_OPERATION_BUFFER_SUB_DATA,
    GL_OPERATION_NEW_LIST,
    GL_OPERATION_END_LIST,
    GL_OPERATION_CALL_LIST,
    GL_OPERATION_CALL_LISTS,
    GL_OPERATION_DELETE_LISTS,
    GL_OPERATION_PUSH_ATTRIB,
    GL_OPERATION_POP_ATTRIB,
    GL_OPERATION_IS_ENABLED,
    GL_OPERATION_GET_LIGHT,
    GL_OPERATION_GET_MATERIAL,
    GL_OPERATION_GET,
    GL_OPERATION_GET_ERROR,
    GL_OPERATION_RENDER_MODE,
    GL_OPERATION_READ_SHADER_STATE,
    GL_OPERATION_FLUSH,
    GL_OPERATION_SCENE,
    GL_OPERATION_MESH,
    GL_OPERATION_COUNT,
};

static inline bool gl_changes_matrix(const struct call *call)
{
    return call->info->operation >= GL_OPERATION_LOAD_IDENTITY &&
           call->info->operation <= GL_OPERATION_LOOK_AT;
}

static inline bool gl_reads_arrays(const struct call *call)
{
    return call->info->operation >= GL_OPERATION_ARRAY_ELEMENT &&
           call->info->operation <= GL_OPERATION_DRAW_ELEMENTS;
}

/* gl_invoke passes on no more of glMultiDrawElements's draws. */
enum { GL_MAX_MULTI_DRAWS = 1024 };

extern const struct call_info gl_call_infos[GL_CALL_COUNT];

typedef void (*gl_function)(void);

/* What the latest query wrote or returned. */
struct gl_output {
    enum value_type type;
    union {
        GLdouble doubles[16]; /* the most that any query writes */
        GLfloat floats[32];
        GLint ints[32];
        GLboolean booleans[128];
    } values;
};

/* Makes the call through `function`, the driver's entry point named call->info->name. */
void gl_invoke(const struct call *call, gl_function function, struct gl_output *output);

/* Where a query may write. Afterwards, gl_output_is_written tells whether it did. */
void *gl_output_prepare(struct gl_output *output, enum value_type type);
bool gl_output_is_written(const struct gl_output *output, size_t index);

/* A GLfixed comes back as its raw integer, as it is written in a call. */
double gl_output_value(const struct gl_output *output, size_t index);

/* The element type for GL_FLOAT and its like. False for any other enum. */
bool gl_value_type(uint32_t name, enum value_type *type);
GLenum gl_type_name(enum value_type type);
/* The same, and for half floats, packed types and GL_2_BYTES the integers that hold them. */
bool gl_storage_type(uint32_t name, enum value_type *type);

/* How many numbers a control point of this glMap target has, or 0 for any other enum. */
int gl_map_size(double target);

#endif
