#include "harness/stream/connection.h"

#include <errno.h>
#include <string.h>

#include "harness/player/listen.h"
#include "harness/player/sockets.h"

enum { TICK_MILLISECONDS = 50, CONNECT_TICKS = 100 };

static void reset_on_close(int connection, bool resets)
{
    setsockopt(connection, SOL_SOCKET, SO_LINGER, &(struct linger){resets, 0},
               sizeof(struct linger));
}

/* Gives 0, or an errno. */
static int await_connection(int connection, const struct supervision *supervision)
{
    for (int tick = 0; tick < CONNECT_TICKS && !is_called_off(supervision); tick++) {
        if (poll(&(struct pollfd){connection, POLLOUT}, 1, TICK_MILLISECONDS) <= 0)
            continue;
        int problem = 0;
        getsockopt(connection, SOL_SOCKET, SO_ERROR, &problem, &(socklen_t){sizeof problem});
        return problem;
    }
    return ETIMEDOUT;
}

/* TCP lets a socket that is given the very port that it calls answer itself. */
static bool meets_itself(int connection)
{
    struct sockaddr_storage near = {0}, far = {0};
    getsockname(connection, (struct sockaddr *)&near, &(socklen_t){sizeof near});
    getpeername(connection, (struct sockaddr *)&far, &(socklen_t){sizeof far});
    return memcmp(&near, &far, sizeof near) == 0;
}

static int connect_to(const struct addrinfo *place, const struct supervision *supervision,
                      const char **reason)
{
    const int connection = socket(place->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    int problem =
        connection < 0 || connect(connection, place->ai_addr, place->ai_addrlen) != 0 ? errno : 0;
    if (problem == EINPROGRESS)
        problem = await_connection(connection, supervision);
    if (!problem && meets_itself(connection))
        problem = ECONNREFUSED;
    reset_on_close(connection, true);
    socket_switch_on(connection, IPPROTO_TCP, TCP_NODELAY);
    if (!problem)
        return connection;
    *reason = strerror(problem);
    close(connection);
    return -1;
}

int connection_open(const char *address, const struct supervision *supervision,
                    struct mishap *mishap)
{
    struct tcp_address parts;
    *mishap = (struct mishap){MISHAP_NO_DRIVER, .gave_up = true, .call_index = SIZE_MAX};
    if (!tcp_address_parse(address, NULL, &parts, &mishap->reason))
        return -1;
    struct addrinfo *places = NULL;
    const struct addrinfo wanted = {.ai_socktype = SOCK_STREAM};
    const int problem = getaddrinfo(parts.host, parts.port, &wanted, &places);
    const char *reason = gai_strerror(problem);
    int connection = -1;
    for (const struct addrinfo *place = places; place && connection < 0; place = place->ai_next)
        connection = connect_to(place, supervision, &reason);
    if (places)
        freeaddrinfo(places);
    if (connection >= 0) {
        *mishap = (struct mishap){MISHAP_NONE};
        return connection;
    }
    mishap->link_fault = true;
    error_format(&mishap->reason, "cannot connect to %s: %s", address, reason);
    return -1;
}

void connection_close_gently(int connection)
{
    reset_on_close(connection, false);
    close(connection);
}
