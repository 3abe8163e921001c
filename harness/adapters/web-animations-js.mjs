#!/usr/bin/env -S node --experimental-import-meta-resolve
// The polyfill writes each frame into the element's inline style, and that text is the answer.
import { pathOf, serveInChromium, unsupported } from "./support.mjs";

/** @param {import("./support.mjs").Message} query */
function animatedStyle({ from, to, progress, property = "transform", box: [width, height] = [100, 100] }) {
  const element = document.body.appendChild(document.createElement("div"));
  element.style.cssText = `width: ${width}px; height: ${height}px`;
  const name = property.replace(/-o/, "O");
  const animation = element.animate([{ [name]: from }, { [name]: to }], { duration: 1e6, fill: "both" });
  animation.pause();
  animation.currentTime = 1e6 * progress;
  // Reading a computed style makes the polyfill apply what is pending.
  getComputedStyle(element).getPropertyValue(property);
  const css = element.getAttribute("style")?.match(new RegExp(`(?<![-\\w])${property}: ([^;]*)`))?.[1] ?? "initial";
  animation.cancel();
  element.remove();
  return { css };
}

await serveInChromium(async (page) => {
  await page.addScriptTag({ content: "delete Element.prototype.animate;" });
  await page.addScriptTag({ path: pathOf("web-animations-js") });
  return (query) => {
    const { op, from, to, progress, via = "animate" } = query;
    if (op !== "interpolate" || via !== "animate") return unsupported("anything but Element.animate()");
    if (!/^(transform|perspective)(-origin)?$/.test(query.property ?? "transform")) return unsupported(`the ${query.property} property`);
    const isPlain = from && to && progress >= 0 && progress <= 1 && !["fromComposite", "toComposite", "iteration", "style"].some((member) => query[member]);
    return isPlain ? page.evaluate(animatedStyle, query) : unsupported("composition, neutral keyframes, more than two, and progress beyond them");
  };
});
