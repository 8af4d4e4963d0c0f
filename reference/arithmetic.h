/* Transcendental functions from IEEE additions, multiplications and divisions in a fixed order, so
 * that they give the same bits everywhere. libm's do not. Each is good to about 1e-15. */
#ifndef REFERENCE_ARITHMETIC_H
#define REFERENCE_ARITHMETIC_H

double ref_log2(double x); /* x > 0 */
double ref_exp2(double x);
double ref_pow(double x, double y); /* x >= 0; 0 to the power 0 is 1 */
double ref_sin_degrees(double degrees);
double ref_cos_degrees(double degrees);

#endif
