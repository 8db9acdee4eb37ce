// The outline pane, which follows the text and unfolds the chapter in view.

import { data } from "./data.js";
import { documentChanged, isInShownDocument } from "./documents.js";
import { button, byId, fill } from "./dom.js";
import { paragraphNodes } from "./text.js";

/** In pixels: how far below the legend a heading lands, and a little more. */
const JUMP_MARGIN = 24;

/** @param {number} heading */
function chapterOf(heading) {
  return data.headings.findLastIndex(({ depth }, index) => index <= heading && depth === 1);
}

export function startOutline() {
  const pane = byId("text");
  const chapters = data.headings.map((_, index) => chapterOf(index));
  const links = data.headings.map(({ paragraph, depth, label }) => {
    const link = button(label, () => paragraphNodes[paragraph].scrollIntoView(), `depth-${depth}`);
    return Object.assign(link, { title: label });
  });
  const follow = () => {
    const { top, height } = pane.getBoundingClientRect();
    const lastAbove = (/** @type {number} */ line) =>
      data.headings.findLastIndex(
        ({ paragraph }) => isInShownDocument(paragraph) && paragraphNodes[paragraph].getBoundingClientRect().top < line,
      );
    // A jump puts a heading at the top of the pane, and a rule's words in its middle.
    const landing = byId("text-head").getBoundingClientRect().bottom + JUMP_MARGIN;
    const jumpedTo = links.findIndex((link) => link === document.activeElement);
    const current = jumpedTo >= 0 && lastAbove(landing) === jumpedTo ? jumpedTo : lastAbove(top + height / 2);
    links.forEach((link, index) => {
      link.classList.toggle("current", index === current);
      const isFolded = chapters[index] !== index && chapters[index] !== chapters[current];
      link.hidden = isFolded || !isInShownDocument(data.headings[index].paragraph);
    });
    links[current]?.scrollIntoView({ block: "nearest" });
  };
  fill(byId("outline"), links);
  pane.onscroll = follow;
  documentChanged.listen(follow);
  follow();
}
