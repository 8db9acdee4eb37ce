// Starts the review page.

import { editItem } from "./actions.js";
import { data } from "./data.js";
import { startDocuments } from "./documents.js";
import { byId, dialogById } from "./dom.js";
import { startFigures } from "./figures.js";
import { startFilters } from "./filters.js";
import { startHosted } from "./hosted.js";
import { decisionOf } from "./journal.js";
import { startKeyboard } from "./keyboard.js";
import { chooseFirst, startList } from "./list.js";
import { startOutline } from "./outline.js";
import { startReviewer } from "./reviewer.js";
import { startSaving } from "./saving.js";
import { startText } from "./text.js";

if (!data.locked) {
  startReviewer();
  if (data.hosting) startHosted();
  else startSaving();
  byId("correct-fund").onclick = () => editItem(data.fund, decisionOf(data.fund)?.note ?? "");
}
startDocuments();
startText();
startOutline();
startList();
startFigures();
startFilters();
startKeyboard();
byId("print").onclick = () => print();
byId("show-help").onclick = () => dialogById("help").showModal();
byId("unstarted").remove();
chooseFirst(location.hash.slice(1));
