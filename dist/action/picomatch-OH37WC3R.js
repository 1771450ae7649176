import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
import {
  require_picomatch
} from "./chunk-23JX4RMD.js";
import "./chunk-5PVW3TJC.js";
export default require_picomatch();
