#include "harness/run/merge.h"

#include "cases/text/text_file.h"
#include "harness/report/report.h"
#include "harness/results/baseline.h"
#include "harness/results/journal.h"
#include "harness/results/output.h"
#include "harness/results/run_folder.h"
#include "harness/run/runner.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_MISSING_NAMED = 20 };

struct shards {
    struct run **by_number; /* from 0; NULL where one is missing */
    int count;
    struct run *first; /* that was read */
};

static bool is_same_folder(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

static bool check_fits(const struct shards *shards, const struct run *shard, const char *output,
                       struct error *error)
{
    const struct run *first = shards->first;
    if (is_same_folder(shard->folder, output))
        return fail(error, "%s is one of the shards; name another output folder", output);
    if (!first)
        return true;
    if (shard->shard_count != first->shard_count)
        return fail(error, "%s is one of %d shards, but %s is one of %d", shard->folder,
                    shard->shard_count, first->folder, first->shard_count);
    if (!run_is_like(shard, first, error))
        return fail(error, "unlike %s, %s was run with %s", first->folder, shard->folder,
                    error->message);
    const struct run *twin = shards->by_number[shard->shard - 1];
    return !twin || fail(error, "%s and %s overlap: both are shard %d/%d", twin->folder,
                         shard->folder, shard->shard, shard->shard_count);
}

static bool add_shard(struct shards *shards, const char *folder, const char *output,
                      struct error *error)
{
    struct run *shard = run_folder_read_whole(folder, error);
    if (!shard || !check_fits(shards, shard, output, error)) {
        run_destroy(shard);
        return false;
    }
    if (!shards->first)
        *shards = (struct shards){allocate((size_t)shard->shard_count, sizeof(void *)),
                                  shard->shard_count, shard};
    shards->by_number[shard->shard - 1] = shard;
    return true;
}

static bool check_complete(const struct shards *shards, struct error *error)
{
    int missing = 0;
    struct error names = {0};
    for (int i = 0; i < shards->count; i++)
        if (!shards->by_number[i] && missing++ < MAX_MISSING_NAMED)
            error_format(&names, "%s%s%d/%d", names.message, missing > 1 ? ", " : "", i + 1,
                         shards->count);
    return !missing || fail(error, "%d of %d shards %s missing: %s%s", missing, shards->count,
                            missing == 1 ? "is" : "are", names.message,
                            missing > MAX_MISSING_NAMED ? " and more" : "");
}

static void write_bytes(FILE *stream, const void *content)
{
    const struct text_span *bytes = content;
    fwrite(bytes->start, 1, bytes->length, stream);
}

/* An image that is gone, as when only a part of a shard's folder was kept, is left out. */
static bool copy_image(char **name, const char *from, const char *to, struct error *error)
{
    char *path = format_string("%s/%s", from, *name);
    size_t size = 0;
    char *bytes = read_whole_file(path, &size, error);
    free(path);
    if (!bytes) {
        free(*name);
        *name = NULL;
        return true;
    }
    char *images = format_string("%s/images", to);
    const bool ok = folder_create(images, error) &&
                    file_replace(to, *name, write_bytes, &(struct text_span){bytes, size}, error);
    free(images);
    free(bytes);
    return ok;
}

static bool copy_images(struct run *shard, const char *output, struct error *error)
{
    for (size_t i = 0; i < shard->result_count; i++)
        for (size_t role = 0; role < IMAGE_ROLE_COUNT; role++)
            if (shard->results[i].images[role] &&
                !copy_image(&shard->results[i].images[role], shard->folder, output, error))
                return false;
    return true;
}

/* The first shard becomes the whole run, which took as long as all of them together. */
static bool gather(const struct shards *shards, const char *output, struct error *error)
{
    struct run *whole = shards->by_number[0];
    for (int i = 0; i < shards->count; i++) {
        struct run *shard = shards->by_number[i];
        if (!copy_images(shard, output, error))
            return false;
        if (shard == whole)
            continue;
        whole->seconds += shard->seconds;
        run_copy_alarms(whole, shard);
        for (size_t j = 0; j < shard->result_count; j++)
            run_take_result(whole, &shard->results[j]);
    }
    whole->shard_count = 1;
    whole->planned = whole->result_count;
    free(whole->folder);
    whole->folder = format_string("%s", output);
    run_sort(whole);
    return true;
}

static bool explain(struct run *run, struct error *error)
{
    run_clear_causes(run);
    if (run_tally(run).unexpected) {
        struct case_source *source = case_source_adopt(suite_generate());
        run_find_causes(run, source, NULL, 1);
        case_source_destroy(source);
    }
    struct baseline baseline;
    if (!baseline_of_run(run, &baseline, error))
        return false;
    baseline_count_deviations(&baseline, run);
    baseline_clear(&baseline);
    return true;
}

struct run *merge_shards(const char *const *folders, size_t count, const char *output,
                         struct error *error)
{
    struct shards shards = {0};
    bool ok = count > 0 || fail(error, "no shards to merge");
    for (size_t i = 0; ok && i < count; i++)
        ok = add_shard(&shards, folders[i], output, error);
    ok = ok && check_complete(&shards, error) && run_folder_claim(output, error);

    struct run *whole = ok ? shards.by_number[0] : NULL;
    /* The journal marks the folder as ours until run.json does. */
    struct journal *journal = ok ? journal_create(output, whole, error) : NULL;
    ok = journal && gather(&shards, output, error) && explain(whole, error) &&
         run_folder_write(whole, output, error) &&
         report_write_page(&(struct report){.run = whole}, output, error);
    journal_close(journal, ok);

    for (int i = ok ? 1 : 0; i < shards.count; i++)
        run_destroy(shards.by_number[i]);
    free(shards.by_number);
    return ok ? whole : NULL;
}
