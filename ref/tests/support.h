/* What the tests of the reference share. */
#ifndef REF_TESTS_SUPPORT_H
#define REF_TESTS_SUPPORT_H

#include <check.h>
#include <string.h>

#include "conformance/util/random.h"
#include "ref/glitmus_gl.h"

#define VALUES(...) ((const double[]){__VA_ARGS__})
#define SET(array, ...) memcpy(array, VALUES(__VA_ARGS__), sizeof VALUES(__VA_ARGS__))

#define ck_assert_within(real, number)                                                             \
    ck_assert_msg((real).low <= (number) && (number) <= (real).high,                               \
                  "%s: %.10g is outside [%.10g, %.10g]", #real, (double)(number), (real).low,      \
                  (real).high)
#define ck_assert_outside(real, number)                                                            \
    ck_assert_msg((number) < (real).low || (real).high < (number),                                 \
                  "%s: %.10g is inside [%.10g, %.10g]", #real, (double)(number), (real).low,       \
                  (real).high)

/* A setup and a vertex. All numbers in a random one are floats. */
struct rig {
    struct glitmus_setup setup;
    struct glitmus_vertex vertex;
};

/* A vertex at (0, 0, -1) facing a white directional light 0, with every other colour black. */
void rig_dark(struct rig *rig);
/* Every GL feature at random, with tidy numbers often enough to land on steps. */
void rig_random(struct rig *rig, struct random *random);
/* The result lasts until the next call. */
const struct glitmus_trace *rig_light(const struct rig *rig, enum glitmus_face face);

void add_known_answers(TCase *tests);
void add_bounds(TCase *tests);
void add_properties(TCase *tests);
void add_oracle(TCase *tests);
void add_state_machine(TCase *tests);
void add_direct3d(TCase *tests);

#endif
