// The pictures of quotes that were read from a scan.

import { data } from "./data.js";
import { element } from "./dom.js";

/**
 * The printed lines that a quote was read from. A click shows them at their full size.
 * @param {Citation["strip"]} key
 */
export function stripView(key) {
  const src = key && data.strips[key];
  if (!src) return undefined;
  const picture = element("img", { src, alt: "扫描件中的原文", loading: "lazy" });
  const node = element("div", { className: "strip", title: "点击放大或缩小" }, picture);
  node.onclick = () => node.classList.toggle("enlarged");
  return node;
}
