/* Holds a model against every sample of one case, without a driver. */
#ifndef DIAGNOSE_ATTRIBUTE_ACCOUNT_H
#define DIAGNOSE_ATTRIBUTE_ACCOUNT_H

#include "conformance/diagnose/model/predict.h"
#include "conformance/judge/batch.h"

enum account_mode {
    ACCOUNT_FAILURES, /* only the samples that fail */
    ACCOUNT_ALL,      /* also those that pass, which can contradict the model */
    ACCOUNT_EXCUSE,   /* as the first, but one formula alone may predict a sample too */
    ACCOUNT_TRIAL,    /* as the first, but it only tells which samples stay unexplained */
};

struct vertex_notes {
    size_t sample;          /* one that shows it and is not yet predicted, or SIZE_MAX */
    deviation_set suspects; /* the formulas that have a say in that sample */
    deviation_set doubted;  /* those that an unknown fault keeps it from testing */
    uint32_t dark_terms;    /* bit T: under the model, term T cannot show */
};

/* What the latest call of account_for found. All zero but for the capabilities is ready. */
struct account {
    const struct capabilities *capabilities;

    deviation_set needed;       /* by failing samples */
    deviation_set borne_out;    /* of those, by a sample that no unknown fault bears on */
    size_t samples[MODEL_SIZE]; /* for each needed one, such a sample */
    double weights[MODEL_SIZE]; /* and how much it changes there */
    size_t unexplained_count;   /* of the failing samples that have output */
    bool *unexplained;          /* for each sample */
    deviation_set touching;     /* the quirks that change a sample of a failing case */
    deviation_set contradicted;
    size_t contradictions[MODEL_SIZE]; /* passing samples for which it predicts a failure */
    size_t doubtful[MODEL_SIZE]; /* of those, the ones beside a fault that is not understood */
    struct vertex_notes *vertices;
    size_t vertex_count;

    /* Room to work in. */
    size_t sample_capacity, vertex_capacity;
    struct sample_list plain, all, predicted;
};

bool account_for(struct account *account, const struct model *model, deviation_set use,
                 const struct outcome *outcome, enum account_mode mode, struct error *error);
void account_free(struct account *account);

/* Whether the quirks change what is predicted for the sample. */
bool account_has_quirk(const struct account *account, size_t sample);

/* The terms that cannot show where the lights, and their highlights, add this much to a colour. */
uint32_t terms_in_the_dark(double lights, double highlights);

#endif
