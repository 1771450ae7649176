import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  require_tar_stream
} from "./chunk-TREOMOQ3.js";
import "./chunk-FOHIRFMR.js";
export default require_tar_stream();
