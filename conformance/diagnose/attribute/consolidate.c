/* Merges findings that are one cause, and withdraws a diagnosis that the run contradicts. */
#include "conformance/diagnose/attribute/consolidate.h"

#include <stdlib.h>
#include <string.h>

#include "conformance/diagnose/attribute/cause.h"
#include "conformance/util/text.h"

/* So many parameters of one call that fail alike are one fault of that call. */
enum { LEAST_SIBLINGS = 3 };
/* A formula is withdrawn if it misses more than once for so many cases that it explains. */
enum { CASES_FOR_A_MISS = 20 };

enum kinship { UNRELATED, ANY_CAUSE, SAME_TERM, SAME_CAUSE };

static size_t parent_length(const struct finding *finding)
{
    const char *dot = strrchr(finding->id, '.');
    return finding->features & FINDING_OF_PARAMETER && dot ? (size_t)(dot - finding->id)
                                                           : strlen(finding->id);
}

static bool are_siblings(const struct finding *a, const struct finding *b)
{
    return a->known == b->known && (a->features | b->features) & FINDING_OF_PARAMETER &&
           parent_length(a) == parent_length(b) && strncmp(a->id, b->id, parent_length(a)) == 0;
}

static size_t count_siblings(const struct results *results, const struct finding *finding)
{
    size_t count = 0;
    for (size_t i = 0; i < results->finding_count; i++) {
        count += are_siblings(finding, &results->findings[i]);
    }
    return count;
}

static bool meets_conditions(const struct finding *guest, const struct finding *host)
{
    size_t met = 0;
    for (size_t i = 0; i < host->condition_count * guest->condition_count; i++) {
        met += strcmp(host->conditions[i / guest->condition_count],
                      guest->conditions[i % guest->condition_count]) == 0;
    }
    return met == host->condition_count;
}

/* Among many faults, wrong colours in a formula's term are more likely one more than its
 * refutation. */
static bool is_another_fault(const struct results *results, const struct finding *guest,
                             const struct finding *host)
{
    enum { MANY_FAULTS = 4 };
    size_t formulas = 0;
    for (size_t i = 0; i < results->finding_count; i++) {
        formulas += results->findings[i].deviation != NULL;
    }
    return formulas >= MANY_FAULTS && host->formula && guest->features & FINDING_EQUATION &&
           guest->cases * CASES_FOR_A_MISS > host->involved;
}

/* How well `host` explains the cases of `guest`. */
static enum kinship kinship(const struct results *results, const struct finding *guest,
                            const struct finding *host)
{
    if (guest == host || host->known != guest->known || host->involved == 0 ||
        (host->tentative && host > guest)) {
        return UNRELATED;
    }
    if (guest->tentative) {
        /*
         * A sample that barely fails says little, but an equation that is wrong afresh stays apart.
         * It joins an unexplained fault of another term only if no step was found to cure it.
         */
        const bool takes_any =
            !(guest->features & FINDING_EQUATION) ||
            (!host->formula && host->features & FINDING_EQUATION && !guest->condition_count);
        if (guest->features & FINDING_EQUATION && host->features & FINDING_QUIRK) {
            return UNRELATED;
        }
        if (guest->term == host->term) {
            return is_another_fault(results, guest, host) ? UNRELATED : SAME_TERM;
        }
        return takes_any && !host->tentative ? ANY_CAUSE : UNRELATED;
    }
    const bool fewer_routes = !host->tentative && (host->routes & ~guest->routes) == 0;
    /* A case that needs lists fails for the same reason when it uses arrays as well. */
    if (guest->features & host->features & FINDING_SEQUENCE) {
        /* Most cases take no route, so a fault that needs none shows mostly in those. */
        const bool plausible = (host->routes || host->involved > 2 * guest->involved) &&
                               !(host->features & ~guest->features & FINDING_OF_REDRAW);
        return fewer_routes && host->routes != guest->routes && plausible ? SAME_CAUSE : UNRELATED;
    }
    /* Pixels that are wrong anyway are wrong on back faces and near the clamp too. */
    if (guest->features & host->features & FINDING_PICTURE) {
        return host->term == TERM_SHADING && !host->tentative ? SAME_CAUSE : UNRELATED;
    }
    if (guest->features & host->features & FINDING_UNDRAWN) {
        return fewer_routes && host->routes != guest->routes && meets_conditions(guest, host)
                   ? SAME_CAUSE
                   : UNRELATED;
    }
    /* A query tells the truth about state that is wrong. */
    if (guest->features & FINDING_QUERY && host->features & (FINDING_SEQUENCE | FINDING_ROUTE)) {
        return fewer_routes && host->routes ? SAME_CAUSE : UNRELATED;
    }
    return host < guest && are_siblings(guest, host) &&
                   count_siblings(results, guest) >= LEAST_SIBLINGS
               ? SAME_TERM
               : UNRELATED;
}

/* The findings are in order, so among equals the one with most cases wins. */
static size_t find_host(const struct results *results, size_t guest)
{
    size_t best = guest;
    enum kinship closest = UNRELATED;
    for (size_t i = 0; results->findings[guest].involved > 0 && i < results->finding_count; i++) {
        const enum kinship found =
            kinship(results, &results->findings[guest], &results->findings[i]);
        if (found > closest) {
            closest = found;
            best = i;
        }
    }
    return best;
}

static bool name_after_call(struct results *results, struct finding *finding, size_t siblings)
{
    const char *open = strchr(finding->title, '('), *close = open ? strchr(open, ')') : NULL;
    if (close) {
        /* Several arguments keep their brackets. */
        const ptrdiff_t several = memchr(open, ',', (size_t)(close - open)) != NULL;
        finding->title =
            arena_printf(&results->arena, "%.*s%s, for %.*s and %zu other parameters",
                         (int)(open - finding->title), finding->title, close + 1,
                         (int)(close - open - 1 + 2 * several), open + 1 - several, siblings);
    }
    finding->id = arena_printf(&results->arena, "%.*s", (int)parent_length(finding), finding->id);
    finding->features &= ~FINDING_OF_PARAMETER;
    return finding->id && finding->title;
}

static bool merge_kin(struct results *results, size_t *hosts, size_t *siblings)
{
    struct finding *findings = results->findings;
    for (size_t i = 0; i < results->finding_count; i++) {
        hosts[i] = find_host(results, i);
    }
    for (size_t i = 0; i < results->finding_count; i++) {
        /* Tentative ones that chose each other have no end, so the walk is bounded. */
        for (size_t steps = 0; steps < results->finding_count && hosts[hosts[i]] != hosts[i];
             steps++) {
            hosts[i] = hosts[hosts[i]];
        }
        struct finding *host = &findings[hosts[i]], *guest = &findings[i];
        if (host != guest) {
            siblings[hosts[i]] += are_siblings(guest, host);
            host->cases += guest->cases;
            host->involved += guest->cases;
            host->hides |= guest->hides;
            host->mispredicted +=
                host->formula && guest->features & FINDING_EQUATION ? guest->cases : 0;
            host->condition_count = are_siblings(guest, host) ? 0 : host->condition_count;
            guest->cases = guest->involved = 0;
        }
    }
    for (size_t i = 0; i < results->case_count; i++) {
        int32_t *finding = &results->cases[i].finding;
        *finding = *finding == NO_FINDING ? NO_FINDING : (int32_t)hosts[*finding];
    }
    for (size_t i = 0; i < results->finding_count; i++) {
        if (siblings[i] > 0 && !name_after_call(results, &findings[i], siblings[i])) {
            return false;
        }
    }
    return true;
}

/* The end of an id is needed only to tell several of its kind apart. */
static void shorten_lone_id(struct results *results, uint64_t feature, const char *stem)
{
    struct finding *last = NULL;
    size_t count = 0;
    for (size_t i = 0; i < results->finding_count; i++) {
        struct finding *finding = &results->findings[i];
        if (finding->involved && (finding->features & feature || strcmp(finding->id, stem) == 0)) {
            last = finding;
            count++;
        }
    }
    if (count == 1) {
        last->id = stem;
    }
}

struct count_text {
    char text[64];
};

static struct count_text count_of(size_t count, const char *noun)
{
    struct count_text out;
    text_of_count(count, out.text);
    const size_t used = strlen(out.text);
    snprintf(out.text + used, sizeof out.text - used, "%s%s%s", *noun ? " " : "", noun,
             *noun && count != 1 ? "s" : "");
    return out;
}

/* The formula stays in `deviation`, so that a baseline can still excuse what it does predict. */
static void withdraw(struct arena *arena, struct finding *finding)
{
    finding->diagnosis =
        arena_printf(arena, "the nearest formula is not the whole truth: %s", finding->title);
    finding->title =
        arena_printf(arena, "Colours that depend on %s are wrong, and no formula fits them all",
                     term_infos[finding->term].description);
    finding->formula = finding->specified = finding->implemented = NULL;
    finding->id = arena_printf(arena, "%s.unexplained-%s", term_infos[finding->term].name,
                               finding->id + strcspn(finding->id, ".") + 1);
}

static bool weigh_evidence(struct results *results, struct finding *finding)
{
    struct arena *arena = &results->arena;
    /* Samples beside an unknown fault cannot refute a formula, unless only such bear it out. */
    const size_t doubtful = finding->features & FINDING_BESIDE_UNKNOWN ? 0 : finding->doubtful;
    const size_t contradicting = finding->contradicting - doubtful;
    const size_t against = contradicting + finding->mispredicted;
    const size_t refuting = against - finding->excepted;
    const size_t explained = finding->involved - finding->mispredicted;
    const struct count_text cases = count_of(explained, "case");
    if (finding->known && against == 0) {
        finding->evidence = arena_printf(arena, "explains %s", cases.text);
    } else if (against == 0) {
        finding->evidence =
            arena_printf(arena, "explains %s; no sample of %s contradicts it%s%s%s", cases.text,
                         count_of(results->totals.compared + results->totals.checks, "").text,
                         doubtful ? ", but for " : "", doubtful ? count_of(doubtful, "").text : "",
                         doubtful ? " beside a fault that has no formula" : "");
    } else if (finding->features & FINDING_QUIRK) {
        finding->evidence =
            arena_printf(arena,
                         "explains %s; it does not happen every time, for in %s where it could the "
                         "driver is right",
                         cases.text, count_of(finding->contradicting, "sample").text);
    } else if (refuting == 0) {
        finding->evidence = arena_printf(arena,
                                         "explains %s; it holds wherever the state is set plainly, "
                                         "but not in %s, such as those %s",
                                         cases.text, count_of(finding->excepted, "sample").text,
                                         finding->exception);
    } else {
        const bool passing = contradicting > 0, failing = finding->mispredicted > 0;
        finding->evidence = arena_printf(
            arena, "explains %s; it is not the whole fault, for %s%s%s differ%s from it",
            cases.text, passing ? count_of(contradicting, "passing sample").text : "",
            passing && failing ? " and " : "",
            failing ? count_of(finding->mispredicted, "failing case").text : "",
            against == 1 ? "s" : "");
        if ((refuting * CASES_FOR_A_MISS > explained) && finding->term != TERM_PRECISION) {
            withdraw(arena, finding);
        }
    }
    return finding->evidence && finding->id && finding->title;
}

bool results_consolidate(struct results *results, struct error *error)
{
    if (!results_sort(results, error)) {
        return false;
    }
    size_t *hosts = calloc(2 * results->finding_count + 1, sizeof *hosts);
    bool done = hosts && merge_kin(results, hosts, hosts + results->finding_count);
    free(hosts);
    shorten_lone_id(results, FINDING_OF_INITIAL, "state.initial");
    shorten_lone_id(results, FINDING_UNDRAWN, "output.undrawn");
    for (size_t i = 0; done && i < results->finding_count; i++) {
        struct finding *finding = &results->findings[i];
        finding->contradicting = finding->involved ? finding->contradicting : 0;
        done = !finding->formula || !finding->involved || weigh_evidence(results, finding);
    }
    return done ? results_sort(results, error) : error_no_memory(error);
}
