/*
 * The outline of a probe: which features it has, and none of its numbers. Random probes of the
 * same outline test a diagnosis, with a result that many cases can share.
 */
#ifndef DIAGNOSE_OUTLINE_H
#define DIAGNOSE_OUTLINE_H

#include "conformance/diagnose/probe.h"

struct outline {
    enum glitmus_model model;
    enum path path;
    int light_count;
    uint32_t features;
};

struct outline outline_of(struct probe *probe);
/* With every product in it, rather than the probe's alone. */
struct outline outline_with_all_products(struct outline outline);
struct outline outline_with_attenuation(struct outline outline);
/* With every product, attenuation and a cone. */
struct outline outline_with_all_terms(struct outline outline);
bool outline_equal(struct outline a, struct outline b);

/* The same for the same outline and number. The kind of light and viewer varies with the number. */
void outline_probe(struct outline outline, unsigned number, struct probe *probe);

#endif
