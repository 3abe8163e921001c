"""Cases of CSS Transforms with their acceptable answers, and a matcher that gives the verdicts of a run."""

import inspect
import json
import math
import re
import unittest
from collections.abc import Callable, Iterator, Mapping, Sized
from typing import Any, Literal, NamedTuple, Optional, TypedDict

Precision = Literal["f32", "f64"]
# An answer has some of the members below, or "points", "resolved", "serialized", "throws" or "unsupported". A matrix is
# 16 entries in the order of matrix3d().
Answer = dict[str, Any]

# Each has its length, and the place of its first tolerance.
NUMERIC_MEMBERS = {
    "matrix": (16, 0), "point": (4, 0), "translate": (3, 0), "scale": (3, 3), "skew": (3, 6), "perspective": (4, 9), "quaternion": (4, 13),
}
FLAG_MEMBERS = ("valid", "decomposable", "is2D", "isIdentity")
_NUMBER_IN_TEXT = re.compile(r"(?<![a-z])(?<![a-z]-)[+-]?(?:\d*\.)?\d+(?:e[+-]?\d+)?", re.I | re.A)
_NUMBER = re.compile(r"[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|inf|infinity|nan(\(\w*\))?)", re.I | re.A)
_IDENTITY = [float(index % 5 == 0) for index in range(16)]
# Layout may snap an origin, and a client rectangle, to this.
_LAYOUT_UNIT = 1 / 60


class Case(TypedDict):
    id: str
    rule: str
    query: dict[str, Any]
    # An answer needs one of an entry's members "shownBy", and one of each list in its "needsOneOf". If the text is judged by
    # the matrix that it stands for, "slack" is what printing may lose, and "isBlurred" says that this lets anything pass.
    accept: list[Answer]
    needs: list[str]
    skip: dict[str, str]
    mistakes: list[dict[str, Any]]


class Judgement(NamedTuple):
    verdict: Literal["pass", "contested", "fail", "skip", "error"]
    message: str = ""


def _numbers_in(items: Any, lengths: tuple[int, ...], name: str) -> list[float]:
    if isinstance(items, (str, Mapping)) or not isinstance(items, Sized) or len(items) not in lengths:
        raise TypeError(f"{name} must have {' or '.join(map(str, lengths))} numbers")
    if any(isinstance(item, bool) or (isinstance(item, str) and not _NUMBER.fullmatch(item)) for item in items):
        raise TypeError(f"{name} must hold numbers")
    # JSON has no NaN, and some writers put null in its place.
    return [math.nan if item is None else float(item.split("(")[0] if isinstance(item, str) else item) for item in items]


def _observed_in(answer: Answer, text_name: str) -> Answer:
    """Returns the members that are judged. Raises TypeError for one of the wrong type."""
    types = {**dict.fromkeys((*FLAG_MEMBERS, "unsupported"), bool), "throws": str, text_name: str}
    observed = {name: answer[name] for name in types if name in answer}
    for name, value in observed.items():
        if not isinstance(value, types[name]):
            raise TypeError(f"{name} must be of the type {types[name].__name__}")
    observed.update((name, _numbers_in(answer[name], (length,), name)) for name, (length, _) in NUMERIC_MEMBERS.items() if name in answer)
    if not isinstance(answer.get("points", []), (list, tuple)):
        raise TypeError("points must be a list")
    if points := [_numbers_in(row, (5, 6), "each of points") for row in answer.get("points", [])]:
        if not all(math.isfinite(value) for row in points for value in row):
            raise TypeError("points must hold finite numbers")
        observed["points"] = points
    return observed


def _split_text(text: str) -> tuple[str, list[float]]:
    return _NUMBER_IN_TEXT.sub("#", text), [float(each) for each in _NUMBER_IN_TEXT.findall(text)]


def _identity_with(places: tuple[int, ...], entries: list[float]) -> list[float]:
    given = dict(zip(places, entries))
    return [given.get(index, entry) for index, entry in enumerate(_IDENTITY)]


def _matrix_of_list(text: str) -> list[float]:
    """Returns no entry if the text is no matrix."""
    words, numbers = _split_text(text)
    arguments = f"({','.join('#' * len(numbers))})"
    if (words.replace(" ", ""), len(numbers)) == ("matrix3d" + arguments, 16):
        return numbers
    if (words.replace(" ", ""), len(numbers)) == ("matrix" + arguments, 6):
        return _identity_with((0, 1, 4, 5, 12, 13), numbers)
    return _IDENTITY if text == "none" else []


def _matrix_of_property(query: dict[str, Any], text: str) -> Optional[list[float]]:
    """Reads a translate, rotate or scale as getComputedStyle writes it. Returns no entry if the text is no such value, and
    None if it has another spelling."""
    words, numbers = _split_text(text)
    if not numbers:
        return _IDENTITY if text == "none" else []
    if query["property"] == "scale" and re.fullmatch(r"#( #){0,2}", words):
        return _identity_with((0, 5, 10), numbers if len(numbers) > 1 else numbers * 2)
    if query["property"] == "translate" and re.fullmatch(r"(#px|#%|calc\(#% [+-] #px\))( (#px|#%|calc\(#% [+-] #px\))( #px)?)?", words):
        offsets = []
        for axis, part in enumerate(re.findall(r"calc.*?\)|\S+", words)):
            share = numbers.pop(0) * float(query.get("box", [100, 100])[axis]) / 100 if "%" in part else 0
            offsets.append(share + (numbers.pop(0) * (-1 if "-" in part else 1) if "px" in part else 0))
        return _identity_with((12, 13, 14), offsets)
    if query["property"] != "rotate" or not re.fullmatch(r"([xyz] |# # # )?#deg", words) or not math.isfinite(numbers[-1]):
        return None
    angle = math.radians(numbers.pop())
    along = numbers or [float(name == words[0].replace("#", "z")) for name in "xyz"]
    if math.hypot(*along) == 0:
        return _IDENTITY
    x, y, z = unit = [part / math.hypot(*along) for part in along]
    cos, sin = math.cos(angle), math.sin(angle)
    turning = [cos, z * sin, -y * sin, -z * sin, cos, x * sin, y * sin, -x * sin, cos]
    return _identity_with((0, 1, 2, 4, 5, 6, 8, 9, 10), [entry + (1 - cos) * unit[i % 3] * unit[i // 3] for i, entry in enumerate(turning)])


def _half_css_unit(size: float, _index: int = 0) -> float:
    """Returns what CSS text may lose of a number of this size, at six digits or six decimals."""
    return max(0.5 * 10.0 ** (math.floor(math.log10(size)) - 5), 5e-7) if size > 0 else 5e-7


def _directions_spanned(points: list[list[float]], spread: float) -> int:
    """Returns in how many independent directions the points lie that far apart."""

    def dot(a: list[float], b: list[float]) -> float:
        return sum(p * q for p, q in zip(a, b))

    rest = [[value - first for value, first in zip(point, points[0])] for point in points]
    for directions in range(3):
        longest = max(rest, key=lambda point: dot(point, point), default=[0.0])
        if dot(longest, longest) < spread**2:
            return directions
        rest = [[value - dot(point, longest) / dot(longest, longest) * along for value, along in zip(point, longest)] for point in rest]
    return 3


class _Comparison:
    """A comparison holds one observed answer against one acceptable answer."""

    def __init__(self, query: dict[str, Any], observed: Answer, expected: Answer, precision: Precision) -> None:
        self.expected = expected
        self.tolerances: list[float] = expected.get("tolerance", {}).get(precision, [0] * 16)
        # The fault is the first thing that is wrong, and the distance grows with how much is.
        self.fault, self.distance = "", 0.0
        # If the answer is right, this says why it still proves nothing.
        self.doubt = ""
        self.judged: set[str] = set()
        text_name = "serialized" if query["op"] == "parse" else "resolved"
        self._compare_kind(observed, text_name)
        if self.fault:
            return
        for name, (_, first_tolerance) in NUMERIC_MEMBERS.items():
            if name in observed and name in expected:
                self.judged.add(name)
                self._compare(name, observed[name], expected[name], first_tolerance, lambda _size, _index: 0)
        if text_name in observed and expected.keys() & {"numbers", "pointSetting"}:
            self._compare_text(query, text_name, observed[text_name], precision)
        if "points" in observed and "pointSetting" in expected:
            self._compare_points(observed["points"])

    def _object(self, fault: str, distance: float = 100) -> None:
        self.fault = self.fault or fault
        self.distance += distance

    def _compare_kind(self, observed: Answer, text_name: str) -> None:
        expected, throws = self.expected, observed.get("throws", "")
        gives_value = bool(observed.keys() & {*NUMERIC_MEMBERS, "points", text_name})
        has_value = bool(expected.keys() & {*NUMERIC_MEMBERS, text_name})
        if throws != expected.get("throws", "") and (throws or gives_value):
            self._object(f"it should throw {expected['throws']}" if "throws" in expected else "it should not throw")
        self.judged = {name for name in FLAG_MEMBERS if name in observed and name in expected} | ({"throws"} if throws else set())
        for name in FLAG_MEMBERS:
            if name in expected and (observed[name] != expected[name] if name in observed else gives_value and not has_value):
                self._object(f"{name} should be {expected[name]}")
        if not observed.get("valid", True) and expected.get("valid", True) and "throws" not in expected:
            self._object("valid should be True")

    def _compare_number(self, field: str, actual: float, wanted: float, tolerance: float) -> None:
        if not (math.isnan(actual) if math.isnan(wanted) else abs(actual - wanted) <= tolerance):
            self._object(f"{field} is {actual}, and should be {wanted} ± {tolerance}", min(1, abs(actual - wanted) / (1 + abs(wanted))))

    def _compare(self, name: str, actual: list[float], wanted: list[str], first_tolerance: int, slack: Callable[[float, int], float]) -> None:
        """`slack` gives what printing may lose, by the expected number alone."""
        for index, value in enumerate(map(float, wanted)):
            tolerance = self.tolerances[first_tolerance + index]
            if not abs(actual[index] - value) <= tolerance:
                tolerance += slack(abs(value) + tolerance, index)
            self._compare_number(f"m{index // 4 + 1}{index % 4 + 1}" if name == "matrix" else f"{name}[{index}]", actual[index], value, tolerance)

    def _compare_text(self, query: dict[str, Any], name: str, text: str, precision: Precision) -> None:
        expected = self.expected
        objection = f'the text should be "{expected[name]}"' if expected.get(name) else "the text is not a matrix"
        self.judged.add(name)
        if "numbers" in expected:
            words, numbers = _split_text(text)
            if words != _split_text(expected[name])[0] or len(numbers) != len(expected["numbers"]):
                return self._object(objection)
            return self._compare(name, numbers, expected["numbers"], len(expected.get("matrix", [])), _half_css_unit)

        def slack_of_meaning(_size: float, index: int) -> float:
            if expected["isBlurred"][precision]:
                self.doubt = "so few digits are printed that almost any answer would pass"
            return expected["slack"][index]

        matrix = _matrix_of_property(query, text) if "slack" in expected else _matrix_of_list(text)
        if matrix is None:
            self.doubt = "only a run can read this spelling of the text"
            return None
        if matrix:
            self._compare("matrix", matrix, expected["matrix"], 0, slack_of_meaning if "slack" in expected else _half_css_unit)
        is_wrongly_none = text == "none" and expected.get("form") != "none" and name in expected
        if not self.fault and (not matrix or is_wrongly_none or not text.startswith(expected.get("form", ""))):
            self._object(objection)
        return None

    def _compare_points(self, points: list[list[float]]) -> None:
        units_per_px, reach, needs_depth = self.expected["pointSetting"]
        telling = []
        for x, y, z, *seen in points:
            value, error = [0.0] * 4, [0.0] * 4
            for index, entry in enumerate(map(float, self.expected["matrix"])):
                coordinate = (x, y, z, 1)[index // 4]
                # What is allowed in a zero of the bottom row would grow with the square of a point's distance.
                tolerance = max(self.expected["tolerance"]["f32"][index] - (4.8e-7 if index % 4 == 3 and entry == 0 else 0), 0)
                value[index % 4] += entry * coordinate
                error[index % 4] += tolerance * abs(coordinate) + (_LAYOUT_UNIT * abs(entry) if index < 12 else 0)
            # An engine clips somewhat short of w = 0, and layout holds nothing further away than this.
            if value[3] < 0.05 or max(map(abs, value[:3])) > 2**23 * units_per_px * value[3]:
                continue
            for axis, actual in enumerate(seen):
                wanted = value[axis] / value[3]
                tolerance = (error[axis] + abs(wanted) * error[3]) / value[3] + 2 * _LAYOUT_UNIT * max(units_per_px, 1)
                self._compare_number(f"{'xyz'[axis]} of the point ({x}, {y}, {z})", actual, wanted, tolerance)
            if math.hypot(x, y, z) <= reach and (not needs_depth or len(seen) == 3):
                telling.append([x, y, z if needs_depth else 0])
        if not self.judged & {"matrix", "resolved"} and _directions_spanned(telling, max(10, units_per_px)) < (3 if needs_depth else 2):
            self.doubt = "the points are too few, or too close, to show the matrix"
        self.judged.add("points")


def _likely_cause(case: Case, observed: Answer) -> str:
    for mistake in case["mistakes"] if "matrix" in observed else []:
        if all(abs(actual - entry) <= 1e-4 * (1 + abs(entry)) for actual, entry in zip(observed["matrix"], mistake["matrix"])):
            return f". Likely cause: {mistake['cause']}"
    return ""


def judge(case: Case, answer: Answer, precision: Precision = "f32") -> Judgement:
    """Gives the verdict that a run would."""
    if precision not in ("f32", "f64"):
        raise ValueError(f'the precision is "f32" or "f64", not {precision}')
    if not isinstance(answer, Mapping):
        return Judgement("error", "the answer must be a dictionary")
    answer = {name: value for name, value in answer.items() if value is not None}
    if answer.get("unsupported") is True:
        return Judgement("skip", "unsupported" + (f": {answer['reason']}" if "reason" in answer else ""))
    if precision in case["skip"]:
        return Judgement("skip", case["skip"][precision])
    if "error" in answer:
        return Judgement("error", f"the engine reported: {answer['error']}")
    try:
        observed = _observed_in(answer, "serialized" if case["query"]["op"] == "parse" else "resolved")
    except TypeError as error:
        return Judgement("error", str(error))
    comparisons = [_Comparison(case["query"], observed, each, precision) for each in case["accept"] if each.get("only", precision) == precision]
    right = [each for each in comparisons if not each.fault and each.judged.intersection(each.expected["shownBy"])]
    for each in right:
        for names in each.expected["needsOneOf"]:
            if not each.doubt and each.judged.isdisjoint(names):
                each.doubt = "to show this rule, the answer needs " + " or ".join(names)
    if readings := [each.expected["reading"] for each in right if not each.doubt]:
        return Judgement("pass") if "default" in readings else Judgement("contested", readings[0])
    if right:
        return Judgement("skip", right[0].doubt)
    if not comparisons[0].fault:
        return Judgement("error", "the answer lacks the value that was asked for: " + " or ".join(case["accept"][0]["shownBy"]))
        # The letter of an erratum is accepted, but is no result to hold up as the right one.
    nearest = min((each for each in comparisons if each.fault), key=lambda each: (bool(re.search("=(letter|unflipped)", each.expected["reading"])), each.distance))
    reading = "" if nearest.expected["reading"] == "default" else f", under the nearest reading, {nearest.expected['reading']}"
    return Judgement("fail", nearest.fault + reading + _likely_cause(case, observed))


class _SkipAtEnd:
    """This plugin reports one test as skipped unless it fails. pytest.skip() would end the test at once, and so hide what
    its later checks find."""

    def __init__(self, item: Any, reason: str) -> None:
        self.item, self.reason = item, reason

    def pytest_runtest_makereport(self, item: Any) -> Iterator[None]:
        report = (yield).get_result()
        if item is self.item and report.passed and report.when == "call":
            report.outcome, report.longrepr = "skipped", (item.location[0], (item.location[1] or 0) + 1, self.reason)
        item.config.pluginmanager.unregister(self)

    # This is what pytest.hookimpl(hookwrapper=True) sets. The file does not import pytest, so that other runners can use it.
    pytest_runtest_makereport.pytest_impl = {"hookwrapper": True}


def _skip_running_test(reason: str) -> None:
    frame = inspect.currentframe()
    while frame and frame.f_code.co_name != "pytest_runtest_call":
        frame = frame.f_back
    if frame is None:
        raise unittest.SkipTest(reason)
    item = frame.f_locals["item"]
    if not item.config.pluginmanager.has_plugin("plumbline-skip"):
        item.config.pluginmanager.register(_SkipAtEnd(item, reason), "plumbline-skip")


def check(case: Case, answer: Answer, precision: Precision = "f32") -> None:
    """Raises AssertionError if the answer is wrong. If it proves nothing, the running test goes on, and ends as skipped
    unless it fails. Outside pytest, that raises unittest.SkipTest."""
    verdict, message = judge(case, answer, precision)
    if verdict in ("fail", "error"):
        raise AssertionError(f"{case['id']}: {message}\n{json.dumps(case['query'])}")
    if verdict == "skip":
        _skip_running_test(f"{case['id']}: {message}")
