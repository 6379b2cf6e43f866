/* Writes a baseline that lists a run's new deviations too. */
#include <string.h>

#include "conformance/baseline/baseline_entry.h"
#include "conformance/util/output.h"
#include "conformance/util/text.h"

static void write_heading(const char *id, const char *what, const struct results *results,
                          FILE *stream)
{
    fprintf(stream, "\n[%s]\nreason = Not yet reviewed: %s. Seen on ", id, what);
    text_write_plain(results->driver.renderer, false, stream);
    fputs(", ", stream);
    text_write_plain(results->driver.version, false, stream);
    fputs(".\n", stream);
}

/* A finding that only ever shows beside another, whose lines list the cases, needs no entry. */
static void write_finding(const struct results *results, size_t index, FILE *stream)
{
    const struct finding *finding = &results->findings[index];
    if (!finding->formula && !finding->deviation && finding->cases == 0) {
        return;
    }
    write_heading(finding->id, finding->title, results, stream);
    if (finding->deviation) {
        fprintf(stream, "title = %s\nmodel = %s\n", finding->title, finding->deviation);
    }
    for (size_t i = 0; i < results->case_count; i++) {
        const struct case_result *result = &results->cases[i];
        struct fingerprint fingerprint;
        if (result->finding == (int32_t)index &&
            fingerprint_from_note(result->note, &fingerprint)) {
            fprintf(stream, "case = %s %zu %.7g\n", result->name, fingerprint.wrong,
                    fingerprint.total_error);
        }
    }
}

static void write_accidents(const struct results *results, enum verdict verdict, FILE *stream)
{
    bool first = true;
    for (size_t i = 0; i < results->case_count; i++) {
        if (results->cases[i].verdict == verdict) {
            if (first) {
                write_heading(verdict_name(verdict), "the driver does not finish these cases",
                              results, stream);
            }
            first = false;
            fprintf(stream, "case = %s\n", results->cases[i].name);
        }
    }
}

/* A formula that replaces a step must come before one that builds on the step's result. */
static bool builds_on_step(const struct finding *finding, struct deviation *deviation)
{
    if (!finding->deviation ||
        !deviation_read(&(struct notation_reader){.at = finding->deviation}, deviation)) {
        return false;
    }
    const struct assignment *first = &deviation->assignments[0];
    return first->lane != ALL_LANES || expression_reads(&first->expression, first->target);
}

static void write_old_entries(const char *text, FILE *stream)
{
    const char *line = text;
    while (strncmp(line + strspn(line, " \t"), BASELINE_HEADER, strlen(BASELINE_HEADER)) != 0) {
        line += strcspn(line, "\n") + 1;
    }
    const char *rest = line + strcspn(line, "\n");
    fprintf(stream, "%.*s%s %d%s%s", (int)(line - text), text, BASELINE_HEADER, BASELINE_FORMAT,
            rest, text[strlen(text) - 1] == '\n' ? "" : "\n");
}

bool baseline_update(const char *path, const struct baseline *old, const struct results *results,
                     struct error *error)
{
    struct output output;
    if (!output_open(&output, path, error)) {
        return false;
    }
    if (old && !results_unexpected(results)) {
        fputs(old->text, output.stream);
    } else {
        write_old_entries(old ? old->text : BASELINE_HEADER, output.stream);
    }
    struct deviation deviation;
    for (int late = 0; late < 2; late++) {
        for (size_t i = 0; i < results->finding_count; i++) {
            const struct finding *finding = &results->findings[i];
            if (!finding->known && builds_on_step(finding, &deviation) == late) {
                write_finding(results, i, output.stream);
            }
        }
    }
    write_accidents(results, VERDICT_CRASH, output.stream);
    write_accidents(results, VERDICT_TIMEOUT, output.stream);
    return output_commit(&output, error);
}
