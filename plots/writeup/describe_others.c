/* The solvers that are neither descent methods nor one-dimensional. */
#include "plots/writeup/descriptions.h"

#define POLYAKOVA "$$\\max_i \\{M(f_i - f) + (f'_i, \\mathbf{w})\\} + \\|\\mathbf{w}\\|^2/2,$$"

const mb_description mb_other_descriptions[] = {
    {"auto",
     {"Automatic choice of the method", "Автоматический выбор метода"},
     .text = {"The program begins with a method that suits the structure of the function. Except "
              "on an interval, it then checks "
              "the point, by a Newton step and along directions of non-positive curvature or by "
              "trying points all around. It goes downhill "
              "from a saddle, and passes to another method if one stalls. The accuracy is relative "
              "to each variable's scale, and the checks count in the cost.",
              "Программа начинает с метода, подходящего к структуре функции. Затем (кроме поиска "
              "на отрезке) она проверяет найденную точку: "
              "делает шаг Ньютона и исследует направления неположительной кривизны либо перебирает "
              "соседние точки. Из седловой точки спуск "
              "продолжается, а застрявший метод сменяется другим. Точность отнесена к масштабу "
              "каждой переменной; проверки входят в трудоёмкость."}},
    {"levenberg-marquardt",
     {"The Levenberg–Marquardt method", "Метод Левенберга — Марквардта"},
     .text = {"The function is a sum of squares, $f = \\|\\mathbf{r}\\|^2$. With $J$ the Jacobian "
              "of the residuals $\\mathbf{r}$, the step "
              "$\\mathbf{p}$ makes $\\|\\mathbf{r} + J\\mathbf{p}\\|$ least within a radius "
              "$\\Delta$, and may be corrected for curvature. The radius grows when "
              "$f$ falls as predicted, and shrinks when it does not. The run stops when the step "
              "and the fall of $f$ are within $\\varepsilon$.",
              "Функция есть сумма квадратов: $f = \\|\\mathbf{r}\\|^2$. Смещение $\\mathbf{p}$ "
              "минимизирует $\\|\\mathbf{r} + J\\mathbf{p}\\|$ в области радиуса "
              "$\\Delta$, где $J$ — матрица Якоби невязок $\\mathbf{r}$, и может быть исправлено с "
              "учётом кривизны. Радиус растёт, если $f$ убывает "
              "так, как предсказано, и уменьшается в противном случае. Счёт заканчивается, когда "
              "смещение и убывание $f$ не больше $\\varepsilon$."}},
    {"trust-model",
     {"A trust region on a quadratic model", "Метод доверительной области с квадратичной моделью"},
     .text = {"A quadratic model of $f$ is fitted to the values already computed, with nearer "
              "points weighing more; no derivatives "
              "are used. The next point is the model's minimum within a radius of trust, which "
              "grows after a good prediction and shrinks after a poor one. "
              "When a step fails, a point is added where the model is least sure. The run ends "
              "when the steps are as fine as the accuracy asks.",
              "По уже вычисленным значениям строится квадратичная модель функции, причём близкие "
              "точки имеют больший вес; производные не "
              "нужны. Новой точкой служит минимум модели в доверительной области, радиус которой "
              "растёт после удачного прогноза и уменьшается после "
              "неудачного. При неудаче добавляется точка там, где модель наименее надёжна. Счёт "
              "заканчивается, когда шаги достигают требуемой точности."}},
    {"coordinate",
     {"Coordinate descent", "Покоординатный спуск"},
     .text = {"An iteration takes a step along each axis $" MB_HK
              "$ in turn, with the other variables fixed. The run stops when a "
              "whole cycle changes the point and $f$ by at most $\\varepsilon$.",
              "Итерация состоит из шагов вдоль каждой координатной оси $" MB_HK
              "$ по очереди при неизменных остальных переменных. Счёт "
              "заканчивается, когда за полный цикл точка и значение $f$ меняются не более чем на "
              "$\\varepsilon$."}},
    {"hooke-jeeves",
     {"The method of Hooke and Jeeves", "Метод Хука — Дживса"},
     .text = {"An exploration changes each variable by $\\pm\\Delta x$ and keeps what lowers $f$. "
              "After a success a pattern move leaps to "
              "$2" MB_XK " - " MB_X "^{k-1}$ and explores there, for as long as that gains. When "
              "an exploration fails, $\\Delta x$ is reduced, until "
              "$\\|\\Delta x\\| \\le \\varepsilon$. By default it starts at 0.8 and is halved.",
              "Исследующий поиск меняет каждую переменную на $\\pm\\Delta x$ и сохраняет "
              "изменения, уменьшающие $f$. После успеха делается шаг по образцу в точку "
              "$2" MB_XK " - " MB_X
              "^{k-1}$ с новым исследованием, и так, пока функция убывает. После неудачного "
              "исследования $\\Delta x$ уменьшается; счёт идёт, пока "
              "$\\|\\Delta x\\| > \\varepsilon$. По умолчанию вначале $\\Delta x = 0.8$, и шаг "
              "делится пополам."}},
    {"simplex",
     {"The regular simplex", "Поиск по регулярному симплексу"},
     .text = {"The worst of the $n + 1$ vertices of a regular simplex is reflected through the "
              "centre of the others. The newest vertex is "
              "never reflected back, and the edge is halved when the best vertex has stood for too "
              "long. The run stops when the edge and the spread "
              "of the values are within $\\varepsilon$.",
              "Худшая из $n + 1$ вершин правильного симплекса отражается через центр тяжести "
              "остальных. Только что полученная вершина обратно не "
              "отражается, а если лучшая вершина долго не меняется, ребро уменьшается вдвое. Счёт "
              "заканчивается, когда ребро и разброс значений не больше $\\varepsilon$."}},
    {"nelder-mead",
     {"The method of Nelder and Mead", "Метод Нелдера — Мида"},
     .text = {"The worst of the $n + 1$ vertices of a simplex is reflected through the centre of "
              "the others. After a new best value the simplex "
              "tries to expand in that direction, and after a poor one it contracts; if that fails "
              "too, it shrinks towards its best vertex. The run stops when "
              "its size and the spread of its values are within $\\varepsilon$ and a probe along "
              "the axes finds nothing lower. Danilin's variant tests the values alone.",
              "Худшая из $n + 1$ вершин многогранника отражается через центр тяжести остальных. "
              "Если получено новое лучшее значение, пробуется "
              "растяжение, если плохое — сжатие; когда не помогает и оно, многогранник стягивается "
              "к лучшей вершине (редукция). Счёт заканчивается, когда "
              "его размер и разброс значений не больше $\\varepsilon$, а пробы вдоль осей не дают "
              "улучшения. В варианте Данилина проверяются только значения."}},
    {"silin",
     {"Conjugate lines", "Метод сопряжённых прямых"},
     .text = {"If a quadratic is minimised on two parallel lines, the line through the two minima "
              "is conjugate to them. Minimising along "
              "$n$ mutually conjugate directions in turn gives the quadratic's minimum. Silin's "
              "algorithms build such directions, and with them the inverse of the Hessian.",
              "Если найти минимумы квадратичной функции на двух параллельных прямых, то прямая, "
              "соединяющая эти точки, сопряжена с ними. Поочерёдная "
              "минимизация вдоль $n$ взаимно сопряжённых направлений даёт минимум такой функции. "
              "Алгоритмы Силина строят эти направления, а вместе с ними и матрицу, обратную к "
              "матрице Гессе."}},
    {"silin-1",
     {"Silin's first algorithm", "Первый алгоритм Силина"},
     {"Of $n + 1$ points, two fix a line, and parallels pass through the rest. Each point moves to "
      "its line's minimum, and the process "
      "repeats with one point fewer. A quadratic takes $(n + 1)(n + 2)/2$ values.",
      "Через две из $n + 1$ точек проводится прямая, через остальные — параллельные ей. Каждая "
      "точка переносится в минимум на своей прямой, и "
      "построение повторяется с меньшим на единицу числом точек. Квадратичная функция требует $(n "
      "+ 1)(n + 2)/2$ вычислений."},
     .before = "silin"},
    {"silin-2",
     {"Silin's second algorithm", "Второй алгоритм Силина"},
     {"A forced step aside is followed by minimising along the known directions. The line from the "
      "old point to the new one replaces the "
      "oldest direction, and the method moves to its minimum. It uses values alone, and stops when "
      "a whole cycle changes the point and $f$ by at most $\\varepsilon$.",
      "Делается принудительный шаг в сторону, после чего функция минимизируется вдоль известных "
      "направлений. Прямая через старую и новую точки заменяет "
      "самое давнее направление, и метод переходит в минимум на ней. Нужны только значения "
      "функции. Счёт заканчивается, когда за цикл точка и $f$ меняются не более чем на "
      "$\\varepsilon$."},
     .before = "silin"},
    {"silin-3",
     {"Silin's third algorithm", "Третий алгоритм Силина"},
     {"After a forced step aside, one gradient predicts the minima along all the known directions. "
      "The line to the predicted point is the next "
      "direction, and is searched by cubic interpolation. The run stops when a whole cycle changes "
      "the point and $f$ by at most $\\varepsilon$.",
      "После принудительного шага в сторону минимумы вдоль всех известных направлений "
      "предсказываются по одному градиенту. Прямая, ведущая в предсказанную "
      "точку, даёт новое направление; минимум на ней ищется кубической интерполяцией. Счёт "
      "заканчивается, когда за цикл точка и $f$ меняются не более чем на $\\varepsilon$."},
     .before = "silin"},
    {"polyakova",
     {"Polyakova's method with a constant step", "Метод Поляковой с постоянным шагом"},
     .text = {"The function is the greatest of several smooth ones, $f = \\max_i f_i$. The "
              "direction $\\mathbf{w}$ minimises" POLYAKOVA
              "where $M$ bounds their curvature, and the next point is $" MB_XK
              " + \\mathbf{w}/M$. The run stops when $\\|\\mathbf{w}\\| < \\varepsilon$ and the "
              "step is as small.",
              "Функция есть максимум нескольких гладких: $f = \\max_i f_i$. Направление "
              "$\\mathbf{w}$ минимизирует выражение" POLYAKOVA
              "где $M$ — верхняя оценка их кривизны; новая точка равна $" MB_XK
              " + \\mathbf{w}/M$. Счёт заканчивается, когда $\\|\\mathbf{w}\\| < \\varepsilon$ и "
              "столь же мало смещение."}},
    {"polyakova-pair",
     {"Polyakova's method for two quadratics", "Метод Поляковой для двух квадратичных функций"},
     .text = {"A change of variables makes both quadratics of $\\max(f_0, f_1)$ diagonal. The "
              "minimum is then either that of one of them, or lies "
              "where they are equal; there Lagrange's multiplier is the root of one equation. The "
              "method is direct, and does not use $\\varepsilon$.",
              "Заменой переменных обе квадратичные функции в $\\max(f_0, f_1)$ приводятся к "
              "диагональному виду. Минимум либо совпадает с минимумом одной из них, "
              "либо лежит там, где они равны; тогда множитель Лагранжа находится из одного "
              "уравнения. Метод прямой и не использует $\\varepsilon$."}},
    {"polyakova-plane",
     {"Polyakova's method on the plane", "Метод Поляковой на плоскости"},
     .text = {"On the plane the minimum of a maximum of quadratics is fixed by one, two or three "
              "of them. Two or three lead to an equation of "
              "the fourth degree, and the lowest of all the solutions is the answer. The method is "
              "direct, and does not use $\\varepsilon$.",
              "На плоскости минимум максимума квадратичных функций определяется одной, двумя или "
              "тремя из них. Последние два случая сводятся к уравнению "
              "четвёртой степени; ответом служит решение с наименьшим значением. Метод прямой и не "
              "использует $\\varepsilon$."}},
    {0}};
