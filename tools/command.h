/* What the subcommands of glitmus share. Each is one file that defines one `struct command`. */
#ifndef TOOLS_COMMAND_H
#define TOOLS_COMMAND_H

#include <getopt.h>

#include "conformance/util/error.h"

/* Part of the public contract. */
enum exit_status {
    EXIT_EXPECTED = 0,
    EXIT_DEVIATION = 1,
    EXIT_BAD_INPUT = 2,
    EXIT_NO_DRIVER = 3,
};

struct command {
    const char *name;
    const char *summary;
    const char *help; /* printed for --help, from the usage line on */
    /* argv[0] is the subcommand's name. */
    enum exit_status (*main)(int argc, char **argv);
};

/* Prints the message, safe for a terminal, and gives the exit status for its kind. */
enum exit_status command_fail(const struct error *error);

/* Prints what is wrong with the command line and where to find help. */
enum exit_status command_usage_error(const char *command, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

enum { OPTION_END = -1, OPTION_ERROR = '?' };

/* getopt_long, with messages that name the subcommand. */
int command_next_option(int argc, char **argv, const char *short_options,
                        const struct option *long_options);

/* Reads a whole number within the limits, or says what is wrong with it and returns false. */
bool command_parse_integer(const char *command, const char *option, const char *text,
                           long long lowest, long long highest, long long *value);

/* The folder of the shipped cases and baselines: the installed one, or the source tree's. */
const char *command_cases_directory(void);

#endif
