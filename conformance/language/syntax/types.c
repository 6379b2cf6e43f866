/* The types of variables, and their names. */
#include "conformance/language/syntax/types.h"

#include <string.h>

#define NUMBER(type, size)                                                                         \
    [type] = {.kind = TYPE_NUMBER, .number = (type), .cells = 1, .bytes = (size)}
static const struct type numbers[] = {
    NUMBER(VALUE_ENUM, 4),  NUMBER(VALUE_BITS, 4),   NUMBER(VALUE_BYTE, 1),
    NUMBER(VALUE_UBYTE, 1), NUMBER(VALUE_SHORT, 2),  NUMBER(VALUE_USHORT, 2),
    NUMBER(VALUE_INT, 4),   NUMBER(VALUE_UINT, 4),   NUMBER(VALUE_FIXED, 4),
    NUMBER(VALUE_FLOAT, 4), NUMBER(VALUE_DOUBLE, 8),
};

const struct type type_any = {.kind = TYPE_ANY, .number = VALUE_DOUBLE, .cells = 1, .bytes = 1};
const struct type type_bare = {.kind = TYPE_NUMBER, .number = VALUE_DOUBLE, .cells = 1, .bytes = 4};

const struct type type_long = {.kind = TYPE_NUMBER, .number = VALUE_INT, .cells = 1, .bytes = 4};
const struct type type_bool = {.kind = TYPE_NUMBER, .number = VALUE_UBYTE, .cells = 1, .bytes = 1};

static const struct {
    const struct type *type;
    const char *names;
} spellings[] = {
    {&type_any, "void auto GLvoid VOID"},
    {&numbers[VALUE_BYTE], "char int8_t GLbyte GLchar"},
    {&type_bool, "bool _Bool"},
    {&numbers[VALUE_UBYTE], "uint8_t GLubyte GLboolean BYTE"},
    {&numbers[VALUE_SHORT], "short int16_t GLshort"},
    {&numbers[VALUE_USHORT], "uint16_t GLushort WORD"},
    {&type_long, "long"},
    {&numbers[VALUE_INT], "int int32_t GLint GLsizei GLintptr GLsizeiptr BOOL INT HRESULT"},
    {&numbers[VALUE_UINT], "uint32_t size_t GLuint GLenum GLbitfield UINT DWORD D3DCOLOR"},
    {&numbers[VALUE_FIXED], "GLfixed GLclampx"},
    {&numbers[VALUE_FLOAT], "float GLfloat GLclampf FLOAT"},
    {&numbers[VALUE_DOUBLE], "double GLdouble GLclampd"},
};

const struct type *type_of_number(enum value_type number)
{
    return &numbers[number];
}

struct type type_array(const struct type *element, uint32_t length)
{
    return (struct type){.kind = TYPE_ARRAY,
                         .number = element->number,
                         .mixed = element->mixed,
                         .cells = length * element->cells,
                         .bytes = length * element->bytes,
                         .depth = element->depth + 1,
                         .element = element};
}

void type_add_member(struct type *structure, struct member *member)
{
    if (!structure->members) {
        structure->number = member->type->number;
    }
    structure->mixed |= member->type->mixed || member->type->number != structure->number;
    if (structure->depth <= member->type->depth) {
        structure->depth = member->type->depth + 1;
    }
    member->offset = structure->cells;
    member->next = structure->members;
    structure->members = member;
    structure->cells += member->type->cells;
    structure->bytes += member->type->bytes;
}

const struct type *type_part(const struct type *type, uint32_t cell, uint32_t *cell_in_part)
{
    if (type->kind == TYPE_ARRAY) {
        *cell_in_part = cell % type->element->cells;
        return type->element;
    }
    for (const struct member *member = type->members; member; member = member->next) {
        if (member->offset <= cell) { /* the last member comes first */
            *cell_in_part = cell - member->offset;
            return member->type;
        }
    }
    *cell_in_part = 0;
    return type;
}

enum value_type type_of_cell(const struct type *element, uint32_t cell)
{
    for (cell %= element->cells; element->mixed;) {
        element = type_part(element, cell, &cell);
    }
    return element->number;
}

static bool bind(struct words *words, const char *name, size_t length, const struct type *type)
{
    struct word *word = words_add(words, name, length);
    if (word) {
        word->local.type = type;
    }
    return word != NULL;
}

/* A parameter with fields is named after its structure. */
static bool bind_structure(struct words *words, struct arena *arena,
                           const struct parameter *parameter)
{
    struct type *structure = arena_alloc(arena, sizeof *structure);
    if (!structure) {
        return false;
    }
    structure->kind = TYPE_STRUCTURE;
    for (const struct field *field = parameter->fields; field->name; field++) {
        const struct type array = type_array(&numbers[field->type], (uint32_t)field->count);
        struct member *member = arena_alloc(arena, sizeof *member);
        if (!member) {
            return false;
        }
        member->name = words_add(words, field->name, strlen(field->name));
        member->type = field->count > 1 ? arena_copy(arena, &array, sizeof array) : array.element;
        if (!member->name || !member->type) {
            return false;
        }
        type_add_member(structure, member);
    }
    return bind(words, parameter->name, strlen(parameter->name), structure);
}

bool types_bind(struct words *words, struct arena *arena)
{
    bool ok = true;
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        for (const char *name = spellings[i].names; *name; name += *name == ' ') {
            const size_t length = strcspn(name, " ");
            ok &= bind(words, name, length, spellings[i].type);
            name += length;
        }
    }
    for (const struct api *const *api = words->apis; *api; api++) {
        for (size_t i = 0; i < (*api)->call_count; i++) {
            const struct call_info *info = &(*api)->calls[i];
            for (int j = 0; j < info->parameter_count; j++) {
                const struct parameter *parameter = &info->parameters[j];
                ok &= !parameter->fields || bind_structure(words, arena, parameter);
            }
        }
    }
    return ok;
}
