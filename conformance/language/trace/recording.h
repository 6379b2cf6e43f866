/* The calls of one context, made into cases. */
/*
 * A long recording is cut into parts, each of which
 * starts with the state that the calls before it leave. So the work of judging grows in step with
 * the vertices, and its memory does not grow.
 */
#ifndef LANGUAGE_TRACE_RECORDING_H
#define LANGUAGE_TRACE_RECORDING_H

#include "conformance/language/trace/number_map.h"
#include "conformance/language/trace/tape.h"

enum { RECORDING_ATTRIB_DEPTH = 16 };

struct recording {
    struct tape tape;
    bool whole; /* it is never cut */
    /* Of the calls that are shown. `work` counts those of lists each time, and those not shown. */
    double vertices, lit_vertices, work;

    struct playlist *parts; /* the last is open */
    size_t part_count, part_capacity, part_number;
    double part_vertices, part_size;
    struct playlist state; /* what a part that starts here begins with */

    /* As much of GL's state as it takes to follow lists, and to tell what is lit. */
    struct number_map lists;
    struct display_list *open_list;
    uint32_t array_buffer, element_buffer;
    struct recording_attribs {
        uint32_t mask, list_base;
        bool lighting;
    } now, pushed[RECORDING_ATTRIB_DEPTH];
    int attrib_depth;
    bool in_primitive, in_feedback;
    bool may_cut_primitive;
    uint32_t begin; /* the entry of the open primitive */
    size_t primitive_vertices;
};

void recording_init(struct recording *recording, const struct api *api, const char *file,
                    struct arena *arena);
void recording_free(struct recording *recording);

/* Takes the next call. One that is not `shown` draws nothing, but leaves the state that it would.
 */
void recording_add(struct recording *recording, const struct call *call, bool shown);
/* Forgets all that was drawn, and keeps the state. */
void recording_restart(struct recording *recording);
/* After the last call, which may have left a primitive or a list open. */
void recording_finish(struct recording *recording);

/* Visits each call of a part in turn. */
void recording_play(const struct recording *recording, size_t part,
                    void (*visit)(const struct call *call, void *closure), void *closure);

#endif
