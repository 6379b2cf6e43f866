/* Refers to each GL function weakly, so that one that the library lacks is NULL, not an error. */
#include "conformance/agent/linked_functions.h"

#if defined(__GNUC__) && defined(__ELF__)

#define HARNESS_FUNCTIONS(X)                                                                       \
    X(GetString, unused)                                                                           \
    BASIC_FUNCTIONS(X)                                                                             \
    OPTIONAL_FUNCTIONS(X) FRAMEBUFFER_FUNCTIONS(X) SHADER_FUNCTIONS(X) ARB_PROGRAM_FUNCTIONS(X)

/* clang-format off */
/* Under another name in C, so that no header's prototype is contradicted. */
#define DECLARE_LINKED(name) extern void linked_##name(void) __asm__(#name) __attribute__((weak));
#define DECLARE_HARNESS(name, ...) DECLARE_LINKED(gl##name)
#define CALL(name, ...) DECLARE_LINKED(name)
#define FUNCTION(result, name, ...) DECLARE_LINKED(name)
#include "conformance/gl/table/calls.def"
HARNESS_FUNCTIONS(DECLARE_HARNESS) /* NOLINT(readability-redundant-declaration) */

static const struct {
    const char *name;
    any_function function;
} linked_functions[] = {
#define LIST_LINKED(name) {#name, linked_##name},
#define LIST_HARNESS(name, ...) LIST_LINKED(gl##name)
#define CALL(name, ...) LIST_LINKED(name)
#define FUNCTION(result, name, ...) LIST_LINKED(name)
#include "conformance/gl/table/calls.def"
    HARNESS_FUNCTIONS(LIST_HARNESS)
};
/* clang-format on */

any_function find_linked_function(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(linked_functions); i++) {
        if (strcmp(linked_functions[i].name, name) == 0) {
            return linked_functions[i].function;
        }
    }
    return NULL;
}

#else

any_function find_linked_function(const char *name)
{
    (void)name;
    return NULL;
}

#endif
