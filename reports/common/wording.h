/* What all the reports say in the same words. Short text is returned by value. */
#ifndef REPORTS_COMMON_WORDING_H
#define REPORTS_COMMON_WORDING_H

#include "conformance/results/status.h"

struct phrase {
    char text[256];
};

struct phrase phrase_printf(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* "12,345", and "1 case" or "12,345 cases". */
struct phrase phrase_count(size_t count);
struct phrase phrase_counted(size_t count, const char *noun);

/* A share that reads 0% or 100% only when it is exactly that. */
struct phrase phrase_share(size_t part, size_t whole);

/* "0.25", "1.0", "NaN"; and an error's size, "3.1e-07". */
struct phrase phrase_real(double value, int digits);
struct phrase phrase_error(double error);

/* Values of a comparison: "0.25", "(0.25, 0.5, 1.0)", or the name of an error code. */
struct phrase phrase_values(const struct comparison *comparison, const double *values);

/* Enough digits to tell each wrong value from the expected one. */
int comparison_digits(const struct comparison *comparison);
bool value_allowed(double value, double low, double high);

/* The term's own value if it was measured, else the colour, else NULL. */
const struct comparison *finding_sample(const struct finding *finding);

/* Its title, or else its id. */
const char *finding_title(const struct finding *finding);

/* Its diagnosis, or NULL if that adds nothing to the title. */
const char *finding_detail(const struct finding *finding);

/* "12 cases", or "12 cases, and 30 more with other faults". */
struct phrase phrase_finding_cases(const struct finding *finding);

/* "OpenGL 2.1, section 2.14.1". */
struct phrase phrase_finding_section(const struct results *results, const struct finding *finding);

/* The terms that read "hidden" because of it, as "att, spot"; empty if there are none. */
struct phrase phrase_hidden_terms(const struct results *results, const struct finding *finding);

size_t count_findings(const struct results *results, bool known);

/* "pass", "3 fail", "3 fail, 2 known". */
struct phrase phrase_term_result(const struct results *results, const struct summary *summary,
                                 enum term term);

/* The verdict in a sentence. */
struct phrase phrase_verdict(const struct results *results, const struct summary *summary);

/* What the run left out through an interruption, sharding or a filter; empty if nothing. */
struct phrase phrase_extent(const struct results *results);

/* What "hidden" means, if any term is; else NULL. */
const char *hidden_note(const struct results *results);

enum { SKIP_REASON_LIMIT = 24 };

/* The reasons for skipping, the most common first. */
struct skip_reasons {
    struct skip_reason {
        const char *text, *example;
        size_t cases;
    } reasons[SKIP_REASON_LIMIT];
    size_t count;
    size_t other_cases; /* skipped for reasons beyond the limit */
};

void skip_reasons_gather(const struct results *results, struct skip_reasons *skips);

static inline const char *text_or(const char *text, const char *otherwise)
{
    return text && *text ? text : otherwise;
}

#endif
