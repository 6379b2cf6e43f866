/* A model's equation as straight-line steps on rows. It is only for searching: see evaluate.h. */
#ifndef DIAGNOSE_TRIAL_PROGRAM_H
#define DIAGNOSE_TRIAL_PROGRAM_H

#include "conformance/diagnose/model/evaluate.h"
#include "conformance/diagnose/trial/row.h"

/* A row's number. From SCRATCH up, it is a trial's own row rather than a block's. */
typedef uint16_t row_index;

enum { MOST_LIGHTS = 8, PROGRAM_SIZE = 12000, SCRATCH = 0x8000 };

/* OP_SWIZZLE copies a row, OP_VARIABLE reads another light, and OP_COUNT is an input. */
struct step {
    uint8_t operation;
    bool needed; /* for a colour */
    uint8_t variable, lane;
    int8_t light;
    row_index out, operands[3];
    float number;
};

struct binding {
    row_index lanes[LANES];
    row_index input; /* the first row of an input, as it is loaded */
    row_index end;   /* the first step after the variable has its value */
};

/* Step i writes row i. */
struct program {
    int lights; /* that take part in each of its vertices */
    int count;
    row_index choice;               /* an input: evaluation.other_choice */
    row_index switches[MODEL_SIZE]; /* a deviation holds unless its row is made 0 */
    row_index outputs[2][LANES];
    /* For each light in turn. The last also has what follows the lights. */
    struct binding bindings[MOST_LIGHTS][VARIABLE_COUNT];
    struct step steps[PROGRAM_SIZE];
};

/* False if it does not fit. */
bool program_build(struct program *program, const struct model *model, enum glitmus_model api,
                   deviation_set use, int lights);

/* Appends the steps of formulas to a list. */
struct compiler {
    struct step *steps;
    int count, capacity;
    row_index first; /* the row that steps[0] writes */
    bool overflowed;
    const struct binding *bindings;
    row_index choice;
    /* For a trial: where the program's rows and the target's own now are, and the open number. */
    const row_index *moved, *own;
    enum variable target;
    row_index open;
    double lean;
};

/* Returns the row that the step writes. */
row_index compile_step(struct compiler *compiler, struct step step);
/* The rows of the wanted lanes (bit i for lane i) after the assignment. Others are left alone. */
void compile_assignment(struct compiler *compiler, const struct assignment *assignment,
                        unsigned wanted, row_index lanes[LANES]);

/* What steps work on. */
struct workspace {
    union row *stored, *scratch;
    const struct glitmus_setup *const *setups; /* of each column */
};

static inline union row *workspace_row(const struct workspace *workspace, row_index index)
{
    return index < SCRATCH ? &workspace->stored[index] : &workspace->scratch[index - SCRATCH];
}

void steps_run(const struct step *steps, int count, const struct workspace *workspace);

#endif
