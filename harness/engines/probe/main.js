/* global stageFor, clearStages, probeBox, probeCompute, probeInterpolate, probeMatrix, probeParse, probeShape */
/* global change, HAS_LINEAR_EASING, lackedByText, measure, missingStyle, nextFrame, probeAttribute, probeSvgTransform, SCRIPT_FAILURE, show, unsupported */

/** @type {Record<string, (stage: Stage, query: Query) => Reader>} */
const PROBES = {
  parse: probeParse,
  compute: probeCompute,
  interpolate: probeInterpolate,
  decompose: () => unsupported("decompose, which a browser shows only through interpolation"),
  element: (stage, query) => (query.svg ? probeShape : probeBox)(stage, query),
  "svg-transform": probeSvgTransform,
  "matrix-api": probeMatrix,
  scene: () => unsupported("scenes, which need a screenshot"),
};

/**
 * @template Result
 * @param {() => Result} attempt
 * @param {(answer: Answer) => Result} onError
 */
function guarded(attempt, onError) {
  try {
    return attempt();
  } catch (error) {
    return onError({ error: String(error) });
  }
}

/**
 * @param {Query[]} queries
 * @returns {Promise<Answer[]>}
 */
async function answer(queries) {
  /** @type {Map<string, Stage>} */
  const stages = new Map();
  // Scenes that are still showing would be laid out and painted with every frame.
  document.querySelector("[data-box], div > iframe")?.closest("body > div")?.remove();
  const readers = queries.map((query) => {
    const stage = stageFor(stages, query);
    const missing = missingStyle(query) ?? lackedByText(query);
    if (missing !== undefined) return unsupported(missing);
    return guarded(() => (/attribute|element/.test(query.via ?? "") ? probeAttribute : PROBES[query.op])(stage, query), (failure) => () => failure);
  });
  // An svg element's timeline starts only once its document has loaded and drawn.
  if (queries.some((query) => query.animate !== undefined || query.via?.endsWith("-element"))) await nextFrame().then(nextFrame);
  for (const stage of stages.values()) {
    for (const changes of [stage.afterFirstStyle, stage.afterSecondStyle].filter((each) => each.length > 0)) {
      stage.document.body.getBoundingClientRect();
      for (const change of changes) change();
    }
  }
  const answers = readers.map((read) => guarded(read, (failure) => failure));
  clearStages(stages, queries.length);
  return answers;
}

/** @returns {Promise<Answer>} */
async function calibrate() {
  if (SCRIPT_FAILURE) return { scriptFailure: SCRIPT_FAILURE };
  const value = "matrix(0.0123456789012345, 0, 0, 1234.56789012345, 0, 0)";
  const [{ resolved }] = await answer([{ op: "compute", value, progress: 0 }]);
  return { prints: resolved, scaleFactor: devicePixelRatio, linearEasing: HAS_LINEAR_EASING };
}

window.plumbline = async (name, argument) => {
  // An older Firefox lets only the page's own script write to a frame, so this first returns to the driver.
  await Promise.resolve();
  try {
    return JSON.stringify(await Reflect.get({ answer, calibrate, change, measure, show }, name)(JSON.parse(argument)));
  } catch (error) {
    return String(error);
  }
};
