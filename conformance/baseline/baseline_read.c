/* Reads a baseline file, of any format so far. */
#include "conformance/baseline/baseline_entry.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/diagnose/model/formulas.h"
#include "conformance/language/syntax/source.h"

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyz0123456789_.-"
#define BLANKS " \t"

enum { LONGEST_REASON = 16384 };

struct reader {
    struct baseline *baseline;
    const struct baseline_target *target; /* entries for other drivers are dropped; or NULL */
    bool entry_open;
    struct location location;
    const char *line_start;
    long format; /* 0 until the header is read */
    bool in_reason;
    bool has_deviation; /* the open entry's, which is the model's spare one */
    int key_indent;
    char reason[LONGEST_REASON];
    struct error *error;
};

static struct location at(const struct reader *reader, const char *place)
{
    struct location location = reader->location;
    location.column = (int)(place - reader->line_start) + 1;
    return location;
}

static bool is_accident(const char *id)
{
    return strcmp(id, verdict_name(VERDICT_CRASH)) == 0 ||
           strcmp(id, verdict_name(VERDICT_TIMEOUT)) == 0;
}

static bool read_header(struct reader *reader, const char *line)
{
    const size_t length = strlen(BASELINE_HEADER);
    char *end = NULL;
    const long format =
        strncmp(line, BASELINE_HEADER, length) ? 0 : strtol(line + length, &end, 10);
    if (format < 1 || *end) {
        return error_at(reader->error, at(reader, line), "a baseline starts with the line '%s %d'",
                        BASELINE_HEADER, BASELINE_FORMAT);
    }
    if (format > BASELINE_FORMAT) {
        return error_at(reader->error, at(reader, line),
                        "this baseline has format %ld, which needs a newer glitmus", format);
    }
    reader->format = format;
    return true;
}

static struct deviation *open_deviation(const struct reader *reader)
{
    return &reader->baseline->model.deviations[MODEL_SIZE];
}

/* An id is term[.formula][.path] where it names a formula. It cuts `parts` up. */
static bool read_id(struct reader *reader, char *parts)
{
    char *rest = parts;
    const char *term_name = strsep(&rest, "."), *name = strsep(&rest, ".");
    struct deviation *deviation = open_deviation(reader);
    *deviation = (struct deviation){0};
    if (!term_find(term_name, &deviation->term)) {
        return error_at(
            reader->error, at(reader, parts),
            "'%s' is not a term; an entry is named after a finding, as in [att.ignored]",
            term_name);
    }
    snprintf(deviation->name, sizeof deviation->name, "%s", name ? name : "");
    reader->has_deviation = name && formula_find(deviation->term, name, deviation);
    if (reader->has_deviation && rest && path_find(rest) == PATH_COUNT) {
        return error_at(reader->error, at(reader, rest), "'%s' is not a path", rest);
    }
    deviation->paths = reader->has_deviation && rest ? 1U << path_find(rest) : ALL_PATHS;
    return true;
}

static bool read_model(struct reader *reader, const char *text)
{
    struct deviation *deviation = open_deviation(reader);
    struct notation_reader notation = {.at = text};
    if (is_accident(reader->baseline->entries[reader->baseline->entry_count - 1].id) ||
        deviation->kind == DEVIATION_QUIRK) {
        return error_at(reader->error, at(reader, text), "this entry is not about the equation");
    }
    if (!deviation_read(&notation, deviation)) {
        return error_at(reader->error, at(reader, notation.at), "%s", notation.problem);
    }
    reader->has_deviation = true;
    return true;
}

static bool add_deviation(struct reader *reader, struct baseline_entry *entry,
                          struct location location)
{
    struct model *model = &reader->baseline->model;
    struct deviation *deviation = open_deviation(reader);
    if (!deviation->title[0]) {
        struct notation text = {0};
        deviation_write(deviation, &text);
        snprintf(deviation->title, sizeof deviation->title, "The driver has %.400s", text.text);
    }
    entry->deviation = model_find(model, deviation);
    return entry->deviation < model->count || model_add(model, deviation) ||
           error_at(reader->error, location, "a baseline may name at most %d formulas", MODEL_SIZE);
}

static bool close_entry(struct reader *reader)
{
    struct baseline *baseline = reader->baseline;
    if (!reader->entry_open) {
        return true;
    }
    const size_t last = baseline->entry_count - 1;
    struct baseline_entry *entry = &baseline->entries[last];
    const struct location location = {reader->location.file, entry->line, 1};
    if (!reader->reason[0]) {
        return error_at(reader->error, location, "[%s] needs a line 'reason = ...'", entry->id);
    }
    if (!reader->has_deviation &&
        (baseline->case_count == 0 || baseline->cases[baseline->case_count - 1].entry != last)) {
        return error_at(
            reader->error, location,
            "[%s] names no known wrong formula, so it needs 'case = ...' lines or a 'model = ...'",
            entry->id);
    }
    entry->reason = arena_string(&baseline->arena, reader->reason);
    reader->reason[0] = '\0';
    if (!entry->reason) {
        return error_no_memory(reader->error);
    }
    if (reader->target && !baseline_entry_holds(entry, *reader->target)) {
        while (baseline->case_count && baseline->cases[baseline->case_count - 1].entry == last) {
            baseline->case_count--;
        }
        baseline->entry_count--;
        return true;
    }
    return !reader->has_deviation || add_deviation(reader, entry, location);
}

static bool open_entry(struct reader *reader, char *line)
{
    struct baseline *baseline = reader->baseline;
    char *id = line + 1 + strspn(line + 1, BLANKS);
    char *end = id + strspn(id, NAME_CHARACTERS);
    if (end == id || strcmp(end + strspn(end, BLANKS), "]") != 0) {
        return error_at(reader->error, at(reader, end), "expected a finding's id, and then ']'");
    }
    *end = '\0';
    if (!close_entry(reader)) {
        return false;
    }
    struct baseline_entry entry = {.id = arena_string(&baseline->arena, id),
                                   .deviation = NO_DEVIATION,
                                   .line = reader->location.line};
    if (!entry.id ||
        !ARRAY_RESERVE(baseline->entries, baseline->entry_capacity, baseline->entry_count + 1)) {
        return error_no_memory(reader->error);
    }
    reader->has_deviation = false;
    if (!is_accident(id) && !read_id(reader, id)) {
        return false;
    }
    baseline->entries[baseline->entry_count++] = entry;
    reader->entry_open = true;
    return true;
}

static bool extend_reason(struct reader *reader, const char *text)
{
    const size_t used = strlen(reader->reason);
    if (used + strlen(text) + 2 > sizeof reader->reason) {
        return error_at(reader->error, at(reader, text), "a reason may have at most %d bytes",
                        LONGEST_REASON);
    }
    snprintf(reader->reason + used, sizeof reader->reason - used, "%s%s", used ? " " : "", text);
    reader->in_reason = true;
    return true;
}

static bool read_case(struct reader *reader, char *text)
{
    struct baseline *baseline = reader->baseline;
    struct listed_case listed = {.entry = baseline->entry_count - 1};
    char *const name_end = text + strspn(text, NAME_CHARACTERS);
    char *end = name_end;
    bool valid = name_end != text;
    const bool accident = is_accident(baseline->entries[listed.entry].id);
    if (valid && !accident) {
        listed.fingerprint.wrong = strtoul(name_end, &end, 10);
        const char *total = end;
        valid = listed.fingerprint.wrong > 0 && isblank((unsigned char)*total);
        listed.fingerprint.total_error = strtod(total, &end);
        valid = valid && isfinite(listed.fingerprint.total_error);
    }
    if (!valid || *end) {
        return error_at(reader->error, at(reader, end), "expected 'case = NAME%s'",
                        accident ? "" : " WRONG-SAMPLES TOTAL-ERROR");
    }
    *name_end = '\0';
    listed.name = arena_string(&baseline->arena, text);
    if (!listed.name ||
        !ARRAY_RESERVE(baseline->cases, baseline->case_capacity, baseline->case_count + 1)) {
        return error_no_memory(reader->error);
    }
    baseline->cases[baseline->case_count++] = listed;
    return true;
}

static bool read_only(struct reader *reader, const char *pattern)
{
    struct baseline *baseline = reader->baseline;
    struct baseline_entry *entry = &baseline->entries[baseline->entry_count - 1];
    if (entry->only || !*pattern) {
        return error_at(reader->error, at(reader, pattern), "an entry takes one 'only = PATTERN'");
    }
    entry->only = arena_string(&baseline->arena, pattern);
    return entry->only || error_no_memory(reader->error);
}

/* The text after `key =`, or NULL. */
static char *value_of(char *line, const char *key)
{
    if (strncmp(line, key, strlen(key)) != 0) {
        return NULL;
    }
    char *rest = line + strlen(key);
    rest += strspn(rest, BLANKS);
    return *rest == '=' ? rest + 1 + strspn(rest + 1, BLANKS) : NULL;
}

static bool read_line(struct reader *reader, char *whole)
{
    char *line = whole + strspn(whole, BLANKS);
    for (char *end = line + strlen(line); end > line && isspace((unsigned char)end[-1]); end--) {
        end[-1] = '\0';
    }
    if (*line == '\0' || *line == '#') {
        return true;
    }
    if (!reader->format) {
        return read_header(reader, line);
    }
    char *reason = value_of(line, "reason"), *listed = value_of(line, "case");
    const char *only = value_of(line, "only");
    const char *model = reader->format > 1 ? value_of(line, "model") : NULL;
    const char *title = reader->format > 1 ? value_of(line, "title") : NULL;
    const int indent = (int)(line - whole);
    if (reader->in_reason && indent > reader->key_indent && !listed && !only && !model && !title) {
        return extend_reason(reader, line);
    }
    reader->in_reason = false;
    reader->key_indent = indent;
    if (*line == '[') {
        return open_entry(reader, line);
    }
    if (!reader->entry_open || !(reason || listed || only || model || title)) {
        return error_at(reader->error, at(reader, line), "expected [finding-id]%s",
                        reader->entry_open ? ", or 'reason', 'title', 'model', 'case' or 'only' "
                                             "and then '='; indent a reason's further lines"
                                           : "");
    }
    if (title) {
        snprintf(open_deviation(reader)->title, TITLE_SIZE, "%s", title);
        return true;
    }
    if (model) {
        return read_model(reader, model);
    }
    if (only) {
        return read_only(reader, only);
    }
    return reason ? extend_reason(reader, reason) : read_case(reader, listed);
}

static int compare_cases(const void *a, const void *b)
{
    const struct listed_case *x = a, *y = b;
    const int order = strcmp(x->name, y->name);
    return order ? order : (x->entry > y->entry) - (x->entry < y->entry);
}

static bool read_lines(struct reader *reader, char *text)
{
    for (char *line = strsep(&text, "\n"); line; line = strsep(&text, "\n")) {
        reader->location.line++;
        reader->line_start = line;
        if (!read_line(reader, line)) {
            return false;
        }
    }
    if (!reader->format) {
        reader->location.line = 1;
        reader->line_start = "";
        return read_header(reader, reader->line_start);
    }
    struct baseline *baseline = reader->baseline;
    if (!close_entry(reader)) {
        return false;
    }
    if (baseline->case_count > 1) {
        qsort(baseline->cases, baseline->case_count, sizeof *baseline->cases, compare_cases);
    }
    return true;
}

/* Frees the text, which is NULL if it could not be read. */
static struct baseline *from_text(const char *name, char *text,
                                  const struct baseline_target *target, struct error *error)
{
    if (!text) {
        return NULL;
    }
    struct baseline *baseline = calloc(1, sizeof *baseline);
    if (baseline) {
        baseline->text = arena_string(&baseline->arena, text);
    }
    struct reader reader = {
        .baseline = baseline, .target = target, .location = {.file = name}, .error = error};
    if (!(baseline && baseline->text ? read_lines(&reader, text) : error_no_memory(error))) {
        baseline_free(baseline);
        baseline = NULL;
    }
    free(text);
    return baseline;
}

struct baseline *baseline_parse(const char *name, const char *bytes, size_t size,
                                struct error *error)
{
    return from_text(name, source_decode(name, bytes, size, error), NULL, error);
}

struct baseline *baseline_read(const char *path, struct error *error)
{
    return from_text(path, source_load(path, error), NULL, error);
}

struct baseline *baseline_narrow(const struct baseline *baseline, struct baseline_target target,
                                 struct error *error)
{
    char *text = strdup(baseline->text);
    if (!text) {
        error_no_memory(error);
    }
    return from_text("the baseline", text, &target, error);
}

void baseline_free(struct baseline *baseline)
{
    if (baseline) {
        arena_free(&baseline->arena);
        free(baseline->entries);
        free(baseline->cases);
        free(baseline);
    }
}
