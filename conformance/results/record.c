/* Checks each member of a JSON object against its field, and stores it. */
#include "conformance/results/record.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/results/pixels.h"

/* Doubles count exactly this far, and sums of such counts cannot overflow. */
#define LARGEST_COUNT fmin(0x1p53, (double)SIZE_MAX)

bool record_refuse(const struct record_reader *reader, const char *name, const char *wanted)
{
    return error_at(reader->error, reader->location, "\"%s\" must be %s", name, wanted);
}

static bool read_text(const struct record_reader *reader, const char *name, const json_t *json,
                      const char **text)
{
    if (!json_is_string(json)) {
        return record_refuse(reader, name, "text");
    }
    *text = arena_string(reader->arena, json_string_value(json));
    return *text || error_no_memory(reader->error);
}

bool json_is_count(const json_t *json, double highest)
{
    const double value = json_number_value(json);
    return json_is_number(json) && value >= 0 && value <= highest && value == floor(value);
}

static bool read_count(const struct record_reader *reader, const struct field *field,
                       const json_t *json, void *value)
{
    const double highest = field->type == FIELD_INT      ? INT_MAX
                           : field->type == FIELD_UINT32 ? UINT32_MAX
                                                         : LARGEST_COUNT;
    if (!json_is_count(json, highest)) {
        return error_at(reader->error, reader->location,
                        "\"%s\" must be a whole number from 0 to %.0f", field->name, highest);
    }
    if (field->type == FIELD_INT) {
        *(int *)value = (int)json_number_value(json);
    } else if (field->type == FIELD_UINT32) {
        *(uint32_t *)value = (uint32_t)json_number_value(json);
    } else {
        *(size_t *)value = (size_t)json_number_value(json);
    }
    return true;
}

static bool get_real(const json_t *json, double *value)
{
    const char *text = json_string_value(json);
    *value = text ? strtod(text, NULL) : json_number_value(json);
    return text ? strcmp(text, "nan") == 0 || strcmp(text, "inf") == 0 || strcmp(text, "-inf") == 0
                : json_is_number(json);
}

static bool get_reals(const json_t *json, size_t count, double *values)
{
    bool sound = json_is_array(json) && json_array_size(json) == count;
    for (size_t i = 0; i < count && sound; i++) {
        sound = get_real(json_array_get(json, i), &values[i]);
    }
    return sound;
}

static bool get_flags(const json_t *json, uint64_t *flags)
{
    const char *text = json_is_string(json) ? json_string_value(json) : "";
    const size_t digits = strspn(text, "0123456789abcdef");
    *flags = strtoull(text, NULL, 16);
    return digits >= 1 && digits <= 16 && text[digits] == '\0';
}

static bool read_term(const struct record_reader *reader, const json_t *json, enum term *term)
{
    if (!json_is_string(json)) {
        return record_refuse(reader, "term", "the name of a term");
    }
    return term_find(json_string_value(json), term) ||
           error_at(reader->error, reader->location, "there is no term \"%s\"",
                    json_string_value(json));
}

static bool read_terms(const struct record_reader *reader, const char *name, const json_t *json,
                       uint32_t *terms)
{
    for (size_t i = 0; i < json_array_size(json); i++) {
        enum term term = TERM_STATE;
        if (!read_term(reader, json_array_get(json, i), &term)) {
            return false;
        }
        *terms |= UINT32_C(1) << term;
    }
    return json_is_array(json) || record_refuse(reader, name, "a list of terms");
}

static bool read_comparison(const struct record_reader *reader, const char *name,
                            const json_t *json, struct comparison *comparison)
{
    const size_t count = json_array_size(json_object_get(json, "expected"));
    if (count > COUNT_OF(comparison->expected) ||
        !get_reals(json_object_get(json, "expected"), count, comparison->expected) ||
        !get_reals(json_object_get(json, "low"), count, comparison->low) ||
        !get_reals(json_object_get(json, "high"), count, comparison->high) ||
        !get_reals(json_object_get(json, "observed"), count, comparison->observed)) {
        return record_refuse(reader, name,
                             "an object whose expected, low, high and observed are lists of up to "
                             "4 numbers, all of one length");
    }
    comparison->count = (int)count;
    comparison->error_code = json_is_true(json_object_get(json, "error_code"));
    return read_text(reader, "what", json_object_get(json, "what"), &comparison->what);
}

static bool read_picture(const struct record_reader *reader, const json_t *json,
                         struct picture *picture)
{
    const json_t *width = json_object_get(json, "width"), *height = json_object_get(json, "height");
    const char *pixels = json_string_value(json_object_get(json, "pixels"));
    if (!pixels || !json_is_count(width, PICTURE_SIDE_LIMIT) ||
        !json_is_count(height, PICTURE_SIDE_LIMIT) ||
        json_number_value(width) * json_number_value(height) == 0) {
        return error_at(reader->error, reader->location,
                        "a picture needs pixels, and a width and a height from 1 to %d",
                        PICTURE_SIDE_LIMIT);
    }
    picture->width = (int)json_number_value(width);
    picture->height = (int)json_number_value(height);
    struct error cause;
    if (!pixels_unpack(pixels, picture, reader->arena, &cause)) {
        return error_at(reader->error, reader->location, "%s", cause.message);
    }
    return read_text(reader, "caption", json_object_get(json, "caption"), &picture->caption);
}

static bool read_conditions(const struct record_reader *reader, const json_t *json,
                            struct finding *finding)
{
    if (!json_is_array(json)) {
        return record_refuse(reader, "conditions", "a list");
    }
    const size_t count = json_array_size(json);
    finding->conditions = arena_alloc(reader->arena, count * sizeof *finding->conditions);
    if (!finding->conditions) {
        return error_no_memory(reader->error);
    }
    for (size_t i = 0; i < count; i++) {
        if (!read_text(reader, "conditions", json_array_get(json, i), &finding->conditions[i])) {
            return false;
        }
    }
    finding->condition_count = count;
    return true;
}

static bool read_points(const struct record_reader *reader, const json_t *json, struct plot *plot)
{
    plot->point_count = json_array_size(json);
    plot->points = arena_alloc(reader->arena, plot->point_count * sizeof *plot->points);
    if (!plot->points) {
        return error_no_memory(reader->error);
    }
    bool sound = json_is_array(json);
    for (size_t i = 0; i < plot->point_count && sound; i++) {
        double row[5] = {0};
        sound = get_reals(json_array_get(json, i), COUNT_OF(row), row);
        plot->points[i] = (struct plot_point){row[0], row[1], row[2], row[3], row[4]};
    }
    return sound || record_refuse(reader, "points", "a list of lists of 5 numbers");
}

static bool read_value(const struct record_reader *reader, const struct field *field,
                       const json_t *json, void *value)
{
    switch (field->type) {
    case FIELD_NAME:
    case FIELD_TEXT:
    case FIELD_OPTIONAL_TEXT:
        return read_text(reader, field->name, json, value);
    case FIELD_BOOL:
        *(bool *)value = json_is_true(json);
        return json_is_boolean(json) || record_refuse(reader, field->name, "true or false");
    case FIELD_INT:
    case FIELD_SIZE:
    case FIELD_UINT32:
        return read_count(reader, field, json, value);
    case FIELD_FLAGS:
        return get_flags(json, value) || record_refuse(reader, field->name, "hexadecimal text");
    case FIELD_REAL:
        return get_real(json, value) || record_refuse(reader, field->name, "a number");
    case FIELD_TERM:
        return read_term(reader, json, value);
    case FIELD_TERMS:
        return read_terms(reader, field->name, json, value);
    case FIELD_COMPARISON:
        return read_comparison(reader, field->name, json, value);
    case FIELD_PICTURE:
        return read_picture(reader, json, value);
    case FIELD_CONDITIONS:
        return read_conditions(reader, json, value);
    case FIELD_POINTS:
        return read_points(reader, json, value);
    }
    return false;
}

bool record_read(const struct record_reader *reader, const struct field *fields,
                 const json_t *object, void *record)
{
    if (!json_is_object(object)) {
        return error_at(reader->error, reader->location, "expected an object with \"%s\"",
                        fields->name);
    }
    for (const struct field *field = fields; field->name; field++) {
        const json_t *json = json_object_get(object, field->name);
        void *value = (char *)record + field->offset;
        if (json && !json_is_null(json)) {
            if (!read_value(reader, field, json, value)) {
                return false;
            }
        } else if (field->type == FIELD_NAME || field->type == FIELD_TERM) {
            return error_at(reader->error, reader->location, "\"%s\" is missing", field->name);
        } else if (field->type == FIELD_TEXT) {
            *(const char **)value = "";
        }
    }
    return true;
}
