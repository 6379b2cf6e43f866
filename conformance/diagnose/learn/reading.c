/* Holds the survey's answers against a model. */
#include "conformance/diagnose/learn/reading.h"

#include <stdlib.h>

#include "conformance/diagnose/model/predict.h"
#include "conformance/judge/batch.h"

/* A tolerance is the specification's, up to this; a wider one comes from a step or a choice. */
static const double widest_tolerance = 0.003;
/* And this share of the value, for a formula that gives much more than the right one. */
static const double relative_tolerance = 1e-4;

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
    reading->has_choice = judge_width(sample) > 2 * (widest_tolerance + capabilities->output_error);
    for (int c = 0; c < sample->count; c++) {
        reading->specified[c] = sample->expected[c];
        reading->observed[c] = answer.observations[index].values[c];
        reading->tolerance[c] =
            fmin(real_error(sample->expected[c]), widest_tolerance + capabilities->output_error) +
            1e-6;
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
    reading->group = survey_group(survey, question.index);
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
                      fabs(a - b) <= reading->tolerance[channel] + relative_tolerance * fabs(a));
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
        wrong |= (channel_set)(!agrees && !isnan(shown[c])) << c;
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

void reading_show_with(const struct reading *reading, deviation_set use, double shown[LANES])
{
    struct evaluation evaluation;
    memcpy(&evaluation, &reading->evaluation, offsetof(struct evaluation, active));
    evaluation.use = use;
    evaluate_vertex(&evaluation);
    reading_show(reading, evaluation.colors[0], evaluation.colors[1], shown);
}

/* Near a step or a pole, and where a number is inexact, one evaluation does not settle it. */
static channel_set compare_with_bounds(const struct reading *reading, enum effort effort)
{
    struct evaluation evaluation = reading->evaluation;
    struct glitmus_colors colors;
    struct glitmus_real bounds[LANES];
    model_predict(&evaluation, effort, &colors);
    glitmus_color_sum(&colors, reading->saturates, bounds);
    channel_set wrong = 0;
    for (int c = 0; c < reading->channels; c++) {
        struct glitmus_real own = reading->adds_secondary ? bounds[c] : colors.primary[c];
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
    evaluate_reading(reading, model, false);
    if (reading->wrong && reading->has_choice) {
        const int first_wrong = __builtin_popcount(reading->wrong);
        evaluate_reading(reading, model, true);
        if (__builtin_popcount(reading->wrong) >= first_wrong) {
            evaluate_reading(reading, model, false);
        }
    }
    if (!reading->evaluation.active) {
        for (int c = 0; c < reading->channels; c++) {
            reading->wrong &=
                ~((channel_set)real_may_be(reading->specified[c], reading->observed[c]) << c);
        }
    }
    const double error = reading_error(reading);
    const bool is_close = reading->evaluation.active && error < 0.002;
    if (reading->wrong && (is_close || model->inexact)) {
        reading->wrong &= compare_with_bounds(reading, is_close ? EFFORT_CAREFUL : EFFORT_QUICK);
    }
    reading->features[0] = NAN;
}

void readings_update(struct readings *readings)
{
    readings->wrong_count = 0;
    readings->effort += EFFORT_IN_FULL * readings->count;
    for (size_t i = 0; i < readings->count; i++) {
        reading_update(readings->items[i], readings->model);
        readings->wrong_count += (size_t)__builtin_popcount(readings->items[i]->wrong);
    }
    for (size_t i = 0, placed = 0; i < readings->count && 2 * placed < readings->count; i++) {
        struct reading *reading = readings->items[i];
        if (reading->wrong && i >= 2 * placed) {
            readings->items[i] = readings->items[2 * placed];
            readings->items[2 * placed++] = reading;
        }
    }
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
