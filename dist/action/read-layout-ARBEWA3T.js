import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  withLocalImage
} from "./chunk-ADZYHRBI.js";
import "./chunk-VUQZNDES.js";
import "./chunk-DS4WTKYE.js";
import "./chunk-KPZJ3XI3.js";
import "./chunk-G6O7AOW4.js";
import "./chunk-2XIJDPTX.js";
import "./chunk-FOHIRFMR.js";
export {
  withLocalImage
};
