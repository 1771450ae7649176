import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
import {
  cleanUp
} from "./chunk-TJJLEE6H.js";
import "./chunk-6EYKG2MF.js";
import "./chunk-FSG46CWV.js";
import "./chunk-FU6A7UBP.js";
import "./chunk-OMQ4SCVR.js";
import "./chunk-IPEBYBR7.js";
import "./chunk-5PVW3TJC.js";

// src/action/post.ts
await cleanUp();
