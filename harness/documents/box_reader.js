/* exported BoxReader, nameOf, TRANSPARENT */

const STAND_IN_COLORS = ["#e6194b", "#3cb44b", "#4363d8", "#f58231", "#911eb4", "#469990", "#9a6324", "#800000", "#808000", "#000075"];
const REPLACED = "audio, canvas, embed, iframe, img, input, math, meter, object, progress, select, textarea, video";
const TRANSPARENT = "rgba(0, 0, 0, 0)";
/** These decide how a box is painted among the others. Each is given with the value that says nothing. */
const PAINTING_PROPERTIES = {
  "z-index": "auto", opacity: "1", isolation: "auto", filter: "none", "backdrop-filter": "none", "mix-blend-mode": "normal",
  clip: "auto", "clip-path": "none", "mask-image": "none", contain: "none", "will-change": "auto", "border-radius": "0px",
};
const SIDES = ["top", "right", "bottom", "left"];

/** @param {DOMRect} rect */
const rectOf = ({ x, y, width, height }) => [x, y, width, height];

/**
 * @param {CSSStyleDeclaration} style
 * @param {string} pattern A property, with * for the side.
 */
const sidesOf = (style, pattern) => SIDES.map((side) => style.getPropertyValue(pattern.replace("*", side)));

/** @param {Element} element */
const nameOf = (element) => element.getAttribute("data-plumbline-pseudo") ?? element.localName + (element.id ? `#${element.id}` : element.classList.length > 0 ? `.${element.classList[0]}` : "");

/**
 * @param {Element} element
 * @returns {Node[]} Its children in the flat tree.
 */
function renderedChildren(element) {
  const assigned = /** @type {HTMLSlotElement} */ (element).assignedNodes?.() ?? [];
  return assigned.length > 0 ? assigned : [...(element.shadowRoot ?? element).childNodes];
}

/**
 * A scene's rectangles say where layout has put each box, so its kind matters only to the order of painting.
 * @param {CSSStyleDeclaration} style
 */
function displayOf(style) {
  const isAtomic = style.display.startsWith("inline") || style.float !== "none";
  if (/flex|grid/.test(style.display)) return isAtomic ? "inline-flex" : "flex";
  return isAtomic ? "inline-block" : "block";
}

/** This reads the boxes of a page whose transforms have been taken away. */
class BoxReader {
  /**
   * @param {Map<Element, Record<string, string>>} transforms What each element had.
   * @param {Element[]} drawings The outermost svg elements.
   * @param {{boxes: number, depth: number}} limits
   */
  constructor(transforms, drawings, limits) {
    this.transforms = transforms;
    this.drawings = drawings;
    this.limits = limits;
    this.count = 0;
    this.standIns = 0;
  }

  nextColor() {
    return STAND_IN_COLORS[this.standIns++ % STAND_IN_COLORS.length];
  }

  /**
   * @param {string} name
   * @param {DOMRect} rect
   * @param {string} color
   * @returns {PageBox}
   */
  standIn(name, rect, color) {
    if (++this.count > this.limits.boxes) throw new Error(`it is past the limit of ${this.limits.boxes} boxes`);
    return { name, rect: rectOf(rect), color, style: { position: "static", display: "inline-block", visibility: "visible" }, children: [] };
  }

  /**
   * @param {Element} element
   * @param {number} depth
   * @returns {PageBox[]}
   */
  childrenOf(element, depth) {
    if (depth > this.limits.depth) throw new Error(`its elements nest past the limit of ${this.limits.depth} levels`);
    const style = getComputedStyle(element);
    const orderOf = (/** @type {Node} */ node) => (node.nodeType === Node.ELEMENT_NODE ? Number(getComputedStyle(/** @type {Element} */ (node)).order) : 0);
    const nodes = renderedChildren(element);
    if (/flex|grid/.test(style.display)) nodes.sort((a, b) => orderOf(a) - orderOf(b));
    return nodes.flatMap((node) => {
      if (node.nodeType === Node.ELEMENT_NODE) return this.boxesOf(/** @type {Element} */ (node), depth + 1);
      if (node.nodeType !== Node.TEXT_NODE || style.visibility !== "visible" || !node.textContent?.trim()) return [];
      const range = element.ownerDocument.createRange();
      range.selectNode(node);
      return [...range.getClientRects()].filter((line) => line.width > 0).map((line) => this.standIn("text", line, style.color));
    });
  }

  /**
   * @param {Element} element
   * @param {number} depth
   * @returns {PageBox[]} Its box, or else what it holds if it has none that a scene needs.
   */
  boxesOf(element, depth) {
    const style = getComputedStyle(element);
    if (style.display === "contents") return this.childrenOf(element, depth);
    if (!element.checkVisibility() || style.display.startsWith("table-column") || element.localName === "br") return [];
    const drawing = this.drawings.indexOf(element);
    const isReplaced = drawing >= 0 || element.matches(REPLACED);
    const transforms = this.transforms.get(element) ?? {};
    const box = this.standIn(nameOf(element), element.getBoundingClientRect(), style.backgroundColor);
    if ((isReplaced && drawing < 0) || style.backgroundImage !== "none") box.color = this.nextColor();
    box.style = { position: style.position === "sticky" ? "relative" : style.position, display: displayOf(style), visibility: style.visibility };
    for (const [name, silent] of Object.entries(PAINTING_PROPERTIES)) {
      if (style.getPropertyValue(name) !== silent) box.style[name] = style.getPropertyValue(name);
    }
    if (style.position === "sticky") box.style["z-index"] ??= "0";
    if (!/absolute|fixed/.test(style.position)) delete box.style.clip;
    if (!isReplaced) box.children = this.childrenOf(element, depth);
    if (/^(inline|ruby.*)$/.test(style.display) && !isReplaced) return this.inlineBoxes(element, box, transforms);

    Object.assign(box.style, transforms);
    if (/em\b/.test(Object.values(transforms).join())) box.style["font-size"] = style.fontSize;
    if (!isReplaced && style.overflow !== "visible" && !style.display.includes("table-row")) box.style.overflow = style.overflow;
    if (style.contentVisibility !== "visible") box.style.contain = "content";
    const [border, padding] = ["border-*-width", "padding-*"].map((pattern) => sidesOf(style, pattern).map(parseFloat));
    const [top, right, bottom, left] = border.map((width, side) => width + padding[side]);
    const content = [box.rect[0] + left, box.rect[1] + top, box.rect[2] - left - right, box.rect[3] - top - bottom];
    // The parts of a table may have a border or a padding that takes no room.
    if (content[2] < 0 || content[3] < 0) return [box];
    if (transforms["transform-box"]) box.style.padding = sidesOf(style, "padding-*").join(" ");
    if (border.some(Boolean)) {
      Object.assign(box.style, { "border-style": "solid", "border-width": sidesOf(style, "border-*-width").join(" "), "border-color": sidesOf(style, "border-*-color").join(" ") });
    }
    if (drawing >= 0) box.children = [{ name: "shapes", rect: content, style: { position: "relative" }, children: [], svg: drawing }];
    return [box];
  }

  /**
   * An inline box is its fragments. It stays in the scene only for what it does to its content.
   * @param {Element} element
   * @param {PageBox} box
   * @param {Record<string, string>} transforms
   * @returns {PageBox[]}
   */
  inlineBoxes(element, box, transforms) {
    const { color = TRANSPARENT } = box;
    const isPainted = color !== TRANSPARENT && box.style.visibility === "visible";
    let content = [...(isPainted ? [...element.getClientRects()].map((fragment) => this.standIn(box.name, fragment, color)) : []), ...box.children];
    if (Object.keys(transforms).length > 0) {
      for (const child of content) child.style.display = child.style.display === "inline" ? "inline" : "block";
      content = [{ name: box.name, rect: box.rect, style: { position: "static", display: "inline", ...transforms }, children: content }];
    }
    const actsOnContent = box.style.position !== "static" || ["opacity", "filter", "isolation", "mix-blend-mode"].some((name) => name in box.style);
    delete box.style.contain;
    return actsOnContent ? [{ ...box, color: TRANSPARENT, children: content }] : content;
  }
}
