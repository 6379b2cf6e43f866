/* Plain geometry for building probes. cglm is float only, and probes need doubles. */
#ifndef DIAGNOSE_PROBE_VECTOR_H
#define DIAGNOSE_PROBE_VECTOR_H

#include "ref/real.h"

struct vector {
    double x, y, z;
};

static inline double radians(double degrees)
{
    return degrees * RADIANS_PER_DEGREE;
}

static inline struct vector vector_load(const double values[3])
{
    return (struct vector){values[0], values[1], values[2]};
}

static inline struct vector vector_of(const struct glitmus_real reals[3])
{
    return (struct vector){reals[0].value, reals[1].value, reals[2].value};
}

static inline void vector_store(struct vector v, double values[3])
{
    values[0] = v.x;
    values[1] = v.y;
    values[2] = v.z;
}

static inline struct vector vector_scale(struct vector v, double factor)
{
    return (struct vector){v.x * factor, v.y * factor, v.z * factor};
}

/* a + factor b */
static inline struct vector vector_add(struct vector a, double factor, struct vector b)
{
    return (struct vector){a.x + factor * b.x, a.y + factor * b.y, a.z + factor * b.z};
}

static inline double vector_dot(struct vector a, struct vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline struct vector vector_cross(struct vector a, struct vector b)
{
    return (struct vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double vector_length(struct vector v)
{
    return sqrt(vector_dot(v, v));
}

/* A vector without a direction becomes +z. */
static inline struct vector vector_unit(struct vector v)
{
    const double length = vector_length(v);
    return length > 0 && isfinite(length) ? vector_scale(v, 1 / length) : (struct vector){0, 0, 1};
}

static inline bool vector_is_unit(struct vector v)
{
    return fabs(vector_length(v) - 1) < 1e-6;
}

/* The unit vector `angle` away from the axis, turned by `azimuth` around it. */
static inline struct vector vector_tilt(struct vector axis, double angle, double azimuth)
{
    axis = vector_unit(axis);
    const struct vector other =
        fabs(axis.y) < 0.9 ? (struct vector){0, 1, 0} : (struct vector){1, 0, 0};
    const struct vector u = vector_unit(vector_cross(other, axis));
    const struct vector side =
        vector_add(vector_scale(u, cos(azimuth)), sin(azimuth), vector_cross(axis, u));
    return vector_add(vector_scale(axis, cos(angle)), sin(angle), side);
}

static inline void vector_scale_stored(double values[3], double factor)
{
    vector_store(vector_scale(vector_load(values), factor), values);
}

#endif
