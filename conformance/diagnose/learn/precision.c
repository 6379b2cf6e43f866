/* Measures where a driver loses bits, and how many. */
#include "conformance/diagnose/learn/precision.h"

#include <stdio.h>
#include <stdlib.h>

#include "ref/real.h"

enum { TWINS = 40, FEWEST_BITS = 4, MOST_BITS = 18 };

static const double small_error = 0.02;

/* Each @ becomes a number near 0. */
static const struct place {
    const char *name, *subject, *assignments;
} places[] = {
    /* Interpolation gains a table about 3 bits, but not in its first cell, where a root is steep.
     */
    {"n-dot-h", "n.h, or the table that it indexes, is",
     "n_dot_h = n_dot_h + @ * (0.004 > n_dot_h ? 8 : max(n_dot_h, 1))"},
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

static void make_deviation(const struct place *place, double bits, struct deviation *out)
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

struct coverage {
    int covered, left; /* wrong readings */
    double room;       /* how much wider the candidate makes the bounds: a sum of logarithms */
};

static void show_leaning(struct trial *trial, const struct block *block, double lean,
                         union row shown[LANES])
{
    trial->lean = lean;
    trial_revise(trial);
    const channel_set changed = trial_show(trial, block, shown);
    trial->lean = 0;
    for (int c = 0; c < LANES; c++) {
        shown[c] = changed >> c & 1 ? shown[c] : block->channels[c].shown;
    }
}

static void cover_block(struct trial *trial, const struct block *block, struct coverage *coverage)
{
    union row ends[2][LANES];
    show_leaning(trial, block, -1, ends[0]);
    show_leaning(trial, block, 1, ends[1]);
    for (int i = 0; i < block->count; i++) {
        const struct reading *reading = block->readings[i];
        double widest = 0;
        bool covers = true;
        for (int c = 0; c < reading->channels; c++) {
            const double a = ends[0][c].at[i], b = ends[1][c].at[i];
            const double low = lesser(lesser(a, b), reading->shown[c]);
            const double high = greater(greater(a, b), reading->shown[c]);
            const double outside = greater(low - reading->observed[c], reading->observed[c] - high);
            covers &= !(reading->wrong >> c & 1) || outside <= reading->tolerance[c];
            widest = high - low > widest ? high - low : widest;
        }
        coverage->covered += reading->wrong && covers;
        coverage->left += !covers && reading_error(reading) < small_error;
        coverage->room += log1p(lesser(widest, small_error) / reading->tolerance[0]);
    }
}

/* The room that it gives, in all; or infinity if it does not cover the errors. */
static double try_place(struct trial *trial, const struct place *place, double bits)
{
    const struct readings *readings = trial->readings;
    struct coverage coverage = {0};
    make_deviation(place, bits, trial->candidate);
    trial_begin(trial);
    for (size_t i = 0; i < readings->block_count && coverage.left < 16 + coverage.covered; i++) {
        cover_block(trial, &readings->blocks[i], &coverage);
    }
    return coverage.covered > 0 && coverage.left * 30 <= coverage.covered ? coverage.room
                                                                          : INFINITY;
}

bool precision_fit(struct trial *trial, struct deviation *out)
{
    double least_room = INFINITY;
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        double room = INFINITY;
        int bits = MOST_BITS + 1;
        while (!isfinite(room) && bits > FEWEST_BITS) {
            room = try_place(trial, &places[i], --bits);
        }
        /* Whole bits would favour the place whose errors happen to lie just below one. */
        for (int eighths = 7; isfinite(room) && eighths > 0; eighths--) {
            room = fmin(room, try_place(trial, &places[i], bits + eighths / 8.0));
        }
        if (room < least_room) {
            least_room = room;
            /* The survey does not meet the very worst case, so the model allows one bit more. */
            make_deviation(&places[i], bits - 1, out);
            snprintf(out->title, sizeof out->title,
                     "%s good to only %d bits, where the specification asks for about 17",
                     places[i].subject, bits);
            out->paths = 1U << trial->readings->path;
        }
    }
    return isfinite(least_room);
}
