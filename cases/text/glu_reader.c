/* gluOrtho2D, gluPerspective and gluLookAt (GLU 1.3, 4.1), as the calls that they stand for. */
#include <math.h>

#include "cases/text/parser.h"
#include "reference/arithmetic.h"

enum { MOST_NUMBERS = 9 };

static bool normalize(double v[3])
{
    const double length = sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
    for (int i = 0; i < 3; i++)
        v[i] /= length;
    return length > 0;
}

static void cross(const double a[3], const double b[3], double product[3])
{
    for (int i = 0; i < 3; i++)
        product[i] = a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
}

static bool look_at(const double *numbers, double m[16])
{
    const double *eye = numbers, *center = numbers + 3, *up = numbers + 6;
    double rows[3][3]; /* right, up and backwards */
    for (int i = 0; i < 3; i++)
        rows[2][i] = eye[i] - center[i];
    const bool has_direction = normalize(rows[2]);
    cross(up, rows[2], rows[0]);
    const bool has_side = normalize(rows[0]);
    cross(rows[2], rows[0], rows[1]);
    for (int row = 0; row < 3; row++)
        for (int i = 0; i < 3; i++) {
            m[4 * i + row] = rows[row][i];
            m[12 + row] -= rows[row][i] * eye[i];
        }
    m[15] = 1;
    return has_direction && has_side;
}

static bool perspective(const double *numbers, double m[16])
{
    const double aspect = numbers[1], near = numbers[2], far = numbers[3];
    const double sine = ref_sin_degrees(numbers[0] / 2);
    m[5] = ref_cos_degrees(numbers[0] / 2) / sine;
    m[0] = m[5] / aspect;
    m[10] = (far + near) / (near - far);
    m[11] = -1;
    m[14] = 2 * far * near / (near - far);
    return sine != 0 && aspect != 0 && near != far;
}

static const struct glu_matrix {
    const char *name, *parameters;
    int count;
    bool (*make)(const double *numbers, double m[16]); /* NULL for Ortho */
} matrices[] = {
    {"gluOrtho2D", "left, right, bottom, top", 4, NULL},
    {"gluPerspective", "fovy, aspect, z_near, z_far", 4, perspective},
    {"gluLookAt", "the x, y and z of the eye, of the centre and of up", MOST_NUMBERS, look_at},
};

const struct glu_matrix *find_glu_matrix(struct text_span word)
{
    for (size_t i = 0; i < COUNT_OF(matrices); i++)
        if (span_is(word, matrices[i].name) || span_is(word, matrices[i].name + 3))
            return &matrices[i];
    return NULL;
}

void suggest_glu_matrices(struct suggestion *suggestion)
{
    for (size_t i = 0; i < COUNT_OF(matrices); i++)
        suggestion_consider(suggestion, matrices[i].name);
}

bool read_glu_matrix(struct parser *parser, const struct glu_matrix *function,
                     struct ref_call *call)
{
    const char *at = take_token(parser).text.start;
    double numbers[MOST_NUMBERS] = {0};
    bool is_finite = true;
    int count = 0;
    while (count < function->count && !token_is_mark(parser->token, ')')) {
        if (!expect_mark(parser, count ? ',' : '(') ||
            !read_value(parser, REF_ARG_DOUBLE, &numbers[count]))
            return false;
        is_finite &= isfinite(numbers[count++]);
    }
    if (count < function->count || token_is_mark(parser->token, ','))
        return parse_fail(parser, parser->token.text.start, "too %s arguments for %s(%s)",
                          count < function->count ? "few" : "many", function->name,
                          function->parameters);
    double m[16] = {0};
    if (!function->make) {
        *call = (struct ref_call){REF_OP_Ortho, {[4].d = -1, [5].d = 1}};
        for (int i = 0; i < 4; i++)
            call->args[i].d = numbers[i];
    } else if (is_finite && function->make(numbers, m)) {
        *call = (struct ref_call){REF_OP_MultMatrixd,
                                  {{.data = call_list_copy_data(parser->list, m, sizeof m)}}};
    } else {
        return parse_fail(parser, at, "these arguments give %s no matrix", function->name);
    }
    return expect_mark(parser, ')');
}
