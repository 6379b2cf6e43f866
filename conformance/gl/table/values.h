/* The numbers in a GL call, whichever form of the call carries them. */
#ifndef GL_TABLE_VALUES_H
#define GL_TABLE_VALUES_H

#include "conformance/gl/table/calls.h"

enum { GL_FIXED_ONE = 65536 };

/* The scalars from argument `first` on, or the vectors. Returns their number. */
int gl_call_values(const struct call *call, int first, double *values);

/* The same for a matrix call, as real numbers and in column-major order. */
void gl_call_matrix_values(const struct call *call, double values[16]);

bool gl_is_identity(const double matrix[16]);

#endif
