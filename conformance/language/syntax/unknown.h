/* A value that cannot be known, such as what a driver or a file gives a pasted program. */
#ifndef LANGUAGE_SYNTAX_UNKNOWN_H
#define LANGUAGE_SYNTAX_UNKNOWN_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* It is a NaN that holds the line it came from, so it can sit in any cell. Reading it is an error.
 */
#define UNKNOWN_MARK UINT64_C(0x7ffdead100000000)

#define UNKNOWN_FOR_GOOD UINT32_C(0x80000000)

/* `for_good`: storing a value there does not make it known again. */
static inline double unknown_from(int line, bool for_good)
{
    const uint64_t bits = UNKNOWN_MARK | (uint32_t)line | (for_good ? UNKNOWN_FOR_GOOD : 0);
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

static inline bool unknown_for_good(double number)
{
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    return unknown_line(number) && (bits & UNKNOWN_FOR_GOOD);
}

#endif
