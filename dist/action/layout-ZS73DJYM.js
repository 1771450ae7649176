import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  withLocalImage
} from "./chunk-SODUQM5K.js";
import "./chunk-EWRYQ6CA.js";
import "./chunk-DHLE5RNZ.js";
import "./chunk-JNQO3NOU.js";
import "./chunk-LMXBW6HR.js";
import "./chunk-MKN772VO.js";
import "./chunk-3WUSUJQ3.js";
import "./chunk-7HU5PCCV.js";
import "./chunk-QXHRTRRL.js";
import "./chunk-K3S6D2HI.js";
export {
  withLocalImage
};
