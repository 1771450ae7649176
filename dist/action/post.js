import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
import {
  cleanUp
} from "./chunk-DJMZ3LEK.js";
import "./chunk-GBXOQURG.js";
import "./chunk-FSG46CWV.js";
import "./chunk-JVC3QKBX.js";
import "./chunk-JELNQ5IR.js";
import "./chunk-5PVW3TJC.js";

// src/action/post.ts
await cleanUp();
