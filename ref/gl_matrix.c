/* Section 2.11.2: the model-view stack. */
#include "ref/gl_private.h"
#include "ref/vector.h"

#define ES1_MATRIX_DEPTH 16

/* The matrix that a call is about to change, or NULL if it changes none that is kept. */
static struct glitmus_gl_matrix *edit(struct glitmus_gl *gl)
{
    if (gl->in_primitive || gl->state.matrix_mode != GL_MODELVIEW) {
        return NULL;
    }
    gl->transform_stale = true;
    return &gl->matrices[gl->matrix_top];
}

static glitmus_enum outcome(const struct glitmus_gl *gl)
{
    return gl->in_primitive ? GL_INVALID_OPERATION : GL_NO_ERROR;
}

static glitmus_enum multiply(struct glitmus_gl *gl, const double matrix[16], const double *error)
{
    struct glitmus_gl_matrix *top = edit(gl);
    if (top) {
        transform_multiply(top->values, top->error, matrix, error, top->values, top->error);
    }
    return outcome(gl);
}

glitmus_enum glitmus_gl_load_identity(struct glitmus_gl *gl)
{
    return glitmus_gl_load_matrix(gl, transform_identity);
}

glitmus_enum glitmus_gl_load_matrix(struct glitmus_gl *gl, const double matrix[16])
{
    struct glitmus_gl_matrix *top = edit(gl);
    for (int i = 0; top && i < 16; i++) {
        top->values[i] = matrix[i];
        top->error[i] = storage_error(matrix[i]);
    }
    return outcome(gl);
}

glitmus_enum glitmus_gl_mult_matrix(struct glitmus_gl *gl, const double matrix[16])
{
    return multiply(gl, matrix, NULL);
}

glitmus_enum glitmus_gl_translate(struct glitmus_gl *gl, double x, double y, double z)
{
    struct glitmus_gl_matrix *top = edit(gl);
    if (top) {
        transform_given(top->values, top->error, (const double[]){x, y, z, 1}, &top->values[12],
                        &top->error[12]);
    }
    return outcome(gl);
}

glitmus_enum glitmus_gl_scale(struct glitmus_gl *gl, double x, double y, double z)
{
    return multiply(gl, (const double[16]){[0] = x, [5] = y, [10] = z, [15] = 1}, NULL);
}

/* R = u u^T + cos (I - u u^T) + sin S, where S is the matrix of the cross product with u. */
static real rotation_entry(const real u[3], real cosine, real sine, int row, int column)
{
    const real outer = real_multiply(u[row], u[column]);
    const real turned = real_multiply(outer, real_subtract(real_exact(1), cosine));
    if (row == column) {
        return real_add(turned, cosine);
    }
    const real across = real_multiply(u[3 - row - column], sine);
    return (row + 1) % 3 == column ? real_subtract(turned, across) : real_add(turned, across);
}

glitmus_enum glitmus_gl_rotate(struct glitmus_gl *gl, double degrees, double x, double y, double z)
{
    real axis[3] = {real_given(x, 0), real_given(y, 0), real_given(z, 0)};
    /* A zero axis divides by zero. The NaN makes all that the matrix touches undefined. */
    const real cosine = vector_normalize(axis, axis, NULL) ? real_cosine(degrees) : real_exact(NAN);
    const real sine = real_sine(degrees);
    double matrix[16] = {[15] = 1}, error[16] = {0};
    for (int column = 0; column < 3; column++) {
        for (int row = 0; row < 3; row++) {
            const real entry = rotation_entry(axis, cosine, sine, row, column);
            matrix[4 * column + row] = entry.value;
            error[4 * column + row] = real_error(entry);
        }
    }
    return multiply(gl, matrix, error);
}

glitmus_enum glitmus_gl_push_matrix(struct glitmus_gl *gl)
{
    const int depth = gl->profile == GLITMUS_GL_ES1 ? ES1_MATRIX_DEPTH : GLITMUS_GL_MATRIX_DEPTH;
    const struct glitmus_gl_matrix *top = edit(gl);
    if (top && gl->matrix_top + 1 == depth) {
        return GL_STACK_OVERFLOW;
    }
    if (top) {
        gl->matrices[++gl->matrix_top] = *top;
    }
    return outcome(gl);
}

glitmus_enum glitmus_gl_pop_matrix(struct glitmus_gl *gl)
{
    if (!edit(gl)) {
        return outcome(gl);
    }
    if (gl->matrix_top == 0) {
        return GL_STACK_UNDERFLOW;
    }
    gl->matrix_top--;
    return GL_NO_ERROR;
}
