/* Trials that change which lights take part, which a program for a fixed number cannot show. */
#ifndef DIAGNOSE_TRIAL_RELIGHTING_H
#define DIAGNOSE_TRIAL_RELIGHTING_H

#include "conformance/diagnose/trial/readings.h"

enum { SWITCHINGS = 2 << MOST_LIGHTS };

struct relighting {
    bool needed;
    struct readings *readings;
    const struct deviation *candidate; /* or NULL */
    deviation_set without;
    bool by_switches;          /* the face and the lights' switches alone decide what it does */
    bool harmless[SWITCHINGS]; /* with those, the same lights took part as before */
};

void relighting_begin(struct relighting *relighting, struct readings *readings,
                      const struct deviation *candidate, deviation_set without);
/* As trial_show, by evaluating the readings one by one. */
channel_set relighting_show(struct relighting *relighting, const struct block *block,
                            union row shown[LANES]);

#endif
