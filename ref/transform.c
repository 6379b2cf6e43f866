/* Multiplies and inverts matrices, and carries their errors along. */
#include "ref/transform.h"

/* Inverting rounds like moving each entry by so many operations, and then each result. */
#define INVERSE_ENTRY_OPERATIONS 2
#define INVERSE_RESULT_OPERATIONS 3
/* Section 2.11.3 leaves "poorly-conditioned" open: here, errors could move the determinant 10%. */
#define WORST_CONDITION 0.1
#define SMALLEST_DETERMINANT 0x1p-64
#define LARGEST_DETERMINANT 0x1p96

const double transform_identity[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

void transform_column(const double matrix[16], const double error[16], const real column[4],
                      real out[4])
{
    for (int row = 0; row < 4; row++) {
        struct real_sum sum = {0};
        for (int k = 0; k < 4; k++) {
            const int at = 4 * k + row;
            if (matrix[at] != 0 || error[at] != 0) {
                real_sum_add(&sum, real_multiply(real_around(matrix[at], error[at]), column[k]));
            }
        }
        out[row] = real_sum_total(&sum);
    }
}

static void split(const real column[4], double values[4], double errors[4])
{
    for (int i = 0; i < 4; i++) {
        values[i] = column[i].value;
        errors[i] = real_error(column[i]);
    }
}

void transform_given(const double matrix[16], const double error[16], const double column[4],
                     double out[4], double out_error[4])
{
    real given[4], result[4];
    for (int i = 0; i < 4; i++) {
        given[i] = real_given(column[i], 0);
    }
    transform_column(matrix, error, given, result);
    split(result, out, out_error);
}

void transform_multiply(const double left[16], const double left_error[16], const double right[16],
                        const double right_error[16], double product[16], double error[16])
{
    real result[16];
    for (int at = 0; at < 16; at += 4) {
        real column[4];
        for (int i = 0; i < 4; i++) {
            column[i] = real_given(right[at + i], right_error ? right_error[at + i] : 0);
        }
        transform_column(left, left_error, column, &result[at]);
    }
    for (int at = 0; at < 16; at += 4) {
        split(&result[at], &product[at], &error[at]);
    }
}

/* The minor that is left without one row and one column, with its sign. */
static double cofactor(const double m[16], int size, int row, int column)
{
    if (size == 3) {
        const int r0 = (row + 1) % 3, r1 = (row + 2) % 3;
        const int c0 = 4 * ((column + 1) % 3), c1 = 4 * ((column + 2) % 3);
        return m[c0 + r0] * m[c1 + r1] - m[c1 + r0] * m[c0 + r1];
    }
    double minor[16], determinant = 0;
    for (int c = 0; c < 3; c++) {
        for (int r = 0; r < 3; r++) {
            minor[4 * c + r] = m[4 * (c + (c >= column)) + r + (r >= row)];
        }
    }
    for (int r = 0; r < 3; r++) {
        determinant += minor[r] * cofactor(minor, 3, r, 0);
    }
    return (row + column) % 2 != 0 ? -determinant : determinant;
}

static inline void multiply_sizes(const double a[16], const double b[16], int size, double out[16])
{
    for (int c = 0; c < size; c++) {
        for (int r = 0; r < size; r++) {
            double sum = 0;
            for (int k = 0; k < size; k++) {
                sum += fabs(a[4 * k + r] * b[4 * c + k]);
            }
            out[4 * c + r] = sum;
        }
    }
}

/*
 * Inverts the upper left size x size part. The means of inversion are not specified, so the bound
 * is that of any stable one: moving M by E moves its inverse by |M^-1| E |M^-1|.
 */
static inline bool invert(const struct glitmus_transform *transform, int size, real *out)
{
    const double *m = transform->matrix;
    double inverse[16], moved[16], half[16], error[16], determinant = 0, condition = 0;
    for (int c = 0; c < size; c++) {
        for (int r = 0; r < size; r++) {
            inverse[4 * c + r] = cofactor(m, size, c, r);
            moved[4 * c + r] = transform->matrix_error[4 * c + r] +
                               roundings(INVERSE_ENTRY_OPERATIONS) * fabs(m[4 * c + r]);
        }
        const int first_row = 4 * c;
        determinant += m[c] * inverse[first_row];
    }
    const double scale = determinant != 0 ? 1 / determinant : 0;
    multiply_sizes(inverse, moved, size, half);
    multiply_sizes(half, inverse, size, error);
    for (int i = 0; i < size; i++) {
        condition += half[4 * i + i] * fabs(scale);
    }
    const double growth = scale * scale / (1 - 2 * lesser(condition, WORST_CONDITION));
    for (int c = 0; c < size; c++) {
        for (int r = 0; r < size; r++) {
            out[size * c + r] =
                real_round(real_around(inverse[4 * c + r] * scale, error[4 * c + r] * growth),
                           INVERSE_RESULT_OPERATIONS);
        }
    }
    return fabs(determinant) >= SMALLEST_DETERMINANT && fabs(determinant) <= LARGEST_DETERMINANT &&
           condition < WORST_CONDITION;
}

static void complete_affine_inverse(struct glitmus_transform *transform)
{
    for (int r = 0; r < 3; r++) {
        struct real_sum sum = {0};
        for (int c = 0; c < 3; c++) {
            const real entry = transform->upper_inverse[3 * c + r];
            const real shift =
                real_around(-transform->matrix[12 + c], transform->matrix_error[12 + c]);
            transform->inverse[4 * c + r] = entry;
            real_sum_add(&sum, real_multiply(entry, shift));
        }
        transform->inverse[12 + r] = real_sum_total(&sum);
        transform->inverse[4 * r + 3] = real_exact(0);
    }
    transform->inverse[15] = real_exact(1);
}

static void set_identity_inverse(struct glitmus_transform *transform)
{
    for (int i = 0; i < 16; i++) {
        transform->inverse[i] = real_exact(transform_identity[i]);
    }
    for (int i = 0; i < 9; i++) {
        transform->upper_inverse[i] = real_exact(i % 4 == 0);
    }
}

void glitmus_transform_set(struct glitmus_transform *transform, const double matrix[16],
                           const double error[16])
{
    bool identity = true, affine = true, finite = true;
    for (int i = 0; i < 16; i++) {
        transform->matrix[i] = matrix[i];
        transform->matrix_error[i] = greater(error ? error[i] : 0, storage_error(matrix[i]));
        const bool plain = matrix[i] == transform_identity[i] && transform->matrix_error[i] == 0;
        identity &= plain;
        affine &= plain || i % 4 != 3;
        finite &= isfinite(matrix[i]) != 0;
    }
    transform->identity = identity;
    transform->affine = affine;
    if (identity) {
        transform->singular = false;
        set_identity_inverse(transform);
        return;
    }
    transform->singular = !invert(transform, 3, transform->upper_inverse) || !finite;
    if (affine) {
        complete_affine_inverse(transform);
    } else if (!invert(transform, 4, transform->inverse)) {
        transform->singular = true;
    }
}
