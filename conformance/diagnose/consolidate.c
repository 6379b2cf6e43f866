#include "conformance/diagnose/consolidate.h"

#include <stdlib.h>
#include <string.h>

#include "conformance/diagnose/cause.h"

enum kinship { UNRELATED, ANY_CAUSE, SAME_TERM, SAME_CAUSE };

static bool same_text(const char *a, const char *b)
{
    return a && b ? strcmp(a, b) == 0 : a == b;
}

static bool is_sequence(const struct finding *finding)
{
    return finding->features & CONDITION_BIT(CONDITION_SEQUENCE);
}

/* How well `host` explains the cases of `guest`. */
static enum kinship kinship(const struct finding *guest, const struct finding *host)
{
    if (guest == host || host->known || host->tentative) {
        return UNRELATED;
    }
    if (guest->tentative) {
        return guest->term == host->term ? SAME_TERM : ANY_CAUSE;
    }
    /* A case that needs lists fails for the same reason when it uses arrays as well. */
    if (is_sequence(guest) && is_sequence(host)) {
        return (host->routes & ~guest->routes) == 0 && host->routes != guest->routes ? SAME_CAUSE
                                                                                     : UNRELATED;
    }
    const bool on_every_path =
        guest->path && !host->path && !host->routes && guest->term == host->term &&
        same_text(guest->formula, host->formula) && same_text(guest->diagnosis, host->diagnosis);
    return on_every_path ? SAME_CAUSE : UNRELATED;
}

/* The findings are in order, so among equals the one with most cases wins. */
static size_t find_host(const struct results *results, size_t guest)
{
    size_t best = guest;
    enum kinship closest = UNRELATED;
    for (size_t i = 0; !results->findings[guest].known && i < results->finding_count; i++) {
        const enum kinship found = kinship(&results->findings[guest], &results->findings[i]);
        if (found > closest) {
            closest = found;
            best = i;
        }
    }
    return best;
}

bool results_consolidate(struct results *results, struct error *error)
{
    if (!results_sort(results, error)) {
        return false;
    }
    size_t *hosts = calloc(results->finding_count + 1, sizeof *hosts);
    if (!hosts) {
        return error_no_memory(error);
    }
    for (size_t i = 0; i < results->finding_count; i++) {
        hosts[i] = find_host(results, i);
    }
    for (size_t i = 0; i < results->finding_count; i++) {
        while (hosts[hosts[i]] != hosts[i]) {
            hosts[i] = hosts[hosts[i]];
        }
        if (hosts[i] != i) {
            results->findings[hosts[i]].cases += results->findings[i].cases;
            results->findings[i].cases = results->findings[i].involved = 0;
        }
    }
    for (size_t i = 0; i < results->case_count; i++) {
        int32_t *finding = &results->cases[i].finding;
        *finding = *finding == NO_FINDING ? NO_FINDING : (int32_t)hosts[*finding];
    }
    free(hosts);
    return results_sort(results, error);
}
