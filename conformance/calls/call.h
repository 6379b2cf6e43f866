/* Calls and lists of them, for any API. Each API describes its calls once, as call_info. */
#ifndef CALLS_CALL_H
#define CALLS_CALL_H

#include <stdint.h>

#include "conformance/util/error.h"
#include "conformance/util/memory.h"

enum { CALL_MAX_ARGUMENTS = 10 };

enum value_type {
    VALUE_ENUM, /* 32 bits, printed by name */
    VALUE_BITS, /* 32 bits, printed as names joined by | */
    VALUE_BYTE,
    VALUE_UBYTE,
    VALUE_SHORT,
    VALUE_USHORT,
    VALUE_INT,
    VALUE_UINT,
    VALUE_FIXED, /* the 32-bit integer that holds a 16.16 number */
    VALUE_FLOAT,
    VALUE_DOUBLE,
};

enum parameter_kind {
    PARAMETER_SCALAR,
    PARAMETER_VECTOR,  /* a pointer to values of the parameter's type */
    PARAMETER_OFFSETS, /* a vector of offsets into a buffer, which C passes as pointers */
    PARAMETER_DATA,    /* a void pointer: an array of any type, or an offset into a buffer */
    PARAMETER_OUTPUT,  /* where a query writes; the harness supplies it, so a case may leave it out
                        */
};

/* A member of a structure that is passed as a vector, for `.Name = ...` initialisers. */
struct field {
    const char *name;
    int count;
    enum value_type type;
};

struct parameter {
    const char *name;
    enum value_type type;
    enum parameter_kind kind;
    const struct field *fields; /* or NULL; ends with a NULL name */
};

struct call;

struct call_info {
    const char *name;
    int id;        /* the row in the API's table */
    int operation; /* what the call does: an enum of the API's own */
    int parameter_count;
    struct parameter parameters[CALL_MAX_ARGUMENTS];
    /* How many values the call reads from its vector, given its scalar arguments. */
    size_t (*vector_length)(const struct call *call);
    /* The element type of a PARAMETER_DATA that is written as a bare {...}. NULL: float. */
    enum value_type (*data_type)(const struct call *call);
};

/*
 * A call has at most one array argument, or else two vectors of one type and length, which lie one
 * after the other in `data`. Every number is already rounded to its C type.
 */
struct call {
    const struct call_info *info;
    double arguments[CALL_MAX_ARGUMENTS]; /* for a pointer without data: the buffer offset */
    const void *data;                     /* packed as the driver reads it, or NULL */
    uint32_t data_count;
    enum value_type data_type;
    struct location location;
};

/* All zero is an empty list. Once memory runs out, `failed` is set and additions do nothing. */
struct call_list {
    struct call *calls;
    size_t count, capacity;
    struct arena arena;
    bool failed;
};

size_t value_size(enum value_type type);
/* As GL names it: "GLfloat". */
const char *value_type_name(enum value_type type);
/* As C converts, except that a number outside an integer type's range wraps, and NaN becomes 0. */
double value_round(enum value_type type, double value);
double value_load(enum value_type type, const void *address);
void value_store(enum value_type type, double value, void *address);

static inline bool parameter_is_vector(const struct parameter *parameter)
{
    return parameter->kind == PARAMETER_VECTOR || parameter->kind == PARAMETER_OFFSETS;
}

/* How many of the first `count` parameters are vectors. */
size_t call_count_vectors(const struct call_info *info, int count);
/* The element of the call's data at which vector parameter `index` starts. */
size_t call_vector_start(const struct call *call, int index);

double call_element(const struct call *call, size_t index);
/* The element type of a PARAMETER_DATA that is written as a bare {...}. */
enum value_type call_bare_type(const struct call *call);

/* Shares the call's data, which must outlive the list. */
void call_list_share(struct call_list *list, const struct call *call);
/* Copies the call's data into the list. */
void call_list_copy(struct call_list *list, const struct call *call);
/* Adds a call whose array argument holds `values`, converted to call->data_type. */
void call_list_pack(struct call_list *list, const struct call *call, const double *values,
                    size_t count);
/* Copies all the other list's calls and their data. */
void call_list_append(struct call_list *list, const struct call_list *other);
void call_list_clear(struct call_list *list);
void call_list_free(struct call_list *list);

#endif
