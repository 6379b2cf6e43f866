/* Lets test scripts read a results.json. */
/*
 * Prints the findings of a results.json in order, one to a line, with tabs between: term, cases,
 * id, formula or "-", title. With --totals, prints how many cases are unexpected and how many
 * known.
 */
#include <jansson.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

static bool print_findings(json_t *results, json_error_t *error)
{
    json_t *findings = NULL;
    if (json_unpack_ex(results, error, 0, "{so}", "findings", &findings) != 0) {
        return false;
    }
    for (size_t i = 0; i < json_array_size(findings); i++) {
        json_t *finding = json_array_get(findings, i);
        const char *formula = json_string_value(json_object_get(finding, "formula"));
        const char *term;
        const char *id;
        const char *title;
        int cases;
        if (json_unpack_ex(finding, error, 0, "{ss si ss ss}", "term", &term, "cases", &cases, "id",
                           &id, "title", &title) != 0) {
            return false;
        }
        printf("%s\t%d\t%s\t%s\t%s\n", term, cases, id, formula ? formula : "-", title);
    }
    return true;
}

static bool print_totals(json_t *results, json_error_t *error)
{
    int fail;
    int crash;
    int timeout;
    int known;
    if (json_unpack_ex(results, error, 0, "{s{si si si si}}", "summary", "fail", &fail, "crash",
                       &crash, "timeout", &timeout, "known", &known) != 0) {
        return false;
    }
    printf("%d %d\n", fail + crash + timeout, known);
    return true;
}

int main(int argc, char **argv)
{
    const bool totals = argc == 3 && strcmp(argv[1], "--totals") == 0;
    if (argc != 2 && !totals) {
        fputs("usage: list_findings [--totals] RESULTS.json\n", stderr);
        return 2;
    }
    const char *path = argv[argc - 1];
    json_error_t error;
    json_t *results = json_load_file(path, 0, &error);
    const bool valid = results && (totals ? print_totals : print_findings)(results, &error);
    if (!valid) {
        fprintf(stderr, "%s: %s\n", path, error.text);
    }
    json_decref(results);
    return valid ? 0 : 2;
}
