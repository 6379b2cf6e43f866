/* Reads the cases that a command line names. */
#include "tools/input.h"

#include <stdlib.h>

#include "conformance/util/text.h"
#include "tools/catalog/apis.h"

enum exit_status input_run(int argc, char **argv,
                           enum exit_status (*body)(int argc, char **argv, struct input *input))
{
    struct input input = {.suite = suite_new(all_apis),
                          .selection.level = LEVEL_FULL,
                          .filters = calloc((size_t)argc, sizeof(const char *))};
    input.selection.filters = input.filters;
    struct error error;
    const bool ready = (input.suite && input.filters) || error_no_memory(&error);
    const enum exit_status status = ready ? body(argc, argv, &input) : command_fail(&error);
    suite_free(input.suite);
    free(input.filters);
    return status;
}

const struct case_source *input_read(struct input *input, char *const *paths, int path_count,
                                     struct error *error)
{
    bool ok = path_count > 0 || suite_add_path(input->suite, command_cases_directory(), error);
    for (int i = 0; ok && i < path_count; i++) {
        ok = suite_add_path(input->suite, paths[i], error);
    }
    const struct case_source *source =
        ok ? suite_select(input->suite, &input->selection, error) : NULL;
    if (source && source->count == 0) {
        input->selected_none = true;
        error_set(error, ERROR_INPUT, "no case is selected%s",
                  input->selection.filter_count
                      ? " (a filter matches whole names, as 'att.*' does, within the level)"
                      : "");
        return NULL;
    }
    if (source && suite_notes(input->suite)) {
        text_write_plain(suite_notes(input->suite), true, stderr);
    }
    return source;
}
