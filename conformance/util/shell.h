/* Commands for a POSIX shell, which a reader is to paste. */
#ifndef UTIL_SHELL_H
#define UTIL_SHELL_H

#include <stdio.h>

/* Quoted where it needs to be. */
void shell_write_word(const char *word, FILE *stream);

/* The same, and absolute if it names a file, so that the command works in any folder. */
void shell_write_path(const char *path, FILE *stream);

/*
 * "NAME=value " for each variable of this process that chooses a driver or changes what it does,
 * in the order of their names.
 */
void shell_write_driver_variables(FILE *stream);

#endif
