/* Writes the command that builds a reproducer and runs it on the driver that was tested. */
#include "conformance/calls/reproducer.h"

#include <stdlib.h>
#include <string.h>

#include "conformance/calls/print.h"
#include "conformance/util/shell.h"

/* A display that xvfb-run made for this run will be gone. */
static bool has_lasting_display(void)
{
    const char *display = getenv("DISPLAY"), *authority = getenv("XAUTHORITY");
    return display && *display && !(authority && strstr(authority, "/xvfb-run."));
}

static void write_command(const struct reproducer_build *build, const struct program_target *target,
                          FILE *stream)
{
    const char *program = build->windows ? "reproducer.exe" : "reproducer";
    fprintf(stream, "    %s " REPRODUCER_FILE " -o %s %s && ",
            build->windows ? "x86_64-w64-mingw32-gcc" : "cc", program, build->libraries);
    shell_write_driver_variables(stream);
    if ((build->windows || build->needs_display) && !has_lasting_display()) {
        fputs("xvfb-run -a ", stream);
    }
    if (build->windows) {
        fprintf(stream, "%s ", target->launcher ? target->launcher : "wine");
    }
    fprintf(stream, "./%s", program);
    if (target->library) {
        fputs(build->windows ? " Z:" : " ", stream); /* Wine's drive for the root folder */
        shell_write_path(target->library, stream);
    }
}

bool reproducer_write_head(const char *title, const struct reproducer_build *build,
                           const struct program_target *target, FILE *stream, struct error *error)
{
    char *text = NULL;
    size_t size = 0;
    FILE *comment = open_memstream(&text, &size);
    if (!comment) {
        return error_no_memory(error);
    }
    write_command(build, target, comment);
    const bool written = fclose(comment) == 0;
    if (written) {
        comment_print(title, stream);
        fputs("//\n", stream);
        comment_print(text, stream);
        fputs("//\n// It exits 1 if the driver is wrong, 0 if it is right, and 2 if it cannot be "
              "tested.\n",
              stream);
        if (target->agent) {
            fputs("// Run it where this command ran the agent, with the same variables:\n", stream);
            comment_print(target->agent, stream);
        }
    }
    free(text);
    return written || error_no_memory(error);
}
