// Every page is complete without this script; it adds the controls.
"use strict";

/**
 * @param {ParentNode} parent
 * @param {string} selector
 * @returns {HTMLInputElement[]} Typed as inputs, which is what most callers want.
 */
function all(parent, selector) {
  return /** @type {HTMLInputElement[]} */ ([...parent.querySelectorAll(selector)]);
}

/**
 * @param {Element} container
 * @param {() => void} update
 */
function onInput(container, update) {
  container.addEventListener("input", update);
  update();
}

/** @param {HTMLElement} button */
function setUpTheme(button) {
  const { style } = document.documentElement;
  /** Storage can be refused on file:// pages, and the choice then lasts for this page alone. */
  const withStorage = (/** @type {(storage: Storage) => void} */ use) => {
    try {
      use(localStorage);
    } catch {
      return;
    }
  };
  withStorage((storage) => (style.colorScheme = storage.getItem("plumbline-theme") ?? ""));
  button.hidden = false;
  button.addEventListener("click", () => {
    const isDark = style.colorScheme === "" ? matchMedia("(prefers-color-scheme: dark)").matches : style.colorScheme === "dark";
    style.colorScheme = isDark ? "light" : "dark";
    withStorage((storage) => storage.setItem("plumbline-theme", style.colorScheme));
  });
}

/** @param {HTMLElement} form */
function setUpFilters(form) {
  const [search, failing, untriaged] = all(form, "input");
  form.hidden = false;
  form.addEventListener("submit", (event) => event.preventDefault());
  onInput(form, () => {
    const words = search.value.toLowerCase().split(/\s+/);
    const matches = (/** @type {string} */ text) => words.every((word) => text.toLowerCase().includes(word));
    const findings = all(document, ".finding");
    for (const finding of findings) {
      finding.hidden = !matches(String(finding.textContent)) || (untriaged.checked && !("untriaged" in finding.dataset));
    }
    let shown = 0;
    for (const section of all(document, "#rules tbody")) {
      const [heading, ...rows] = all(section, "tr");
      for (const row of rows) {
        row.hidden = !matches(`${heading.firstChild?.textContent} ${row.firstChild?.textContent}`) || (failing.checked && !("failing" in row.dataset));
        if (!row.hidden) shown++;
      }
      section.hidden = rows.every((row) => row.hidden);
    }
    all(form, "[role=status]")[0].textContent = `${findings.filter((finding) => !finding.hidden).length} findings, ${shown} rules`;
  });
}

/** @param {HTMLElement} motion */
function setUpMotion(motion) {
  /** @type {string[][]} */
  const frames = JSON.parse(String(motion.dataset.frames));
  const [scrubber] = all(motion, "input");
  onInput(motion, () => {
    const frame = frames[Math.round(scrubber.valueAsNumber * (frames.length - 1))];
    all(motion, ".mover").forEach((mover, side) => {
      const property = String(motion.dataset.property);
      // Only these can be shown on one box, and none of them can fetch anything.
      if (["transform", "translate", "rotate", "scale"].includes(property)) mover.style.setProperty(property, frame[side]);
    });
    all(motion, "output")[0].textContent = scrubber.value;
  });
}

/** @param {HTMLElement} compare */
function setUpCompare(compare) {
  const [wipe, zoom, showMask] = all(compare, "input");
  onInput(compare, () => {
    compare.style.setProperty("--wipe", `${wipe.value}%`);
    compare.style.setProperty("--zoom", zoom.value);
    all(compare, ".mask")[0].hidden = !showMask.checked;
  });
}

/** @param {HTMLElement} bug */
function setUpCopy(bug) {
  const [button, status, details, text] = all(bug, "button, [role=status], details, pre");
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(String(text.textContent));
      status.textContent = "Copied.";
    } catch {
      details.setAttribute("open", "");
      getSelection()?.selectAllChildren(text);
      status.textContent = "The browser refused; the text is selected for you to copy.";
    }
  });
}

all(document, "#theme").forEach(setUpTheme);
all(document, "#filters").forEach(setUpFilters);
all(document, ".motion").forEach(setUpMotion);
all(document, ".compare").forEach(setUpCompare);
all(document, ".bug").forEach(setUpCopy);
