/* texproof-player: the hosted player as a program of its own, for a machine without texproof. */
#include <string.h>

#include "harness/player/hosted.h"

#ifdef _WIN32
#define DEFAULT_SPEC "wgl"
#define SPECS "wgl[:PATH] or plugin:PATH"
#else
#define DEFAULT_SPEC "egl"
#define SPECS "egl[:PATH], gles1[:PATH], osmesa[:PATH] or plugin:PATH"
#endif

enum { EXIT_SERVED = 0, EXIT_NOT_DONE = 2 };

static const char help[] =
    "usage: texproof-player [OPTION...] [SPEC]\n"
    "Holds a driver for a texproof on another machine, on standard input and output.\n"
    "There, say: texproof run --driver 'exec:ssh THIS_MACHINE texproof-player'\n"
    "\n"
    "  SPEC       " SPECS "; by default " DEFAULT_SPEC "\n"
    "  --listen [ADDRESS:]PORT\n"
    "             serve every host that connects with --driver tcp:HOST:PORT, on loopback unless\n"
    "             an address is given; whoever can connect can run code as you\n"
    "  --timed    count cycles and instructions, and keep the allocator steady, for `bench`\n"
    "  --version  print the version\n"
    "  --help     print this\n";

static bool take_argument(struct hosted_options *options, const char *argument, struct error *error)
{
    if (strcmp(argument, "--timed") == 0)
        options->timed = true;
    else if (strncmp(argument, "--listen=", strlen("--listen=")) == 0)
        options->listen = strchr(argument, '=') + 1;
    else if (strcmp(argument, "--listen") == 0)
        return fail(error, "--listen needs a value: [ADDRESS:]PORT");
    else if (*argument == '-')
        return fail(error, "unknown option '%s': see --help", argument);
    else if (options->spec)
        return fail(error, "it takes one driver, not '%s' and '%s'", options->spec, argument);
    else
        options->spec = argument;
    return true;
}

int main(int count, char **arguments)
{
    struct hosted_options options = {.position_file = -1};
    struct error error;
    bool ok = true;
    for (int i = 1; ok && i < count; i++) {
        const bool wants_help = strcmp(arguments[i], "--help") == 0;
        if (wants_help || strcmp(arguments[i], "--version") == 0) {
            fputs(wants_help ? help : "texproof-player " TEXPROOF_VERSION "\n", stdout);
            return EXIT_SERVED;
        }
        if (strcmp(arguments[i], "--listen") == 0 && i + 1 < count)
            options.listen = arguments[++i];
        else
            ok = take_argument(&options, arguments[i], &error);
    }
    if (!options.spec)
        options.spec = DEFAULT_SPEC;
    if (ok && hosted_serve(&options, &error))
        return EXIT_SERVED;
    fprintf(stderr, "texproof-player: %s\n", error.message);
    return EXIT_NOT_DONE;
}
