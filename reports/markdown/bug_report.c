/* Writes a bug report that a reader who has never heard of glitmus can act on. */
#include "reports/markdown/bug_report.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/util/text.h"
#include "reports/common/files.h"

enum { SHORTEST_FENCE = 3 };

/* On one line, and with no markup. An underscore within a word is none. */
static void write_text(const char *text, FILE *stream)
{
    for (bool in_word = false; *text;) {
        const uint32_t character = text_next(&text);
        char bytes[5];
        text_encode(character == '\n' ? ' ' : character, bytes);
        if (strchr("\\`*<[&|~$", *bytes) || (character == '_' && !in_word)) {
            fputc('\\', stream);
        }
        text_write_plain(bytes, false, stream);
        in_word = isalnum((unsigned char)*bytes);
    }
}

static void write_fact(const char *label, const char *text, FILE *stream)
{
    if (text && *text) {
        fprintf(stream, "- **%s:** ", label);
        write_text(text, stream);
        fputc('\n', stream);
    }
}

/* Longer than any run of backticks in the text, so that none can end the block. */
static void write_fence(const char *text, FILE *stream)
{
    size_t length = SHORTEST_FENCE;
    while ((text = strchr(text, '`'))) {
        const size_t run = strspn(text, "`");
        length = run >= length ? run + 1 : length;
        text += run;
    }
    while (length-- > 0) {
        fputc('`', stream);
    }
}

static void write_code(const char *language, const char *text, FILE *stream)
{
    fputc('\n', stream);
    write_fence(text, stream);
    fprintf(stream, "%s\n", language);
    text_write_plain(text, true, stream);
    fputs(*text && text[strlen(text) - 1] == '\n' ? "" : "\n", stream);
    write_fence(text, stream);
    fputc('\n', stream);
}

static void write_indented(const char *label, const char *text, FILE *stream)
{
    if (!text) {
        return;
    }
    fprintf(stream, "    %-15s", label);
    while (*text) {
        char bytes[5];
        text_encode(text_next(&text), bytes);
        if (*bytes == '\n') {
            fprintf(stream, "\n    %-15s", "");
        } else {
            text_write_plain(bytes, false, stream);
        }
    }
    fputc('\n', stream);
}

static void write_diagnosis(const struct results *results, const struct finding *finding,
                            FILE *stream)
{
    fputs("# ", stream);
    write_text(finding_title(finding), stream);
    fputs("\n\n", stream);
    if (finding->specified || finding->implemented) {
        write_indented("specification:", finding->specified, stream);
        write_indented("driver:", finding->implemented, stream);
        fputc('\n', stream);
    }
    write_fact(finding->formula ? "Diagnosis" : "Measured", finding_detail(finding), stream);
    for (size_t i = 0; i < finding->condition_count; i++) {
        fputs(i ? "; " : "- **Shows only:** ", stream);
        write_text(finding->conditions[i], stream);
        fputs(i + 1 < finding->condition_count ? "" : "\n", stream);
    }
    write_fact("Defined in", phrase_finding_section(results, finding).text, stream);
    write_fact("Breaks", phrase_finding_cases(finding).text, stream);
    write_fact("Evidence", finding->evidence, stream);
    write_fact("Known because", finding->reason, stream);
}

static void write_row(const struct comparison *comparison, FILE *stream)
{
    if (comparison->what) {
        fputs("| ", stream);
        write_text(comparison->what, stream);
        fprintf(stream, " | %s | %s |\n", phrase_values(comparison, comparison->expected).text,
                phrase_values(comparison, comparison->observed).text);
    }
}

/* False when memory runs out. */
static bool write_reproducers(const struct results *results, const struct finding *finding,
                              FILE *stream)
{
    if (finding->case_text) {
        fputs("\n## To reproduce\n\nMake these calls in a new context. A list in braces is an "
              "array, and lines that are no calls are glitmus's own.\n",
              stream);
        write_code("c", finding->case_text, stream);
    }
    if (finding_sample(finding)) {
        fputs("\n| | Expected | Actual |\n|---|---|---|\n", stream);
        write_row(&finding->color, stream);
        write_row(&finding->measured, stream);
    }
    if (!finding->program_text) {
        return true;
    }
    char *program = finding_program(results, finding);
    if (!program) {
        return false;
    }
    fprintf(stream,
            "\n<details><summary>%s.c: a stand-alone program, which exits 1 while the fault is "
            "there</summary>\n",
            finding_stem(results, finding).text);
    write_code("c", program, stream);
    fputs("\n</details>\n", stream);
    free(program);
    return true;
}

static void write_system(const struct results *results, const struct finding *finding, FILE *stream)
{
    const struct results_driver *driver = &results->driver;
    fputs("\n## System\n\n", stream);
    write_fact("Renderer", driver->renderer, stream);
    write_fact("Version", driver->version, stream);
    write_fact("Vendor", driver->vendor, stream);
    write_fact("Reached through", driver->name, stream);
    write_fact(
        "Found by",
        phrase_printf("glitmus %s, as %s", text_or(results->run.glitmus_version, "?"), finding->id)
            .text,
        stream);
    if (finding->example && *text_or(results->run.command, "")) {
        fputs("\nThis runs one of the failing cases again:\n\n    ", stream);
        text_write_plain(results->run.command, false, stream);
        fputs(" --filter ", stream);
        text_write_plain(finding->example, false, stream);
        fputc('\n', stream);
    }
}

char *bug_report_text(const struct results *results, const struct finding *finding)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (!stream) {
        return NULL;
    }
    write_diagnosis(results, finding, stream);
    const bool written = write_reproducers(results, finding, stream);
    write_system(results, finding, stream);
    if (fclose(stream) != 0 || !written) {
        free(text);
        return NULL;
    }
    return text;
}
