/* texproof player: the process that holds a driver. */
#include "harness/cli/command.h"
#include "harness/player/hosted.h"
#include "harness/stream/forker.h"

static const struct option_spec option_timed = {
    .name = "timed",
    .kind = OPTION_FLAG,
    .help = "count cycles and instructions, and keep the allocator steady, for `bench`",
};
static const struct option_spec option_listen = {
    .name = "listen",
    .kind = OPTION_TEXT,
    .value_name = "[ADDRESS:]PORT",
    .help = "serve every host that connects, on loopback unless an address is given; whoever "
            "can connect can run code as you",
};
static const struct option_spec option_position = {
    .name = "position",
    .kind = OPTION_INTEGER,
    .value_name = "FD",
    .help =
        "keep the place of the current call in this open file, for a host to read after a crash",
    .minimum = 3,
    .maximum = INT32_MAX,
};
static const struct option_spec option_forker = {
    .name = "forker",
    .kind = OPTION_FLAG,
    .help = "fork players for the texproof that started this one, to spare it the driver's loading",
};

static enum exit_status play(const struct arguments *arguments, struct error *error)
{
    int position_file = -1;
    if (option_given(arguments, &option_forker))
        position_file = forker_serve();
    else if (option_given(arguments, &option_position))
        position_file = (int)option_integer(arguments, &option_position);
    const struct hosted_options options = {
        .spec = arguments->operand_count ? arguments->operands[0] : option_driver.fallback,
        .listen = option_text(arguments, &option_listen),
        .timed = option_given(arguments, &option_timed),
        .position_file = position_file,
        .note_context = forker_note_libraries,
    };
    if (hosted_serve(&options, error))
        return EXIT_AS_EXPECTED;
    /* A host on this machine has been told why, and says so itself. */
    return position_file >= 0 ? EXIT_UNEXPECTED : EXIT_NOT_DONE;
}

static const struct option_spec *const options[] = {&option_listen, &option_timed, &option_position,
                                                    &option_forker, NULL};

const struct command command_player = {
    .name = "player",
    .operands = "[SPEC]",
    .max_operands = 1,
    .summary = "hold a driver for another texproof, on standard input and output or on TCP",
    .description = "Every other command starts its own players. Name this one yourself to put a "
                   "debugger or another tool around the driver: --driver 'exec:valgrind "
                   "texproof player egl'.",
    .options = options,
    .run = play,
};
