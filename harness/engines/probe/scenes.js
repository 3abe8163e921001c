/* exported show, measure */
/* global nextFrame */

/** @returns {Promise<Answer>} */
async function measure() {
  await nextFrame().then(nextFrame);
  return { width: innerWidth, height: innerHeight, scaleFactor: devicePixelRatio };
}

/**
 * @param {HTMLElement} holder
 * @param {Tile} tile
 * @returns {Answer}
 */
function readTile(holder, tile) {
  const boxes = [...holder.querySelectorAll("[data-box]")];
  return {
    boxes: boxes.map((box) => {
      const { x, y, width, height } = box.getBoundingClientRect();
      const scrolls = /** @type {HTMLElement} */ (box).style.overflow === "hidden";
      return { bounds: [x - tile.x, y - tile.y, width, height], scrollSize: scrolls ? [box.scrollWidth, box.scrollHeight] : undefined };
    }),
    hits: tile.points?.map(([x, y]) => {
      const hit = document.elementFromPoint(tile.x + Number(x) + 0.5, tile.y + Number(y) + 0.5)?.closest("[data-box]");
      return hit ? boxes.indexOf(hit) : -1;
    }),
  };
}

/**
 * Replaces the page with the tiles and the marker, and waits until that has been painted.
 * @param {{tiles: Tile[], marker: string, side: number}} request
 * @returns {Promise<Answer[]>}
 */
async function show({ tiles, marker, side }) {
  document.documentElement.style.cssText = "overflow:hidden;background:white";
  const page = document.createElement("div");
  const holders = tiles.map((tile) => {
    const holder = page.appendChild(document.createElement("div"));
    holder.style.cssText = `position:absolute;left:${tile.x}px;top:${tile.y}px`;
    holder.innerHTML = tile.markup;
    return holder;
  });
  document.body.replaceChildren(page);
  for (const box of page.querySelectorAll("[data-scroll]")) {
    const [x, y] = String(box.getAttribute("data-scroll")).split(" ").map(Number);
    box.scrollTo(x, y);
  }
  // content-visibility takes a frame to show its content, and an animation one to reach the compositor.
  await nextFrame().then(nextFrame);
  const sign = page.appendChild(document.createElement("div"));
  sign.style.cssText = `position:absolute;left:0;top:0;width:${side}px;height:${side}px;background:${marker}`;
  const answers = holders.map((holder, index) => readTile(holder, tiles[index]));
  await nextFrame();
  return answers;
}
