"""Cases of CSS Transforms with their acceptable answers, and a matcher that gives the verdicts of a run."""

import json
import math
from typing import Any, Literal, NamedTuple, TypedDict

Precision = Literal["f32", "f64"]
# An answer has some of the members below, and "throws". A matrix is 16 entries in the order of matrix3d().
Answer = dict[str, Any]

NUMERIC_MEMBERS = ("matrix", "point", "translate", "scale", "skew", "perspective", "quaternion")
FLAG_MEMBERS = ("valid", "decomposable", "is2D")


class Case(TypedDict):
    id: str
    rule: str
    query: dict[str, Any]
    accept: list[Answer]
    needs: list[str]
    skip: dict[str, str]
    mistakes: list[dict[str, Any]]


class Judgement(NamedTuple):
    verdict: Literal["pass", "contested", "fail", "skip", "error"]
    message: str = ""


def _mismatch(answer: Answer, expected: Answer, precision: Precision) -> str:
    gives_value = any(name in answer for name in NUMERIC_MEMBERS)
    has_value = any(name in expected for name in (*NUMERIC_MEMBERS, "resolved", "serialized"))
    if answer.get("throws") != expected.get("throws") and ("throws" in answer or gives_value):
        return f"it should throw {expected['throws']}" if "throws" in expected else "it should not throw"
    for flag in FLAG_MEMBERS:
        if flag in expected and (answer[flag] != expected[flag] if flag in answer else gives_value and not has_value):
            return f"{flag} should be {expected[flag]}"
    if not answer.get("valid", True) and expected.get("valid", True) and "throws" not in expected:
        return "valid should be True"
    tolerances = iter(expected.get("tolerance", {}).get(precision, []))
    for name in NUMERIC_MEMBERS:
        for index, wanted in enumerate(map(float, expected.get(name, []))):
            tolerance = float(next(tolerances, 0))
            actual = float(answer[name][index]) if name in answer else wanted
            if not (math.isnan(actual) if math.isnan(wanted) else abs(actual - wanted) <= tolerance):
                entry = f"m{index // 4 + 1}{index % 4 + 1}" if name == "matrix" else f"{name}[{index}]"
                return f"{entry} is {actual}, and should be {wanted} ± {tolerance}"
    return ""


def _value_members(case: Case, expected: Answer) -> list[str]:
    numeric = [name for name in NUMERIC_MEMBERS if name in expected and case["query"]["op"] != "parse"]
    return ["throws"] if "throws" in expected else numeric or [name for name in FLAG_MEMBERS if name in expected]


def _likely_cause(case: Case, answer: Answer) -> str:
    for mistake in case["mistakes"] if "matrix" in answer else []:
        if all(abs(float(actual) - entry) <= 1e-4 * (1 + abs(entry)) for actual, entry in zip(answer["matrix"], mistake["matrix"])):
            return f". Likely cause: {mistake['cause']}"
    return ""


def judge(case: Case, answer: Answer, precision: Precision = "f32") -> Judgement:
    """Gives the verdict that a run would."""
    if precision in case["skip"]:
        return Judgement("skip", case["skip"][precision])
    answer = {name: value for name, value in answer.items() if value is not None}
    own, needs = case["accept"][0], case["needs"]
    for name in NUMERIC_MEMBERS:
        if name in answer and name in own and len(answer[name]) != len(own[name]):
            return Judgement("error", f"{name} must have {len(own[name])} numbers")
    fitting = [
        each
        for each in case["accept"]
        if each.get("only", precision) == precision
        and not _mismatch(answer, each, precision)
        and answer.keys() & _value_members(case, each)
    ]
    readings = [
        each["reading"]
        for each in fitting
        if answer.keys() >= set(_value_members(case, each)) and (not needs or "matrix" not in each or answer.keys() & needs)
    ]
    if readings:
        return Judgement("pass") if "default" in readings else Judgement("contested", readings[0])
    lack = "the answer needs " + ", ".join(_value_members(case, own) + needs)
    if fitting:
        return Judgement("skip", lack)
    mismatch = _mismatch(answer, own, precision)
    return Judgement("fail", mismatch + _likely_cause(case, answer)) if mismatch else Judgement("error", lack)


def check(case: Case, answer: Answer, precision: Precision = "f32") -> None:
    """Raises AssertionError unless the answer passes, follows another permitted reading, or is no evidence."""
    verdict, message = judge(case, answer, precision)
    if verdict in ("fail", "error"):
        raise AssertionError(f"{case['id']}: {message}\n{json.dumps(case['query'])}")
