/* Calls as text. What is printed reads back as the same calls, bit for bit. */
#ifndef CALLS_PRINT_H
#define CALLS_PRINT_H

#include "conformance/calls/api.h"

enum print_style {
    PRINT_CASE, /* arrays as {1, 2} */
    PRINT_C,    /* arrays as (const GLfloat[]){1, 2}; a query writes to `result` */
};

/* Without the semicolon. */
void call_print(const struct api *api, const struct call *call, enum print_style style,
                FILE *stream);

/* A whole .case file, with the case's comment and options. */
void case_print(const struct test_case *test, FILE *stream);

#endif
