/* The first lines of a stand-alone program: its title, and the command that builds and runs it. */
#ifndef CALLS_REPRODUCER_H
#define CALLS_REPRODUCER_H

#include "conformance/calls/api.h"

/* A program does not know its finding's id, so the reports put the file's name in place of this. */
#define REPRODUCER_FILE "reproducer.c"
#define REPRODUCER_COMMAND_START "//     "

struct reproducer_build {
    bool windows, needs_display;
    const char *libraries; /* all that follows the source file */
};

/* The command has this process's variables, and the target's library as the program's argument. */
bool reproducer_write_head(const char *title, const struct reproducer_build *build,
                           const struct program_target *target, FILE *stream, struct error *error);

#endif
