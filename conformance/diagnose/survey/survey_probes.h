/* The survey's probes: random numbers in a few state shapes, since each shape costs a shader. */
#ifndef DIAGNOSE_SURVEY_SURVEY_PROBES_H
#define DIAGNOSE_SURVEY_SURVEY_PROBES_H

#include "conformance/diagnose/probe/probe.h"

uint32_t survey_probe_count(enum glitmus_model api);
uint32_t survey_probe_shape(enum glitmus_model api, uint32_t index);
void survey_probe(enum glitmus_model api, uint32_t index, bool twin, struct probe *probe);

#endif
