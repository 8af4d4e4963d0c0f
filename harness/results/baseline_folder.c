#include "harness/results/baseline_folder.h"

#include "cases/text/text_file.h"
#include "harness/results/output.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"
#define SUFFIX ".csv"

/* Reads MAJOR.MINOR, and gives what follows it. NULL if the text does not start so. */
static const char *parse_release(const char *text, struct release *release)
{
    enum { MAX_DIGITS = 9 }; /* so that it fits */
    const size_t major = strspn(text, DIGITS);
    const size_t minor = text[major] == '.' ? strspn(text + major + 1, DIGITS) : 0;
    if (!major || !minor || major > MAX_DIGITS || minor > MAX_DIGITS)
        return NULL;
    release->major = (unsigned)strtoul(text, NULL, 10);
    release->minor = (unsigned)strtoul(text + major + 1, NULL, 10);
    return text + major + 1 + minor;
}

bool release_of_driver(const char *version, struct release *release)
{
    /* The first such word is the version of OpenGL (6.1.11). */
    int found = 0;
    for (const char *word = version; word && *word && found < 2;) {
        found += parse_release(word, release) != NULL;
        word += strcspn(word, " ");
        word += strspn(word, " ");
    }
    return found == 2;
}

/* What a driver's files are called: "llvmpipe", "softpipe-gles1". The caller frees it. */
static char *file_stem(const struct run_driver *driver)
{
    char word[64] = "";
    const char *renderer = or_empty(driver->renderer);
    for (size_t i = 0; i + 1 < sizeof word && isalnum((unsigned char)renderer[i]); i++)
        word[i] = (char)tolower((unsigned char)renderer[i]);
    const bool is_es = driver->version && strstr(driver->version, "OpenGL ES");
    return format_string("%s%s", word, is_es ? "-gles1" : "");
}

static bool is_before(struct release a, struct release b)
{
    return a.major != b.major ? a.major < b.major : a.minor < b.minor;
}

struct candidate {
    char *name; /* NULL while there is none */
    struct release release;
};

struct search {
    struct release wanted;
    struct candidate before, same, after;
};

/* Of two files for one release, the one that is considered first stays. */
static void consider(struct search *search, const char *name, struct release release)
{
    struct candidate *best = &search->same;
    bool is_nearer = false;
    if (is_before(release, search->wanted)) {
        best = &search->before;
        is_nearer = is_before(best->release, release);
    } else if (is_before(search->wanted, release)) {
        best = &search->after;
        is_nearer = is_before(release, best->release);
    }
    if (best->name && !is_nearer)
        return;
    free(best->name);
    *best = (struct candidate){format_string("%s", name), release};
}

/* Those called STEM-MAJOR.MINOR.csv. */
static bool consider_numbered_files(struct search *search, const char *folder, const char *stem,
                                    struct error *error)
{
    DIR *listing = opendir(folder);
    if (!listing)
        return fail(error, "cannot read %s: %s", folder, strerror(errno));
    const size_t length = strlen(stem);
    for (const struct dirent *entry; (entry = readdir(listing));) {
        const char *name = entry->d_name;
        if (strncmp(name, stem, length) != 0 || name[length] != '-')
            continue;
        struct release release;
        const char *rest = parse_release(name + length + 1, &release);
        if (rest && strcmp(rest, SUFFIX) == 0)
            consider(search, name, release);
    }
    closedir(listing);
    return true;
}

bool is_release_line(struct text_span line)
{
    return strncmp(line.start, RELEASE_LINE, strlen(RELEASE_LINE)) == 0;
}

/* Leaves `release` as it is if the file states none. */
static bool read_release_line(const struct text_file *file, struct release *release,
                              struct error *error)
{
    struct text_span line;
    for (const char *cursor = file->text; text_next_line(&cursor, &line);) {
        if (!is_release_line(line))
            continue;
        const char *number = line.start + strlen(RELEASE_LINE);
        return parse_release(number, release) ||
               fail_at(file, number, error, "expected a release such as 26.2 but found '%.*s'",
                       (int)strcspn(number, "\n"), number);
    }
    return true;
}

/* One that states no release holds for any. */
static bool consider_plain_file(struct search *search, const char *folder, const char *name,
                                struct error *error)
{
    if (search->same.name || !folder_has(folder, name))
        return true;
    char *path = format_string("%s/%s", folder, name);
    struct text_file file;
    struct release release = search->wanted;
    const bool ok = text_file_read(&file, path, error) && read_release_line(&file, &release, error);
    if (ok)
        consider(search, name, release);
    text_file_clear(&file);
    free(path);
    return ok;
}

static void choose(struct baseline_choice *choice, const char *folder, const char *name)
{
    if (name)
        choice->paths[choice->count++] = format_string("%s/%s", folder, name);
}

bool baseline_choose(const char *folder, const struct run_driver *driver,
                     struct baseline_choice *choice, struct error *error)
{
    *choice = (struct baseline_choice){0};
    char *stem = file_stem(driver);
    char *plain_name = format_string("%s" SUFFIX, stem);
    struct search search = {0};
    bool ok = true;
    if (release_of_driver(driver->version, &search.wanted))
        ok = consider_numbered_files(&search, folder, stem, error) &&
             consider_plain_file(&search, folder, plain_name, error);
    else if (folder_has(folder, plain_name))
        choose(choice, folder, plain_name);

    if (search.same.name) {
        choose(choice, folder, search.same.name);
    } else {
        choose(choice, folder, search.before.name);
        choose(choice, folder, search.after.name);
        choice->borrowed = search.before.name || search.after.name;
        choice->first_is_older = search.before.name != NULL;
    }
    free(search.before.name);
    free(search.same.name);
    free(search.after.name);
    free(plain_name);
    free(stem);
    return ok;
}

void baseline_choice_clear(struct baseline_choice *choice)
{
    for (size_t i = 0; i < choice->count; i++)
        free(choice->paths[i]);
    *choice = (struct baseline_choice){0};
}

char *baseline_release_file_name(const struct run_driver *driver)
{
    char *name = file_stem(driver);
    struct release release;
    if (release_of_driver(driver->version, &release))
        append_format(&name, "-", "%u.%u", release.major, release.minor);
    append_format(&name, "", SUFFIX);
    return name;
}
