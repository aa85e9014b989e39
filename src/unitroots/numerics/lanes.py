"""A number type for kernels that holds one value from each of several series, or break dates.

A short regression is mostly loops of a few steps, which no compiler can vectorise. Written for one
case in this type, it runs on LANES cases at once. A plain number stands for itself in each lane.

The Python bodies say what the functions do, and run when numba is switched off.
"""

import math
import operator
from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, lower_cast, models, register_model, type_callable

from unitroots.numerics.arrays import Floats
from unitroots.numerics.kernels import routine

# Two of the widest registers: measured, that beats one, since a loop's own cost is shared more.
LANES = 16
_VECTOR = ir.VectorType(ir.DoubleType(), LANES)
_NAME = f"v{LANES}f64"
_INDEX = ir.IntType(32)


class _Lanes(types.Type):  # type: ignore[misc]
    def can_convert_from(self, context: Any, other: Any) -> Any:
        return context.can_convert(other, types.float64)


_LANES = _Lanes("lanes")
register_model(_Lanes)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))


@lower_cast(types.Number, _LANES)  # type: ignore[untyped-decorator]
def _spread(context: Any, builder: Any, source: Any, target: Any, value: Any) -> Any:
    number = context.cast(builder, value, source, types.float64)
    vector = builder.insert_element(_VECTOR(None), number, _INDEX(0))
    return builder.shuffle_vector(vector, vector, ir.VectorType(_INDEX, LANES)(None))


def _define(
    function: Callable[..., Any], arity: int, build: Callable[..., Any], kind: Any = _LANES
) -> None:
    """Let kernels call `function` on values of this kind, or on those and plain numbers."""

    def result(*given: Any) -> Any:
        numbers = all(isinstance(each, (type(kind), types.Number)) for each in given)
        return kind(*[kind] * arity) if kind in given and numbers else None

    # numba reads the number of arguments from a signature.
    typers = {
        1: lambda a: result(a),
        2: lambda a, b: result(a, b),
        4: lambda a, b, c, d: result(a, b, c, d),
    }
    type_callable(function)(lambda context: typers[arity])
    lower_builtin(function, *[kind] * arity)(
        lambda context, builder, signature, values: build(builder, *values)
    )


def square_root(value: Floats) -> Floats:
    return np.sqrt(value)


def if_above(value: Floats | float, bound: Floats | float) -> Floats:
    """The value where it exceeds the bound, and NaN elsewhere."""
    return np.where(value > bound, value, np.nan)


def if_at_most(value: Any, bound: Any, then: Any, otherwise: Any) -> Floats:
    """A choice in each lane. NaN is never at most anything."""
    return np.where(value <= bound, then, otherwise)


def _if_at_most(builder: Any, value: Any, bound: Any, then: Any, otherwise: Any) -> Any:
    return builder.select(builder.fcmp_ordered("<=", value, bound), then, otherwise)


def _square_root(builder: Any, value: Any) -> Any:
    kind = ir.FunctionType(_VECTOR, [_VECTOR])
    root = cgutils.get_or_insert_function(builder.module, kind, f"llvm.sqrt.{_NAME}")
    return builder.call(root, [value])


def _if_above(builder: Any, value: Any, bound: Any) -> Any:
    # A vector type repeats a single value in each lane.
    return builder.select(builder.fcmp_ordered(">", value, bound), value, value.type(np.nan))


_define(if_at_most, 4, _if_at_most)
_define(square_root, 1, _square_root)
_define(if_above, 2, _if_above)
_define(if_above, 2, _if_above, types.float64)
for _plain, _in_place, _instruction in (
    (operator.add, operator.iadd, ir.IRBuilder.fadd),
    (operator.sub, operator.isub, ir.IRBuilder.fsub),
    (operator.mul, operator.imul, ir.IRBuilder.fmul),
    (operator.truediv, operator.itruediv, ir.IRBuilder.fdiv),
):
    _define(_plain, 2, _instruction)
    _define(_in_place, 2, _instruction)


def total(value: Floats) -> float:
    """The sum of the lanes."""
    return float(np.sum(value))


def least(value: Floats) -> float:
    """The least of the lanes, none of which may be NaN."""
    return float(np.min(value))


def _define_reduction(
    function: Callable[[Floats], float], name: str, flags: Sequence[str], *start: Any
) -> None:
    def build(context: Any, builder: Any, signature: Any, values: Sequence[Any]) -> Any:
        kind = ir.FunctionType(_VECTOR.element, [*(each.type for each in start), _VECTOR])
        callee = cgutils.get_or_insert_function(
            builder.module, kind, f"llvm.vector.reduce.{name}.{_NAME}"
        )
        return builder.call(callee, [*start, *values], fastmath=flags)

    type_callable(function)(lambda context: lambda value: types.float64(_LANES))
    lower_builtin(function, _LANES)(build)


_define_reduction(total, "fadd", ("reassoc", "nsz"), _VECTOR.element(0.0))
_define_reduction(least, "fmin", ("nnan", "nsz"))


def as_lanes(array: Floats) -> Floats:
    """A view of a C-ordered array, in which its last axis, of size LANES, is a single number."""
    return array


def in_lanes(array: Floats) -> Floats:
    """A view of a C-ordered array, in which each LANES values along its last axis are a number."""
    return array.reshape(*array.shape[:-1], -1, LANES)


def _view(context: Any, builder: Any, signature: Any, values: Sequence[Any]) -> Any:
    """Generate the code that views a C-ordered array of floats as an array of lanes."""
    source = context.make_array(signature.args[0])(context, builder, values[0])
    kind, axes = signature.return_type, signature.return_type.ndim
    place = cgutils.alloca_once(builder, context.get_value_type(kind), zfill=True)
    view = context.make_array(kind)(context, builder, ref=place)
    *outer, last = cgutils.unpack_tuple(builder, source.shape)
    shape = [*outer, builder.udiv(last, last.type(LANES))]
    strides = [*cgutils.unpack_tuple(builder, source.strides)[:-1], last.type(8 * LANES)]
    data = builder.bitcast(source.data, view.data.type)
    context.populate_array(
        view,
        data=data,
        shape=shape[:axes],
        strides=strides[:axes],
        itemsize=8 * LANES,
        meminfo=None,
    )
    return builder.load(place)


def _define_view(function: Callable[[Floats], Floats], lost_axes: int) -> None:
    def result(array: Any) -> Any:
        return types.Array(_LANES, array.ndim - lost_axes, "C", aligned=False)

    type_callable(function)(lambda context: result)
    lower_builtin(function, types.Array)(_view)


_define_view(as_lanes, 1)
_define_view(in_lanes, 0)


def _with_lane(value: Floats, lane: int, number: float) -> Floats:
    return np.where(np.arange(LANES) == lane, number, value)


type_callable(_with_lane)(
    lambda context: lambda value, lane, number: _LANES(_LANES, types.intp, types.float64)
)
lower_builtin(_with_lane, _LANES, types.intp, types.float64)(
    lambda context, builder, _, values: builder.insert_element(values[0], values[2], values[1])
)


@routine
def load_rows(series: Floats, first: int, out: Floats) -> None:
    """Put the series from row `first` on into the lanes of `out`. The last row fills any spare."""
    for t in range(len(out)):
        values: Any = 0.0
        for lane in range(LANES):
            values = _with_lane(values, lane, series[min(first + lane, len(series) - 1), t])
        out[t] = values


def workspaces(*shapes: tuple[int, ...]) -> list[Floats]:
    """Zeros with an added axis of lanes, placed so that no number straddles a cache line."""
    sizes = [LANES * math.prod(shape) for shape in shapes]
    memory = np.zeros(sum(sizes) + LANES)
    starts = accumulate(sizes, initial=-memory.ctypes.data // memory.itemsize % LANES)
    return [
        memory[start:end].reshape(*shape, LANES)
        for (start, end), shape in zip(pairwise(starts), shapes, strict=True)
    ]


def workspace(*shape: int) -> Floats:
    return workspaces(shape)[0]


def rows_of(*shape: int) -> Floats:
    """A workspace for `in_lanes`, whose rows have at least the length asked for."""
    return workspace(*shape[:-1], groups(shape[-1])).reshape(*shape[:-1], -1)


def groups(count: int) -> int:
    """How many sets of lanes this many series take."""
    return -(-count // LANES)
