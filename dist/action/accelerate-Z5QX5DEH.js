import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  accelerate,
  stageLeft
} from "./chunk-64NXYVJ2.js";
import "./chunk-HC4NMA4Z.js";
import "./chunk-3C66SNOK.js";
import "./chunk-MKN772VO.js";
import "./chunk-JWBECPA4.js";
import "./chunk-7HU5PCCV.js";
import "./chunk-QXHRTRRL.js";
import "./chunk-K3S6D2HI.js";
export {
  accelerate,
  stageLeft
};
