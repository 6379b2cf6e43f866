/* Lists a failing case's causes. */
#include "conformance/diagnose/attribute/attribution.h"

#include <string.h>

static void add(struct attribution *attribution, struct cause cause)
{
    if (attribution->count < MOST_CAUSES) {
        attribution->causes[attribution->count++] = cause;
    }
}

static void add_deviations(struct attribution *attribution, const struct account *account,
                           const struct model *model)
{
    for (deviation_set left = account->needed; left;) {
        size_t chief = set_first(left);
        for (deviation_set rest = left; rest; rest &= rest - 1) {
            chief = account->weights[set_first(rest)] > account->weights[chief] ? set_first(rest)
                                                                                : chief;
        }
        /* The search tries so many edits that one can fit by chance; the list is short. */
        const bool borne_out =
            !model->unknowns || model->deviations[chief].listed || account->borne_out >> chief & 1;
        add(attribution, (struct cause){.kind = CAUSE_DEVIATION,
                                        .term = model->deviations[chief].term,
                                        .sample = account->samples[chief],
                                        .deviation = chief,
                                        .predicted = true,
                                        .borne_out = borne_out});
        left &= ~DEVIATION_BIT(chief);
    }
}

void attribution_of_deviations(struct attribution *attribution, const struct account *account,
                               const struct model *model)
{
    attribution->count = 0;
    attribution->predicted = true;
    attribution->has_inquiry = false;
    add_deviations(attribution, account, model);
}

static unsigned facts_of(const struct probe *probe)
{
    const struct glitmus_setup *setup = &probe->setup;
    unsigned facts = 1U << (probe->polygon ? FACT_POLYGON : FACT_NO_POLYGON) | 1U << FACT_NO_LIGHT |
                     (unsigned)setup->two_side << FACT_TWO_SIDE |
                     (unsigned)setup->local_viewer << FACT_LOCAL_VIEWER |
                     (unsigned)setup->separate_specular << FACT_SEPARATE;
    for (int i = 0; i < setup->light_count; i++) {
        if (setup->lights[i].enabled) {
            facts &= ~(1U << FACT_NO_LIGHT);
            facts |= (unsigned)light_is_spot(&setup->lights[i]) << FACT_SPOT |
                     (unsigned)(setup->lights[i].position[3] != 0) << FACT_POSITIONAL;
        }
    }
    return probe->path == PATH_DRAW ? facts : 0;
}

static bool is_same_question(const struct outcome *outcome, size_t one, size_t other)
{
    const struct sample *a = &outcome->samples[one], *b = &outcome->samples[other];
    return sample_is_color(a) ? sample_is_color(b) && a->path == b->path
                              : !sample_is_color(b) && a->call == b->call;
}

static bool is_new(const struct attribution *attribution, const struct outcome *outcome,
                   enum cause_kind kind, size_t sample)
{
    for (size_t i = 0; i < attribution->count; i++) {
        const struct cause *held = &attribution->causes[i];
        if (held->kind == kind && is_same_question(outcome, held->sample, sample)) {
            return false;
        }
    }
    return attribution->count < MOST_CAUSES - MODEL_SIZE;
}

static bool add_missing_output(struct attribution *attribution, struct account *scratch,
                               const struct outcome *outcome, struct error *error)
{
    struct probe *probe = &attribution->inquiry.subject;
    for (size_t i = 0; i < outcome->count; i++) {
        const struct sample *sample = &outcome->samples[i];
        if (!lacks_output(sample, &outcome->observations[i]) ||
            judge_sample(sample, &outcome->observations[i]) ||
            !is_new(attribution, outcome, CAUSE_OUTPUT, i)) {
            continue;
        }
        struct cause cause = {
            .kind = CAUSE_OUTPUT, .term = TERM_OUTPUT, .sample = i, .call = sample->call};
        if (sample_is_color(sample)) {
            if (!probe_from_case(probe, outcome->test, scratch->capabilities, sample->vertex,
                                 &scratch->predicted, error)) {
                return false;
            }
            cause.facts = facts_of(probe);
            cause.routes = outcome->routes;
        }
        add(attribution, cause);
    }
    return true;
}

/* A pixel that is wrong in just the same way as all around it, which no stray edge explains. */
static bool is_solid(const struct account *account, const struct outcome *outcome, size_t pixel)
{
    const size_t width = (size_t)outcome->test->options.scene_width;
    const struct sample *middle = &outcome->samples[pixel];
    bool solid =
        middle->kind == SAMPLE_PIXEL && pixel > width && pixel + width + 1 < outcome->count;
    for (size_t k = 0; solid && k < 9; k++) {
        const size_t i = pixel - width - 1 + k / 3 * width + k % 3;
        solid = account->unexplained[i] && outcome->samples[i].vertex == middle->vertex &&
                fabs(outcome->samples[i].expected[0].value - middle->expected[0].value) < 1e-6 &&
                fabs(outcome->observations[i].values[0] - outcome->observations[pixel].values[0]) <
                    1e-6;
    }
    return solid;
}

/* The sample to inquire into, or SIZE_MAX. */
static size_t choose_sample(const struct account *account, const struct outcome *outcome)
{
    const size_t worst =
        account->unexplained_count ? judge_worst_among(outcome, account->unexplained) : SIZE_MAX;
    for (size_t i = 0;
         worst != SIZE_MAX && outcome->samples[worst].kind == SAMPLE_PIXEL && i < outcome->count;
         i++) {
        if (is_solid(account, outcome, i)) {
            return i;
        }
    }
    return worst;
}

static struct lead lead_of(const struct account *account, const struct inquirer *inquirer,
                           const struct outcome *outcome, size_t sample)
{
    const bool has_formulas = inquirer->use & inquirer->model->formulas;
    const struct sample *modelled =
        &(has_formulas ? account->plain.samples : outcome->samples)[sample];
    return (struct lead){.suspects = account->vertices[outcome->samples[sample].vertex].suspects,
                         .miss = judge_error(modelled, &outcome->observations[sample]),
                         .solid = is_solid(account, outcome, sample),
                         .quirky = account_has_quirk(account, sample),
                         .beside_quirk = account->touching};
}

bool attribution_begin(struct attribution *attribution, const struct account *account,
                       struct inquirer *inquirer, const struct outcome *outcome,
                       struct error *error)
{
    const size_t worst = choose_sample(account, outcome);
    /* The account may be the inquirer's, which the next steps overwrite. */
    const struct lead lead = worst != SIZE_MAX && sample_is_color(&outcome->samples[worst])
                                 ? lead_of(account, inquirer, outcome, worst)
                                 : (struct lead){0};
    /* A wrong error or colour shows that the state is wrong, and then so are the queries of it. */
    attribution->has_inquiry = worst != SIZE_MAX && outcome->samples[worst].kind != SAMPLE_QUERY;
    attribution->count = attribution->has_inquiry;
    attribution->causes[0].kind = CAUSE_UNSOUGHT;
    attribution->inquiry.next = NULL;
    if (!add_missing_output(attribution, &inquirer->account, outcome, error)) {
        return false;
    }
    for (size_t i = 0; worst != SIZE_MAX && !attribution->has_inquiry && i < outcome->count; i++) {
        if (account->unexplained[i] && outcome->samples[i].kind == SAMPLE_QUERY &&
            is_new(attribution, outcome, CAUSE_QUERY, i)) {
            add(attribution, (struct cause){.kind = CAUSE_QUERY,
                                            .term = TERM_STATE,
                                            .sample = i,
                                            .routes = outcome->routes,
                                            .call = outcome->samples[i].call});
        }
    }
    attribution->predicted = attribution->count == 0;
    add_deviations(attribution, account, inquirer->model);
    if (attribution->count == 0) {
        add(attribution, (struct cause){.kind = CAUSE_EQUATION,
                                        .term = TERM_PRECISION,
                                        .sample = judge_worst(outcome),
                                        .tentative = true});
        attribution->predicted = false;
    }
    if (!attribution->has_inquiry) {
        return true;
    }
    inquiry_open(&attribution->inquiry, outcome, worst);
    if (outcome->samples[worst].kind == SAMPLE_ERROR) {
        return inquire_into_error(&attribution->inquiry, inquirer, error);
    }
    attribution->inquiry.lead = lead;
    return inquire_into_color(&attribution->inquiry, inquirer, error);
}

static void drop(struct attribution *attribution, size_t index)
{
    struct cause *cause = &attribution->causes[index];
    memmove(cause, cause + 1, (--attribution->count - index) * sizeof *cause);
}

void attribution_finish(struct attribution *attribution)
{
    struct cause *causes = attribution->causes;
    if (!attribution->has_inquiry) {
        return;
    }
    causes[0] = attribution->inquiry.cause;
    attribution->has_inquiry = false;
    for (size_t i = 1; i < attribution->count; i++) {
        if (causes[0].kind == CAUSE_DEVIATION && causes[i].kind == CAUSE_DEVIATION &&
            causes[i].deviation == causes[0].deviation) {
            drop(attribution, i);
        } else if (causes[0].kind == CAUSE_ERROR && causes[i].kind == CAUSE_OUTPUT &&
                   causes[i].call == causes[0].call) {
            /* A refused call has no output, which is one cause. Of a query, it says more. */
            const struct sample *sample = &attribution->inquiry.outcome.samples[causes[i].sample];
            drop(attribution, sample_is_color(sample) ? i : 0);
        }
    }
}

bool attribute(struct attribution *attribution, struct inquirer *inquirer,
               const struct outcome *outcome, struct error *error)
{
    struct inquiry *inquiry = &attribution->inquiry;
    if (!account_for(&inquirer->account, inquirer->model, inquirer->use, outcome, ACCOUNT_FAILURES,
                     error) ||
        !attribution_begin(attribution, &inquirer->account, inquirer, outcome, error) ||
        !inquiries_pursue(inquirer, &inquiry, inquiry->next != NULL, error)) {
        return false;
    }
    attribution_finish(attribution);
    return true;
}
