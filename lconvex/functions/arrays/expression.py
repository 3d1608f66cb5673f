"""An array of formulas, which behaves as a NumPy array does."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property, partial
from typing import Any, NoReturn

import numpy as np
from numpy.lib.array_utils import normalize_axis_tuple

from lconvex.errors import InputError, quoted
from lconvex.functions.arrays import data, numpy_names
from lconvex.functions.arrays.blocks import VariableBlock
from lconvex.functions.arrays.entries import Entries, applied, require_few
from lconvex.functions.arrays.relations import Relations
from lconvex.functions.signs import Relation
from lconvex.functions.terms.atoms import ABS, MAX, SPELLINGS, Atom
from lconvex.functions.terms.tree import Call, Node, Power, Product
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.arrays import Array, indices
from lconvex.numbers.ratios import Ratios

Axes = int | tuple[int, ...] | None


class Expression:
    """An array of formulas in the variables. `variables` makes the first, and operators the rest.

    It takes ``+ - * / ** @`` and ``abs``, indexing and broadcasting, and NumPy's own functions,
    such as ``np.maximum``, ``np.log`` and ``np.diff``. ``<=``, ``>=`` and ``==`` give conditions or
    constraints. Its attributes are ``shape``, ``ndim``, ``size`` and ``T``.
    """

    __pandas_priority__ = 5000  # A Series or a DataFrame on the left then leaves the work to this.

    def __init__(self, entries: Entries, shape: tuple[int, ...]) -> None:
        self.entries, self.shape = entries, shape

    @staticmethod
    def of(value: object) -> Expression:
        """Numbers, or a list that holds expressions."""
        if isinstance(value, Expression):
            return value
        if isinstance(value, list | tuple) and _holds_expressions(value):
            return joined(np.stack, value)
        array = data.as_array(value)
        if array.dtype == object and _holds_expressions(items := array.ravel().tolist()):
            return joined(np.stack, items).reshape(array.shape)
        return Expression(Entries(data.as_ratios(array)), array.shape)

    @property
    def ndim(self) -> int:
        return len(self.shape)

    @property
    def size(self) -> int:
        return len(self.entries)

    @property
    def T(self) -> Expression:
        return self.transpose()

    def __repr__(self) -> str:
        return f"<lconvex.Expression of shape {self.shape}>"

    def __len__(self) -> int:
        return len(self.numbering)

    def __iter__(self) -> Iterator[Expression]:
        return (self[k] for k in range(len(self)))

    def __getitem__(self, key: Any) -> Expression:
        return self.taken(self.numbering[key])

    def __bool__(self) -> NoReturn:
        raise InputError("expression: it is neither true nor false, since it has variables.")

    def __float__(self) -> NoReturn:
        raise InputError("expression: it is not a number. Write np.log for math.log, and so on.")

    @cached_property
    def numbering(self) -> Array:
        """The number of each entry, in this shape. What rearranges them, rearranges the entries."""
        return np.arange(self.size).reshape(self.shape)

    def taken(self, picks: Array) -> Expression:
        require_few(np.size(picks))
        return Expression(self.entries.taken(np.ravel(picks)), np.shape(picks))

    def reshape(self, *shape: Any, order: Any = "C") -> Expression:
        return self.taken(self.numbering.reshape(*shape, order=order))

    def ravel(self) -> Expression:
        return Expression(self.entries, (self.size,))

    flatten = ravel

    def transpose(self, *axes: Any) -> Expression:
        return self.taken(self.numbering.transpose(*axes))

    def sum(self, axis: Axes = None, *, keepdims: bool = False) -> Expression:
        kept, shape = self._reduced(axis, keepdims=keepdims)
        groups = np.broadcast_to(np.arange(math.prod(kept)).reshape(kept), self.shape)
        return Expression(self.entries.summed(groups.ravel(), math.prod(kept)), shape)

    def mean(self, axis: Axes = None, *, keepdims: bool = False) -> Expression:
        total = self.sum(axis, keepdims=keepdims)
        return total * total.size / self.size

    def max(self, axis: Axes = None, *, keepdims: bool = False) -> Expression:
        return self._extreme(MAX, axis, keepdims=keepdims)

    def min(self, axis: Axes = None, *, keepdims: bool = False) -> Expression:
        return self._extreme(SPELLINGS["min"], axis, keepdims=keepdims)

    def cumsum(self, axis: int | None = None) -> Expression:
        picks = self.numbering.ravel() if axis is None else np.moveaxis(self.numbering, axis, -1)
        require_few(picks.size * (picks.shape[-1] + 1) // 2)
        ends, earlier = np.tril_indices(picks.shape[-1])
        sums = self.entries.taken(picks[..., earlier].ravel())
        shape = (self.size,) if axis is None else self.shape
        return Expression(sums.summed(picks[..., ends].ravel(), self.size), shape)

    def __add__(self, other: object) -> Expression:
        (left, right), shape = broadcast([self, other])
        return Expression(left.plus(right), shape)

    def __radd__(self, other: object) -> Expression:
        return Expression.of(other) + self

    def __neg__(self) -> Expression:
        return Expression(self.entries.times(Ratios(indices([-1])).spread(self.size)), self.shape)

    def __pos__(self) -> Expression:
        return self

    def __sub__(self, other: object) -> Expression:
        return self + -Expression.of(other)

    def __rsub__(self, other: object) -> Expression:
        return Expression.of(other) - self

    def __mul__(self, other: object) -> Expression:
        if other is self:
            return self**2
        (left, right), shape = broadcast([self, other])
        if left.addends and right.addends:
            return Expression(applied(_product, [left, right]), shape)
        varying, fixed = (left, right) if left.addends else (right, left)
        return Expression(varying.times(fixed.constant).plus(_nothing(fixed)), shape)

    __rmul__ = __mul__

    def __truediv__(self, other: object) -> Expression:
        divisor = Expression.of(other)
        if not divisor.entries.addends:
            if not (numbers := divisor.entries.constant).top.all():
                raise InputError("expression: division by zero.")
            return self * Expression(Entries(numbers.reciprocal()), divisor.shape)
        (top, bottom), shape = broadcast([self, divisor])
        return Expression(applied(_quotient, [top, bottom]), shape)

    def __rtruediv__(self, other: object) -> Expression:
        return Expression.of(other) / self

    def __pow__(self, other: object) -> Expression:
        operands, shape = broadcast([self, other])
        return Expression(applied(lambda base, power: Power(0, 0, base, power), operands), shape)

    def __rpow__(self, other: object) -> Expression:
        return Expression.of(other) ** self

    def __xor__(self, other: object) -> NoReturn:
        raise InputError("expression: write a power as x**2. In Python, ^ is not one.")

    __rxor__ = __xor__

    def __abs__(self) -> Expression:
        return called(ABS, self)

    def __matmul__(self, other: Any) -> Expression:
        return _matrix_product(self, other)

    def __rmatmul__(self, other: Any) -> Expression:
        return _matrix_product(other, self)

    dot = __matmul__

    def __le__(self, other: object) -> Relations:
        return self._compared("<=", other)

    def __ge__(self, other: object) -> Relations:
        return self._compared(">=", other)

    def __eq__(self, other: object) -> Relations:  # type: ignore[override]
        return self._compared("=", other)

    def __lt__(self, other: object) -> NoReturn:
        raise InputError(
            "expression: compare with <=, >= or ==. On the lattice, x < 3 is x <= 2. For max and "
            "min, write np.maximum(a, b) or x.max()."
        )

    __gt__ = __ne__ = __lt__

    def __array__(self, dtype: object = None, copy: object = None) -> Array:
        """The entries, one by one. It is how ``@`` of pandas, and ``dot`` of NumPy, get them.

        Three libraries ask in the same way for something else, so only the caller tells them apart.
        """
        caller = sys._getframe(1)
        library = caller.f_globals.get("__name__", "")
        if library.startswith("numpy.ma."):
            raise InputError("expression: fill a masked array first, as by .filled(0).")
        is_product = library.startswith("pandas.") and caller.f_code.co_name == "dot"
        if is_product and (data.as_array(caller.f_locals["self"]).ndim, self.ndim) != (1, 1):
            raise InputError("expression: write a.to_numpy() @ x. pandas cannot hold the result.")
        if library.startswith("scipy."):  # A sparse matrix leaves ``A @ x`` to a single object.
            return np.fromiter([self], dtype=object).reshape(())
        return np.fromiter(self.ravel(), dtype=object).reshape(self.shape)

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: object, **options: object) -> Any:
        return _numpy_call(
            ufunc.__name__ + ("" if method == "__call__" else f".{method}"), inputs, options
        )

    def __array_function__(self, function: Any, types: object, inputs: Any, options: Any) -> Any:
        return _numpy_call(function.__name__, inputs, options)

    def _compared(self, relation: Relation, other: object) -> Relations:
        return Relations((self - other).entries, relation)

    def _reduced(self, axis: Axes, *, keepdims: bool) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """The shape after a sum, with its axes kept and as it was asked for."""
        axes = normalize_axis_tuple(range(self.ndim) if axis is None else axis, self.ndim)
        kept = tuple(1 if k in axes else size for k, size in enumerate(self.shape))
        return kept, kept if keepdims else tuple(s for k, s in enumerate(kept) if k not in axes)

    def _extreme(self, atom: Atom, axis: Axes, *, keepdims: bool) -> Expression:
        if not self.size:
            raise InputError(f"expression: an empty array has no {atom.name}.")
        kept, shape = self._reduced(axis, keepdims=keepdims)
        groups = np.broadcast_to(np.arange(math.prod(kept)).reshape(kept), self.shape)
        rivals = np.argsort(groups.ravel(), kind="stable").reshape(math.prod(kept), -1).T
        first, *others = (self.taken(picks.reshape(shape)) for picks in rivals)
        return called(atom, first, *others) if others else first


def value_at(
    expression: object, blocks: Sequence[VariableBlock], x: Sequence[Number] | None
) -> Any:
    """A linear one, as Fractions in its shape; None where there is no point."""
    if not isinstance(expression, Expression):
        raise InputError(f"value_of: expected variables, found {quoted(expression)}.")
    rows = expression.entries.linear_rows(blocks, "value_of")
    if x is None:
        return None
    found = [sum((c * x[i] for i, c in row.items()), Fraction(rest)) for row, rest in rows]
    return np.array(found, dtype=object).reshape(expression.shape)[()]


def broadcast(values: Sequence[object]) -> tuple[list[Entries], tuple[int, ...]]:
    parts = list(map(Expression.of, values))
    shapes = list(dict.fromkeys(part.shape for part in parts))
    try:
        shape = np.broadcast_shapes(*shapes) if shapes[1:] else shapes[0]
    except ValueError:
        raise InputError(
            f"expression: the shapes {' and '.join(map(str, shapes))} do not fit."
        ) from None
    spread = (
        p if p.shape == shape else p.taken(np.broadcast_to(p.numbering, shape)) for p in parts
    )
    return [part.entries for part in spread], shape


def called(atom: Atom, *arguments: object) -> Expression:
    operands, shape = broadcast(arguments)
    return Expression(applied(lambda *nodes: Call(0, 0, atom, list(nodes)), operands), shape)


def joined(
    join: Callable[..., Array], values: Sequence[object], *more: Any, **options: Any
) -> Expression:
    """By a function such as np.concatenate, which gets the numbers of the entries."""
    parts = list(map(Expression.of, values))
    firsts = indices([0, *(part.size for part in parts)]).cumsum()
    try:
        picks = join(
            [p.numbering + k for p, k in zip(parts, firsts, strict=False)], *more, **options
        )
    except ValueError as error:
        raise InputError(f"expression: {error}.") from None
    return Expression(Entries.joined([part.entries for part in parts]), (int(firsts[-1]),)).taken(
        picks
    )


def _holds_expressions(items: Sequence[object]) -> bool:
    return any(
        isinstance(item, Expression)
        or (isinstance(item, list | tuple) and _holds_expressions(item))
        for item in items
    )


def _nothing(like: Entries) -> Entries:
    """Zeros. Variables that have dropped out of a product do count as the function's."""
    return Entries(Ratios.zeros(len(like)), (), like.blocks)


def _product(left: Node, right: Node) -> Node:
    return Product(0, 0, [(False, left), (False, right)])


def _quotient(top: Node, bottom: Node) -> Node:
    return Product(0, 0, [(False, top), (True, bottom)])


def _matrix_product(left: Any, right: Any) -> Expression:
    """Of vectors and matrices. One side may be sparse."""
    a, b = (
        side if data.is_sparse(side) or isinstance(side, Expression) else _array_or_list(side)
        for side in (left, right)
    )
    if not ({a.ndim, b.ndim} <= {1, 2} and a.shape[-1] == b.shape[0]):
        raise InputError(f"expression: the shapes {a.shape} and {b.shape} do not fit @.")
    shape = (*a.shape[:-1], *b.shape[1:])
    if isinstance(a, Expression) and isinstance(b, Expression):
        return (a[..., None] * b).sum(-2) if b.ndim == 2 else (a * b).sum(-1)
    if isinstance(a, Expression):
        return _matrix_product(b.T, a.T).T
    assert isinstance(b, Expression)
    rows, columns, numbers = data.matrix_entries(a if a.ndim == 2 else a.reshape((1, a.shape[0])))
    width = math.prod(b.shape[1:])
    require_few(len(rows) * width)
    across, each = np.arange(width), np.repeat(np.arange(len(rows)), width)
    terms = b.entries.taken((columns[:, None] * width + across).ravel()).times(numbers[each])
    return Expression(
        terms.summed((rows[:, None] * width + across).ravel(), math.prod(shape)), shape
    )


def _array_or_list(value: object) -> Array | Expression:
    is_list = isinstance(value, list | tuple) and _holds_expressions(value)
    return Expression.of(value) if is_list else data.as_array(value)


def _numpy_call(name: str, inputs: Sequence[Any], options: Mapping[str, Any]) -> Any:
    if "out" in options:
        raise InputError("expression: it does not fit into an array of numbers. Write a = a + x.")
    if name in numpy_names.JOINS:
        return joined(getattr(np, name), *inputs, **options)
    if name in _OTHER_CALLS:
        return _OTHER_CALLS[name](*inputs, **options)
    first, rest = Expression.of(inputs[0]), inputs[1:]
    if name in numpy_names.OPERATORS:
        return numpy_names.OPERATORS[name](first, *rest, **options)
    if name in numpy_names.METHODS:
        return getattr(first, numpy_names.METHODS[name])(*rest, **options)
    if name in numpy_names.REARRANGEMENTS:
        return first.taken(getattr(np, name)(first.numbering, *rest, **options))
    if atom := SPELLINGS.get(numpy_names.ATOMS.get(name, name)):
        return called(atom, first, *rest, **options)
    raise InputError(
        f"expression: NumPy's “{name}” does not take variables. Build it from + - * / ** @, abs, "
        "np.maximum, np.minimum, np.log, np.exp, np.sqrt and sum."
    )


def _dot(left: Any, right: Any) -> Any:
    return left @ right if isinstance(left, Expression) else right.__rmatmul__(left)


def _differences(a: Expression, n: int = 1, axis: int = -1) -> Expression:
    for _ in range(n):
        later, earlier = (np.delete(a.numbering, end, axis) for end in (0, -1))
        a = a.taken(later) - a.taken(earlier)
    return a


def _where(condition: object, a: object, b: object) -> Expression:
    mask = data.as_array(condition).astype(bool)
    return Expression.of(a) * mask + Expression.of(b) * ~mask


_OTHER_CALLS: dict[str, Callable[..., Expression]] = {
    "matmul": _dot,
    "dot": _dot,
    "diff": _differences,
    "where": _where,
    "append": lambda a, b, axis=None: joined(partial(np.concatenate, axis=axis), [a, b]),
}
