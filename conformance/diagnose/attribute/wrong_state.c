/* Finds why a colour is wrong whose vertex is lit correctly when its state is set afresh. */
#include "conformance/diagnose/attribute/inquiry.h"

#include "conformance/diagnose/attribute/call_names.h"
#include "conformance/gl/table/calls.h"

/* The trials before these are of the routes that carry an input. */
enum {
    WHOLE_CASE = MOST_TRIALS - 1,
    ONE_DRAW = WHOLE_CASE - 1, /* or, for a pixel, these two: */
    NO_TEXTURE = ONE_DRAW,
    NO_HIGHLIGHT = ONE_DRAW - 1,
};

static void conclude_picture(struct inquiry *inquiry)
{
    const bool by_texture =
        inquiry_is_cured(inquiry, NO_TEXTURE) && inquiry_is_cured(inquiry, NO_HIGHLIGHT);
    if (inquiry->wrong_fill) {
        inquiry_conclude(inquiry, CAUSE_FILL, TERM_SHADING);
    } else if (inquiry->near_clamp) {
        inquiry_conclude(inquiry, CAUSE_PICTURE, TERM_CLAMP);
    } else if (probe_side(&inquiry->subject) == GLITMUS_BACK) {
        inquiry_conclude(inquiry, CAUSE_PICTURE, TERM_TWO_SIDE);
    } else {
        const bool summed = by_texture || inquiry->subject.setup.separate_specular;
        inquiry_conclude(inquiry, CAUSE_PICTURE, summed ? TERM_COLOR_SUM : TERM_SHADING);
    }
}

/*
 * The harness shows a corner that is hidden, or only outlined, by a flat triangle of its own, which
 * a fault of shading spoils. The sample of an outline follows that of its corner.
 */
static bool is_restated_corner(const struct inquiry *inquiry)
{
    const struct sample *sample = inquiry_sample(inquiry);
    return sample->unseen_corner ||
           (inquiry->subject.polygon && inquiry->cause.sample + 1 < inquiry->outcome.count &&
            sample[1].on_line);
}

static void conclude_without_route(struct inquiry *inquiry)
{
    const struct outcome *outcome = &inquiry->outcome;
    if (inquiry_sample(inquiry)->on_line) {
        inquiry->cause.tentative = true;
        inquiry_conclude(inquiry, CAUSE_LINE, TERM_SHADING);
    } else if (inquiry->in_picture) {
        conclude_picture(inquiry);
    } else {
        inquiry->cause.routes = outcome->routes;
        inquiry->cause.tentative |= is_restated_corner(inquiry);
        /* Where initial values could be tried, one that is wrong has been found by now. */
        const bool initial =
            outcome->test->options.fresh && !outcome->routes && !inquiry->trials[WHOLE_CASE].asked;
        inquiry_conclude(inquiry, initial ? CAUSE_INITIAL : CAUSE_SEQUENCE, TERM_STATE);
    }
}

/* It starts with none set, for a case that is then right has only met an earlier one's state. */
static size_t initial_values_to_try(const struct inquiry *inquiry)
{
    return inquiry->guilty == SIZE_MAX ? 0 : (inquiry->guilty + inquiry->innocent) / 2;
}

static void ask_with_initial_values(struct inquiry *inquiry)
{
    inquiry_ask_case(inquiry, WHOLE_CASE, (1U << initial_values_to_try(inquiry)) - 1, NULL);
    inquiry->trials[WHOLE_CASE].test.options.fresh = true;
}

static void read_initial_values(struct inquiry *inquiry, const struct inquirer *inquirer)
{
    const size_t tried = initial_values_to_try(inquiry);
    (void)inquirer;
    *(inquiry->trials[WHOLE_CASE].wrong ? &inquiry->guilty : &inquiry->innocent) = tried;
    if (inquiry->innocent == 0 || inquiry->guilty == INITIAL_COUNT) {
        conclude_without_route(inquiry);
    } else if (inquiry->innocent - inquiry->guilty == 1) {
        inquiry->cause.initial = &initial_value_infos[inquiry->guilty];
        inquiry_conclude(inquiry, CAUSE_INITIAL, TERM_STATE);
    } else {
        ask_with_initial_values(inquiry);
    }
}

static void read_routes(struct inquiry *inquiry, const struct inquirer *inquirer)
{
    const struct api *api = inquiry->outcome.test->api;
    (void)inquirer;
    for (size_t i = 0, trial = 0; i < api->route_count && trial < NO_HIGHLIGHT; i++) {
        enum term term = TERM_STATE;
        if (api->routes[i].term && inquiry->trials[trial++].wrong &&
            term_find(api->routes[i].term, &term)) {
            inquiry->cause.routes = UINT32_C(1) << i;
            inquiry_conclude(inquiry, CAUSE_ROUTE, term);
            return;
        }
    }
    inquiry->cause.needs_other_draws = !inquiry->in_picture && inquiry_is_cured(inquiry, ONE_DRAW);
    if (!inquiry_is_cured(inquiry, WHOLE_CASE)) {
        conclude_without_route(inquiry);
        return;
    }
    inquiry_clear(inquiry);
    inquiry->guilty = SIZE_MAX;
    inquiry->innocent = INITIAL_COUNT + 1;
    ask_with_initial_values(inquiry);
    inquiry->next = read_initial_values;
}

static bool enables_texture(const struct inquiry *inquiry, size_t index)
{
    const struct call *call = &inquiry->outcome.test->calls.calls[index];
    return call->info->operation == GL_OPERATION_ENABLE && call->arguments[0] == GL_TEXTURE_2D;
}

static bool sets_specular_material(const struct inquiry *inquiry, size_t index)
{
    const struct call *call = &inquiry->outcome.test->calls.calls[index];
    return call->info->operation == GL_OPERATION_MATERIAL && call->arguments[1] == GL_SPECULAR;
}

/* What draws before the wrong sample's primitive, and all that comes after it. */
static bool is_beside_draw(const struct inquiry *inquiry, size_t index)
{
    const struct outcome *outcome = &inquiry->outcome;
    const struct call_span own =
        call_span_around(&outcome->test->calls, inquiry_sample(inquiry)->call);
    for (size_t i = 0; index < own.first && i < outcome->count; i++) {
        if (sample_is_color(&outcome->samples[i]) && outcome->samples[i].call == index) {
            return true;
        }
    }
    return index > own.last;
}

static void ask_route(struct inquiry *inquiry, const struct inquirer *inquirer, size_t route,
                      struct inquiry_trial *trial)
{
    const struct test_case *test = inquiry->outcome.test;
    trial->test.api = test->api;
    trial->test.options = (struct case_options){.rgba8 = test->options.rgba8};
    call_list_clear(&trial->test.calls);
    trial->asked = inquiry->outcome.routes >> route & 1 &&
                   test->api->retrace(test, inquirer->account.capabilities, inquiry->vertex, route,
                                      &trial->test.calls);
    initial_values_prepend(&trial->test, trial->asked ? ALL_INITIAL_VALUES : 0);
}

void inquire_into_state(struct inquiry *inquiry, const struct inquirer *inquirer)
{
    enum { MOST_CALLS_TO_THIN = 256 };
    const struct test_case *test = inquiry->outcome.test;
    for (size_t i = 0, trial = 0; i < test->api->route_count && trial < NO_HIGHLIGHT; i++) {
        if (test->api->routes[i].term) {
            ask_route(inquiry, inquirer, i, &inquiry->trials[trial++]);
        }
    }
    inquiry_ask_case(inquiry, WHOLE_CASE, ALL_INITIAL_VALUES, NULL);
    if (inquiry->in_picture) {
        if (inquiry_ask_case(inquiry, NO_TEXTURE, ALL_INITIAL_VALUES, enables_texture)) {
            inquiry_ask_case(inquiry, NO_HIGHLIGHT, ALL_INITIAL_VALUES, sets_specular_material);
        }
    } else if (test->calls.count <= MOST_CALLS_TO_THIN && !test->options.scene_width) {
        inquiry_ask_case(inquiry, ONE_DRAW, ALL_INITIAL_VALUES, is_beside_draw);
        inquiry->trials[ONE_DRAW].scope = TRIAL_ANY_VERTEX;
    }
    inquiry->next = read_routes;
}
