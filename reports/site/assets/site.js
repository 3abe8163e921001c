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

/** Each control is a parameter of the page's address, so that any view can be linked to. */
const controls = all(document, "input[name], select[name]");
/** @type {(() => void)[]} */
const views = [];

function showView() {
  for (const update of views) update();
}

function readAddress() {
  const parameters = new URLSearchParams(location.search);
  for (const control of controls) {
    if (control.type === "checkbox") control.checked = parameters.has(control.name);
    else control.value = parameters.get(control.name) ?? control.defaultValue ?? "";
  }
  showView();
}

function writeAddress() {
  const address = new URL(location.href);
  for (const { name, type, checked, value, defaultValue } of controls) {
    if (type === "checkbox" ? checked : value !== (defaultValue ?? "")) address.searchParams.set(name, value);
    else address.searchParams.delete(name);
  }
  history.replaceState(null, "", address);
}

/** Opens whatever holds the place that the address names. */
function revealTarget() {
  const target = document.getElementById(location.hash.slice(1));
  if (!target?.closest("details")) return;
  for (let details = target.closest("details"); details; details = details.parentElement?.closest("details") ?? null) details.open = true;
  target.scrollIntoView();
}

/** @param {HTMLElement} form */
function setUpFilters(form) {
  const rows = all(document, String(form.dataset.filters));
  const texts = rows.map((row) => `${row.dataset.words} ${row.textContent}`.toLowerCase());
  form.hidden = false;
  form.addEventListener("submit", (event) => event.preventDefault());
  views.push(() => {
    const [search, ...others] = all(form, "[name]");
    const words = search.value.toLowerCase().split(/\s+/);
    // Each other control keeps the rows that have a data attribute of its name.
    const keeps = (/** @type {HTMLElement} */ row) => others.every(({ name, type, checked, value }) =>
      type === "checkbox" ? !checked || name in row.dataset : value === "" || row.dataset[name]?.split(" ").includes(value));
    rows.forEach((row, index) => (row.hidden = !keeps(row) || !words.every((word) => texts[index].includes(word))));
    for (const group of all(document, "[data-group]")) group.hidden = group.querySelector("[data-words]:not([hidden])") === null;
    all(form, "output")[0].value = `${rows.filter((row) => !row.hidden).length} of ${rows.length}`;
  });
}

/** @param {HTMLElement} motion */
function setUpMotion(motion) {
  const [label, slider, play] = all(motion, "label, input, button");
  label.hidden = play.hidden = false;
  views.push(() => {
    for (const frame of all(document, "[data-frame]")) frame.hidden = frame.dataset.frame !== slider.value;
    slider.ariaValueText = all(motion, "[data-frame]:not([hidden])")[0].textContent;
  });
  play.addEventListener("click", async () => {
    const before = slider.value;
    play.disabled = true;
    for (const frame of [...Array(Number(slider.max) + 1).keys(), before]) {
      slider.value = String(frame);
      showView();
      await new Promise((resolve) => setTimeout(resolve, 2500 / Number(slider.max)));
    }
    play.disabled = false;
  });
}

/** @param {HTMLElement} copyable */
function setUpCopy(copyable) {
  const [[button], [status], [text]] = ["button", "[role=status]", "pre"].map((selector) => all(copyable, selector));
  button.hidden = false;
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(String(text.textContent));
      status.textContent = "Copied.";
    } catch {
      text.closest("details")?.setAttribute("open", "");
      getSelection()?.selectAllChildren(text);
      status.textContent = "The browser refused; the text is selected for you to copy.";
    }
  });
}

/** @param {HTMLIFrameElement} frame */
function fitToContent(frame) {
  addEventListener("message", ({ source, data }) => {
    if (source === frame.contentWindow) frame.style.height = `${Number(data.height)}px`;
  });
  // The frame may have told its height before this script ran.
  frame.contentWindow?.postMessage("height", "*");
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

all(document, "#theme").forEach(setUpTheme);
all(document, "[data-filters]").forEach(setUpFilters);
all(document, ".motion").forEach(setUpMotion);
all(document, ".copyable").forEach(setUpCopy);
document.querySelectorAll("iframe").forEach(fitToContent);
for (const control of controls) {
  control.addEventListener("input", showView);
  // A browser limits how often an address may change, so a slider changes it only when it is let go.
  control.addEventListener(control.type === "range" ? "change" : "input", writeAddress);
}
for (const type of ["pageshow", "popstate"]) addEventListener(type, readAddress);
addEventListener("hashchange", revealTarget);
readAddress();
revealTarget();
