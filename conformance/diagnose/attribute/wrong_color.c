/* Tells whether a wrong colour comes from the equation, an input's route or the calls' order. */
#include "conformance/diagnose/attribute/inquiry.h"

#include "conformance/diagnose/model/evaluate.h"

/* A miss of less than this many widths of the bounds may not survive a trial's rounding. */
static const double clear_severity = 1;
static const double small_error = 0.03;

/* The trials before this one are of routes. */
enum { WHOLE_CASE = MOST_TRIALS - 1 };

static const struct sample *sample_of(const struct inquiry *inquiry)
{
    return &inquiry->outcome.samples[inquiry->cause.sample];
}

static const struct observation *observation_of(const struct inquiry *inquiry)
{
    return &inquiry->outcome.observations[inquiry->cause.sample];
}

static void conclude(struct inquiry *inquiry, enum cause_kind kind, enum term term)
{
    inquiry->cause.kind = kind;
    inquiry->cause.term = term;
    inquiry->next = NULL;
}

static void ask(struct inquiry *inquiry, const struct inquirer *inquirer, size_t trial,
                const struct probe *probe)
{
    probe_to_case(probe, inquiry->outcome.test->api, inquirer->account.capabilities,
                  &inquiry->trials[trial].test);
    initial_values_prepend(&inquiry->trials[trial].test, ALL_INITIAL_VALUES);
    inquiry->trials[trial].asked = true;
}

/* The first deviation of the unknown kind on which the wrong channels depend. */
static deviation_set covering_unknown(const struct inquiry *inquiry,
                                      const struct inquirer *inquirer)
{
    const struct lit_vertex lit = probe_as_lit(&inquiry->subject);
    const struct model *model = inquirer->model;
    struct evaluation plain = {.model = model, .use = model->formulas, .lit = &lit}, pushed = plain;
    const int first = judge_channels(sample_of(inquiry), observation_of(inquiry), RGB) ? ALPHA : 0;
    if (!model->unknowns || !inquiry->subject.setup.lighting) {
        return 0;
    }
    evaluate_vertex(&plain);
    for (deviation_set rest = model->unknowns; rest; rest &= rest - 1) {
        pushed.use = model->formulas | (rest & -rest);
        evaluate_vertex(&pushed);
        for (int c = first; c < (first == ALPHA ? RGBA : RGB); c++) {
            if (plain.colors[0][c] != pushed.colors[0][c] ||
                plain.colors[1][c] != pushed.colors[1][c]) {
                return rest & -rest;
            }
        }
    }
    return 0;
}

static deviation_set coarse_arithmetic(const struct inquiry *inquiry, const struct model *model)
{
    const bool small = judge_error(sample_of(inquiry), observation_of(inquiry)) < small_error;
    for (deviation_set rest = small ? model->inexact : 0; rest; rest &= rest - 1) {
        if (model->deviations[set_first(rest)].term == TERM_PRECISION) {
            return rest & -rest;
        }
    }
    return 0;
}

/* To the first of the sets that is not empty. */
static bool blame_deviation(struct inquiry *inquiry, const struct model *model,
                            const deviation_set *sets, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (sets[i]) {
            inquiry->cause.deviation = set_first(sets[i]);
            inquiry->cause.tentative = false;
            conclude(inquiry, CAUSE_DEVIATION, model->deviations[set_first(sets[i])].term);
            return true;
        }
    }
    return false;
}

enum { ONLY_EMISSION, ONLY_AMBIENT, ONLY_DIFFUSE, ONLY_SPECULAR, ONLY_SCENE, PRODUCTS };
enum { WITHOUT_CONE = PRODUCTS, WITHOUT_ATT };

static enum term term_of_shared_factor(const struct probe *subject, bool with_ambient)
{
    if (with_ambient) {
        return TERM_LIGHT_SUM;
    }
    const struct glitmus_setup *setup = &subject->setup;
    return setup->normalize || setup->rescale_normal || !setup->transform.identity
               ? TERM_NORMAL
               : TERM_LIGHT_VECTOR;
}

static bool is_cured(const struct inquiry *inquiry, size_t trial)
{
    return inquiry->trials[trial].asked && !inquiry->trials[trial].wrong;
}

static void read_products(struct inquiry *inquiry, const struct inquirer *inquirer)
{
    static const enum term terms[PRODUCTS] = {TERM_EMISSION, TERM_AMBIENT, TERM_DIFFUSE,
                                              TERM_SPECULAR, TERM_SCENE_AMBIENT};
    (void)inquirer;
    unsigned wrong = 0;
    for (unsigned product = 0; product < PRODUCTS; product++) {
        wrong |= (unsigned)inquiry->trials[product].wrong << product;
    }
    enum term term = inquiry->near_clamp ? TERM_CLAMP : TERM_LIGHT_SUM;
    const bool unlit = wrong & (1U << ONLY_EMISSION | 1U << ONLY_SCENE);
    if (!unlit && wrong && (is_cured(inquiry, WITHOUT_CONE) || is_cured(inquiry, WITHOUT_ATT))) {
        term = is_cured(inquiry, WITHOUT_CONE) ? TERM_SPOT : TERM_ATT;
    } else if (unlit || __builtin_popcount(wrong) == 1) {
        term = terms[wrong >> ONLY_SCENE && !(wrong & 1) ? ONLY_SCENE : __builtin_ctz(wrong)];
    } else if (wrong) {
        term = term_of_shared_factor(&inquiry->subject, wrong >> ONLY_AMBIENT & 1);
    }
    conclude(inquiry, CAUSE_EQUATION, term);
}

static void ask_without(struct inquiry *inquiry, const struct inquirer *inquirer, size_t trial,
                        bool (*has)(const struct glitmus_light *),
                        void (*strip)(struct glitmus_light *))
{
    struct probe plain = inquiry->subject;
    bool had = false;
    for (int i = 0; i < plain.setup.light_count; i++) {
        if (plain.setup.lights[i].enabled && has(&plain.setup.lights[i])) {
            strip(&plain.setup.lights[i]);
            had = true;
        }
    }
    if (had) {
        ask(inquiry, inquirer, trial, &plain);
    }
}

static void ask_products(struct inquiry *inquiry, const struct inquirer *inquirer)
{
    for (size_t product = 0; product < PRODUCTS; product++) {
        struct probe alone = inquiry->subject;
        const size_t kept = product == ONLY_SCENE ? GLITMUS_AMBIENT : product;
        for (size_t i = 0; i < (size_t)2 * GLITMUS_PROPERTY_COUNT; i++) {
            double *color = alone.setup.materials[i % 2].colors[i / 2];
            vector_store(vector_scale(vector_load(color), i / 2 == kept), color);
        }
        for (int i = 0; product == ONLY_SCENE && i < alone.setup.light_count; i++) {
            vector_store((struct vector){0}, alone.setup.lights[i].ambient);
        }
        vector_store(vector_scale(vector_load(alone.setup.scene_ambient), product == ONLY_SCENE),
                     alone.setup.scene_ambient);
        ask(inquiry, inquirer, product, &alone);
    }
    ask_without(inquiry, inquirer, WITHOUT_CONE, light_is_spot, light_remove_cone);
    ask_without(inquiry, inquirer, WITHOUT_ATT, light_is_attenuated, light_remove_attenuation);
    inquiry->next = read_products;
}

static void conclude_without_route(struct inquiry *inquiry)
{
    const struct probe *subject = &inquiry->subject;
    const struct outcome *outcome = &inquiry->outcome;
    if (sample_of(inquiry)->on_line) {
        inquiry->cause.tentative = true;
        conclude(inquiry, CAUSE_LINE, TERM_SHADING);
    } else if (sample_of(inquiry)->kind != SAMPLE_PIXEL) {
        inquiry->cause.routes = outcome->routes;
        /* Where initial values could be tried, one that is wrong has been found by now. */
        const bool initial =
            outcome->test->options.fresh && !outcome->routes && !inquiry->trials[WHOLE_CASE].asked;
        conclude(inquiry, initial ? CAUSE_INITIAL : CAUSE_SEQUENCE, TERM_STATE);
    } else if (inquiry->near_clamp) {
        conclude(inquiry, CAUSE_PICTURE, TERM_CLAMP);
    } else if (probe_side(subject) == GLITMUS_BACK) {
        conclude(inquiry, CAUSE_PICTURE, TERM_TWO_SIDE);
    } else {
        conclude(inquiry, CAUSE_PICTURE,
                 subject->setup.separate_specular ? TERM_COLOR_SUM : TERM_SHADING);
    }
}

/* The whole case, after the first `count` initial values have been set. */
static void ask_with_initial_values(struct inquiry *inquiry, size_t count, bool fresh)
{
    const struct test_case *test = inquiry->outcome.test;
    struct inquiry_trial *trial = &inquiry->trials[WHOLE_CASE];
    trial->test.api = test->api;
    trial->test.options = test->options;
    trial->test.options.fresh |= fresh;
    trial->test.stated_count = 0;
    trial->whole = true;
    call_list_clear(&trial->test.calls);
    call_list_append(&trial->test.calls, &test->calls);
    trial->asked = initial_values_prepend(&trial->test, (1U << count) - 1);
}

/* It starts with none set, for a case that is then right has only met an earlier one's state. */
static size_t initial_values_to_try(const struct inquiry *inquiry)
{
    return inquiry->guilty == SIZE_MAX ? 0 : (inquiry->guilty + inquiry->innocent) / 2;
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
        conclude(inquiry, CAUSE_INITIAL, TERM_STATE);
    } else {
        ask_with_initial_values(inquiry, initial_values_to_try(inquiry), true);
    }
}

static void seek_initial_value(struct inquiry *inquiry)
{
    for (size_t i = 0; i < MOST_TRIALS; i++) {
        inquiry->trials[i].asked = false;
    }
    inquiry->guilty = SIZE_MAX;
    inquiry->innocent = INITIAL_COUNT + 1;
    ask_with_initial_values(inquiry, 0, true);
    inquiry->next = read_initial_values;
}

/* The routes that carry an input come first in the API's table. */
static void read_routes(struct inquiry *inquiry, const struct inquirer *inquirer)
{
    const struct api *api = inquiry->outcome.test->api;
    (void)inquirer;
    for (size_t i = 0; i < api->route_count && i < WHOLE_CASE; i++) {
        enum term term = TERM_STATE;
        if (inquiry->trials[i].wrong && term_find(api->routes[i].term, &term)) {
            inquiry->cause.routes = UINT32_C(1) << i;
            conclude(inquiry, CAUSE_ROUTE, term);
            return;
        }
    }
    if (inquiry->trials[WHOLE_CASE].asked && !inquiry->trials[WHOLE_CASE].wrong) {
        seek_initial_value(inquiry);
    } else {
        conclude_without_route(inquiry);
    }
}

static void ask_routes(struct inquiry *inquiry, const struct inquirer *inquirer)
{
    const struct test_case *test = inquiry->outcome.test;
    for (size_t i = 0; i < test->api->route_count && i < WHOLE_CASE; i++) {
        struct inquiry_trial *trial = &inquiry->trials[i];
        trial->test.api = test->api;
        trial->test.options = (struct case_options){.rgba8 = test->options.rgba8};
        call_list_clear(&trial->test.calls);
        trial->asked = inquiry->outcome.routes >> i & 1 && test->api->routes[i].term &&
                       test->api->retrace(test, inquirer->account.capabilities,
                                          sample_of(inquiry)->vertex, i, &trial->test.calls);
        initial_values_prepend(&trial->test, trial->asked ? ALL_INITIAL_VALUES : 0);
    }
    ask_with_initial_values(inquiry, INITIAL_COUNT, false);
    inquiry->next = read_routes;
}

/* The scene's calls, with every vertex sampled in place of the pixels. */
static void ask_vertices(struct inquiry *inquiry)
{
    struct inquiry_trial *trial = &inquiry->trials[WHOLE_CASE];
    ask_with_initial_values(inquiry, INITIAL_COUNT, false);
    trial->test.options.scene_width = trial->test.options.scene_height = 0;
    trial->whole = false;
    inquiry->asked_vertices = true;
}

static void read_afresh(struct inquiry *inquiry, const struct inquirer *inquirer)
{
    const struct model *model = inquirer->model;
    const bool wrong = inquiry->trials[0].wrong;
    /* Where state leaks, a wrong colour counts only in a context of its own. */
    if (wrong && model->leaks && !model->unknowns && !inquiry->trials[0].test.options.fresh) {
        inquiry->trials[0].test.options.fresh = true;
        return;
    }
    /* A sample between vertices may be wrong through another vertex than the subject. */
    const bool pixel = sample_of(inquiry)->kind == SAMPLE_PIXEL;
    if (pixel && !wrong && model->unknowns && !inquiry->asked_vertices) {
        ask_vertices(inquiry);
        return;
    }
    struct inquiry_trial *vertices = &inquiry->trials[WHOLE_CASE];
    const bool vertices_right = vertices->asked && !vertices->wrong;
    const bool blended = (pixel || sample_of(inquiry)->on_line) && !vertices_right;
    const bool doubtful = (inquiry->cause.tentative || inquiry->quirky) && !vertices_right;
    const deviation_set coarse = coarse_arithmetic(inquiry, model);
    vertices->asked = false;
    const deviation_set sets[] = {
        wrong || blended || doubtful ? covering_unknown(inquiry, inquirer) : 0,
        coarse,
        wrong || blended ? model->unknowns : 0,
        wrong ? inquiry->suspects : 0,
    };
    if (blame_deviation(inquiry, model, sets, COUNT_OF(sets))) {
        return;
    }
    if (!wrong) {
        ask_routes(inquiry, inquirer);
        return;
    }
    inquiry->cause.tentative = true;
    if (judge_channels(sample_of(inquiry), observation_of(inquiry), RGB)) {
        conclude(inquiry, CAUSE_EQUATION, TERM_ALPHA);
    } else {
        ask_products(inquiry, inquirer);
    }
}

struct clamp_watcher {
    struct lighter base;
    uint32_t number;
    bool clamps;
};

static void watch_clamp(struct lighter *self, const struct lit_vertex *lit,
                        struct glitmus_colors *out)
{
    struct clamp_watcher *watcher = (struct clamp_watcher *)self;
    /* Vertices this close in number may share a primitive. */
    const uint32_t reach = lit->polygon ? 3 : 0;
    if (lit->number + reach >= watcher->number && lit->number <= watcher->number + reach) {
        struct glitmus_trace trace;
        glitmus_light_vertex(lit->setup, lit->vertex, lit->face, &trace);
        for (int c = 0; c < RGB; c++) {
            watcher->clamps |= trace.unclamped.primary[c].value != trace.colors.primary[c].value;
        }
    }
    *out = (struct glitmus_colors){.undefined = "not wanted"};
}

bool inquire_into_color(struct inquiry *inquiry, struct inquirer *inquirer, struct error *error)
{
    struct account *account = &inquirer->account;
    const struct test_case *test = inquiry->outcome.test;
    const uint32_t vertex = sample_of(inquiry)->vertex;
    struct clamp_watcher watcher = {{.light = watch_clamp}, vertex, false};
    inquiry->cause.tentative =
        judge_severity(sample_of(inquiry), observation_of(inquiry)) < clear_severity;
    if (!probe_from_case(&inquiry->subject, test, account->capabilities, vertex,
                         &account->predicted, error) ||
        !predict_samples(test, account->capabilities, &watcher.base, &account->predicted, error)) {
        return false;
    }
    inquiry->near_clamp = watcher.clamps;
    if (inquiry->subject.vertex.position[3] == 0 && !inquiry->subject.setup.lighting) {
        conclude(inquiry, CAUSE_PICTURE, TERM_SHADING);
        return true;
    }
    ask(inquiry, inquirer, 0, &inquiry->subject);
    inquiry->next = read_afresh;
    return true;
}
