/* The built-in functions of a shading language, for lighting.c. No slip is made here. */
#ifndef SLIPS_VECTORS_H
#define SLIPS_VECTORS_H

#include <math.h>

#include "conformance/tests/slips/lighting.h"

static inline vec3 vector(float x, float y, float z)
{
    return (vec3){x, y, z};
}

static inline vec4 extend(vec3 a, float w)
{
    return (vec4){a.x, a.y, a.z, w};
}

static inline float component(vec4 a, char letter)
{
    return letter == 'x' || letter == 'r'   ? a.x
           : letter == 'y' || letter == 'g' ? a.y
           : letter == 'z' || letter == 'b' ? a.z
                                            : a.w;
}

static inline vec3 swizzle(vec4 a, const char letters[3])
{
    return vector(component(a, letters[0]), component(a, letters[1]), component(a, letters[2]));
}

static inline vec3 add(vec3 a, vec3 b)
{
    return vector(a.x + b.x, a.y + b.y, a.z + b.z);
}

static inline vec3 negate(vec3 a)
{
    return vector(-a.x, -a.y, -a.z);
}

static inline vec3 sub(vec3 a, vec3 b)
{
    return add(a, negate(b));
}

/* As in fixed-function hardware, black stays black when a power overflows. */
static inline float product(float a, float b)
{
    return a == 0 || b == 0 ? 0 : a * b;
}

static inline vec3 mul(vec3 a, vec3 b)
{
    return vector(product(a.x, b.x), product(a.y, b.y), product(a.z, b.z));
}

static inline vec3 scale(vec3 a, float factor)
{
    return mul(a, vector(factor, factor, factor));
}

static inline float dot(vec3 a, vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline vec3 cross(vec3 a, vec3 b)
{
    return vector(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

static inline float length(vec3 a)
{
    return sqrtf(dot(a, a));
}

static inline vec3 normalize(vec3 a)
{
    return scale(a, 1 / length(a));
}

static inline vec3 clamp(vec3 a, float low, float high)
{
    return vector(fminf(fmaxf(a.x, low), high), fminf(fmaxf(a.y, low), high),
                  fminf(fmaxf(a.z, low), high));
}

static inline float radians(float degrees)
{
    return degrees * 0.01745329252F;
}

static inline vec4 transform(mat4 matrix, vec4 a)
{
    const float weights[4] = {a.x, a.y, a.z, a.w};
    vec4 sum = {0, 0, 0, 0};
    for (int i = 0; i < 4; i++) {
        const vec4 column = matrix.columns[i];
        sum = extend(add(swizzle(sum, "xyz"), scale(swizzle(column, "xyz"), weights[i])),
                     sum.w + column.w * weights[i]);
    }
    return sum;
}

#endif
