#include "harness/cli/result_folder.h"

#include "bench/folder.h"
#include "harness/results/run_folder.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

bool check_result_folder(const char *path, struct error *error)
{
    if (run_folder_exists(path) || is_bench_folder(path))
        return true;
    if (access(path, R_OK) != 0)
        return fail(error, "cannot read %s: %s", path, strerror(errno));
    return run_folder_check_finished(path, error) &&
           fail(error, "%s is neither a run folder nor a bench folder: it has no run.json or %s",
                path, BENCH_FILE);
}
