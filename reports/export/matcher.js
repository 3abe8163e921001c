/* exported examine */

/** @typedef {"f32" | "f64"} Precision The arithmetic that an engine is held to. */
/**
 * @typedef {Record<string, any>} Acceptable One acceptable answer, with its `reading` and its `tolerance` at each
 * precision. An answer needs one of the members `shownBy`, and one of each list in `needsOneOf`. If its text is judged by
 * the matrix that it stands for, `slack` is what printing may lose, and `isBlurred` says that this lets anything pass.
 */
/**
 * @typedef {object} EngineAnswer A matrix is 16 entries in the order of matrix3d().
 * @property {ArrayLike<number | string>} [matrix]
 * @property {ArrayLike<number | string>} [point]
 * @property {ArrayLike<number | string>} [translate]
 * @property {ArrayLike<number | string>} [scale]
 * @property {ArrayLike<number | string>} [skew]
 * @property {ArrayLike<number | string>} [perspective]
 * @property {ArrayLike<number | string>} [quaternion]
 * @property {number[][]} [points] Each is a local x, y and z, and where the engine put it.
 * @property {string} [resolved]
 * @property {string} [serialized]
 * @property {boolean} [valid]
 * @property {boolean} [decomposable]
 * @property {boolean} [is2D]
 * @property {boolean} [isIdentity]
 * @property {string} [throws] The name of the error.
 * @property {boolean} [unsupported]
 */
/** @typedef {{id: string, query: Record<string, any>, accept: Acceptable[], skip: {f32?: string, f64?: string}}} PortableCase */
/** @typedef {{verdict: "pass" | "contested" | "fail" | "skip" | "error", message: string}} Judgement */
/** @typedef {{flags: [string, boolean][], throws: string, numbers: [string, number[]][], points: number[][], text?: string}} Observed */
/** @typedef {(query: Record<string, any>, text: string) => number[]} TextReader */

/** Each has its length, and the place of its first tolerance. */
const NUMERIC_MEMBERS = /** @type {Record<string, number[]>} */ ({
  matrix: [16, 0], point: [4, 0], translate: [3, 0], scale: [3, 3], skew: [3, 6], perspective: [4, 9], quaternion: [4, 13],
});
const FLAG_MEMBERS = ["valid", "decomposable", "is2D", "isIdentity"];
const NUMBER_IN_TEXT = /(?<![a-z]-?)[+-]?(?:\d*\.)?\d+(?:e[+-]?\d+)?/gi;
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
/** Layout may snap an origin, and a client rectangle, to this. */
const LAYOUT_UNIT = 1 / 60;

/**
 * @param {any} list
 * @param {number[]} lengths
 * @param {string} name
 * @returns {number[]}
 */
function numbersIn(list, lengths, name) {
  if (typeof list !== "object" || !lengths.includes(list?.length)) throw new TypeError(`${name} must have ${lengths.join(" or ")} numbers`);
  return Array.from(list, (item) => {
    // JSON.stringify writes NaN as null.
    if (typeof item === "number" || item === null) return item ?? NaN;
    const [, sign, digits, infinity] = (typeof item === "string" && /^([+-]?)(?:((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|(inf|infinity)|nan(?:\(\w*\))?)$/i.exec(item)) || [];
    if (sign === undefined) throw new TypeError(`${name} must hold numbers`);
    return Number(sign + (digits ?? (infinity ? "Infinity" : "NaN")));
  });
}

/**
 * Throws a TypeError for a member of the wrong type. One that is null counts as absent.
 * @param {Record<string, any>} answer
 * @param {string} textName
 * @returns {Observed}
 */
function observedIn(answer, textName) {
  const member = (/** @type {string} */ name, /** @type {string} */ type) => {
    if ((answer[name] ?? undefined) !== undefined && typeof answer[name] !== type) throw new TypeError(`${name} must be of the type ${type}`);
    return answer[name] ?? undefined;
  };
  member("unsupported", "boolean");
  if (!Array.isArray(answer.points ?? [])) throw new TypeError("points must be an array");
  const points = (answer.points ?? []).map((/** @type {any} */ row) => numbersIn(row, [5, 6], "each of points"));
  if (!points.flat().every(Number.isFinite)) throw new TypeError("points must hold finite numbers");
  return {
    flags: FLAG_MEMBERS.flatMap((name) => (member(name, "boolean") === undefined ? [] : [[name, answer[name]]])),
    throws: member("throws", "string") ?? "",
    numbers: Object.entries(NUMERIC_MEMBERS).flatMap(([name, [length]]) => ((answer[name] ?? null) === null ? [] : [[name, numbersIn(answer[name], [length], name)]])),
    points,
    text: member(textName, "string"),
  };
}

/** @param {string} text */
function splitText(text) {
  return { words: text.replace(NUMBER_IN_TEXT, "#"), numbers: (text.match(NUMBER_IN_TEXT) ?? []).map(Number) };
}

/**
 * @param {number[]} places
 * @param {number[]} entries
 */
function identityWith(places, entries) {
  return IDENTITY.map((entry, index) => entries[places.indexOf(index)] ?? entry);
}

/**
 * @param {string} text A resolved transform.
 * @returns {number[]} No entry, if the text is no matrix.
 */
function matrixOfList(text) {
  const { words, numbers } = splitText(text);
  const is = (/** @type {string} */ name, /** @type {number} */ count) => numbers.length === count && words.replace(/ /g, "") === `${name}(${Array(count).fill("#")})`;
  return text === "none" ? IDENTITY : is("matrix3d", 16) ? numbers : is("matrix", 6) ? identityWith([0, 1, 4, 5, 12, 13], numbers) : [];
}

/**
 * @param {Record<string, any>} query
 * @param {string} text A translate, rotate or scale, as getComputedStyle writes it.
 * @returns {number[] | undefined} No entry if the text is no such value, and nothing if it has another spelling.
 */
function matrixOfProperty({ property, box = [100, 100] }, text) {
  const { words, numbers } = splitText(text);
  if (numbers.length === 0) return text === "none" ? IDENTITY : [];
  if (property === "scale" && /^#( #){0,2}$/.test(words)) return identityWith([0, 5, 10], numbers.length > 1 ? numbers : [numbers[0], numbers[0]]);
  if (property === "translate" && /^(#px|#%|calc\(#% [+-] #px\))( (#px|#%|calc\(#% [+-] #px\))( #px)?)?$/.test(words)) {
    const offsets = (words.match(/calc.*?\)|\S+/g) ?? []).map((part, axis) => {
      const share = part.includes("%") ? (Number(numbers.shift()) * box[axis]) / 100 : 0;
      return share + (part.includes("px") ? Number(numbers.shift()) * (part.includes("-") ? -1 : 1) : 0);
    });
    return identityWith([12, 13, 14], offsets);
  }
  if (property !== "rotate" || !/^([xyz] |# # # )?#deg$/.test(words)) return undefined;
  const angle = (Number(numbers.pop()) * Math.PI) / 180;
  const axis = numbers.length > 0 ? numbers : [..."xyz"].map((name) => Number(name === (words[0] === "#" ? "z" : words[0])));
  if (Math.hypot(...axis) === 0) return IDENTITY;
  const [x, y, z] = axis.map((part) => part / Math.hypot(...axis));
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turning = [cos, z * sin, -y * sin, -z * sin, cos, x * sin, y * sin, -x * sin, cos];
  return identityWith([0, 1, 2, 4, 5, 6, 8, 9, 10], turning.map((entry, index) => entry + (1 - cos) * [x, y, z][index % 3] * [x, y, z][Math.floor(index / 3)]));
}

/**
 * What CSS text may lose of a number of this size, at six digits or six decimals.
 * @param {number} size
 */
function halfCssUnit(size) {
  return Math.max(0.5 * 10 ** (Math.floor(Math.log10(size)) - 5), 5e-7);
}

/**
 * @param {number[][]} points
 * @param {number} spread
 * @returns {number} In how many independent directions they lie that far apart.
 */
function directionsSpanned(points, spread) {
  const dot = (/** @type {number[]} */ a, /** @type {number[]} */ b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  let rest = points.map((point) => point.map((value, axis) => value - points[0][axis]));
  for (let directions = 0; ; directions++) {
    const longest = rest.reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a), [0, 0, 0]);
    if (directions === 3 || dot(longest, longest) < spread ** 2) return directions;
    rest = rest.map((point) => point.map((value, axis) => value - (dot(point, longest) / dot(longest, longest)) * longest[axis]));
  }
}

/** A comparison holds one observed answer against one acceptable answer. */
class Comparison {
  /**
   * @param {Record<string, any>} query
   * @param {Observed} observed
   * @param {Acceptable} expected
   * @param {Precision} precision
   * @param {TextReader} [readOtherText]
   */
  constructor(query, observed, expected, precision, readOtherText) {
    /** This is the first thing that is wrong, or nothing. */
    this.fault = "";
    /** This grows with how much is wrong. */
    this.distance = 0;
    /** If the answer is right, this says why it still proves nothing. */
    this.doubt = "";
    /** These members were held against something. @type {string[]} */
    this.judged = [];
    this.expected = expected;
    /** @type {number[]} */
    this.tolerances = expected.tolerance?.[precision] ?? [];
    this.compareKind(observed);
    if (this.fault) return;
    for (const [name, actual] of observed.numbers.filter(([each]) => each in expected)) {
      this.judged.push(name);
      this.compare(name, actual, expected[name], NUMERIC_MEMBERS[name][1], () => 0);
    }
    if (observed.text !== undefined && (expected.numbers || expected.pointSetting)) this.compareText(query, observed.text, precision, readOtherText);
    if (observed.points.length > 0 && expected.pointSetting) this.comparePoints(observed.points);
  }

  /** @param {string} fault */
  object(fault, distance = 100) {
    this.fault = this.fault || fault;
    this.distance += distance;
  }

  /** @param {Observed} observed */
  compareKind({ flags, throws, numbers, points, text }) {
    const { expected } = this;
    const givesValue = numbers.length > 0 || points.length > 0 || text !== undefined;
    const hasValue = [...Object.keys(NUMERIC_MEMBERS), "resolved", "serialized"].some((name) => name in expected);
    if (throws !== (expected.throws ?? "") && (throws || givesValue)) this.object(expected.throws ? `it should throw ${expected.throws}` : "it should not throw");
    if (throws) this.judged.push("throws");
    const given = Object.fromEntries(flags);
    for (const name of FLAG_MEMBERS.filter((each) => each in expected)) {
      if (name in given ? given[name] !== expected[name] : givesValue && !hasValue) this.object(`${name} should be ${expected[name]}`);
      if (name in given) this.judged.push(name);
    }
    if (given.valid === false && expected.valid !== false && !expected.throws) this.object("valid should be true");
  }

  /**
   * @param {string} field
   * @param {number} actual
   * @param {number} wanted
   * @param {number} tolerance
   */
  compareNumber(field, actual, wanted, tolerance) {
    if (Number.isNaN(wanted) ? Number.isNaN(actual) : Math.abs(actual - wanted) <= tolerance) return;
    this.object(`${field} is ${actual}, and should be ${wanted} ± ${tolerance}`, Math.min(1, Math.abs(actual - wanted) / (1 + Math.abs(wanted))) || 1);
  }

  /**
   * @param {string} name
   * @param {number[]} actual
   * @param {string[]} wanted
   * @param {number} firstTolerance
   * @param {(size: number, index: number) => number} slack What printing may lose, by the expected number alone.
   */
  compare(name, actual, wanted, firstTolerance, slack) {
    wanted.map(Number).forEach((value, index) => {
      const tolerance = this.tolerances[firstTolerance + index] ?? 0;
      const field = name === "matrix" ? `m${(index >> 2) + 1}${(index % 4) + 1}` : `${name}[${index}]`;
      this.compareNumber(field, actual[index], value, tolerance + (Math.abs(actual[index] - value) <= tolerance ? 0 : slack(Math.abs(value) + tolerance, index)));
    });
  }

  /**
   * @param {Record<string, any>} query
   * @param {string} text
   * @param {Precision} precision
   * @param {TextReader} [readOtherText]
   */
  compareText(query, text, precision, readOtherText) {
    const { expected } = this;
    const name = query.op === "parse" ? "serialized" : "resolved";
    const object = () => this.object(expected[name] ? `the text should be "${expected[name]}"` : "the text is not a matrix");
    this.judged.push(name);
    if (expected.numbers) {
      const { words, numbers } = splitText(text);
      if (words !== splitText(expected[name]).words || numbers.length !== expected.numbers.length) return object();
      return this.compare(name, numbers, expected.numbers, expected.matrix?.length ?? 0, halfCssUnit);
    }
    const plain = expected.slack ? matrixOfProperty(query, text) : matrixOfList(text);
    const matrix = plain ?? readOtherText?.(query, text);
    if (!matrix) return void (this.doubt = "only a run can read this spelling of the text");
    if (matrix.length === 0) return object();
    this.compare("matrix", matrix, expected.matrix, 0, (size, index) => {
      if (!expected.slack) return halfCssUnit(size);
      if (expected.isBlurred[precision]) this.doubt = "so few digits are printed that almost any answer would pass";
      // What another reader has worked out has been rounded to floats and printed once more.
      return expected.slack[index] + (plain ? 0 : this.tolerances[index] + halfCssUnit(size));
    });
    const isWronglyNone = text === "none" && expected.form !== "none" && expected.resolved;
    if (!this.fault && (isWronglyNone || !text.startsWith(expected.form ?? ""))) object();
  }

  /** @param {number[][]} points */
  comparePoints(points) {
    const [unitsPerPx, reach, needsDepth] = this.expected.pointSetting;
    const telling = [];
    for (const [x, y, z, ...seen] of points) {
      const [value, error] = [[0, 0, 0, 0], [0, 0, 0, 0]];
      for (const [index, entry] of this.expected.matrix.map(Number).entries()) {
        const coordinate = [x, y, z, 1][index >> 2];
        // What is allowed in a zero of the bottom row would grow with the square of a point's distance.
        const tolerance = Math.max(this.expected.tolerance.f32[index] - (index % 4 === 3 && entry === 0 ? 4.8e-7 : 0), 0);
        value[index % 4] += entry * coordinate;
        error[index % 4] += tolerance * Math.abs(coordinate) + (index < 12 ? LAYOUT_UNIT * Math.abs(entry) : 0);
      }
      // An engine clips somewhat short of w = 0, and layout holds nothing further away than this.
      if (value[3] < 0.05 || Math.max(...value.slice(0, 3).map(Math.abs)) > 2 ** 23 * unitsPerPx * value[3]) continue;
      seen.forEach((actual, axis) => {
        const wanted = value[axis] / value[3];
        const tolerance = (error[axis] + Math.abs(wanted) * error[3]) / value[3] + 2 * LAYOUT_UNIT * Math.max(unitsPerPx, 1);
        this.compareNumber(`${"xyz"[axis]} of the point (${x}, ${y}, ${z})`, actual, wanted, tolerance);
      });
      if (Math.hypot(x, y, z) <= reach && (!needsDepth || seen.length === 3)) telling.push([x, y, needsDepth ? z : 0]);
    }
    const isAlone = !this.judged.includes("matrix") && !this.judged.includes("resolved");
    if (isAlone && directionsSpanned(telling, Math.max(10, unitsPerPx)) < (needsDepth ? 3 : 2)) this.doubt = "the points are too few, or too close, to show the matrix";
    this.judged.push("points");
  }
}

/**
 * Gives the verdict that a run would, with the acceptable answer that is nearest.
 * @param {PortableCase} testCase
 * @param {any} answer
 * @param {Precision} precision
 * @param {TextReader} [readOtherText] It gives the matrix of a translate, rotate or scale in any spelling.
 * @returns {Judgement & {nearest?: Acceptable}}
 */
function examine({ query, accept, skip }, answer, precision, readOtherText) {
  if (precision !== "f32" && precision !== "f64") throw new RangeError(`the precision is "f32" or "f64", not ${precision}`);
  if (typeof answer !== "object" || answer === null || Array.isArray(answer)) return { verdict: "error", message: "the answer must be an object" };
  if (answer.unsupported === true) return { verdict: "skip", message: `unsupported${answer.reason ? `: ${answer.reason}` : ""}` };
  if (skip[precision]) return { verdict: "skip", message: skip[precision] };
  if ((answer.error ?? null) !== null) return { verdict: "error", message: `the engine reported: ${answer.error}` };
  let observed;
  try {
    observed = observedIn(answer, query.op === "parse" ? "serialized" : "resolved");
  } catch (error) {
    return { verdict: "error", message: /** @type {Error} */ (error).message };
  }
  const all = accept.filter((each) => (each.only ?? precision) === precision).map((each) => new Comparison(query, observed, each, precision, readOtherText));
  const hasAnyOf = (/** @type {Comparison} */ each, /** @type {string[]} */ names) => names.some((name) => each.judged.includes(name));
  const right = all.filter((each) => !each.fault && hasAnyOf(each, each.expected.shownBy));
  for (const each of right) {
    const lack = each.expected.needsOneOf.find((/** @type {string[]} */ names) => !hasAnyOf(each, names));
    if (lack && !each.doubt) each.doubt = `to show this rule, the answer needs ${lack.join(" or ")}`;
  }
  const whole = right.filter((each) => !each.doubt).map((each) => each.expected);
  const fitting = whole.find((each) => each.reading === "default") ?? whole[0];
  if (fitting) return fitting.reading === "default" ? { verdict: "pass", message: "", nearest: fitting } : { verdict: "contested", message: fitting.reading, nearest: fitting };
  if (right.length > 0) return { verdict: "skip", message: right[0].doubt };
  if (!all[0].fault) return { verdict: "error", message: `the answer lacks the value that was asked for: ${accept[0].shownBy.join(" or ")}` };
    // The letter of an erratum is accepted, but is no result to hold up as the right one.
  const isMeant = (/** @type {Acceptable} */ { reading }) => !/=(letter|unflipped)/.test(reading);
  const { fault, expected } = all.reduce((best, each) => (each.fault && isMeant(each.expected) && each.distance < best.distance ? each : best));
  return { verdict: "fail", message: fault + (expected.reading === "default" ? "" : `, under the nearest reading, ${expected.reading}`), nearest: expected };
}
