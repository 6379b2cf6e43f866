/* Input files, from bytes to clean text. */
#ifndef LANGUAGE_SYNTAX_SOURCE_H
#define LANGUAGE_SYNTAX_SOURCE_H

#include <stddef.h>

#include "conformance/util/error.h"

/*
 * UTF-8 with \n line ends and a NUL, from UTF-8, UTF-16, UTF-32 or a legacy code page. Spaces,
 * dashes and quotes from web pages become ASCII. The caller frees it. NULL on failure.
 */
char *source_decode(const char *name, const char *bytes, size_t size, struct error *error);

/* The same for a file, or for standard input if the path is "-". */
char *source_load(const char *path, struct error *error);

#endif
