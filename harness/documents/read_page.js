/* exported readPage */
/* global BoxReader, everyElement, markupOf, mirrorTransforms, nameOf, takeTransformsAway, transformsOf, TRANSPARENT */

/**
 * The frame lets the page run its scripts, but not leave, open a window or show a dialog.
 * @param {string} url
 * @param {number[]} size
 * @returns {Promise<Document>}
 */
async function load(url, [width, height]) {
  const frame = Object.assign(document.createElement("iframe"), { src: url });
  frame.sandbox.add("allow-scripts", "allow-same-origin");
  frame.style.cssText = `border:0;width:${width}px;height:${height}px`;
  await new Promise((resolve) => {
    frame.onload = resolve;
    document.body.replaceChildren(frame);
  });
  const page = frame.contentDocument;
  if (!page || page.URL.split("#")[0] !== frame.src) throw new Error("it goes on to another address");
  if (page.querySelector("parsererror")) throw new Error(`it is not well-formed XML: ${page.querySelector("parsererror div")?.textContent?.trim()}`);
  await page.fonts.ready;
  return page;
}

/**
 * @param {Document} page
 * @returns {string[]} What the scene lacks because it could not be loaded.
 */
function missingFiles(page) {
  const entries = /** @type {PerformanceResourceTiming[]} */ (page.defaultView?.performance.getEntriesByType("resource"));
  return entries.filter((entry) => Reflect.get(entry, "responseStatus") !== 200).map(({ name }) =>
    name.startsWith(`${location.origin}/`)
      ? `the file '${name.split("/").at(-1)}', which is not in the folder that is imported`
      : `'${name}', since nothing is loaded from the network`);
}

/**
 * No call gives the rectangle of ::before or ::after, so each is replaced by an element with its style.
 * @param {Document} page
 * @returns {HTMLElement[]} The elements whose layout that has changed, as it may through :first-child and its like.
 */
function replacePseudoElements(page) {
  const found = everyElement(page).filter((host) => host.namespaceURI === document.body.namespaceURI && host.checkVisibility()).flatMap((host) =>
    ["::before", "::after"].flatMap((pseudo) => {
      const style = getComputedStyle(host, pseudo);
      if (/^(none|normal)$/.test(style.content) || style.display === "none") return [];
      const copy = page.createElementNS(host.namespaceURI, "plumbline-pseudo");
      const names = [...style].filter((name) => name !== "content" && (!name.startsWith("--") || name.startsWith("--plumbline-")));
      copy.setAttribute("style", names.map((name) => `${name}: ${style.getPropertyValue(name)} !important`).join(";"));
      copy.setAttribute("data-plumbline-pseudo", nameOf(host) + pseudo);
      copy.textContent = (/^"(.*?)"/.exec(style.content)?.[1] ?? "").replace(/\\[\da-f]+ ?/g, " ");
      return [{ host, pseudo, copy, size: [host.offsetWidth, host.offsetHeight].join() }];
    }));
  for (const { host, pseudo, copy } of found) {
    host.toggleAttribute("data-plumbline-host", true);
    host[pseudo === "::before" ? "prepend" : "append"](copy);
  }
  addRule(page, "[data-plumbline-host]::before, [data-plumbline-host]::after { content: none !important }");
  return found.filter(({ host, size }) => [host.offsetWidth, host.offsetHeight].join() !== size).map(({ host }) => host);
}

/**
 * @param {Document} page
 * @param {string} rule
 */
function addRule(page, rule) {
  const sheet = new (/** @type {Window & typeof globalThis} */ (page.defaultView).CSSStyleSheet)();
  sheet.replaceSync(`@layer { ${rule} }`);
  for (const root of [page, ...everyElement(page).flatMap((element) => element.shadowRoot ?? [])]) root.adoptedStyleSheets.push(sheet);
}

/**
 * The root's background and overflow, or else the body's, belong to the viewport (CSS Backgrounds 3, §2.11).
 * @param {PageBox | undefined} root
 * @param {number[]} size
 * @returns {PageBox}
 */
function canvasOf(root, size) {
  const body = root?.children.find((child) => /^body\b/.test(child.name));
  const painted = root?.color === TRANSPARENT ? body : root;
  const canvas = { name: "canvas", rect: [0, 0, ...size], color: painted?.color, style: { "z-index": "0" }, children: root ? [root] : [] };
  delete painted?.color;
  delete (root?.style.overflow ? root : body)?.style.overflow;
  return canvas;
}

/**
 * @param {{url: string, size: number[], limits: {boxes: number, depth: number}}} request
 */
async function readPage({ url, size, limits }) {
  const page = await load(url, size);
  const leftOut = missingFiles(page);
  for (const animation of page.getAnimations()) {
    const target = /** @type {KeyframeEffect} */ (animation.effect).target;
    if (target) leftOut.push(`the animation of ${nameOf(target)}, since the scene shows the page at rest`);
    animation.cancel();
  }
  addRule(page, "*, ::before, ::after { animation: none !important; transition: none !important }");
  mirrorTransforms(page);
  const standIns = replacePseudoElements(page).map((host) => `the ::before or ::after of ${nameOf(host)}, by an element that changes its size`);

  const elements = everyElement(page);
  const drawings = elements.filter((element) => element.localName === "svg" && !element.parentElement?.closest("svg"));
  const boxes = elements.filter((element) => !element.parentElement?.closest("svg"));
  const transforms = new Map(boxes.map((element) => [element, transformsOf(element)]));
  for (const element of boxes) {
    if (element.localName === "iframe") leftOut.push("the page inside an iframe");
    if (getComputedStyle(element).offsetPath !== "none") leftOut.push(`the offset-path of ${nameOf(element)}`);
    if (element.localName === "svg" && element.hasAttribute("transform")) leftOut.push("the transform attribute of an outermost svg element");
  }
  const svg = drawings.map((drawing) => markupOf(drawing));
  takeTransformsAway(boxes);
  page.defaultView?.scrollTo({ left: 0, top: 0, behavior: "instant" });
  const [root] = new BoxReader(transforms, drawings, limits).boxesOf(page.documentElement, 1);
  return { root: canvasOf(root, size), svg, leftOut, standIns, rootFontSize: parseFloat(getComputedStyle(page.documentElement).fontSize) };
}
