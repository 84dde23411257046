import { find } from "./dom.js";
import { pastTheEnds } from "./ends.js";

pastTheEnds((direction) => find(`#lecture [rel=${direction}]`)?.click());
