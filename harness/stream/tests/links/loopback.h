/* For the programs that stand in for a network and for a console. */
#ifndef HARNESS_STREAM_TESTS_LINKS_LOOPBACK_H
#define HARNESS_STREAM_TESTS_LINKS_LOOPBACK_H

#include <err.h>
#include <stdio.h>
#include <stdlib.h>

#include "harness/player/sockets.h"

/* On a free port, which it announces as a player does. */
static inline int listen_on_loopback(void)
{
    struct sockaddr_in place = {AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    const int listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (listener < 0 || bind(listener, (struct sockaddr *)&place, sizeof place) != 0 ||
        listen(listener, SOMAXCONN) != 0 ||
        getsockname(listener, (struct sockaddr *)&place, &(socklen_t){sizeof place}) != 0)
        err(EXIT_FAILURE, "cannot listen");
    fprintf(stderr, "listening on 127.0.0.1:%d\n", ntohs(place.sin_port));
    return listener;
}

#endif
