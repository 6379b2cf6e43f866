/* Quotes words, and picks the variables that a command needs to reach the same driver again. */
#include "conformance/util/shell.h"

#include <fnmatch.h>
#include <limits.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { NAME_SIZE = 128 };

/* clang-format off */
static const char *const driver_variables[] = {
    "LD_LIBRARY_PATH", "LD_PRELOAD",
    "__EGL_*", "__GLX_*", "__GL_*", "__NV_*", "__VK_*", "EGL_*", "GBM_*", "VK_*",
    "MESA_*", "LIBGL_*", "GALLIUM_*", "GALLIVM_*", "DRAW_*", "DRI_PRIME", "NIR_*",
    "LP_*", "SOFTPIPE_*", "ZINK_*", "VIRGL_*", "VTEST_*",
    "AMD_DEBUG", "INTEL_DEBUG", "R300_DEBUG", "R600_DEBUG", "RADV_*",
    "ANGLE_*", "WINE*", "DXVK_*", "GLITMUS_FAULT*", "GLITMUS_MUTANT", NULL,
};
/* clang-format on */

/* These change only speed or chatter. */
static const char *const idle_variables[] = {
    "LP_NUM_THREADS", "MESA_SHADER_CACHE_*", "LIBGL_NOBANNER", "LIBGL_SILENTSTUB", NULL,
};

static const char *const path_variables[] = {"*PATH",      "*FILE*",         "*DIR*",
                                             "LD_PRELOAD", "GLITMUS_MUTANT", NULL};

static bool matches(const char *const *patterns, const char *name)
{
    while (*patterns && fnmatch(*patterns, name, 0) != 0) {
        patterns++;
    }
    return *patterns != NULL;
}

void shell_write_word(const char *word, FILE *stream)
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

/* Links stay as they are: a library may look for its neighbours beside the link. */
void shell_write_path(const char *path, FILE *stream)
{
    char folder[PATH_MAX], whole[2 * PATH_MAX];
    if (*path != '/' && access(path, F_OK) == 0 && getcwd(folder, sizeof folder) &&
        snprintf(whole, sizeof whole, "%s/%s", folder, path) < (int)sizeof whole) {
        path = whole;
    }
    shell_write_word(path, stream);
}

static void write_paths(const char *list, FILE *stream)
{
    for (;; list++) {
        char path[PATH_MAX];
        const size_t length = strcspn(list, ":");
        snprintf(path, sizeof path, "%.*s", (int)length, list);
        if (length) {
            shell_write_path(path, stream);
        }
        list += length;
        if (!*list) {
            return;
        }
        fputc(':', stream);
    }
}

static void write_variable(const char *entry, FILE *stream)
{
    const size_t length = strspn(entry, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
    if (entry[length] != '=' || length >= NAME_SIZE) {
        return;
    }
    char name[NAME_SIZE];
    snprintf(name, sizeof name, "%.*s", (int)length, entry);
    if (!matches(driver_variables, name) || matches(idle_variables, name)) {
        return;
    }
    fprintf(stream, "%s=", name);
    if (matches(path_variables, name)) {
        write_paths(entry + length + 1, stream);
    } else {
        shell_write_word(entry + length + 1, stream);
    }
    fputc(' ', stream);
}

/* The first entry of the environment that sorts after `last`, or NULL. */
static const char *next_entry(const char *last)
{
    const char *next = NULL;
    for (char *const *entry = environ; *entry; entry++) {
        if (strcmp(*entry, last) > 0 && (!next || strcmp(*entry, next) < 0)) {
            next = *entry;
        }
    }
    return next;
}

void shell_write_driver_variables(FILE *stream)
{
    for (const char *entry = ""; (entry = next_entry(entry));) {
        write_variable(entry, stream);
    }
}
