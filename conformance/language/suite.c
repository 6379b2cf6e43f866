/* Reads files and folders of cases. */
#include "conformance/language/suite.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "conformance/language/selection.h"
#include "conformance/language/syntax/parse_file.h"
#include "conformance/language/syntax/source.h"
#include "conformance/language/trace/trace.h"

/* Someone who runs a small file wants it to behave as a program of its own would. */
enum { MOST_FRESH_CASES = 16 };

struct suite {
    struct library library;
    struct machine machine;
    struct family *families, **link;
    size_t family_count;
    struct selected selected;
};

struct suite *suite_new(const struct api *const *apis)
{
    struct suite *suite = calloc(1, sizeof *suite);
    if (!suite || !words_init(&suite->library.words, apis)) {
        suite_free(suite);
        return NULL;
    }
    machine_init(&suite->machine);
    suite->library.folder = &suite->machine.folder;
    suite->link = &suite->families;
    suite->selected.machine = &suite->machine;
    return suite;
}

static void free_families(struct family *family)
{
    for (; family; family = family->next) {
        family_free(family);
    }
}

void suite_free(struct suite *suite)
{
    if (suite) {
        free_families(suite->families);
        free(suite->selected.runs);
        free(suite->library.notes.text);
        machine_free(&suite->machine);
        words_free(&suite->library.words);
        arena_free(&suite->library.arena);
        free(suite);
    }
}

static bool name_is_taken(const char *name, const struct family *family, const struct family *other,
                          struct error *error)
{
    const struct family *later = family->number > other->number ? family : other;
    const struct family *earlier = later == family ? other : family;
    return error_at(error, later->location, "there is already a case named %s, at %s:%d", name,
                    earlier->location.file, earlier->location.line);
}

static bool mark_small_file(struct family *families, struct error *error)
{
    size_t count = 0;
    for (struct family *family = families; family && count <= MOST_FRESH_CASES;
         family = family->next) {
        if (!family_count(family, error)) {
            return false;
        }
        count += family->count;
    }
    for (struct family *family = families; family; family = family->next) {
        family->routine.options.fresh |= count <= MOST_FRESH_CASES;
    }
    return true;
}

static bool name_families(struct suite *suite, struct family *families, struct error *error)
{
    for (struct family *family = families; family; family = family->next) {
        family->number = suite->family_count++;
        struct word *word = words_add(&suite->library.words, family->name, strlen(family->name));
        if (!word) {
            return error_no_memory(error);
        }
        if (word->family) {
            return name_is_taken(family->name, family, word->family, error);
        }
        word->family = family;
        if (!family_prepare(family, error)) {
            return false;
        }
    }
    return true;
}

/* Adds all the families of a file, or none. */
static bool add_families(struct suite *suite, struct family *families, bool alone,
                         struct error *error)
{
    if (name_families(suite, families, error) && (!alone || mark_small_file(families, error))) {
        for (*suite->link = families; *suite->link;) {
            suite->link = &(*suite->link)->next;
        }
        return true;
    }
    for (const struct family *family = families; family; family = family->next) {
        struct word *word = words_find(&suite->library.words, family->name, strlen(family->name));
        if (word && word->family == family) {
            word->family = NULL;
        }
    }
    free_families(families);
    return false;
}

static void end_file(struct library *library, const char *name)
{
    notes_end_file(&library->notes, name);
    words_forget_bindings(&library->words);
}

static bool add_parsed(struct suite *suite, const char *name, struct family *families, bool alone,
                       struct error *error)
{
    end_file(&suite->library, name);
    return families && add_families(suite, families, alone, error) &&
           (!suite->library.notes.failed || error_no_memory(error));
}

/* A captured case that was edited into more than plain calls is read as any other. */
static struct family *parse_text(struct library *library, const char *name, char *text,
                                 struct error *error)
{
    const enum trace_form form = trace_form_of("", text, strlen(text));
    FILE *stream = form == TRACE_NONE ? NULL : fmemopen(text, strlen(text), "r");
    struct family *families = NULL;
    if (stream) {
        families = trace_parse(library, name, form, stream, error);
        fclose(stream);
    }
    const bool is_too_large = stream && !families && strstr(error->message, "past the limit");
    if (families || is_too_large || (stream && form == TRACE_TEXT)) {
        return families;
    }
    const struct error as_plain_calls = stream ? *error : (struct error){0};
    families = parse_file(library, name, text, error);
    if (stream && !families && strstr(error->message, "the limit of")) {
        *error = as_plain_calls;
    }
    return families;
}

/* Takes over the text, which is NULL if decoding failed. `alone`: it is not one of a folder. */
static bool add_decoded(struct suite *suite, const char *path, char *text, bool alone,
                        struct error *error)
{
    const char *name = text ? arena_string(&suite->library.arena, path) : NULL;
    const bool ok =
        text && (name ? add_parsed(suite, name, parse_text(&suite->library, name, text, error),
                                   alone, error)
                      : error_no_memory(error));
    free(text);
    return ok;
}

bool suite_add_text(struct suite *suite, const char *name, const char *text, size_t size,
                    struct error *error)
{
    return add_decoded(suite, name, source_decode(name, text, size, error), true, error);
}

static bool is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

/* A binary trace, or a recording that is too large to hold as text, is read as it comes. */
static bool add_file(struct suite *suite, const char *path, bool alone, struct error *error)
{
    struct stat status;
    FILE *stream = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    char start[4096] = "";
    const enum trace_form form =
        stream ? trace_form_of(path, start, fread(start, 1, sizeof start - 1, stream)) : TRACE_NONE;
    bool ok = false;
    if (form == TRACE_NONE || (form != TRACE_BINARY && status.st_size <= LIMIT_FILE_BYTES)) {
        ok = add_decoded(suite, path, source_load(path, error), alone, error);
    } else if (form != TRACE_BINARY && status.st_size > LIMIT_RECORDED_BYTES) {
        error_set(error, ERROR_INPUT,
                  "%s is larger than the limit of %d MB; take fewer frames, with 'glitmus capture "
                  "--frames'",
                  path, LIMIT_RECORDED_BYTES >> 20);
    } else {
        const char *name = arena_string(&suite->library.arena, path);
        ok = name && fseek(stream, 0, SEEK_SET) == 0
                 ? add_parsed(suite, name, trace_parse(&suite->library, name, form, stream, error),
                              alone, error)
                 : error_no_memory(error);
    }
    if (stream) {
        fclose(stream);
    }
    return ok;
}

static int compare_entries(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static bool add_folder(struct suite *suite, const char *path, int depth, struct error *error);

static bool add_entry(struct suite *suite, const char *folder, const char *name, int depth,
                      struct error *error)
{
    if (name[0] == '.') {
        return true;
    }
    const bool slashed = folder[strlen(folder) - 1] == '/';
    const char *path =
        arena_printf(&suite->library.arena, "%s%s%s", folder, slashed ? "" : "/", name);
    if (!path) {
        return error_no_memory(error);
    }
    if (is_folder(path)) {
        return add_folder(suite, path, depth + 1, error);
    }
    const char *extension = strrchr(name, '.');
    return !extension || strcmp(extension, ".case") != 0 || add_file(suite, path, false, error);
}

static bool add_folder(struct suite *suite, const char *path, int depth, struct error *error)
{
    if (depth > LIMIT_INCLUDE_DEPTH) {
        return error_set(error, ERROR_INPUT, "%s: folders are nested past the limit of %d levels",
                         path, LIMIT_INCLUDE_DEPTH);
    }
    struct dirent **entries = NULL;
    const int count = scandir(path, &entries, NULL, compare_entries);
    if (count < 0) {
        return error_set(error, ERROR_INPUT, "cannot read %s: %s", path, strerror(errno));
    }
    bool ok = true;
    for (int i = 0; i < count; i++) {
        ok = ok && add_entry(suite, path, entries[i]->d_name, depth, error);
        free(entries[i]);
    }
    free(entries);
    return ok;
}

bool suite_add_path(struct suite *suite, const char *path, struct error *error)
{
    if (!is_folder(path)) {
        return add_file(suite, path, true, error);
    }
    struct family *const *end = suite->link;
    return add_folder(suite, path, 0, error) &&
           (*end || error_set(error, ERROR_INPUT, "%s holds no .case files", path));
}

static size_t count_dots(const char *text)
{
    size_t count = 0;
    for (; *text; text++) {
        count += *text == '.';
    }
    return count;
}

/* Labels can make the same name in two families: a.x from `case a` and from `case a.x`. */
static bool check_overlap(struct family *shorter, struct family *longer, struct error *error)
{
    const size_t length = strlen(shorter->name);
    const size_t shared = count_dots(longer->name + length);
    if (shorter->routine.axis_count != shared + longer->routine.axis_count ||
        !family_has_labels(shorter, longer->name + length)) {
        return true;
    }
    if (!family_count(shorter, error) || !family_count(longer, error)) {
        return false;
    }
    for (size_t i = 0, index = 0; i < longer->count; i++) {
        char name[CASE_NAME_SIZE];
        family_name(longer, i, name);
        if (family_find(shorter, name + length, &index)) {
            return name_is_taken(name, longer, shorter, error);
        }
    }
    return true;
}

const struct case_source *suite_select(struct suite *suite, const struct selection *selection,
                                       struct error *error)
{
    const struct words *words = &suite->library.words;
    for (struct family *family = suite->families; family; family = family->next) {
        size_t length = 0;
        for (struct family *other; (other = family_that_begins(words, family->name, &length));) {
            if (other != family && !check_overlap(other, family, error)) {
                return NULL;
            }
        }
    }
    const bool ok = selected_make(&suite->selected, selection, suite->families, words, error);
    return ok ? &suite->selected.source : NULL;
}

const char *suite_notes(const struct suite *suite)
{
    return suite->library.notes.text;
}
