/* Works out which deviations a case needs, and which samples the model does not predict. */
#include "conformance/diagnose/attribute/account.h"

#include <stdlib.h>

#include "conformance/calls/lighter.h"
#include "conformance/diagnose/attribute/unknowns.h"
#include "ref/real.h"

/* Subsets of this many quirks are tried. */
enum { MOST_QUIRKS_AT_ONCE = 6, MOST_TRIES = 6 };

void account_free(struct account *account)
{
    free(account->unexplained);
    free(account->vertices);
    free(account->plain.samples);
    free(account->all.samples);
    free(account->predicted.samples);
}

bool account_has_quirk(const struct account *account, size_t sample)
{
    bool changed = false;
    for (int c = 0; account->touching && c < account->plain.samples[sample].count; c++) {
        changed |= account->all.samples[sample].expected[c].value !=
                   account->plain.samples[sample].expected[c].value;
    }
    return changed;
}

uint32_t terms_in_the_dark(double lights, double highlights)
{
    const double visible = 0.004;
    const uint32_t of_highlight =
        1U << TERM_HALFWAY | 1U << TERM_F_I | 1U << TERM_COLOR_SUM | 1U << TERM_SPECULAR;
    const uint32_t of_light = 1U << TERM_ATT | 1U << TERM_SPOT | 1U << TERM_LIGHT_VECTOR |
                              1U << TERM_NORMAL | 1U << TERM_AMBIENT | 1U << TERM_DIFFUSE |
                              1U << TERM_LIGHT_SUM;
    return highlights > visible ? 0 : of_highlight | (lights > visible ? 0 : of_light);
}

/* In place of the model's own lighter, or NULL. */
typedef void light_function(struct lighter *self, const struct lit_vertex *lit,
                            struct glitmus_colors *out);

struct auditor {
    struct model_lighter lighter;
    struct account *account;
    const struct model *model;
    const struct outcome *outcome;
    deviation_set formulas;
    deviation_set active;    /* anywhere in the case */
    uint64_t watched_quirks; /* for the next prediction */
    size_t pending;          /* samples that are marked unexplained */
    bool weighs;             /* it finds out which deviations have a say in a sample */
    bool blends;             /* a sample lies between vertices */
    unsigned char tries[MODEL_SIZE];
    struct error *error;
    bool failed;
};

static bool fails(const struct outcome *outcome, size_t sample)
{
    return !judge_sample(&outcome->samples[sample], &outcome->observations[sample]);
}

/* How much the sample changes without one deviation, in the channels that `held` does not allow. */
static double influence(const struct evaluation *whole, size_t index, const struct sample *sample,
                        const struct observation *observation, const struct sample *held)
{
    struct evaluation without;
    evaluate_without(whole, index, &without);
    double largest = 0;
    for (int c = 0; c < sample->count; c++) {
        const bool both = c < RGB && sample->path == PATH_DRAW;
        const double a = whole->colors[0][c] + (both ? whole->colors[1][c] : 0);
        const double b = without.colors[0][c] + (both ? without.colors[1][c] : 0);
        const double change = isnan(a) != isnan(b) ? 1 : fmin(fabs(a - b), 1);
        if (!(isnan(a) && isnan(b)) && change > fmin(real_error(sample->expected[c]), 0.004) / 2 &&
            !prediction_allows(held->expected[c], observation->values[c])) {
            largest = fmax(largest, change);
        }
    }
    return largest;
}

static void need(struct account *account, size_t index, size_t sample, double weight)
{
    if (!(account->needed & DEVIATION_BIT(index))) {
        account->needed |= DEVIATION_BIT(index);
        account->samples[index] = sample;
        account->weights[index] = weight;
    }
}

static double distance(const double *a, const double *b)
{
    return fabs(a[0] - b[0]) + fabs(a[1] - b[1]) + fabs(a[2] - b[2]);
}

static void light_and_find_needs(struct lighter *self, const struct lit_vertex *lit,
                                 struct glitmus_colors *out)
{
    static const double black[LANES] = {0};
    struct auditor *auditor = (struct auditor *)self;
    struct account *account = auditor->account;
    struct evaluation *evaluation = &auditor->lighter.evaluation;
    evaluation->lit = lit;
    auditor->active |= model_predict(evaluation, EFFORT_QUICK, out);
    if (!auditor->weighs || !evaluation->active || lit->number >= account->vertex_count) {
        return;
    }
    struct vertex_notes *notes = &account->vertices[lit->number];
    notes->dark_terms = terms_in_the_dark(
        distance(evaluation->values[VARIABLE_SUM], evaluation->values[VARIABLE_BASE]),
        distance(evaluation->values[VARIABLE_GLOSS], black));
    if (notes->sample == SIZE_MAX || !fails(auditor->outcome, notes->sample)) {
        return;
    }
    const struct sample *sample = &auditor->outcome->samples[notes->sample];
    const deviation_set needed_before = account->needed;
    for (deviation_set rest = evaluation->active & ~account->needed; rest; rest &= rest - 1) {
        const size_t index = set_first(rest);
        /* A long case, such as a captured frame, is searched to its end. */
        if (account->vertex_count > 1000 || auditor->tries[index]++ < MOST_TRIES) {
            const double weight = influence(evaluation, index, sample,
                                            &auditor->outcome->observations[notes->sample], sample);
            if (weight > 0) {
                need(account, index, notes->sample, weight);
            }
        }
    }
    if (account->needed != needed_before) {
        account->borne_out |=
            account->needed & ~needed_before & ~formulas_in_doubt(auditor->model, lit);
    }
}

static void light_carefully(struct lighter *self, const struct lit_vertex *lit,
                            struct glitmus_colors *out)
{
    struct auditor *auditor = (struct auditor *)self;
    const struct account *account = auditor->account;
    struct evaluation *evaluation = &auditor->lighter.evaluation;
    struct vertex_notes *notes =
        lit->number < account->vertex_count ? &account->vertices[lit->number] : NULL;
    const bool wanted = notes && notes->sample != SIZE_MAX;
    /* A pixel takes its colour from several vertices. */
    const bool careful = wanted || auditor->outcome->test->options.scene_width > 0;
    if (!careful && !lit->polygon && !auditor->blends && !self->quirks) {
        lighter_plain(NULL, lit, out);
        return;
    }
    /* What little care leaves unexplained goes to a fault that is known not to be understood. */
    const bool brief =
        auditor->model->unknowns && (!wanted || fails(auditor->outcome, notes->sample));
    const enum effort care = brief ? EFFORT_BRIEF : EFFORT_CAREFUL;
    evaluation->lit = lit;
    auditor->active |= model_predict(evaluation, careful ? care : EFFORT_QUICK, out);
    for (deviation_set rest = wanted && auditor->weighs ? evaluation->active : 0; rest;
         rest &= rest - 1) {
        if (influence(evaluation, set_first(rest), &auditor->outcome->samples[notes->sample],
                      &auditor->outcome->observations[notes->sample],
                      &account->plain.samples[notes->sample]) > 0) {
            notes->suspects |= rest & -rest;
        }
    }
    if (wanted && notes->suspects && !fails(auditor->outcome, notes->sample)) {
        notes->doubted = formulas_in_doubt(auditor->model, lit);
    }
}

/* False if the samples are not the case's, as when a quirk makes a call invalid. */
static bool predict(struct auditor *auditor, deviation_set use, light_function *light,
                    struct sample_list *samples)
{
    struct error error;
    model_lighter_init(&auditor->lighter, auditor->model, use);
    auditor->lighter.base.watched_quirks = auditor->watched_quirks;
    auditor->watched_quirks = 0;
    auditor->lighter.base.light = light ? light : auditor->lighter.base.light;
    if (!predict_samples(auditor->outcome->test, auditor->account->capabilities,
                         &auditor->lighter.base, samples, &error) &&
        error.kind != ERROR_INPUT) {
        *auditor->error = error;
        auditor->failed = true;
    }
    return samples->count == auditor->outcome->count;
}

/* Takes the marks off the samples that are predicted. A failing one needs these deviations. */
static void settle(struct auditor *auditor, const struct sample_list *predicted,
                   deviation_set credited)
{
    struct account *account = auditor->account;
    const struct outcome *outcome = auditor->outcome;
    for (size_t i = 0; i < outcome->count; i++) {
        /* A quirk may lead to an overflow, as with unmapped integer normals. Then any colour fits.
         */
        const bool overflows = credited & auditor->model->quirks &&
                               predicted->samples[i].undefined &&
                               !account->plain.samples[i].undefined;
        if (account->unexplained[i] &&
            (overflows || prediction_holds(&predicted->samples[i], &outcome->observations[i]))) {
            account->unexplained[i] = false;
            auditor->pending--;
            for (deviation_set rest = credited && fails(outcome, i) ? credited : 0; rest;
                 rest &= rest - 1) {
                need(account, set_first(rest), i,
                     1 + judge_error(&outcome->samples[i], &outcome->observations[i]));
            }
        }
    }
}

static void try_deviations(struct auditor *auditor, deviation_set use, deviation_set credited,
                           light_function *light)
{
    if (auditor->pending > 0 && predict(auditor, use, light, &auditor->account->predicted)) {
        settle(auditor, &auditor->account->predicted, credited);
    }
}

static bool same_bounds(const struct sample_list *a, const struct sample_list *b)
{
    for (size_t i = 0; i < a->count; i++) {
        for (int c = 0; c < a->samples[i].count; c++) {
            const struct glitmus_real x = a->samples[i].expected[c], y = b->samples[i].expected[c];
            if ((x.low != y.low || x.high != y.high) &&
                !(a->samples[i].undefined && b->samples[i].undefined)) {
                return false;
            }
        }
    }
    return true;
}

static void contradict(struct account *account, deviation_set deviations, deviation_set doubted)
{
    for (deviation_set rest = deviations; rest; rest &= rest - 1) {
        const size_t index = set_first(rest);
        if (!(account->contradicted >> index & 1)) {
            account->contradictions[index] = account->doubtful[index] = 0;
        }
        account->contradictions[index]++;
        account->doubtful[index] += doubted >> index & 1;
        account->contradicted |= DEVIATION_BIT(index);
    }
}

static void note_quirk_misses(const struct auditor *auditor, deviation_set quirk)
{
    struct account *account = auditor->account;
    const struct outcome *outcome = auditor->outcome;
    for (size_t i = 0; i < outcome->count; i++) {
        const struct observation *observation = &outcome->observations[i];
        if (!outcome->samples[i].undefined && !account->predicted.samples[i].undefined &&
            !lacks_output(&outcome->samples[i], observation) && !fails(outcome, i) &&
            prediction_holds(&account->plain.samples[i], observation) &&
            !prediction_holds(&account->predicted.samples[i], observation) &&
            !prediction_holds(&account->all.samples[i], observation)) {
            contradict(account, quirk, 0);
        }
    }
}

/* Those that the latest prediction, which watched them, came upon. */
static deviation_set quirks_met(const struct auditor *auditor, deviation_set quirks)
{
    deviation_set met = 0;
    for (; quirks; quirks &= quirks - 1) {
        const uint64_t own = auditor->model->deviations[set_first(quirks)].quirks;
        met |= own & ~auditor->lighter.base.idle_quirks ? quirks & -quirks : 0;
    }
    return met;
}

/* Whether a quirk shows can hang on timing within the driver, so each choice of them is tried. */
static deviation_set try_quirks(struct auditor *auditor, deviation_set quirks,
                                enum account_mode mode)
{
    struct account *account = auditor->account;
    const deviation_set met = quirks_met(auditor, quirks);
    if (!met || !predict(auditor, auditor->formulas | quirks, NULL, &account->all) ||
        (auditor->pending == 0 && same_bounds(&account->all, &account->plain))) {
        return 0;
    }
    deviation_set touching = 0;
    for (deviation_set rest = met; rest && (auditor->pending > 0 || mode == ACCOUNT_ALL);
         rest &= rest - 1) {
        const deviation_set quirk = rest & -rest;
        if (predict(auditor, auditor->formulas | quirk, NULL, &account->predicted) &&
            !same_bounds(&account->predicted, &account->plain)) {
            touching |= __builtin_popcountll(touching) < MOST_QUIRKS_AT_ONCE ? quirk : 0;
            if (mode == ACCOUNT_ALL) {
                note_quirk_misses(auditor, quirk);
            }
            settle(auditor, &account->predicted, quirk);
        }
    }
    for (int size = 2; size <= __builtin_popcountll(touching); size++) {
        for (deviation_set subset = touching; subset; subset = (subset - 1) & touching) {
            if (__builtin_popcountll(subset) == size) {
                try_deviations(auditor, auditor->formulas | subset, subset, NULL);
            }
        }
    }
    if (touching) {
        settle(auditor, &account->all, touching);
    }
    return touching;
}

static void note_pending_vertices(const struct auditor *auditor)
{
    const struct outcome *outcome = auditor->outcome;
    struct account *account = auditor->account;
    for (size_t i = 0; i < account->vertex_count; i++) {
        account->vertices[i].sample = SIZE_MAX;
    }
    /* Of two samples of one vertex, a failing one is noted. */
    for (int failing = 0; failing < 2; failing++) {
        for (size_t i = outcome->count; i-- > 0;) {
            if (account->unexplained[i] && sample_is_color(&outcome->samples[i]) &&
                fails(outcome, i) == failing) {
                account->vertices[outcome->samples[i].vertex].sample = i;
            }
        }
    }
}

static bool start(struct auditor *auditor, enum account_mode mode, size_t *first_failing)
{
    struct account *account = auditor->account;
    const struct outcome *outcome = auditor->outcome;
    account->needed = account->borne_out = account->contradicted = account->touching = 0;
    account->vertex_count = 0;
    if (!ARRAY_RESERVE(account->unexplained, account->sample_capacity, outcome->count + 1)) {
        return false;
    }
    for (size_t i = outcome->count; i-- > 0;) {
        const struct sample *sample = &outcome->samples[i];
        const bool judged = !sample->undefined && !lacks_output(sample, &outcome->observations[i]);
        const bool failing = judged && fails(outcome, i);
        account->unexplained[i] = failing || (judged && mode == ACCOUNT_ALL);
        auditor->pending += account->unexplained[i];
        auditor->blends |= sample->on_line;
        *first_failing = failing ? i : *first_failing;
        if (sample_is_color(sample) && sample->vertex >= account->vertex_count) {
            account->vertex_count = (size_t)sample->vertex + 1;
        }
    }
    if (!ARRAY_RESERVE(account->vertices, account->vertex_capacity, account->vertex_count + 1)) {
        return false;
    }
    memset(account->vertices, 0, account->vertex_count * sizeof *account->vertices);
    note_pending_vertices(auditor);
    return true;
}

static void try_carefully(struct auditor *auditor, deviation_set touching)
{
    try_deviations(auditor, auditor->formulas, 0, light_carefully);
    if (touching) {
        try_deviations(auditor, auditor->formulas | touching, touching, light_carefully);
    }
}

/* Care is costly. Where it does not explain the worst vertex, the other failing ones go without. */
static bool worst_stays_unexplained(struct auditor *auditor, deviation_set touching)
{
    struct account *account = auditor->account;
    const struct outcome *outcome = auditor->outcome;
    const size_t worst = judge_worst_among(outcome, account->unexplained);
    if (worst == outcome->count || outcome->samples[worst].kind != SAMPLE_VERTEX ||
        outcome->samples[worst].on_line) {
        return false;
    }
    note_pending_vertices(auditor);
    for (size_t i = 0; i < account->vertex_count; i++) {
        size_t *sample = &account->vertices[i].sample;
        if (*sample != SIZE_MAX && i != outcome->samples[worst].vertex && fails(outcome, *sample)) {
            *sample = SIZE_MAX;
        }
    }
    try_carefully(auditor, touching);
    return account->unexplained[worst];
}

static void try_everything(struct auditor *auditor, deviation_set quirks, enum account_mode mode)
{
    const deviation_set formulas = auditor->formulas;
    auditor->watched_quirks = quirks ? UINT64_MAX : 0;
    if (!predict(auditor, formulas, light_and_find_needs, &auditor->account->plain)) {
        return;
    }
    settle(auditor, &auditor->account->plain, 0);
    const bool wants_quirks = quirks && (auditor->pending > 0 || mode == ACCOUNT_ALL);
    const deviation_set touching = wants_quirks ? try_quirks(auditor, quirks, mode) : 0;
    auditor->account->touching = touching;
    if (formulas && !worst_stays_unexplained(auditor, touching)) {
        note_pending_vertices(auditor);
        try_carefully(auditor, touching);
    }
    for (deviation_set rest = mode == ACCOUNT_EXCUSE ? auditor->active | touching : 0; rest;
         rest &= rest - 1) {
        try_deviations(auditor, rest & -rest, rest & -rest, NULL);
    }
}

static void conclude(struct auditor *auditor, size_t first_failing)
{
    struct account *account = auditor->account;
    const struct outcome *outcome = auditor->outcome;
    size_t explained = SIZE_MAX;
    account->unexplained_count = 0;
    for (size_t i = 0; i < outcome->count; i++) {
        const struct sample *sample = &outcome->samples[i];
        const bool failing = i >= first_failing && fails(outcome, i) &&
                             !lacks_output(sample, &outcome->observations[i]);
        if (account->unexplained[i] && !failing && sample_is_color(sample)) {
            const struct vertex_notes *notes = &account->vertices[sample->vertex];
            contradict(account, notes->suspects, notes->doubted);
        }
        account->unexplained[i] &= failing;
        account->unexplained_count += account->unexplained[i];
        explained = failing && !account->unexplained[i] && explained == SIZE_MAX ? i : explained;
    }
    /* Beside a fault that is not understood, a right colour may be two wrongs. */
    account->contradicted &=
        account->unexplained_count ? ~auditor->model->quirks : ~(deviation_set)0;
    if (account->unexplained_count && account->contradicted) {
        memcpy(account->doubtful, account->contradictions, sizeof account->doubtful);
    }
    /* A deviation that had a say only in what stays unexplained has explained nothing. */
    account->needed = explained == SIZE_MAX ? 0 : account->needed;
    /* Each of two may be enough alone, and rounding near a step changes no plain value. */
    if (explained != SIZE_MAX && !account->needed && auditor->active) {
        const deviation_set inexact = auditor->active & auditor->model->inexact;
        need(account, set_first(inexact ? inexact : auditor->active), explained, 0);
    }
}

bool account_for(struct account *account, const struct model *model, deviation_set use,
                 const struct outcome *outcome, enum account_mode mode, struct error *error)
{
    struct auditor auditor = {.account = account,
                              .model = model,
                              .outcome = outcome,
                              .formulas = use & model->formulas,
                              .weighs = mode != ACCOUNT_TRIAL,
                              .error = error};
    const deviation_set quirks = use & model->quirks;
    size_t first_failing = SIZE_MAX;
    if (!start(&auditor, mode, &first_failing)) {
        return error_no_memory(error);
    }
    /* Mostly, one prediction settles a passing case. */
    if (first_failing == SIZE_MAX && (auditor.formulas || quirks)) {
        try_deviations(&auditor, auditor.formulas | quirks, 0, NULL);
    }
    if (auditor.pending > 0 && (auditor.formulas || quirks)) {
        try_everything(&auditor, quirks, mode);
    }
    conclude(&auditor, first_failing);
    return !auditor.failed;
}
