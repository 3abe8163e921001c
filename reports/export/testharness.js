/* exported testCases */
/* global assert_implements_optional, assert_true, examineInPage, promise_test */

/** @param {PortableCase[]} cases */
function testCases(cases) {
  const answers = window.plumbline("answer", JSON.stringify(cases.map((each) => each.query))).then(JSON.parse);
  cases.forEach((testCase, index) => {
    promise_test(async () => {
      const answer = (await answers)[index];
      const { verdict, message } = examineInPage(testCase, answer, "f32");
      // This gives the one status of the harness that is neither a pass nor a failure.
      assert_implements_optional(verdict !== "skip", message);
      assert_true(verdict === "pass" || verdict === "contested", `${message}; the answer is ${JSON.stringify(answer)}`);
    }, JSON.stringify(testCase.query));
  });
}
