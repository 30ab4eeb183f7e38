// Puts the page together.
/** @import {Card} from "./types.js" */
import {setUpCaption} from "./caption.js";
import {setUpControls} from "./controls.js";
import {select, setUpSynchronising} from "./editing.js";
import {setUpExport} from "./export.js";
import {setUpFrames} from "./frames.js";
import {setUpGeometry} from "./geometry.js";
import {setUpGrouping} from "./grouping.js";
import {setUpHistogram} from "./histogram.js";
import {setUpKeys} from "./keys.js";
import {setUpMessages} from "./messages.js";
import {setUpPanel} from "./panel.js";
import {setUpRendering} from "./rendering.js";
import {ask} from "./server.js";
import {setUpStage} from "./stage.js";
import {update} from "./state.js";
import {setUpStrip} from "./strip.js";
import {setUpTakes} from "./takes.js";
import {setUpToolbar} from "./toolbar.js";
import {setUpTools} from "./tools.js";

setUpMessages();
setUpToolbar();
setUpStage();
setUpTools();
setUpCaption();
setUpHistogram();
setUpControls();
setUpGeometry();
setUpFrames();
setUpGrouping();
setUpTakes();
setUpRendering();
setUpKeys();

/** @type {Card} */
const card = await ask("card");
update({card});
setUpPanel(card);
setUpStrip(card);
await select(card.selected);
setUpSynchronising();
await setUpExport(card);
