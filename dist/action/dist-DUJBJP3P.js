import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
import {
  require_dist
} from "./chunk-CDAXPQOO.js";
import "./chunk-BCZ4YZEN.js";
import "./chunk-5PVW3TJC.js";
export default require_dist();
