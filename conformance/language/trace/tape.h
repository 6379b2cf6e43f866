/* The calls of one context, stored compactly, and what kind each is. */
#ifndef LANGUAGE_TRACE_TAPE_H
#define LANGUAGE_TRACE_TAPE_H

#include "conformance/calls/api.h"

/* Tests are made on ranges of these. */
enum role {
    ROLE_OTHER, /* any other change of state */
    ROLE_NORMAL,
    ROLE_COLOR,
    ROLE_SECONDARY_COLOR,
    ROLE_MATERIAL,
    ROLE_LIGHT,
    ROLE_SWITCH,
    ROLE_COLOR_MATERIAL,
    ROLE_PUSH_ATTRIB,
    ROLE_POP_ATTRIB,
    ROLE_MATRIX,
    ROLE_PUSH_MATRIX,
    ROLE_POP_MATRIX,
    ROLE_LIST_BASE,
    ROLE_CALL_LIST,
    ROLE_CALL_LISTS,
    /* These draw. */
    ROLE_BEGIN,
    ROLE_END,
    ROLE_VERTEX,
    ROLE_SHAPE,
    ROLE_ARRAY_ELEMENT,
    ROLE_DRAW_ARRAYS,
    ROLE_DRAW_ELEMENTS,
    ROLE_MULTI_DRAW,
    /* These take effect at once, even while a list is compiled. */
    ROLE_POINTER,
    ROLE_ARRAY_SWITCH,
    ROLE_CLIENT_STACK,
    ROLE_BIND_BUFFER,
    ROLE_BUFFER_DATA,
    ROLE_BUFFER_SUB_DATA,
    ROLE_NEW_LIST,
    ROLE_END_LIST,
    ROLE_DELETE_LISTS,
    ROLE_RENDER_MODE,
    ROLE_QUERY,
};

/* A display list: the entries from its glNewList to its glEndList. */
struct display_list {
    uint32_t first, last;
    double vertices;   /* with the lists that it calls, as they were when it was compiled */
    bool reads_arrays; /* so it cannot be moved away from the arrays of that time */
    bool sets_arrays;
    size_t last_use; /* the number of the latest part that calls it */
};

struct entry {
    const double *arguments;
    union {
        const void *data;
        struct display_list *list; /* of a glNewList */
    };
    uint32_t data_count;
    uint32_t buffer; /* that an upload writes to */
    int line;
    uint16_t id;
    uint8_t column, data_type;
};

struct tape {
    const struct api *api;
    const char *file;
    struct arena *arena;
    uint8_t roles[API_MAX_CALLS];
    struct entry *entries;
    size_t count, capacity;
    bool failed; /* memory ran out */
};

/* Entries of a tape, in the order in which to make them. */
struct playlist {
    uint32_t *entries;
    size_t count, capacity;
};

void tape_init(struct tape *tape, const struct api *api, const char *file, struct arena *arena);
/* Shares the call's data. Returns its entry; without memory, it sets `failed`. */
uint32_t tape_add(struct tape *tape, const struct call *call);
void tape_get(const struct tape *tape, uint32_t entry, struct call *call);
/* A call of the API that must exist, with up to two arguments. */
struct call tape_make_call(const struct tape *tape, const char *name, double first, double second,
                           struct location location);
/* How many vertices the entry gives, lists apart. */
double tape_vertices(const struct tape *tape, uint32_t entry);

void playlist_add(struct tape *tape, struct playlist *list, uint32_t entry);
/* The same for a list that only sets state: it also drops what the entry makes needless. */
void playlist_add_state(struct tape *tape, struct playlist *list, uint32_t entry);

static inline enum role tape_role(const struct tape *tape, uint32_t entry)
{
    return (enum role)tape->roles[tape->entries[entry].id];
}

static inline bool role_draws(enum role role)
{
    return role >= ROLE_BEGIN && role <= ROLE_MULTI_DRAW;
}

static inline bool role_reads_arrays(enum role role)
{
    return role >= ROLE_ARRAY_ELEMENT && role <= ROLE_MULTI_DRAW;
}

static inline bool role_is_immediate(enum role role)
{
    return role >= ROLE_POINTER;
}

#endif
