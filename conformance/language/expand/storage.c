/* Variables, arrays and structures: making them, finding their parts and writing to them. */
#include <math.h>
#include <string.h>

#include "conformance/language/expand/interpreter.h"

/* Somewhere that can be read or written: one cell, or a whole array or structure. */
struct place {
    struct value value;
    bool is_cell;
};

/* Grows the stack up to `end`, with zeros. */
static void reach(struct machine *machine, const struct node *node, size_t end)
{
    if (end > LIMIT_CELLS) {
        machine_fail(machine, node, "arrays hold more than the limit of %d numbers", LIMIT_CELLS);
    }
    if (end > machine->top) {
        machine_charge(machine, node, (end - machine->top) / 4);
        memset(machine->cells + machine->top, 0, (end - machine->top) * sizeof(double));
        machine->top = end;
    }
}

/* Writes the value's cells at `start`, and drops what the stack gained after `top`. */
static size_t put(struct machine *machine, const struct node *node, struct value value,
                  size_t start, size_t top)
{
    const size_t length = value.cells ? value.length : 1;
    reach(machine, node, start + length);
    machine_charge(machine, node, length);
    if (value.cells) {
        memmove(machine->cells + start, value.cells, length * sizeof(double));
    } else {
        machine->cells[start] = value.number;
    }
    machine->top = top > start + length ? top : start + length;
    return start + length;
}

static void round_cells(struct value array)
{
    const struct type *element = array.element;
    for (uint32_t i = 0; element != &type_bare && i < array.length; i++) {
        const enum value_type type = element->mixed ? type_of_cell(element, i) : element->number;
        if (!unknown_line(array.cells[i])) {
            array.cells[i] = value_round(type, array.cells[i]);
        }
    }
}

/* The cells from `start` to the top, padded to whole elements, as an object of the type. */
static struct value finish(struct machine *machine, const struct node *node,
                           const struct type *type, size_t start)
{
    const struct type *element = !type ? &type_bare : type->element ? type->element : type;
    /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): every type has a cell */
    const size_t excess = (machine->top - start) % element->cells;
    reach(machine, node, machine->top + (excess ? element->cells - excess : 0));
    const uint32_t length = (uint32_t)(machine->top - start);
    const struct value value = {
        .cells = machine->cells + start, .element = element, .length = length, .reach = length};
    round_cells(value);
    return value;
}

static const struct member *find_member(const struct type *type, const struct word *name)
{
    const struct member *member = type ? type->members : NULL;
    while (member && member->name != name) {
        member = member->next;
    }
    return member;
}

static _Noreturn void fail_member(struct machine *machine, const struct node *node)
{
    machine_fail(machine, node, "there is no member '%s' here", node->member->text);
}

/* Writes the list from `start` on, padding each inner list as C does. Returns where it ends. */
static size_t fill(struct machine *machine, const struct node *list, const struct type *type,
                   size_t start)
{
    const size_t size = type ? type->cells : 0;
    reach(machine, list, start + size);
    size_t at = start;
    for (const struct node *child = list->child; child; child = child->next) {
        const struct node *item = child;
        if (child->kind == NODE_DESIGNATED) {
            const struct member *member = find_member(type, child->member);
            if (!member) {
                fail_member(machine, child);
            }
            at = start + member->offset;
            item = child->child;
        }
        if (item->kind == NODE_LIST && !item->type) {
            uint32_t inside = 0;
            const struct type *part =
                type ? type_part(type, (uint32_t)(at - start), &inside) : NULL;
            at =
                fill(machine, item, part && part->kind != TYPE_NUMBER && !inside ? part : NULL, at);
        } else {
            const size_t top = machine->top;
            at = put(machine, item, value_of_scalar(machine, evaluate_scalar(machine, item)), at,
                     top);
        }
        if (size && at > start + size) {
            machine_fail(machine, item, "there is room for only %zu numbers in these braces", size);
        }
    }
    return size ? start + size : at;
}

struct value storage_list(struct machine *machine, const struct node *node)
{
    const size_t start = machine->top;
    fill(machine, node, node->type, start);
    return finish(machine, node, node->type, start);
}

static void check_range(struct machine *machine, const struct node *node, const struct type *type,
                        double number)
{
    if (type == &type_long && machine->is_program && fabs(number) > INT32_MAX) {
        machine_fail(machine, node, "this number does not fit in 32 bits");
    }
}

static void set_variable(struct machine *machine, const struct node *node,
                         struct variable *variable, struct value value)
{
    if (variable->type->kind != TYPE_NUMBER || unknown_line(value.number)) {
        variable->value = value;
        variable->value.integer |=
            variable->type->kind == TYPE_NUMBER && value_type_is_integer(variable->type->number);
    } else if (value.cells) {
        machine_fail(machine, node, "%s holds one number; for an array, declare %s[]",
                     variable->name->text, variable->name->text);
    } else {
        check_range(machine, node, variable->type, value.number);
        variable->value = typed_value(variable->type, value.number);
    }
}

/* Gives an array or structure cells of its own at `start`: `size` of them, or else enough. */
static void create(struct machine *machine, const struct node *node, struct variable *variable,
                   struct value value, size_t start, size_t size)
{
    if (unknown_line(value.number)) {
        variable->value = value;
        return;
    }
    if (size && value.length > size) {
        machine_fail(machine, node, "%s has room for %zu numbers, but is given %u",
                     variable->name->text, size, value.length);
    }
    put(machine, node, value, start, start);
    reach(machine, node, start + size);
    variable->value = finish(machine, node, variable->type, start);
    variable->value.read_only = variable->is_const;
}

void storage_declare(struct machine *machine, const struct node *node)
{
    struct variable *variable = node->variable;
    const struct type *type = variable->type;
    const struct node *initial = node->child;
    if (!type_is_compound(type)) {
        set_variable(machine, node, variable,
                     value_of_scalar(machine, evaluate_scalar(machine, initial)));
        return;
    }
    const size_t start = machine->top;
    size_t size = type->cells;
    if (initial->next) {
        const double length = evaluate_number(machine, initial->next);
        if (!(length >= 1 && length <= LIMIT_CELLS)) {
            machine_fail(machine, initial->next,
                         "an array's length is from 1 to the limit of %d, not %g", LIMIT_CELLS,
                         length);
        }
        size = (size_t)length * type->element->cells;
    }
    const struct value value = evaluate(machine, initial);
    if (!value.cells && initial->kind != NODE_NOTHING && !unknown_line(value.number)) {
        machine_fail(machine, initial, "%s needs its values in braces", variable->name->text);
    }
    create(machine, node, variable, value, start, size);
}

void storage_bind(struct machine *machine, const struct node *node, struct variable *parameter,
                  struct value value)
{
    if (parameter->type->kind == TYPE_STRUCTURE) {
        create(machine, node, parameter, value, machine->top, parameter->type->cells);
    } else {
        set_variable(machine, node, parameter, value);
    }
}

static _Noreturn void fail_index(struct machine *machine, const struct node *node, double index,
                                 uint32_t count)
{
    machine_fail(machine, node, "%g is not an index of this array of %u", index, count);
}

struct value storage_offset(struct machine *machine, const struct node *node, struct value array,
                            double elements)
{
    const double cells = elements * array.element->cells;
    if (!(cells >= 0 && cells <= array.reach) || elements != trunc(elements)) {
        fail_index(machine, node, elements, array.reach / array.element->cells);
    }
    array.cells += (uint32_t)cells;
    array.before += (uint32_t)cells;
    array.reach -= (uint32_t)cells;
    array.length = array.reach;
    return array;
}

/* The object of that type which starts at the value's first cell. */
static struct place place_of(struct value value, const struct type *type)
{
    value.length = type->cells;
    value.element = type->kind == TYPE_ARRAY ? type->element : type;
    return (struct place){value, type->kind == TYPE_NUMBER};
}

static struct place locate_element(struct machine *machine, const struct node *node,
                                   struct value array, double index)
{
    const struct value rest = storage_offset(machine, node, array, index);
    if (rest.reach < array.element->cells) {
        fail_index(machine, node, index, array.reach / array.element->cells);
    }
    return place_of(rest, array.element);
}

static struct place locate_member(struct machine *machine, const struct node *node,
                                  struct value whole)
{
    const char *name = node->member->text;
    const char *letters = "xyzwrgba"; /* name the parts of any vector or colour */
    if (whole.element->kind == TYPE_NUMBER && !name[1] && strchr(letters, name[0])) {
        whole.reach = whole.length;
        return locate_element(machine, node, whole, (int)(strchr(letters, name[0]) - letters) % 4);
    }
    const struct member *member = find_member(whole.element, node->member);
    if (!member || whole.reach < whole.element->cells) {
        fail_member(machine, node);
    }
    whole.cells += member->offset;
    whole.before += member->offset;
    /* Past a member of another type, the cells are not what C's memory would hold. */
    whole.reach = whole.element->mixed ? member->type->cells : whole.reach - member->offset;
    return place_of(whole, member->type);
}

static struct place locate(struct machine *machine, const struct node *node)
{
    if (node->kind == NODE_VARIABLE && node->variable->type->kind == TYPE_NUMBER) {
        const struct value cell = {.cells = &node->variable->value.number,
                                   .reach = 1,
                                   .read_only = node->variable->is_const};
        return place_of(cell, node->variable->type);
    }
    const bool is_part = node->kind == NODE_INDEX || node->kind == NODE_MEMBER;
    const struct value whole = evaluate(machine, is_part ? node->child : node);
    if (!whole.cells) {
        machine_fail(machine, node, "this is a number, but an array or structure is needed here");
    }
    if (node->kind == NODE_INDEX) {
        return locate_element(machine, node, whole, evaluate_number(machine, node->child->next));
    }
    return is_part ? locate_member(machine, node, whole) : (struct place){whole, false};
}

static struct value load(struct place place)
{
    if (!place.is_cell) {
        return place.value;
    }
    return (struct value){.number = place.value.cells[0],
                          .integer = value_type_is_integer(place.value.element->number)};
}

struct value storage_read(struct machine *machine, const struct node *node)
{
    const struct value value = load(locate(machine, node));
    check_known(machine, node, value.number);
    return value;
}

struct value storage_address(struct machine *machine, const struct node *node)
{
    return locate(machine, node).value;
}

void storage_touch(struct machine *machine, const struct node *node, const double *cells,
                   size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (unknown_for_good(cells[i])) {
            machine_fail_unknown(machine, node, cells[i]);
        }
    }
    emit_note_change(machine, node, cells, count);
}

static void store(struct machine *machine, const struct node *node, struct place place,
                  struct value value)
{
    const struct value target = place.value;
    if (target.read_only) {
        machine_fail(machine, node, "this is constant, and cannot be changed");
    }
    if (place.is_cell ? value.cells != NULL : !value.cells || value.length > target.length) {
        machine_fail(machine, node, "the two sides of this assignment differ in size");
    }
    storage_touch(machine, node, target.cells, target.length);
    if (place.is_cell) {
        target.cells[0] = type_convert(target.element, value.number);
        return;
    }
    machine_charge(machine, node, target.length);
    memmove(target.cells, value.cells, value.length * sizeof(double));
    memset(target.cells + value.length, 0, (target.length - value.length) * sizeof(double));
    round_cells(target);
}

struct value storage_assign(struct machine *machine, const struct node *node)
{
    const struct node *target = node->child;
    struct variable *variable = target->kind == NODE_VARIABLE ? target->variable : NULL;
    if (variable && type_is_compound(variable->type)) {
        variable = NULL;
    }
    struct value value = evaluate(machine, target->next);
    const struct place place =
        variable ? (struct place){variable->value, false} : locate(machine, target);
    const struct value before = load(place);
    if (node->operation != OPERATION_NONE) {
        check_known(machine, target, before.number);
        value = operate(machine, node, before, value);
    }
    if (variable) {
        storage_touch(machine, target, &variable->value.number, 1);
        set_variable(machine, node, variable, value);
    } else {
        store(machine, node, place, value);
    }
    return node->kind == NODE_POSTFIX ? before : variable ? variable->value : load(place);
}

double *storage_plain_element(struct machine *machine, const struct node *node)
{
    const struct value *array = &node->child->variable->value;
    double *const cells = array->cells;
    const uint32_t count = array->reach;
    const double index = evaluate_number(machine, node->child->next);
    if (!(index >= 0 && index < count) || (uint32_t)index != index) {
        fail_index(machine, node, index, count);
    }
    return cells + (uint32_t)index;
}

/* Takes a short way for the commonest: a number into a typed variable or an element of one. */
void storage_update(struct machine *machine, const struct node *node)
{
    const struct node *target = node->child;
    const bool is_element =
        storage_is_plain_element(target) && !target->child->variable->value.read_only;
    if (!is_element &&
        (target->kind != NODE_VARIABLE || target->variable->type->kind != TYPE_NUMBER)) {
        storage_assign(machine, node);
        return;
    }
    const struct type *type =
        is_element ? target->child->variable->value.element : target->variable->type;
    double *cell =
        is_element ? storage_plain_element(machine, target) : &target->variable->value.number;
    struct scalar scalar = evaluate_scalar(machine, target->next);
    if (scalar.kind == SCALAR_REFERENCE) {
        machine_fail(machine, node, "the two sides of this assignment differ in size");
    }
    if (node->operation != OPERATION_NONE) {
        check_known(machine, target, *cell);
        const struct scalar before = {*cell, value_type_is_integer(type->number) ? SCALAR_INTEGER
                                                                                 : SCALAR_REAL};
        scalar = operate_on_numbers(machine, node, before, scalar);
    }
    if (machine->loan_count || unknown_for_good(*cell)) {
        storage_touch(machine, node, cell, 1);
    }
    check_range(machine, node, type, scalar.number);
    *cell = type_convert(type, scalar.number);
}

void storage_copy(struct machine *machine, const struct node *node)
{
    const struct value to = evaluate(machine, node->child);
    const struct value from = evaluate(machine, node->child->next);
    const double bytes = evaluate_number(machine, node->child->next->next);
    if (!to.cells || to.read_only || (!from.cells && from.number != 0)) {
        machine_fail(machine, node, "this can only copy an array, or fill one with zeros");
    }
    const double cells = bytes * to.element->cells / to.element->bytes;
    const bool alike = !from.cells || from.element->number == to.element->number;
    if (!(cells >= 0 && cells <= to.reach) || (from.cells && cells > from.reach) || !alike) {
        machine_fail(machine, node, "these arrays do not hold %g bytes of one type", bytes);
    }
    machine_charge(machine, node, (size_t)cells);
    storage_touch(machine, node, to.cells, (size_t)cells);
    if (from.cells) {
        memmove(to.cells, from.cells, (size_t)cells * sizeof(double));
    } else {
        memset(to.cells, 0, (size_t)cells * sizeof(double));
    }
}

static void forget_cells(struct machine *machine, const struct node *node, double *cells,
                         size_t count, double unknown)
{
    machine_charge(machine, node, 1 + count / 4);
    emit_note_change(machine, node, cells, count);
    for (size_t i = 0; i < count; i++) {
        cells[i] = unknown_for_good(cells[i]) ? cells[i] : unknown;
    }
}

double storage_forget(struct machine *machine, const struct node *node, const struct cause *cause)
{
    if (node->operation == FORGET_MAKES_CONTEXT && ++machine->contexts > 1) {
        machine->failure = machine->end;
        machine_fail(machine, node, "this makes a second context, and only one is followed");
    }
    const int line = cause ? cause->line : node->location.line;
    struct cause *kept = &machine->causes[line % MACHINE_MAX_CAUSES];
    kept->line = line;
    snprintf(kept->text, sizeof kept->text, "%s", cause ? cause->text : node->message);
    for (const struct node *child = node->child; child; child = child->next) {
        const double unknown = unknown_from(line, child->operation != LOSS_CONTENTS);
        struct value *value = &child->variable->value;
        if (child->operation == LOSS_VALUE) {
            *value = real_value(unknown);
        } else if (child->variable->type->kind == TYPE_NUMBER) {
            forget_cells(machine, node, &value->number, 1, unknown);
        } else if (value->cells && !value->read_only) {
            forget_cells(machine, node, value->cells - value->before,
                         (size_t)value->before + value->reach, unknown);
        }
    }
    return unknown_from(line, false);
}
