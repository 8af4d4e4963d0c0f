/* The SQLite file behind a history. Statements cannot fail one by one: the first failure is kept,
 * later statements do nothing, and database_finish() reports it. */
#ifndef BENCH_HISTORY_DATABASE_H
#define BENCH_HISTORY_DATABASE_H

#include "bench/history/history.h"

#include <sqlite3.h>

struct history {
    sqlite3 *database;
    char *path;
    bool failed;
    struct error failure;
    sqlite3_stmt **statements; /* of the open transaction, each compiled once */
    size_t statement_count, statement_capacity;
};

/* A transaction. One that writes waits for other writers. */
void database_begin(struct history *history, enum history_access access);
/* Commits it, or after a failure rolls it back and gives the reason. */
bool database_finish(struct history *history, struct error *error);

/* Starts a statement afresh with a value for each letter of `types`: t for a string or NULL,
 * i for an int64_t, d for a double. The result belongs to the transaction. */
sqlite3_stmt *database_query(struct history *history, const char *sql, const char *types, ...);
/* Whether there is another row. */
bool database_step(struct history *history, sqlite3_stmt *statement);
/* Runs one statement, with values as above. Gives the first column of its first row, or 0. */
int64_t database_run(struct history *history, const char *sql, const char *types, ...);
/* The same for a text, or NULL. The caller frees it. */
char *database_text(struct history *history, const char *sql, const char *types, ...);

/* Good until the next step; "" for NULL. */
const char *column_text(sqlite3_stmt *statement, int column);
/* The caller frees it. */
char *column_copy(sqlite3_stmt *statement, int column);

#endif
