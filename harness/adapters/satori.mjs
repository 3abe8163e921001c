#!/usr/bin/env -S node --experimental-import-meta-resolve
// Satori takes a tree of elements and gives an SVG file, in which it has worked every transform out to a matrix. sharp
// turns that into pixels.
import { readFileSync } from "node:fs";
import { library, serve, unsupported } from "./support.mjs";

const [{ default: satori }, { html }, { default: sharp }] = await Promise.all(["satori", "satori-html", "sharp"].map(library));

/**
 * satori-html would change the names of custom properties, so it is given the style under another attribute.
 * @param {{type: string, props: Record<string, any>}} element
 * @returns {object}
 */
function styled({ type, props: { title = "", children = [] } }) {
  const inCamelCase = (/** @type {string} */ name) => (name.startsWith("--") ? name : name.replace(/-(.)/g, (_, letter) => letter.toUpperCase()));
  const declarations = [...title.matchAll(/([-\w]+): ([^;]*)/g)].map(([, name, value]) => [inCamelCase(name), value]);
  return { type, props: { style: Object.fromEntries(declarations), children: children.map(styled) } };
}

await serve(async ({ input, output, width, height, scale }) => {
  const page = readFileSync(input, "utf8");
  if (page.includes("<svg")) return unsupported("inline SVG, which Satori hands on to whatever draws its output");
  if (!page.includes("html { font-size: 16px }")) return unsupported("a font size on the root element");
    if (/transform-origin:[^;"]*\([^;"]*%/.test(page)) return unsupported("a percentage in a math function of an origin");
  const wrapper = html(page.slice(page.indexOf("<div")).replace(/>\s+/g, ">").replaceAll(' style="', ' title="'));
    // With this callback, it drops a declaration that it cannot read, as CSS does, where it would otherwise throw.
  const svg = await satori(styled(wrapper.props.children[0]), { width, height, fonts: [], onStyleError: () => {} });
  await sharp(Buffer.from(svg), { density: 72 * scale }).png().toFile(output);
});
