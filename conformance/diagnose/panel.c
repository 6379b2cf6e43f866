#include "conformance/diagnose/panel.h"

#include <stdlib.h>

struct score {
    const struct formula *formula;
    int explained;
};

/* Probes are large and slow to make, so all panels share one set: the latest that was wanted. */
struct sketches {
    bool made;
    struct outline outline;
    struct probe probes[PANEL_SIZE];
};

struct panel {
    struct outline outline;
    struct answer answers[PANEL_SIZE];
    struct sketches *sketches;
    size_t score_count;
    struct score scores[FORMULA_SET_SIZE]; /* a cache, which is emptied when it is full */
    bool has_team;
    struct formula_set team;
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

enum prediction formulas_test(const struct formula_use *uses, size_t count,
                              const struct probe *probe, const struct answer *answer, int channels)
{
    struct glitmus_real color[RGBA];
    if (!formula_predict(uses, count, probe, color) ||
        !judge_departs(&answer->sample, color, channels)) {
        return PREDICTS_NOTHING;
    }
    return fits(color, answer, channels) ? PREDICTS_ANSWER : PREDICTS_OTHERWISE;
}

static const struct probe *panel_probes(const struct panel *panel)
{
    struct sketches *sketches = panel->sketches;
    if (!sketches->made || !outline_equal(sketches->outline, panel->outline)) {
        for (unsigned i = 0; i < PANEL_SIZE; i++) {
            outline_probe(i < STRICT_PROBES ? panel->outline
                                            : outline_with_all_terms(panel->outline),
                          i, &sketches->probes[i]);
        }
        sketches->made = true;
        sketches->outline = panel->outline;
    }
    return sketches->probes;
}

/* An API may be unable to say all that a probe asks, and then it draws something else. */
static void drop_altered_probes(struct panel *panel, const struct probe *probes)
{
    for (unsigned i = 0; i < PANEL_SIZE; i++) {
        struct answer *answer = &panel->answers[i];
        if (formulas_test(NULL, 0, &probes[i], answer, RGB) != PREDICTS_NOTHING) {
            answer->sample.undefined = "the API cannot express this probe";
        }
    }
}

struct panel *panels_find(struct panels *panels, struct prober *prober, struct outline outline,
                          struct error *error)
{
    for (size_t i = 0; i < panels->count; i++) {
        if (outline_equal(panels->panels[i].outline, outline)) {
            return &panels->panels[i];
        }
    }
    panels->sketches = panels->sketches ? panels->sketches : calloc(1, sizeof *panels->sketches);
    if (!panels->sketches || !ARRAY_RESERVE(panels->panels, panels->capacity, panels->count + 1)) {
        error_no_memory(error);
        return NULL;
    }
    struct panel *panel = &panels->panels[panels->count];
    *panel = (struct panel){.outline = outline, .sketches = panels->sketches};
    const struct probe *probes = panel_probes(panel);
    for (unsigned i = 0; i < PANEL_SIZE; i++) {
        prober_ask(prober, &probes[i], &panel->answers[i]);
    }
    if (!prober_flush(prober, error)) {
        return NULL;
    }
    drop_altered_probes(panel, probes);
    panels->count++;
    return panel;
}

void panels_free(struct panels *panels)
{
    free(panels->panels);
    free(panels->sketches);
    *panels = (struct panels){0};
}

/* Whether the formula predicts the answer once a fault in another term is allowed for. */
static bool has_partner(const struct formula *formula, const struct probe *probe,
                        const struct answer *answer, int channels)
{
    struct formula_use pair[2] = {{formula, (enum path)ANY_PATH}, {NULL, (enum path)ANY_PATH}};
    while ((pair[1].formula = formula_next(pair[1].formula))) {
        if (pair[1].formula->term != formula->term && !pair[1].formula->quirks &&
            formulas_test(pair, 2, probe, answer, channels) == PREDICTS_ANSWER) {
            return true;
        }
    }
    return false;
}

/* A wrong answer where the formula predicts none is no refutation: it may be another fault's. */
static int count_explained(const struct panel *panel, const struct formula *formula)
{
    /* Three faults can meet in a probe, so a few misses are forgiven among many hits. */
    enum { MOST_MISSES = 2, HITS_FOR_A_MISS = 4 };
    const struct formula_use use = {formula, (enum path)ANY_PATH};
    const int channels = formula->term == TERM_ALPHA ? RGBA : RGB;
    unsigned doubtful[STRICT_PROBES], doubtful_count = 0;
    int explained = 0, misses = 0, refutations = 0;
    const struct probe *probes = panel_probes(panel);
    for (unsigned i = 0; i < PANEL_SIZE; i++) {
        const struct answer *answer = &panel->answers[i];
        if (answer->sample.undefined || answer->has_known) {
            continue;
        }
        const enum prediction prediction = formulas_test(&use, 1, &probes[i], answer, channels);
        explained += prediction == PREDICTS_ANSWER;
        if (prediction == PREDICTS_OTHERWISE) {
            if (judge_channels(&answer->sample, &answer->observation, channels)) {
                if (++refutations > 1) {
                    return 0;
                }
            } else if (i < STRICT_PROBES) {
                doubtful[doubtful_count++] = i;
            }
        }
    }
    /* Two faults can also cancel, once. */
    if (refutations > 0 && explained < STRICT_PROBES / 2) {
        return 0;
    }
    for (unsigned i = 0; i < doubtful_count && explained > 0; i++) {
        misses +=
            !has_partner(formula, &probes[doubtful[i]], &panel->answers[doubtful[i]], channels);
        if (misses > MOST_MISSES) {
            return 0;
        }
    }
    return misses * HITS_FOR_A_MISS > explained + (int)doubtful_count - misses ? 0 : explained;
}

int panel_score(struct panel *panel, const struct formula *formula)
{
    for (size_t i = 0; i < panel->score_count; i++) {
        if (panel->scores[i].formula == formula) {
            return panel->scores[i].explained;
        }
    }
    const struct score score = {formula, count_explained(panel, formula)};
    panel->score_count %= COUNT_OF(panel->scores);
    panel->scores[panel->score_count++] = score;
    return score.explained;
}

const struct formula_set *panel_team(struct panel *panel)
{
    if (panel->has_team) {
        return &panel->team;
    }
    struct score best[TERM_COUNT] = {0};
    for (const struct formula *formula = formula_next(NULL); formula;
         formula = formula_next(formula)) {
        const int explained = formula->quirks ? 0 : count_explained(panel, formula);
        if (explained > best[formula->term].explained) {
            best[formula->term] = (struct score){formula, explained};
        }
    }
    for (enum term term = 0; term < TERM_COUNT; term++) {
        if (best[term].formula) {
            panel->team.uses[panel->team.count++] =
                (struct formula_use){best[term].formula, (enum path)ANY_PATH};
        }
    }
    panel->has_team = true;
    return &panel->team;
}
