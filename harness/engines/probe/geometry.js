/* exported probeBox, samplePoints */
/* global applyStyle, createBox */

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
 * @returns {HTMLElement[]} The children.
 */
function buildMarkers(stage, query, points, view) {
  const parent = createBox(stage, query);
  applyStyle(parent, { transform: view, "transform-origin": "0 0", "transform-style": "preserve-3d" });
  const box = createBox(stage, query, parent);
  applyStyle(box, { position: "static", "border-style": "solid", "border-width": "0", ...query.style, "transform-style": "preserve-3d" });
  return points.map(([x, y, z]) => {
    const marker = stage.document.createElement("div");
    marker.style.cssText = `position:absolute;left:0;top:0;transform:translate3d(${x}px,${y}px,${z}px)`;
    // A child is placed from the padding edge, and the matrix is measured from the border edge.
    if (query.style?.["border-width"] !== undefined) {
      stage.afterFirstStyle.push(() => {
        const used = stage.window.getComputedStyle(box);
        marker.style.margin = `-${used.borderTopWidth} 0 0 -${used.borderLeftWidth}`;
      });
    }
    return box.appendChild(marker);
  });
}

/**
 * No interface gives an element's whole matrix, so this reports where it really puts some points: x and y as
 * they are seen, and z from a second copy that is seen from the side.
 * @param {Stage} stage
 * @param {Query} query
 * @returns {Reader}
 */
function probeBox(stage, query) {
  const [width, height] = (query.box ?? [100, 100]).map(Number);
  // A box that cannot be transformed cannot keep its children in 3D either.
  const points = samplePoints(width, height).filter((point) => point[2] === 0 || query.style?.display === undefined);
  const front = buildMarkers(stage, query, points, "none");
  const side = buildMarkers(stage, query, points, SWAP_X_AND_Z);
  return () => ({
    points: points.map((point, index) => {
      const seen = front[index].getBoundingClientRect();
      return [...point, seen.x, seen.y, side[index].getBoundingClientRect().x];
    }),
  });
}
