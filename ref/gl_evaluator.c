/* Section 5.1: evaluators. The bounds are those of de Casteljau's algorithm. */
#include "ref/gl_private.h"
#include "ref/vector.h"

/* A polynomial's value and derivative at one place. */
struct jet {
    real value, slope;
};

/* Equation 5.1. It overwrites the control points. */
static struct jet bernstein(real *points, int order, real u)
{
    const real rest = real_subtract(real_exact(1), u);
    real slope = real_exact(0);
    for (int count = order - 1; count > 0; count--) {
        if (count == 1) {
            slope = real_multiply(real_exact(order - 1), real_subtract(points[1], points[0]));
        }
        for (int i = 0; i < count; i++) {
            points[i] = real_add(real_multiply(rest, points[i]), real_multiply(u, points[i + 1]));
        }
    }
    /* Horner's rule computes its binomial coefficients, so even an end point may be rounded. */
    return (struct jet){real_round(points[0], order - 1), slope};
}

static real to_unit_interval(const double domain[2], real coordinate)
{
    const real first = real_given(domain[0], 0);
    const real width = real_subtract(real_given(domain[1], 0), first);
    if (real_may_be(width, 0)) {
        return real_exact(NAN);
    }
    const real stored = real_or(coordinate, real_given(coordinate.value, 0));
    return real_multiply(real_subtract(stored, first), real_reciprocal(width));
}

/* One component of p, and its derivatives along u and v. */
static real evaluate(const struct glitmus_gl_map *map, const real at[2], int component,
                     real slopes[2])
{
    const real u = to_unit_interval(map->domain[0], at[0]);
    const real v = to_unit_interval(map->domain[1], at[1]);
    real values[GLITMUS_GL_MAX_ORDER] = {0}, v_slopes[GLITMUS_GL_MAX_ORDER] = {0};
    for (int i = 0; i < map->orders[0]; i++) {
        real row[GLITMUS_GL_MAX_ORDER] = {0};
        for (int j = 0; j < map->orders[1]; j++) {
            row[j] = real_given(map->points[i][j][component], 0);
        }
        const struct jet along_v = bernstein(row, map->orders[1], v);
        values[i] = along_v.value;
        v_slopes[i] = along_v.slope;
    }
    const struct jet along_u = bernstein(values, map->orders[0], u);
    slopes[0] = along_u.slope;
    slopes[1] = bernstein(v_slopes, map->orders[0], u).value;
    return along_u.value;
}

struct glitmus_real glitmus_gl_grid_point(int index, int steps, double first, double last)
{
    const real start = real_given(first, 0);
    const real width = real_subtract(real_given(last, 0), start);
    const real step = real_multiply(width, real_reciprocal(real_exact(steps)));
    return real_add(real_multiply(real_exact(index), step), start);
}

void glitmus_gl_map_value(const struct glitmus_gl_map *map, const struct glitmus_real at[2],
                          struct glitmus_real value[4])
{
    real unused[2];
    for (int i = 0; i < 4; i++) {
        value[i] = i < map->size ? evaluate(map, at, i, unused) : real_exact(1);
    }
}

bool glitmus_gl_map_normal(const struct glitmus_gl_map *map, const struct glitmus_real at[2],
                           struct glitmus_real normal[3])
{
    real w_slopes[2] = {real_exact(0), real_exact(0)}, slopes[3][2];
    const real w = map->size == 4 ? evaluate(map, at, 3, w_slopes) : real_exact(1);
    for (int i = 0; i < 3; i++) {
        const real p = evaluate(map, at, i, slopes[i]);
        /* The quotient rule. Its divisor, w squared, does not change the direction. */
        for (int k = 0; k < 2; k++) {
            slopes[i][k] =
                real_subtract(real_multiply(slopes[i][k], w), real_multiply(p, w_slopes[k]));
        }
    }
    for (int i = 0; i < 3; i++) {
        const real *a = slopes[(i + 1) % 3], *b = slopes[(i + 2) % 3];
        normal[i] = real_subtract(real_multiply(a[0], b[1]), real_multiply(b[0], a[1]));
    }
    return vector_normalize(normal, normal, NULL);
}
