// Puts the page together.
/** @import {Card} from "./types.js" */
import {setUpCaption} from "./caption.js";
import {setUpControls} from "./controls.js";
import {select} from "./editing.js";
import {setUpExport} from "./export.js";
import {setUpFrames} from "./frames.js";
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
setUpFrames();
setUpTakes();
setUpRendering();
setUpKeys();

/** @type {Card} */
const card = await ask("card");
update({card});
setUpPanel(card);
setUpStrip(card);
await select(card.selected);
await setUpExport(card);
