/* exported probeBox, samplePoints */
/* global createBox, createStyledBox, unsupported */

const SWAP_X_AND_Z = "matrix3d(0,0,1,0, 0,1,0,0, 1,0,0,0, 0,0,0,1)";

/**
 * @param {number} width
 * @param {number} height
 * @returns {number[][]} Enough points in general position to pin down a 4x4 matrix.
 */
function samplePoints(width, height) {
  // The corners of a tiny box would be too close together to show anything.
  const [x, y] = [Math.max(width, 20), Math.max(height, 20)];
  return [[0, 0, 0], [x, 0, 0], [x, y, 0], [0, y, 0], [0, 0, 40], [x, y / 2, -40]];
}

/**
 * Builds the element with an empty child at each point, inside a parent with the given transform.
 * @param {Stage} stage
 * @param {Query} query
 * @param {number[][]} points
 * @param {string} view
 * @returns {HTMLElement[]} The element, and then the children.
 */
function buildMarkers(stage, query, points, view) {
  const parent = createBox(stage, query);
  parent.style.cssText += `;transform:${view};transform-origin:0 0;transform-style:preserve-3d;line-height:0`;
  const box = createStyledBox(stage, query, parent);
  box.style.transformStyle = "preserve-3d";
  return [box, ...points.map(([x, y, z]) => {
    const marker = stage.document.createElement("div");
    marker.style.cssText = `position:absolute;left:0;top:0;transform:translate3d(${x}px,${y}px,${z}px)`;
    return box.appendChild(marker);
  })];
}

/**
 * A copy with no transform shows which box the browser really made, and from where it places the children.
 * @param {Stage} stage
 * @param {Query} query
 * @param {number[]} size
 * @returns {() => number[] | null} The offset of a child from the border edge; null if the box is another.
 */
function buildTwin(stage, query, [width, height]) {
  if (!Object.keys(query.style ?? {}).some((name) => /^(display|border|padding)/i.test(name))) return () => [0, 0];
  const [box, marker] = buildMarkers(stage, query, [[0, 0, 0]], "none");
  box.style.cssText += ";transform:none;translate:none;rotate:none;scale:none;offset-path:none";
  return () => {
    const [made, child] = [box.getBoundingClientRect(), marker.getBoundingClientRect()];
    const hasNoSize = /^(inline|ruby|contents|inline list-item)$/.test(stage.window.getComputedStyle(box).display);
    const isAsAsked = [made.x, made.y, made.width - width, made.height - height].every((difference) => Math.abs(difference) < 0.02);
    return hasNoSize || isAsAsked ? [child.x, child.y] : null;
  };
}

/**
 * A column's children are not rendered, so its own rectangle has to show whether it moves.
 * @param {Stage} stage
 * @param {Query} query
 * @param {number[]} size
 * @returns {Reader}
 */
function probeColumn(stage, query, [width, height]) {
  const columns = [query.style, { display: String(query.style?.display) }].map((style) => {
    const table = createBox(stage, query);
    const column = createStyledBox(stage, { ...query, style }, table);
    createBox(stage, query, table).style.cssText += ";position:static;display:table-cell";
    return column;
  });
  return () => {
    const [seen, plain] = columns.map((column) => column.getBoundingClientRect());
    if (Math.abs(plain.width - width) + Math.abs(plain.height - height) > 0.02) return unsupported("the rectangle of a table column")();
    return { points: [[0, 0, 0, seen.left, seen.top], [width, 0, 0, seen.right, seen.top], [0, height, 0, seen.left, seen.bottom]] };
  };
}

/**
 * No interface gives an element's whole matrix, so this reports where it really puts some points: x and y as
 * they are seen, and z from a second copy that is seen from the side.
 * @param {Stage} stage
 * @param {Query} query
 * @returns {Reader}
 */
function probeBox(stage, query) {
  const size = (query.box ?? [100, 100]).map(Number);
  if (/table-column/i.test(query.style?.display ?? "") && !/absolute|fixed/i.test(query.style?.position ?? "")) return probeColumn(stage, query, size);
  const points = samplePoints(size[0], size[1]);
  const [[box, ...front], [, ...side]] = ["none", SWAP_X_AND_Z].map((view) => buildMarkers(stage, query, points, view));
  const readTwin = buildTwin(stage, query, size);
  return () => {
    const offset = readTwin();
    if (offset === null) return unsupported("a box that is laid out at another size than the query gives it")();
    // A box that cannot be transformed cannot keep its children in 3D either, and a table or its part may not.
    const isFlat = box.style.display !== "" && /^(inline$|inline list|ruby|contents|table|inline-table)/.test(stage.window.getComputedStyle(box).display);
    const rows = points.map(([x, y, z], index) => {
      const seen = front[index].getBoundingClientRect();
      return [x + offset[0], y + offset[1], z, seen.x, seen.y, ...(isFlat ? [] : [side[index].getBoundingClientRect().x])];
    });
    return { points: rows.filter((row) => !isFlat || row[2] === 0) };
  };
}
