/* Directions with bounds. */
#ifndef REF_VECTOR_H
#define REF_VECTOR_H

#include "ref/real.h"

/* Section 2.1.1 promises no magnitude above 2^32. Lengths are held to that and its reciprocal. */
#define LARGEST_MAGNITUDE 0x1p32
#define SMALLEST_MAGNITUDE 0x1p-32

/* Flags for arguments of vector_dot that an implementation has normalised itself. */
enum { NEITHER_UNIT = 0, FIRST_UNIT = 1, SECOND_UNIT = 2, BOTH_UNIT = 3 };

/*
 * False if the length may be zero, or is out of range; `unit` is then zero, with bounds that allow
 * any direction. `unit` may be `vector`, and `length` may be NULL.
 */
bool vector_normalize(const real vector[3], real unit[3], real *length);

real vector_dot(const real a[3], const real b[3], int units);

/* The point's xyz / w. False if w may be zero. */
bool vector_from_point(const real point[4], real vector[3]);

#endif
