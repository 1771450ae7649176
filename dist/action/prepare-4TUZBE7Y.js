import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  distinct,
  prepareHost,
  qemuVersionOf
} from "./chunk-KWAYEIZA.js";
import "./chunk-HL6NGWIZ.js";
import "./chunk-3C66SNOK.js";
import "./chunk-QN23S4SF.js";
import "./chunk-ICWHKP43.js";
import "./chunk-JNQO3NOU.js";
import "./chunk-LMXBW6HR.js";
import "./chunk-MKN772VO.js";
import "./chunk-JWBECPA4.js";
import "./chunk-7HU5PCCV.js";
import "./chunk-QXHRTRRL.js";
import "./chunk-K3S6D2HI.js";
export {
  distinct,
  prepareHost,
  qemuVersionOf
};
