/* A call reads: 12 glLightfv(light = GL_LIGHT0, pname = GL_POSITION, params = {0, 0, 1, 0}) */
#include "conformance/language/trace/trace.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "conformance/language/syntax/dialect.h"
#include "conformance/language/syntax/limits.h"

struct reader {
    struct library *library;
    struct family *family;
    struct error *error;
    const char *at, *line_start;
    int line;
    double *values;
    size_t capacity;
    size_t data_bytes;
    bool unknown_constant; /* in the call that is being read */
};

static size_t word_length(const char *text)
{
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_' || text[length] == ':') {
        length++;
    }
    return length;
}

/* Past the call's number and thread, which options of apitrace add and remove. */
static const char *skip_numbers(const char *line)
{
    line += strspn(line, " \t0123456789");
    line += *line == '@' ? strspn(line, "@0123456789abcdef") : 0;
    return line + strspn(line, " \t");
}

bool trace_is_dump(const char *text)
{
    for (;; text += strcspn(text, "\n")) {
        text += strspn(text, " \t\n");
        if (strncmp(text, "// process.name", strlen("// process.name")) == 0) {
            return true;
        }
        if (strncmp(text, "//", 2) != 0) {
            break;
        }
    }
    const char *name = skip_numbers(text);
    return isdigit((unsigned char)*text) && word_length(name) && name[word_length(name)] == '(';
}

static struct location here(const struct reader *r)
{
    return (struct location){r->family->location.file, r->line, (int)(r->at - r->line_start) + 1};
}

static bool accept(struct reader *r, const char *text)
{
    r->at += strspn(r->at, " \t");
    const bool found = strncmp(r->at, text, strlen(text)) == 0;
    r->at += found ? strlen(text) : 0;
    return found;
}

static bool expect(struct reader *r, const char *text)
{
    return accept(r, text) ||
           error_at(r->error, here(r), "expected '%s' in this traced call", text);
}

/* Strings, such as a shader's source, can hold line breaks. */
static bool skip_call(struct reader *r)
{
    const struct location start = here(r);
    bool quoted = false;
    while (*r->at) {
        const char character = *r->at++;
        quoted ^= character == '"';
        r->at += character == '\\' && *r->at && *r->at != '\n';
        if (character == '\n') {
            r->line++;
            r->line_start = r->at;
            if (!quoted) {
                break;
            }
        }
    }
    return !quoted || error_at(r->error, start, "a string in this call is never closed");
}

static bool read_term(struct reader *r, double *number)
{
    r->at += strspn(r->at, " \t");
    const size_t length = word_length(r->at);
    const struct word *word = words_find(&r->library->words, r->at, length);
    if (word && word->constant) {
        *number = word->constant->value;
    } else if (isupper((unsigned char)*r->at)) {
        *number = 0;
        r->unknown_constant |= length != 4 || strncmp(r->at, "NULL", 4) != 0;
    } else {
        char *end = NULL;
        *number = isspace((unsigned char)*r->at) ? 0 : strtod(r->at, &end);
        if (!end || end == r->at) {
            return error_at(r->error, here(r), "expected a number or a constant");
        }
        r->at = end;
        return true;
    }
    r->at += length;
    return true;
}

static bool read_number(struct reader *r, double *number)
{
    bool ok = read_term(r, number);
    for (double flag = 0; ok && accept(r, "|");) {
        ok = read_term(r, &flag);
        *number =
            (uint32_t)value_round(VALUE_BITS, *number) | (uint32_t)value_round(VALUE_BITS, flag);
    }
    return ok;
}

static bool add_data(struct reader *r, size_t bytes)
{
    r->data_bytes += bytes;
    return (bytes <= LIMIT_DATA_BYTES && r->data_bytes <= LIMIT_DATA_BYTES) ||
           error_at(r->error, here(r), "the calls are given more than the limit of %d MB of data",
                    LIMIT_DATA_BYTES >> 20);
}

/* {1, 2, 3}, or &1 for a single value. A call's second vector goes after its first. */
static bool read_values(struct reader *r, struct call *call)
{
    const bool single = accept(r, "&");
    bool ok = single || expect(r, "{");
    const size_t first = call->data_count;
    size_t count = first;
    for (; ok && (single ? count == first : !accept(r, "}")); count++) {
        if (count >= LIMIT_CELLS || !ARRAY_RESERVE(r->values, r->capacity, count + 1)) {
            return error_at(r->error, here(r), "this array is too long");
        }
        ok = (count == first || expect(r, ",")) && read_number(r, &r->values[count]);
    }
    call->data_count = (uint32_t)count;
    return ok && add_data(r, count * sizeof(float));
}

/* apitrace writes blobs to the working directory. They may since have moved with the text. */
static FILE *open_blob(const char *dump, const char *name, int length, char path[PATH_MAX])
{
    const char *slash = strrchr(dump, '/');
    struct stat status;
    snprintf(path, PATH_MAX, "%.*s%.*s", slash ? (int)(slash + 1 - dump) : 0, dump, length, name);
    if (stat(path, &status) != 0) {
        snprintf(path, PATH_MAX, "%.*s", length, name);
    }
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        errno = EINVAL;
        return NULL;
    }
    return fopen(path, "rb");
}

static bool load_blob(struct reader *r, FILE *stream, const char *path, struct call *call)
{
    struct stat status;
    const size_t size = fstat(fileno(stream), &status) == 0 ? (size_t)status.st_size : 0;
    if (!add_data(r, size)) {
        return false;
    }
    void *bytes = arena_alloc(&r->family->recorded.arena, size);
    if (!bytes) {
        return error_no_memory(r->error);
    }
    call->data = bytes;
    call->data_type = VALUE_UBYTE;
    call->data_count = (uint32_t)size;
    return fread(bytes, 1, size, stream) == size ||
           error_at(r->error, here(r), "cannot read %s", path);
}

static bool read_blob(struct reader *r, struct call *call)
{
    if (!accept(r, "\"")) {
        return error_at(r->error, here(r),
                        "the data of this %s is not in the text; use 'apitrace dump --blobs'",
                        call->info->name);
    }
    char path[PATH_MAX];
    const size_t length = strcspn(r->at, "\"\n/");
    FILE *stream = open_blob(r->family->location.file, r->at, (int)length, path);
    if (!stream) {
        return error_at(r->error, here(r), "cannot read %s: %s", path, strerror(errno));
    }
    const bool loaded = load_blob(r, stream, path, call);
    fclose(stream);
    r->at += length;
    return loaded && expect(r, "\")");
}

static void skip_value(struct reader *r)
{
    for (int depth = 0; *r->at && *r->at != '\n' && (depth || !strchr(",)", *r->at)); r->at++) {
        depth += (*r->at == '{') - (*r->at == '}');
    }
}

/* `*listed` says that the call's array is in r->values. */
static bool read_argument(struct reader *r, struct call *call, int index, bool *listed)
{
    const struct parameter *parameter = &call->info->parameters[index];
    r->at += strspn(r->at, " \t");
    if (strncmp(r->at + word_length(r->at), " = ", 3) == 0) {
        r->at += word_length(r->at) + 3;
    }
    if (parameter->kind == PARAMETER_OUTPUT) {
        skip_value(r);
        return true;
    }
    if (parameter->kind == PARAMETER_DATA && accept(r, "blob(")) {
        return read_blob(r, call);
    }
    const bool is_data = parameter->kind == PARAMETER_DATA;
    if (parameter_is_vector(parameter) || (is_data && (*r->at == '{' || *r->at == '&'))) {
        *listed = true;
        call->data_type = is_data ? call_bare_type(call) : parameter->type;
        return read_values(r, call);
    }
    double number = 0;
    const bool ok = read_number(r, &number);
    call->arguments[index] = value_round(is_data ? VALUE_UINT : parameter->type, number);
    return ok;
}

static bool record(struct reader *r, const struct call *call, bool listed)
{
    struct call_list *calls = &r->family->recorded;
    const size_t vectors = call_count_vectors(call->info, call->info->parameter_count);
    const size_t needed =
        listed && call->info->vector_length ? vectors * call->info->vector_length(call) : 0;
    if (call->data_count < needed) {
        return error_at(r->error, call->location, "%s reads %zu values here, but is given %u",
                        call->info->name, needed, call->data_count);
    }
    if (calls->count >= LIMIT_CALLS) {
        return error_at(r->error, call->location,
                        "the trace has more than the limit of %d calls; cut it with "
                        "'apitrace dump --calls=0-N'",
                        LIMIT_CALLS);
    }
    const struct api *api = r->family->routine.api;
    if (listed) {
        call_list_pack(calls, call, r->values, needed ? needed : call->data_count);
    } else if (call->data || !api->expand) {
        call_list_share(calls, call);
    } else if (!api->expand(call, calls, r->error)) {
        return false;
    }
    return !calls->failed || error_no_memory(r->error);
}

static void pass_over(struct reader *r, struct word *name)
{
    struct notes *notes = &r->library->notes;
    const bool harmless =
        words_is_irrelevant(&r->library->words, name) || dialect_is_query(name->text);
    notes_count(harmless ? &notes->irrelevant : &notes->unknown, name);
}

static bool read_api_call(struct reader *r, struct word *name, const struct call_info *info,
                          struct location location)
{
    struct call call = {.info = info, .location = location};
    bool listed = false;
    bool ok = expect(r, "(");
    r->unknown_constant = false;
    for (int i = 0; ok && i < info->parameter_count; i++) {
        ok = (i == 0 || expect(r, ",")) && read_argument(r, &call, i, &listed);
    }
    if (!ok || !expect(r, ")")) {
        return false;
    }
    if (!r->unknown_constant) {
        return record(r, &call, listed);
    }
    pass_over(r, name);
    return true;
}

static bool read_call(struct reader *r)
{
    struct words *words = &r->library->words;
    r->at = skip_numbers(r->at);
    const struct location location = here(r);
    const size_t length = word_length(r->at);
    if (!length || r->at[length] != '(') {
        return error_at(r->error, location, "expected a call, as 'apitrace dump' prints it");
    }
    struct word *name = words_add(words, r->at, length);
    if (!name) {
        return error_no_memory(r->error);
    }
    r->at += length;
    int leading = 0;
    const struct word *call = words_find_call(words, name, &leading);
    if (call && !leading && call->api == r->family->routine.api &&
        !words_is_irrelevant(words, name)) {
        return read_api_call(r, name, call->call, location);
    }
    pass_over(r, name);
    return true;
}

static bool read_lines(struct reader *r)
{
    while (*r->at) {
        if (accept(r, "//")) {
            r->at += strcspn(r->at, "\n");
        } else if (*r->at && *r->at != '\n' && !read_call(r)) {
            return false;
        }
        if (!skip_call(r)) {
            return false;
        }
    }
    return r->family->recorded.count > 0 ||
           error_at(r->error, r->family->location,
                    "this trace has no call of %s that bears on lighting",
                    r->family->routine.api->specification);
}

struct family *trace_parse(struct library *library, const char *name, const char *text,
                           struct error *error)
{
    struct family *family = arena_alloc(&library->arena, sizeof *family);
    const char *case_name = family_name_for_file(&library->arena, name);
    if (!family || !case_name) {
        error_no_memory(error);
        return NULL;
    }
    *family = (struct family){
        .name = case_name, .location = {name, 1, 1}, .routine.api = library->words.apis[0]};
    struct reader reader = {.library = library,
                            .family = family,
                            .error = error,
                            .at = text,
                            .line_start = text,
                            .line = 1};
    const bool ok = read_lines(&reader);
    free(reader.values);
    if (!ok) {
        family_free(family);
    }
    return ok ? family : NULL;
}
