/* Follows a context's calls through its lists, and shares them out among parts. */
#include "conformance/language/trace/recording.h"

#include <GL/gl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/language/syntax/limits.h"

/* A whole number of points, lines, triangles and quads. */
enum { PRIMITIVE_STEP = 12, LIST_NESTING = 64 };

/* Each part copies the arrays again, so parts grow with them, to keep that cost in proportion. */
enum { ARRAY_BYTES_PER_VERTEX = 320 };

_Static_assert(LIMIT_PART_VERTICES % PRIMITIVE_STEP == 0, "a draw is cut between primitives");

/* How an entry is reached. */
struct reach {
    bool shown;
    bool listed; /* it goes into the part itself, rather than through a call of its list */
    int depth;
};

static void play(struct recording *recording, uint32_t entry, struct reach reach);

static void put(struct recording *recording, uint32_t entry)
{
    if (recording->part_count) {
        playlist_add(&recording->tape, &recording->parts[recording->part_count - 1], entry);
    }
}

static uint32_t make_entry(struct recording *recording, const char *name, double argument,
                           uint32_t beside)
{
    struct call call;
    tape_get(&recording->tape, beside, &call);
    call = tape_make_call(&recording->tape, name, argument, 0, call.location);
    return tape_add(&recording->tape, &call);
}

static void open_part(struct recording *recording)
{
    if (!ARRAY_RESERVE(recording->parts, recording->part_capacity, recording->part_count + 1)) {
        recording->tape.failed = true;
        return;
    }
    recording->parts[recording->part_count++] = (struct playlist){0};
    recording->part_number++;
    recording->part_vertices = 0;
    for (size_t i = 0; i < recording->state.count; i++) {
        put(recording, recording->state.entries[i]);
    }
    if (recording->in_primitive) {
        put(recording, recording->begin);
    }
}

/* Spells out the lists that the part calls. Of the others, only what took effect at once stays. */
static void close_part(struct recording *recording)
{
    struct tape *tape = &recording->tape;
    if (recording->in_primitive && recording->may_cut_primitive) {
        put(recording, make_entry(recording, "glEnd", 0, recording->begin));
    }
    struct playlist *part = &recording->parts[recording->part_count - 1];
    struct playlist spelt = {0};
    for (size_t i = 0; i < part->count; i++) {
        const uint32_t entry = part->entries[i];
        const struct display_list *list =
            tape_role(tape, entry) == ROLE_NEW_LIST ? tape->entries[entry].list : NULL;
        const bool used = !list || list->last_use == recording->part_number;
        if (used) {
            playlist_add(tape, &spelt, entry);
        }
        for (uint32_t j = list ? list->first + 1 : 1;
             list && (used || list->sets_arrays) && j <= list->last; j++) {
            const enum role role = tape_role(tape, j);
            if (used || (role_is_immediate(role) && role < ROLE_NEW_LIST)) {
                playlist_add(tape, &spelt, j);
            }
        }
    }
    free(part->entries);
    *part = spelt;
}

/* Before more is drawn. */
static void cut_if_full(struct recording *recording)
{
    const bool between_primitives =
        !recording->in_primitive ||
        (recording->may_cut_primitive && recording->primitive_vertices % PRIMITIVE_STEP == 0);
    if (recording->part_vertices >= recording->part_size && !recording->whole &&
        !recording->in_feedback && between_primitives) {
        close_part(recording);
        open_part(recording);
    }
}

void recording_init(struct recording *recording, const struct api *api, const char *file,
                    struct arena *arena)
{
    *recording = (struct recording){.part_size = LIMIT_PART_VERTICES};
    tape_init(&recording->tape, api, file, arena);
    open_part(recording);
}

static void drop_parts(struct recording *recording)
{
    for (; recording->part_count; recording->part_count--) {
        free(recording->parts[recording->part_count - 1].entries);
    }
}

void recording_free(struct recording *recording)
{
    drop_parts(recording);
    free(recording->parts);
    free(recording->state.entries);
    free(recording->tape.entries);
}

void recording_restart(struct recording *recording)
{
    drop_parts(recording);
    recording->vertices = recording->lit_vertices = 0;
    open_part(recording);
}

void recording_finish(struct recording *recording)
{
    if (recording->part_count && !recording->tape.failed) {
        recording->may_cut_primitive = true;
        close_part(recording);
    }
}

static bool is_large(const struct recording *recording, double vertices)
{
    return vertices > LIMIT_PART_VERTICES && !recording->whole;
}

static void play_list(struct recording *recording, struct display_list *list, struct reach reach)
{
    list->last_use = reach.listed ? list->last_use : recording->part_number;
    reach.depth++;
    for (uint32_t i = list->first + 1;
         i < list->last && reach.depth <= LIST_NESTING && recording->work <= LIMIT_RECORDED_WORK;
         i++) {
        if (!role_is_immediate(tape_role(&recording->tape, i))) {
            play(recording, i, reach);
        }
    }
}

/* Section 5.4: the name that glCallLists finds at this index. False past the end of its array. */
static bool name_at(const struct call *call, size_t index, uint32_t *name)
{
    const double type = call->arguments[1];
    const bool is_packed = type >= GL_2_BYTES && type <= GL_4_BYTES;
    const size_t size =
        is_packed ? (size_t)type - GL_2_BYTES + 2 : value_size(call_bare_type(call));
    if ((double)index >= call->arguments[0] ||
        (index + 1) * size > call->data_count * value_size(call->data_type)) {
        return false;
    }
    const unsigned char *bytes = (const unsigned char *)call->data + index * size;
    *name =
        is_packed ? 0 : (uint32_t)value_round(VALUE_UINT, value_load(call_bare_type(call), bytes));
    for (size_t i = 0; is_packed && i < size; i++) {
        *name = *name << 8 | bytes[i];
    }
    return true;
}

/* False after the last list that the call names. `*list` is NULL for one that is not defined. */
static bool called_list(const struct recording *recording, const struct call *call, uint32_t base,
                        size_t index, struct display_list **list)
{
    uint32_t name = 0;
    if (call->info->parameter_count == 1 ? index > 0 : !name_at(call, index, &name)) {
        return false;
    }
    *list = number_map_get(&recording->lists, call->info->parameter_count == 1
                                                  ? (uint32_t)call->arguments[0]
                                                  : base + name);
    return true;
}

static double called_vertices(const struct recording *recording, uint32_t entry, bool *reads_arrays)
{
    struct call call;
    struct display_list *list = NULL;
    double sum = 0;
    tape_get(&recording->tape, entry, &call);
    for (size_t i = 0; called_list(recording, &call, recording->now.list_base, i, &list); i++) {
        sum += list ? list->vertices : 0;
        *reads_arrays |= list && list->reads_arrays;
    }
    return sum;
}

/* A list that is hidden, or too large for one part, gives its calls in place of the call of it. */
static void play_call_of_lists(struct recording *recording, uint32_t entry, struct reach reach)
{
    bool reads_arrays = false;
    if (reach.listed && reach.shown &&
        (!is_large(recording, called_vertices(recording, entry, &reads_arrays)) || reads_arrays)) {
        cut_if_full(recording);
        put(recording, entry);
        reach.listed = false;
    }
    struct call call;
    struct display_list *list = NULL;
    const uint32_t base = recording->now.list_base;
    tape_get(&recording->tape, entry, &call);
    for (size_t i = 0; called_list(recording, &call, base, i, &list); i++, recording->work++) {
        if (list) {
            play_list(recording, list, reach);
        }
    }
}

/* How many vertices two pieces of a draw must share, or -1 if it cannot be cut. */
static int overlap_of(double mode)
{
    if (mode == GL_TRIANGLE_STRIP || mode == GL_QUAD_STRIP || mode == GL_LINE_STRIP) {
        return mode == GL_LINE_STRIP ? 1 : 2;
    }
    return mode == GL_POINTS || mode == GL_LINES || mode == GL_TRIANGLES || mode == GL_QUADS ? 0
                                                                                             : -1;
}

static void count_vertices(struct recording *recording, double count)
{
    recording->vertices += count;
    recording->part_vertices += count;
    recording->lit_vertices += recording->now.lighting ? count : 0;
}

static void put_in_pieces(struct recording *recording, uint32_t entry, double count)
{
    struct call piece;
    tape_get(&recording->tape, entry, &piece);
    const int last = piece.info->parameter_count - 1, overlap = overlap_of(piece.arguments[0]);
    const bool indexed = tape_role(&recording->tape, entry) == ROLE_DRAW_ELEMENTS;
    const size_t stride = LIMIT_PART_VERTICES * value_size(call_bare_type(&piece));
    for (size_t left = (size_t)count; left && recording->vertices <= LIMIT_RECORDED_VERTICES;) {
        const size_t taken =
            left > LIMIT_PART_VERTICES + (size_t)overlap ? LIMIT_PART_VERTICES : left;
        piece.arguments[indexed ? last - 2 : 2] = (double)taken + (taken < left ? overlap : 0);
        cut_if_full(recording);
        put(recording, tape_add(&recording->tape, &piece));
        count_vertices(recording, (double)taken);
        left -= taken;
        if (!piece.data) {
            piece.arguments[indexed ? last : 1] += indexed ? (double)stride : LIMIT_PART_VERTICES;
        } else if (stride <= piece.data_count * value_size(piece.data_type)) {
            piece.data = (const unsigned char *)piece.data + stride;
            piece.data_count -= (uint32_t)(stride / value_size(piece.data_type));
        }
    }
}

/* Without its vertex, an element still sets the current normal and colour. */
static void keep_current_values(struct recording *recording, uint32_t element, struct reach reach)
{
    const uint32_t entries[] = {
        make_entry(recording, "glPushClientAttrib", GL_CLIENT_VERTEX_ARRAY_BIT, element),
        make_entry(recording, "glDisableClientState", GL_VERTEX_ARRAY, element), element,
        make_entry(recording, "glPopClientAttrib", 0, element)};
    for (size_t i = 0; i < COUNT_OF(entries); i++) {
        playlist_add(&recording->tape, &recording->state, entries[i]);
        if (!reach.shown) {
            put(recording, entries[i]);
        }
    }
}

static void play_drawing(struct recording *recording, uint32_t entry, struct reach reach)
{
    const enum role role = tape_role(&recording->tape, entry);
    const double mode = recording->tape.entries[entry].arguments[0];
    const double count = tape_vertices(&recording->tape, entry);
    const bool puts = reach.shown && reach.listed;
    if (puts && (role == ROLE_DRAW_ARRAYS || role == ROLE_DRAW_ELEMENTS) &&
        is_large(recording, count) && overlap_of(mode) >= 0) {
        put_in_pieces(recording, entry, count);
        return;
    }
    if (puts) {
        if (role != ROLE_END && (role != ROLE_VERTEX || recording->primitive_vertices)) {
            cut_if_full(recording);
        }
        put(recording, entry);
    }
    count_vertices(recording, reach.shown ? count : 0);
    recording->primitive_vertices++;
    if (role == ROLE_BEGIN && !recording->in_primitive && mode <= GL_POLYGON) {
        recording->in_primitive = true;
        recording->may_cut_primitive = puts && overlap_of(mode) == 0;
        recording->begin = entry;
        recording->primitive_vertices = 0;
    } else if (role == ROLE_END) {
        const bool follows_element =
            entry > 0 && tape_role(&recording->tape, entry - 1) == ROLE_ARRAY_ELEMENT;
        recording->in_primitive = false;
        if (follows_element && reach.depth == 0) {
            keep_current_values(recording, entry - 1, reach);
        }
    }
}

static void pop_attribs(struct recording *recording)
{
    const struct recording_attribs *saved = &recording->pushed[--recording->attrib_depth];
    if (saved->mask & (GL_ENABLE_BIT | GL_LIGHTING_BIT)) {
        recording->now.lighting = saved->lighting;
    }
    if (saved->mask & GL_LIST_BIT) {
        recording->now.list_base = saved->list_base;
    }
}

static void follow_state(struct recording *recording, uint32_t entry)
{
    struct entry *stored = &recording->tape.entries[entry];
    const double *arguments = stored->arguments;
    const enum role role = tape_role(&recording->tape, entry);
    uint32_t *buffer =
        arguments[0] == GL_ARRAY_BUFFER ? &recording->array_buffer : &recording->element_buffer;
    if (role == ROLE_SWITCH && arguments[0] == GL_LIGHTING) {
        recording->now.lighting =
            strcmp(recording->tape.api->calls[stored->id].name, "glEnable") == 0;
    } else if (role == ROLE_PUSH_ATTRIB && recording->attrib_depth < RECORDING_ATTRIB_DEPTH) {
        recording->now.mask = (uint32_t)arguments[0];
        recording->pushed[recording->attrib_depth++] = recording->now;
    } else if (role == ROLE_POP_ATTRIB && recording->attrib_depth > 0) {
        pop_attribs(recording);
    } else if (role == ROLE_LIST_BASE) {
        recording->now.list_base = (uint32_t)arguments[0];
    } else if (role == ROLE_DELETE_LISTS && arguments[1] > 0) {
        number_map_drop(&recording->lists, (uint32_t)arguments[0], (uint32_t)arguments[1]);
    } else if (role == ROLE_BIND_BUFFER) {
        *buffer = (uint32_t)arguments[1];
    } else if (role == ROLE_BUFFER_DATA || role == ROLE_BUFFER_SUB_DATA) {
        stored->buffer = *buffer;
    } else if (role == ROLE_RENDER_MODE) {
        recording->in_feedback = arguments[0] == GL_FEEDBACK;
    }
}

static void play(struct recording *recording, uint32_t entry, struct reach reach)
{
    const enum role role = tape_role(&recording->tape, entry);
    recording->work++;
    if (role == ROLE_CALL_LIST || role == ROLE_CALL_LISTS) {
        play_call_of_lists(recording, entry, reach);
    } else if (role_draws(role)) {
        play_drawing(recording, entry, reach);
    } else {
        const bool is_refused =
            recording->in_primitive && (role < ROLE_NORMAL || role > ROLE_MATERIAL);
        const bool lasts = !is_refused && (role < ROLE_NEW_LIST || role == ROLE_DELETE_LISTS);
        if (!is_refused) {
            follow_state(recording, entry);
        }
        if (lasts) {
            playlist_add_state(&recording->tape, &recording->state, entry);
        }
        if (reach.listed && (reach.shown || lasts)) {
            put(recording, entry);
        }
    }
}

static void end_list(struct recording *recording, uint32_t entry, bool shown)
{
    struct tape *tape = &recording->tape;
    struct display_list *list = recording->open_list;
    recording->open_list = NULL;
    list->last = entry;
    struct call opening;
    tape_get(tape, list->first, &opening);
    const bool executes = opening.arguments[1] == GL_COMPILE_AND_EXECUTE;
    const bool as_it_is =
        executes && shown && (!is_large(recording, list->vertices) || list->reads_arrays);
    opening.arguments[1] = GL_COMPILE;
    const uint32_t compiling = executes ? tape_add(tape, &opening) : list->first;
    if (tape->failed) {
        return;
    }
    tape->entries[compiling].list = list;
    if (as_it_is) {
        cut_if_full(recording);
    }
    put(recording, as_it_is ? list->first : compiling);
    playlist_add(tape, &recording->state, compiling);
    if (executes) {
        play_list(recording, list, (struct reach){.shown = shown, .listed = !as_it_is});
    }
    tape->failed |=
        !number_map_set(&recording->lists, tape->arena, (uint32_t)opening.arguments[0], list);
}

static void compile(struct recording *recording, uint32_t entry)
{
    struct display_list *list = recording->open_list;
    const enum role role = tape_role(&recording->tape, entry);
    bool ignored = false;
    list->vertices += role == ROLE_CALL_LIST || role == ROLE_CALL_LISTS
                          ? called_vertices(recording, entry, &ignored)
                          : tape_vertices(&recording->tape, entry);
    list->reads_arrays |= role_reads_arrays(role);
    if (role_is_immediate(role)) {
        list->sets_arrays |= role < ROLE_NEW_LIST;
        follow_state(recording, entry);
    }
}

void recording_add(struct recording *recording, const struct call *call, bool shown)
{
    struct tape *tape = &recording->tape;
    const uint32_t entry = tape_add(tape, call);
    if (tape->failed) {
        return;
    }
    const enum role role = tape_role(tape, entry);
    const double bytes = (double)(call->data_count * value_size(call->data_type));
    recording->part_size = fmax(recording->part_size, bytes / ARRAY_BYTES_PER_VERTEX);
    const bool is_valid_list =
        role == ROLE_NEW_LIST && call->arguments[0] != 0 && !recording->in_primitive &&
        (call->arguments[1] == GL_COMPILE || call->arguments[1] == GL_COMPILE_AND_EXECUTE);
    if (recording->open_list && role == ROLE_END_LIST) {
        end_list(recording, entry, shown);
    } else if (recording->open_list) {
        compile(recording, entry);
    } else if (is_valid_list) {
        recording->open_list = tape->entries[entry].list =
            arena_alloc(tape->arena, sizeof *recording->open_list);
        tape->failed |= !recording->open_list;
        if (recording->open_list) {
            recording->open_list->first = entry;
        }
    } else {
        play(recording, entry, (struct reach){.shown = shown, .listed = true});
    }
}

void recording_play(const struct recording *recording, size_t part,
                    void (*visit)(const struct call *call, void *closure), void *closure)
{
    const struct playlist *list = &recording->parts[part];
    for (size_t i = 0; i < list->count; i++) {
        struct call call;
        tape_get(&recording->tape, list->entries[i], &call);
        visit(&call, closure);
    }
}
