/* Rounding to significant digits. */
#ifndef UTIL_ROUND_H
#define UTIL_ROUND_H

#include <math.h>

/* 0 digits is a whole number. */
static inline double round_to_digits(double value, int digits)
{
    if (digits == 0 || value == 0 || !isfinite(value)) {
        return round(value) + 0.0;
    }
    const double scale = pow(10, digits - 1 - floor(log10(fabs(value))));
    return round(value * scale) / scale;
}

#endif
