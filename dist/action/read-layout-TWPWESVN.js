import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
import {
  withLocalImage
} from "./chunk-IER7HPQU.js";
import "./chunk-HZD3DDFL.js";
import "./chunk-FU6A7UBP.js";
import "./chunk-IPEBYBR7.js";
import "./chunk-5PVW3TJC.js";
export {
  withLocalImage
};
