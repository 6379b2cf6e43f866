/* The survey: a fixed set of cases from which a driver's model is learnt. */
/* It does not depend on a run's cases, so the model is the same for any filter, shard or -j. */
#ifndef DIAGNOSE_SURVEY_SURVEY_H
#define DIAGNOSE_SURVEY_SURVEY_H

#include "conformance/language/suite.h"

struct survey {
    const struct api *api;
    const struct capabilities *capabilities;
    /* Probes of one vertex come first. The sequences of calls that show quirks follow. */
    uint32_t probe_count, count;
    struct suite *suite;
    const struct case_source *sequences;
    const struct api *apis[2];
};

struct survey_question {
    uint32_t index;
    bool twin;  /* a probe with all its numbers moved a little */
    bool fresh; /* in a context of its own */
};

/* The survey must not move afterwards. Free it even after a failure. */
bool survey_init(struct survey *survey, const struct api *api,
                 const struct capabilities *capabilities, struct error *error);
void survey_free(struct survey *survey);

static inline bool survey_is_probe(const struct survey *survey, uint32_t index)
{
    return index < survey->probe_count || index >= survey->count;
}

/* Questions of one group need the same shader, and are put to the driver together. */
uint32_t survey_group(const struct survey *survey, uint32_t index);

/* Overwrites `test`, which is all zero or was filled before. */
bool survey_case(const struct survey *survey, struct survey_question question,
                 struct test_case *test, struct error *error);

/* No observations: the driver cannot run the case, or did not survive its group. */
struct survey_answer {
    size_t count;
    const struct observation *observations;
};

/* Puts questions to the driver. The answers last as long as the surveyor. */
struct surveyor {
    bool (*ask)(struct surveyor *self, const struct survey_question *questions, size_t count,
                struct survey_answer *answers, struct error *error);
};

#endif
