import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  allFinished
} from "./chunk-HL6NGWIZ.js";
import {
  withLock
} from "./chunk-QN23S4SF.js";
import {
  createDocker,
  runProcess,
  say
} from "./chunk-ICWHKP43.js";
import {
  withTemporaryDirectory
} from "./chunk-JNQO3NOU.js";
import {
  formatCommand
} from "./chunk-LMXBW6HR.js";
import {
  architectureOfElf,
  findArchitecture,
  formatPlatform
} from "./chunk-MKN772VO.js";
import {
  listWords
} from "./chunk-JWBECPA4.js";
import {
  Failure,
  refusal,
  usageFailure
} from "./chunk-7HU5PCCV.js";
import {
  error,
  isError,
  warning
} from "./chunk-QXHRTRRL.js";
import {
  __commonJS,
  __toESM
} from "./chunk-K3S6D2HI.js";

// node_modules/semver/internal/debug.js
var require_debug = __commonJS({
  "node_modules/semver/internal/debug.js"(exports, module) {
    "use strict";
    var debug = typeof process === "object" && process.env && process.env.NODE_DEBUG && /\bsemver\b/i.test(process.env.NODE_DEBUG) ? (...args) => console.error("SEMVER", ...args) : () => {
    };
    module.exports = debug;
  }
});

// node_modules/semver/internal/constants.js
var require_constants = __commonJS({
  "node_modules/semver/internal/constants.js"(exports, module) {
    "use strict";
    var SEMVER_SPEC_VERSION = "2.0.0";
    var MAX_LENGTH = 256;
    var MAX_SAFE_INTEGER = Number.MAX_SAFE_INTEGER || /* istanbul ignore next */
    9007199254740991;
    var MAX_SAFE_COMPONENT_LENGTH = 16;
    var MAX_SAFE_BUILD_LENGTH = MAX_LENGTH - 6;
    var WHITESPACE_CHARACTERS = [
      "	",
      "\n",
      "\v",
      "\f",
      "\r",
      " ",
      "\xA0",
      "\u1680",
      "\u2000",
      "\u2001",
      "\u2002",
      "\u2003",
      "\u2004",
      "\u2005",
      "\u2006",
      "\u2007",
      "\u2008",
      "\u2009",
      "\u200A",
      "\u2028",
      "\u2029",
      "\u202F",
      "\u205F",
      "\u3000",
      "\uFEFF"
    ];
    var RELEASE_TYPES = [
      "major",
      "premajor",
      "minor",
      "preminor",
      "patch",
      "prepatch",
      "prerelease"
    ];
    module.exports = {
      MAX_LENGTH,
      MAX_SAFE_COMPONENT_LENGTH,
      MAX_SAFE_BUILD_LENGTH,
      MAX_SAFE_INTEGER,
      WHITESPACE_CHARACTERS,
      RELEASE_TYPES,
      SEMVER_SPEC_VERSION,
      FLAG_INCLUDE_PRERELEASE: 1,
      FLAG_LOOSE: 2
    };
  }
});

// node_modules/semver/internal/re.js
var require_re = __commonJS({
  "node_modules/semver/internal/re.js"(exports, module) {
    "use strict";
    var {
      MAX_SAFE_COMPONENT_LENGTH,
      MAX_SAFE_BUILD_LENGTH,
      MAX_LENGTH
    } = require_constants();
    var debug = require_debug();
    exports = module.exports = {};
    var re = exports.re = [];
    var safeRe = exports.safeRe = [];
    var src = exports.src = [];
    var safeSrc = exports.safeSrc = [];
    var t = exports.t = {};
    var R = 0;
    var LETTERDASHNUMBER = "[a-zA-Z0-9-]";
    var safeRegexReplacements = [
      ["\\s", 1],
      ["\\d", MAX_LENGTH],
      [LETTERDASHNUMBER, MAX_SAFE_BUILD_LENGTH]
    ];
    var makeSafeRegex = (value) => {
      for (const [token, max] of safeRegexReplacements) {
        value = value.split(`${token}*`).join(`${token}{0,${max}}`).split(`${token}+`).join(`${token}{1,${max}}`);
      }
      return value;
    };
    var createToken = (name, value, isGlobal) => {
      const safe = makeSafeRegex(value);
      const index = R++;
      debug(name, index, value);
      t[name] = index;
      src[index] = value;
      safeSrc[index] = safe;
      re[index] = new RegExp(value, isGlobal ? "g" : void 0);
      safeRe[index] = new RegExp(safe, isGlobal ? "g" : void 0);
    };
    createToken("NUMERICIDENTIFIER", "0|[1-9]\\d*");
    createToken("NUMERICIDENTIFIERLOOSE", "\\d+");
    createToken("NONNUMERICIDENTIFIER", `\\d*[a-zA-Z-]${LETTERDASHNUMBER}*`);
    createToken("MAINVERSION", `(${src[t.NUMERICIDENTIFIER]})\\.(${src[t.NUMERICIDENTIFIER]})\\.(${src[t.NUMERICIDENTIFIER]})`);
    createToken("MAINVERSIONLOOSE", `(${src[t.NUMERICIDENTIFIERLOOSE]})\\.(${src[t.NUMERICIDENTIFIERLOOSE]})\\.(${src[t.NUMERICIDENTIFIERLOOSE]})`);
    createToken("PRERELEASEIDENTIFIER", `(?:${src[t.NONNUMERICIDENTIFIER]}|${src[t.NUMERICIDENTIFIER]})`);
    createToken("PRERELEASEIDENTIFIERLOOSE", `(?:${src[t.NONNUMERICIDENTIFIER]}|${src[t.NUMERICIDENTIFIERLOOSE]})`);
    createToken("PRERELEASE", `(?:-(${src[t.PRERELEASEIDENTIFIER]}(?:\\.${src[t.PRERELEASEIDENTIFIER]})*))`);
    createToken("PRERELEASELOOSE", `(?:-?(${src[t.PRERELEASEIDENTIFIERLOOSE]}(?:\\.${src[t.PRERELEASEIDENTIFIERLOOSE]})*))`);
    createToken("BUILDIDENTIFIER", `${LETTERDASHNUMBER}+`);
    createToken("BUILD", `(?:\\+(${src[t.BUILDIDENTIFIER]}(?:\\.${src[t.BUILDIDENTIFIER]})*))`);
    createToken("FULLPLAIN", `v?${src[t.MAINVERSION]}${src[t.PRERELEASE]}?${src[t.BUILD]}?`);
    createToken("FULL", `^${src[t.FULLPLAIN]}$`);
    createToken("LOOSEPLAIN", `[v=\\s]*${src[t.MAINVERSIONLOOSE]}${src[t.PRERELEASELOOSE]}?${src[t.BUILD]}?`);
    createToken("LOOSE", `^${src[t.LOOSEPLAIN]}$`);
    createToken("GTLT", "((?:<|>)?=?)");
    createToken("XRANGEIDENTIFIERLOOSE", `${src[t.NUMERICIDENTIFIERLOOSE]}|x|X|\\*`);
    createToken("XRANGEIDENTIFIER", `${src[t.NUMERICIDENTIFIER]}|x|X|\\*`);
    createToken("XRANGEPLAIN", `[v=\\s]*(${src[t.XRANGEIDENTIFIER]})(?:\\.(${src[t.XRANGEIDENTIFIER]})(?:\\.(${src[t.XRANGEIDENTIFIER]})(?:${src[t.PRERELEASE]})?${src[t.BUILD]}?)?)?`);
    createToken("XRANGEPLAINLOOSE", `[v=\\s]*(${src[t.XRANGEIDENTIFIERLOOSE]})(?:\\.(${src[t.XRANGEIDENTIFIERLOOSE]})(?:\\.(${src[t.XRANGEIDENTIFIERLOOSE]})(?:${src[t.PRERELEASELOOSE]})?${src[t.BUILD]}?)?)?`);
    createToken("XRANGE", `^${src[t.GTLT]}\\s*${src[t.XRANGEPLAIN]}$`);
    createToken("XRANGELOOSE", `^${src[t.GTLT]}\\s*${src[t.XRANGEPLAINLOOSE]}$`);
    createToken("COERCEPLAIN", `${"(^|[^\\d])(\\d{1,"}${MAX_SAFE_COMPONENT_LENGTH}})(?:\\.(\\d{1,${MAX_SAFE_COMPONENT_LENGTH}}))?(?:\\.(\\d{1,${MAX_SAFE_COMPONENT_LENGTH}}))?`);
    createToken("COERCE", `${src[t.COERCEPLAIN]}(?:$|[^\\d])`);
    createToken("COERCEFULL", src[t.COERCEPLAIN] + `(?:${src[t.PRERELEASE]})?(?:${src[t.BUILD]})?(?:$|[^\\d])`);
    createToken("COERCERTL", src[t.COERCE], true);
    createToken("COERCERTLFULL", src[t.COERCEFULL], true);
    createToken("LONETILDE", "(?:~>?)");
    createToken("TILDETRIM", `(\\s*)${src[t.LONETILDE]}\\s+`, true);
    exports.tildeTrimReplace = "$1~";
    createToken("TILDE", `^${src[t.LONETILDE]}${src[t.XRANGEPLAIN]}$`);
    createToken("TILDELOOSE", `^${src[t.LONETILDE]}${src[t.XRANGEPLAINLOOSE]}$`);
    createToken("LONECARET", "(?:\\^)");
    createToken("CARETTRIM", `(\\s*)${src[t.LONECARET]}\\s+`, true);
    exports.caretTrimReplace = "$1^";
    createToken("CARET", `^${src[t.LONECARET]}${src[t.XRANGEPLAIN]}$`);
    createToken("CARETLOOSE", `^${src[t.LONECARET]}${src[t.XRANGEPLAINLOOSE]}$`);
    createToken("COMPARATORLOOSE", `^${src[t.GTLT]}\\s*(${src[t.LOOSEPLAIN]})$|^$`);
    createToken("COMPARATOR", `^${src[t.GTLT]}\\s*(${src[t.FULLPLAIN]})$|^$`);
    createToken("COMPARATORTRIM", `(\\s*)${src[t.GTLT]}\\s*(${src[t.LOOSEPLAIN]}|${src[t.XRANGEPLAIN]})`, true);
    exports.comparatorTrimReplace = "$1$2$3";
    createToken("HYPHENRANGE", `^\\s*(${src[t.XRANGEPLAIN]})\\s+-\\s+(${src[t.XRANGEPLAIN]})\\s*$`);
    createToken("HYPHENRANGELOOSE", `^\\s*(${src[t.XRANGEPLAINLOOSE]})\\s+-\\s+(${src[t.XRANGEPLAINLOOSE]})\\s*$`);
    createToken("STAR", "(<|>)?=?\\s*\\*");
    createToken("GTE0", "^\\s*>=\\s*0\\.0\\.0\\s*$");
    createToken("GTE0PRE", "^\\s*>=\\s*0\\.0\\.0-0\\s*$");
  }
});

// node_modules/semver/internal/parse-options.js
var require_parse_options = __commonJS({
  "node_modules/semver/internal/parse-options.js"(exports, module) {
    "use strict";
    var looseOption = Object.freeze({ loose: true });
    var emptyOpts = Object.freeze({});
    var parseOptions = (options) => {
      if (!options) {
        return emptyOpts;
      }
      if (typeof options !== "object") {
        return looseOption;
      }
      return options;
    };
    module.exports = parseOptions;
  }
});

// node_modules/semver/internal/identifiers.js
var require_identifiers = __commonJS({
  "node_modules/semver/internal/identifiers.js"(exports, module) {
    "use strict";
    var numeric = /^[0-9]+$/;
    var compareIdentifiers = (a, b) => {
      if (typeof a === "number" && typeof b === "number") {
        return a === b ? 0 : a < b ? -1 : 1;
      }
      const anum = numeric.test(a);
      const bnum = numeric.test(b);
      if (anum && bnum) {
        a = +a;
        b = +b;
      }
      return a === b ? 0 : anum && !bnum ? -1 : bnum && !anum ? 1 : a < b ? -1 : 1;
    };
    var rcompareIdentifiers = (a, b) => compareIdentifiers(b, a);
    module.exports = {
      compareIdentifiers,
      rcompareIdentifiers
    };
  }
});

// node_modules/semver/classes/semver.js
var require_semver = __commonJS({
  "node_modules/semver/classes/semver.js"(exports, module) {
    "use strict";
    var debug = require_debug();
    var { MAX_LENGTH, MAX_SAFE_INTEGER } = require_constants();
    var { safeRe: re, t } = require_re();
    var parseOptions = require_parse_options();
    var { compareIdentifiers } = require_identifiers();
    var isPrereleaseIdentifier = (prerelease, identifier) => {
      const identifiers = identifier.split(".");
      if (identifiers.length > prerelease.length) {
        return false;
      }
      for (let i = 0; i < identifiers.length; i++) {
        if (compareIdentifiers(prerelease[i], identifiers[i]) !== 0) {
          return false;
        }
      }
      return true;
    };
    var SemVer = class _SemVer {
      constructor(version, options) {
        options = parseOptions(options);
        if (version instanceof _SemVer) {
          if (version.loose === !!options.loose && version.includePrerelease === !!options.includePrerelease) {
            return version;
          } else {
            version = version.version;
          }
        } else if (typeof version !== "string") {
          throw new TypeError(`Invalid version. Must be a string. Got type "${typeof version}".`);
        }
        if (version.length > MAX_LENGTH) {
          throw new TypeError(
            `version is longer than ${MAX_LENGTH} characters`
          );
        }
        debug("SemVer", version, options);
        this.options = options;
        this.loose = !!options.loose;
        this.includePrerelease = !!options.includePrerelease;
        const m = version.trim().match(options.loose ? re[t.LOOSE] : re[t.FULL]);
        if (!m) {
          throw new TypeError(`Invalid Version: ${version}`);
        }
        this.raw = version;
        this.major = +m[1];
        this.minor = +m[2];
        this.patch = +m[3];
        if (this.major > MAX_SAFE_INTEGER || this.major < 0) {
          throw new TypeError("Invalid major version");
        }
        if (this.minor > MAX_SAFE_INTEGER || this.minor < 0) {
          throw new TypeError("Invalid minor version");
        }
        if (this.patch > MAX_SAFE_INTEGER || this.patch < 0) {
          throw new TypeError("Invalid patch version");
        }
        if (!m[4]) {
          this.prerelease = [];
        } else {
          this.prerelease = m[4].split(".").map((id) => {
            if (/^[0-9]+$/.test(id)) {
              const num = +id;
              if (num >= 0 && num < MAX_SAFE_INTEGER) {
                return num;
              }
            }
            return id;
          });
        }
        this.build = m[5] ? m[5].split(".") : [];
        this.format();
      }
      format() {
        this.version = `${this.major}.${this.minor}.${this.patch}`;
        if (this.prerelease.length) {
          this.version += `-${this.prerelease.join(".")}`;
        }
        return this.version;
      }
      toString() {
        return this.version;
      }
      compare(other) {
        debug("SemVer.compare", this.version, this.options, other);
        if (!(other instanceof _SemVer)) {
          if (typeof other === "string" && other === this.version) {
            return 0;
          }
          other = new _SemVer(other, this.options);
        }
        if (other.version === this.version) {
          return 0;
        }
        return this.compareMain(other) || this.comparePre(other);
      }
      compareMain(other) {
        if (!(other instanceof _SemVer)) {
          other = new _SemVer(other, this.options);
        }
        if (this.major < other.major) {
          return -1;
        }
        if (this.major > other.major) {
          return 1;
        }
        if (this.minor < other.minor) {
          return -1;
        }
        if (this.minor > other.minor) {
          return 1;
        }
        if (this.patch < other.patch) {
          return -1;
        }
        if (this.patch > other.patch) {
          return 1;
        }
        return 0;
      }
      comparePre(other) {
        if (!(other instanceof _SemVer)) {
          other = new _SemVer(other, this.options);
        }
        if (this.prerelease.length && !other.prerelease.length) {
          return -1;
        } else if (!this.prerelease.length && other.prerelease.length) {
          return 1;
        } else if (!this.prerelease.length && !other.prerelease.length) {
          return 0;
        }
        let i = 0;
        do {
          const a = this.prerelease[i];
          const b = other.prerelease[i];
          debug("prerelease compare", i, a, b);
          if (a === void 0 && b === void 0) {
            return 0;
          } else if (b === void 0) {
            return 1;
          } else if (a === void 0) {
            return -1;
          } else if (a === b) {
            continue;
          } else {
            return compareIdentifiers(a, b);
          }
        } while (++i);
      }
      compareBuild(other) {
        if (!(other instanceof _SemVer)) {
          other = new _SemVer(other, this.options);
        }
        let i = 0;
        do {
          const a = this.build[i];
          const b = other.build[i];
          debug("build compare", i, a, b);
          if (a === void 0 && b === void 0) {
            return 0;
          } else if (b === void 0) {
            return 1;
          } else if (a === void 0) {
            return -1;
          } else if (a === b) {
            continue;
          } else {
            return compareIdentifiers(a, b);
          }
        } while (++i);
      }
      // preminor will bump the version up to the next minor release, and immediately
      // down to pre-release. premajor and prepatch work the same way.
      inc(release2, identifier, identifierBase) {
        if (release2.startsWith("pre")) {
          if (!identifier && identifierBase === false) {
            throw new Error("invalid increment argument: identifier is empty");
          }
          if (identifier) {
            const match = `-${identifier}`.match(this.options.loose ? re[t.PRERELEASELOOSE] : re[t.PRERELEASE]);
            if (!match || match[1] !== identifier) {
              throw new Error(`invalid identifier: ${identifier}`);
            }
          }
        }
        switch (release2) {
          case "premajor":
            this.prerelease.length = 0;
            this.patch = 0;
            this.minor = 0;
            this.major++;
            this.inc("pre", identifier, identifierBase);
            break;
          case "preminor":
            this.prerelease.length = 0;
            this.patch = 0;
            this.minor++;
            this.inc("pre", identifier, identifierBase);
            break;
          case "prepatch":
            this.prerelease.length = 0;
            this.inc("patch", identifier, identifierBase);
            this.inc("pre", identifier, identifierBase);
            break;
          // If the input is a non-prerelease version, this acts the same as
          // prepatch.
          case "prerelease":
            if (this.prerelease.length === 0) {
              this.inc("patch", identifier, identifierBase);
            }
            this.inc("pre", identifier, identifierBase);
            break;
          case "release":
            if (this.prerelease.length === 0) {
              throw new Error(`version ${this.raw} is not a prerelease`);
            }
            this.prerelease.length = 0;
            break;
          case "major":
            if (this.minor !== 0 || this.patch !== 0 || this.prerelease.length === 0) {
              this.major++;
            }
            this.minor = 0;
            this.patch = 0;
            this.prerelease = [];
            break;
          case "minor":
            if (this.patch !== 0 || this.prerelease.length === 0) {
              this.minor++;
            }
            this.patch = 0;
            this.prerelease = [];
            break;
          case "patch":
            if (this.prerelease.length === 0) {
              this.patch++;
            }
            this.prerelease = [];
            break;
          // This probably shouldn't be used publicly.
          // 1.0.0 'pre' would become 1.0.0-0 which is the wrong direction.
          case "pre": {
            const base = Number(identifierBase) ? 1 : 0;
            if (this.prerelease.length === 0) {
              this.prerelease = [base];
            } else {
              let i = this.prerelease.length;
              while (--i >= 0) {
                if (typeof this.prerelease[i] === "number") {
                  this.prerelease[i]++;
                  i = -2;
                }
              }
              if (i === -1) {
                if (identifier === this.prerelease.join(".") && identifierBase === false) {
                  throw new Error("invalid increment argument: identifier already exists");
                }
                this.prerelease.push(base);
              }
            }
            if (identifier) {
              let prerelease = [identifier, base];
              if (identifierBase === false) {
                prerelease = [identifier];
              }
              if (isPrereleaseIdentifier(this.prerelease, identifier)) {
                const prereleaseBase = this.prerelease[identifier.split(".").length];
                if (isNaN(prereleaseBase)) {
                  this.prerelease = prerelease;
                }
              } else {
                this.prerelease = prerelease;
              }
            }
            break;
          }
          default:
            throw new Error(`invalid increment argument: ${release2}`);
        }
        this.raw = this.format();
        if (this.build.length) {
          this.raw += `+${this.build.join(".")}`;
        }
        return this;
      }
    };
    module.exports = SemVer;
  }
});

// node_modules/semver/functions/parse.js
var require_parse = __commonJS({
  "node_modules/semver/functions/parse.js"(exports, module) {
    "use strict";
    var SemVer = require_semver();
    var parse = (version, options, throwErrors = false) => {
      if (version instanceof SemVer) {
        return version;
      }
      try {
        return new SemVer(version, options);
      } catch (er) {
        if (!throwErrors) {
          return null;
        }
        throw er;
      }
    };
    module.exports = parse;
  }
});

// node_modules/semver/functions/coerce.js
var require_coerce = __commonJS({
  "node_modules/semver/functions/coerce.js"(exports, module) {
    "use strict";
    var SemVer = require_semver();
    var parse = require_parse();
    var { safeRe: re, t } = require_re();
    var coerce2 = (version, options) => {
      if (version instanceof SemVer) {
        return version;
      }
      if (typeof version === "number") {
        version = String(version);
      }
      if (typeof version !== "string") {
        return null;
      }
      options = options || {};
      let match = null;
      if (!options.rtl) {
        match = version.match(options.includePrerelease ? re[t.COERCEFULL] : re[t.COERCE]);
      } else {
        const coerceRtlRegex = options.includePrerelease ? re[t.COERCERTLFULL] : re[t.COERCERTL];
        let next;
        while ((next = coerceRtlRegex.exec(version)) && (!match || match.index + match[0].length !== version.length)) {
          if (!match || next.index + next[0].length !== match.index + match[0].length) {
            match = next;
          }
          coerceRtlRegex.lastIndex = next.index + next[1].length + next[2].length;
        }
        coerceRtlRegex.lastIndex = -1;
      }
      if (match === null) {
        return null;
      }
      const major = match[2];
      const minor = match[3] || "0";
      const patch = match[4] || "0";
      const prerelease = options.includePrerelease && match[5] ? `-${match[5]}` : "";
      const build = options.includePrerelease && match[6] ? `+${match[6]}` : "";
      return parse(`${major}.${minor}.${patch}${prerelease}${build}`, options);
    };
    module.exports = coerce2;
  }
});

// src/core/binfmt/instance.ts
import { constants } from "node:fs";
import { access, opendir, readFile, writeFile } from "node:fs/promises";

// src/core/binfmt/entry.ts
var MOUNT_POINT = "/proc/sys/fs/binfmt_misc";
function findEntry({ entries }, name) {
  return entries.find((entry) => entry.name === name);
}
function parseInstance(files, filesystems) {
  const status = files.get("status");
  if (status === void 0) return { state: /\bbinfmt_misc$/m.test(filesystems) ? "unmounted" : "absent", entries: [] };
  return {
    state: status.startsWith("enabled") ? "enabled" : "disabled",
    entries: [...files].filter(([, text]) => text.includes("\ninterpreter ")).map(([name, text]) => parseEntry(name, text))
  };
}
function parseEntry(name, text) {
  const [, interpreter = "", flags = "", rest = ""] = /\ninterpreter (.*?)\nflags: ?([^\n]*)(.*)$/s.exec(text) ?? [];
  const entry = { name, enabled: text.startsWith("enabled"), interpreter, flags };
  const extension = /^\nextension \.(.*?)\n?$/s.exec(rest)?.[1];
  if (extension !== void 0) return { ...entry, extension };
  const [offset, magic, mask] = ["offset", "magic", "mask"].map(
    (field) => new RegExp(`^${field} ([0-9a-f]+)$`, "m").exec(rest)?.[1]
  );
  return magic ? { ...entry, offset: Number(offset ?? 0), magic, ...mask && { mask } } : entry;
}

// src/core/binfmt/instance.ts
async function readInstance() {
  const names = await listNewestFirst();
  const texts = await Promise.all(names.map((name) => readQuietly(`${MOUNT_POINT}/${name}`)));
  const files = new Map(names.map((name, index) => [name, texts[index] ?? ""]));
  return parseInstance(files, files.has("status") ? "" : await readQuietly("/proc/filesystems"));
}
function mayWriteInstance() {
  return access(`${MOUNT_POINT}/register`, constants.W_OK).then(
    () => true,
    () => false
  );
}
async function writeInstance({ file, text }) {
  await writeFile(`${MOUNT_POINT}/${file}`, text, { flag: constants.O_WRONLY });
}
async function listNewestFirst() {
  const names = [];
  for await (const { name } of await opendir(MOUNT_POINT).catch(() => [])) names.push(name);
  return names.filter((name) => name !== "register");
}
function readQuietly(path) {
  return readFile(path, "utf8").catch(() => "");
}

// src/core/binfmt/match.ts
function pickHandler({ state, entries }, file) {
  return state === "enabled" ? entries.find((entry) => entry.enabled && matches(entry, file)) : void 0;
}
function matches({ extension, offset = 0, magic, mask }, { path, header }) {
  if (extension !== void 0) return path.includes(".") && path.slice(path.lastIndexOf(".") + 1) === extension;
  if (magic === void 0) return false;
  const bits = Buffer.from(mask ?? "", "hex");
  return Buffer.from(magic, "hex").every(
    (byte, index) => ((byte ^ (header[offset + index] ?? 0)) & (bits[index] ?? 255)) === 0
  );
}

// src/core/program/elf.ts
var CODE_ADDRESS = 4194304;
var DATA_ADDRESS = 268435456;
var HEADERS_SIZE = 192;
var LARGEST_PAGE = 65536;
var DATA_START = DATA_ADDRESS + HEADERS_SIZE;
function writeElf({ identity, flags = 0, code, data = Buffer.alloc(0) }) {
  const is64 = identity.bits === 64;
  const word = identity.bits / 8;
  const [headerSize, segmentSize] = is64 ? [64, 56] : [52, 32];
  const codeOffset = HEADERS_SIZE + Math.ceil(data.length / 8) * 8;
  const segment = (address, size, access3) => {
    const extent = [0, address, address, size, size].map((value) => [word, value]);
    const rest = is64 ? [[4, access3], ...extent] : [...extent, [4, access3]];
    return [[
      4,
      1
      /* PT_LOAD */
    ], ...rest, [word, LARGEST_PAGE]];
  };
  const segments = [segment(
    CODE_ADDRESS,
    codeOffset + code.length,
    5
    /* read, execute */
  )];
  if (data.length > 0) segments.push(segment(
    DATA_ADDRESS,
    codeOffset,
    6
    /* read, write */
  ));
  const header = [
    [2, 2],
    // ET_EXEC
    [2, identity.machine],
    [4, 1],
    // version
    [word, CODE_ADDRESS + codeOffset],
    // entry point
    [word, headerSize],
    // where the program headers are
    [word, 0],
    // no section headers
    [4, flags],
    [2, headerSize],
    [2, segmentSize],
    [2, segments.length],
    [6, 0]
  ];
  const file = Buffer.alloc(codeOffset + code.length);
  file.set([...Buffer.from("\x7FELF"), is64 ? 2 : 1, identity.endian === "little" ? 1 : 2, 1]);
  file.set(
    [...header, ...segments.flat()].flatMap(([bytes, value]) => encodeInteger(value, bytes, identity.endian)),
    16
  );
  file.set(data, HEADERS_SIZE);
  file.set(code, codeOffset);
  return file;
}
function encodeInteger(value, bytes, endian = "little") {
  const digits = [];
  for (let rest = value; digits.length < bytes; rest = Math.floor(rest / 256)) digits.push(rest & 255);
  return endian === "little" ? digits : digits.reverse();
}

// src/core/program/probe.ts
var POWER64 = { instructions: [3898671104, 939524097, 1140850690], flags: 2 };
var MIPS64 = { instructions: [3752067072, 604115906, 12], flags: 2147483648 };
var MIPS = { instructions: [2409889792, 604114849, 12], flags: 1342181376 };
var PROBES = {
  amd64: { instructions: "5f b83c000000 0f05" },
  // pop rdi; mov eax,60; syscall
  386: { instructions: "5b b801000000 cd80" },
  // pop ebx; mov eax,1; int 0x80
  arm64: { instructions: [4181722080, 3531606952, 3556769793] },
  // ldr x0,[sp]; mov x8,93; svc 0
  arm: { instructions: [3852271616, 3818942465, 4009754624], flags: 83886080 },
  // ldr r0,[sp]; mov r7,1; svc 0 (EABI 5)
  s390x: { instructions: "e320f0000004 0a01" },
  // lg r2,0(r15); svc 1
  riscv64: { instructions: [79107, 97519763, 115] },
  // ld a0,0(sp); li a7,93; ecall
  loong64: { instructions: [683671652, 58815499, 2818048], flags: 67 },
  // ld.d a0,sp,0; ori a7,zero,93; syscall 0
  sparc64: { instructions: [3495667839, 2182094849, 2446336109] },
  // ldx [sp+2175],o0; mov 1,g1; ta 0x6d
  ppc: { instructions: [2153840640, 939524097, 1140850690] },
  // lwz r3,0(r1); li r0,1; sc
  ppc64: POWER64,
  ppc64le: POWER64,
  mips64: MIPS64,
  mips64le: MIPS64,
  mips: MIPS,
  mipsle: MIPS
};
function probeProgram({ name, elf }) {
  const probe = PROBES[name];
  if (!probe) throw new Error(`No probe for ${name}`);
  const code = typeof probe.instructions === "string" ? Buffer.from(probe.instructions.replaceAll(" ", ""), "hex") : Buffer.from(probe.instructions.flatMap((instruction) => encodeInteger(instruction, 4, elf.endian)));
  return writeElf({ identity: elf, flags: probe.flags, code });
}

// src/core/binfmt/qemu.ts
function handlerName({ qemu }) {
  return `qemu-${qemu}`;
}
function typicalProgram(architecture) {
  return { path: "/program", header: probeProgram(architecture) };
}
function qemuRule(architecture, interpreter, flags) {
  const type = architecture.elf.endian === "little" ? "feff" : "fffe";
  return {
    name: handlerName(architecture),
    interpreter,
    flags,
    offset: 0,
    magic: probeProgram(architecture).toString("hex", 0, 20),
    mask: `${"ff".repeat(7)}0000${"ff".repeat(7)}${type}ffff`
  };
}
function parseQemuVersion(output) {
  return /^qemu-\S+ version (\d+(?:\.\d+)*)/m.exec(output)?.[1];
}

// src/core/binfmt/states.ts
var MOUNT_COMMAND = ["mount", "-t", "binfmt_misc", "binfmt_misc", MOUNT_POINT];
function absent(local) {
  const there = local ? "" : " on the daemon's machine";
  return {
    code: "binfmt-absent",
    message: "The kernel has no binfmt_misc, or has not loaded it, so it cannot hand foreign programs to an emulator.",
    fix: `Run \`sudo modprobe binfmt_misc && sudo ${MOUNT_COMMAND.join(" ")}\`${there}. If there is no such module, use a kernel built with CONFIG_BINFMT_MISC.`
  };
}
function notMounted() {
  return {
    code: "binfmt-not-mounted",
    message: `binfmt_misc is not mounted at ${MOUNT_POINT}, and handlers last only while it is.`,
    fix: `Run \`sudo ${MOUNT_COMMAND.join(" ")}\`.`
  };
}
function disabled() {
  return {
    code: "binfmt-disabled",
    message: "binfmt_misc is disabled as a whole, so the kernel uses none of its handlers.",
    fix: "Run `sudo multiarch-build binfmt enable --all`."
  };
}

// src/core/docker/versions.ts
var import_coerce = __toESM(require_coerce(), 1);
var FLOORS = {
  /** The first with CLI plugins. */
  docker: "19.03",
  /** The first with several outputs and `ls --format json`; Debian 13 ships it. */
  buildx: "0.13",
  /** The first with the F flag, without which no handler works inside a container. */
  kernel: "4.8",
  /** The first that can ask for the F flag. */
  binfmtSupport: "2.1.7",
  /** The first kernel that tells an interpreter whether its handler has the P flag. */
  preserveFlagKernel: "5.12",
  /** The first QEMU that listens. */
  preserveFlagQemu: "6.0",
  /** The first kernel with a binfmt_misc instance for each user namespace. */
  privateBinfmtKernel: "6.7"
};
var BUILDX_FEATURES = {
  call: "0.15",
  /** GitHub's second cache service. */
  ghaCacheV2: "0.21"
};
function supports({ buildxVersion }, feature) {
  return buildxVersion !== void 0 && !isOlder(buildxVersion, BUILDX_FEATURES[feature]);
}
function isOlder(version, floor) {
  const [found, needed] = [version, floor].map((text) => (0, import_coerce.default)(/^v?(\d[\d.]*)/.exec(text)?.[1], { loose: true }));
  return Boolean(found && needed && found.version !== "0.0.0" && found.compare(needed) < 0);
}
function checkVersions(daemon) {
  return [...checkDocker(daemon), ...checkBuildx(daemon)];
}
function checkDocker({ engine, version }) {
  if (engine !== "docker" || !isOlder(version, FLOORS.docker)) return [];
  return [
    error({
      code: "docker-too-old",
      message: `Docker ${version} is too old: buildx needs ${FLOORS.docker} or later.`,
      fix: "Upgrade Docker: https://docs.docker.com/engine/install/"
    })
  ];
}
function checkBuildx({ version, clientVersion, buildxVersion, buildxError }) {
  const fix = "Run `sudo apt-get install docker-buildx-plugin` (`docker-buildx` with Debian or Ubuntu's own Docker), or see https://github.com/docker/buildx#installing";
  if (buildxVersion !== void 0) {
    if (!isOlder(buildxVersion, FLOORS.buildx)) return [];
    const message2 = `buildx ${buildxVersion} is too old: ${FLOORS.buildx} or later is needed.`;
    return [error({ code: "buildx-too-old", message: message2, fix })];
  }
  if (/experimental/i.test(buildxError ?? "") || !buildxError && (clientVersion ?? version).startsWith("19.03")) {
    return [
      error({
        code: "buildx-needs-experimental",
        message: "Docker 19.03 hides buildx unless its experimental commands are switched on.",
        fix: `Run \`export DOCKER_CLI_EXPERIMENTAL=enabled\`, and install buildx ${FLOORS.buildx} or later.`
      })
    ];
  }
  const state = buildxError ? "does not start" : "is not installed";
  const message = `Docker's buildx plugin ${state}, and multi-platform builds need it.`;
  return [error({ code: "buildx-missing", message, fix, output: buildxError })];
}

// src/core/host/survey.ts
import { writeFileSync } from "node:fs";
import { join } from "node:path";

// src/core/binfmt/executable.ts
import { access as access2, constants as constants2, open, stat } from "node:fs/promises";
var START_SIZE = 4096;
var PT_INTERP = 3;
async function isExecutable(path) {
  try {
    await access2(path, constants2.X_OK);
    return (await stat(path)).isFile();
  } catch {
    return false;
  }
}
async function readStart(path) {
  const file = await open(path);
  try {
    const { buffer: buffer2, bytesRead } = await file.read({ buffer: Buffer.alloc(START_SIZE) });
    return buffer2.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}
function inspectExecutable(path) {
  return readStart(path).then(summarizeElf, () => void 0);
}
function summarizeElf(start) {
  if (start.length < 64 || start.toString("latin1", 0, 4) !== "\x7FELF") return void 0;
  const [is64, little] = [start[4] === 2, start[5] === 1];
  const view = new DataView(start.buffer, start.byteOffset, start.length);
  const table = is64 ? Number(view.getBigUint64(32, little)) : view.getUint32(28, little);
  const [size, count] = [view.getUint16(is64 ? 54 : 42, little), view.getUint16(is64 ? 56 : 44, little)];
  const segments = Array.from({ length: count }, (_, index) => table + index * size);
  const machine = view.getUint16(18, little);
  return {
    architecture: architectureOfElf({ bits: is64 ? 64 : 32, endian: little ? "little" : "big", machine }),
    dynamic: segments.some((at) => at + 4 <= start.length && view.getUint32(at, little) === PT_INTERP)
  };
}

// src/core/host/container.ts
import { randomBytes } from "node:crypto";
import { setMaxListeners } from "node:events";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
var TEMPORARY_LABEL = "multiarch-build.temporary";
var GRACE_MILLISECONDS = 3e3;
var SETTLE_MILLISECONDS = 300;
var PATIENCE_MILLISECONDS = 12e4;
var NATIVE_IMAGES = { DOCKER_DEFAULT_PLATFORM: void 0 };
function runArguments(args) {
  return ["run", "--rm", "--network", "none", ...args];
}
async function runContainer(runtime, docker, args) {
  const name = `multiarch-build-${randomBytes(6).toString("hex")}`;
  const named = runArguments(["--name", name, "--label", TEMPORARY_LABEL, ...args]);
  let result;
  try {
    result = await withGrace(
      runtime,
      docker,
      (patient) => patient.run(named, { env: NATIVE_IMAGES, timeoutMilliseconds: PATIENCE_MILLISECONDS })
    );
  } finally {
    if (!result?.ok && (runtime.signal.aborted || result?.exitCode === void 0)) {
      await sleep(SETTLE_MILLISECONDS);
      await tidy(runtime, docker, ["rm", "--force", "--volumes", name]);
    }
  }
  runtime.signal.throwIfAborted();
  return result;
}
async function withImage(runtime, docker, programs2, work) {
  const input = await archive(programs2);
  const label = `${TEMPORARY_LABEL}=${randomBytes(6).toString("hex")}`;
  const imported = await withGrace(
    runtime,
    docker,
    (patient) => patient.run(["import", "--change", `LABEL ${label}`, "-"], { env: NATIVE_IMAGES, input })
  );
  const image = imported.ok ? /[0-9a-f]{64}/.exec(imported.stdout)?.[0] : void 0;
  try {
    if (image) return await work(image);
    throw refusal({
      code: "host-probe-failed",
      message: "The daemon would not import the tiny image that shows which platforms it can run.",
      fix: "Mend what the daemon reports; a full disk is the usual cause.",
      output: imported.stderr
    });
  } finally {
    if (image) await tidy(runtime, docker, ["rmi", "--force", image]);
    else if (runtime.signal.aborted) {
      await sleep(SETTLE_MILLISECONDS);
      await tidy(runtime, docker, ["image", "prune", "--force", "--filter", `label=${label}`]);
    }
  }
}
async function withGrace(runtime, docker, work) {
  runtime.signal.throwIfAborted();
  const late = new AbortController();
  const abortLater = () => void setTimeout(() => late.abort(), GRACE_MILLISECONDS).unref();
  setMaxListeners(0, runtime.signal);
  runtime.signal.addEventListener("abort", abortLater);
  try {
    return await work(createDocker({ ...runtime, signal: late.signal }, docker));
  } finally {
    runtime.signal.removeEventListener("abort", abortLater);
  }
}
async function tidy(runtime, docker, args) {
  const unstoppable = createDocker({ ...runtime, signal: new AbortController().signal }, docker);
  await unstoppable.run(args, { timeoutMilliseconds: GRACE_MILLISECONDS * 3 });
}
async function archive(programs2) {
  const { default: tar } = await import("./tar-stream-IYFTWS6A.js");
  const pack = tar.pack();
  for (const [name, content] of programs2) pack.entry({ name, mode: 493 }, content);
  pack.finalize();
  return buffer(pack);
}

// src/core/program/instructions.ts
var SYSCALLS = {
  chdir: [80, 49],
  chroot: [161, 51],
  clone: [56, 220],
  dup3: [292, 24],
  execve: [59, 221],
  exit: [60, 93],
  fcntl: [72, 25],
  getdents64: [217, 61],
  mkdirat: [258, 34],
  mknodat: [259, 33],
  mount: [165, 40],
  openat: [257, 56],
  prctl: [157, 167],
  read: [0, 63],
  setitimer: [38, 103],
  symlinkat: [266, 36],
  unshare: [272, 97],
  wait4: [61, 260],
  write: [1, 64]
};
var rex = (register, operand) => 72 | register >> 3 << 2 | operand >> 3;
var direct = (register, operand) => 192 | (register & 7) << 3 | operand & 7;
var amd64 = {
  registers: { result: 0, first: 3, second: 14, stack: 4 },
  // rax, rbx, r14, rsp
  arguments: [7, 6, 2, 10, 8],
  // rdi, rsi, rdx, r10, r8
  set: (target, value) => [rex(0, target), 199, direct(0, target), ...encodeInteger(value, 4)],
  // mov
  add: (target, source) => [rex(source, target), 1, direct(source, target)],
  load: (address, bytes) => [rex(0, address), 15, bytes === 1 ? 182 : 183, address & 7],
  // movzx
  syscall: (name) => [...amd64.set(0, SYSCALLS[name][0]), 15, 5],
  jump: (distance) => [233, ...encodeInteger(distance, 4)],
  jumpUnless: (condition, distance) => [
    ...[72, 133, 192],
    // test rax,rax
    ...[15, { zero: 133, negative: 137, positive: 142 }[condition]],
    // jnz, jns, jle
    ...encodeInteger(distance, 4)
  ]
};
var words = (...instructions) => instructions.flatMap((word) => encodeInteger(word, 4));
var arm64 = {
  registers: { result: 9, first: 19, second: 20, stack: 31 },
  arguments: [0, 1, 2, 3, 4],
  set: (target, value) => words(
    (value < 0 ? 2457862144 | (~value & 65535) << 5 : 3531603968 | (value & 65535) << 5) | target,
    // movn, movz
    4070572032 | value >>> 16 << 5 | target
    // movk, lsl 16
  ),
  add: (target, source) => words(2334154752 | target << 16 | source << 5 | target),
  // the form that accepts sp
  load: (address, bytes) => words((bytes === 1 ? 960495625 : 2034237449) | address << 5),
  // ldrb, ldrh
  syscall: (name) => [...arm64.set(8, SYSCALLS[name][1]), ...words(3556769793, 2852127721)],
  // svc 0; mov x9,x0
  jump: (distance) => words(335544320 | distance / 4 + 1 & 67108863),
  jumpUnless: (condition, distance) => words(
    4043309375,
    // cmp x9,0
    1409286144 | distance / 4 + 1 << 5 | { zero: 1, negative: 10, positive: 13 }[condition]
    // b.ne, b.ge, b.le
  )
};
var INSTRUCTION_SETS = { amd64, arm64 };

// src/core/program/assembler.ts
var RESULT = { register: "result" };
function assemble(machine, write) {
  const [instructions, architecture] = [INSTRUCTION_SETS[machine], findArchitecture(machine)];
  if (!instructions || !architecture) return void 0;
  const program = new Assembler(instructions);
  write(program);
  return program.link(architecture.elf);
}
var Assembler = class {
  #instructions;
  #data = [];
  #dataSize = 0;
  #code = [];
  constructor(instructions) {
    this.#instructions = instructions;
  }
  /** Places writable bytes in the program and returns their address. */
  data(content) {
    const bytes = Buffer.from(content);
    const padded = Buffer.concat([bytes], (Math.floor(bytes.length / 8) + 1) * 8);
    this.#data.push(padded);
    this.#dataSize += padded.length;
    return DATA_START + this.#dataSize - padded.length;
  }
  /** The same for 64-bit integers. */
  integers(values) {
    return this.data(Buffer.from(values.flatMap((value) => encodeInteger(value, 8))));
  }
  /** The same for a list of strings such as argv. */
  strings(values) {
    const addresses = new Map([...new Set(values)].map((value) => [value, this.data(value)]));
    return this.integers([...values.map((value) => addresses.get(value)), 0]);
  }
  /** Arguments that are left out are zero. The result is negative on failure: minus errno. */
  call(name, ...operands) {
    this.#instructions.arguments.forEach((register, index) => this.#put(register, operands[index] ?? 0));
    this.#code.push(this.#instructions.syscall(name));
  }
  write(descriptor, text) {
    this.call("write", descriptor, text, Buffer.byteLength(text));
  }
  /** The operand must not be the target itself. */
  set(target, operand) {
    this.#put(this.#instructions.registers[target], operand);
  }
  add(target, source) {
    const { add, registers } = this.#instructions;
    this.#code.push(add(registers[target], registers[source]));
  }
  load(address, bytes) {
    this.set("result", address);
    this.#code.push(this.#instructions.load(this.#instructions.registers.result, bytes));
  }
  when(condition, body) {
    const code = this.#capture(body);
    this.#code.push(this.#instructions.jumpUnless(condition, code.length), code);
  }
  /** Repeats the body as long as the test leaves a positive result. */
  whilePositive(test, body) {
    const { jump, jumpUnless } = this.#instructions;
    const [head, code] = [this.#capture(test), this.#capture(body)];
    const loop = [...head, ...jumpUnless("positive", code.length + jump(0).length), ...code];
    this.#code.push(loop, jump(-loop.length - jump(0).length));
  }
  link(identity) {
    return writeElf({ identity, code: Buffer.from(this.#code.flat()), data: Buffer.concat(this.#data) });
  }
  #put(target, operand) {
    const { set, add, registers } = this.#instructions;
    if (typeof operand === "object")
      this.#code.push(set(target, operand.plus ?? 0), add(target, registers[operand.register]));
    else this.#code.push(set(target, typeof operand === "string" ? this.data(operand) : operand));
  }
  #capture(body) {
    const outer = this.#code;
    this.#code = [];
    body();
    const code = this.#code.flat();
    this.#code = outer;
    return code;
  }
};

// src/core/program/linux.ts
var O_WRONLY = 1;
var SIGCHLD = 17;
var CLONE_NEWUSER = 268435456;
var ENOENT = 2;
var ENOEXEC = 8;
var DIRENT = { length: 16, name: 19 };
function exitCodeOfErrno(errno) {
  return 256 - errno;
}

// src/core/host/surveyor.ts
var PROBE_ARGUMENTS = Array.from({ length: 41 }, () => "a");
var PROBE_SECONDS = 20;
var TEXT_SIZE = 4096;
var LISTING_SIZE = 32768;
var HEX_DIGITS = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)).toString("hex");
function surveyorProgram(machine, architectures, { root, binfmt }) {
  return assemble(machine, (program) => {
    const scratch = program.data(Buffer.alloc(TEXT_SIZE));
    if (root) confine(program, root);
    if (binfmt) printInstance(program, binfmt, scratch);
    const digits = program.data(HEX_DIGITS);
    for (const { name } of architectures) {
      section(program, `output/${name}`);
      runProbe(program, name, [], scratch);
      section(program, `status/${name}`);
      for (const address of [scratch + 1, scratch]) printByte(program, address, digits);
      section(program, `version/${name}`);
      runProbe(program, name, ["QEMU_VERSION=1"], scratch);
    }
    section(program, "end");
    program.call("exit", 0);
  });
}
function parseSighting(output, architectures) {
  const sections = new Map(
    [...output.matchAll(/\0\0\/([^\0]+)\0+:([^\0]*)/g)].map(([, title = "", text = ""]) => [title, text])
  );
  if (!sections.has("end")) return void 0;
  const files = [...sections].filter(([title]) => title.startsWith("file/"));
  const outcome = (name) => {
    const status = Number.parseInt(sections.get(`status/${name}`) ?? "", 16);
    const ending = status & 127 ? { signal: status & 127 } : { exitCode: status >> 8 };
    const qemuVersion = parseQemuVersion(sections.get(`version/${name}`) ?? "");
    return { ...interpretEnding(ending, sections.get(`output/${name}`) ?? ""), qemuVersion };
  };
  return {
    instance: parseInstance(
      new Map(files.map(([title, text]) => [title.slice("file/".length), text])),
      sections.get("filesystems") ?? ""
    ),
    outcomes: new Map(architectures.map(({ name }) => [name, outcome(name)])),
    confined: !sections.has("unconfined")
  };
}
function interpretEnding({ exitCode, signal }, said) {
  const surplus = (exitCode ?? 0) - (PROBE_ARGUMENTS.length + 1);
  if (surplus === 0) return { result: "ran" };
  if (Math.abs(surplus) === 1) return { result: "shifted" };
  if (exitCode === exitCodeOfErrno(ENOEXEC)) return { result: "no-handler" };
  if (exitCode === exitCodeOfErrno(ENOENT)) return { result: "no-interpreter" };
  return { result: "failed", detail: `${said}${signal ? `killed by signal ${signal}` : `exit code ${exitCode}`}` };
}
function section(program, title) {
  program.write(1, `\0\0/${title}\0:`);
}
function confine(program, root) {
  program.call("chdir", root);
  program.call("chroot", ".");
  program.when("negative", () => {
    program.call("unshare", CLONE_NEWUSER);
    program.call("chroot", ".");
    program.when("negative", () => section(program, "unconfined"));
  });
}
function runProbe(program, name, environment, status) {
  program.call("clone", SIGCHLD);
  program.when("zero", () => {
    program.call("dup3", 1, 2);
    program.call("setitimer", 0, program.integers([0, 0, PROBE_SECONDS, 0]));
    program.call("execve", `./${name}`, program.strings([name, ...PROBE_ARGUMENTS]), program.strings(environment));
    program.call("exit", RESULT);
  });
  program.call("wait4", RESULT, status);
}
function printByte(program, address, digits) {
  program.load(address, 1);
  program.add("result", "result");
  program.call("write", 1, { register: "result", plus: digits }, 2);
}
function printInstance(program, directory, scratch) {
  const printFile = (folder, path) => {
    program.call("openat", folder, path);
    program.call("read", RESULT, scratch, TEXT_SIZE);
    program.when("positive", () => program.call("write", 1, scratch, RESULT));
  };
  section(program, "filesystems");
  printFile(0, "/proc/filesystems");
  const field = (offset) => ({ register: "second", plus: offset });
  program.call("openat", 0, directory);
  program.set("first", RESULT);
  program.set("second", program.data(Buffer.alloc(LISTING_SIZE + DIRENT.name)));
  program.call("getdents64", { register: "first" }, field(0), LISTING_SIZE);
  const loadLength = () => program.load(field(DIRENT.length), 2);
  program.whilePositive(loadLength, () => {
    program.write(1, "\0\0/file/");
    loadLength();
    program.call("write", 1, field(DIRENT.name), { register: "result", plus: -DIRENT.name });
    program.write(1, ":");
    printFile({ register: "first" }, field(DIRENT.name));
    loadLength();
    program.add("second", "result");
  });
}

// src/core/host/survey.ts
var GUEST_MOUNT = "/binfmt";
function mountInstance(access3) {
  const mount2 = `type=bind,source=${MOUNT_POINT},target=${GUEST_MOUNT}${access3 === "read" ? ",readonly" : ""}`;
  return ["--security-opt", "label=disable", "--mount", mount2];
}
async function surveyHost(runtime, host, architectures, thorough = false) {
  if (!host.local) return surveyInContainer(runtime, host, architectures);
  const here = await surveyHere(runtime, host.daemon.platform.architecture, architectures);
  if (here && await isConclusive(here, architectures, thorough)) return here;
  return { ...await surveyInContainer(runtime, host, architectures), instance: await readInstance() };
}
function surveyHere(runtime, machine, architectures) {
  return withTemporaryDirectory(runtime, async (root) => {
    for (const [name, content] of programs(machine, architectures, { root })) {
      writeFileSync(join(root, name), content, { mode: 493 });
    }
    const instance = await readInstance();
    const sighting = parseSighting((await runProcess(runtime, join(root, "surveyor"), [])).stdout, architectures);
    return sighting && { ...sighting, instance };
  });
}
async function isConclusive(here, architectures, thorough) {
  if ([...here.outcomes.values()].some(({ result }) => result === "failed")) return false;
  if (here.confined) return true;
  if (thorough || here.instance.state === "unmounted") return false;
  const handlers = architectures.flatMap((each) => pickHandler(here.instance, typicalProgram(each)) ?? []);
  const interpreters = await Promise.all(handlers.map(({ interpreter }) => inspectExecutable(interpreter)));
  return !interpreters.some((file) => file?.dynamic);
}
function surveyInContainer(runtime, host, architectures) {
  const files = programs(host.daemon.platform.architecture, architectures, { binfmt: GUEST_MOUNT });
  return withImage(runtime, host.docker, files, async (image) => {
    const run = (options, command) => runContainer(runtime, host.docker, ["--cap-drop", "ALL", ...options, image, ...command]);
    for (const options of files.has("surveyor") ? [mountInstance("read"), []] : []) {
      const sighting = parseSighting((await run(options, ["/surveyor"])).stdout, architectures);
      if (sighting) return sighting;
    }
    const outcomes = await Promise.all(
      architectures.map(
        async ({ name }) => [name, outcomeOf(await run([], [`/${name}`, ...PROBE_ARGUMENTS]))]
      )
    );
    const unseen = { state: "unmounted", entries: [] };
    return { instance: unseen, outcomes: new Map(outcomes), confined: true };
  });
}
function outcomeOf({ exitCode, stderr }) {
  if (/exec format error/i.test(stderr)) return { result: "no-handler" };
  if (/exec .*no such file or directory/i.test(stderr)) return { result: "no-interpreter" };
  if (exitCode !== void 0 && (exitCode < 125 || exitCode > 127)) return interpretEnding({ exitCode }, stderr);
  throw refusal({
    code: "host-probe-failed",
    message: "The daemon cannot start a container, so there is no telling which platforms it runs.",
    fix: "Mend what the daemon reports, until `docker run --rm hello-world` works.",
    output: stderr
  });
}
function programs(...[machine, architectures, options]) {
  const files = new Map(architectures.map((architecture) => [architecture.name, probeProgram(architecture)]));
  const surveyor = surveyorProgram(machine, architectures, options);
  return surveyor ? files.set("surveyor", surveyor) : files;
}

// src/core/host/native.ts
function ranNatively(machine, { instance, outcomes }, architecture) {
  const outcome = outcomes.get(architecture.name);
  if (findArchitecture(machine)?.companion !== architecture.name || outcome?.result !== "ran") return false;
  return !outcome.qemuVersion && !pickHandler(instance, typicalProgram(architecture));
}

// src/core/host/diagnose.ts
function diagnose(host, sighting, architecture) {
  const outcome = sighting.outcomes.get(architecture.name) ?? { result: "no-handler" };
  const program = typicalProgram(architecture);
  if (ranNatively(host.daemon.platform.architecture, sighting, architecture)) {
    return { architecture, runs: "native", outcome, problems: [] };
  }
  const matching = sighting.instance.entries.filter((entry) => matches(entry, program));
  const handler = matching.find(({ enabled }) => enabled) ?? matching[0];
  const fix = `Run \`${fixCommand(host, architecture)}\`.`;
  const facts = { host, sighting, outcome, matching, handler, programs: `${architecture.name} programs`, fix };
  const general = checkKernel(host) ?? checkInstance(facts);
  const cause = checkHandler(facts);
  const particular = cause ? [error(cause), ...checkHiding(facts)] : checkCredentials(facts);
  const problems = general ? [error(general)] : particular.map((each) => ({ ...each, platform: `linux/${architecture.name}` }));
  return { architecture, runs: problems.some(isError) ? "no" : "emulated", outcome, handler, problems };
}
function looksSound({ daemon }, instance, platforms) {
  const own = findArchitecture(daemon.platform.architecture);
  return platforms.every(({ architecture: name }) => {
    const architecture = findArchitecture(name);
    if (name === own?.name || name === own?.companion) return true;
    return architecture && pickHandler(instance, typicalProgram(architecture))?.flags.includes("F");
  });
}
function checkKernel({ daemon }) {
  if (!isOlder(daemon.kernel, FLOORS.kernel)) return void 0;
  return {
    code: "kernel-too-old",
    message: `The daemon's kernel, ${daemon.kernel}, is too old: emulators work inside containers from Linux ${FLOORS.kernel}.`,
    fix: "Upgrade the kernel, cross-compile, or build on a native machine with `--node PLATFORM=ssh://HOST`."
  };
}
function checkInstance({ host, sighting, outcome, fix }) {
  const { state } = sighting.instance;
  if (state === "disabled") return { ...disabled(), fix };
  if (outcome.result !== "no-handler") return void 0;
  if (state === "absent") return absent(host.local);
  return state === "unmounted" && host.local ? notMounted() : void 0;
}
function checkHandler({ outcome, handler, programs: programs2, fix }) {
  const problem = (problem2) => ({ fix, ...problem2 });
  const subject = handler ? `The handler ${handler.name}, for ${programs2},` : `The handler for ${programs2}`;
  if (handler && !handler.enabled && outcome.result !== "ran") {
    return problem({
      code: "handler-disabled",
      message: `${subject} is disabled, so they fail with "exec format error".`
    });
  }
  if (handler?.enabled && !handler.flags.includes("F")) {
    return problem({
      code: "handler-no-fix-binary",
      message: `${subject} lacks the F flag, so the kernel looks for ${handler.interpreter} inside each container, where they fail with "no such file or directory".`
    });
  }
  switch (outcome.result) {
    case "ran":
      return void 0;
    case "no-handler":
      return problem({
        code: "handler-missing",
        message: `The daemon's kernel has no working binfmt_misc handler for ${programs2}, so they fail with "exec format error".`
      });
    case "no-interpreter":
      return problem({
        code: "handler-not-static",
        message: handler ? `${subject} uses ${handler.interpreter}, which is dynamically linked or a script: it needs files that containers lack.` : `${subject} lacks the F flag or is dynamically linked, so in containers they fail with "no such file or directory".`
      });
    case "shifted":
      return problem({
        code: "handler-shifts-arguments",
        message: `${subject} has a P flag setting that does not suit its emulator, so their arguments shift by one.`
      });
    case "failed":
      if (handler?.interpreter.endsWith("/rosetta")) return void 0;
      return problem({
        code: "handler-broken",
        message: `${subject} could not run a test program.`,
        output: outcome.detail
      });
  }
}
function checkHiding({ matching, handler, fix }) {
  const hidden = matching.find((entry) => entry !== handler && entry.enabled && entry.flags.includes("F"));
  if (!handler || !hidden) return [];
  return [
    error({
      code: "handler-hidden",
      message: `The handler ${hidden.name} is hidden by ${handler.name}: of the entries that match, the kernel picks the newest.`,
      fix: `${fix} Or run \`sudo ${formatCommand(["multiarch-build", "binfmt", "disable", handler.name])}\`.`
    })
  ];
}
function checkCredentials({ handler, programs: programs2, fix }) {
  if (!handler?.enabled || handler.flags.includes("C")) return [];
  return [
    warning({
      code: "handler-no-credentials",
      message: `The handler ${handler.name} lacks the C flag, so setuid ${programs2} such as sudo fail with "effective uid is not 0".`,
      fix
    })
  ];
}
function fixCommand({ docker }, { name }) {
  const { engine, endpoint } = docker;
  const aim = endpoint ? ["env", `${endpoint.includes("://") ? "DOCKER_HOST" : "DOCKER_CONTEXT"}=${endpoint}`] : [];
  const flags = ["--platform", `linux/${name}`, ...engine === "docker" ? [] : ["--engine", engine]];
  return formatCommand([...aim, "multiarch-build", "doctor", "--fix", ...flags]);
}

// src/core/host/host.ts
import { realpath } from "node:fs/promises";
import { hostname, release } from "node:os";
async function locateHost({ docker, daemon }) {
  return { docker, daemon, local: await sharesOurHandlers(daemon) };
}
async function sharesOurHandlers({ address, kernel, hostname: name }) {
  if (process.platform !== "linux" || kernel !== release() || name !== hostname()) return false;
  if (address === "") return true;
  if (!address.startsWith("unix://")) return false;
  const socket = await realpath(address.slice("unix://".length)).catch(() => "");
  const pid = socket.endsWith(".sock") ? Number(await readQuietly(socket.replace(/sock$/, "pid"))) : 0;
  const [command, theirs, ours] = await Promise.all([readQuietly(`/proc/${pid}/comm`), viewOf(pid), viewOf("self")]);
  return command.startsWith("dockerd") && theirs === ours;
}
async function viewOf(pid) {
  const [users, mounts] = await Promise.all([`/proc/${pid}/uid_map`, `/proc/${pid}/mountinfo`].map(readQuietly));
  const top = mounts?.split("\n").map((line) => line.split(" ")).findLast((fields) => fields[4] === MOUNT_POINT);
  return `${users} ${top?.[2]}`;
}

// src/core/host/install-failure.ts
var USE_LOCAL_QEMU = "install static QEMU and run `sudo multiarch-build binfmt install --qemu-path /usr/bin`";
var NO_MODULE = /^(?=.*\bmount\b).*no such device/is;
var NO_PRIVILEGE = /^(?=.*(cannot mount|mount:|privileged|authorization)).*(not permitted|denied|not allowed)/is;
function explainInstallFailure(host, { image }, { state }, { exitCode, stderr }) {
  const output = stderr.trim() || void 0;
  const there = host.local ? "" : " on the daemon's machine";
  if (NO_MODULE.test(stderr)) return { ...absent(host.local), output };
  if (NO_PRIVILEGE.test(stderr)) {
    return {
      code: "installer-not-permitted",
      message: "The daemon does not give containers the privilege to register handlers.",
      fix: `As root${there}, ${USE_LOCAL_QEMU}.`,
      output
    };
  }
  if (exitCode === void 0 || exitCode >= 125) {
    return {
      code: "installer-failed",
      message: `A container of the installer ${image} did not start, or did not finish.`,
      fix: `Mend what ${host.docker.engine} reports, or${there} ${USE_LOCAL_QEMU}.`,
      output
    };
  }
  if (exitCode === 0 && state !== "enabled" && !/^(error|installing: \S+ (?!OK))/m.test(stderr)) {
    return {
      code: "handlers-vanish",
      message: "The installer succeeded, but its handlers vanished with its own mount: binfmt_misc is not mounted on the daemon's machine.",
      fix: `Run \`sudo ${formatCommand(MOUNT_COMMAND)}\`${there}, then try again.`,
      output
    };
  }
  return {
    code: "installer-failed",
    message: `The installer ${image} did not leave a working handler.`,
    fix: `Try another image with \`--binfmt-image\`, or${there} ${USE_LOCAL_QEMU}.`,
    output
  };
}
function lacksEmulator({ image }, architecture) {
  return {
    code: "installer-lacks-emulator",
    platform: `linux/${architecture.name}`,
    message: `The image ${image} has no ${handlerName(architecture)} that runs, so the present handler was left as it is.`,
    fix: `Try another image with \`--binfmt-image\`, or ${USE_LOCAL_QEMU}.`
  };
}
function rootlessObstacle({ docker }, { image }, architectures) {
  const install = ["run", "--rm", "--privileged", image, "--install", architectures.map(({ name }) => name).join()];
  return {
    code: "daemon-rootless",
    message: `A rootless ${docker.engine} cannot register handlers, though it uses those of its machine.`,
    fix: `Once, on that machine, run \`sudo ${formatCommand([docker.engine, ...install])}\`, or ${USE_LOCAL_QEMU}.`
  };
}

// src/core/binfmt/rule.ts
function formatRule({ name, interpreter, flags, offset = 0, magic = "", mask = "", extension }) {
  const pattern = extension === void 0 ? ["M", offset, escapeHex(magic), escapeHex(mask)] : ["E", "", extension, ""];
  const fields = [name, ...pattern, interpreter, flags];
  const delimiter = [...":|,!@%^&~"].find((character) => !fields.join("").includes(character)) ?? "";
  return ["", ...fields].join(delimiter);
}
function escapeHex(hex) {
  return hex.replace(/../g, "\\x$&");
}

// src/core/system/retry.ts
import { setTimeout as sleep2 } from "node:timers/promises";
var DEFAULT_PATIENCE_SECONDS = 60;
var FIRST_DELAY_MILLISECONDS = 500;
var LONGEST_DELAY_MILLISECONDS = 15e3;
function createBackoff(runtime, patienceSeconds = retryPatience(runtime)) {
  let deadline;
  let nextDelay = FIRST_DELAY_MILLISECONDS;
  return async ({ afterMilliseconds = 0, onWait } = {}) => {
    deadline ??= Date.now() + patienceSeconds * 1e3;
    const remaining = deadline - Date.now();
    if (remaining <= afterMilliseconds) return false;
    const delay = Math.max(afterMilliseconds, Math.min(remaining, nextDelay * (0.75 + Math.random() / 2)));
    nextDelay = Math.min(nextDelay * 2, LONGEST_DELAY_MILLISECONDS);
    onWait?.(delay);
    await sleep2(delay, void 0, { signal: runtime.signal });
    return true;
  };
}
function retryPatience({ env }) {
  const seconds = Number.parseFloat(env.MULTIARCH_BUILD_RETRY_SECONDS ?? "");
  return seconds >= 0 ? seconds : DEFAULT_PATIENCE_SECONDS;
}

// src/core/host/installer.ts
var DEFAULT_INSTALLER = "tonistiigi/binfmt:qemu-v10.2.3-68";
var TRANSIENT = /\b(429|50[0234])\b [A-Z]|status(?: code)?:? (429|50[0234])|toomanyrequests|connection reset|unexpected EOF|: EOF|TLS handshake timeout/;
var REGISTER_SCRIPT = `test -e ${MOUNT_POINT}/register || mount -t binfmt_misc binfmt_misc ${MOUNT_POINT} || exit; cd ${MOUNT_POINT}; for each; do case $each in :*) printf %s "$each" >register;; *) test ! -e "$each" || echo -1 >"$each";; esac; done`;
function nameInstaller(given, engine) {
  const image = given || (engine === "podman" ? `docker.io/${DEFAULT_INSTALLER}` : DEFAULT_INSTALLER);
  if (!/^[A-Za-z0-9[][\w.:/@[\]-]*$/.test(image)) {
    throw usageFailure({
      code: "binfmt-image-invalid",
      message: `"${image}" is not an image reference, so it cannot be the installer.`,
      fix: `Name an image such as ${DEFAULT_INSTALLER}.`
    });
  }
  return { image, kind: image.includes("qemu-user-static") ? "qemu-user-static" : "binfmt" };
}
async function examineInstaller({ docker, daemon }, { image, kind }) {
  const found = await docker.inspect("image", image);
  const entrypoint = JSON.stringify(found?.Config?.Entrypoint ?? []);
  const own = findArchitecture(daemon.platform.architecture);
  return {
    image,
    kind: entrypoint.includes('"/register"') ? "qemu-user-static" : entrypoint.includes('binfmt"') ? "binfmt" : kind,
    isAtHand: found !== void 0 && [own?.name, own?.companion].includes(found.Architecture)
  };
}
async function obtainInstaller(runtime, host, installer) {
  if (installer.isAtHand) return installer;
  await pull(runtime, host.docker, installer.image);
  return examineInstaller(host, installer);
}
function tryEmulator(runtime, { docker }, installer, architecture) {
  const args = ["--entrypoint", emulatorPath(installer, architecture), installer.image, "--version"];
  return runContainer(runtime, docker, args);
}
function installerArguments({ daemon }, installer, architectures, remove) {
  const privileges = ["--privileged", ...daemon.remapsUsers ? ["--userns", "host"] : []];
  if (installer.kind === "qemu-user-static") {
    const rules = architectures.map((each) => formatRule(qemuRule(each, emulatorPath(installer, each), "CF")));
    return [...privileges, "--entrypoint", "sh", installer.image, "-c", REGISTER_SCRIPT, "sh", ...remove, ...rules];
  }
  const uninstall = remove.length > 0 ? ["--uninstall", remove.join()] : [];
  return [...privileges, installer.image, ...uninstall, "--install", architectures.map(({ name }) => name).join()];
}
function wouldRemoveAnother({ kind }, { entries }, name) {
  return kind === "binfmt" && entries.some((entry) => entry.name.endsWith(`-${name}`));
}
function emulatorPath({ kind }, architecture) {
  return `/usr/bin/${handlerName(architecture)}${kind === "binfmt" ? "" : "-static"}`;
}
async function pull(runtime, docker, image) {
  say(runtime, "host", `Pulling ${image}`);
  const backoff = createBackoff(runtime);
  for (; ; ) {
    const { ok, stderr } = await docker.run(["pull", "--quiet", image], { env: NATIVE_IMAGES });
    if (ok) return;
    const onWait = () => say(runtime, "host", `The registry is having trouble; pulling ${image} again`);
    if (TRANSIENT.test(stderr) && await backoff({ onWait })) continue;
    throw refusal({
      code: "installer-unavailable",
      message: `The installer image ${image} could not be pulled, so no handler was installed or removed.`,
      fix: "Name a copy that the daemon can reach with `--binfmt-image`, or use local QEMU: `sudo multiarch-build binfmt install --qemu-path /usr/bin`.",
      output: stderr
    });
  }
}

// src/core/host/job.ts
async function beginRepair(runtime, job) {
  return { ...await examine(runtime, job), changes: [], commands: [], obstacles: /* @__PURE__ */ new Map() };
}
async function lookAgain(runtime, job, state) {
  Object.assign(state, await examine(runtime, job));
}
function record(runtime, { changes }, change) {
  changes.push(change);
  say(runtime, "host", change);
}
async function examine(runtime, { host, architectures, thorough }) {
  const sighting = await surveyHost(runtime, host, architectures, thorough);
  return { instance: sighting.instance, diagnoses: architectures.map((each) => diagnose(host, sighting, each)) };
}

// src/core/host/remedy.ts
function noAttempts() {
  return { mount: false, enable: /* @__PURE__ */ new Set(), install: /* @__PURE__ */ new Set() };
}
function planRemedy(host, instance, diagnoses, scope, tried = noAttempts()) {
  const ailing = diagnoses.filter((each) => isAiling(each, scope) && !tried.install.has(each.architecture.name));
  if (ailing.length === 0 || host.daemon.rootless || checkKernel(host)) return void 0;
  const unseen = instance.state === "absent" || instance.state === "unmounted";
  const mount2 = unseen && host.local && process.getuid?.() === 0 && !tried.mount;
  const enable2 = instance.state === "disabled" ? ["status"] : [];
  if (enable2.some((name) => tried.enable.has(name))) return void 0;
  const install = [];
  for (const { architecture, handler, outcome } of ailing) {
    const dormant = scope !== "all" && outcome.result === "no-handler" && handler?.flags.includes("F") && handler;
    if (dormant && !dormant.enabled && !tried.enable.has(dormant.name)) enable2.push(dormant.name);
    else if (!dormant || instance.state !== "disabled") install.push(architecture);
  }
  const remove = install.map(handlerName).filter((name) => unseen ? !mount2 : findEntry(instance, name));
  return { mount: mount2, enable: [...new Set(enable2)], remove, install };
}
function isAiling({ runs, problems }, scope) {
  return runs === "no" || scope === "warnings" && problems.length > 0 || scope === "all" && runs === "emulated";
}

// src/core/host/replace.ts
import { setTimeout as sleep3 } from "node:timers/promises";

// src/core/host/write.ts
async function writeToHost(runtime, host, write) {
  if (host.local && await mayWriteInstance()) {
    return writeInstance(write).then(
      () => true,
      () => false
    );
  }
  const writer = assemble(host.daemon.platform.architecture, (program) => {
    program.call("openat", 0, `${GUEST_MOUNT}/${write.file}`, O_WRONLY);
    program.write(RESULT, write.text);
    program.when("negative", () => program.call("exit", 1));
    program.call("exit", 0);
  });
  if (!writer) return false;
  const options = [...mountInstance("write"), ...host.daemon.remapsUsers ? ["--userns", "host"] : []];
  return withImage(runtime, host.docker, /* @__PURE__ */ new Map([["writer", writer]]), async (image) => {
    return (await runContainer(runtime, host.docker, [...options, image, "/writer"])).ok;
  });
}
function writeCommand({ file, text }) {
  return ["sh", "-c", 'echo "$1" >"$2"', "sh", text, `${MOUNT_POINT}/${file}`];
}

// src/core/host/replace.ts
var RACE_MILLISECONDS = 200;
async function replaceHandlers(runtime, given, state, remedy) {
  const job = await withInstallerImage(runtime, given, state, remedy.install);
  const architectures = job ? await withEmulators(runtime, job, state, remedy.install) : [];
  if (!job || architectures.length === 0) return;
  const before = state.instance;
  const remove = architectures.map(handlerName).filter((name) => remedy.remove.includes(name));
  const result = await runInstaller(runtime, job, state, architectures, remove);
  const works = (wanted) => state.diagnoses.some(({ architecture, runs }) => architecture === wanted && runs !== "no");
  await lookAgain(runtime, job, state);
  if (result.ok && !architectures.every(works)) {
    await sleep3(RACE_MILLISECONDS, void 0, { signal: runtime.signal });
    await lookAgain(runtime, job, state);
  }
  for (const architecture of architectures) {
    const name = handlerName(architecture);
    const old = findEntry(before, name);
    if (!works(architecture) || !result.ok) {
      state.obstacles.set(architecture.name, explainInstallFailure(job.host, job.installer, state.instance, result));
    } else if (!result.stderr.includes(`${name} already registered`)) {
      record(runtime, state, `${old ? "Replaced" : "Installed"} the handler ${name} for ${architecture.name}`);
    }
    if (old && !findEntry(state.instance, name)) await restore(runtime, job, state, old);
  }
}
async function withInstallerImage(runtime, job, state, wanted) {
  try {
    return { ...job, installer: await obtainInstaller(runtime, job.host, job.installer) };
  } catch (thrown) {
    const [problem] = thrown instanceof Failure && !runtime.signal.aborted ? thrown.findings : [];
    if (!problem) throw thrown;
    for (const { name } of wanted) state.obstacles.set(name, problem);
    return void 0;
  }
}
async function withEmulators(runtime, job, state, wanted) {
  const atRisk = state.diagnoses.filter(
    ({ architecture, outcome }) => wanted.includes(architecture) && (outcome.result !== "no-handler" || findEntry(state.instance, handlerName(architecture)))
  );
  await Promise.all(
    atRisk.map(async ({ architecture }) => {
      const { ok, stderr } = await tryEmulator(runtime, job.host, job.installer, architecture);
      if (!ok)
        state.obstacles.set(architecture.name, { ...lacksEmulator(job.installer, architecture), output: stderr });
    })
  );
  return wanted.filter(({ name }) => !state.obstacles.has(name));
}
async function runInstaller(runtime, { host, installer }, { instance, commands }, architectures, remove) {
  const byHand = remove.filter((name) => wouldRemoveAnother(installer, instance, name));
  for (const file of byHand) {
    commands.push(writeCommand({ file, text: "-1" }));
    await writeToHost(runtime, host, { file, text: "-1" });
  }
  const rest = remove.filter((name) => !byHand.includes(name));
  const args = installerArguments(host, installer, architectures, rest);
  say(runtime, "host", `Running ${installer.image} for ${listWords(architectures.map(({ name }) => name))}`);
  commands.push(host.docker.command(runArguments(args)));
  return runContainer(runtime, host.docker, args);
}
async function restore(runtime, job, state, old) {
  if (!await writeToHost(runtime, job.host, { file: "register", text: formatRule(old) })) {
    return record(runtime, state, `Removed the handler ${old.name}`);
  }
  if (!old.enabled) await writeToHost(runtime, job.host, { file: old.name, text: "0" });
  await lookAgain(runtime, job, state);
}

// src/core/host/repair.ts
async function repair(runtime, given) {
  const [state, installer] = await allFinished([
    beginRepair(runtime, given),
    examineInstaller(given.host, given.installer)
  ]);
  const job = { ...given, installer };
  const tried = noAttempts();
  for (; ; ) {
    const remedy = planRemedy(job.host, state.instance, state.diagnoses, job.scope, tried);
    if (!remedy) return state;
    if (remedy.mount) {
      tried.mount = true;
      await mount(runtime, job, state);
    } else if (remedy.enable.length > 0) {
      for (const file of remedy.enable) tried.enable.add(file);
      await enable(runtime, job, state, remedy.enable);
    } else {
      for (const { name } of remedy.install) tried.install.add(name);
      await replaceHandlers(runtime, job, state, remedy);
    }
  }
}
function remedyCommands({ host, installer }, remedy) {
  const install = runArguments(installerArguments(host, installer, remedy.install, remedy.remove));
  return [
    ...remedy.mount ? [MOUNT_COMMAND] : [],
    ...remedy.enable.map((file) => writeCommand({ file, text: "1" })),
    ...remedy.install.length > 0 ? [host.docker.command(install)] : []
  ];
}
async function mount(runtime, job, state) {
  state.commands.push(MOUNT_COMMAND);
  const { ok } = await runProcess(runtime, "mount", MOUNT_COMMAND.slice(1));
  if (ok) record(runtime, state, "Mounted binfmt_misc");
  await lookAgain(runtime, job, state);
}
async function enable(runtime, job, state, files) {
  for (const file of files) {
    state.commands.push(writeCommand({ file, text: "1" }));
    const ok = await writeToHost(runtime, job.host, { file, text: "1" });
    if (ok) record(runtime, state, file === "status" ? "Enabled binfmt_misc" : `Enabled the handler ${file}`);
  }
  await lookAgain(runtime, job, state);
}

// src/core/host/prepare.ts
async function prepareHost(runtime, target, request) {
  const installer = nameInstaller(request.binfmtImage, target.docker.engine);
  const architectures = [...new Set(request.platforms.flatMap((each) => foreignArchitecture(target, each) ?? []))];
  const scope = request.binfmt === "reset" ? "all" : request.thorough ? "warnings" : "errors";
  const job = { architectures, installer, scope, thorough: request.thorough };
  const needsEmulation = architectures.length > 0;
  const state = needsEmulation ? await attend(runtime, { ...job, host: await locateHost(target) }, request) : void 0;
  const judged = request.platforms.map((platform) => judge(target, platform, state));
  return {
    platforms: judged.map((each) => ({ ...each, problems: each.problems.filter(isError) })),
    changed: Boolean(state?.changes.length),
    changes: state?.changes ?? [],
    commands: state?.commands ?? [],
    findings: distinct(judged.flatMap(({ problems }) => problems.filter((finding) => !isError(finding)))),
    binfmt: state?.instance
  };
}
async function qemuVersionOf(runtime, target, platform) {
  const architecture = foreignArchitecture(target, platform);
  if (!architecture) return void 0;
  const sighting = await surveyHost(runtime, await locateHost(target), [architecture]).catch(() => void 0);
  return sighting?.outcomes.get(architecture.name)?.qemuVersion;
}
function distinct(findings) {
  return findings.filter(
    (a, index) => findings.findIndex((b) => a.code === b.code && a.message === b.message) === index
  );
}
async function attend(runtime, job, { platforms, binfmt, dryRun }) {
  const { host } = job;
  const mend = () => oneAtATime(runtime, () => repair(runtime, job));
  const mayRepair = binfmt !== "never" && !dryRun && !host.daemon.rootless;
  if (mayRepair && host.local && !looksSound(host, await readInstance(), platforms)) return mend();
  const found = await beginRepair(runtime, job);
  if (host.daemon.rootless) {
    const failing = found.diagnoses.filter((each) => isAiling(each, job.scope)).map(({ architecture }) => architecture);
    for (const { name } of failing) found.obstacles.set(name, rootlessObstacle(host, job.installer, failing));
  }
  const remedy = binfmt === "never" ? void 0 : planRemedy(host, found.instance, found.diagnoses, job.scope);
  if (!remedy) return found;
  if (mayRepair) return mend();
  const cured = (each) => each.runs === "no" ? { ...each, runs: "emulated", problems: [] } : each;
  return { ...found, diagnoses: found.diagnoses.map(cured), commands: remedyCommands(job, remedy) };
}
async function oneAtATime(runtime, work) {
  let started;
  return withLock(runtime, "binfmt", () => started = work()).catch(() => started ?? work());
}
function foreignArchitecture({ daemon }, { os, architecture }) {
  const isForeign = os === "linux" && daemon.platform.os === "linux" && architecture !== daemon.platform.architecture;
  return isForeign ? findArchitecture(architecture) : void 0;
}
function judge(target, platform, state) {
  const own = target.daemon.platform;
  if (platform.os === own.os && platform.architecture === own.architecture) {
    return { platform, runs: "native", problems: [] };
  }
  const diagnosis = state?.diagnoses.find((each) => each.architecture === foreignArchitecture(target, platform));
  if (!diagnosis) return { platform, runs: "no", problems: [error(cannotEmulate(platform, own))] };
  const { architecture, runs, handler, outcome, problems } = diagnosis;
  const obstacle = state?.obstacles.get(architecture.name);
  const explained = obstacle ? [(runs === "no" ? error : warning)(obstacle), ...problems.map((each) => ({ ...each, fix: obstacle.fix }))] : problems;
  return {
    platform,
    runs,
    handler: handler?.name,
    flags: handler?.flags,
    qemuVersion: outcome.qemuVersion,
    ran: outcome.result === "ran",
    problems: distinct(explained).map(
      (each) => each.platform ? { ...each, platform: formatPlatform(platform) } : each
    )
  };
}
function cannotEmulate(platform, own) {
  const fix = own.os === "linux" ? "Cross-compile: start the stage with `FROM --platform=$BUILDPLATFORM`, and only copy files into the last one." : "Switch Docker to Linux containers.";
  return {
    code: "platform-not-emulated",
    message: `No emulator runs ${formatPlatform(platform)} programs on a ${formatPlatform(own)} daemon.`,
    fix,
    platform: formatPlatform(platform)
  };
}

export {
  FLOORS,
  BUILDX_FEATURES,
  supports,
  isOlder,
  checkVersions,
  checkDocker,
  checkBuildx,
  MOUNT_POINT,
  isExecutable,
  readStart,
  inspectExecutable,
  summarizeElf,
  readInstance,
  looksSound,
  checkKernel,
  locateHost,
  createBackoff,
  retryPatience,
  prepareHost,
  qemuVersionOf,
  distinct
};
