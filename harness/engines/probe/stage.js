/* exported stageFor, clearStages, createBox, createStyledBox, applyStyle, missingStyle, unsupported, nextFrame */
/* global loadScripts */

/** @returns {Promise<unknown>} */
function nextFrame() {
  return new Promise(requestAnimationFrame);
}

const BOX_RULE = "div{position:absolute;left:0;top:0;box-sizing:border-box;font-size:16px}";

/**
 * A frame costs as much as a hundred queries, so one is kept for the next batch. It is not kept for long, since
 * a browser slows down as a document's past animations pile up.
 */
const QUERIES_PER_FRAME = 4000;
let spare = { key: "", frame: document.createElement("iframe"), served: 0 };

/**
 * @param {number[]} viewport
 * @param {number} rootFontSize
 * @returns {HTMLIFrameElement}
 */
function createFrame(viewport, rootFontSize) {
  const frame = document.createElement("iframe");
  frame.style.cssText = `position:fixed;left:0;top:0;border:0;width:${viewport[0]}px;height:${viewport[1]}px`;
  document.body.append(frame);
  const inner = /** @type {Document} */ (frame.contentDocument);
  inner.write(`<!doctype html><html style="overflow:hidden;font-size:${rootFontSize}px"><style>${BOX_RULE}</style><body style="margin:0">`);
  inner.close();
  // WebKit resolves a keyframe's viewport units at once, and a frame that has not been laid out has no size.
  frame.getBoundingClientRect();
  inner.body.getBoundingClientRect();
  loadScripts(inner);
  return frame;
}

/**
 * A document of its own gives each query the viewport and root font size that it asks for.
 * @param {Map<string, Stage>} stages Those of this batch, which gain one if none fits.
 * @param {Query} query
 * @returns {Stage}
 */
function stageFor(stages, { viewport = [800, 600], rootFontSize = 16, op }) {
  // SVG gets a document apart, since reading it can force a layout for each query.
  const key = `${viewport[0]} ${viewport[1]} ${rootFontSize} ${op === "svg-transform"}`;
  let stage = stages.get(key);
  if (stage === undefined) {
    const frame = spare.key === key && spare.frame.isConnected ? spare.frame : createFrame(viewport, rootFontSize);
    const inner = /** @type {Window & typeof globalThis} */ (frame.contentWindow);
    stage = { document: inner.document, window: inner, frame, afterFirstStyle: [], afterSecondStyle: [] };
    stages.set(key, stage);
  }
  return stage;
}

/**
 * @param {Map<string, Stage>} stages
 * @param {number} served How many queries the batch had.
 */
function clearStages(stages, served) {
  for (const [key, { frame }] of stages) {
    if (!spare.frame.isConnected) spare = { key, frame, served: 0 };
    if (frame !== spare.frame) frame.remove();
  }
  spare.served += served;
  if (spare.served > QUERIES_PER_FRAME) spare.frame.remove();
  spare.frame.contentDocument?.body.replaceChildren();
}

/**
 * @param {Stage} stage
 * @param {Query} query
 * @param {Element} parent
 * @returns {HTMLElement}
 */
function createBox(stage, query, parent = stage.document.body) {
  const [width, height] = query.box ?? [100, 100];
  const box = stage.document.createElement("div");
  box.style.cssText = `width:${width}px;height:${height}px`;
  if (query.fontSize !== undefined) box.style.fontSize = `${query.fontSize}px`;
  return parent.appendChild(box);
}

/** Only these can change an element's matrix. Another, such as opacity, could get in the way of measuring it. */
const MOVES_ELEMENTS = /^(--.*|(-webkit-)?transform(-origin)?|transform-box|translate|rotate|scale|offset-.*|padding.*|border(?!.*(color|radius|image)).*|display|position|font-size)$/i;

/**
 * @param {ElementCSSInlineStyle} element
 * @param {Style | undefined} style
 */
function applyStyle(element, style) {
  for (const [name, value] of Object.entries(style ?? {})) if (MOVES_ELEMENTS.test(name)) element.style.setProperty(name, String(value));
}

/**
 * Creates a box with the query's style, in the flow.
 * @param {Stage} stage
 * @param {Query} query
 * @param {Element} [parent]
 * @returns {HTMLElement}
 */
function createStyledBox(stage, query, parent) {
  if (query.style === undefined && parent === undefined) return createBox(stage, query);
  const box = createBox(stage, query, parent ?? createBox(stage, query));
  box.style.cssText += ";position:static;border-style:solid;border-width:0;line-height:0;vertical-align:top;list-style:none";
  applyStyle(box, query.style);
  // A row or a group of rows takes its size from its cell, so this makes an anonymous one.
  if (/table-(row|header|footer)/.test(box.style.display) && !/absolute|fixed/.test(box.style.position)) createBox(stage, query, box).style.position = "static";
  return box;
}

/**
 * @param {Query} query
 * @returns {string | undefined} A declaration from outside CSS Transforms that the query needs and the browser lacks.
 */
function missingStyle(query) {
  const isLacking = (/** @type {string[]} */ [name, value]) => /^(display|position|offset-path)$/i.test(name) && !CSS.supports(name, value);
  return Object.entries(query.style ?? {}).find(isLacking)?.join(": ");
}

/**
 * @param {string} reason
 * @returns {Reader}
 */
function unsupported(reason) {
  return () => ({ unsupported: true, reason });
}
