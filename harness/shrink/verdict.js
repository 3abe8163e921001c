/* exported showVerdict */
/* global fitOfAny */

/** @param {TestCase} testCase */
async function showVerdict(testCase) {
  const [answer] = JSON.parse(await window.plumbline("answer", JSON.stringify([testCase.query])));
  const verdicts = {
    right: "Pass: this browser is right.",
    wrong: "Fail: this browser is wrong.",
    partial: "No verdict: this browser's answer is too little to show the rule.",
  };
  const show = (/** @type {string} */ id, /** @type {string} */ text) => document.getElementById(id)?.append(text);
  const text = answer.valid === false ? "invalid" : (answer.serialized ?? answer.resolved);
  const members = Object.entries(answer).filter(([name]) => name !== "valid");
  show("actual", text ?? members.map(([name, value]) => `${name}: ${[value].flat(2).join(", ")}`).join("\n"));
  show("verdict", answer.unsupported ? `No verdict: this browser lacks ${answer.reason}.` : verdicts[fitOfAny(testCase, answer)]);
}
