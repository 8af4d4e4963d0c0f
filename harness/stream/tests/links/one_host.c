/* one_host PROGRAM [ARGUMENT...] serves one host at a time, with no watcher, as a console does. */
#include <sys/wait.h>

#include "harness/stream/tests/links/loopback.h"

int main(int count, char **arguments)
{
    if (count < 2)
        errx(EXIT_FAILURE, "usage: one_host PROGRAM [ARGUMENT...]");
    const int listener = listen_on_loopback();
    for (int connection; (connection = accept(listener, NULL, NULL)) >= 0; wait(NULL)) {
        socket_switch_on(connection, IPPROTO_TCP, TCP_NODELAY);
        if (fork() == 0) {
            dup2(connection, STDIN_FILENO);
            dup2(connection, STDOUT_FILENO);
            execvp(arguments[1], arguments + 1);
            err(EXIT_FAILURE, "%s", arguments[1]);
        }
        close(connection);
    }
    err(EXIT_FAILURE, "cannot accept");
}
