/* The survey's cases, by number. */
#include "conformance/diagnose/survey/survey.h"

#include "conformance/diagnose/survey/survey_probes.h"

enum { SEQUENCES_IN_A_GROUP = 8 };

static const unsigned char gl_sequences[] = {
#include "conformance/diagnose/survey/gl_sequences.inc"
};
static const unsigned char d3d9_sequences[] = {
#include "conformance/diagnose/survey/d3d9_sequences.inc"
};

bool survey_init(struct survey *survey, const struct api *api,
                 const struct capabilities *capabilities, struct error *error)
{
    *survey = (struct survey){.api = api,
                              .capabilities = capabilities,
                              .probe_count = survey_probe_count(api->model),
                              .apis = {api}};
    survey->count = survey->probe_count;
    const bool gl = api->model == GLITMUS_MODEL_GL;
    survey->suite = suite_new(survey->apis);
    if (!survey->suite) {
        return error_no_memory(error);
    }
    if (suite_add_text(survey->suite, "survey", (const char *)(gl ? gl_sequences : d3d9_sequences),
                       gl ? sizeof gl_sequences : sizeof d3d9_sequences, error)) {
        survey->sequences =
            suite_select(survey->suite, &(struct selection){.level = LEVEL_FULL}, error);
    }
    survey->count += survey->sequences ? (uint32_t)survey->sequences->count : 0;
    return survey->sequences != NULL;
}

void survey_free(struct survey *survey)
{
    suite_free(survey->suite);
}

uint32_t survey_group(const struct survey *survey, uint32_t index)
{
    return survey_is_probe(survey, index)
               ? survey_probe_shape(survey->api->model, index)
               : survey->probe_count + (index - survey->probe_count) / SEQUENCES_IN_A_GROUP;
}

bool survey_case(const struct survey *survey, struct survey_question question,
                 struct test_case *test, struct error *error)
{
    if (survey_is_probe(survey, question.index)) {
        struct probe probe;
        survey_probe(survey->api->model, question.index, question.twin, &probe);
        probe_to_case(&probe, survey->api, survey->capabilities, test);
        snprintf(test->name, sizeof test->name, "survey.%u", question.index);
        test->comment = NULL;
    } else if (!survey->sequences->get(survey->sequences, question.index - survey->probe_count,
                                       test, error)) {
        return false;
    }
    test->options.fresh |= question.fresh;
    return !test->calls.failed || error_no_memory(error);
}
