/* The features that a deviation can depend on. */
#include "conformance/diagnose/trial/scope.h"

#include <math.h>

#include "conformance/util/round.h"

/* Of two that part the probes equally well, the first is named. A number has no `otherwise`. */
static const struct feature {
    const char *formula, *words, *otherwise;
} features[FEATURE_COUNT] = {
    {"back", "on back faces", "on front faces"},
    {"two_side", "with two-sided lighting", "with one-sided lighting"},
    {"polygon", "on polygons", "on points and lines"},
    {"local_viewer", "with a local viewer", "with an infinite viewer"},
    {"separate", "with a separate highlight", "with a single colour"},
    {"normalize", "with normalising on", "with normalising off"},
    {"rescale", "with rescaling on", "with rescaling off"},
    {"clamp", "with clamping on", "with clamping off"},
    {"projective", "under a projective model-view matrix", "under an affine model-view matrix"},
    {"transformed", "under a model-view matrix", "under the identity matrix"},
    {"M0.x * (M1.y * M2.z - M1.z * M2.y) + M0.y * (M1.z * M2.x - M1.x * M2.z) + M0.z * (M1.x * "
     "M2.y - M1.y * M2.x) < 0",
     "under a matrix that mirrors", "under a matrix that does not mirror"},
    {"vertex.w != 1", "where the vertex's w is not 1", "where the vertex's w is 1"},
    {"lights > 0", "while a light is enabled", "while no light is enabled"},
    {"lights > 1", "while several lights are enabled", "while at most one light is enabled"},
    {"s_rm == 0", "at shininess 0", "at a shininess above 0"},
    {"position.w != 0", "for a positional light", "for a directional light"},
    {"cutoff != 180", "for a spotlight", "for a light without a cone"},
    {"attenuated", "for an attenuated light", "for a light without attenuation"},
    {"light == 0", "for light 0", "for the lights above 0"},
    {"light == 1", "for light 1", "for all lights but 1"},
    {"light == 2", "for light 2", "for all lights but 2"},
    {"light == 3", "for light 3", "for all lights but 3"},
    {"light == 4", "for light 4", "for all lights but 4"},
    {"light == 5", "for light 5", "for all lights but 5"},
    {"light == 6", "for light 6", "for all lights but 6"},
    {"light == 7", "for light 7", "for all lights but 7"},
    {"k0 == 1", "where the constant attenuation is 1", "where the constant attenuation is not 1"},
    {"cutoff == 90", "at a cutoff of 90", "at any cutoff but 90"},
    {"spot_exponent == 0", "at a spot exponent of 0", "at a spot exponent above 0"},
    {"dot(d_cli, d_cli) == 0", "for a light whose diffuse colour is black",
     "for a light whose diffuse colour is not black"},
    {"n_dot_l > 0", "where n.L > 0", "where n.L <= 0"},
    {"n_dot_h > 0", "where n.h > 0", "where n.h <= 0"},
    {"light", "the light's number", NULL},
    {"s_rm", "the shininess", NULL},
    {"n_length", "the normal's length", NULL},
    {"position.w", "the light's w", NULL},
    {"abs(position.w)", "the size of the light's w", NULL},
    {"d", "the distance to the light", NULL},
    {"att", "att", NULL},
    {"cutoff", "the cutoff", NULL},
    {"acos(cosine) - cutoff", "the angle beyond the cutoff, in degrees,", NULL},
    {"acos(cosine) / cutoff", "the angle from the axis, as a share of the cutoff,", NULL},
    {"reach", "att x spot", NULL},
    {"n_dot_l", "n.L", NULL},
    {"n_dot_h", "n.h", NULL},
};

static const struct formula_tree *formula_of(int feature)
{
    static struct formula_tree formulas[FEATURE_COUNT];
    if (formulas[feature].count == 0) {
        notation_read(&(struct notation_reader){.at = features[feature].formula}, VARIABLE_GLOSS,
                      &formulas[feature]);
    }
    return &formulas[feature];
}

feature_set features_ready_for(enum variable variable)
{
    feature_set ready = 0;
    for (int feature = 0; feature < FEATURE_COUNT; feature++) {
        const struct formula_tree *formula = formula_of(feature);
        bool known = true;
        for (int i = 0; i < formula->count; i++) {
            const struct node *node = &formula->nodes[i];
            known &= node->operation != OP_VARIABLE || variable_is_ready(node->variable, variable);
        }
        ready |= (feature_set)known << feature;
    }
    return ready;
}

void features_measure(const struct evaluation *evaluation, double values[FEATURE_COUNT])
{
    const feature_set known =
        evaluation->light_count == 1 ? ~(feature_set)0 : features_ready_for(VARIABLE_ALPHA);
    for (int feature = 0; feature < FEATURE_COUNT; feature++) {
        double value[LANES] = {NAN};
        if (known >> feature & 1) {
            evaluate_expression(evaluation, formula_of(feature), value);
        }
        values[feature] = feature_is_switch(feature) && !isnan(value[0]) ? value[0] != 0 : value[0];
    }
}

enum term feature_term(int feature)
{
    return variable_infos[formula_of(feature)->nodes[0].variable].term;
}

bool feature_is_switch(int feature)
{
    return features[feature].otherwise != NULL;
}

bool scope_holds(const struct scope *scope, const double values[FEATURE_COUNT])
{
    const double value = values[scope->feature];
    return scope->below ? !(value > scope->inside) : !(value < scope->inside);
}

/* The one of fewest digits that lies strictly between the two. */
static double plainest_between(double low, double high)
{
    const double middle = (low + high) / 2;
    if (low < 0 && high > 0) {
        return 0;
    }
    for (int digits = 1; digits < 9; digits++) {
        const double rounded = round_to_digits(middle, digits);
        if (rounded > low && rounded < high) {
            return rounded;
        }
    }
    return middle;
}

static double threshold_of(const struct scope *scope)
{
    return plainest_between(fmin(scope->inside, scope->outside),
                            fmax(scope->inside, scope->outside));
}

/* Where the threshold lies in the gap between the probes is not known. */
static int add_threshold(const struct scope *scope, struct formula_tree *to)
{
    const double threshold = threshold_of(scope);
    const double spread = fmax(fabs(scope->inside - threshold), fabs(scope->outside - threshold));
    const bool counts = scope->inside == floor(scope->inside) && spread < 1;
    return expression_add(to, (struct node){.operation = OP_NUMBER,
                                            .value = threshold,
                                            .spread = counts ? 0 : round_to_digits(spread, 2)});
}

void scope_confine(const struct scope *scope, struct assignment *assignment)
{
    const struct formula_tree inner = assignment->expression, *formula = formula_of(scope->feature);
    struct formula_tree *to = &assignment->expression;
    expression_clear(to);
    int condition = expression_copy(to, formula, expression_root(formula));
    const bool inverted = feature_is_switch(scope->feature) && scope->below;
    if (!feature_is_switch(scope->feature)) {
        condition = expression_binary(to, scope->below ? OP_LESS : OP_GREATER, condition,
                                      add_threshold(scope, to));
    }
    const int changed = expression_copy(to, &inner, expression_root(&inner));
    int kept = expression_variable(to, assignment->target);
    kept = assignment->lane == ALL_LANES ? kept : expression_lane(to, kept, assignment->lane);
    expression_select(to, condition, inverted ? kept : changed, inverted ? changed : kept);
}

void scope_describe(const struct scope *scope, struct notation *out)
{
    const struct feature *feature = &features[scope->feature];
    if (feature->otherwise) {
        notation_printf(out, " %s", scope->below ? feature->otherwise : feature->words);
    } else {
        notation_printf(out, " where %s is %s about %g", feature->words,
                        scope->below ? "below" : "above", threshold_of(scope));
    }
}
