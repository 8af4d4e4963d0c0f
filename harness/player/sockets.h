/* BSD sockets and Winsock under the same names. */
#ifndef HARNESS_PLAYER_SOCKETS_H
#define HARNESS_PLAYER_SOCKETS_H

#ifdef _WIN32
#include <winsock2.h>
#include <ws2tcpip.h>
typedef SOCKET socket_id;
#define SHUT_WR SD_SEND
#define MSG_NOSIGNAL 0
#define poll WSAPoll
#define close_socket closesocket
#define sleep_seconds(seconds) Sleep(1000 * (seconds))
#else
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>
typedef int socket_id;
#define INVALID_SOCKET (-1)
#define close_socket close
#define sleep_seconds sleep
#endif

static inline void socket_switch_on(socket_id id, int level, int option)
{
    setsockopt(id, level, option, (const char *)&(int){1}, sizeof(int));
}

#endif
