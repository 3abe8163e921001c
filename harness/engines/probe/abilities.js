/* exported animationAbilities, holdAt, lackedByText, HAS_LINEAR_EASING */

// What a browser lacks altogether is found out here, with properties that have nothing to do with transforms.

const HAS_LINEAR_EASING = CSS.supports("animation-timing-function", "linear(0, 1)");

/** Each has a name, a pattern that finds it in a query's JSON or a scene's markup, and a declaration that uses it. */
const PARTS_OF_CSS = [
  ...["min(1, 1)", "max(1, 1)", "clamp(1, 1, 1)", "round(1, 1)", "mod(1, 1)", "rem(1, 1)", "sin(1)", "cos(1)", "tan(1)", "pow(1, 1)", "sqrt(1)", "hypot(1)", "log(1)", "exp(1)", "abs(1)", "sign(1)"]
    .map((call) => [`the ${call.split("(")[0]}() function`, `\\b${call.split("(")[0]}\\(`, `width: calc(1px * ${call})`]),
  ...["asin(1)", "acos(1)", "atan(1)", "atan2(1, 1)"]
    .map((call) => [`the ${call.split("(")[0]}() function`, `\\b${call.split("(")[0]}\\(`, `font-style: oblique calc(0 * ${call})`]),
  ...["e", "pi", "infinity", "NaN"].map((name) => [`the constant ${name}`, `[ (,*/-]${name}[ ),*/]`, `width: calc(1px * ${name})`]),
  ...["q", "vi", "vb", ...["s", "l", "d"].flatMap((size) => ["vw", "vh", "vi", "vb", "vmin", "vmax"].map((unit) => size + unit))]
    .map((unit) => [`the unit ${unit}`, `\\d${unit}\\b`, `width: 1${unit}`]),
  ...["translate", "rotate", "scale", "transform-box"]
    .map((name) => [`the ${name} property`, `"property":"${name}"|[ ;"]${name}"?:`, `${name}: inherit`]),
];
const LACKED_PARTS = PARTS_OF_CSS.filter(([, , declaration]) => !CSS.supports(`(${declaration})`))
  .map(([name, pattern]) => ({ name, pattern: new RegExp(pattern, "i") }));

/**
 * @param {string | object} subject A query, or the markup of a scene.
 * @returns {string | undefined} A part of CSS that it uses and the browser does not have.
 */
function lackedByText(subject) {
  if (LACKED_PARTS.length === 0) return undefined;
  const text = typeof subject === "string" ? subject : JSON.stringify(subject);
  return LACKED_PARTS.find(({ pattern }) => pattern.test(text))?.name;
}

/**
 * @param {Stage} stage
 * @param {Keyframe[]} keyframes
 * @param {KeyframeAnimationOptions} timing
 * @returns {number} The `left` of a box that has 10px of its own, half way through a Web Animation; NaN if that throws.
 */
function leftHalfWay(stage, keyframes, timing = {}) {
  const box = stage.document.body.appendChild(stage.document.createElement("div"));
  box.style.left = "10px";
  try {
    box.animate(keyframes, { duration: 1000, delay: -500, ...timing }).pause();
    return parseFloat(stage.window.getComputedStyle(box).left);
  } catch {
    return NaN;
  } finally {
    box.remove();
  }
}

/** @type {AnimationAbilities | undefined} */
let knownAbilities;

/**
 * A polyfill leaves the browser's own interfaces in place, so only trying a feature shows whether it is there.
 * @param {Stage} stage
 * @returns {AnimationAbilities}
 */
function animationAbilities(stage) {
  const frames = (/** @type {CompositeOperation | null} */ composite = null) => ["0px", "100px"].map((left) => (composite ? { left, composite } : { left }));
  knownAbilities = knownAbilities ?? {
    animates: leftHalfWay(stage, frames()) === 50,
    easesLinearly: leftHalfWay(stage, frames(), { easing: "linear(0.25, 0.25)" }) === 25,
    add: leftHalfWay(stage, frames("add")) === 60,
    accumulate: leftHalfWay(stage, frames("accumulate")) === 60,
    hasNeutralKeyframes: leftHalfWay(stage, [{ offset: 1, left: "110px" }]) === 60,
    accumulatesIterations: leftHalfWay(stage, frames(), { delay: -1500, iterations: 2, iterationComposite: "accumulate" }) === 150,
  };
  return knownAbilities;
}

/**
 * @param {number | string} progress
 * @param {boolean} hasLinearEasing
 * @returns {Hold} How to keep an animation at that progress.
 */
function holdAt(progress, hasLinearEasing) {
  if (hasLinearEasing) return { easing: `linear(${progress}, ${progress})`, time: 0.5, isExact: true };
  const wanted = Number(progress);
  if (wanted === 0 || wanted === 1) return { easing: `steps(1, ${wanted === 0 ? "end" : "start"})`, time: 0.5, isExact: true };
  // A clock counts in microseconds at best, which leaves too few digits of a very early time.
  if (wanted > 0 && wanted < 1) return { easing: "linear", time: wanted, isExact: wanted >= 1e-3 };
  // Half way along, this curve is at 3/4 of that height plus 1/8. A browser may keep the height in single precision.
  const height = (8 * wanted - 1) / 6;
  const isExact = Math.abs(0.75 * Math.fround(height) + 0.125 - wanted) <= 2 ** -23 * Math.abs(wanted);
  return { easing: `cubic-bezier(0, ${height}, 1, ${height})`, time: 0.5, isExact };
}
