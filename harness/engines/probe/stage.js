/* exported createStage, createBox, applyStyle, unsupported, nextFrame */

/** @returns {Promise<unknown>} */
function nextFrame() {
  return new Promise(requestAnimationFrame);
}

/**
 * A document of its own gives each query the viewport and root font size that it asks for.
 * @param {number[]} viewport
 * @param {number} rootFontSize
 * @returns {Stage}
 */
function createStage(viewport, rootFontSize) {
  const frame = document.createElement("iframe");
  frame.style.cssText = `position:fixed;left:0;top:0;border:0;width:${viewport[0]}px;height:${viewport[1]}px`;
  document.body.append(frame);
  const inner = /** @type {Window & typeof globalThis} */ (frame.contentWindow);
  inner.document.write(`<!doctype html><html style="overflow:hidden;font-size:${rootFontSize}px"><body style="margin:0">`);
  inner.document.close();
  return { document: inner.document, window: inner, frame, afterFirstStyle: [] };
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
  box.style.cssText =
    `position:absolute;left:0;top:0;box-sizing:border-box;width:${width}px;height:${height}px;` +
    `font-size:${query.fontSize ?? 16}px`;
  parent.append(box);
  return box;
}

/**
 * @param {ElementCSSInlineStyle} element
 * @param {Style | undefined} style
 */
function applyStyle(element, style) {
  for (const [name, value] of Object.entries(style ?? {})) element.style.setProperty(name, String(value));
}

/**
 * @param {string} reason
 * @returns {Reader}
 */
function unsupported(reason) {
  return () => ({ unsupported: true, reason });
}
