/* Writes results.json as a stream. */
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "conformance/results/fields.h"
#include "conformance/results/file.h"
#include "conformance/results/json_text.h"
#include "conformance/results/pixels.h"
#include "conformance/results/status.h"
#include "conformance/util/output.h"

static void write_reals(const char *before, const double *values, int count, FILE *stream)
{
    fprintf(stream, "%s[", before);
    for (int i = 0; i < count; i++) {
        fputs(i ? ", " : "", stream);
        json_write_real(values[i], stream);
    }
    fputc(']', stream);
}

static void write_texts(const char *const *texts, size_t count, FILE *stream)
{
    fputc('[', stream);
    for (size_t i = 0; i < count; i++) {
        fputs(i ? ", " : "", stream);
        json_write_text(texts[i], stream);
    }
    fputc(']', stream);
}

static void write_terms(uint32_t terms, FILE *stream)
{
    const char *names[TERM_COUNT];
    size_t count = 0;
    for (enum term term = 0; term < TERM_COUNT; term++) {
        if (terms >> term & 1) {
            names[count++] = term_infos[term].name;
        }
    }
    write_texts(names, count, stream);
}

static void write_comparison(const struct comparison *comparison, FILE *stream)
{
    if (!comparison->what) {
        fputs("null", stream);
        return;
    }
    fputs("{\"what\": ", stream);
    json_write_text(comparison->what, stream);
    write_reals(", \"expected\": ", comparison->expected, comparison->count, stream);
    write_reals(", \"low\": ", comparison->low, comparison->count, stream);
    write_reals(", \"high\": ", comparison->high, comparison->count, stream);
    write_reals(", \"observed\": ", comparison->observed, comparison->count, stream);
    fputs(comparison->error_code ? ", \"error_code\": true}" : "}", stream);
}

static bool write_picture(const struct picture *picture, FILE *stream)
{
    if (picture_area(picture) == 0) {
        fputs("null", stream);
        return true;
    }
    char *pixels = pixels_pack(picture);
    if (!pixels) {
        return false;
    }
    fputs("{\"caption\": ", stream);
    json_write_text(picture->caption ? picture->caption : "", stream);
    fprintf(stream, ", \"width\": %d, \"height\": %d, \"pixels\": \"%s\"}", picture->width,
            picture->height, pixels);
    free(pixels);
    return true;
}

static void write_points(const struct plot *plot, FILE *stream)
{
    fputc('[', stream);
    for (size_t i = 0; i < plot->point_count; i++) {
        const struct plot_point *point = &plot->points[i];
        const double values[] = {point->x, point->expected, point->low, point->high,
                                 point->observed};
        write_reals(i ? ",\n        " : "\n        ", values, (int)COUNT_OF(values), stream);
    }
    fputc(']', stream);
}

static void write_text_field(const char *text, enum field_type type, FILE *stream)
{
    if (text) {
        json_write_text(text, stream);
    } else {
        fputs(type == FIELD_OPTIONAL_TEXT ? "null" : "\"\"", stream);
    }
}

/* Here and below, false means that memory ran out; the stream remembers its own errors. */
static bool write_value(enum field_type type, const void *value, FILE *stream)
{
    switch (type) {
    case FIELD_NAME:
    case FIELD_TEXT:
    case FIELD_OPTIONAL_TEXT:
        write_text_field(*(const char *const *)value, type, stream);
        break;
    case FIELD_BOOL:
        fputs(*(const bool *)value ? "true" : "false", stream);
        break;
    case FIELD_INT:
        fprintf(stream, "%d", *(const int *)value);
        break;
    case FIELD_SIZE:
        fprintf(stream, "%zu", *(const size_t *)value);
        break;
    case FIELD_UINT32:
        fprintf(stream, "%" PRIu32, *(const uint32_t *)value);
        break;
    case FIELD_FLAGS:
        fprintf(stream, "\"%" PRIx64 "\"", *(const uint64_t *)value);
        break;
    case FIELD_REAL:
        json_write_real(*(const double *)value, stream);
        break;
    case FIELD_TERM:
        json_write_text(term_infos[*(const enum term *)value].name, stream);
        break;
    case FIELD_TERMS:
        write_terms(*(const uint32_t *)value, stream);
        break;
    case FIELD_COMPARISON:
        write_comparison(value, stream);
        break;
    case FIELD_PICTURE:
        return write_picture(value, stream);
    case FIELD_CONDITIONS: {
        const struct finding *finding = value;
        write_texts(finding->conditions, finding->condition_count, stream);
        break;
    }
    case FIELD_POINTS:
        write_points(value, stream);
        break;
    }
    return true;
}

static bool write_fields(const struct field *fields, const void *record, const char *space,
                         FILE *stream)
{
    bool written = true;
    for (const struct field *field = fields; field->name && written; field++) {
        fprintf(stream, "%s%s\"%s\": ", field == fields ? "" : ",", space, field->name);
        written = write_value(field->type, (const char *)record + field->offset, stream);
    }
    return written;
}

static void write_object(const char *name, const struct field *fields, const void *record,
                         FILE *stream)
{
    fprintf(stream, "  \"%s\": {", name);
    write_fields(fields, record, "\n    ", stream);
    fputs("\n  },\n", stream);
}

static bool write_list(const char *name, const struct field *fields, const void *records,
                       size_t count, size_t size, FILE *stream)
{
    fprintf(stream, "  \"%s\": [", name);
    for (size_t i = 0; i < count; i++) {
        fputs(i ? ",\n    {" : "\n    {", stream);
        if (!write_fields(fields, (const char *)records + i * size, "\n      ", stream)) {
            return false;
        }
        fputs("\n    }", stream);
    }
    fputs(count ? "\n  ],\n" : "],\n", stream);
    return true;
}

static void write_hiders(const struct results *results, enum term term, FILE *stream)
{
    if (term_status(results, term) != STATUS_HIDDEN) {
        return;
    }
    fputs(", \"hidden_by\": [", stream);
    const char *separator = "";
    for (size_t i = 0; i < results->finding_count; i++) {
        if (finding_hides(results, &results->findings[i], term)) {
            fputs(separator, stream);
            json_write_text(results->findings[i].id, stream);
            separator = ", ";
        }
    }
    fputc(']', stream);
}

static void write_summary_and_terms(const struct results *results, FILE *stream)
{
    struct summary summary;
    results_summarize(results, &summary);
    fprintf(stream, "  \"summary\": {\n    \"cases\": %zu,", results->case_count);
    for (enum verdict verdict = 0; verdict < VERDICT_COUNT; verdict++) {
        fprintf(stream, "\n    \"%s\": %zu,", verdict_name(verdict), summary.verdicts[verdict]);
    }
    write_fields(totals_fields, &results->totals, "\n    ", stream);
    fputs("\n  },\n  \"terms\": {", stream);
    for (enum term term = 0; term < TERM_COUNT; term++) {
        /* The contract makes max_error a number, so the largest one stands for infinity. */
        struct term_totals totals = results->totals.terms[term];
        totals.max_error = fmin(totals.max_error, DBL_MAX);
        fprintf(stream, "%s\n    \"%s\": { \"status\": \"%s\", \"fail\": %zu, \"known\": %zu,",
                term ? "," : "", term_infos[term].name, status_name(term_status(results, term)),
                summary.term_fail[term], summary.term_known[term]);
        write_fields(term_fields, &totals, " ", stream);
        write_hiders(results, term, stream);
        fputs(" }", stream);
    }
    fputs("\n  },\n", stream);
}

static void write_cases(const struct results *results, FILE *stream)
{
    fputs("  \"cases\": [", stream);
    uint32_t next_index = 0;
    for (size_t i = 0; i < results->case_count; i++) {
        const struct case_result *result = &results->cases[i];
        fputs(i ? ",\n    {\"name\":" : "\n    {\"name\":", stream);
        json_write_text(result->name, stream);
        fprintf(stream, ",\"verdict\":\"%s\",\"samples\":%" PRIu32, verdict_name(result->verdict),
                result->samples);
        if (result->index != next_index) {
            fprintf(stream, ",\"index\":%" PRIu32, result->index);
        }
        next_index = result->index + 1;
        if (result->finding != NO_FINDING) {
            fprintf(stream, ",\"finding\":%" PRId32, result->finding);
        }
        if (result->note) {
            fputs(",\"note\":", stream);
            json_write_text(result->note, stream);
        }
        fputc('}', stream);
    }
    fputs("\n  ]\n", stream);
}

static bool write_stream(const struct results *results, FILE *stream, struct error *error)
{
    fprintf(stream, "{\n  \"format\": %d,\n", RESULTS_FORMAT);
    write_object("driver", driver_fields, &results->driver, stream);
    write_object("run", run_fields, &results->run, stream);
    write_summary_and_terms(results, stream);
    if (!write_list("findings", finding_fields, results->findings, results->finding_count,
                    sizeof *results->findings, stream) ||
        !write_list("plots", plot_fields, results->plots, results->plot_count,
                    sizeof *results->plots, stream) ||
        !write_list("scenes", scene_fields, results->scenes, results->scene_count,
                    sizeof *results->scenes, stream)) {
        return error_no_memory(error);
    }
    fputs("  \"gone\": ", stream);
    write_texts(results->gone, results->gone_count, stream);
    fputs(",\n", stream);
    write_cases(results, stream);
    fputs("}\n", stream);
    return true;
}

bool results_write(const struct results *results, const char *path, struct error *error)
{
    struct output output;
    if (!output_open(&output, path, error)) {
        return false;
    }
    if (!write_stream(results, output.stream, error)) {
        output_discard(&output);
        return false;
    }
    return output_commit(&output, error);
}
