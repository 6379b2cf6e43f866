/* Runs a case on a machine, one call at a time. */
#ifndef GL_MACHINE_STEP_H
#define GL_MACHINE_STEP_H

#include "conformance/gl/machine/machine.h"

/* What a driver must do for a call. */
enum gl_outcome {
    GL_OUTCOME_MAKE,      /* make machine->call */
    GL_OUTCOME_ASK,       /* make it, and give machine->answer */
    GL_OUTCOME_PASS_OVER, /* nothing: it is the harness's business, or the machine has stopped */
    GL_OUTCOME_READ_ERROR,
    GL_OUTCOME_READ_IN_SHADER, /* show machine->answer through a shader */
    GL_OUTCOME_BEGIN_FEEDBACK,
    GL_OUTCOME_END_FEEDBACK,
};

/* Takes the case's calls in order. */
enum gl_outcome gl_machine_step(struct gl_machine *machine, size_t index);
/* After the last call: fails if the case leaves a primitive or a list open. */
void gl_machine_finish(struct gl_machine *machine);
/* Every step, and the finish. False if the machine stopped. */
bool gl_machine_run(struct gl_machine *machine);

#endif
