#include "reference/arithmetic.h"

#include <math.h> /* only frexp, ldexp and floor, which are exact */

static const double ln2 = 0.6931471805599453;
static const double radians_per_degree = 0.017453292519943295;

double ref_log2(double x)
{
    int exponent;
    double mantissa = frexp(x, &exponent);
    if (mantissa < 0.7071067811865476) {
        mantissa *= 2;
        exponent--;
    }
    /* ln m = 2 artanh z, where |z| < 0.172. */
    const double z = (mantissa - 1) / (mantissa + 1);
    double series = 0;
    for (int n = 19; n >= 1; n -= 2)
        series = series * (z * z) + 1.0 / n;
    return exponent + 2 * z * series / ln2;
}

double ref_exp2(double x)
{
    if (!(x > -1100))
        return 0;
    const double whole = floor(x < 1100 ? x + 0.5 : 1100);
    const double y = (x - whole) * ln2;
    double series = 1;
    for (int n = 13; n >= 1 && y != 0; n--)
        series = 1 + series * y / n;
    return ldexp(series, (int)whole);
}

double ref_pow(double x, double y)
{
    if (y == 0)
        return 1;
    return x > 0 ? ref_exp2(y * ref_log2(x)) : 0;
}

double ref_sin_degrees(double degrees)
{
    /* Reduced in degrees, so that multiples of 90 give exactly 0, 1 and -1. */
    const double turn = degrees - 360 * floor(degrees / 360);
    const double quadrant = floor(turn / 90 + 0.5);
    const double x = (turn - 90 * quadrant) * radians_per_degree;
    const int cosine = quadrant == 1 || quadrant == 3;
    double series = 1;
    for (int n = 17 - cosine; n >= 2; n -= 2)
        series = 1 - series * (x * x) / (n * (n - 1));
    const double magnitude = cosine ? series : x * series;
    return quadrant == 2 || quadrant == 3 ? 0 - magnitude : magnitude;
}

double ref_cos_degrees(double degrees)
{
    return ref_sin_degrees(degrees + 90);
}
