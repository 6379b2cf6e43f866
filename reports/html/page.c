/* The frame of a page, its escaping and its rations. */
#include "reports/html/page.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/util/output.h"
#include "conformance/util/text.h"

/* Rations end at PAGE_LIMIT. The rest of the 5 MB is for what is bounded and takes no ration. */
enum { PAGE_LIMIT = 4400 * KILOBYTE, TEXT_LIMIT = 2 * KILOBYTE, CODE_LIMIT = 48 * KILOBYTE };

static const unsigned char style[] = {
#include "reports/html/style.inc"
};

static const unsigned char script[] = {
#include "reports/html/script.inc"
};

static const char *entity(uint32_t character)
{
    switch (character) {
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '"':
        return "&quot;";
    case '\'':
        return "&#39;";
    default:
        return NULL;
    }
}

/* Returns false if the limit cut it short. Without a stream it only measures. */
static bool write_escaped(const char *text, size_t limit, FILE *stream)
{
    size_t written = 0;
    while (*text && written < limit) {
        const uint32_t character = text_next(&text);
        const bool control = (character < ' ' && !strchr("\t\n\r", (int)character)) ||
                             (character >= 0x7F && character < 0xA0);
        char bytes[5];
        text_encode(control ? REPLACEMENT_CHARACTER : character, bytes);
        const char *piece = text_or(entity(character), bytes);
        written += strlen(piece);
        if (stream) {
            fputs(piece, stream);
        }
    }
    return !*text;
}

void page_print(struct page *page, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    for (const char *mark; (mark = strchr(format, '%'));) {
        fwrite(format, 1, (size_t)(mark - format), page->stream);
        format = mark + 1 + strspn(mark + 1, "z.1");
        switch (*format++) {
        case 's':
            if (!write_escaped(text_or(va_arg(arguments, const char *), ""), TEXT_LIMIT,
                               page->stream)) {
                fputs("&hellip;", page->stream);
            }
            break;
        case 'd':
            fprintf(page->stream, "%d", va_arg(arguments, int));
            break;
        case 'u':
            fprintf(page->stream, "%zu", va_arg(arguments, size_t));
            break;
        case 'f':
            fprintf(page->stream, "%.1f", va_arg(arguments, double));
            break;
        default:
            fputc('%', page->stream);
        }
    }
    fputs(format, page->stream);
    va_end(arguments);
}

void page_code(struct page *page, const char *text, const char *file_name)
{
    if (!write_escaped(text, CODE_LIMIT, NULL)) {
        page_print(page, "<p class=quiet>Too long for this page: see %s%s.</p>\n",
                   file_name ? "findings/" : "", text_or(file_name, "results.json"));
        return;
    }
    page_print(page, "<div class=code data-file='%s'><pre tabindex=0><code>", file_name);
    write_escaped(text, CODE_LIMIT, page->stream);
    page_print(page, "</code></pre></div>\n");
}

const char *status_sign(enum status status)
{
    static const char *const signs[] = {
        [STATUS_UNTESTED] = "\u2013", [STATUS_PASS] = "\u2713", [STATUS_HIDDEN] = "?",
        [STATUS_KNOWN] = "\u25C6",    [STATUS_FAIL] = "\u2715",
    };
    return signs[status];
}

void page_badge(struct page *page, enum status status, const char *words)
{
    page_print(page, "<span class='badge %s'><span aria-hidden=true>%s</span> %s</span>",
               status_name(status), status_sign(status), words);
}

void page_start_section(struct page *page, const char *id, const char *heading)
{
    page_print(page, "<section id='%s'>\n<h2>%s</h2>\n", id, heading);
}

void page_ration(struct page *page, size_t bytes)
{
    const size_t end = (size_t)ftell(page->stream) + bytes;
    page->limit = end < PAGE_LIMIT ? end : PAGE_LIMIT;
}

size_t page_room(const struct page *page)
{
    const size_t used = (size_t)ftell(page->stream);
    return used < page->limit ? page->limit - used : 0;
}

void page_note_omitted(struct page *page, size_t count, const char *noun)
{
    if (count) {
        page_print(page,
                   "<p class=quiet>To keep this page small, it leaves out %s. "
                   "results.json has everything.</p>\n",
                   phrase_counted(count, noun).text);
    }
}

bool page_open_part(struct page *part)
{
    *part = (struct page){0};
    part->stream = open_memstream(&part->text, &part->size);
    return part->stream != NULL;
}

static bool close_part(struct page *part)
{
    part->out_of_memory |= ferror(part->stream) != 0;
    part->out_of_memory |= fclose(part->stream) != 0 || !part->text;
    return !part->out_of_memory;
}

void page_add_part(struct page *page, struct page *part)
{
    if (close_part(part)) {
        fputs(part->text, page->stream);
    } else {
        page->out_of_memory = true;
    }
    free(part->text);
}

bool page_open(struct page *page, const char *title, const struct page_link *links,
               struct error *error)
{
    if (!page_open_part(page)) {
        return error_no_memory(error);
    }
    page_print(page,
               "<!DOCTYPE html>\n<html lang=en>\n<head>\n<meta charset=utf-8>\n"
               "<meta name=viewport content='width=device-width, initial-scale=1'>\n"
               "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; "
               "img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
               "<link rel=icon href='data:,'>\n<title>glitmus: %s</title>\n<style>\n",
               title);
    fwrite(style, 1, sizeof style, page->stream);
    page_print(page, "</style>\n</head>\n<body>\n<header class=bar><div>"
                     "<a class=brand href='#top'>glitmus</a>\n<nav aria-label=Sections>");
    for (; links->id; links++) {
        page_print(page, "<a href='#%s'>%s</a>", links->id, links->label);
    }
    page_print(page, "</nav><button id=theme type=button hidden></button></div></header>\n"
                     "<main id=top>\n");
    return true;
}

bool page_save(struct page *page, const char *path, struct error *error)
{
    page_print(page, "</main>\n<footer>Written by %s</footer>\n<script type=module>\n",
               PACKAGE_STRING);
    fwrite(script, 1, sizeof script, page->stream);
    page_print(page, "</script>\n</body>\n</html>\n");
    const bool saved =
        close_part(page) ? output_write_text(path, page->text, error) : error_no_memory(error);
    free(page->text);
    return saved;
}
