/* Numbers, findings and verdicts in words. */
#include "reports/common/wording.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/results/citation.h"

enum { FEWEST_DIGITS = 4, MOST_DIGITS = 9 };

#include "conformance/util/text.h"

struct phrase phrase_printf(const char *format, ...)
{
    struct phrase phrase;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(phrase.text, sizeof phrase.text, format, arguments);
    va_end(arguments);
    return phrase;
}

struct phrase phrase_count(size_t count)
{
    struct phrase phrase;
    text_of_count(count, phrase.text);
    return phrase;
}

struct phrase phrase_counted(size_t count, const char *noun)
{
    return phrase_printf("%s %s%s", phrase_count(count).text, noun, count == 1 ? "" : "s");
}

struct phrase phrase_share(size_t part, size_t whole)
{
    if (part == 0 || part >= whole) {
        return phrase_printf(part ? "100%%" : "0%%");
    }
    const double percent = 100.0 * (double)part / (double)whole;
    return percent < 0.1 ? phrase_printf("under 0.1%%")
                         : phrase_printf("%.1f%%", fmin(percent, 99.9));
}

struct phrase phrase_real(double value, int digits)
{
    if (isnan(value)) {
        return phrase_printf("NaN");
    }
    const struct phrase number = phrase_printf("%.*g", digits, value + 0.0);
    return strpbrk(number.text, ".ei") ? number : phrase_printf("%s.0", number.text);
}

struct phrase phrase_error(double error)
{
    if (error == 0) {
        return phrase_printf("0");
    }
    return fabs(error) < 0.001 ? phrase_printf("%.1e", error) : phrase_real(error, 3);
}

static struct phrase phrase_error_code(double code)
{
    static const struct {
        double code;
        const char *name;
    } names[] = {
        {0, "no error"},
        {0x500, "GL_INVALID_ENUM"},
        {0x501, "GL_INVALID_VALUE"},
        {0x502, "GL_INVALID_OPERATION"},
        {0x503, "GL_STACK_OVERFLOW"},
        {0x504, "GL_STACK_UNDERFLOW"},
        {0x505, "GL_OUT_OF_MEMORY"},
        {0x8876086C, "D3DERR_INVALIDCALL"},
    };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (names[i].code == code) {
            return phrase_printf("%s", names[i].name);
        }
    }
    return phrase_printf("error %.0f", code);
}

struct phrase phrase_values(const struct comparison *comparison, const double *values)
{
    if (comparison->error_code) {
        return phrase_error_code(values[0]);
    }
    const int count = comparison->count, digits = comparison_digits(comparison);
    struct phrase list = {""};
    for (int i = 0; i < count; i++) {
        list =
            phrase_printf("%s%s%s", list.text, i ? ", " : "", phrase_real(values[i], digits).text);
    }
    return count == 1 ? list : phrase_printf("(%s)", list.text);
}

bool value_allowed(double value, double low, double high)
{
    return value >= low && value <= high;
}

int comparison_digits(const struct comparison *comparison)
{
    double digits = FEWEST_DIGITS;
    for (int i = 0; i < comparison->count; i++) {
        const double expected = comparison->expected[i], observed = comparison->observed[i];
        if (!value_allowed(observed, comparison->low[i], comparison->high[i])) {
            digits = fmax(digits, 2 + ceil(log10(fabs(expected / (observed - expected)))));
        }
    }
    return (int)fmin(digits, MOST_DIGITS);
}

const struct comparison *finding_sample(const struct finding *finding)
{
    if (finding->measured.what) {
        return &finding->measured;
    }
    return finding->color.what ? &finding->color : NULL;
}

const char *finding_title(const struct finding *finding)
{
    return text_or(finding->title, finding->id);
}

const char *finding_detail(const struct finding *finding)
{
    const char *detail = text_or(finding->diagnosis, NULL);
    return detail && !strcasestr(finding_title(finding), detail) ? detail : NULL;
}

struct phrase phrase_finding_cases(const struct finding *finding)
{
    if (finding->involved <= finding->cases) {
        return phrase_counted(finding->cases, "case");
    }
    const size_t shared = finding->involved - finding->cases;
    return finding->cases
               ? phrase_printf("%s, and %s more with other faults",
                               phrase_counted(finding->cases, "case").text,
                               phrase_count(shared).text)
               : phrase_printf("%s with other faults", phrase_counted(shared, "case").text);
}

struct phrase phrase_finding_section(const struct results *results, const struct finding *finding)
{
    const struct citation of_term = term_citation(results, finding->term);
    const char *section = text_or(finding->section, of_term.text);
    const char *word = strstr(section, " and ") ? "sections " : "section ";
    return phrase_printf("%s, %s%s", text_or(results->driver.specification, "the specification"),
                         isdigit((unsigned char)*section) ? word : "", section);
}

struct phrase phrase_hidden_terms(const struct results *results, const struct finding *finding)
{
    struct phrase list = {""};
    for (enum term term = 0; term < TERM_COUNT; term++) {
        if (finding_hides(results, finding, term)) {
            list =
                phrase_printf("%s%s%s", list.text, *list.text ? ", " : "", term_infos[term].name);
        }
    }
    return list;
}

struct phrase phrase_term_result(const struct results *results, const struct summary *summary,
                                 enum term term)
{
    const size_t fail = summary->term_fail[term], known = summary->term_known[term];
    if (fail && known) {
        return phrase_printf("%s fail, %s known", phrase_count(fail).text,
                             phrase_count(known).text);
    }
    const char *name = status_name(term_status(results, term));
    return fail || known ? phrase_printf("%s %s", phrase_count(fail + known).text, name)
                         : phrase_printf("%s", name);
}

size_t count_findings(const struct results *results, bool known)
{
    size_t count = 0;
    for (size_t i = 0; i < results->finding_count; i++) {
        count += results->findings[i].known == known;
    }
    return count;
}

static struct phrase phrase_accidents(const struct summary *summary)
{
    const size_t crashes = summary->verdicts[VERDICT_CRASH];
    const size_t hangs = summary->verdicts[VERDICT_TIMEOUT];
    if (crashes && hangs) {
        return phrase_printf("crashes on %s and hangs on %s", phrase_counted(crashes, "case").text,
                             phrase_count(hangs).text);
    }
    return phrase_printf("%s on %s", crashes ? "crashes" : "hangs",
                         phrase_counted(crashes + hangs, "case").text);
}

static struct phrase phrase_failures(const struct results *results, const struct summary *summary,
                                     size_t judged)
{
    const size_t fail = summary->verdicts[VERDICT_FAIL], causes = count_findings(results, false);
    const char *noun = results->run.baseline ? "new deviation" : "deviation";
    const struct phrase cases =
        phrase_printf("%s of %s", phrase_count(fail).text, phrase_counted(judged, "case").text);
    if (!causes) {
        return phrase_printf("The driver fails %s.", cases.text);
    }
    return phrase_printf("%s break%s %s.", phrase_counted(causes, noun).text,
                         causes == 1 ? "s" : "", cases.text);
}

struct phrase phrase_verdict(const struct results *results, const struct summary *summary)
{
    const size_t *verdicts = summary->verdicts;
    const size_t judged = results->case_count - verdicts[VERDICT_SKIP];
    if (verdicts[VERDICT_CRASH] || verdicts[VERDICT_TIMEOUT]) {
        const bool failures = verdicts[VERDICT_FAIL] > 0;
        return phrase_printf("%s%sThe driver %s.",
                             failures ? phrase_failures(results, summary, judged).text : "",
                             failures ? " " : "", phrase_accidents(summary).text);
    }
    if (verdicts[VERDICT_FAIL]) {
        return phrase_failures(results, summary, judged);
    }
    if (judged == 0) {
        return phrase_printf("No case was judged.");
    }
    if (verdicts[VERDICT_KNOWN]) {
        return phrase_printf("Nothing new: %s of %s pass, and the baseline lists the rest.",
                             phrase_count(verdicts[VERDICT_PASS]).text,
                             phrase_counted(judged, "case").text);
    }
    if (results->totals.compared == 0) {
        return phrase_printf("No colour was compared; the driver's errors and queries are right.");
    }
    const bool some = verdicts[VERDICT_SKIP] || !results->run.complete;
    return phrase_printf("The driver passes %s%s%s.", judged == 1 ? "the " : "all ",
                         phrase_counted(judged, "case").text, some ? " that it ran" : "");
}

struct phrase phrase_extent(const struct results *results)
{
    const struct results_run *run = &results->run;
    struct phrase stopped = {""}, shard = {""}, filter = {""};
    if (!run->complete) {
        stopped = phrase_printf(" The run is incomplete: it stopped after %s of %s.",
                                phrase_count(results->case_count).text,
                                phrase_counted(run->planned, "case").text);
    }
    if (run->shard_count > 1) {
        shard = phrase_printf(" This is shard %d of %d.", run->shard, run->shard_count);
    }
    if (run->filter) {
        filter = phrase_printf(" Only the cases that match %.100s%s were chosen.", run->filter,
                               strlen(run->filter) > 100 ? "..." : "");
    }
    const struct phrase all = phrase_printf("%s%s%s", stopped.text, shard.text, filter.text);
    return phrase_printf("%s", all.text + (*all.text == ' '));
}

const char *hidden_note(const struct results *results)
{
    for (enum term term = 0; term < TERM_COUNT; term++) {
        if (term_status(results, term) == STATUS_HIDDEN) {
            return "A hidden term may be right or wrong: other faults spoil all its samples. "
                   "Fix those, and run again.";
        }
    }
    return NULL;
}

static int compare_reasons(const void *a, const void *b)
{
    const struct skip_reason *left = a, *right = b;
    if (left->cases != right->cases) {
        return left->cases > right->cases ? -1 : 1;
    }
    return strcmp(left->text, right->text);
}

void skip_reasons_gather(const struct results *results, struct skip_reasons *skips)
{
    *skips = (struct skip_reasons){0};
    for (size_t i = 0; i < results->case_count; i++) {
        const struct case_result *result = &results->cases[i];
        if (result->verdict != VERDICT_SKIP) {
            continue;
        }
        const char *text = text_or(result->note, "no reason was given");
        size_t place = 0;
        while (place < skips->count && strcmp(skips->reasons[place].text, text) != 0) {
            place++;
        }
        if (place == SKIP_REASON_LIMIT) {
            skips->other_cases++;
        } else if (place == skips->count) {
            skips->reasons[skips->count++] = (struct skip_reason){text, result->name, 1};
        } else {
            skips->reasons[place].cases++;
        }
    }
    qsort(skips->reasons, skips->count, sizeof *skips->reasons, compare_reasons);
}
