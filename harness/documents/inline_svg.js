/* exported markupOf */
/* global transformsOf */

const INHERITED_IN_SVG = [
  "fill", "fill-opacity", "fill-rule", "stroke", "stroke-opacity", "stroke-width", "stroke-linecap", "stroke-linejoin",
  "stroke-dasharray", "color", "visibility", "font-size", "marker-start", "marker-mid", "marker-end",
];
const INITIAL_IN_SVG = {
  display: "inline", opacity: "1", "clip-path": "none", mask: "none", filter: "none", "vector-effect": "none",
  "stop-color": "rgb(0, 0, 0)", "stop-opacity": "1",
};

/**
 * Each element gets a style attribute with what the cascade has given it. A value that it only inherits is left out,
 * since a copy that `use` makes inherits another.
 * @param {Element} element
 * @param {CSSStyleDeclaration} [outer] The style of its parent, unless it is an outermost svg element.
 * @returns {PageMarkup}
 */
function markupOf(element, outer) {
  const style = getComputedStyle(element);
  const isOwn = (/** @type {string} */ name, /** @type {string | undefined} */ otherwise) =>
    element.hasAttribute(name) || style.getPropertyValue(name) !== otherwise;
  const names = INHERITED_IN_SVG.filter((name) => isOwn(name, outer?.getPropertyValue(name)));
  if (outer) names.push(...Object.entries(INITIAL_IN_SVG).flatMap(([name, initial]) => (isOwn(name, initial) ? [name] : [])));
  const declarations = names.map((name) => [name, style.getPropertyValue(name)]);
  if (outer) declarations.push(...Object.entries(transformsOf(element)));
  const attributes = Object.fromEntries([...element.attributes].map((each) => [each.localName, each.value]));
  const children = element.localName === "foreignObject" ? [] : [...element.children].filter((child) => child.localName !== "style");
  return {
    name: element.localName,
    attributes: { ...attributes, style: declarations.map(([name, value]) => `${name}: ${value}`).join("; ") },
    children: children.map((child) => markupOf(child, style)),
  };
}
