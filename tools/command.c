/* Prints a subcommand's errors, and finds the shipped cases. */
#include "tools/command.h"

#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "conformance/util/text.h"

enum exit_status command_fail(const struct error *error)
{
    if (!error->located) {
        fputs("glitmus: ", stderr);
    }
    text_write_plain(error->message, true, stderr);
    fputc('\n', stderr);
    return error->kind == ERROR_DRIVER ? EXIT_NO_DRIVER : EXIT_BAD_INPUT;
}

enum exit_status command_usage_error(const char *command, const char *format, ...)
{
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    fprintf(stderr, "glitmus %s: ", command);
    text_write_plain(message, false, stderr);
    fprintf(stderr, " (see 'glitmus %s --help')\n", command);
    return EXIT_BAD_INPUT;
}

int command_next_option(int argc, char **argv, const char *short_options,
                        const struct option *long_options)
{
    char options[64];
    snprintf(options, sizeof options, ":%s", short_options);
    opterr = 0;
    const int option = getopt_long(argc, argv, options, long_options, NULL);
    if (option == ':') {
        command_usage_error(argv[0], "%s needs a value", argv[optind - 1]);
        return OPTION_ERROR;
    }
    if (option == OPTION_ERROR) {
        if (optopt > 0 && strncmp(argv[optind - 1], "--", 2) != 0) {
            command_usage_error(argv[0], "unknown option -%c", optopt);
        } else {
            command_usage_error(argv[0], "unknown option %s", argv[optind - 1]);
        }
    }
    return option;
}

bool command_parse_integer(const char *command, const char *option, const char *text,
                           long long lowest, long long highest, long long *value)
{
    char *end = NULL;
    errno = 0;
    *value = strtoll(text, &end, 10);
    if (errno || end == text || *end || *value < lowest || *value > highest) {
        command_usage_error(command, "%s takes a whole number from %lld to %lld, not '%s'", option,
                            lowest, highest, text);
        return false;
    }
    return true;
}

const char *command_cases_directory(void)
{
    const char *chosen = getenv("GLITMUS_CASES");
    if (chosen && *chosen) {
        return chosen;
    }
    /* Beside the program: a link in the build folder, then an installation that may have moved. */
    static const char *const places[] = {"glitmus-cases", "../share/glitmus/cases"};
    static char found[PATH_MAX];
    char program[PATH_MAX];
    if (realpath("/proc/self/exe", program)) {
        *strrchr(program, '/') = '\0';
        for (size_t i = 0; i < sizeof places / sizeof places[0]; i++) {
            char candidate[2 * PATH_MAX];
            snprintf(candidate, sizeof candidate, "%s/%s", program, places[i]);
            if (realpath(candidate, found)) {
                return found;
            }
        }
    }
    return GLITMUS_DATADIR "/cases";
}
