/* exported testCases */
/* global assert_implements_optional, assert_true, fitOfAny, promise_test */

/** @param {TestCase[]} cases */
function testCases(cases) {
  const answers = window.plumbline("answer", JSON.stringify(cases.map((each) => each.query))).then(JSON.parse);
  cases.forEach((testCase, index) => {
    promise_test(async () => {
      const answer = (await answers)[index];
      assert_implements_optional(!answer.unsupported, answer.reason);
      const fit = fitOfAny(testCase, answer);
      assert_implements_optional(fit !== "partial", "the answer is too little to show the rule");
      const [own] = testCase.accept;
      const wanted = own.serialized ?? own.resolved ?? own.matrix ?? own;
      assert_true(fit === "right", `got ${JSON.stringify(answer)}, expected ${JSON.stringify(wanted)}`);
    }, JSON.stringify(testCase.query));
  });
}
