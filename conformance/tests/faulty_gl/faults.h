/* Which faults the environment variable GLITMUS_FAULT plants: names with commas between. */
#ifndef FAULTY_GL_FAULTS_H
#define FAULTY_GL_FAULTS_H

#include <stdbool.h>

enum fault {
#define FAULT(name, term, description) FAULT_##name,
#include "conformance/tests/faulty_gl/faults.def"
#undef FAULT
    /* These have no term. Noise is legal: of either sign, or all of it the same way. */
    FAULT_noise,
    FAULT_noise_up,
    FAULT_noise_down,
    FAULT_crash,
    FAULT_hang,
    FAULT_hang_light7, /* hangs when a vertex is lit with light 7 */
    FAULT_COUNT
};

/* `crash` and `hang` strike when a vertex is lit with this front shininess. */
#define CRASH_SHININESS 77.5f
#define HANG_SHININESS 99.5f

extern bool planted_faults[FAULT_COUNT];

#define PLANTED(name) (planted_faults[FAULT_##name])

/* Aborts on an unknown name, so that a misspelt test cannot pass. */
void faults_plant(const char *names);

/* The name of a planted fault in a term that a mutant computes, or NULL. */
const char *planted_equation_fault(void);

#endif
