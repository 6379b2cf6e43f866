/* Many cases in one script, so that the driver is read back once. */
#ifndef JUDGE_BATCH_H
#define JUDGE_BATCH_H

#include "conformance/calls/lighter.h"
#include "conformance/drivers/driver.h"
#include "conformance/judge/judge.h"

/* All zero but for the driver is an empty batch. */
struct batch {
    struct driver *driver;
    struct call_list script;
    struct sample_list samples;
    struct observation *observations;
    size_t observation_capacity;
};

/* A case's place in a batch. */
struct slot {
    size_t first, count;
    uint32_t routes;
    char skipped[sizeof((struct plan){0}).skipped];
};

bool batch_add(struct batch *batch, const struct test_case *test, struct lighter *lighter,
               struct slot *slot, struct error *error);
bool batch_run(struct batch *batch, struct error *error);

/* Valid from batch_run until the batch changes. */
struct outcome batch_outcome(const struct batch *batch, const struct test_case *test,
                             const struct slot *slot);

/* Empties the batch, and runs this one case. A skipped case has no samples. */
bool batch_run_one(struct batch *batch, const struct test_case *test, struct outcome *outcome,
                   struct error *error);

/* Works out the case's samples with this lighter and no driver, in place of those in the list. */
bool predict_samples(const struct test_case *test, const struct capabilities *capabilities,
                     struct lighter *lighter, struct sample_list *samples, struct error *error);

void batch_clear(struct batch *batch);
void batch_free(struct batch *batch);

#endif
