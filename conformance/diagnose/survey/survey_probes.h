/* The survey's probes: random numbers in a few state shapes, since each shape costs a shader. */
#ifndef DIAGNOSE_SURVEY_SURVEY_PROBES_H
#define DIAGNOSE_SURVEY_SURVEY_PROBES_H

#include "conformance/diagnose/probe/probe.h"

/* Besides the fixed probes there is a pool of follow-ups, for terms that a fault hides in those. */
enum { FIRST_FOLLOW_UP = 1 << 16, FOLLOW_UP_SHAPES = 144, FOLLOW_UPS_IN_A_SHAPE = 64 };

uint32_t survey_probe_count(enum glitmus_model api);
uint32_t survey_probe_shape(enum glitmus_model api, uint32_t index);
void survey_probe(enum glitmus_model api, uint32_t index, bool twin, struct probe *probe);

#endif
