"""Teaches numba the functions of `vectors`, as LLVM's own vectors. Importing this loads the compiler."""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import lower_builtin, models, register_model, type_callable

from bpgraph.kernels import vectors
from bpgraph.kernels.vectors import GROUP

_ENTRY, _INDEX, _NUMBER = ir.IntType(16), ir.IntType(32), ir.IntType(64)
_ENTRIES = ir.VectorType(_ENTRY, GROUP)


class _VectorType(types.Type):  # type: ignore[misc]
    pass


_VECTOR, _ROW = _VectorType("Vector"), types.CPointer(types.int16)
register_model(_VectorType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _ENTRIES))


def _teach(function: Any, result: Any, parameters: tuple[Any, ...], build: Callable[..., Any]) -> None:
    """Have calls with such arguments compiled by `build`, to which any whole number comes as 64 bits."""

    def kind_of(*given: Any) -> Any:
        kinds = tuple(types.int64 if isinstance(kind, types.Integer) else kind for kind in given)
        return result(*parameters) if kinds == parameters else None

    typers = [lambda a: kind_of(a), lambda a, b: kind_of(a, b), lambda a, b, c: kind_of(a, b, c)]
    type_callable(function)(lambda context: typers[len(parameters) - 1])
    lower_builtin(function, *parameters)(lambda context, builder, signature, values: build(builder, *values))


def _shuffled(builder: Any, vector: Any, order: list[int]) -> Any:
    return builder.shuffle_vector(vector, vector, ir.VectorType(_INDEX, GROUP)(order))


def _vector(builder: Any, value: Any) -> Any:
    """A vector, or a number in every entry of one."""
    if value.type == _ENTRIES:
        return value
    return _shuffled(
        builder, builder.insert_element(_ENTRIES(None), builder.trunc(value, _ENTRY), _INDEX(0)), [0] * GROUP
    )


def _address(builder: Any, entries: Any, at: Any) -> Any:
    return builder.bitcast(builder.gep(entries, [at]), _ENTRIES.as_pointer())


def _is_true(builder: Any, vector: Any) -> Any:
    return builder.icmp_unsigned("!=", vector, _ENTRIES(None))


def _operation(name: str) -> Callable[..., Any]:
    """An instruction on two vectors, or a comparison, which gives 0 or 1 in each entry."""

    def build(builder: Any, *operands: Any) -> Any:
        left, right = (_vector(builder, operand) for operand in operands)
        if hasattr(builder, name):
            return getattr(builder, name)(left, right)
        return builder.zext(builder.icmp_unsigned(name, left, right), _ENTRIES)

    return build


def _row(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, values[0]).data
    return builder.gep(builder.bitcast(data, _ENTRY.as_pointer()), [values[1]])


def _store(builder: Any, entries: Any, at: Any, vector: Any) -> None:
    builder.store(vector, _address(builder, entries, at), align=2)


def _where(builder: Any, condition: Any, then: Any, otherwise: Any) -> Any:
    return builder.select(_is_true(builder, condition), _vector(builder, then), _vector(builder, otherwise))


def _as_bits(builder: Any, condition: Any) -> Any:
    return builder.zext(builder.bitcast(_is_true(builder, condition), ir.IntType(GROUP)), _NUMBER)


type_callable(vectors.row)(lambda context: lambda integers, start: _ROW(integers, types.int64))
lower_builtin(vectors.row, types.Array, types.int64)(_row)
_teach(vectors.load, _VECTOR, (_ROW, types.int64), lambda b, entries, at: b.load(_address(b, entries, at), align=2))
_teach(vectors.store, types.none, (_ROW, types.int64, _VECTOR), _store)
_teach(vectors.counting, _VECTOR, (types.int64,), lambda b, start: b.add(_vector(b, start), _ENTRIES([*range(GROUP)])))
_teach(vectors.backwards, _VECTOR, (_VECTOR,), lambda b, vector: _shuffled(b, vector, [*range(GROUP)][::-1]))
_teach(vectors.as_bits, types.int64, (_VECTOR,), _as_bits)
_teach(vectors.lowest_bit, types.int64, (types.int64,), lambda b, bits: b.cttz(bits, ir.IntType(1)(0)))
for operands in (_VECTOR, _VECTOR), (_VECTOR, types.int64), (types.int64, _VECTOR), (types.int64, types.int64):
    _teach(vectors.where, _VECTOR, (_VECTOR, *operands), _where)
    if _VECTOR in operands:
        for name in "add", "sub", "and_", "or_", "xor":
            _teach(getattr(operator, name), _VECTOR, operands, _operation(name))
        for comparison, name in (operator.lt, "<"), (operator.le, "<="), (operator.eq, "=="):
            _teach(comparison, _VECTOR, operands, _operation(name))
