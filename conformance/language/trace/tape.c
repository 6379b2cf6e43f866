/* Stores a context's calls, and keeps a list of state calls short. */
#include "conformance/language/trace/tape.h"

#include <GL/gl.h>
#include <math.h>
#include <string.h>

#include "conformance/language/syntax/dialect.h"

/* How far back a call looks for those that it makes needless. */
enum { REACH = 200, REACH_OF_UPLOADS = 5000 };

static const struct {
    enum role role;
    const char *globs;
} roles[] = {
    {ROLE_NORMAL, "glNormal3*"},
    {ROLE_COLOR, "glColor[34]*"},
    {ROLE_SECONDARY_COLOR, "glSecondaryColor3*"},
    {ROLE_MATERIAL, "glMaterial*"},
    {ROLE_LIGHT, "glLight[fix]*"},
    {ROLE_SWITCH, "glEnable glDisable"},
    {ROLE_COLOR_MATERIAL, "glColorMaterial"},
    {ROLE_PUSH_ATTRIB, "glPushAttrib"},
    {ROLE_POP_ATTRIB, "glPopAttrib"},
    {ROLE_MATRIX, "glLoad* glMult[MT]* glTranslate? glRotate? glScale? glFrustum glOrtho"},
    {ROLE_PUSH_MATRIX, "glPushMatrix"},
    {ROLE_POP_MATRIX, "glPopMatrix"},
    {ROLE_LIST_BASE, "glListBase"},
    {ROLE_CALL_LIST, "glCallList"},
    {ROLE_CALL_LISTS, "glCallLists"},
    {ROLE_BEGIN, "glBegin"},
    {ROLE_END, "glEnd"},
    {ROLE_VERTEX, "glVertex[234]* glEvalCoord* glEvalPoint?"},
    {ROLE_SHAPE, "glRect* glRasterPos* glEvalMesh?"},
    {ROLE_ARRAY_ELEMENT, "glArrayElement"},
    {ROLE_DRAW_ARRAYS, "glDrawArrays"},
    {ROLE_DRAW_ELEMENTS, "glDrawElements glDrawRangeElements"},
    {ROLE_MULTI_DRAW, "glMultiDraw*"},
    {ROLE_POINTER, "gl*Pointer glInterleavedArrays"},
    {ROLE_ARRAY_SWITCH, "gl*ableClientState"},
    {ROLE_CLIENT_STACK, "gl*ClientAttrib"},
    {ROLE_BIND_BUFFER, "glBindBuffer"},
    {ROLE_BUFFER_DATA, "glBufferData"},
    {ROLE_BUFFER_SUB_DATA, "glBufferSubData"},
    {ROLE_NEW_LIST, "glNewList"},
    {ROLE_END_LIST, "glEndList"},
    {ROLE_DELETE_LISTS, "glDeleteLists"},
    {ROLE_RENDER_MODE, "glRenderMode"},
    {ROLE_QUERY, "glGet* glIsEnabled glFlush glFinish"},
};

void tape_init(struct tape *tape, const struct api *api, const char *file, struct arena *arena)
{
    *tape = (struct tape){.api = api, .file = file, .arena = arena};
    for (size_t id = 0; id < api->call_count; id++) {
        for (size_t i = 0; i < COUNT_OF(roles) && !tape->roles[id]; i++) {
            tape->roles[id] =
                dialect_matches(api->calls[id].name, roles[i].globs) ? (uint8_t)roles[i].role : 0;
        }
    }
}

uint32_t tape_add(struct tape *tape, const struct call *call)
{
    static const double zeros[CALL_MAX_ARGUMENTS];
    const size_t size = (size_t)call->info->parameter_count * sizeof(double);
    const bool has_scalars = size && (size > sizeof(double) || !call->data);
    const double *arguments = has_scalars ? arena_copy(tape->arena, call->arguments, size) : zeros;
    if (!arguments || !ARRAY_RESERVE(tape->entries, tape->capacity, tape->count + 1)) {
        tape->failed = true;
        return 0;
    }
    const int column = call->location.column;
    tape->entries[tape->count] =
        (struct entry){.arguments = arguments,
                       .data = call->data,
                       .data_count = call->data_count,
                       .line = call->location.line,
                       .id = (uint16_t)call->info->id,
                       .column = (uint8_t)(column <= UINT8_MAX ? column : 1),
                       .data_type = (uint8_t)call->data_type};
    return (uint32_t)tape->count++;
}

void tape_get(const struct tape *tape, uint32_t entry, struct call *call)
{
    const struct entry *stored = &tape->entries[entry];
    *call = (struct call){.info = &tape->api->calls[stored->id],
                          .data = tape_role(tape, entry) == ROLE_NEW_LIST ? NULL : stored->data,
                          .data_count = stored->data_count,
                          .data_type = (enum value_type)stored->data_type,
                          .location = {tape->file, stored->line, stored->column}};
    memcpy(call->arguments, stored->arguments,
           (size_t)call->info->parameter_count * sizeof(double));
}

struct call tape_make_call(const struct tape *tape, const char *name, double first, double second,
                           struct location location)
{
    const struct call_info *info = tape->api->calls;
    while (strcmp(info->name, name) != 0) {
        info++;
    }
    return (struct call){.info = info, .arguments = {first, second}, .location = location};
}

static double shape_vertices(const struct call *call)
{
    const double *given = call->arguments;
    if (strcmp(call->info->name, "glEvalMesh2") == 0) {
        return 2 * fmax(given[2] - given[1] + 1, 0) * fmax(given[4] - given[3] + 1, 0);
    }
    if (strcmp(call->info->name, "glEvalMesh1") == 0) {
        return fmax(given[2] - given[1] + 1, 0);
    }
    return strstr(call->info->name, "Rect") ? 4 : 1;
}

double tape_vertices(const struct tape *tape, uint32_t entry)
{
    const enum role role = tape_role(tape, entry);
    if (role < ROLE_SHAPE || role > ROLE_MULTI_DRAW || role == ROLE_ARRAY_ELEMENT) {
        return role == ROLE_VERTEX || role == ROLE_ARRAY_ELEMENT;
    }
    struct call call;
    tape_get(tape, entry, &call);
    if (role == ROLE_SHAPE) {
        return shape_vertices(&call);
    }
    if (role != ROLE_MULTI_DRAW) {
        return fmax(call.arguments[role == ROLE_DRAW_ARRAYS ? 2 : call.info->parameter_count - 3],
                    0);
    }
    const size_t draws = call.data_count / 2;
    const size_t first = strstr(call.info->name, "Arrays") ? draws : 0;
    double sum = 0;
    for (size_t i = 0; i < draws; i++) {
        sum += fmax(call_element(&call, first + i), 0);
    }
    return sum;
}

void playlist_add(struct tape *tape, struct playlist *list, uint32_t entry)
{
    if (ARRAY_RESERVE(list->entries, list->capacity, list->count + 1)) {
        list->entries[list->count++] = entry;
    } else {
        tape->failed = true;
    }
}

/* What an earlier entry is to a later one. */
enum relation { UNRELATED, NEEDLESS, LAST_NEEDLESS, IN_THE_WAY };

static bool touches_arrays(const struct tape *tape, uint32_t entry)
{
    const enum role role = tape_role(tape, entry);
    const struct display_list *list = role == ROLE_NEW_LIST ? tape->entries[entry].list : NULL;
    return role == ROLE_CLIENT_STACK || (list && (list->reads_arrays || list->sets_arrays));
}

/* Only a call that cannot be refused takes the place of another. */
static enum relation relate_settings(const struct tape *tape, uint32_t earlier, uint32_t later)
{
    const struct entry *old = &tape->entries[earlier], *new = &tape->entries[later];
    const enum role role = tape_role(tape, later), other = tape_role(tape, earlier);
    if ((other >= ROLE_COLOR_MATERIAL && other <= ROLE_POP_ATTRIB) || other == ROLE_ARRAY_ELEMENT ||
        (other == ROLE_SWITCH && old->arguments[0] == GL_COLOR_MATERIAL)) {
        return IN_THE_WAY;
    }
    if (other != role || (role >= ROLE_MATERIAL && old->arguments[0] != new->arguments[0])) {
        return UNRELATED;
    }
    if (role != ROLE_MATERIAL && role != ROLE_LIGHT) {
        return LAST_NEEDLESS;
    }
    if (old->arguments[1] != new->arguments[1]) {
        return UNRELATED;
    }
    const bool repeats = old->id == new->id && !new->data && old->arguments[2] == new->arguments[2];
    return new->data_count >= 3 || repeats ? LAST_NEEDLESS : IN_THE_WAY;
}

static enum relation relate_arrays(const struct tape *tape, uint32_t earlier, uint32_t later)
{
    const struct entry *old = &tape->entries[earlier], *new = &tape->entries[later];
    const enum role role = tape_role(tape, later), other = tape_role(tape, earlier);
    const bool uploads = other == ROLE_BUFFER_DATA || other == ROLE_BUFFER_SUB_DATA;
    if (touches_arrays(tape, earlier) ||
        (role == ROLE_BIND_BUFFER && (uploads || other == ROLE_POINTER))) {
        return IN_THE_WAY;
    }
    if (role == ROLE_BUFFER_DATA || role == ROLE_BUFFER_SUB_DATA) {
        const bool covers =
            role == ROLE_BUFFER_DATA || (other == role && old->arguments[1] == new->arguments[1] &&
                                         old->arguments[2] == new->arguments[2]);
        return uploads && old->buffer == new->buffer &&covers ? NEEDLESS : UNRELATED;
    }
    /* Which arrays glInterleavedArrays sets hangs on its format. */
    const bool same = role == ROLE_POINTER ? old->id == new->id : other == role;
    return same && old->arguments[0] == new->arguments[0] ? LAST_NEEDLESS : UNRELATED;
}

static enum relation relate(const struct tape *tape, uint32_t earlier, uint32_t later)
{
    const enum role role = tape_role(tape, later), other = tape_role(tape, earlier);
    if (role == ROLE_POP_MATRIX) {
        const bool is_apart = (other >= ROLE_NORMAL && other <= ROLE_MATERIAL) ||
                              other == ROLE_SWITCH || role_is_immediate(other);
        return other == ROLE_PUSH_MATRIX ? LAST_NEEDLESS
               : other == ROLE_MATRIX    ? NEEDLESS
               : is_apart                ? UNRELATED
                                         : IN_THE_WAY;
    }
    if (role >= ROLE_NORMAL && role <= ROLE_SWITCH) {
        const bool tracks =
            role == ROLE_SWITCH && tape->entries[later].arguments[0] == GL_COLOR_MATERIAL;
        return tracks ? IN_THE_WAY : relate_settings(tape, earlier, later);
    }
    const bool sets_arrays =
        role >= ROLE_POINTER && role <= ROLE_BUFFER_SUB_DATA && role != ROLE_CLIENT_STACK;
    return sets_arrays ? relate_arrays(tape, earlier, later) : IN_THE_WAY;
}

void playlist_add_state(struct tape *tape, struct playlist *list, uint32_t entry)
{
    const enum role role = tape_role(tape, entry);
    const bool uploads = role == ROLE_BUFFER_DATA || role == ROLE_BUFFER_SUB_DATA;
    const size_t reach = uploads ? REACH_OF_UPLOADS : REACH;
    size_t start = list->count;
    enum relation relation = UNRELATED;
    while (start > 0 && list->count - start < reach && relation < LAST_NEEDLESS) {
        relation = relate(tape, list->entries[--start], entry);
    }
    if (relation == LAST_NEEDLESS || uploads) {
        size_t kept = start;
        for (size_t i = start; i < list->count; i++) {
            relation = relate(tape, list->entries[i], entry);
            list->entries[kept] = list->entries[i];
            kept += relation == UNRELATED || relation == IN_THE_WAY;
        }
        list->count = kept;
        if (role == ROLE_POP_MATRIX) {
            return;
        }
    }
    playlist_add(tape, list, entry);
}
