#include "conformance/diagnose/inquiry.h"

/* A miss of less than this many widths of the bounds may not survive a probe's rounding. */
static const double clear_severity = 1;

static const struct sample *prediction(const struct answer *answer)
{
    return answer->has_known ? &answer->known : &answer->sample;
}

bool answer_wrong(const struct inquiry *inquiry, const struct answer *answer)
{
    return !judge_channels(&answer->sample, &answer->observation, inquiry->channels) &&
           !judge_channels(prediction(answer), &answer->observation, inquiry->channels);
}

bool answers_differ(const struct inquiry *inquiry, const struct answer *a, const struct answer *b)
{
    /* A fault can magnify rounding, so two sightings of it agree only roughly. */
    const double share_of_error = 0.05;
    bool differ = false;
    if (a->sample.undefined || b->sample.undefined) {
        return false;
    }
    for (int c = 0; c < inquiry->channels; c++) {
        const struct glitmus_real x = prediction(a)->expected[c], y = prediction(b)->expected[c];
        const double seen_x = a->observation.values[c], seen_y = b->observation.values[c];
        const double slack = (x.high - x.low) + (y.high - y.low);
        if (!(fabs(x.value - y.value) <= slack + 1e-6)) {
            return false;
        }
        const double error = fmax(fabs(seen_x - x.value), fabs(seen_y - y.value));
        differ |= fabs(seen_x - seen_y) > 2 * slack + share_of_error * error + 1e-6;
    }
    return differ;
}

void inquiry_ask(struct inquiry *inquiry, size_t answer, const struct probe *probe)
{
    prober_ask(inquiry->prober, probe, &inquiry->answers[answer]);
}

void inquiry_conclude(struct inquiry *inquiry, enum term term)
{
    inquiry->cause.term = term;
    inquiry->suspects |= term_bit(term);
    inquiry->next = NULL;
}

static const struct sample *failing_sample(const struct inquiry *inquiry)
{
    return &inquiry->outcome.samples[inquiry->sample];
}

static void conclude_without_route(struct inquiry *inquiry)
{
    const struct probe *subject = &inquiry->subject;
    if (failing_sample(inquiry)->on_line) {
        inquiry->cause.kind = CAUSE_LINE;
        inquiry->cause.tentative = true;
        inquiry_conclude(inquiry, TERM_SHADING);
        return;
    }
    if (failing_sample(inquiry)->kind != SAMPLE_PIXEL) {
        inquiry->cause.kind = CAUSE_SEQUENCE;
        inquiry->cause.routes = inquiry->outcome.routes;
        inquiry_conclude(inquiry, TERM_STATE);
        return;
    }
    inquiry->cause.kind = CAUSE_PICTURE;
    if (inquiry->near_clamp) {
        inquiry_conclude(inquiry, TERM_CLAMP);
    } else if (probe_side(subject) == GLITMUS_BACK) {
        inquiry_conclude(inquiry, TERM_TWO_SIDE);
    } else {
        inquiry_conclude(inquiry, subject->setup.separate_specular ? TERM_COLOR_SUM : TERM_SHADING);
    }
}

/* Some routes draw other vertices than the subject, so their colours cannot be compared. */
static bool adds_error(const struct inquiry *inquiry, const struct answer *answer)
{
    const struct answer *afresh = &inquiry->answer;
    return !answer_wrong(inquiry, afresh) || answers_differ(inquiry, answer, afresh) ||
           judge_error(&answer->sample, &answer->observation) >
               10 * judge_error(&afresh->sample, &afresh->observation);
}

static void read_routes(struct inquiry *inquiry)
{
    const struct api *api = inquiry->outcome.test->api;
    for (size_t i = 0; i < api->route_count; i++) {
        const struct answer *answer = &inquiry->answers[i];
        enum term term = TERM_STATE;
        if (answer_wrong(inquiry, answer) && adds_error(inquiry, answer) &&
            term_find(api->routes[i].term, &term)) {
            inquiry->cause.kind = CAUSE_ROUTE;
            inquiry->cause.routes = UINT32_C(1) << i;
            inquiry_conclude(inquiry, term);
            return;
        }
    }
    conclude_without_route(inquiry);
}

static void ask_routes(struct inquiry *inquiry)
{
    const struct test_case *test = inquiry->outcome.test;
    for (size_t i = 0; i < test->api->route_count; i++) {
        if (!(inquiry->outcome.routes >> i & 1) || !test->api->routes[i].term ||
            !prober_retrace(inquiry->prober, test, failing_sample(inquiry)->vertex, i,
                            &inquiry->answers[i])) {
            inquiry->answers[i].sample.undefined = "not asked";
        }
    }
    inquiry->next = read_routes;
}

static void read_afresh(struct inquiry *inquiry)
{
    const struct answer in_case = inquiry->answer;
    inquiry->answer = inquiry->answers[0];
    if (!answer_wrong(inquiry, &inquiry->answer) ||
        (in_case.sample.kind == SAMPLE_VERTEX &&
         answers_differ(inquiry, &in_case, &inquiry->answer))) {
        ask_routes(inquiry);
    } else if (inquiry->channels == RGBA || !inquiry->subject.setup.lighting) {
        simplify_subject(inquiry);
    } else {
        isolate_part(inquiry);
    }
}

static void ask_afresh(struct inquiry *inquiry)
{
    inquiry_ask(inquiry, 0, &inquiry->subject);
    inquiry->next = read_afresh;
}

struct capture {
    struct lighter base;
    uint32_t number;
    struct probe *probe;
    bool found, clamps;
};

static void capture_vertex(struct lighter *self, const struct lit_vertex *lit,
                           struct glitmus_colors *out)
{
    struct capture *capture = (struct capture *)self;
    if (lit->number == capture->number) {
        probe_capture(capture->probe, lit);
        capture->found = true;
    }
    /* Vertices this close in number may share a primitive. */
    if (lit->polygon && lit->number + 3 >= capture->number && lit->number <= capture->number + 3) {
        struct glitmus_trace trace;
        glitmus_light_vertex(lit->setup, lit->vertex, lit->face, &trace);
        for (int c = 0; c < RGB; c++) {
            capture->clamps |= trace.unclamped.primary[c].value != trace.colors.primary[c].value;
        }
    }
    *out = (struct glitmus_colors){.undefined = "not wanted"};
}

/* Follows a sample that the known deviations leave unexplained, where there is one. */
static bool choose_sample(struct prober *prober, struct inquiry *inquiry, struct error *error)
{
    const struct outcome *outcome = &inquiry->outcome;
    const struct sample *known = NULL;
    inquiry->sample = outcome->count;
    if (prober->known && prober->known->count > 0) {
        struct formula_lighter lighter = formula_lighter(prober->known->uses, prober->known->count);
        if (!predict_samples(outcome->test, prober_capabilities(prober), &lighter.base,
                             &prober->predicted, error)) {
            return false;
        }
        known = prober->predicted.samples;
        inquiry->sample = judge_worst_beyond(outcome, known);
    }
    if (inquiry->sample == outcome->count) {
        inquiry->sample = judge_worst(outcome);
    }
    answer_set(&inquiry->answer, failing_sample(inquiry), &outcome->observations[inquiry->sample],
               known ? &known[inquiry->sample] : NULL);
    return true;
}

/* Leaves `next` set if there is a vertex to follow. */
static bool open_inquiry(struct prober *prober, struct inquiry *inquiry, struct error *error)
{
    if (!choose_sample(prober, inquiry, error)) {
        return false;
    }
    const struct sample *sample = failing_sample(inquiry);
    const struct observation *observation = &inquiry->outcome.observations[inquiry->sample];
    inquiry->prober = prober;
    inquiry->cause = (struct cause){.path = (enum path)ANY_PATH};
    inquiry->isolated = false;
    inquiry->part = (struct part){NO_LIGHT, GLITMUS_EMISSION};
    inquiry->suspects = 0;
    inquiry->decisive = 0;
    inquiry->pedestal = 0;
    if (!sample_is_color(sample)) {
        inquiry->cause.kind = sample->kind == SAMPLE_ERROR ? CAUSE_ERROR : CAUSE_QUERY;
        inquiry_conclude(inquiry, TERM_STATE);
        return true;
    }
    inquiry->cause.tentative = judge_severity(sample, observation) < clear_severity;
    inquiry->channels = judge_channels(sample, observation, RGB) ? RGBA : RGB;

    struct capture capture = {
        {.light = capture_vertex}, sample->vertex, &inquiry->subject, false, false};
    if (!predict_samples(inquiry->outcome.test, prober_capabilities(prober), &capture.base,
                         &prober->predicted, error)) {
        return false;
    }
    if (!capture.found) {
        inquiry->cause.kind = CAUSE_PICTURE;
        inquiry_conclude(inquiry, TERM_SHADING);
        return true;
    }
    inquiry->near_clamp = capture.clamps;
    inquiry->subject.rgba8 = inquiry->outcome.test->options.rgba8;
    inquiry->next = ask_afresh;
    return true;
}

bool inquiry_assume(struct prober *prober, struct inquiry *inquiry, const struct formula_use *use,
                    struct error *error)
{
    if (!open_inquiry(prober, inquiry, error)) {
        return false;
    }
    const bool equation = inquiry->next && !use->formula->quirks;
    inquiry->cause = (struct cause){.kind = equation ? CAUSE_EQUATION : CAUSE_QUIRK,
                                    .term = use->formula->term,
                                    .formula = use->formula,
                                    .path = use->path};
    for (int i = equation ? inquiry->subject.setup.light_count : 0; i-- > 0;) {
        if (inquiry->subject.setup.lights[i].enabled) {
            inquiry->part = (struct part){i, GLITMUS_DIFFUSE};
        }
    }
    inquiry->next = NULL;
    return true;
}

bool inquire(struct prober *prober, struct inquiry *inquiries, size_t count, struct error *error)
{
    for (size_t i = 0; i < count; i++) {
        if (!open_inquiry(prober, &inquiries[i], error)) {
            return false;
        }
    }
    for (bool going = true; going;) {
        if (!prober_flush(prober, error)) {
            return false;
        }
        going = false;
        for (size_t i = 0; i < count; i++) {
            if (inquiries[i].next) {
                inquiries[i].next(&inquiries[i]);
                going |= inquiries[i].next != NULL;
            }
        }
    }
    return true;
}
