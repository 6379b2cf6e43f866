/* Spells out the command of this run, with the variables that chose its driver. */
#include "tools/rerun.h"

#include <errno.h>
#include <stdlib.h>

#include "conformance/util/shell.h"

static void write_command(const struct run_options *options, FILE *stream)
{
    const char *cases = getenv("GLITMUS_CASES");
    if (cases) {
        fputs("GLITMUS_CASES=", stream);
        shell_write_word(cases, stream);
        fputc(' ', stream);
    }
    shell_write_driver_variables(stream);
    shell_write_word(program_invocation_name, stream);
    if (options->seed >= 0) {
        fprintf(stream, " hunt --seed %lld%s", options->seed, options->wide ? " --wide" : "");
    } else {
        fputs(" run", stream);
    }
    for (size_t i = 0; i < options->word_count; i++) {
        fputc(' ', stream);
        shell_write_word(options->words[i], stream);
    }
    /* The rerun must not overwrite the report that suggested it. */
    fputs(" --out glitmus-rerun", stream);
}

const char *rerun_command(const struct run_options *options, struct arena *arena)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (!stream) {
        return NULL;
    }
    write_command(options, stream);
    const char *command = fclose(stream) == 0 ? arena_string(arena, text) : NULL;
    free(text);
    return command;
}
