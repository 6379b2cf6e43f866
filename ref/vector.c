/* Lengths, dot products and unit vectors, with their bounds. */
#include "ref/vector.h"

/* Three roundings under a square root count half. Then the root, a reciprocal and a product. */
#define NORMALIZE_OPERATIONS 4.5

static double dot(const double a[3], const double b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static void allow_any_direction(const double value[3], double size, real unit[3], real *length)
{
    const bool usable = size > 0 && isfinite(size);
    for (int i = 0; i < 3; i++) {
        unit[i] = (real){usable ? value[i] / size : 0, -1, 1};
    }
    if (length) {
        *length = real_exact(size);
    }
}

/*
 * Dividing interval by interval would count each error twice. Instead the derivative of v / |v|
 * carries the errors, of which only the part across the vector matters. With r = |error| / |v|,
 * the higher orders add less than 0.6 r^2 / (1 - r)^2.
 */
bool vector_normalize(const real vector[3], real unit[3], real *length)
{
    double value[3] = {vector[0].value, vector[1].value, vector[2].value};
    const double size = sqrt(dot(value, value));
    const double scale = 1 / size;
    const double error[3] = {real_error(vector[0]) * scale, real_error(vector[1]) * scale,
                             real_error(vector[2]) * scale};
    const double error_squared = dot(error, error);
    if (!(size >= SMALLEST_MAGNITUDE && size <= LARGEST_MAGNITUDE && error_squared < 0.25)) {
        allow_any_direction(value, size, unit, length);
        return false;
    }
    double along = 0;
    for (int i = 0; i < 3; i++) {
        value[i] /= size;
        along += fabs(value[i]) * error[i];
    }
    const double higher_orders = 2.4 * error_squared;
    for (int i = 0; i < 3; i++) {
        const double u = fabs(value[i]);
        const double moved =
            error[i] + u * (along - 2 * u * error[i]) + (u + error[i] > 0 ? higher_orders : 0);
        unit[i] = real_around(value[i], moved + roundings(NORMALIZE_OPERATIONS) * (u + moved));
    }
    if (length) {
        /* Some take the length as its square times the reciprocal root. */
        *length =
            real_round(real_around(size, size * (along + error_squared)), NORMALIZE_OPERATIONS);
    }
    return true;
}

struct box {
    double centre[3], radius[3];
};

static inline struct box box_of(const real vector[3])
{
    struct box box;
    for (int i = 0; i < 3; i++) {
        box.centre[i] = (vector[i].high + vector[i].low) / 2;
        box.radius[i] = (vector[i].high - vector[i].low) / 2;
    }
    return box;
}

/*
 * How far the errors of `moving` can change its product with `fixed`. A normalised vector cannot
 * err along itself by more than the normalisation does, which keeps highlights tight.
 */
static inline double dot_shift(const struct box *moving, const double fixed[3], double product,
                               bool unit)
{
    double plain = 0, across = 0;
    for (int i = 0; i < 3; i++) {
        plain += fabs(fixed[i]) * moving->radius[i];
        across += fabs(fixed[i] - product * moving->centre[i]) * moving->radius[i];
    }
    if (!unit) {
        return plain;
    }
    const double excess = fabs(dot(moving->centre, moving->centre) - 1);
    const double along =
        roundings(NORMALIZE_OPERATIONS) + (excess + dot(moving->radius, moving->radius)) / 2;
    return lesser(plain, across + fabs(product) * along);
}

real vector_dot(const real a[3], const real b[3], int units)
{
    const struct box p = box_of(a), q = box_of(b);
    double value = 0, magnitude = 0;
    int terms = 0;
    for (int i = 0; i < 3; i++) {
        const double size = real_magnitude(a[i]) * real_magnitude(b[i]);
        value += a[i].value * b[i].value;
        magnitude += size;
        terms += size != 0;
    }
    const double centre = dot(p.centre, q.centre);
    const double error = dot_shift(&p, q.centre, centre, (units & FIRST_UNIT) != 0) +
                         dot_shift(&q, p.centre, centre, (units & SECOND_UNIT) != 0) +
                         dot(p.radius, q.radius) + roundings(terms) * magnitude;
    return real_or(real_exact(value), real_around(centre, error));
}

bool vector_from_point(const real point[4], real vector[3])
{
    const bool finite = !real_may_be(point[3], 0) && isfinite(point[3].value);
    if (!finite || real_is(point[3], 1)) {
        memcpy(vector, point, 3 * sizeof *vector);
        return finite;
    }
    const real scale = real_reciprocal(point[3]);
    for (int i = 0; i < 3; i++) {
        vector[i] = real_multiply(point[i], scale);
        vector[i].value = point[i].value / point[3].value;
    }
    return true;
}
