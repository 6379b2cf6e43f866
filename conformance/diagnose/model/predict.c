/* Bounds for a model's colours. */
#include "conformance/diagnose/model/predict.h"

#include "conformance/calls/lighter.h"
#include "conformance/judge/judge.h"
#include "ref/real.h"

enum { CHANNELS = 7, OPERATIONS = 8 };

/* Finite, so that colours with such bounds can still be interpolated. */
static const double anything = 1e30;

/* Bounds wider than this come from a step that the specification's formula straddles. */
static const double widest_rounding = 0.004;

static double channel_of(const struct evaluation *evaluation, int channel)
{
    return evaluation->colors[channel / LANES][channel % LANES];
}

static struct glitmus_real *bounds_of(struct glitmus_colors *colors, int channel)
{
    return channel < LANES ? &colors->primary[channel] : &colors->secondary[channel - LANES];
}

/* The values that a channel took over several runs. */
struct range {
    double low, high;
    double specified; /* with nothing varied */
    bool departs;
};

static void include(struct range *range, double value, double specified)
{
    const bool open = !(fabs(value) < anything);
    range->low = open ? -anything : lesser(range->low, value);
    range->high = open ? anything : greater(range->high, value);
    range->departs |= open || fabs(value - specified) > 1e-9 * fabs(specified);
}

static deviation_set run_varied(struct evaluation *varied, struct range ranges[CHANNELS])
{
    double modelled[CHANNELS];
    bool in_doubt = false;
    const deviation_set use = varied->use;
    evaluate_vertex(varied);
    const deviation_set active = varied->active;
    for (int c = 0; c < CHANNELS; c++) {
        modelled[c] = channel_of(varied, c);
        in_doubt |= !ranges[c].departs && modelled[c] != ranges[c].specified;
    }
    /* The specification's equation, varied alike, tells whether a channel departs from it. */
    if (active && in_doubt) {
        varied->use = 0;
        evaluate_vertex(varied);
        varied->use = use;
    }
    for (int c = 0; c < CHANNELS; c++) {
        include(&ranges[c], modelled[c], channel_of(varied, c));
    }
    return active;
}

static deviation_set run_variations(const struct evaluation *plain, enum effort effort,
                                    struct range ranges[CHANNELS])
{
    struct evaluation varied;
    memcpy(&varied, plain, offsetof(struct evaluation, active));
    deviation_set active = 0;
    for (int lean = -1; (plain->use & plain->model->inexact) && lean <= 1; lean += 2) {
        varied.lean = lean;
        active |= run_varied(&varied, ranges);
    }
    const uint64_t runs = effort == EFFORT_BRIEF ? JITTER_SEEDS / 4 : JITTER_SEEDS;
    for (uint64_t seed = 1; effort != EFFORT_QUICK && seed <= runs; seed++) {
        varied.jitter = seed;
        active |= run_varied(&varied, ranges);
    }
    return active;
}

deviation_set model_predict(struct evaluation *evaluation, enum effort effort,
                            struct glitmus_colors *colors)
{
    lighter_plain(NULL, evaluation->lit, colors);
    evaluation->active = 0;
    if (!evaluation->lit->setup->lighting || !evaluation->use || colors->undefined) {
        return 0;
    }
    evaluate_vertex(evaluation);
    struct range ranges[CHANNELS];
    for (int c = 0; c < CHANNELS; c++) {
        ranges[c] = (struct range){anything, -anything, bounds_of(colors, c)->value, false};
        include(&ranges[c], channel_of(evaluation, c), ranges[c].specified);
        ranges[c].departs &= evaluation->active != 0;
    }
    const deviation_set active = evaluation->active | run_variations(evaluation, effort, ranges);
    for (int c = 0; c < CHANNELS; c++) {
        struct glitmus_real *bounds = bounds_of(colors, c);
        if (ranges[c].departs) {
            const double value = channel_of(evaluation, c);
            const double middle = fabs(value) < anything ? value : bounds->value;
            const double margin =
                lesser(real_error(*bounds), widest_rounding) + roundings(OPERATIONS) * fabs(middle);
            *bounds =
                (struct glitmus_real){middle, ranges[c].low - margin, ranges[c].high + margin};
        }
    }
    return active;
}

bool prediction_allows(struct glitmus_real predicted, double observed)
{
    return real_may_be(predicted, observed) || predicted.high - predicted.low > sqrt(anything);
}

bool prediction_holds(const struct sample *predicted, const struct observation *observation)
{
    bool holds = !predicted->undefined || judge_width(predicted) <= JUDGE_TOO_WIDE;
    for (int c = 0; c < predicted->count; c++) {
        holds = holds && prediction_allows(predicted->expected[c], observation->values[c]);
    }
    return holds;
}

static void light_by_model(struct lighter *self, const struct lit_vertex *lit,
                           struct glitmus_colors *out)
{
    struct model_lighter *lighter = (struct model_lighter *)self;
    lighter->evaluation.lit = lit;
    model_predict(&lighter->evaluation, lighter->effort, out);
}

void model_lighter_init(struct model_lighter *lighter, const struct model *model, deviation_set use)
{
    *lighter = (struct model_lighter){.base = {.light = light_by_model, .predicts = true},
                                      .evaluation = {.model = model, .use = use & model->formulas}};
    for (deviation_set rest = use & model->quirks; rest; rest &= rest - 1) {
        lighter->base.quirks |= model->deviations[set_first(rest)].quirks;
    }
}
