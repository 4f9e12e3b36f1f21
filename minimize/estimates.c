#include "minimize/estimates.h"

#include "text/array.h"
#include "text/fail.h"

bool mb_estimates_reserve(mb_estimates *room, size_t n, mb_error *error) {
    size_t square = n <= MB_MAX_MATRIX_VARIABLES ? n * n : 0;
    if (n > 0 && !MB_RESERVE(room->memory, room->capacity, n + 2 * square))
        return MB_NO_MEMORY(error);
    room->gradient = n > 0 ? room->memory : NULL;
    room->method_inverse = square > 0 ? room->memory + n : NULL;
    room->measured_inverse = square > 0 ? room->memory + n + square : NULL;
    return true;
}

void mb_keep_estimates(const mb_estimates *room, const mb_run *run, const mb_face *face,
                       mb_result *result) {
    if (run->gradient) {
        mb_copy(run->n, run->gradient, room->gradient);
        mb_face_spread(face, NAN, room->gradient);
        result->gradient = room->gradient;
    }
    if (run->write_inverse && room->method_inverse) {
        run->write_inverse(run->inverse_state, run->n, room->method_inverse);
        mb_face_spread_matrix(face, room->method_inverse);
        result->inverse_hessian = room->method_inverse;
    }
}
