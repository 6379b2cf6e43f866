/* The options of the commands that use a driver or write results. Each takes some of the groups. */
#ifndef TOOLS_RUN_OPTIONS_H
#define TOOLS_RUN_OPTIONS_H

#include "conformance/run/pool.h"
#include "tools/command.h"

enum option_group {
    OPTIONS_DRIVER = 1 << 0,   /* --driver --device --gl-lib --shader --framebuffer --timeout */
    OPTIONS_FILTER = 1 << 1,   /* --filter */
    OPTIONS_LEVEL = 1 << 2,    /* --level */
    OPTIONS_BASELINE = 1 << 3, /* --baseline */
    OPTIONS_PARALLEL = 1 << 4, /* -j --shard */
    OPTIONS_OUTPUT = 1 << 5,   /* --out --junit --tap --update-baseline */
    OPTIONS_HUNT = 1 << 6,     /* --seed --wide --cases --time */
};

struct run_options {
    const char *command; /* the subcommand's name */
    char *const *files;  /* the operands */
    size_t file_count;

    const char *driver; /* NULL: the default */
    struct driver_options driver_options;
    double timeout;

    const char **filters;
    size_t filter_count;
    enum level level;
    bool level_given;
    const char *baseline;

    size_t jobs;
    int shard, shard_count;

    const char *out, *junit;
    bool tap, update_baseline;

    long long seed, cases; /* negative if not given */
    bool wide;
    double time; /* 0 if not given */

    /* The options that decide a case's verdict, and the operands, as words for a command line. */
    const char **words;
    size_t word_count;
    struct arena arena;
};

/* Prints what is wrong and returns false. Free the options either way. */
bool run_options_parse(int argc, char **argv, unsigned groups, struct run_options *options);
void run_options_free(struct run_options *options);
/* The main function of a command that has no other options: it parses them, and acts on them. */
enum exit_status run_options_main(int argc, char **argv, unsigned groups,
                                  enum exit_status (*act)(struct run_options *options));

/* Finds the driver, and fills in all but the baseline and the cases. */
bool run_options_pool(const struct run_options *options, struct pool_options *pool,
                      struct error *error);

#define DRIVER_OPTIONS_HELP                                                                        \
    "  --driver NAME       osmesa (the default where present, else egl), egl, gles1, glx,\n"       \
    "                      d3d9; 'glitmus drivers' lists them all\n"                               \
    "  --device N          the GPU to test, as 'glitmus drivers' numbers them\n"                   \
    "  --gl-lib PATH       open this library in place of the system's\n"                           \
    "  --d3d9-dll PATH     the same for the d3d9 driver\n"                                         \
    "  --exec COMMAND      test the driver of the glitmus-agent that this command starts,\n"       \
    "                      as in --exec 'ssh board ./glitmus-agent'\n"                             \
    "  --shader FILE       test a GLSL replacement for lighting; once for each stage\n"            \
    "  --bindings FILE     what feeds the shader's own uniforms and attributes\n"                  \
    "  --framebuffer KIND  best (default), float or rgba8\n"                                       \
    "  --timeout SECONDS   how long the driver may take to answer (default 10)\n"

#define FILTER_OPTION_HELP                                                                         \
    "  --filter GLOB       only the cases whose whole name matches; may be repeated\n"

#define LEVEL_OPTION_HELP "  --level LEVEL       quick, default or full\n"

#define BASELINE_OPTION_HELP                                                                       \
    "  --baseline FILE     the deviations that are known, and do not fail\n"

#define PARALLEL_OPTIONS_HELP                                                                      \
    "  -j, --jobs N        worker processes (default: one for each core; with --exec, 1)\n"        \
    "  --shard I/N         run part I of N, from 1; 'glitmus merge' joins the parts\n"

#define OUTPUT_OPTIONS_HELP                                                                        \
    "  --update-baseline   add the new deviations to the --baseline file\n"                        \
    "  -o, --out DIR       where results.json and index.html go (default glitmus-results)\n"       \
    "  --junit FILE        also write JUnit XML\n"                                                 \
    "  --tap               print TAP in place of the summary; deviations then exit 0\n"

#endif
