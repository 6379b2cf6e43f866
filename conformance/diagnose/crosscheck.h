/* Probes that show the subject's light through another product, or from another side. */
#ifndef DIAGNOSE_CROSSCHECK_H
#define DIAGNOSE_CROSSCHECK_H

#include "conformance/diagnose/inquiry.h"

/* Three directions at one angle around an axis. Whatever the function of that angle, a driver that
 * has the axis right gives all three the same colour. */
enum { RING_SIZE = 3 };

struct geometry {
    struct vector position, normal, direction;
};

struct geometry subject_geometry(const struct inquiry *inquiry);
struct glitmus_light *own_light(const struct inquiry *inquiry, struct probe *probe);

/* The subject with a plain grey in this product alone. */
void repainted_probe(const struct inquiry *inquiry, enum glitmus_property property,
                     struct probe *probe);
/* The same without attenuation and cone. */
void plain_probe(const struct inquiry *inquiry, enum glitmus_property property,
                 struct probe *probe);
/* Swaps a positional light for a directional one that gives the same L, or the reverse. */
void swap_light_kind(const struct inquiry *inquiry, struct probe *probe);

/* Puts the product over the pedestal, and asks. */
void ask_exposed(struct inquiry *inquiry, size_t answer, enum glitmus_property property,
                 struct probe *probe);
void ask_diffuse(struct inquiry *inquiry, size_t answer, struct vector normal);

struct vector ring_direction(struct vector axis, double tilt, size_t index);
bool ring_is_wrong(const struct inquiry *inquiry, size_t first_answer);
bool ring_is_lopsided(const struct inquiry *inquiry, size_t first_answer);

bool is_wrong(const struct inquiry *inquiry, size_t answer);
/* The first is wrong, and its twin, which should be the same colour, is right or wrong otherwise.
 */
bool twin_differs(const struct inquiry *inquiry, size_t answer, size_t twin);

#endif
