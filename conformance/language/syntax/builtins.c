/* The functions and constants of C's library. */
#include "conformance/language/syntax/builtins.h"

#include <float.h>
#include <math.h>
#include <string.h>

static const struct math_function functions[] = {
    {"sin", .unary = sin},
    {"cos", .unary = cos},
    {"tan", .unary = tan},
    {"asin", .unary = asin},
    {"acos", .unary = acos},
    {"atan", .unary = atan},
    {"atan2", .binary = atan2},
    {"sqrt", .unary = sqrt},
    {"hypot", .binary = hypot},
    {"pow", .binary = pow},
    {"exp", .unary = exp},
    {"exp2", .unary = exp2},
    {"log", .unary = log},
    {"log2", .unary = log2},
    {"log10", .unary = log10},
    {"fabs", .unary = fabs},
    {"floor", .unary = floor},
    {"ceil", .unary = ceil},
    {"round", .unary = round},
    {"fmod", .binary = fmod},
    {"fmin", .binary = fmin},
    {"fmax", .binary = fmax},
    {"abs", .unary = fabs, .keeps_integers = true},
    {"min", .binary = fmin, .keeps_integers = true},
    {"max", .binary = fmax, .keeps_integers = true},
};

static const struct {
    const char *name;
    double number;
    bool integer;
} constants[] = {
    {"M_PI", M_PI, false},
    {"M_PI_2", M_PI_2, false},
    {"M_PI_4", M_PI_4, false},
    {"M_SQRT2", M_SQRT2, false},
    {"M_SQRT1_2", M_SQRT1_2, false},
    {"M_E", M_E, false},
    {"D3DX_PI", (float)M_PI, false},
    {"NAN", NAN, false},
    {"INFINITY", INFINITY, false},
    {"FLT_MAX", FLT_MAX, false},
    {"FLT_MIN", FLT_MIN, false},
    {"FLT_EPSILON", FLT_EPSILON, false},
    {"INT_MAX", INT32_MAX, true},
    {"INT_MIN", INT32_MIN, true},
    {"UINT_MAX", UINT32_MAX, true},
    {"S_OK", 0, true},
    {"D3D_OK", 0, true},
    {"E_FAIL", (int32_t)0x80004005, true},
    {"NULL", 0, true},
    {"nullptr", 0, true},
    {"true", 1, true},
    {"false", 0, true},
    {"TRUE", 1, true},
    {"FALSE", 0, true},
    {"True", 1, true},
    {"False", 0, true},
};

const struct math_function *builtin_function(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        const size_t length = strlen(functions[i].name);
        if (strncmp(name, functions[i].name, length) == 0 &&
            (!name[length] || strcmp(name + length, "f") == 0)) {
            return &functions[i];
        }
    }
    return NULL;
}

bool builtin_constant(const char *name, struct value *value)
{
    for (size_t i = 0; i < COUNT_OF(constants); i++) {
        if (strcmp(name, constants[i].name) == 0) {
            *value = (struct value){.number = constants[i].number, .integer = constants[i].integer};
            return true;
        }
    }
    return false;
}
