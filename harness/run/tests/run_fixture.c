#include "harness/run/tests/run_fixture.h"

#include "harness/results/run_folder.h"

#include <stdlib.h>
#include <sys/resource.h>

static struct run *last_read;

void fixture_enter(void)
{
    workspace_enter();
    char *spec = format_string("plugin:%s/harness/run/tests/drivers/faulty_driver.so",
                               getenv("TEXPROOF_BUILD"));
    setenv("FAULTY", spec, 1);
    free(spec);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0});
}

void fixture_leave(void)
{
    run_destroy(last_read);
    workspace_leave();
}

void write_case(const char *name, enum fault fault)
{
    char *path = format_string("%s.case", name);
    char *text = format_string("glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 4, 4, 0, GL_RGB, "
                               "GL_UNSIGNED_BYTE, pattern(noise));\n"
                               "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);\n"
                               "glEnable(GL_TEXTURE_2D);\n"
                               "glColor4ub(%d, 11, 22, 33);\n"
                               "glColor3f(1, 1, 1);\n"
                               "glBegin(GL_TRIANGLES);\n"
                               "glTexCoord2f(0, 0); glVertex2f(-1, -1);\n"
                               "glTexCoord2f(2, 0); glVertex2f(3, -1);\n"
                               "glTexCoord2f(0, 2); glVertex2f(-1, 3);\n"
                               "glEnd();\n"
                               "CheckImage();\n",
                               fault);
    workspace_write(path, text);
    free(text);
    free(path);
}

size_t list_some_cases(void)
{
    ASSERT_EXITS(0, "\"$TEXPROOF\" list 'wraps.*' | awk 'NR %% 7 == 0' | head -n 90 >some.txt; wc "
                    "-l <some.txt");
    return strtoul(workspace_read("output"), NULL, 10);
}

const struct run *read_run(const char *folder)
{
    struct error error;
    run_destroy(last_read);
    last_read = run_folder_read(folder, &error);
    cr_assert(last_read, "%s", error.message);
    return last_read;
}

const struct result *result_of(const struct run *run, const char *name)
{
    const struct result *result = run_find(run, name);
    cr_assert(result, "no result for %s", name);
    return result;
}

void assert_same_verdicts(const char *folder, const char *other_folder)
{
    ASSERT_EXITS(0,
                 "cut -d, -f1,2 %s/results.csv >verdicts && test -s verdicts && "
                 "cut -d, -f1,2 %s/results.csv | diff verdicts -",
                 folder, other_folder);
    ASSERT_EXITS(0, "diff %s/failures.csv %s/failures.csv", folder, other_folder);
    ASSERT_EXITS(0, "diff %s/baseline.csv %s/baseline.csv", folder, other_folder);
}

/* A zombie has ended too: not every container's first process reaps. */
void assert_processes_end(const char *path)
{
    ASSERT_EXITS(0,
                 "test -s %s || exit 1; for i in $(seq 600); do "
                 "grep -qs '^State:.[^Z]' $(sed 's|.*|/proc/&/status|' %s) || exit 0; sleep 0.1; "
                 "done; exit 1",
                 path, path);
}

void assert_refused(const char *command, const char *part)
{
    const int status = workspace_shell("{ %s; } 2>errors", command);
    const char *errors = workspace_read("errors");
    cr_expect_eq(status, 2, "status %d from %s: %s", status, command, errors);
    cr_expect(strncmp(errors, "texproof: ", 10) == 0 &&
                  strchr(errors, '\n') == strrchr(errors, '\n'),
              "not one line from %s: %s", command, errors);
    EXPECT_PART(errors, part);
}
