/* Prints the findings of a results.json in order, one to a line: term, cases, id, formula or "-".
 */
#include <jansson.h>
#include <stdbool.h>
#include <stdio.h>

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: list_findings RESULTS.json\n", stderr);
        return 2;
    }
    json_error_t error;
    json_t *results = json_load_file(argv[1], 0, &error);
    json_t *findings = NULL;
    bool valid = results && json_unpack_ex(results, &error, 0, "{so}", "findings", &findings) == 0;
    for (size_t i = 0; valid && i < json_array_size(findings); i++) {
        json_t *finding = json_array_get(findings, i);
        const char *formula = json_string_value(json_object_get(finding, "formula"));
        const char *term;
        const char *id;
        int cases;
        valid = json_unpack_ex(finding, &error, 0, "{ss si ss}", "term", &term, "cases", &cases,
                               "id", &id) == 0;
        if (valid) {
            printf("%s %d %s %s\n", term, cases, id, formula ? formula : "-");
        }
    }
    if (!valid) {
        fprintf(stderr, "%s: %s\n", argv[1], error.text);
    }
    json_decref(results);
    return valid ? 0 : 2;
}
