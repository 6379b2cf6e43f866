/* Prints calls and cases, in the case language or as C. */
#include "conformance/calls/print.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/util/text.h"

enum { DOUBLE_DIGITS = 17, LOWEST_PLAIN_EXPONENT = -4, HIGHEST_PLAIN_EXPONENT = 8 };

/* The same text as below, for the floats that captures hold by the million. */
static bool format_plain_float(double value, char text[NUMBER_TEXT_SIZE])
{
    const double size = fabs(value);
    double scale = 1;
    for (int decimals = 0; size >= 1.1e-4 && size < 1e6 && decimals <= 13;
         decimals++, scale *= 10) {
        /* Both are exact, so their quotient is what strtod would give. */
        const double digits = nearbyint(size * scale);
        if ((float)(digits / scale) == (float)size) {
            char reversed[NUMBER_TEXT_SIZE];
            int length = 0;
            for (uint64_t left = (uint64_t)digits; left || length <= decimals; left /= 10) {
                reversed[length++] = (char)('0' + left % 10);
            }
            text = stpcpy(text, value < 0 ? "-" : "");
            while (length--) {
                *text++ = reversed[length];
                text = stpcpy(text, decimals && length == decimals ? "." : "");
            }
            return true;
        }
    }
    return false;
}

static void format_real(enum value_type type, double value, char text[NUMBER_TEXT_SIZE])
{
    if (type == VALUE_FLOAT && format_plain_float(value, text)) {
        return;
    }
    int decimals = 0;
    for (;; decimals++) {
        snprintf(text, NUMBER_TEXT_SIZE, "%.*e", decimals, value);
        if (decimals == DOUBLE_DIGITS - 1 || value_round(type, strtod(text, NULL)) == value) {
            break;
        }
    }
    char *mark = strchr(text, 'e');
    const int exponent = (int)strtol(mark + 1, NULL, 10);
    if (exponent >= LOWEST_PLAIN_EXPONENT && exponent <= HIGHEST_PLAIN_EXPONENT) {
        snprintf(text, NUMBER_TEXT_SIZE, "%.*f", decimals > exponent ? decimals - exponent : 0,
                 strtod(text, NULL));
    } else {
        snprintf(mark, (size_t)(text + NUMBER_TEXT_SIZE - mark), "e%d", exponent);
    }
}

void number_format(enum value_type type, double value, char text[NUMBER_TEXT_SIZE])
{
    if (type != VALUE_FLOAT && type != VALUE_DOUBLE) {
        snprintf(text, NUMBER_TEXT_SIZE, "%.0f", value);
    } else if (!isfinite(value) || (value == 0 && signbit(value))) {
        snprintf(text, NUMBER_TEXT_SIZE, "%s%s", signbit(value) ? "-" : "",
                 isnan(value)   ? "NAN"
                 : isinf(value) ? "INFINITY"
                                : "0.0");
    } else {
        format_real(type, value, text);
    }
}

static void print_number(enum value_type type, double value, FILE *stream)
{
    char text[NUMBER_TEXT_SIZE];
    number_format(type, value, text);
    fputs(text, stream);
}

static void print_bits(const struct api *api, uint32_t bits, FILE *stream)
{
    const char *separator = "";
    for (size_t i = 0; i < api->constant_count; i++) {
        const struct constant *flag = &api->constants[i];
        if (flag->bit && flag->value && (bits & flag->value) == flag->value) {
            fprintf(stream, "%s%s", separator, flag->name);
            separator = " | ";
            bits &= ~flag->value;
        }
    }
    if (bits || !*separator) {
        fprintf(stream, "%s%#x", separator, (unsigned)bits);
    }
}

struct printer {
    const struct api *api;
    const struct call *call;
    enum print_style style;
    FILE *stream;
};

static void print_value(const struct printer *printer, int index, enum value_type type,
                        double value)
{
    const struct api *api = printer->api;
    const char *name = api->name_argument ? api->name_argument(printer->call, index, value) : NULL;
    if (name && !signbit(value)) {
        fputs(name, printer->stream);
    } else if (type == VALUE_BITS) {
        print_bits(api, (uint32_t)value_round(type, value), printer->stream);
    } else if (type == VALUE_ENUM) {
        fprintf(printer->stream, "%#x", (unsigned)value_round(type, value));
    } else {
        print_number(type, value, printer->stream);
    }
}

/* An index below 0 prints plain numbers. */
static void print_elements(const struct printer *printer, int index, size_t first, size_t count)
{
    const struct call *call = printer->call;
    fputc('{', printer->stream);
    for (size_t i = first; i < first + count; i++) {
        fputs(i > first ? ", " : "", printer->stream);
        if (index < 0) {
            print_number(call->data_type, call_element(call, i), printer->stream);
        } else {
            print_value(printer, index, call->data_type, call_element(call, i));
        }
    }
    fputs(count == 0 && printer->style == PRINT_C ? "0}" : "}", printer->stream);
}

static bool is_all_zero(const struct call *call, size_t first, size_t count)
{
    bool zero = true;
    for (size_t i = first; i < first + count; i++) {
        zero &= call_element(call, i) == 0 && !signbit(call_element(call, i));
    }
    return zero;
}

/* Members that are zero are left out, as C allows. */
static void print_structure(const struct printer *printer, int index)
{
    const struct call *call = printer->call;
    const struct parameter *parameter = &call->info->parameters[index];
    if (printer->style == PRINT_C) {
        fprintf(printer->stream, "&(const %s)", parameter->name);
    }
    const char *separator = "{";
    size_t first = 0;
    for (const struct field *field = parameter->fields; field->name; field++) {
        const size_t count = (size_t)field->count;
        if (first + count <= call->data_count && !is_all_zero(call, first, count)) {
            fprintf(printer->stream, "%s.%s = ", separator, field->name);
            separator = ", ";
            if (count > 1) {
                print_elements(printer, -1, first, count);
            } else if (field->type == VALUE_ENUM) {
                print_value(printer, index, call->data_type, call_element(call, first));
            } else {
                print_number(call->data_type, call_element(call, first), printer->stream);
            }
        }
        first += count;
    }
    fputs(*separator == '{' ? "{0}" : "}", printer->stream);
}

static void print_offsets(const struct printer *printer, int index)
{
    const struct call *call = printer->call;
    fputs("(const void *[]){", printer->stream);
    for (size_t i = call_vector_start(call, index); i < call->data_count; i++) {
        fprintf(printer->stream, "(const void *)%.0f, ", call_element(call, i));
    }
    fputs("0}", printer->stream);
}

static void print_pointer(const struct printer *printer, int index)
{
    const struct call *call = printer->call;
    const struct parameter *parameter = &call->info->parameters[index];
    if (!call->data) {
        fputs(printer->style == PRINT_C ? "(const void *)" : "", printer->stream);
        print_number(VALUE_UINT, call->arguments[index], printer->stream);
        return;
    }
    if (parameter->fields) {
        print_structure(printer, index);
        return;
    }
    if (parameter->kind == PARAMETER_OFFSETS && printer->style == PRINT_C) {
        print_offsets(printer, index);
        return;
    }
    const bool is_data = parameter->kind == PARAMETER_DATA;
    const bool shared = call_count_vectors(call->info, call->info->parameter_count) > 1;
    if (printer->style == PRINT_C || (is_data && call->data_type != call_bare_type(call))) {
        fprintf(printer->stream, "(const %s[])", value_type_name(call->data_type));
    }
    print_elements(printer, !is_data && call->data_count == 1 ? index : -1,
                   call_vector_start(call, index), call->data_count / (shared ? 2 : 1));
}

void call_print(const struct api *api, const struct call *call, enum print_style style,
                FILE *stream)
{
    const struct printer printer = {api, call, style, stream};
    fprintf(stream, "%s(", call->info->name);
    for (int i = 0; i < call->info->parameter_count; i++) {
        const struct parameter *parameter = &call->info->parameters[i];
        if (parameter->kind == PARAMETER_OUTPUT && style == PRINT_CASE) {
            continue;
        }
        fputs(i ? ", " : "", stream);
        if (parameter->kind == PARAMETER_SCALAR) {
            print_value(&printer, i, parameter->type, call->arguments[i]);
        } else if (parameter->kind == PARAMETER_OUTPUT) {
            fputs("(void *)result", stream);
        } else {
            print_pointer(&printer, i);
        }
    }
    fputc(')', stream);
}

/* Anything that some reader could take for the end of the line starts a new comment line. */
void comment_print(const char *comment, FILE *stream)
{
    fputs("// ", stream);
    while (*comment) {
        const uint32_t character = text_next(&comment);
        if (character == '\n' || character == 0x2028 || character == 0x2029) {
            fputs(*comment ? "\n// " : "", stream);
            continue;
        }
        char bytes[5];
        text_encode(character, bytes);
        text_write_plain(character == '\t' ? " " : bytes, false, stream);
        const char after_spaces = comment[strspn(comment, " \t")];
        if (character == '\\' && (after_spaces == '\n' || !after_spaces)) {
            fputs(" .", stream); /* C would join the next line to the comment */
        }
    }
    fputc('\n', stream);
}

static void print_stated(const struct test_case *test, size_t call_count, FILE *stream)
{
    for (size_t i = 0; i < test->stated_count; i++) {
        const struct stated_value *stated = &test->stated[i];
        if (stated->call_count != call_count) {
            continue;
        }
        for (int channel = 0; channel < stated->channel_count; channel++) {
            fputs(channel ? ", " : "expect(", stream);
            print_number(VALUE_DOUBLE, stated->color[channel], stream);
        }
        fputs(");\n", stream);
    }
}

void case_print(const struct test_case *test, FILE *stream)
{
    if (test->comment && *test->comment) {
        comment_print(test->comment, stream);
    }
    fprintf(stream, "case %s\n", *test->name ? test->name : "unnamed");
    fputs(test->options.fresh ? "option fresh\n" : "", stream);
    fputs(test->options.rgba8 ? "option rgba8\n" : "", stream);
    fputs(test->options.verbatim ? "option verbatim\n" : "", stream);
    fputs(test->options.own_projection ? "option projection\n" : "", stream);
    if (test->options.scene_width) {
        fprintf(stream, "scene %d %d\n", test->options.scene_width, test->options.scene_height);
    }
    print_stated(test, 0, stream);
    for (size_t i = 0; i < test->calls.count; i++) {
        call_print(test->api, &test->calls.calls[i], PRINT_CASE, stream);
        fputs(";\n", stream);
        print_stated(test, i + 1, stream);
    }
}
