/*
 * Finding the cause of one failing case by putting probes to the driver.
 *
 * An inquiry is a chain of steps. Each step reads the answers to the probes of the step before,
 * asks its own, and names the next step; so many inquiries share each read-back. In order:
 *
 *   inquiry.c   sets the failing vertex's state afresh; if that cures it, a route is at fault
 *   isolate.c   blackens all products but one that fails
 *   simplify.c  rewrites the state in ways that must not change the colour, and notes those that do
 *   descend.c   cross-checks the terms of that product, earliest first, with vectors.c for n
 *               and L, and highlight.c for the specular product
 *   settle.c    weighs that term against the features that the failure needs
 *
 * What it concludes depends on the case and the driver alone, never on other cases or on names.
 */
#ifndef DIAGNOSE_INQUIRY_H
#define DIAGNOSE_INQUIRY_H

#include "conformance/diagnose/cause.h"
#include "conformance/diagnose/prober.h"

enum { INQUIRY_ANSWERS = 32 };

struct inquiry;
typedef void inquiry_step(struct inquiry *inquiry);

struct inquiry {
    struct outcome outcome;
    size_t sample; /* the failing one that it follows */
    struct cause cause;

    /* For CAUSE_EQUATION: the simplest probe that still fails, and what the driver made of it. */
    struct probe subject;
    struct answer answer;
    bool isolated; /* the subject has only `part`, over the pedestal */
    struct part part;
    double pedestal;
    int channels;      /* RGB; RGBA where only alpha is wrong */
    uint32_t suspects; /* bit T: a formula for term T could explain it too */

    /* Between steps. */
    struct prober *prober;
    inquiry_step *next;
    struct probe trial;
    struct part trial_part;
    struct answer answers[INQUIRY_ANSWERS];
    size_t cursor;
    bool near_clamp;   /* in a scene: the vertex or a neighbour is clamped */
    uint64_t decisive; /* conditions that matter although another fault lies beneath them */
};

/* Concludes each inquiry, of which only `outcome` need be set. Its case must fail. */
bool inquire(struct prober *prober, struct inquiry *inquiries, size_t count, struct error *error);

/* Concludes an inquiry without probes, for a case that this formula is known to reproduce. */
bool inquiry_assume(struct prober *prober, struct inquiry *inquiry, const struct formula_use *use,
                    struct error *error);

/* For the steps. */

inquiry_step isolate_part, simplify_subject, descend_to_term, examine_vectors, examine_product,
    examine_highlight;

static inline uint32_t term_bit(enum term term)
{
    return UINT32_C(1) << term;
}

static inline bool inquiry_needs(const struct inquiry *inquiry, enum condition condition)
{
    return inquiry->cause.conditions & CONDITION_BIT(condition);
}

static inline bool inquiry_needs_factor(const struct inquiry *inquiry)
{
    return inquiry_needs(inquiry, CONDITION_ATTENUATION) || inquiry_needs(inquiry, CONDITION_CONE);
}

void inquiry_ask(struct inquiry *inquiry, size_t answer, const struct probe *probe);
void inquiry_conclude(struct inquiry *inquiry, enum term term);
/* Concludes if a needed feature names the term without cross-checks. */
bool inquiry_convict_feature(struct inquiry *inquiry);
/* Concludes with the term that the cross-checks found, unless a needed feature accounts for it. */
void inquiry_settle(struct inquiry *inquiry, enum term term);

/* Outside the bounds, and not by a deviation that the baseline lists. */
bool answer_wrong(const struct inquiry *inquiry, const struct answer *answer);
/* The specification gives both the same colour, and the driver does not. */
bool answers_differ(const struct inquiry *inquiry, const struct answer *a, const struct answer *b);

#endif
