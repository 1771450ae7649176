import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
import {
  __commonJS,
  __toESM
} from "./chunk-5PVW3TJC.js";

// node_modules/fastest-levenshtein/mod.js
var require_mod = __commonJS({
  "node_modules/fastest-levenshtein/mod.js"(exports) {
    "use strict";
    exports.__esModule = true;
    exports.distance = exports.closest = void 0;
    var peq = new Uint32Array(65536);
    var myers_32 = function(a, b) {
      var n = a.length;
      var m = b.length;
      var lst = 1 << n - 1;
      var pv = -1;
      var mv = 0;
      var sc = n;
      var i = n;
      while (i--) {
        peq[a.charCodeAt(i)] |= 1 << i;
      }
      for (i = 0; i < m; i++) {
        var eq = peq[b.charCodeAt(i)];
        var xv = eq | mv;
        eq |= (eq & pv) + pv ^ pv;
        mv |= ~(eq | pv);
        pv &= eq;
        if (mv & lst) {
          sc++;
        }
        if (pv & lst) {
          sc--;
        }
        mv = mv << 1 | 1;
        pv = pv << 1 | ~(xv | mv);
        mv &= xv;
      }
      i = n;
      while (i--) {
        peq[a.charCodeAt(i)] = 0;
      }
      return sc;
    };
    var myers_x = function(b, a) {
      var n = a.length;
      var m = b.length;
      var mhc = [];
      var phc = [];
      var hsize = Math.ceil(n / 32);
      var vsize = Math.ceil(m / 32);
      for (var i = 0; i < hsize; i++) {
        phc[i] = -1;
        mhc[i] = 0;
      }
      var j = 0;
      for (; j < vsize - 1; j++) {
        var mv_1 = 0;
        var pv_1 = -1;
        var start_1 = j * 32;
        var vlen_1 = Math.min(32, m) + start_1;
        for (var k = start_1; k < vlen_1; k++) {
          peq[b.charCodeAt(k)] |= 1 << k;
        }
        for (var i = 0; i < n; i++) {
          var eq = peq[a.charCodeAt(i)];
          var pb = phc[i / 32 | 0] >>> i & 1;
          var mb = mhc[i / 32 | 0] >>> i & 1;
          var xv = eq | mv_1;
          var xh = ((eq | mb) & pv_1) + pv_1 ^ pv_1 | eq | mb;
          var ph = mv_1 | ~(xh | pv_1);
          var mh = pv_1 & xh;
          if (ph >>> 31 ^ pb) {
            phc[i / 32 | 0] ^= 1 << i;
          }
          if (mh >>> 31 ^ mb) {
            mhc[i / 32 | 0] ^= 1 << i;
          }
          ph = ph << 1 | pb;
          mh = mh << 1 | mb;
          pv_1 = mh | ~(xv | ph);
          mv_1 = ph & xv;
        }
        for (var k = start_1; k < vlen_1; k++) {
          peq[b.charCodeAt(k)] = 0;
        }
      }
      var mv = 0;
      var pv = -1;
      var start = j * 32;
      var vlen = Math.min(32, m - start) + start;
      for (var k = start; k < vlen; k++) {
        peq[b.charCodeAt(k)] |= 1 << k;
      }
      var score = m;
      for (var i = 0; i < n; i++) {
        var eq = peq[a.charCodeAt(i)];
        var pb = phc[i / 32 | 0] >>> i & 1;
        var mb = mhc[i / 32 | 0] >>> i & 1;
        var xv = eq | mv;
        var xh = ((eq | mb) & pv) + pv ^ pv | eq | mb;
        var ph = mv | ~(xh | pv);
        var mh = pv & xh;
        score += ph >>> m - 1 & 1;
        score -= mh >>> m - 1 & 1;
        if (ph >>> 31 ^ pb) {
          phc[i / 32 | 0] ^= 1 << i;
        }
        if (mh >>> 31 ^ mb) {
          mhc[i / 32 | 0] ^= 1 << i;
        }
        ph = ph << 1 | pb;
        mh = mh << 1 | mb;
        pv = mh | ~(xv | ph);
        mv = ph & xv;
      }
      for (var k = start; k < vlen; k++) {
        peq[b.charCodeAt(k)] = 0;
      }
      return score;
    };
    var distance2 = function(a, b) {
      if (a.length < b.length) {
        var tmp = b;
        b = a;
        a = tmp;
      }
      if (b.length === 0) {
        return a.length;
      }
      if (a.length <= 32) {
        return myers_32(a, b);
      }
      return myers_x(a, b);
    };
    exports.distance = distance2;
    var closest2 = function(str, arr) {
      var min_distance = Infinity;
      var min_index = 0;
      for (var i = 0; i < arr.length; i++) {
        var dist = distance2(str, arr[i]);
        if (dist < min_distance) {
          min_distance = dist;
          min_index = i;
        }
      }
      return arr[min_index];
    };
    exports.closest = closest2;
  }
});

// src/core/runtime/finding.ts
function error({ code, ...rest }) {
  return { code, ...rest, severity: "error" };
}
function warning({ code, ...rest }) {
  return { code, ...rest, severity: "warning" };
}
function notice({ code, ...rest }) {
  return { code, ...rest, severity: "notice" };
}
function isError(finding) {
  return finding.severity === "error";
}
function strictly(findings) {
  return findings.map((finding) => finding.severity === "warning" ? error(finding) : finding);
}
function distinct(findings) {
  return findings.filter(
    (a, index) => findings.findIndex((b) => a.code === b.code && a.message === b.message) === index
  );
}

// src/core/runtime/failure.ts
var ExitCode = {
  done: 0,
  /** The build or a push failed. */
  failed: 1,
  /** Bad usage or input. */
  usage: 2,
  /** Refused before building. */
  refused: 3,
  /** Verification failed. */
  unverified: 4,
  interrupted: 130
};
var Failure = class extends Error {
  name = "Failure";
  exitCode;
  findings;
  constructor(exitCode, problems, options) {
    const findings = [problems].flat().map(error);
    super(findings.map(({ message }) => message).join("\n"), options);
    this.exitCode = exitCode;
    this.findings = findings;
  }
};
function usageFailure(problem, options) {
  return new Failure(ExitCode.usage, problem, options);
}
function refusal(problem, options) {
  return new Failure(ExitCode.refused, problem, options);
}
function interruption(options) {
  return new Failure(ExitCode.interrupted, { code: "interrupted", message: "Interrupted." }, options);
}
function messageOf(thrown) {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
function errorCode(thrown) {
  const code = thrown?.code;
  return typeof code === "string" ? code : void 0;
}

// src/core/runtime/text.ts
var import_fastest_levenshtein = __toESM(require_mod(), 1);
import { readFile } from "node:fs/promises";
var MAX_SLIPS = 2;
function decodeText(bytes) {
  return new TextDecoder(textEncoding(bytes)).decode(bytes);
}
function textEncoding(bytes) {
  if (bytes[0] === 255 && bytes[1] === 254) return "utf-16le";
  return bytes[0] === 254 && bytes[1] === 255 ? "utf-16be" : "utf-8";
}
async function readTextIfPresent(path) {
  try {
    return decodeText(await readFile(path));
  } catch (thrown) {
    if (errorCode(thrown) === "ENOENT" || errorCode(thrown) === "ENOTDIR") return void 0;
    throw thrown;
  }
}
function tryParseJson(text) {
  try {
    return JSON.parse(text);
  } catch {
    return void 0;
  }
}
async function tryReadJson(path) {
  return tryParseJson(await readFile(path).then(decodeText, () => ""));
}
function listWords(words, conjunction = "and") {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}
function countOf(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
function likelyMeant(typo, known) {
  if (known.length === 0) return void 0;
  const sorted = (word) => [...word].sort().join("");
  const likely = known.find((word) => sorted(word) === sorted(typo)) ?? (0, import_fastest_levenshtein.closest)(typo, known);
  return (0, import_fastest_levenshtein.distance)(typo, likely) <= MAX_SLIPS ? likely : void 0;
}

// src/core/formats/image-failure.ts
var RegistryFailure = class extends Failure {
  kind;
  problem;
  details;
  constructor(kind, problem, details = {}) {
    super(ExitCode.failed, problem, details);
    this.kind = kind;
    this.problem = problem;
    this.details = details;
  }
};
function isRefusal(thrown) {
  return thrown instanceof RegistryFailure && (thrown.kind === "denied" || thrown.kind === "rejected");
}
function isNotFound(thrown) {
  return thrown instanceof RegistryFailure && thrown.kind === "not-found";
}
function invalidImage(message) {
  const fix = "Build and push the image again, or check what serves it.";
  return new RegistryFailure("invalid", { code: "image-invalid", message, fix });
}
function corruptContent(message, options) {
  const fix = "The stored copy is damaged, and Docker would refuse it too. Delete it and push or export it again.";
  return new RegistryFailure("invalid", { code: "content-corrupt", message, fix }, options);
}
function limitExceeded(message) {
  const fix = "The limits are listed in docs/verification.md. No sound image comes near them.";
  return new RegistryFailure("invalid", { code: "limit-exceeded", message, fix });
}

export {
  error,
  warning,
  notice,
  isError,
  strictly,
  distinct,
  ExitCode,
  Failure,
  usageFailure,
  refusal,
  interruption,
  messageOf,
  errorCode,
  decodeText,
  textEncoding,
  readTextIfPresent,
  tryParseJson,
  tryReadJson,
  listWords,
  countOf,
  likelyMeant,
  RegistryFailure,
  isRefusal,
  isNotFound,
  invalidImage,
  corruptContent,
  limitExceeded
};
