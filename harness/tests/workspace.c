#include "harness/tests/workspace.h"

#include "cases/text/text_file.h"

#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

/* The space finds unquoted paths in the scripts. */
static char folder[] = "/tmp/texproof report-XXXXXX";
static struct text_file last_read;

void workspace_enter(void)
{
    const char *build = getenv("TEXPROOF_BUILD");
    cr_assert(build, "run the tests through make, which sets TEXPROOF_BUILD");
    char *checkout = getcwd(NULL, 0);
    char *program = format_string("%s/texproof", build);
    cr_assert(checkout && mkdtemp(folder) && chdir(folder) == 0);
    /* A shell starts a background job with this ignored, and a test that sends it would hang. */
    signal(SIGINT, SIG_DFL);
    setenv("CHECKOUT", checkout, 1);
    setenv("TEXPROOF", program, 1);
    free(program);
    free(checkout);
}

void workspace_leave(void)
{
    text_file_clear(&last_read);
    workspace_shell("rm -rf '%s'", folder);
}

int workspace_shell(const char *format, ...)
{
    char *command = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&command, format, arguments);
    va_end(arguments);
    cr_assert(length >= 0);
    char *redirected = format_string("(%s\n) >output 2>&1", command);
    int status = system(redirected);
    free(redirected);
    free(command);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

void workspace_write(const char *path, const char *text)
{
    FILE *stream = fopen(path, "w");
    cr_assert(stream, "cannot write %s", path);
    fputs(text, stream);
    cr_assert(fclose(stream) == 0);
}

const char *workspace_read(const char *path)
{
    struct error error;
    text_file_clear(&last_read);
    cr_assert(text_file_read(&last_read, path, &error), "%s", error.message);
    return last_read.text;
}
