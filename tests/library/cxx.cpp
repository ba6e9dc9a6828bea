// Both public headers serve C++, next to its own <complex>.
#include <cmath>
#include <complex>
#include <cstdio>
#include <memory>

#include <sew.h>
#include <sew_reference.h>

static_assert(sizeof(sew_result) <= 4096, "examples/derivative.py leaves this much room");

namespace {

using problem_ptr = std::unique_ptr<sew_problem, decltype(&sew_problem_free)>;

// Both tests take the tenth derivative of exp(2z), which is 1024.
bool is_right(const char *what, double found) {
    std::printf("%s: %.17g\n", what, found);
    return std::abs(found - 1024) < 1e-10;
}

bool a_lambda_is_a_callback() {
    double rate = 2;
    sew_callback callback{};
    callback.data = &rate;
    callback.scaled = [](sew_complex z, void *data) {
        auto value = std::exp(*static_cast<double *>(data) * std::complex<double>(z.re, z.im));
        return sew_scaled{value.real(), value.imag(), 0};
    };
    sew_problem *made = nullptr;
    sew_status status = sew_problem_from_callback(&made, &callback, nullptr, nullptr);
    problem_ptr problem(made, sew_problem_free);
    sew_result result;
    if (status != SEW_OK || sew_derive(&result, problem.get(), 10, nullptr, nullptr) != SEW_OK) {
        return false;
    }
    double derivative = sew_scaled_value(result.derivative).re;
    sew_result_clear(&result);
    return is_right("callback", derivative);
}

bool the_reference_hands_out_balls() {
    sew_problem *made = nullptr;
    sew_status status = sew_problem_from_formula(&made, "exp(2z)", nullptr, nullptr, 0, nullptr);
    problem_ptr problem(made, sew_problem_free);
    acb_t ball;
    acb_init(ball);
    if (status == SEW_OK) {
        status = sew_series_coefficient(ball, problem.get(), 10, nullptr, nullptr, nullptr, 64);
    }
    acb_mul_ui(ball, ball, 3628800, 64);
    double derivative = arf_get_d(arb_midref(acb_realref(ball)), ARF_RND_NEAR);
    acb_clear(ball);
    flint_cleanup();
    return status == SEW_OK && is_right("reference", derivative);
}

} // namespace

int main() {
    return a_lambda_is_a_callback() && the_reference_hands_out_balls() ? 0 : 1;
}
