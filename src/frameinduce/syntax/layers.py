"""Dense and LSTM layers for one sentence, in 16-bit fixed point.

BLAS would need large batches to be quick, and its rounding would then depend on a sentence's neighbours. Sums of
integers are exact, and a processor does twice as many of them.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

from frameinduce.jit import kernel

Floats = NDArray[np.float32]
Packed = NDArray[np.int32]  # two neighbouring 16-bit numbers in each

_ONE = 2048  # so weights and activations reach ±16, in steps of 0.0005
_ROWS, _WIDTH = 4, 32
_STEP_WIDTH = 128
FAST = {"error_model": "numpy", "fastmath": {"contract", "nnan", "nsz"}}


def pack(matrix: Floats) -> Packed:
    """[..., K + 1, C] with the bias last, to [..., K / 2 + 1, C]. The bias row keeps its float bits."""
    weights = np.rint(matrix[..., :-1, :] * _ONE).clip(-32767, 32767).astype(np.int16)
    pairs = np.stack([weights[..., 0::2, :], weights[..., 1::2, :]], axis=-1).view(np.int32)[..., 0]
    values = np.concatenate([pairs, matrix[..., -1:, :].view(np.int32)], axis=-2)
    buffer = np.empty(values.size + 16, np.int32)
    start = -buffer.ctypes.data % 64 // 4  # a load that straddles two cache lines costs double
    packed = buffer[start : start + values.size].reshape(values.shape)
    packed[:] = values
    return packed


def _pair_products(builder: Any, left: Any, right: Any) -> Any:
    """Lane by lane, the dot product of two 16-bit pairs. LLVM knows this pattern as one instruction."""
    lanes = 2 * left.type.count
    short, long = ir.VectorType(ir.IntType(16), lanes), ir.VectorType(ir.IntType(32), lanes)
    products = builder.mul(*(builder.sext(builder.bitcast(side, short), long) for side in (left, right)))
    even, odd = (builder.shuffle_vector(products, products, left.type(list(range(k, lanes, 2)))) for k in (0, 1))
    return builder.add(even, odd)


def _tile(rows: int, width: int) -> Any:
    """out[r : r + rows, c : c + width] = start[s, c : c + width] + x[r : r + rows] @ weights[:, c : c + width].

    Written in LLVM's portable vectors, since Numba's own loops keep the sums in memory and run several times slower.
    """
    ints, floats = ir.VectorType(ir.IntType(32), width), ir.VectorType(ir.FloatType(), width)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        x, weights, start, out = (
            context.make_array(signature.args[i])(context, builder, arguments[i]) for i in range(4)
        )
        r, s, c = arguments[4:]

        def address(array: Any, row: Any, column: Any, kind: Any) -> Any:
            offset = builder.add(builder.mul(row, builder.extract_value(array.shape, 1)), column)
            return builder.bitcast(builder.gep(array.data, [offset]), kind.as_pointer())

        sums = [(builder.add(r, r.type(i)), cgutils.alloca_once_value(builder, ints(None))) for i in range(rows)]
        with cgutils.for_range(builder, builder.extract_value(x.shape, 1)) as loop:
            weight = builder.load(address(weights, loop.index, c, ints), align=4)
            for row, total in sums:
                pair = builder.load(address(x, row, loop.index, ints.element))
                spread = builder.insert_element(ints(None), pair, r.type(0))
                products = _pair_products(builder, builder.shuffle_vector(spread, spread, ints(None)), weight)
                builder.store(builder.add(builder.load(total), products), total)
        bias = builder.load(address(start, s, c, floats), align=4)
        for row, total in sums:
            scaled = builder.fmul(builder.sitofp(builder.load(total), floats), floats([_ONE**-2] * width))
            builder.store(builder.fadd(scaled, bias), address(out, row, c, floats), align=4)

    @intrinsic
    def tile(_: Any, x: Any, weights: Any, start: Any, out: Any, r: Any, s: Any, c: Any) -> Any:
        return types.void(x, weights, start, out, types.intp, types.intp, types.intp), generate

    return tile


_block, _row = _tile(_ROWS, _WIDTH), _tile(1, _STEP_WIDTH)


@kernel()
def blank(rows: int, columns: int) -> Floats:
    """Zeros, with the rows rounded up to what `dense` takes."""
    return np.zeros(((rows + _ROWS - 1) // _ROWS * _ROWS, columns), np.float32)


@kernel(**FAST)
def dense(x: Floats, weights: Packed, rectify: bool) -> Floats:
    """x @ weights + bias, where `rectify` first replaces x by max(x, 0). The width is a multiple of 32."""
    flat, low = x.reshape(-1), np.float32(0 if rectify else -32767)
    fixed = np.empty(len(flat), np.int16)
    for i in range(len(flat)):
        fixed[i] = np.int32(min(max(flat[i] * np.float32(_ONE), low), np.float32(32767)))
    pairs = fixed.view(np.int32).reshape(len(x), len(weights) - 1)
    out = np.empty((len(x), weights.shape[1]), np.float32)
    for c in range(0, weights.shape[1], _WIDTH):
        for r in range(0, len(x), _ROWS):
            _block(pairs, weights, weights, out, r, len(weights) - 1, c)
    return out


@kernel(inline="always")
def _tanh(x: np.float32) -> np.float32:
    """A Padé approximant, within 0.002. Unlike the C library's, it runs on whole vectors."""
    x = min(max(x, np.float32(-3.6)), np.float32(3.6))
    s = x * x
    return (
        x
        * (np.float32(945) + s * (np.float32(105) + s))
        / (np.float32(945) + s * (np.float32(420) + s * np.float32(15)))
    )


@kernel(inline="always")
def _sigmoid(x: np.float32) -> np.float32:
    return np.float32(0.5) + np.float32(0.5) * _tanh(np.float32(0.5) * x)


@kernel(inline="always")
def bilstm(x: Floats, length: int, inputs: Packed, recurrent: Packed, size: int) -> Floats:
    """Both directions' states. Before packing, weights are [2, K + 1, 4 * size], with the gates in PyTorch's order.

    Inlined, so that a constant `size` unrolls its loops. The directions take turns, to hide each other's latency.
    """
    driven = dense(x, inputs[0], False), dense(x, inputs[1], False)
    weights = recurrent[0], recurrent[1]
    out, gates = blank(length, 2 * size), np.empty((2, 4 * size), np.float32)
    cell, state = np.zeros((2, size), np.float32), np.empty((2, size), np.float32)
    fixed = np.zeros((2, size), np.int16)
    pairs = fixed.view(np.int32)
    for step in range(length):
        back = length - 1 - step
        for c in range(0, 4 * size, _STEP_WIDTH):
            _row(pairs, weights[0], driven[0], gates, 0, step, c)
            _row(pairs, weights[1], driven[1], gates, 1, back, c)
        for d in range(2):
            for h in range(size):
                kept = _sigmoid(gates[d, size + h]) * cell[d, h]
                cell[d, h] = kept + _sigmoid(gates[d, h]) * _tanh(gates[d, 2 * size + h])
                state[d, h] = _sigmoid(gates[d, 3 * size + h]) * _tanh(cell[d, h])
                fixed[d, h] = np.int32(state[d, h] * np.float32(_ONE))
        for h in range(size):
            out[step, h] = state[0, h]
        for h in range(size):
            out[back, size + h] = state[1, h]
    return out
