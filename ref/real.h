/* Arithmetic on values with bounds, under the rules of section 2.1.1. See docs/bounds.md. */
#ifndef REF_REAL_H
#define REF_REAL_H

#include <math.h>
#include <stdint.h>
#include <string.h>

#include "ref/glitmus.h"

#define EPSILON GLITMUS_OPERATION_ERROR
#define RADIANS_PER_DEGREE (3.14159265358979323846 / 180)

typedef struct glitmus_real real;

/* Unlike fmin and fmax, these compile to one instruction. */
static inline double lesser(double a, double b)
{
    return a < b ? a : b;
}

static inline double greater(double a, double b)
{
    return a > b ? a : b;
}

/* The relative error after so many operations. The last factor covers their compounding. */
static inline double roundings(double operations)
{
    return operations * (EPSILON * 1.001);
}

/* A format that is good to 1 part in 10^5 holds 16 significant bits exactly, and maybe no more. */
static inline double storage_error(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return (bits & ((UINT64_C(1) << 37) - 1)) != 0 ? EPSILON * fabs(value) : 0;
}

static inline real real_exact(double value)
{
    return (real){value, value, value};
}

static inline real real_around(double value, double error)
{
    return (real){value, value - error, value + error};
}

/* An input as an implementation holds it. A stated error already includes its storage. */
static inline real real_given(double value, double error)
{
    return real_around(value, greater(error, storage_error(value)));
}

static inline double real_error(real a)
{
    return greater(a.high - a.value, a.value - a.low);
}

static inline double real_magnitude(real a)
{
    return greater(-a.low, a.high);
}

static inline bool real_is(real a, double value)
{
    return a.low == value && a.high == value;
}

static inline bool real_may_be(real a, double value)
{
    return a.low <= value && value <= a.high;
}

static inline real real_negate(real a)
{
    return (real){-a.value, -a.high, -a.low};
}

static inline real real_round(real a, double operations)
{
    const double error = roundings(operations);
    return (real){a.value, a.low - error * fabs(a.low), a.high + error * fabs(a.high)};
}

/* The value of `a`, with bounds that allow `b` as well. */
static inline real real_or(real a, real b)
{
    return (real){a.value, lesser(a.low, b.low), greater(a.high, b.high)};
}

static inline real real_at_least(real a, double floor)
{
    return (real){greater(a.value, floor), greater(a.low, floor), greater(a.high, floor)};
}

static inline real real_saturate(real a)
{
    a = real_at_least(a, 0);
    return (real){lesser(a.value, 1), lesser(a.low, 1), lesser(a.high, 1)};
}

static inline real real_add(real a, real b)
{
    const real sum = {a.value + b.value, a.low + b.low, a.high + b.high};
    return real_is(a, 0) || real_is(b, 0) ? sum : real_round(sum, 1);
}

static inline real real_subtract(real a, real b)
{
    return real_add(a, real_negate(b));
}

/* Leaves the rounding to the caller. */
static inline real real_product(real a, real b)
{
    const double p = a.low * b.low, q = a.low * b.high, r = a.high * b.low, s = a.high * b.high;
    return (real){a.value * b.value, lesser(lesser(p, q), lesser(r, s)),
                  greater(greater(p, q), greater(r, s))};
}

static inline real real_multiply(real a, real b)
{
    const real product = real_product(a, b);
    return real_is(a, 1) || real_is(b, 1) ? product : real_round(product, 1);
}

/* `a` must not be able to be zero. */
static inline real real_reciprocal(real a)
{
    return real_round((real){1 / a.value, 1 / a.high, 1 / a.low}, 1);
}

/* `above` where a >= threshold, else `below`; either, where the bounds straddle the step. */
static inline real real_step(real a, real threshold, real above, real below)
{
    if (a.low >= threshold.high) {
        return above;
    }
    if (a.high < threshold.low) {
        return below;
    }
    return a.value >= threshold.value ? real_or(above, below) : real_or(below, above);
}

/* A sum whose terms may be added in any order. All zero is an empty one. */
struct real_sum {
    real total;
    double magnitude;
    int terms;
};

static inline void real_sum_add(struct real_sum *sum, real term)
{
    const double magnitude = real_magnitude(term);
    sum->total.value += term.value;
    sum->total.low += term.low;
    sum->total.high += term.high;
    sum->magnitude += magnitude;
    sum->terms += magnitude != 0;
}

static inline real real_sum_total(const struct real_sum *sum)
{
    const double error = sum->terms > 1 ? roundings(sum->terms - 1) * sum->magnitude : 0;
    return (real){sum->total.value, sum->total.low - error, sum->total.high + error};
}

/* For base >= 0 and exponent >= 0, with 0^0 = 1. */
real real_power(real base, double exponent);

double cosine_of_degrees(double degrees);
real real_cosine(double degrees);
real real_sine(double degrees);

#endif
