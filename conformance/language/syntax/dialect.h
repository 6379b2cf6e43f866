/* What programs take for granted from their headers and libraries, beyond an API's own calls. */
#ifndef LANGUAGE_SYNTAX_DIALECT_H
#define LANGUAGE_SYNTAX_DIALECT_H

#include <stdbool.h>

/* As the file's name tells it. */
enum source_language { SOURCE_UNKNOWN, SOURCE_C, SOURCE_CXX };

enum source_language dialect_language(const char *path);

/* Types and macros, as text that is read before each file. */
extern const char dialect_prelude[];
/* More of them, for a file without a `case` line: its compiler, and the world of its first frame.
 */
const char *dialect_pasted_prelude(enum source_language language);

/* The lists behind these name what is known to be harmless, so all else is FOREIGN_UNKNOWN. */
enum foreign {
    FOREIGN_UNKNOWN,
    FOREIGN_HARMLESS,    /* it changes nothing but what its arguments point to: printf */
    FOREIGN_UNSUPPORTED, /* a real call that may bear on lighting */
    FOREIGN_NAMES,       /* glGenLists: it only hands out unused numbers */
};

enum foreign dialect_classify(const char *function);

/* What else is known of a name. */
enum trait {
    TRAIT_RESERVED,       /* it has the form of an API's calls, so no program would define it */
    TRAIT_QUERY,          /* an API's call that only answers */
    TRAIT_READS_ONLY,     /* a harmless function that leaves its arguments alone */
    TRAIT_SUCCEEDS,       /* a harmless method of Direct3D, which gives S_OK */
    TRAIT_EXITS,          /* it ends the program */
    TRAIT_ENDS_FRAME,     /* it swaps buffers */
    TRAIT_MAKES_CONTEXT,  /* it gives the program another set of GL's state */
    TRAIT_PROJECTS,       /* glFrustum and its like */
    TRAIT_PLAIN_METHOD,   /* a harmless method of C++'s containers and streams */
    TRAIT_PLAIN_TYPE,     /* a library's type or namespace whose constructors are harmless */
    TRAIT_HANDLER,        /* a program's function that waits for input, or for a later frame */
    TRAIT_FAILURE,        /* a value that a function returns to report an error */
    TRAIT_SYSTEM_HEADER,  /* a header whose macros are known */
    TRAIT_ABSENT_MACRO,   /* a macro of another platform, or a header's guard */
    TRAIT_SYSTEM_MACRO,   /* a name that a compiler or a system's header may define */
    TRAIT_HARMLESS_STATE, /* a constant for glEnable that is in no table, and that lighting ignores
                           */
    TRAIT_COUNT,
};

bool dialect_has(const char *name, enum trait trait);

/* `globs` are separated by spaces. */
bool dialect_matches(const char *name, const char *globs);

/* The order in which a program's functions run, as their names tell it. */
enum phase { PHASE_SET_UP, PHASE_OTHER, PHASE_RESHAPE, PHASE_DRAW, PHASE_COUNT };

enum phase dialect_phase(const char *function);

#endif
