import "./game.js";
import { pastTheEnds } from "./ends.js";
import { passToSlides } from "./slides.js";

pastTheEnds(passToSlides);
