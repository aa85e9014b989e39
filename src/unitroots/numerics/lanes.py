"""A number type for kernels that holds one value from each of several series.

A short regression is mostly loops of a few steps, which no compiler can vectorise. Written for one
series in this type, it runs on LANES series at once. A plain number stands for itself in each lane.

The Python bodies say what the functions do, and run when numba is switched off.
"""

import math
import operator
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, lower_cast, models, register_model, type_callable

from unitroots.numerics.arrays import Floats
from unitroots.numerics.kernels import routine

LANES = 8
_VECTOR = ir.VectorType(ir.DoubleType(), LANES)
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

    typers = {1: lambda first: result(first), 2: lambda first, second: result(first, second)}
    type_callable(function)(lambda context: typers[arity])
    lower_builtin(function, *[kind] * arity)(
        lambda context, builder, signature, values: build(builder, *values)
    )


def square_root(value: Floats) -> Floats:
    return np.sqrt(value)


def if_above(value: Floats | float, bound: Floats | float) -> Floats:
    """The value where it exceeds the bound, and NaN elsewhere."""
    return np.where(value > bound, value, np.nan)


def _square_root(builder: Any, value: Any) -> Any:
    kind = ir.FunctionType(_VECTOR, [_VECTOR])
    root = cgutils.get_or_insert_function(builder.module, kind, f"llvm.sqrt.v{LANES}f64")
    return builder.call(root, [value])


def _if_above(builder: Any, value: Any, bound: Any) -> Any:
    # A vector type repeats a single value in each lane.
    return builder.select(builder.fcmp_ordered(">", value, bound), value, value.type(np.nan))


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


def as_lanes(array: Floats) -> Floats:
    """A view of a C-ordered array, in which its last axis, of size LANES, is a single number."""
    return array


@type_callable(as_lanes)  # type: ignore[untyped-decorator]
def _view_type(context: Any) -> Any:
    return lambda array: types.Array(_LANES, array.ndim - 1, "C", aligned=False)


@lower_builtin(as_lanes, types.Array)  # type: ignore[untyped-decorator]
def _view(context: Any, builder: Any, signature: Any, values: Sequence[Any]) -> Any:
    source = context.make_array(signature.args[0])(context, builder, values[0])
    view = context.make_array(signature.return_type)(context, builder)
    context.populate_array(
        view,
        data=builder.bitcast(source.data, view.data.type),
        shape=cgutils.unpack_tuple(builder, source.shape)[:-1],
        strides=cgutils.unpack_tuple(builder, source.strides)[:-1],
        itemsize=8 * LANES,
        meminfo=None,
    )
    return view._getvalue()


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


def workspace(*shape: int) -> Floats:
    """Zeros with an added axis of lanes, placed so that no number straddles two cache lines."""
    size = LANES * math.prod(shape)
    memory = np.zeros(size + LANES)
    start = -memory.ctypes.data // memory.itemsize % LANES
    return memory[start : start + size].reshape(*shape, LANES)


def groups(count: int) -> int:
    """How many sets of lanes this many series take."""
    return -(-count // LANES)
