/* Interval arithmetic that widens each result by the error that GL allows. */
#include "ref/real.h"

/* Results this small may be flushed to zero. */
#define UNDERFLOW 0x1p-64
#define LOG_OF_TWO 0.6931471805599453

/*
 * The relative error of exp2(y log2 x). Storing y, the logarithm and the product each move the
 * exponent; near x = 1 a logarithm is accurate only in absolute terms; exp2 rounds once more.
 */
static double power_error(double exponent, double log_of_result)
{
    return roundings(3 * fabs(log_of_result) + LOG_OF_TWO * exponent + 1);
}

static double power_bound(double base, double exponent, double side)
{
    if (base <= 0) {
        return 0;
    }
    const double log_of_result = exponent * log(base);
    return exp(log_of_result + side * power_error(exponent, log_of_result));
}

real real_power(real base, double exponent)
{
    if (exponent == 0) {
        return real_exact(1);
    }
    if (base.high <= 0) {
        return real_exact(0);
    }
    const double log_of_result = base.value > 0 ? exponent * log(base.value) : -INFINITY;
    real result = real_exact(exponent == 1 ? greater(base.value, 0) : exp(log_of_result));
    const double spread = base.low > 0 ? exponent * real_error(base) / base.low : INFINITY;
    const double t = spread + power_error(exponent, fabs(log_of_result) + spread);
    if (t < 0.03) {
        /* 1 - t <= exp(-t) and exp(t) <= 1 + t + t^2, which saves two powers. */
        result.low *= 1 - t;
        result.high *= 1 + t + t * t;
    } else {
        result.low = power_bound(base.low, exponent, -1);
        result.high = power_bound(base.high, exponent, 1);
    }
    result.low = result.low < UNDERFLOW ? 0 : result.low;
    return result;
}

double cosine_of_degrees(double degrees)
{
    const double angle = fabs(degrees) <= 180 ? fabs(degrees) : fabs(remainder(degrees, 360));
    return angle == 90 ? 0 : cos(angle * RADIANS_PER_DEGREE);
}

/* Storing the angle and converting it to radians each move it. The function then rounds. */
static real wave(double value, double degrees)
{
    const double shift = roundings(2) * fabs(degrees) * RADIANS_PER_DEGREE;
    return real_around(value, shift * (sqrt(1 - value * value) + shift) + roundings(1));
}

real real_cosine(double degrees)
{
    return wave(cosine_of_degrees(degrees), degrees);
}

real real_sine(double degrees)
{
    return wave(cosine_of_degrees(degrees - 90), degrees);
}
