/* Runs statements and fragments. */
#include "conformance/language/expand/interpreter.h"

#include <stdarg.h>
#include <stdlib.h>

enum { FAILURE_STEPS = 50 };

enum flow { FLOW_NEXT, FLOW_BREAK, FLOW_CONTINUE, FLOW_RETURN };

static enum flow execute(struct machine *machine, const struct node *node);

void machine_fail(struct machine *machine, const struct node *node, const char *format, ...)
{
    char message[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    machine->latest.line = node->location.line;
    snprintf(machine->latest.text, sizeof machine->latest.text, "%.*s",
             (int)sizeof machine->latest.text - 1, message);
    if (machine->test && !machine->is_program) {
        error_at(machine->error, node->location, "%s (in case %s)", message, machine->test->name);
    } else {
        error_at(machine->error, node->location, "%s", message);
    }
    longjmp(*machine->failure, 1);
}

void machine_fail_unknown(struct machine *machine, const struct node *node, double number)
{
    const int line = unknown_line(number);
    const struct cause *kept = &machine->causes[line % MACHINE_MAX_CAUSES];
    machine->latest =
        kept->line == line ? *kept : (struct cause){line, "its result cannot be known"};
    const struct node *named = node;
    while (named->kind == NODE_INDEX || named->kind == NODE_MEMBER || named->kind == NODE_ADDRESS) {
        named = named->child;
    }
    error_at(machine->error, node->location, "%s depends on line %d: %s",
             named->kind == NODE_VARIABLE ? named->variable->name->text : "this", line,
             machine->latest.text);
    longjmp(*machine->failure, 1);
}

void machine_charge(struct machine *machine, const struct node *node, size_t steps)
{
    machine->steps += steps;
    if (machine->steps > LIMIT_STEPS) {
        machine_fail(machine, node, "this goes past the limit of %d steps; does a loop never end?",
                     LIMIT_STEPS);
    }
}

void machine_fail_depth(struct machine *machine, const struct node *node)
{
    machine_charge(machine, node, 0);
    machine_fail(machine, node, "this is nested past the limit of %d levels", LIMIT_RUN_DEPTH);
}

static enum flow execute_from(struct machine *machine, const struct node *statement)
{
    enum flow flow = FLOW_NEXT;
    for (; statement && flow == FLOW_NEXT; statement = statement->next) {
        flow = execute(machine, statement);
    }
    return flow;
}

static enum flow execute_loop(struct machine *machine, const struct node *node)
{
    const struct node *body = node->child->next;
    const size_t top = machine->top;
    for (bool untested = node->kind == NODE_DO; untested || evaluate_truth(machine, node->child);) {
        const enum flow flow = execute(machine, body);
        if (flow == FLOW_BREAK || flow == FLOW_RETURN) {
            return flow == FLOW_BREAK ? FLOW_NEXT : flow;
        }
        execute_from(machine, body->next);
        emit_release(machine, top);
        untested = false;
    }
    return FLOW_NEXT;
}

static enum flow execute_switch(struct machine *machine, const struct node *node)
{
    const double subject = evaluate_number(machine, node->child);
    const struct node *start = NULL;
    for (const struct node *label = node->child->next; label; label = label->next) {
        machine_charge(machine, label, 1);
        if (label->kind == NODE_LABEL && !label->child) {
            start = label;
        } else if (label->kind == NODE_LABEL && evaluate_number(machine, label->child) == subject) {
            start = label;
            break;
        }
    }
    const enum flow flow = execute_from(machine, start);
    return flow == FLOW_BREAK ? FLOW_NEXT : flow;
}

struct outcome {
    enum flow flow;
    struct value value;
};

/* If the node's first child fails, its value and all that it might have written are unknown. */
static struct outcome attempt(struct machine *machine, const struct node *node, bool for_value)
{
    jmp_buf *const outer = machine->failure;
    const int depth = machine->depth;
    jmp_buf failure;
    machine->failure = &failure;
    if (setjmp(failure) == 0) {
        const struct outcome outcome =
            for_value ? (struct outcome){.value = evaluate(machine, node->child)}
                      : (struct outcome){.flow = execute(machine, node->child)};
        machine->failure = outer;
        return outcome;
    }
    machine->failure = outer;
    machine->depth = depth;
    machine_charge(machine, node, FAILURE_STEPS);
    const struct node *forget = node->child->next;
    const double unknown = storage_forget(machine, forget, &machine->latest);
    return (struct outcome){.value = forget->next ? evaluate(machine, forget->next)
                                                  : real_value(unknown)};
}

struct value evaluate_attempt(struct machine *machine, const struct node *node)
{
    return attempt(machine, node, true).value;
}

static enum flow execute_kind(struct machine *machine, const struct node *node)
{
    switch ((enum node_kind)node->kind) {
    case NODE_CALL:
        emit_call(machine, node);
        return FLOW_NEXT;
    case NODE_DECLARE:
        storage_declare(machine, node);
        return FLOW_NEXT;
    case NODE_ASSIGN:
    case NODE_POSTFIX:
        storage_update(machine, node);
        return FLOW_NEXT;
    case NODE_BLOCK:
        return execute_from(machine, node->child);
    case NODE_IF: {
        const struct node *then = node->child->next;
        const struct node *branch = evaluate_truth(machine, node->child) ? then : then->next;
        return branch ? execute(machine, branch) : FLOW_NEXT;
    }
    case NODE_LOOP:
    case NODE_DO:
        return execute_loop(machine, node);
    case NODE_SWITCH:
        return execute_switch(machine, node);
    case NODE_CHOOSE:
        return execute(machine, node->axis->options[node->axis->choice]);
    case NODE_BREAK:
        return FLOW_BREAK;
    case NODE_CONTINUE:
        return FLOW_CONTINUE;
    case NODE_RETURN:
        machine->result = node->child ? evaluate(machine, node->child) : integer_value(0);
        return FLOW_RETURN;
    case NODE_ATTEMPT:
        return attempt(machine, node, false).flow;
    case NODE_FORGET:
        storage_forget(machine, node, NULL);
        return FLOW_NEXT;
    case NODE_INVOKE:
        evaluate_invoke(machine, node);
        return FLOW_NEXT;
    case NODE_NOTHING:
    case NODE_LABEL:
        return FLOW_NEXT;
    default:
        evaluate(machine, node);
        return FLOW_NEXT;
    }
}

static enum flow execute(struct machine *machine, const struct node *node)
{
    machine_enter(machine, node);
    const enum flow flow = execute_kind(machine, node);
    machine->depth--;
    return flow;
}

/* Every argument is worked out before any is bound, as one may call the same fragment. */
static void bind_arguments(struct machine *machine, const struct node *argument,
                           struct variable *const *parameter)
{
    if (argument) {
        machine_enter(machine, argument);
        const struct value value = evaluate(machine, argument);
        bind_arguments(machine, argument->next, parameter + 1);
        storage_bind(machine, argument, *parameter, value);
        machine->depth--;
    }
}

struct value evaluate_invoke(struct machine *machine, const struct node *node)
{
    const struct function *function = node->function;
    bind_arguments(machine, node->child, function->parameters);
    if (execute(machine, function->routine.body) != FLOW_RETURN) {
        return integer_value(0);
    }
    if (!function->result) {
        return real_value(unknown_from(function->routine.body->location.line, false));
    }
    if (function->result->kind == TYPE_NUMBER && !machine->result.cells &&
        !unknown_line(machine->result.number)) {
        return typed_value(function->result, machine->result.number);
    }
    return machine->result;
}

static void meet_needs(struct machine *machine, const struct routine *routine)
{
    machine_enter(machine, routine->body);
    for (const struct need *need = routine->needs; need; need = need->next) {
        if (need->routine->last_run != machine->run) {
            need->routine->last_run = machine->run;
            meet_needs(machine, need->routine);
        }
    }
    if (routine->is_initialiser) {
        execute(machine, routine->body);
    }
    machine->depth--;
}

static bool reset(struct machine *machine, struct test_case *test, struct error *error)
{
    if (!machine->cells) {
        machine->cells = malloc(LIMIT_CELLS * sizeof *machine->cells);
    }
    machine->top = machine->loan_count = machine->steps = machine->data_bytes = 0;
    machine->depth = 0;
    machine->last_name = machine->last_list = machine->contexts = 0;
    machine->is_program = machine->exited = false;
    machine->run++;
    machine->test = test;
    machine->error = error;
    return machine->cells || error_no_memory(error);
}

bool machine_run(struct machine *machine, const struct routine *routine, struct test_case *test,
                 struct error *error)
{
    if (!reset(machine, test, error)) {
        return false;
    }
    machine->random.state = hash_text(test->name);
    machine->is_program = routine->origin >= ORIGIN_FUNCTIONS;
    jmp_buf failure;
    machine->failure = machine->end = &failure;
    if (setjmp(failure) == 0) {
        meet_needs(machine, routine);
        execute(machine, routine->body);
    } else if (!machine->exited) {
        return false;
    }
    return !test->calls.failed || error_no_memory(error);
}

static bool try_to_fold(struct machine *machine, const struct node *node, struct value *value,
                        struct error *error)
{
    if (!reset(machine, NULL, error)) {
        return false;
    }
    jmp_buf failure;
    machine->failure = machine->end = &failure;
    if (setjmp(failure)) {
        return false;
    }
    if (node->kind == NODE_DECLARE) {
        storage_declare(machine, node);
        *value = node->variable->value;
    } else {
        *value = evaluate(machine, node);
    }
    return true;
}

static bool fold(struct constant_folder *folder, const struct node *node, struct value *value,
                 struct error *error)
{
    struct machine *machine = (struct machine *)folder;
    const bool folded = try_to_fold(machine, node, value, error);
    folder->steps = machine->steps;
    return folded;
}

void machine_init(struct machine *machine)
{
    *machine = (struct machine){.folder.fold = fold};
}

void machine_free(struct machine *machine)
{
    free(machine->cells);
}
