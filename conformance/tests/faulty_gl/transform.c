/* The model-view matrix and normals (2.11.2, 2.11.3). The real GL keeps the other matrices. */
#include <math.h>
#include <string.h>

#include "conformance/tests/faulty_gl/commands.h"
#include "conformance/tests/faulty_gl/real.h"

const struct matrix *modelview(void)
{
    return &gl->matrices[gl->matrix_top];
}

static void set_modelview(struct matrix matrix)
{
    gl->matrices[gl->matrix_top] = matrix;
    gl->derived.matrix_changed = true;
}

void run_matrix_mode(const struct command *command)
{
    const GLenum mode = command->name;
    if (refused_in_primitive()) {
        return;
    }
    if (mode == GL_MODELVIEW || mode == GL_PROJECTION || mode == GL_TEXTURE) {
        gl->state.matrix_mode = mode;
    }
    real.MatrixMode(mode);
}

void run_load_matrix(const struct command *command)
{
    if (refused_in_primitive()) {
        return;
    }
    if (gl->state.matrix_mode == GL_MODELVIEW) {
        set_modelview(command->matrix);
    } else {
        real.LoadMatrixf(command->matrix.m);
    }
}

void run_multiply_matrix(const struct command *command)
{
    if (refused_in_primitive()) {
        return;
    }
    if (gl->state.matrix_mode == GL_MODELVIEW) {
        set_modelview(matrix_product(modelview(), &command->matrix));
    } else {
        real.MultMatrixf(command->matrix.m);
    }
}

void run_push_matrix(const struct command *command)
{
    (void)command;
    if (refused_in_primitive()) {
        return;
    }
    if (gl->state.matrix_mode != GL_MODELVIEW) {
        real.PushMatrix();
    } else if (gl->matrix_top == MATRIX_DEPTH - 1) {
        raise_error(GL_STACK_OVERFLOW);
    } else {
        gl->matrices[gl->matrix_top + 1] = *modelview();
        gl->matrix_top++;
    }
}

void run_pop_matrix(const struct command *command)
{
    (void)command;
    if (refused_in_primitive()) {
        return;
    }
    if (gl->state.matrix_mode != GL_MODELVIEW) {
        real.PopMatrix();
    } else if (gl->matrix_top == 0) {
        raise_error(GL_STACK_UNDERFLOW);
    } else {
        gl->matrix_top--;
        gl->derived.matrix_changed |= !PLANTED(state_stale_normal_matrix);
    }
}

/* R = u u^T + cos (I - u u^T) + sin S */
struct matrix rotation_matrix(double degrees, double x, double y, double z)
{
    const double length = sqrt(x * x + y * y + z * z);
    struct matrix rotation = identity_matrix;
    if (length == 0) {
        return rotation;
    }
    const double u[3] = {x / length, y / length, z / length};
    const double skew[3][3] = {{0, -u[2], u[1]}, {u[2], 0, -u[0]}, {-u[1], u[0], 0}};
    const double angle = degrees * (M_PI / 180);
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++) {
            const double outer = u[row] * u[column];
            rotation.m[4 * column + row] = (float)(outer + cos(angle) * ((row == column) - outer) +
                                                   sin(angle) * skew[row][column]);
        }
    }
    return rotation;
}

static struct vec column_of(const struct matrix *matrix, size_t index)
{
    struct vec column;
    memcpy(column.v, &matrix->m[4 * (index % 3)], sizeof column.v);
    return column;
}

/* Of the upper left 3x3: each column is the cross product of the other two, over the determinant.
 */
struct matrix inverse_transpose(const struct matrix *matrix)
{
    struct matrix result = identity_matrix;
    float determinant =
        vec_dot(column_of(matrix, 0), vec_cross(column_of(matrix, 1), column_of(matrix, 2)));
    if (PLANTED(normal_unit_determinant) && fabsf(determinant - 1) < 1e-3F) {
        return *matrix;
    }
    if (PLANTED(normal_mirrored)) {
        determinant = fabsf(determinant);
    }
    for (size_t i = 0; determinant != 0 && i < 3; i++) {
        const struct vec cross = vec_cross(column_of(matrix, i + 1), column_of(matrix, i + 2));
        const struct vec column = vec_divide(cross, determinant);
        memcpy(&result.m[4 * i], column.v, sizeof column.v);
    }
    return result;
}

/* Gauss-Jordan elimination on the columns. */
struct matrix whole_inverse(const struct matrix *matrix)
{
    double columns[4][8];
    for (int i = 0; i < 16; i++) {
        columns[i / 4][i % 4] = matrix->m[i];
        columns[i / 4][4 + i % 4] = identity_matrix.m[i];
    }
    for (int row = 0; row < 4; row++) {
        int best = row;
        for (int i = row + 1; i < 4; i++) {
            best = fabs(columns[i][row]) > fabs(columns[best][row]) ? i : best;
        }
        double pivot[8];
        memcpy(pivot, columns[best], sizeof pivot);
        memmove(columns[best], columns[row], sizeof pivot);
        for (int i = 0; i < 4; i++) {
            const double share = columns[i][row];
            for (int j = 0; j < 8; j++) {
                const double unit = pivot[j] / pivot[row];
                columns[i][j] = i == row ? unit : columns[i][j] - share * unit;
            }
        }
    }
    struct matrix inverse;
    for (int i = 0; i < 16; i++) {
        inverse.m[i] = (float)columns[i / 4][4 + i % 4];
    }
    return inverse;
}

void derive_normal_matrix(void)
{
    const float *m = modelview()->m;
    struct matrix matrix = inverse_transpose(modelview());
    /* The factor needs the whole inverse, which only an affine matrix shares with its 3x3. */
    const bool affine = m[3] == 0 && m[7] == 0 && m[11] == 0;
    const size_t row = PLANTED(normal_rescale_first_row) ? 0 : 2;
    gl->derived.rescale = affine ? divide(1, vec_length(column_of(&matrix, row))) : 0;
    if (PLANTED(normal_rescale_squared)) {
        gl->derived.rescale *= gl->derived.rescale;
    }
    if (PLANTED(normal_projective) && !affine) {
        const struct matrix inverse = whole_inverse(modelview());
        matrix = matrix_transpose(&inverse);
    }
    if (PLANTED(normal_modelview)) {
        matrix = *modelview();
    }
    if (PLANTED(normal_untransformed)) {
        matrix = identity_matrix;
    }
    if (PLANTED(normal_not_transposed)) {
        matrix = matrix_transpose(&matrix);
    }
    gl->derived.normal_matrix = matrix;
}

static struct vec normalized(struct vec normal)
{
    if (PLANTED(normal_short_kept) && vec_length(normal) < 0.01F) {
        return normal;
    }
    return vec_scale(vec_unit(normal), PLANTED(normal_rough_length) ? 0.998F : 1);
}

struct vec eye_normal(struct vec normal)
{
    if (PLANTED(normal_10_bit)) {
        normal = vec_round(normal, 511);
    }
    normal.v[3] = 0;
    normal = matrix_apply(&gl->derived.normal_matrix, normal);
    if (gl->state.rescale && !PLANTED(normal_never_rescaled)) {
        normal =
            gl->derived.rescale == 0 ? vec_unit(normal) : vec_scale(normal, gl->derived.rescale);
    }
    if ((gl->state.normalize && !PLANTED(normal_never_normalized)) ||
        PLANTED(normal_always_normalized)) {
        normal = normalized(normal);
    }
    return normal;
}
