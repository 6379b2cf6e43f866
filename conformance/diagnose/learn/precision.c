/* Measures where a driver loses bits, and how many. */
#include "conformance/diagnose/learn/precision.h"

#include <stdio.h>
#include <stdlib.h>

enum { TWINS = 40, FEWEST_BITS = 4, MOST_BITS = 18 };

static const double small_error = 0.02;

/* Each @ becomes a number near 0. */
static const struct place {
    const char *name, *subject, *assignments;
} places[] = {
    {"n-dot-h", "n.h, or the table that it indexes, is", "n_dot_h = n_dot_h + @ * max(n_dot_h, 1)"},
    {"highlight", "The highlight's power is", "highlight = highlight + @ * max(highlight, 1)"},
    {"exponents", "The exponents are",
     "s_rm = max(s_rm + @, 0) * (s_rm > 0); spot_exponent = max(spot_exponent + @, 0) * "
     "(spot_exponent > 0)"},
    {"powers", "The logarithms behind the powers are",
     "highlight = highlight * pow(2, @ * s_rm); spot = spot * pow(2, @ * spot_exponent)"},
    {"normal", "The normal, or its dot products, are",
     "n_dot_l = n_dot_l + @ * max(n_dot_l, 1); n_dot_h = n_dot_h + @ * max(n_dot_h, 1)"},
    {"dot-products", "The dot products are",
     "n_dot_l = n_dot_l + @ * max(n_dot_l, 1); n_dot_h = n_dot_h + @ * max(n_dot_h, 1); cosine = "
     "cosine + @"},
    {"att", "att is", "att = att * (1 + @)"},
    {"alpha", "Alpha is", "alpha = alpha + @"},
    {"scene-ambient", "The scene's ambient colour is", "a_cs = a_cs + @"},
    {"colors", "The colours are", "primary = primary + @ * max(primary, 1); alpha = alpha + @"},
    {"arithmetic", "All the arithmetic is",
     "n_dot_l = n_dot_l + @ * max(n_dot_l, 1); n_dot_h = n_dot_h + @ * max(n_dot_h, 1); cosine = "
     "cosine + @; "
     "reach = reach * (1 + @); primary = primary + @ * max(primary, 1)"},
};

bool errors_are_small(const struct readings *readings)
{
    int balance = 0;
    for (size_t i = 0; i < readings->count; i++) {
        if (readings->items[i]->wrong) {
            balance += reading_error(readings->items[i]) < small_error ? 1 : -1;
        }
    }
    return balance > 0;
}

static bool differs_in_error(const struct reading *one, const struct reading *twin)
{
    const int c = __builtin_ctz(one->wrong);
    const double a = one->observed[c] - one->shown[c], b = twin->observed[c] - twin->shown[c];
    return fabs(a - b) > 0.3 * fabs(a);
}

bool errors_are_erratic(const struct readings *readings, const struct survey *survey,
                        struct surveyor *surveyor, bool *erratic, struct error *error)
{
    const struct reading *originals[TWINS];
    struct survey_question questions[TWINS] = {0};
    struct survey_answer answers[TWINS];
    size_t count = 0;
    for (size_t i = 0; i < readings->count && count < TWINS; i++) {
        const struct reading *reading = readings->items[i];
        /* The output's own rounding is erratic too, so the error must stand out from it. */
        if (reading->wrong && reading_error(reading) < 4 * small_error &&
            reading_error(reading) > 3 * survey->capabilities->output_error) {
            originals[count] = reading;
            questions[count++] =
                (struct survey_question){reading->index, true, readings->model->leaks};
        }
    }
    struct reading *twin = calloc(1, sizeof *twin);
    bool going =
        twin ? surveyor->ask(surveyor, questions, count, answers, error) : error_no_memory(error);
    int balance = 0;
    for (size_t i = 0; twin && going && i < count; i++) {
        bool usable = false;
        going = reading_init(twin, survey, questions[i], answers[i], &usable, error);
        if (usable) {
            reading_update(twin, readings->model);
            balance += differs_in_error(originals[i], twin) ? 3 : -2;
        }
    }
    free(twin);
    *erratic = balance > 3;
    return going;
}

static void make_deviation(const struct place *place, int bits, struct deviation *out)
{
    struct notation text = {0};
    for (const char *letter = place->assignments; *letter; letter++) {
        if (*letter == '@') {
            notation_printf(&text, "about(0, %.3g)", exp2(-bits));
        } else {
            notation_printf(&text, "%c", *letter);
        }
    }
    *out = (struct deviation){.kind = DEVIATION_FORMULA, .term = TERM_PRECISION};
    deviation_read(&(struct notation_reader){.at = text.text}, out);
    snprintf(out->name, sizeof out->name, "%s", place->name);
}

/* How far the candidate lets the reading's colour move, and whether that covers its error. */
static double leeway(const struct trial *trial, struct reading *reading, bool *covers)
{
    double ends[2][LANES], widest = 0;
    for (int end = 0; end < 2; end++) {
        reading->evaluation.lean = end ? 1 : -1;
        if (!trial_show(trial, reading, ends[end])) {
            memcpy(ends[end], reading->shown, sizeof ends[end]);
        }
    }
    reading->evaluation.lean = 0;
    *covers = true;
    for (int c = 0; c < reading->channels; c++) {
        const double low = fmin(fmin(ends[0][c], ends[1][c]), reading->shown[c]);
        const double high = fmax(fmax(ends[0][c], ends[1][c]), reading->shown[c]);
        const double outside = fmax(low - reading->observed[c], reading->observed[c] - high);
        *covers &= !(reading->wrong >> c & 1) || outside <= reading->tolerance[c];
        widest = fmax(widest, high - low);
    }
    return widest;
}

/* The room that it gives, in all; or infinity if it does not cover the errors. */
static double try_place(struct readings *readings, const struct place *place, int bits)
{
    make_deviation(place, bits, trial_candidate(readings));
    const struct trial trial = trial_begin(readings);
    int covered = 0, left = 0;
    bool covers = false;
    for (size_t i = 0; i < readings->count && left < 8 + covered; i++) {
        if (readings->items[i]->wrong) {
            leeway(&trial, readings->items[i], &covers);
            covered += covers;
            left += !covers && reading_error(readings->items[i]) < small_error;
        }
    }
    double room = covered > 0 && left * 30 <= covered ? 0 : INFINITY;
    for (size_t i = 0; isfinite(room) && i < readings->count; i++) {
        room += fmin(leeway(&trial, readings->items[i], &covers), small_error);
    }
    trial_end(&trial);
    return room;
}

bool precision_fit(struct readings *readings, struct deviation *out)
{
    double least_room = INFINITY;
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        double room = INFINITY;
        int bits = MOST_BITS + 1;
        while (!isfinite(room) && bits > FEWEST_BITS) {
            room = try_place(readings, &places[i], --bits);
        }
        if (room < least_room) {
            least_room = room;
            /* The survey does not meet the very worst case, so the model allows one bit more. */
            make_deviation(&places[i], bits - 1, out);
            snprintf(out->title, sizeof out->title,
                     "%s good to only %d bits, where the specification asks for about 17",
                     places[i].subject, bits);
            out->paths = 1U << readings->path;
        }
    }
    return isfinite(least_room);
}
