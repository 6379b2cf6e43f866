#include "tools/input.h"

#include <stdlib.h>

#include "conformance/calls/apis.h"
#include "conformance/util/text.h"

bool input_init(struct input *input, int argc, struct error *error)
{
    *input = (struct input){.suite = suite_new(all_apis),
                            .selection.level = LEVEL_FULL,
                            .filters = calloc((size_t)argc, sizeof(const char *))};
    input->selection.filters = input->filters;
    return (input->suite && input->filters) || error_no_memory(error);
}

void input_free(struct input *input)
{
    suite_free(input->suite);
    free(input->filters);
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
