#include "harness/results/output.h"

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <fts.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define PARTIAL_SUFFIX ".texproof-partial"
#define RUNS_FOLDER "results/runs"

bool folder_has(const char *folder, const char *name)
{
    char *path = format_string("%s/%s", folder, name);
    const bool exists = access(path, F_OK) == 0;
    free(path);
    return exists;
}

bool folder_create(const char *folder, struct error *error)
{
    char *path = format_string("%s/", folder);
    int reason = 0;
    for (char *slash = path; !reason && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        if (access(path, F_OK) != 0 && mkdir(path, 0777) != 0 && errno != EEXIST)
            reason = errno;
        *slash = '/';
    }
    if (!reason && access(path, W_OK | X_OK) != 0)
        reason = errno;
    free(path);
    return !reason || fail(error, "cannot write to the folder %s: %s", folder, strerror(reason));
}

static bool matches(const char *glob, const char *name)
{
    return fnmatch(glob, name, FNM_PATHNAME | FNM_EXTMATCH) == 0;
}

/* What a killed writer left, at any depth. */
static bool is_partial(const char *name)
{
    return fnmatch("*" PARTIAL_SUFFIX, name, 0) == 0;
}

/* A sub-folder is ours if a glob leads through it. */
static bool leads_through(const char *glob, const char *name)
{
    bool found = false;
    char *start = format_string("%s", glob);
    for (char *slash; !found && (slash = strrchr(start, '/'));) {
        *slash = '\0';
        found = matches(start, name);
    }
    free(start);
    return found;
}

static bool is_own(const char *const *own, const char *name, bool is_folder)
{
    for (; *own; own++)
        if (is_folder ? leads_through(*own, name) || matches(*own, name) : matches(*own, name))
            return true;
    return false;
}

/* A folder's entries, each sub-folder after what it holds. */
struct contents {
    char **names;
    size_t count, capacity;
};

static void contents_add(struct contents *contents, const char *name)
{
    contents->names =
        make_room(contents->names, contents->count, &contents->capacity, sizeof(char *));
    contents->names[contents->count++] = format_string("%s", name);
}

static void contents_clear(struct contents *contents)
{
    for (size_t i = 0; i < contents->count; i++)
        free(contents->names[i]);
    free(contents->names);
}

static bool refuse(const char *folder, const char *name, struct error *error)
{
    return fail(error, "%s holds other data (%s); name an empty or new folder", folder, name);
}

static bool list_own_contents(const char *folder, const char *const *own, struct contents *contents,
                              struct error *error)
{
    char *roots[] = {format_string("%s/.", folder), NULL};
    FTS *walk = fts_open(roots, FTS_PHYSICAL | FTS_NOCHDIR, NULL);
    bool ok = walk || fail(error, "cannot read %s: %s", folder, strerror(errno));
    for (const FTSENT *entry; ok && (entry = fts_read(walk));) {
        if (entry->fts_level == FTS_ROOTLEVEL) {
            if (entry->fts_info == FTS_DNR)
                ok = fail(error, "cannot read %s: %s", folder, strerror(entry->fts_errno));
            continue;
        }
        const char *name = entry->fts_path + strlen(roots[0]) + 1;
        if (entry->fts_info == FTS_D)
            ok = is_own(own, name, true) || refuse(folder, name, error);
        else if (entry->fts_info == FTS_DP ||
                 (entry->fts_info == FTS_F && (is_own(own, name, false) || is_partial(name))))
            contents_add(contents, name);
        else
            ok = refuse(folder, name, error);
    }
    if (walk)
        fts_close(walk);
    free(roots[0]);
    return ok;
}

/* Files with our names are ours only beside the one that marks the kind of folder. */
static bool check_marked(const char *folder, const char *marker, const struct contents *contents,
                         struct error *error)
{
    const char *doubtful = NULL;
    for (size_t i = 0; i < contents->count; i++) {
        if (matches(marker, contents->names[i]))
            return true;
        if (!is_partial(contents->names[i]))
            doubtful = contents->names[i];
    }
    return !doubtful || refuse(folder, doubtful, error);
}

bool file_remove(const char *folder, const char *name, struct error *error)
{
    char *path = format_string("%s/%s", folder, name);
    const bool ok = remove(path) == 0 || errno == ENOENT ||
                    fail(error, "cannot remove %s: %s", path, strerror(errno));
    free(path);
    return ok;
}

void folder_release(struct folder_lock *lock)
{
    if (lock->held) {
        flock(lock->descriptor, LOCK_UN); /* a forked child may still have the descriptor */
        close(lock->descriptor);
    }
    lock->held = false;
}

/* A file system without locks does without. */
static bool lock_folder(const char *folder, struct folder_lock *lock, struct error *error)
{
    lock->descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    lock->held = lock->descriptor >= 0;
    if (!lock->held)
        return fail(error, "cannot read %s: %s", folder, strerror(errno));
    return flock(lock->descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK ||
           fail(error, "another process is still writing to %s", folder);
}

static bool lock_and_list(const char *folder, const char *const *own, struct folder_lock *lock,
                          struct contents *contents, struct error *error)
{
    return folder_create(folder, error) && lock_folder(folder, lock, error) &&
           list_own_contents(folder, own, contents, error) &&
           check_marked(folder, own[0], contents, error);
}

bool folder_reserve(const char *folder, const char *const *own, struct folder_lock *lock,
                    struct error *error)
{
    struct contents contents = {0};
    const bool ok = lock_and_list(folder, own, lock, &contents, error);
    contents_clear(&contents);
    return ok;
}

bool folder_claim(const char *folder, const char *const *own, struct error *error)
{
    const char *marker = own[0];
    struct folder_lock lock = {0};
    struct contents contents = {0};
    bool ok = lock_and_list(folder, own, &lock, &contents, error);
    /* The marker goes last, so that a folder which was half emptied can be claimed again. */
    for (size_t i = 0; ok && i < contents.count; i++)
        ok = matches(marker, contents.names[i]) || file_remove(folder, contents.names[i], error);
    for (size_t i = 0; ok && i < contents.count; i++)
        ok = !matches(marker, contents.names[i]) || file_remove(folder, contents.names[i], error);
    contents_clear(&contents);
    folder_release(&lock);
    return ok;
}

char *folder_claim_new(const char *kind, struct error *error)
{
    if (!folder_create(RUNS_FOLDER, error)) {
        error_format(error, "%s; name another with --output", error->message);
        return NULL;
    }
    const time_t now = time(NULL);
    struct tm calendar;
    char stamp[32];
    strftime(stamp, sizeof stamp, "%Y%m%d-%H%M%S", localtime_r(&now, &calendar));
    char *path = format_string(RUNS_FOLDER "/%s-%s", kind, stamp);
    for (int number = 2; mkdir(path, 0777) != 0; number++) {
        const int reason = errno;
        free(path);
        if (reason != EEXIST) {
            error_format(error, "cannot make a folder in " RUNS_FOLDER ": %s", strerror(reason));
            return NULL;
        }
        path = format_string(RUNS_FOLDER "/%s-%s-%d", kind, stamp, number);
    }
    return path;
}

/* 0, or why it failed. */
static int write_file(const char *path, file_writer *writer, const void *content)
{
    FILE *stream = fopen(path, "we");
    if (!stream)
        return errno;
    writer(stream, content);
    int reason = 0;
    if (fflush(stream) != 0 || ferror(stream))
        reason = errno ? errno : EIO;
    if (fclose(stream) != 0 && !reason)
        reason = errno;
    return reason;
}

static bool replace_file(const char *path, file_writer *writer, const void *content,
                         struct error *error)
{
    char *partial = format_string("%s" PARTIAL_SUFFIX, path);
    int reason = write_file(partial, writer, content);
    if (!reason && rename(partial, path) != 0)
        reason = errno;
    if (reason) {
        unlink(partial);
        error_format(error, "cannot write %s: %s", path, strerror(reason));
    }
    free(partial);
    return !reason;
}

bool file_replace(const char *folder, const char *name, file_writer *writer, const void *content,
                  struct error *error)
{
    char *path = format_string("%s/%s", folder, name);
    const bool replaced = replace_file(path, writer, content, error);
    free(path);
    return replaced;
}

bool file_write_as_named(const char *path, file_writer *writer, const void *content,
                         struct error *error)
{
    struct stat status;
    if (lstat(path, &status) != 0 || S_ISREG(status.st_mode))
        return replace_file(path, writer, content, error);
    const int reason = write_file(path, writer, content);
    return !reason || fail(error, "cannot write %s: %s", path, strerror(reason));
}
