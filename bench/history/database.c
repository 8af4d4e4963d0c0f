#include "bench/history/database.h"

#include "bench/history/filing.h"
#include "harness/results/quoting.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum {
    APPLICATION_ID = 0x54585046, /* "TXPF" */
    SCHEMA_VERSION = 4,
    LOCK_WAIT_MILLISECONDS = 120000,
};

/* Version 1. A new file takes the same way to today's version as an old one. */
static const char first_schema[] =
    "CREATE TABLE commits (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE,"
    "  position INTEGER NOT NULL);"
    "CREATE INDEX commits_by_position ON commits (position);"
    "CREATE TABLE records (id INTEGER PRIMARY KEY, commit_id INTEGER NOT NULL REFERENCES commits,"
    "  kind TEXT NOT NULL, fingerprint TEXT NOT NULL, date TEXT NOT NULL, host TEXT NOT NULL,"
    "  machine TEXT NOT NULL, driver TEXT NOT NULL, driver_version TEXT NOT NULL,"
    "  UNIQUE (fingerprint, commit_id));"
    "CREATE INDEX records_by_commit ON records (commit_id);"
    "CREATE TABLE names (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE);"
    "CREATE TABLE results (record_id INTEGER NOT NULL REFERENCES records,"
    "  name_id INTEGER NOT NULL REFERENCES names, status TEXT NOT NULL, failed INTEGER,"
    "  PRIMARY KEY (record_id, name_id)) WITHOUT ROWID;"
    "CREATE TABLE timings (record_id INTEGER NOT NULL REFERENCES records,"
    "  name_id INTEGER NOT NULL REFERENCES names, unit TEXT NOT NULL, median REAL NOT NULL,"
    "  low REAL NOT NULL, high REAL NOT NULL, cost REAL NOT NULL, calibrated_cost REAL NOT NULL,"
    "  cost_error REAL NOT NULL, PRIMARY KEY (record_id, name_id)) WITHOUT ROWID;";

/* Version 3. A reader of an older file gets them as empty, temporary tables. */
#define FAILURE_TABLES(kind)                                                                       \
    "CREATE " kind " bugs (id INTEGER PRIMARY KEY, record_id INTEGER NOT NULL REFERENCES records," \
    "  name TEXT NOT NULL, rung TEXT, UNIQUE (record_id, name));"                                  \
    "CREATE " kind " failures (record_id INTEGER NOT NULL REFERENCES records,"                     \
    "  name_id INTEGER NOT NULL REFERENCES names, bug_id INTEGER REFERENCES bugs,"                 \
    "  observed TEXT NOT NULL, call_index INTEGER, symptom TEXT, summary TEXT,"                    \
    "  PRIMARY KEY (record_id, name_id)) WITHOUT ROWID;"

/* What brings a file of each version to the next. */
static const char *const upgrades[SCHEMA_VERSION] = {
    [1] = "ALTER TABLE records ADD COLUMN series TEXT",
    [2] = FAILURE_TABLES("TABLE") "ALTER TABLE timings ADD COLUMN cost_low REAL;"
                                  "ALTER TABLE timings ADD COLUMN cost_high REAL;",
    [3] = "ALTER TABLE timings ADD COLUMN gpu_cost REAL",
};

/* Takes note of a result code, and says whether all is still well. */
static bool check(struct history *history, int code)
{
    if (!history->failed && code != SQLITE_OK && code != SQLITE_ROW && code != SQLITE_DONE) {
        history->failed = true;
        error_format(&history->failure, "cannot use the history %s: %s", history->path,
                     code == SQLITE_CANTOPEN ? strerror(sqlite3_system_errno(history->database))
                                             : sqlite3_errmsg(history->database));
    }
    return !history->failed;
}

static void execute(struct history *history, const char *sql)
{
    if (!history->failed)
        check(history, sqlite3_exec(history->database, sql, NULL, NULL, NULL));
}

void database_begin(struct history *history, enum history_access access)
{
    execute(history, access == HISTORY_WRITE ? "BEGIN IMMEDIATE" : "BEGIN");
}

bool database_finish(struct history *history, struct error *error)
{
    while (history->statement_count)
        check(history, sqlite3_finalize(history->statements[--history->statement_count]));
    execute(history, "COMMIT");
    if (!history->failed)
        return true;
    sqlite3_exec(history->database, "ROLLBACK", NULL, NULL, NULL);
    history->failed = false;
    *error = history->failure;
    return false;
}

static sqlite3_stmt *compiled(struct history *history, const char *sql)
{
    for (size_t i = history->statement_count; i-- > 0;)
        if (strcmp(sqlite3_sql(history->statements[i]), sql) == 0)
            return history->statements[i];
    sqlite3_stmt *statement = NULL;
    if (history->failed ||
        !check(history, sqlite3_prepare_v2(history->database, sql, -1, &statement, NULL)))
        return NULL;
    history->statements = make_room(history->statements, history->statement_count,
                                    &history->statement_capacity, sizeof(sqlite3_stmt *));
    return history->statements[history->statement_count++] = statement;
}

static sqlite3_stmt *start(struct history *history, const char *sql, const char *types,
                           va_list values)
{
    sqlite3_stmt *statement = compiled(history, sql);
    sqlite3_reset(statement);
    for (int i = 0; types[i] && !history->failed; i++) {
        if (types[i] == 't')
            check(history, sqlite3_bind_text(statement, i + 1, va_arg(values, const char *), -1,
                                             SQLITE_TRANSIENT));
        else if (types[i] == 'i')
            check(history, sqlite3_bind_int64(statement, i + 1, va_arg(values, int64_t)));
        else
            check(history, sqlite3_bind_double(statement, i + 1, va_arg(values, double)));
    }
    return statement;
}

sqlite3_stmt *database_query(struct history *history, const char *sql, const char *types, ...)
{
    va_list values;
    va_start(values, types);
    sqlite3_stmt *statement = start(history, sql, types, values);
    va_end(values);
    return statement;
}

bool database_step(struct history *history, sqlite3_stmt *statement)
{
    if (history->failed)
        return false;
    const int code = sqlite3_step(statement);
    return check(history, code) && code == SQLITE_ROW;
}

int64_t database_run(struct history *history, const char *sql, const char *types, ...)
{
    va_list values;
    va_start(values, types);
    sqlite3_stmt *statement = start(history, sql, types, values);
    va_end(values);
    const int64_t first =
        database_step(history, statement) ? sqlite3_column_int64(statement, 0) : 0;
    check(history, sqlite3_reset(statement));
    return first;
}

char *database_text(struct history *history, const char *sql, const char *types, ...)
{
    va_list values;
    va_start(values, types);
    sqlite3_stmt *statement = start(history, sql, types, values);
    va_end(values);
    return database_step(history, statement) ? column_copy(statement, 0) : NULL;
}

const char *column_text(sqlite3_stmt *statement, int column)
{
    return or_empty((const char *)sqlite3_column_text(statement, column));
}

char *column_copy(sqlite3_stmt *statement, int column)
{
    return clean_text(column_text(statement, column));
}

static void set_pragma(struct history *history, const char *name, int value)
{
    char *sql = format_string("PRAGMA %s = %d", name, value);
    execute(history, sql);
    free(sql);
}

/* Makes the tables of an empty file, and brings an older history up to date. */
static void update_schema(struct history *history)
{
    if (!database_run(history, "SELECT count(*) FROM sqlite_master", "")) {
        execute(history, first_schema);
        set_pragma(history, "application_id", APPLICATION_ID);
        set_pragma(history, "user_version", 1);
    }
    if (database_run(history, "PRAGMA application_id", "") != APPLICATION_ID)
        return;
    for (int64_t version = database_run(history, "PRAGMA user_version", "");
         version >= 1 && version < SCHEMA_VERSION; version++) {
        execute(history, upgrades[version]);
        set_pragma(history, "user_version", (int)version + 1);
    }
}

/* `costs` is `timings` with the ends of each cost's interval, and the GPU's cost or NULL. Where the
 * ends were not stored, they are two standard errors away. */
static void create_views(struct history *history, long long version)
{
    filing_create_view(history, version > 1);
    if (version < 3)
        execute(history, FAILURE_TABLES("TEMP TABLE"));
    char *view =
        format_string("CREATE TEMP VIEW costs AS SELECT *,"
                      " coalesce(%s, cost - 2 * cost_error) AS least,"
                      " coalesce(%s, cost + 2 * cost_error) AS most, %s AS gpu FROM timings",
                      version < 3 ? "NULL" : "cost_low", version < 3 ? "NULL" : "cost_high",
                      version < 4 ? "NULL" : "gpu_cost");
    execute(history, view);
    free(view);
}

/* In one transaction, so that of two first writers only one creates the tables. A reader leaves an
 * older file as it is. */
static bool check_schema(struct history *history, enum history_access access, struct error *error)
{
    database_begin(history, access);
    if (access == HISTORY_WRITE)
        update_schema(history);
    const int64_t application = database_run(history, "PRAGMA application_id", "");
    const long long version = database_run(history, "PRAGMA user_version", "");
    if (!history->failed)
        create_views(history, version);
    if (!database_finish(history, error))
        return false;
    if (application != APPLICATION_ID)
        return fail(error, "%s is not a texproof history", history->path);
    return version <= SCHEMA_VERSION ||
           fail(error, "%s has schema version %lld, and this texproof reads up to %d",
                history->path, version, SCHEMA_VERSION);
}

struct history *history_open(const char *path, enum history_access access, struct error *error)
{
    struct history *history = allocate(1, sizeof *history);
    history->path = format_string("%s", path);
    /* SQLite gives "", ":memory:" and "file:..." meanings of their own. A reader asks for write
     * access too, where it can have it, to roll back what a killed writer left. */
    char *file = format_string("%s%s", path[0] == '/' ? "" : "./", path);
    const int flags = SQLITE_OPEN_READWRITE | (access == HISTORY_WRITE ? SQLITE_OPEN_CREATE : 0);
    if (check(history, sqlite3_open_v2(file, &history->database, flags, NULL)))
        sqlite3_busy_timeout(history->database, LOCK_WAIT_MILLISECONDS);
    free(file);
    if (check_schema(history, access, error))
        return history;
    history_close(history);
    return NULL;
}

void history_close(struct history *history)
{
    if (!history)
        return;
    sqlite3_close(history->database);
    free(history->statements);
    free(history->path);
    free(history);
}
