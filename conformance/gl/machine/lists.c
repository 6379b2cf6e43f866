/* Compiles, deletes and calls display lists. */
#include "conformance/gl/machine/lists.h"

#include "conformance/gl/machine/execute.h"

/* The least GL_MAX_LIST_NESTING. What lies deeper runs on some drivers only. */
enum { MAX_NESTING = 64 };

struct gl_entry {
    struct gl_entry *next;
    struct call call;
    struct gl_elements elements;
    bool passed_over; /* the driver's list lacks it */
};

struct gl_list {
    struct gl_list *next;
    double name;
    struct gl_entry *first, *last;
};

void gl_compile(struct gl_machine *machine, const struct call *call,
                const struct gl_elements *elements, bool passed_over)
{
    struct gl_list *list = machine->lists.open;
    struct gl_entry *entry = gl_machine_allocate(machine, sizeof *entry);
    if (!entry) {
        return;
    }
    *entry = (struct gl_entry){.call = *call, .elements = *elements, .passed_over = passed_over};
    *(list->last ? &list->last->next : &list->first) = entry;
    list->last = entry;
    if (call->info->operation == GL_OPERATION_MATRIX_MODE) {
        machine->lists.matrix_mode = (GLenum)call->arguments[0];
    }
}

static void delete_lists(struct gl_machine *machine, double first, double range)
{
    for (struct gl_list **link = &machine->lists.defined; *link; machine->work++) {
        if ((*link)->name >= first && (*link)->name < first + range) {
            *link = (*link)->next;
        } else {
            link = &(*link)->next;
        }
    }
}

static GLenum new_list(struct gl_machine *machine, double name, GLenum mode)
{
    struct gl_lists *lists = &machine->lists;
    if (name == 0) {
        return GL_INVALID_VALUE;
    }
    if (mode != GL_COMPILE && mode != GL_COMPILE_AND_EXECUTE) {
        return GL_INVALID_ENUM;
    }
    if (lists->open) {
        return GL_INVALID_OPERATION;
    }
    gl_machine_use(machine, GL_ROUTE_LISTS);
    lists->open = gl_machine_allocate(machine, sizeof *lists->open);
    if (lists->open) {
        lists->open->name = name;
    }
    lists->executing = mode == GL_COMPILE_AND_EXECUTE;
    lists->matrix_mode = machine->gl.state.matrix_mode;
    return GL_NO_ERROR;
}

static GLenum end_list(struct gl_machine *machine)
{
    struct gl_lists *lists = &machine->lists;
    if (!lists->open) {
        return GL_INVALID_OPERATION;
    }
    delete_lists(machine, lists->open->name, 1);
    lists->open->next = lists->defined;
    lists->defined = lists->open;
    lists->open = NULL;
    return GL_NO_ERROR;
}

static void run_entry(struct gl_machine *machine, const struct gl_entry *entry)
{
    if (gl_changes_matrix(&entry->call) &&
        entry->passed_over != (machine->gl.state.matrix_mode != GL_MODELVIEW)) {
        gl_machine_skip(machine, "a list changes a matrix in another mode than it was compiled in");
    } else {
        gl_machine_execute(machine, &entry->call, &entry->elements);
    }
}

static GLenum call_list(struct gl_machine *machine, double name)
{
    const struct gl_list *list = machine->lists.defined;
    for (; list && list->name != name; machine->work++) {
        list = list->next;
    }
    if (!list) {
        return name == 0 ? GL_INVALID_VALUE : GL_NO_ERROR;
    }
    if (++machine->lists.depth > MAX_NESTING) {
        gl_machine_skip(machine, "lists nest deeper than the %d that every driver must follow",
                        MAX_NESTING);
    }
    for (const struct gl_entry *entry = list->first; entry && !machine->stopped;
         entry = entry->next) {
        run_entry(machine, entry);
    }
    machine->lists.depth--;
    return GL_NO_ERROR;
}

/* The bytes of each name in glCallLists's array, or 0 for a type that it refuses. */
static size_t name_size(GLenum type)
{
    enum value_type stored;
    if (type >= GL_2_BYTES && type <= GL_4_BYTES) {
        return 2 + type - GL_2_BYTES;
    }
    return type <= GL_FLOAT && gl_value_type(type, &stored) ? value_size(stored) : 0;
}

void gl_check_list_names(struct gl_machine *machine, const struct call *call)
{
    const double needed = call->arguments[0] * (double)name_size((GLenum)call->arguments[1]);
    const size_t given = call->data ? call->data_count * value_size(call->data_type) : 0;
    if (needed > (double)given) {
        gl_machine_fail(machine, call, "glCallLists reads %.0f bytes from an array of %zu", needed,
                        given);
    }
}

static GLuint read_offset(const struct call *call, size_t index)
{
    const GLenum type = (GLenum)call->arguments[1];
    const unsigned char *bytes = (const unsigned char *)call->data + index * name_size(type);
    enum value_type stored;
    if (gl_value_type(type, &stored)) {
        return (GLuint)value_round(VALUE_UINT, value_load(stored, bytes));
    }
    GLuint offset = 0;
    for (size_t i = 0; i < name_size(type); i++) {
        offset = offset << 8 | bytes[i];
    }
    return offset;
}

static GLenum call_lists(struct gl_machine *machine, const struct call *call)
{
    const GLuint base = machine->geometry.list_base;
    if (!name_size((GLenum)call->arguments[1])) {
        return GL_INVALID_ENUM;
    }
    if (call->arguments[0] < 0) {
        return GL_INVALID_VALUE;
    }
    gl_machine_use(machine, GL_ROUTE_CALL_LISTS);
    for (size_t i = 0; i < (size_t)call->arguments[0] && gl_machine_spend(machine, 1); i++) {
        if (machine->geometry.list_base != base) {
            gl_machine_skip(machine, "a list changes the list base in the middle of glCallLists");
        }
        call_list(machine, base + read_offset(call, i));
    }
    return GL_NO_ERROR;
}

GLenum gl_execute_list(struct gl_machine *machine, const struct call *call)
{
    const int operation = call->info->operation;
    if (operation == GL_OPERATION_CALL_LIST) {
        return call_list(machine, call->arguments[0]);
    }
    if (operation == GL_OPERATION_CALL_LISTS) {
        return call_lists(machine, call);
    }
    if (machine->gl.in_primitive) {
        return GL_INVALID_OPERATION;
    }
    if (operation == GL_OPERATION_NEW_LIST) {
        return new_list(machine, call->arguments[0], (GLenum)call->arguments[1]);
    }
    if (operation == GL_OPERATION_END_LIST) {
        return end_list(machine);
    }
    delete_lists(machine, call->arguments[0], call->arguments[1]);
    return call->arguments[1] < 0 ? GL_INVALID_VALUE : GL_NO_ERROR;
}
