/* exported probeShape, probeSvgTransform, probeAttribute */
/* global animate, animateByTransition, applyStyle, missingForAnimation, readIfInTransition, readResolved, samplePoints, unsupported */

const SMIL_SECONDS = 8;

/**
 * @param {Element} parent
 * @param {string} name
 * @param {Record<string, unknown>} attributes
 * @returns {SVGGraphicsElement}
 */
function appendSvg(parent, name, attributes = {}) {
  const element = parent.ownerDocument.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(key, Array.isArray(value) ? value.join(" ") : String(value));
  }
  return parent.appendChild(/** @type {SVGGraphicsElement} */ (element));
}

/**
 * @param {Stage} stage
 * @param {Query} query
 * @param {number[]} [viewBox]
 * @returns {SVGSVGElement}
 */
function createSvg(stage, query, viewBox) {
  const [width, height] = query.box ?? [100, 100];
  const svg = appendSvg(stage.document.body, "svg", { width, height, viewBox });
  svg.style.cssText = `position:absolute;left:0;top:0;font-size:${query.fontSize ?? 16}px`;
  return /** @type {SVGSVGElement} */ (svg);
}

/**
 * @param {Stage} stage
 * @param {Query} query
 * @returns {Reader}
 */
function probeShape(stage, query) {
  const shape = typeof query.svg === "object" ? query.svg : {};
  const [x, y, width, height] = (shape.rect ?? [0, 0, ...(query.box ?? [100, 100])]).map(Number);
  const group = appendSvg(createSvg(stage, query, shape.viewBox), "g");
  const name = shape.path === undefined ? (shape.element ?? "rect") : "path";
  const stroke = { stroke: shape.strokeWidth ? "black" : undefined, "stroke-width": shape.strokeWidth };
  const rect = appendSvg(name === "tspan" ? appendSvg(group, "text") : group, name, { x, y, width, height, d: shape.path, ...stroke, ...shape.attributes });
  // The middle of a path's or a text's bounds does not stay the middle, so those are placed by their matrix alone.
  const isRectangle = name === "rect" || name === "foreignObject";
  if (name.startsWith("t")) rect.textContent = "x";
  applyStyle(rect, query.style);
  const twin = name === "tspan" ? Object.assign(appendSvg(group, "text", { x, y }), { textContent: "x" }) : undefined;
  return () => {
    if (twin) {
      // getScreenCTM may report a transform that a tspan is not painted with, so this asks where its text really is.
      const [seen, plain] = [/** @type {Element} */ (rect.parentNode), twin].map((text) => text.getBoundingClientRect());
      return { points: [[0, 0], [width, 0], [0, height]].map(([across, down]) => [across, down, 0, across + seen.x - plain.x, down + seen.y - plain.y]) };
    }
    if (!isRectangle && query.style?.["transform-box"] !== undefined) return unsupported("measuring the place of a path or text")();
    const [outer, inner] = [group.getScreenCTM(), rect.getScreenCTM()];
    if (outer === null || inner === null) return unsupported("getScreenCTM")();
    // Firefox's getScreenCTM leaves out the reference box's offset, though it paints with it. So only the linear
    // part comes from there, and the position comes from where the shape's centre really is.
    const fromScreen = DOMMatrix.fromMatrix(outer).inverse();
    const linear = fromScreen.multiply(DOMMatrix.fromMatrix(inner));
    const { a, b, c, d } = linear;
    const seenBox = rect.getBoundingClientRect();
    // Firefox rightly hides a shape with a singular matrix, and then reports an empty rectangle and the identity.
    const isHidden = seenBox.width === 0 && seenBox.height === 0 && Math.hypot(a * width, b * width, c * height, d * height) > 1;
    if (isHidden) return unsupported("measuring a shape that is not displayed")();
    const centre = fromScreen.transformPoint({ x: seenBox.x + seenBox.width / 2, y: seenBox.y + seenBox.height / 2 });
    const own = isRectangle ? new DOMMatrix([a, b, c, d, centre.x, centre.y]).translate(-x - width / 2, -y - height / 2) : linear;
    const points = samplePoints(width, height).filter((point) => point[2] === 0);
    return {
      points: points.map(([across, down]) => {
        const seen = own.transformPoint({ x: x + across, y: y + down });
        return [x + across, y + down, 0, seen.x, seen.y];
      }),
    };
  };
}

/**
 * Adds an animation element, and holds its document at the motion's progress.
 * @param {Stage} stage
 * @param {SVGElement} target
 * @param {string} name
 * @param {Record<string, unknown>} motion The element's attributes, with `progress` and `iteration`.
 * @returns {boolean} False if no time has that progress.
 */
function animateBySmil(stage, target, name, { progress, iteration = 0, ...attributes }) {
  if (!(Number(progress) >= 0 && Number(progress) < 1)) return false;
  appendSvg(target, name, { ...attributes, dur: `${SMIL_SECONDS}s`, repeatCount: "indefinite" });
  const svg = /** @type {SVGSVGElement} */ (target.ownerSVGElement);
  svg.pauseAnimations();
  stage.afterFirstStyle.push(() => svg.setCurrentTime((Number(iteration) + Number(progress)) * SMIL_SECONDS));
  return true;
}

/**
 * A property that is given as a presentation attribute or animated as one, or a transition to or from one.
 * @param {Stage} stage
 * @param {Query} query
 * @returns {Reader}
 */
function probeAttribute(stage, query) {
  const { property = "transform", from, to, progress, underlying } = query;
  const attribute = query.via === "attribute" ? (query.value ?? from) : query.via === "to-attribute" ? to : undefined;
  const rect = appendSvg(createSvg(stage, query), "rect", { width: 10, height: 10, [property]: attribute });
  if (query.via?.endsWith("-element")) {
    const [composite, other] = [query.fromComposite ?? "replace", query.toComposite ?? "replace"];
    if (composite !== other || composite === "accumulate" || to === undefined || (composite === "add" && from === undefined) || Number(query.iteration ?? 0) > 0) {
      return unsupported("an animation that an animate element cannot hold");
    }
    if (underlying !== undefined) rect.style.setProperty(property, underlying);
    const motion = { attributeName: property, from, to, progress, additive: composite === "add" ? "sum" : undefined };
    if (!animateBySmil(stage, rect, query.via === "set-element" ? "set" : "animate", motion)) return unsupported("a SMIL progress outside [0, 1)");
  } else if (query.op === "interpolate") {
    if (!CSS.supports(property, (query.via === "attribute" ? to : from) ?? "none")) return () => ({ valid: false });
    const missing = missingForAnimation(stage, { ...query, via: "transition" });
    if (missing !== undefined) return unsupported(missing);
    animateByTransition(stage, rect, property, query.via === "attribute" ? { ...query, from: "" } : { ...query, to: "" });
    return readIfInTransition(rect, readResolved(stage, rect, property));
  }
  return readResolved(stage, rect, property);
}

/**
 * @param {SVGSVGElement} svg
 * @param {SVGTransformList} list
 * @param {[string, ...(string | number)[]]} call
 */
function editList(svg, list, [method, ...values]) {
  if (method.startsWith("set")) {
    const [index, ...numbers] = values.map(Number);
    Reflect.get(list.getItem(index), method).apply(list.getItem(index), numbers);
    return;
  }
  const itemOf = (/** @type {string | number} */ transform) => appendSvg(svg, "g", { transform }).transform.baseVal.removeItem(0);
  Reflect.get(list, method).apply(list, values.map((value) => (Number.isNaN(Number(value)) ? itemOf(value) : Number(value))));
}

/**
 * @param {SVGTransformList} list
 * @returns {number[]}
 */
function productOf(list) {
  let product = new DOMMatrix();
  for (let index = 0; index < list.numberOfItems; index++) {
    const { a, b, c, d, e, f } = list.getItem(index).matrix;
    product = product.multiply({ a, b, c, d, e, f });
  }
  return [...product.toFloat64Array()];
}

/**
 * A clipPath's transform shows only in what it clips, so this looks for the matrix that explains the hits: that of
 * the style rule, that of the attribute, or the identity. If two of them do, or none, it has no answer.
 * @param {Stage} stage
 * @param {Query} query
 * @returns {Reader}
 */
function probeClipPath(stage, query) {
  const [side, corner, size] = [300, 100, 40];
  const svg = createSvg(stage, query);
  const id = `clip${stage.document.body.childElementCount}`;
  const clip = appendSvg(svg, "clipPath", { id, transform: query.value });
  const twin = appendSvg(svg, "g", { transform: query.value });
  for (const each of [clip, twin]) applyStyle(each, query.style);
  appendSvg(clip, "rect", { x: 10, y: 10, width: size, height: size });
  const target = appendSvg(appendSvg(svg, "g", { transform: `translate(${corner} ${corner})` }), "rect", { x: -corner, y: -corner, width: side, height: side, "clip-path": `url(#${id})` });
  return () => {
    Object.assign(svg.style, { zIndex: "1", overflow: "visible" });
    const byRule = stage.window.getComputedStyle(twin).transform;
    const candidates = [new DOMMatrix(), new DOMMatrix(productOf(twin.transform.baseVal)), new DOMMatrix(byRule)];
    const steps = Array.from({ length: side / 12 }, (_, index) => 12 * index + 3);
    const hits = steps.flatMap((x) => steps.map((y) => ({ x: x - corner, y: y - corner, isHit: stage.document.elementFromPoint(x, y) === target })));
    svg.remove();
    const fitting = candidates.filter(({ a, b, c, d, e, f }) => {
      const back = new DOMMatrix([a, b, c, d, e, f]).inverse();
      return hits.every(({ x, y, isHit }) => {
        const local = back.transformPoint({ x, y });
        const outside = Math.max(Math.abs(local.x - 10 - size / 2), Math.abs(local.y - 10 - size / 2)) - size / 2;
        return Math.abs(outside) < 1 || isHit === outside < 0;
      });
    });
    if (new Set(fitting.map(String)).size !== 1) return unsupported("telling from what a clipPath clips which matrix it has")();
    return fitting[0] === candidates[2] ? { resolved: byRule } : { matrix: [...fitting[0].toFloat64Array()] };
  };
}

/**
 * @param {Stage} stage
 * @param {Query} query
 * @returns {Reader}
 */
function probeSvgTransform(stage, query) {
  const name = query.element ?? "rect";
  const attributeName = name === "pattern" ? "patternTransform" : name.endsWith("Gradient") ? "gradientTransform" : "transform";
  const byRule = (query.style?.transform ?? query.animation) !== undefined && query.read === undefined;
  if (byRule && name === "clipPath" && !query.animation) return probeClipPath(stage, query);
  if (byRule && name !== "rect" && name !== "g") return unsupported("reading a style rule's effect on a paint server");

  const svg = createSvg(stage, query);
  const element = appendSvg(svg, name, { width: 10, height: 10, [attributeName]: query.value });
  applyStyle(element, query.style);
  const motion = query.animate;
  if (motion !== undefined && !animateBySmil(stage, element, "animateTransform", { ...motion, attributeName })) return unsupported("a SMIL progress outside [0, 1)");
  const missing = query.animation && missingForAnimation(stage, query.animation);
  if (missing) return unsupported(missing);
  if (query.animation) animate(stage, element, query.animation);
  const lists = /** @type {SVGAnimatedTransformList} */ (Reflect.get(element, attributeName));
  const valid = lists.baseVal.numberOfItems > 0 || query.value.trim() === "";
  if (query.calls) stage.afterFirstStyle.push(() => query.calls?.forEach((call) => editList(svg, lists.baseVal, call)));
  return () => {
    if (byRule) return { resolved: stage.window.getComputedStyle(element).transform };
    // What a change to baseVal does to the element shows in its place, and not only in the list itself.
    const placed = query.calls && query.read === undefined && "getCTM" in element ? element.getCTM() : null;
    if (placed) return { valid, matrix: [...DOMMatrix.fromMatrix(placed).toFloat64Array()] };
    const animated = query.read === "animVal" || (motion !== undefined && query.read === undefined);
    return { valid, matrix: productOf(animated ? lists.animVal : lists.baseVal) };
  };
}
