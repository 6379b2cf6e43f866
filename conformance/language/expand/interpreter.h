/* Runs a parsed case, to make its calls. */
#ifndef LANGUAGE_EXPAND_INTERPRETER_H
#define LANGUAGE_EXPAND_INTERPRETER_H

#include <setjmp.h>

#include "conformance/language/syntax/limits.h"
#include "conformance/language/syntax/tree.h"
#include "conformance/language/syntax/unknown.h"
#include "conformance/util/random.h"

/* An array that a call such as glVertexPointer copied, though C would read it only when drawing. */
struct loan {
    const struct call_info *call;
    const double *cells;
    size_t count;
    int changed_at; /* a line, or 0 */
};

/* Why what a line of a pasted program changes is unknown. */
struct cause {
    int line;
    char text[160];
};

enum { MACHINE_MAX_LOANS = 8, MACHINE_MAX_CAUSES = 251 };

enum scalar_kind { SCALAR_REAL, SCALAR_INTEGER, SCALAR_REFERENCE };

/* A value that fits in registers, which arithmetic is much faster for. */
struct scalar {
    double number;
    enum scalar_kind kind; /* for a reference, the value is machine.reference */
};

/* It is reused from case to case. */
struct machine {
    struct constant_folder folder;
    double *cells; /* a stack of LIMIT_CELLS that never moves */
    size_t top;
    struct test_case *test;
    struct random random;
    uint64_t run;
    size_t steps, data_bytes;
    int depth;
    double last_name;
    bool is_program;
    double last_list; /* a program numbers its lists apart from other objects, as GL does */
    int contexts;
    struct cause latest;                     /* of the latest failure */
    struct cause causes[MACHINE_MAX_CAUSES]; /* by line, as far as there is room */
    struct loan loans[MACHINE_MAX_LOANS];
    size_t loan_count;
    struct value result; /* of the latest return */
    struct value reference;
    struct error *error;
    jmp_buf *failure; /* the innermost attempt, or `end` */
    jmp_buf *end;
    bool exited;
};

void machine_init(struct machine *machine);

/* Appends the calls and stated values to `test`, whose name seeds random(). */
bool machine_run(struct machine *machine, const struct routine *routine, struct test_case *test,
                 struct error *error);

void machine_free(struct machine *machine);

/* The rest is shared by the machine's own files. A failure jumps straight out of the run. */

_Noreturn void machine_fail(struct machine *machine, const struct node *node, const char *format,
                            ...) __attribute__((format(printf, 3, 4)));
void machine_charge(struct machine *machine, const struct node *node, size_t steps);
_Noreturn void machine_fail_depth(struct machine *machine, const struct node *node);

_Noreturn void machine_fail_unknown(struct machine *machine, const struct node *node,
                                    double number);

struct value evaluate_attempt(struct machine *machine, const struct node *node);
struct value evaluate(struct machine *machine, const struct node *node);
struct scalar evaluate_scalar(struct machine *machine, const struct node *node);
struct value value_of_scalar(const struct machine *machine, struct scalar scalar);
struct scalar operate_on_numbers(struct machine *machine, const struct node *node,
                                 struct scalar left, struct scalar right);
bool evaluate_truth(struct machine *machine, const struct node *node);
double evaluate_number(struct machine *machine, const struct node *node);
/* The result may be unknown. */
struct value evaluate_invoke(struct machine *machine, const struct node *node);
struct value operate(struct machine *machine, const struct node *node, struct value left,
                     struct value right);

struct value storage_list(struct machine *machine, const struct node *node);
struct value storage_read(struct machine *machine, const struct node *node);
double *storage_plain_element(struct machine *machine, const struct node *node);
/* An assignment whose value is not wanted. */
void storage_update(struct machine *machine, const struct node *node);
struct value storage_address(struct machine *machine, const struct node *node);
struct value storage_assign(struct machine *machine, const struct node *node);
struct value storage_offset(struct machine *machine, const struct node *node, struct value array,
                            double elements);
void storage_copy(struct machine *machine, const struct node *node);
/* Carries out a NODE_FORGET. `cause` may be NULL for its own. Returns the unknown number. */
double storage_forget(struct machine *machine, const struct node *node, const struct cause *cause);
/* The cells are about to change. */
void storage_touch(struct machine *machine, const struct node *node, const double *cells,
                   size_t count);
void storage_declare(struct machine *machine, const struct node *node);
void storage_bind(struct machine *machine, const struct node *node, struct variable *parameter,
                  struct value value);

void emit_call(struct machine *machine, const struct node *node);
void emit_note_change(struct machine *machine, const struct node *node, const double *cells,
                      size_t count);
/* Frees the stack above `top`. */
void emit_release(struct machine *machine, size_t top);
void emit_expectation(struct machine *machine, const struct node *node);

static inline void machine_enter(struct machine *machine, const struct node *node)
{
    if (++machine->steps > LIMIT_STEPS || ++machine->depth > LIMIT_RUN_DEPTH) {
        machine_fail_depth(machine, node);
    }
}

/* Whether the node is v[i], where v is a variable that now holds an array of numbers. */
static inline bool storage_is_plain_element(const struct node *node)
{
    return node->kind == NODE_INDEX && node->child->kind == NODE_VARIABLE &&
           node->child->variable->value.cells &&
           node->child->variable->value.element->kind == TYPE_NUMBER;
}

static inline void check_known(struct machine *machine, const struct node *node, double number)
{
    if (unknown_line(number)) {
        machine_fail_unknown(machine, node, number);
    }
}

#endif
