/* exported examineInPage */
/* global examine */

/**
 * A browser may write a translate, rotate or scale with any math function, so the browser itself works it out.
 * @param {Record<string, any>} query
 * @param {string} text
 * @returns {number[]} No entry, if the text is no such value.
 */
function matrixInBrowser(query, text) {
  if (!CSS.supports(query.property, text)) return [];
  const parts = text.match(/(?:[^\s(]|\((?:[^()]|\([^()]*\))*\))+/g) ?? [];
  const box = document.body.appendChild(document.createElement("div"));
  const [width, height] = query.box ?? [100, 100];
  const axes = /** @type {Record<string, string>} */ ({ x: "1, 0, 0", y: "0, 1, 0", z: "0, 0, 1" });
  const [x, y, z] = parts;
  const functions = /** @type {Record<string, string>} */ ({
    translate: `translate3d(${x}, ${y ?? 0}, ${z ?? 0})`,
    scale: `scale3d(${x}, ${y ?? x}, ${z ?? 1})`,
    rotate: parts.length === 1 ? `rotate(${x})` : `rotate3d(${axes[String(x)] ?? parts.slice(0, 3)}, ${parts.at(-1)})`,
  });
  box.style.cssText = `width: ${width}px; height: ${height}px; transform: ${functions[query.property]}`;
  const matrix = new DOMMatrix(getComputedStyle(box).transform);
  box.remove();
  return [...matrix.toFloat64Array()];
}

/**
 * @param {PortableCase} testCase
 * @param {Record<string, any>} answer
 * @param {Precision} precision
 */
function examineInPage(testCase, answer, precision) {
  return examine(testCase, answer, precision, matrixInBrowser);
}
