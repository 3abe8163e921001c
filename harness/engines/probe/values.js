/* exported probeParse, probeCompute, probeInterpolate, animate, animateByTransition, missingForAnimation, readIfInTransition, readResolved */
/* global animationAbilities, createStyledBox, HAS_LINEAR_EASING, holdAt, unsupported */

/** Long enough that the time a batch takes cannot carry an animation out of its iteration. */
const DURATION_SECONDS = 10000;
const HAS_DISCRETE_TRANSITIONS = CSS.supports("transition-behavior", "allow-discrete");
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
 * @param {Element} box
 * @param {Query} query
 * @returns {Reader}
 */
function readByRoute(stage, box, query) {
  if (query.via !== "typed-om") return readResolved(stage, box, query.property ?? "transform");
  if (!("computedStyleMap" in box)) return unsupported("Typed OM");
  return () => {
    const value = box.computedStyleMap().get("transform");
    if (String(value) === "none") return { valid: true, resolved: "none" };
    // Typed OM has no matrix for a percentage, nor for a list that waits for one to be resolved.
    if (!(value instanceof stage.window.CSSTransformValue) || String(value).includes("%")) return unsupported("percentages in Typed OM")();
    return { valid: true, matrix: [...value.toMatrix().toFloat64Array()].map(String) };
  };
}

/**
 * @param {Stage} stage
 * @param {Query} query
 * @returns {Reader}
 */
function probeCompute(stage, query) {
  const property = query.property ?? "transform";
  const box = createStyledBox(stage, query);
  box.style.removeProperty(property);
  box.style.setProperty(property, query.value);
  return box.style.getPropertyValue(property) === "" ? () => ({ valid: false }) : readByRoute(stage, box, query);
}

/**
 * @param {Motion} motion
 * @returns {Frame[]} Those that have a value, in order.
 */
function framesOf({ keyframes, from, to, fromComposite, toComposite }) {
  const frames = keyframes ?? [{ offset: 0, value: from, composite: fromComposite }, { offset: 1, value: to, composite: toComposite }];
  return frames.filter((frame) => frame.value !== undefined).sort((a, b) => a.offset - b.offset);
}

/**
 * @param {Motion} motion
 * @returns {Keyframe[] | PropertyIndexedKeyframes}
 */
function keyframesOf(motion) {
  const { property = "transform", from, to, fromComposite, toComposite } = motion;
  const key = property.includes("-") ? property.replace(/-(.)/g, (_, letter) => letter.toUpperCase()) : property;
  // Browsers read this form faster.
  if (from !== undefined && to !== undefined && (fromComposite ?? toComposite) === undefined) return { [key]: [from, to] };
  return framesOf(motion).map(({ offset, value, composite }) => ({ offset, [key]: value, composite }));
}

/**
 * Starts a Web Animation, and pauses it at its progress.
 * @param {Stage} stage
 * @param {Element} box
 * @param {Motion} motion
 */
function animate(stage, box, motion) {
  const iteration = Number(motion.iteration ?? 0);
  const duration = DURATION_SECONDS * 1000;
  const { easing, time } = holdAt(motion.progress, animationAbilities(stage).easesLinearly);
  const timing = { duration, delay: -(iteration + time) * duration, easing };
  box.animate(keyframesOf(motion), iteration > 0 ? { ...timing, iterations: iteration + 1, iterationComposite: "accumulate" } : timing).pause();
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
  for (const { offset, value, composite } of framesOf(motion)) {
    rule.appendRule(`${offset * 100}% { animation-composition: ${composite ?? "replace"} }`);
    /** @type {CSSKeyframeRule} */ (rule.cssRules[rule.cssRules.length - 1]).style.setProperty(property, String(value));
  }
  // A style sheet's easing starts again at each keyframe, so with several it is the time that gives the progress.
  const { easing, time } = motion.keyframes ? { easing: "linear", time: Number(motion.progress) } : holdAt(motion.progress, HAS_LINEAR_EASING);
  box.style.animation = `${name} ${DURATION_SECONDS}s ${easing} ${-time * DURATION_SECONDS}s both paused`;
}

/**
 * @param {Stage} stage
 * @param {ElementCSSInlineStyle} box
 * @param {string} property
 * @param {Motion} motion
 */
function animateByTransition(stage, box, property, motion) {
  box.style.setProperty(property, motion.from ?? motion.underlying ?? "initial");
  const send = (/** @type {{to?: string, progress: number | string}} */ leg) => () => {
    const { easing, time } = holdAt(leg.progress, HAS_LINEAR_EASING);
    box.style.transition = `${property} ${DURATION_SECONDS}s ${easing} ${-time * DURATION_SECONDS}s`;
    box.style.setProperty("transition-behavior", "allow-discrete");
    box.style.setProperty(property, leg.to ?? motion.underlying ?? "initial");
  };
  stage.afterFirstStyle.push(send(motion));
  if (motion.interrupt) stage.afterSecondStyle.push(send(motion.interrupt));
}

/**
 * @param {Stage} stage
 * @param {Motion} query
 * @returns {string | undefined} What the query needs and the browser, or the route that it names, lacks.
 */
function missingForAnimation(stage, query) {
  const frames = framesOf(query);
  const uses = (/** @type {CompositeOperation} */ operation) => frames.some(({ composite }) => composite === operation);
  const composes = uses("add") || uses("accumulate");
  const iterates = Number(query.iteration ?? 0) > 0;
  const isTransition = query.via === "transition" || query.interrupt !== undefined;
  const abilities = animationAbilities(stage);
  const hasLinearEasing = isTransition || query.via === "keyframes" ? HAS_LINEAR_EASING : abilities.easesLinearly;
  if (![query, query.interrupt ?? query].every(({ progress }) => holdAt(progress, hasLinearEasing).isExact)) return "the linear() easing function, which this progress needs";
  if (isTransition) return composes || iterates ? "composition in a transition" : undefined;
  if (query.via === "keyframes") {
    if (iterates) return "iteration accumulation in @keyframes";
    if (composes && !CSS.supports("animation-composition", "add")) return "animation-composition";
    const isOutside = query.keyframes !== undefined && !(Number(query.progress) >= 0 && Number(query.progress) <= 1);
    const repeatsOffset = new Set(frames.map(({ offset }) => Number(offset))).size < frames.length;
    return isOutside || repeatsOffset ? "extrapolation or a repeated offset in @keyframes" : undefined;
  }
  if (!abilities.animates) return "Web Animations";
  if (iterates && !abilities.accumulatesIterations) return "iterationComposite";
  if ((uses("add") && !abilities.add) || (uses("accumulate") && !abilities.accumulate)) return "composite operations";
  const hasBothEnds = [0, 1].every((end) => frames.some(({ offset }) => Number(offset) === end));
  return hasBothEnds || abilities.hasNeutralKeyframes ? undefined : "neutral keyframes";
}

/**
 * Between values that do not interpolate, a transition starts only if `transition-behavior` asks for it.
 * @param {Element} box
 * @param {Reader} read
 * @returns {Reader}
 */
function readIfInTransition(box, read) {
  return HAS_DISCRETE_TRANSITIONS ? read : () => (box.getAnimations?.().length > 0 ? read : unsupported("transition-behavior"))();
}

/**
 * @param {Stage} stage
 * @param {Query} query
 * @returns {Reader}
 */
function probeInterpolate(stage, query) {
  const property = query.property ?? "transform";
  const missing = missingForAnimation(stage, query);
  if (missing !== undefined) return unsupported(missing);
  if ([...framesOf(query).map(({ value }) => value), query.interrupt?.to, query.underlying].some((value) => value !== undefined && !CSS.supports(property, value))) {
    return () => ({ valid: false });
  }
  const box = createStyledBox(stage, query);
  box.style.removeProperty(property);
  if (query.underlying !== undefined) box.style.setProperty(property, query.underlying);
  if (query.via === "transition" || query.interrupt) {
    // Of two transitions, only the second could be seen to have started.
    if (query.interrupt && !HAS_DISCRETE_TRANSITIONS) return unsupported("transition-behavior");
    animateByTransition(stage, box, property, query);
    return readIfInTransition(box, readByRoute(stage, box, query));
  }
  if (query.via === "keyframes") animateByKeyframes(stage, box, property, query);
  else animate(stage, box, query);
  return readByRoute(stage, box, query);
}
