#include "conformance/diagnose/diagnose.h"

static enum prediction test_subject(const struct inquiry *inquiry, const struct formula_use *uses,
                                    size_t count)
{
    return formulas_test(uses, count, &inquiry->subject, &inquiry->answer, inquiry->channels);
}

static struct outline outline_for(struct inquiry *inquiry, const struct formula *formula)
{
    const struct outline outline = outline_of(&inquiry->subject);
    if (formula->term == TERM_ATT) {
        /* A threshold on att x spot may have shown through a cone alone. */
        return outline_with_attenuation(outline);
    }
    const bool borrowed = formula->term == TERM_CLAMP && inquiry->cause.term != TERM_CLAMP;
    return borrowed ? outline_with_all_products(outline) : outline;
}

static bool find_lone_formula(struct panels *panels, struct inquiry *inquiry, struct error *error)
{
    int best = 1;
    for (struct formula_use use = {formula_next(NULL), (enum path)ANY_PATH}; use.formula;
         use.formula = formula_next(use.formula)) {
        if (use.formula->quirks || !(inquiry->suspects & term_bit(use.formula->term)) ||
            test_subject(inquiry, &use, 1) != PREDICTS_ANSWER) {
            continue;
        }
        struct panel *panel =
            panels_find(panels, inquiry->prober, outline_for(inquiry, use.formula), error);
        if (!panel) {
            return false;
        }
        /* The term that was measured wins a tie. */
        const int merit =
            2 * panel_score(panel, use.formula) + (use.formula->term == inquiry->cause.term);
        if (merit > best) {
            best = merit;
            inquiry->cause.formula = use.formula;
        }
    }
    return true;
}

/*
 * Faults that need the same feature cannot be parted by simplifying, and a gross one can mislead
 * the cross-checks. So the formulas that the panel bears out get a say, whatever their term.
 */
static bool find_formula_in_team(struct panels *panels, struct inquiry *inquiry,
                                 struct error *error)
{
    struct panel *panel =
        panels_find(panels, inquiry->prober, outline_of(&inquiry->subject), error);
    if (!panel) {
        return false;
    }
    const struct formula_set *team = panel_team(panel);
    const enum prediction prediction = test_subject(inquiry, team->uses, team->count);
    if (prediction != PREDICTS_ANSWER) {
        inquiry->cause.tentative |= prediction == PREDICTS_OTHERWISE && team->count == 1;
        return true;
    }
    for (size_t i = 0; i < team->count; i++) {
        const struct formula *formula = team->uses[i].formula;
        if (test_subject(inquiry, &team->uses[i], 1) != PREDICTS_NOTHING &&
            (!inquiry->cause.formula || formula->term == inquiry->cause.term)) {
            inquiry->cause.formula = formula;
        }
    }
    return true;
}

/*
 * It must break no sample that is right. Other faults may break more, but most of the wrong values
 * that it predicts must be the driver's.
 */
static bool quirk_fits(const struct inquiry *inquiry, const struct sample_list *predicted)
{
    const struct outcome *outcome = &inquiry->outcome;
    if (predicted->count != outcome->count || predicted->samples[inquiry->sample].undefined ||
        !judge_sample(&predicted->samples[inquiry->sample],
                      &outcome->observations[inquiry->sample])) {
        return false;
    }
    size_t hits = 0, misses = 0;
    for (size_t i = 0; i < outcome->count; i++) {
        const bool fits = judge_sample(&predicted->samples[i], &outcome->observations[i]);
        const bool right = judge_sample(&outcome->samples[i], &outcome->observations[i]);
        if (right && !fits) {
            return false;
        }
        hits += fits && !right;
        misses +=
            !fits && judge_departs(&outcome->samples[i], predicted->samples[i].expected, RGBA);
    }
    return hits > misses;
}

static bool predicts_case(const struct inquiry *inquiry, const struct formula_use *uses,
                          size_t count, bool *fits, struct error *error)
{
    struct prober *prober = inquiry->prober;
    struct formula_lighter lighter = formula_lighter(uses, count);
    if (!predict_samples(inquiry->outcome.test, prober_capabilities(prober), &lighter.base,
                         &prober->predicted, error)) {
        return false;
    }
    *fits = quirk_fits(inquiry, &prober->predicted);
    return true;
}

static bool find_quirk(struct inquiry *inquiry, struct error *error)
{
    const struct formula_set *known = inquiry->prober->known;
    bool fits = false;
    struct formula_use uses[FORMULA_SET_SIZE + 1];
    size_t count = 1;
    /* The known deviations of the equation may be in the same sample. */
    for (size_t i = 0; known && i < known->count; i++) {
        uses[count] = known->uses[i];
        count += !known->uses[i].formula->quirks;
    }
    if (!predicts_case(inquiry, uses + 1, count - 1, &fits, error)) {
        return false;
    }
    for (const struct formula *formula = state_formulas; formula->name && !fits; formula++) {
        uses[0] = (struct formula_use){formula, (enum path)ANY_PATH};
        if (!predicts_case(inquiry, uses, count, &fits, error)) {
            return false;
        }
        /* A prediction that is vague by accident fits anything. */
        fits = fits && (formula->arbitrary ||
                        judge_width(&inquiry->prober->predicted.samples[inquiry->sample]) <=
                            JUDGE_TOO_WIDE);
        if (fits && inquiry->cause.kind == CAUSE_QUERY && formula->term != TERM_STATE) {
            /* Only colours can show that the state is wrong, and not merely the query. */
            inquiry->cause.tentative = true;
        } else if (fits) {
            inquiry->cause = (struct cause){.kind = CAUSE_QUIRK,
                                            .term = formula->term,
                                            .formula = formula,
                                            .path = (enum path)ANY_PATH};
        }
    }
    return true;
}

bool diagnose(struct panels *panels, struct inquiry *inquiry, struct error *error)
{
    struct cause *cause = &inquiry->cause;
    if (cause->kind != CAUSE_EQUATION) {
        return find_quirk(inquiry, error);
    }
    if (!find_lone_formula(panels, inquiry, error) ||
        (!cause->formula && !find_formula_in_team(panels, inquiry, error))) {
        return false;
    }
    cause->term = cause->formula ? cause->formula->term : cause->term;
    cause->tentative = cause->tentative && !cause->formula;
    if (inquiry->isolated) {
        cause->conditions |= conditions_observe(&inquiry->subject, inquiry->part, cause->term);
    }
    return true;
}
