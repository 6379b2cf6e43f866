/* Writes the output folder, and removes the files of findings that have gone. */
#include "reports/folder.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "conformance/results/file.h"
#include "conformance/util/output.h"
#include "reports/common/image.h"
#include "reports/common/wording.h"
#include "reports/html/html.h"
#include "reports/markdown/bug_report.h"

/* Lists the files that glitmus wrote under findings/, a line each: a stamp, a space, the name. */
#define MANIFEST ".written"

enum { SMALLEST_PNG_SIDE = 128 };

struct findings_folder {
    const struct results *results;
    char path[PATH_MAX];
    struct arena arena;
    const char **names; /* of the files that belong to this run */
    size_t count, capacity;
    struct error *error;
};

static bool join(char path[PATH_MAX], const char *folder, const char *name, struct error *error)
{
    return snprintf(path, PATH_MAX, "%s/%s", folder, name) < PATH_MAX ||
           error_set(error, ERROR_SYSTEM, "cannot write %s/%s: %s", folder, name,
                     strerror(ENAMETOOLONG));
}

/* Changes when a file is edited or replaced. Empty if there is no such file. */
static struct phrase stamp(const struct findings_folder *folder, const char *name)
{
    char path[PATH_MAX];
    struct stat status;
    if (!join(path, folder->path, name, folder->error) || lstat(path, &status) != 0) {
        return (struct phrase){""};
    }
    return phrase_printf("%lld@%lld.%09ld", (long long)status.st_size,
                         (long long)status.st_mtim.tv_sec, (long)status.st_mtim.tv_nsec);
}

static bool remember(struct findings_folder *folder, const char *name)
{
    const char *kept = arena_string(&folder->arena, name);
    if (!kept || !ARRAY_RESERVE(folder->names, folder->capacity, folder->count + 1)) {
        return error_no_memory(folder->error);
    }
    folder->names[folder->count++] = kept;
    return true;
}

static bool write_file(struct findings_folder *folder, const char *name, const void *data,
                       size_t size)
{
    char path[PATH_MAX];
    struct output output;
    if ((folder->count == 0 && !output_make_directory(folder->path, folder->error)) ||
        !join(path, folder->path, name, folder->error) ||
        !output_open(&output, path, folder->error)) {
        return false;
    }
    fwrite(data, 1, size, output.stream);
    return output_commit(&output, folder->error) && remember(folder, name);
}

static bool write_text(struct findings_folder *folder, const char *stem, const char *ending,
                       const char *text)
{
    return !text ||
           write_file(folder, phrase_printf("%s.%s", stem, ending).text, text, strlen(text));
}

/* Frees the text. NULL means that memory ran out in making it. */
static bool write_made_text(struct findings_folder *folder, const char *stem, const char *ending,
                            char *text)
{
    const bool written =
        text ? write_text(folder, stem, ending, text) : error_no_memory(folder->error);
    free(text);
    return written;
}

static bool write_pictures(struct findings_folder *folder, const char *stem,
                           const struct picture *picture)
{
    if (picture_area(picture) == 0) {
        return true;
    }
    /* Image viewers blur a picture of a few pixels. */
    const int side = picture->width > picture->height ? picture->width : picture->height;
    const int scale = side < SMALLEST_PNG_SIDE ? SMALLEST_PNG_SIDE / side : 1;
    bool written = true;
    for (enum view view = 0; view < VIEW_COUNT && written; view++) {
        const struct image image = image_encode(picture, view, scale);
        const struct phrase name = phrase_printf("%s.%s.png", stem, view_name(view));
        written = image.bytes ? write_file(folder, name.text, image.bytes, image.size)
                              : error_no_memory(folder->error);
        free(image.bytes);
    }
    return written;
}

static bool write_finding(struct findings_folder *folder, const struct finding *finding)
{
    const struct phrase stem = finding_stem(folder->results, finding);
    return write_text(folder, stem.text, "case", finding->case_text) &&
           (!finding->program_text ||
            write_made_text(folder, stem.text, "c", finding_program(folder->results, finding))) &&
           write_made_text(folder, stem.text, "md", bug_report_text(folder->results, finding)) &&
           write_pictures(folder, stem.text, &finding->picture);
}

/* A file that was written again has a new stamp, unless the file system's clock is coarse. */
static bool is_stale(const struct findings_folder *folder, const char *name, const char *old_stamp)
{
    if (strchr(name, '/') || strcmp(stamp(folder, name).text, old_stamp) != 0) {
        return false;
    }
    for (size_t i = 0; i < folder->count; i++) {
        if (strcmp(folder->names[i], name) == 0) {
            return false;
        }
    }
    return true;
}

static bool remove_stale_files(struct findings_folder *folder, const char *manifest_path)
{
    FILE *manifest = fopen(manifest_path, "re");
    if (!manifest) {
        return true;
    }
    bool sound = true;
    char old_stamp[64], name[200], path[PATH_MAX];
    while (sound && fscanf(manifest, "%63s %199s", old_stamp, name) == 2) {
        if (!is_stale(folder, name, old_stamp)) {
            continue;
        }
        if (strstr(text_or(folder->results->run.command, ""), name)) {
            sound = remember(folder, name);
        } else if (join(path, folder->path, name, folder->error)) {
            unlink(path);
        }
    }
    fclose(manifest);
    return sound;
}

static bool update_manifest(struct findings_folder *folder)
{
    char path[PATH_MAX];
    if (!join(path, folder->path, MANIFEST, folder->error) || !remove_stale_files(folder, path)) {
        return false;
    }
    if (folder->count == 0) {
        if (unlink(path) == 0) {
            rmdir(folder->path);
        }
        return true;
    }
    struct output output;
    if (!output_open(&output, path, folder->error)) {
        return false;
    }
    for (size_t i = 0; i < folder->count; i++) {
        fprintf(output.stream, "%s %s\n", text_or(stamp(folder, folder->names[i]).text, "-"),
                folder->names[i]);
    }
    return output_commit(&output, folder->error);
}

static bool write_finding_files(const struct results *results, const char *parent,
                                struct error *error)
{
    struct findings_folder folder = {.results = results, .error = error};
    bool written = join(folder.path, parent, FOLDER_FINDINGS, error);
    for (size_t i = 0; i < results->finding_count && written; i++) {
        written = write_finding(&folder, &results->findings[i]);
    }
    written = written && update_manifest(&folder);
    arena_free(&folder.arena);
    free(folder.names);
    return written;
}

bool folder_write_report(const struct results *results, const char *folder, struct error *error)
{
    char path[PATH_MAX];
    return output_make_directory(folder, error) && join(path, folder, FOLDER_PAGE, error) &&
           html_write_report(results, path, error) && write_finding_files(results, folder, error);
}

bool folder_write(const struct results *results, const char *folder, struct error *error)
{
    char path[PATH_MAX];
    return output_make_directory(folder, error) && join(path, folder, RESULTS_FILE_NAME, error) &&
           results_write(results, path, error) && folder_write_report(results, folder, error);
}
