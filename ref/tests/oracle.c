/* A second implementation that shares no code with the library. */
/*
 * Its arithmetic is MPFR's, and each result can be kept to 113 bits, rounded to a float, or moved
 * by the error that GL allows.
 */
#include <math.h>
#include <mpfr.h>

#include "ref/tests/support.h"

enum { PRECISION = 113, POOL_SIZE = 1 << 13, ROUNDS = 1500 };

enum arithmetic { EXACT, SINGLE, NOISY, ALWAYS_HIGH, ALWAYS_LOW, ARITHMETIC_COUNT };

typedef mpfr_ptr number;

static mpfr_t pool[POOL_SIZE];
static int pool_used;
static enum arithmetic arithmetic;
static struct random noise = {1992};

static number constant(double value)
{
    if (pool_used == POOL_SIZE) {
        ck_abort_msg("the pool is too small");
    }
    mpfr_set_d(pool[pool_used], value, MPFR_RNDN);
    return pool[pool_used++];
}

static double value_of(number a)
{
    return mpfr_get_d(a, MPFR_RNDN);
}

static number rounded(number a)
{
    if (arithmetic == SINGLE) {
        mpfr_set_flt(a, mpfr_get_flt(a, MPFR_RNDN), MPFR_RNDN);
    } else if (arithmetic != EXACT) {
        const bool up = arithmetic == NOISY ? random_below(&noise, 2) : arithmetic == ALWAYS_HIGH;
        mpfr_mul_d(a, a, up ? 1 + 1e-5 : 1 - 1e-5, MPFR_RNDN);
    }
    return a;
}

/* Section 2.1.1: `neutral` as an operand makes the result exact. */
static number binary(int (*f)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t), number a, number b,
                     double neutral)
{
    number result = constant(0);
    f(result, a, b, MPFR_RNDN);
    return value_of(a) == neutral || value_of(b) == neutral ? result : rounded(result);
}

static number unary(int (*f)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t), number a)
{
    number result = constant(0);
    f(result, a, MPFR_RNDN);
    return f == mpfr_neg ? result : rounded(result);
}

static number add(number a, number b)
{
    return binary(mpfr_add, a, b, 0);
}

static number subtract(number a, number b)
{
    return add(a, unary(mpfr_neg, b));
}

static number multiply(number a, number b)
{
    return binary(mpfr_mul, a, b, 1);
}

static number divide(number a, number b)
{
    return value_of(b) == 1 ? a : binary(mpfr_div, a, b, NAN);
}

static number power(number base, double exponent)
{
    if (exponent == 0 || value_of(base) == 0) {
        return constant(exponent == 0);
    }
    return unary(mpfr_exp2, multiply(constant(exponent), unary(mpfr_log2, base)));
}

struct vector {
    number v[4];
};

static struct vector load(const double *values, int count)
{
    struct vector out = {0};
    for (int i = 0; i < count; i++) {
        out.v[i] = constant(values[i]);
    }
    return out;
}

static number dot(struct vector a, struct vector b, int count)
{
    number sum = constant(0);
    for (int i = count - 1; i >= 0; i--) {
        sum = add(sum, multiply(a.v[i], b.v[i]));
    }
    return sum;
}

static number positive_dot(struct vector a, struct vector b)
{
    number product = dot(a, b, 3);
    return mpfr_sgn(product) > 0 ? product : constant(0);
}

static number length(struct vector a)
{
    return unary(mpfr_sqrt, dot(a, a, 3));
}

static struct vector scaled(struct vector a, number factor)
{
    return (struct vector){
        {multiply(a.v[0], factor), multiply(a.v[1], factor), multiply(a.v[2], factor)}};
}

static struct vector shrunk(struct vector a, number divisor)
{
    return scaled(a, divide(constant(1), divisor));
}

static struct vector negated(struct vector a)
{
    return (struct vector){
        {unary(mpfr_neg, a.v[0]), unary(mpfr_neg, a.v[1]), unary(mpfr_neg, a.v[2])}};
}

static struct vector sum(struct vector a, struct vector b)
{
    return (struct vector){{add(a.v[0], b.v[0]), add(a.v[1], b.v[1]), add(a.v[2], b.v[2])}};
}

static struct vector unit(struct vector a)
{
    return shrunk(a, length(a));
}

/* Gauss-Jordan on the transpose, so that each vector is a column before and after. */
static void invert(const double matrix[16], int size, struct vector inverse[4])
{
    struct vector m[4];
    for (int i = 0, at = 0; i < size; i++, at += 4) {
        m[i] = load(&matrix[at], size);
        inverse[i] = load(VALUES(i == 0, i == 1, i == 2, i == 3), size);
    }
    for (int k = 0; k < size; k++) {
        for (int i = k + 1; i < size; i++) {
            if (mpfr_cmpabs(m[i].v[k], m[k].v[k]) > 0) {
                const struct vector row = m[i], inverse_row = inverse[i];
                m[i] = m[k], inverse[i] = inverse[k];
                m[k] = row, inverse[k] = inverse_row;
            }
        }
        for (int i = 0; i < size; i++) {
            number factor = divide(m[i].v[k], m[k].v[k]);
            for (int j = 0; i != k && j < size; j++) {
                m[i].v[j] = j == k ? constant(0) : subtract(m[i].v[j], multiply(factor, m[k].v[j]));
                inverse[i].v[j] = subtract(inverse[i].v[j], multiply(factor, inverse[k].v[j]));
            }
        }
    }
    for (int i = 0; i < size * size; i++) {
        inverse[i / size].v[i % size] =
            divide(inverse[i / size].v[i % size], m[i / size].v[i / size]);
    }
}

/* Section 2.11.3. Inexact arithmetic also takes the alternatives that it offers. */
static struct vector eye_normal(const struct rig *rig)
{
    const struct glitmus_setup *setup = &rig->setup;
    const bool whole = arithmetic == EXACT || (!setup->transform.affine && random_below(&noise, 2));
    const int size = whole ? 4 : 3;
    const struct vector position = load(rig->vertex.position, 4);
    struct vector plane = load(rig->vertex.normal, 3), inverse[4], normal = {0};
    invert(setup->transform.matrix, size, inverse);
    plane.v[3] = rig->vertex.position[3] == 0
                     ? constant(0)
                     : unary(mpfr_neg, divide(dot(plane, position, 3), position.v[3]));
    for (int i = 0; i < 3; i++) {
        normal.v[i] = dot(plane, inverse[i], size);
    }
    if (setup->normalize ||
        (setup->rescale_normal && arithmetic != EXACT && random_below(&noise, 2))) {
        return unit(normal);
    }
    const struct vector row = {{inverse[0].v[2], inverse[1].v[2], inverse[2].v[2]}};
    return setup->rescale_normal ? shrunk(normal, length(row)) : normal;
}

static struct vector eye_position(const struct rig *rig)
{
    const double *m = rig->setup.transform.matrix;
    struct vector eye;
    for (int i = 0; i < 4; i++) {
        eye.v[i] = dot(load(VALUES(m[i], m[4 + i], m[8 + i], m[12 + i]), 4),
                       load(rig->vertex.position, 4), 4);
    }
    return shrunk(eye, eye.v[3]);
}

static number spot(const struct glitmus_light *light, struct vector towards)
{
    if (light->spot_cutoff == 180) {
        return constant(1);
    }
    number cosine = positive_dot(negated(towards), unit(load(light->spot_direction, 3)));
    number angle = multiply(constant(light->spot_cutoff), rounded(constant(M_PI / 180)));
    number edge =
        light->spot_cutoff == 90 && arithmetic == EXACT ? constant(0) : unary(mpfr_cos, angle);
    return mpfr_cmp(cosine, edge) >= 0 ? power(cosine, light->spot_exponent) : constant(0);
}

static struct vector tint(const double material[3], const double light[3], number factor)
{
    struct vector out = scaled(load(light, 3), factor);
    for (int i = 0; i < 3; i++) {
        out.v[i] = multiply(out.v[i], constant(material[i]));
    }
    return out;
}

static void evaluate(const struct rig *rig, enum glitmus_face face, struct vector colors[2])
{
    const struct glitmus_setup *setup = &rig->setup;
    const bool back = setup->two_side && face == GLITMUS_BACK;
    const struct glitmus_material *material = &setup->materials[back];
    const struct vector v = eye_position(rig);
    const struct vector n = back ? negated(eye_normal(rig)) : eye_normal(rig);
    const struct vector viewer = setup->local_viewer ? unit(negated(v)) : load(VALUES(0, 0, 1), 3);
    colors[0] = sum(load(material->colors[GLITMUS_EMISSION], 3),
                    tint(material->colors[GLITMUS_AMBIENT], setup->scene_ambient, constant(1)));
    colors[1] = load(VALUES(0, 0, 0), 3);
    for (int i = setup->light_count - 1; i >= 0; i--) {
        const struct glitmus_light *light = &setup->lights[i];
        if (!light->enabled) {
            continue;
        }
        struct vector l = load(light->position, 4);
        number att = constant(1);
        if (light->position[3] != 0) {
            l = sum(shrunk(l, l.v[3]), negated(v));
            number d = length(l);
            const struct vector powers = {{constant(1), d, multiply(d, d)}};
            att = divide(att, dot(load(light->attenuation, 3), powers, 3));
        }
        l = unit(l);
        number reach = multiply(att, spot(light, l)), n_dot_l = positive_dot(n, l);
        colors[0] = sum(
            colors[0],
            sum(tint(material->colors[GLITMUS_AMBIENT], light->ambient, reach),
                tint(material->colors[GLITMUS_DIFFUSE], light->diffuse, multiply(reach, n_dot_l))));
        if (mpfr_sgn(n_dot_l) != 0) {
            number gloss = power(positive_dot(n, unit(sum(l, viewer))), material->shininess);
            colors[setup->separate_specular] = sum(
                colors[setup->separate_specular],
                tint(material->colors[GLITMUS_SPECULAR], light->specular, multiply(reach, gloss)));
        }
    }
}

static void compare(int round, struct glitmus_real ours, double theirs)
{
    const double size = fabs(theirs) + 1, underflow = 1e-30;
    const bool on_a_step = ours.high - ours.low > 0.01 * size;
    if (!(ours.low - underflow <= theirs && theirs <= ours.high + underflow) ||
        (arithmetic == EXACT && !on_a_step && fabs(ours.value - theirs) > 1e-10 * size)) {
        ck_abort_msg("round %d: %.12g against %.12g in [%.12g, %.12g]", round, theirs, ours.value,
                     ours.low, ours.high);
    }
}

START_TEST(another_implementation_lands_inside_the_bounds)
{
    struct random random = {2004 + (uint64_t)_i};
    struct rig rig;
    int compared = 0;
    arithmetic = _i;
    for (int i = 0; i < POOL_SIZE; i++) {
        mpfr_init2(pool[i], PRECISION);
    }
    for (int round = 0; round < ROUNDS; round++) {
        rig_random(&rig, &random);
        const struct glitmus_colors *ours = &rig_light(&rig, round % 2)->unclamped;
        if (ours->undefined) {
            continue;
        }
        struct vector theirs[2];
        pool_used = 0;
        evaluate(&rig, round % 2, theirs);
        for (int i = 0; i < 3; i++) {
            compare(round, ours->primary[i], value_of(theirs[0].v[i]));
            compare(round, ours->secondary[i], value_of(theirs[1].v[i]));
        }
        compared++;
    }
    for (int i = 0; i < POOL_SIZE; i++) {
        mpfr_clear(pool[i]);
    }
    mpfr_free_cache();
    ck_assert_int_gt(compared, ROUNDS * 3 / 4);
}
END_TEST

void add_oracle(TCase *tests)
{
    tcase_add_loop_test(tests, another_implementation_lands_inside_the_bounds, 0, ARITHMETIC_COUNT);
}
