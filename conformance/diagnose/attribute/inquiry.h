/* Finds the cause of a sample that the model does not predict, by a few trials on the driver. */
#ifndef DIAGNOSE_ATTRIBUTE_INQUIRY_H
#define DIAGNOSE_ATTRIBUTE_INQUIRY_H

#include "conformance/diagnose/attribute/account.h"
#include "conformance/diagnose/attribute/cause.h"
#include "conformance/diagnose/probe/probe.h"

enum { MOST_TRIALS = 19 };

/* What all inquiries share. All zero but for batch.driver and account.capabilities is ready. */
struct inquirer {
    const struct model *model;
    deviation_set use;

    struct batch batch;
    struct account account;
};

/* Which samples of a trial count. */
enum trial_scope {
    TRIAL_ANY_VERTEX,
    TRIAL_PROBE,       /* the same, and the model must predict those that pass too */
    TRIAL_SUBJECT,     /* it has all the case's vertices, of which only the subject counts */
    TRIAL_NEW_SUBJECT, /* any of the case's vertices; the worst becomes the subject */
};

/* A small case. It is wrong if the model does not predict it. */
struct inquiry_trial {
    struct test_case test;
    struct slot slot;
    enum trial_scope scope;
    bool weighs; /* it finds out which deviations are `needed` */
    bool asked, wrong;
    deviation_set needed;
};

/* What the case's account says of a wrong colour. */
struct lead {
    deviation_set suspects; /* the formulas that have a say in it */
    double miss;            /* by how much the model misses it */
    bool solid;             /* it lies within a patch of one wrong colour */
    bool quirky;            /* a quirk bears on it, so the driver may have lit another state */
    bool beside_quirk;      /* or on any sample of the case */
};

/* All zero is ready, and so is one that has ended. */
struct inquiry {
    struct outcome outcome;
    struct cause cause;
    /* Runs once the trials have been drawn. NULL when the cause is known. */
    void (*next)(struct inquiry *inquiry, const struct inquirer *inquirer);
    struct inquiry_trial trials[MOST_TRIALS];

    struct lead lead;
    struct probe subject;
    uint32_t vertex; /* the subject's number */
    bool near_clamp;
    bool wrong_fill; /* the sample's flat primitive has another vertex's colour */
    bool in_picture; /* the sample is a pixel, and no vertex is known to be wrong */
    /*
     * The ends of a bisection: lengths of the case that do not, and do, raise the error; or numbers
     * of initial values that do, and do not, cure the case when they are set.
     */
    size_t innocent, guilty;
};

/* Starts on this sample, with no trial. inquire_into_color or _error gives the first step. */
void inquiry_open(struct inquiry *inquiry, const struct outcome *outcome, size_t sample);
/* Brings them all to their end, with one script for each step. */
bool inquiries_pursue(struct inquirer *inquirer, struct inquiry *const *inquiries, size_t count,
                      struct error *error);

void inquiry_free(struct inquiry *inquiry);
void inquirer_free(struct inquirer *inquirer);

/* Both work in the inquirer's account. The first needs inquiry.lead. */
bool inquire_into_color(struct inquiry *inquiry, struct inquirer *inquirer, struct error *error);
bool inquire_into_error(struct inquiry *inquiry, struct inquirer *inquirer, struct error *error);

/* The later steps for a colour: its subject is wrong when it is set afresh, or it is right. */
void inquire_into_equation(struct inquiry *inquiry, const struct inquirer *inquirer);
void inquire_into_state(struct inquiry *inquiry, const struct inquirer *inquirer);

/* What the steps are made of. */

static inline const struct sample *inquiry_sample(const struct inquiry *inquiry)
{
    return &inquiry->outcome.samples[inquiry->cause.sample];
}

static inline bool inquiry_is_cured(const struct inquiry *inquiry, size_t trial)
{
    return inquiry->trials[trial].asked && !inquiry->trials[trial].wrong;
}

/* Withdraws all trials. */
void inquiry_clear(struct inquiry *inquiry);
void inquiry_ask(struct inquiry *inquiry, const struct inquirer *inquirer, size_t trial,
                 const struct probe *probe);
/*
 * Asks for the case itself after these initial values, without the calls that `omits` (or NULL)
 * picks. False, and it is not asked, if that picks none, or if the API cannot set such values.
 */
bool inquiry_ask_case(struct inquiry *inquiry, size_t trial, unsigned initial_values,
                      bool (*omits)(const struct inquiry *inquiry, size_t call));
void inquiry_conclude(struct inquiry *inquiry, enum cause_kind kind, enum term term);
/* Concludes with the first of these deviations. False if there is none. */
bool inquiry_blame(struct inquiry *inquiry, const struct model *model, deviation_set deviations);

#endif
