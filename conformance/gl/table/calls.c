/* Expands calls.def into the call descriptions and a type-correct caller for each. */
#include "conformance/gl/table/calls.h"

#include <string.h>

#include "conformance/gl/table/script.h"
#include "ref/glitmus_gl.h"

_Static_assert((int)GL_CALL_COUNT <= (int)API_MAX_CALLS, "capabilities.missing_calls is too short");

/* clang-format off */
#define TYPE_GLenum VALUE_ENUM
#define TYPE_GLbitfield VALUE_BITS
#define TYPE_GLboolean VALUE_UBYTE
#define TYPE_GLbyte VALUE_BYTE
#define TYPE_GLubyte VALUE_UBYTE
#define TYPE_GLshort VALUE_SHORT
#define TYPE_GLushort VALUE_USHORT
#define TYPE_GLint VALUE_INT
#define TYPE_GLuint VALUE_UINT
#define TYPE_GLsizei VALUE_INT
#define TYPE_GLsizeiptr VALUE_INT
#define TYPE_GLintptr VALUE_INT
#define TYPE_GLfixed VALUE_FIXED
#define TYPE_GLfloat VALUE_FLOAT
#define TYPE_GLdouble VALUE_DOUBLE

/* The lengths of vectors that depend on other arguments. */
enum { BY_PNAME = 100, BY_ORDERS, BY_DRAWS };

/* Each kind of parameter becomes (kind, value type, C type, name, vector length). */
#define IN(T, name) (SCALAR, TYPE_##T, T, name, 0)
#define VECTOR(T, name, length) (VECTOR, TYPE_##T, const T *, name, length)
#define OFFSETS(name) (OFFSETS, VALUE_INT, const void *const *, name, BY_DRAWS)
#define DATA(name) (DATA, VALUE_FLOAT, const void *, name, 0)
#define OUT(T, name) (OUTPUT, TYPE_##T, T *, name, 0) /* NOLINT(bugprone-macro-parentheses) */

/* MAP(f, none, operation, p...) is f(0, p0), f(1, p1), ..., or `none` without parameters. */
#define COUNT(...) ELEVENTH(__VA_ARGS__, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0, unused)
#define ELEVENTH(operation, a, b, c, d, e, f, g, h, i, j, n, ...) n
#define FIRST(first, ...) first
#define PASTE(a, b) PASTE_NOW(a, b)
#define PASTE_NOW(a, b) a##b
#define OPEN(...) __VA_ARGS__
#define APPLY(f, ...) f(__VA_ARGS__)
#define AT(f, i, p) APPLY(f, i, OPEN p)
#define MAP(f, none, ...) PASTE(MAP_, COUNT(__VA_ARGS__))(f, none, __VA_ARGS__)
#define MAP_0(f, none, o) OPEN none
#define MAP_1(f, n, o, a) AT(f, 0, a)
#define MAP_2(f, n, o, a, b) MAP_1(f, n, o, a), AT(f, 1, b)
#define MAP_3(f, n, o, a, b, c) MAP_2(f, n, o, a, b), AT(f, 2, c)
#define MAP_4(f, n, o, a, b, c, d) MAP_3(f, n, o, a, b, c), AT(f, 3, d)
#define MAP_5(f, n, o, a, b, c, d, e) MAP_4(f, n, o, a, b, c, d), AT(f, 4, e)
#define MAP_6(f, n, o, a, b, c, d, e, g) MAP_5(f, n, o, a, b, c, d, e), AT(f, 5, g)
#define MAP_7(f, n, o, a, b, c, d, e, g, h) MAP_6(f, n, o, a, b, c, d, e, g), AT(f, 6, h)
#define MAP_8(f, n, o, a, b, c, d, e, g, h, i) MAP_7(f, n, o, a, b, c, d, e, g, h), AT(f, 7, i)
#define MAP_9(f, n, o, a, b, c, d, e, g, h, i, j) \
    MAP_8(f, n, o, a, b, c, d, e, g, h, i), AT(f, 8, j)
#define MAP_10(f, n, o, a, b, c, d, e, g, h, i, j, k) \
    MAP_9(f, n, o, a, b, c, d, e, g, h, i, j), AT(f, 9, k)

#define DESCRIPTION(i, kind, type, T, name, length) {#name, type, PARAMETER_##kind, NULL}
#define LENGTH(i, kind, type, T, name, length) length
#define C_TYPE(i, kind, type, T, name, length) T
#define ARGUMENT(i, kind, type, T, name, length) ((T)ARGUMENT_##kind(i, type))
#define ARGUMENT_SCALAR(i, type) call->arguments[i]
#define ARGUMENT_VECTOR(i, type) vector_of(call, i)
#define ARGUMENT_OFFSETS(i, type) as_pointers(call, i, pointers)
#define ARGUMENT_DATA(i, type) data_or_offset(call, i)
#define ARGUMENT_OUTPUT(i, type) gl_output_prepare(output, type)

#define INVOKE(result, ...) \
    ((result (GLAPIENTRY *)(MAP(C_TYPE, (void), __VA_ARGS__)))function)( \
        MAP(ARGUMENT, (), __VA_ARGS__))

static const unsigned char vector_lengths[GL_CALL_COUNT][CALL_MAX_ARGUMENTS] = {
#define CALL(name, ...) {MAP(LENGTH, (0), __VA_ARGS__)},
#define FUNCTION(result, ...) CALL(__VA_ARGS__)
#include "conformance/gl/table/calls.def"
};
/* clang-format on */

/* By the name alone, so that a driver that wrongly accepts a name still reads within bounds. */
static size_t pname_length(uint32_t pname)
{
    const int count = glitmus_gl_parameter_count(pname);
    return count > 1 ? (size_t)count : 1;
}

int gl_map_size(double target)
{
    /* From the colour map to the vertex map of size 4, in the order of their enums. */
    static const int sizes[] = {4, 1, 3, 1, 2, 3, 4, 3, 4};
    const double index = target - (target < GL_MAP2_COLOR_4 ? GL_MAP1_COLOR_4 : GL_MAP2_COLOR_4);
    return index >= 0 && index <= GL_MAP1_VERTEX_4 - GL_MAP1_COLOR_4 ? sizes[(int)index] : 0;
}

/* Up to the end of the last control point. */
static size_t map_length(const struct call *call)
{
    size_t length = (size_t)gl_map_size(call->arguments[0]);
    for (int i = 3; i < call->info->parameter_count - 1; i += 4) {
        const double stride = call->arguments[i], order = call->arguments[i + 1];
        length += stride > 0 && order > 1 ? (size_t)stride * (size_t)(order - 1) : 0;
    }
    return length;
}

static size_t vector_length(const struct call *call)
{
    const int last = call->info->parameter_count - 1;
    int index = last;
    while (index >= 0 && !parameter_is_vector(&call->info->parameters[index])) {
        index--;
    }
    const size_t length = index < 0 ? 0 : vector_lengths[call->info->id][index];
    switch (length) {
    case BY_PNAME:
        return pname_length((uint32_t)call->arguments[last - 1]);
    case BY_ORDERS:
        return map_length(call);
    case BY_DRAWS:
        return call->arguments[last] > 0 ? (size_t)call->arguments[last] : 0;
    default:
        return length;
    }
}

static const GLenum type_names[] = {
    [VALUE_BYTE] = GL_BYTE,     [VALUE_UBYTE] = GL_UNSIGNED_BYTE,
    [VALUE_SHORT] = GL_SHORT,   [VALUE_USHORT] = GL_UNSIGNED_SHORT,
    [VALUE_INT] = GL_INT,       [VALUE_UINT] = GL_UNSIGNED_INT,
    [VALUE_FIXED] = GL_FIXED,   [VALUE_FLOAT] = GL_FLOAT,
    [VALUE_DOUBLE] = GL_DOUBLE,
};

GLenum gl_type_name(enum value_type type)
{
    return type_names[type];
}

bool gl_value_type(uint32_t name, enum value_type *type)
{
    for (size_t i = VALUE_BYTE; i < COUNT_OF(type_names); i++) {
        if (type_names[i] == name) {
            *type = (enum value_type)i;
            return true;
        }
    }
    return false;
}

bool gl_storage_type(uint32_t name, enum value_type *type)
{
    switch (name) {
    case GL_2_BYTES:
    case GL_3_BYTES:
    case GL_4_BYTES:
        return gl_value_type(GL_UNSIGNED_BYTE, type);
    case GL_HALF_FLOAT:
        return gl_value_type(GL_UNSIGNED_SHORT, type);
    case GL_INT_2_10_10_10_REV:
    case GL_UNSIGNED_INT_2_10_10_10_REV:
        return gl_value_type(GL_UNSIGNED_INT, type);
    default:
        return gl_value_type(name, type);
    }
}

static enum value_type data_type(const struct call *call)
{
    enum value_type type = VALUE_FLOAT;
    for (int i = 0; i < call->info->parameter_count; i++) {
        if (strcmp(call->info->parameters[i].name, "type") == 0) {
            gl_storage_type((uint32_t)call->arguments[i], &type);
        }
    }
    return type;
}

/* clang-format off */
const struct call_info gl_call_infos[GL_CALL_COUNT] = {
#define CALL(name, ...) \
    {#name, CALL_##name, PASTE(GL_OPERATION_, FIRST(__VA_ARGS__, unused)), COUNT(__VA_ARGS__), \
     {MAP(DESCRIPTION, ({0}), __VA_ARGS__)}, vector_length, data_type},
#define FUNCTION(result, ...) CALL(__VA_ARGS__)
#include "conformance/gl/table/calls.def"
};

const struct call_info gl_step_infos[GL_STEP_COUNT] = {
#define STEP(...) \
    [FIRST(__VA_ARGS__, unused)] = {NAME(FIRST(__VA_ARGS__, unused)), FIRST(__VA_ARGS__, unused), \
     GL_OPERATION_STEP, COUNT(__VA_ARGS__), {MAP(DESCRIPTION, ({0}), __VA_ARGS__)}, NULL, NULL},
#define NAME(step) QUOTE(step)
#define QUOTE(step) #step
    STEP(GL_STEP_VIEW, IN(GLint, sample), IN(GLenum, mode), IN(GLint, fragment), DATA(projection))
    STEP(GL_STEP_SCENE, IN(GLint, sample), IN(GLint, width), IN(GLint, height), IN(GLenum, mode),
         DATA(projection))
    STEP(GL_STEP_ERROR, IN(GLint, sample))
    STEP(GL_STEP_QUERY, IN(GLint, sample), IN(GLint, values))
    STEP(GL_STEP_RASTER_COLOR, IN(GLint, sample))
    STEP(GL_STEP_FEEDBACK_BEGIN)
    STEP(GL_STEP_FEEDBACK_END, IN(GLint, sample), IN(GLint, vertex))
    STEP(GL_STEP_TARGET, IN(GLint, rgba8))
    STEP(GL_STEP_FRESH_CONTEXT)
    STEP(GL_STEP_SHARED_CONTEXT)
    STEP(GL_STEP_PROGRAM, IN(GLint, language), IN(GLint, slot), DATA(text))
};
/* clang-format on */

static const void *vector_of(const struct call *call, int index)
{
    const size_t start = call_vector_start(call, index) * value_size(call->data_type);
    return start ? (const unsigned char *)call->data + start : call->data;
}

static const void *const *as_pointers(const struct call *call, int index,
                                      const void *pointers[GL_MAX_MULTI_DRAWS])
{
    const size_t start = call_vector_start(call, index);
    for (size_t i = 0; start + i < call->data_count && i < GL_MAX_MULTI_DRAWS; i++) {
        /* NOLINTNEXTLINE(performance-no-int-to-ptr): GL passes buffer offsets as pointers. */
        pointers[i] = (const void *)(intptr_t)call_element(call, start + i);
    }
    return pointers;
}

static const void *data_or_offset(const struct call *call, int index)
{
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): GL passes buffer offsets as pointers. */
    return call->data ? call->data : (const void *)(uintptr_t)call->arguments[index];
}

/* No likely answer, so that a query that writes nothing shows. */
enum { OUTPUT_FILL = 0xCD };

void *gl_output_prepare(struct gl_output *output, enum value_type type)
{
    output->type = type;
    return memset(&output->values, OUTPUT_FILL, sizeof output->values);
}

bool gl_output_is_written(const struct gl_output *output, size_t index)
{
    const size_t size = value_size(output->type);
    for (size_t i = index * size; i < (index + 1) * size; i++) {
        if (output->values.booleans[i] != OUTPUT_FILL) {
            return true;
        }
    }
    return false;
}

void gl_invoke(const struct call *call, gl_function function, struct gl_output *output)
{
    const void *pointers[GL_MAX_MULTI_DRAWS];
    /* clang-format off */
    switch (call->info->id) {
#define CALL(name, ...) \
    case CALL_##name: \
        INVOKE(void, __VA_ARGS__); \
        break;
#define FUNCTION(result, name, ...) \
    case CALL_##name: \
        value_store(TYPE_##result, INVOKE(result, __VA_ARGS__), \
                    gl_output_prepare(output, TYPE_##result)); \
        break;
#include "conformance/gl/table/calls.def"
    default:
        break;
    }
    /* clang-format on */
}

double gl_output_value(const struct gl_output *output, size_t index)
{
    return value_load(output->type, output->values.booleans + index * value_size(output->type));
}
