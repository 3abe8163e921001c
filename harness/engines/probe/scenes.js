/* exported show, change, measure */
/* global lackedByText, loadScripts, nextFrame, unsupported */

/** @returns {Promise<Answer>} */
async function measure() {
  await nextFrame().then(nextFrame);
  return { width: innerWidth, height: innerHeight, scaleFactor: devicePixelRatio };
}

/**
 * @param {HTMLElement} holder
 * @param {Tile} tile
 * @returns {ParentNode} What holds the tile's boxes.
 */
function buildTile(holder, tile) {
  holder.style.cssText = `position:absolute;left:${tile.x}px;top:${tile.y}px`;
  if (!tile.viewport || !tile.size) {
    holder.innerHTML = tile.markup;
    return holder;
  }
  holder.style.cssText += `;overflow:hidden;width:${tile.size[0]}px;height:${tile.size[1]}px`;
  const frame = holder.appendChild(document.createElement("iframe"));
  frame.style.cssText = `display:block;border:0;background:white;width:${tile.viewport[0]}px;height:${tile.viewport[1]}px`;
  frame.scrolling = "no";
  const inner = /** @type {Document} */ (frame.contentDocument);
  inner.write(tile.markup);
  inner.close();
  loadScripts(inner);
  return inner;
}

/**
 * @param {Element} box
 * @param {number} clientX
 * @param {number} clientY
 * @returns {number[] | null}
 */
function offsetIn(box, clientX, clientY) {
  let offset = null;
  const note = (/** @type {Event} */ event) => (offset = ["offsetX", "offsetY"].map((name) => Reflect.get(event, name)));
  box.addEventListener("click", note, { once: true });
  box.dispatchEvent(new MouseEvent("click", { clientX, clientY, view: box.ownerDocument.defaultView }));
  return offset;
}

/**
 * @param {HTMLElement[]} boxes
 * @param {Tile} tile
 * @returns {string | undefined} Why the browser's scene is not the one that was asked for, through no fault in its transforms.
 */
function obstacleIn(boxes, tile) {
  const lacking = tile.needs?.find(([name, value]) => !CSS.supports(name, value));
  if (lacking) return `${lacking[0]}: ${lacking[1]}`;
  const isMisshapen = (/** @type {HTMLElement} */ box) =>
    box.getClientRects().length > 0 && box.dataset.size?.split(" ").some((side, axis) => Math.abs([box.offsetWidth, box.offsetHeight][axis] - Number(side)) > 0.5);
  return boxes.some(isMisshapen) ? "a table that is laid out at another size than the scene gives it" : undefined;
}

/**
 * @param {ParentNode} root
 * @param {Tile} tile
 * @returns {Answer}
 */
function readTile(root, tile) {
  const boxes = /** @type {HTMLElement[]} */ ([...root.querySelectorAll("[data-box]")]);
  const reason = lackedByText(tile.markup) ?? obstacleIn(boxes, tile);
  if (reason) return unsupported(reason)();
  const [page, left, top] = tile.viewport ? [/** @type {Document} */ (root), 0, 0] : [document, tile.x, tile.y];
  const points = tile.points?.map(([x, y]) => [left + Number(x), top + Number(y)]);
  const hits = points?.map(([x, y]) => boxes.indexOf(/** @type {HTMLElement} */ (page.elementFromPoint(x + 0.5, y + 0.5)?.closest("[data-box]"))));
  return {
    boxes: boxes.map((box) => {
      const { x, y, width, height } = box.getBoundingClientRect();
      const scrolls = box.style.cssText.includes("overflow");
      return { bounds: [x - left, y - top, width, height], scrollSize: scrolls ? [box.scrollWidth, box.scrollHeight] : undefined };
    }),
    // The root element is what is hit wherever nothing else is.
    hits: boxes[0]?.matches("html, body") ? undefined : hits,
    offsets: boxes[0]?.matches("html, body") ? undefined : hits?.map((hit, index) => (hit < 0 || !points ? null : offsetIn(boxes[hit], points[index][0], points[index][1]))),
  };
}

/**
 * What is on the page.
 * @type {{tiles: Tile[], roots: ParentNode[], sign: HTMLElement}}
 */
let shown;

/** @param {string} selector */
function boxesShown(selector) {
  return /** @type {HTMLElement[]} */ (shown.roots.flatMap((root) => [...root.querySelectorAll(selector)]));
}

/**
 * Waits until the page has been painted, and then adds the marker.
 * @param {{marker: string, side: number}} request
 * @returns {Promise<Answer[]>}
 */
async function settle({ marker, side }) {
  for (const box of boxesShown("[data-scroll]")) {
    const [x, y] = String(box.dataset.scroll).split(" ").map(Number);
    box.scrollTo(x, y);
  }
  // content-visibility takes a frame to show its content, and an animation one to reach the compositor.
  await nextFrame().then(nextFrame);
  shown.sign.style.cssText = `position:absolute;left:0;top:0;width:${side}px;height:${side}px;background:${marker}`;
  const answers = shown.roots.map((root, index) => readTile(root, shown.tiles[index]));
  await nextFrame();
  return answers;
}

/**
 * Replaces the page with the tiles, as they are at first.
 * @param {{tiles: Tile[], marker: string, side: number}} request
 */
function show(request) {
  document.documentElement.style.cssText = "overflow:hidden;background:white;font-size:16px";
  const page = document.createElement("div");
  document.body.replaceChildren(page);
  const addDiv = () => page.appendChild(document.createElement("div"));
  shown = { tiles: request.tiles, roots: request.tiles.map((tile) => buildTile(addDiv(), tile)), sign: addDiv() };
  return settle(request);
}

/**
 * Gives each box that has a past its later style.
 * @param {{marker: string, side: number}} request
 */
function change(request) {
  for (const box of boxesShown("[data-then]")) box.style.cssText = String(box.dataset.then);
  return settle(request);
}
