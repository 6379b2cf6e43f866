/* Matrices with errors. All are column-major. */
#ifndef REF_TRANSFORM_H
#define REF_TRANSFORM_H

#include "ref/real.h"

extern const double transform_identity[16];

/* The matrix times a column. A direction is a column whose w is exactly zero. */
void transform_column(const double matrix[16], const double error[16], const real column[4],
                      real out[4]);

/* The same for a value that is given, and kept as a value and an error. */
void transform_given(const double matrix[16], const double error[16], const double column[4],
                     double out[4], double out_error[4]);

/* product = left x right. The product may be `left`. */
void transform_multiply(const double left[16], const double left_error[16], const double right[16],
                        const double right_error[16], double product[16], double error[16]);

#endif
