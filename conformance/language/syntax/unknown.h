/*
 * A value that cannot be known, such as what a driver or the keyboard gives a pasted program. It
 * is a NaN that holds the line it came from, so that it can sit in any cell. Reading one is an
 * error.
 */
#ifndef LANGUAGE_SYNTAX_UNKNOWN_H
#define LANGUAGE_SYNTAX_UNKNOWN_H

#include <stdint.h>
#include <string.h>

#define UNKNOWN_MARK UINT64_C(0x7ffdead100000000)

static inline double unknown_from(int line)
{
    const uint64_t bits = UNKNOWN_MARK | (uint32_t)line;
    double number = 0;
    memcpy(&number, &bits, sizeof number);
    return number;
}

/* The line, or 0 for a number that is known. */
static inline int unknown_line(double number)
{
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    return bits >> 32 == UNKNOWN_MARK >> 32 ? (int)(bits & INT32_MAX) : 0;
}

#endif
