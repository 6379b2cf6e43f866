/* What the two kinds of hunt share. */
#ifndef D3D9_RANDOM_GENERATOR_H
#define D3D9_RANDOM_GENERATOR_H

#include "conformance/d3d9/machine/device.h"
#include "conformance/util/random.h"

enum { CASES_PER_SHAPE = 256, MOST_LIGHTS = 4, VERTICES = 4, MOST_CHANGES = 3 };

struct generator {
    struct random shape, numbers;
    struct call_list *out;
    int light_count;
    double light_types[MOST_LIGHTS];
    uint32_t format;
    bool normalize;
};

struct generator generator_start(uint64_t seed, size_t index, struct call_list *out);
void generator_choose_shape(struct generator *g);

void generator_numbers(struct generator *g, double *values, int count, double low, double high);
void generator_set_light(struct generator *g, int index);
void generator_set_material(struct generator *g);
void generator_set_transform(struct generator *g, uint32_t which);

#endif
