import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  cleanUp
} from "./chunk-2DMKPBTX.js";
import "./chunk-L7JHVJ75.js";
import "./chunk-DS4WTKYE.js";
import "./chunk-KPZJ3XI3.js";
import "./chunk-IJDFVOVX.js";
import "./chunk-G6O7AOW4.js";
import "./chunk-2XIJDPTX.js";
import "./chunk-FOHIRFMR.js";

// src/action/post.ts
await cleanUp();
