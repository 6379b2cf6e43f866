/* Parses and checks the options that the subcommands share. */
#include "tools/run_options.h"

#include <limits.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "conformance/drivers/shader/source.h"
#include "conformance/language/syntax/level.h"
#include "tools/catalog/agents.h"
#include "tools/catalog/drivers.h"
#include "tools/command.h"

enum option_id {
    OPTION_JOBS = 'j',
    OPTION_OUT = 'o',
    OPTION_DRIVER = 256,
    OPTION_DEVICE,
    OPTION_LIBRARY,
    OPTION_SHADER,
    OPTION_BINDINGS,
    OPTION_FRAMEBUFFER,
    OPTION_TIMEOUT,
    OPTION_FILTER,
    OPTION_LEVEL,
    OPTION_BASELINE,
    OPTION_SHARD,
    OPTION_JUNIT,
    OPTION_TAP,
    OPTION_UPDATE_BASELINE,
    OPTION_SEED,
    OPTION_WIDE,
    OPTION_CASES,
    OPTION_TIME,
    OPTION_DLL,
    OPTION_EXEC,
};

enum { MAX_SHARDS = 100000, MAX_SECONDS = 366 * 24 * 3600 };

/* The groups whose options a rerun of one case must repeat. */
static const unsigned verdict_groups = OPTIONS_DRIVER | OPTIONS_LEVEL | OPTIONS_BASELINE;

static const struct known_option {
    const char *flag;
    enum option_id id;
    enum option_group group;
    bool bare; /* it takes no value */
} known_options[] = {
    {"--driver", OPTION_DRIVER, OPTIONS_DRIVER, false},
    {"--device", OPTION_DEVICE, OPTIONS_DRIVER, false},
    {"--gl-lib", OPTION_LIBRARY, OPTIONS_DRIVER, false},
    {"--d3d9-dll", OPTION_DLL, OPTIONS_DRIVER, false},
    {"--exec", OPTION_EXEC, OPTIONS_DRIVER, false},
    {"--shader", OPTION_SHADER, OPTIONS_DRIVER, false},
    {"--bindings", OPTION_BINDINGS, OPTIONS_DRIVER, false},
    {"--framebuffer", OPTION_FRAMEBUFFER, OPTIONS_DRIVER, false},
    {"--timeout", OPTION_TIMEOUT, OPTIONS_DRIVER, false},
    {"--filter", OPTION_FILTER, OPTIONS_FILTER, false},
    {"--level", OPTION_LEVEL, OPTIONS_LEVEL, false},
    {"--baseline", OPTION_BASELINE, OPTIONS_BASELINE, false},
    {"--jobs", OPTION_JOBS, OPTIONS_PARALLEL, false},
    {"--shard", OPTION_SHARD, OPTIONS_PARALLEL, false},
    {"--out", OPTION_OUT, OPTIONS_OUTPUT, false},
    {"--junit", OPTION_JUNIT, OPTIONS_OUTPUT, false},
    {"--tap", OPTION_TAP, OPTIONS_OUTPUT, true},
    {"--update-baseline", OPTION_UPDATE_BASELINE, OPTIONS_OUTPUT, true},
    {"--seed", OPTION_SEED, OPTIONS_HUNT, false},
    {"--wide", OPTION_WIDE, OPTIONS_HUNT, true},
    {"--cases", OPTION_CASES, OPTIONS_HUNT, false},
    {"--time", OPTION_TIME, OPTIONS_HUNT, false},
};

/* An option with its value, as it is being read. */
struct given {
    const char *command, *flag, *text;
};

static bool refuse(struct given given, const char *wanted)
{
    command_usage_error(given.command, "%s takes %s, not '%s'", given.flag, wanted, given.text);
    return false;
}

static bool parse_integer(struct given given, long long lowest, long long highest, long long *value)
{
    return command_parse_integer(given.command, given.flag, given.text, lowest, highest, value);
}

static bool parse_framebuffer(struct given given, enum framebuffer *framebuffer)
{
    for (*framebuffer = 0; *framebuffer <= FRAMEBUFFER_RGBA8; ++*framebuffer) {
        if (strcmp(given.text, framebuffer_name(*framebuffer)) == 0) {
            return true;
        }
    }
    return refuse(given, "best, float or rgba8");
}

static bool parse_duration(struct given given, double *seconds)
{
    char *unit = NULL;
    *seconds = strtod(given.text, &unit);
    if (*unit && !unit[1] && strchr("smh", *unit)) {
        *seconds *= *unit == 'h' ? 3600 : *unit == 'm' ? 60 : 1;
        unit++;
    }
    return (!*unit && *seconds > 0 && *seconds <= MAX_SECONDS) ||
           refuse(given, "a time such as 30, 2.5s, 10m or 1h");
}

static bool parse_shard(struct given given, struct run_options *options)
{
    char *end = NULL;
    const long shard = strtol(given.text, &end, 10);
    const long count = *end == '/' ? strtol(end + 1, &end, 10) : 0;
    if (*end || shard < 1 || shard > count || count > MAX_SHARDS) {
        return refuse(given, "I/N, with I from 1 to N, such as 2/4");
    }
    options->shard = (int)shard;
    options->shard_count = (int)count;
    return true;
}

static bool parse_shader(struct given given, struct driver_options *options)
{
    const enum shader_stage stage = shader_stage_of(given.text);
    const bool vertex = stage == STAGE_VERTEX;
    if (stage == STAGE_UNKNOWN) {
        return refuse(given,
                      "a file whose name ends in .vert, .vs, .vsh, .frag, .fs, .fsh or .glsl");
    }
    const char **shader = vertex ? &options->vertex_shader : &options->fragment_shader;
    if (*shader) {
        command_usage_error(given.command, "%s names two %s shaders", given.flag,
                            vertex ? "vertex" : "fragment");
        return false;
    }
    *shader = given.text;
    return true;
}

static bool apply_parsed(enum option_id id, struct given given, struct run_options *options)
{
    long long number = 0;
    bool valid = false;
    switch (id) {
    case OPTION_DEVICE:
        valid = parse_integer(given, 0, INT_MAX, &number);
        options->driver_options.device = (int)number;
        return valid;
    case OPTION_JOBS:
        valid = parse_integer(given, 1, INT_MAX, &number);
        options->jobs = (size_t)number;
        return valid;
    case OPTION_FRAMEBUFFER:
        return parse_framebuffer(given, &options->driver_options.framebuffer);
    case OPTION_LEVEL:
        options->level_given = true;
        return level_from_name(given.text, &options->level) ||
               refuse(given, "quick, default or full");
    case OPTION_SHADER:
        return parse_shader(given, &options->driver_options);
    case OPTION_BINDINGS:
        options->driver_options.bindings = given.text;
        return true;
    case OPTION_SHARD:
        return parse_shard(given, options);
    case OPTION_SEED:
        return parse_integer(given, 0, LLONG_MAX, &options->seed);
    case OPTION_CASES:
        return parse_integer(given, 1, INT32_MAX, &options->cases);
    default:
        return parse_duration(given, id == OPTION_TIME ? &options->time : &options->timeout);
    }
}

static bool apply(enum option_id id, struct given given, struct run_options *options)
{
    switch (id) {
    case OPTION_DRIVER:
        options->driver = given.text;
        return true;
    case OPTION_LIBRARY:
    case OPTION_DLL:
        options->driver_options.library = given.text;
        options->driver = id == OPTION_DLL && !options->driver ? "d3d9" : options->driver;
        return true;
    case OPTION_EXEC:
        options->driver_options.command = given.text;
        return true;
    case OPTION_FILTER:
        options->filters[options->filter_count++] = given.text;
        return true;
    case OPTION_BASELINE:
        options->baseline = given.text;
        return true;
    case OPTION_OUT:
        options->out = given.text;
        return true;
    case OPTION_JUNIT:
        options->junit = given.text;
        return true;
    case OPTION_WIDE:
        options->wide = true;
        return true;
    case OPTION_TAP:
        options->tap = true;
        return true;
    case OPTION_UPDATE_BASELINE:
        options->update_baseline = true;
        return true;
    default:
        return apply_parsed(id, given, options);
    }
}

static bool take_option(int id, struct run_options *options)
{
    const struct known_option *known = known_options;
    while ((int)known->id != id) {
        known++;
    }
    if (!known->bare && !*optarg) {
        command_usage_error(options->command, "%s needs a value", known->flag);
        return false;
    }
    if (known->group & verdict_groups) {
        options->words[options->word_count++] = known->flag;
        options->words[options->word_count++] = optarg;
    }
    return apply(known->id, (struct given){options->command, known->flag, optarg}, options);
}

static bool take_options(int argc, char **argv, unsigned groups, struct run_options *options)
{
    struct option table[COUNT_OF(known_options) + 1] = {0};
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(known_options); i++) {
        const struct known_option *known = &known_options[i];
        if (known->group & groups) {
            table[count++] = (struct option){
                known->flag + 2, known->bare ? no_argument : required_argument, NULL, known->id};
        }
    }
    char letters[8];
    snprintf(letters, sizeof letters, "%s%s", groups & OPTIONS_PARALLEL ? "j:" : "",
             groups & OPTIONS_OUTPUT ? "o:" : "");
    for (int id; (id = command_next_option(argc, argv, letters, table)) != OPTION_END;) {
        if (id == OPTION_ERROR || !take_option(id, options)) {
            return false;
        }
    }
    return true;
}

static size_t count_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return (size_t)CPU_COUNT(&allowed);
    }
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
}

static bool check_together(const struct run_options *options)
{
    const char *problem = NULL;
    if (options->update_baseline && !options->baseline) {
        problem = "--update-baseline needs --baseline FILE";
    } else if (options->update_baseline && options->shard_count > 1) {
        problem = "a shard cannot update the baseline; give --update-baseline to 'glitmus merge'";
    }
    if (problem) {
        command_usage_error(options->command, "%s", problem);
    }
    return !problem;
}

bool run_options_parse(int argc, char **argv, unsigned groups, struct run_options *options)
{
    *options = (struct run_options){
        .command = argv[0],
        .driver_options.device = DRIVER_DEFAULT_DEVICE,
        .timeout = POOL_DEFAULT_TIMEOUT,
        .level = LEVEL_DEFAULT,
        .shard = 1,
        .shard_count = 1,
        .out = "glitmus-results",
        .seed = -1,
        .cases = -1,
    };
    options->filters = arena_alloc(&options->arena, (size_t)argc * sizeof *options->filters);
    options->words = arena_alloc(&options->arena, 2 * (size_t)argc * sizeof *options->words);
    if (!options->filters || !options->words) {
        struct error error;
        error_no_memory(&error);
        command_fail(&error);
        return false;
    }
    if (!take_options(argc, argv, groups, options)) {
        return false;
    }
    if (options->jobs == 0) {
        /* A device has one agent at a time, unless the user asks for more. */
        options->jobs =
            (groups & OPTIONS_PARALLEL) && !options->driver_options.command ? count_cores() : 1;
    }
    options->files = argv + optind;
    options->file_count = (size_t)(argc - optind);
    for (size_t i = 0; i < options->file_count; i++) {
        /* Options may be added after these words, so a "--" cannot stand among them. */
        const char *file = options->files[i];
        const char *word =
            file[0] == '-' && file[1] ? arena_printf(&options->arena, "./%s", file) : NULL;
        options->words[options->word_count++] = word ? word : file;
    }
    return check_together(options);
}

void run_options_free(struct run_options *options)
{
    arena_free(&options->arena);
}

enum exit_status run_options_main(int argc, char **argv, unsigned groups,
                                  enum exit_status (*act)(struct run_options *options))
{
    struct run_options options;
    const enum exit_status status =
        run_options_parse(argc, argv, groups, &options) ? act(&options) : EXIT_BAD_INPUT;
    run_options_free(&options);
    return status;
}

bool run_options_pool(const struct run_options *options, struct pool_options *pool,
                      struct error *error)
{
    const struct driver_options *chosen = &options->driver_options;
    *pool = (struct pool_options){
        .worker.type = chosen->command
                           ? agent_find(options->driver, chosen, options->timeout, error)
                           : driver_find(options->driver, chosen, error),
        .worker.options = options->driver_options,
        .size = options->jobs < POOL_MAX_WORKERS ? options->jobs : POOL_MAX_WORKERS,
        .timeout = options->timeout,
    };
    return pool->worker.type != NULL;
}
