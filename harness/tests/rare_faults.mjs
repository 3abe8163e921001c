// Faults that each need several features to meet in one query, for the tests and the benchmark of hunt.

/** Each kind has patterns that find a feature in a query's JSON. @type {Record<string, RegExp>[]} */
const kinds = [
  { skewX: /skewX\(/i, skewY: /skewY\(/i, rotateY: /rotateY\(/i, rotate3d: /rotate3d\(/i },
  { scaleZ: /scaleZ\(/i, translateZ: /translateZ\(/i, perspective: /perspective\(/i, translateY: /translateY\(/i },
  { turn: /\dturn\b/i, grad: /\dgrad\b/i, em: /\dem\b/i, calc: /calc\(/i },
  { add: /:"add"/, accumulate: /:"accumulate"/, transition: /:"transition"/ },
  { rotateX: /rotateX\(/i, scale3d: /scale3d\(/i, translate3d: /translate3d\(/i, scaleY: /scaleY\(/i },
  { rad: /\drad\b/i, percent: /\d%/, pt: /\dpt\b/i, vw: /\dvw\b/i },
];

/** @type {[string, RegExp][][]} */
const noChoice = [[]];

/**
 * The choices are taken at even steps, so that the faults are spread and not picked.
 * @param {number} count How many features each fault needs.
 * @param {number} step
 * @returns {Record<string, (query: object) => boolean>} By names such as `skewX+scaleZ+turn+add`.
 */
function faultsThatNeed(count, step) {
  const everyChoice = kinds.slice(0, count).reduce((choices, kind) => choices.flatMap((choice) => Object.entries(kind).map((feature) => [...choice, feature])), noChoice);
  return Object.fromEntries(everyChoice.filter((_, index) => index % step === 0).map((features) => [
    features.map(([name]) => name).join("+"),
    (/** @type {object} */ query) => {
      const text = JSON.stringify(query);
      return features.every(([, pattern]) => pattern.test(text));
    },
  ]));
}

/** There are 28 for each number of features. */
export const faultsByRarity = { 4: faultsThatNeed(4, 7), 6: faultsThatNeed(6, 113) };
export const rareFaults = { ...faultsByRarity[4], ...faultsByRarity[6] };
