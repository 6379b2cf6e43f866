/* Scalars, vectors and matrices in floats. */
#include "conformance/tests/faulty_gl/arithmetic.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

#include "conformance/tests/faulty_gl/faults.h"

/* With the rounding to float, this stays within 1 part in 10^5. */
static const double noise_limit = 0.98e-5;

const struct matrix identity_matrix = {{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}};

/* In [-1, 1], and always the same for the same result. */
static double scatter(float result)
{
    uint32_t bits;
    memcpy(&bits, &result, sizeof bits);
    for (int round = 0; round < 3; round++) {
        bits = (bits ^ (bits >> 15)) * 0x9e3779b1U;
    }
    return bits / (UINT32_MAX / 2.0) - 1;
}

static float inexact(float result)
{
    if (PLANTED(noise)) {
        return (float)(result * (1 + noise_limit * scatter(result)));
    }
    if (PLANTED(noise_up) || PLANTED(noise_down)) {
        return (float)(result * (PLANTED(noise_up) ? 1 + noise_limit : 1 - noise_limit));
    }
    return result;
}

/* Section 2.1.1 wants x + 0, 1 x, 0 x and 0^0 exact. */
float add(float a, float b)
{
    return a == 0 || b == 0 ? a + b : inexact(a + b);
}

float multiply(float a, float b)
{
    return a == 1 || b == 1 ? a * b : inexact(a * b);
}

float divide(float a, float b)
{
    return b == 1 ? a : inexact(a / b);
}

float root(float a)
{
    return inexact(sqrtf(a));
}

float half_float(float a)
{
    int exponent;
    const float fraction = frexpf(a, &exponent);
    return ldexpf(roundf(fraction * 2048) / 2048, exponent);
}

float power(float base, float exponent)
{
    if (PLANTED(precision_exponent)) {
        exponent = floorf(exponent * 256) / 256;
    }
    if (PLANTED(precision_log2) && exponent != 0) {
        return exp2f(exponent * roundf(log2f(base) * 2048) / 2048);
    }
    return exponent == 0 ? 1 : inexact(powf(base, exponent));
}

float cosine_of_degrees(float degrees)
{
    return inexact((float)cos(degrees * (M_PI / 180)));
}

float saturate(float a)
{
    return fminf(fmaxf(a, 0), 1);
}

struct vec vec_add(struct vec a, struct vec b)
{
    return (struct vec){{add(a.v[0], b.v[0]), add(a.v[1], b.v[1]), add(a.v[2], b.v[2])}};
}

struct vec vec_multiply(struct vec a, struct vec b)
{
    return (struct vec){
        {multiply(a.v[0], b.v[0]), multiply(a.v[1], b.v[1]), multiply(a.v[2], b.v[2])}};
}

struct vec vec_scale(struct vec a, float factor)
{
    return vec_multiply(a, (struct vec){{factor, factor, factor}});
}

struct vec vec_divide(struct vec a, float divisor)
{
    return (struct vec){
        {divide(a.v[0], divisor), divide(a.v[1], divisor), divide(a.v[2], divisor)}};
}

struct vec vec_negate(struct vec a)
{
    return (struct vec){{-a.v[0], -a.v[1], -a.v[2]}};
}

struct vec vec_cross(struct vec a, struct vec b)
{
    struct vec cross = {{0}};
    for (int i = 0; i < 3; i++) {
        const int j = (i + 1) % 3;
        const int k = (i + 2) % 3;
        cross.v[i] = add(multiply(a.v[j], b.v[k]), -multiply(a.v[k], b.v[j]));
    }
    return cross;
}

float vec_dot(struct vec a, struct vec b)
{
    const struct vec products = vec_multiply(a, b);
    return add(add(products.v[0], products.v[1]), products.v[2]);
}

float vec_length(struct vec a)
{
    return root(vec_dot(a, a));
}

struct vec vec_unit(struct vec a)
{
    const float length = vec_length(a);
    return vec_divide(a, length == 0 ? 1 : length);
}

struct vec vec_saturate(struct vec a)
{
    return (struct vec){{saturate(a.v[0]), saturate(a.v[1]), saturate(a.v[2]), saturate(a.v[3])}};
}

struct vec vec_round(struct vec a, float steps)
{
    for (int i = 0; i < 4; i++) {
        a.v[i] = roundf(a.v[i] * steps) / steps;
    }
    return a;
}

struct vec matrix_apply(const struct matrix *matrix, struct vec a)
{
    struct vec result = {{0}};
    for (int i = 0; i < 16; i++) {
        result.v[i % 4] = add(result.v[i % 4], multiply(matrix->m[i], a.v[i / 4]));
    }
    return result;
}

struct matrix matrix_transpose(const struct matrix *matrix)
{
    struct matrix result;
    for (int i = 0; i < 16; i++) {
        result.m[i] = matrix->m[i % 4 * 4 + i / 4];
    }
    return result;
}

struct vec matrix_place(const struct matrix *matrix, struct vec a)
{
    struct vec result = {{0}};
    for (int i = 0; i < 16; i++) {
        result.v[i % 4] += matrix->m[i] * a.v[i / 4];
    }
    return result;
}

struct matrix matrix_product(const struct matrix *a, const struct matrix *b)
{
    struct matrix result;
    for (int first = 0; first < 16; first += 4) {
        struct vec column;
        memcpy(column.v, &b->m[first], sizeof column.v);
        column = matrix_place(a, column);
        memcpy(&result.m[first], column.v, sizeof column.v);
    }
    return result;
}
