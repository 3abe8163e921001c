/**
 * This stands for your own library. It has a bug: it turns the wrong way.
 * @param {number} degrees
 * @returns {number[]} The 16 entries, in the order of matrix3d().
 */
export function rotation(degrees) {
  const [sine, cosine] = [Math.sin, Math.cos].map((each) => each((degrees * Math.PI) / 180));
  return [cosine, -sine, 0, 0, sine, cosine, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
}
