/* What both lighting models use: the transform of a normal, and attenuation. */
#include "ref/model.h"

void normal_times_inverse(const real *row, int count, const real *inverse, int stride, real out[3])
{
    for (int column = 0; column < 3; column++) {
        struct real_sum sum = {0};
        for (int i = 0; i < count; i++) {
            real_sum_add(&sum, real_multiply(row[i], inverse[stride * column + i]));
        }
        out[column] = real_sum_total(&sum);
    }
}

static double quadratic(const double k[3], double d)
{
    return k[0] + (k[1] + k[2] * d) * d;
}

real inverse_quadratic(const struct evaluation *e, const double k[3], real distance)
{
    /* No term is negative, so the worst path counts: storage, the products, then the sums. */
    const int operations = k[2] != 0 ? 5 : k[1] != 0 ? 3 : 1;
    const real divisor = real_round((real){quadratic(k, distance.value), quadratic(k, distance.low),
                                           quadratic(k, distance.high)},
                                    operations);
    if (!(k[0] >= 0 && k[1] >= 0 && k[2] >= 0 && isfinite(divisor.high))) {
        note_undefined(e, "an attenuation factor is out of range");
        return real_exact(0);
    }
    if (divisor.low < SMALLEST_MAGNITUDE) {
        note_undefined(e, "the attenuation divides by zero, or nearly so");
        return real_exact(0);
    }
    return real_reciprocal(divisor);
}
