import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  announce,
  asFailure,
  compatiblePlatforms,
  enforce,
  inspectDaemon,
  reporting
} from "./chunk-OMHDTEAH.js";
import {
  UNKNOWN,
  createLimiter,
  expandValue,
  expandWord,
  fitsPattern,
  tokenize
} from "./chunk-FBLSNPHO.js";
import {
  joinImages
} from "./chunk-BNPKWL6D.js";
import {
  DOCKER_HUB,
  LARGEST_MANIFEST,
  MediaType,
  apiHostOf,
  atDigest,
  checked,
  describeImage,
  digestOf,
  formatReference,
  isDigest,
  isIndex,
  isObject,
  mediaTypeOf,
  parseIndex,
  parseManifest,
  parseObject,
  parseReference,
  platformOf,
  readAtMost,
  repositoryName
} from "./chunk-EWRYQ6CA.js";
import {
  TarReader,
  decompress
} from "./chunk-DHLE5RNZ.js";
import {
  Unreadable,
  automaticArguments,
  commandsOf,
  compilesGo,
  contextPathsOf,
  covers,
  familiarName,
  findNamedInstruction,
  findNamedStage,
  findRecordedStep,
  frontendOf,
  goOutput,
  isNode,
  isProgramDirectory,
  isRun,
  isWithin,
  landingPath,
  lineage,
  lineageSteps,
  localContext,
  locationIn,
  mentions,
  operandsOf,
  outlineDockerfile,
  parseStepName,
  readDockerfile,
  readSettings,
  resolveBuild,
  splitOnSpaces,
  usesUndeclared
} from "./chunk-HC4NMA4Z.js";
import {
  FINGERPRINT_VARIABLE,
  annotate,
  builderName,
  containerName,
  containersOf,
  contextName,
  createCommands,
  createLog,
  fingerprintOf,
  forgetBuilder,
  getInput,
  hasRecord,
  imageHasProgram,
  inspectContainer,
  inspectSettledContainer,
  isInUse,
  leaveForCleanUp,
  logOutcome,
  nodeName,
  recordStamp,
  setOutput,
  setSecret,
  summary,
  takeLease
} from "./chunk-VQFX32HX.js";
import {
  BUILDX_FEATURES,
  FLOORS,
  MOUNT_POINT,
  checkBuildx,
  checkDocker,
  checkKernel,
  checkVersions,
  createBackoff,
  distinct,
  inspectExecutable,
  isExecutable,
  isOlder,
  locateHost,
  looksSound,
  prepareHost,
  qemuVersionOf,
  readInstance,
  readStart,
  retryPatience,
  summarizeElf,
  supports
} from "./chunk-KWAYEIZA.js";
import {
  allFinished
} from "./chunk-HL6NGWIZ.js";
import {
  parsePlatforms,
  tryParsePlatform
} from "./chunk-3C66SNOK.js";
import {
  prepareLocks,
  withLock
} from "./chunk-QN23S4SF.js";
import {
  createDocker,
  createSocket,
  overhear,
  runProcess,
  say
} from "./chunk-ICWHKP43.js";
import {
  buildxDirectory,
  cacheDirectory,
  dockerConfigDirectory,
  homeDirectory,
  withTemporaryDirectory
} from "./chunk-JNQO3NOU.js";
import {
  formatCommand,
  formatSeconds,
  formatSize,
  plainText,
  shortDigest
} from "./chunk-LMXBW6HR.js";
import {
  ARCHITECTURES,
  DEFAULT_PLATFORMS,
  architectureOfElf,
  findArchitecture,
  formatPlatform,
  formatPlatforms,
  includesPlatform,
  platformSlug,
  samePlatform,
  uniquePlatforms
} from "./chunk-MKN772VO.js";
import {
  RegistryFailure,
  corruptContent,
  invalidImage,
  limitExceeded
} from "./chunk-3WUSUJQ3.js";
import {
  countOf,
  decodeText,
  listWords,
  readTextIfPresent
} from "./chunk-JWBECPA4.js";
import {
  ExitCode,
  Failure,
  errorCode,
  messageOf,
  refusal,
  usageFailure
} from "./chunk-7HU5PCCV.js";
import {
  error,
  isError,
  notice,
  strictly,
  warning
} from "./chunk-QXHRTRRL.js";
import "./chunk-K3S6D2HI.js";

// src/action/main.ts
import { mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join as join19 } from "node:path";

// src/core/system/output.ts
function writeWithoutQueueing(stream) {
  stream._handle?.setBlocking?.(true);
}

// src/action/inputs/context.ts
import { existsSync } from "node:fs";
import { basename, isAbsolute, posix, relative, resolve, sep } from "node:path";
function readContext(inputs, run) {
  return expandContext(inputs.text("context") ?? run.gitContext, run);
}
function expandContext(text, { gitContext }) {
  return text.replace(/\{{2,3}\s*(\w+)\s*\}{2,3}/g, (_, name) => name === "defaultContext" ? gitContext : "");
}
function locateDockerfile(inputs, run, workspace, named) {
  const context = readContext(inputs, run);
  const file = inputs.text("file");
  if (context.startsWith(run.gitContext) && !isAbsolute(file ?? "")) {
    return posix.join(".", context.slice(run.gitContext.length + 1), file ?? "Dockerfile");
  }
  if (!existsSync(resolve(workspace, context)) && !isAbsolute(file ?? "")) return void 0;
  const local = file ? resolve(workspace, file) : resolve(workspace, context, basename(named));
  const path = relative(workspace, local).replaceAll(sep, "/");
  return path.startsWith("../") || isAbsolute(path) ? void 0 : path;
}

// node_modules/csv-parse/lib/api/CsvError.js
var CsvError = class _CsvError extends Error {
  constructor(code, message, options, ...contexts) {
    if (Array.isArray(message)) message = message.join(" ").trim();
    super(message);
    if (Error.captureStackTrace !== void 0) {
      Error.captureStackTrace(this, _CsvError);
    }
    this.code = code;
    for (const context of contexts) {
      for (const key in context) {
        const value = context[key];
        this[key] = Buffer.isBuffer(value) ? value.toString(options.encoding) : value == null ? value : JSON.parse(JSON.stringify(value));
      }
    }
  }
};

// node_modules/csv-parse/lib/utils/is_object.js
var is_object = function(obj) {
  return typeof obj === "object" && obj !== null && !Array.isArray(obj);
};

// node_modules/csv-parse/lib/api/normalize_columns_array.js
var normalize_columns_array = function(columns) {
  const normalizedColumns = [];
  for (let i = 0, l = columns.length; i < l; i++) {
    const column = columns[i];
    if (column === void 0 || column === null || column === false) {
      normalizedColumns[i] = { disabled: true };
    } else if (typeof column === "string" || typeof column === "number") {
      normalizedColumns[i] = { name: `${column}` };
    } else if (is_object(column)) {
      if (typeof column.name !== "string") {
        throw new CsvError("CSV_OPTION_COLUMNS_MISSING_NAME", [
          "Option columns missing name:",
          `property "name" is required at position ${i}`,
          "when column is an object literal"
        ]);
      }
      normalizedColumns[i] = column;
    } else {
      throw new CsvError("CSV_INVALID_COLUMN_DEFINITION", [
        "Invalid column definition:",
        "expect a string or a literal object,",
        `got ${JSON.stringify(column)} at position ${i}`
      ]);
    }
  }
  return normalizedColumns;
};

// node_modules/csv-parse/lib/utils/ResizeableBuffer.js
var ResizeableBuffer = class {
  constructor(size = 100) {
    this.size = size;
    this.length = 0;
    this.buf = Buffer.allocUnsafe(size);
  }
  prepend(val) {
    if (Buffer.isBuffer(val)) {
      const length = this.length + val.length;
      if (length >= this.size) {
        this.resize();
        if (length >= this.size) {
          throw Error("INVALID_BUFFER_STATE");
        }
      }
      const buf = this.buf;
      this.buf = Buffer.allocUnsafe(this.size);
      val.copy(this.buf, 0);
      buf.copy(this.buf, val.length);
      this.length += val.length;
    } else {
      const length = this.length++;
      if (length === this.size) {
        this.resize();
      }
      const buf = this.clone();
      this.buf[0] = val;
      buf.copy(this.buf, 1, 0, length);
    }
  }
  append(val) {
    const length = this.length++;
    if (length === this.size) {
      this.resize();
    }
    this.buf[length] = val;
  }
  clone() {
    return Buffer.from(this.buf.slice(0, this.length));
  }
  resize() {
    const length = this.length;
    this.size = this.size * 2;
    const buf = Buffer.allocUnsafe(this.size);
    this.buf.copy(buf, 0, 0, length);
    this.buf = buf;
  }
  toString(encoding) {
    if (encoding) {
      return this.buf.toString(encoding, 0, this.length);
    } else {
      return Uint8Array.prototype.slice.call(this.buf.slice(0, this.length));
    }
  }
  toJSON() {
    return this.toString("utf8");
  }
  reset() {
    this.length = 0;
  }
};
var ResizeableBuffer_default = ResizeableBuffer;

// node_modules/csv-parse/lib/api/init_state.js
var init_state = function(options) {
  const timchars = [
    // Basic Latin
    32,
    // [Space](https://www.fileformat.info/info/unicode/char/0020/index.htm)
    9,
    // [CHARACTER TABULATION (HT)](https://www.fileformat.info/info/unicode/char/0009/index.htm)
    10,
    // [LINE FEED (LF)](https://www.fileformat.info/info/unicode/char/000a/index.htm)
    13,
    // [CARRIAGE RETURN (CR)](https://www.fileformat.info/info/unicode/char/000d/index.htm)
    12,
    // [FORM FEED (FF)](https://www.fileformat.info/info/unicode/char/000c/index.htm)
    11,
    // [LINE TABULATION (VT)](https://www.fileformat.info/info/unicode/char/000b/index.htm)
    // Latin-1 Supplement
    160,
    // [NO-BREAK SPACE (NBSP)](https://www.fileformat.info/info/unicode/char/00a0/index.htm)
    // Ogham
    5760,
    // [OGHAM SPACE MARK](https://www.fileformat.info/info/unicode/char/1680/index.htm)
    // General Punctuation
    8192,
    // [EN QUAD](https://www.fileformat.info/info/unicode/char/2000/index.htm)
    8193,
    // [EM QUAD](https://www.fileformat.info/info/unicode/char/2001/index.htm)
    8194,
    // [EN SPACE](https://www.fileformat.info/info/unicode/char/2002/index.htm)
    8195,
    // [EM SPACE](https://www.fileformat.info/info/unicode/char/2003/index.htm)
    8196,
    // [THREE-PER-EM SPACE](https://www.fileformat.info/info/unicode/char/2004/index.htm)
    8197,
    // [FOUR-PER-EM SPACE](https://www.fileformat.info/info/unicode/char/2005/index.htm)
    8198,
    // [SIX-PER-EM SPACE](https://www.fileformat.info/info/unicode/char/2006/index.htm)
    8199,
    // [FIGURE SPACE](https://www.fileformat.info/info/unicode/char/2007/index.htm)
    8200,
    // [PUNCTUATION SPACE](https://www.fileformat.info/info/unicode/char/2008/index.htm)
    8201,
    // [THIN SPACE](https://www.fileformat.info/info/unicode/char/2009/index.htm)
    8202,
    // [HAIR SPACE](https://www.fileformat.info/info/unicode/char/200a/index.htm)
    8232,
    // [LINE SEPARATOR](https://www.fileformat.info/info/unicode/char/2028/index.htm)
    8233,
    // [PARAGRAPH SEPARATOR](https://www.fileformat.info/info/unicode/char/2029/index.htm)
    8239,
    // [NARROW NO-BREAK SPACE (NNBSP)](https://www.fileformat.info/info/unicode/char/202f/index.htm)
    8287,
    // [MEDIUM MATHEMATICAL SPACE (MMSP)](https://www.fileformat.info/info/unicode/char/205f/index.htm)
    12288,
    // [IDEOGRAPHIC SPACE](https://www.fileformat.info/info/unicode/char/3000/index.htm)
    65279
    // [ZERO WIDTH NO-BREAK SPACE (BOM)](https://www.fileformat.info/info/unicode/char/feff/index.htm)
  ].reduce((acc, codepoint) => {
    const encoded = Buffer.from(
      String.fromCharCode(codepoint),
      options.encoding
    );
    if (codepoint !== 63 && encoded.length === 1 && encoded[0] === 63) {
      return acc;
    }
    acc.push(encoded);
    return acc;
  }, []);
  const timcharFirstBytes = new Uint8Array(256);
  for (const t of timchars) timcharFirstBytes[t[0]] = 1;
  return {
    bomSkipped: false,
    bufBytesStart: 0,
    castField: options.cast_function,
    commenting: false,
    delimiterBufPrevious: void 0,
    delimiterDiscovered: false,
    // Current error encountered by a record
    error: void 0,
    enabled: options.from_line === 1,
    escaping: false,
    escapeIsQuote: Buffer.isBuffer(options.escape) && Buffer.isBuffer(options.quote) && Buffer.compare(options.escape, options.quote) === 0,
    // columns can be `false`, `true`, `Array`
    expectedRecordLength: Array.isArray(options.columns) ? options.columns.length : void 0,
    field: new ResizeableBuffer_default(20),
    firstLineToHeaders: options.cast_first_line_to_header,
    needMoreDataSize: Math.max(
      // Skip if the remaining buffer smaller than comment
      options.comment !== null ? options.comment.length : 0,
      ...options.delimiter ? options.delimiter.map((delimiter3) => delimiter3.length) : [],
      // Auto discovery of delimiter is limited to 1 character
      options.delimiter_auto ? 1 : 0,
      // Skip if the remaining buffer can be escape sequence
      options.quote !== null ? options.quote.length : 0,
      ...timchars.map((t) => t.length)
    ),
    previousBuf: void 0,
    quoting: false,
    stop: false,
    rawBuffer: new ResizeableBuffer_default(100),
    record: [],
    recordHasError: false,
    record_length: 0,
    recordDelimiterMaxLength: options.record_delimiter.length === 0 ? 0 : Math.max(...options.record_delimiter.map((v) => v.length)),
    trimChars: [
      Buffer.from(" ", options.encoding)[0],
      Buffer.from("	", options.encoding)[0]
    ],
    wasQuoting: false,
    wasRowDelimiter: false,
    timchars,
    timcharFirstBytes
  };
};

// node_modules/csv-parse/lib/utils/underscore.js
var underscore = function(str) {
  return str.replace(/([A-Z])/g, function(_, match) {
    return "_" + match.toLowerCase();
  });
};

// node_modules/csv-parse/lib/api/normalize_options.js
var normalize_options = function(opts) {
  const options = {};
  for (const opt in opts) {
    options[underscore(opt)] = opts[opt];
  }
  if (options.encoding === void 0 || options.encoding === true) {
    options.encoding = "utf8";
  } else if (options.encoding === null || options.encoding === false) {
    options.encoding = null;
  } else if (typeof options.encoding !== "string" && options.encoding !== null) {
    throw new CsvError(
      "CSV_INVALID_OPTION_ENCODING",
      [
        "Invalid option encoding:",
        "encoding must be a string or null to return a buffer,",
        `got ${JSON.stringify(options.encoding)}`
      ],
      options
    );
  }
  if (options.bom === void 0 || options.bom === null || options.bom === false) {
    options.bom = false;
  } else if (options.bom !== true) {
    throw new CsvError(
      "CSV_INVALID_OPTION_BOM",
      [
        "Invalid option bom:",
        "bom must be true,",
        `got ${JSON.stringify(options.bom)}`
      ],
      options
    );
  }
  options.cast_function = null;
  if (options.cast === void 0 || options.cast === null || options.cast === false || options.cast === "") {
    options.cast = void 0;
  } else if (typeof options.cast === "function") {
    options.cast_function = options.cast;
    options.cast = true;
  } else if (options.cast !== true) {
    throw new CsvError(
      "CSV_INVALID_OPTION_CAST",
      [
        "Invalid option cast:",
        "cast must be true or a function,",
        `got ${JSON.stringify(options.cast)}`
      ],
      options
    );
  }
  if (options.cast_date === void 0 || options.cast_date === null || options.cast_date === false || options.cast_date === "") {
    options.cast_date = false;
  } else if (options.cast_date === true) {
    options.cast_date = function(value) {
      const date = Date.parse(value);
      return !isNaN(date) ? new Date(date) : value;
    };
  } else if (typeof options.cast_date !== "function") {
    throw new CsvError(
      "CSV_INVALID_OPTION_CAST_DATE",
      [
        "Invalid option cast_date:",
        "cast_date must be true or a function,",
        `got ${JSON.stringify(options.cast_date)}`
      ],
      options
    );
  }
  options.cast_first_line_to_header = void 0;
  if (options.columns === true) {
    options.cast_first_line_to_header = void 0;
  } else if (typeof options.columns === "function") {
    options.cast_first_line_to_header = options.columns;
    options.columns = true;
  } else if (Array.isArray(options.columns)) {
    options.columns = normalize_columns_array(options.columns);
  } else if (options.columns === void 0 || options.columns === null || options.columns === false) {
    options.columns = false;
  } else {
    throw new CsvError(
      "CSV_INVALID_OPTION_COLUMNS",
      [
        "Invalid option columns:",
        "expect an array, a function or true,",
        `got ${JSON.stringify(options.columns)}`
      ],
      options
    );
  }
  if (options.group_columns_by_name === void 0 || options.group_columns_by_name === null || options.group_columns_by_name === false) {
    options.group_columns_by_name = false;
  } else if (options.group_columns_by_name !== true) {
    throw new CsvError(
      "CSV_INVALID_OPTION_GROUP_COLUMNS_BY_NAME",
      [
        "Invalid option group_columns_by_name:",
        "expect an boolean,",
        `got ${JSON.stringify(options.group_columns_by_name)}`
      ],
      options
    );
  } else if (options.columns === false) {
    throw new CsvError(
      "CSV_INVALID_OPTION_GROUP_COLUMNS_BY_NAME",
      [
        "Invalid option group_columns_by_name:",
        "the `columns` mode must be activated."
      ],
      options
    );
  }
  if (options.comment === void 0 || options.comment === null || options.comment === false || options.comment === "") {
    options.comment = null;
  } else {
    if (typeof options.comment === "string") {
      options.comment = Buffer.from(options.comment, options.encoding);
    }
    if (!Buffer.isBuffer(options.comment)) {
      throw new CsvError(
        "CSV_INVALID_OPTION_COMMENT",
        [
          "Invalid option comment:",
          "comment must be a buffer or a string,",
          `got ${JSON.stringify(options.comment)}`
        ],
        options
      );
    }
  }
  if (options.comment_no_infix === void 0 || options.comment_no_infix === null || options.comment_no_infix === false) {
    options.comment_no_infix = false;
  } else if (options.comment_no_infix !== true) {
    throw new CsvError(
      "CSV_INVALID_OPTION_COMMENT",
      [
        "Invalid option comment_no_infix:",
        "value must be a boolean,",
        `got ${JSON.stringify(options.comment_no_infix)}`
      ],
      options
    );
  }
  if (options.delimiter_auto === void 0 || options.delimiter_auto === null || options.delimiter_auto === false) {
    options.delimiter_auto = false;
  } else if (options.delimiter_auto === true) {
    options.delimiter_auto = {};
  } else if (!is_object(options.delimiter_auto)) {
    throw new CsvError(
      "CSV_INVALID_OPTION_DELIMITER_AUTO",
      [
        "Invalid option delimiter_auto:",
        "delimiter_auto must be a boolean or a configuration object,",
        `got ${JSON.stringify(options.delimiter_auto)}`
      ],
      options
    );
  }
  if (options.delimiter_auto) {
    if (options.delimiter_auto.preferred === void 0)
      options.delimiter_auto.preferred = {
        [",".charCodeAt(0)]: 1.8,
        ["	".charCodeAt(0)]: 1.8,
        [";".charCodeAt(0)]: 1.6,
        [" ".charCodeAt(0)]: 1.6,
        [":".charCodeAt(0)]: 1.5,
        [".".charCodeAt(0)]: 1.4,
        ["/".charCodeAt(0)]: 1.4
      };
    else if (!is_object(options.delimiter_auto.preferred)) {
      throw new CsvError(
        "CSV_INVALID_OPTION_DELIMITER_AUTO",
        [
          "Invalid option delimiter_auto:",
          "preferred must be an object,",
          `got ${JSON.stringify(options.delimiter_auto.preferred)}`
        ],
        options
      );
    }
    if (options.delimiter_auto.score === void 0)
      options.delimiter_auto.score = (info, options2) => {
        return (info.total - info.std) * (options2.preferred[info.char_code] || 1);
      };
    else if (typeof options.delimiter_auto.score !== "function") {
      throw new CsvError(
        "CSV_INVALID_OPTION_DELIMITER_AUTO",
        [
          "Invalid option delimiter_auto:",
          "score must be a function,",
          `got ${JSON.stringify(options.delimiter_auto.score)}`
        ],
        options
      );
    }
    if (options.delimiter_auto.size === void 0)
      options.delimiter_auto.size = 2048;
    else if (typeof options.delimiter_auto.size !== "number") {
      throw new CsvError(
        "CSV_INVALID_OPTION_DELIMITER_AUTO",
        [
          "Invalid option delimiter_auto:",
          "size must be a number,",
          `got ${JSON.stringify(options.delimiter_auto.size)}`
        ],
        options
      );
    }
  }
  const delimiter_json = JSON.stringify(options.delimiter);
  if (options.delimiter_auto !== false) {
    options.delimiter = [];
  }
  if (!Array.isArray(options.delimiter)) {
    if (options.delimiter === void 0 || options.delimiter === null || options.delimiter === false) {
      options.delimiter = Buffer.from(",", options.encoding);
    }
    options.delimiter = [options.delimiter];
  }
  options.delimiter = options.delimiter.map(function(delimiter3) {
    if (typeof delimiter3 === "string") {
      delimiter3 = Buffer.from(delimiter3, options.encoding);
    }
    if (!Buffer.isBuffer(delimiter3) || delimiter3.length === 0) {
      throw new CsvError(
        "CSV_INVALID_OPTION_DELIMITER",
        [
          "Invalid option delimiter:",
          "delimiter must be a non empty string or buffer or array of string|buffer,",
          `got ${delimiter_json}`
        ],
        options
      );
    }
    return delimiter3;
  });
  if (options.escape === void 0 || options.escape === true) {
    options.escape = Buffer.from('"', options.encoding);
  } else if (typeof options.escape === "string") {
    options.escape = Buffer.from(options.escape, options.encoding);
  } else if (options.escape === null || options.escape === false) {
    options.escape = null;
  }
  if (options.escape !== null) {
    if (!Buffer.isBuffer(options.escape)) {
      throw new Error(
        `Invalid Option: escape must be a buffer, a string or a boolean, got ${JSON.stringify(options.escape)}`
      );
    }
  }
  if (options.from === void 0 || options.from === null) {
    options.from = 1;
  } else {
    if (typeof options.from === "string" && /\d+/.test(options.from)) {
      options.from = parseInt(options.from);
    }
    if (Number.isInteger(options.from)) {
      if (options.from < 0) {
        throw new Error(
          `Invalid Option: from must be a positive integer, got ${JSON.stringify(opts.from)}`
        );
      }
    } else {
      throw new Error(
        `Invalid Option: from must be an integer, got ${JSON.stringify(options.from)}`
      );
    }
  }
  if (options.from_line === void 0 || options.from_line === null) {
    options.from_line = 1;
  } else {
    if (typeof options.from_line === "string" && /\d+/.test(options.from_line)) {
      options.from_line = parseInt(options.from_line);
    }
    if (Number.isInteger(options.from_line)) {
      if (options.from_line <= 0) {
        throw new Error(
          `Invalid Option: from_line must be a positive integer greater than 0, got ${JSON.stringify(opts.from_line)}`
        );
      }
    } else {
      throw new Error(
        `Invalid Option: from_line must be an integer, got ${JSON.stringify(opts.from_line)}`
      );
    }
  }
  if (options.ignore_last_delimiters === void 0 || options.ignore_last_delimiters === null) {
    options.ignore_last_delimiters = false;
  } else if (typeof options.ignore_last_delimiters === "number") {
    options.ignore_last_delimiters = Math.floor(options.ignore_last_delimiters);
    if (options.ignore_last_delimiters === 0) {
      options.ignore_last_delimiters = false;
    }
  } else if (typeof options.ignore_last_delimiters !== "boolean") {
    throw new CsvError(
      "CSV_INVALID_OPTION_IGNORE_LAST_DELIMITERS",
      [
        "Invalid option `ignore_last_delimiters`:",
        "the value must be a boolean value or an integer,",
        `got ${JSON.stringify(options.ignore_last_delimiters)}`
      ],
      options
    );
  }
  if (options.ignore_last_delimiters === true && options.columns === false) {
    throw new CsvError(
      "CSV_IGNORE_LAST_DELIMITERS_REQUIRES_COLUMNS",
      [
        "The option `ignore_last_delimiters`",
        "requires the activation of the `columns` option"
      ],
      options
    );
  }
  if (options.info === void 0 || options.info === null || options.info === false) {
    options.info = false;
  } else if (options.info !== true) {
    throw new Error(
      `Invalid Option: info must be true, got ${JSON.stringify(options.info)}`
    );
  }
  if (options.max_record_size === void 0 || options.max_record_size === null || options.max_record_size === false) {
    options.max_record_size = 0;
  } else if (Number.isInteger(options.max_record_size) && options.max_record_size >= 0) {
  } else if (typeof options.max_record_size === "string" && /\d+/.test(options.max_record_size)) {
    options.max_record_size = parseInt(options.max_record_size);
  } else {
    throw new Error(
      `Invalid Option: max_record_size must be a positive integer, got ${JSON.stringify(options.max_record_size)}`
    );
  }
  if (options.objname === void 0 || options.objname === null || options.objname === false) {
    options.objname = void 0;
  } else if (Buffer.isBuffer(options.objname)) {
    if (options.objname.length === 0) {
      throw new Error(`Invalid Option: objname must be a non empty buffer`);
    }
    if (options.encoding === null) {
    } else {
      options.objname = options.objname.toString(options.encoding);
    }
  } else if (typeof options.objname === "string") {
    if (options.objname.length === 0) {
      throw new Error(`Invalid Option: objname must be a non empty string`);
    }
  } else if (typeof options.objname === "number") {
  } else {
    throw new Error(
      `Invalid Option: objname must be a string or a buffer, got ${options.objname}`
    );
  }
  if (options.objname !== void 0) {
    if (typeof options.objname === "number") {
      if (options.columns !== false) {
        throw Error(
          "Invalid Option: objname index cannot be combined with columns or be defined as a field"
        );
      }
    } else {
      if (options.columns === false) {
        throw Error(
          "Invalid Option: objname field must be combined with columns or be defined as an index"
        );
      }
    }
  }
  if (options.on_record === void 0 || options.on_record === null) {
    options.on_record = void 0;
  } else if (typeof options.on_record !== "function") {
    throw new CsvError(
      "CSV_INVALID_OPTION_ON_RECORD",
      [
        "Invalid option `on_record`:",
        "expect a function,",
        `got ${JSON.stringify(options.on_record)}`
      ],
      options
    );
  }
  if (options.on_skip !== void 0 && options.on_skip !== null && typeof options.on_skip !== "function") {
    throw new Error(
      `Invalid Option: on_skip must be a function, got ${JSON.stringify(options.on_skip)}`
    );
  }
  if (options.quote === null || options.quote === false || options.quote === "") {
    options.quote = null;
  } else {
    if (options.quote === void 0 || options.quote === true) {
      options.quote = Buffer.from('"', options.encoding);
    } else if (typeof options.quote === "string") {
      options.quote = Buffer.from(options.quote, options.encoding);
    }
    if (!Buffer.isBuffer(options.quote)) {
      throw new Error(
        `Invalid Option: quote must be a buffer or a string, got ${JSON.stringify(options.quote)}`
      );
    }
  }
  if (options.raw === void 0 || options.raw === null || options.raw === false) {
    options.raw = false;
  } else if (options.raw !== true) {
    throw new Error(
      `Invalid Option: raw must be true, got ${JSON.stringify(options.raw)}`
    );
  }
  if (options.record_delimiter === void 0) {
    options.record_delimiter = [];
  } else if (typeof options.record_delimiter === "string" || Buffer.isBuffer(options.record_delimiter)) {
    if (options.record_delimiter.length === 0) {
      throw new CsvError(
        "CSV_INVALID_OPTION_RECORD_DELIMITER",
        [
          "Invalid option `record_delimiter`:",
          "value must be a non empty string or buffer,",
          `got ${JSON.stringify(options.record_delimiter)}`
        ],
        options
      );
    }
    options.record_delimiter = [options.record_delimiter];
  } else if (!Array.isArray(options.record_delimiter)) {
    throw new CsvError(
      "CSV_INVALID_OPTION_RECORD_DELIMITER",
      [
        "Invalid option `record_delimiter`:",
        "value must be a string, a buffer or array of string|buffer,",
        `got ${JSON.stringify(options.record_delimiter)}`
      ],
      options
    );
  }
  options.record_delimiter = options.record_delimiter.map(function(rd, i) {
    if (typeof rd !== "string" && !Buffer.isBuffer(rd)) {
      throw new CsvError(
        "CSV_INVALID_OPTION_RECORD_DELIMITER",
        [
          "Invalid option `record_delimiter`:",
          "value must be a string, a buffer or array of string|buffer",
          `at index ${i},`,
          `got ${JSON.stringify(rd)}`
        ],
        options
      );
    } else if (rd.length === 0) {
      throw new CsvError(
        "CSV_INVALID_OPTION_RECORD_DELIMITER",
        [
          "Invalid option `record_delimiter`:",
          "value must be a non empty string or buffer",
          `at index ${i},`,
          `got ${JSON.stringify(rd)}`
        ],
        options
      );
    }
    if (typeof rd === "string") {
      rd = Buffer.from(rd, options.encoding);
    }
    return rd;
  });
  if (typeof options.relax_column_count === "boolean") {
  } else if (options.relax_column_count === void 0 || options.relax_column_count === null) {
    options.relax_column_count = false;
  } else {
    throw new Error(
      `Invalid Option: relax_column_count must be a boolean, got ${JSON.stringify(options.relax_column_count)}`
    );
  }
  if (typeof options.relax_column_count_less === "boolean") {
  } else if (options.relax_column_count_less === void 0 || options.relax_column_count_less === null) {
    options.relax_column_count_less = false;
  } else {
    throw new Error(
      `Invalid Option: relax_column_count_less must be a boolean, got ${JSON.stringify(options.relax_column_count_less)}`
    );
  }
  if (typeof options.relax_column_count_more === "boolean") {
  } else if (options.relax_column_count_more === void 0 || options.relax_column_count_more === null) {
    options.relax_column_count_more = false;
  } else {
    throw new Error(
      `Invalid Option: relax_column_count_more must be a boolean, got ${JSON.stringify(options.relax_column_count_more)}`
    );
  }
  if (typeof options.relax_quotes === "boolean") {
  } else if (options.relax_quotes === void 0 || options.relax_quotes === null) {
    options.relax_quotes = false;
  } else {
    throw new Error(
      `Invalid Option: relax_quotes must be a boolean, got ${JSON.stringify(options.relax_quotes)}`
    );
  }
  if (typeof options.skip_empty_lines === "boolean") {
  } else if (options.skip_empty_lines === void 0 || options.skip_empty_lines === null) {
    options.skip_empty_lines = false;
  } else {
    throw new Error(
      `Invalid Option: skip_empty_lines must be a boolean, got ${JSON.stringify(options.skip_empty_lines)}`
    );
  }
  if (typeof options.skip_records_with_empty_values === "boolean") {
  } else if (options.skip_records_with_empty_values === void 0 || options.skip_records_with_empty_values === null) {
    options.skip_records_with_empty_values = false;
  } else {
    throw new Error(
      `Invalid Option: skip_records_with_empty_values must be a boolean, got ${JSON.stringify(options.skip_records_with_empty_values)}`
    );
  }
  if (typeof options.skip_records_with_error === "boolean") {
  } else if (options.skip_records_with_error === void 0 || options.skip_records_with_error === null) {
    options.skip_records_with_error = false;
  } else {
    throw new Error(
      `Invalid Option: skip_records_with_error must be a boolean, got ${JSON.stringify(options.skip_records_with_error)}`
    );
  }
  if (options.rtrim === void 0 || options.rtrim === null || options.rtrim === false) {
    options.rtrim = false;
  } else if (options.rtrim !== true) {
    throw new Error(
      `Invalid Option: rtrim must be a boolean, got ${JSON.stringify(options.rtrim)}`
    );
  }
  if (options.ltrim === void 0 || options.ltrim === null || options.ltrim === false) {
    options.ltrim = false;
  } else if (options.ltrim !== true) {
    throw new Error(
      `Invalid Option: ltrim must be a boolean, got ${JSON.stringify(options.ltrim)}`
    );
  }
  if (options.trim === void 0 || options.trim === null || options.trim === false) {
    options.trim = false;
  } else if (options.trim !== true) {
    throw new Error(
      `Invalid Option: trim must be a boolean, got ${JSON.stringify(options.trim)}`
    );
  }
  if (options.trim === true && opts.ltrim !== false) {
    options.ltrim = true;
  } else if (options.ltrim !== true) {
    options.ltrim = false;
  }
  if (options.trim === true && opts.rtrim !== false) {
    options.rtrim = true;
  } else if (options.rtrim !== true) {
    options.rtrim = false;
  }
  if (options.to === void 0 || options.to === null) {
    options.to = -1;
  } else if (options.to !== -1) {
    if (typeof options.to === "string" && /\d+/.test(options.to)) {
      options.to = parseInt(options.to);
    }
    if (Number.isInteger(options.to)) {
      if (options.to <= 0) {
        throw new Error(
          `Invalid Option: to must be a positive integer greater than 0, got ${JSON.stringify(opts.to)}`
        );
      }
    } else {
      throw new Error(
        `Invalid Option: to must be an integer, got ${JSON.stringify(opts.to)}`
      );
    }
  }
  if (options.to_line === void 0 || options.to_line === null) {
    options.to_line = -1;
  } else if (options.to_line !== -1) {
    if (typeof options.to_line === "string" && /\d+/.test(options.to_line)) {
      options.to_line = parseInt(options.to_line);
    }
    if (Number.isInteger(options.to_line)) {
      if (options.to_line <= 0) {
        throw new Error(
          `Invalid Option: to_line must be a positive integer greater than 0, got ${JSON.stringify(opts.to_line)}`
        );
      }
    } else {
      throw new Error(
        `Invalid Option: to_line must be an integer, got ${JSON.stringify(opts.to_line)}`
      );
    }
  }
  return options;
};

// node_modules/csv-parse/lib/utils/delimiter_discover.js
var delimiter_discover = function(records2, options) {
  if (!options) {
    ({ delimiter_auto: options } = normalize_options({ delimiter_auto: true }));
  }
  if (typeof records2 === "string") {
    records2 = Buffer.from(records2);
  }
  if (Buffer.isBuffer(records2)) {
    records2 = ((data) => {
      const records3 = [];
      const parser = transform({ delimiter: [] });
      const push = (record) => records3.push(record);
      const close = () => {
      };
      const error2 = parser.parse(data, true, push, close);
      if (error2 !== void 0) throw error2;
      return records3;
    })(records2);
  }
  const info = Array(127).fill().map(() => ({ lines: [] }));
  records2.map(([record], line) => {
    for (let i = 0, l = record.length; i < l; i++) {
      const code = record.charCodeAt(i);
      if (info[code].lines[line] === void 0) info[code].lines[line] = 0;
      info[code].lines[line]++;
    }
  });
  info.map((info2, i) => {
    info2.char_code = i;
    info2.std = std(info2.lines);
    info2.total = info2.lines.reduce((acc, val) => acc + val, 0);
    info2.preferred = !!options.preferred[i];
    info2.score = options.score(info2, options);
  });
  const result = info.reduce(
    (acc, info2) => acc.score > info2.score ? acc : info2,
    {}
  );
  return String.fromCharCode(result.char_code);
};
var std = function(array) {
  const n = array.length;
  if (n === 0) return 0;
  const mean = array.reduce((a, b) => a + b) / n;
  return Math.sqrt(
    array.map((x) => Math.pow(x - mean, 2)).reduce((a, b) => a + b) / n
  );
};

// node_modules/csv-parse/lib/api/index.js
var isRecordEmpty = function(record) {
  return record.every(
    (field2) => field2 == null || field2.toString && field2.toString().trim() === ""
  );
};
var cr = 13;
var nl = 10;
var boms = {
  // Note, the following are equals:
  // Buffer.from("\ufeff")
  // Buffer.from([239, 187, 191])
  // Buffer.from('EFBBBF', 'hex')
  utf8: Buffer.from([239, 187, 191]),
  // Note, the following are equals:
  // Buffer.from "\ufeff", 'utf16le
  // Buffer.from([255, 254])
  utf16le: Buffer.from([255, 254])
};
var transform = function(original_options = {}) {
  const info = {
    bytes: 0,
    bytes_records: 0,
    comment_lines: 0,
    empty_lines: 0,
    invalid_field_length: 0,
    lines: 1,
    records: 0
  };
  const options = normalize_options(original_options);
  return {
    info,
    original_options,
    options,
    state: init_state(options),
    __needMoreData: function(i, bufLen, end) {
      if (end) return false;
      const { encoding, escape: escape2, quote } = this.options;
      const { quoting, needMoreDataSize, recordDelimiterMaxLength } = this.state;
      const numOfCharLeft = bufLen - i - 1;
      const requiredLength = Math.max(
        needMoreDataSize,
        // Skip if the remaining buffer smaller than record delimiter
        // If "record_delimiter" is yet to be discovered:
        // 1. It is equals to `[]` and "recordDelimiterMaxLength" equals `0`
        // 2. We set the length to windows line ending in the current encoding
        // Note, that encoding is known from user or bom discovery at that point
        // recordDelimiterMaxLength,
        recordDelimiterMaxLength === 0 ? Buffer.from("\r\n", encoding).length : recordDelimiterMaxLength,
        // Skip if remaining buffer can be an escaped quote
        quoting ? (escape2 === null ? 0 : escape2.length) + quote.length : 0,
        // Skip if remaining buffer can be record delimiter following the closing quote
        quoting ? quote.length + recordDelimiterMaxLength : 0
      );
      return numOfCharLeft < requiredLength;
    },
    // Central parser implementation
    parse: function(nextBuf, end, push, close) {
      const {
        bom,
        comment_no_infix,
        delimiter_auto,
        encoding,
        from_line,
        ltrim,
        max_record_size,
        raw,
        relax_quotes,
        rtrim,
        skip_empty_lines,
        to,
        to_line
      } = this.options;
      let { comment, escape: escape2, quote, record_delimiter } = this.options;
      const {
        bomSkipped,
        delimiterDiscovered,
        delimiterBufPrevious,
        rawBuffer,
        escapeIsQuote
      } = this.state;
      if (!delimiterDiscovered && delimiter_auto) {
        let delimiterBuf;
        if (delimiterBufPrevious === void 0) {
          delimiterBuf = nextBuf;
        } else if (delimiterBufPrevious !== void 0 && nextBuf === void 0) {
          delimiterBuf = delimiterBufPrevious;
        } else {
          delimiterBuf = Buffer.concat([delimiterBufPrevious, nextBuf]);
        }
        nextBuf = void 0;
        if (end || delimiterBuf.length > delimiter_auto.size) {
          this.options.delimiter = [
            Buffer.from(
              delimiter_discover(delimiterBuf, this.options.delimiter_auto)
            )
          ];
          this.state.previousBuf = delimiterBuf;
          this.state.delimiterBufPrevious = void 0;
          this.state.delimiterDiscovered = true;
        } else {
          this.state.delimiterBufPrevious = delimiterBuf;
          return;
        }
      }
      const { previousBuf } = this.state;
      let buf;
      if (previousBuf === void 0) {
        if (nextBuf === void 0) {
          close();
          return;
        } else {
          buf = nextBuf;
        }
      } else if (previousBuf !== void 0 && nextBuf === void 0) {
        buf = previousBuf;
      } else {
        buf = Buffer.concat([previousBuf, nextBuf]);
      }
      if (bomSkipped === false) {
        if (bom === false) {
          this.state.bomSkipped = true;
        } else if (buf.length < 3) {
          if (end === false) {
            this.state.previousBuf = buf;
            return;
          }
        } else {
          for (const encoding2 in boms) {
            if (boms[encoding2].compare(buf, 0, boms[encoding2].length) === 0) {
              const bomLength = boms[encoding2].length;
              this.state.bufBytesStart += bomLength;
              buf = buf.slice(bomLength);
              const options2 = normalize_options({
                ...this.original_options,
                encoding: encoding2
              });
              for (const key in options2) {
                this.options[key] = options2[key];
              }
              ({ comment, escape: escape2, quote } = this.options);
              break;
            }
          }
          this.state.bomSkipped = true;
        }
      }
      const bufLen = buf.length;
      let pos;
      for (pos = 0; pos < bufLen; pos++) {
        if (this.__needMoreData(pos, bufLen, end)) {
          break;
        }
        if (this.state.wasRowDelimiter === true) {
          this.info.lines++;
          this.state.wasRowDelimiter = false;
        }
        if (to_line !== -1 && this.info.lines > to_line) {
          this.state.stop = true;
          close();
          return;
        }
        if (this.state.quoting === false && record_delimiter.length === 0) {
          const record_delimiterCount = this.__autoDiscoverRecordDelimiter(
            buf,
            pos
          );
          if (record_delimiterCount) {
            record_delimiter = this.options.record_delimiter;
          }
        }
        const chr = buf[pos];
        if (raw === true) {
          rawBuffer.append(chr);
        }
        if ((chr === cr || chr === nl) && this.state.wasRowDelimiter === false) {
          this.state.wasRowDelimiter = true;
        }
        if (this.state.escaping === true) {
          this.state.escaping = false;
        } else {
          if (escape2 !== null && this.state.quoting === true && this.__isEscape(buf, pos, chr) && pos + escape2.length < bufLen) {
            if (escapeIsQuote) {
              if (this.__isQuote(buf, pos + escape2.length)) {
                this.state.escaping = true;
                pos += escape2.length - 1;
                continue;
              }
            } else {
              this.state.escaping = true;
              pos += escape2.length - 1;
              continue;
            }
          }
          if (this.state.commenting === false && this.__isQuote(buf, pos)) {
            if (this.state.quoting === true) {
              const nextChr = buf[pos + quote.length];
              const isNextChrTrimable = rtrim && this.__isCharTrimable(buf, pos + quote.length);
              const isNextChrComment = comment !== null && this.__compareBytes(comment, buf, pos + quote.length, nextChr);
              const isNextChrDelimiter = this.__isDelimiter(
                buf,
                pos + quote.length,
                nextChr
              );
              const isNextChrRecordDelimiter = record_delimiter.length === 0 ? this.__autoDiscoverRecordDelimiter(buf, pos + quote.length) : this.__isRecordDelimiter(nextChr, buf, pos + quote.length);
              if (escape2 !== null && this.__isEscape(buf, pos, chr) && this.__isQuote(buf, pos + escape2.length)) {
                pos += escape2.length - 1;
              } else if (!nextChr || isNextChrDelimiter || isNextChrRecordDelimiter || isNextChrComment || isNextChrTrimable) {
                this.state.quoting = false;
                this.state.wasQuoting = true;
                pos += quote.length - 1;
                continue;
              } else if (relax_quotes === false) {
                const err = this.__error(
                  new CsvError(
                    "CSV_INVALID_CLOSING_QUOTE",
                    [
                      "Invalid Closing Quote:",
                      `got "${String.fromCharCode(nextChr)}"`,
                      `at line ${this.info.lines}`,
                      "instead of delimiter, record delimiter, trimable character",
                      "(if activated) or comment"
                    ],
                    this.options,
                    this.__infoField()
                  )
                );
                if (err !== void 0) return err;
              } else {
                this.state.quoting = false;
                this.state.wasQuoting = true;
                this.state.field.prepend(quote);
                pos += quote.length - 1;
              }
            } else {
              if (this.state.field.length !== 0) {
                if (relax_quotes === false) {
                  const info2 = this.__infoField();
                  const bom2 = Object.keys(boms).map(
                    (b) => boms[b].equals(this.state.field.toString()) ? b : false
                  ).filter(Boolean)[0];
                  const err = this.__error(
                    new CsvError(
                      "INVALID_OPENING_QUOTE",
                      [
                        "Invalid Opening Quote:",
                        `a quote is found on field ${JSON.stringify(info2.column)} at line ${info2.lines}, value is ${JSON.stringify(this.state.field.toString(encoding))}`,
                        bom2 ? `(${bom2} bom)` : void 0
                      ],
                      this.options,
                      info2,
                      {
                        field: this.state.field
                      }
                    )
                  );
                  if (err !== void 0) return err;
                }
              } else {
                this.state.quoting = true;
                pos += quote.length - 1;
                continue;
              }
            }
          }
          if (this.state.quoting === false) {
            const recordDelimiterLength = this.__isRecordDelimiter(
              chr,
              buf,
              pos
            );
            if (recordDelimiterLength !== 0) {
              const skipCommentLine = this.state.commenting && this.state.wasQuoting === false && this.state.record.length === 0 && this.state.field.length === 0;
              if (skipCommentLine) {
                this.info.comment_lines++;
              } else {
                if (this.state.enabled === false && this.info.lines + (this.state.wasRowDelimiter === true ? 1 : 0) >= from_line) {
                  this.state.enabled = true;
                  this.__resetField();
                  this.__resetRecord();
                  pos += recordDelimiterLength - 1;
                  continue;
                }
                if (skip_empty_lines === true && this.state.wasQuoting === false && this.state.record.length === 0 && this.state.field.length === 0) {
                  this.info.empty_lines++;
                  pos += recordDelimiterLength - 1;
                  continue;
                }
                this.info.bytes = this.state.bufBytesStart + pos;
                const errField = this.__onField();
                if (errField !== void 0) return errField;
                this.info.bytes = this.state.bufBytesStart + pos + recordDelimiterLength;
                const errRecord = this.__onRecord(push);
                if (errRecord !== void 0) return errRecord;
                if (to !== -1 && this.info.records >= to) {
                  this.state.stop = true;
                  close();
                  return;
                }
              }
              this.state.commenting = false;
              pos += recordDelimiterLength - 1;
              continue;
            }
            if (this.state.commenting) {
              continue;
            }
            if (comment !== null && (comment_no_infix === false || this.state.record.length === 0 && this.state.field.length === 0)) {
              const commentCount = this.__compareBytes(comment, buf, pos, chr);
              if (commentCount !== 0) {
                this.state.commenting = true;
                continue;
              }
            }
            const delimiterLength = this.__isDelimiter(buf, pos, chr);
            if (delimiterLength !== 0) {
              this.info.bytes = this.state.bufBytesStart + pos;
              const errField = this.__onField();
              if (errField !== void 0) return errField;
              pos += delimiterLength - 1;
              continue;
            }
          }
        }
        if (this.state.commenting === false) {
          if (max_record_size !== 0 && this.state.record_length + this.state.field.length > max_record_size) {
            return this.__error(
              new CsvError(
                "CSV_MAX_RECORD_SIZE",
                [
                  "Max Record Size:",
                  "record exceed the maximum number of tolerated bytes",
                  `of ${max_record_size}`,
                  `at line ${this.info.lines}`
                ],
                this.options,
                this.__infoField()
              )
            );
          }
        }
        const lappend = ltrim === false || this.state.quoting === true || this.state.field.length !== 0 || !this.__isCharTrimable(buf, pos);
        const rappend = rtrim === false || this.state.wasQuoting === false;
        if (lappend === true && rappend === true) {
          this.state.field.append(chr);
        } else if (rtrim === true && !this.__isCharTrimable(buf, pos)) {
          return this.__error(
            new CsvError(
              "CSV_NON_TRIMABLE_CHAR_AFTER_CLOSING_QUOTE",
              [
                "Invalid Closing Quote:",
                "found non trimable byte after quote",
                `at line ${this.info.lines}`
              ],
              this.options,
              this.__infoField()
            )
          );
        } else {
          if (lappend === false) {
            pos += this.__isCharTrimable(buf, pos) - 1;
          }
          continue;
        }
      }
      if (end === true) {
        if (this.state.quoting === true) {
          const err = this.__error(
            new CsvError(
              "CSV_QUOTE_NOT_CLOSED",
              [
                "Quote Not Closed:",
                `the parsing is finished with an opening quote at line ${this.info.lines}`
              ],
              this.options,
              this.__infoField()
            )
          );
          if (err !== void 0) return err;
        } else {
          if (this.state.wasQuoting === true || this.state.record.length !== 0 || this.state.field.length !== 0) {
            this.info.bytes = this.state.bufBytesStart + pos;
            const errField = this.__onField();
            if (errField !== void 0) return errField;
            const errRecord = this.__onRecord(push);
            if (errRecord !== void 0) return errRecord;
          } else if (this.state.wasRowDelimiter === true) {
            this.info.empty_lines++;
          } else if (this.state.commenting === true) {
            this.info.comment_lines++;
          }
        }
      } else {
        this.state.bufBytesStart += pos;
        this.state.previousBuf = buf.slice(pos);
      }
      if (this.state.wasRowDelimiter === true) {
        this.info.lines++;
        this.state.wasRowDelimiter = false;
      }
    },
    __onRecord: function(push) {
      const {
        columns,
        group_columns_by_name,
        encoding,
        info: info2,
        from,
        relax_column_count,
        relax_column_count_less,
        relax_column_count_more,
        raw,
        skip_records_with_empty_values
      } = this.options;
      const { enabled, record } = this.state;
      if (enabled === false) {
        return this.__resetRecord();
      }
      const recordLength = record.length;
      if (columns === true) {
        if (skip_records_with_empty_values === true && isRecordEmpty(record)) {
          this.__resetRecord();
          return;
        }
        return this.__firstLineToColumns(record);
      }
      if (columns === false && this.info.records === 0) {
        this.state.expectedRecordLength = recordLength;
      }
      if (recordLength !== this.state.expectedRecordLength) {
        const err = columns === false ? new CsvError(
          "CSV_RECORD_INCONSISTENT_FIELDS_LENGTH",
          [
            "Invalid Record Length:",
            `expect ${this.state.expectedRecordLength},`,
            `got ${recordLength} on line ${this.info.lines}`
          ],
          this.options,
          this.__infoField(),
          {
            record
          }
        ) : new CsvError(
          "CSV_RECORD_INCONSISTENT_COLUMNS",
          [
            "Invalid Record Length:",
            `columns length is ${columns.length},`,
            // rename columns
            `got ${recordLength} on line ${this.info.lines}`
          ],
          this.options,
          this.__infoField(),
          {
            record
          }
        );
        if (relax_column_count === true || relax_column_count_less === true && recordLength < this.state.expectedRecordLength || relax_column_count_more === true && recordLength > this.state.expectedRecordLength) {
          this.info.invalid_field_length++;
          this.state.error = err;
        } else {
          const finalErr = this.__error(err);
          if (finalErr) return finalErr;
        }
      }
      if (skip_records_with_empty_values === true && isRecordEmpty(record)) {
        this.__resetRecord();
        return;
      }
      if (this.state.recordHasError === true) {
        this.__resetRecord();
        this.state.recordHasError = false;
        return;
      }
      this.info.records++;
      if (from === 1 || this.info.records >= from) {
        const { objname } = this.options;
        if (columns !== false) {
          const obj = {};
          for (let i = 0, l = record.length; i < l; i++) {
            if (columns[i] === void 0 || columns[i].disabled) continue;
            if (group_columns_by_name === true && Object.hasOwn(obj, columns[i].name)) {
              if (Array.isArray(obj[columns[i].name])) {
                obj[columns[i].name] = obj[columns[i].name].concat(record[i]);
              } else {
                obj[columns[i].name] = [obj[columns[i].name], record[i]];
              }
            } else {
              Object.defineProperty(obj, columns[i].name, {
                value: record[i],
                enumerable: true,
                writable: true,
                configurable: true
              });
            }
          }
          if (raw === true || info2 === true) {
            const extRecord = Object.assign(
              { record: obj },
              raw === true ? { raw: this.state.rawBuffer.toString(encoding) } : {},
              info2 === true ? { info: this.__infoRecord() } : {}
            );
            const err = this.__push(
              objname === void 0 ? extRecord : [obj[objname], extRecord],
              push
            );
            if (err) {
              return err;
            }
          } else {
            const err = this.__push(
              objname === void 0 ? obj : [obj[objname], obj],
              push
            );
            if (err) {
              return err;
            }
          }
        } else {
          if (raw === true || info2 === true) {
            const extRecord = Object.assign(
              { record },
              raw === true ? { raw: this.state.rawBuffer.toString(encoding) } : {},
              info2 === true ? { info: this.__infoRecord() } : {}
            );
            const err = this.__push(
              objname === void 0 ? extRecord : [record[objname], extRecord],
              push
            );
            if (err) {
              return err;
            }
          } else {
            const err = this.__push(
              objname === void 0 ? record : [record[objname], record],
              push
            );
            if (err) {
              return err;
            }
          }
        }
      }
      this.__resetRecord();
    },
    __firstLineToColumns: function(record) {
      const { firstLineToHeaders } = this.state;
      try {
        const headers = firstLineToHeaders === void 0 ? record : firstLineToHeaders.call(null, record);
        if (!Array.isArray(headers)) {
          return this.__error(
            new CsvError(
              "CSV_INVALID_COLUMN_MAPPING",
              [
                "Invalid Column Mapping:",
                "expect an array from column function,",
                `got ${JSON.stringify(headers)}`
              ],
              this.options,
              this.__infoField(),
              {
                headers
              }
            )
          );
        }
        const normalizedHeaders = normalize_columns_array(headers);
        this.state.expectedRecordLength = normalizedHeaders.length;
        this.options.columns = normalizedHeaders;
        this.__resetRecord();
        return;
      } catch (err) {
        return err;
      }
    },
    __resetRecord: function() {
      if (this.options.raw === true) {
        this.state.rawBuffer.reset();
      }
      this.state.error = void 0;
      this.state.record = [];
      this.state.record_length = 0;
    },
    __onField: function() {
      const { cast, encoding, rtrim, max_record_size } = this.options;
      const { enabled, wasQuoting } = this.state;
      if (enabled === false) {
        return this.__resetField();
      }
      let field2 = this.state.field.toString(encoding);
      if (rtrim === true && wasQuoting === false) {
        field2 = field2.trimRight();
      }
      if (cast === true) {
        const [err, f] = this.__cast(field2);
        if (err !== void 0) return err;
        field2 = f;
      }
      this.state.record.push(field2);
      if (max_record_size !== 0 && typeof field2 === "string") {
        this.state.record_length += field2.length;
      }
      this.__resetField();
    },
    __resetField: function() {
      this.state.field.reset();
      this.state.wasQuoting = false;
    },
    __push: function(record, push) {
      const { on_record } = this.options;
      if (on_record !== void 0) {
        const info2 = this.__infoRecord();
        try {
          record = on_record.call(null, record, info2);
        } catch (err) {
          return err;
        }
        if (record === void 0 || record === null) {
          return;
        }
      }
      this.info.bytes_records += this.info.bytes;
      push(record);
    },
    // Return a tuple with the error and the casted value
    __cast: function(field2) {
      const { columns, relax_column_count } = this.options;
      const isColumns = Array.isArray(columns);
      if (isColumns === true && relax_column_count && this.options.columns.length <= this.state.record.length) {
        return [void 0, void 0];
      }
      if (this.state.castField !== null) {
        try {
          const info2 = this.__infoField();
          return [void 0, this.state.castField.call(null, field2, info2)];
        } catch (err) {
          return [err];
        }
      }
      if (this.__isFloat(field2)) {
        return [void 0, parseFloat(field2)];
      } else if (this.options.cast_date !== false) {
        const info2 = this.__infoField();
        return [void 0, this.options.cast_date.call(null, field2, info2)];
      }
      return [void 0, field2];
    },
    __compareBytes: function(sourceBuf, targetBuf, targetPos, firstByte) {
      if (sourceBuf[0] !== firstByte) return 0;
      const sourceLength = sourceBuf.length;
      for (let i = 1; i < sourceLength; i++) {
        if (sourceBuf[i] !== targetBuf[targetPos + i]) return 0;
      }
      return sourceLength;
    },
    // Helper to test if a character is trimable
    __isCharTrimable: function(buf, pos) {
      const { timchars, timcharFirstBytes } = this.state;
      const first = buf[pos];
      if (first === void 0 || timcharFirstBytes[first] === 0) return 0;
      loop1: for (let i = 0; i < timchars.length; i++) {
        const timchar = timchars[i];
        for (let j = 0; j < timchar.length; j++) {
          if (timchar[j] !== buf[pos + j]) continue loop1;
        }
        return timchar.length;
      }
      return 0;
    },
    __isDelimiter: function(buf, pos, chr) {
      const { delimiter: delimiter3, ignore_last_delimiters } = this.options;
      if (ignore_last_delimiters === true && this.state.record.length === this.options.columns.length - 1) {
        return 0;
      } else if (ignore_last_delimiters !== false && typeof ignore_last_delimiters === "number" && this.state.record.length === ignore_last_delimiters - 1) {
        return 0;
      }
      loop1: for (let i = 0; i < delimiter3.length; i++) {
        const del = delimiter3[i];
        if (del[0] === chr) {
          for (let j = 1; j < del.length; j++) {
            if (del[j] !== buf[pos + j]) continue loop1;
          }
          return del.length;
        }
      }
      return 0;
    },
    __isEscape: function(buf, pos, chr) {
      const { escape: escape2 } = this.options;
      if (escape2 === null) return false;
      const l = escape2.length;
      if (escape2[0] === chr) {
        for (let i = 0; i < l; i++) {
          if (escape2[i] !== buf[pos + i]) {
            return false;
          }
        }
        return true;
      }
      return false;
    },
    __isFloat: function(value) {
      return value - parseFloat(value) + 1 >= 0;
    },
    // Keep it in case we implement the `cast_int` option
    // __isInt(value){
    //   // return Number.isInteger(parseInt(value))
    //   // return !isNaN( parseInt( obj ) );
    //   return /^(\-|\+)?[1-9][0-9]*$/.test(value)
    // }
    __isQuote: function(buf, pos) {
      const { quote } = this.options;
      if (quote === null) return false;
      const l = quote.length;
      for (let i = 0; i < l; i++) {
        if (quote[i] !== buf[pos + i]) {
          return false;
        }
      }
      return true;
    },
    __isRecordDelimiter: function(chr, buf, pos) {
      const { record_delimiter } = this.options;
      const recordDelimiterLength = record_delimiter.length;
      loop1: for (let i = 0; i < recordDelimiterLength; i++) {
        const rd = record_delimiter[i];
        const rdLength = rd.length;
        if (rd[0] !== chr) {
          continue;
        }
        for (let j = 1; j < rdLength; j++) {
          if (rd[j] !== buf[pos + j]) {
            continue loop1;
          }
        }
        return rd.length;
      }
      return 0;
    },
    __autoDiscoverRecordDelimiter: function(buf, pos) {
      const { encoding } = this.options;
      const rds = [
        // Important, the windows line ending must be before mac os 9
        Buffer.from("\r\n", encoding),
        Buffer.from("\n", encoding),
        Buffer.from("\r", encoding)
      ];
      loop: for (let i = 0; i < rds.length; i++) {
        const l = rds[i].length;
        for (let j = 0; j < l; j++) {
          if (rds[i][j] !== buf[pos + j]) {
            continue loop;
          }
        }
        this.options.record_delimiter.push(rds[i]);
        this.state.recordDelimiterMaxLength = rds[i].length;
        return rds[i].length;
      }
      return 0;
    },
    __error: function(msg) {
      const { encoding, raw, skip_records_with_error } = this.options;
      const err = typeof msg === "string" ? new Error(msg) : msg;
      if (skip_records_with_error) {
        this.state.recordHasError = true;
        if (this.options.on_skip !== void 0) {
          try {
            this.options.on_skip(
              err,
              raw ? this.state.rawBuffer.toString(encoding) : void 0
            );
          } catch (err2) {
            return err2;
          }
        }
        return void 0;
      } else {
        return err;
      }
    },
    __infoDataSet: function() {
      return {
        ...this.info,
        columns: this.options.columns
      };
    },
    __infoRecord: function() {
      const { columns, raw, encoding } = this.options;
      return {
        ...this.__infoDataSet(),
        bytes_records: this.info.bytes,
        error: this.state.error,
        header: columns === true,
        index: this.state.record.length,
        raw: raw ? this.state.rawBuffer.toString(encoding) : void 0
      };
    },
    __infoField: function() {
      const { columns } = this.options;
      const isColumns = Array.isArray(columns);
      const bytes_records = this.info.bytes_records;
      return {
        ...this.__infoRecord(),
        bytes_records,
        column: isColumns === true ? columns.length > this.state.record.length ? columns[this.state.record.length].name : null : this.state.record.length,
        quoting: this.state.wasQuoting
      };
    }
  };
};

// node_modules/csv-parse/lib/sync.js
var parse = function(data, opts = {}) {
  if (typeof data === "string") {
    data = Buffer.from(data);
  }
  const records2 = opts && opts.objname ? /* @__PURE__ */ Object.create(null) : [];
  const parser = transform(opts);
  const push = (record) => {
    if (parser.options.objname === void 0) records2.push(record);
    else {
      records2[record[0]] = record[1];
    }
  };
  const close = () => {
  };
  const error2 = parser.parse(data, true, push, close);
  if (error2 !== void 0) throw error2;
  return records2;
};

// src/action/inputs/list.ts
var RULES = {
  /** Commas and line ends both separate. */
  csv: (text) => tidy(records(text.trim()).flatMap((fields) => fields.length > 1 ? fields : fields.join().split(","))),
  /** One item a line. Quotes round a whole item let it span lines. */
  lines: (text) => tidy(entries(text.trim())),
  /** The same, but quotes inside an item stay: buildx reads it as CSV again. */
  attributes: (text) => tidy(records(text.trim(), { delimiter: "\0" }).flat()),
  /** Quotes mean nothing. */
  raw: (text) => tidy(text.split(/[\r\n]+/)),
  /** Like `lines`, but spaces belong to the value. */
  secrets: (text) => entries(text).filter((entry) => entry.trim())
};
function parseList(text, rule) {
  return RULES[rule](text);
}
function splitPair(item) {
  const equals = item.indexOf("=");
  return [item.slice(0, Math.max(equals, 0)), item.slice(equals + 1)];
}
function entries(text) {
  return records(text.replace(/^[^"=\r\n]+=[[{].*$/gm, protectJson)).map((fields) => fields.join());
}
function records(text, options) {
  return parse(text, {
    relax_quotes: true,
    relax_column_count: true,
    skip_empty_lines: true,
    record_delimiter: ["\r\n", "\n", "\r"],
    ...options
  });
}
function protectJson(line) {
  const hasLoneQuote = line.replaceAll('""', "").includes('"');
  return hasLoneQuote && isJson(splitPair(line)[1]) ? `"${line.replaceAll('"', '""')}"` : line;
}
function isJson(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
function tidy(items) {
  return items.map((item) => item.trim()).filter(Boolean);
}

// src/action/inputs/inputs.ts
function createInputs(raw) {
  const text = (name) => raw(name).trim() || void 0;
  const choice = (name, choices) => {
    const value = text(name);
    const chosen = choices.find((candidate) => candidate === value?.toLowerCase());
    if (value && !chosen) throw invalidInput(name, `is "${value}"`, `Set it to ${listWords(choices, "or")}.`);
    return chosen;
  };
  return {
    raw,
    text,
    choice,
    required(name, purpose) {
      const value = text(name);
      if (value === void 0) throw invalidInput(name, "is empty", `Set it to ${purpose}.`);
      return value;
    },
    flag: (name) => text(name) ? choice(name, ["true", "false"]) === "true" : void 0,
    list(name, rule) {
      try {
        return parseList(raw(name), rule);
      } catch {
        const fix = 'Put quotes round a whole item, and double each quote inside it: `"KEY=say ""hi"""`.';
        throw invalidInput(name, "has a quote that is never closed", fix);
      }
    }
  };
}
function invalidInput(name, what, fix) {
  return usageFailure({ code: "input-invalid", message: `The input "${name}" ${what}.`, fix });
}

// src/action/inputs/secrets.ts
import { existsSync as existsSync2 } from "node:fs";
import { resolve as resolve2 } from "node:path";

// src/core/request/attributes.ts
function parseAttributes(flag, text) {
  const pairs = splitFields(flag, text).map((field2, index) => {
    const equals = field2.indexOf("=");
    if (equals < 1) throw malformed(flag, `its field ${index + 1} is not of the form key=value`);
    return [field2.slice(0, equals).trim(), field2.slice(equals + 1)];
  });
  return Object.fromEntries(pairs.map(([key, value]) => [isCaseSensitive(key) ? key : key.toLowerCase(), value]));
}
function formatAttributes(attributes) {
  return Object.entries(attributes).map(([key, value]) => `${key}=${value}`).map((field2) => /[",\r\n]/.test(field2) ? `"${field2.replaceAll('"', '""')}"` : field2).join(",");
}
function isSwitchedOn(value) {
  return value !== void 0 && /^(|1|t|true)$/i.test(value);
}
function splitFields(flag, text) {
  try {
    return parse(text, { record_delimiter: "\0" }).flat();
  } catch {
    throw malformed(flag, "its quotes do not enclose a whole field");
  }
}
function isCaseSensitive(key) {
  return /^(env\.|annotation)/.test(key);
}
function malformed(flag, reason) {
  return usageFailure({
    code: "attributes-invalid",
    message: `A value of ${flag} cannot be read: ${reason}.`,
    fix: 'Write key=value pairs with commas between them. Quote a whole pair that holds a comma: `"key=a,b"`.'
  });
}

// src/action/inputs/secrets.ts
function textsToMask(inputs, env) {
  const entriesOf = (name, rule) => {
    try {
      return inputs.list(name, rule);
    } catch {
      return parseList(inputs.raw(name), "raw");
    }
  };
  const texts = [
    inputs.raw("github-token"),
    ...entriesOf("secrets", "secrets").map((entry) => parseEntry(entry)?.[1] ?? entry),
    ...entriesOf("secret-envs", "csv").map((entry) => env[splitPair(entry)[1]] ?? "")
  ];
  return [...new Set(texts.flatMap((text) => parseList(text, "raw")))];
}
function readSecrets(step, context) {
  const given = [...fromVariables(step), ...fromValues(step), ...fromFiles(step)];
  const secrets = { specifications: [], env: {} };
  for (const [index, { id, ...source }] of [...given, ...gitToken(step, context, given)].entries()) {
    const variable = `MULTIARCH_BUILD_SECRET_${index + 1}`;
    if ("value" in source) secrets.env[variable] = source.value;
    secrets.specifications.push(formatAttributes({ id, ..."value" in source ? { env: variable } : source }));
  }
  return secrets;
}
function fromValues(step) {
  return readEntries(step, "secrets", "secrets").map(({ id, value }) => ({ id, value }));
}
function fromVariables(step) {
  return readEntries(step, "secret-envs", "csv").map(({ id, value, place }) => {
    if (step.runtime.env[value] !== void 0) return { id, env: value };
    warn(step, `${place} names a variable that is not set, so the secret is empty.`, "Set it under `env:`.");
    return { id, value: "" };
  });
}
function fromFiles(step) {
  return readEntries(step, "secret-files", "lines").flatMap(({ id, value, place }) => {
    if (existsSync2(resolve2(step.runtime.cwd, value))) return [{ id, src: value }];
    warn(step, `${place} names a file that does not exist, so it is left out.`, "Paths start at the workspace.");
    return [];
  });
}
function gitToken({ inputs, run }, context, given) {
  const id = `GIT_AUTH_TOKEN.${run.serverHost}`;
  const value = inputs.text("github-token");
  const isOverridden = given.some((secret) => secret.id === "GIT_AUTH_TOKEN" || secret.id === id);
  return value && context.startsWith(run.gitContext) && !isOverridden ? [{ id, value }] : [];
}
function readEntries(step, name, rule) {
  return step.inputs.list(name, rule).flatMap((entry, index) => {
    const place = `Entry ${index + 1} of "${name}"`;
    const pair = parseEntry(entry);
    if (pair) return [{ id: pair[0], value: pair[1], place }];
    const fix = "Write ID=VALUE, and put quotes round the whole entry if the value has several lines.";
    warn(step, `${place} is empty or not of the form ID=VALUE, so it is left out.`, fix);
    return [];
  });
}
function parseEntry(entry) {
  const [id, value] = splitPair(entry);
  return /^[\p{L}\p{N}_.:@/-]+$/u.test(id) && value !== "" && !/^=\s*$/.test(value) ? [id, value] : void 0;
}
function warn({ runtime }, message, fix) {
  announce(runtime, [warning({ code: "secret-entry-unusable", message, fix })]);
}

// src/action/modes.ts
import { randomUUID as randomUUID2 } from "node:crypto";
import { dirname as dirname5, join as join18, resolve as resolve15 } from "node:path";

// src/core/docker/engine.ts
async function connectEngine(runtime, engine) {
  const docker = createDocker(runtime, { engine });
  try {
    return { docker, daemon: await inspectDaemon(runtime, docker) };
  } catch (thrown) {
    if (engine || !isNotInstalled(thrown)) throw thrown;
    return connectEngine(runtime, "podman").catch((second) => {
      throw isNotInstalled(second) ? thrown : second;
    });
  }
}
function isNotInstalled(thrown) {
  return thrown instanceof Failure && thrown.findings.some(({ code }) => code === "docker-missing");
}

// src/core/host/checklist.ts
import { access, statfs } from "node:fs/promises";
var LOW_DISK_BYTES = 2e9;
var BINFMT_SUPPORT_DATABASE = "/var/lib/binfmts";
async function runChecklist(runtime, host, result) {
  const { daemon, docker } = host;
  const answers = [
    answer(daemon.engine === "podman" ? "Podman" : "Docker", describeDaemon(host), checkDocker(daemon)),
    docker.engine === "docker" ? answer("buildx", daemon.buildxVersion ?? "not found", checkBuildx(daemon)) : void 0,
    kernel(host, result),
    binfmt(result),
    await binfmtSupport(runtime, host, result),
    daemon.engine === "docker" ? imageStore(daemon) : void 0,
    await disk(host)
  ];
  return answers.filter((each) => each !== void 0);
}
function answer(name, detail, findings = []) {
  return { name, status: findings.some(isError) ? "error" : findings.length > 0 ? "warning" : "ok", detail, findings };
}
function unknown(name, detail) {
  return { name, status: "unknown", detail, findings: [] };
}
function describeDaemon({ daemon, local }) {
  const place = local ? void 0 : `at ${daemon.address}`;
  const facts = [
    daemon.version,
    formatPlatform(daemon.platform),
    daemon.rootless && "rootless",
    habitat(daemon),
    place
  ];
  return facts.filter(Boolean).join(", ");
}
function habitat({ system, hostname, kernel: kernel2 }) {
  if (/Docker Desktop|Rancher Desktop|OrbStack/.test(system)) return system;
  if (hostname.startsWith("colima")) return "colima";
  return /microsoft.*WSL2/i.test(kernel2) ? "WSL2" : void 0;
}
function kernel(host, { platforms }) {
  const problem = checkKernel(host);
  const raised = platforms.flatMap(({ problems }) => problems).find(({ code }) => code === problem?.code);
  return answer("Kernel", host.daemon.kernel, problem ? [raised ?? warning(problem)] : []);
}
function binfmt({ binfmt: instance, platforms }) {
  if (!instance) return unknown("binfmt_misc", "not needed for these platforms");
  if (instance.state === "enabled")
    return answer("binfmt_misc", `enabled, ${countOf(instance.entries.length, "handler")}`);
  const states = { unmounted: "not mounted where the daemon runs" };
  const line = unknown("binfmt_misc", states[instance.state] ?? instance.state);
  return platforms.some(({ runs }) => runs === "no") ? { ...line, status: "error" } : line;
}
async function binfmtSupport(runtime, { local }, { platforms }) {
  const handlers = local ? platforms.flatMap(({ handler }) => handler ?? []) : [];
  const records2 = await Promise.allSettled(handlers.map((name) => access(`${BINFMT_SUPPORT_DATABASE}/${name}`)));
  if (records2.every(({ status }) => status === "rejected")) return void 0;
  const env = { PATH: `${runtime.env.PATH}:/usr/sbin:/sbin` };
  const version = /\d+\.\d[\d.]*/.exec(
    (await runProcess(runtime, "update-binfmts", ["--version"], { env })).stdout
  )?.[0];
  if (!version) return unknown("binfmt-support", "manages the handlers, but did not give its version");
  if (!isOlder(version, FLOORS.binfmtSupport)) return answer("binfmt-support", version);
  return answer("binfmt-support", version, [
    warning({
      code: "binfmt-support-too-old",
      message: `binfmt-support ${version} manages the handlers, and before ${FLOORS.binfmtSupport} it registers them without the F flag at every boot.`,
      fix: "Run `sudo apt-get install --only-upgrade binfmt-support`, or `multiarch-build doctor --fix` after each boot."
    })
  ]);
}
function imageStore({ imageStore: store }) {
  return answer("Image store", `${store}: --load keeps ${store === "classic" ? "one platform" : "all platforms"}`);
}
async function disk({ daemon, docker, local }) {
  const stats = local ? await statfs(daemon.dataDirectory).catch(() => void 0) : void 0;
  if (!stats) return unknown("Disk", "cannot be seen from here");
  const free = stats.bavail * stats.bsize;
  const detail = `${formatSize(free)} free in ${daemon.dataDirectory}`;
  if (free >= LOW_DISK_BYTES) return answer("Disk", detail);
  return answer("Disk", detail, [
    warning({
      code: "disk-low",
      message: `There is only ${detail}, and every platform needs its own copy of the base images.`,
      fix: `See what takes the room with \`${docker.engine} system df\`; \`multiarch-build clean\` frees our build cache.`
    })
  ]);
}

// src/core/host/doctor.ts
function doctor(request = {}, options = {}) {
  return reporting(options, { checks: [], platforms: [], changes: [] }, async (runtime, report) => {
    const named = parsePlatforms(request.platforms ?? []);
    const target = await connectEngine(runtime, request.engine);
    const result = await prepareHost(runtime, target, {
      platforms: named.length > 0 ? named : DEFAULT_PLATFORMS,
      binfmt: request.fix ? "auto" : "never",
      binfmtImage: request.binfmtImage,
      thorough: true
    });
    const answers = await runChecklist(runtime, await locateHost(target), result);
    report.checks = answers.map(({ name, status, detail }) => ({ name, status, detail }));
    report.platforms = result.platforms.map(platformHealth);
    report.changes = result.changes;
    const problems = result.platforms.flatMap((each) => each.problems);
    const findings = [...answers.flatMap((each) => each.findings), ...result.findings, ...problems];
    enforce(runtime, distinct(findings), ExitCode.refused);
  });
}
function platformHealth({ platform, runs, handler, flags, qemuVersion, ran }) {
  return { platform: formatPlatform(platform), runs, handler, flags, qemuVersion, ran };
}

// src/core/publish/rights.ts
async function checkPushRights(registry, repositories) {
  const check = async (repository) => {
    const right = await registry.checkPush(repository);
    if (right.verdict === "allowed") return [];
    const name = repositoryName(repository);
    if (right.verdict === "unknown") {
      return [
        warning({
          code: "push-unchecked",
          message: `Could not find out whether you may push to ${name}. ${right.reason}`,
          fix: "The build goes on. If the push fails, check that the registry is up and that this machine can reach it."
        })
      ];
    }
    const login = repository.host === DOCKER_HUB ? "docker login" : `docker login ${repository.host}`;
    return [
      error({
        code: "push-denied",
        message: `You may not push to ${name}. ${right.reason}`,
        fix: `Run \`${login}\` as someone who may.${repository.host === "ghcr.io" ? " In a workflow, grant `packages: write`." : ""}`
      })
    ];
  };
  return (await Promise.all(repositories.map(check))).flat();
}

// src/core/publish/tags.ts
import { randomInt } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
var READ_BACK_ATTEMPTS = 5;
var PUBLISH = { phase: "publish" };
async function moveTags(runtime, registry, { image, source, tags }, results) {
  const outcomes = await Promise.all(
    tags.map(async (tag) => {
      const result = { tag: formatReference(tag), moved: false };
      results.push(result);
      const failure = await moveTag(runtime, registry, image, tag).then(() => void 0, asFailure);
      result.moved = !failure;
      return failure ? [{ tag: result.tag, failure }] : [];
    })
  );
  const failures = outcomes.flat();
  if (failures.length === 0) return;
  const reasons = failures.map(({ tag, failure }) => ({
    ...failure.findings[0],
    code: "tag-failed",
    message: `${tag} did not move. ${failure.message}`
  }));
  throw new Failure(ExitCode.failed, [...reasons, howToFinish(atDigest(source, image.digest), results)]);
}
async function moveTag(runtime, registry, image, tag) {
  for (let attempt = 1; ; attempt++) {
    await registry.putManifest(tag, image, PUBLISH);
    const found = await readBack(registry, tag);
    if (found === image.digest) return say(runtime, "publish", `${formatReference(tag)} is ${shortDigest(found)}`);
    if (attempt === READ_BACK_ATTEMPTS) {
      throw new Failure(ExitCode.failed, {
        code: "tag-failed",
        message: `The registry accepted it, but it reads back as ${found ?? "missing"}.`,
        fix: "Check that no other job pushes this tag, and that no cache or proxy rewrites manifests."
      });
    }
    await sleep(randomInt(100, 400) * attempt, void 0, { signal: runtime.signal });
  }
}
async function readBack(registry, tag) {
  try {
    return (await registry.getManifest(tag, PUBLISH)).digest;
  } catch (thrown) {
    if (thrown instanceof RegistryFailure && thrown.kind === "not-found") return void 0;
    throw thrown;
  }
}
function howToFinish(image, results) {
  const named = (moved) => results.filter((result) => result.moved === moved).map(({ tag }) => tag);
  const command = ["multiarch-build", "merge", formatReference(image), ...named(false).flatMap((tag) => ["-t", tag])];
  return {
    code: "publish-incomplete",
    message: `The image is pushed and verified. Moved: ${listWords(named(true)) || "no tag"}. Not moved: ${listWords(named(false))}.`,
    fix: `Finish without building again: \`${formatCommand(command)}\``
  };
}

// src/core/request/annotations.ts
var LEVEL = /^(manifest|index|manifest-descriptor|index-descriptor)(?:\[(.+)\])?$/;
function parseAnnotations(texts = [], defaultLevel = "manifest") {
  return texts.flatMap((text) => {
    const [, levels = defaultLevel, key, value = ""] = /^(?:([^:=]*):)?([^=]+)=(.*)$/s.exec(text) ?? [];
    return levels.split(",").map((given) => {
      const [, level, platformName] = LEVEL.exec(given || defaultLevel) ?? [];
      const platform = platformName ? tryParsePlatform(platformName) : void 0;
      if (key && level && (platform || !platformName)) return { level, platform, key, value };
      throw usageFailure({
        code: "annotation-invalid",
        message: `The annotation "${text}" is not of the form [LEVEL:]KEY=VALUE.`,
        fix: "The levels are manifest, index, manifest-descriptor and index-descriptor."
      });
    });
  });
}
function formatAnnotation({ level, platform, key, value }) {
  return `${level}${platform ? `[${formatPlatform(platform)}]` : ""}:${key}=${value}`;
}

// src/core/request/tags.ts
function parseTags(runtime, names) {
  const tags = [...new Set(names.map((name) => name.trim()))].map((name) => parseTag(runtime, name));
  return [...new Map(tags.map((tag) => [formatReference(tag), tag])).values()];
}
function repositoriesOf(references) {
  const bare = references.map(({ host, repository }) => ({ host, repository }));
  return [...new Map(bare.map((reference) => [repositoryName(reference), reference])).values()];
}
function lowerCaseRepository(name) {
  const tagAt = name.search(/(:[^/:@]*)?(@.*)?$/);
  return name.slice(0, tagAt).toLowerCase() + name.slice(tagAt);
}
function parseTag(runtime, name) {
  const lowered = lowerCaseRepository(name);
  const reference = parseReference(lowered);
  if (reference.digest) {
    throw usageFailure({
      code: "tag-has-digest",
      message: `"${name}" names a digest, which only the build can decide.`,
      fix: "Remove the @ and all that follows it."
    });
  }
  if (lowered !== name) {
    const message = `Repository names must be lower case, so ${name} became ${lowered}.`;
    announce(runtime, [notice({ code: "repository-lower-cased", message })]);
  }
  return { ...reference, tag: reference.tag ?? "latest" };
}

// src/core/registry/blobs.ts
function getBlob(client, where, blob, options = {}) {
  return checked(download(client, where, blob, options), blob);
}
async function confirmBlob(client, where, blob, options = {}) {
  const call = { ...blobCall(where, blob), method: "HEAD" };
  const { headers } = await client.retrying(
    options,
    () => client.ask(where, call, options, (answer2) => answer2.resume())
  );
  const size = Number(headers["content-length"]) || blob.size;
  if (size !== blob.size)
    throw corruptContent(`Blob ${shortDigest(blob.digest)} has ${size} bytes instead of ${blob.size}.`);
}
async function* download(client, where, blob, options) {
  let received = 0;
  let pause = client.retrier(options);
  for (; ; ) {
    const before = received;
    try {
      const call = { ...blobCall(where, blob), headers: received ? { range: `bytes=${received}-` } : void 0 };
      const answer2 = await client.ask(where, call, options, (response) => response);
      let position = answer2.statusCode === 206 ? rangeStart(answer2.headers["content-range"], received) : 0;
      for await (const chunk of answer2) {
        const fresh = chunk.subarray(Math.max(0, received - position));
        position += chunk.length;
        received += fresh.length;
        if (fresh.length > 0) yield fresh;
      }
      return;
    } catch (thrown) {
      if (received === blob.size && received > 0) return;
      if (received - before >= 2 ** 20) pause = client.retrier(options);
      await pause(client.session(where.host).explain(thrown));
    }
  }
}
function blobCall(where, { digest }) {
  const action = `read blob ${shortDigest(digest)} of ${repositoryName(where)}`;
  return { method: "GET", path: `blobs/${digest}`, access: "pull", action };
}
function rangeStart(header, wanted) {
  const start = Number(/^bytes (\d+)-/.exec(header ?? "")?.[1] ?? wanted);
  if (start > wanted) throw corruptContent("The registry sent another part of a blob than was asked for.");
  return start;
}

// src/core/registry/client.ts
import { setMaxListeners } from "node:events";

// src/core/registry/challenge.ts
var PART = /([\w!#$%&'*+.^`|~-]+)(?:\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s,]*)))?/g;
function parseChallenge(header = "") {
  const offers = /* @__PURE__ */ new Map();
  let parameters = {};
  for (const [, name = "", quoted, bare] of header.matchAll(PART)) {
    const value = quoted?.replace(/\\(.)/g, "$1") ?? bare;
    if (value === void 0) offers.set(name.toLowerCase(), parameters = {});
    else parameters[name.toLowerCase()] = value;
  }
  const scheme = ["bearer", "basic"].find((name) => offers.has(name));
  return scheme && { scheme, parameters: offers.get(scheme) };
}

// src/core/registry/addresses.ts
import { lookup } from "node:dns/promises";
import { BlockList, isIP } from "node:net";
import { setTimeout as sleep2 } from "node:timers/promises";
var LOOKUP_MILLISECONDS = 2e3;
function hostnameOf(host) {
  return host.replace(/:\d+$/, "").replace(/^\[|\]$/g, "");
}
function isLoopback(host) {
  const name = hostnameOf(host);
  return name === "localhost" || name === "::1" || isIP(name) === 4 && name.startsWith("127.");
}
async function isInsecure({ hosts, insecureCidrs }, host) {
  const stated = hosts[host]?.insecure;
  if (stated !== void 0 || insecureCidrs.length === 0) return stated ?? false;
  const addresses = await addressesOf(hostnameOf(host));
  return addresses.some((address) => insecureCidrs.some((cidr) => isInRange(address, cidr)));
}
function proxyFor({ proxy }, url) {
  const address = url.protocol === "https:" ? proxy.https : proxy.http;
  if (!address || isLoopback(url.host)) return void 0;
  const exceptions = (proxy.noProxy ?? "").toLowerCase().split(",");
  if (exceptions.some((exception) => isException(url, exception.trim()))) return void 0;
  return address.includes("://") ? address : `http://${address}`;
}
function isException(url, exception) {
  const name = hostnameOf(url.host);
  if (exception === "*" || exception === name) return true;
  if (exception.includes("/")) return isInRange(name, exception);
  const port = /:(\d+)$/.exec(exception)?.[1];
  if (port && port !== (url.port || (url.protocol === "https:" ? "443" : "80"))) return false;
  const domain = hostnameOf(exception).replace(/^\*(?=\.)/, "");
  return domain !== "" && (name === domain || name.endsWith(domain.startsWith(".") ? domain : `.${domain}`));
}
async function addressesOf(name) {
  if (isIP(name)) return [name];
  if (name === "localhost") return ["127.0.0.1"];
  const found = lookup(name, { all: true }).catch(() => []);
  const answers = await Promise.race([found, sleep2(LOOKUP_MILLISECONDS, [], { ref: false })]);
  return answers.map(({ address }) => address);
}
function isInRange(address, cidr) {
  const [network = "", bits] = cidr.split("/");
  const version = isIP(network);
  if (!version || version !== isIP(address) || !(Number(bits) >= 0 && Number(bits) <= (version === 4 ? 32 : 128))) {
    return false;
  }
  const family = version === 4 ? "ipv4" : "ipv6";
  const range = new BlockList();
  range.addSubnet(network, Math.trunc(Number(bits)), family);
  return range.check(address, family);
}

// src/core/registry/explain.ts
var LARGEST_ERROR = 64 * 1024;
var TRANSIENT_STATUS = /^(408|429|5(?!01|05)\d\d)$/;
var CERTIFICATE_ERROR = /CERT|SELF_SIGNED|UNABLE_TO_(VERIFY|GET)|INVALID_(CA|PURPOSE)|ALERT_UNKNOWN_CA/;
var INTERRUPTED = ["ECONNRESET", "ECONNABORTED", "EPIPE", "ETIMEDOUT", "ERR_STREAM_PREMATURE_CLOSE"];
var ABSENT = ["ECONNREFUSED", "EAI_AGAIN", "ENOTFOUND", "EHOSTUNREACH", "ENETUNREACH"];
async function explainResponse(response, host, action, loginHint = "") {
  const { statusCode = 0, statusMessage, headers } = response;
  const reasons = await readReasons(response);
  const answer2 = `${statusCode} ${statusMessage ?? ""}`.trim() + (reasons ? ` (${reasons})` : "");
  const message = `Could not ${action}: ${host} answered ${answer2}.`;
  const isRegistry = statusCode === 401 || reasons || headers["www-authenticate"] || headers["docker-distribution-api-version"];
  const details = { status: isRegistry ? statusCode : void 0 };
  if (statusCode === 401 || statusCode === 403) {
    const fix2 = `Check the name, and run \`docker login ${host}\` as someone who has that right.`;
    const problem = { code: "registry-denied", message: `${message} ${loginHint}`.trim(), fix: fix2 };
    return new RegistryFailure("denied", problem, details);
  }
  if (statusCode === 407) {
    const fix2 = "That is the proxy's answer. Put its login in HTTPS_PROXY, as http://USER:PASSWORD@HOST:PORT.";
    return new RegistryFailure("unreachable", { code: "registry-unreachable", message, fix: fix2 });
  }
  if (statusCode === 404) {
    const fix2 = "Check the name and the tag, and that the image was pushed.";
    return new RegistryFailure("not-found", { code: "registry-not-found", message, fix: fix2 }, details);
  }
  if (TRANSIENT_STATUS.test(String(statusCode))) {
    const fix2 = statusCode === 429 ? "Log in or use a mirror to raise the rate limit, or wait." : "Try again later.";
    const retry = { afterMilliseconds: retryAfter(headers["retry-after"]) };
    return new RegistryFailure("unreachable", { code: "registry-unavailable", message, fix: fix2 }, { ...details, retry });
  }
  const fix = "Check the repository's rules, such as immutable tags, quotas and the media types that it accepts.";
  return new RegistryFailure("rejected", { code: "registry-rejected", message, fix }, details);
}
function explainNetworkError(thrown, host, hasAnswered) {
  const code = errorCode(thrown) ?? "";
  const said = messageOf(thrown).trim() || code;
  if (CERTIFICATE_ERROR.test(code)) {
    return new RegistryFailure("unreachable", {
      code: "registry-certificate",
      message: `No trusted connection could be made to ${host}: ${said}.`,
      fix: `Put its authority's certificate in /etc/docker/certs.d/${host}/ca.crt, and any client.cert and client.key beside it.`
    });
  }
  if (isPlainHttpAnswer(thrown)) {
    return new RegistryFailure("unreachable", {
      code: "registry-plain-http",
      message: `${host} answered in plain HTTP, and is not listed as an insecure registry.`,
      fix: `Add "${host}" to "insecure-registries" in the daemon's daemon.json, or give the registry a certificate.`
    });
  }
  const problem = {
    code: "registry-unreachable",
    message: `Could not reach ${host}: ${said === "aborted" ? "the connection was cut" : said}.`,
    fix: "Check the name, the network, and HTTPS_PROXY and NO_PROXY."
  };
  const isTransient2 = INTERRUPTED.includes(code) || ABSENT.includes(code);
  const briefly = ABSENT.includes(code) && !hasAnswered;
  return new RegistryFailure("unreachable", problem, { retry: isTransient2 ? { briefly } : void 0 });
}
function isPlainHttpAnswer(thrown) {
  return /wrong version number|packet length too long/.test(messageOf(thrown));
}
async function readReasons(response) {
  try {
    const body = await readAtMost(response, LARGEST_ERROR, "An error");
    const { errors } = JSON.parse(body.toString());
    const reasons = errors.map(({ code, message }) => message || code);
    return [...new Set(reasons)].join("; ").slice(0, 400);
  } catch {
    return "";
  }
}
function retryAfter(header = "") {
  const milliseconds = /^\d+$/.test(header) ? Number(header) * 1e3 : Date.parse(header) - Date.now();
  return milliseconds > 0 ? milliseconds : void 0;
}

// src/core/registry/transport.ts
import http from "node:http";
import { pipeline } from "node:stream/promises";
function createTransport(runtime, settings, host) {
  const agents = /* @__PURE__ */ new Map();
  let trust;
  const loadTrust = async () => {
    const { tlsOptions } = await import("./trust-FMG532SL.js");
    return tlsOptions(runtime, settings.hosts[host], await isInsecure(settings, host));
  };
  return async (url, request) => {
    const isSecure = url.protocol === "https:";
    const proxy = proxyFor(settings, url);
    const route = `${url.protocol}${proxy}`;
    const tls = isSecure || proxy?.startsWith("https:") ? await (trust ??= loadTrust()) : {};
    if (!agents.has(route)) agents.set(route, createAgent(isSecure, proxy, tls));
    const client = isSecure ? await import("node:https") : http;
    const options = { ...tls, agent: await agents.get(route), signal: runtime.signal, method: request.method };
    const headers = { "user-agent": "multiarch-build", ...request.headers };
    return exchange(client.request(url, { ...options, headers }), request);
  };
}
async function createAgent(isSecure, proxy, tls) {
  const options = { keepAlive: true };
  if (!proxy) return new (isSecure ? await import("node:https") : http).Agent(options);
  if (!/^https?:/.test(proxy) || !URL.canParse(proxy)) throw new Error("the proxy is not an http:// or https:// URL");
  const toProxy = { ...options, secureContext: tls.secureContext };
  return isSecure ? new (await import("./dist-PUGJDV5F.js")).HttpsProxyAgent(proxy, toProxy) : new (await import("./dist-2S5ATWPN.js")).HttpProxyAgent(proxy, toProxy);
}
function exchange(outgoing, { body, timeoutMilliseconds }) {
  return new Promise((resolve16, reject) => {
    let response;
    const giveUp = () => {
      const timeout = Object.assign(new Error(`no answer for ${timeoutMilliseconds / 1e3} s`), { code: "ETIMEDOUT" });
      (response ?? outgoing).destroy(timeout);
      reject(timeout);
    };
    const connecting = setTimeout(giveUp, timeoutMilliseconds).unref();
    outgoing.once("socket", (socket) => {
      if (socket.connecting) socket.once("connect", () => clearTimeout(connecting));
      else clearTimeout(connecting);
    });
    outgoing.setTimeout(timeoutMilliseconds, giveUp);
    outgoing.on("error", reject).once("response", (incoming) => resolve16(response = incoming));
    if (typeof body !== "function") outgoing.end(body);
    else pipeline(body(), outgoing).catch(reject);
  });
}

// src/core/registry/connection.ts
var MOST_REDIRECTS = 10;
var REDIRECTS = [301, 302, 303, 307, 308];
function createConnection(runtime, settings, host) {
  const send = createTransport(runtime, settings, host);
  const address = apiHostOf(host);
  let protocol;
  const explain = (thrown, where = host) => thrown instanceof Failure || runtime.signal.aborted ? thrown : explainNetworkError(thrown, where, !!protocol);
  async function follow(start, request) {
    const { authorization, ...harmless } = request.headers ?? {};
    let url = start;
    for (let count = 0; count <= MOST_REDIRECTS; count++) {
      const isSame = url.host === start.host && (url.protocol === start.protocol || url.protocol === "https:");
      if (!isSame && request.method === "POST" && request.body) {
        throw misdirected(`${start.host} redirects a login to ${url.origin}, which is not sent the credentials.`);
      }
      const headers = isSame && authorization ? { ...harmless, authorization } : harmless;
      const response = await send(url, { ...request, headers }).catch((thrown) => {
        throw url.host === address ? thrown : explain(thrown, url.host);
      });
      const { location } = response.headers;
      if (!REDIRECTS.includes(response.statusCode ?? 0) || !location) return Object.assign(response, { url: url.href });
      response.resume();
      url = new URL(location, url);
    }
    throw misdirected(`${host} redirects in a loop.`);
  }
  async function discover(path, request) {
    const [first, second] = await protocolsToTry(settings, host);
    const attempt = async (candidate) => {
      const response = await follow(new URL(`${candidate}://${address}${path}`), request);
      if (candidate === "https" || response.statusCode !== 400) protocol = candidate;
      return response;
    };
    try {
      const response = await attempt(first);
      if (protocol === first || !second) return response;
      response.resume();
    } catch (thrown) {
      const isWrongPort = errorCode(thrown) === "ECONNREFUSED" && !/:\d+$/.test(host);
      const isCutOff = first === "http" && /^(ECONNRESET|HPE_)/.test(errorCode(thrown) ?? "");
      if (!second || !(isPlainHttpAnswer(thrown) || isWrongPort || isCutOff)) throw thrown;
      return attempt(second).catch((other) => Promise.reject(isCutOff ? thrown : other));
    }
    return attempt(second);
  }
  return {
    async fetch(target, request) {
      try {
        if (target instanceof URL) return await follow(target, request);
        return await (protocol ? follow(new URL(`${protocol}://${address}${target}`), request) : discover(target, request));
      } catch (thrown) {
        throw explain(thrown);
      }
    },
    isOwn: (url) => new URL(url).host === new URL(`${new URL(url).protocol}//${address}`).host,
    protocol: () => protocol,
    explain
  };
}
function misdirected(message) {
  return new RegistryFailure("unreachable", { code: "registry-unreachable", message, fix: "Check its front proxy." });
}
async function protocolsToTry(settings, host) {
  const { http: http2, insecure } = settings.hosts[host] ?? {};
  if (http2 === false) return ["https"];
  if (http2 && !insecure) return ["http"];
  if (!await isInsecure(settings, host)) return ["https"];
  return isLoopback(host) ? ["http", "https"] : ["https", "http"];
}

// src/core/registry/credentials.ts
import { join, resolve as resolve3 } from "node:path";
var HUB_KEY = "https://index.docker.io/v1/";
var BACKED_BY_HUB = ["dhi.io", "registry.scout.docker.com"];
var HELPER_MILLISECONDS = 6e4;
var DEFAULT_STORES = {
  darwin: ["osxkeychain"],
  win32: ["wincred"],
  linux: ["pass", "secretservice"]
};
async function findCredentials(runtime, host, { preferred, spare } = {}) {
  const directory = preferred ?? dockerConfigDirectory(runtime);
  const lookUp = async (key) => fromAuths(parseSettings(runtime.env.DOCKER_AUTH_CONFIG) ?? {}, key, "DOCKER_AUTH_CONFIG") ?? await fromDirectory(runtime, directory, key) ?? (spare ? fromDirectory(runtime, spare, key) : void 0);
  const own = await lookUp(host === DOCKER_HUB ? HUB_KEY : host);
  const found = own ?? (BACKED_BY_HUB.includes(host) ? await lookUp(HUB_KEY) : void 0);
  return found ?? { hint: `Docker has no credentials for ${host}.` };
}
async function fromDirectory(runtime, directory, key) {
  const path = resolve3(runtime.cwd, join(directory, "config.json"));
  let config;
  try {
    config = parseSettings(await readTextIfPresent(path));
  } catch (thrown) {
    return { hint: `${path} could not be read (${errorCode(thrown)}).`, unreadable: true };
  }
  if (!config) return { hint: `${path} is not valid JSON, so no credentials were sent.`, unreadable: true };
  const helpers = field(config, "credHelpers");
  const helper = (isObject(helpers) ? helpers[key] : void 0) ?? field(config, "credsStore");
  if (typeof helper === "string" && helper) return askHelper(runtime, helper, key);
  const hasLogins = [helpers, field(config, "auths")].some((each) => isObject(each) && Object.keys(each).length > 0);
  return hasLogins ? fromAuths(config, key, path) : fromDefaultStore(runtime, key);
}
async function fromDefaultStore(runtime, key) {
  for (const helper of DEFAULT_STORES[process.platform] ?? []) {
    const found = await askHelper(runtime, helper, key);
    if (found && !found.unreadable) return found;
  }
  return void 0;
}
function fromAuths(config, key, source) {
  const auths = field(config, "auths");
  if (!isObject(auths)) return void 0;
  const hostOf = (name) => name.replace(/^\w+:\/\//, "").replace(/\/.*/, "");
  const entry = auths[key] ?? Object.entries(auths).find(([name]) => hostOf(name) === hostOf(key))?.[1];
  if (!isObject(entry)) return void 0;
  const text = (name) => {
    const value = field(entry, name);
    return typeof value === "string" && value ? value : void 0;
  };
  const auth = text("auth");
  const [, username = text("username"), password = text("password")] = /^([^:]+):(.*?)\0*$/s.exec(Buffer.from(auth ?? "", "base64").toString()) ?? [];
  const found = { username, password, identityToken: text("identitytoken"), registryToken: text("registrytoken") };
  if (found.password || found.identityToken || found.registryToken) {
    return { ...found, hint: `The credentials came from ${source}.` };
  }
  return auth ? { hint: `Its "auth" in ${source} is not USER:PASSWORD in base64.` } : void 0;
}
async function askHelper(runtime, helper, key) {
  const program = `docker-credential-${helper}`;
  const result = await runProcess(runtime, program, ["get"], { input: key, timeoutMilliseconds: HELPER_MILLISECONDS });
  if (!result.ok && result.stdout.includes("credentials not found")) return void 0;
  const answer2 = result.ok ? parseSettings(result.stdout) : void 0;
  const [username, secret] = ["Username", "Secret"].map((name) => field(answer2 ?? {}, name));
  if (typeof secret !== "string") {
    const state = result.spawnError ? "is not on PATH" : "failed";
    return { hint: `The credential helper ${program} ${state}, so no credentials were sent.`, unreadable: true };
  }
  if (!secret) return void 0;
  const hint = `The credentials came from ${program}.`;
  if (username === "<token>") return { identityToken: secret, hint };
  return { username: typeof username === "string" ? username : "", password: secret, hint };
}
function parseSettings(text = "") {
  try {
    const value = JSON.parse(text.trim() || "{}");
    return isObject(value) ? value : void 0;
  } catch {
    return void 0;
  }
}
function field(object, name) {
  return Object.entries(object).findLast(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}

// src/core/registry/scoped-logins.ts
import { readdir } from "node:fs/promises";
import { basename as basename2, dirname, join as join2, resolve as resolve4, sep as sep2 } from "node:path";
async function listScopedLogins(runtime, host) {
  const base = resolve4(runtime.cwd, buildxDirectory(runtime), "config");
  const files = await readdir(base, { recursive: true }).catch(() => []);
  return files.filter((file) => basename2(file) === "config.json").flatMap((file) => {
    const [name = "", actions = ""] = dirname(file).split("@");
    const [owner, ...path] = name.split(sep2);
    const login = { directory: join2(base, dirname(file)), repository: path.join("/") };
    return owner === apiHostOf(host) ? { ...login, actions: actions.split(",").filter(Boolean) } : [];
  }).sort((a, b) => b.repository.length - a.repository.length || b.actions.length - a.actions.length);
}
function chooseScopedLogins(logins, { repository, access: access2 }) {
  const fitting = logins.filter((login) => !login.repository || login.repository === repository);
  const preferred = fitting.find(({ actions }) => actions.every((action) => access2.split(",").includes(action)));
  return preferred ? { preferred: preferred.directory } : { spare: fitting[0]?.directory };
}

// src/core/registry/token.ts
var LARGEST_ANSWER = 2 ** 20;
var DEFAULT_LIFETIME_SECONDS = 60;
async function obtainGrant(request) {
  const { host, action, challenge, credentials } = request;
  if (credentials.registryToken) return { header: `Bearer ${credentials.registryToken}`, expires: Infinity };
  if (challenge.scheme === "basic") return { header: basicHeader(credentials), expires: Infinity };
  const response = await askForToken(request);
  if (response.statusCode !== 200) {
    const failure = await explainResponse(response, host, action, credentials.hint);
    throw failure.kind === "not-found" ? unusable(host, "answered 404") : failure;
  }
  const name = `The answer of the token service of ${host}`;
  const answer2 = parseObject(await readAtMost(response, LARGEST_ANSWER, name), name);
  const token = answer2.token || answer2.access_token;
  if (typeof token !== "string" || /[^ -~]/.test(token)) throw unusable(host, "gave no token");
  const lifetime = (Number(answer2.expires_in) || DEFAULT_LIFETIME_SECONDS) * 900;
  return { header: `Bearer ${token}`, expires: Date.now() + lifetime };
}
async function askForToken({ host, challenge, scopes, credentials, fetch }) {
  const { realm = "", service } = challenge.parameters;
  if (!/^https?:/i.test(realm) || !URL.canParse(realm)) throw unusable(host, "has no valid address");
  const { username = "", password, identityToken } = credentials;
  const post = (grant) => {
    const form = { ...grant, ...service && { service }, scope: scopes.join(" "), client_id: "multiarch-build" };
    const headers = { "content-type": "application/x-www-form-urlencoded" };
    return fetch(new URL(realm), { method: "POST", headers, body: Buffer.from(String(new URLSearchParams(form))) });
  };
  const get = (authorization) => {
    const url = new URL(realm);
    if (service) url.searchParams.set("service", service);
    for (const scope of scopes) url.searchParams.append("scope", scope);
    return fetch(url, { method: "GET", headers: authorization ? { authorization } : {} });
  };
  if (!password && !identityToken) return get();
  const withBasic = () => get(basicHeader({ username, password: identityToken ?? password }));
  const first = await (identityToken ? post({ grant_type: "refresh_token", refresh_token: identityToken }) : withBasic());
  if (![400, 401, 403, 404, 405].includes(first.statusCode ?? 0)) return first;
  const second = await (identityToken ? withBasic() : post({ grant_type: "password", username, password }));
  const [kept, dropped] = second.statusCode === 200 || first.statusCode > 403 ? [second, first] : [first, second];
  dropped.resume();
  return kept;
}
function basicHeader({ username = "", password }) {
  return password && `Basic ${Buffer.from(`${username}:${password}`).toString("base64")}`;
}
function unusable(host, what) {
  return new RegistryFailure("unreachable", {
    code: "registry-unreachable",
    message: `The token service of ${host} ${what}.`,
    fix: "Check the `realm` in the registry's authentication settings."
  });
}

// src/core/registry/session.ts
function createSession(runtime, settings, host) {
  const connection = createConnection(runtime, settings, host);
  const grants = /* @__PURE__ */ new Map();
  let challenge;
  const logins = /* @__PURE__ */ new Map();
  let scopedLogins;
  async function credentialsFor(call, { anew = false } = {}) {
    const scoped2 = challenge?.scheme === "bearer" ? await (scopedLogins ??= listScopedLogins(runtime, host)) : [];
    const places = chooseScopedLogins(scoped2, call);
    const key = JSON.stringify(places);
    if (anew || !logins.has(key)) logins.set(key, findCredentials(runtime, host, places));
    return logins.get(key);
  }
  async function grantFor(call, extraScopes, refused) {
    const scopes = [.../* @__PURE__ */ new Set([...scopesOf(call), ...extraScopes])];
    const key = scopesOf(call).join(" ");
    const known = grants.get(key);
    const grant = await known;
    if (grant && grant !== refused && grant.expires > Date.now()) return grant;
    if (grants.get(key) !== known) return grants.get(key) ?? grantFor(call, extraScopes);
    const renewed = credentialsFor(call, { anew: !!refused }).then(
      (credentials) => obtainGrant({
        ...{ host, action: call.action, challenge, scopes, credentials },
        fetch: (url, request) => connection.fetch(url, { ...request, timeoutMilliseconds: call.timeoutMilliseconds })
      })
    );
    grants.set(key, renewed);
    renewed.catch(() => grants.delete(key));
    return renewed;
  }
  async function authorized(call) {
    const send = ({ header } = {}) => connection.fetch(call.target, {
      ...call,
      headers: { ...call.headers, ...header && { authorization: header } }
    });
    if (call.target instanceof URL && !connection.isOwn(call.target)) return send();
    const isFirst = !challenge;
    let grant = challenge && await grantFor(call, []);
    for (let renewals = isFirst ? 2 : 1; ; renewals--) {
      const response = await send(grant);
      const isChallenge = renewals > 0 && response.statusCode === 401 && connection.isOwn(response.url);
      const asked = isChallenge ? parseChallenge(response.headers["www-authenticate"]) : void 0;
      if (!asked || asked.scheme === "basic" && grant && isFirst) return response;
      response.resume();
      challenge = asked;
      grant = await grantFor(call, asked.parameters.scope?.split(" ").filter(Boolean) ?? [], grant);
    }
  }
  return {
    ...connection,
    async call(call) {
      try {
        const response = await authorized(call);
        const status = response.statusCode ?? 0;
        if (status >= 200 && status < 300) return response;
        throw await explainResponse(response, host, call.action, challenge && (await credentialsFor(call)).hint);
      } catch (thrown) {
        const isInDoubt = thrown instanceof RegistryFailure && thrown.kind === "denied" && challenge && (await credentialsFor(call)).unreadable;
        throw isInDoubt ? new RegistryFailure("denied", thrown.problem) : connection.explain(thrown);
      }
    }
  };
}
function scopesOf({ repository, access: access2, mountFrom }) {
  return [`repository:${repository}:${access2}`, ...mountFrom ? [`repository:${mountFrom}:pull`] : []];
}

// src/core/registry/client.ts
var BRIEF_PATIENCE_SECONDS = 1;
var SILENCE_SECONDS = { least: 2, most: 20 };
function createClient(runtime, settings) {
  setMaxListeners(0, runtime.signal);
  const sessions = /* @__PURE__ */ new Map();
  const session = (host) => {
    if (!sessions.has(host)) sessions.set(host, createSession(runtime, settings, host));
    return sessions.get(host);
  };
  const ask = async (where, { path, ...call }, options, read) => {
    const half = (options.patienceSeconds ?? retryPatience(runtime)) / 2;
    const timeoutMilliseconds = 1e3 * Math.min(Math.max(half, SILENCE_SECONDS.least), SILENCE_SECONDS.most);
    const failures = [];
    for (const server of [...options.mirrors && settings.hosts[where.host]?.mirrors || [], where.host]) {
      const [host = "", ...prefix] = server.split("/");
      const repository = [...prefix, where.repository].join("/");
      const query = server === where.host ? "" : `?ns=${where.host}`;
      const target = path instanceof URL ? path : `/v2/${repository}/${path}${query}`;
      try {
        return await read(await session(host).call({ ...call, repository, target, timeoutMilliseconds }));
      } catch (thrown) {
        const failure = session(host).explain(thrown);
        if (!(failure instanceof RegistryFailure)) throw failure;
        failures.push(failure);
      }
    }
    throw combine(failures);
  };
  const retrier = ({ patienceSeconds = retryPatience(runtime), phase = "verify" }) => {
    const patient = createBackoff(runtime, patienceSeconds);
    const brief = createBackoff(runtime, Math.min(patienceSeconds, BRIEF_PATIENCE_SECONDS));
    return async (thrown) => {
      if (!(thrown instanceof RegistryFailure) || !thrown.details.retry) throw thrown;
      const { afterMilliseconds, briefly } = thrown.details.retry;
      const onWait = (wait) => say(runtime, phase, `${thrown.message} Retrying in ${formatSeconds(wait / 1e3)}`);
      if (!await (briefly ? brief() : patient({ afterMilliseconds, onWait }))) throw thrown;
    };
  };
  const retrying = async (options, attempt) => {
    const pause = retrier(options);
    for (; ; ) {
      try {
        return await attempt();
      } catch (thrown) {
        await pause(thrown);
      }
    }
  };
  return { session, ask, retrier, retrying };
}
function combine(failures) {
  const last = failures.at(-1);
  if (last.kind !== "unreachable" || failures.length === 1) return last;
  const message = failures.map((failure) => failure.message).join(" ");
  const retry = failures.map(({ details }) => details.retry).find((advice) => advice && !advice.briefly);
  return new RegistryFailure("unreachable", { ...last.problem, message }, { retry });
}

// src/core/registry/manifests.ts
var ACCEPT = [MediaType.ociIndex, MediaType.dockerIndex, MediaType.ociManifest, MediaType.dockerManifest].join(", ");
function getManifest(client, reference, options = {}) {
  const name = formatReference(reference);
  const path = `manifests/${reference.digest ?? reference.tag ?? "latest"}`;
  const call = { method: "GET", path, headers: { accept: ACCEPT }, access: "pull", action: `read ${name}` };
  return client.retrying(
    options,
    () => client.ask(reference, call, options, async (answer2) => {
      const subject = `The manifest of ${name}`;
      const bytes = await readAtMost(answer2, LARGEST_MANIFEST, subject);
      const mediaType = mediaTypeOf(bytes, subject);
      const stated = reference.digest ?? answer2.headers["docker-content-digest"];
      const expected = isDigest(stated) && !answer2.headers["content-type"]?.includes("prettyjws") ? stated : reference.digest;
      const digest = digestOf(bytes, expected);
      if (expected && digest !== expected) throw corruptContent(`${subject} does not match its digest.`);
      return { digest, mediaType, bytes };
    })
  );
}
async function putManifest(client, reference, { digest, mediaType, bytes }, given = {}) {
  const options = { phase: "publish", ...given, mirrors: false };
  const call = {
    ...{ method: "PUT", path: `manifests/${reference.tag ?? digest}`, headers: { "content-type": mediaType } },
    ...{ body: bytes, access: "pull,push", action: `push ${formatReference(reference)}` }
  };
  await client.retrying(options, () => client.ask(reference, call, options, (answer2) => answer2.resume()));
}

// src/core/registry/push.ts
var CHECK_PATIENCE_SECONDS = 6;
var CONCURRENT_UPLOADS = 4;
async function checkPush(client, where, given = {}) {
  const options = { phase: "plan", patienceSeconds: CHECK_PATIENCE_SECONDS, ...given, mirrors: false };
  try {
    const upload = await client.retrying(options, () => client.ask(where, uploadCall(where), options, locationOf));
    const cancel = { ...uploadCall(where), method: "DELETE", path: upload };
    if (upload) await client.ask(where, cancel, options, (answer2) => answer2.resume()).catch(() => {
    });
    return { verdict: "allowed" };
  } catch (thrown) {
    if (!(thrown instanceof RegistryFailure)) throw thrown;
    const isRefusal = [401, 403, 405].includes(thrown.details.status ?? 0);
    return { verdict: isRefusal ? "denied" : "unknown", reason: thrown.message };
  }
}
async function copyImage(client, from, to) {
  const options = { phase: "publish" };
  const limit = createLimiter(CONCURRENT_UPLOADS);
  const blobs = /* @__PURE__ */ new Map();
  const copyOnce = (blob) => {
    if (!blobs.has(blob.digest))
      blobs.set(
        blob.digest,
        limit(() => copyBlob(client, from, to, blob))
      );
    return blobs.get(blob.digest);
  };
  const copy = async (manifest) => {
    if (isIndex(manifest)) {
      const child = ({ digest }) => getManifest(client, atDigest(from, digest), options);
      await Promise.all(parseIndex(manifest).manifests.map((entry) => child(entry).then(copy)));
    } else {
      const { config, layers } = parseManifest(manifest);
      await Promise.all([config, ...layers].filter(({ urls }) => !urls?.length).map(copyOnce));
    }
    await putManifest(client, atDigest(to, manifest.digest), manifest);
  };
  const top = await getManifest(client, from, options);
  if (repositoryName(from) !== repositoryName(to)) await copy(top);
  return top;
}
async function copyBlob(client, from, to, blob) {
  const options = { phase: "publish" };
  const isThere = await confirmBlob(client, to, blob, { patienceSeconds: 0 }).then(
    () => true,
    () => false
  );
  if (isThere) return;
  const start = (call) => client.ask(to, call, options, (answer2) => answer2.resume().statusCode === 201 ? void 0 : locationOf(answer2));
  const mount = {
    ...uploadCall(to),
    path: `blobs/uploads/?mount=${blob.digest}&from=${from.repository}`,
    mountFrom: from.repository
  };
  await client.retrying(options, async () => {
    const upload = await (from.host === to.host ? start(mount).catch(() => start(uploadCall(to))) : start(uploadCall(to)));
    if (!upload) return;
    upload.search += `${upload.search ? "&" : ""}digest=${blob.digest}`;
    const headers = { "content-type": "application/octet-stream", "content-length": String(blob.size) };
    const body = () => getBlob(client, from, blob, options);
    await client.ask(
      to,
      { ...uploadCall(to), method: "PUT", path: upload, headers, body },
      options,
      (answer2) => answer2.resume()
    );
  });
}
function uploadCall(where) {
  return { method: "POST", path: "blobs/uploads/", access: "pull,push", action: `push to ${repositoryName(where)}` };
}
function locationOf(answer2) {
  const { location } = answer2.resume().headers;
  return location ? new URL(location, answer2.url) : void 0;
}

// src/core/registry/registry.ts
var PROBE_MILLISECONDS = 3e3;
function createRegistry(runtime, settings) {
  const client = createClient(runtime, settings);
  return {
    settings,
    getManifest: (...args) => getManifest(client, ...args),
    putManifest: (...args) => putManifest(client, ...args),
    getBlob: (...args) => getBlob(client, ...args),
    confirmBlob: (...args) => confirmBlob(client, ...args),
    copyImage: (...args) => copyImage(client, ...args),
    checkPush: (...args) => checkPush(client, ...args),
    async protocolOf(host) {
      const { protocol, fetch } = client.session(host);
      const probe = { method: "GET", timeoutMilliseconds: PROBE_MILLISECONDS };
      if (!protocol()) (await fetch("/v2/", probe).catch(() => void 0))?.resume();
      return protocol();
    }
  };
}

// src/core/registry/settings.ts
import { readdir as readdir2 } from "node:fs/promises";
import { join as join3, resolve as resolve5 } from "node:path";
var LOOPBACK = ["127.0.0.0/8", "::1/128"];
function plainHost() {
  return { mirrors: [], ca: [], keypair: [] };
}
async function loadRegistrySettings(runtime, { daemon, buildkitdConfig } = {}) {
  const hosts = /* @__PURE__ */ new Map();
  const host = (name) => {
    if (!hosts.has(name)) hosts.set(name, plainHost());
    return hosts.get(name);
  };
  for (const name of daemon?.insecureRegistries ?? []) host(name).insecure = true;
  for (const mirror of daemon?.mirrors ?? []) addMirror(host, DOCKER_HUB, mirror);
  for (const directory of certificateDirectories(runtime)) {
    for (const name of await list(directory)) await addCertificates(host(name), join3(directory, name));
  }
  const tables = isObject(buildkitdConfig?.registry) ? buildkitdConfig.registry : {};
  for (const [name, table] of Object.entries(tables)) await addTable(runtime, host, name, table);
  return {
    hosts: Object.fromEntries(hosts),
    insecureCidrs: [.../* @__PURE__ */ new Set([...LOOPBACK, ...daemon?.insecureCidrs ?? []])],
    proxy: proxySettings(runtime, daemon)
  };
}
function addMirror(host, registry, address) {
  const mirror = address.replace(/^https?:\/\/([^/]*@)?/, "").replace(/\/+$/, "");
  if (address.startsWith("http://")) host(mirror.replace(/\/.*/, "")).http ??= true;
  if (!host(registry).mirrors.includes(mirror)) host(registry).mirrors.push(mirror);
}
function certificateDirectories(runtime) {
  const { XDG_CONFIG_HOME, ProgramData } = runtime.env;
  return [
    ProgramData ? join3(ProgramData, "docker") : "/etc/docker",
    join3(XDG_CONFIG_HOME || join3(homeDirectory(runtime), ".config"), "docker"),
    dockerConfigDirectory(runtime)
  ].map((directory) => resolve5(runtime.cwd, directory, "certs.d"));
}
async function addCertificates(settings, directory) {
  const names = await list(directory);
  for (const name of names) {
    const key = name.replace(/\.cert$/, ".key");
    if (name.endsWith(".crt")) settings.ca.push(join3(directory, name));
    if (name.endsWith(".cert") && names.includes(key)) {
      settings.keypair.push({ cert: join3(directory, name), key: join3(directory, key) });
    }
  }
}
async function addTable(runtime, host, name, given) {
  const invalid3 = (what) => usageFailure({
    code: "registry-settings-invalid",
    message: `In buildkitd.toml, [registry."${name}"] ${what}.`,
    fix: "Write it as https://docs.docker.com/build/buildkit/toml-configuration/ shows."
  });
  if (!isObject(given)) throw invalid3("is not a table");
  const table = Object.fromEntries(Object.entries(given).map(([key, value]) => [key.toLowerCase(), value]));
  const texts = (key) => {
    const value = table[key] ?? [];
    if (Array.isArray(value) && value.every((item) => typeof item === "string")) return value;
    throw invalid3(`has a "${key}" that is not a list of strings`);
  };
  const path = (file) => resolve5(runtime.cwd, file);
  const settings = host(name);
  for (const key of ["http", "insecure"]) {
    const value = table[key];
    if (typeof value === "boolean") settings[key] = value;
    else if (value !== void 0) throw invalid3(`has an "${key}" that is neither true nor false`);
  }
  const inherited = settings.mirrors.splice(0);
  for (const mirror of [...texts("mirrors"), ...inherited]) addMirror(host, name, mirror);
  settings.ca.push(...texts("ca").map(path));
  for (const pair of [table.keypair ?? []].flat()) {
    const { cert, key } = isObject(pair) ? pair : {};
    if (typeof cert !== "string" || typeof key !== "string") throw invalid3('has a keypair without "cert" and "key"');
    settings.keypair.push({ cert: path(cert), key: path(key) });
  }
  for (const directory of texts("tlsconfigdir")) await addCertificates(settings, path(directory));
}
function proxySettings({ env }, daemon) {
  const variable = (name) => env[name] || env[name.toLowerCase()] || void 0;
  const own = { http: variable("HTTP_PROXY"), https: variable("HTTPS_PROXY"), noProxy: variable("NO_PROXY") };
  if (own.http || own.https || !daemon?.address.startsWith("unix://")) return own;
  const usable = (url) => /\.docker\.internal|xxxxx@/.test(url ?? "") ? void 0 : url;
  return { http: usable(daemon.proxy.http), https: usable(daemon.proxy.https), noProxy: daemon.proxy.noProxy };
}
function list(directory) {
  return readdir2(directory).catch(() => []);
}

// src/core/verify/imagetools.ts
import { copyFile } from "node:fs/promises";
import { delimiter, join as join4 } from "node:path";
var PATIENCE_MILLISECONDS = 2e4;
async function inspectWithImagetools(runtime, reference, { docker, builder, settings }) {
  const name = formatReference(reference);
  const args = ["buildx", "imagetools", "inspect", "--raw", ...builder ? ["--builder", builder] : [], name];
  const { ok, stdout, stderr } = await withTrust(
    runtime,
    settings,
    reference.host,
    (env) => docker.run(args, { env, timeoutMilliseconds: PATIENCE_MILLISECONDS })
  );
  if (!ok) {
    return [
      notice({
        code: "imagetools-unavailable",
        message: `imagetools could not read ${name}, so the manifest list was checked directly, by its digest.`,
        fix: "Nothing is left unchecked. imagetools ignores the daemon's mirrors, insecure registries and client certificates.",
        output: stderr.trim() || void 0
      })
    ];
  }
  if (digestOf(stdout, reference.digest) === reference.digest) return [];
  return [
    error({
      code: "imagetools-disagrees",
      message: `imagetools was given another manifest list for ${name} than its digest stands for.`,
      fix: "Check the mirrors and proxies between this machine and the registry."
    })
  ];
}
async function withTrust(runtime, { hosts, proxy }, host, work) {
  const servers = [host, ...(hosts[host]?.mirrors ?? []).map((mirror) => mirror.replace(/\/.*/, ""))];
  const authorities = servers.flatMap((server) => hosts[server]?.ca ?? []);
  const proxies = { HTTP_PROXY: proxy.http, HTTPS_PROXY: proxy.https, NO_PROXY: proxy.noProxy };
  if (authorities.length === 0) return work(proxies);
  return withTemporaryDirectory(runtime, async (directory) => {
    await Promise.allSettled(authorities.map((file, index) => copyFile(file, join4(directory, `${index}.crt`))));
    return work({ ...proxies, SSL_CERT_DIR: [directory, runtime.env.SSL_CERT_DIR].filter(Boolean).join(delimiter) });
  });
}

// src/core/verify/manifest-list.ts
function checkPlatformList(offered, { platforms: wanted = offered, ignoreOthers }) {
  if (offered.length + wanted.length === 0) {
    return [error({ code: "image-invalid", message: "The index lists no image.", fix: "Build and push it again." })];
  }
  const missing = wanted.filter((platform) => !includesPlatform(offered, platform)).map(formatPlatform);
  const unexpected = offered.filter((platform) => !ignoreOthers && !includesPlatform(wanted, platform)).map(formatPlatform);
  const repeated = offered.map(formatPlatform).filter((name, index, names) => names.indexOf(name) < index);
  return [
    ...missing.map(
      (platform) => error({
        code: "platform-missing",
        message: `The image has no ${platform}. It has ${formatPlatforms(offered) || "no platform at all"}.`,
        fix: "Build all platforms in one run, or join separate builds with `multiarch-build merge`.",
        platform
      })
    ),
    ...unexpected.map(
      (platform) => error({
        code: "platform-unexpected",
        message: `The image has ${platform}, which was not asked for.`,
        fix: "Add it to `--platform`, or leave it out of the image. `verify --ignore-others` checks only those named.",
        platform
      })
    ),
    ...[...new Set(repeated)].map(
      (platform) => error({
        code: "platform-duplicate",
        message: `The image lists ${platform} more than once, and clients differ in which they pull.`,
        fix: "Make the index again with one image for each platform.",
        platform
      })
    )
  ];
}
function checkLabel({ platform, descriptor }, config) {
  const stated = platformOf(config);
  const variant = config.variant && descriptor.platform?.variant ? stated?.variant : platform.variant;
  const isLevelHidden = stated?.architecture !== "arm" && stated?.variant && !platform.variant;
  if (stated && !isLevelHidden && samePlatform({ ...stated, variant }, platform)) return [];
  return [
    error({
      code: "platform-mislabelled",
      message: `The index labels an image ${formatPlatform(platform)}, but its config says ${stated ? formatPlatform(stated) : "nothing"}.`,
      fix: "Build that platform again instead of changing its label.",
      platform: formatPlatform(platform)
    })
  ];
}

// src/core/request/globs.ts
async function globMatcher(globs) {
  if (globs.length === 0) return () => false;
  const patterns = globs.flatMap((glob) => {
    const relative2 = glob.replace(/^\.?\/+|\/+$/g, "");
    if (!relative2) {
      const fix = 'Name the files, like `--allow-foreign "/opt/sdk/**"`.';
      throw usageFailure({ code: "usage", message: `"${glob}" is not a glob of files that may be foreign.`, fix });
    }
    const anchored = glob.includes("/") ? relative2 : `**/${relative2}`;
    return [anchored, `${anchored}/**`];
  });
  const { default: picomatch } = await import("./picomatch-BBCYXSXL.js");
  const matches = picomatch(patterns, { dot: true, nonegate: true, windows: false });
  return (path) => matches(path.replace(/^\//, ""));
}

// src/core/verify/binary/binary.ts
var SYSTEM_NAMES = { darwin: "macOS", windows: "Windows" };
var WITHOUT_ELF = /^(darwin|ios|windows|wasi|js|plan9|aix|zos)/;
function fitOf(binary, { os, architecture, variant }) {
  const { system, architectures, armVersion = 0 } = binary;
  const isOwnSystem = system === (os === "ios" ? "darwin" : os) || system === "linux" && !WITHOUT_ELF.test(os);
  if (!isOwnSystem) return "foreign";
  if (architectures.includes(architecture)) {
    return architecture === "arm" && armVersion > Number(variant?.slice(1)) ? "foreign" : "native";
  }
  const companions = [findArchitecture(architecture)?.companion, architecture === "amd64" && "x32"];
  return architectures.some((name) => companions.includes(name)) ? "companion" : "foreign";
}
function describeBinary({ format, system, architectures, kind, armVersion }) {
  const machine = armVersion ? `arm/v${armVersion}` : architectures.join(" and ");
  const noun = { program: "program", library: "library", object: "object file", firmware: "firmware image" }[kind];
  const words = [
    system !== "linux" && (SYSTEM_NAMES[system] ?? system),
    machine,
    noun,
    format !== "ELF" && `(${format})`
  ];
  const text = words.filter(Boolean).join(" ");
  return `${/^([aeio]|s390|x32)/i.test(text) ? "an" : "a"} ${text}`;
}

// src/core/verify/layers/history.ts
function layerSteps({ history }, layers) {
  const steps = (history ?? []).filter((step) => !step.empty_layer);
  return steps.length === layers ? steps.map((step) => tidy2(step.created_by ?? "") || void 0) : [];
}
function tidy2(createdBy) {
  return createdBy.replace(/ # buildkit$/, "").replace(/^\/bin\/sh -c #\(nop\)/, "").replace(/^(?:RUN )?(?:\|\d+ .*? )?\/bin\/sh -c /s, "RUN ").replace(/^(?:RUN )?\|\d+ (?:\w+=\S* )*/, "RUN ").replace(/\s+/g, " ").trim();
}

// src/core/verify/rules/findings.ts
var MOST_LISTED = 5;
var EXAMPLES = 3;
var ROLES = {
  started: { code: "foreign-entrypoint", consequence: "" },
  "on-path": { code: "foreign-program", consequence: "It is on PATH." },
  module: { code: "foreign-module", consequence: "It is a native module, with no counterpart for this platform." },
  delivered: { code: "foreign-output", consequence: "It is part of what the build hands out for this platform." },
  moved: { code: "foreign-accelerated", consequence: "It came from a stage that was moved to the build platform." },
  other: { code: "foreign-file", consequence: "Nothing was seen to run it." }
};
function describeOffences(offences, subject) {
  const groups = /* @__PURE__ */ new Map();
  for (const offence of offences) {
    const key = [offence.role, offence.defect.kind, offence.node.layer].join();
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(offence);
  }
  return [...groups.values()].flatMap((group) => {
    if (group.length <= MOST_LISTED) return group.map((offence) => describeOffence(offence, subject));
    const first = describeOffence(group[0], subject);
    const examples = group.slice(1, 1 + EXAMPLES).map(({ path }) => path);
    const others = `The same goes for ${group.length - 1} more files from that layer, such as ${examples.join(", ")}.`;
    return { ...first, message: `${first.message} ${others}` };
  });
}
function describeOffence(offence, { platform, stepOf }) {
  const { path, named = path, binary, role, starter, node } = offence;
  const file = named === path ? path : `${named} (a link to ${path})`;
  const what = starter ? `${starter} runs ${file}, ${describeBinary(binary)}` : `${file} is ${describeBinary(binary)}`;
  const { code, fault } = describeDefect(offence, platform);
  const step = stepOf(node);
  return (role === "other" ? warning : error)({
    code,
    message: `${what}${fault} ${ROLES[role].consequence}`.trim(),
    fix: `${remedy(offence, step)} If it is there on purpose, add \`${formatCommand(["--allow-foreign", path])}\`.`,
    platform,
    path,
    step
  });
}
function describeDefect({ defect, role }, platform) {
  switch (defect.kind) {
    case "foreign":
      return { code: ROLES[role].code, fault: `, which ${platform} cannot run.` };
    case "loader-missing":
      return { code: "loader-missing", fault: ` whose loader, ${defect.loader}, is not in the image.` };
    case "loader-foreign":
      return { code: "foreign-loader", fault: ` whose loader, ${defect.loader}, is ${defect.is}.` };
  }
}
function remedy({ defect, role, binary }, step = "") {
  if (defect.kind === "loader-missing") {
    const library = defect.loader.includes("musl") ? "musl, such as Alpine" : "glibc, such as Debian";
    return `Link it statically (CGO_ENABLED=0 for Go), or use a base image with ${library}.`;
  }
  if (defect.kind === "loader-foreign") return "Take the C library from an image of the target's platform.";
  if (role === "module") {
    return "Install packages in a stage that runs on the target platform, and keep the host's out with .dockerignore.";
  }
  if (binary.armVersion)
    return "Build it for the target: pass TARGETARCH and TARGETVARIANT (GOARM for Go) to the compiler.";
  const declare = "declare `ARG TARGETARCH` in the stage, with no default";
  if (/^(RUN|ADD)\b.*\bhttps?:/.test(step)) return `Download the target's own file: ${declare}, and put it in the URL.`;
  const base = "check that the last stage is not on `--platform=$BUILDPLATFORM` or on a base of another architecture";
  if (!/^(COPY|RUN)\b/.test(step)) return `It seems to come from the base image: ${base}.`;
  return `Build it for the target (${declare}) instead of copying the build machine's, and ${base}.`;
}
function describeObstacle({ kind, path, starter, file }, { platform, stepOf }) {
  const where = { platform, path: file?.path ?? path, step: file && stepOf(file.node) };
  switch (kind) {
    case "missing":
      return warning({
        code: "entrypoint-missing",
        message: `${starter} runs ${path}, which is not in the image, so it could not be checked.`,
        fix: "Copy it into the image, or correct ENTRYPOINT, CMD or PATH.",
        ...where
      });
    case "interpreter":
      return error({
        code: "interpreter-missing",
        message: `${starter} needs ${JSON.stringify(path)}, which is not in the image, so a container cannot start.`,
        fix: path.endsWith("\r") ? "Save the script with LF line ends." : "Install it, or change the `#!` line.",
        ...where
      });
    case "loop":
      return error({
        code: "link-loop",
        message: `${starter} runs ${path}, which is a loop of symbolic links.`,
        fix: "Point the link at a real file.",
        ...where
      });
    case "unread":
      return error({
        code: "limit-exceeded",
        message: `${starter} could not be followed: there is too much shell script in the image to examine ${path}.`,
        fix: "Add the start script in a step of its own, or use `--verify manifest`.",
        ...where
      });
  }
}

// src/core/verify/rules/judge.ts
import { posix as posix3 } from "node:path";

// src/core/verify/rules/names.ts
var MACHINES = [
  ...ARCHITECTURES.flatMap(({ name, qemu, aliases }) => [name, qemu, ...Object.keys(aliases)]),
  ...[
    "ia32",
    "x32",
    "arm64e",
    "armv8",
    "armv7a",
    "armeabi",
    "powerpc",
    "powerpc64",
    "powerpc64le",
    "riscv64gc",
    "universal2?"
  ]
];
var SYSTEMS = [
  "linux(?:musl|32|64)?",
  "darwin",
  "mac(?:osx?)?",
  "osx",
  "win(?:dows|32|64)?",
  "(?:free|open|net)bsd",
  "android",
  "sunos"
];
var ABIS = [
  "(?:gnu|musl)?eabi(?:hf)?",
  "gnu",
  "glibc",
  "musl",
  "alpine",
  "msvc",
  "unknown",
  "pc",
  "apple",
  "v[5-8]a?"
];
var anyOf = (words) => new RegExp(`(?<![a-z\\d])(?:${words.toSorted((a, b) => b.length - a.length).join("|")})(?![a-z\\d])`, "gi");
var MACHINE = anyOf(MACHINES);
var TARGET = anyOf([...MACHINES, ...SYSTEMS]);
var TARGET_OR_ABI = anyOf([...MACHINES, ...SYSTEMS, ...ABIS]);
function namesTarget(path) {
  return path.search(TARGET) >= 0 || /\.(exe|dll|dylib|pyd)$/i.test(path);
}
function namesArchitecture(path, architecture) {
  return (path.match(MACHINE) ?? []).some((word) => findArchitecture(word.toLowerCase())?.name === architecture);
}
function withoutTarget(path) {
  return path.replace(/\/(?:lib)?([^/]+)\.(?:dll|dylib|so|pyd)$|\.exe$/i, "/$1").replace(TARGET_OR_ABI, "").replace(/[^a-z\d]+/gi, " ").trim();
}
function packageOf(path) {
  return /^.*\/(?:node_modules\/(?:@[^/]+\/)?|(?:site|dist)-packages\/)[^/]+(?=\/)/.exec(path)?.[0];
}
function isNativeModule(path) {
  if (/\.(node|pyd|(abi3|(cpython|pypy\d*)-[\w-]+)\.so)$/.test(path)) return true;
  const untagged = /\/(?:(?:site|dist)-packages|lib-dynload)\/(?:.*\/)?(?!lib)(\w+)\.so$/.exec(path)?.[1];
  return untagged !== void 0 && !namesTarget(untagged);
}

// src/core/verify/rules/reasons.ts
import { posix as posix2 } from "node:path";
var TEST_DATA = /\/(_*tests?_*|test[-_]?(data|suite|files|cases)|(test[-_]|__)?fixtures?_*|specs?)\//i;
var FIRMWARE = /\/(firmwares?|fw|boot|u-boot|grub|syslinux|ipxe|opensbi|seabios|share\/qemu)\/|\.(fw|efi|rom|axf|elf)$/i;
var TRIPLET = "[a-z][\\w.]*-(\\w+-)?(linux|w64|none|apple|windows)(-[\\w.]+)?";
var TOOLCHAIN = new RegExp(
  `^/(usr(/local)?|opt(/[^/]+)*)/${TRIPLET}/(s?bin|lib\\w*|usr)/|/(sysroots?|gcc(-cross)?|rustlib|lib/clang|ndk|wine)/|\\.syso$`
);
var TRIPLET_DIRECTORY = new RegExp(`/${TRIPLET}/`);
function surroundingsOf(platform, working, commands) {
  let keys;
  const moduleKey = (path) => {
    const owner = isNativeModule(path) && path.endsWith(".node") && packageOf(path);
    return owner ? [`/${withoutTarget(owner)}`] : [];
  };
  const keysOf = (path) => [withoutTarget(path), ...moduleKey(path)];
  return {
    platform,
    hasCompiler: commands.some((name) => /(^|-)(gcc|cc|clang|zig|rustc|go|ld)(-\d+)?$/.test(name)),
    hasCounterpart: (path) => namesTarget(path) && keysOf(path).some((key) => (keys ??= new Set(working.flatMap(keysOf))).has(key))
  };
}
function isChosenAtRunTime(path, { platform, hasCounterpart }) {
  const emulator = `qemu-${findArchitecture(platform.architecture)?.qemu}`;
  return posix2.basename(path).replace(/-static$/, "") === emulator || hasCounterpart(path);
}
function hasGoodReason(path, binary, surroundings) {
  const owner = packageOf(path);
  const withinPackage = path.slice(owner?.length ?? 0);
  if (TEST_DATA.test(withinPackage) || isChosenAtRunTime(path, surroundings)) return true;
  if (isNativeModule(path)) return isOptionalModule(path);
  if (binary.kind === "firmware" || FIRMWARE.test(withinPackage) || TOOLCHAIN.test(path)) return true;
  if (binary.kind !== "program" && surroundings.hasCompiler && TRIPLET_DIRECTORY.test(path)) return true;
  const isPortable = owner ? !namesTarget(posix2.basename(owner)) : /\/lib\/python[\d.]+\//.test(path);
  return isPortable && binary.format !== "ELF" && namesTarget(withinPackage);
}
function isOptionalModule(path) {
  return path.endsWith("/fsevents.node");
}

// src/core/verify/rules/judge.ts
var INTERPRETER = /\/(node(js)?|electron|(python|pypy)[\d.]*)$/;
function findOffences(tree, trace, platform, policy) {
  const binaries = tree.binaries();
  const defects = findDefects(tree, binaries, platform, policy);
  if (![...defects.values()].some(Boolean)) return [];
  const commands = programsOnPath(tree, trace.path);
  const working = binaries.filter(({ node }) => !defects.get(node) && fitOf(node.binary, platform) === "native");
  const names = commands.map(({ named }) => posix3.basename(named));
  const surroundings = surroundingsOf(
    platform,
    working.map(({ path }) => path),
    names
  );
  const offences = /* @__PURE__ */ new Map();
  const allowed = /* @__PURE__ */ new Set();
  const charge = (file, role) => {
    const defect = defects.get(file.node);
    if (!defect || offences.has(file.node)) return;
    if ([file.path, file.named ?? file.path].some(policy.isAllowed)) allowed.add(file.path);
    if (allowed.has(file.path)) return;
    offences.set(file.node, { ...file, binary: file.node.binary, defect, role });
  };
  for (const file of trace.started) {
    if (isMeantToRun(file, surroundings)) charge(file, "started");
  }
  const isRunnable = trace.started.length > 0 || names.includes("sh");
  for (const file of commands) {
    const isExcused = file.node.binary?.kind === "library" || isChosenAtRunTime(file.named, surroundings);
    if (!isExcused && (isRunnable || defects.get(file.node)?.kind === "foreign")) charge(file, "on-path");
  }
  for (const file of binaries.filter(({ node }) => defects.get(node))) {
    const isForeign = defects.get(file.node)?.kind === "foreign";
    if (isForeign && policy.mustBeNative(file)) charge(file, "moved");
    if (hasGoodReason(file.path, file.node.binary, surroundings) || !isForeign && !isRunnable) continue;
    if (isNativeModule(file.path)) charge(file, "module");
    else charge(file, policy.standalone && file.node.binary.kind !== "object" ? "delivered" : "other");
  }
  return [...offences.values()];
}
function findDefects(tree, binaries, platform, { standalone }) {
  const fit = ({ node }) => fitOf(node.binary, platform);
  const loads32Bit = binaries.some((file) => INTERPRETER.test(file.path) && fit(file) === "companion");
  const defectOf = (file) => {
    const isUnloadable = fit(file) === "companion" && !loads32Bit && isNativeModule(file.path);
    if (fit(file) === "foreign" || isUnloadable) return { kind: "foreign" };
    return standalone || platform.os !== "linux" ? void 0 : loaderDefect(tree, file.node.binary, platform);
  };
  return new Map(binaries.map((file) => [file.node, defectOf(file)]));
}
function isMeantToRun({ condition, named, node: { binary } }, surroundings) {
  if (!condition) return true;
  const { architecture, os } = surroundings.platform;
  const isMisnamed = binary?.system === os && namesArchitecture(named, architecture) && !binary.architectures.includes(architecture);
  return isMisnamed || condition === "any" && !surroundings.hasCounterpart(named);
}
function programsOnPath(tree, directories) {
  return directories.flatMap(
    (directory) => tree.names(directory).flatMap((name) => {
      const named = posix3.join(directory, name);
      const file = tree.find(named);
      return typeof file === "object" && file.node.executable ? [{ ...file, named }] : [];
    })
  );
}
function loaderDefect(tree, { loader, kind, architectures }, platform) {
  if (kind !== "program" || !loader?.startsWith("/")) return void 0;
  const file = tree.find(loader);
  const found = typeof file === "object" ? file.node.binary : void 0;
  if (!found) return { kind: "loader-missing", loader };
  const suits = found.architectures[0] === architectures[0] && fitOf(found, platform) !== "foreign";
  return suits ? void 0 : { kind: "loader-foreign", loader, is: describeBinary(found) };
}

// src/core/verify/start/trace.ts
import { posix as posix6 } from "node:path";

// src/core/verify/binary/arm.ts
var ATTRIBUTES = Buffer.from("aeabi\0");
var GO_SETTING = Buffer.from("\nbuild	GOARM=");
var OVERLAP = 256;
var TAG_CPU_ARCH = 6;
var MICROCONTROLLERS = [11, 12, 13, 16, 17, 21];
var ArmVersionFinder = class {
  #loadedEnd = 0;
  #tail = Buffer.alloc(0);
  #cpuArch;
  #goarm;
  /** A signature inside a loaded segment belongs to an embedded file. */
  loadsUpTo(end) {
    this.#loadedEnd = Math.max(this.#loadedEnd, end);
  }
  feed(piece, position) {
    if (this.#cpuArch !== void 0) return;
    const window = Buffer.concat([this.#tail, piece]);
    const unloaded = Math.max(0, this.#loadedEnd - (position - this.#tail.length));
    for (let at = window.indexOf(ATTRIBUTES, unloaded); at >= 0; at = window.indexOf(ATTRIBUTES, at + 1)) {
      if (window[at - 5] === 65) this.#cpuArch ??= readCpuArch(window.subarray(at + ATTRIBUTES.length + 4));
    }
    const setting = this.#goarm ? -1 : window.indexOf(GO_SETTING);
    const digit = setting < 0 ? 0 : window[setting + GO_SETTING.length] - 48;
    if (digit >= 5 && digit <= 7) this.#goarm = digit;
    this.#tail = window.subarray(-OVERLAP);
  }
  /** v8 counts as v7: sound v7 programs get that mark from optional instructions, which they test for at run time. */
  get version() {
    if (this.#cpuArch === void 0) return this.#goarm;
    if (MICROCONTROLLERS.includes(this.#cpuArch)) return "microcontroller";
    return Math.max(this.#goarm ?? 5, this.#cpuArch >= 10 ? 7 : this.#cpuArch >= 6 ? 6 : 5);
  }
};
function readCpuArch(attributes) {
  let at = 0;
  while ([4, 5, 67].includes(attributes[at])) {
    at = attributes.indexOf(0, at) + 1;
    if (at === 0) return void 0;
  }
  return attributes[at] === TAG_CPU_ARCH ? attributes[at + 1] : void 0;
}

// src/core/verify/binary/elf.ts
var LONGEST_HEADER = 64;
var LARGEST_TABLE = 2 ** 16;
var LONGEST_PATH = 4096;
var PT_LOAD = 1;
var PT_INTERP = 3;
var ET_EXEC = 2;
var ET_DYN = 3;
var SYSTEMS2 = { 2: "netbsd", 6: "solaris", 9: "freebsd", 12: "openbsd" };
var RARE_MACHINES = {
  2: "sparc",
  4: "m68k",
  15: "hppa",
  18: "sparc",
  22: "s390",
  40: "armeb",
  42: "sh4",
  50: "ia64",
  62: "x32",
  183: "aarch64_be",
  243: "riscv32",
  36902: "alpha"
};
var ElfReader = class {
  #head;
  #binary;
  #is64;
  #isLittle;
  #arm;
  #table;
  #loader;
  static accepts(head) {
    const isElf = head.length >= 52 && head.readUInt32BE() === 2135247942;
    return isElf && [1, 2].includes(head[4]) && [1, 2].includes(head[5]);
  }
  constructor(head, name) {
    this.#head = head;
    this.#is64 = head[4] === 2;
    this.#isLittle = head[5] === 1;
    const header = Buffer.concat([head], LONGEST_HEADER);
    const [bits, endian] = [this.#is64 ? 64 : 32, this.#isLittle ? "little" : "big"];
    const identity = { bits, endian, machine: this.#number(header, 18, 2) };
    const known = architectureOfElf(identity)?.name ?? RARE_MACHINES[identity.machine];
    this.#binary = {
      format: "ELF",
      system: SYSTEMS2[head[7]] ?? "linux",
      architectures: [known ?? `ELF machine ${identity.machine}`],
      kind: known ? kindOf(this.#number(header, 16, 2), name) : "firmware"
    };
    if (known === "arm") this.#arm = new ArmVersionFinder();
    const count = this.#number(header, this.#is64 ? 56 : 44, 2);
    const start = this.#address(header, 28, 32);
    this.#table = new Range(start, Math.min(count * this.#entrySize, LARGEST_TABLE));
  }
  /** Takes the whole file, the head included. */
  feed(piece, position) {
    if (this.#table?.feed(piece, position)) {
      this.#readSegments(this.#table.bytes);
      this.#table = void 0;
      this.#loader?.feed(this.#head, 0);
    }
    if (this.#loader?.feed(piece, position)) {
      this.#binary.loader = this.#loader.bytes.toString().replace(/\0.*/s, "") || void 0;
      this.#loader = void 0;
    }
    this.#arm?.feed(piece, position);
  }
  finish() {
    const version = this.#arm?.version;
    if (version === "microcontroller") return { ...this.#binary, kind: "firmware" };
    return { ...this.#binary, armVersion: version };
  }
  #readSegments(table) {
    for (let at = 0; at + this.#entrySize <= table.length; at += this.#entrySize) {
      const entry = table.subarray(at);
      const [type, start, length] = [
        this.#number(entry, 0, 4),
        this.#address(entry, 4, 8),
        this.#address(entry, 16, 32)
      ];
      if (type === PT_INTERP && length <= LONGEST_PATH) this.#loader ??= new Range(start, length);
      if (type === PT_LOAD) this.#arm?.loadsUpTo(start + length);
    }
  }
  get #entrySize() {
    return this.#is64 ? 56 : 32;
  }
  #address(bytes, offset32, offset64) {
    if (!this.#is64) return this.#number(bytes, offset32, 4);
    return Number(this.#isLittle ? bytes.readBigUInt64LE(offset64) : bytes.readBigUInt64BE(offset64));
  }
  #number(bytes, offset, length) {
    return this.#isLittle ? bytes.readUIntLE(offset, length) : bytes.readUIntBE(offset, length);
  }
};
function kindOf(type, name) {
  if (type !== ET_EXEC && type !== ET_DYN) return "object";
  return type === ET_DYN && /\.(so(\.[\w.-]*)?|node|debug)$/.test(name) ? "library" : "program";
}
var Range = class {
  bytes;
  #start;
  #filled = 0;
  constructor(start, length) {
    this.#start = start;
    this.bytes = Buffer.alloc(length);
  }
  /** Tells whether it is complete. */
  feed(piece, position) {
    const from = this.#start + this.#filled - position;
    if (from >= 0 && from < piece.length) this.#filled += piece.copy(this.bytes, this.#filled, from);
    return this.#filled === this.bytes.length;
  }
};

// src/core/verify/binary/mach-o.ts
var CPUS = { 7: "386", 12: "arm", 18: "ppc", 16777223: "amd64", 16777228: "arm64" };
var KINDS = { 1: "object", 2: "program" };
var MOST_SLICES = 20;
function readMachO(head, name) {
  const describe2 = (cpus2, kind) => {
    const architectures = cpus2.map((cpu) => CPUS[cpu] ?? `CPU ${cpu}`);
    return { format: "Mach-O", system: "darwin", architectures, kind };
  };
  if (head.length < 28) return void 0;
  if ([4277009102, 4277009103].includes(head.readUInt32LE())) {
    return describe2([head.readUInt32LE(4)], KINDS[head.readUInt32LE(12)] ?? "library");
  }
  const slices = head.readUInt32BE(4);
  if (head.readUInt32BE() !== 3405691582 || slices < 1 || slices > MOST_SLICES || head.length < 8 + slices * 20) {
    return void 0;
  }
  const cpus = Array.from({ length: slices }, (_, index) => head.readUInt32BE(8 + index * 20));
  return describe2(cpus, /\.(dylib|so|node|jnilib|bundle|a)$/.test(name) ? "library" : "program");
}

// src/core/verify/binary/pe.ts
var MACHINES2 = { 332: "386", 452: "arm", 34404: "amd64", 43620: "arm64" };
var IS_DLL = 8192;
var EFI_SUBSYSTEMS = [10, 11, 12, 13];
var CLR_DIRECTORY = 14;
var LINUX_MARK = 31609;
function readPe(head) {
  if (head.length < 64 || head.toString("latin1", 0, 2) !== "MZ" || head.toString("latin1", 2, 6) === "qFpD")
    return void 0;
  const header = Buffer.concat([head.subarray(head.readUInt32LE(60))], 264);
  if (header.toString("latin1", 0, 4) !== "PE\0\0") return void 0;
  const machine = header.readUInt16LE(4);
  const optional = header.subarray(24);
  const directories = optional.subarray(optional.readUInt16LE() === 523 ? 108 : 92);
  const isManaged = directories.readUInt32LE() > CLR_DIRECTORY && directories.readUInt32LE(4 + CLR_DIRECTORY * 8) !== 0;
  if (isManaged) {
    const precompiled = MACHINES2[machine ^ LINUX_MARK];
    return precompiled ? { format: "PE", system: "linux", architectures: [precompiled], kind: "library" } : void 0;
  }
  const isFirmware = EFI_SUBSYSTEMS.includes(optional.readUInt16LE(68));
  const kind = isFirmware ? "firmware" : header.readUInt16LE(22) & IS_DLL ? "library" : "program";
  return { format: "PE", system: "windows", architectures: [MACHINES2[machine] ?? `machine ${machine}`], kind };
}

// src/core/verify/layers/sniff.ts
var HEAD = 4096;
var LONGEST_SCRIPT = 128 * 1024;
var LONGEST_SHEBANG = 256;
var MAGICS = /* @__PURE__ */ new Set([8993, 32581, 19802, 52986, 53242, 51966]);
var SCRIPT_NAME = /\.(ba)?sh$|^(docker-)?(entrypoint|start|run|init|launch)[\w-]*$/;
var SHELL = /(^|[\s/])(a|ba|da|hu|k|mk|z)?sh(\s|$)/;
function isPlain(name, executable, start) {
  return start.length >= 2 && !MAGICS.has(start.readUInt16BE()) && !mayLackShebang(name, executable);
}
var Sniffer = class {
  #name;
  #executable;
  #size;
  #pieces = [];
  #wanted = HEAD;
  #position = 0;
  #elf;
  #content = {};
  constructor(name, executable, size) {
    this.#name = name;
    this.#executable = executable;
    this.#size = size;
  }
  feed(piece) {
    this.#elf?.feed(piece, this.#position);
    this.#position += piece.length;
    if (this.#wanted === 0) return;
    this.#pieces.push(piece);
    while (this.#wanted > 0 && this.#position >= Math.min(this.#wanted, this.#size)) this.#examine();
  }
  finish() {
    return this.#elf ? { binary: this.#elf.finish() } : this.#content;
  }
  #examine() {
    const seen = this.#pieces.length === 1 ? this.#pieces[0] : Buffer.concat(this.#pieces);
    const head = seen.subarray(0, HEAD);
    const wasHead = this.#wanted === HEAD;
    this.#wanted = 0;
    if (!wasHead) {
      this.#content.script.text = seen.toString("utf8", 0, LONGEST_SCRIPT);
    } else if (ElfReader.accepts(head)) {
      this.#elf = new ElfReader(head, this.#name);
      this.#elf.feed(seen, 0);
    } else {
      const binary = readMachO(head, this.#name) ?? readPe(head);
      const script = binary ? void 0 : readScript(head, this.#name, this.#executable);
      this.#content = { binary, script };
      if (script && isForShell(script)) this.#wanted = LONGEST_SCRIPT;
    }
  }
};
function isForShell({ shebang }) {
  return shebang === void 0 || SHELL.test(shebang);
}
function readScript(head, name, executable) {
  const shebang = /^#![ \t]*([^\n]*)/.exec(head.toString("utf8", 0, LONGEST_SHEBANG))?.[1];
  if (shebang !== void 0) return { shebang };
  return mayLackShebang(name, executable) && !head.includes(0) ? {} : void 0;
}
function mayLackShebang(name, executable) {
  return executable && !name.includes(".") || SCRIPT_NAME.test(name);
}

// src/core/verify/start/launchers.ts
var LAUNCHERS = new Map(Object.entries({
  tini: 0,
  "dumb-init": 0,
  "docker-init": 0,
  catatonit: 0,
  env: 0,
  nice: 0,
  ionice: 0,
  nohup: 0,
  setsid: 0,
  stdbuf: 0,
  time: 0,
  sudo: 0,
  doas: 0,
  setpriv: 0,
  runuser: 0,
  chpst: 0,
  "with-contenv": 0,
  busybox: 0,
  xargs: 0,
  dockerize: 0,
  fixuid: 0,
  authbind: 0,
  numactl: 0,
  "xvfb-run": 0,
  "s6-envdir": 1,
  envdir: 1,
  chrt: 1,
  gosu: 1,
  "su-exec": 1,
  setuidgid: 1,
  "s6-setuidgid": 1,
  timeout: 1,
  flock: 1,
  taskset: 1
}));
function launchedCommand(name, given, isProgram) {
  if ((name === "su" || name === "runuser" || name === "flock") && given.includes("-c")) {
    return ["sh", ...given.slice(given.indexOf("-c"))];
  }
  const operands = LAUNCHERS.get(name.replace(/(-static)?([-_](amd64|arm64|x86_64|aarch64))?$/, ""));
  if (operands === void 0) return [];
  const candidates = given.map((word, index) => ({ word, index })).filter(({ word }) => !word.startsWith("-"));
  const first = candidates.slice(operands).find(({ word }) => isProgram(word));
  return first ? given.slice(first.index) : [];
}
function commandAfterDashes(given) {
  return given.includes("--") ? given.slice(given.indexOf("--") + 1) : [];
}
function shellInvocation(name, given) {
  let at = 0;
  let isText = false;
  for (; /^[-+]/.test(given[at] ?? ""); at++) {
    isText ||= /^-[a-z]*c/.test(given[at]);
    if (/^[-+][a-z]*o$/i.test(given[at])) at++;
  }
  if (!isText) return { argv: given.slice(at) };
  return { text: given[at] ?? "", argv: given.length > at + 1 ? given.slice(at + 1) : [name] };
}

// src/core/verify/start/scope.ts
var MOST_ALTERNATIVES = 64;
var MACHINE_VARIABLE = /(^|_|TARGET|BUILD|GO)(ARCH|ARCHITECTURE|PLATFORM)(_|$)|^(HOST|MACH|OS)TYPE$/;
function readingsOf(words, { variables, argumentLists }) {
  const text = words.join(" ");
  const lists = /\$\{?[@*1-9]/.test(text) ? argumentLists : argumentLists.slice(0, 1);
  let readings = lists.map((list2) => ({ list: list2, values: /* @__PURE__ */ new Map() }));
  for (const name of new Set(text.match(/(?<=\$\{?)[a-z_]\w*/gi))) {
    const options = variables.get(name)?.values ?? [];
    if (options.length < 2) continue;
    readings = readings.flatMap(({ list: list2, values }) => options.map((value) => ({ list: list2, values: new Map(values).set(name, value) }))).slice(0, MOST_ALTERNATIVES);
  }
  return readings;
}
function lookUpVariable(name, scope, { list: list2, values }) {
  const only = (value) => value === void 0 ? void 0 : { values: [value] };
  if (/^\d+$/.test(name)) return only([scope.script, ...list2][Number(name)]);
  if (name === "BASH_SOURCE") return only(scope.script);
  if (name === "PWD") return only(scope.directory);
  const known = scope.variables.get(name);
  const byMachine = known?.byMachine || MACHINE_VARIABLE.test(name);
  if (!known) return byMachine ? { values: [UNKNOWN], byMachine } : void 0;
  return { ...known, ...only(values.get(name)), byMachine };
}
function assign(scope, name, { values, byMachine }, isCertain2) {
  const earlier = isCertain2 ? void 0 : scope.variables.get(name);
  scope.variables.set(name, {
    values: [.../* @__PURE__ */ new Set([...earlier?.values ?? [], ...values])].slice(0, MOST_ALTERNATIVES),
    byMachine: byMachine || earlier?.byMachine
  });
}
function setArguments(scope, lists, isCertain2) {
  const all = [...isCertain2 ? [] : scope.argumentLists, ...lists];
  const distinct2 = new Map(all.map((list2) => [JSON.stringify(list2.slice(0, 4)), list2.slice(0, MOST_ALTERNATIVES)]));
  scope.argumentLists = [...distinct2.values()].slice(0, MOST_ALTERNATIVES / 4);
}

// src/core/verify/start/shell.ts
import { posix as posix5 } from "node:path";

// src/core/verify/start/answers.ts
import { posix as posix4 } from "node:path";
function answerOf([command = "", ...operands], machine, context) {
  const name = posix4.basename(command);
  const last = operands.at(-1) ?? UNKNOWN;
  if (name === "!" && operands[0] !== "!") {
    const answer2 = answerOf(operands, machine, context);
    return { ...answer2, succeeds: answer2.succeeds === void 0 ? void 0 : !answer2.succeeds };
  }
  if (name === "arch") return { output: machine.name, byMachine: true };
  if (name === "uname") {
    const known = new Map(Object.entries({ "": "Linux", "-s": "Linux", "-m": machine.name }));
    return { output: known.get(operands.join(" ")), byMachine: true };
  }
  if (operands.some((word) => /^--print-arch|^\/proc\/cpuinfo$|^LONG_BIT$/.test(word))) return { byMachine: true };
  if (name === "pwd") return { output: context.directory };
  if (name === "echo") return { output: operands.join(" ") };
  if (name === "test") return { succeeds: compare(operands) };
  if (name === "[" || name === "[[") return { succeeds: compare(operands.slice(0, -1)) };
  if (last.includes(UNKNOWN)) return {};
  if (name === "dirname") return { output: posix4.dirname(last) };
  return name === "readlink" || name === "realpath" ? { output: machine.realPath(last, context) } : {};
}
function matchesPattern(text, pattern) {
  return (text + pattern).includes(UNKNOWN) || /[?[]/.test(pattern) ? void 0 : fitsPattern(text, pattern);
}
function compare([left = "", operator = "", right, ...more]) {
  if (right === void 0 || more.length > 0 || !["=", "==", "!="].includes(operator)) return void 0;
  const isEqual = matchesPattern(left, right);
  return isEqual === void 0 ? void 0 : isEqual !== (operator === "!=");
}

// src/core/verify/start/context.ts
function weakest(...conditions) {
  return conditions.includes("machine") ? "machine" : conditions.find(Boolean);
}

// src/core/verify/start/shell-syntax.ts
var MOST_NESTING = 64;
var ARM_ENDS = [";;", ";;&", ";&"];
function parseShell(source) {
  return new Parser([...tokenize(source)]).list();
}
var Parser = class {
  #tokens;
  #at = 0;
  #depth = 0;
  constructor(tokens) {
    this.#tokens = tokens;
  }
  /** Up to the first of the closing words, which is left for the caller. */
  list(...closers) {
    const statements = [];
    while (this.#next && !closers.includes(this.#next.text)) {
      if (this.#next.isOperator && !this.#next.text.endsWith("(")) this.#at++;
      else statements.push(...this.#chain());
    }
    return statements;
  }
  #chain() {
    const links = [{ operator: void 0, body: this.#pipeline() }];
    for (let operator; operator = this.#take("&&", "||"); ) links.push({ operator, body: this.#pipeline() });
    return links.length > 1 ? [{ kind: "chain", links }] : links[0].body;
  }
  #pipeline() {
    const stages = [this.#statement()];
    while (this.#take("|")) stages.push(this.#statement());
    return stages;
  }
  #statement() {
    while (this.#take("\n")) ;
    const statement = ++this.#depth > MOST_NESTING ? void 0 : this.#compound();
    this.#depth--;
    return statement ?? this.#command();
  }
  #compound() {
    if (this.#take("{")) return { kind: "group", body: this.#block("}") };
    if (this.#take("(", "<(", ">(")) return { kind: "subshell", body: this.#block(")") };
    if (this.#take("while", "until")) return { kind: "loop", body: [...this.#block("do"), ...this.#block("done")] };
    if (this.#take("[[")) return { kind: "command", words: ["[[", ...this.#textsUntil("]]"), "]]"] };
    if (this.#take("if")) return this.#if();
    if (this.#take("case")) return this.#case();
    if (this.#take("for", "select")) return this.#for();
    const [, open, close] = this.#tokens.slice(this.#at, this.#at + 3).map(({ text }) => text);
    const isFunction = open === "(" && close === ")" && !this.#next.text.endsWith("=");
    return isFunction || this.#take("function") ? this.#function() : void 0;
  }
  #if() {
    const arms = [];
    do
      arms.push({ test: this.#block("then"), body: this.list("elif", "else", "fi") });
    while (this.#take("elif"));
    if (this.#take("else")) arms.push({ body: this.list("fi") });
    this.#take("fi");
    return { kind: "if", arms };
  }
  #case() {
    const [subject = ""] = this.#textsUntil("in");
    const arms = [];
    for (; ; ) {
      while (this.#take("\n", "(", ...ARM_ENDS)) ;
      if (!this.#next || this.#take("esac")) return { kind: "case", subject, arms };
      const patterns = this.#textsUntil(")").filter((text) => text !== "|");
      arms.push({ patterns, body: this.list("esac", ...ARM_ENDS) });
    }
  }
  #for() {
    const [variable = "", keyword, ...items] = this.#textsUntil("do").filter((text) => text !== ";" && text !== "\n");
    return { kind: "for", variable, items: keyword === "in" ? items : ['"$@"'], body: this.#block("done") };
  }
  #function() {
    const name = this.#tokens[this.#at++]?.text ?? "";
    if (this.#take("(")) this.#take(")");
    return { kind: "function", name, body: [this.#statement()] };
  }
  #command() {
    const words = [];
    this.#take("(", "<(", ">(");
    while (this.#next?.isOperator === false) {
      const { text } = this.#tokens[this.#at++];
      const elements = text.endsWith("=") && this.#take("(") ? this.#textsUntil(")") : [];
      words.push(text + elements.filter((element) => element !== "\n").join("' '"));
    }
    return { kind: "command", words };
  }
  #block(closer) {
    const body = this.list(closer);
    this.#take(closer);
    return body;
  }
  #textsUntil(closer) {
    const texts = [];
    while (this.#next && !this.#take(closer)) texts.push(this.#tokens[this.#at++].text);
    return texts;
  }
  #take(...texts) {
    return this.#next && texts.includes(this.#next.text) ? this.#tokens[this.#at++].text : void 0;
  }
  get #next() {
    return this.#tokens[this.#at];
  }
};

// src/core/verify/start/shell.ts
var ASSIGNMENT = /^([a-z_]\w*)=(.*)$/is;
var DECLARING = ["export", "local", "readonly", "declare", "typeset"];
var MOST_CALLS = 8;
function followScript(machine, source, [script = "", ...given], from) {
  const scope = { ...from, variables: new Map(from.variables), script, argumentLists: [given] };
  new Shell(machine).run(parseShell(source), scope, void 0);
}
var Shell = class {
  #machine;
  #functions = /* @__PURE__ */ new Map();
  /** Counts each use of something that depends on the machine. A test during which it rises is such a use too. */
  #questions = 0;
  /** A branch for some machines has ended the script, so the rest may be for the others. */
  #isDiverted = false;
  constructor(machine) {
    this.#machine = machine;
  }
  run(statements, scope, path) {
    const before = this.#questions;
    let answer2 = {};
    for (const statement of statements) {
      if (this.#machine.mayContinue(scope)) answer2 = this.#statement(statement, scope, path);
    }
    return { ...answer2, byMachine: this.#questions > before };
  }
  #statement(statement, scope, path) {
    switch (statement.kind) {
      case "command":
        return this.#command(statement.words, scope, path);
      case "group":
        return this.run(statement.body, scope, path);
      case "subshell":
        return this.run(statement.body, { ...scope, variables: new Map(scope.variables) }, path);
      case "loop":
        return this.run(statement.body, scope, within(path, "any"));
      case "for":
        return this.#for(statement, scope, path);
      case "chain":
        return this.#chain(statement, scope, path);
      case "if":
        return this.#branch(statement.arms, ({ test }, at) => test && this.run(test, scope, at), scope, path);
      case "case":
        return this.#case(statement, scope, path);
      case "function":
        this.#functions.set(statement.name, { body: statement.body, calls: /* @__PURE__ */ new Map() });
        return {};
    }
  }
  /** Takes each arm that this platform may take. An arm without a test is an `else`. */
  #branch(arms, test, scope, path) {
    for (const arm of arms) {
      const answer2 = test(arm, path);
      const verdict = answer2 ? verdictOf(answer2) : true;
      path = within(path, typeof verdict === "boolean" ? "decided" : verdict);
      if (verdict === true) return this.run(arm.body, scope, path);
      if (verdict) this.run(arm.body, scope, path);
    }
    return {};
  }
  #case({ subject, arms }, scope, path) {
    const before = this.#questions;
    const values = this.#expand([subject], scope, path, expandValue);
    const byMachine = this.#questions > before;
    const test = ({ patterns }) => {
      const fits = this.#expand(patterns, scope, path, expandValue).map((each) => matchesPattern(values[0], each));
      const isKnown = values.length === 1 && (fits.includes(true) || !fits.includes(void 0));
      return { byMachine, succeeds: isKnown ? fits.includes(true) : void 0 };
    };
    return this.#branch(arms, test, scope, path);
  }
  #chain({ links }, scope, path) {
    let answer2 = {};
    for (const { operator, body } of links) {
      const verdict = operator && verdictOf(answer2);
      if (verdict === (operator === "||")) continue;
      const isOpen = verdict === "any" || verdict === "machine";
      const next = this.run(body, scope, operator ? within(path, isOpen ? verdict : "decided") : path);
      answer2 = isOpen ? { output: next.output, byMachine: answer2.byMachine || next.byMachine } : next;
    }
    return answer2;
  }
  #for({ variable, items, body }, scope, path) {
    const words = this.#expand(items, scope, path, expandWord).flat();
    const values = words.flatMap((word) => word.includes("*") ? this.#machine.glob(word, scope) : word);
    assign(scope, variable, { values: values.length > 0 ? values : [UNKNOWN] }, true);
    return this.run(body, scope, within(path, "any"));
  }
  #command(words, scope, path) {
    const isDeclaration = DECLARING.includes(words[0]);
    const start = isDeclaration ? words.length : words.findIndex((word) => !ASSIGNMENT.test(word));
    for (const word of start < 0 ? words : words.slice(0, start)) {
      const [, name, value = ""] = ASSIGNMENT.exec(word) ?? [];
      const before2 = this.#questions;
      const values = this.#expand([value], scope, path, expandValue);
      const byMachine = this.#questions > before2 || path === "machine" || path === "decided";
      if (name) assign(scope, name, { values, byMachine }, isCertain(path));
    }
    const rest = start < 0 ? [] : words.slice(start);
    const before = this.#questions;
    const commands = readingsOf(rest, scope).map((reading) => {
      const expansions = this.#expansions(scope, path, reading);
      return { list: reading.list, argv: rest.flatMap((word) => expandWord(word, expansions)) };
    });
    const isChoice = commands.length > 1 && this.#questions > before;
    const each = commands.length > 1 ? within(path, isChoice ? "machine" : "any") : path;
    const answers = commands.map(({ argv }) => this.#perform(argv, scope, each));
    if (rest[0] === "set" && rest[1] === "--") {
      const lists = commands.map(({ argv }) => argv.slice(2));
      setArguments(scope, lists, isCertain(path));
    }
    return answers.length === 1 ? answers[0] : { output: answers[0]?.output };
  }
  #perform(argv, scope, path) {
    const [name = "", ...operands] = argv;
    const condition = weakest(scope.condition, conditionOf(path), this.#isDiverted ? "machine" : void 0);
    const execute = (words) => this.#machine.execute(words, { ...scope, condition, depth: scope.depth + 1 });
    if (this.#functions.has(name)) return this.#call(name, operands, scope, path);
    if (name === "cd") scope.directory = posix5.resolve(scope.directory, operands.at(-1) ?? UNKNOWN);
    else if (name === "shift") shift(scope, Number(operands[0] ?? 1), path);
    else if (name === "eval") this.#include(operands.join(" "), scope, path);
    else if (name === "." || name === "source")
      this.#include(this.#machine.source(operands[0] ?? "", scope), scope, path);
    else if (name === "exec") execute(operands.slice(operands[0] === "-a" ? 2 : operands[0] === "--" ? 1 : 0));
    else if (name === "command") execute(/^-[vV]/.test(operands[0] ?? "") ? [] : operands);
    else execute(name === "!" || name === "time" ? operands : argv);
    const endsWell = name === "exec" && operands.length > 0 || name === "exit" && operands[0] === "0";
    if (endsWell && (path === "machine" || path === "decided")) this.#isDiverted = true;
    const answer2 = answerOf(argv, this.#machine, scope);
    if (answer2.byMachine) this.#questions++;
    return answer2;
  }
  /** Functions that log or parse call each other without end, so each is followed only a few times. */
  #call(name, operands, scope, path) {
    const { body, calls } = this.#functions.get(name);
    const key = JSON.stringify([path, operands]);
    if (!calls.has(key) && (calls.size < MOST_CALLS || operands[0]?.includes("/") && calls.size < MOST_CALLS ** 2)) {
      const inner = { ...scope, argumentLists: [operands], depth: scope.depth + 1 };
      calls.set(key, {}).set(key, this.run(body, inner, path));
      scope.directory = inner.directory;
    }
    const { output, byMachine } = calls.get(key) ?? {};
    if (byMachine) this.#questions++;
    return { output };
  }
  #include(text, scope, path) {
    scope.depth++;
    this.run(parseShell(text ?? ""), scope, path);
    scope.depth--;
  }
  #expand(words, scope, path, expand2) {
    return readingsOf(words, scope).flatMap(
      (reading) => words.map((word) => expand2(word, this.#expansions(scope, path, reading)))
    );
  }
  #expansions(scope, path, reading) {
    return {
      arguments: reading.list,
      assign: (name, value) => assign(scope, name, { values: [value] }, false),
      variable: (name) => {
        const variable = lookUpVariable(name, scope, reading);
        if (variable?.byMachine) this.#questions++;
        return variable?.values[0];
      },
      substitute: (text) => {
        const inner = { ...scope, variables: new Map(scope.variables), depth: scope.depth + 1 };
        for (const name of reading.values.keys()) inner.variables.set(name, lookUpVariable(name, scope, reading));
        return this.run(parseShell(text), inner, path).output ?? UNKNOWN;
      }
    };
  }
};
function verdictOf({ byMachine, succeeds }) {
  return byMachine ? succeeds ?? "machine" : "any";
}
function within(outer, inner) {
  return weakest(conditionOf(outer), conditionOf(inner)) ?? outer ?? inner;
}
function conditionOf(path) {
  return path === "decided" ? void 0 : path;
}
function isCertain(path) {
  return conditionOf(path) === void 0;
}
function shift(scope, count, path) {
  const lists = scope.argumentLists.map((list2) => list2.slice(count));
  setArguments(scope, lists, isCertain(path));
}

// src/core/verify/start/trace.ts
var DEFAULT_PATH = "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin";
var MOST_DEPTH = 32;
var MOST_STEPS = 5e5;
function traceStart(tree, { config }, platform) {
  const variables = /* @__PURE__ */ new Map();
  for (const pair of [`PATH=${DEFAULT_PATH}`, ...config?.Env ?? []]) {
    variables.set(pair.split("=", 1)[0], { values: [pair.slice(pair.indexOf("=") + 1)] });
  }
  const context = { variables, directory: posix6.resolve("/", config?.WorkingDir || "/"), depth: 0 };
  const tracer = new Tracer(tree, machineName(platform), context.directory);
  const entrypoint = config?.Entrypoint?.join("") ? config.Entrypoint : [];
  const starter = entrypoint.length > 0 ? "The entrypoint" : "The command";
  tracer.execute([...entrypoint, ...config?.Cmd ?? []], { ...context, starter });
  const [form, ...check] = config?.Healthcheck?.Test ?? [];
  const health = { ...context, starter: "The health check" };
  tracer.execute(form === "CMD-SHELL" ? ["/bin/sh", "-c", ...check] : check, health);
  return { started: tracer.started, obstacles: tracer.obstacles, path: searchPath(health) };
}
var Tracer = class {
  started = [];
  obstacles = [];
  name;
  #tree;
  #followed = /* @__PURE__ */ new Set();
  #workingDirectory;
  #steps = 0;
  constructor(tree, name, workingDirectory) {
    this.#workingDirectory = workingDirectory;
    this.#tree = tree;
    this.name = name;
  }
  execute([name, ...given], context) {
    if (!name || !this.mayContinue(context)) return;
    if (name.includes(UNKNOWN)) return this.#guess(name, given, context);
    const { starter, condition, depth } = context;
    const [named, file] = this.#lookUp(name, context);
    if (!file && depth === 0) this.obstacles.push({ kind: "missing", path: name, starter });
    if (file === "loop") this.obstacles.push({ kind: "loop", path: named, starter });
    if (!file || file === "loop") return;
    const inner = { ...context, depth: depth + 1 };
    if (depth === 0 || file.node.script) this.execute(commandAfterDashes(given), inner);
    if (file.node.script) return this.#interpret(file, [named, ...given], context);
    if (!this.#isRepeat(named, starter, condition)) this.started.push({ ...file, named, starter, condition });
    if (SHELL.test(posix6.basename(name))) return this.#runShell(name, given, inner);
    const isProgram = (word) => this.#lookUp(word, context)[1] !== void 0;
    this.execute(launchedCommand(posix6.basename(name), given, isProgram), inner);
  }
  source(name, context) {
    return this.#scriptFile(name, context)?.node.script?.text;
  }
  realPath(path, { directory }) {
    const file = this.#tree.find(absolute(directory, path));
    return typeof file === "object" ? file.path : void 0;
  }
  glob(pattern, { directory }) {
    let paths = [""];
    for (const part of absolute(directory, pattern).split("/").filter(Boolean)) {
      const namesIn = (path) => part.includes("*") || part.includes(UNKNOWN) ? this.#tree.names(path).filter((name) => fitsPattern(name, part)) : [part];
      paths = paths.flatMap((path) => namesIn(path).map((name) => `${path}/${name}`)).slice(0, MOST_ALTERNATIVES);
    }
    return paths;
  }
  mayContinue({ depth, starter }) {
    if (++this.#steps === MOST_STEPS) this.obstacles.push({ kind: "unread", path: "its scripts", starter });
    return this.#steps < MOST_STEPS && depth < MOST_DEPTH;
  }
  /** `bin/$ARCH/app` may be any file that fits, of which only one is meant for this machine. */
  #guess(pattern, given, context) {
    if (!/^[./]/.test(pattern)) return;
    const inner = { ...context, condition: "machine", depth: context.depth + 1 };
    for (const path of this.glob(pattern, context)) {
      const file = this.#tree.find(path);
      if (typeof file === "object" && file.node.binary) this.execute([path, ...given], inner);
    }
  }
  #isRepeat(...facts) {
    return this.#followed.size === this.#followed.add(JSON.stringify(facts)).size;
  }
  /** The kernel runs a script's interpreter, and a shell runs one that names none. */
  #interpret(file, argv, context) {
    const script = file.node.script;
    const [interpreter, ...options] = script.shebang?.split(/[ \t]+/).filter(Boolean) ?? [];
    const inner = { ...context, starter: `The start script ${file.path}`, depth: context.depth + 1 };
    if (interpreter) {
      const program = absolute(context.directory, interpreter);
      if (context.depth === 0 && !this.#tree.find(program)) {
        this.obstacles.push({ kind: "interpreter", path: interpreter, starter: inner.starter, file });
      }
      this.execute([program, ...options], inner);
    }
    if (isForShell(script)) this.#follow(file, argv, inner);
  }
  #runShell(name, given, context) {
    const { text, argv } = shellInvocation(name, given);
    if (text !== void 0) return followScript(this, text, argv, context);
    const file = this.#scriptFile(argv[0] ?? "", context);
    if (file) this.#follow(file, argv, { ...context, starter: `The start script ${file.path}` });
  }
  #follow(file, argv, context) {
    if (this.#isRepeat(file.path, argv.slice(1), context.condition)) return;
    const { text } = file.node.script;
    if (text === void 0) this.obstacles.push({ kind: "unread", path: file.path, starter: context.starter, file });
    else followScript(this, text, argv, context);
  }
  #scriptFile(name, context) {
    const paths = [context.directory, ...searchPath(context)].map((directory) => absolute(directory, name));
    return paths.map((path) => this.#tree.find(path)).find((file) => typeof file === "object" && !!file.node.script);
  }
  #lookUp(name, context) {
    const isPath = name.includes("/");
    for (const directory of isPath ? [context.directory, this.#workingDirectory] : searchPath(context)) {
      const named = absolute(directory, name);
      const file = this.#tree.find(named);
      if (file === "loop" || file && (isPath || file.node.executable)) return [posix6.normalize(named), file];
    }
    return [name, void 0];
  }
};
function searchPath({ variables, directory }) {
  const entries2 = new Set(variables.get("PATH")?.values.flatMap((value) => value.split(":")));
  return [...entries2].map((entry) => posix6.resolve(directory, entry));
}
function absolute(directory, path) {
  return path.startsWith("/") ? path : `${directory}/${path}`;
}
function machineName({ architecture, variant }) {
  if (architecture === "arm") return `arm${variant}l`;
  return architecture === "386" ? "i686" : findArchitecture(architecture)?.qemu ?? architecture;
}

// src/core/verify/files.ts
var LONGEST_STEP = 200;
async function createFileCheck({
  allowForeign = [],
  foreignIsError,
  standalone = false
}) {
  const isAllowed = await globMatcher(allowForeign);
  return (tree, config, platform) => {
    const steps = layerSteps(config, config.rootfs?.diff_ids?.length ?? 0);
    const stepOf = ({ layer, earlier }) => {
      const step = steps[layer ?? -1];
      return earlier && /^RUN .*\bch(mod|own|grp)\b/.test(step ?? "") ? stepOf(earlier) : step;
    };
    const subject = { platform: formatPlatform(platform), stepOf: (node) => shorten(stepOf(node)) };
    const trace = traceStart(tree, platform.os === "windows" ? {} : config, platform);
    const offences = findOffences(tree, trace, platform, {
      isAllowed,
      standalone,
      mustBeNative: ({ path, node }) => foreignIsError?.({ path, step: stepOf(node) }) ?? false
    });
    const obstacles = standalone ? [] : trace.obstacles.filter(({ path, file }) => !isAllowed(file?.path ?? path));
    const distinct2 = new Map(obstacles.map((obstacle) => [obstacle.path, obstacle]));
    return [
      ...[...distinct2.values()].map((obstacle) => describeObstacle(obstacle, subject)),
      ...describeOffences(offences, subject),
      ...noteCompanion(trace.started, platform)
    ];
  };
}
function noteCompanion(started, platform) {
  const file = started.find(({ node }) => node.binary && fitOf(node.binary, platform) === "companion");
  if (!file) return [];
  return [
    notice({
      code: "entrypoint-32-bit",
      message: `${file.starter} runs ${file.named}, ${describeBinary(file.node.binary)}. Not every 64-bit machine runs 32-bit code.`,
      fix: "Use a 64-bit build if there is one.",
      platform: formatPlatform(platform),
      path: file.path
    })
  ];
}
function shorten(step) {
  return step && step.length > LONGEST_STEP ? `${step.slice(0, LONGEST_STEP)}\u2026` : step;
}

// src/core/verify/layers/cache.ts
import { createHash, randomUUID } from "node:crypto";
import { mkdir, readdir as readdir3, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { join as join5 } from "node:path";
var FORMAT = 2;
var LIFETIME_MILLISECONDS = 30 * 24 * 3600 * 1e3;
var CHECKSUM_LENGTH = 64;
var NEWLINE = Buffer.from("\n");
function createScanCache(runtime) {
  const directory = join5(cacheDirectory(runtime), "layers");
  const pathOf = (digest) => join5(directory, `${digest.replace(":", "-")}.v${FORMAT}`);
  let prepared;
  return {
    async read(digest) {
      const file = await readFile(pathOf(digest)).catch(() => Buffer.alloc(0));
      const body = file.subarray(CHECKSUM_LENGTH);
      if (file.toString("latin1", 0, CHECKSUM_LENGTH) !== checksum(digest, [body])) return void 0;
      const [summary2, ...pages] = splitLines(body);
      return { ...JSON.parse(String(summary2)), pages };
    },
    async write(digest, { pages, ...summary2 }) {
      const body = [Buffer.from(JSON.stringify(summary2)), ...pages].flatMap((line) => [line, NEWLINE]);
      const draft = `${pathOf(digest)}.${randomUUID()}`;
      try {
        await (prepared ??= prepare(directory));
        await writeFile(draft, [checksum(digest, body), ...body]);
        await rename(draft, pathOf(digest));
      } catch {
        await rm(draft, { force: true }).catch(() => {
        });
      }
    }
  };
}
async function prepare(directory) {
  await mkdir(directory, { recursive: true, mode: 448 });
  const removeIfOld = async (path) => {
    const { atimeMs, mtimeMs } = await stat(path);
    if (Date.now() - Math.max(atimeMs, mtimeMs) > LIFETIME_MILLISECONDS) await rm(path);
  };
  await Promise.allSettled((await readdir3(directory)).map((name) => removeIfOld(join5(directory, name))));
}
function checksum(digest, parts) {
  return parts.reduce((hash, part) => hash.update(part), createHash("sha256").update(digest)).digest("hex");
}
function splitLines(body) {
  const lines = [];
  for (let start = 0, end; (end = body.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
    lines.push(body.subarray(start, end));
  }
  return lines;
}

// src/core/verify/layers/scan.ts
import { createHash as createHash2 } from "node:crypto";
import { posix as posix7 } from "node:path";

// src/core/system/heap.ts
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
var FLOOD_BYTES = 2 * 2 ** 20;
var SWEEP_BYTES = 16 * 2 ** 20;
function keepYoungHeapSmall() {
  setFlagsFromString("--semi-space-growth-factor=1");
}
function createSweeper() {
  let untilSweep = FLOOD_BYTES;
  let collectGarbage;
  return (bytes) => {
    if ((untilSweep -= bytes) > 0) return;
    untilSweep = SWEEP_BYTES;
    if (!collectGarbage) {
      keepYoungHeapSmall();
      setFlagsFromString("--expose-gc");
      collectGarbage = runInNewContext("gc");
    }
    collectGarbage();
  };
}

// src/core/verify/layers/scan.ts
var MOST_ENTRIES = 4e6;
var LARGEST_LAYER = 128 * 2 ** 30;
var LONGEST_PATH2 = 4096;
var SCRIPT_BUDGET = 16 * 2 ** 20;
var PAGE_ENTRIES = 2e3;
var MANY_ENTRIES = 2e4;
var OPAQUE = ".wh..wh..opq";
async function scanLayer(blob) {
  const listing = new Listing();
  const reader = new TarReader();
  const hash = createHash2("sha256");
  let size = 0;
  for await (const chunk of decompress(blob)) {
    size += chunk.length;
    if (size > LARGEST_LAYER) throw limitExceeded("It inflates to over 128 GiB.");
    hash.update(chunk);
    reader.read(chunk, (piece) => Buffer.isBuffer(piece) ? listing.feed(piece) : listing.begin(piece));
  }
  reader.end();
  return { diffId: `sha256:${hash.digest("hex")}`, ...listing.finish() };
}
var Listing = class {
  #scan = { entries: 0, removed: [], emptied: [], pages: [] };
  #page = [];
  /** The names of the plain files since the last other entry, by directory. Their order does not matter. */
  #plain = /* @__PURE__ */ new Map();
  #scriptBudget = SCRIPT_BUDGET;
  /** The file whose content is coming. Its sniffer is null once it is known to be plain. */
  #file;
  begin(entry) {
    this.#closeFile();
    if (++this.#scan.entries > MOST_ENTRIES) throw limitExceeded(`It has over ${MOST_ENTRIES} entries.`);
    if (this.#scan.entries % PAGE_ENTRIES === 0) this.#closePage();
    if (this.#scan.entries === MANY_ENTRIES) keepYoungHeapSmall();
    if (entry.name.length > LONGEST_PATH2 || entry.link.length > LONGEST_PATH2) {
      throw limitExceeded(`It has a path of over ${LONGEST_PATH2} characters.`);
    }
    const path = cleanPath(entry.name);
    const slash = path.lastIndexOf("/");
    const directory = path.slice(0, Math.max(slash, 0));
    const name = path.slice(slash + 1);
    const { type, size, link } = entry;
    const executable = type === "file" && (entry.mode & 73) !== 0;
    if (entry.sparse && executable)
      throw limitExceeded(`/${path} is stored as a sparse file, which cannot be examined.`);
    if (name === OPAQUE) this.#scan.emptied.push(directory);
    else if (name.startsWith(".wh.")) this.#scan.removed.push(`${directory}/${name.slice(4)}`);
    else if (name === "") return;
    else if (type === "file" || type === "special") this.#file = { directory, name, executable, size };
    else this.#add(directory, [name, type === "directory" ? { type } : { type, target: link }]);
  }
  feed(piece) {
    const file = this.#file;
    if (!file) return;
    if (file.sniffer === void 0) {
      const { name, executable, size } = file;
      file.sniffer = isPlain(name, executable, piece) ? null : new Sniffer(name, executable, size);
    }
    file.sniffer?.feed(piece);
  }
  finish() {
    this.#closeFile();
    this.#closePage();
    return this.#scan;
  }
  #closeFile() {
    if (!this.#file) return;
    const { directory, name, executable, sniffer } = this.#file;
    const { binary, script } = sniffer?.finish() ?? {};
    this.#file = void 0;
    this.#scriptBudget -= script?.text?.length ?? 0;
    if (script && this.#scriptBudget < 0) script.text = void 0;
    if (executable || binary || script) this.#add(directory, [name, { type: "file", executable, binary, script }]);
    else if (!this.#plain.get(directory)?.push(name)) this.#plain.set(directory, [name]);
  }
  #add(directory, entry) {
    this.#flushPlain();
    this.#append(directory, entry);
  }
  #flushPlain() {
    if (this.#plain.size === 0) return;
    for (const [directory, names] of this.#plain) this.#append(directory, names.join("/"));
    this.#plain.clear();
  }
  #append(directory, entry) {
    const run = this.#page.at(-1);
    if (run?.[0] === directory) run[1].push(entry);
    else this.#page.push([directory, [entry]]);
  }
  #closePage() {
    this.#flushPlain();
    this.#scan.pages.push(Buffer.from(JSON.stringify(this.#page)));
    this.#page = [];
  }
};
function cleanPath(name) {
  const path = name.startsWith("./") ? name.slice(2) : name;
  const clean = /(^|\/)\.{0,2}\/|(^|\/)\.\.?$/.test(path) ? posix7.join("/", path).slice(1) : path;
  return clean.endsWith("/") ? clean.slice(0, -1) : clean;
}

// src/core/verify/layers/tree.ts
import { posix as posix8 } from "node:path";
import { isDeepStrictEqual } from "node:util";

// src/core/verify/layers/directory.ts
var Directory = class {
  type = "directory";
  /** These take precedence over a joined name. */
  #entries;
  #joined = "";
  #plain;
  /** `plain` is the node that all plain files share. */
  constructor(plain) {
    this.#plain = plain;
  }
  get(name) {
    return this.getNotable(name) ?? this.#all().get(name);
  }
  /** Like `get`, but may overlook a plain file. */
  getNotable(name) {
    return this.#entries?.get(name);
  }
  forEachNotable(visit) {
    this.#entries?.forEach(visit);
  }
  names() {
    return [...this.#all().keys()];
  }
  set(name, node) {
    (this.#entries ??= /* @__PURE__ */ new Map()).set(name, node);
  }
  addPlain(joined) {
    if (this.#entries) for (const name of joined.split("/")) this.#entries.delete(name);
    this.#joined += this.#joined ? `/${joined}` : joined;
  }
  delete(name) {
    this.#all().delete(name);
  }
  clear() {
    this.#entries = void 0;
    this.#joined = "";
  }
  #all() {
    const entries2 = this.#entries ??= /* @__PURE__ */ new Map();
    if (this.#joined) {
      for (const name of this.#joined.split("/")) if (!entries2.has(name)) entries2.set(name, this.#plain);
    }
    this.#joined = "";
    return entries2;
  }
};

// src/core/verify/layers/tree.ts
var MOST_LINKS = 40;
var PLAIN = { type: "file", executable: false };
var PLAIN_EXECUTABLE = { type: "file", executable: true };
var FileTree = class {
  #root = newDirectory();
  apply(scan, layer) {
    for (const path of scan.emptied) this.#literalDirectory(path)?.clear();
    for (const path of scan.removed) this.#literalDirectory(posix8.dirname(path))?.delete(posix8.basename(path));
    for (const page of scan.pages) {
      for (const [path, entries2] of JSON.parse(page.toString())) {
        const directory = this.#directoryToWrite(path);
        for (const entry of entries2) {
          if (typeof entry === "string") directory.addPlain(entry);
          else directory.set(entry[0], this.#nodeFor(entry[1], directory.getNotable(entry[0]), layer));
        }
      }
    }
  }
  /** Follows every link, within the image. */
  find(path) {
    const found = this.#resolve(path);
    if (found?.node === "loop") return "loop";
    return found?.node.type === "file" ? { path: found.path, node: found.node } : void 0;
  }
  names(directory) {
    return this.#directoryAt(directory)?.names() ?? [];
  }
  binaries() {
    const files = [];
    const pending = [["", this.#root]];
    for (let next; next = pending.pop(); ) {
      const [path, directory] = next;
      directory.forEachNotable((node, name) => {
        if (node.type === "directory") pending.push([`${path}/${name}`, node]);
        else if (node.type === "file" && node.binary) files.push({ path: `${path}/${name}`, node });
      });
    }
    return files.sort((a, b) => a.path < b.path ? -1 : 1);
  }
  #nodeFor(item, existing, layer) {
    switch (item.type) {
      case "directory":
        return existing?.type === "directory" ? existing : newDirectory();
      case "file":
        if (item.binary && existing?.type === "file" && isDeepStrictEqual(existing.binary, item.binary)) {
          return Object.assign(item, { layer, earlier: existing });
        }
        return item.binary || item.script ? Object.assign(item, { layer }) : PLAIN_EXECUTABLE;
      case "symlink":
        return { type: "symlink", target: item.target };
      case "hardlink": {
        const target = this.#directoryAt(posix8.dirname(item.target))?.get(posix8.basename(item.target));
        if (target && target.type !== "directory") return target;
        throw invalidImage(`A layer has a hard link to ${item.target}, which is not a file in the image.`);
      }
    }
  }
  /** Makes what is missing. Few paths hold a link, and following none is several times quicker. */
  #directoryToWrite(path) {
    let directory = this.#root;
    for (const name of path ? path.split("/") : []) {
      let node = directory.getNotable(name);
      if (node?.type === "symlink") {
        const found = this.#directoryAt(path, { create: true });
        if (found) return found;
        throw invalidImage(`A layer writes into /${path}, which is a loop of links.`);
      }
      if (node?.type !== "directory") directory.set(name, node = newDirectory());
      directory = node;
    }
    return directory;
  }
  /** A layer that replaces a link with a directory must not empty what the link pointed at. */
  #literalDirectory(path) {
    let node = this.#root;
    for (const name of path.split("/").filter(Boolean)) node = node?.type === "directory" ? node.get(name) : void 0;
    return node?.type === "directory" ? node : void 0;
  }
  #directoryAt(path, options) {
    const node = this.#resolve(path, options)?.node;
    return node !== "loop" && node?.type === "directory" ? node : void 0;
  }
  #resolve(path, { create = false } = {}) {
    const pending = path.split("/").reverse();
    const trail = [];
    let links = 0;
    for (let name; (name = pending.pop()) !== void 0; ) {
      const parent = trail.at(-1)?.node ?? this.#root;
      if (parent.type !== "directory") return void 0;
      if (name === "..") trail.pop();
      if (name === "" || name === "." || name === "..") continue;
      let node = parent.get(name);
      if (create && (!node || node.type === "file")) parent.set(name, node = newDirectory());
      if (!node) return void 0;
      if (node.type !== "symlink") {
        trail.push({ name, node });
        continue;
      }
      if (++links > MOST_LINKS) return { path, node: "loop" };
      if (node.target.startsWith("/")) trail.length = 0;
      pending.push(...node.target.split("/").reverse());
    }
    return { path: `/${trail.map(({ name }) => name).join("/")}`, node: trail.at(-1)?.node ?? this.#root };
  }
};
function newDirectory() {
  return new Directory(PLAIN);
}

// src/core/verify/layers/read.ts
var CONCURRENT_LAYERS = 4;
function createTreeReader(runtime, store) {
  const cache = createScanCache(runtime);
  const limit = createLimiter(CONCURRENT_LAYERS);
  const scans = /* @__PURE__ */ new Map();
  const counts = { read: 0, cached: 0 };
  let outage;
  async function scan(layer) {
    const cached = await cache.read(layer.digest);
    if (cached && await isStillThere(store, layer)) {
      counts.cached++;
      return cached;
    }
    counts.read++;
    const fresh = await limit(async () => {
      if (outage) throw outage;
      return scanLayer(store.blob(layer)).catch((thrown) => {
        if (!(thrown instanceof RegistryFailure)) throw thrown;
        if (thrown.kind === "unreachable") throw outage = thrown;
        throw inLayer(layer, thrown);
      });
    });
    await cache.write(layer.digest, fresh);
    return fresh;
  }
  function scanOnce(layer) {
    const key = `${layer.digest} ${layer.size}`;
    if (!scans.has(key)) scans.set(key, scan(layer));
    return scans.get(key);
  }
  async function scanAndCompare(layer, diffId) {
    if (!isArchive(layer)) return void 0;
    const found = await scanOnce(layer);
    if (found.diffId === diffId || diffId.startsWith("sha512:")) return found;
    throw inLayer(layer, corruptContent("Its content does not match the config's diff_id."));
  }
  async function read(layers, config) {
    const diffIds = config.rootfs?.diff_ids ?? [];
    if (diffIds.length !== layers.length) {
      throw invalidImage(`Its manifest has ${layers.length} layers, and its config ${diffIds.length}.`);
    }
    const opaque = config.os === "linux" && layers.find((layer) => !isArchive(layer));
    if (opaque) throw inLayer(opaque, invalidImage(`It is a ${opaque.mediaType}, which cannot be examined.`));
    const stack = await allFinished(layers.map((layer, index) => scanAndCompare(layer, diffIds[index])));
    if (stack.reduce((total, layer) => total + (layer?.entries ?? 0), 0) > MOST_ENTRIES) {
      throw limitExceeded(`Its layers have over ${MOST_ENTRIES} entries.`);
    }
    const tree = new FileTree();
    stack.forEach((layer, index) => layer && tree.apply(layer, index));
    return tree;
  }
  return { read, preread: (layers) => allFinished(layers.filter(isArchive).map(scanOnce)), counts };
}
async function isStillThere(store, layer) {
  try {
    await store.confirm(layer);
    return true;
  } catch (thrown) {
    if (thrown instanceof RegistryFailure && thrown.kind !== "unreachable") return false;
    throw thrown;
  }
}
function isArchive({ mediaType }) {
  return /\.tar([.+](gzip|zstd))?$/.test(mediaType) && !/foreign|nondistributable/.test(mediaType);
}
function inLayer({ digest }, { kind, problem }) {
  return new RegistryFailure(kind, {
    ...problem,
    message: `Layer ${shortDigest(digest)} cannot be read. ${problem.message}`
  });
}

// src/core/verify/platforms.ts
async function examinePlatforms(runtime, { store, platforms }, options) {
  const checkFiles = options.level === "files" ? await createFileCheck(options) : void 0;
  const trees = createTreeReader(runtime, store);
  const examine2 = async (image, result) => {
    const { config: blob, layers } = await image.manifest();
    result.configDigest = blob.digest;
    result.size = layers.reduce((total, { size }) => total + size, blob.size);
    const config = await image.config();
    const files = checkFiles?.(await trees.read(layers, config), config, image.platform) ?? [];
    return [...checkLabel(image, config), ...files];
  };
  const results = await Promise.all(
    platforms.map(async (image) => {
      const result = { platform: image.platform, digest: image.descriptor.digest };
      const findings = await examine2(image, result).catch((thrown) => {
        if (!(thrown instanceof RegistryFailure)) throw thrown;
        return [error({ ...thrown.problem, platform: formatPlatform(image.platform) })];
      });
      return { result, findings };
    })
  );
  const { read, cached } = trees.counts;
  if (read + cached > 0)
    say(runtime, "verify", `Examined ${countOf(read + cached, "layer")}, ${cached} from the cache`);
  return results;
}

// src/core/verify/image.ts
async function verifyImage(runtime, options, tools) {
  const { source } = options;
  const examine2 = (image, second) => examineImage(runtime, image, options, { docker: tools.docker, secondReading: second });
  try {
    if ("path" in source) {
      const { withLocalImage } = await import("./layout-ZS73DJYM.js");
      return await withLocalImage(runtime, source, examine2);
    }
    const { reference, mirrors } = source;
    const described = describeImage(tools.registry, reference, { mirrors });
    const second = readAgain(runtime, reference, described, { ...tools, builder: options.builder });
    return await described.then((image) => examine2(image, second)).finally(() => second);
  } catch (thrown) {
    throw thrown instanceof RegistryFailure ? new Failure(ExitCode.unverified, thrown.problem) : thrown;
  }
}
async function readAgain(runtime, reference, described, { registry, docker, imagetools = true, builder }) {
  if (!docker || !imagetools) return [];
  try {
    const digest = reference.digest ?? (await described).digest;
    const pinned = { ...atDigest(reference, digest), digest };
    return await inspectWithImagetools(runtime, pinned, { docker, builder, settings: registry.settings });
  } catch {
    return [];
  }
}
async function examineImage(runtime, image, options, { docker, secondReading }) {
  const chosen = choosePlatforms(image.platforms, options);
  const listed = checkPlatformList(
    image.platforms.map(({ platform }) => platform),
    options
  );
  const results = await examinePlatforms(runtime, { ...image, platforms: chosen }, options);
  const found = [...listed, ...results.flatMap(({ findings: findings2 }) => findings2), ...await secondReading ?? []];
  runtime.signal.throwIfAborted();
  const grade = (findings2) => options.strict ? strictly(findings2) : findings2;
  const findings = grade(found);
  if (options.smoke && !findings.some(isError)) {
    if (!docker) throw new Error("A smoke test needs Docker.");
    await options.beforeSmoke?.(chosen.map(({ platform }) => platform));
    const { smokeTest } = await import("./smoke-XR542HMF.js");
    findings.push(...grade(await smokeTest(runtime, docker, { store: image.store, platforms: chosen }, options.smoke)));
  }
  return { top: image.top, platforms: results.map(({ result }) => result), findings };
}
function choosePlatforms(images, { platforms: wanted, ignoreOthers }) {
  if (!wanted) return images;
  const named = wanted.flatMap((platform) => images.filter((image) => includesPlatform([platform], image.platform)));
  return ignoreOthers ? named : [.../* @__PURE__ */ new Set([...named, ...images])];
}

// src/core/verify/verdict.ts
function acceptVerification(runtime, verification, level, result) {
  result.digest = verification.top.digest;
  result.platforms = verification.platforms.map(({ platform, digest, size }) => {
    const name = formatPlatform(platform);
    return { platform: name, digest, size, ...result.platforms.find((known) => known.platform === name) };
  });
  enforce(runtime, verification.findings, ExitCode.unverified);
  result.verified = level;
}

// src/core/verify/verifier.ts
async function openVerifier(runtime, request, { isLocal = false } = {}) {
  const { verify: level = "files", allowForeign, strict, smoke, binfmt: binfmt2, binfmtImage } = request;
  const docker = createDocker(runtime);
  const daemon = isLocal && !smoke ? void 0 : await inspectDaemon(runtime, docker).catch((thrown) => {
    if (smoke || !(thrown instanceof Failure)) throw thrown;
    return void 0;
  });
  const registry = createRegistry(runtime, await loadRegistrySettings(runtime, { daemon }));
  async function beforeSmoke(all) {
    if (!daemon) return;
    const { distinct: distinct2, prepareHost: prepareHost2 } = await import("./prepare-4TUZBE7Y.js");
    const platforms = all.filter(({ os }) => os === daemon.platform.os);
    const host = await prepareHost2(runtime, { docker, daemon }, { platforms, binfmt: binfmt2, binfmtImage });
    enforce(
      runtime,
      distinct2([...host.findings, ...host.platforms.flatMap(({ problems }) => problems)]),
      ExitCode.refused
    );
  }
  return {
    registry,
    async verify(subject, result) {
      const options = { ...subject, level, allowForeign, strict, smoke, beforeSmoke };
      const tools = { registry, docker, imagetools: daemon?.buildxVersion !== void 0 };
      acceptVerification(runtime, await verifyImage(runtime, options, tools), level, result);
    }
  };
}

// src/core/merge/fit.ts
function checkFit(parts, wanted) {
  const held = parts.flatMap(({ platforms }) => platforms);
  const platformFindings = uniquePlatforms([...wanted, ...held]).flatMap((each) => {
    const platform = formatPlatform(each);
    const holders = parts.filter(({ platforms }) => includesPlatform(platforms, each)).map(({ name }) => name);
    if (holders.length === 0) {
      const fix = "Check that its job succeeded and that its part file was passed on.";
      return error({ code: "part-missing", platform, message: `No part holds ${platform}.`, fix });
    }
    if (holders.length > 1) {
      const fix = "Pass one part for each platform. Look for a file left by an earlier run.";
      return error({ code: "part-duplicate", platform, message: `${listWords(holders)} each hold ${platform}.`, fix });
    }
    if (includesPlatform(wanted, each)) return [];
    const message = `${holders[0]} holds ${platform}, which was not asked for.`;
    return error({
      code: "part-unexpected",
      platform,
      message,
      fix: "Add it to `--platform`, or leave that part out."
    });
  });
  return [...platformFindings, ...checkCommits(parts)];
}
function checkCommits(parts) {
  const known = parts.filter(({ commit }) => commit);
  if (new Set(known.map(({ commit }) => commit)).size < 2) return [];
  return [
    error({
      code: "part-commits-differ",
      message: `The parts come from different commits: ${listWords(known.map(({ name, commit }) => `${name} from ${commit}`))}.`,
      fix: "Build every part from the same commit."
    })
  ];
}

// src/core/merge/sources.ts
import { readdir as readdir4, stat as stat2 } from "node:fs/promises";
import { join as join6, resolve as resolve6 } from "node:path";

// src/core/merge/part.ts
import { mkdir as mkdir2, readFile as readFile2, rename as rename2, writeFile as writeFile2 } from "node:fs/promises";
import { dirname as dirname2 } from "node:path";
var KIND = "multiarch-build-part";
var VERSION = 1;
async function writePart(path, part) {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    await mkdir2(dirname2(path), { recursive: true });
    await writeFile2(draft, `${JSON.stringify({ kind: KIND, version: VERSION, ...part }, void 0, 2)}
`);
    await rename2(draft, path);
  } catch (thrown) {
    throw new Failure(ExitCode.failed, {
      code: "part-unwritable",
      message: `The image was pushed and verified, but its part file was not written: ${messageOf(thrown)}`,
      fix: `Give \`multiarch-build merge\` ${part.repositories[0]}@${part.digest} in place of the file.`
    });
  }
}
async function readPart(path) {
  const bytes = await readFile2(path).catch((thrown) => {
    throw invalid(path, errorCode(thrown) === "ENOENT" ? "does not exist" : `cannot be read (${errorCode(thrown)})`);
  });
  const text = decodeText(bytes);
  if (text.includes("\uFFFD")) throw invalid(path, "was saved in a code page, not as UTF-8");
  return parsePart(path, text);
}
function parsePart(path, text) {
  const { kind, version, digest, repositories, platforms, commit, annotations = [] } = parseObject2(path, text);
  if (kind !== KIND) throw invalid(path, "is JSON, but not a part");
  if (typeof version === "number" && version > VERSION) {
    throw usageFailure({
      code: "part-too-new",
      message: `${path} is a part of format ${version}, and this release reads up to ${VERSION}.`,
      fix: "Merge with the release of multiarch-build that built the parts, or a later one."
    });
  }
  const damaged = (field2) => invalid(path, `has no valid "${field2}"`);
  if (version !== VERSION) throw damaged("version");
  if (typeof digest !== "string" || !/^sha256:[0-9a-f]{64}$/.test(digest)) throw damaged("digest");
  if (!isTexts(repositories) || repositories.length === 0) throw damaged("repositories");
  if (!isTexts(platforms) || platforms.length === 0) throw damaged("platforms");
  if (!isTexts(annotations)) throw damaged("annotations");
  if (commit !== void 0 && typeof commit !== "string") throw damaged("commit");
  return { digest, repositories, platforms, commit, annotations };
}
function parseObject2(path, text) {
  try {
    return { ...JSON.parse(text) };
  } catch (thrown) {
    throw invalid(path, text.trim() ? `is not JSON: ${messageOf(thrown)}` : "is empty");
  }
}
function isTexts(value) {
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}
function invalid(path, reason) {
  return usageFailure({
    code: "part-invalid",
    message: `The part file ${path} ${reason}.`,
    fix: "Pass the files that `multiarch-build build --push --part FILE` wrote, unchanged."
  });
}

// src/core/merge/sources.ts
async function readSources(runtime, names) {
  const found = (await Promise.all(names.map((name) => expand(runtime, name)))).flat();
  if (found.length > 0) return Promise.all(found.map((name) => readSource(runtime, name)));
  throw usageFailure({
    code: "part-invalid",
    message: `There are no parts${names.length > 0 ? ` in ${names.join(", ")}` : ""}.`,
    fix: "Name the files that `multiarch-build build --push --part FILE` wrote, or a folder of them as *.json."
  });
}
async function expand({ cwd }, name) {
  if (!(await stat2(resolve6(cwd, name)).catch(() => void 0))?.isDirectory()) return [name];
  const files = await readdir4(resolve6(cwd, name), { recursive: true });
  return files.filter((file) => /(^|[\\/])[^.\\/][^\\/]*\.json$/i.test(file)).sort().map((file) => join6(name, file));
}
async function readSource({ cwd }, name) {
  if (/@sha\d+:/.test(name)) return { name, copies: [{ ...parseReference(name), tag: void 0 }] };
  const { digest, repositories, ...rest } = await readPart(resolve6(cwd, name));
  return { name, copies: repositories.map((repository) => parseReference(`${repository}@${digest}`)), ...rest };
}

// src/core/merge/merge.ts
function merge(request, options = {}) {
  return reporting(options, { digest: null, platforms: [], tags: [] }, async (runtime, result) => {
    const tags = parseTags(runtime, request.tags);
    const repositories = repositoriesOf(tags);
    const [home] = repositories;
    if (!home)
      throw usageFailure({ code: "tag-missing", message: "No tag was given.", fix: "Add `-t REGISTRY/NAME:TAG`." });
    const sources = await readSources(runtime, request.parts);
    const annotations = [
      ...sources.flatMap((source) => parseAnnotations(source.annotations)),
      ...indexAnnotations(request)
    ];
    const platforms = request.platforms?.length ? parsePlatforms(request.platforms) : void 0;
    const { registry, verify: verify2 } = await openVerifier(runtime, request);
    enforce(runtime, await checkPushRights(registry, repositories), ExitCode.refused);
    const parts = await Promise.all(sources.map((source) => locate(registry, source, home)));
    const wanted = platforms ?? claimedPlatforms(parts);
    const holdings = parts.map((part) => ({ ...part, platforms: heldPlatforms(part) }));
    enforce(runtime, checkFit(holdings, wanted), ExitCode.unverified);
    if (request.dryRun) {
      result.platforms = wanted.map((platform) => ({ platform: formatPlatform(platform) }));
      result.tags = tags.map((tag) => ({ tag: formatReference(tag), moved: false }));
      result.commands = [];
      return;
    }
    say(runtime, "build", `Joining ${countOf(parts.length, "part")}`);
    const index = joinImages(
      parts.map(({ image }) => image),
      annotations
    );
    await Promise.all(repositories.map((repository) => pushByDigest(registry, parts, index, repository)));
    await verify2({ source: { reference: atDigest(home, index.digest) }, platforms: wanted }, result);
    result.pushed = repositories.map((repository) => formatReference(atDigest(repository, index.digest)));
    await moveTags(runtime, registry, { image: index, source: home, tags }, result.tags);
  });
}
function indexAnnotations({ annotations }) {
  return parseAnnotations(annotations, "index").map(
    (each) => each.level === "manifest" ? { ...each, level: "manifest-descriptor" } : each
  );
}
async function locate(registry, source, home) {
  const copy = copyIn(source, home) ?? source.copies[0];
  try {
    return { ...source, copy, image: await describeImage(registry, copy) };
  } catch (thrown) {
    if (!(thrown instanceof RegistryFailure) || thrown.kind !== "not-found") throw thrown;
    throw new Failure(ExitCode.unverified, {
      code: "part-gone",
      message: `The image of ${source.name}, ${formatReference(copy)}, is not in the registry.`,
      fix: "Build that part again. A part has no tag, so a clean-up policy may have deleted it."
    });
  }
}
async function pushByDigest(registry, parts, index, repository) {
  const absent = parts.filter((part) => !copyIn(part, repository));
  await Promise.all(absent.map(({ copy }) => registry.copyImage(copy, repository)));
  await registry.putManifest(repository, index, { phase: "build" });
}
function copyIn({ copies: copies2 }, repository) {
  return copies2.find((copy) => repositoryName(copy) === repositoryName(repository));
}
function claimedPlatforms(parts) {
  return uniquePlatforms(
    parts.flatMap((part) => part.platforms ? parsePlatforms(part.platforms) : heldPlatforms(part))
  );
}
function heldPlatforms({ image }) {
  return image.platforms.map(({ platform }) => platform);
}

// src/core/build/acceleration.ts
import { copyFile as copyFile2, writeFile as writeFile3 } from "node:fs/promises";
import { join as join7 } from "node:path";
var UNRELATED = /^(push-denied|build-push-denied|builder-not-started|output-invalid|registry-)/;
async function withAcceleration(job, work) {
  const accelerated = job.request.accelerate ? await accelerateJob(job) : void 0;
  if (!accelerated) return work(job);
  try {
    return await work(accelerated);
  } catch (thrown) {
    const isRelated = thrown instanceof Failure && !thrown.findings.some(({ code }) => UNRELATED.test(code));
    if (!isRelated || job.runtime.signal.aborted) throw thrown;
    const { message, output, platform } = thrown.findings[0] ?? {};
    announce(job.runtime, [
      warning({
        code: "acceleration-abandoned",
        platform,
        message: `The accelerated build did not succeed, so the original Dockerfile is built instead. ${message}`,
        output,
        fix: "See what was moved with `multiarch-build optimize`. Leave out `--accelerate` to save the first attempt."
      })
    ]);
    return work(job);
  }
}
async function accelerateJob(job) {
  const { runtime, request, source } = job;
  const { accelerate, stageLeft } = await import("./accelerate-Z5QX5DEH.js");
  const platforms = Array.isArray(job.platforms) ? job.platforms : void 0;
  const acceleration = await accelerate(source, { ...request, platforms, env: runtime.env });
  const { moved, left } = acceleration;
  const isInArchive = source.context === "-" && source.file !== void 0;
  const unread = isInArchive ? "it is inside an archive" : acceleration.unread;
  const worthTelling = left.filter(({ cause }) => cause !== "final-stage" || moved.length === 0);
  announce(
    runtime,
    worthTelling.map((stage) => stageLeft(source, stage))
  );
  if (unread || moved.length === 0) {
    const message2 = `${source.name} is built as it is: ${unread ?? "no stage can be moved"}.`;
    announce(runtime, [notice({ code: "acceleration-skipped", message: message2 })]);
    return void 0;
  }
  const message = `Moved to the build platform for this build: ${listWords(moved.map(({ stage }) => stage))}.`;
  announce(runtime, [
    notice({ code: "accelerated", message, fix: "Keep the change with `multiarch-build optimize --write`." })
  ]);
  return {
    ...job,
    source: await rewrittenSource(job, acceleration),
    cameFromMovedStage: acceleration.cameFromMovedStage
  };
}
async function rewrittenSource({ source, scratch }, { text, bytes, originalLines }) {
  const rewritten = { ...source, text, bytes, originalLines };
  if (!source.path) return { ...rewritten, input: bytes };
  const file = join7(scratch, "Dockerfile");
  await writeFile3(file, bytes);
  await copyFile2(`${source.path}.dockerignore`, `${file}.dockerignore`).catch((thrown) => {
    if (errorCode(thrown) !== "ENOENT") throw thrown;
  });
  return { ...rewritten, file };
}

// src/core/build/assemble.ts
import { join as join10 } from "node:path";

// src/core/build/batch.ts
import { join as join9 } from "node:path";

// src/core/build/arguments.ts
var FLAGS = {
  addHosts: "--add-host",
  allow: "--allow",
  annotations: "--annotation",
  attests: "--attest",
  buildArgs: "--build-arg",
  buildContexts: "--build-context",
  cacheFrom: "--cache-from",
  cacheTo: "--cache-to",
  cgroupParent: "--cgroup-parent",
  labels: "--label",
  network: "--network",
  noCache: "--no-cache",
  noCacheFilters: "--no-cache-filter",
  provenance: "--provenance",
  pull: "--pull",
  sbom: "--sbom",
  secrets: "--secret",
  shmSize: "--shm-size",
  ssh: "--ssh",
  target: "--target",
  ulimits: "--ulimit"
};
function buildxOptionArguments(options) {
  return Object.entries(FLAGS).flatMap(([option, flag]) => {
    const value = options[option];
    if (value === true) return [flag];
    return value ? [value].flat().flatMap((item) => [flag, item]) : [];
  });
}

// src/core/build/cache.ts
import { join as join8 } from "node:path";
function cacheOptions(options, platforms, share) {
  const slug = platforms.map(platformSlug).join("_");
  const isShared = ({ type, scope }) => type === "gha" && !scope && share === "one-named";
  const own = (cache) => share === "part" || isShared(cache) ? scoped(cache, slug) : cache;
  const sources = parseCaches("--cache-from", options.cacheFrom).flatMap((cache) => [own(cache), cache]);
  const targets = parseCaches("--cache-to", options.cacheTo).map(
    (cache) => cache.type === "inline" ? cache : { ...own(cache), "ignore-error": cache["ignore-error"] ?? "true" }
  );
  return { cacheFrom: [...new Set(sources.map(formatAttributes))], cacheTo: targets.map(formatAttributes) };
}
function cachesOf({ cacheFrom, cacheTo }) {
  return [...parseCaches("--cache-from", cacheFrom), ...parseCaches("--cache-to", cacheTo)];
}
function checkGithubCache(options, env) {
  const isUsable = ({ token, url, url_v2 }) => Boolean(
    (token ?? env.ACTIONS_RUNTIME_TOKEN) && (url ?? url_v2 ?? env.ACTIONS_RESULTS_URL ?? env.ACTIONS_CACHE_URL)
  );
  if (cachesOf(options).every((cache) => cache.type !== "gha" || isUsable(cache))) return [];
  return [
    warning({
      code: "cache-gha-unavailable",
      message: "The type=gha cache will be ignored: ACTIONS_RUNTIME_TOKEN or ACTIONS_RESULTS_URL is not set.",
      fix: "GitHub gives them to Actions but not to `run:` steps. Use the Action, or a type=registry cache."
    })
  ];
}
function parseCaches(flag, texts = []) {
  return texts.flatMap((text) => text.includes("=") ? [parseAttributes(flag, text)] : text.split(",").map(registryCache)).map((cache) => cache.ref ? { ...cache, ref: lowerCaseRepository(cache.ref) } : cache);
}
function registryCache(ref) {
  return { type: "registry", ref };
}
function scoped(cache, slug) {
  const { type, ref, scope = "buildkit", name = "buildkit" } = cache;
  if (type === "gha") return { ...cache, scope: `${scope}-${slug}` };
  if (type === "s3" || type === "azblob") return { ...cache, name: name.replace(/(?=;|$)/g, `-${slug}`) };
  if (type === "registry" && ref && !ref.includes("@")) {
    return { ...cache, ref: /:[^/]+$/.test(ref) ? `${ref}-${slug}` : `${ref}:cache-${slug}` };
  }
  const directory = cache.src === void 0 ? "dest" : "src";
  return type === "local" && cache[directory] ? { ...cache, [directory]: join8(cache[directory], slug) } : cache;
}

// src/core/build/batch.ts
function planBatches(job, builder, platforms) {
  const { push, load, files } = job.destinations;
  const groups = builder.nodes.length > 1 ? platforms.map((platform) => [platform]) : [platforms];
  const hasImage = push !== void 0 || files.some(isImageFile);
  return groups.map((group, index) => ({
    platforms: group,
    isPartial: groups.length > 1 || job.request.part !== void 0,
    metadataFile: join9(job.scratch, `metadata-${index}.json`),
    archive: load || !hasImage ? join9(job.scratch, `image-${index}.tar`) : void 0,
    files: files.map((file, position) => ({
      ...file,
      attributes: { ...groups.length > 1 && { "platform-split": "true" }, ...file.attributes },
      staged: file.type === "local" ? file.dest : join9(job.scratch, `output-${position}.tar`)
    }))
  }));
}
function batchArguments(job, builder, batch) {
  const { request, source } = job;
  const annotations = job.annotations.filter((annotation) => isForBatch(annotation, batch)).map(formatAnnotation);
  const isOneNamed = Array.isArray(job.platforms) && job.platforms.length === 1;
  const caches = cacheOptions(request, batch.platforms, batch.isPartial ? "part" : isOneNamed ? "one-named" : "whole");
  const results = request.call ? ["--call", request.call] : exporters(job, batch).flatMap((exporter) => ["--output", formatAttributes(exporter)]);
  return [
    ...["buildx", "build", "--builder", builder.name, "--progress", "rawjson"],
    ...["--platform", batch.platforms.map(formatPlatform).join()],
    ...source.file ? ["--file", source.file] : [],
    ...buildxOptionArguments({ ...request, ...caches, annotations, secrets: job.secrets.specifications }),
    ...results,
    ...["--metadata-file", batch.metadataFile, source.context]
  ];
}
function isImageFile({ type }) {
  return type === "oci" || type === "docker";
}
function isForIndex({ level }) {
  return level !== "manifest";
}
function exporters({ destinations }, { files, archive }) {
  const toFile = ({ type, attributes, staged }) => ({
    type,
    ...attributes,
    dest: staged
  });
  const { push } = destinations;
  return [
    ...files.filter((file) => !isImageFile(file)).map(toFile),
    ...files.filter(isImageFile).map(toFile),
    ...archive ? [{ type: "oci", dest: archive }] : [],
    // No --tag and no tag in the names: nothing that buildx does can move one.
    ...push ? [
      {
        ...push.attributes,
        type: "image",
        name: push.repositories.map(repositoryName).join(),
        "push-by-digest": "true",
        push: "true"
      }
    ] : []
  ];
}
function isForBatch(annotation, { isPartial, platforms }) {
  if (!isPartial) return true;
  return !isForIndex(annotation) && (!annotation.platform || includesPlatform(platforms, annotation.platform));
}
function rejectUnfitOutputs({ destinations: { files } }, builder, platforms) {
  if (platforms.length === 1) return;
  const archive = files.find(({ type }) => type !== "local");
  if (archive && builder.nodes.length > 1) {
    throw usageFailure({
      code: "output-invalid",
      message: `A builder with several nodes cannot write one ${archive.type} output for several platforms.`,
      fix: "Use `--push`, `--load` or `-o type=local`, or build one platform at a time."
    });
  }
  if (files.some(({ type }) => type === "docker")) {
    throw usageFailure({
      code: "output-invalid",
      message: `A docker archive holds one platform, and ${platforms.length} were asked for.`,
      fix: "Use `-o type=oci,dest=FILE`, or name one `--platform`."
    });
  }
}

// src/core/build/assemble.ts
async function assemble(job, batches) {
  const annotations = batches.length > 1 && !job.request.part ? job.annotations.filter(isForIndex) : [];
  const files = batches[0]?.files ?? [];
  const local = await joinLocal(job, batches, annotations) ?? files.findLast(isImageFile)?.staged;
  return { pushed: await joinPushed(job, batches, annotations), local, files };
}
async function joinLocal({ runtime, scratch }, batches, annotations) {
  const archives = batches.flatMap(({ archive }) => archive ?? []);
  if (archives.length < 2) return archives[0];
  const { joinArchives } = await import("./layout-ADV2XVME.js");
  const layout = join10(scratch, "layout");
  await joinArchives(runtime, archives, annotations, layout);
  return layout;
}
async function joinPushed({ destinations, registry }, batches, annotations) {
  const { repositories = [] } = destinations.push ?? {};
  const [first] = repositories;
  if (!first) return void 0;
  const references = batches.map((batch) => atDigest(first, digestOfBatch(batch)));
  if (references.length === 1) return references[0];
  const index = joinImages(
    await Promise.all(references.map((reference) => describeImage(registry, reference))),
    annotations
  );
  await Promise.all(repositories.map((repository) => registry.putManifest(repository, index)));
  return atDigest(first, index.digest);
}
function digestOfBatch({ metadata }) {
  const digest = metadata["containerimage.digest"];
  if (isDigest(digest)) return digest;
  throw new Failure(ExitCode.unverified, {
    code: "digest-unknown",
    message: "buildx succeeded but named no digest, so there is nothing to verify.",
    fix: "Check that the frontend in the `# syntax` line produces an image."
  });
}

// src/core/build/build.ts
import { createWriteStream } from "node:fs";
import { readFile as readFile4 } from "node:fs/promises";
import { join as join12 } from "node:path";
import { pipeline as pipeline2 } from "node:stream/promises";

// src/core/builder/builder.ts
var CONTAINER_DRIVER = "docker-container";
function nodeFor({ nodes }, platform) {
  return nodes.find(({ pinned }) => includesPlatform(pinned, platform)) ?? nodes.find(({ offers }) => includesPlatform(offers, platform)) ?? nodes[0];
}

// src/core/builder/user-config.ts
import { join as join11, resolve as resolve7 } from "node:path";

// node_modules/smol-toml/dist/error.js
function getLineColFromPtr(string, ptr) {
  let lines = string.slice(0, ptr).split(/\r?\n/);
  return [lines.length, lines.pop().length + 1];
}
function makeCodeBlock(string, line, column) {
  let lines = string.split(/\r?\n/);
  let codeblock = "";
  let numberLen = (Math.log10(line + 1) | 0) + 1;
  for (let i = line - 1; i <= line + 1; i++) {
    let l = lines[i - 1];
    if (!l)
      continue;
    codeblock += i.toString().padEnd(numberLen, " ");
    codeblock += ":  ";
    codeblock += l;
    codeblock += "\n";
    if (i === line) {
      codeblock += " ".repeat(numberLen + column + 2);
      codeblock += "^\n";
    }
  }
  return codeblock;
}
var TomlError = class _TomlError extends Error {
  line;
  column;
  codeblock;
  constructor(message, options) {
    const [line, column] = getLineColFromPtr(options.toml, options.ptr);
    const codeblock = makeCodeBlock(options.toml, line, column);
    super(`Invalid TOML document: ${message}

${codeblock}`, options);
    this.line = line;
    this.column = column;
    this.codeblock = codeblock;
  }
  /** @internal */
  static x(message, ctx, ptr) {
    throw new _TomlError(message, { toml: ctx.s, ptr: ptr ?? ctx.p });
  }
};

// node_modules/smol-toml/dist/primitive.js
function parseString(ctx) {
  let startPtr = ctx.p;
  let c = ctx.s.charCodeAt(ctx.p++);
  let first = c;
  let isLiteral = c === 39;
  let isMultiline = c === ctx.s.charCodeAt(ctx.p) && c === ctx.s.charCodeAt(ctx.p + 1);
  if (isMultiline) {
    if ((c = ctx.s.charCodeAt(ctx.p += 2)) === 10)
      ctx.p++;
    else if (c === 13 && ctx.s.charCodeAt(ctx.p + 1) === 10)
      ctx.p += 2;
  }
  let parsed = "";
  let sliceStart = ctx.p;
  let state = 0;
  for (; ctx.p < ctx.s.length; ctx.p++) {
    c = ctx.s.charCodeAt(ctx.p);
    if (isMultiline && (c === 10 || c === 13 && ctx.s.charCodeAt(ctx.p + 1) === 10)) {
      state = state && 3;
    } else if (c < 32 && c !== 9 || c === 127) {
      TomlError.x("control characters are not allowed in strings", ctx);
    } else if ((!state || state === 3) && c === first && (!isMultiline || ctx.s.charCodeAt(ctx.p + 1) === first && ctx.s.charCodeAt(ctx.p + 2) === first)) {
      if (isMultiline) {
        if (ctx.s.charCodeAt(ctx.p + 3) === first)
          ctx.p++;
        if (ctx.s.charCodeAt(ctx.p + 3) === first)
          ctx.p++;
      }
      if (!state) {
        let s = ctx.s.slice(sliceStart, ctx.p);
        parsed = parsed ? parsed + s : s;
      }
      ctx.p += isMultiline ? 3 : 1;
      return parsed;
    } else if (!state) {
      if (!isLiteral && c === 92) {
        parsed += ctx.s.slice(sliceStart, sliceStart = ctx.p);
        state = 1;
      }
    } else if (state === 1) {
      if (c === 120 || c === 117 || c === 85) {
        let errPtr = ctx.p++ - 1;
        let value = 0;
        let len = c === 120 ? 2 : c === 117 ? 4 : 8;
        for (let j = 0; j < len; j++, ctx.p++) {
          let hex = ctx.s.charCodeAt(ctx.p);
          let digit = (
            /* 0-9 */
            hex >= 48 && hex <= 57 ? hex - 48 : (
              /* A-F */
              hex >= 65 && hex <= 70 ? hex - 65 + 10 : (
                /* a-f */
                hex >= 97 && hex <= 102 ? hex - 97 + 10 : -1
              )
            )
          );
          if (digit < 0)
            TomlError.x("invalid non-hex character in unicode escape", ctx);
          value = value << 4 | digit;
        }
        if (value < 0 || value > 1114111 || value >= 55296 && value <= 57343) {
          TomlError.x("invalid unicode escape", ctx, errPtr);
        }
        parsed += String.fromCodePoint(value);
        sliceStart = ctx.p--;
        state = 0;
      } else if (isMultiline && (c === 32 || c === 9)) {
        state = 2;
      } else {
        if (c === 98)
          parsed += "\b";
        else if (c === 116)
          parsed += "	";
        else if (c === 110)
          parsed += "\n";
        else if (c === 102)
          parsed += "\f";
        else if (c === 114)
          parsed += "\r";
        else if (c === 101)
          parsed += "\x1B";
        else if (c === 34)
          parsed += '"';
        else if (c === 92)
          parsed += "\\";
        else
          TomlError.x("unrecognised escape sequence", ctx);
        sliceStart = ctx.p + 1;
        state = 0;
      }
    } else if (c !== 32 && c !== 9) {
      if (state === 2)
        TomlError.x("invalid escape: only line-ending whitespace may be escaped", ctx, sliceStart);
      state = !isLiteral && c === 92 ? 1 : 0;
      sliceStart = ctx.p;
    }
  }
  TomlError.x("unfinished string", ctx, startPtr);
}

// node_modules/smol-toml/dist/date.js
var DATE_TIME_RE = /^(\d{4}-\d{2}-\d{2})?[Tt ]?(?:(\d{2}):\d{2}(?::\d{2}(?:\.\d+)?)?)?(Z|z|[-+]\d{2}:\d{2})?$/i;
var TomlDate = class _TomlDate extends Date {
  #hasDate = false;
  #hasTime = false;
  #offset = null;
  constructor(date, fasttype, unsafeDelim) {
    let hasDate = true;
    let hasTime = true;
    let offset = "Z";
    let c;
    if (typeof date === "string") {
      if (fasttype)
        prep: {
          if (fasttype < 3) {
            if (+date.slice(11, 13) > 23) {
              date = "";
              break prep;
            }
            if (fasttype === 2) {
              offset = null;
              date += "Z";
            } else if ((c = date.charCodeAt(date.length - 1)) !== 90 && c !== 122) {
              offset = date.slice(date.length - 6);
            }
            if (unsafeDelim)
              date = date.slice(0, 10) + "T" + date.slice(11);
          } else if (fasttype === 4) {
            date = +date.slice(0, 2) > 23 ? "" : `0000-01-01T${date}Z`;
          }
          hasDate = fasttype !== 4;
          hasTime = fasttype !== 3;
        }
      else {
        let match = date.match(DATE_TIME_RE);
        if (match) {
          if (!match[1]) {
            hasDate = false;
            date = `0000-01-01T${date}`;
          }
          hasTime = !!match[2];
          hasTime && date[10] === " " && (date = date.replace(" ", "T"));
          if (match[2] && +match[2] > 23) {
            date = "";
          } else {
            offset = match[3] || null;
            if (!offset && hasTime)
              date += "Z";
          }
        } else {
          date = "";
        }
      }
    }
    super(date);
    if (!isNaN(this.getTime())) {
      this.#hasDate = hasDate;
      this.#hasTime = hasTime;
      this.#offset = offset;
    }
  }
  isDateTime() {
    return this.#hasDate && this.#hasTime;
  }
  isLocal() {
    return !this.#hasDate || !this.#hasTime || !this.#offset;
  }
  isDate() {
    return this.#hasDate && !this.#hasTime;
  }
  isTime() {
    return this.#hasTime && !this.#hasDate;
  }
  isValid() {
    return this.#hasDate || this.#hasTime;
  }
  toISOString() {
    let iso = super.toISOString();
    if (this.isDate())
      return iso.slice(0, 10);
    if (this.isTime())
      return iso.slice(11, 23);
    if (this.#offset === null)
      return iso.slice(0, -1);
    if (this.#offset === "Z" || this.#offset === "z")
      return iso;
    let offset = +this.#offset.slice(1, 3) * 60 + +this.#offset.slice(4, 6);
    offset = this.#offset[0] === "-" ? offset : -offset;
    let offsetDate = new Date(this.getTime() - offset * 6e4);
    return offsetDate.toISOString().slice(0, -1) + this.#offset;
  }
  static wrapAsOffsetDateTime(jsDate, offset = "Z") {
    let date = new _TomlDate(jsDate);
    date.#offset = offset;
    return date;
  }
  static wrapAsLocalDateTime(jsDate) {
    let date = new _TomlDate(jsDate);
    date.#offset = null;
    return date;
  }
  static wrapAsLocalDate(jsDate) {
    let date = new _TomlDate(jsDate);
    date.#hasTime = false;
    date.#offset = null;
    return date;
  }
  static wrapAsLocalTime(jsDate) {
    let date = new _TomlDate(jsDate);
    date.#hasDate = false;
    date.#offset = null;
    return date;
  }
};

// node_modules/smol-toml/dist/extract.js
function isDigit(char, base = 10) {
  return base === 16 ? char > 47 && char < 58 || char > 64 && char < 71 || char > 96 && char < 103 : char > 47 && char < 48 + base;
}
function isEndOfValue(char, delim) {
  return char === 32 || char === 9 || char === 10 || char === 13 || // Structure end or next value delimiter
  delim && (char === delim || char === 44) || // Comment
  char === 35;
}
function extractValue(ctx, end) {
  let errPtr = ctx.p;
  let c = ctx.s.charCodeAt(ctx.p);
  if (c === 91 || c === 123) {
    ctx.d-- || TomlError.x("document contains excessively nested structures. aborting.", ctx);
    let value = c === 91 ? parseArray(ctx) : parseInlineTable(ctx);
    ctx.d++;
    return value;
  }
  if (c === 34 || c === 39) {
    return parseString(ctx);
  }
  if (c === 116) {
    if (ctx.s.charCodeAt(++ctx.p) !== 114 || ctx.s.charCodeAt(++ctx.p) !== 117 || ctx.s.charCodeAt(++ctx.p) !== 101)
      TomlError.x("invalid value", ctx, errPtr);
    return ctx.p++, true;
  }
  if (c === 102) {
    if (ctx.s.charCodeAt(++ctx.p) !== 97 || ctx.s.charCodeAt(++ctx.p) !== 108 || ctx.s.charCodeAt(++ctx.p) !== 115 || ctx.s.charCodeAt(++ctx.p) !== 101)
      TomlError.x("invalid value", ctx, errPtr);
    return ctx.p++, false;
  }
  if (c === 43 || c === 45) {
    return parseNumber(ctx, ctx.p, ctx.s.charCodeAt(++ctx.p), 44 - c, end);
  }
  if (ctx.s.charCodeAt(ctx.p + 4) === 45 && ctx.s.charCodeAt(ctx.p + 7) === 45) {
    return parseDate(ctx, c, end);
  }
  if (ctx.s.charCodeAt(ctx.p + 2) === 58) {
    return parseTime(ctx, c, end);
  }
  return parseNumber(ctx, ctx.p, c, 0, end);
}
function parseNumber(ctx, startPtr, startChr, sign, endChr) {
  let c = startChr;
  let state = 0;
  let hasUnderscores = false;
  if (c === 105) {
    if (ctx.s.charCodeAt(++ctx.p) !== 110 || ctx.s.charCodeAt(++ctx.p) !== 102)
      TomlError.x("invalid value", ctx, startPtr);
    return ctx.p++, (sign || 1) / 0;
  }
  if (c === 110) {
    if (ctx.s.charCodeAt(++ctx.p) !== 97 || ctx.s.charCodeAt(++ctx.p) !== 110)
      TomlError.x("invalid value", ctx, startPtr);
    return ctx.p++, NaN;
  }
  if (c === 48) {
    if (++ctx.p >= ctx.s.length || isEndOfValue(c = ctx.s.charCodeAt(ctx.p), endChr))
      return ctx.bi === true ? 0n : 0;
    if (!sign) {
      if (c === 120)
        return parseIntegerBaseN(ctx, startPtr, 16, endChr);
      else if (c === 98)
        return parseIntegerBaseN(ctx, startPtr, 2, endChr);
      else if (c === 111)
        return parseIntegerBaseN(ctx, startPtr, 8, endChr);
    }
    if (c === 46)
      state = 2;
    else if (c === 101 || c === 69)
      state = 4;
    else
      TomlError.x("illegal leading zero", ctx, startPtr);
  } else if (!isDigit(c))
    TomlError.x("invalid value", ctx, startPtr);
  while (++ctx.p < ctx.s.length && (c = ctx.s.charCodeAt(ctx.p), !isEndOfValue(c, endChr))) {
    if (!state)
      state = 1;
    if (c === 95) {
      if (!(state & 1))
        TomlError.x("illegal underscore", ctx);
      state += 11;
      hasUnderscores = true;
    } else if (state === 1 && c === 46)
      state = 2;
    else if ((state === 1 || state === 3) && (c === 101 || c === 69))
      state = 4;
    else if (state === 4 && (c === 43 || c === 45)) {
      state = 6;
    } else if (!isDigit(c))
      TomlError.x(`illegal character in numeric literal`, ctx);
    else if (state > 9)
      state -= 11;
    else if (!(state & 1))
      state++;
  }
  if (!state) {
    let val = (startChr - 48) * (sign || 1);
    return ctx.bi === true ? BigInt(val) : val;
  }
  if (!(state & 1))
    TomlError.x("unfinished numeric value", ctx, startPtr);
  let str = ctx.s.slice(startPtr, ctx.p);
  if (hasUnderscores)
    str = str.replaceAll("_", "");
  return state > 1 ? parseFloat(str) : parseInteger(ctx, str, 10, startPtr);
}
function parseIntegerBaseN(ctx, startPtr, base, endChr) {
  let c, underscore2 = 1;
  while (++ctx.p < ctx.s.length && (c = ctx.s.charCodeAt(ctx.p), !isEndOfValue(c, endChr))) {
    if (c === 95) {
      if (underscore2 & 1)
        TomlError.x("illegal underscore", ctx);
      underscore2 = 3;
    } else if (!isDigit(c, base))
      TomlError.x(`illegal character in numeric literal`, ctx);
    else if (underscore2 & 1)
      underscore2--;
  }
  if (underscore2 & 1)
    TomlError.x("unfinished numeric value", ctx);
  let str = ctx.s.slice(startPtr + 2, ctx.p);
  if (underscore2)
    str = str.replaceAll("_", "");
  return parseInteger(ctx, str, base, startPtr);
}
function parseInteger(ctx, str, base, startPtr) {
  if (ctx.bi !== true)
    int: {
      let val = parseInt(str, base);
      if (!Number.isSafeInteger(val)) {
        if (ctx.bi)
          break int;
        TomlError.x("integer value cannot be represented losslessly", ctx, startPtr);
      }
      return val;
    }
  return base === 10 ? BigInt(str) : BigInt((base === 2 ? "0b" : base === 8 ? "0o" : "0x") + str);
}
function parseDate(ctx, c, endChr) {
  let startPtr = ctx.p++, unsafeSeparator;
  if (!isDigit(c) || !isDigit(ctx.s.charCodeAt(ctx.p++)) || !isDigit(ctx.s.charCodeAt(ctx.p++)) || !isDigit(ctx.s.charCodeAt(ctx.p++))) {
    return parseNumber(ctx, ctx.p = startPtr, c, 0, endChr);
  }
  ctx.p += 5;
  if (!isDigit(ctx.s.charCodeAt(ctx.p++)))
    TomlError.x("invalid date-time: date part is malformed", ctx, startPtr);
  if (ctx.p >= ctx.s.length || ((c = ctx.s.charCodeAt(ctx.p)) !== 32 || (unsafeSeparator = true, !isDigit(ctx.s.charCodeAt(ctx.p + 1)))) && c !== 84 && c !== 116) {
    let t2 = ctx.s.slice(startPtr, ctx.p);
    return readDate(ctx, t2, 3, false, startPtr);
  }
  if (ctx.s.charCodeAt(ctx.p += 3) !== 58)
    TomlError.x("invalid date-time: time part is malformed", ctx, startPtr);
  if (ctx.s.charCodeAt(ctx.p += 3) === 58)
    ctx.p += 3;
  if (ctx.s.charCodeAt(ctx.p) === 46)
    while (isDigit(ctx.s.charCodeAt(++ctx.p)))
      ;
  if (c = ctx.s.charCodeAt(ctx.p)) {
    if (c === 90 || c === 122) {
      let t2 = ctx.s.slice(startPtr, ++ctx.p);
      return readDate(ctx, t2, 1, unsafeSeparator, startPtr, "[+00:00]");
    }
    if (c === 43 || c === 45) {
      let t2 = ctx.s.slice(startPtr, ctx.p += 6);
      return readDate(ctx, t2, 1, unsafeSeparator, startPtr, !ctx.ld && "[" + ctx.s.slice(ctx.p - 6, ctx.p) + "]");
    }
  }
  let t = ctx.s.slice(startPtr, ctx.p);
  return readDate(ctx, t, 2, unsafeSeparator, startPtr);
}
function parseTime(ctx, c, endChr) {
  let start = ctx.p;
  if (!isDigit(c) || !isDigit(ctx.s.charCodeAt(++ctx.p))) {
    return parseNumber(ctx, --ctx.p, c, 0, endChr);
  }
  if (ctx.s.charCodeAt(ctx.p += 4) === 58)
    ctx.p += 3;
  if (ctx.s.charCodeAt(ctx.p) === 46)
    while (isDigit(ctx.s.charCodeAt(++ctx.p)))
      ;
  let t = ctx.s.slice(start, ctx.p);
  return readDate(ctx, t, 4, false, start);
}
function readDate(ctx, str, type, unsafeDelim, errPtr, temporalSuffix) {
  if (ctx.ld) {
    let date = new TomlDate(str, type, unsafeDelim);
    if (!date.isValid())
      TomlError.x("invalid date", ctx, errPtr);
    return date;
  }
  try {
    if (temporalSuffix)
      str += temporalSuffix;
    switch (type) {
      case 1:
        return Temporal.ZonedDateTime.from(str);
      case 2:
        return Temporal.PlainDateTime.from(str);
      case 3:
        return Temporal.PlainDate.from(str);
      case 4:
        return Temporal.PlainTime.from(str);
    }
  } catch (e) {
    TomlError.x(e instanceof Error ? e.message : "" + e, ctx, errPtr);
  }
}

// node_modules/smol-toml/dist/util.js
function skipComment(ctx) {
  for (; ctx.p < ctx.s.length; ctx.p++) {
    let c = ctx.s.charCodeAt(ctx.p);
    if (c === 10)
      break;
    if (c === 13 && ctx.s.charCodeAt(ctx.p + 1) === 10) {
      ctx.p++;
      break;
    }
    if (c < 32 && c !== 9 || c === 127) {
      TomlError.x("control characters are not allowed in comments", ctx);
    }
  }
}
function skipVoid(ctx, banNewLines, banComments) {
  let c;
  while (ctx.p < ctx.s.length) {
    while (ctx.p < ctx.s.length && ((c = ctx.s.charCodeAt(ctx.p)) === 32 || c === 9 || !banNewLines && (c === 10 || c === 13 && ctx.s.charCodeAt(ctx.p + 1) === 10)))
      ctx.p++;
    if (banComments || c !== 35)
      break;
    skipComment(ctx);
  }
}

// node_modules/smol-toml/dist/struct.js
function parseKey(ctx, end = 61) {
  let startPtr;
  let state = 0;
  let parsed = [];
  let sliceStart;
  let c = ctx.s.charCodeAt(startPtr = ctx.p);
  do {
    if (c === end) {
      if (!state)
        TomlError.x("unexpected end of key", ctx);
      if (state === 1)
        parsed.push(ctx.s.slice(sliceStart, ctx.p));
      return ctx.p++, parsed;
    } else if (c === 46) {
      if (!state)
        TomlError.x("illegal empty bare key", ctx);
      if (state === 1)
        parsed.push(ctx.s.slice(sliceStart, ctx.p));
      state = 0;
    } else if (!state && (c === 34 || c === 39)) {
      if (c === ctx.s.charCodeAt(ctx.p + 1) && c === ctx.s.charCodeAt(ctx.p + 2))
        TomlError.x("illegal quoted key: multiline strings are not allowed", ctx);
      parsed.push(parseString(ctx));
      state = 2;
      ctx.p--;
    } else if (c === 32 || c === 9) {
      if (state === 1) {
        parsed.push(ctx.s.slice(sliceStart, ctx.p));
        state = 2;
      }
    } else if (state === 2 || c < 48 && c !== 45 || c > 57 && c < 65 || c > 90 && c < 97 && c !== 95 || c > 122) {
      TomlError.x("illegal character in key", ctx);
    } else if (!state) {
      state = 1;
      sliceStart = ctx.p;
    }
  } while (c = ctx.s.charCodeAt(++ctx.p));
  TomlError.x("incomplete key-value: cannot find end of key", ctx, startPtr);
}
function parseInlineTable(ctx) {
  let startPtr = ctx.p++;
  let res = /* @__PURE__ */ Object.create(null);
  let seen = /* @__PURE__ */ new Set();
  let c;
  while (ctx.p < ctx.s.length) {
    skipVoid(ctx);
    if ((c = ctx.s.charCodeAt(ctx.p)) === 125) {
      ctx.p++;
      return res;
    }
    let k;
    let t = res;
    let hasOwn = false;
    let errPtr = ctx.p;
    let key = parseKey(ctx);
    for (let i = 0; i < key.length; i++) {
      if (i)
        t = hasOwn ? t[k] : t[k] = /* @__PURE__ */ Object.create(null);
      k = key[i];
      if ((hasOwn = Object.hasOwn(t, k)) && (typeof t[k] !== "object" || seen.has(t[k]))) {
        TomlError.x("trying to redefine an already defined value", ctx, errPtr);
      }
      let unsafe = k === "__proto__";
      if (ctx.uk && (unsafe || k === "constructor")) {
        t = ctx.uk !== 1 && TomlError.x("document contains an unsafe property", ctx, errPtr);
        break;
      }
      if (!hasOwn && unsafe) {
        Object.defineProperty(t, k, { enumerable: true, configurable: true, writable: true });
      }
    }
    if (hasOwn) {
      TomlError.x("trying to redefine an already defined value", ctx, errPtr);
    }
    skipVoid(ctx, true, true);
    let value = extractValue(
      ctx,
      125
      /* } */
    );
    if (t && typeof (t[k] = value) === "object")
      seen.add(value);
    skipVoid(ctx);
    if ((c = ctx.s.charCodeAt(ctx.p++)) === 125) {
      return res;
    }
    if (c !== 44)
      TomlError.x("expected comma or end of structure", ctx, ctx.p - 1);
  }
  TomlError.x("unfinished table", ctx, startPtr);
}
function parseArray(ctx) {
  let startPtr = ctx.p++;
  let res = [];
  let c;
  while (ctx.p < ctx.s.length) {
    skipVoid(ctx);
    if ((c = ctx.s.charCodeAt(ctx.p)) === 93) {
      ctx.p++;
      return res;
    }
    res.push(extractValue(
      ctx,
      93
      /* ] */
    ));
    skipVoid(ctx);
    if ((c = ctx.s.charCodeAt(ctx.p++)) === 93) {
      return res;
    }
    if (c !== 44)
      TomlError.x("expected comma or end of structure", ctx, ctx.p - 1);
  }
  TomlError.x("unfinished array", ctx, startPtr);
}

// node_modules/smol-toml/dist/parse.js
function peekTable(ctx, key, table, meta, type) {
  let t = table;
  let m = meta;
  let k;
  let hasOwn = false;
  let state;
  for (let i = 0; i < key.length; i++) {
    if (i) {
      t = hasOwn ? t[k] : t[k] = /* @__PURE__ */ Object.create(null);
      m = (state = m[k]).c;
      if (type === 0 && (state.t === 1 || state.t === 2)) {
        return null;
      }
      if (state.t === 2) {
        let l = t.length - 1;
        t = t[l];
        m = m[l].c;
      }
    }
    k = key[i];
    if ((hasOwn = Object.hasOwn(t, k)) && m[k]?.t === 0 && m[k]?.d) {
      return null;
    }
    if (!hasOwn) {
      let unsafe = k === "__proto__";
      if (ctx.uk && (unsafe || k === "constructor"))
        return false;
      if (unsafe) {
        Object.defineProperty(t, k, { enumerable: true, configurable: true, writable: true });
        Object.defineProperty(m, k, { enumerable: true, configurable: true, writable: true });
      }
      m[k] = {
        t: i < key.length - 1 && type === 2 ? 3 : type,
        d: false,
        i: 0,
        c: /* @__PURE__ */ Object.create(null)
      };
    }
  }
  state = m[k];
  if (state.t !== type && !(type === 1 && state.t === 3)) {
    return null;
  }
  if (type === 2) {
    if (!state.d) {
      state.d = true;
      t[k] = [];
    }
    t[k].push(t = /* @__PURE__ */ Object.create(null));
    state.c[state.i++] = state = { t: 1, d: false, i: 0, c: /* @__PURE__ */ Object.create(null) };
  }
  if (state.d) {
    return null;
  }
  state.d = true;
  if (type === 1) {
    t = hasOwn ? t[k] : t[k] = /* @__PURE__ */ Object.create(null);
  } else if (type === 0 && hasOwn) {
    return null;
  }
  return [k, t, state.c];
}
function validateTablePeek(ctx, peek, ptr) {
  if (peek === null || ctx.uk === 2)
    TomlError.x(peek === null ? "trying to redefine an already defined table or value" : "document contains an unsafe property", ctx, ptr);
}
function parse2(toml, options = {}) {
  let ctx = {
    s: toml,
    p: 0,
    d: options.maxDepth ?? 1e3,
    bi: options.integersAsBigInt ?? false,
    ld: options.useLegacyDate ?? true,
    uk: options.unsafeKeyBehaviour === "throw" ? 2 : options.unsafeKeyBehaviour === "drop" ? 1 : 0
  };
  let res = /* @__PURE__ */ Object.create(null);
  let meta = /* @__PURE__ */ Object.create(null);
  let tmp;
  let skipping = false;
  let tbl = res;
  let m = meta;
  if (toml.charCodeAt(0) === 65279)
    ctx.p++;
  skipVoid(ctx);
  while (ctx.p < toml.length) {
    if (toml.charCodeAt(ctx.p) === 91) {
      let isTableArray = toml.charCodeAt(++ctx.p) === 91;
      tmp = ctx.p += +isTableArray;
      skipping = false;
      let k = parseKey(
        ctx,
        93
        /* ] */
      );
      if (isTableArray) {
        if (toml.charCodeAt(ctx.p) !== 93) {
          TomlError.x("expected end of table array declaration", ctx);
        }
        ctx.p++;
      }
      let p = peekTable(
        ctx,
        k,
        res,
        meta,
        isTableArray ? 2 : 1
        /* Type.EXPLICIT */
      );
      if (!p) {
        validateTablePeek(ctx, p, tmp);
        skipping = true;
      } else {
        m = p[2];
        tbl = p[1];
      }
    } else {
      tmp = ctx.p;
      let k = parseKey(ctx);
      let p = peekTable(
        ctx,
        k,
        tbl,
        m,
        0
        /* Type.DOTTED */
      );
      if (!p && !skipping)
        validateTablePeek(ctx, p, tmp);
      skipVoid(ctx, true, true);
      let v = extractValue(ctx, void 0);
      if (p && !skipping)
        p[1][p[0]] = v;
    }
    skipVoid(ctx, true);
    if (ctx.p < toml.length && (tmp = toml.charCodeAt(ctx.p)) !== 10 && (tmp !== 13 || toml.charCodeAt(ctx.p + 1) !== 10)) {
      TomlError.x("each key-value declaration must be followed by an end-of-line", ctx);
    }
    skipVoid(ctx);
  }
  return res;
}

// node_modules/smol-toml/dist/stringify.js
var BARE_KEY = /^[a-z0-9-_]+$/i;
var HAS_WELLFORMED = !!"".isWellFormed;
function extendedTypeOf(obj) {
  let type = typeof obj;
  if (type === "object") {
    if (Array.isArray(obj))
      return "array";
    if (typeof obj.getUTCDate === "function" && obj instanceof Date)
      return "date";
    if (globalThis.Temporal) {
      if (obj.until) {
        if (obj instanceof Temporal.ZonedDateTime)
          return "temporal/tz+uc";
        if (obj instanceof Temporal.PlainDateTime || obj instanceof Temporal.PlainDate)
          return "temporal/uc";
        if (obj instanceof Temporal.PlainTime || obj instanceof Temporal.Instant)
          return "temporal";
        if (obj instanceof Temporal.PlainYearMonth)
          return "temporal/x";
      } else if (obj.toPlainDate && obj instanceof Temporal.PlainMonthDay || obj.negated && obj instanceof Temporal.Duration) {
        return "temporal/x";
      }
    }
  }
  return type;
}
function isArrayOfTables(obj) {
  for (let i = 0; i < obj.length; i++) {
    if (extendedTypeOf(obj[i]) !== "object")
      return false;
  }
  return obj.length != 0;
}
function formatWellFormedStringUnchecked(s) {
  return JSON.stringify(s).replaceAll("\x7F", "\\u007f");
}
function formatString(s) {
  return formatWellFormedStringUnchecked(HAS_WELLFORMED ? s.toWellFormed() : s);
}
function formatKey(s) {
  if (BARE_KEY.test(s))
    return s;
  if (HAS_WELLFORMED && !s.isWellFormed())
    throw new RangeError("key contains illegal lone surrogates");
  return formatWellFormedStringUnchecked(s);
}
function stringifyValue(val, type, depth, numberAsFloat, strictTemporal) {
  if (depth === 0) {
    throw new Error("Could not stringify the object: maximum object depth exceeded");
  }
  switch (type) {
    // @ts-expect-error -- intentional fallthrough case
    case "number":
      if (isNaN(val))
        return "nan";
      if (val === Infinity)
        return "inf";
      if (val === -Infinity)
        return "-inf";
      if (Number.isInteger(val) && (numberAsFloat || !Number.isSafeInteger(val)))
        return val.toFixed(1);
    case "bigint":
    case "boolean":
    case "temporal":
      return val.toString();
    case "string":
      return formatString(val);
    case "date":
      if (isNaN(val.getTime()))
        throw new TypeError("cannot serialize invalid date");
      return val.toISOString();
    case "object":
      return stringifyInlineTable(val, depth, numberAsFloat, strictTemporal);
    case "array":
      return stringifyArray(val, depth, numberAsFloat, strictTemporal);
    // @ts-expect-error -- intentional fallthrough case
    case "temporal/tz+uc":
      if (strictTemporal) {
        let tz = val.timeZoneId;
        let tzc = tz.charCodeAt(0);
        if (
          // Classic offset
          tzc !== 43 && tzc !== 45 && // Fast pre-check pass; see below for the actually accepted values
          (tzc !== 85 && tzc !== 71 && tzc !== 90 && tzc !== 69 || // UTC and its aliases; Temporal implementations don't all canonicalise unfortunately
          tz !== "UTC" && tz !== "UCT" && tz !== "Universal" && tz !== "Zulu" && // GMT is a TZ but it's for all intents and purposes equivalent to UTC. Safe to downgrade.
          !tz.startsWith("GMT") && tz !== "Greenwich" && // Etc/* are all safe to downgrade to offset (either UTC, GMT, or offset)
          !tz.startsWith("Etc/"))
        ) {
          throw new TypeError("Temporal objects with an IANA timezone are not allowed in Temporal strict mode");
        }
      }
    case "temporal/uc":
      if (strictTemporal && val.calendarId !== "iso8601")
        throw new TypeError("Temporal objects with a non-default calendar are not allowed in Temporal strict mode");
      return val.toString({
        calendarName: "never",
        timeZoneName: "never"
      });
    case "temporal/x":
      throw new TypeError("Unsupported " + val[Symbol.toStringTag]);
  }
}
function stringifyInlineTable(obj, depth, numberAsFloat, strictTemporal) {
  let keys = Object.keys(obj);
  if (keys.length === 0)
    return "{}";
  let res = "{ ";
  for (let i = 0; i < keys.length; i++) {
    let k = keys[i];
    if (i)
      res += ", ";
    res += formatKey(k) + " = " + stringifyValue(obj[k], extendedTypeOf(obj[k]), depth - 1, numberAsFloat, strictTemporal);
  }
  return res + " }";
}
function stringifyArray(array, depth, numberAsFloat, strictTemporal) {
  if (array.length === 0)
    return "[]";
  let res = "[ ";
  for (let i = 0; i < array.length; i++) {
    if (i)
      res += ", ";
    if (array[i] === null || array[i] === void 0) {
      throw new TypeError("arrays cannot contain null or undefined values");
    }
    res += stringifyValue(array[i], extendedTypeOf(array[i]), depth - 1, numberAsFloat, strictTemporal);
  }
  return res + " ]";
}
function stringifyArrayTable(array, key, depth, numberAsFloat, strictTemporal) {
  if (depth === 0) {
    throw new Error("Could not stringify the object: maximum object depth exceeded");
  }
  let res = "";
  for (let i = 0; i < array.length; i++) {
    res += `${res && "\n"}[[${key}]]
`;
    res += stringifyTable(0, array[i], key, depth, numberAsFloat, strictTemporal);
  }
  return res;
}
function stringifyTable(tableKey, obj, prefix, depth, numberAsFloat, strictTemporal) {
  if (depth === 0) {
    throw new Error("Could not stringify the object: maximum object depth exceeded");
  }
  let preamble = "";
  let tables = "";
  let keys = Object.keys(obj);
  for (let i = 0; i < keys.length; i++) {
    let k = keys[i];
    if (obj[k] !== null && obj[k] !== void 0) {
      let type = extendedTypeOf(obj[k]);
      if (type === "symbol" || type === "function") {
        throw new TypeError(`cannot serialize values of type '${type}'`);
      }
      let key = formatKey(k);
      if (type === "array" && isArrayOfTables(obj[k])) {
        tables += (tables && "\n") + stringifyArrayTable(obj[k], prefix ? `${prefix}.${key}` : key, depth - 1, numberAsFloat, strictTemporal);
      } else if (type === "object") {
        let tblKey = prefix ? `${prefix}.${key}` : key;
        tables += (tables && "\n") + stringifyTable(tblKey, obj[k], tblKey, depth - 1, numberAsFloat, strictTemporal);
      } else {
        preamble += key;
        preamble += " = ";
        preamble += stringifyValue(obj[k], type, depth, numberAsFloat, strictTemporal);
        preamble += "\n";
      }
    }
  }
  if (tableKey && (preamble || !tables))
    preamble = preamble ? `[${tableKey}]
${preamble}` : `[${tableKey}]`;
  return preamble && tables ? `${preamble}
${tables}` : preamble || tables;
}
function stringify(obj, { maxDepth = 1e3, numbersAsFloat = false, strictTemporal = false } = {}) {
  if (extendedTypeOf(obj) !== "object") {
    throw new TypeError("stringify can only be called with an object");
  }
  let str = stringifyTable(0, obj, "", maxDepth, numbersAsFloat, strictTemporal);
  if (str[str.length - 1] !== "\n")
    return str + "\n";
  return str;
}

// src/core/builder/user-config.ts
async function readBuildkitdConfig(runtime, named) {
  const path = resolve7(runtime.cwd, named || join11(buildxDirectory(runtime), "buildkitd.default.toml"));
  try {
    const text = await readTextIfPresent(path);
    if (text === void 0 && named) throw new Error("there is no such file.");
    return parse2(text ?? "", { integersAsBigInt: "asNeeded" });
  } catch (thrown) {
    const { line } = thrown;
    throw usageFailure({
      code: "buildkitd-config-invalid",
      message: `Cannot read ${path}: ${messageOf(thrown).split("\n")[0]}`,
      location: line ? { file: named ?? path, line } : void 0,
      fix: "Name a TOML file with `--buildkitd-config`. Put Windows paths in 'single quotes', where \\ is no escape."
    });
  }
}

// src/core/docker/shortcuts.ts
import { realpath, stat as stat3 } from "node:fs/promises";
import { basename as basename3, delimiter as delimiter2, resolve as resolve8 } from "node:path";
var SET_USER_OR_GROUP = 3072;
async function findPlainClient({ env, cwd }) {
  for (const directory of env.PATH?.split(delimiter2) ?? []) {
    const path = resolve8(cwd, directory, "docker");
    if (!await isExecutable(path)) continue;
    const [target, { mode }, elf] = await Promise.all([realpath(path), stat3(path), inspectExecutable(path)]);
    return elf && basename3(target) === "docker" && !(mode & SET_USER_OR_GROUP) ? path : void 0;
  }
  return void 0;
}
function shortcutsRound(client, { buildxPath, address }) {
  return { client, buildx: buildxPath, socket: /^unix:\/\/(.+)/.exec(address)?.[1] };
}

// src/core/request/check.ts
function checkRequest({ env }, request) {
  const shaping = Object.entries({
    "--driver": request.driver,
    "--driver-opt": request.driverOpts,
    "--endpoint": request.endpoint,
    "--node": request.nodes,
    "--buildkitd-flags": request.buildkitdFlags
  }).flatMap(([flag, value]) => value?.length ? flag : []);
  if (request.builder && shaping.length > 0) {
    throw usageFailure({
      code: "options-conflict",
      message: `The builder ${request.builder} is used as it is, so ${listWords(shaping)} cannot apply to it.`,
      fix: "Leave out `--builder` to have a builder made with those settings."
    });
  }
  return {
    ...request,
    builder: request.builder || shaping.length === 0 && env.BUILDX_BUILDER || void 0,
    // Moving stages is safe only because the files are verified.
    verify: request.accelerate ? "files" : request.verify,
    call: request.call === "build" ? void 0 : request.call || void 0
  };
}

// src/core/request/destinations.ts
import { resolve as resolve9 } from "node:path";
var OUTPUT_TYPES = ["image", "registry", "oci", "docker", "local", "tar", "cacheonly"];
function parseDestinations(runtime, request) {
  const tags = parseTags(runtime, request.tags ?? []);
  const namesOf = (outputs2) => tags.length > 0 ? tags : parseTags(
    runtime,
    outputs2.flatMap(({ name }) => name?.split(",") ?? [])
  );
  const outputs = (request.outputs ?? []).map(parseOutput);
  const pushes = outputs.filter(
    ({ type, push }) => type === "registry" || type === "image" && (request.push || isSwitchedOn(push))
  );
  const loads = outputs.filter(({ type, dest }) => type === "docker" && !dest);
  const files = outputs.filter((output) => /^(oci|docker|local|tar)$/.test(output.type ?? "") && !loads.includes(output)).map((output) => fileOutput(runtime, output, request, tags));
  const destinations = {
    push: request.push || pushes.length > 0 ? pushDestination(request, pushes, namesOf(pushes)) : void 0,
    load: request.load || loads.length > 0 ? { tags: namesOf(loads), context: loads[0]?.context } : void 0,
    files
  };
  if (request.part && !destinations.push) {
    throw invalid2("A part is a record of a pushed image, but nothing is pushed.", "Add `--push` and `-t REPOSITORY`.");
  }
  return destinations;
}
function parseOutput(text) {
  if (text === "-") return { type: "tar", dest: "-" };
  if (!/^type=|[,"]/.test(text)) return { type: "local", dest: text };
  const output = parseAttributes("--output", text);
  if (!OUTPUT_TYPES.includes(output.type ?? "")) {
    throw invalid2(`The output "${text}" has no known type.`, `Give it type= one of ${OUTPUT_TYPES.join(", ")}.`);
  }
  if (output.push !== void 0 && !/^(|[01tf]|true|false)$/i.test(output.push)) {
    throw invalid2(`The output "${text}" has push=${output.push}.`, "Write push=true or push=false.");
  }
  return output;
}
function pushDestination(request, outputs, names) {
  if (names.length === 0) {
    throw usageFailure({
      code: "tag-missing",
      message: "There is nowhere to push to: no tag was given.",
      fix: "Add `-t REGISTRY/NAME:TAG`."
    });
  }
  const attributes = Object.assign({}, ...outputs);
  const movesTags = !request.part && !isSwitchedOn(attributes["push-by-digest"]);
  return { repositories: repositoriesOf(names), tags: movesTags ? names : [], attributes };
}
function fileOutput(runtime, output, request, tags) {
  const { type, dest = "-", tar = "true", ...attributes } = output;
  const isDirectory = type === "local" || type !== "tar" && !isSwitchedOn(tar);
  if (dest === "-" && (isDirectory || !request.stdout)) {
    throw invalid2(
      `The ${type} output cannot go to standard output here.`,
      `Name a path: \`-o type=${type},dest=PATH\`.`
    );
  }
  if (tags.length > 0 && (type === "oci" || type === "docker")) {
    attributes.name = tags.map(formatReference).join();
  }
  return {
    type,
    dest: dest === "-" ? dest : resolve9(runtime.cwd, dest),
    isDirectory,
    attributes
  };
}
function invalid2(message, fix) {
  return usageFailure({ code: "output-invalid", message, fix });
}

// src/core/request/secrets.ts
import { readFile as readFile3, stat as stat4 } from "node:fs/promises";
import { resolve as resolve10 } from "node:path";
var SHORTEST_HIDDEN = 4;
async function readSecrets2(runtime, given = []) {
  const secrets = await Promise.all(given.map((specification, index) => readSecret(runtime, specification, index + 1)));
  return {
    specifications: secrets.map(({ specification }) => specification),
    env: Object.fromEntries(secrets.flatMap(({ env = {} }) => Object.entries(env))),
    redact: redactor(secrets.map(({ value }) => value))
  };
}
function hideCredentials(text) {
  return text.replace(/(https?:\/\/)[^\s/@]+@/g, "$1***@").replace(/(^|[,="])((?:gh)?token|secret_access_key|session_token)=[^,"\s]+/g, "$1$2=***");
}
function redactor(values) {
  const lines = values.flatMap((value) => value.split(/[\r\n]+/)).map((line) => line.trim()).filter((line) => line.length >= SHORTEST_HIDDEN).sort((a, b) => b.length - a.length);
  return (text) => hideCredentials(lines.reduce((hidden, line) => hidden.replaceAll(line, "***"), text));
}
async function readSecret(runtime, specification, position) {
  const { id = "", type, env, source, src = source } = parseAttributes("--secret", specification);
  const isVariable = type === "env" || src === void 0 && runtime.env[id] !== void 0;
  const variable = env ?? (isVariable ? src ?? id : void 0);
  if (variable !== void 0) return { specification, value: runtime.env[variable] ?? "" };
  try {
    const path = resolve10(runtime.cwd, src ?? id);
    const value = await readFile3(path, "utf8");
    if (!/^\/(dev|proc)\/(stdin|fd\/|self\/)/.test(path) && (await stat4(path)).isFile())
      return { specification, value };
    const relay = `MULTIARCH_BUILD_PIPED_SECRET_${position}`;
    return { specification: formatAttributes({ id, env: relay }), value, env: { [relay]: value } };
  } catch (thrown) {
    throw usageFailure({
      code: "secret-unreadable",
      message: `The file of secret number ${position} cannot be read (${errorCode(thrown)}).`,
      fix: "Write `--secret id=NAME,src=FILE` with a file that exists, or `--secret id=NAME,env=VARIABLE`."
    });
  }
}

// src/core/job.ts
async function openJob(runtime, given, scratch) {
  const request = checkRequest(runtime, given);
  await globMatcher(request.allowForeign ?? []);
  const input = {
    platforms: wantedPlatforms(request),
    destinations: parseDestinations(runtime, request),
    annotations: parseAnnotations(request.annotations),
    secrets: await readSecrets2(runtime, request.secrets),
    buildkitdConfig: await readBuildkitdConfig(runtime, request.buildkitdConfig),
    source: await readDockerfile(runtime, request)
  };
  const [daemon, client] = await Promise.all([
    reachDaemon(runtime, needsDaemon(request, input.destinations)),
    findPlainClient(runtime)
  ]);
  const docker = createDocker(runtime, { shortcuts: client && daemon ? shortcutsRound(client, daemon) : void 0 });
  const settings = await loadRegistrySettings(runtime, { daemon, buildkitdConfig: input.buildkitdConfig });
  trustAsOutputAsks(settings, input.destinations);
  return { runtime, request, ...input, scratch, docker, daemon, registry: createRegistry(runtime, settings) };
}
function forkJob(job, emit = job.runtime.emit) {
  const stopped = new AbortController();
  const runtime = { ...job.runtime, emit, signal: AbortSignal.any([job.runtime.signal, stopped.signal]) };
  const clients = {
    docker: createDocker(runtime, job.docker),
    registry: createRegistry(runtime, job.registry.settings)
  };
  return { job: { ...job, runtime, ...clients }, stop: (reason) => stopped.abort(reason) };
}
function wantedPlatforms({ platforms = [] }) {
  if (platforms === "all" || platforms === "native") return platforms;
  if (platforms.length === 0) return [...DEFAULT_PLATFORMS];
  const parsed = parsePlatforms(platforms);
  if (parsed.length > 0) return parsed;
  throw usageFailure({
    code: "platform-invalid",
    message: "The list of platforms is empty.",
    fix: "Name some, as in `--platform linux/amd64,linux/arm64`, or leave the flag out."
  });
}
function trustAsOutputAsks({ hosts }, { push }) {
  if (!push || !isSwitchedOn(push.attributes["registry.insecure"])) return;
  for (const { host } of push.repositories) hosts[host] = { ...plainHost(), ...hosts[host], insecure: true };
}
function needsDaemon({ builder, driver = CONTAINER_DRIVER, endpoint, smoke }, { load }) {
  return Boolean(load ?? smoke) || !builder && !endpoint && driver === CONTAINER_DRIVER;
}
async function reachDaemon(runtime, isNeeded) {
  const daemon = await inspectDaemon(runtime, createDocker(runtime)).catch((thrown) => {
    const hasClient = thrown instanceof Failure && thrown.findings[0]?.code !== "docker-missing";
    if (isNeeded || !hasClient) throw thrown;
    return void 0;
  });
  if (daemon) enforce(runtime, checkVersions(daemon), ExitCode.refused);
  return daemon;
}

// src/core/site.ts
function platformsOf(plan) {
  return plan.platforms.map(({ platform }) => platform);
}

// src/core/build/attempt.ts
import { createReadStream } from "node:fs";

// src/core/system/lines.ts
var NEWLINE2 = 10;
var RETURN = 13;
function createLineReader(onLine, longest = 64 * 1024) {
  let pending = Buffer.alloc(0);
  let length = 0;
  function keep(piece) {
    if (length >= longest) return;
    const needed = length + piece.length;
    if (needed > pending.length) pending = Buffer.concat([pending], 2 * needed);
    length += piece.copy(pending, length);
  }
  function flush() {
    const line = pending.subarray(0, pending[length - 1] === RETURN ? length - 1 : length);
    length = 0;
    onLine(line);
  }
  return {
    write(chunk) {
      let start = 0;
      for (let end; (end = chunk.indexOf(NEWLINE2, start)) >= 0; start = end + 1) {
        keep(chunk.subarray(start, end));
        flush();
      }
      keep(chunk.subarray(start));
    },
    end() {
      if (length > 0) flush();
    }
  };
}

// src/core/build/rawjson.ts
var LONGEST_MESSAGE = 64 * 2 ** 20;
var LOGS = '"logs":[';
function createRawjsonReader(onStatus, onRemark) {
  const sweep = createSweeper();
  let indented;
  function take(message) {
    const status = parseStatus(message);
    if (status) onStatus(status);
    else if (message.length > 0) onRemark(message.toString());
  }
  return createLineReader((bytes) => {
    sweep(bytes.length);
    if (bytes.length === 1 && bytes.includes("{")) indented = [];
    if (!indented) return take(bytes);
    const line = bytes.toString();
    indented.push(line);
    if (line === "{" || line.startsWith(" ")) return;
    take(line === "}" ? Buffer.from(indented.join("")) : bytes);
    indented = void 0;
  }, LONGEST_MESSAGE);
}
function parseStatus(message) {
  const start = message.indexOf(LOGS);
  if (start < 0) return parseObject3(message.toString());
  const end = message.indexOf("]", start);
  const rest = parseObject3(message.toString("utf8", 0, start) + LOGS + message.toString("utf8", end));
  return rest && { ...rest, logs: parseLogs(message.subarray(start, end)) };
}
function* parseLogs(list2) {
  for (let start = list2.indexOf("{"); start >= 0; start = list2.indexOf("{", start + 1)) {
    const log = parseObject3(list2.toString("utf8", start, list2.indexOf("}", start) + 1));
    if (log) yield log;
  }
}
function parseObject3(text) {
  try {
    return text.startsWith("{") ? JSON.parse(text) : void 0;
  } catch {
    return void 0;
  }
}

// src/core/build/progress.ts
var TAIL_LINES = 25;
var LONGEST_KEPT_LINE = 2e3;
function trackProgress({ emit, redact, nextId, platformOf: platformOf2, onPushed }) {
  const entries2 = /* @__PURE__ */ new Map();
  const remarks = [];
  function update(step, change) {
    Object.assign(step, change);
    emit({ type: "step", step: publicPart(step) });
  }
  function print(step, text) {
    const line = redact(text);
    keepLast(step.tail, line);
    emit({ type: "log", step: publicPart(step), line });
  }
  function begin({ digest, name = "" }) {
    const step = {
      id: nextId(),
      name: redact(name),
      platform: platformOf2(name),
      state: "running",
      tail: [],
      lastHeardAt: Date.now()
    };
    const output = createLineReader((line) => print(step, line.toString()));
    const entry = { step, output, spans: /* @__PURE__ */ new Map(), isOpen: true, isCached: false, tasks: /* @__PURE__ */ new Set() };
    entries2.set(digest, entry);
    update(step, {});
    return entry;
  }
  function conclude(entry, { started = "", completed, cached = false, error: error2 }) {
    entry.isCached ||= cached;
    if (!completed) return;
    entry.output.end();
    entry.spans.set(started, (Date.parse(completed) - Date.parse(started)) / 1e3);
    const state = error2 ? /context canceled$/.test(error2) ? "canceled" : "failed" : entry.isCached ? "cached" : "done";
    const seconds = Math.round([...entry.spans.values()].reduce((total, span) => total + span) * 100) / 100;
    if (state === entry.step.state) entry.step.seconds = seconds;
    else update(entry.step, { state, seconds, error: error2 && redact(error2) });
    const pushed = error2 ? void 0 : pushedDigest([...entry.tasks]);
    if (pushed) onPushed(pushed);
  }
  function readStatus({ vertexes = [], statuses = [], logs = [], warnings = [] }) {
    const begun = vertexes.filter(({ started }) => started).map((vertex) => [entries2.get(vertex.digest) ?? begin(vertex), vertex]);
    for (const [entry, { completed }] of begun) entry.isOpen = !completed;
    for (const { vertex, id, total } of statuses) {
      const entry = entries2.get(vertex);
      if (!entry || entry.tasks.has(id) || isTrivial(entry.step, id)) continue;
      entry.tasks.add(id);
      if (entry.isOpen && entry.step.state !== "running") update(entry.step, { state: "running" });
      emit({ type: "log", step: publicPart(entry.step), line: total ? `${id} (${formatSize(total)})` : id });
    }
    for (const { vertex, data = "" } of logs) {
      const entry = entries2.get(vertex);
      if (entry) entry.step.lastHeardAt = Date.now();
      entry?.output.write(Buffer.from(data, "base64"));
    }
    for (const { vertex, short = "" } of warnings) {
      const step = entries2.get(vertex)?.step;
      if (step) print(step, `WARN: ${Buffer.from(short, "base64").toString()}`);
    }
    for (const [entry, vertex] of begun) conclude(entry, vertex);
  }
  return {
    ...createRawjsonReader(readStatus, (line) => keepLast(remarks, redact(line))),
    steps: () => [...entries2.values()].map(({ step }) => step),
    remarks
  };
}
function isTrivial({ name }, task) {
  return task.startsWith("resolve ") || /^\[internal\] load (build definition|\.dockerignore)/.test(name);
}
function pushedDigest(tasks) {
  if (!tasks.some((task) => task.startsWith("pushing manifest for "))) return void 0;
  return tasks.flatMap((task) => /^exporting manifest (?:list )?(sha256:[0-9a-f]{64})$/.exec(task)?.[1] ?? []).at(-1);
}
function publicPart({ id, name, platform, state, seconds }) {
  return { id, name, platform, state, seconds };
}
function keepLast(lines, line) {
  if (lines.push(line.slice(0, LONGEST_KEPT_LINE)) > TAIL_LINES) lines.shift();
}

// src/core/build/silence.ts
var DEFAULT_SILENCE_SECONDS = 120;
function watchForSilence(runtime, emulatedSteps) {
  const seconds = Number(runtime.env.MULTIARCH_BUILD_SILENCE_SECONDS) || DEFAULT_SILENCE_SECONDS;
  const warned = /* @__PURE__ */ new Set();
  const timer = setInterval(() => {
    for (const step of emulatedSteps()) {
      if (step.state !== "running" || warned.has(step) || Date.now() - step.lastHeardAt < seconds * 1e3) continue;
      warned.add(step);
      announce(runtime, [
        warning({
          code: "step-silent",
          platform: step.platform,
          step: step.name,
          message: `${step.name} has printed nothing for ${formatSeconds(seconds)} under emulation. It may be slow, or QEMU may have hung.`,
          fix: "Bound the build with `--timeout`. To avoid emulation, see `multiarch-build optimize` or `--node`."
        })
      ]);
    }
  }, 1e3);
  return () => clearInterval(timer);
}

// src/core/plan/catalog.ts
var AS_A_PULL = { mirrors: true, patienceSeconds: 4, phase: "plan" };
function createCatalog(registry) {
  const requests = /* @__PURE__ */ new Map();
  const images = /* @__PURE__ */ new Map();
  const triggers = /* @__PURE__ */ new Map();
  const describe2 = async (reference) => {
    const image = await describeImage(registry, parseReference(reference), AS_A_PULL);
    images.set(familiarName(reference), image);
    return image;
  };
  const choose = (reference, platform) => {
    const image = images.get(familiarName(reference));
    return image && bestImage(image, platform);
  };
  return {
    load(reference) {
      const request = requests.get(familiarName(reference)) ?? describe2(reference).catch(keepFailure);
      requests.set(familiarName(reference), request);
      return request;
    },
    choose,
    async loadTriggers(reference, platform) {
      const image = choose(reference, platform);
      const config = await image?.config().catch(keepFailure);
      if (config && !(config instanceof Failure)) triggers.set(image, config.config?.OnBuild ?? []);
    },
    triggersOf: (reference, platform) => triggers.get(choose(reference, platform))
  };
}
function bestImage({ isIndex: isIndex2, platforms }, wanted) {
  if (!isIndex2) return platforms[0];
  const labelled = compatiblePlatforms(wanted).flatMap(
    (candidate) => platforms.filter(({ platform }) => samePlatform(platform, candidate))
  );
  return labelled[0] ?? platforms.find(({ descriptor }) => !descriptor.platform);
}
function keepFailure(thrown) {
  if (thrown instanceof Failure) return thrown;
  throw thrown;
}

// src/core/plan/unavailable.ts
async function explainUnavailable(reference, failure, { docker, isOwnBuilder }) {
  if (!(failure instanceof RegistryFailure)) return unchecked(reference, failure);
  const local = await inspectLocally(docker, reference);
  const isRefused = failure.kind === "not-found" || failure.kind === "denied";
  if (local && (isRefused || !local.isFromRegistry)) {
    return (isOwnBuilder ? notice : error)({
      code: "base-local-only",
      message: `${reference} is in Docker's local image store, but no registry serves it. A docker-container builder cannot see that store, and fails with "pull access denied".`,
      fix: `Push it to a registry, or export it as an OCI layout and add \`--build-context ${reference}=oci-layout://DIRECTORY\`.`
    });
  }
  if (failure.kind !== "not-found" || isOwnBuilder) return unchecked(reference, failure);
  return error({
    code: "base-not-found",
    message: `${reference} does not exist. ${failure.message}`,
    fix: "Check its name and tag. If it is meant to be a stage, check the name after AS."
  });
}
async function inspectLocally(docker, reference) {
  const { ok, stdout } = await docker.run([
    "image",
    "inspect",
    "--format",
    "{{range .RepoDigests}}{{println .}}{{end}}",
    reference
  ]);
  const origins = stdout.match(/\S+@\S+/g)?.map((origin) => repositoryName(parseReference(origin))) ?? [];
  return ok ? { isFromRegistry: origins.includes(repositoryName(parseReference(reference))) } : void 0;
}
function unchecked(reference, failure) {
  return warning({
    code: "base-unchecked",
    message: `Could not check which platforms ${reference} offers. ${failure.message}`,
    fix: failure.findings[0]?.fix
  });
}

// src/core/plan/bases.ts
async function checkBases(source, pulls, catalog, surroundings) {
  const firstPulls = pulls.filter((pull) => pull === pulls.find((other) => isSameImage(other, pull)));
  const findings = firstPulls.map(async ({ reference, at }) => {
    const image = await catalog.load(reference);
    if (image instanceof Failure) {
      return [{ ...await explainUnavailable(reference, image, surroundings), location: locationIn(source, at.line) }];
    }
    const own = pulls.filter((pull) => isSameImage(pull, { reference }));
    const withFit = (fit) => own.filter((pull) => fitOf2(image, pull) === fit);
    return [
      ...describe(source, withFit("missing"), (wanted) => gap(reference, image, wanted)),
      ...describe(source, withFit("compatible"), (wanted) => onlyCompatible(reference, image, wanted))
    ];
  });
  return (await Promise.all(findings)).flat();
}
function fitOf2(image, { platform, mayBeForeign }) {
  const chosen = bestImage(image, platform)?.platform;
  if (!chosen) return "missing";
  if (samePlatform(chosen, platform)) return "exact";
  if (mayBeForeign) return "foreign-on-purpose";
  return includesPlatform(compatiblePlatforms(platform), chosen) ? "compatible" : "missing";
}
function offeredBy({ platforms }) {
  return uniquePlatforms(platforms.map(({ platform }) => platform));
}
function isSameImage(a, b) {
  return familiarName(a.reference) === familiarName(b.reference);
}
function describe(source, pulls, explain) {
  const [first] = pulls;
  if (!first) return [];
  const wanted = uniquePlatforms(pulls.map(({ platform: platform2 }) => platform2));
  const platform = wanted.length === 1 ? formatPlatform(first.platform) : void 0;
  return [{ ...explain(wanted), platform, location: locationIn(source, first.at.line) }];
}
function gap(reference, image, wanted) {
  const offered = formatPlatforms(offeredBy(image)) || "no platform";
  if (image.isIndex) {
    return error({
      code: "base-lacks-platform",
      message: `${reference} has no image for ${formatPlatforms(wanted)}. It offers ${offered}.`,
      fix: "Use a tag or an image that has them all, or build fewer: `--all-platforms` builds what all the bases offer."
    });
  }
  return error({
    code: "base-single-platform",
    message: `${reference} is a single image for ${offered}. BuildKit would take it for ${formatPlatforms(wanted)} too, and only change its label.`,
    fix: reference.includes("@") ? "This may be the digest of one platform's image. Pin the index's, which `docker buildx imagetools inspect IMAGE:TAG` prints first." : `Use a multi-platform base. If the stage is meant to be ${offered}, say so with \`FROM --platform=${offered}\`.`
  });
}
function onlyCompatible(reference, image, wanted) {
  const pairs = wanted.map((platform) => ({ platform, chosen: bestImage(image, platform)?.platform ?? platform }));
  const isExpected = pairs.every(
    ({ platform, chosen }) => chosen.architecture === platform.architecture && !chosen.variant
  );
  const substitutes = pairs.map(({ platform, chosen }) => `${formatPlatform(chosen)} for ${formatPlatform(platform)}`);
  return (isExpected ? notice : warning)({
    code: "base-only-compatible",
    message: `${reference} has no image for ${formatPlatforms(wanted)}, so BuildKit takes a compatible one: ${substitutes.join(", ")}.`,
    fix: isExpected ? void 0 : "Use a base that has the platform, or build for the one that this base has."
  });
}

// src/core/plan/pulls.ts
function pullsOf(build2) {
  return build2.stages.flatMap((stage) => [...baseOf(build2, stage), ...lendersOf(build2, stage)]);
}
function baseOf({ stages, final }, stage) {
  const { base, platform, from, isPinned } = stage;
  if (base.kind !== "image") return [];
  const heirs = stages.filter((other) => lineage(other).includes(stage));
  const onlyLends = !heirs.includes(final) && !heirs.some(({ steps }) => steps.some(isRun));
  return [
    { reference: base.reference, platform, at: from, mayBeForeign: isPinned || onlyLends, followsTarget: !isPinned }
  ];
}
function lendersOf({ target }, { steps }) {
  return steps.flatMap(
    ({ instruction, transfers }) => transfers.flatMap(({ origin }) => {
      if (origin?.kind !== "image") return [];
      return {
        reference: origin.reference,
        platform: target,
        at: instruction,
        mayBeForeign: true,
        followsTarget: true
      };
    })
  );
}

// src/core/plan/all-platforms.ts
async function commonPlatforms(resolve16, catalog) {
  const pulls = DEFAULT_PLATFORMS.map(resolve16).flatMap(pullsOf);
  const following = pulls.filter(({ followsTarget }) => followsTarget);
  const guides = following.length > 0 ? following : pulls;
  if (guides.length === 0) throw cannotChoose("the Dockerfile uses no image");
  const offers = await Promise.all(guides.map((pull) => offerOf(pull, catalog)));
  const candidates = uniquePlatforms(offers.flat()).filter(({ os, architecture }) => os === "linux" && findArchitecture(architecture)).filter((platform) => following.length > 0 || offers.every((offer) => includesPlatform(offer, platform)));
  const fitting = await Promise.all(candidates.map((platform) => isOffered(() => resolve16(platform), catalog)));
  const common = candidates.filter((_, index) => fitting[index]);
  if (common.length === 0) throw cannotChoose("the bases have no Linux platform in common");
  return common;
}
function cannotChoose(reason) {
  return refusal({
    code: "all-platforms-unknown",
    message: `\`--all-platforms\` cannot choose: ${reason}.`,
    fix: "Name the platforms with `--platform`."
  });
}
async function offerOf({ reference }, catalog) {
  const image = await catalog.load(reference);
  if (image instanceof Failure) throw cannotChoose(`${reference} cannot be read. ${image.message.replace(/\.$/, "")}`);
  return offeredBy(image);
}
async function isOffered(resolve16, catalog) {
  const fits = async (pull) => {
    const image = await catalog.load(pull.reference);
    return !(image instanceof Failure) && ["exact", "foreign-on-purpose"].includes(fitOf2(image, pull));
  };
  try {
    return (await Promise.all(pullsOf(resolve16()).map(fits))).every(Boolean);
  } catch (thrown) {
    if (thrown instanceof Unreadable) return false;
    throw thrown;
  }
}

// src/core/plan/pitfalls/arguments.ts
var TARGET_ARGUMENTS = ["TARGETPLATFORM", "TARGETOS", "TARGETARCH", "TARGETVARIANT"];
function overriddenArguments(build2) {
  const automatic = automaticArguments(build2.target, build2.buildPlatform);
  return TARGET_ARGUMENTS.flatMap(
    (name) => valuesInUse(build2, name).filter(({ variable: { value, followsTarget } }) => !followsTarget && value !== automatic.get(name)).map(({ variable: { setBy, isGiven }, usedAt }) => ({
      code: "target-arg-overridden",
      at: setBy ?? usedAt,
      message: (platforms) => `${isGiven ? `\`--build-arg ${name}\`` : `\`${setBy?.text}\``} replaces the ${name} that BuildKit sets, so the build for ${platforms} may compile or download another platform's programs.`,
      fix: isGiven ? `Drop \`--build-arg ${name}\`.` : `Declare it with no value: \`ARG ${name}\`.`
    }))
  );
}
function undeclaredArguments({ stages, target, buildPlatform }) {
  const automatic = automaticArguments(target, buildPlatform);
  const names = TARGET_ARGUMENTS.filter((name) => {
    const value = automatic.get(name);
    return value && value !== automatic.get(name.replace("TARGET", "BUILD"));
  });
  return stages.flatMap(
    (stage) => names.flatMap((name) => {
      const step = stage.steps.find((candidate) => usesUndeclared(candidate, name));
      if (!step) return [];
      return {
        code: "target-arg-undeclared",
        at: step.instruction,
        message: (platforms) => `${name} is empty here, because the stage does not declare it. The build for ${platforms} may compile or download another platform's programs.`,
        fix: `Add \`ARG ${name}\` after the stage's FROM. An ARG before the first FROM does not count.`
      };
    })
  );
}
function valuesInUse({ stages, globals }, name) {
  return stages.flatMap(({ from, steps }) => {
    const uses = steps.filter(({ instruction }) => ["RUN", "COPY", "ADD"].includes(instruction.keyword)).map(({ variables, instruction }) => ({ variable: variables.get(name), usedAt: instruction }));
    if (mentions(from.text, name)) uses.unshift({ variable: globals.get(name), usedAt: from });
    return uses.flatMap(({ variable, usedAt }) => variable ? [{ variable, usedAt }] : []);
  });
}

// src/core/plan/pitfalls/cache-mounts.ts
import { posix as posix9 } from "node:path";
var MADE_FOR_SHARING = /\/(go-build|go\/pkg(\/mod)?|\.?npm|\.?pnpm(-store|\/store)?|\.cache\/(pip|uv)|\.?ccache)$/;
function sharedCacheMounts(build2, builds) {
  const others = builds.filter((other) => other !== build2 && samePlatform(other.buildPlatform, build2.buildPlatform)).flatMap(cacheMounts);
  return cacheMounts(build2).filter((mount) => others.some((other) => isRival(mount, other))).map(({ directory, step }) => ({
    code: "cache-mount-shared",
    at: step.instruction,
    message: (platforms) => `The builds for ${platforms} write into the cache mount ${directory} at the same time. That ends in "Could not get lock", or in one platform using another's files.`,
    fix: "Declare `ARG TARGETPLATFORM` and add `id=NAME-$TARGETPLATFORM` to the mount, or add `sharing=locked`."
  }));
}
function isRival(a, b) {
  return a.step.instruction.line === b.step.instruction.line && a.id === b.id && a.identity !== b.identity;
}
function cacheMounts({ stages }) {
  return stages.flatMap(
    (stage) => stage.steps.flatMap(
      (step) => step.mounts.flatMap((mount) => {
        const directory = posix9.resolve(step.workdir, mount.get("target") ?? "");
        if (!isOpenToAll(mount) || isMadeForSharing(directory, step)) return [];
        return { id: mount.get("id") || directory, directory, step, identity: identityOf(stage, step) };
      })
    )
  );
}
function isOpenToAll(mount) {
  const isShared = (mount.get("sharing") ?? "shared") === "shared";
  return mount.get("type") === "cache" && isShared && mount.get("readonly") !== "true";
}
function isMadeForSharing(directory, step) {
  const isGoCache = ({ program, env }) => /^(xx-)?go$/.test(program) && (directory.endsWith("/.cache") || [env.get("GOCACHE"), env.get("GOMODCACHE")].includes(directory));
  return MADE_FOR_SHARING.test(directory) || commandsOf(step).some(isGoCache);
}
function identityOf(stage, step) {
  const steps = lineageSteps(stage);
  const inputs = steps.slice(0, steps.indexOf(step) + 1).flatMap(({ paths }) => paths);
  const values = [...step.variables].map(([name, { value }]) => `${name}=${value}`);
  return JSON.stringify([formatPlatform(stage.platform), values, inputs]);
}

// src/core/plan/pitfalls/downloads.ts
var ARCHITECTURE = /(?<![a-z\d])(amd64|x86[_-]64|x64|i[36]86|arm64|aarch64|armv[67]l?|armhf|ppc64le|s390x|riscv64)(?![a-z\d])/gi;
var BRANCHES = /* @__PURE__ */ new Set(["case", "[", "[[", "test", "uname", "arch"]);
function fixedDownloads({ stages }) {
  return stages.filter(({ isPinned }) => !isPinned).flatMap(({ steps, platform }) => {
    const downloads = steps.flatMap((step) => architecturesFetched(step).map((name) => ({ step, name })));
    if (downloads.some(({ name }) => findArchitecture(name)?.name === platform.architecture)) return [];
    return downloads.map(({ step, name }) => ({
      code: "download-fixed-architecture",
      at: step.instruction,
      message: (platforms) => `This step downloads a file for ${name}, also in the build for ${platforms}.`,
      fix: "Declare `ARG TARGETARCH` in the stage and choose the URL by it."
    }));
  });
}
function architecturesFetched(step) {
  const commands = commandsOf(step);
  if (commands.some(({ program }) => BRANCHES.has(program))) return [];
  const words = [
    ...step.instruction.keyword === "ADD" ? step.paths : [],
    ...commands.filter(({ program }) => program === "curl" || program === "wget").flatMap(({ args }) => args)
  ];
  return words.flatMap((word) => {
    const [, path = ""] = /^https?:\/\/[^/]*([^?]*)/.exec(word) ?? [];
    const isProgram = !/\.(pub|asc|gpg|key|pem|repo|list|sig|txt|json|sha\d*(sum)?)$/.test(path);
    return isProgram ? path.toLowerCase().match(ARCHITECTURE) ?? [] : [];
  });
}

// src/core/plan/pitfalls/go.ts
function goForAnotherPlatform(build2) {
  return build2.stages.flatMap((stage) => {
    const commands = lineageSteps(stage).flatMap(commandsOf);
    const architectureOf = ({ env }) => env.get("GOARCH") || stage.platform.architecture;
    const compiles = commands.filter((command) => compilesGo(command) && isForSystem(command, build2));
    const isUndecided = commands.some(setsGoEnvironment) || compiles.some((one) => architectureOf(one).includes("$"));
    if (isUndecided || compiles.some((one) => architectureOf(one) === build2.target.architecture)) return [];
    return compiles.filter((command) => reachesFinalImage(build2, stage, goOutput(command)) && !blamesArgument(command)).map((command) => ({
      code: "go-fixed-architecture",
      at: command.step.instruction,
      message: (platforms) => `This step compiles for ${architectureOf(command)}, also in the build for ${platforms}, and the final image takes its program.`,
      fix: "Declare `ARG TARGETOS TARGETARCH` in the stage and compile with `GOOS=$TARGETOS GOARCH=$TARGETARCH`."
    }));
  });
}
function isForSystem({ env }, { target }) {
  return (env.get("GOOS") || target.os) === target.os;
}
function setsGoEnvironment({ program, args }) {
  return [".", "source", "eval", "xx-go"].includes(program) || program === "go" && args.includes("-w") && args[0] === "env";
}
function blamesArgument({ step }) {
  const texts = [step.instruction.text, step.variables.get("GOARCH")?.setBy?.text];
  return texts.some((text) => text && /GOARCH=\S*TARGETARCH/.test(text));
}
function reachesFinalImage({ final }, stage, output) {
  if (lineage(final).includes(stage)) return !stage.isPinned;
  return lineageSteps(final).flatMap(({ transfers }) => transfers).filter(({ origin }) => origin?.kind === "stage" && origin.stage === stage).some(({ sources }) => sources.some((source) => covers(source, output)));
}

// src/core/plan/pitfalls/hangs.ts
var HANGS = [
  {
    subject: "Node.js is known to hang under QEMU for 32-bit ARM and s390x",
    matches: (command, { platform }) => isNode(command) && !asksVersion(command) && ["arm", "s390x"].includes(platform.architecture)
  },
  {
    subject: "The .NET SDK is known to hang under QEMU",
    matches: ({ program, args }) => program === "dotnet" && /^(restore|build|publish|test|pack|tool)$/.test(args[0] ?? "")
  },
  {
    // Only a notice: the plan does not know the host's QEMU.
    subject: "Go 1.23 is known to hang under QEMU 7.2, which Debian 12 ships",
    severity: "notice",
    matches: (command, stage) => {
      const [{ base }] = lineage(stage);
      return compilesGo(command) && base.kind === "image" && /\bgolang:1\.23\b/.test(base.reference);
    }
  }
];
function knownHangs(build2) {
  return build2.stages.filter((stage) => isEmulated(build2, stage)).flatMap(
    (stage) => HANGS.flatMap(({ subject, severity, matches }) => {
      const command = stage.steps.flatMap(commandsOf).find((candidate) => matches(candidate, stage));
      if (!command) return [];
      return {
        code: "qemu-known-hang",
        severity,
        at: command.step.instruction,
        message: (platforms) => `${subject}, and this step runs it under QEMU for ${platforms}.`,
        fix: "Run it on $BUILDPLATFORM (`multiarch-build optimize` shows whether it can) or on a native `--node`. `--timeout` ends a build that hangs."
      };
    })
  );
}
function isEmulated({ buildPlatform }, { platform }) {
  return !compatiblePlatforms(buildPlatform).some(({ architecture }) => architecture === platform.architecture);
}
function asksVersion({ args }) {
  return args.length === 1 && (args[0] === "-v" || args[0] === "--version");
}

// src/core/plan/pitfalls/host-files.ts
import { lstat } from "node:fs/promises";
import { posix as posix10 } from "node:path";
var MACH_O = "cffaedfe";
var PROGRAM = {
  code: "host-program",
  fix: "Build it in the Dockerfile, or build one for each platform and choose among them with `ARG TARGETARCH`."
};
var MODULE = {
  code: "host-node-modules",
  fix: "Add `node_modules` to .dockerignore, and install the packages in the Dockerfile."
};
async function hostFiles(build2, context, allowForeign) {
  if (build2.target.os !== "linux") return [];
  const steps = lineageSteps(build2.final);
  const check = async (arrival, advice) => {
    const kind = await foreignKind(context.locate(arrival.source), build2.target);
    if (!kind || isReplaced(arrival, steps) || await context.ignores(arrival.source)) return [];
    if ((await globMatcher(allowForeign))(arrival.path)) return [];
    const message = (platforms) => `This step copies ${arrival.source}, which is built for ${kind}, into the image for ${platforms}.`;
    return [{ ...advice, at: arrival.step.instruction, message }];
  };
  const found = await Promise.all([
    ...programs(build2, steps).map((arrival) => check(arrival, PROGRAM)),
    ...(await nativeModules(steps, context)).map((arrival) => check(arrival, MODULE))
  ]);
  return found.flat();
}
function programs({ final }, steps) {
  const last = (keyword) => steps.findLast(({ instruction }) => instruction.keyword === keyword);
  const { json, rest = "" } = (last("ENTRYPOINT") ?? last("CMD"))?.instruction ?? {};
  const [start = ""] = json ?? splitOnSpaces(rest);
  const started = start.includes("/") ? [posix10.resolve(final.end.workdir, start)] : [];
  const onPath = steps.flatMap(({ transfers }) => transfers).flatMap((transfer) => transfer.sources.map((source) => landingPath(transfer, source))).filter((path) => isProgramDirectory(posix10.dirname(path)));
  return [.../* @__PURE__ */ new Set([...started, ...onPath])].flatMap(
    (path) => copies(steps).flatMap((step) => contextPathsOf(path, [step]).map((source) => ({ source, path, step })))
  );
}
async function nativeModules(steps, context) {
  const step = copies(steps).find(
    ({ transfers }) => transfers[0]?.sources.some((source) => covers(source, "node_modules"))
  );
  const [transfer] = step?.transfers ?? [];
  if (!step || !transfer) return [];
  const names = await context.list("node_modules");
  if (names.length === 0 || await context.ignores("node_modules")) return [];
  const within2 = async (folder) => (await context.list(folder)).map((name) => `${folder}/${name}`);
  const packages = await Promise.all(
    names.map(async (name) => name.startsWith("@") ? within2(`node_modules/${name}`) : [`node_modules/${name}`])
  );
  const files = await Promise.all(packages.flat().map((folder) => within2(`${folder}/build/Release`)));
  const root = transfer.sources.some((source) => source.includes("node_modules")) ? "node_modules" : ".";
  return files.flat().filter((source) => source.endsWith(".node")).map((source) => ({ source, step, path: posix10.join(transfer.destination, posix10.relative(root, source)) }));
}
function copies(steps) {
  return steps.filter(({ paths, transfers }) => paths.length > 0 && !transfers[0]?.origin);
}
function isReplaced({ path, step }, steps) {
  const later = steps.slice(steps.indexOf(step) + 1);
  const isOverwritten = later.some(
    ({ transfers }) => transfers.some(
      (transfer) => transfer.origin ? covers(transfer.destination, path) : transfer.sources.some((source) => landingPath(transfer, source) === path)
    )
  );
  return isOverwritten || later.flatMap(commandsOf).some((command) => mayReplace(command, path));
}
function mayReplace(command, path) {
  const { program, args, workdir } = command;
  if (["rm", "mv", "cp", "install"].includes(program)) {
    return operandsOf(command).some((operand) => covers(posix10.resolve(workdir, operand), path));
  }
  if (path.endsWith(".node")) return isNode(command) && args.some((arg) => /^(ci|rebuild|--force)$/.test(arg));
  return /^(go|make|cargo|g?cc|g\+\+|clang|cmake|ninja)$/.test(program);
}
async function foreignKind(file, target) {
  const isPlainFile = (await lstat(file).catch(() => void 0))?.isFile();
  const start = isPlainFile && await readStart(file).catch(() => void 0);
  if (!start) return void 0;
  if (start.toString("hex", 0, 4) === MACH_O) return "macOS";
  const name = summarizeElf(start)?.architecture?.name;
  return compatiblePlatforms(target).some(({ architecture }) => architecture === name) ? void 0 : name;
}

// src/core/plan/pitfalls/final-stage.ts
function pinnedFinalStage({ final, target }) {
  const [{ from, base, platform, isPinned }] = lineage(final);
  if (!isPinned || base.kind !== "image" || includesPlatform(compatiblePlatforms(target), platform)) return [];
  return [
    {
      code: "final-stage-pinned",
      at: from,
      message: (platforms) => `The final image starts from \`${from.text}\`, so the one labelled ${platforms} will hold ${formatPlatform(platform)} programs.`,
      fix: "Remove `--platform` there, or add a last stage without it and `COPY --from` the results into that."
    }
  ];
}

// src/core/plan/pitfalls/find.ts
var CHECKS = [
  overriddenArguments,
  undeclaredArguments,
  pinnedFinalStage,
  fixedDownloads,
  goForAnotherPlatform,
  knownHangs
];
async function findPitfalls(source, builds, allowForeign = []) {
  const context = localContext(source);
  const ofBuild = async (build2) => [
    ...CHECKS.flatMap((check) => check(build2)),
    ...sharedCacheMounts(build2, builds),
    ...context ? await hostFiles(build2, context, allowForeign) : []
  ];
  const found = await Promise.all(builds.map(async (build2) => ({ build: build2, pitfalls: await ofBuild(build2) })));
  const merged = /* @__PURE__ */ new Map();
  for (const { build: build2, pitfalls } of found) {
    for (const pitfall of pitfalls) {
      const key = `${pitfall.at.line} ${pitfall.code}`;
      const platforms = merged.get(key)?.platforms ?? /* @__PURE__ */ new Set();
      merged.set(key, { ...pitfall, platforms: platforms.add(formatPlatform(build2.target)) });
    }
  }
  return [...merged.values()].sort((a, b) => a.at.line - b.at.line).map(({ code, severity = "warning", at, message, fix, platforms: [...platforms] }) => ({
    code,
    severity,
    message: message(listWords(platforms)),
    fix,
    ...platforms.length === 1 && { platform: platforms[0] },
    location: locationIn(source, at.line)
  }));
}

// src/core/plan/runs.ts
import { posix as posix11 } from "node:path";
var ENTERS_A_ROOT = /* @__PURE__ */ new Set(["chroot", "debootstrap", "mmdebstrap", "multistrap", "pacstrap"]);
async function planPlatform(resolve16, catalog) {
  const build2 = resolve16();
  await Promise.all(pullsOf(build2).map(({ reference }) => catalog.load(reference)));
  const runs = build2.stages.filter(({ steps }) => steps.some(isRun)).flatMap((stage) => stageRuns(build2, stage, catalog));
  const isNews = ({ platform }) => !includesPlatform([build2.buildPlatform, ...runs], platform);
  const doubtful = build2.stages.filter((stage) => isNews(stage) && !triggersOf(stage, catalog));
  await Promise.all(
    doubtful.map(async ({ base, platform }) => base.kind === "image" && catalog.loadTriggers(base.reference, platform))
  );
  if (doubtful.some((stage) => triggersOf(stage, catalog)?.length)) return planPlatform(resolve16, catalog);
  const unsure = doubtful.filter((stage) => !triggersOf(stage, catalog)).map(({ platform }) => platform);
  return { platform: build2.target, runs: uniquePlatforms([...runs, ...unsure]), build: build2 };
}
function triggersOf({ base, platform }, catalog) {
  if (base.kind === "image") return catalog.triggersOf(base.reference, platform);
  return base.kind === "context" && base.isImage ? void 0 : [];
}
function stageRuns({ target }, stage, catalog) {
  const [{ base, platform }] = lineage(stage);
  if (base.kind === "scratch" || base.kind === "context" && !base.isImage) return [platform, target];
  const own = base.kind === "image" && catalog.choose(base.reference, platform)?.platform || platform;
  if (!stage.isPinned) return [own];
  const commands = stage.steps.flatMap(commandsOf);
  const borrowed = lineageSteps(stage).flatMap(({ transfers }) => transfers).filter((transfer) => commands.some((command) => mayStartFrom(command, transfer))).flatMap(({ origin }) => {
    if (origin?.kind === "stage") return [origin.stage.platform];
    return origin?.kind === "image" ? [catalog.choose(origin.reference, target)?.platform ?? target] : [];
  });
  return [own, ...borrowed, ...commands.some(({ program }) => ENTERS_A_ROOT.has(program)) ? [target] : []];
}
function mayStartFrom({ path, program, workdir }, transfer) {
  if (path.includes("/")) return isWithin(posix11.resolve(workdir, path), transfer.destination);
  return transfer.sources.some((source) => {
    const isWholeDirectory = /^\/(usr(\/local)?\/?)?$/.test(source) || /\/s?bin\/?$/.test(source);
    return isWholeDirectory || posix11.basename(landingPath(transfer, source)) === program;
  });
}

// src/core/plan/plan.ts
var UNCHECKED = "Its bases are not checked, and every platform is taken to run its own code.";
async function planBuild(runtime, request, services) {
  const { source } = request;
  if (source.text === void 0) return assumeEmulation(request, outOfReach(source));
  try {
    return await planFromText(runtime, source.text, request, services);
  } catch (thrown) {
    if (!(thrown instanceof Unreadable)) throw thrown;
    return assumeEmulation(request, unreadable(source, thrown));
  }
}
function locateStep(plan, step, platform) {
  const wanted = typeof platform === "object" ? formatPlatform(platform) : platform;
  for (const { build: build2, platform: target } of plan.platforms) {
    if (!build2 || wanted !== void 0 && wanted !== formatPlatform(target)) continue;
    const found = parseStepName(step) ? findNamedInstruction(build2, step) : findRecordedStep(build2, step)?.instruction;
    if (found) return locationIn(plan.source, found.line);
  }
  return void 0;
}
function platformOfStep(plan, stepName, target) {
  const build2 = plan.platforms.find(({ platform }) => samePlatform(platform, target))?.build;
  return build2 && findNamedStage(build2, stepName)?.platform;
}
async function planFromText(runtime, text, request, services) {
  const { source, buildPlatformOf } = request;
  const settings = readSettings(request, runtime.env);
  const outline = outlineDockerfile(text, settings);
  const catalog = createCatalog(services.registry);
  const resolve16 = (target) => resolveBuild(outline, settings, { target, buildPlatform: buildPlatformOf(target), triggersOf: catalog.triggersOf });
  const targets = request.platforms === "all" ? await commonPlatforms(resolve16, catalog) : request.platforms;
  const platforms = await Promise.all(targets.map((target) => planPlatform(() => resolve16(target), catalog)));
  const builds = platforms.map(({ build: build2 }) => build2);
  const findings = await Promise.all([
    checkBases(source, builds.flatMap(pullsOf), catalog, services),
    findPitfalls(source, builds, request.allowForeign)
  ]);
  return { platforms, findings: findings.flat(), images: imagesPulled(source, builds), source };
}
function assumeEmulation({ source, platforms }, finding) {
  if (platforms === "all") throw cannotChoose(`the bases of ${source.name} are not known, since it was not read`);
  return {
    platforms: platforms.map((platform) => ({ platform, runs: [platform] })),
    findings: [finding],
    images: imagesPulled(source),
    source
  };
}
function outOfReach({ name }) {
  return notice({ code: "plan-skipped", message: `Only the builder can read ${name}. ${UNCHECKED}` });
}
function unreadable(source, { message, line }) {
  return warning({
    code: "dockerfile-not-understood",
    message: `${source.name} could not be planned: ${message}. ${UNCHECKED}`,
    fix: "If BuildKit builds it, nothing needs to change: the image is still verified.",
    location: locationIn(source, line ?? 1)
  });
}
function imagesPulled({ text = "" }, builds = []) {
  const names = [frontendOf(text) ?? [], builds.flatMap(pullsOf).map(({ reference }) => reference)].flat();
  return [...new Set(names)].flatMap((name) => {
    try {
      return parseReference(name);
    } catch {
      return [];
    }
  });
}

// src/core/build/steps.ts
var PLATFORM_PREFIX = /^\[([a-z]\w*(?:\([^)]*\))?)\/([a-z\d][\w/.]*?)(?:->([\w/.]+))? /;
var NUMBERED = /^\[(?:[^\]]* )?\d+\/\d+\] /;
function platformsInName(name) {
  const [, os, architecture, target] = PLATFORM_PREFIX.exec(name) ?? [];
  const runsOn = os ? tryParsePlatform(`${os}/${architecture}`) : void 0;
  if (!runsOn) return void 0;
  const other = target && (tryParsePlatform(`${os}/${target}`) ?? tryParsePlatform(target) ?? tryParsePlatform(`${os}/${runsOn.architecture}/${target}`));
  return { runsOn, buildsFor: other || runsOn };
}
function platformServed(name, batch) {
  const platform = platformsInName(name)?.buildsFor ?? (batch.length === 1 && isInstruction(name) ? batch[0] : void 0);
  return platform && formatPlatform(platform);
}
function isInstruction(name) {
  return NUMBERED.test(name);
}
function emulatedPlatform({ name, platform }, plan, hosts) {
  const target = tryParsePlatform(platform ?? "");
  if (!target || !/^\[[^\]]*\] (ONBUILD )?RUN /.test(name)) return void 0;
  const code = platformsInName(name)?.runsOn ?? platformOfStep(plan, name, target) ?? target;
  return hosts.emulates(target, code) ? code : void 0;
}

// src/core/build/attempt.ts
async function attemptBatch(site, batch, shared) {
  const { job, plan, hosts, builder } = site;
  const progress = trackProgress({
    emit: job.runtime.emit,
    redact: job.secrets.redact,
    nextId: shared.nextStepId,
    onPushed: shared.onPushed,
    platformOf: (name) => platformServed(name, batch.platforms)
  });
  const stopWatching = watchForSilence(
    job.runtime,
    () => progress.steps().filter((step) => emulatedPlatform(step, plan, hosts))
  );
  const { ok, stdout } = await job.docker.run(batchArguments(job, builder, batch), {
    input: shared.inputFile === void 0 ? void 0 : createReadStream(shared.inputFile),
    env: buildxEnvironment(site),
    onStderr: progress.write
  }).finally(stopWatching);
  progress.end();
  const { remarks } = progress;
  const errorAt = remarks.findLastIndex((line) => /^error: /i.test(line));
  const error2 = (errorAt < 0 ? remarks.slice(-3) : remarks.slice(errorAt)).join("\n").replace(/^error: (failed to (build|solve): )*/i, "");
  return { ok, steps: progress.steps(), error: error2, remarks, stdout: job.secrets.redact(stdout) };
}
function buildxEnvironment({ job }) {
  const { env } = job.runtime;
  return {
    ...job.secrets.env,
    // buildx fetches each platform's provenance only to put it in the metadata, which few ask for.
    BUILDX_METADATA_PROVENANCE: env.BUILDX_METADATA_PROVENANCE ?? (job.request.metadataFile || env.GITHUB_ACTIONS ? void 0 : "disabled")
  };
}

// src/core/build/causes.ts
var AVOID_EMULATION = "cross-compile (`multiarch-build optimize`), or build on a native machine with `--node`";
var CAUSES = [
  {
    code: "qemu-crashed",
    where: "emulated",
    text: /uncaught target signal (4|11)\b|exit code: 13[29]$|internal compiler error: Segmentation fault|QEMU internal SIG|libc-bin.*(?:Segmentation fault|exit status 139)/m,
    message: "The program crashed under emulation, which is usually a bug in QEMU.",
    fix: `Try another QEMU with \`--binfmt reset --binfmt-image tonistiigi/binfmt:TAG\`, ${AVOID_EMULATION}.`
  },
  {
    code: "builder-qemu-failed",
    where: "step",
    text: /\.buildkit_qemu_emulator: /,
    message: "BuildKit used its own QEMU, which cannot run a program of another architecture than the stage's.",
    fix: "Run `multiarch-build doctor --fix` to install a handler, and check that the base image and the programs copied into the stage are for this platform."
  },
  {
    code: "exec-format-error",
    where: "step",
    text: /exec format error/i,
    message: "The kernel has no way to run a program here: it is for another architecture, or a script with no #! line.",
    fix: "Check where the step gets the program from. If it is meant to be foreign, run `multiarch-build doctor --fix --platform PLATFORM`."
  },
  {
    code: "emulator-not-found",
    where: "emulated",
    text: /^exec \S+: no such file or directory/m,
    message: "Either the image lacks that program or its loader, or the handler cannot reach its QEMU from a container.",
    fix: "If the file is there, run `multiarch-build doctor --fix`."
  },
  {
    code: "sudo-under-emulation",
    where: "emulated",
    text: /effective uid is not 0/,
    message: "The handler lacks the C flag, so setuid programs do not gain their rights.",
    fix: "Run `multiarch-build doctor --fix`, or use `USER root` in place of sudo."
  },
  {
    code: "arguments-shifted",
    where: "emulated",
    text: /: applet not found|^\/bin\/sh: .*\/bin\/sh: .*(cannot execute binary|Syntax error)/m,
    message: "Programs seem to get shifted arguments, as when the handler's P flag does not suit its QEMU.",
    fix: "Build again with `--binfmt reset`."
  },
  {
    code: "directory-offset-overflow",
    where: "emulated",
    text: /Value too large for (defined )?data type/,
    message: "A 32-bit program under a 64-bit QEMU got directory offsets that are too large for it.",
    fix: `Put that directory on tmpfs (\`RUN --mount=type=tmpfs,target=DIR\`), ${AVOID_EMULATION}.`
  },
  {
    code: "cache-mount-locked",
    where: "step",
    text: /Could not get lock|Unable to lock (directory|database)/,
    message: "Platforms are built at the same time, and seem to share a cache mount.",
    fix: "Add `id=NAME-$TARGETPLATFORM` or `sharing=locked` to the `--mount=type=cache` of this step."
  },
  {
    code: "builder-disk-full",
    where: "step",
    text: /no space left on device/i,
    message: "The builder's disk is full.",
    fix: "Free space with `multiarch-build clean` or `docker system prune`."
  },
  {
    code: "builder-distrusts-registry",
    where: "error",
    text: /x509: |tls: failed to verify/,
    message: "The builder does not trust the registry's certificate.",
    fix: "Put its CA in /etc/docker/certs.d/HOST:PORT/ca.crt on this machine, or name it in `--buildkitd-config`. A builder of your own inherits neither."
  },
  {
    code: "builder-needs-plain-http",
    where: "error",
    text: /server gave HTTP response to HTTPS client/,
    message: "The registry speaks plain HTTP.",
    fix: "Add it to insecure-registries in the daemon's daemon.json, or set `http = true` for it in `--buildkitd-config`."
  },
  {
    code: "build-rate-limited",
    where: "error",
    text: /pull rate limit/,
    message: "Docker Hub's pull limit is used up, and lasts for hours.",
    fix: "Run `docker login`, or give the daemon a registry mirror."
  },
  {
    code: "build-base-lacks-platform",
    where: "error",
    text: /no match for platform in manifest/,
    message: "A base image does not offer this platform.",
    fix: "See what it offers with `docker buildx imagetools inspect IMAGE`, then choose another tag or drop the platform."
  },
  {
    code: "build-push-denied",
    where: "error",
    text: /failed to push.*(denied|unauthorized|forbidden|insufficient_scope|\b40[13]\b|no basic auth)/i,
    message: "The registry refused the push.",
    fix: "Run `docker login REGISTRY` as someone who may push there."
  },
  {
    code: "build-base-denied",
    where: "error",
    text: /pull access denied|failed to resolve source metadata.*(not found|\b40[13]\b)/,
    message: "A base image does not exist or is private. The builder cannot see the daemon's own images.",
    fix: "Check the name, run `docker login`, or push a local base to a registry first."
  },
  {
    code: "builder-cannot-resolve",
    where: "error",
    text: /no such host|server misbehaving|lookup \S+ on /,
    message: "The builder cannot resolve that name.",
    fix: "Check its spelling, and the daemon's DNS. Behind a proxy, set it in the daemon's configuration."
  },
  {
    code: "builder-cannot-connect",
    where: "error",
    text: /connection refused|network is unreachable/,
    message: "The builder cannot reach that address. Its localhost is its own, unless it is on the host's network.",
    fix: "Check that the server runs. For one on this machine, add `--driver-opt network=host`."
  }
];
function recognise({ error: error2, output, emulated }) {
  const ownError = error2.replace(/process ".*" did not complete successfully/s, "");
  const cause = CAUSES.find(
    ({ where, text }) => where === "error" ? text.test(ownError) : (emulated || where === "step") && text.test(`${output}
${ownError}`)
  );
  return cause && { code: cause.code, message: cause.message, fix: cause.fix };
}
function isTransient(error2) {
  if (/did not complete successfully|parse error|pull rate limit|denied|unauthorized|\b40[13] /i.test(error2))
    return false;
  return /\b(5\d\d|429|408) [A-Z][a-z]|status(?: code)?:? (5\d\d|429)\b|toomanyrequests/.test(error2) || /connection reset|broken pipe|i\/o timeout|handshake timeout|timeout awaiting|deadline exceeded|\bEOF$|server closed idle|use of closed network|stream error|graceful_stop/m.test(
    error2
  ) || /failed to push.*connection refused/.test(error2);
}

// src/core/build/diagnose.ts
async function diagnose(site, attempt) {
  const step = culpritOf(attempt);
  const output = step?.tail.join("\n") ?? "";
  const emulated = step && emulatedPlatform(step, site.plan, site.hosts);
  const cause = recognise({ error: attempt.error, output, emulated: emulated !== void 0 });
  const problem = step && isInstruction(step.name) ? stepFailed(site, step, output) : buildFailed(attempt, step);
  problem.location ??= markedLine(site, attempt);
  if (!cause) return problem;
  const machine = emulated && nodeFor(site.builder, tryParsePlatform(step.platform ?? "") ?? emulated).machine;
  const version = cause.code === "qemu-crashed" && machine && await qemuVersionOf(site.job.runtime, machine, emulated);
  const message = [problem.message, cause.message, version && `This is QEMU ${version}.`].filter(Boolean).join(" ");
  return { ...problem, ...cause, message };
}
function culpritOf({ steps, error: error2 }) {
  const failed = steps.filter(({ state }) => state === "failed");
  return failed.find((step) => step.error && error2.includes(step.error)) ?? failed.find(({ name }) => isInstruction(name));
}
function cacheWarnings({ steps }) {
  return steps.filter(({ state, name }) => state === "failed" && /^exporting (cache|to GitHub)/i.test(name)).map(
    ({ error: error2 }) => warning({
      code: "cache-export-failed",
      message: "The image is built, but its cache was not saved, so the next build will be slower.",
      output: error2,
      fix: "Check `--cache-to` and your right to write there. Add `ignore-error=false` to it to make this fatal."
    })
  );
}
function stepFailed({ plan }, { name, platform, error: error2 = "" }, output) {
  const exitCode = /exit code: (\d+)$/.exec(error2)?.[1];
  const instruction = name.replace(/^\[[^\]]*\] /, "");
  return {
    code: "step-failed",
    platform,
    step: instruction,
    location: locateStep(plan, name, tryParsePlatform(platform ?? "")),
    message: `\`${instruction}\` failed${platform ? ` for ${platform}` : ""}${exitCode ? ` with exit code ${exitCode}` : ""}.`,
    output: exitCode ? output : `${output}
${error2}`.trim(),
    fix: platform && `Mend the step, then try it alone with \`--platform ${platform}\`.`
  };
}
function buildFailed({ error: error2 }, step) {
  return {
    code: "build-failed",
    platform: step?.platform,
    message: step ? `The build failed at "${step.name}".` : "The build failed.",
    output: error2
  };
}
function markedLine({ job }, { remarks }) {
  const [line] = remarks.flatMap((remark) => /^\s*(\d+) \| >>>/.exec(remark)?.[1] ?? []);
  return line ? locationIn(job.source, Number(line)) : void 0;
}

// src/core/build/build.ts
async function runBuildx(site, onPushed) {
  const { job, plan, builder } = site;
  const platforms = platformsOf(plan);
  say(job.runtime, "build", `Building ${formatPlatforms(platforms)}`);
  let stepCount = 0;
  const shared = { nextStepId: () => ++stepCount, inputFile: await spoolInput(job), onPushed };
  const fork = forkJob(job);
  const calls = planBatches(job, builder, platforms).map(
    (batch) => buildBatch({ ...site, job: fork.job }, batch, shared)
  );
  await Promise.all(calls.map((call) => call.catch(fork.stop)));
  fork.job.runtime.signal.throwIfAborted();
  return Promise.all(calls);
}
async function buildBatch(site, batch, shared) {
  const { runtime, request } = site.job;
  const backoff = createBackoff(runtime);
  let hasCrashed = false;
  let built;
  for (; ; ) {
    const cached = { ...site.job, request: { ...request, noCache: false, noCacheFilters: [], pull: false } };
    const attempt = await attemptBatch(built ? { ...site, job: cached } : site, batch, shared);
    if (attempt.ok) {
      announce(runtime, cacheWarnings(attempt));
      return { ...batch, metadata: await readMetadata(batch), steps: (built ?? attempt).steps, stdout: attempt.stdout };
    }
    if (culpritOf(attempt)?.name.startsWith("exporting ")) built ??= attempt;
    const onWait = (delay) => say(runtime, "build", `Trying again in ${formatSeconds(delay / 1e3)}, from the cache: ${attempt.error}`);
    if (isTransient(attempt.error) && await backoff({ onWait })) continue;
    const problem = await diagnose(site, attempt);
    if (problem.code !== "qemu-crashed" || hasCrashed) {
      throw new Failure(
        ExitCode.failed,
        request.call ? { ...problem, output: `${attempt.stdout}${problem.output}` } : problem
      );
    }
    hasCrashed = true;
    announce(runtime, [warning({ ...problem, message: `${problem.message} Trying once more.` })]);
  }
}
async function spoolInput({ source, scratch }) {
  if (!source.input) return void 0;
  const file = join12(scratch, "stdin");
  await pipeline2(source.input instanceof Uint8Array ? [source.input] : source.input, createWriteStream(file));
  return file;
}
async function readMetadata({ metadataFile }) {
  return JSON.parse(await readFile4(metadataFile, "utf8").catch(() => "{}"));
}

// src/core/builder/acquire.ts
import { setTimeout as sleep3 } from "node:timers/promises";

// src/core/builder/boot-log.ts
var PATIENCE_MILLISECONDS2 = 15e3;
async function bootLog({ docker, name }) {
  return (await docker.run(["logs", "--tail", "50", name])).stderr;
}
function knowsPlatforms(log, platforms) {
  const listed = [...log.matchAll(/found worker .*platforms=\[([^\]]*)\]/g)].at(-1)?.[1] ?? "";
  const architectures = listed.split(" ").map((platform) => platform.split("/")[1]);
  return platforms.every(({ architecture }) => architectures.includes(architecture));
}
async function whenBooting({ signal }, { docker, name }) {
  const socket = socketOf(docker, signal);
  const filters = encodeURIComponent(JSON.stringify({ container: [name], event: ["start"] }));
  await socket.readUntil(`/events?filters=${filters}`, `"name":"${name}"`);
  await socket.readUntil(logOf(name), "level=info");
}
async function whenServing({ signal }, { docker, name }) {
  const late = new AbortController();
  const timer = setTimeout(() => late.abort(), PATIENCE_MILLISECONDS2);
  const serving = socketOf(docker, AbortSignal.any([signal, late.signal])).readUntil(logOf(name), "running server on ");
  const [state, log] = await allFinished([inspectContainer(docker, name), serving]).finally(() => clearTimeout(timer));
  return { state, log };
}
function socketOf({ shortcuts }, signal) {
  if (shortcuts?.socket) return createSocket(shortcuts.socket, signal);
  throw new Error("The daemon is reached only through its client.");
}
function logOf(container) {
  return `/containers/${container}/logs?stderr=1&follow=1`;
}

// src/core/builder/condition.ts
async function glanceAt({ runtime }, { name, managed, nodes }) {
  if (!managed) return void 0;
  const stamp = recordStamp(runtime, name);
  const containers = containersOf(name, nodes);
  const states = Promise.all(containers.map((each) => inspectContainer(each.docker, each.name)));
  return Promise.all([states, prepareLocks()]).then(
    ([seen]) => ({ stamp, states: seen }),
    () => void 0
  );
}
async function examine({ runtime }, name, setups, glance) {
  const stamp = recordStamp(runtime, name);
  const seen = glance && glance.stamp === stamp ? conditionOf2(glance, setups) : void 0;
  if (seen === "ready" || seen === "absent") return seen;
  return conditionOf2(
    { stamp, states: await Promise.all(containersOf(name, setups).map(inspectSettledContainer)) },
    setups
  );
}
function conditionOf2({ stamp, states }, setups) {
  if (!stamp && states.every((state) => !state)) return "absent";
  if (states.some((state, index) => state && state.fingerprint !== setups[index]?.fingerprint)) return "outdated";
  if (!states.every((state) => state?.status === "running" || state?.status === "exited")) return "broken";
  if (!stamp) return "unrecorded";
  return states.every((state) => state?.status === "running") ? "ready" : "stopped";
}

// src/core/builder/create.ts
import { writeFile as writeFile4 } from "node:fs/promises";

// src/core/builder/options.ts
var DEFAULT_IMAGE = "moby/buildkit:buildx-stable-1";
function buildkitImage(request) {
  return userOptions(request).image ?? DEFAULT_IMAGE;
}
function userOptions({ driverOpts = [] }) {
  const quoted = driverOpts.map((option) => /^env\.no_proxy=[^="]*$/i.test(option) ? `"${option}"` : option);
  return Object.assign({}, ...quoted.map((option) => parseAttributes("--driver-opt", option)));
}
function buildkitdFlags({ buildkitdFlags: given, allow = [] }) {
  const wanted = [...new Set(allow.flatMap((list2) => list2.split(",")).map((name) => name.replace(/=.*/, "")))];
  const special = wanted.filter((name) => name === "security.insecure" || name === "device");
  if (given || special.length === 0) return given;
  return ["network.host", ...special].map((name) => `--allow-insecure-entitlement=${name}`).join(" ");
}

// src/core/builder/create.ts
var DAMAGED_STATE = /bbolt|invalid database|database file|checksum error|page \d+ already freed/i;
var RACE = /is already in use by container|removal of container .* is already in progress|No such container|is not running/i;
function creationCommands(name, setups) {
  const contexts = setups.flatMap(
    ({ contextOptions }, index) => contextOptions ? [["context", "create", contextName(name, index), "--docker", contextOptions]] : []
  );
  const records2 = setups.map(
    (setup, index) => setup.contextOptions ? { ...setup, endpoint: contextName(name, index) } : setup
  );
  return [...contexts, ...createCommands(name, CONTAINER_DRIVER, records2)];
}
async function createBuilder(job, name, setups) {
  const { runtime, docker } = job;
  await Promise.all(setups.map(({ configFile, config }) => writeFile4(configFile, config)));
  const backoff = createBackoff(runtime);
  let hasDroppedState = false;
  for (; ; ) {
    const complaint = await firstComplaint(job, creationCommands(name, setups));
    if (complaint === void 0) return;
    const log = hideCredentials((await Promise.all(containersOf(name, setups).map(bootLog))).join("\n"));
    const isRace = RACE.test(complaint);
    const dropsState = !hasDroppedState && DAMAGED_STATE.test(complaint + log);
    hasDroppedState ||= dropsState;
    await forgetBuilder(runtime, docker, name, dropsState ? "nothing" : isRace ? "container" : "cache");
    if (dropsState) {
      say(runtime, "builder", "Its cache is damaged, so it starts with an empty one");
      continue;
    }
    const onWait = () => say(runtime, "builder", "The builder did not start; trying again");
    if (!(isRace || isTransient(complaint)) || !await backoff({ onWait })) throw notStarted(job, complaint, log);
  }
}
async function dismantle({ runtime, docker }, name, setups) {
  await Promise.all(containersOf(name, setups).map((each) => each.docker.run(["rm", "--force", each.name])));
  await forgetBuilder(runtime, docker, name, "cache");
}
async function firstComplaint({ docker }, commands) {
  for (const command of commands) {
    const { ok, stderr } = await docker.run(command);
    if (!ok) return hideCredentials(stderr.trim());
  }
  return void 0;
}
function notStarted({ request }, complaint, log) {
  const cannotPull = /^ERROR: .*(pull|manifest|Get "http|resolve reference)/m.test(complaint);
  const reason = /^buildkitd: .*/m.exec(log)?.[0];
  return refusal({
    code: "builder-not-started",
    message: cannotPull ? `The builder's image, ${buildkitImage(request)}, could not be pulled.` : "The builder did not start.",
    output: reason ?? complaint.split("\n").slice(-12).join("\n"),
    fix: cannotPull ? "Name a copy that the daemon can reach with `--driver-opt image=REGISTRY/moby/buildkit:buildx-stable-1`." : "Check `--driver-opt`, `--buildkitd-flags` and `--buildkitd-config`, and that the daemon allows privileged containers."
  });
}

// src/core/builder/nodes.ts
function wantedNodes({ driver = CONTAINER_DRIVER, endpoint, nodes = [] }) {
  const joined = nodes.map(parseNode);
  const claimed = joined.flatMap(({ pinned }) => pinned);
  const twice = claimed.find((platform, index) => includesPlatform(claimed.slice(0, index), platform));
  if (twice) throw invalidNode(`Two nodes claim ${formatPlatform(twice)}.`);
  const needsEndpoint = driver === "remote" && endpoint === void 0 && joined.length > 0;
  return needsEndpoint ? joined : [{ endpoint, pinned: [] }, ...joined];
}
function parseNode(text) {
  const [, platforms = "", endpoint] = /^([^=]+)=(.+)$/.exec(text.trim()) ?? [];
  if (!endpoint) throw invalidNode(`The node "${text}" is not of the form PLATFORMS=ENDPOINT.`);
  return { endpoint: endpoint.trim(), pinned: parsePlatforms(platforms) };
}
function invalidNode(message) {
  const fix = "Give each platform one node, as in `--node linux/arm64,linux/arm/v7=ssh://me@host`.";
  return usageFailure({ code: "node-invalid", message, fix });
}

// src/core/builder/external.ts
function externalBuilder({ runtime, request }, driver) {
  const { driverOpts = [], buildkitdFlags: flags, buildkitdConfig: configFile } = request;
  const records2 = wantedNodes(request).map(({ endpoint, pinned }) => {
    const shared = { pinned, flags, configFile: driver === "remote" ? void 0 : configFile };
    return driver === "kubernetes" && endpoint ? { ...shared, driverOpts: [...driverOpts, endpoint] } : { ...shared, driverOpts, endpoint: endpoint ?? (driver === "remote" ? runtime.env.BUILDKIT_HOST : void 0) };
  });
  const name = builderName([driver, records2]);
  return { name, commands: hasRecord(runtime, name) ? [] : createCommands(name, driver, records2) };
}
async function registerExternalBuilder(job, driver) {
  const { runtime, docker } = job;
  await withLock(runtime, externalBuilder(job, driver).name, async () => {
    const { name, commands } = externalBuilder(job, driver);
    if (commands.length > 0) say(runtime, "builder", `Creating ${name} (${driver})`);
    for (const command of commands) {
      const { ok, stderr } = await docker.run(command);
      if (ok) continue;
      await docker.run(["buildx", "rm", "--force", name]);
      throw refusal({
        code: "builder-unavailable",
        message: `The ${driver} builder could not be created.`,
        fix: "Check `--endpoint`, `--node` and `--driver-opt`, and that BuildKit answers there.",
        output: stderr
      });
    }
  });
}

// src/core/builder/inspect.ts
async function inspectBuilder(docker, name) {
  const result = await docker.run(["buildx", "inspect", "--", name]);
  if (result.ok) return parseInspection(result.stdout);
  const isMissing = /no builder .* found/.test(result.stderr);
  throw refusal({
    code: "builder-unavailable",
    message: isMissing ? `There is no builder named ${name}.` : `The builder ${name} does not answer.`,
    fix: "See what there is with `docker buildx ls`, or leave out `--builder` to have one made.",
    output: isMissing ? void 0 : result.stderr
  });
}
function parseInspection(text) {
  const [head = "", body = ""] = text.split(/^Nodes:\s*$/m);
  const field2 = (section, name) => new RegExp(`^${name}:[ \\t]*(.*)`, "m").exec(section)?.[1]?.trim();
  const nodes = body.split(/^(?=Name:)/m).flatMap((section) => {
    const name = field2(section, "Name");
    const listed = field2(section, "Platforms")?.split(/,\s*/) ?? [];
    if (!name) return [];
    return {
      name,
      endpoint: field2(section, "Endpoint") ?? "",
      pinned: platformsOf2(listed.filter((platform) => platform.endsWith("*"))),
      offers: platformsOf2(listed)
    };
  });
  return { driver: field2(head, "Driver") ?? "", nodes };
}
function platformsOf2(names) {
  return names.flatMap((name) => tryParsePlatform(name.replace("*", "")) ?? []);
}

// src/core/builder/setup.ts
import { join as join14 } from "node:path";

// src/core/builder/network.ts
var LOOPBACK2 = { hosts: {}, insecureCidrs: ["127.0.0.0/8", "::1/128"], proxy: {} };
function registryHosts({ request, destinations }, images) {
  const caches = cachesOf(request).flatMap(({ type, ref }) => type === "registry" && ref ? parseReference(ref) : []);
  return [...new Set([...images, ...caches, ...destinations.push?.repositories ?? []].map(({ host }) => host))];
}
function otherUrls({ runtime, request, source }) {
  const contexts = [source.context, ...(request.buildContexts ?? []).map((context) => context.replace(/^[^=]*=/, ""))];
  const caches = cachesOf(request).flatMap(({ type, url, url_v2, endpoint_url }) => [
    ...[url, url_v2, endpoint_url],
    ...type === "gha" ? [runtime.env.ACTIONS_RESULTS_URL, runtime.env.ACTIONS_CACHE_URL] : []
  ]);
  return [...contexts, ...caches].filter((url) => url !== void 0);
}
async function needsHostNetwork(hosts, urls) {
  const urlHosts = urls.flatMap((url) => /^(?:https?|git|ssh|socks5h?):\/\/(?:[^/]*@)?([^/#?]+)/.exec(url)?.[1] ?? []);
  return (await Promise.all([...hosts, ...urlHosts].map((host) => isInsecure(LOOPBACK2, host)))).includes(true);
}
function proxyOptions(runtime, { proxy }) {
  const variables = { HTTP_PROXY: proxy.http, HTTPS_PROXY: proxy.https, NO_PROXY: proxy.noProxy };
  return Object.fromEntries(
    Object.entries(variables).flatMap(([name, value]) => {
      const usable = value?.includes("xxxxx@") ? unmask(runtime, name, value) : value;
      return usable ? [[`env.${name}`, usable]] : [];
    })
  );
}
function unmask(runtime, name, masked) {
  const addressOf = (url) => url.replace(/.*@/, "").replace(/\/$/, "");
  const own = runtime.env[name] ?? runtime.env[name.toLowerCase()];
  if (own && addressOf(own) === addressOf(masked)) return own;
  announce(runtime, [
    warning({
      code: "proxy-password-unknown",
      message: `The daemon's proxy at ${addressOf(masked)} takes a password that it does not reveal, so the builder goes without it.`,
      fix: `Set ${name} to the same proxy, with its user and password.`
    })
  ]);
  return void 0;
}

// src/core/builder/registries.ts
import { readFile as readFile5 } from "node:fs/promises";
async function inheritRegistries(job, daemon, usedHosts) {
  const hosts = await hostSettings(job, daemon, usedHosts);
  const certificates = await readCertificates(Object.values(hosts));
  const tables = Object.entries(hosts).sort(([a], [b]) => a.localeCompare(b)).map(([host, settings]) => [host, registryTable(settings, certificates)]);
  return {
    toml: stringify({ ...job.buildkitdConfig, registry: Object.fromEntries(tables) }),
    certificates: [...certificates.values()].sort(),
    mirrorHosts: Object.values(hosts).flatMap(({ mirrors }) => mirrors.map((mirror) => mirror.replace(/\/.*/, "")))
  };
}
async function hostSettings(job, daemon, usedHosts) {
  const { runtime, registry, buildkitdConfig } = job;
  const settings = daemon === job.daemon ? registry.settings : await loadRegistrySettings(runtime, { daemon, buildkitdConfig });
  const hosts = { ...settings.hosts };
  const nameIfInsecure = async (host) => {
    if (!await isInsecure(settings, host) && !await isInsecure(registry.settings, host)) return;
    const protocol = await registry.protocolOf(host);
    if (isLoopback(host) && protocol !== "https") return;
    const trust = { http: protocol !== "https", insecure: protocol === "http" ? void 0 : true };
    hosts[host] = { ...plainHost(), ...hosts[host], ...trust };
  };
  await Promise.all(usedHosts.map(nameIfInsecure));
  return hosts;
}
function registryTable({ mirrors, http: http2, insecure, ca, keypair }, readable) {
  const table = {
    mirrors,
    insecure,
    // With `insecure`, BuildKit tries TLS and then plain HTTP, as Docker does. A CA means TLS, on loopback too.
    http: http2 ?? (insecure || (ca.length > 0 ? false : void 0)),
    ca: ca.filter((file) => readable.has(file)),
    keypair: keypair.filter(({ cert, key }) => readable.has(cert) && readable.has(key))
  };
  const isSet = (value) => Array.isArray(value) ? value.length > 0 : value !== void 0;
  return Object.fromEntries(Object.entries(table).filter(([, value]) => isSet(value)));
}
async function readCertificates(hosts) {
  const contents = /* @__PURE__ */ new Map();
  for (const file of hosts.flatMap(({ ca, keypair }) => [...ca, ...keypair.flatMap(({ cert, key }) => [cert, key])])) {
    const content = await readFile5(file, "utf8").catch(
      (thrown) => errorCode(thrown) === "EACCES" ? void 0 : ""
    );
    if (content !== void 0) contents.set(file, content);
  }
  return contents;
}

// src/core/builder/tls.ts
import { readFile as readFile6 } from "node:fs/promises";
import { join as join13, resolve as resolve11 } from "node:path";
async function tlsFromEnvironment(runtime, node) {
  const { DOCKER_TLS_VERIFY, DOCKER_TLS, DOCKER_CERT_PATH } = runtime.env;
  const { address = "", context } = node.machine?.daemon ?? {};
  if (!(DOCKER_TLS_VERIFY || DOCKER_TLS) || context !== "default" || !address.startsWith("tcp://")) return void 0;
  const options = { host: address, ...!DOCKER_TLS_VERIFY && { "skip-tls-verify": "true" } };
  const contents = [];
  for (const name of ["ca", "cert", "key"]) {
    const file = resolve11(runtime.cwd, join13(DOCKER_CERT_PATH || dockerConfigDirectory(runtime), `${name}.pem`));
    const content = await readFile6(file, "utf8").catch(() => void 0);
    if (content === void 0) continue;
    options[name] = file;
    contents.push(content);
  }
  return { contextOptions: formatAttributes(options), contents };
}

// src/core/builder/setup.ts
function setUpNodes(site) {
  return Promise.all(site.builder.nodes.map((node) => setUpNode(site, node)));
}
async function setUpNode({ job, builder, plan }, node) {
  const { runtime, request } = job;
  const machine = node.machine;
  const hosts = registryHosts(job, plan.images);
  const { toml, certificates, mirrorHosts } = await inheritRegistries(job, machine.daemon, hosts);
  const given = { ...proxyOptions(runtime, machine.daemon), ...userOptions(request) };
  const isOnHost = await needsHostNetwork([...hosts, ...mirrorHosts], [...otherUrls(job), ...Object.values(given)]);
  const options = { ...isOnHost && { network: "host" }, ...given };
  const isAlone = builder.nodes.length === 1;
  const pinned = isAlone || node.pinned.length > 0 ? node.pinned : platformsOf(plan).filter((each) => nodeFor(builder, each) === node);
  const flags = buildkitdFlags(request);
  const tls = await tlsFromEnvironment(runtime, node);
  const fingerprint = fingerprintOf([options, flags, toml, certificates, pinned.map(formatPlatform).sort(), tls]);
  return {
    machine,
    endpoint: node.endpoint,
    pinned,
    flags,
    driverOpts: Object.entries({ ...options, [`env.${FINGERPRINT_VARIABLE}`]: fingerprint }).map(
      ([key, value]) => formatAttributes({ [key]: value })
    ),
    configFile: join14(job.scratch, `${node.name}.toml`),
    config: toml,
    contextOptions: tls?.contextOptions,
    fingerprint
  };
}

// src/core/builder/acquire.ts
var RELEARN_MILLISECONDS = 22e3;
async function acquireBuilder(site, glance) {
  const { job, builder, hosts } = site;
  const { name, release, isUnaware } = builder.managed ? await acquire(job, builder.name, await setUpNodes(site), hosts, glance) : { name: builder.name, release: await takeLease(job.runtime, builder.name), isUnaware: hosts.changed };
  try {
    if (isUnaware) await awaitAwareness(job, name, hosts);
  } catch (thrown) {
    await release();
    throw thrown;
  }
  return { builder: { ...builder, name }, release };
}
async function builderCommands(site) {
  const { job, builder } = site;
  if (job.request.builder) return [];
  if (!builder.managed) return externalBuilder(job, builder.driver).commands;
  const setups = await setUpNodes(site);
  const condition = await examine(job, builder.name, setups);
  if (condition === "stopped") return [bootCommand(builder.name)];
  return condition === "ready" ? [] : creationCommands(builder.name, setups);
}
async function acquire(job, name, setups, hosts, glance) {
  const { runtime } = job;
  const standIn = builderName(setups.map(({ machine, fingerprint }) => [machine.daemon.address, fingerprint]));
  const containers = containersOf(name, setups);
  const lease = await withLock(runtime, name, async () => {
    let condition = await examine(job, name, setups, glance);
    const isBusy = () => isInUse(runtime, name, containers);
    if ((condition === "broken" || condition === "outdated") && name !== standIn && await isBusy()) return void 0;
    const isRunning = condition === "ready" || condition === "unrecorded";
    let isUnaware = isRunning && hosts.changed && !(glance?.knowsHandlers ?? await startedWithHandlers(containers, hosts));
    if (condition === "ready" && isUnaware && !await isBusy()) {
      await Promise.all(containers.map((container) => container.docker.run(["stop", container.name])));
      condition = "stopped";
      isUnaware = false;
    }
    await mend(job, name, setups, condition);
    return { name, isUnaware, release: await takeLease(runtime, name) };
  });
  if (lease) return lease;
  say(runtime, "builder", `${name} has other settings and is in use`);
  return acquire(job, standIn, setups, hosts);
}
async function startedWithHandlers(containers, { emulated }) {
  return (await Promise.all(containers.map(bootLog))).every((log) => knowsPlatforms(log, emulated));
}
async function mend(job, name, setups, condition) {
  const tell = (message) => say(job.runtime, "builder", message);
  if (condition === "ready") return tell(`Using ${name}`);
  if (condition === "stopped") {
    tell(`Starting ${name}`);
    if ((await job.docker.run(bootCommand(name))).ok) return;
  }
  if (condition === "absent" || condition === "unrecorded") {
    tell(`Creating ${name}`);
  } else {
    const reason = condition === "outdated" ? "whose settings have changed" : "which is broken";
    tell(`Replacing ${name}, ${reason}; its cache stays`);
    await dismantle(job, name, setups);
  }
  await createBuilder(job, name, setups);
}
function bootCommand(name) {
  return ["buildx", "inspect", "--bootstrap", name];
}
async function awaitAwareness({ runtime, docker }, name, { emulated }) {
  const deadline = Date.now() + RELEARN_MILLISECONDS;
  for (let isFirst = true; Date.now() < deadline; isFirst = false) {
    const running = (await inspectBuilder(docker, name)).nodes.filter(
      ({ offers, pinned }) => offers.length > pinned.length
    );
    const offered = running.flatMap(({ offers }) => offers);
    const knows = emulated.every(
      ({ os, architecture }) => offered.some((each) => each.os === os && each.architecture === architecture)
    );
    if (knows || running.length === 0) return;
    if (isFirst) say(runtime, "builder", `Waiting for ${name} to notice the new handlers`);
    await sleep3(1e3, void 0, { signal: runtime.signal });
  }
}

// src/core/build/dry-run.ts
async function rehearse(site, result) {
  const { job, builder, plan, hosts } = site;
  const { repositories = [], tags = [] } = job.destinations.push ?? {};
  const calls = [
    ...await builderCommands(site),
    ...planBatches(job, builder, platformsOf(plan)).map((batch) => batchArguments(job, builder, batch)),
    ...repositories.slice(0, 1).map((each) => ["buildx", "imagetools", "inspect", "--raw", `${repositoryName(each)}@DIGEST`])
  ];
  const commands = [...hosts.commands, ...calls.map(job.docker.command)];
  result.commands = commands.map((words) => words.map(job.secrets.redact));
  result.tags = tags.map((tag) => ({ tag: formatReference(tag), moved: false }));
}

// src/core/build/examiner.ts
async function withExaminer(site, work) {
  const { request, destinations } = site.job;
  const repository = destinations.push?.repositories[0];
  const mayBegin = site.builder.nodes.length === 1 && !request.smoke;
  const starts = [];
  function begin(digest) {
    if (!repository || !mayBegin) return;
    void starts.at(-1)?.stop();
    starts.push({ digest, ...startQuietly(site, { pushed: atDigest(repository, digest), files: [] }) });
  }
  function examine2(image) {
    const latest = starts.at(-1);
    return latest && latest.digest === image.pushed?.digest ? latest.adopt() : examineImage2(site, image);
  }
  return work({ begin, examine: examine2 }).finally(() => Promise.all(starts.map(({ stop }) => stop())));
}
function startQuietly(site, image) {
  const held = [];
  let emit = (event) => void held.push(event);
  const fork = forkJob(site.job, (event) => emit(event));
  const verification = examineImage2({ ...site, job: fork.job }, image);
  const ended = Promise.allSettled([verification]);
  return {
    adopt() {
      emit = site.job.runtime.emit;
      for (const event of held) emit(event);
      return verification;
    },
    stop() {
      fork.stop();
      return ended;
    }
  };
}
function examineImage2({ job, plan, builder }, { pushed, local, files }) {
  const { runtime, request, registry, docker, destinations } = job;
  const { verify: level = "files", allowForeign, strict, smoke } = request;
  return verifyImage(
    runtime,
    {
      ...{ level, allowForeign, strict, smoke },
      source: pushed ? { reference: pushed } : { path: local },
      platforms: platformsOf(plan),
      foreignIsError: job.cameFromMovedStage,
      standalone: !destinations.push && !destinations.load && files.length > 0 && !files.some(isImageFile),
      builder: builder.name
    },
    { registry, docker }
  );
}

// src/core/build/read-ahead.ts
var AS_A_PULL2 = { mirrors: true, patienceSeconds: 4 };
async function whileReadingAhead({ job, plan }, work) {
  if (job.request.call || job.request.verify === "manifest") return work();
  const fork = forkJob(job, () => {
  });
  const { runtime, registry } = fork.job;
  async function read(name) {
    const reference = parseReference(name);
    if (reference.host === DOCKER_HUB && !registry.settings.hosts[DOCKER_HUB]?.mirrors.length) return;
    const base = await describeImage(registry, reference, AS_A_PULL2);
    const trees = createTreeReader(runtime, base.store);
    for (const { platform } of plan.platforms.filter((each) => finalBase(each) === name)) {
      const image = bestImage(base, platform);
      if (image) await trees.preread((await image.manifest()).layers);
    }
  }
  const reading = Promise.allSettled([...new Set(plan.platforms.flatMap((each) => finalBase(each) ?? []))].map(read));
  return work().finally(() => {
    fork.stop();
    return reading;
  });
}
function finalBase({ build: build2 }) {
  const base = build2 && lineage(build2.final)[0].base;
  return base?.kind === "image" ? base.reference : void 0;
}

// src/core/build/record.ts
var NOTICEABLE_SECONDS = 2;
function recordPlan({ plan, hosts }, result) {
  result.platforms = plan.platforms.map(({ platform, runs }) => {
    const isEmulated2 = runs.some((code) => hosts.emulates(platform, code));
    const method = isEmulated2 ? "emulated" : hosts.isNative(platform) ? "native" : "cross";
    return { platform: formatPlatform(platform), method };
  });
}
async function recordBuild(site, batches, result) {
  const { job, plan, hosts } = site;
  const steps = batches.flatMap((batch) => batch.steps);
  for (const each of result.platforms) each.steps = tally(steps.filter(({ platform }) => platform === each.platform));
  result.emulatedSteps = steps.filter((step) => step.state === "done" && emulatedPlatform(step, plan, hosts)).map(({ platform = "", name, seconds = 0 }) => ({ platform, name, seconds }));
  result.metadata = Object.assign({}, ...batches.map(({ metadata }) => metadata));
  if (job.request.call) result.callOutput = batches.map(({ stdout }) => stdout).join("");
  if (result.emulatedSteps.reduce((total, { seconds }) => total + seconds, 0) < NOTICEABLE_SECONDS) return;
  const { adviseOnSlowSteps } = await import("./advice-IJMO7FJW.js");
  const options = { ...job.request, platforms: platformsOf(plan), env: job.runtime.env };
  announce(job.runtime, await adviseOnSlowSteps(job.source, options, result.emulatedSteps));
}
function tally(steps) {
  const work = steps.filter(({ name }) => isInstruction(name) && !name.includes("] FROM "));
  return {
    total: work.length,
    cached: work.filter(({ state }) => state === "cached").length,
    seconds: Math.round(work.reduce((total, { seconds = 0 }) => total + seconds, 0) * 10) / 10
  };
}

// src/core/build/verification.ts
async function checkImage({ job: { runtime, request }, plan }, image, examine2, result) {
  const { verify: level = "files" } = request;
  say(runtime, "verify", level === "files" ? "Checking the manifests and files" : "Checking the manifests");
  const verification = await examine2(image);
  const located = (finding) => ({
    ...finding,
    location: finding.step ? locateStep(plan, finding.step, finding.platform) : void 0
  });
  acceptVerification(runtime, { ...verification, findings: verification.findings.map(located) }, level, result);
  return { ...image, top: verification.top };
}

// src/core/builder/choose.ts
var USUAL_ADDRESS = /^(unix:\/\/(\/var)?\/run\/docker\.sock|npipe:\S*docker_engine)$/;
var USUAL_PLATFORM = { os: "linux", architecture: "amd64" };
async function chooseBuilder(job) {
  const { builder, driver = CONTAINER_DRIVER } = job.request;
  if (builder) return describeExisting(job, builder);
  if (driver === "docker") throw dockerDriver("`--driver docker` asks for");
  if (driver === CONTAINER_DRIVER) return describeManaged(job);
  const { name, commands } = externalBuilder(job, driver);
  if (job.request.dryRun && commands.length > 0) return describeUnregistered(job, name, driver);
  await registerExternalBuilder(job, driver);
  return describeExisting(job, name);
}
function describeUnregistered(job, name, driver) {
  const nodes = wantedNodes(job.request).map((node, index) => ({
    ...node,
    name: nodeName(name, index),
    platform: likelyPlatform(job, node.pinned),
    offers: []
  }));
  return { name, driver, managed: false, nodes };
}
async function describeManaged(job) {
  const wanted = wantedNodes(job.request);
  const located = await Promise.all(
    wanted.map(async (node) => ({ ...node, machine: await reach(job, node.endpoint) }))
  );
  const addresses = located.map(({ machine }) => machine.daemon.address);
  const name = builderName(USUAL_ADDRESS.test(addresses.join(" ")) ? void 0 : addresses);
  const nodes = located.map((node, index) => ({
    ...node,
    name: nodeName(name, index),
    platform: node.machine.daemon.platform,
    offers: []
  }));
  return { name, driver: CONTAINER_DRIVER, managed: true, nodes };
}
async function describeExisting(job, name) {
  const { driver, nodes } = await inspectBuilder(job.docker, name);
  if (driver === "docker") throw dockerDriver(`The builder ${name} has`);
  const described = nodes.map(async (node) => {
    const machine = driver === CONTAINER_DRIVER ? await reach(job, node.endpoint) : void 0;
    return { ...node, machine, platform: machine?.daemon.platform ?? likelyPlatform(job, node.offers) };
  });
  const [first, ...others] = await Promise.all(described);
  if (first) return { name, driver, managed: false, nodes: [first, ...others] };
  throw refusal({
    code: "builder-unavailable",
    message: `The builder ${name} has no nodes.`,
    fix: "Add one with `docker buildx create --append`, or leave out `--builder`."
  });
}
function likelyPlatform({ daemon }, listed) {
  return listed[0] ?? daemon?.platform ?? USUAL_PLATFORM;
}
async function reach({ runtime, docker, daemon }, endpoint) {
  if (daemon && [void 0, daemon.address, daemon.context].includes(endpoint)) return { docker, daemon };
  const other = createDocker(runtime, { endpoint });
  const machine = { docker: other, daemon: await inspectDaemon(runtime, other) };
  enforce(runtime, checkDocker(machine.daemon), ExitCode.refused);
  return machine;
}
function dockerDriver(subject) {
  return refusal({
    code: "builder-docker-driver",
    message: `${subject} the docker driver, which cannot hand over an image to be verified before it is tagged.`,
    fix: "Leave out `--builder`, `--driver` and BUILDX_BUILDER, and a docker-container builder is made for you."
  });
}

// src/core/builder/early-boot.ts
import { setTimeout as sleep4 } from "node:timers/promises";

// src/core/host/early.ts
import { mkdir as mkdir3, readFile as readFile7, stat as stat5, writeFile as writeFile5 } from "node:fs/promises";
import { dirname as dirname3, join as join15 } from "node:path";
async function surveyIfHealthy(runtime, target, platforms) {
  if (!(await locateHost(target)).local) return void 0;
  const instance = await readInstance();
  if (!looksSound(target, instance, platforms)) return void 0;
  const file = join15(cacheDirectory(runtime), "healthy-host.json");
  const subject = await identify(instance, platforms);
  const remembered = await recall(file);
  if (remembered?.subject === subject) return remembered.result;
  const result = await prepareHost(runtime, target, { platforms, binfmt: "never" });
  if (result.findings.length > 0 || result.platforms.some(({ runs }) => runs === "no")) return void 0;
  const proof = { subject, result: { ...result, binfmt: void 0 } };
  await mkdir3(dirname3(file), { recursive: true }).then(() => writeFile5(file, JSON.stringify(proof))).catch(() => {
  });
  return result;
}
async function identify(instance, platforms) {
  const files = await Promise.all(instance.entries.map(({ name }) => stat5(join15(MOUNT_POINT, name))));
  const boot = await readFile7("/proc/sys/kernel/random/boot_id", "utf8");
  return digestOf(
    JSON.stringify([boot, instance, files.map(({ dev, ino, ctimeMs }) => [dev, ino, ctimeMs]), platforms])
  );
}
function recall(file) {
  return readFile7(file, "utf8").then((text) => JSON.parse(text)).catch(() => void 0);
}

// src/core/builder/fallback.ts
async function fallBackOnBuilderQemu(job, builder, node, blocked) {
  const { platform, problems } = blocked;
  const isTakenForNative = includesPlatform(compatiblePlatforms(node.platform), platform);
  const qemu = platform.os === "linux" && !isTakenForNative && findArchitecture(platform.architecture)?.qemu;
  const { docker } = node.machine;
  const theirs = builder.managed ? void 0 : (await inspectContainer(docker, containerName(node.name)))?.image;
  if (!qemu || !await imageHasProgram(docker, theirs ?? buildkitImage(job.request), `buildkit-qemu-${qemu}`))
    return problems;
  return [
    warning({
      code: "builder-qemu-fallback",
      platform: formatPlatform(platform),
      message: `${problems[0]?.message} The build goes on with the builder's own QEMU, which cannot serve \`docker run\` or a stage that mixes architectures.`,
      fix: problems[0]?.fix
    })
  ];
}

// src/core/builder/hosts.ts
async function surveyEarly({ runtime, request, platforms }, { nodes }) {
  const [{ machine }] = nodes;
  if (!machine || nodes.length > 1 || !Array.isArray(platforms) || request.binfmt === "reset") return void 0;
  return surveyIfHealthy(runtime, machine, platforms).catch(() => void 0);
}
async function prepareHosts(job, builder, plan, survey) {
  const hosts = await Promise.all(
    builder.nodes.map((node) => prepareNode(job, builder, node, codeRunOn(job, builder, node, plan), survey))
  );
  const all = [...hosts, ...await prepareForSmokeTest(job, plan)];
  enforce(job.runtime, distinct(all.flatMap(({ findings }) => findings)), ExitCode.refused);
  const emulates = (target, code) => {
    const node = nodeFor(builder, target);
    const native = [node.platform, ...hosts[builder.nodes.indexOf(node)]?.native ?? []];
    return !native.some(({ architecture }) => architecture === code.architecture);
  };
  return {
    changed: all.some(({ changed }) => changed),
    commands: all.flatMap(({ commands }) => commands),
    emulated: hosts.flatMap(({ emulated }) => emulated),
    emulates,
    isNative: (target) => nodeFor(builder, target).platform.os === target.os && !emulates(target, target)
  };
}
function codeRunOn({ request }, builder, node, plan) {
  if (request.call) return [];
  return uniquePlatforms(
    plan.platforms.flatMap(({ platform, runs }) => nodeFor(builder, platform) === node ? runs : [])
  );
}
async function prepareNode(job, builder, node, platforms, survey) {
  if (!node.machine) return trustNode(node, platforms);
  const { binfmt: binfmt2, binfmtImage, dryRun } = job.request;
  const seen = survey?.platforms.filter(({ platform }) => includesPlatform(platforms, platform));
  const result = survey && seen?.length === platforms.length ? { ...survey, platforms: seen } : await prepareHost(job.runtime, node.machine, { platforms, binfmt: binfmt2, binfmtImage, dryRun });
  const where = (runs) => result.platforms.filter((each) => each.runs === runs);
  const problems = await Promise.all(where("no").map((blocked) => fallBackOnBuilderQemu(job, builder, node, blocked)));
  const onNode = (finding) => builder.nodes.length > 1 && node.endpoint ? { ...finding, message: `On ${node.endpoint}: ${finding.message}` } : finding;
  return {
    ...result,
    native: where("native").map(({ platform }) => platform),
    emulated: where("emulated").map(({ platform }) => platform),
    findings: [...result.findings, ...problems.flat()].map(onNode)
  };
}
function trustNode(node, platforms) {
  const native = compatiblePlatforms(node.platform);
  const findings = platforms.filter((platform) => !includesPlatform([...native, ...node.offers], platform)).map(
    (platform) => warning({
      code: "node-unchecked",
      platform: formatPlatform(platform),
      message: `The node ${node.name} does not list this platform, and its kernel cannot be checked from here.`,
      fix: 'If the build fails with "exec format error", run `multiarch-build doctor --fix` on that machine.'
    })
  );
  return { changed: false, commands: [], emulated: [], native, findings };
}
async function prepareForSmokeTest({ runtime, request, docker, daemon }, plan) {
  if (!request.smoke || !daemon || request.call) return [];
  const platforms = plan.platforms.map(({ platform }) => platform).filter(({ os }) => os === daemon.platform.os);
  const { binfmtImage, dryRun } = request;
  const binfmt2 = request.binfmt === "never" ? "never" : "auto";
  const result = await prepareHost(runtime, { docker, daemon }, { platforms, binfmt: binfmt2, binfmtImage, dryRun });
  return [{ ...result, findings: result.platforms.flatMap(({ problems }) => problems) }];
}

// src/core/builder/early-boot.ts
var INSTALLER_LEAD_MILLISECONDS = 40;
async function prepareHostsAndBoot(job, builder, plan, { survey, glance }) {
  if (!builder.managed || job.request.dryRun || hasRecord(job.runtime, builder.name)) {
    return { hosts: await prepareHosts(job, builder, plan, survey) };
  }
  const { runtime, heard } = overhear(job.runtime, ({ type }) => type === "status");
  const preparing = prepareHosts({ ...job, runtime }, builder, plan, survey);
  const underWay = Promise.race([preparing, heard.then(() => sleep4(INSTALLER_LEAD_MILLISECONDS))]);
  async function createIfAbsent() {
    const [setups] = await Promise.all([setUpNodes({ job, builder, plan }), underWay]);
    return withLock(job.runtime, builder.name, async () => {
      const isAbsent = await examine(job, builder.name, setups, glance) === "absent";
      return isAbsent ? createAndWatch(job, builder.name, setups, preparing) : void 0;
    });
  }
  const [hosts, booted] = await allFinished([preparing, createIfAbsent()]);
  return { hosts, booted };
}
async function createAndWatch(job, name, setups, hosts) {
  say(job.runtime, "builder", `Creating ${name}`);
  const nodes = containersOf(name, setups);
  const fork = forkJob(job);
  const created = createBuilder(fork.job, name, setups).then(() => false);
  const booting = Promise.all(nodes.map((node) => whenBooting(fork.job.runtime, node))).then(
    () => true,
    () => created
  );
  const takesOver = await Promise.race([created, booting]).finally(fork.stop);
  await Promise.allSettled([created]);
  if (!takesOver) return void 0;
  const boots = await allFinished(nodes.map((node) => whenServing(job.runtime, node))).catch(() => void 0);
  if (!boots) {
    await dismantle(job, name, setups);
    return void await createBuilder(job, name, setups);
  }
  const { emulated } = await hosts;
  return {
    stamp: recordStamp(job.runtime, name),
    states: boots.map(({ state }) => state),
    knowsHandlers: boots.every(({ log }) => knowsPlatforms(log, emulated))
  };
}

// src/core/preflight.ts
async function planJob(job, builder) {
  const { runtime, request, source, registry, docker } = job;
  const { target, buildArgs, buildContexts, allowForeign } = request;
  const platforms = job.platforms === "native" ? [builder.nodes[0].platform] : job.platforms;
  const [plan, rights] = await Promise.all([
    planBuild(
      runtime,
      {
        source,
        platforms,
        target,
        buildArgs,
        buildContexts,
        allowForeign,
        buildPlatformOf: (each) => nodeFor(builder, each).platform
      },
      { registry, docker, isOwnBuilder: !builder.managed }
    ),
    checkPushRights(registry, request.call ? [] : job.destinations.push?.repositories ?? [])
  ]);
  rejectUnfitOutputs(job, builder, platformsOf(plan));
  announce(runtime, checkGithubCache(request, runtime.env));
  const findings = [
    ...request.strict ? strictly(plan.findings) : plan.findings,
    ...rights,
    ...checkBuildxFeatures(job)
  ];
  enforce(runtime, findings, ExitCode.refused);
  return plan;
}
function checkBuildxFeatures({ runtime, request, daemon }) {
  if (!daemon) return [];
  const lacks = (what, feature) => ({
    code: "buildx-lacks-feature",
    message: `${what} needs buildx ${BUILDX_FEATURES[feature]}, and this is ${daemon.buildxVersion}.`,
    fix: "Upgrade buildx: https://github.com/docker/buildx#installing"
  });
  const usesCacheV2 = isSwitchedOn(runtime.env.ACTIONS_CACHE_SERVICE_V2 || void 0) && cachesOf(request).some(({ type }) => type === "gha");
  return [
    ...request.call && !supports(daemon, "call") ? [error(lacks("`--call`", "call"))] : [],
    ...usesCacheV2 && !supports(daemon, "ghaCacheV2") ? [warning(lacks("GitHub's cache service", "ghaCacheV2"))] : []
  ];
}

// src/core/publish/publish.ts
import { resolve as resolve13 } from "node:path";

// src/core/merge/commit.ts
async function commitOf(runtime, context, labels = []) {
  const pinned = /[#?&](?:ref=|commit=|checksum=)?([0-9a-f]{40,64})\b/.exec(context)?.[1];
  if (pinned) return pinned;
  const head = await runProcess(runtime, "git", ["-C", context, "rev-parse", "--verify", "--quiet", "HEAD"]);
  if (head.ok) return head.stdout.trim();
  const labelled = labels.findLast((label) => label.startsWith("org.opencontainers.image.revision="))?.split("=")[1];
  return labelled || runtime.env.GITHUB_SHA || runtime.env.CI_COMMIT_SHA || void 0;
}

// src/core/publish/files.ts
import { createReadStream as createReadStream2, createWriteStream as createWriteStream2 } from "node:fs";
import { mkdir as mkdir4, writeFile as writeFile6 } from "node:fs/promises";
import { dirname as dirname4, resolve as resolve12 } from "node:path";
import { pipeline as pipeline3 } from "node:stream/promises";
async function deliverOutputs({ request }, files) {
  for (const { staged, dest, isDirectory } of files.filter((file) => file.staged !== file.dest)) {
    await writing(dest, async () => {
      if (isDirectory) return (await import("./layout-ADV2XVME.js")).addToLayout(staged, dest);
      return pipeline3(createReadStream2(staged), dest === "-" ? request.stdout : createWriteStream2(dest), {
        end: dest !== "-"
      });
    });
  }
  return files.map(({ dest }) => dest);
}
async function writeRecords({ runtime, request }, { metadata, imageId = "" }) {
  const records2 = [
    [request.metadataFile, `${JSON.stringify(metadata, void 0, 2)}
`],
    [request.iidfile, imageId]
  ];
  for (const [name, content] of records2) {
    const path = name && resolve12(runtime.cwd, name);
    if (path) await writing(path, () => writeFile6(path, content));
  }
}
async function writing(path, write) {
  try {
    await mkdir4(dirname4(path), { recursive: true });
    await write();
  } catch (thrown) {
    throw new Failure(ExitCode.failed, {
      code: "output-unwritable",
      message: `Cannot write ${path === "-" ? "to standard output" : path}: ${messageOf(thrown)}`,
      fix: "Name a file that you may write, and run again: the image comes from the cache."
    });
  }
}

// src/core/publish/publish.ts
async function publish(job, image, result) {
  const { runtime, registry, request } = job;
  const { push, load } = job.destinations;
  const { digest } = image.top;
  result.pushed = push?.repositories.map((repository) => formatReference(atDigest(repository, digest)));
  result.outputs = await deliverOutputs(job, image.files);
  if (load && image.local) {
    const { loadLayout } = await import("./load-PUYYGGLB.js");
    ({ platforms: result.loaded, imageId: result.imageId } = await loadLayout(job, image.local));
  }
  describeAsPublished(job, digest, result);
  await writeRecords(job, result);
  if (request.part) await recordPart(job, request.part, digest, result);
  if (image.pushed && push?.tags.length) {
    await moveTags(runtime, registry, { image: image.top, source: image.pushed, tags: push.tags }, result.tags);
  }
}
function describeAsPublished({ destinations }, digest, result) {
  const {
    "containerimage.descriptor": descriptor,
    "containerimage.config.digest": config,
    ...rest
  } = result.metadata ?? {};
  const isSameImage2 = rest["containerimage.digest"] === digest;
  const names = (destinations.push ?? destinations.load)?.tags.map(formatReference).join();
  result.metadata = {
    ...isSameImage2 ? result.metadata : rest,
    "containerimage.digest": digest,
    ...names && { "image.name": names }
  };
  result.imageId ??= isSameImage2 && descriptor && typeof config === "string" ? config : digest;
}
async function recordPart(job, file, digest, result) {
  const { runtime, request, source, destinations, annotations } = job;
  await writePart(resolve13(runtime.cwd, file), {
    digest,
    repositories: destinations.push?.repositories.map(repositoryName) ?? [],
    platforms: result.platforms.map(({ platform }) => platform),
    commit: await commitOf(runtime, source.context, request.labels),
    annotations: annotations.filter(isForIndex).map(formatAnnotation)
  });
  result.part = file;
}

// src/core/system/clock.ts
var LONGEST_TIMER_MILLISECONDS = 2 ** 31 - 1;
function stopwatch(seconds) {
  return (name, work) => {
    const start = performance.now();
    return work().finally(() => {
      seconds[name] = Math.round((seconds[name] ?? 0) * 1e3 + performance.now() - start) / 1e3;
    });
  };
}
function withTimeLimit(options, seconds) {
  if (!seconds) return options;
  const limit = new AbortController();
  const failure = new Failure(ExitCode.failed, {
    code: "timed-out",
    message: `The build did not end within its time limit of ${formatSeconds(seconds)}.`,
    fix: "Raise `--timeout`. If a step hangs under emulation, see `multiarch-build optimize` or `--node`."
  });
  setTimeout(() => limit.abort(failure), Math.min(seconds * 1e3, LONGEST_TIMER_MILLISECONDS)).unref();
  const stop = () => limit.abort(options.signal?.reason);
  if (options.signal?.aborted) stop();
  options.signal?.addEventListener("abort", stop, { once: true });
  return { ...options, signal: limit.signal };
}

// src/core/pipeline.ts
function build(request, options = {}) {
  const empty = { digest: null, platforms: [], tags: [], outputs: [], emulatedSteps: [], seconds: {} };
  return reporting(withTimeLimit(options, request.timeoutSeconds), empty, (runtime, result) => {
    const timed = stopwatch(result.seconds);
    return timed(
      "total",
      () => withTemporaryDirectory(runtime, async (scratch) => {
        const job = await openJob(runtime, request, scratch);
        const builder = await chooseBuilder(job);
        const image = await withAcceleration(job, (variant) => produce(variant, builder, result));
        if (image) await timed("publish", () => publish(job, image, result));
      })
    );
  });
}
async function produce(job, chosen, result) {
  const timed = stopwatch(result.seconds);
  const [plan, glance, survey] = await timed(
    "plan",
    () => Promise.all([planJob(job, chosen), glanceAt(job, chosen), surveyEarly(job, chosen)])
  );
  const { hosts, booted } = await timed("host", () => prepareHostsAndBoot(job, chosen, plan, { survey, glance }));
  const planned = { job, plan, hosts, builder: chosen };
  recordPlan(planned, result);
  if (job.request.dryRun) return void await rehearse(planned, result);
  const { builder, release } = await timed("builder", () => acquireBuilder(planned, booted ?? glance));
  const site = { ...planned, builder };
  result.builder = builder.name;
  return withExaminer(site, async ({ begin, examine: examine2 }) => {
    const run = () => runBuildx(site, begin);
    const batches = await timed("build", () => glance?.stamp ? run() : whileReadingAhead(site, run)).finally(release);
    await recordBuild(site, batches, result);
    if (job.request.call) return void 0;
    return timed("verify", async () => checkImage(site, await assemble(job, batches), examine2, result));
  });
}

// src/core/verify/source.ts
import { stat as stat6 } from "node:fs/promises";
import { join as join16, resolve as resolve14 } from "node:path";
var LOCAL_PREFIX = /^(oci-layout:\/\/|oci-archive:|docker-archive:|oci:(?=[./]))/;
var LOOKS_LOCAL = /^(\.{0,2}[/\\]|\.\.?$|[a-z]:[/\\])|^[^:@]*\.(tar|tgz|tar\.gz|tar\.zst|oci)$/i;
async function resolveSource(runtime, given) {
  if (given.startsWith("docker://"))
    return { reference: parseReference(given.slice("docker://".length)), mirrors: true };
  const text = given.replace(LOCAL_PREFIX, "");
  const isLocal = text !== given || LOOKS_LOCAL.test(text);
  const splits = [...text.matchAll(/[:@]/g)].map(({ index }) => ({
    path: text.slice(0, index),
    name: text.slice(index + 1)
  }));
  for (const candidate of [{ path: text }, ...splits].filter(({ path }) => path)) {
    const path = resolve14(runtime.cwd, candidate.path);
    const found = await stat6(path).catch(() => void 0);
    if (found && (isLocal || await holdsImage(path, found.isDirectory(), candidate.path === text))) return candidate;
  }
  if (!isLocal) return { reference: parseReference(text), mirrors: true };
  throw usageFailure({
    code: "image-source-invalid",
    message: `There is no file or directory ${text}.`,
    fix: "Name an OCI layout, an image archive, or an image in a registry."
  });
}
async function holdsImage(path, isDirectory, isWholeName) {
  if (!isDirectory) return isWholeName || /\.(tar|tgz|gz|zst|oci)$/.test(path);
  return stat6(join16(path, "index.json")).then(Boolean, () => false);
}

// src/core/verify/verify.ts
function verify(request, options = {}) {
  return reporting(options, { digest: null, platforms: [] }, async (runtime, result) => {
    const platforms = parsePlatforms(request.platforms ?? []);
    const source = await resolveSource(runtime, request.image);
    const verifier = await openVerifier(runtime, request, { isLocal: "path" in source });
    const { ignoreOthers } = request;
    await verifier.verify({ source, platforms: platforms.length > 0 ? platforms : void 0, ignoreOthers }, result);
  });
}

// src/action/build-checks.ts
function buildChecks(metadata = {}) {
  const warnings = metadata["buildx.build.warnings"] ?? [];
  return warnings.map(({ short = "", url, sourceInfo, range }) => {
    const [file, line] = [sourceInfo?.filename, range?.[0]?.start?.line];
    return warning({
      code: "build-check",
      message: Buffer.from(short, "base64").toString().replace(/ \(line \d+\)$/, ""),
      fix: url && `See ${url}`,
      location: file && line ? { file, line } : void 0
    });
  });
}

// src/action/inputs/request.ts
import { writeFile as writeFile7 } from "node:fs/promises";
import { join as join17 } from "node:path";

// src/core/request/duration.ts
var SECONDS = { h: 3600, m: 60, s: 1, ms: 1e-3 };
function parseDuration(text) {
  const spelled = /^[\d.]+$/.test(text) ? `${text}s` : text;
  const parts = [...spelled.matchAll(/(\d+(?:\.\d+)?)(ms|h|m|s)/gy)];
  const seconds = parts.reduce(
    (total, [, count, unit]) => total + Number(count) * SECONDS[unit],
    0
  );
  return parts.map(([part]) => part).join("") === spelled && seconds > 0 ? seconds : void 0;
}

// src/action/workflow-run.ts
import { readFile as readFile8 } from "node:fs/promises";
async function readWorkflowRun(env) {
  const event = await readEvent(env.GITHUB_EVENT_PATH);
  const server = env.GITHUB_SERVER_URL || "https://github.com";
  const repository = `${server}/${env.GITHUB_REPOSITORY}`;
  const wantsHead = isOn(env.DOCKER_DEFAULT_GIT_CONTEXT_PR_HEAD_REF) && env.GITHUB_REF?.startsWith("refs/pull/");
  const commit = wantsHead && event.pull_request?.head?.sha || env.GITHUB_SHA || env.GITHUB_REF;
  return {
    gitContext: `${repository}.git#${commit}`,
    serverHost: new URL(server).host,
    url: `${repository}/actions/runs/${env.GITHUB_RUN_ID}/attempts/${env.GITHUB_RUN_ATTEMPT ?? 1}`,
    isPrivate: event.repository?.private ?? false
  };
}
function isOn(value = "") {
  return /^(1|t|true)$/i.test(value);
}
function isOff(value = "") {
  return /^(0|f|false)$/i.test(value);
}
async function readEvent(path) {
  return JSON.parse(path && await readFile8(path, "utf8").catch(() => "") || "{}");
}

// src/action/inputs/attestations.ts
function readAttestations(step, request) {
  const { inputs, run } = step;
  const listed = inputs.list("attests", "attributes").map((text) => parseAttestation("attests", text));
  const named = ["provenance", "sbom"].flatMap((type) => {
    const text = inputs.text(type);
    return text ? [{ type, ...parseAttestation(type, text) }] : [];
  });
  const given = [...named, ...listed.filter((entry) => !named.some(({ type }) => type === entry.type))];
  const all = given.some(isProvenance) ? given : [...defaultProvenance(step, request), ...given];
  return all.map((entry) => isProvenance(entry) && !isOn(entry.disabled) ? withBuilderId(entry, run.url) : entry).map(formatAttributes);
}
function parseAttestation(input, text) {
  const spelt = text.replace(
    /(?<=^|,)\w+(?=,|$)/g,
    (word) => isOn(word) || isOff(word) ? `disabled=${isOff(word)}` : word
  );
  return parseAttributes(`the input "${input}"`, spelt);
}
function defaultProvenance({ run, runtime }, request) {
  if (isOn(runtime.env.BUILDX_NO_DEFAULT_ATTESTATIONS) || usesImageStore(request)) return [];
  return [{ type: "provenance", ...run.isPrivate ? { mode: "min", "inline-only": "true" } : { mode: "max" } }];
}
function usesImageStore({ load, outputs = [] }) {
  return load || outputs.some((output) => /(^|,)\s*"?type=docker"?\s*(,|$)/.test(output));
}
function isProvenance({ type }) {
  return type === "provenance";
}
function withBuilderId(provenance, runUrl) {
  return { ...provenance, "builder-id": provenance["builder-id"] ?? runUrl };
}

// src/action/inputs/request.ts
async function readBuildRequest(step) {
  const { inputs, run } = step;
  const context = readContext(inputs, run);
  const { specifications, env } = readSecrets(step, context);
  const request = {
    ...readBuildxOptions(step),
    ...await readBuilderOptions(step),
    ...readHostOptions(inputs),
    ...readCheckOptions(inputs),
    context,
    file: inputs.text("file"),
    platforms: readPlatforms(inputs) ?? "native",
    tags: inputs.list("tags", "csv"),
    push: inputs.flag("push"),
    load: inputs.flag("load"),
    outputs: inputs.list("outputs", "raw"),
    secrets: specifications,
    call: inputs.text("call"),
    accelerate: inputs.flag("accelerate"),
    dryRun: inputs.flag("dry-run"),
    timeoutSeconds: readTimeout(inputs)
  };
  return { request: { ...request, attests: readAttestations(step, request) }, env };
}
function readPlatforms(inputs) {
  const names = inputs.list("platforms", "csv");
  if (names.join().toLowerCase() === "all") return "all";
  return names.length > 0 ? names : void 0;
}
function readHostOptions(inputs) {
  return { binfmt: inputs.choice("binfmt", ["auto", "never", "reset"]), binfmtImage: inputs.text("binfmt-image") };
}
function readCheckOptions(inputs) {
  return {
    verify: inputs.choice("verify", ["files", "manifest"]),
    allowForeign: inputs.list("allow-foreign", "raw"),
    strict: inputs.flag("strict"),
    smoke: inputs.text("smoke")
  };
}
function readBuildxOptions({ inputs, run }) {
  return {
    addHosts: inputs.list("add-hosts", "csv"),
    allow: inputs.list("allow", "csv"),
    annotations: inputs.list("annotations", "lines"),
    buildArgs: inputs.list("build-args", "lines"),
    buildContexts: inputs.list("build-contexts", "lines").map((item) => expandContext(item, run)),
    cacheFrom: inputs.list("cache-from", "attributes"),
    cacheTo: inputs.list("cache-to", "attributes"),
    cgroupParent: inputs.text("cgroup-parent"),
    labels: inputs.list("labels", "lines"),
    network: inputs.text("network"),
    noCache: inputs.flag("no-cache"),
    noCacheFilters: inputs.list("no-cache-filters", "csv"),
    pull: inputs.flag("pull"),
    shmSize: inputs.text("shm-size"),
    ssh: inputs.list("ssh", "csv"),
    target: inputs.text("target"),
    ulimits: inputs.list("ulimit", "lines")
  };
}
async function readBuilderOptions(step) {
  const { inputs } = step;
  return {
    builder: inputs.text("builder"),
    driver: inputs.text("driver"),
    driverOpts: inputs.list("driver-opts", "raw"),
    endpoint: inputs.text("endpoint"),
    buildkitdConfig: inputs.text("buildkitd-config") ?? await writeInlineConfig(step),
    buildkitdFlags: inputs.text("buildkitd-flags"),
    nodes: inputs.list("nodes", "raw")
  };
}
async function writeInlineConfig({ inputs, scratch }) {
  const config = inputs.text("buildkitd-config-inline");
  if (config === void 0) return void 0;
  const path = join17(scratch, "buildkitd.toml");
  await writeFile7(path, `${config}
`);
  return path;
}
function readTimeout(inputs) {
  const text = inputs.text("timeout");
  const seconds = text === void 0 ? void 0 : parseDuration(text);
  if (text && seconds === void 0) throw invalidInput("timeout", `is "${text}"`, "Write it like 90s, 20m or 1h30m.");
  return seconds;
}

// src/action/matrix.ts
var X64_RUNNER = "ubuntu-24.04";
var ARM_RUNNER = "ubuntu-24.04-arm";
var NATIVE_RUNNERS = /* @__PURE__ */ new Map([
  ["amd64", X64_RUNNER],
  ["386", X64_RUNNER],
  ["arm64", ARM_RUNNER],
  ["arm", ARM_RUNNER]
]);
function planMatrix(platforms, lines) {
  const overrides = lines.map(parseOverride);
  const fallback = overrides.findLast((override) => override.platforms === "default")?.runner ?? X64_RUNNER;
  return platforms.map((platform) => {
    const chosen = overrides.findLast(
      (each) => each.platforms !== "default" && includesPlatform(each.platforms, platform)
    );
    const native = platform.os === "linux" ? NATIVE_RUNNERS.get(platform.architecture) : void 0;
    return {
      platform: formatPlatform(platform),
      runner: chosen?.runner ?? native ?? fallback,
      slug: platformSlug(platform)
    };
  });
}
function parseOverride(line) {
  const [key, value] = splitPair(line);
  const [label, ...more] = value.split(",").map((each) => each.trim()).filter(Boolean);
  if (!key.trim() || !label) {
    const fix = "Write PLATFORM=LABEL on each line, as in `linux/s390x=self-hosted,s390x`.";
    throw invalidInput("runners", `has the line "${line}"`, fix);
  }
  return {
    platforms: key.trim() === "default" ? "default" : parsePlatforms(key),
    runner: more.length > 0 ? [label, ...more] : label
  };
}

// src/action/report/outcome.ts
function tabulate(items, columns) {
  if (items.length === 0) return [];
  const filled = Object.entries(columns).filter(([, cellOf]) => items.some(cellOf));
  return [
    {
      header: filled.map(([title]) => title),
      rows: items.map((item) => filled.map(([, cellOf]) => cellOf(item) ?? ""))
    }
  ];
}
function platformsOutput(rows) {
  return rows.map(({ platform }) => platform).join();
}
function planOutcome(include) {
  return {
    exitCode: ExitCode.done,
    headline: `Planned ${countOf(include.length, "job")}`,
    tables: tabulate(include, { Platform: (job) => job.platform, Runner: (job) => [job.runner].flat().join(", ") }),
    outputs: { matrix: JSON.stringify({ include }), platforms: platformsOutput(include) }
  };
}
function doctorOutcome({ ok, exitCode, checks, platforms, changes }) {
  return {
    exitCode,
    headline: ok ? `This runner can build ${countOf(platforms.length, "platform")}` : "This runner is not ready",
    tables: [
      ...tabulate(checks, { Check: (row) => row.name, Status: (row) => row.status, Detail: (row) => row.detail }),
      ...tabulate(platforms, {
        Platform: (row) => row.platform,
        Runs: (row) => row.runs,
        Handler: (row) => row.handler,
        Flags: (row) => row.flags,
        QEMU: (row) => row.qemuVersion,
        "Test program": ({ ran }) => ran === void 0 ? void 0 : ran ? "ran" : "failed"
      })
    ],
    facts: changes.map((change) => ["Changed", change]),
    outputs: { platforms: platformsOutput(platforms.filter(({ runs }) => runs !== "no")) }
  };
}

// src/action/report/image.ts
var SLOWEST_STEPS = 5;
var VERIFIED = {
  files: "the manifest list, and that each platform's programs are made for it",
  manifest: "the manifest list only; no file was read"
};
function imageOutcome(subject, report) {
  const { exitCode, digest, platforms, tags = [], emulatedSteps = [], commands, metadata } = report;
  return {
    exitCode,
    headline: headlineOf(subject, report),
    tables: [
      ...tabulate(platforms, {
        Platform: (row) => row.platform,
        Digest: (row) => row.digest && shortDigest(row.digest),
        Size: ({ size }) => size === void 0 ? void 0 : formatSize(size),
        Built: (row) => row.method,
        Time: ({ steps }) => steps && formatSeconds(steps.seconds),
        "Cache hits": ({ steps }) => steps?.total ? `${steps.cached} of ${steps.total}` : void 0
      }),
      ...tabulate(tags, { Tag: (row) => row.tag, Moved: (row) => row.moved ? "yes" : "no" }),
      ...tabulate(emulatedSteps.toSorted((a, b) => b.seconds - a.seconds).slice(0, SLOWEST_STEPS), {
        "Emulated on": (row) => row.platform,
        Time: (row) => formatSeconds(row.seconds),
        Step: (row) => row.name
      })
    ],
    facts: factsOf(report),
    verbatim: report.callOutput ?? commands?.map(formatCommand).join("\n"),
    outputs: {
      // A later step must not sign or deploy an image that did not pass.
      ...report.verified && { digest, imageid: report.imageId },
      metadata: metadata && JSON.stringify(metadata, void 0, 2),
      platforms: platformsOutput(platforms),
      builder: report.builder,
      part: report.part
    }
  };
}
function headlineOf(subject, { ok, verified, platforms, tags = [], commands }) {
  if (!ok) return `${subject} failed`;
  if (commands) return "Dry run: nothing was changed";
  if (!verified) return `${subject} finished`;
  return `${tags.some(({ moved }) => moved) ? "Verified and published" : "Verified"} ${countOf(platforms.length, "platform")}`;
}
function factsOf({ digest, verified, loaded, outputs, seconds = {} }) {
  const facts = {
    Digest: digest,
    Verified: verified ? VERIFIED[verified] : "nothing",
    Loaded: loaded?.join(", "),
    Written: outputs?.join(", "),
    Times: Object.entries(seconds).map(([phase, taken]) => `${phase} ${formatSeconds(taken)}`).join(", ")
  };
  return Object.entries(facts).filter((fact) => Boolean(fact[1]));
}

// src/action/modes.ts
var MODES = { build: runBuild, part: runPart, merge: runMerge, plan: runPlan, verify: runVerify, doctor: runDoctor };
function runMode(step) {
  return MODES[step.inputs.choice("mode", Object.keys(MODES)) ?? "build"](step);
}
function runBuild(step) {
  return step.inputs.text("part") && step.inputs.flag("push") ? runPart(step) : buildImage(step);
}
function runPart(step) {
  const unnamed = join18(dirname5(step.scratch), `part-${randomUUID2()}.json`);
  return buildImage(step, resolve15(step.runtime.cwd, step.inputs.text("part") ?? unnamed));
}
async function buildImage(step, part) {
  const { request, env } = await readBuildRequest(step);
  const keepState = step.inputs.flag("keep-state") ?? false;
  const cleansUp = (step.inputs.flag("cleanup") ?? true) && !request.builder && !request.dryRun;
  if (cleansUp) leaveForCleanUp("builder", { name: builderName(), keepState });
  const options = optionsOf(step, { ...env, BUILDX_METADATA_WARNINGS: "true" });
  const report = await build(part ? { ...request, push: true, part } : request, options);
  if (cleansUp) leaveForCleanUp("builder", { name: report.builder, keepState });
  if (!isOff(step.runtime.env.DOCKER_BUILD_CHECKS_ANNOTATIONS)) announce(step.runtime, buildChecks(report.metadata));
  return imageOutcome("Build", report);
}
async function runMerge(step) {
  const { inputs } = step;
  inputs.required("parts", "the part files, or the folder that they were downloaded into");
  const request = {
    ...readCheckOptions(inputs),
    ...readHostOptions(inputs),
    parts: inputs.list("parts", "raw"),
    tags: inputs.list("tags", "csv"),
    platforms: namedPlatforms(step),
    annotations: inputs.list("annotations", "lines"),
    dryRun: inputs.flag("dry-run")
  };
  return imageOutcome("Merge", await merge(request, optionsOf(step)));
}
async function runPlan(step) {
  const runners = step.inputs.list("runners", "raw");
  const asked = readPlatforms(step.inputs);
  if (asked !== "all") return planOutcome(planMatrix(asked ? parsePlatforms(asked) : DEFAULT_PLATFORMS, runners));
  const { request, env } = await readBuildRequest(step);
  const report = await build({ ...request, dryRun: true }, optionsOf(step, env));
  if (!report.ok) return imageOutcome("Plan", report);
  return planOutcome(planMatrix(parsePlatforms(report.platforms.map(({ platform }) => platform)), runners));
}
async function runVerify(step) {
  const { inputs } = step;
  const request = {
    ...readCheckOptions(inputs),
    ...readHostOptions(inputs),
    image: inputs.required("image", "a reference in a registry, or the path of an OCI layout or archive"),
    platforms: namedPlatforms(step)
  };
  return imageOutcome("Verification", await verify(request, optionsOf(step)));
}
async function runDoctor(step) {
  const { inputs } = step;
  const request = {
    platforms: namedPlatforms(step),
    fix: inputs.flag("fix"),
    binfmtImage: inputs.text("binfmt-image")
  };
  return doctorOutcome(await doctor(request, optionsOf(step)));
}
function namedPlatforms({ inputs }) {
  return inputs.text("platforms") ? inputs.list("platforms", "csv") : void 0;
}
function optionsOf({ runtime, scratch }, env) {
  const { cwd, signal, emit } = runtime;
  return { cwd, signal, onEvent: emit, env: { ...runtime.env, ...env, RUNNER_TEMP: scratch } };
}

// src/action/report/summary.ts
var LIMIT_BYTES = 9e5;
var ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&apos;" };
async function writeSummary(outcome, findings) {
  try {
    await summary.addRaw(renderSummary(outcome, findings), true).write();
  } catch (thrown) {
    const message = `The job summary was not written: ${messageOf(thrown)}`;
    annotate(warning({ code: "summary-unwritable", message, fix: "Set DOCKER_BUILD_SUMMARY=false to do without." }));
  }
}
function renderSummary({ headline, tables, facts = [], verbatim }, findings) {
  const blocks = [
    `<h3>${escape(headline)}</h3>`,
    ...findings.filter(isError).map(renderFinding),
    ...tables.map(renderTable),
    ...facts.map(([label, value]) => `<p><b>${escape(label)}:</b> ${escape(value)}</p>`),
    ...verbatim ? [`<div>${preformatted(verbatim)}</div>`] : [],
    ...findings.filter((finding) => !isError(finding)).map(renderFinding)
  ];
  return withinLimit(blocks).join("\n");
}
function withinLimit(blocks) {
  let room = LIMIT_BYTES;
  const kept = blocks.filter((block) => {
    const fits = Buffer.byteLength(block) < room;
    if (fits) room -= Buffer.byteLength(block) + 1;
    return fits;
  });
  return kept.length < blocks.length ? [...kept, "<p>The rest is too long to show here. It is in the log.</p>"] : kept;
}
function renderTable({ header, rows }) {
  const row = (tag, cells) => `<tr>${cells.map((cell) => `<${tag}>${escape(cell)}</${tag}>`).join("")}</tr>`;
  return `<table>${row("th", header)}${rows.map((cells) => row("td", cells)).join("")}</table>`;
}
function renderFinding({ severity, code, message, fix, platform, location, step, output }) {
  const subject = [platform, location && `${location.file}:${location.line}`].filter(Boolean).join(", ");
  const lines = [
    `<b>${severity}</b> <code>${code}</code> ${escape(subject)}`.trimEnd(),
    prose(message),
    step && !message.includes(step) && `Step: <code>${escape(step)}</code>`,
    fix && `Fix: ${prose(fix)}`
  ];
  return `<blockquote>${lines.filter(Boolean).join("<br>")}${output ? preformatted(output) : ""}</blockquote>`;
}
function prose(text) {
  return escape(text).replace(/`([^`]+)`/g, "<code>$1</code>");
}
function preformatted(text) {
  return `<pre>${escape(text.trimEnd())}</pre>`;
}
function escape(text) {
  return plainText(text).replace(/[&<>"']/g, (character) => ENTITIES[character] ?? "").replaceAll("\n", "&#10;");
}

// src/action/main.ts
async function main() {
  const { env } = process;
  writeWithoutQueueing(process.stdout);
  const inputs = createInputs((name) => getInput(name, { trimWhitespace: false }));
  for (const text of textsToMask(inputs, env)) setSecret(text);
  const run = await readWorkflowRun(env);
  const onEvent = createLog((file) => locateDockerfile(inputs, run, process.cwd(), file));
  const result = {};
  const { exitCode, findings } = await reporting({ signal: cancellation(), onEvent }, result, async (runtime) => {
    result.outcome = await runMode({ inputs, run, runtime, scratch: await makeScratch(runtime) });
  });
  const outcome = result.outcome ?? { exitCode, headline: "Nothing was done", tables: [], outputs: {} };
  for (const [name, value] of Object.entries(outcome.outputs)) if (value) setOutput(name, value);
  setOutput("findings", JSON.stringify(findings.map((finding) => ({ ...finding, output: void 0 }))));
  logOutcome(outcome);
  if (!isOff(env.DOCKER_BUILD_SUMMARY)) await writeSummary(outcome, findings);
  process.exitCode = outcome.exitCode;
}
function cancellation() {
  const controller = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => controller.abort());
  return controller.signal;
}
async function makeScratch({ env }) {
  const scratch = await mkdtemp(join19(env.RUNNER_TEMP || tmpdir(), "multiarch-build-"));
  leaveForCleanUp("scratch", scratch);
  return scratch;
}

// src/action/index.ts
await main();
/*! Bundled license information:

smol-toml/dist/error.js:
smol-toml/dist/primitive.js:
smol-toml/dist/date.js:
smol-toml/dist/extract.js:
smol-toml/dist/util.js:
smol-toml/dist/struct.js:
smol-toml/dist/parse.js:
smol-toml/dist/stringify.js:
smol-toml/dist/index.js:
  (*!
   * Copyright (c) Squirrel Chat et al., All rights reserved.
   * SPDX-License-Identifier: BSD-3-Clause
   *
   * Redistribution and use in source and binary forms, with or without
   * modification, are permitted provided that the following conditions are met:
   *
   * 1. Redistributions of source code must retain the above copyright notice, this
   *    list of conditions and the following disclaimer.
   * 2. Redistributions in binary form must reproduce the above copyright notice,
   *    this list of conditions and the following disclaimer in the
   *    documentation and/or other materials provided with the distribution.
   * 3. Neither the name of the copyright holder nor the names of its contributors
   *    may be used to endorse or promote products derived from this software without
   *    specific prior written permission.
   *
   * THIS SOFTWARE IS PROVIDED BY THE COPYRIGHT HOLDERS AND CONTRIBUTORS "AS IS" AND
   * ANY EXPRESS OR IMPLIED WARRANTIES, INCLUDING, BUT NOT LIMITED TO, THE IMPLIED
   * WARRANTIES OF MERCHANTABILITY AND FITNESS FOR A PARTICULAR PURPOSE ARE
   * DISCLAIMED. IN NO EVENT SHALL THE COPYRIGHT HOLDER OR CONTRIBUTORS BE LIABLE
   * FOR ANY DIRECT, INDIRECT, INCIDENTAL, SPECIAL, EXEMPLARY, OR CONSEQUENTIAL
   * DAMAGES (INCLUDING, BUT NOT LIMITED TO, PROCUREMENT OF SUBSTITUTE GOODS OR
   * SERVICES; LOSS OF USE, DATA, OR PROFITS; OR BUSINESS INTERRUPTION) HOWEVER
   * CAUSED AND ON ANY THEORY OF LIABILITY, WHETHER IN CONTRACT, STRICT LIABILITY,
   * OR TORT (INCLUDING NEGLIGENCE OR OTHERWISE) ARISING IN ANY WAY OUT OF THE USE
   * OF THIS SOFTWARE, EVEN IF ADVISED OF THE POSSIBILITY OF SUCH DAMAGE.
   *)
*/
