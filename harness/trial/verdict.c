#include "harness/trial/verdict.h"

bool mb_judge(const mb_problem *problem, const mb_answer *answer, mb_verdict *verdict,
              mb_error *error) {
    (void)problem, (void)answer, (void)error;
    *verdict = MB_VERDICT_INCONCLUSIVE;
    return true;
}
