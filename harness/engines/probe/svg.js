/* exported probeShape, probeSvgTransform, probeAttribute */
/* global animateByTransition, applyStyle, readResolved, samplePoints, unsupported */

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
  const stroke = { stroke: shape.strokeWidth ? "black" : undefined, "stroke-width": shape.strokeWidth };
  const rect = appendSvg(group, "rect", { x, y, width, height, ...stroke, ...shape.attributes });
  applyStyle(rect, query.style);
  return () => {
    const [outer, inner] = [group.getScreenCTM(), rect.getScreenCTM()];
    if (outer === null || inner === null) return { unsupported: true, reason: "getScreenCTM" };
    // Firefox's getScreenCTM leaves out the reference box's offset, though it paints with it. So only the linear
    // part comes from there, and the position comes from where the shape's centre really is.
    const fromScreen = DOMMatrix.fromMatrix(outer).inverse();
    const { a, b, c, d } = fromScreen.multiply(DOMMatrix.fromMatrix(inner));
    const seenBox = rect.getBoundingClientRect();
    const centre = fromScreen.transformPoint({ x: seenBox.x + seenBox.width / 2, y: seenBox.y + seenBox.height / 2 });
    const own = new DOMMatrix([a, b, c, d, centre.x, centre.y]).translate(-x - width / 2, -y - height / 2);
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
 * A property that is given as a presentation attribute, or a transition that starts from one.
 * @param {Stage} stage
 * @param {Query} query
 * @returns {Reader}
 */
function probeAttribute(stage, query) {
  const property = query.property ?? "transform";
  const rect = appendSvg(createSvg(stage, query), "rect", { width: 10, height: 10, [property]: query.value ?? query.from });
  if (query.op === "interpolate") animateByTransition(stage, rect, property, { ...query, from: "" });
  return readResolved(stage, rect, property);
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
 * Whether a clipPath's transform applies shows only in what it clips.
 * @param {Stage} stage
 * @param {Query} query
 * @returns {Reader}
 */
function probeClipPath(stage, query) {
  const side = 200;
  const svg = createSvg(stage, { ...query, box: [side, side] });
  const id = `clip${stage.document.body.childElementCount}`;
  const clip = appendSvg(svg, "clipPath", { id, transform: query.value });
  applyStyle(clip, query.style);
  appendSvg(clip, "rect", { width: 10, height: 10 });
  const target = appendSvg(svg, "rect", { width: side, height: side, "clip-path": `url(#${id})` });
  return () => {
    svg.style.zIndex = "1";
    const inPlace = [2, 8].every((at) => stage.document.elementFromPoint(at, at) === target);
    svg.remove();
    if (inPlace) return { matrix: [...new DOMMatrix().toFloat64Array()] };
    return { resolved: new DOMMatrix(query.style?.transform).toString() };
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
  const byRule = query.style?.transform !== undefined && query.read === undefined;
  if (byRule && name === "clipPath") return probeClipPath(stage, query);
  if (byRule && name !== "rect" && name !== "g") return unsupported("reading a style rule's effect on a paint server");

  const svg = createSvg(stage, query);
  const element = appendSvg(svg, name, { width: 10, height: 10, [attributeName]: query.value });
  applyStyle(element, query.style);
  const motion = query.animate;
  if (motion !== undefined) {
    const { progress, iteration = 0, ...attributes } = motion;
    if (!(Number(progress) >= 0 && Number(progress) < 1)) return unsupported("a SMIL progress outside [0, 1)");
    appendSvg(element, "animateTransform", { ...attributes, attributeName, dur: `${SMIL_SECONDS}s`, repeatCount: "indefinite" });
    svg.pauseAnimations();
    stage.afterFirstStyle.push(() => svg.setCurrentTime((Number(iteration) + Number(progress)) * SMIL_SECONDS));
  }
  return () => {
    if (byRule) return { resolved: stage.window.getComputedStyle(element).transform };
    const lists = /** @type {SVGAnimatedTransformList} */ (Reflect.get(element, attributeName));
    const animated = query.read === "animVal" || (motion !== undefined && query.read === undefined);
    return {
      valid: lists.baseVal.numberOfItems > 0 || query.value.trim() === "",
      matrix: productOf(animated ? lists.animVal : lists.baseVal),
    };
  };
}
