/* One number for each of sixteen readings, so that one step of a formula serves them all. */
#ifndef DIAGNOSE_TRIAL_ROW_H
#define DIAGNOSE_TRIAL_ROW_H

#include <stdint.h>

enum { COLUMNS = 16, QUADS = COLUMNS / 4 };

/* GCC and Clang compute these with the processor's vector instructions, where it has any. */
typedef float quad __attribute__((vector_size(16)));
typedef int32_t quad_mask __attribute__((vector_size(16)));

union row {
    float at[COLUMNS];
    quad quads[QUADS];
};

/* Bit i stands for column i. */
typedef unsigned column_set;

static inline quad quad_of(float value)
{
    return (quad){value, value, value, value};
}

static inline quad quad_select(quad_mask mask, quad then, quad otherwise)
{
    return (quad)((mask & (quad_mask)then) | (~mask & (quad_mask)otherwise));
}

static inline quad quad_abs(quad a)
{
    return (quad)((quad_mask)a & INT32_MAX);
}

static inline quad_mask quad_is_nan(quad a)
{
    return ((quad_mask)a & INT32_MAX) > 0x7f800000;
}

/* 0 in place of NaN. */
static inline quad quad_or_zero(quad a)
{
    return (quad)(~quad_is_nan(a) & (quad_mask)a);
}

static inline float quad_sum(quad a)
{
    return a[0] + a[1] + a[2] + a[3];
}

static inline int columns_count(column_set columns)
{
    return __builtin_popcount(columns);
}

#endif
