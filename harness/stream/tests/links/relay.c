/* A slow or faulty network on loopback, in front of a player that listens at ADDRESS.
 *
 *     relay ADDRESS MILLISECONDS [garble-host|garble-player|cut-player OFFSET]
 *
 * It adds the milliseconds to each round trip. The fault strikes that side's byte at the offset, on
 * the first connection. For each connection it prints its scripts and its *stalls*: the scripts
 * that left the host only after the player had finished all earlier ones. */
#include <errno.h>
#include <math.h>
#include <signal.h>

#include "cases/support/clock.h"
#include "harness/stream/connection.h"
#include "harness/stream/messages.h"
#include "harness/stream/tests/links/loopback.h"

enum { HEADER_SIZE = 4 * PLAYER_HEADER_WORDS, PACKET_BYTES = 256 << 10, MOST_PACKETS = 1 << 16 };

/* One direction. Positions count from the start of the connection. */
struct lane {
    int from, to;
    bool has_ended;
    struct byte_queue queue;
    struct packet {
        double due;
        size_t end;
    } packets[MOST_PACKETS];
    size_t first_packet, end_packet;
    size_t received, sent;
    size_t garble_at, cut_at;
    uint8_t header[HEADER_SIZE]; /* the last bytes outside any payload */
    size_t payload_left;
};

static double one_way_seconds;
static size_t scripts, scripts_done, stalls;

static void count_messages(struct lane *lane, const uint8_t *bytes, size_t size)
{
    for (size_t at = 0; at < size;) {
        const size_t passed = lane->payload_left < size - at ? lane->payload_left : size - at;
        lane->payload_left -= passed;
        at += passed;
        if (at == size)
            return;
        memmove(lane->header, lane->header + 1, HEADER_SIZE - 1);
        lane->header[HEADER_SIZE - 1] = bytes[at++];
        uint32_t words[PLAYER_HEADER_WORDS];
        if (!player_read_header(lane->header, words))
            continue;
        lane->payload_left = words[PLAYER_LENGTH];
        scripts_done += words[PLAYER_KIND] == PLAYER_DONE;
        if (words[PLAYER_KIND] == PLAYER_RUN || words[PLAYER_KIND] == PLAYER_TRACE)
            stalls += scripts++ == scripts_done;
    }
}

static bool takes_more(const struct lane *lane)
{
    return !lane->has_ended && lane->end_packet - lane->first_packet < MOST_PACKETS;
}

static void receive(struct lane *lane)
{
    uint8_t *bytes = byte_queue_room(&lane->queue, PACKET_BYTES);
    const ssize_t result = recv(lane->from, bytes, PACKET_BYTES, MSG_DONTWAIT);
    if (result < 0 && errno == EAGAIN)
        return;
    size_t size = result > 0 ? (size_t)result : 0;
    size = size < lane->cut_at - lane->received ? size : lane->cut_at - lane->received;
    count_messages(lane, bytes, size);
    if (lane->garble_at - lane->received < size)
        bytes[lane->garble_at - lane->received] ^= 0x10;
    lane->queue.end += size;
    lane->received += size;
    lane->has_ended = !size || lane->received == lane->cut_at;
    lane->packets[lane->end_packet++ % MOST_PACKETS] =
        (struct packet){monotonic_seconds() + one_way_seconds, lane->received};
}

/* Gives the seconds until more is due, or 0 if the receiver holds it up. */
static double deliver(struct lane *lane)
{
    for (; lane->first_packet < lane->end_packet; lane->first_packet++) {
        const struct packet *packet = &lane->packets[lane->first_packet % MOST_PACKETS];
        const double early = packet->due - monotonic_seconds();
        if (early > 0)
            return early;
        const size_t wanted = packet->end - lane->sent;
        const ssize_t result = send(lane->to, lane->queue.bytes + lane->queue.start, wanted,
                                    MSG_DONTWAIT | MSG_NOSIGNAL);
        const size_t size = result >= 0 ? (size_t)result : errno == EAGAIN ? 0 : wanted;
        lane->queue.start += size;
        lane->sent += size;
        if (size < wanted)
            return 0;
    }
    return INFINITY;
}

static bool is_over(const struct lane *lane)
{
    return lane->has_ended && lane->first_packet == lane->end_packet;
}

static void relay(struct lane *up, struct lane *down)
{
    struct lane *const lanes[] = {up, down};
    for (;;) {
        struct pollfd watched[4];
        double wait = 1;
        for (size_t i = 0; i < COUNT_OF(lanes); i++) {
            if (takes_more(lanes[i]))
                receive(lanes[i]);
            const double idle = deliver(lanes[i]);
            wait = idle > 0 ? fmin(wait, idle) : wait;
            watched[2 * i] = (struct pollfd){takes_more(lanes[i]) ? lanes[i]->from : -1, POLLIN};
            watched[2 * i + 1] = (struct pollfd){idle > 0 ? -1 : lanes[i]->to, POLLOUT};
        }
        if (is_over(up))
            return;
        if (is_over(down))
            shutdown(down->to, SHUT_WR);
        ppoll(watched, COUNT_OF(watched), &(struct timespec){.tv_nsec = (long)(wait * 999e6)},
              NULL);
    }
}

static void serve(int host, const char *address, const char *fault, size_t offset)
{
    static struct lane up, down;
    struct mishap mishap;
    const int player = connection_open(address, &(struct supervision){0}, &mishap);
    if (player < 0)
        errx(EXIT_FAILURE, "%s", mishap.reason.message);
    socket_switch_on(host, IPPROTO_TCP, TCP_NODELAY);
    up.from = down.to = host;
    up.to = down.from = player;
    up.garble_at = strcmp(fault, "garble-host") == 0 ? offset : SIZE_MAX;
    down.garble_at = strcmp(fault, "garble-player") == 0 ? offset : SIZE_MAX;
    up.cut_at = SIZE_MAX;
    down.cut_at = strcmp(fault, "cut-player") == 0 ? offset : SIZE_MAX;
    relay(&up, &down);
    fprintf(stderr, "%zu scripts %zu stalls %zu bytes\n", scripts, stalls, up.sent + down.sent);
}

int main(int count, char **arguments)
{
    if (count != 3 && count != 5)
        errx(EXIT_FAILURE, "usage: relay ADDRESS MILLISECONDS [FAULT OFFSET]");
    one_way_seconds = strtod(arguments[2], NULL) / 2000;
    const char *fault = count == 5 ? arguments[3] : "";
    const int listener = listen_on_loopback();
    signal(SIGCHLD, SIG_IGN);
    for (int host; (host = accept(listener, NULL, NULL)) >= 0; fault = "") {
        if (fork() == 0) {
            close(listener);
            serve(host, arguments[1], fault, *fault ? strtoul(arguments[4], NULL, 10) : 0);
            return EXIT_SUCCESS;
        }
        close(host);
    }
    err(EXIT_FAILURE, "cannot accept");
}
