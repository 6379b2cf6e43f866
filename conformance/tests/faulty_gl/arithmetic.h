/* Float arithmetic, into which `noise` puts the error that section 2.1.1 allows. */
#ifndef FAULTY_GL_ARITHMETIC_H
#define FAULTY_GL_ARITHMETIC_H

/* A point, a direction or a colour. The vec_ functions leave the fourth component zero. */
struct vec {
    float v[4];
};

/* Column-major, as in glLoadMatrix. */
struct matrix {
    float m[16];
};

extern const struct matrix identity_matrix;

float add(float a, float b);
float multiply(float a, float b);
float divide(float a, float b);
float root(float a);
float half_float(float a); /* rounds to 11 significant bits */
float power(float base, float exponent);
float cosine_of_degrees(float degrees);
float saturate(float a);

struct vec vec_add(struct vec a, struct vec b);
struct vec vec_multiply(struct vec a, struct vec b);
struct vec vec_scale(struct vec a, float factor);
struct vec vec_divide(struct vec a, float divisor);
struct vec vec_negate(struct vec a);
struct vec vec_cross(struct vec a, struct vec b);
struct vec vec_unit(struct vec a); /* zero stays zero */
float vec_dot(struct vec a, struct vec b);
float vec_length(struct vec a);

/* These two work on all four components. */
struct vec vec_saturate(struct vec a);
struct vec vec_round(struct vec a, float steps);

struct vec matrix_apply(const struct matrix *matrix, struct vec a);
struct matrix matrix_transpose(const struct matrix *matrix);

/* These two place geometry, and so carry no noise. */
struct vec matrix_place(const struct matrix *matrix, struct vec a);
struct matrix matrix_product(const struct matrix *a, const struct matrix *b);

#endif
