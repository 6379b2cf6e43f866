/* Adds to a model the quirks that predict what the survey's sequences showed. */
#include "conformance/diagnose/learn/quirks.h"

#include <stdlib.h>

#include "conformance/diagnose/model/formulas.h"
#include "conformance/diagnose/model/predict.h"
#include "conformance/judge/batch.h"
#include "ref/real.h"

/* Bit i stands for sample i of a sequence, none of which has more. */
typedef uint64_t sample_set;

struct sequence {
    struct test_case test;
    struct survey_answer answer;
    sample_set wrong;       /* with no quirk */
    sample_set unexplained; /* with those so far */
    uint64_t idle_quirks;   /* they cannot change it */
};

struct learner {
    const struct survey *survey;
    struct model *model;
    struct sequence *sequences;
    size_t count;
    struct sample_list predicted;
    struct error *error;
    bool failed;
};

/* The samples that these quirks, with the model's formulas, do not predict. */
static sample_set mispredicted(struct learner *learner, struct sequence *sequence, uint64_t quirks,
                               bool may_be_vague)
{
    struct model_lighter lighter;
    model_lighter_init(&lighter, learner->model, learner->model->formulas);
    lighter.base.quirks = quirks;
    lighter.base.watched_quirks = quirks ? 0 : UINT64_MAX;
    learner->failed |= !predict_samples(&sequence->test, learner->survey->capabilities,
                                        &lighter.base, &learner->predicted, learner->error);
    sequence->idle_quirks |= lighter.base.idle_quirks;
    sample_set wrong = 0;
    for (size_t i = 0; i < sequence->answer.count && i < learner->predicted.count && i < 64; i++) {
        const struct sample *sample = &learner->predicted.samples[i];
        const struct observation *observation = &sequence->answer.observations[i];
        const bool vague = sample->undefined ||
                           sample->expected[0].high - sample->expected[0].low > JUDGE_TOO_WIDE;
        const bool fits =
            prediction_holds(sample, observation) &&
            (!vague || may_be_vague || (!sample_is_color(sample) && learner->model->unknowns));
        wrong |= (sample_set)(!fits && !lacks_output(sample, observation)) << i;
    }
    return wrong;
}

/* The colours that depend on a fault without a formula, and so could be anything. */
static sample_set find_spoilt(struct learner *learner, const struct sequence *sequence)
{
    const struct model *model = learner->model;
    sample_set spoilt = 0;
    struct sample_list pushed = {0};
    for (deviation_set rest = sequence->wrong ? model->unknowns : 0; rest; rest &= rest - 1) {
        struct model_lighter lighter;
        model_lighter_init(&lighter, model, model->formulas);
        lighter.evaluation.use |= rest & -rest;
        learner->failed |= !predict_samples(&sequence->test, learner->survey->capabilities,
                                            &lighter.base, &pushed, learner->error);
        for (size_t i = 0; i < pushed.count && i < learner->predicted.count && i < 64; i++) {
            for (int c = 0; c < pushed.samples[i].count; c++) {
                spoilt |= (sample_set)!real_may_be(learner->predicted.samples[i].expected[c],
                                                   pushed.samples[i].expected[c].value)
                          << i;
            }
        }
    }
    free(pushed.samples);
    return spoilt;
}

/* Whether a quirk shows can hang on timing within the driver, so a few misses do not rule it out.
 */
static int weigh(struct learner *learner, const struct deviation *quirk, bool adopt)
{
    int hits = 0, misses = 0;
    for (size_t i = 0; i < learner->count; i++) {
        struct sequence *sequence = &learner->sequences[i];
        if (!(quirk->quirks & ~sequence->idle_quirks)) {
            continue;
        }
        const sample_set wrong = mispredicted(learner, sequence, quirk->quirks, true);
        /* Beside a fault that has no formula, a wrong colour is no sign of an arbitrary one. */
        const sample_set sharp =
            sequence->unexplained & ~wrong && (!quirk->arbitrary || learner->model->unknowns)
                ? mispredicted(learner, sequence, quirk->quirks, false)
                : wrong;
        const bool breaks = wrong & ~sequence->wrong;
        hits += sequence->unexplained & ~sharp && !breaks ? 1 + !wrong : 0;
        misses += breaks;
        sequence->unexplained &= adopt && !breaks ? sharp : ~(sample_set)0;
    }
    /* One that leaves values open explains less than one that predicts them. */
    return hits > 0 && 2 * misses <= hits
               ? 4 * (hits + (misses ? 0 : (int)learner->count)) - quirk->arbitrary
               : 0;
}

static bool adopt_best(struct learner *learner)
{
    struct deviation *candidate = &learner->model->deviations[MODEL_SIZE];
    size_t best = 0;
    int best_weight = 0;
    for (size_t i = 0; i < formula_count; i++) {
        formula_get(i, candidate);
        const int weight =
            candidate->kind == DEVIATION_QUIRK ? weigh(learner, candidate, false) : 0;
        best = weight > best_weight ? i : best;
        best_weight = weight > best_weight ? weight : best_weight;
    }
    formula_get(best, candidate);
    return best_weight > 0 && weigh(learner, candidate, true) &&
           model_add(learner->model, candidate);
}

static bool has_unexplained(const struct learner *learner)
{
    for (size_t i = 0; i < learner->count; i++) {
        if (learner->sequences[i].unexplained) {
            return true;
        }
    }
    return false;
}

bool learn_quirks(const struct survey *survey, const struct survey_answer *answers,
                  struct model *model, struct error *error)
{
    struct learner learner = {.survey = survey, .model = model, .error = error};
    learner.sequences = calloc(survey->count - survey->probe_count + 1, sizeof *learner.sequences);
    if (!learner.sequences) {
        return error_no_memory(error);
    }
    for (uint32_t i = survey->probe_count; i < survey->count && !learner.failed; i++) {
        struct sequence *sequence = &learner.sequences[learner.count++];
        sequence->answer = answers[i];
        learner.failed =
            !survey_case(survey, (struct survey_question){.index = i}, &sequence->test, error);
        sequence->wrong = learner.failed ? 0 : mispredicted(&learner, sequence, 0, true);
        sequence->unexplained = sequence->wrong & ~find_spoilt(&learner, sequence);
    }
    while (!learner.failed && has_unexplained(&learner) && adopt_best(&learner)) {
    }
    for (size_t i = 0; i < learner.count; i++) {
        call_list_free(&learner.sequences[i].test.calls);
    }
    free(learner.sequences);
    free(learner.predicted.samples);
    return !learner.failed;
}
