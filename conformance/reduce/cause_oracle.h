/* The oracle of reduction: does a smaller case still fail for the wanted cause? */
#ifndef REDUCE_CAUSE_ORACLE_H
#define REDUCE_CAUSE_ORACLE_H

#include "conformance/diagnose/attribute/attribution.h"
#include "conformance/reduce/caution.h"
#include "conformance/reduce/shrink.h"

/* All zero but for the drivers, the capabilities and inquirer.model is ready. */
struct reducer {
    struct inquirer inquirer;
    struct batch batch;
    enum caution caution;
    /* The latest case that was tried, and its causes. */
    struct outcome outcome;
    struct attribution attribution;
    struct cause cause; /* the wanted one, as it shows there */
    struct test_case reduced;
};

struct cause_oracle {
    struct oracle base;
    struct reducer *reducer;
    struct cause wanted;
    char id[ID_SIZE];
    bool by_routes; /* so a case with fewer will do */
    bool imitating; /* the model stands in for the driver, which would compile a shader for most
                       steps */
    bool hasty;     /* a colour that the model misses is taken to have the wanted cause */
    /* What every smaller case must keep. */
    double least_error; /* it stays easy to see */
    size_t oddities;    /* it does not come to rely on refused calls, or on collapsed polygons */
    int tellingness;    /* its colour keeps telling what went astray */
    size_t causes;      /* it gains none */
    size_t effort;      /* spent so far */
    struct sample_list right, wrong;
    struct observation *observations;
    size_t observation_capacity;
};

/* Leaves the case's causes in the reducer. */
bool cause_oracle_try(struct cause_oracle *oracle, const struct test_case *test,
                      struct error *error);
/* Wants the one of those that the finding stands for. False if there is none. */
bool cause_oracle_choose(struct cause_oracle *oracle, const struct finding *finding);
/* For `base`. */
enum ruling cause_oracle_rule(struct oracle *self, const struct test_case *candidate,
                              struct error *error);

#endif
