import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
import {
  withLocalImage
} from "./chunk-TA2ECFBH.js";
import "./chunk-BULHCRLE.js";
import "./chunk-JVC3QKBX.js";
import "./chunk-JELNQ5IR.js";
import "./chunk-5PVW3TJC.js";
export {
  withLocalImage
};
