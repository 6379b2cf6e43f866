/* Holds the survey's answers against a model. */
#include "conformance/diagnose/trial/reading.h"

#include <stdlib.h>

#include "conformance/diagnose/model/predict.h"
#include "conformance/judge/batch.h"

/* A tolerance is the specification's, up to this; a wider one comes from a step or a choice. */
static const double widest_tolerance = 0.003, widest_slack = 0.02;

/* A polygon's sample has a trace of its other vertices, which a fault can make very bright. */
static const double stray_light = 4e-4;

static size_t first_vertex(const struct sample_list *samples)
{
    size_t index = 0;
    while (index < samples->count && samples->samples[index].kind != SAMPLE_VERTEX) {
        index++;
    }
    return index;
}

/* Colours that tell, by what becomes of them, how the API makes a sample. */
static void light_marked(struct lighter *self, const struct lit_vertex *lit,
                         struct glitmus_colors *out)
{
    (void)self;
    (void)lit;
    *out = (struct glitmus_colors){.primary = {real_exact(0), real_exact(2)},
                                   .secondary = {real_exact(1)}};
}

static float weight_of(const struct reading *reading, int channel)
{
    /* A fault that breaks what the specification gets right is very unlikely to be the one. */
    if (reading->allowed >> channel & 1) {
        return 2 * TELLING_WEIGHT;
    }
    const double observed = reading->observed[channel], near = 1.5 * reading->tolerance[channel];
    const bool is_easy = !isfinite(observed) || fabs(observed) <= near ||
                         fabs(observed - 1) <= near ||
                         fabs(observed - reading->specified[channel].value) <= 2 * near;
    return is_easy ? 1 : TELLING_WEIGHT;
}

static bool plan_reading(struct reading *reading, const struct survey *survey,
                         const struct test_case *test, struct survey_answer answer,
                         struct sample_list *samples, bool *usable, struct error *error)
{
    const struct capabilities *capabilities = survey->capabilities;
    if (!predict_samples(test, capabilities, &(struct lighter){.light = light_marked}, samples,
                         error)) {
        return false;
    }
    const size_t index = first_vertex(samples);
    if (samples->count != answer.count || index == samples->count ||
        !answer.observations[index].drawn) {
        return true;
    }
    reading->adds_secondary = samples->samples[index].expected[0].value > 0.5;
    reading->saturates = samples->samples[index].expected[1].value < 1.5;
    if (!probe_from_case(&reading->probe, test, capabilities, samples->samples[index].vertex,
                         samples, error)) {
        return false;
    }
    const struct sample *sample = &samples->samples[index];
    reading->lit = probe_as_lit(&reading->probe);
    reading->channels = sample->count;
    reading->allowed = 0;
    reading->evaluation.model = NULL;
    reading->has_choice = judge_width(sample) > 2 * (widest_tolerance + capabilities->output_error);
    for (int c = 0; c < sample->count; c++) {
        reading->specified[c] = sample->expected[c];
        reading->observed[c] = answer.observations[index].values[c];
        reading->allowed |= (channel_set)real_may_be(sample->expected[c], reading->observed[c])
                            << c;
        reading->tolerance[c] =
            fmin(real_error(sample->expected[c]), widest_tolerance + capabilities->output_error) +
            (reading->probe.polygon ? stray_light : 1e-6);
        reading->weight[c] = weight_of(reading, c);
    }
    *usable = !sample->undefined;
    return true;
}

bool reading_init(struct reading *reading, const struct survey *survey,
                  struct survey_question question, struct survey_answer answer, bool *usable,
                  struct error *error)
{
    struct test_case test = {0};
    struct sample_list samples = {0};
    reading->index = question.index;
    *usable = false;
    const bool planned = answer.count == 0 ||
                         (survey_case(survey, question, &test, error) &&
                          plan_reading(reading, survey, &test, answer, &samples, usable, error));
    call_list_free(&test.calls);
    free(samples.samples);
    return planned;
}

void reading_show(const struct reading *reading, const double primary[LANES],
                  const double secondary[LANES], double shown[LANES])
{
    for (int c = 0; c < LANES; c++) {
        const bool adds = reading->adds_secondary && c < RGB;
        const double sum = primary[c] + (adds ? secondary[c] : 0);
        shown[c] = !reading->saturates ? sum : sum < 0 ? 0 : sum > 1 ? 1 : sum;
    }
}

static bool is_near(const struct reading *reading, int channel, double a, double b)
{
    return a == b || (isfinite(a) &&
                      fabs(a - b) <= reading->tolerance[channel] + RELATIVE_TOLERANCE * fabs(a));
}

channel_set reading_compare(const struct reading *reading, const double shown[LANES])
{
    channel_set wrong = 0;
    for (int c = 0; c < reading->channels; c++) {
        const double observed = reading->observed[c];
        const struct glitmus_real specified = reading->specified[c];
        /* A colour that the specification allows is no worse for being close to a wrong one. */
        const bool agrees = real_may_be(specified, shown[c])
                                ? real_may_be(specified, observed)
                                : is_near(reading, c, shown[c], observed);
        wrong |= (channel_set)(!agrees && isfinite(shown[c])) << c;
    }
    return wrong;
}

channel_set reading_changes(const struct reading *reading, const double shown[LANES])
{
    channel_set changed = 0;
    for (int c = 0; c < reading->channels; c++) {
        const bool both_open = isnan(shown[c]) && isnan(reading->shown[c]);
        changed |= (channel_set)(!both_open && !is_near(reading, c, shown[c], reading->shown[c]))
                   << c;
    }
    return changed;
}

/* Near a step or a pole, and where a number is inexact, one evaluation does not settle it. */
static channel_set compare_with_bounds(struct reading *reading, enum effort effort)
{
    struct evaluation evaluation = reading->evaluation;
    struct glitmus_colors colors;
    struct glitmus_real bounds[LANES];
    model_predict(&evaluation, effort, &colors);
    glitmus_color_sum(&colors, reading->saturates, bounds);
    channel_set wrong = 0;
    for (int c = 0; c < reading->channels; c++) {
        struct glitmus_real own = reading->adds_secondary ? bounds[c] : colors.primary[c];
        reading->slack[c] = reading->inexact ? fmin(real_error(own), widest_slack) : 0;
        own.low -= reading->tolerance[c];
        own.high += reading->tolerance[c];
        wrong |= (channel_set)!prediction_allows(own, reading->observed[c]) << c;
    }
    return wrong;
}

static void evaluate_reading(struct reading *reading, const struct model *model, bool other_choice)
{
    reading->evaluation.model = model;
    reading->evaluation.use = model->formulas;
    reading->evaluation.lit = &reading->lit;
    reading->evaluation.other_choice = other_choice;
    evaluate_vertex(&reading->evaluation);
    reading_show(reading, reading->evaluation.colors[0], reading->evaluation.colors[1],
                 reading->shown);
    reading->wrong = reading_compare(reading, reading->shown);
}

void reading_update(struct reading *reading, const struct model *model)
{
    const channel_set was_wrong = reading->wrong;
    const deviation_set inexact = model->inexact & model->on_path[reading->probe.path];
    bool same = reading->evaluation.model && !inexact == !reading->inexact;
    double before[LANES];
    memcpy(before, reading->shown, sizeof before);
    evaluate_reading(reading, model, false);
    /* The two tests for lying inside a cone also differ once a fault opens it past 90 degrees. */
    const bool is_obtuse = reading->evaluation.light_count > 0 &&
                           reading->evaluation.values[VARIABLE_CONE][0] != 0 &&
                           reading->evaluation.values[VARIABLE_EDGE][0] < 0;
    if (reading->wrong && (reading->has_choice || is_obtuse)) {
        const int first_wrong = __builtin_popcount(reading->wrong);
        evaluate_reading(reading, model, true);
        if (__builtin_popcount(reading->wrong) >= first_wrong) {
            evaluate_reading(reading, model, false);
        }
    }
    reading->features[0] = NAN;
    reading->wrong &= reading->evaluation.active ? ~0U : ~reading->allowed;
    for (int c = 0; c < LANES; c++) {
        same = same && before[c] == reading->shown[c];
    }
    /* The bounds are dear, and stay as they were for a colour that has not moved. */
    if (same && __builtin_popcountll(inexact) == __builtin_popcountll(reading->inexact)) {
        reading->wrong &= was_wrong;
        return;
    }
    const bool is_close = reading->evaluation.active && reading_error(reading) < 0.002;
    reading->inexact = inexact;
    memset(reading->slack, 0, sizeof reading->slack);
    reading->doubted = is_close;
    if (reading->wrong && (is_close || inexact)) {
        reading->wrong &= compare_with_bounds(reading, is_close ? EFFORT_CAREFUL : EFFORT_QUICK);
    }
}

bool reading_doubt(struct reading *reading)
{
    const channel_set was_wrong = reading->wrong;
    if (reading->wrong && reading->evaluation.use && !reading->doubted) {
        reading->doubted = true;
        reading->wrong &= compare_with_bounds(reading, EFFORT_CAREFUL);
    }
    return reading->wrong != was_wrong;
}

const double *reading_features(struct reading *reading)
{
    if (isnan(reading->features[0])) {
        features_measure(&reading->evaluation, reading->features);
    }
    return reading->features;
}

double reading_error(const struct reading *reading)
{
    double largest = 0;
    for (int c = 0; c < reading->channels; c++) {
        const double error = fabs(reading->observed[c] - reading->shown[c]);
        if (reading->wrong >> c & 1 && !(error <= largest)) {
            largest = isfinite(error) ? error : 1;
        }
    }
    return largest;
}
