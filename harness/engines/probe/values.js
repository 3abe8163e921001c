/* exported probeParse, probeCompute, probeInterpolate, animateByTransition, readResolved */
/* global createBox, unsupported */

/** Long enough that the time a batch takes cannot carry an animation out of its iteration. */
const DURATION_SECONDS = 10000;
const HAS_LINEAR_EASING = CSS.supports("animation-timing-function", "linear(0, 1)");
let keyframesSerial = 0;

/**
 * @param {Stage} stage
 * @param {Query} query
 * @returns {Reader}
 */
function probeParse(stage, query) {
  const property = query.property ?? "transform";
  const { style } = stage.document.createElement("div");
  style.setProperty(property, query.value);
  const serialized = style.getPropertyValue(property);
  return () => (serialized === "" ? { valid: false } : { valid: true, serialized });
}

/**
 * @param {Stage} stage
 * @param {Element} box
 * @param {string} property
 * @returns {Reader}
 */
function readResolved(stage, box, property) {
  return () => ({ valid: true, resolved: stage.window.getComputedStyle(box).getPropertyValue(property) });
}

/**
 * @param {Stage} stage
 * @param {Query} query
 * @returns {Reader}
 */
function probeCompute(stage, query) {
  const property = query.property ?? "transform";
  const box = createBox(stage, query);
  box.style.setProperty(property, query.value);
  return box.style.getPropertyValue(property) === "" ? () => ({ valid: false }) : readResolved(stage, box, property);
}

/**
 * Gives the same progress at every time, also outside [0, 1].
 * @param {Motion} motion
 */
function constantEasing(motion) {
  return `linear(${motion.progress}, ${motion.progress})`;
}

/**
 * @param {Motion} motion
 * @returns {Keyframe[] | PropertyIndexedKeyframes}
 */
function keyframesOf({ property = "transform", from, to, fromComposite, toComposite }) {
  const key = property.includes("-") ? property.replace(/-(.)/g, (_, letter) => letter.toUpperCase()) : property;
  // Browsers read this form faster.
  if (from !== undefined && to !== undefined && (fromComposite ?? toComposite) === undefined) return { [key]: [from, to] };
  const keyframes = [];
  if (from !== undefined) keyframes.push({ offset: 0, [key]: from, composite: fromComposite });
  if (to !== undefined) keyframes.push({ offset: 1, [key]: to, composite: toComposite });
  return keyframes;
}

/**
 * Starts a Web Animation, and leaves it running.
 * @param {HTMLElement} box
 * @param {Motion} motion
 * @returns {Animation}
 */
function animate(box, motion) {
  const iteration = Number(motion.iteration ?? 0);
  const duration = DURATION_SECONDS * 1000;
  const timing = { duration, delay: -(iteration + 0.5) * duration, easing: constantEasing(motion) };
  return box.animate(keyframesOf(motion), iteration > 0 ? { ...timing, iterations: iteration + 1, iterationComposite: "accumulate" } : timing);
}

/**
 * @param {Stage} stage
 * @param {HTMLElement} box
 * @param {string} property
 * @param {Motion} motion
 */
function animateByKeyframes(stage, box, property, motion) {
  const name = `k${++keyframesSerial}`;
  // The first sheet outlives the batch; this one goes with the body's content.
  const sheet = stage.document.styleSheets[1] ?? stage.document.body.appendChild(stage.document.createElement("style")).sheet;
  const rule = /** @type {CSSKeyframesRule} */ (sheet.cssRules[sheet.insertRule(`@keyframes ${name} {}`, sheet.cssRules.length)]);
  for (const [offset, value, composite] of [
    ["from", motion.from, motion.fromComposite],
    ["to", motion.to, motion.toComposite],
  ]) {
    if (value === undefined) continue;
    rule.appendRule(`${offset} { animation-composition: ${composite ?? "replace"} }`);
    /** @type {CSSKeyframeRule} */ (rule.cssRules[rule.cssRules.length - 1]).style.setProperty(property, value);
  }
  box.style.animation = `${name} ${DURATION_SECONDS}s ${constantEasing(motion)} -${DURATION_SECONDS / 2}s paused`;
}

/**
 * @param {Stage} stage
 * @param {ElementCSSInlineStyle} box
 * @param {string} property
 * @param {Motion} motion
 */
function animateByTransition(stage, box, property, motion) {
  box.style.setProperty(property, motion.from ?? motion.underlying ?? "initial");
  stage.afterFirstStyle.push(() => {
    box.style.transition = `${property} ${DURATION_SECONDS}s ${constantEasing(motion)} -${DURATION_SECONDS / 2}s`;
    box.style.setProperty("transition-behavior", "allow-discrete");
    box.style.setProperty(property, motion.to ?? motion.underlying ?? "initial");
  });
}

/**
 * @param {Query} query
 * @returns {string | undefined} What the query needs and the browser, or the route that it names, lacks.
 */
function missingForAnimation(query) {
  const composes = [query.fromComposite, query.toComposite].some((each) => each !== undefined && each !== "replace");
  const iterates = Number(query.iteration ?? 0) > 0;
  if (!HAS_LINEAR_EASING) return "the linear() easing function";
  if (iterates && !("iterationComposite" in KeyframeEffect.prototype)) return "iterationComposite";
  if (composes && !("composite" in KeyframeEffect.prototype)) return "composite operations";
  if (query.via === "transition" && (composes || iterates)) return "composition in a transition";
  if (query.via === "transition" && !CSS.supports("transition-behavior", "allow-discrete")) return "transition-behavior";
  if (query.via === "keyframes" && iterates) return "iteration accumulation in @keyframes";
  if (query.via === "keyframes" && composes && !CSS.supports("animation-composition", "add")) return "animation-composition";
  return undefined;
}

/**
 * @param {Stage} stage
 * @param {Query} query
 * @returns {Reader}
 */
function probeInterpolate(stage, query) {
  const property = query.property ?? "transform";
  const missing = missingForAnimation(query);
  if (missing !== undefined) return unsupported(missing);
  if ([query.from, query.to, query.underlying].some((value) => value !== undefined && !CSS.supports(property, value))) {
    return () => ({ valid: false });
  }
  const box = createBox(stage, query);
  if (query.underlying !== undefined) box.style.setProperty(property, query.underlying);
  if (query.via === "transition") animateByTransition(stage, box, property, query);
  else if (query.via === "keyframes") animateByKeyframes(stage, box, property, query);
  else animate(box, query).pause();
  return readResolved(stage, box, property);
}
