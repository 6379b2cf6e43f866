/* The text that `apitrace dump` prints, as one case. */
#ifndef LANGUAGE_TRACE_TRACE_H
#define LANGUAGE_TRACE_TRACE_H

#include "conformance/language/syntax/parse_file.h"

bool trace_is_dump(const char *text);

/* `name` must last. NULL on failure. */
struct family *trace_parse(struct library *library, const char *name, const char *text,
                           struct error *error);

#endif
