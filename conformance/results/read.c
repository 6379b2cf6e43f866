/* Reads results.json, member by member. */
#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "conformance/results/file.h"
#include "conformance/results/json_walk.h"
#include "conformance/results/record.h"
#include "conformance/util/random.h"
#include "conformance/util/text_file.h"

enum { REMEMBERED_NOTES = 64, WIDE_FILE_LIMIT = 512 << 20 };

struct reader {
    struct json_walk walk;
    struct record_reader record;
    struct results *results;
    const char *notes[REMEMBERED_NOTES]; /* a few reasons serve for all skipped cases */
    size_t findings_needed;              /* by the cases, which may come before the findings */
    struct location needed_at;
};

static bool read_format(struct reader *reader, const json_t *json)
{
    if (!json_is_count(json, INT32_MAX) || json_number_value(json) < 1) {
        return record_refuse(&reader->record, "format", "a whole number from 1 up");
    }
    const int format = (int)json_number_value(json);
    if (format > RESULTS_FORMAT) {
        return error_at(reader->record.error, reader->record.location,
                        "these results have format %d, and %s reads formats up to %d: "
                        "use a newer glitmus",
                        format, PACKAGE_STRING, RESULTS_FORMAT);
    }
    return true;
}

static bool read_driver(struct reader *reader, const json_t *json)
{
    return record_read(&reader->record, driver_fields, json, &reader->results->driver);
}

static bool read_run(struct reader *reader, const json_t *json)
{
    return record_read(&reader->record, run_fields, json, &reader->results->run);
}

static bool read_summary(struct reader *reader, const json_t *json)
{
    return record_read(&reader->record, totals_fields, json, &reader->results->totals);
}

static bool read_terms(struct reader *reader, const json_t *json)
{
    if (!json_is_object(json)) {
        return record_refuse(&reader->record, "terms", "an object");
    }
    for (enum term term = 0; term < TERM_COUNT; term++) {
        struct term_totals *totals = &reader->results->totals.terms[term];
        const json_t *row = json_object_get(json, term_infos[term].name);
        if (row && !record_read(&reader->record, term_fields, row, totals)) {
            return false;
        }
        if (!json_object_get(row, "confirmed")) { /* early files lack it */
            totals->confirmed = totals->samples;
        }
        if (totals->max_error == DBL_MAX) {
            totals->max_error = INFINITY;
        }
    }
    return true;
}

static bool is_finding_id(const char *id)
{
    return *id && id[strspn(id, "abcdefghijklmnopqrstuvwxyz0123456789_.-")] == '\0';
}

static bool read_finding(struct reader *reader, const json_t *json)
{
    struct results *results = reader->results;
    struct finding finding = {0};
    if (!record_read(&reader->record, finding_fields, json, &finding)) {
        return false;
    }
    if (finding.involved < finding.cases) { /* early files lack "involved" */
        finding.involved = finding.cases;
    }
    if (!is_finding_id(finding.id)) {
        return record_refuse(&reader->record, "id", "made of a-z, 0-9, '_', '.' and '-'");
    }
    if (!ARRAY_RESERVE(results->findings, results->finding_capacity, results->finding_count + 1)) {
        return error_no_memory(reader->record.error);
    }
    results->findings[results->finding_count++] = finding;
    return true;
}

static bool read_plot(struct reader *reader, const json_t *json)
{
    struct results *results = reader->results;
    if (!ARRAY_RESERVE(results->plots, results->plot_capacity, results->plot_count + 1)) {
        return error_no_memory(reader->record.error);
    }
    struct plot *plot = &results->plots[results->plot_count++];
    *plot = (struct plot){0};
    return record_read(&reader->record, plot_fields, json, plot);
}

static bool read_scene(struct reader *reader, const json_t *json)
{
    struct results *results = reader->results;
    if (!ARRAY_RESERVE(results->scenes, results->scene_capacity, results->scene_count + 1)) {
        return error_no_memory(reader->record.error);
    }
    struct scene_result *scene = &results->scenes[results->scene_count++];
    *scene = (struct scene_result){0};
    return record_read(&reader->record, scene_fields, json, scene);
}

static bool read_gone(struct reader *reader, const json_t *json)
{
    struct results *results = reader->results;
    if (!json_is_string(json)) {
        return record_refuse(&reader->record, "gone", "a list of texts");
    }
    const char *entry = arena_string(&results->arena, json_string_value(json));
    if (!entry || !ARRAY_RESERVE(results->gone, results->gone_capacity, results->gone_count + 1)) {
        return error_no_memory(reader->record.error);
    }
    results->gone[results->gone_count++] = entry;
    return true;
}

static bool read_verdict(struct reader *reader, const json_t *json, enum verdict *verdict)
{
    for (*verdict = 0; *verdict < VERDICT_COUNT && json_is_string(json); ++*verdict) {
        if (strcmp(json_string_value(json), verdict_name(*verdict)) == 0) {
            return true;
        }
    }
    return error_at(reader->record.error, reader->record.location,
                    "\"verdict\" must be pass, fail, known, skip, crash or timeout, not \"%s\"",
                    json_is_string(json) ? json_string_value(json) : "");
}

static bool read_note(struct reader *reader, const json_t *json, const char **note)
{
    if (!json || json_is_null(json)) {
        return true;
    }
    const char *text = json_string_value(json);
    if (!text) {
        return record_refuse(&reader->record, "note", "text");
    }
    const char **slot = &reader->notes[hash_text(text) % REMEMBERED_NOTES];
    if (!*slot || strcmp(*slot, text) != 0) {
        *slot = arena_string(&reader->results->arena, text);
    }
    *note = *slot;
    return *note || error_no_memory(reader->record.error);
}

static bool read_cause(struct reader *reader, const json_t *json, int32_t *finding)
{
    if (!json || json_is_null(json)) {
        return true;
    }
    if (!json_is_count(json, INT32_MAX)) {
        return record_refuse(&reader->record, "finding", "an index into \"findings\"");
    }
    *finding = (int32_t)json_number_value(json);
    if ((size_t)*finding >= reader->findings_needed) {
        reader->findings_needed = (size_t)*finding + 1;
        reader->needed_at = reader->record.location;
    }
    return true;
}

static bool read_case(struct reader *reader, const json_t *json)
{
    static const struct field case_fields[] = {
        {"name", FIELD_NAME, offsetof(struct case_result, name)},
        {"samples", FIELD_UINT32, offsetof(struct case_result, samples)},
        {"index", FIELD_UINT32, offsetof(struct case_result, index)},
        {0},
    };
    struct results *results = reader->results;
    struct case_result result = {
        .index = results->case_count ? results->cases[results->case_count - 1].index + 1 : 0,
        .finding = NO_FINDING,
    };
    if (!record_read(&reader->record, case_fields, json, &result) ||
        !read_verdict(reader, json_object_get(json, "verdict"), &result.verdict) ||
        !read_note(reader, json_object_get(json, "note"), &result.note) ||
        !read_cause(reader, json_object_get(json, "finding"), &result.finding)) {
        return false;
    }
    if (!ARRAY_RESERVE(results->cases, results->case_capacity, results->case_count + 1)) {
        return error_no_memory(reader->record.error);
    }
    results->cases[results->case_count++] = result;
    return true;
}

static const struct member {
    const char *name;
    bool (*read)(struct reader *reader, const json_t *json); /* the value, or each item of a list */
    bool list, required;
} members[] = {
    {"format", read_format, .required = true},
    {"driver", read_driver, .required = true},
    {"run", read_run, .required = true},
    {"summary", read_summary, .required = true},
    {"terms", read_terms, .required = true},
    {"findings", read_finding, .list = true, .required = true},
    {"cases", read_case, .list = true, .required = true},
    {"plots", read_plot, .list = true},
    {"scenes", read_scene, .list = true},
    {"gone", read_gone, .list = true},
};

/* Without a member, the value is passed over. */
static bool read_value(struct reader *reader, const struct member *member)
{
    json_t *json = json_walk_value(&reader->walk);
    reader->record.location = reader->walk.value;
    const bool read = json && (!member || member->read(reader, json));
    json_decref(json);
    return read;
}

static bool read_list(struct reader *reader, const struct member *member)
{
    for (size_t i = 0; json_walk_item(&reader->walk, "[]", i); i++) {
        if (!read_value(reader, member)) {
            return false;
        }
    }
    return !reader->walk.failed;
}

static bool read_member(struct reader *reader, bool seen[COUNT_OF(members)])
{
    char name[32];
    if (!json_walk_name(&reader->walk, name, sizeof name)) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(members); i++) {
        if (strcmp(name, members[i].name) != 0) {
            continue;
        }
        if (seen[i]) {
            return error_at(reader->record.error, reader->walk.value, "\"%s\" appears twice", name);
        }
        seen[i] = true;
        return members[i].list ? read_list(reader, &members[i]) : read_value(reader, &members[i]);
    }
    return json_walk_peek(&reader->walk) == '[' ? read_list(reader, NULL)
                                                : read_value(reader, NULL);
}

bool results_read_stream(FILE *stream, const char *name, struct results *results,
                         struct error *error)
{
    struct reader reader = {.record = {&results->arena, error}, .results = results};
    json_walk_start(&reader.walk, stream, name, error);
    const int first = json_walk_peek(&reader.walk);
    const struct location start = reader.walk.next;
    if (first != '{' && !ferror(stream)) {
        return error_at(error, start, "this is not the results.json of a glitmus run: %s",
                        first == EOF ? "it is empty" : "it does not start with '{'");
    }
    bool seen[COUNT_OF(members)] = {false};
    for (size_t i = 0; json_walk_item(&reader.walk, "{}", i); i++) {
        if (!read_member(&reader, seen)) {
            return false;
        }
    }
    if (reader.walk.failed || !json_walk_finish(&reader.walk)) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(members); i++) {
        if (members[i].required && !seen[i]) {
            return error_at(error, start,
                            "this is not the results.json of a glitmus run: it has no \"%s\"",
                            members[i].name);
        }
    }
    return reader.findings_needed <= results->finding_count ||
           error_at(error, reader.needed_at, "this case names finding %zu, which is not there",
                    reader.findings_needed - 1);
}

static bool cannot_read(const char *path, struct error *error)
{
    return error_set(error, ERROR_INPUT, "cannot read %s: %s", path, strerror(errno));
}

/* UTF-16 or UTF-32, as a Windows shell or editor saves text. */
static bool is_wide(FILE *stream)
{
    unsigned char start[2];
    return pread(fileno(stream), start, sizeof start, 0) == sizeof start &&
           (start[0] == 0 || start[0] >= 0xFE || start[1] == 0);
}

static bool read_wide(const char *path, struct results *results, struct error *error)
{
    char *text = text_file_read(path, WIDE_FILE_LIMIT, error);
    if (!text) {
        return false;
    }
    FILE *stream = fmemopen(text, strlen(text), "r");
    const bool read =
        stream ? results_read_stream(stream, path, results, error) : cannot_read(path, error);
    if (stream) {
        fclose(stream);
    }
    free(text);
    return read;
}

bool results_read(const char *path, struct results *results, struct error *error)
{
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        const bool slashed = path[strlen(path) - 1] == '/';
        path = arena_printf(&results->arena, "%s%s" RESULTS_FILE_NAME, path, slashed ? "" : "/");
        if (!path) {
            return error_no_memory(error);
        }
    }
    FILE *stream = fopen(path, "rbe");
    if (!stream) {
        return cannot_read(path, error);
    }
    const bool read = is_wide(stream) ? read_wide(path, results, error)
                                      : results_read_stream(stream, path, results, error);
    fclose(stream);
    return read;
}
