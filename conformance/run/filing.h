/* Turns the causes of one case into its verdict and its share of the findings. */
#ifndef RUN_FILING_H
#define RUN_FILING_H

#include "conformance/baseline/excuse.h"
#include "conformance/diagnose/attribute/attribution.h"

/* The words for a deviation are dear, and the same in every case. All zero holds none yet. */
struct descriptions {
    struct finding of_learnt[MODEL_SIZE], of_baseline[MODEL_SIZE];
    struct arena arena;
};

struct filing {
    struct results *results;
    struct case_result *result;
    const struct outcome *outcome;
    const struct model *model;            /* that the causes refer to */
    const struct baseline *baseline;      /* or NULL */
    const struct baseline_entry *listing; /* that lists this very failure, or NULL */
    uint32_t hides;
    const char *calls; /* for finding.case_text, or NULL */
    struct descriptions *descriptions;
    struct arena *scratch;
};

bool file_causes(const struct filing *filing, const struct attribution *attribution,
                 struct error *error);
bool file_contradictions(const struct filing *filing, const struct account *account,
                         struct error *error);

#endif
