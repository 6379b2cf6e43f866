/* Finds the readings that show no more than that some light is missing. */
#include "conformance/diagnose/trial/weigh.h"

#include "conformance/judge/judge.h"

enum { FEW_ENOUGH_TO_DOUBT = 250, UNLIT_WEIGHT = 3 };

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

/* Among many faults, a reading that no light reaches can be right by chance. */
static bool lighten_unlit(struct trial *trial)
{
    const struct readings *readings = trial->readings;
    bool lightened = false;
    deviation_read(&(struct notation_reader){.at = "reach = 0"}, trial->candidate);
    trial_begin(trial);
    for (size_t i = 0; i < readings->block_count; i++) {
        const struct block *block = &readings->blocks[i];
        const column_set lit = trial_effect(trial, block).changed;
        for (int k = 0; k < block->count; k++) {
            float *weight = block->readings[k]->weight;
            for (int c = 0; !(lit >> k & 1) && c < RGB; c++) {
                lightened |= weight[c] > TELLING_WEIGHT;
                weight[c] = weight[c] > TELLING_WEIGHT ? UNLIT_WEIGHT : weight[c];
            }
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
    if (!readings_formulas(readings) && 4 * readings->wrong_count > readings->count) {
        changed |= lighten_unlit(trial);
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
