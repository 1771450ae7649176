import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  cleanUp
} from "./chunk-VQFX32HX.js";
import "./chunk-QN23S4SF.js";
import "./chunk-ICWHKP43.js";
import "./chunk-JNQO3NOU.js";
import "./chunk-LMXBW6HR.js";
import "./chunk-MKN772VO.js";
import "./chunk-7HU5PCCV.js";
import "./chunk-QXHRTRRL.js";
import "./chunk-K3S6D2HI.js";

// src/action/post.ts
await cleanUp();
