/* The cases that a command line names. */
#ifndef TOOLS_INPUT_H
#define TOOLS_INPUT_H

#include "conformance/language/suite.h"
#include "tools/command.h"

struct input {
    struct suite *suite;
    struct selection selection;
    const char **filters; /* selection.filters, with room for one to each argument */
    bool selected_none;   /* why input_read failed */
};

/* Runs a command's body with an input that is empty and selects every case. */
enum exit_status input_run(int argc, char **argv,
                           enum exit_status (*body)(int argc, char **argv, struct input *input));

/* Reads the paths, or the shipped suite, and prints the notes. Selecting no case is an error. */
const struct case_source *input_read(struct input *input, char *const *paths, int path_count,
                                     struct error *error);

#endif
