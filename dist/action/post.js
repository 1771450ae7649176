import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  cleanUp
} from "./chunk-IQTJ5A4I.js";
import "./chunk-L7JHVJ75.js";
import "./chunk-2KFACRMI.js";
import "./chunk-WMJ2ZRLF.js";
import "./chunk-ILYHT4YO.js";
import "./chunk-FOHIRFMR.js";

// src/action/post.ts
await cleanUp();
