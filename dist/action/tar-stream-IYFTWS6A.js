import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  require_tar_stream
} from "./chunk-WGWC4SOK.js";
import "./chunk-K3S6D2HI.js";
export default require_tar_stream();
