/* The glitmus command: its help, and the choice of subcommand. */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "tools/command.h"

#define COMMAND(name) extern const struct command name##_command;
#include "tools/commands.def"
#undef COMMAND

static const struct command *const commands[] = {
#define COMMAND(name) &name##_command,
#include "tools/commands.def"
#undef COMMAND
    NULL,
};

static void print_help(FILE *stream)
{
    fputs("Usage: glitmus COMMAND [ARGUMENT...]\n\n"
          "Tests a driver's fixed-function lighting against the specification, and names the\n"
          "term of the equation that it gets wrong.\n\nCommands:\n",
          stream);
    for (size_t i = 0; commands[i]; i++) {
        fprintf(stream, "  %-9s %s\n", commands[i]->name, commands[i]->summary);
    }
    fputs("\n'glitmus COMMAND --help' describes a command.\n\n"
          "Exit status: 0 nothing unexpected; 1 a deviation, crash or time-out outside the\n"
          "baseline; 2 a wrong call or bad input; 3 no usable driver.\n",
          stream);
}

static bool asks_for_help(const char *argument)
{
    return strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0;
}

static enum exit_status start_command(const struct command *command, int argc, char **argv)
{
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++) {
        if (asks_for_help(argv[i])) {
            fputs(command->help, stdout);
            return EXIT_EXPECTED;
        }
    }
    return command->main(argc, argv);
}

static enum exit_status dispatch(int argc, char **argv)
{
    if (argc < 2) {
        print_help(stderr);
        return EXIT_BAD_INPUT;
    }
    if (asks_for_help(argv[1]) || strcmp(argv[1], "help") == 0) {
        print_help(stdout);
        return EXIT_EXPECTED;
    }
    if (strcmp(argv[1], "--version") == 0) {
        puts(PACKAGE_STRING);
        return EXIT_EXPECTED;
    }
    /* deqp-runner may call the program as it would a dEQP binary, with no command. */
    static char deqp[] = "deqp";
    if (strncmp(argv[1], "--deqp-", strlen("--deqp-")) == 0) {
        argv[0] = deqp;
    } else {
        argc--;
        argv++;
    }
    for (size_t i = 0; commands[i]; i++) {
        if (strcmp(argv[0], commands[i]->name) == 0) {
            return start_command(commands[i], argc, argv);
        }
    }
    struct error error;
    error_set(&error, ERROR_INPUT, "unknown command '%s' (see 'glitmus --help')", argv[0]);
    return command_fail(&error);
}

int main(int argc, char **argv)
{
    /* Past a limit on file size, a write then fails as it does on a full disk. */
    signal(SIGXFSZ, SIG_IGN);
    const enum exit_status status = dispatch(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        struct error error;
        error_set(&error, ERROR_SYSTEM, "cannot write the output: %s", strerror(errno));
        return (int)command_fail(&error);
    }
    return (int)status;
}
