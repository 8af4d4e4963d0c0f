/* The options that several commands take. */
#include <stdint.h>

#include "harness/cli/options.h"

const struct option_spec option_driver = {
    .name = "driver",
    .kind = OPTION_FILE,
    .value_name = "SPEC",
    .help = "ADAPTER[,OPTION=VALUE...][:PATH]. The adapters are egl, gles1, glx, osmesa, plugin, "
            "reference, exec and tcp, the options device, format, surface and wait; PATH is a "
            "plugin, a library "
            "to use in place of the system's, for exec a shell command that runs a player, or for "
            "tcp the HOST:PORT of one that listens",
    .fallback = "egl",
    .words = "egl gles1 glx osmesa reference plugin exec tcp",
};
const struct option_spec option_output = {
    .name = "output",
    .kind = OPTION_FOLDER,
    .value_name = "DIR",
    .help = "where to write (default: a new folder in results/runs)",
};
const struct option_spec option_jobs = {
    .name = "jobs",
    .kind = OPTION_INTEGER,
    .value_name = "N",
    .help = "cases to run at once (default: one for each core)",
    .minimum = 1,
    .maximum = 1024,
};
const struct option_spec option_profile = {
    .name = "profile",
    .kind = OPTION_FILE,
    .value_name = "NAME|FILE",
    .help = "the precision to ask for: strict, default, low, cts-es2 or a file",
    .fallback = "default",
    .words = "strict default low cts-es2",
};
const struct option_spec option_baseline = {
    .name = "baseline",
    .kind = OPTION_FILE,
    .value_name = "FILE|DIR",
    .help = "expected failures, as name,Status lines; from a folder, the baseline and the flakes "
            "that are named after the renderer and its release",
};
const struct option_spec option_skips = {
    .name = "skips",
    .kind = OPTION_FILE,
    .value_name = "FILE",
    .help = "regular expressions of cases not to run",
    .repeatable = true,
};
const struct option_spec option_flakes = {
    .name = "flakes",
    .kind = OPTION_FILE,
    .value_name = "FILE",
    .help = "regular expressions of cases known to be flaky",
    .repeatable = true,
};
const struct option_spec option_caselist = {
    .name = "caselist",
    .kind = OPTION_FILE,
    .value_name = "FILE",
    .help = "only the cases named in this file, one a line",
    .repeatable = true,
};
const struct option_spec option_quick = {
    .name = "quick",
    .kind = OPTION_FLAG,
    .help = "only the quick tier: a tenth of the cases, for each commit",
};
const struct option_spec option_allow = {
    .name = "allow",
    .kind = OPTION_TEXT,
    .value_name = "QUIRK",
    .help = "judge as if the specification had this known deviation, one of `list --quirks`",
    .repeatable = true,
};
const struct option_spec option_shard = {
    .name = "shard",
    .kind = OPTION_TEXT,
    .value_name = "I/N",
    .help = "only the I-th of N equal shares of the cases, from 1",
};
const struct option_spec option_timeout = {
    .name = "timeout",
    .kind = OPTION_NUMBER,
    .value_name = "SECONDS",
    .help = "how long one case, or one draw of a frame, may take",
    .fallback = "30",
    .minimum = 0.1,
    .maximum = 1000000,
};
const struct option_spec option_memory_limit = {
    .name = "memory-limit",
    .kind = OPTION_INTEGER,
    .value_name = "MB",
    .help = "how much memory the driver's process may hold",
    .fallback = "4096",
    .minimum = 16,
    .maximum = 1 << 30,
};
const struct option_spec option_fail_fast = {
    .name = "fail-fast",
    .kind = OPTION_FLAG,
    .help = "stop at the first unexpected result",
};
const struct option_spec option_resume = {
    .name = "resume",
    .kind = OPTION_FLAG,
    .help = "finish the interrupted run in the --output folder; a finished one is run anew",
};
const struct option_spec option_expect_renderer = {
    .name = "expect-renderer",
    .kind = OPTION_TEXT,
    .value_name = "REGEX",
    .help = "run no case unless this matches somewhere in GL_RENDERER",
};
const struct option_spec option_max_flakes = {
    .name = "max-flakes",
    .kind = OPTION_INTEGER,
    .value_name = "N",
    .help = "more flakes than this are unexpected (default: 1 in 1000 cases, rounded up)",
    .maximum = 1e9,
};

const struct option_spec option_frame = {
    .name = "frame",
    .kind = OPTION_INTEGER,
    .value_name = "N",
    .help = "which frame of FILE.trace, from 0; the last whole one if not given",
    .maximum = INT32_MAX,
};
