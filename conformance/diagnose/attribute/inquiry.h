/* Finds the cause of a sample that the model does not predict, by a few trials on the driver. */
#ifndef DIAGNOSE_ATTRIBUTE_INQUIRY_H
#define DIAGNOSE_ATTRIBUTE_INQUIRY_H

#include "conformance/diagnose/attribute/account.h"
#include "conformance/diagnose/attribute/cause.h"
#include "conformance/diagnose/probe/probe.h"

enum { MOST_TRIALS = 16 };

/* What all inquiries share. All zero but for batch.driver and account.capabilities is ready. */
struct inquirer {
    const struct model *model;
    deviation_set use;

    struct batch batch;
    struct account account;
};

/* A small case. It is wrong if the model does not predict it. */
struct inquiry_trial {
    struct test_case test;
    struct slot slot;
    bool asked, wrong;
    bool whole; /* it has all the case's vertices, of which only the subject counts */
};

/* All zero is ready, and so is one that has ended. */
struct inquiry {
    struct outcome outcome;
    struct cause cause;
    /* Runs once the trials have been drawn. NULL when the cause is known. */
    void (*next)(struct inquiry *inquiry, const struct inquirer *inquirer);
    struct inquiry_trial trials[MOST_TRIALS];

    struct probe subject;
    deviation_set suspects;
    bool quirky; /* a quirk bears on the sample, so the driver may have lit another state */
    bool near_clamp, asked_vertices;
    /*
     * The ends of a bisection: lengths of the case that do not, and do, raise the error; or numbers
     * of initial values that do, and do not, cure the case when they are set.
     */
    size_t innocent, guilty;
};

/* Starts on this sample, with no trial. One of the two functions below gives the first step. */
void inquiry_open(struct inquiry *inquiry, const struct outcome *outcome, size_t sample);
/* Brings them all to their end, with one script for each step. */
bool inquiries_pursue(struct inquirer *inquirer, struct inquiry *const *inquiries, size_t count,
                      struct error *error);

void inquiry_free(struct inquiry *inquiry);
void inquirer_free(struct inquirer *inquirer);

/* Both work in the inquirer's account. The first needs inquiry.suspects and .quirky. */
bool inquire_into_color(struct inquiry *inquiry, struct inquirer *inquirer, struct error *error);
bool inquire_into_error(struct inquiry *inquiry, struct inquirer *inquirer, struct error *error);

#endif
