#include "harness/cli/command.h"

int main(int argc, char **argv)
{
    return (int)command_line_run((const char *const *)argv + 1, argc > 0 ? (size_t)argc - 1 : 0);
}
