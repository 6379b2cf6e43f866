/* What programs take for granted from their headers, beyond the calls in an API's table. */
#ifndef LANGUAGE_SYNTAX_DIALECT_H
#define LANGUAGE_SYNTAX_DIALECT_H

#include <stdbool.h>

/* Types and macros, as text that is read before each file. */
extern const char dialect_prelude[];

enum foreign {
    FOREIGN_UNKNOWN,
    FOREIGN_HARMLESS,    /* printf */
    FOREIGN_UNSUPPORTED, /* a real call that may bear on lighting */
    FOREIGN_NAMES,       /* glGenLists: it only hands out unused numbers */
};

enum foreign dialect_classify(const char *function);

/* Whether the name has the form of an API's calls, so that no program would define it. */
bool dialect_is_reserved(const char *function);
/* Whether the function writes to the arrays that it is given. */
bool dialect_is_query(const char *function);
bool dialect_ends_frame(const char *function);

/* The order in which a program's functions run, as their names tell it. */
enum phase { PHASE_SET_UP, PHASE_OTHER, PHASE_RESHAPE, PHASE_DRAW, PHASE_COUNT };

enum phase dialect_phase(const char *function);

#endif
