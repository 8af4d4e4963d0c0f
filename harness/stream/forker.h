/* Most of a player's start is the loading of its driver. A forker is a process that has loaded the
 * libraries and called none of them, and forks one player at a time. Its first player loads them
 * itself, and says which they are.
 *
 * Its host sends it a player's files, and gets two numbers in turn: the player's id, and when that
 * has ended, its wait status. SIGTERM makes it kill the player. If it is unfit to fork, it ends. */
#ifndef HARNESS_STREAM_FORKER_H
#define HARNESS_STREAM_FORKER_H

#include <stdbool.h>

struct player_files {
    int stream, output, position;
};

/* The host's end of the forker's stream. Neither waits. */
bool forker_request(int forker, struct player_files files);
enum forker_reply { FORKER_SILENT, FORKER_REPLIED, FORKER_GONE };
enum forker_reply forker_hear(int forker, int *number);

/* Makes this process a forker on its standard input. It returns only in each player, with the
 * stream and the output as its standard files, and gives the position's. */
int forker_serve(void);
/* For such a player to call once it has a context. */
void forker_note_libraries(void);

#endif
