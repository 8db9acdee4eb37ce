// Starts the review page.

import { data } from "./data.js";
import { byId, dialogById } from "./dom.js";
import { startFigures } from "./figures.js";
import { startFilters } from "./filters.js";
import { startKeyboard } from "./keyboard.js";
import { chooseFirst, startList } from "./list.js";
import { startOutline } from "./outline.js";
import { startSaving } from "./saving.js";
import { startText } from "./text.js";

if (!data.locked) startSaving();
startText();
startOutline();
startList();
startFigures();
startFilters();
startKeyboard();
byId("print").onclick = () => print();
byId("show-help").onclick = () => dialogById("help").showModal();
byId("unstarted").remove();
chooseFirst();
