/* Tells whether a wrong colour comes from a fault that the model has, the equation or the state. */
#include "conformance/diagnose/attribute/inquiry.h"

#include "conformance/diagnose/attribute/likeness.h"
#include "conformance/diagnose/attribute/unknowns.h"

/* A miss of less than this many widths of the bounds may not survive a trial's rounding. */
static const double clear_severity = 1;
static const double small_error = 0.03;
/* What a polygon's other corners may add to the pixel that shows one. */
static const double most_from_corners = 0.01;

enum { AFRESH, ALL_VERTICES, CONTROL };

static const struct observation *observation_of(const struct inquiry *inquiry)
{
    return &inquiry->outcome.observations[inquiry->cause.sample];
}

static bool is_only_alpha_wrong(const struct inquiry *inquiry)
{
    return judge_channels(inquiry_sample(inquiry), observation_of(inquiry), RGB);
}

static deviation_set covering_unknowns(const struct inquiry *inquiry, const struct model *model)
{
    const struct lit_vertex lit = probe_as_lit(&inquiry->subject);
    const struct bearing bearing = unknowns_bearing(model, &lit);
    return is_only_alpha_wrong(inquiry) ? bearing.on_alpha : bearing.on_color;
}

static deviation_set coarse_arithmetic(const struct inquiry *inquiry, const struct model *model)
{
    const bool small = judge_error(inquiry_sample(inquiry), observation_of(inquiry)) < small_error;
    for (deviation_set rest = small ? model->inexact : 0; rest; rest &= rest - 1) {
        if (model->deviations[set_first(rest)].term == TERM_PRECISION) {
            return rest & -rest;
        }
    }
    return 0;
}

/* The subject is lit wrongly on its own, and no unknown fault bears on it. */
static void blame_equation(struct inquiry *inquiry, const struct inquirer *inquirer)
{
    const struct model *model = inquirer->model;
    /* Rounding would decide the trials of a narrow miss. */
    const bool telling = inquiry->lead.miss >= small_error && !is_only_alpha_wrong(inquiry);
    if (!telling && (inquiry_blame(inquiry, model, model->unknowns) ||
                     inquiry_blame(inquiry, model, inquiry->lead.suspects))) {
        return;
    }
    inquiry->cause.tentative = true;
    if (is_only_alpha_wrong(inquiry)) {
        inquiry_conclude(inquiry, CAUSE_EQUATION, TERM_ALPHA);
    } else {
        inquire_into_equation(inquiry, inquirer);
    }
}

/* The subject is right on its own. */
static void blame_state(struct inquiry *inquiry, const struct inquirer *inquirer, bool others_right)
{
    const struct model *model = inquirer->model;
    const bool by_corners = inquiry->subject.polygon && inquiry->lead.miss < most_from_corners;
    const bool blended =
        (inquiry->in_picture || inquiry_sample(inquiry)->on_line || by_corners) && !others_right;
    const bool doubtful = (inquiry->cause.tentative || inquiry->lead.quirky) && !others_right;
    if (!inquiry_blame(inquiry, model,
                       blended || doubtful ? covering_unknowns(inquiry, model) : 0) &&
        !inquiry_blame(inquiry, model, coarse_arithmetic(inquiry, model)) &&
        !inquiry_blame(inquiry, model, blended ? model->unknowns : 0)) {
        inquire_into_state(inquiry, inquirer);
    }
}

/* The plainest lit vertex. If even that is wrong, an earlier case has spoilt the context. */
static void ask_control(struct inquiry *inquiry, const struct inquirer *inquirer)
{
    struct probe plain;
    probe_init(&plain, inquiry->subject.setup.model, inquiry->subject.setup.light_count);
    probe_paint(&plain, (struct part){0, GLITMUS_DIFFUSE}, 0.5);
    inquiry_ask(inquiry, inquirer, CONTROL, &plain);
}

static void read_afresh(struct inquiry *inquiry, const struct inquirer *inquirer);

static void read_vertices(struct inquiry *inquiry, const struct inquirer *inquirer)
{
    const bool right = inquiry_is_cured(inquiry, ALL_VERTICES);
    inquiry->in_picture = !inquiry->trials[ALL_VERTICES].wrong;
    inquiry_clear(inquiry);
    if (inquiry->in_picture) {
        blame_state(inquiry, inquirer, right);
    } else {
        inquiry_ask(inquiry, inquirer, AFRESH, &inquiry->subject);
        inquiry->next = read_afresh;
    }
}

static void read_afresh(struct inquiry *inquiry, const struct inquirer *inquirer)
{
    const struct model *model = inquirer->model;
    struct inquiry_trial *afresh = &inquiry->trials[AFRESH], *control = &inquiry->trials[CONTROL];
    const bool wrong = afresh->wrong;
    if (wrong && inquiry_blame(inquiry, model, covering_unknowns(inquiry, model))) {
        return;
    }
    /* Where state leaks, a wrong colour counts only in a context of its own. */
    if (wrong && !afresh->test.options.fresh) {
        if ((model->leaks && !model->unknowns) || control->wrong) {
            afresh->test.options.fresh = true;
            return;
        }
        if (!control->asked) {
            ask_control(inquiry, inquirer);
            return;
        }
    }
    inquiry_clear(inquiry);
    if (wrong) {
        if (!inquiry_blame(inquiry, model, coarse_arithmetic(inquiry, model))) {
            blame_equation(inquiry, inquirer);
        }
    } else if (inquiry->in_picture &&
               (model->unknowns || !(inquiry->lead.beside_quirk || inquiry->wrong_fill))) {
        /* A pixel may be wrong through another vertex than the subject, so all are sampled. */
        struct inquiry_trial *vertices = &inquiry->trials[ALL_VERTICES];
        inquiry_ask_case(inquiry, ALL_VERTICES, ALL_INITIAL_VALUES, NULL);
        vertices->test.options.scene_width = vertices->test.options.scene_height = 0;
        vertices->scope = TRIAL_NEW_SUBJECT;
        inquiry->next = read_vertices;
    } else {
        /* A quirk may move a scene's vertices out of the views that sample them. */
        inquiry->in_picture |=
            inquiry_sample(inquiry)->kind == SAMPLE_PIXEL && inquiry->lead.beside_quirk;
        blame_state(inquiry, inquirer, false);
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
    const uint32_t vertex = inquiry_sample(inquiry)->vertex;
    struct clamp_watcher watcher = {{.light = watch_clamp}, vertex, false};
    inquiry->cause.tentative =
        judge_severity(inquiry_sample(inquiry), observation_of(inquiry)) < clear_severity;
    if (!probe_from_case(&inquiry->subject, test, account->capabilities, vertex,
                         &account->predicted, error) ||
        !predict_samples(test, account->capabilities, &watcher.base, &account->predicted, error)) {
        return false;
    }
    inquiry->near_clamp = watcher.clamps;
    inquiry->in_picture = inquiry_sample(inquiry)->kind == SAMPLE_PIXEL;
    /* A polygon's pixel takes a little from its other corners, and moves with them. */
    inquiry->cause.tentative |= inquiry->subject.polygon && inquiry->lead.beside_quirk &&
                                (inquiry->in_picture || !inquiry->lead.quirky);
    inquiry->wrong_fill =
        inquiry->lead.solid &&
        likeness_to_vertices(inquirer, &inquiry->outcome, inquiry->cause.sample).kind ==
            LIKE_OTHER_VERTEX;
    if (inquiry->subject.vertex.position[3] == 0 && !inquiry->subject.setup.lighting) {
        inquiry_conclude(inquiry, CAUSE_PICTURE, TERM_SHADING);
        return true;
    }
    inquiry_ask(inquiry, inquirer, AFRESH, &inquiry->subject);
    inquiry->next = read_afresh;
    return true;
}
