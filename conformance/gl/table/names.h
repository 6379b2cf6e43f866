/* The names in GL programs: constants, and functions that cannot affect lighting. */
#ifndef GL_TABLE_NAMES_H
#define GL_TABLE_NAMES_H

#include "conformance/gl/table/calls.h"

enum {
#define CONSTANT(name) CONSTANT_##name,
#define BIT(name) CONSTANT_##name,
#include "conformance/gl/table/constants.def"
    GL_CONSTANT_COUNT
};

extern const struct constant gl_constants[GL_CONSTANT_COUNT];

/* The usual name of an enum, or NULL. */
const char *gl_enum_name(uint32_t value);

/* These are api.name_argument and api.is_irrelevant. */
const char *gl_name_argument(const struct call *call, int index, double value);
bool gl_is_irrelevant(const char *function);

#endif
