#include "harness/player/watcher.h"

#include <stdlib.h>
#include <string.h>

#include "harness/player/texproof_player.h"

enum {
    HEADER_SIZE = 4 * PLAYER_HEADER_WORDS,
    HIGHEST_PORT = 65535,
    LINGER_MILLISECONDS = 600000, /* a busy host may have much to judge before it reads on */
};

bool tcp_address_parse(const char *text, const char *usual_host, struct tcp_address *address,
                       struct error *error)
{
    const char *colon = strrchr(text, ':');
    const char *port = colon ? colon + 1 : text;
    const char *host = colon ? text : or_empty(usual_host);
    size_t length = colon ? (size_t)(colon - text) : strlen(host);
    if (length >= 2 && host[0] == '[' && host[length - 1] == ']') {
        host++;
        length -= 2;
    }
    if (!length || length >= sizeof address->host)
        return fail(error, "'%s' is no address: use %s", text,
                    usual_host ? "PORT, ADDRESS:PORT or [IPV6]:PORT" : "HOST:PORT or [IPV6]:PORT");
    if (!*port || port[strspn(port, "0123456789")] || strlen(port) >= sizeof address->port ||
        strtol(port, NULL, 10) > HIGHEST_PORT)
        return fail(error, "'%s' is no port: use a number up to %d", port, HIGHEST_PORT);
    snprintf(address->host, sizeof address->host, "%.*s", (int)length, host);
    snprintf(address->port, sizeof address->port, "%s", port);
    return true;
}

static socket_id bind_to(const struct addrinfo *place, struct error *error)
{
    const socket_id listener = watcher_open_socket(place->ai_family);
#ifndef _WIN32 /* where this would let two programs have one port */
    socket_switch_on(listener, SOL_SOCKET, SO_REUSEADDR);
#endif
    if (listener != INVALID_SOCKET &&
        bind(listener, place->ai_addr, (socklen_t)place->ai_addrlen) == 0 &&
        listen(listener, SOMAXCONN) == 0)
        return listener;
    error_format(error, "%s", watcher_socket_error());
    close_socket(listener);
    return INVALID_SOCKET;
}

static bool open_listener(const char *text, socket_id *listener, struct error *error)
{
    struct tcp_address address;
    if (!tcp_address_parse(text, "127.0.0.1", &address, error))
        return false;
    struct addrinfo *places = NULL;
    struct error reason = {"no such address is known"};
    const struct addrinfo wanted = {.ai_socktype = SOCK_STREAM};
    *listener = INVALID_SOCKET;
    if (getaddrinfo(address.host, address.port, &wanted, &places) == 0) {
        for (const struct addrinfo *place = places; place && *listener == INVALID_SOCKET;
             place = place->ai_next)
            *listener = bind_to(place, &reason);
        freeaddrinfo(places);
    }
    return *listener != INVALID_SOCKET ||
           fail(error, "cannot listen on %s: %s", text, reason.message);
}

/* For whoever waits to connect, or has let the system choose a port with 0. */
static void announce(socket_id listener)
{
    struct sockaddr_storage place = {0};
    socklen_t size = sizeof place;
    struct tcp_address address = {"", ""};
    getsockname(listener, (struct sockaddr *)&place, &size);
    getnameinfo((struct sockaddr *)&place, size, address.host, sizeof address.host, address.port,
                sizeof address.port, NI_NUMERICHOST | NI_NUMERICSERV);
    fprintf(stderr, place.ss_family == AF_INET6 ? "listening on [%s]:%s\n" : "listening on %s:%s\n",
            address.host, address.port);
    fflush(stderr);
}

static void welcome(socket_id connection)
{
    uint8_t header[HEADER_SIZE];
    socket_switch_on(connection, IPPROTO_TCP, TCP_NODELAY);
    socket_switch_on(connection, SOL_SOCKET, SO_KEEPALIVE);
    player_make_header(header, (enum player_message)WATCHER_WELCOME, watcher_count_cpus(), NULL, 0);
    send(connection, (const char *)header, sizeof header, MSG_NOSIGNAL);
}

bool listen_for_hosts(const char *address, int *position_file, struct error *error)
{
    *position_file = -1;
    if (watcher_is_parent())
        return true;
    socket_id listener;
    if (!open_listener(address, &listener, error))
        return false;
    announce(listener);
    for (;;) {
        const socket_id connection = accept(listener, NULL, NULL);
        if (connection == INVALID_SOCKET) {
            fprintf(stderr, "cannot accept a host: %s\n", watcher_socket_error());
            sleep_seconds(1);
            continue;
        }
        welcome(connection);
        if (watcher_start(listener, connection, position_file))
            return true;
    }
}

/* A host resets the connection, as that overtakes what a hung player has not read. */
bool host_has_left(socket_id connection)
{
    struct pollfd watched = {connection, 0};
    return poll(&watched, 1, 0) > 0;
}

/* To close with bytes unread would reset the connection, and drop the answers still on their way.
 */
static void linger(socket_id connection)
{
    char unread[16 << 10];
    struct pollfd watched = {connection, POLLIN};
    shutdown(connection, SHUT_WR);
    while (poll(&watched, 1, LINGER_MILLISECONDS) > 0 &&
           recv(connection, unread, sizeof unread, 0) > 0)
        continue;
    close_socket(connection);
}

void report_end(socket_id connection, const struct player_end *end)
{
    enum { OUTPUT_AT = 4 * WATCHER_REPORT_WORDS };
    uint8_t bytes[HEADER_SIZE + OUTPUT_AT + OUTPUT_TAIL_BYTES];
    uint8_t *payload = bytes + HEADER_SIZE;
    const uint32_t length = OUTPUT_AT + (uint32_t)end->output.size;
    player_put_word(payload + 4 * WATCHER_SIGNAL, end->signal);
    player_put_word(payload + 4 * WATCHER_EXIT_STATUS, end->exit_status);
    memcpy(payload + OUTPUT_AT, end->output.bytes, end->output.size);
    player_make_header(bytes, (enum player_message)WATCHER_REPORT, end->position, payload, length);
    send(connection, (const char *)bytes, (uint16_t)(HEADER_SIZE + length), MSG_NOSIGNAL);
    linger(connection);
}
