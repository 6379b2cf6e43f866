/* The specification's equation, as trees and as one straight line of steps. */
#ifndef DIAGNOSE_MODEL_SPECIFIED_H
#define DIAGNOSE_MODEL_SPECIFIED_H

#include "conformance/diagnose/model/expression.h"
#include "ref/glitmus.h"

/* The specification's formula for a variable. An input's is the input itself. */
const struct formula_tree *specified_formula(enum glitmus_model api, enum variable variable);

/* Steps work on registers: the variables, the equation's numbers, and one formula's parts. */
enum {
    MOST_NUMBERS = 8,
    FIRST_PART = VARIABLE_COUNT + MOST_NUMBERS,
    REGISTER_COUNT = FIRST_PART + 16,
    MOST_STEPS = 256,
};

struct equation_step {
    struct node node; /* its operands are registers; OP_VARIABLE copies one */
    int out;
    int place; /* its variable times EXPRESSION_SIZE, plus its index in that formula */
};

struct equation {
    struct formula_tree formulas[VARIABLE_COUNT];
    double numbers[MOST_NUMBERS];
    int number_count;
    struct equation_step steps[MOST_STEPS];
    int starts[VARIABLE_COUNT + 1]; /* each variable's first step */
};

const struct equation *specified_equation(enum glitmus_model api);

#endif
