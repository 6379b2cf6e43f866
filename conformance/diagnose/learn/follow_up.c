/* Picks, from the pool of follow-ups, those in which a hidden variable moves the colour. */
#include "conformance/diagnose/learn/follow_up.h"

#include <stdlib.h>

#include "conformance/diagnose/trial/push.h"
#include "conformance/util/random.h"

/* A shape is given up if its first few probes show nothing that is wanted. */
enum { ENOUGH = 160, HIDDEN_BELOW_ONE_IN = 3, TRIED_OF_A_SHAPE = 8, MOST_SHAPES = 40 };

static const double visible_change = 0.02;

static bool is_watched(enum variable variable)
{
    const enum variable_kind kind = variable_infos[variable].kind;
    return !variable_is_input(variable) && variable != VARIABLE_ON && kind != KIND_FACT_VECTOR;
}

static int count_dependents(struct trial *trial, enum variable variable, int enough)
{
    const struct readings *readings = trial->readings;
    int count = 0;
    make_push(variable, PUSH_BEND, trial->candidate);
    trial_begin(trial);
    for (size_t i = 0; i < readings->block_count && count < enough; i++) {
        count += columns_count(trial_effect(trial, &readings->blocks[i]).changed);
    }
    return count < enough ? count : enough;
}

void follow_ups_begin(struct follow_ups *follow_ups, struct trial *trial)
{
    for (enum variable variable = 0; variable < VARIABLE_COUNT; variable++) {
        follow_ups->sights[variable].wanted =
            is_watched(variable) ? count_dependents(trial, variable, 2 * ENOUGH) / 2 : 0;
    }
}

void follow_ups_free(struct follow_ups *follow_ups)
{
    free(follow_ups->store);
}

struct lack {
    int probes;
    struct deviation push;
};

struct picker {
    struct follow_ups *follow_ups;
    const struct readings *readings;
    struct lack lacks[VARIABLE_COUNT];
    int lack_count;
    struct survey_question questions[MOST_FOLLOW_UPS];
    struct survey_answer answers[MOST_FOLLOW_UPS];
    size_t count;
};

static void find_lacks(struct picker *picker, struct trial *trial)
{
    for (enum variable variable = 0; variable < VARIABLE_COUNT; variable++) {
        struct sight *sight = &picker->follow_ups->sights[variable];
        const int seen = sight->wanted ? count_dependents(trial, variable, sight->wanted) : 0;
        const bool is_hidden = seen * HIDDEN_BELOW_ONE_IN < 2 * sight->wanted;
        /* It is sought again only once the model has changed for it. */
        if (is_hidden && (!sight->sought || abs(seen + 1 - sight->sought) > sight->sought / 4)) {
            picker->lacks[picker->lack_count++] =
                (struct lack){sight->wanted - seen, *trial->candidate};
            sight->sought = seen + 1;
        }
    }
}

static void color_of(struct evaluation *evaluation, double color[LANES])
{
    evaluate_vertex(evaluation);
    for (int c = 0; c < LANES; c++) {
        const double sum = evaluation->colors[0][c] + evaluation->colors[1][c];
        color[c] = evaluation->lit->setup->clamp && sum > 1 ? 1 : sum;
    }
}

/* Counts the probe for each lack that it makes up. */
static bool serves(struct picker *picker, uint32_t index)
{
    const struct model *model = picker->readings->model;
    struct probe probe;
    survey_probe(picker->readings->api, index, false, &probe);
    const struct lit_vertex lit = probe_as_lit(&probe);
    struct evaluation evaluation = {.model = model, .use = model->formulas, .lit = &lit};
    double plain[LANES], pushed[LANES];
    bool served = false;
    color_of(&evaluation, plain);
    for (struct lack *lack = picker->lacks; lack < picker->lacks + picker->lack_count; lack++) {
        bool shows = false;
        if (lack->probes > 0) {
            evaluation.extra = &lack->push;
            color_of(&evaluation, pushed);
            for (int c = 0; c < LANES; c++) {
                shows |= fabs(pushed[c] - plain[c]) > visible_change;
            }
        }
        lack->probes -= shows;
        served |= shows;
    }
    return served;
}

static bool still_lacks(const struct picker *picker)
{
    bool lacks = false;
    for (int i = 0; i < picker->lack_count; i++) {
        lacks |= picker->lacks[i].probes > 0;
    }
    return lacks && picker->follow_ups->count + picker->count < MOST_FOLLOW_UPS;
}

static void pick(struct picker *picker)
{
    bool *asked = picker->follow_ups->asked;
    for (uint32_t shape = 0, used = 0; shape < FOLLOW_UP_SHAPES && used < MOST_SHAPES; shape++) {
        const size_t before = picker->count;
        for (uint32_t i = 0; i < FOLLOW_UPS_IN_A_SHAPE && still_lacks(picker) &&
                             i < TRIED_OF_A_SHAPE * (1 + picker->count - before);
             i++) {
            const uint32_t number = shape * FOLLOW_UPS_IN_A_SHAPE + i;
            if (!asked[number] && serves(picker, FIRST_FOLLOW_UP + number)) {
                asked[number] = true;
                picker->questions[picker->count++].index = FIRST_FOLLOW_UP + number;
            }
        }
        used += picker->count > before;
    }
}

static bool add_readings(struct picker *picker, struct readings *readings,
                         const struct survey *survey, struct error *error)
{
    struct follow_ups *follow_ups = picker->follow_ups;
    struct random random = {follow_ups->count};
    if (!follow_ups->store) {
        follow_ups->store = calloc(MOST_FOLLOW_UPS, sizeof *follow_ups->store);
    }
    bool going = follow_ups->store || error_no_memory(error);
    for (size_t i = 0; going && follow_ups->store && i < picker->count; i++) {
        struct reading *reading = &follow_ups->store[follow_ups->count++];
        bool usable = false;
        going =
            reading_init(reading, survey, picker->questions[i], picker->answers[i], &usable, error);
        if (usable) {
            reading_update(reading, readings->model);
            readings_shuffle_in(readings->items, &readings->count, reading, &random);
        }
    }
    readings_arrange(readings);
    return going;
}

bool follow_up(struct follow_ups *follow_ups, struct trial *trial, const struct survey *survey,
               struct surveyor *surveyor, struct error *error)
{
    struct picker *picker = calloc(1, sizeof *picker);
    if (!picker) {
        return error_no_memory(error);
    }
    picker->follow_ups = follow_ups;
    picker->readings = trial->readings;
    find_lacks(picker, trial);
    pick(picker);
    const bool followed =
        picker->count == 0 ||
        (surveyor->ask(surveyor, picker->questions, picker->count, picker->answers, error) &&
         add_readings(picker, trial->readings, survey, error));
    free(picker);
    return followed;
}
