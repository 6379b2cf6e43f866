/* Plants faults by name. */
#include "conformance/tests/faulty_gl/faults.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool planted_faults[FAULT_COUNT];

static const struct {
    const char *name, *term;
} faults[FAULT_COUNT] = {
    [FAULT_noise] = {"noise", NULL},
    [FAULT_noise_up] = {"noise_up", NULL},
    [FAULT_noise_down] = {"noise_down", NULL},
    [FAULT_crash] = {"crash", NULL},
    [FAULT_hang] = {"hang", NULL},
    [FAULT_hang_light7] = {"hang_light7", NULL},
#define FAULT(name, term, description) [FAULT_##name] = {#name, #term},
#include "conformance/tests/faulty_gl/faults.def"
#undef FAULT
};

static void plant_first_of_each_term(void)
{
    for (int i = 0; faults[i].term; i++) {
        bool first = true;
        for (int earlier = 0; earlier < i; earlier++) {
            first = first && strcmp(faults[earlier].term, faults[i].term) != 0;
        }
        planted_faults[i] |= first;
    }
}

static bool spells(const char *text, size_t length, const char *name)
{
    return strlen(name) == length && strncmp(text, name, length) == 0;
}

static void plant(const char *name, size_t length)
{
    if (spells(name, length, "everything")) {
        plant_first_of_each_term();
        return;
    }
    for (int i = 0; i < FAULT_COUNT; i++) {
        if (spells(name, length, faults[i].name)) {
            planted_faults[i] = true;
            return;
        }
    }
    fprintf(stderr, "faulty_gl: GLITMUS_FAULT names no fault '%.*s'\n", (int)length, name);
    abort();
}

void faults_plant(const char *names)
{
    while (names && *names) {
        const size_t length = strcspn(names, ",");
        plant(names, length);
        names += length + (names[length] == ',');
    }
}

const char *planted_equation_fault(void)
{
    static const char *const outside[] = {"state", "shading", "color_material", "output"};
    for (int i = 0; i < FAULT_COUNT; i++) {
        bool inside = planted_faults[i] && i < FAULT_crash;
        for (size_t j = 0; faults[i].term && j < sizeof outside / sizeof *outside; j++) {
            inside = inside && strcmp(faults[i].term, outside[j]) != 0;
        }
        if (inside) {
            return faults[i].name;
        }
    }
    return NULL;
}
