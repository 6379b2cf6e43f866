#include "tools/rerun.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Those that choose the driver or the cases. */
static const char *const variables[] = {
    "GALLIUM_DRIVER", "MESA_LOADER_DRIVER_OVERRIDE", "LIBGL_ALWAYS_SOFTWARE", "DRI_PRIME",
    "GLITMUS_CASES",
};

static void write_word(const char *word, FILE *stream)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./:,@";
    if (*word && strspn(word, plain) == strlen(word)) {
        fputs(word, stream);
        return;
    }
    fputc('\'', stream);
    for (; *word; word++) {
        if (*word == '\'') {
            fputs("'\\'", stream);
        }
        fputc(*word, stream);
    }
    fputc('\'', stream);
}

static void write_command(const struct run_options *options, FILE *stream)
{
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *value = getenv(variables[i]);
        if (value) {
            fprintf(stream, "%s=", variables[i]);
            write_word(value, stream);
            fputc(' ', stream);
        }
    }
    write_word(program_invocation_name, stream);
    if (options->seed >= 0) {
        fprintf(stream, " hunt --seed %lld", options->seed);
    } else {
        fputs(" run", stream);
    }
    for (size_t i = 0; i < options->word_count; i++) {
        fputc(' ', stream);
        write_word(options->words[i], stream);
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
