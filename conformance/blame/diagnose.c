#include "conformance/blame/diagnose.h"

#include <stdlib.h>

#include "conformance/blame/outline.h"

/* The strict probes have the subject's outline. The rest have every term, to tell near misses
 * apart. */
enum { STRICT_PROBES = 24, PANEL_SIZE = 36, MOST_FORMULAS = 256, UNSCORED = -2, REFUTED = -1 };

struct panel {
    struct outline outline;
    struct answer answers[PANEL_SIZE];
    short scores[MOST_FORMULAS]; /* the wrong answers that each formula explains */
};

/* How far the sample's bounds reach, which covers what the output path loses. */
static double slack(const struct answer *answer, int channel)
{
    const struct glitmus_real *bounds = &answer->sample.expected[channel];
    return (bounds->high - bounds->low) / 2;
}

static bool fits(const struct glitmus_real color[4], const struct answer *answer, int channels)
{
    for (int c = 0; c < channels; c++) {
        const double seen = answer->observation.values[c], margin = slack(answer, c);
        if (!(seen >= color[c].low - margin && seen <= color[c].high + margin)) {
            return false;
        }
    }
    return true;
}

static bool departs(const struct glitmus_real color[4], const struct answer *answer, int channels)
{
    struct observation predicted = {.drawn = true};
    for (int c = 0; c < RGBA; c++) {
        predicted.values[c] = color[c].value;
    }
    return !judge_channels(&answer->sample, &predicted, channels);
}

static void panel_probe(struct outline outline, unsigned number, struct probe *probe)
{
    outline_probe(number < STRICT_PROBES ? outline : outline_with_all_terms(outline), number,
                  probe);
}

static struct panel *find_panel(struct panels *panels, struct prober *prober,
                                struct outline outline, struct error *error)
{
    for (size_t i = 0; i < panels->count; i++) {
        if (outline_equal(panels->panels[i].outline, outline)) {
            return &panels->panels[i];
        }
    }
    if (!ARRAY_RESERVE(panels->panels, panels->capacity, panels->count + 1)) {
        error_no_memory(error);
        return NULL;
    }
    struct panel *panel = &panels->panels[panels->count];
    panel->outline = outline;
    for (size_t i = 0; i < MOST_FORMULAS; i++) {
        panel->scores[i] = UNSCORED;
    }
    for (unsigned i = 0; i < PANEL_SIZE; i++) {
        struct probe probe;
        panel_probe(outline, i, &probe);
        prober_ask(prober, &probe, &panel->answers[i]);
    }
    if (!prober_flush(prober, error)) {
        return NULL;
    }
    panels->count++;
    return panel;
}

/* A wrong answer where the formula predicts none is no refutation: it may be another fault's. */
static short score(const struct panel *panel, const struct formula *formula)
{
    const int channels = formula->term == TERM_ALPHA ? RGBA : RGB;
    short explained = 0;
    for (unsigned i = 0; i < PANEL_SIZE; i++) {
        const struct answer *answer = &panel->answers[i];
        struct probe probe;
        struct glitmus_real color[RGBA];
        panel_probe(panel->outline, i, &probe);
        if (answer->sample.undefined || answer->has_known ||
            !formula_predict(formula, &probe, color) || !departs(color, answer, channels)) {
            continue;
        }
        if (fits(color, answer, channels)) {
            explained++;
        } else if (i < STRICT_PROBES ||
                   judge_channels(&answer->sample, &answer->observation, channels)) {
            return REFUTED;
        }
    }
    return explained > 0 ? explained : (short)REFUTED;
}

static bool explains_subject(const struct inquiry *inquiry, const struct formula *formula)
{
    struct glitmus_real color[RGBA];
    return inquiry->suspects & term_bit(formula->term) &&
           formula_predict(formula, &inquiry->subject, color) &&
           departs(color, &inquiry->answer, inquiry->channels) &&
           fits(color, &inquiry->answer, inquiry->channels);
}

static bool choose_formula(struct panels *panels, struct inquiry *inquiry, struct error *error)
{
    const enum term measured = inquiry->cause.term;
    int best = REFUTED;
    size_t index = 0;
    for (const struct formula *formula = formula_next(NULL); formula && index < MOST_FORMULAS;
         formula = formula_next(formula), index++) {
        if (!explains_subject(inquiry, formula)) {
            continue;
        }
        struct outline outline = outline_of(&inquiry->subject);
        /* A threshold on att x spot may show through a cone alone. */
        if (formula->term == TERM_ATT) {
            outline = outline_with_attenuation(outline);
        }
        if (formula->term == TERM_CLAMP && measured != TERM_CLAMP) {
            outline = outline_with_all_products(outline);
        }
        struct panel *panel = find_panel(panels, inquiry->prober, outline, error);
        if (!panel) {
            return false;
        }
        if (panel->scores[index] == UNSCORED) {
            panel->scores[index] = score(panel, formula);
        }
        /* The term that was measured wins a tie. */
        const int merit = 2 * panel->scores[index] + (formula->term == measured);
        if (merit > best) {
            best = merit;
            inquiry->cause.formula = formula;
            inquiry->cause.term = formula->term;
        }
    }
    return true;
}

bool diagnose(struct panels *panels, struct inquiry *inquiry, struct error *error)
{
    struct cause *cause = &inquiry->cause;
    if (cause->kind != CAUSE_EQUATION) {
        return true;
    }
    if (!choose_formula(panels, inquiry, error)) {
        return false;
    }
    cause->tentative = cause->tentative && !cause->formula;
    if (inquiry->isolated) {
        cause->conditions |= conditions_observe(&inquiry->subject, inquiry->part, cause->term);
    }
    return true;
}

void panels_free(struct panels *panels)
{
    free(panels->panels);
    *panels = (struct panels){0};
}
