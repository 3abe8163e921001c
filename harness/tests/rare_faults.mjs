// Faults that each need four features to meet in one query, for the tests and the benchmark of hunt.

/** Each kind has patterns that find a feature in a query's JSON. @type {Record<string, RegExp>[]} */
const kinds = [
  { skewX: /skewX\(/i, skewY: /skewY\(/i, rotateY: /rotateY\(/i, rotate3d: /rotate3d\(/i },
  { scaleZ: /scaleZ\(/i, translateZ: /translateZ\(/i, perspective: /perspective\(/i, translateY: /translateY\(/i },
  { turn: /\dturn\b/i, grad: /\dgrad\b/i, em: /\dem\b/i, calc: /calc\(/i },
  { add: /:"add"/, accumulate: /:"accumulate"/, transition: /:"transition"/ },
];

/** @type {[string, RegExp][][]} */
const noChoice = [[]];
const everyChoice = kinds.reduce((choices, kind) => choices.flatMap((choice) => Object.entries(kind).map((feature) => [...choice, feature])), noChoice);

/** By names such as `skewX+scaleZ+turn+add`. Every seventh choice is taken, so that the faults are spread and not picked. */
export const rareFaults = Object.fromEntries(everyChoice.filter((_, index) => index % 7 === 0).map((features) => [
  features.map(([name]) => name).join("+"),
  (/** @type {object} */ query) => features.every(([, pattern]) => pattern.test(JSON.stringify(query))),
]));
