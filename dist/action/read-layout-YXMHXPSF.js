import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  withLocalImage
} from "./chunk-YSBMVCX6.js";
import "./chunk-UJCMPSBJ.js";
import "./chunk-2KFACRMI.js";
import "./chunk-ILYHT4YO.js";
import "./chunk-FOHIRFMR.js";
export {
  withLocalImage
};
