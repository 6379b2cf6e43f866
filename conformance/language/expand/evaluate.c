/* Expressions. Integers are held in doubles, which is exact for all that a call can take. */
#include <math.h>

#include "conformance/language/expand/interpreter.h"

static struct scalar real_scalar(double number)
{
    return (struct scalar){number, SCALAR_REAL};
}

static struct scalar integer_scalar(double number)
{
    return (struct scalar){number + 0.0, SCALAR_INTEGER};
}

static struct scalar scalar_of(struct machine *machine, const struct value *value)
{
    if (value->element) {
        machine->reference = *value;
        return (struct scalar){value->number, SCALAR_REFERENCE};
    }
    return (struct scalar){value->number, value->integer ? SCALAR_INTEGER : SCALAR_REAL};
}

struct value value_of_scalar(const struct machine *machine, struct scalar scalar)
{
    if (scalar.kind == SCALAR_REFERENCE) {
        return machine->reference;
    }
    return (struct value){.number = scalar.number, .integer = scalar.kind == SCALAR_INTEGER};
}

double evaluate_number(struct machine *machine, const struct node *node)
{
    const struct scalar scalar = evaluate_scalar(machine, node);
    if (scalar.kind == SCALAR_REFERENCE && machine->reference.cells) {
        machine_fail(machine, node, "this is an array, but a number is needed here");
    }
    return scalar.number;
}

static int64_t whole_number(struct machine *machine, const struct node *node, double number)
{
    if (!(fabs(number) <= 0x1p53) || number != trunc(number)) {
        machine_fail(machine, node, "this operator needs whole numbers, not %g", number);
    }
    return (int64_t)number;
}

static double operate_on_integers(struct machine *machine, const struct node *node, double left,
                                  double right)
{
    const int64_t a = whole_number(machine, node, left);
    const int64_t b = whole_number(machine, node, right);
    switch (node->operation) {
    case OPERATION_BIT_AND:
        return (double)(a & b);
    case OPERATION_BIT_OR:
        return (double)(a | b);
    case OPERATION_BIT_XOR:
        return (double)(a ^ b);
    case OPERATION_SHIFT_LEFT:
    case OPERATION_SHIFT_RIGHT:
        if (b < 0 || b > 63) {
            machine_fail(machine, node, "cannot shift by %g bits", right);
        }
        return floor(ldexp(left, (int)(node->operation == OPERATION_SHIFT_LEFT ? b : -b)));
    default: {
        if (b == 0) {
            machine_fail(machine, node, "an integer is divided by zero");
        }
        const int64_t result = node->operation == OPERATION_DIVIDE ? a / b : a % b;
        return (double)result;
    }
    }
}

static struct value operate_on_pointer(struct machine *machine, const struct node *node,
                                       struct value left, struct value right)
{
    const bool adds = node->operation == OPERATION_ADD;
    if (left.element && !right.cells && (adds || node->operation == OPERATION_SUBTRACT)) {
        const double elements = adds ? right.number : -right.number;
        if (left.cells) {
            return storage_offset(machine, node, left, elements);
        }
        left.number += elements * left.element->bytes; /* an offset into a buffer */
        return left;
    }
    if (node->operation == OPERATION_EQUAL || node->operation == OPERATION_NOT_EQUAL) {
        const bool equal = left.cells == right.cells && left.number == right.number;
        return integer_value(equal == (node->operation == OPERATION_EQUAL));
    }
    machine_fail(machine, node, "this operator needs numbers, not an array");
}

struct scalar operate_on_numbers(struct machine *machine, const struct node *node,
                                 struct scalar left, struct scalar right)
{
    const double a = left.number;
    const double b = right.number;
    const bool integers = left.kind == SCALAR_INTEGER && right.kind == SCALAR_INTEGER;
    const bool is_bitwise =
        node->operation >= OPERATION_BIT_AND && node->operation <= OPERATION_BIT_XOR;
    if (node->is_unsigned && integers && !is_bitwise &&
        (a < 0 || b < 0 || (node->operation == OPERATION_SUBTRACT && a < b))) {
        machine_fail(machine, node, "unsigned arithmetic goes below zero here");
    }
    switch (node->operation) {
    case OPERATION_ADD:
        return integers ? integer_scalar(a + b) : real_scalar(a + b);
    case OPERATION_SUBTRACT:
        return integers ? integer_scalar(a - b) : real_scalar(a - b);
    case OPERATION_MULTIPLY:
        if (integers && machine->is_program && fabs(a * b) > UINT32_MAX) {
            machine_fail(machine, node, "this product does not fit in 32 bits");
        }
        return integers ? integer_scalar(a * b) : real_scalar(a * b);
    case OPERATION_DIVIDE:
        if (!integers) {
            return real_scalar(a / b);
        }
        break;
    case OPERATION_LESS:
        return integer_scalar(a < b);
    case OPERATION_LESS_EQUAL:
        return integer_scalar(a <= b);
    case OPERATION_GREATER:
        return integer_scalar(a > b);
    case OPERATION_GREATER_EQUAL:
        return integer_scalar(a >= b);
    case OPERATION_EQUAL:
        return integer_scalar(a == b);
    case OPERATION_NOT_EQUAL:
        return integer_scalar(a != b);
    default:
        break;
    }
    return integer_scalar(operate_on_integers(machine, node, a, b));
}

struct value operate(struct machine *machine, const struct node *node, struct value left,
                     struct value right)
{
    if (left.element || right.element) {
        return operate_on_pointer(machine, node, left, right);
    }
    return value_of_scalar(machine, operate_on_numbers(machine, node, scalar_of(machine, &left),
                                                       scalar_of(machine, &right)));
}

bool evaluate_truth(struct machine *machine, const struct node *node)
{
    const struct scalar scalar = evaluate_scalar(machine, node);
    return scalar.number != 0 || (scalar.kind == SCALAR_REFERENCE && machine->reference.cells);
}

static struct scalar evaluate_binary(struct machine *machine, const struct node *node)
{
    const struct node *first = node->child;
    const struct node *second = first->next;
    switch (node->operation) {
    case OPERATION_AND:
        return integer_scalar(evaluate_truth(machine, first) && evaluate_truth(machine, second));
    case OPERATION_OR:
        return integer_scalar(evaluate_truth(machine, first) || evaluate_truth(machine, second));
    case OPERATION_COMMA:
        evaluate_scalar(machine, first);
        return evaluate_scalar(machine, second);
    default:
        break;
    }
    const struct scalar left = evaluate_scalar(machine, first);
    if (left.kind == SCALAR_REFERENCE) {
        const struct value array = machine->reference;
        const struct value result = operate(machine, node, array, evaluate(machine, second));
        return scalar_of(machine, &result);
    }
    const struct scalar right = evaluate_scalar(machine, second);
    if (right.kind == SCALAR_REFERENCE) {
        const struct value result =
            operate(machine, node, value_of_scalar(machine, left), machine->reference);
        return scalar_of(machine, &result);
    }
    return operate_on_numbers(machine, node, left, right);
}

static struct value evaluate_negation(struct machine *machine, const struct node *node)
{
    const struct value value = evaluate(machine, node->child);
    if (value.cells) {
        machine_fail(machine, node, "'-' needs a number, not an array");
    }
    return value.integer ? integer_value(-value.number) : real_value(-value.number);
}

static struct value evaluate_choice(struct machine *machine, const struct node *node,
                                    const struct node *chosen)
{
    struct value value = evaluate(machine, chosen);
    value.integer &= !node->real;
    return value;
}

static struct value evaluate_cast(struct machine *machine, const struct node *node)
{
    if (node->type->kind == TYPE_NUMBER) {
        return typed_value(node->type, evaluate_number(machine, node->child));
    }
    struct value value = evaluate(machine, node->child);
    const struct type *element = node->type->kind == TYPE_POINTER ? node->type->element : NULL;
    if (!element || (value.cells && element->kind != TYPE_NUMBER)) {
        return value;
    }
    if (value.cells && value.element != &type_bare &&
        (value.element->mixed || value.element->number != element->number)) {
        machine_fail(machine, node, "an array cannot be read as another type");
    }
    value.element = element;
    return value;
}

static struct value evaluate_size(struct machine *machine, const struct node *node)
{
    const struct value value = storage_address(machine, node->child);
    const uint32_t elements = value.length / value.element->cells;
    return integer_value((double)elements * value.element->bytes);
}

/* The ends are exact, whatever the rounding between them. */
static double evaluate_range(struct machine *machine, const struct node *node)
{
    const double first = evaluate_number(machine, node->child);
    const double last = evaluate_number(machine, node->child->next);
    const struct axis *axis = node->axis;
    if (node->kind == NODE_LOG_RANGE && !(last / first > 0 && isfinite(last / first))) {
        machine_fail(machine, node, "the ends of a log_range need the same sign, and cannot be 0");
    }
    if (axis->choice == 0 || axis->choice == axis->size - 1) {
        return axis->choice == 0 ? first : last;
    }
    const double steps = axis->size - 1;
    return node->kind == NODE_RANGE ? first + (last - first) * axis->choice / steps
                                    : first * pow(last / first, axis->choice / steps);
}

static double evaluate_random(struct machine *machine, const struct node *node)
{
    const double low = evaluate_number(machine, node->child);
    return random_between(&machine->random, low, evaluate_number(machine, node->child->next));
}

static struct value evaluate_math(struct machine *machine, const struct node *node)
{
    const struct math_function *math = node->math;
    const struct value x = evaluate(machine, node->child);
    const struct value y = math->binary ? evaluate(machine, node->child->next) : x;
    if (x.cells || y.cells) {
        machine_fail(machine, node, "%s needs a number, not an array", math->name);
    }
    machine_charge(machine, node, 4);
    const double result = math->binary ? math->binary(x.number, y.number) : math->unary(x.number);
    return math->keeps_integers && x.integer && y.integer ? integer_value(result)
                                                          : real_value(result);
}

static struct value evaluate_names(struct machine *machine, const struct node *node)
{
    double *last =
        machine->is_program && !node->child->next ? &machine->last_list : &machine->last_name;
    const double first = *last + 1;
    const double count = evaluate_number(machine, node->child);
    *last += count;
    if (node->child->next) {
        const struct value names = evaluate(machine, node->child->next);
        if (!names.cells || names.read_only || !(count >= 0 && count <= names.reach)) {
            machine_fail(machine, node, "there is no room for %g names here", count);
        }
        machine_charge(machine, node, (size_t)count);
        storage_touch(machine, node, names.cells, (size_t)count);
        for (uint32_t i = 0; i < (uint32_t)count; i++) {
            names.cells[i] = first + i;
        }
    }
    return integer_value(first);
}

static struct value evaluate_kind(struct machine *machine, const struct node *node)
{
    switch ((enum node_kind)node->kind) {
    case NODE_BINARY:
        return value_of_scalar(machine, evaluate_binary(machine, node));
    case NODE_NEGATE:
        return evaluate_negation(machine, node);
    case NODE_CONDITIONAL: {
        const struct node *then = node->child->next;
        const bool condition = evaluate_truth(machine, node->child);
        return evaluate_choice(machine, node, condition ? then : then->next);
    }
    case NODE_ASSIGN:
    case NODE_POSTFIX:
        return storage_assign(machine, node);
    case NODE_CAST:
        return evaluate_cast(machine, node);
    case NODE_INDEX:
    case NODE_MEMBER:
        return storage_read(machine, node);
    case NODE_ADDRESS:
        return storage_address(machine, node->child);
    case NODE_SIZE:
        return evaluate_size(machine, node);
    case NODE_LIST:
        return storage_list(machine, node);
    case NODE_SWEEP:
        return evaluate_choice(machine, node, node->axis->options[node->axis->choice]);
    case NODE_RANGE:
    case NODE_LOG_RANGE:
        return real_value(evaluate_range(machine, node));
    case NODE_RANDOM:
        return real_value(evaluate_random(machine, node));
    case NODE_NAMES:
        return evaluate_names(machine, node);
    case NODE_MATH:
        return evaluate_math(machine, node);
    case NODE_INVOKE: {
        const struct value result = evaluate_invoke(machine, node);
        check_known(machine, node, result.number);
        return result;
    }
    case NODE_CALL:
        if (strstr(node->call->name, "IsEnabled")) {
            machine_fail(machine, node, "the answer to %s comes from the driver", node->call->name);
        }
        emit_call(machine, node);
        return integer_value(0); /* no error */
    case NODE_COPY:
        storage_copy(machine, node);
        return integer_value(0);
    case NODE_ATTEMPT:
        return evaluate_attempt(machine, node);
    case NODE_FORGET: {
        const double unknown = storage_forget(machine, node, NULL);
        if (node->operation != FORGET_SUCCEEDS) {
            machine_fail_unknown(machine, node, unknown);
        }
        return integer_value(0);
    }
    case NODE_FAILURE:
        machine_fail(machine, node, "%s", node->message);
    case NODE_EXIT:
        machine->exited = true;
        longjmp(*machine->end, 1);
    case NODE_EXPECT:
        emit_expectation(machine, node);
        return integer_value(0);
    default:
        return integer_value(0);
    }
}

struct value evaluate(struct machine *machine, const struct node *node)
{
    if (node->kind == NODE_CONSTANT) {
        return *node->constant;
    }
    if (node->kind == NODE_VARIABLE) {
        check_known(machine, node, node->variable->value.number);
        return node->variable->value;
    }
    machine_enter(machine, node);
    const struct value value = evaluate_kind(machine, node);
    machine->depth--;
    return value;
}

static struct scalar evaluate_nested(struct machine *machine, const struct node *node)
{
    if (node->kind == NODE_BINARY) {
        return evaluate_binary(machine, node);
    }
    if (storage_is_plain_element(node)) {
        const struct value *array = &node->child->variable->value;
        const bool integer = value_type_is_integer(array->element->number);
        const double number = *storage_plain_element(machine, node);
        check_known(machine, node, number);
        return (struct scalar){number, integer ? SCALAR_INTEGER : SCALAR_REAL};
    }
    if (node->kind == NODE_RANDOM) {
        return real_scalar(evaluate_random(machine, node));
    }
    const struct value value = evaluate_kind(machine, node);
    return scalar_of(machine, &value);
}

struct scalar evaluate_scalar(struct machine *machine, const struct node *node)
{
    if (node->kind == NODE_CONSTANT) {
        return scalar_of(machine, node->constant);
    }
    if (node->kind == NODE_VARIABLE) {
        check_known(machine, node, node->variable->value.number);
        return scalar_of(machine, &node->variable->value);
    }
    machine_enter(machine, node);
    const struct scalar scalar = evaluate_nested(machine, node);
    machine->depth--;
    return scalar;
}
