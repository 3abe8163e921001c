// The page of `run page`: it posts its answers to one batch, and gets the next in reply.
(async () => {
  const status = document.body.appendChild(document.createElement("p"));
  /** @type {object} */
  let message = { agent: navigator.userAgent, calibration: JSON.parse(await window.plumbline("calibrate", "null")) };
  try {
    for (;;) {
      const reply = await fetch(location.pathname, {
        method: "POST",
        headers: { "Content-Type": "application/json" },
        body: JSON.stringify(message),
      });
      const { done, batch, queries } = await reply.json();
      if (done) break;
      status.textContent = "Plumbline is testing this browser. Keep this tab in front.";
      message = queries === undefined ? {} : { batch, answers: await window.plumbline("answer", queries) };
    }
    status.textContent = "Finished. The results are in the terminal.";
  } catch {
    status.textContent = "Plumbline has stopped. See the terminal.";
  }
})();
