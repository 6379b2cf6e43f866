/* Calls that set what should be so already, to tell a wrong initial value from any other fault. */
#ifndef DIAGNOSE_ATTRIBUTE_INITIAL_VALUES_H
#define DIAGNOSE_ATTRIBUTE_INITIAL_VALUES_H

#include "conformance/calls/case.h"

enum initial_value {
    INITIAL_NORMAL,
    INITIAL_COLOR,
    INITIAL_MATERIAL,
    INITIAL_SCENE_AMBIENT,
    INITIAL_LIGHT_COLORS,
    INITIAL_POSITION,
    INITIAL_SPOT,
    INITIAL_ATTENUATION,
    INITIAL_SWITCHES,
    INITIAL_COUNT
};

enum { ALL_INITIAL_VALUES = (1 << INITIAL_COUNT) - 1 };

struct initial_value_info {
    const char *name;  /* for finding ids */
    const char *words; /* completes "A new context starts with ..." */
};

extern const struct initial_value_info initial_value_infos[INITIAL_COUNT];

/* Bit i of `values` stands for value i. False, with no change, if the API has no such calls. */
bool initial_values_prepend(struct test_case *test, unsigned values);

#endif
