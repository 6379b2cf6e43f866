/* Calls as text. What is printed reads back as the same calls, bit for bit. */
#ifndef CALLS_PRINT_H
#define CALLS_PRINT_H

#include "conformance/calls/api.h"

enum print_style {
    PRINT_CASE, /* arrays as {1, 2} */
    PRINT_C,    /* arrays as (const GLfloat[]){1, 2}; a query writes to `result` */
};

enum { NUMBER_TEXT_SIZE = 32 };

/* The shortest C text that reads back as this value of the type. */
void number_format(enum value_type type, double value, char text[NUMBER_TEXT_SIZE]);

/* Without the semicolon. */
void call_print(const struct api *api, const struct call *call, enum print_style style,
                FILE *stream);

/* Any text as // lines, from which none of it can escape, in a case file or in C. */
void comment_print(const char *comment, FILE *stream);

/* A whole .case file, with the case's comment and options. */
void case_print(const struct test_case *test, FILE *stream);

#endif
