/* Finds the readings that show no more than that some light is missing. */
#include "conformance/diagnose/trial/weigh.h"

enum { FEW_ENOUGH_TO_DOUBT = 250 };

/* Very many faults end in one of these. */
static const char *const blackouts[] = {
    "emission = 0", "scene_ambient = 0", "base = 0",  "ambient = 0",           "diffuse = 0",
    "specular = 0", "lambert = 0",       "reach = 0", "base = 0; lambert = 0",
};

static bool lighten(struct trial *trial, const struct block *block)
{
    union row shown[LANES];
    const channel_set changed = trial_show(trial, block, shown);
    bool lightened = false;
    for (int c = 0; c < LANES; c++) {
        column_set fixed = changed >> c & 1 ? block_effect(block, shown, 1U << c).telling : 0;
        for (lightened |= fixed != 0; fixed; fixed &= fixed - 1) {
            block->readings[__builtin_ctz(fixed)]->weight[c] = 1;
        }
    }
    return lightened;
}

void readings_weigh(struct trial *trial)
{
    struct readings *readings = trial->readings;
    bool changed = false;
    for (size_t i = 0; readings->wrong_count <= FEW_ENOUGH_TO_DOUBT && i < readings->count; i++) {
        changed |= reading_doubt(readings->items[i]);
    }
    for (size_t i = 0; readings->loss > 0 && i < COUNT_OF(blackouts); i++) {
        deviation_read(&(struct notation_reader){.at = blackouts[i]}, trial->candidate);
        trial_begin(trial);
        for (size_t k = 0; k < readings->block_count; k++) {
            changed |= readings->blocks[k].loss > 0 && lighten(trial, &readings->blocks[k]);
        }
    }
    if (changed) {
        readings_arrange(readings);
    }
}
