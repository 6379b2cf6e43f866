#include "conformance/blame/diagnose.h"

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
        if (!(inquiry->suspects & term_bit(use.formula->term)) ||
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

/* Two faults that both need the model-view matrix cannot be parted by simplifying. */
static bool find_formula_in_team(struct panels *panels, struct inquiry *inquiry,
                                 struct error *error)
{
    struct panel *panel =
        panels_find(panels, inquiry->prober, outline_of(&inquiry->subject), error);
    if (!panel) {
        return false;
    }
    const struct formula_set *team = panel_team(panel);
    if (team->count < 2 || test_subject(inquiry, team->uses, team->count) != PREDICTS_ANSWER) {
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

bool diagnose(struct panels *panels, struct inquiry *inquiry, struct error *error)
{
    struct cause *cause = &inquiry->cause;
    if (cause->kind != CAUSE_EQUATION) {
        return true;
    }
    if (!find_lone_formula(panels, inquiry, error) ||
        (!cause->formula && inquiry_needs(inquiry, CONDITION_MATRIX) &&
         !find_formula_in_team(panels, inquiry, error))) {
        return false;
    }
    cause->term = cause->formula ? cause->formula->term : cause->term;
    cause->tentative = cause->tentative && !cause->formula;
    if (inquiry->isolated) {
        cause->conditions |= conditions_observe(&inquiry->subject, inquiry->part, cause->term);
    }
    return true;
}
