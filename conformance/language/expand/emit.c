/* What a running case puts out: calls and stated values. */
#include <math.h>
#include <string.h>

#include "conformance/language/expand/interpreter.h"

#define STATED_TOLERANCE 1e-4

enum { LONGEST_PLAIN_VECTOR = 4 };

/* Structures whose members differ in type go as the 32-bit words that C would store. */
static struct value as_words(struct machine *machine, const struct node *node, struct value array)
{
    if (array.element->bytes != 4 * array.element->cells ||
        machine->top + array.reach > LIMIT_CELLS) {
        machine_fail(machine, node, "a structure of mixed types needs members of 4 bytes each");
    }
    double *words = machine->cells + machine->top;
    for (uint32_t i = 0; i < array.reach; i++) {
        unsigned char bytes[sizeof(double)] = {0};
        value_store(type_of_cell(array.element, i), array.cells[i], bytes);
        words[i] = value_load(VALUE_UINT, bytes);
    }
    array.cells = words;
    array.element = type_of_number(VALUE_UINT);
    return array;
}

static size_t vector_length(struct machine *machine, const struct node *node,
                            const struct call *call, struct value array)
{
    if (!call->info->vector_length) {
        return array.length;
    }
    const size_t needed = call->info->vector_length(call);
    const bool too_many =
        array.element == &type_bare && array.length > needed && array.length > LONGEST_PLAIN_VECTOR;
    if (array.reach < needed || (too_many && needed > 0)) {
        machine_fail(machine, node, "%s reads %zu values here, but is given %u", call->info->name,
                     needed, array.reach);
    }
    return needed;
}

static void pack(struct machine *machine, const struct node *node, struct call *call,
                 const struct parameter *parameter, struct value array)
{
    size_t count = array.reach;
    if (parameter->kind == PARAMETER_VECTOR) {
        count = vector_length(machine, node, call, array);
    }
    for (size_t i = 0; i < count; i++) {
        check_known(machine, node, array.cells[i]);
    }
    if (parameter->kind == PARAMETER_VECTOR) {
        call->data_type = parameter->type;
    } else if (array.element == &type_bare) {
        call->data_type = call_bare_type(call);
    } else {
        array = array.element->mixed ? as_words(machine, node, array) : array;
        call->data_type = array.element->number;
    }
    machine_charge(machine, node, count);
    machine->data_bytes += count * value_size(call->data_type);
    if (machine->data_bytes > LIMIT_DATA_BYTES) {
        machine_fail(machine, node, "the calls are given more than the limit of %d MB of data",
                     LIMIT_DATA_BYTES >> 20);
    }
    call_list_pack(&machine->test->calls, call, array.cells, count);
}

/* Two vectors of one call lie one after the other in its data. */
static void pack_both(struct machine *machine, const struct node *node, struct call *call,
                      const struct parameter *parameter, const struct value arrays[2])
{
    const size_t length = vector_length(machine, node, call, arrays[0]);
    vector_length(machine, node, call, arrays[1]);
    if (machine->top + 2 * length > LIMIT_CELLS) {
        machine_fail(machine, node, "the arrays of %s are too long", call->info->name);
    }
    struct value both = {.cells = machine->cells + machine->top,
                         .element = type_of_number(parameter->type),
                         .reach = (uint32_t)(2 * length)};
    for (size_t i = 0; i < 2 * length; i++) {
        both.cells[i] = arrays[i / length].cells[i % length];
    }
    pack(machine, node, call, &(struct parameter){.kind = PARAMETER_DATA}, both);
}

static void lend(struct machine *machine, const struct call_info *call, struct value array)
{
    size_t i = 0;
    while (i < machine->loan_count && machine->loans[i].call != call) {
        i++;
    }
    if (i < MACHINE_MAX_LOANS) {
        machine->loans[i] = (struct loan){call, array.cells, array.cells ? array.reach : 0, 0};
        machine->loan_count += i == machine->loan_count;
    }
}

static bool holds_cell(const double *cells, size_t count, const double *cell)
{
    return (uintptr_t)cell - (uintptr_t)cells < count * sizeof *cells;
}

void emit_note_change(struct machine *machine, const struct node *node, const double *cells,
                      size_t count)
{
    for (struct loan *loan = machine->loans; loan < machine->loans + machine->loan_count; loan++) {
        if (holds_cell(loan->cells, loan->count, cells) ||
            (loan->count && holds_cell(cells, count, loan->cells))) {
            loan->changed_at = node->location.line;
        }
    }
}

void emit_release(struct machine *machine, size_t top)
{
    for (struct loan *loan = machine->loans; loan < machine->loans + machine->loan_count; loan++) {
        if (holds_cell(machine->cells + top, LIMIT_CELLS - top, loan->cells)) {
            loan->count = 0;
        }
    }
    machine->top = top;
}

static void check_loans(struct machine *machine, const struct node *node)
{
    const char *name = node->call->name;
    for (struct loan *loan = machine->loans; loan < machine->loans + machine->loan_count; loan++) {
        if (loan->changed_at && (strstr(name, "Draw") || strstr(name, "Element"))) {
            machine_fail(machine, node,
                         "the array of %s was changed at line %d; call %s again after that",
                         loan->call->name, loan->changed_at, loan->call->name);
        }
    }
}

void emit_call(struct machine *machine, const struct node *node)
{
    const size_t top = machine->top;
    struct call call = {.info = node->call, .location = node->location};
    const struct parameter *pointer = NULL;
    const struct node *array_node = NULL;
    struct value array = {0}, earlier_array = {0};
    const struct node *argument = node->child;
    for (int i = 0; i < call.info->parameter_count; i++) {
        const struct parameter *parameter = &call.info->parameters[i];
        if (parameter->kind == PARAMETER_OUTPUT) {
            continue;
        }
        if (parameter->kind == PARAMETER_SCALAR) {
            call.arguments[i] = value_round(parameter->type, evaluate_number(machine, argument));
        } else {
            pointer = parameter;
            array_node = argument;
            earlier_array = array;
            array = evaluate(machine, argument);
            if (!array.cells && parameter_is_vector(parameter)) {
                machine_fail(machine, argument, "%s needs an array here, such as {1, 0, 0, 1}",
                             call.info->name);
            }
            call.arguments[i] = array.cells ? 0 : value_round(VALUE_UINT, array.number);
        }
        argument = argument->next;
    }
    if (machine->test->calls.count >= LIMIT_CALLS) {
        machine_fail(machine, node, "the case makes more than the limit of %d calls", LIMIT_CALLS);
    }
    if (array.cells && earlier_array.cells) {
        pack_both(machine, array_node, &call, pointer, (struct value[]){earlier_array, array});
    } else if (array.cells) {
        pack(machine, array_node, &call, pointer, array);
    } else if (machine->test->api->expand) {
        if (!machine->test->api->expand(&call, &machine->test->calls, machine->error)) {
            longjmp(*machine->failure, 1);
        }
    } else {
        call_list_share(&machine->test->calls, &call);
    }
    if (pointer && pointer->kind == PARAMETER_DATA &&
        (strstr(call.info->name, "Pointer") || strstr(call.info->name, "Interleaved"))) {
        lend(machine, call.info, array);
    } else if (machine->loan_count) {
        check_loans(machine, node);
    }
    if (machine->is_program && strcmp(call.info->name, "glNewList") == 0) {
        machine->last_list = fmax(machine->last_list, call.arguments[0]);
    }
    emit_release(machine, top);
    if (argument) {
        storage_forget(machine, argument, NULL);
    }
}

void emit_expectation(struct machine *machine, const struct node *node)
{
    struct test_case *test = machine->test;
    const struct value color = evaluate(machine, node->child);
    if (color.length != 1 && color.length != 3 && color.length != 4) {
        machine_fail(machine, node, "expect takes 1, 3 or 4 numbers, not %u", color.length);
    }
    if (test->stated_count == CASE_MAX_STATED_VALUES) {
        machine_fail(machine, node, "a case can state at most %d values", CASE_MAX_STATED_VALUES);
    }
    struct stated_value *stated = &test->stated[test->stated_count++];
    *stated = (struct stated_value){.call_count = test->calls.count,
                                    .channel_count = color.length == 4 ? 4 : 3,
                                    .tolerance = STATED_TOLERANCE,
                                    .location = node->location};
    for (int i = 0; i < stated->channel_count; i++) {
        stated->color[i] = color.cells[color.length == 1 ? 0 : i];
    }
}
