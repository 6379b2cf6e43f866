/* The types of variables. An array or structure is a flat run of cells, each holding one number. */
#ifndef LANGUAGE_SYNTAX_TYPES_H
#define LANGUAGE_SYNTAX_TYPES_H

#include "conformance/language/syntax/words.h"

enum type_kind {
    TYPE_ANY, /* void, or a fragment's untyped parameter */
    TYPE_NUMBER,
    TYPE_POINTER,
    TYPE_ARRAY,
    TYPE_STRUCTURE,
};

struct member {
    const struct word *name;
    const struct type *type;
    uint32_t offset; /* in cells */
    struct member *next;
};

struct type {
    enum type_kind kind;
    enum value_type number; /* of its first cell */
    bool mixed;             /* its cells differ in type */
    uint32_t cells, bytes;  /* 0 for an array whose length is not part of the type */
    int depth;              /* of the arrays and structures in it */
    const struct type *element;
    struct member *members;
};

extern const struct type type_any;
/* The elements of a bare {...}: they take the type that the call wants. */
extern const struct type type_bare;
/* A byte that holds 1 for any value but 0. */
extern const struct type type_bool;
/* It has 32 bits here, so a program may not store more in it. */
extern const struct type type_long;

const struct type *type_of_number(enum value_type number);
struct type type_array(const struct type *element, uint32_t length);
void type_add_member(struct type *structure, struct member *member);

/* The element or member that holds the cell. */
const struct type *type_part(const struct type *type, uint32_t cell, uint32_t *cell_in_part);
/* In a run of `element`s. */
enum value_type type_of_cell(const struct type *element, uint32_t cell);

/* Binds C's types, the APIs' names for them, and the structures that calls take. */
bool types_bind(struct words *words, struct arena *arena);

static inline bool type_is_compound(const struct type *type)
{
    return type->kind == TYPE_ARRAY || type->kind == TYPE_STRUCTURE;
}

/* What storing the number in an object of the type leaves there. */
static inline double type_convert(const struct type *type, double number)
{
    return type == &type_bool ? number != 0 : value_round(type->number, number);
}

static inline bool value_type_is_integer(enum value_type type)
{
    return type != VALUE_FLOAT && type != VALUE_DOUBLE;
}

#endif
