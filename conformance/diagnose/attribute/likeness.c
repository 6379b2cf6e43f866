/* Compares a wrong sample with the model's colour for each vertex, and for altered calls. */
#include "conformance/diagnose/attribute/likeness.h"

#include "conformance/diagnose/attribute/call_names.h"

enum { MOST_CALLS_TO_MOVE = 64 };
static const size_t nowhere = SIZE_MAX;

struct matcher {
    struct model_lighter lighter;
    const struct sample *sample;
    const struct observation *observation;
    bool dark;
    int others;      /* vertices that match */
    uint32_t vertex; /* the last of them */
};

static bool matches(struct matcher *matcher, const struct lit_vertex *lit,
                    struct glitmus_colors *colors)
{
    const struct sample *sample = matcher->sample;
    struct glitmus_real sum[RGBA];
    matcher->lighter.evaluation.lit = lit;
    model_predict(&matcher->lighter.evaluation, EFFORT_QUICK, colors);
    glitmus_color_sum(colors, lit->setup->clamp, sum);
    bool fits = !colors->undefined && lit->face == sample->face;
    for (int c = 0; c < sample->count; c++) {
        fits &= fabs(sum[c].value - matcher->observation->values[c]) <= judge_width(sample);
    }
    return fits;
}

static void match_vertex(struct lighter *self, const struct lit_vertex *lit,
                         struct glitmus_colors *out)
{
    struct matcher *matcher = (struct matcher *)self;
    if (lit->number == matcher->sample->vertex) {
        struct glitmus_setup setup = *lit->setup;
        struct lit_vertex unreached = *lit;
        unreached.setup = &setup;
        for (int i = 0; i < setup.light_count; i++) {
            setup.lights[i].enabled = false;
        }
        matcher->dark |= setup.lighting && matches(matcher, &unreached, out);
    }
    if (matches(matcher, lit, out) && lit->number != matcher->sample->vertex) {
        matcher->others += !matcher->others || matcher->vertex != lit->number;
        matcher->vertex = lit->number;
    }
}

static bool is_saturated(const struct observation *observation)
{
    bool saturated = true;
    for (int c = 0; c < RGB; c++) {
        saturated &= fmin(fabs(observation->values[c]), fabs(observation->values[c] - 1)) < 0.005;
    }
    return saturated;
}

struct likeness likeness_to_vertices(struct inquirer *inquirer, const struct outcome *outcome,
                                     size_t sample)
{
    struct matcher matcher = {.sample = &outcome->samples[sample],
                              .observation = &outcome->observations[sample]};
    struct error ignored;
    if (is_saturated(matcher.observation)) {
        return (struct likeness){.kind = LIKE_SATURATED};
    }
    model_lighter_init(&matcher.lighter, inquirer->model, inquirer->model->formulas);
    matcher.lighter.base.light = match_vertex;
    predict_samples(outcome->test, inquirer->account.capabilities, &matcher.lighter.base,
                    &inquirer->account.predicted, &ignored);
    return (struct likeness){.kind = matcher.dark          ? LIKE_DARK
                                     : matcher.others == 1 ? LIKE_OTHER_VERTEX
                                                           : LIKE_NOTHING,
                             .vertex = matcher.vertex};
}

/* With call `moved` put before call `place`. */
static bool predicts_driver(struct inquirer *inquirer, const struct outcome *outcome, size_t sample,
                            size_t moved, size_t place)
{
    const struct test_case *test = outcome->test;
    struct account *account = &inquirer->account;
    struct test_case changed = {.api = test->api, .options = test->options};
    struct model_lighter lighter;
    struct error ignored;
    /* To move a vertex only mixes the samples up. */
    for (size_t i = 0; i < outcome->count; i++) {
        if (sample_is_color(&outcome->samples[i]) && outcome->samples[i].call == moved) {
            return false;
        }
    }
    for (size_t i = 0; i < test->calls.count; i++) {
        if (i == place) {
            call_list_share(&changed.calls, &test->calls.calls[moved]);
        }
        if (i != moved) {
            call_list_share(&changed.calls, &test->calls.calls[i]);
        }
    }
    model_lighter_init(&lighter, inquirer->model, inquirer->model->formulas);
    bool fits = predict_samples(&changed, account->capabilities, &lighter.base, &account->predicted,
                                &ignored) &&
                account->predicted.count == outcome->count;
    for (size_t i = 0; fits && i < outcome->count; i++) {
        fits = prediction_holds(&account->predicted.samples[i], &outcome->observations[i]);
    }
    call_list_free(&changed.calls);
    const struct sample *shown = fits ? &account->predicted.samples[sample] : NULL;
    return shown && !shown->undefined && judge_width(shown) <= JUDGE_TOO_WIDE;
}

struct likeness likeness_of(struct inquirer *inquirer, const struct outcome *outcome,
                            const struct cause *cause)
{
    const size_t sample = cause->sample;
    if (cause->kind != CAUSE_SEQUENCE && cause->kind != CAUSE_ROUTE && cause->kind != CAUSE_FILL) {
        return (struct likeness){.kind = LIKE_NOTHING};
    }
    const struct likeness plain = likeness_to_vertices(inquirer, outcome, sample);
    const struct call_list *calls = &outcome->test->calls;
    const size_t shown = outcome->samples[sample].call;
    /* Shading picks among finished colours, so there a normal only seems to come early. */
    if (plain.kind < LIKE_NOTHING || cause->term == TERM_SHADING ||
        calls->count > MOST_CALLS_TO_MOVE || outcome->samples[sample].kind == SAMPLE_PIXEL) {
        return plain;
    }
    /* A call that a reproducer needs after the wrong vertex must have acted on it. */
    for (size_t moved = shown + 1; moved < calls->count; moved++) {
        for (size_t place = shown + 1; place-- > 0;) {
            if (predicts_driver(inquirer, outcome, sample, moved, place)) {
                return (struct likeness){.kind = LIKE_EARLY_CALL, .call = moved, .place = place};
            }
        }
    }
    const size_t begin = call_span_around(calls, shown).first;
    for (size_t moved = begin + 1; moved < shown; moved++) {
        if (predicts_driver(inquirer, outcome, sample, moved, begin)) {
            return (struct likeness){.kind = LIKE_UNREFUSED_CALL, .call = moved, .place = begin};
        }
    }
    /* One call may set a value and another use it. More that fit do so by chance. */
    size_t fitting = 0, last = 0;
    for (size_t moved = 0; moved < calls->count; moved++) {
        if (predicts_driver(inquirer, outcome, sample, moved, nowhere)) {
            fitting++;
            last = moved;
        }
    }
    return fitting == 1 || fitting == 2 ? (struct likeness){.kind = LIKE_LOST_CALL, .call = last}
                                        : plain;
}

bool likeness_describe(struct likeness likeness, const struct outcome *outcome, size_t sample,
                       struct arena *arena, struct finding *finding)
{
    static const char *const effects[] = {[LIKE_LOST_CALL] = "has no effect",
                                          [LIKE_EARLY_CALL] = "takes effect too early",
                                          [LIKE_UNREFUSED_CALL] = "takes effect after glBegin"};
    const struct test_case *test = outcome->test;
    const struct sample *wrong = &outcome->samples[sample];
    struct notation words = {0}, how = {0};
    if (likeness.kind == LIKE_DARK) {
        notation_printf(&words, "no light reaches the vertex");
    } else if (likeness.kind == LIKE_OTHER_VERTEX) {
        notation_printf(&words, "the colour of vertex %u shows in place of vertex %u's",
                        likeness.vertex, wrong->vertex);
    } else if (likeness.kind >= LIKE_LOST_CALL) {
        notation_printf(&words, "%s %s",
                        call_name_of(test->api, &test->calls.calls[likeness.call]).whole,
                        effects[likeness.kind]);
        if (likeness.kind == LIKE_LOST_CALL) {
            notation_printf(&how, "had not been made");
        } else {
            notation_printf(&how, "had come before call %zu", likeness.place + 1);
        }
        finding->diagnosis =
            arena_printf(arena, "%s; the driver behaves as if call %zu of the reproducer %s",
                         finding->diagnosis, likeness.call + 1, how.text);
    }
    if (words.length) {
        finding->title =
            arena_printf(arena, "%s (in the reproducer, %s)", finding->title, words.text);
    }
    return finding->title && finding->diagnosis;
}
