/* exported everyElement, mirrorTransforms, takeTransformsAway, transformsOf */

const TRANSFORM_PROPERTIES = [
  "transform", "transform-origin", "transform-box", "transform-style", "translate", "rotate", "scale",
  "perspective", "perspective-origin", "backface-visibility",
];
const MIRROR = "--plumbline-";
/** This word goes in front of each mirrored value, so that `inherit` and its like stay text. */
const MARK = "is ";

/**
 * @param {Document | ShadowRoot} root
 * @returns {HTMLElement[]} Its elements, and those of the open shadow trees in it.
 */
function everyElement(root) {
  const elements = /** @type {HTMLElement[]} */ ([...root.querySelectorAll("*")]);
  return elements.flatMap((element) => (element.shadowRoot ? [element, ...everyElement(element.shadowRoot)] : [element]));
}

/** @param {CSSStyleDeclaration} style */
function mirrorStyle(style) {
  for (const name of TRANSFORM_PROPERTIES) {
    const value = style.getPropertyValue(name);
    if (value) style.setProperty(MIRROR + name, MARK + value, style.getPropertyPriority(name));
  }
}

/** @param {any} holder A style sheet, or a rule of any kind. */
function mirrorRules(holder) {
  if (holder.style) mirrorStyle(holder.style);
  if (holder.styleSheet) mirrorRules(holder.styleSheet);
  try {
    for (const rule of holder.cssRules ?? []) mirrorRules(rule);
  } catch {
    // This is a sheet from the network, which has not been loaded.
  }
}

/**
 * A computed transform is a matrix that the browser has worked out. So each declaration is copied into a custom
 * property, which the browser cascades and otherwise leaves as it is.
 * @param {Document} page
 */
function mirrorTransforms(page) {
  const view = /** @type {Window & typeof globalThis} */ (page.defaultView);
  for (const name of TRANSFORM_PROPERTIES) view.CSS.registerProperty({ name: MIRROR + name, syntax: "*", inherits: false });
  const elements = everyElement(page);
  for (const root of [page, ...elements.flatMap((element) => element.shadowRoot ?? [])]) {
    for (const sheet of [...root.styleSheets, ...root.adoptedStyleSheets]) mirrorRules(sheet);
  }
  for (const element of elements) if (element.style) mirrorStyle(element.style);
}

/**
 * @param {Element} element
 * @returns {Record<string, string>} The cascaded value of each property of CSS Transforms that it has.
 */
function transformsOf(element) {
  const style = getComputedStyle(element);
  /** @type {Record<string, string>} */
  const values = {};
  for (const name of TRANSFORM_PROPERTIES) {
    let value = style.getPropertyValue(MIRROR + name).trim().slice(MARK.length);
    const parent = element.parentElement;
    if (value === "inherit" && parent) {
      // What is inherited has had its lengths made absolute.
      const fontSize = parseFloat(getComputedStyle(parent).fontSize);
      value = (transformsOf(parent)[name] ?? "").replace(/([\d.]+)em\b/g, (_, size) => `${size * fontSize}px`);
    }
    if (value && !/^(inherit|initial|unset|revert.*)$/.test(value)) values[name] = value;
  }
  return values;
}

/**
 * Leaves each element where layout has put it. The identity keeps one that was transformed a containing block.
 * @param {HTMLElement[]} elements
 */
function takeTransformsAway(elements) {
  const moving = ["transform", "translate", "rotate", "scale", "offset-path"];
  const isMoved = (/** @type {CSSStyleDeclaration} */ style) => moving.some((name) => style.getPropertyValue(name) !== "none");
  for (const element of elements.filter((each) => each.style && isMoved(getComputedStyle(each)))) {
    for (const name of moving) element.style.setProperty(name, name === "transform" ? "translate(0)" : "none", "important");
  }
}
