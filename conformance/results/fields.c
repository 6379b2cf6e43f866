/* The tables of members: a new member of a struct needs a row here to be stored. */
#include "conformance/results/fields.h"

#include "conformance/results/results.h"

#define FIELD(record, member, type) #member, FIELD_##type, offsetof(struct record, member)

const struct field driver_fields[] = {
    {FIELD(results_driver, name, TEXT)},         {FIELD(results_driver, vendor, TEXT)},
    {FIELD(results_driver, renderer, TEXT)},     {FIELD(results_driver, version, TEXT)},
    {FIELD(results_driver, api, TEXT)},          {FIELD(results_driver, specification, TEXT)},
    {FIELD(results_driver, software, BOOL)},     {FIELD(results_driver, color_bits, INT)},
    {FIELD(results_driver, output_error, REAL)}, {0},
};

const struct field run_fields[] = {
    {FIELD(results_run, glitmus_version, TEXT)},
    {FIELD(results_run, started, TEXT)},
    {FIELD(results_run, seconds, REAL)},
    {FIELD(results_run, command, TEXT)},
    {FIELD(results_run, level, TEXT)},
    {FIELD(results_run, baseline, OPTIONAL_TEXT)},
    {FIELD(results_run, filter, OPTIONAL_TEXT)},
    {FIELD(results_run, selection, TEXT)},
    {FIELD(results_run, shard, INT)},
    {FIELD(results_run, shard_count, INT)},
    {FIELD(results_run, planned, SIZE)},
    {FIELD(results_run, complete, BOOL)},
    {0},
};

const struct field totals_fields[] = {
    {"samples", FIELD_SIZE, offsetof(struct sample_totals, compared)},
    {FIELD(sample_totals, undefined, SIZE)},
    {FIELD(sample_totals, too_wide, SIZE)},
    {FIELD(sample_totals, checks, SIZE)},
    {0},
};

const struct field term_fields[] = {
    {FIELD(term_totals, samples, SIZE)},
    {FIELD(term_totals, confirmed, SIZE)},
    {FIELD(term_totals, max_error, REAL)},
    {0},
};

const struct field finding_fields[] = {
    {FIELD(finding, id, NAME)},
    {FIELD(finding, term, TERM)},
    {FIELD(finding, title, TEXT)},
    {FIELD(finding, cases, SIZE)},
    {FIELD(finding, involved, SIZE)},
    {FIELD(finding, mispredicted, SIZE)},
    {FIELD(finding, contradicting, SIZE)},
    {FIELD(finding, doubtful, SIZE)},
    {FIELD(finding, excepted, SIZE)},
    {FIELD(finding, exception, OPTIONAL_TEXT)},
    {FIELD(finding, hides, TERMS)},
    {FIELD(finding, known, BOOL)},
    {FIELD(finding, reason, OPTIONAL_TEXT)},
    {FIELD(finding, formula, OPTIONAL_TEXT)},
    {FIELD(finding, diagnosis, OPTIONAL_TEXT)},
    {FIELD(finding, evidence, OPTIONAL_TEXT)},
    {FIELD(finding, specified, OPTIONAL_TEXT)},
    {FIELD(finding, implemented, OPTIONAL_TEXT)},
    {FIELD(finding, deviation, OPTIONAL_TEXT)},
    {FIELD(finding, section, OPTIONAL_TEXT)},
    {FIELD(finding, path, OPTIONAL_TEXT)},
    {"conditions", FIELD_CONDITIONS, 0},
    {FIELD(finding, tentative, BOOL)},
    {FIELD(finding, features, FLAGS)},
    {FIELD(finding, routes, UINT32)},
    {FIELD(finding, example, OPTIONAL_TEXT)},
    {FIELD(finding, example_file, OPTIONAL_TEXT)},
    {FIELD(finding, example_line, INT)},
    {FIELD(finding, example_call_line, INT)},
    {FIELD(finding, example_comment, OPTIONAL_TEXT)},
    {FIELD(finding, example_cost, UINT32)},
    {FIELD(finding, example_index, UINT32)},
    {FIELD(finding, color, COMPARISON)},
    {FIELD(finding, measured, COMPARISON)},
    {FIELD(finding, reproducer_calls, SIZE)},
    {FIELD(finding, case_text, OPTIONAL_TEXT)},
    {FIELD(finding, program_text, OPTIONAL_TEXT)},
    {FIELD(finding, picture, PICTURE)},
    {0},
};

const struct field plot_fields[] = {
    {FIELD(plot, term, TERM)},
    {FIELD(plot, title, TEXT)},
    {FIELD(plot, x_label, TEXT)},
    {FIELD(plot, y_label, TEXT)},
    {FIELD(plot, logarithmic_x, BOOL)},
    {"points", FIELD_POINTS, 0},
    {0},
};

const struct field scene_fields[] = {
    {FIELD(scene_result, name, NAME)},
    {FIELD(scene_result, covered, SIZE)},
    {FIELD(scene_result, judged, SIZE)},
    {FIELD(scene_result, picture, PICTURE)},
    {0},
};
