/* Makes slips in lighting.c, and compiles the mutant for faulty_gl. See docs/faults.md. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/tests/slips/screen.h"
#include "conformance/tests/slips/slips.h"

static const char usage[] =
    "usage: make_mutant list SEED                   print every slip, in the seed's order\n"
    "       make_mutant slips SEED NAME [NUMBER...] make these slips\n"
    "       make_mutant second SEED NAME NUMBER     this one, and another in its term\n"
    "       make_mutant set SEED NAME NUMBER SIZE   that set of slips, each in other terms\n"
    "Writes NAME.c and NAME.so, compiled with $CC, and prints the slips.\n"
    "Exits 1 if the mutant is passed over.\n";

enum { MAX_AT_ONCE = 16, PASSED_OVER = 1, FAILED = 2 };

struct mutant {
    const struct slip *slips[MAX_AT_ONCE];
    int count;
};

struct path {
    char text[PATH_MAX];
};

static struct catalog catalog;
static const struct slip *order[MAX_SLIPS];
static const char *name;

static _Noreturn void fail(const char *message)
{
    fputs(message, stderr);
    exit(FAILED);
}

static uint64_t read_number(const char *text, uint64_t least, uint64_t most)
{
    char *end;
    const uint64_t number = strtoull(text, &end, 10);
    if (end == text || *end || number < least || number > most) {
        fprintf(stderr, "make_mutant: '%s' is out of range, or no number\n", text);
        exit(FAILED);
    }
    return number;
}

static const struct slip *read_slip(const char *text)
{
    return order[read_number(text, 1, (uint64_t)catalog.count) - 1];
}

/* dlopen needs a slash. */
static struct path path_of(const char *suffix)
{
    struct path path;
    snprintf(path.text, sizeof path.text, "%s%s%s", name[0] == '/' ? "" : "./", name, suffix);
    return path;
}

static void write_source(const struct mutant *mutant)
{
    FILE *file = fopen(path_of(".c").text, "w");
    if (file) {
        slips_apply(&catalog, mutant->slips, mutant->count, file);
    }
    if (!file || fclose(file) != 0) {
        perror(path_of(".c").text);
        exit(FAILED);
    }
}

/* An index out of bounds traps. The shell splits $CC, and no path passes through it unquoted. */
static bool compile(const struct mutant *mutant, const struct path *library)
{
    write_source(mutant);
    setenv("SLIPS_ROOT", SOURCE_DIR, 1);
    setenv("SLIPS_SOURCE", path_of(".c").text, 1);
    setenv("SLIPS_LIBRARY", library->text, 1);
    return system("${CC:-cc} -std=c11 -O1 -ffp-contract=off -fPIC -shared -fsanitize=bounds "
                  "-fsanitize-undefined-trap-on-error -I\"$SLIPS_ROOT\" \"$SLIPS_SOURCE\" "
                  "-o \"$SLIPS_LIBRARY\" -lm 2>\"$SLIPS_SOURCE.log\"") == 0;
}

/* So that a broken compiler does not pass for slips of the wrong type. */
static void require_compiler(void)
{
    static bool works;
    const struct path library = path_of(".other.so");
    if (!works && !compile(&(struct mutant){.count = 0}, &library)) {
        fprintf(stderr, "make_mutant: $CC cannot compile lighting.c; see %s.c.log\n", name);
        exit(FAILED);
    }
    works = true;
}

static struct mutant without(struct mutant mutant, int index)
{
    mutant.slips[index] = mutant.slips[--mutant.count];
    return mutant;
}

/* Why it is passed over, or NULL if each slip from `first` on changes results beside the others. */
static const char *objection(const struct mutant *mutant, int first)
{
    const struct path library = path_of(".so");
    const struct path other = path_of(".other.so");
    for (int i = 0; i < mutant->count; i++) {
        for (int j = 0; j < i; j++) {
            if (slips_overlap(mutant->slips[i], mutant->slips[j])) {
                return "two slips overlap";
            }
        }
    }
    if (!compile(mutant, &library)) {
        require_compiler();
        return "it does not compile";
    }
    for (int i = mutant->count - 1; i >= first; i--) {
        const struct mutant rest = without(*mutant, i);
        if (rest.count > 0 && !compile(&rest, &other)) {
            return "it does not compile";
        }
        const enum screening result = screen(library.text, rest.count > 0 ? other.text : NULL);
        if (result != CHANGES_RESULTS) {
            return result == MISBEHAVES ? "it reads out of bounds, or does not end"
                                        : "a slip changes no result";
        }
    }
    return NULL;
}

static bool try_to_add(struct mutant *mutant, const struct slip *slip, int first_checked)
{
    mutant->slips[mutant->count++] = slip;
    const bool added = !objection(mutant, first_checked);
    mutant->count -= !added;
    return added;
}

/* Compares the first terms of two lists. */
static bool same_term(const char *a, const char *b)
{
    const size_t length = strcspn(a, ",");
    return strcspn(b, ",") == length && strncmp(a, b, length) == 0;
}

static bool has_term(const struct slip *slip, const char *term)
{
    for (const char *own = slip->terms; own; own = strchr(own, ',')) {
        own += *own == ',';
        if (same_term(own, term)) {
            return true;
        }
    }
    return false;
}

static bool shares_term(const struct mutant *mutant, const struct slip *slip)
{
    for (const char *term = slip->terms; term; term = strchr(term, ',')) {
        term += *term == ',';
        for (int i = 0; i < mutant->count; i++) {
            if (has_term(mutant->slips[i], term)) {
                return true;
            }
        }
    }
    return false;
}

/* The next in the order whose own term is the first slip's. */
static const char *add_second(struct mutant *mutant, int after)
{
    for (int i = 1; i < catalog.count; i++) {
        const struct slip *slip = order[(after + i) % catalog.count];
        if (same_term(slip->terms, mutant->slips[0]->terms) && try_to_add(mutant, slip, 1)) {
            return NULL;
        }
    }
    return "no second slip in its term changes a result";
}

static const char *draw_set(struct mutant *mutant, uint64_t seed, int size)
{
    static const struct slip *set_order[MAX_SLIPS];
    catalog_shuffle(&catalog, seed, set_order);
    for (int i = 0; i < catalog.count && mutant->count < size; i++) {
        if (!shares_term(mutant, set_order[i])) {
            try_to_add(mutant, set_order[i], 0);
        }
    }
    return mutant->count == size ? NULL : "too few slips show beside each other";
}

static void print_slip(const struct slip *slip)
{
    int index = 0;
    while (order[index] != slip) {
        index++;
    }
    printf("%d\t", index + 1);
    slip_describe(&catalog, slip, stdout);
}

static const char *choose(struct mutant *mutant, const char *command, uint64_t seed, int count,
                          char *const arguments[])
{
    if (strcmp(command, "slips") == 0 && count <= MAX_AT_ONCE) {
        for (int i = 0; i < count; i++) {
            mutant->slips[mutant->count++] = read_slip(arguments[i]);
        }
        return objection(mutant, 0);
    }
    if (strcmp(command, "second") == 0 && count == 1) {
        mutant->slips[mutant->count++] = read_slip(arguments[0]);
        return add_second(mutant, (int)read_number(arguments[0], 1, MAX_SLIPS) - 1);
    }
    if (strcmp(command, "set") == 0 && count == 2) {
        return draw_set(mutant, seed ^ (read_number(arguments[0], 1, UINT16_MAX) << 48),
                        (int)read_number(arguments[1], 1, MAX_AT_ONCE));
    }
    fail(usage);
}

int main(int argc, char **argv)
{
    if (argc < 3 || (argc == 3) != (strcmp(argv[1], "list") == 0)) {
        fail(usage);
    }
    if (!catalog_read(&catalog, SOURCE_DIR "/conformance/tests/slips")) {
        fail("make_mutant: cannot read lighting.c and lighting.h\n");
    }
    const uint64_t seed = read_number(argv[2], 0, UINT64_MAX);
    catalog_shuffle(&catalog, seed, order);
    if (argc == 3) {
        for (int i = 0; i < catalog.count; i++) {
            print_slip(order[i]);
        }
        return 0;
    }
    name = argv[3];
    struct mutant mutant = {.count = 0};
    const char *reason = choose(&mutant, argv[1], seed, argc - 4, argv + 4);
    write_source(&mutant);
    remove(path_of(".other.so").text);
    remove(path_of(".c.log").text);
    for (int i = 0; i < mutant.count; i++) {
        print_slip(mutant.slips[i]);
    }
    if (reason) {
        remove(path_of(".so").text);
        fprintf(stderr, "passed over: %s\n", reason);
    }
    return reason ? PASSED_OVER : 0;
}
