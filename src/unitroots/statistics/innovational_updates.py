"""The regressions of `innovational_break` for every lag order on its own sample, by updates."""

import numpy as np

from unitroots.numerics.arrays import Floats
from unitroots.numerics.kernels import routine
from unitroots.numerics.least_squares import dot
from unitroots.statistics.innovational_break import (
    LAST,
    add_products,
    break_moments,
    fill_columns,
    finish_on_copies,
    running_sums,
    take_out,
)

# A row with more leverage than this would cost an update too many digits.
_MOST_LEVERAGE = 1e3


@routine
def _add_multiple(target: Floats, weight: float, source: Floats, count: int) -> None:
    for j in range(count):
        target[j] += weight * source[j]


@routine
def _combine(columns: Floats, weights: Floats, scale: float, target: Floats, count: int) -> None:
    """Add to `target` the first columns, with these weights times `scale`."""
    for i in range(0, weights.size - 1, 2):
        one, other = scale * weights[i], scale * weights[i + 1]
        for j in range(count):
            target[j] += one * columns[i, j] + other * columns[i + 1, j]
    if weights.size % 2:
        _add_multiple(target, scale * weights[-1], columns[weights.size - 1], count)


@routine
def _downdate(inverse: Floats, direction: Floats, weight: float) -> None:
    for i in range(direction.size):
        _add_multiple(inverse[i], -weight * direction[i], direction, direction.size)


@routine
def _products(column: Floats, reversed_y: Floats) -> tuple[float, float]:
    """The products of a column with the lagged level and with the difference."""
    level = change = 0.0
    for j in range(column.size):
        level += column[j] * reversed_y[j + 1]
        change += column[j] * (reversed_y[j] - reversed_y[j + 1])
    return level, change


@routine
def fit_own_samples(
    reversed_y: Floats,
    model: int,
    top: int,
    dates: int,
    columns: Floats,
    triangle: Floats,
    works: Floats,
    inverse: Floats,
    fits: Floats,
) -> int:
    """Fit the orders from `top` down, each on all its rows. Return the lowest that was reached.

    An order has one column less and one row more than the one above. Each is a change of rank one
    to the projection, so an order costs O(k T) in place of O(k^2 T). The orthonormal columns of
    `top` stay the basis, and `inverse` holds the inverse of their moments on the longer sample.
    """
    rows, work, level, copy = reversed_y.size - 1 - top, works[0], top + 2, top + 4
    middle = (rows - 1) / 2.0
    fill_columns(reversed_y, top, rows, columns)
    break_moments(rows, work)
    take_out(model, 0, level, level, rows, dates, columns, triangle, work)
    for i in range(level):
        for other in range(level):
            inverse[i, other] = 1.0 if i == other else 0.0
    raw_level = dot(reversed_y[1 : rows + 1], reversed_y[1 : rows + 1])
    raw_change = _products(reversed_y[:rows], reversed_y)[1]
    raw_change -= _products(reversed_y[1 : rows + 1], reversed_y)[1]
    step, kink, gain = work[LAST], work[LAST + 1], inverse[level]
    for order in range(top, -1, -1):
        last = order + 1
        # The last lag, net of the other columns and of length one.
        column, weights = columns[last, :rows], inverse[last, :last]
        length = np.sqrt(inverse[last, last])
        for j in range(rows):
            column[j] *= length
        _combine(columns, weights, 1.0 / length, column, rows)
        running_sums(column, step, kink)
        on_level, on_change = _products(column, reversed_y)
        # `take_out` judges a pivot against the squares above it.
        for earlier in range(copy):
            triangle[earlier, copy] = triangle[earlier, copy + 1] = 0.0
        triangle[level, copy], triangle[level, copy + 1] = np.sqrt(raw_level), np.sqrt(raw_change)
        triangle[last, copy], triangle[last, copy + 1] = on_level, on_change
        finish_on_copies(model, order, level, rows, dates, columns, triangle, works, fits)
        if order == 0:
            break

        # Drop that lag.
        add_products(model, 1.0, columns[last], LAST, dates, work)
        _add_multiple(columns[level], on_level, column, rows)
        _add_multiple(columns[level + 1], on_change, column, rows)
        _downdate(inverse, weights, 1.0 / inverse[last, last])

        # Write the next row in the basis.
        for i in range(last):
            value = reversed_y[rows + i - 1] - reversed_y[rows + i] if i > 1 else 1.0
            value = rows - middle if i == 1 else value
            for earlier in range(i):
                value -= triangle[earlier, i] * columns[earlier, rows]
            columns[i, rows] = inverse[level + 1, i] = value / triangle[i, i]
        for i in range(last):
            gain[i] = dot(inverse[i, :last], inverse[level + 1])
        leverage = dot(gain[:last], inverse[level + 1])
        if not leverage < _MOST_LEVERAGE:
            return order
        _downdate(inverse, gain[:last], 1.0 / (1.0 + leverage))

        # Adding a row is dropping its dummy, which is here net of the columns and of length one.
        column, scale = columns[last, : rows + 1], 1.0 / np.sqrt(1.0 + leverage)
        for j in range(rows):
            column[j] = 0.0
        _combine(columns, gain[:last], -scale, column, rows)
        column[rows], columns[level, rows], columns[level + 1, rows] = scale, 0.0, 0.0
        raw_level += reversed_y[rows + 1] ** 2
        raw_change += (reversed_y[rows] - reversed_y[rows + 1]) ** 2
        rows += 1
        running_sums(column, step, kink)
        on_level, on_change = _products(column, reversed_y)
        add_products(model, 1.0, columns[last], LAST, dates, work)
        _add_multiple(columns[level], on_level, column, rows)
        _add_multiple(columns[level + 1], on_change, column, rows)
    return 0
