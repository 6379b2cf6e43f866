/* Formats the message of an error. */
#include "conformance/util/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool error_set(struct error *error, enum error_kind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->kind = kind;
    error->located = false;
    return false;
}

bool error_at(struct error *error, struct location location, const char *format, ...)
{
    snprintf(error->message, sizeof error->message,
             "%s:%d:%d: ", location.file ? location.file : "(generated)", location.line,
             location.column);
    const size_t used = strlen(error->message);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message + used, sizeof error->message - used, format, arguments);
    va_end(arguments);
    error->kind = ERROR_INPUT;
    error->located = true;
    return false;
}

bool error_no_memory(struct error *error)
{
    return error_set(error, ERROR_SYSTEM, "out of memory");
}
