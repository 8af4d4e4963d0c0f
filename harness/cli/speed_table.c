#include "harness/cli/speed_table.h"

#include "harness/cli/bench_front.h"

#include <stdlib.h>
#include <string.h>

enum { USUAL_COLUMNS = 8, LEAST_WIDTH = 7, UNIT_WIDTH = 8, HASH_LENGTH = 40, SHORT_HASH = 10 };

/* The commits at which any of the series has a point, each as one such point, oldest first. */
struct columns {
    const struct commit_figure **items;
    size_t count;
};

/* The caller frees the items. */
static struct columns columns_of(const struct series *const *series, size_t count)
{
    size_t ranks = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t last = series[i]->points[series[i]->point_count - 1].rank;
        ranks = last >= ranks ? last + 1 : ranks;
    }
    struct columns columns = {allocate(ranks, sizeof(void *))};
    for (size_t i = 0; i < count; i++)
        for (size_t point = 0; point < series[i]->point_count; point++)
            columns.items[series[i]->points[point].rank] = &series[i]->points[point];
    for (size_t rank = 0; rank < ranks; rank++)
        if (columns.items[rank])
            columns.items[columns.count++] = columns.items[rank];
    return columns;
}

static int shown_length(const char *commit)
{
    const size_t length = strlen(commit);
    const bool is_hash = length >= HASH_LENGTH && strspn(commit, "0123456789abcdef") == length;
    return is_hash ? SHORT_HASH : (int)length;
}

static int width_of(const struct commit_figure *column)
{
    return shown_length(column->commit) > LEAST_WIDTH ? shown_length(column->commit) : LEAST_WIDTH;
}

static const char *step_mark(const struct commit_figure *point)
{
    if (!point->is_step)
        return "";
    return point->is_unattributable ? "?" : point->change > 0 ? "!" : "+";
}

static void print_parts(const struct series *series)
{
    for (size_t i = series->part_count; i-- > 0;) {
        char *text = adapter_part_describe(&series->parts[i]);
        printf("  %s", text);
        free(text);
    }
}

struct cell {
    char text[sizeof(struct figure_text) + 2];
};

static struct cell wall_cell(const struct commit_figure *point)
{
    struct cell cell;
    snprintf(cell.text, sizeof cell.text, "%s%s%s", step_mark(point),
             point->is_converted ? "~" : "", figure_text(point->rate.value).text);
    return cell;
}

static struct cell gpu_cell(const struct commit_figure *point)
{
    struct cell cell = {"-"};
    if (point->gpu_rate > 0)
        snprintf(cell.text, sizeof cell.text, "%s", figure_text(point->gpu_rate).text);
    return cell;
}

static void print_cells(const struct series *series, struct columns columns,
                        struct cell (*cell_of)(const struct commit_figure *))
{
    printf("  %-*s", UNIT_WIDTH, rate_unit_name(series->unit));
    const struct commit_figure *point = series->points, *end = point + series->point_count;
    for (size_t i = 0; i < columns.count; i++) {
        while (point < end && point->rank < columns.items[i]->rank)
            point++;
        const bool was_timed = point < end && point->rank == columns.items[i]->rank;
        printf("  %*s", width_of(columns.items[i]), was_timed ? cell_of(point).text : "-");
    }
}

static bool has_gpu_rates(const struct series *series)
{
    for (size_t i = 0; i < series->point_count; i++)
        if (series->points[i].gpu_rate > 0)
            return true;
    return false;
}

static void print_row(const struct series *series, struct columns columns, int name_width)
{
    printf("  %-*s", name_width, series->workload);
    print_cells(series, columns, wall_cell);
    print_parts(series);
    putchar('\n');
}

static void print_gpu_row(const struct series *series, struct columns columns, int name_width)
{
    printf("  %-*s", name_width, "  GPU");
    print_cells(series, columns, gpu_cell);
    putchar('\n');
}

void print_speed_table(const struct series *const *series, size_t count, bool all)
{
    const struct columns columns = columns_of(series, count);
    const size_t left_out =
        all || columns.count < USUAL_COLUMNS ? 0 : columns.count - USUAL_COLUMNS;
    const struct columns shown = {columns.items + left_out, columns.count - left_out};
    int name_width = 0;
    for (size_t i = 0; i < count; i++)
        if ((int)strlen(series[i]->workload) > name_width)
            name_width = (int)strlen(series[i]->workload);

    printf("Speed of %s on %s\n  %*s  %*s", series[0]->driver, series[0]->machine, name_width, "",
           UNIT_WIDTH, "");
    for (size_t i = 0; i < shown.count; i++)
        printf("  %*.*s", width_of(shown.items[i]), shown_length(shown.items[i]->commit),
               shown.items[i]->commit);
    putchar('\n');
    bool has_parts = false, has_gpu_rows = false;
    for (size_t i = 0; i < count; i++) {
        print_row(series[i], shown, name_width);
        if (all && has_gpu_rates(series[i]))
            print_gpu_row(series[i], shown, name_width);
        has_gpu_rows |= has_gpu_rates(series[i]);
        has_parts |= series[i]->part_count > 0;
    }
    printf("A step is marked ! if slower and + if faster.");
    if (left_out)
        printf(" --all adds %zu earlier commit%s.", left_out, plural(left_out));
    if (has_gpu_rows && !all)
        printf(" --all %s the GPU's own figures.", left_out ? "also adds" : "adds");
    putchar('\n');
    if (has_parts)
        puts("A row ends with the time that a change of adapter adds. ~ marks a figure that is "
             "converted\n"
             "to the later adapter, and ? a step that the adapter may have made.");
    free(columns.items);
}
