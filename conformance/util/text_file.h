/* Text files as people save them: UTF-8, UTF-16, UTF-32 or a legacy code page. */
#ifndef UTIL_TEXT_FILE_H
#define UTIL_TEXT_FILE_H

#include <stddef.h>

#include "conformance/util/error.h"

/*
 * Valid UTF-8 with a NUL and no byte-order mark, which the caller frees. NULL on failure, as for
 * more than `limit` bytes, or bytes that are not text. `name` is for messages.
 */
char *text_decode(const char *name, const char *bytes, size_t size, size_t limit,
                  struct error *error);

/* The same for a file, or for standard input if the path is "-". UTF-8 is not copied. */
char *text_file_read(const char *path, size_t limit, struct error *error);

#endif
