/* Reads a captured case file line by line, as it may be too large to parse whole. */
#include "conformance/language/trace/captured_file.h"

#include <string.h>

#include "conformance/language/syntax/family.h"
#include "conformance/language/syntax/limits.h"

static bool start_case(struct follower *follower, const char *name, const char **names)
{
    struct dump *dump = follower->contexts.dump;
    const struct location location = {dump->name, dump->line_number, 1};
    const size_t length = strspn(name, CASE_LABEL_CHARACTERS ".");
    const char *copy = arena_printf(dump->arena, "%.*s", (int)length, name);
    const bool is_plain = length && strchr("\r\n", name[length]);
    bool failed = false;
    const char *option = dump_next_line(dump, &failed);
    if (!is_plain || !option ||
        strncmp(option, "option recorded", strlen("option recorded")) != 0) {
        return error_at(dump->error, location, "expected 'case NAME', and then 'option recorded'");
    }
    if (!contexts_add(&follower->contexts, (uint64_t)location.line, location)) {
        return false;
    }
    names[follower->contexts.count - 1] = copy;
    return copy || error_no_memory(dump->error);
}

static bool follow_plain_call(struct follower *follower)
{
    struct dump *dump = follower->contexts.dump;
    struct gl_context *context = follower->contexts.newest;
    struct dumped_call dumped;
    struct call call;
    if (!dump_split(dump, &dumped)) {
        return false;
    }
    const char *rest = dumped.rest + strspn(dumped.rest, "; \t\r\n");
    if (!context || !follower_keeps(dump, dumped.name) || *dumped.rest != ';' ||
        (*rest && strncmp(rest, "//", 2) != 0)) {
        return error_at(dump->error, dumped.location,
                        "a large captured case holds only OpenGL calls, one to a line");
    }
    if (!dump_convert(dump, &dumped, dumped.name->call, &call)) {
        return false;
    }
    if (dump->unknown_constant) {
        return error_at(dump->error, dumped.location,
                        "a large captured case holds only numbers and OpenGL's constants");
    }
    recording_add(&context->recording, &call, true);
    return follower_check_limits(follower, context, dumped.location);
}

bool captured_file_follow(struct follower *follower, const char ***names)
{
    struct dump *dump = follower->contexts.dump;
    *names = arena_alloc(dump->arena, LIMIT_CONTEXTS * sizeof **names);
    if (!*names) {
        return error_no_memory(dump->error);
    }
    bool failed = false;
    for (const char *line; !failed && (line = dump_next_line(dump, &failed));) {
        failed = strncmp(line, "case ", strlen("case ")) == 0
                     ? !start_case(follower, line + strlen("case "), *names)
                     : !follow_plain_call(follower);
    }
    return !failed && follower_finish(follower);
}
