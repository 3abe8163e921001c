"""List interpolation in plain mpmath, as a yardstick: 30 digits, no error bounds, default readings only.

It reads query lines and writes answer lines. It uses their resolved functions, so it parses no CSS.
"""

import json
import sys
from typing import Any

from mpmath import mp, mpf

mp.dps = 30
Vector = list[Any]
Matrix = list[Vector]  # by column
Function = tuple[str, Vector]
NEUTRAL = {"translate": [0, 0, 0], "scale": [1, 1, 1], "rotate": [0, 0, 1, 0], "perspective": [0]}
IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]


def neutral(kind: str) -> Function:
    return kind, [mpf(each) for each in (IDENTITY if kind.startswith("matrix") else NEUTRAL.get(kind, [0, 0]))]


def read_function(name: str, args: Vector) -> Function:
    kind, values = neutral(next((each for each in NEUTRAL if name.startswith(each)), name))
    axis = "XYZ".find(name[-1])
    if name == "matrix":
        values[0], values[1], values[4], values[5], values[12], values[13] = args
    elif name == "perspective":
        values = [1 / max(args[0], mpf(1))] if args else values
    elif kind == "rotate" and len(args) == 1:
        values = [mpf(index == axis % 3) for index in range(3)] + args
    else:
        args = args * 2 if name == "scale" and len(args) == 1 else args
        values[max(axis, 0) : max(axis, 0) + len(args)] = args
    return kind, values


def dot(a: Vector, b: Vector) -> Any:
    return sum(x * y for x, y in zip(a, b))


def cross(a: Vector, b: Vector) -> Vector:
    return [a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for i in range(3)]


def scaled(a: Vector, factor: Any) -> Vector:
    return [x * factor for x in a]


def lerp(a: Vector, b: Vector, t: Any) -> Vector:
    return [x + (y - x) * t for x, y in zip(a, b)]


def times(a: Matrix, b: Matrix) -> Matrix:
    return [[dot(list(row), column) for row in zip(*a)] for column in b]


def rotation(x: Any, y: Any, z: Any, w: Any) -> Matrix:
    return [
        [1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w), 0],
        [2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w), 0],
        [2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y), 0],
        [0, 0, 0, 1],
    ]


def matrix_of(function: Function) -> Matrix:
    kind, values = function
    flat = list(values) if kind.startswith("matrix") else neutral("matrix")[1]
    if kind == "rotate":
        half = mp.radians(values[3]) / 2
        return rotation(*scaled(values[:3], mp.sin(half) / mp.sqrt(dot(values[:3], values[:3]))), mp.cos(half))
    if kind == "translate":
        flat[12:15] = values
    elif kind == "scale":
        flat[0], flat[5], flat[10] = values
    elif kind == "perspective":
        flat[11] = -values[0]
    elif kind.startswith("skew"):
        flat[4], flat[1] = (mp.tan(mp.radians(each)) for each in values)
    return [flat[start : start + 4] for start in range(0, 16, 4)]


def product(functions: list[Function]) -> Matrix:
    result = matrix_of(functions[0])
    for function in functions[1:]:
        result = times(result, matrix_of(function))
    return result


def decompose(matrix: Matrix) -> tuple[Vector, Vector]:
    """The translation, scale, skew and perspective in one list, and the quaternion."""
    matrix = [scaled(column, 1 / mpf(matrix[3][3])) for column in matrix]
    frame = [column[:3] for column in matrix[:3]]
    normals = [cross(frame[i - 2], frame[i - 1]) for i in range(3)]
    volume = dot(frame[0], normals[0])
    tilt = [dot(list(row), [column[3] for column in matrix]) / volume for row in zip(*normals)]
    scale, skew = [], []
    for axis in range(3):
        shares = [dot(frame[earlier], frame[axis]) for earlier in range(axis)]
        for earlier, share in enumerate(shares):
            frame[axis] = [x - share * y for x, y in zip(frame[axis], frame[earlier])]
        size = mp.sqrt(dot(frame[axis], frame[axis]))
        frame[axis] = scaled(frame[axis], 1 / size)
        scale.append(size * mp.sign(volume))
        skew += scaled(shares, 1 / size)
    r = [scaled(column, mp.sign(volume)) for column in frame]
    trace = r[0][0] + r[1][1] + r[2][2]
    quaternion = [mp.sqrt(max(1 + 2 * r[i][i] - trace, 0)) / (-2 if r[i - 1][i - 2] > r[i - 2][i - 1] else 2) for i in range(3)]
    return matrix[3][:3] + scale + skew + tilt + [1 - dot(tilt, matrix[3])], quaternion + [mp.sqrt(max(1 + trace, 0)) / 2]


def decompose_flat(matrix: Matrix) -> tuple[Vector, Any]:
    (a, b, *_), (c, d, *_), _, (e, f, *_) = matrix
    volume = a * d - b * c
    x_scale = mp.hypot(a, b) * (-1 if volume < 0 and a < d else 1)
    return [e, f, 0, x_scale, volume / x_scale, 1, (a * c + b * d) / volume, 0, 0, 0, 0, 0, 1], mp.atan2(b / x_scale, a / x_scale)


def blend_matrices(start: Matrix, end: Matrix, t: Any) -> Function:
    if all(m[2] == [0, 0, 1, 0] and m[0][2:] == m[1][2:] == [0, 0] and m[3][2:] == [0, 1] for m in (start, end)):
        (a, p), (b, q) = decompose_flat(start), decompose_flat(end)
        half = (p + (q - p - (2 * mp.pi * mp.sign(q - p) if abs(q - p) > mp.pi else 0)) * t) / 2
        quaternion = [0, 0, mp.sin(half), mp.cos(half)]
    else:
        (a, p), (b, q) = decompose(start), decompose(end)
        cosine = dot(p, q)
        quaternion = p
        if abs(cosine) < 1:
            swept = t * mp.acos(cosine)
            weight = mp.sin(swept) / mp.sqrt(1 - cosine * cosine)
            quaternion = [x * (mp.cos(swept) - cosine * weight) + y * weight for x, y in zip(p, q)]
    tx, ty, tz, sx, sy, sz, xy, xz, yz, *tilt = lerp(a, b, t)
    placed = rotation(*quaternion)[:3] + [[tx, ty, tz, 1]]
    affine = times(placed, [[sx, 0, 0, 0], [xy * sy, sy, 0, 0], [xz * sz, yz * sz, sz, 0], [0, 0, 0, 1]])
    return "matrix3d", [entry for column in affine for entry in column[:3] + [dot(tilt, column)]]


def blend_pair(start: Function, end: Function, t: Any) -> Function:
    (kind, a), b = start, end[1]
    if kind == "rotate":
        if a[3] == 0 or b[3] == 0 or (not any(cross(a[:3], b[:3])) and dot(a[:3], b[:3]) > 0):
            return kind, (a if a[3] else b)[:3] + lerp(a[3:], b[3:], t)
    elif not kind.startswith("matrix"):
        return kind, [min(max(each, 0), 1) if kind == "perspective" else each for each in lerp(a, b, t)]
    return blend_matrices(matrix_of(start), matrix_of(end), t)


def interpolate(start: list[Function], end: list[Function], t: Any) -> Matrix:
    start += [neutral(kind) for kind, _ in end[len(start) :]]
    end += [neutral(kind) for kind, _ in start[len(end) :]]
    matched = next((index for index in range(len(start)) if start[index][0] != end[index][0]), len(start))
    try:
        result = [blend_pair(a, b, t) for a, b in zip(start[:matched], end)]
        if matched < len(start):
            result.append(blend_matrices(product(start[matched:]), product(end[matched:]), t))
    except ZeroDivisionError:
        result = start if t < 0.5 else end
    return product(result)


def main() -> None:
    for line in sys.stdin:
        query = json.loads(line, parse_float=mpf, parse_int=mpf)
        lists = [[read_function(each["name"], each["args"]) for each in query[side]] for side in ("fromFunctions", "toFunctions")]
        matrix = interpolate(lists[0], lists[1], query["progress"])
        print(json.dumps({"id": query["id"], "matrix": [mp.nstr(mpf(entry), 17) for column in matrix for entry in column]}))


if __name__ == "__main__":
    main()
