/* Reads calls such as: 12 glNormal3fv(v = {0, 0, 1}) */
#include "conformance/language/trace/dump.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "conformance/language/syntax/limits.h"

size_t dump_word_length(const char *text)
{
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_' || text[length] == ':') {
        length++;
    }
    return length;
}

static const char *skip_spaces(const char *text)
{
    while (*text == ' ' || *text == '\t') {
        text++;
    }
    return text;
}

/* Past the call's number and thread, which options of apitrace add and remove. */
static const char *skip_numbers(const char *line, uint32_t *thread)
{
    line += strspn(line, " \t0123456789");
    char *end = NULL;
    *thread = *line == '@' ? (uint32_t)strtoul(line + 1, &end, 16) : 0;
    return skip_spaces(end ? end : line);
}

bool dump_is_text_of_trace(const char *text)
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
    uint32_t thread = 0;
    const char *name = skip_numbers(text, &thread);
    const size_t length = dump_word_length(name);
    return isdigit((unsigned char)*text) && length && name[length] == '(';
}

static struct location place_of(const struct dump *dump, const char *at)
{
    if (dump->numbers_lines) {
        return (struct location){dump->name, (int)strtol(dump->line, NULL, 10), 1};
    }
    /* An argument that the call lacks, or that stands in for one, is not in the line. */
    const uintptr_t offset = (uintptr_t)at - (uintptr_t)dump->line;
    return (struct location){dump->name, dump->line_number,
                             offset < dump->line_capacity ? (int)offset + 1 : 1};
}

static bool ends_in_string(const char *text, bool quoted)
{
    for (; (text = strpbrk(text, "\"\\")); text++) {
        quoted ^= *text == '"';
        text += *text == '\\' && text[1];
    }
    return quoted;
}

/* Strings, such as a shader's source, can hold line breaks. What follows one is of no use. */
static bool skip_rest_of_string(struct dump *dump)
{
    char *more = NULL;
    size_t capacity = 0;
    bool quoted = true;
    while (quoted && getline(&more, &capacity, dump->stream) >= 0) {
        dump->next_line_number++;
        quoted = ends_in_string(more, true);
    }
    free(more);
    return !quoted || error_at(dump->error, place_of(dump, dump->line),
                               "a string in this call is never closed");
}

const char *dump_next_line(struct dump *dump, bool *failed)
{
    while (getline(&dump->line, &dump->line_capacity, dump->stream) >= 0) {
        dump->line_number = ++dump->next_line_number;
        const char *text = skip_spaces(dump->line);
        if (!strchr("\r\n", *text) && strncmp(text, "//", 2) != 0) {
            *failed = ends_in_string(text, false) && !skip_rest_of_string(dump);
            return *failed ? NULL : text;
        }
    }
    *failed = !feof(dump->stream);
    if (*failed) {
        error_set(dump->error, ERROR_INPUT, "cannot read %s: %s", dump->name, strerror(errno));
    }
    return NULL;
}

/* The comma or bracket after a value, or the end of the line. */
static const char *value_end(const char *at)
{
    bool quoted = false;
    for (int depth = 0; *at && (quoted || depth || (*at != ',' && *at != ')')); at++) {
        quoted ^= *at == '"';
        depth += quoted ? 0 : (*at == '{' || *at == '(') - (*at == '}' || *at == ')');
        at += quoted && *at == '\\' && at[1];
    }
    return at;
}

bool dump_split(struct dump *dump, struct dumped_call *call)
{
    const char *at = skip_numbers(dump->line, &call->thread);
    const size_t length = dump_word_length(at);
    call->location = place_of(dump, at);
    if (!length || at[length] != '(') {
        return error_at(dump->error, call->location,
                        "expected a call with plain arguments, on a line of its own");
    }
    call->name = words_add(dump->words, at, length);
    call->count = 0;
    at = skip_spaces(at + length + 1);
    while (*at && *at != ')') {
        const size_t name_length = dump_word_length(at);
        at += strncmp(at + name_length, " = ", 3) == 0 ? name_length + 3 : 0;
        if (call->count < DUMP_MAX_ARGUMENTS) {
            call->arguments[call->count++] = at;
        }
        at = value_end(at);
        at = *at == ',' ? skip_spaces(at + 1) : at;
    }
    call->rest = at + (*at == ')');
    return call->name || error_no_memory(dump->error);
}

void dump_free(struct dump *dump)
{
    free(dump->line);
    free(dump->values);
}

const char *dump_argument(const struct dumped_call *call, int index)
{
    if (index < 0) {
        return strncmp(call->rest, " = ", 3) == 0 ? call->rest + 3 : "";
    }
    return index < call->count ? call->arguments[index] : "";
}

uint64_t dump_integer(const struct dumped_call *call, int index)
{
    const char *text = dump_argument(call, index);
    return strtoull(text + (*text == '&'), NULL, 0);
}

static bool accept(const char **at, const char *text)
{
    *at = skip_spaces(*at);
    const bool found = **at == *text && strncmp(*at, text, strlen(text)) == 0;
    *at += found ? strlen(text) : 0;
    return found;
}

static bool expect(struct dump *dump, const char **at, const char *text)
{
    return accept(at, text) ||
           error_at(dump->error, place_of(dump, *at), "expected '%s' in this call", text);
}

/* apitrace prints a value by its newest name. */
static const struct word *find_constant(const struct dump *dump, const char *text, size_t length)
{
    char plane[] = "GL_CLIP_PLANE0";
    if (length == strlen("GL_CLIP_DISTANCE0") &&
        strncmp(text, "GL_CLIP_DISTANCE", length - 1) == 0) {
        plane[strlen(plane) - 1] = text[length - 1];
        return words_find(dump->words, plane, strlen(plane));
    }
    return words_find(dump->words, text, length);
}

static bool read_term(struct dump *dump, const char **at, double *number)
{
    *at = skip_spaces(*at);
    if (isupper((unsigned char)**at) && strncmp(*at, "NAN", 3) != 0 &&
        strncmp(*at, "INF", 3) != 0) {
        const size_t length = dump_word_length(*at);
        const struct word *word = find_constant(dump, *at, length);
        *number = word && word->constant ? word->constant->value : 0;
        if (!(word && word->constant) && (length != 4 || strncmp(*at, "NULL", 4) != 0)) {
            dump->unknown_constant = *at;
        }
        *at += length;
        return true;
    }
    char *end = NULL;
    *number = strtod(*at, &end);
    const bool is_octal = **at == '0' && isdigit((unsigned char)(*at)[1]);
    if (end == *at || is_octal) {
        return error_at(dump->error, place_of(dump, *at), "expected a number or a constant");
    }
    *at = end;
    return true;
}

static bool read_number(struct dump *dump, const char **at, double *number)
{
    bool ok = read_term(dump, at, number);
    for (double flag = 0; ok && accept(at, "|");) {
        ok = read_term(dump, at, &flag);
        *number =
            (uint32_t)value_round(VALUE_BITS, *number) | (uint32_t)value_round(VALUE_BITS, flag);
    }
    return ok;
}

/* {1, 2, 3}, or &1 for a single value. They go after the first `*count` values. */
static bool read_values(struct dump *dump, const char **at, size_t *count)
{
    const bool single = accept(at, "&");
    bool ok = single || expect(dump, at, "{");
    for (const size_t first = *count; ok && (single ? *count == first : !accept(at, "}"));
         ++*count) {
        if (*count >= LIMIT_RECORDED_ARRAY_BYTES ||
            !ARRAY_RESERVE(dump->values, dump->value_capacity, *count + 1)) {
            return error_at(dump->error, place_of(dump, *at), "this array is too long");
        }
        ok = (*count == first || expect(dump, at, ",")) &&
             read_number(dump, at, &dump->values[*count]);
    }
    return ok;
}

bool dump_values(struct dump *dump, const struct dumped_call *call, int index, size_t *count)
{
    const char *at = dump_argument(call, index);
    *count = 0;
    return accept(&at, "NULL") || read_values(dump, &at, count);
}

static unsigned char *allocate_data(struct dump *dump, struct call *call, size_t bytes)
{
    dump->data_bytes += bytes;
    if (bytes > LIMIT_RECORDED_ARRAY_BYTES || dump->data_bytes > LIMIT_RECORDED_BYTES) {
        error_at(dump->error, call->location,
                 "the arrays go past the limit of %d MB for one, or %d MB for all",
                 LIMIT_RECORDED_ARRAY_BYTES >> 20, LIMIT_RECORDED_BYTES >> 20);
        return NULL;
    }
    unsigned char *data = arena_alloc(dump->arena, bytes);
    if (!data) {
        error_no_memory(dump->error);
    }
    call->data = data;
    return data;
}

/* apitrace writes blobs to the working directory. They may since have moved with the text. */
static FILE *open_blob(const struct dump *dump, const char *name, int length, char path[PATH_MAX])
{
    const char *slash = strrchr(dump->name, '/');
    struct stat status;
    if (dump->blob_folder) {
        snprintf(path, PATH_MAX, "%s/%.*s", dump->blob_folder, length, name);
    } else {
        snprintf(path, PATH_MAX, "%.*s%.*s", slash ? (int)(slash + 1 - dump->name) : 0, dump->name,
                 length, name);
        if (stat(path, &status) != 0) {
            snprintf(path, PATH_MAX, "%.*s", length, name);
        }
    }
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        errno = EINVAL;
        return NULL;
    }
    return fopen(path, "rb");
}

/* Gives bytes the type that the call names, so that they print as numbers, if no bit is lost. */
static void give_type(struct call *call, size_t size)
{
    const enum value_type types[] = {call_bare_type(call), VALUE_UINT, VALUE_UBYTE};
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        call->data_type = types[i];
        call->data_count = (uint32_t)(size / value_size(types[i]));
        const bool is_real = types[i] == VALUE_FLOAT || types[i] == VALUE_DOUBLE;
        bool fits = size % value_size(types[i]) == 0;
        for (size_t j = 0; fits && is_real && j < call->data_count; j++) {
            const double value = fabs(call_element(call, j));
            fits = value == 0 || (value > 1e-35 && value < 1e35);
        }
        if (fits) {
            return;
        }
    }
}

static bool read_blob(struct dump *dump, const char **at, struct call *call)
{
    if (!accept(at, "\"")) {
        return error_at(dump->error, place_of(dump, *at),
                        "the data of this %s is not in the text; use 'apitrace dump --blobs', or "
                        "give the .trace file",
                        call->info->name);
    }
    char path[PATH_MAX];
    const size_t length = strcspn(*at, "\"\n/");
    FILE *stream = open_blob(dump, *at, (int)length, path);
    if (!stream) {
        return error_at(dump->error, place_of(dump, *at), "cannot read %s: %s", path,
                        strerror(errno));
    }
    struct stat status;
    const size_t size = fstat(fileno(stream), &status) == 0 ? (size_t)status.st_size : 0;
    unsigned char *data = allocate_data(dump, call, size);
    const bool loaded =
        data && (fread(data, 1, size, stream) == size ||
                 error_at(dump->error, place_of(dump, *at), "cannot read %s", path));
    fclose(stream);
    if (dump->blob_folder) { /* there is one for each draw, and a large folder is slow */
        unlink(path);
    }
    if (loaded) {
        give_type(call, size);
    }
    *at += length;
    return loaded && expect(dump, at, "\")");
}

/* The cast that call_print writes before an array of another type than the call names. */
static void read_cast(const char **at, enum value_type *type)
{
    for (int i = VALUE_ENUM; **at == '(' && i <= VALUE_DOUBLE; i++) {
        char cast[32];
        snprintf(cast, sizeof cast, "(const %s[])", value_type_name((enum value_type)i));
        *type = accept(at, cast) ? (enum value_type)i : *type;
    }
}

/* `*listed` says that the call's array is the first `*count` of dump->values. */
static bool read_argument(struct dump *dump, const char *at, struct call *call, int index,
                          bool *listed, size_t *count)
{
    const struct parameter *parameter = &call->info->parameters[index];
    const bool is_data = parameter->kind == PARAMETER_DATA;
    bool ok = true;
    if (is_data && accept(&at, "blob(")) {
        ok = read_blob(dump, &at, call);
    } else if (parameter_is_vector(parameter) || (is_data && *at && strchr("{&(", *at))) {
        *listed = true;
        call->data_type = is_data ? call_bare_type(call) : parameter->type;
        if (is_data) {
            read_cast(&at, &call->data_type);
        }
        ok = read_values(dump, &at, count);
    } else {
        double number = 0;
        ok = read_number(dump, &at, &number);
        call->arguments[index] = value_round(is_data ? VALUE_UINT : parameter->type, number);
    }
    return ok && (accept(&at, ",") || expect(dump, &at, ")"));
}

static bool pack(struct dump *dump, struct call *call, size_t count)
{
    const struct call_info *info = call->info;
    const size_t vectors = call_count_vectors(info, info->parameter_count);
    const size_t needed = vectors ? vectors * info->vector_length(call) : count;
    if (count < needed || (vectors > 1 && count > needed)) {
        return error_at(dump->error, call->location, "%s reads %zu values here, but is given %zu",
                        info->name, needed, count);
    }
    const size_t size = value_size(call->data_type);
    unsigned char *data = allocate_data(dump, call, needed * size);
    for (size_t i = 0; data && i < needed; i++) {
        value_store(call->data_type, dump->values[i], data + i * size);
    }
    call->data_count = (uint32_t)needed;
    return data != NULL;
}

bool dump_convert(struct dump *dump, const struct dumped_call *dumped, const struct call_info *info,
                  struct call *call)
{
    const int wanted = info->parameter_count;
    const int given = wanted - (wanted && info->parameters[wanted - 1].kind == PARAMETER_OUTPUT);
    *call = (struct call){.info = info, .location = dumped->location};
    dump->unknown_constant = NULL;
    if (dumped->count != wanted && dumped->count != given) {
        return error_at(dump->error, call->location, "%s takes %d arguments, but is given %d",
                        info->name, wanted, dumped->count);
    }
    bool listed = false;
    size_t count = 0;
    for (int i = 0; i < given; i++) {
        if (!read_argument(dump, dumped->arguments[i], call, i, &listed, &count)) {
            return false;
        }
    }
    return !listed || dump->unknown_constant || pack(dump, call, count);
}
