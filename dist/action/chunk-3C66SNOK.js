import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  ARCHITECTURES,
  findArchitecture,
  formatPlatform,
  normalizePlatform,
  uniquePlatforms
} from "./chunk-MKN772VO.js";
import {
  usageFailure
} from "./chunk-7HU5PCCV.js";
import {
  __commonJS,
  __toESM
} from "./chunk-K3S6D2HI.js";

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

// src/core/platform/parse.ts
var import_fastest_levenshtein = __toESM(require_mod(), 1);
var SYSTEMS = [
  ...["linux", "windows", "darwin", "macos", "freebsd", "netbsd", "openbsd", "dragonfly", "solaris", "illumos"],
  ...["aix", "android", "ios", "plan9", "zos", "hurd", "js", "wasi", "wasip1", "wasip2"]
];
var AMBIGUOUS = /* @__PURE__ */ new Map([
  ["armv8l", "a 32-bit system on a 64-bit ARM CPU"],
  ["aarch32", "the 32-bit mode of a 64-bit ARM CPU"],
  ["armv8", "a CPU that runs both 32-bit and 64-bit programs"]
]);
function parsePlatforms(lists) {
  const names = [lists].flat().flatMap((list) => list.split(/[\s,]+/));
  return uniquePlatforms(names.filter(Boolean).map(parsePlatform));
}
function parsePlatform(text) {
  const parts = text.trim().toLowerCase().split("/");
  if (parts.join() === "local") return normalizePlatform({ os: "linux", architecture: nodeArchitecture() });
  const [first = ""] = parts;
  const isBare = findArchitecture(first) ?? AMBIGUOUS.has(first);
  if (isBare || parts.length === 1 && !SYSTEMS.includes(first)) parts.unshift("linux");
  const [system = "", architecture = "", variant] = parts;
  const [, os, osVersion] = /^([\w-]+)(?:\(([\w.+-]*)\))?$/.exec(system) ?? [];
  if (!os || parts.length > 3 || ![architecture, variant ?? "none"].every((part) => /^[\w.-]+$/.test(part))) {
    throw invalid(text, "is not of the form OS/ARCHITECTURE[/VARIANT]", "Write it like linux/arm64 or linux/arm/v7.");
  }
  const platform = normalizePlatform({ os, osVersion, architecture, variant });
  rejectTypos(text, platform);
  return platform;
}
function tryParsePlatform(text) {
  try {
    return parsePlatform(text);
  } catch {
    return void 0;
  }
}
function rejectTypos(text, platform) {
  const { os, architecture, variant } = platform;
  const meaning = AMBIGUOUS.get(architecture);
  if (meaning) {
    throw usageFailure({
      code: "platform-ambiguous",
      message: `Platform "${text}" is ambiguous: it names ${meaning}.`,
      fix: "Choose linux/arm/v7 or linux/arm/v8 for 32-bit programs, or linux/arm64 for 64-bit ones."
    });
  }
  const likelySystem = (0, import_fastest_levenshtein.closest)(os, SYSTEMS);
  if (!SYSTEMS.includes(os) && (0, import_fastest_levenshtein.distance)(os, likelySystem) <= 2) {
    throw invalid(text, "has an unknown system", `Did you mean ${formatPlatform({ ...platform, os: likelySystem })}?`);
  }
  if (os !== "linux") return;
  const known = findArchitecture(architecture);
  if (!known) throw invalid(text, "has an unknown architecture", suggestArchitecture(architecture));
  if (variant && !known.variants?.test(variant)) {
    const likely = architecture.startsWith("arm") ? "linux/arm64, linux/arm/v7 or linux/arm/v6" : `linux/${architecture}`;
    throw invalid(text, `has a variant that ${architecture} lacks`, `Did you mean ${likely}?`);
  }
}
function suggestArchitecture(typo) {
  const spellings = ARCHITECTURES.flatMap(({ name, aliases }) => [name, ...Object.keys(aliases)]);
  const sorted = (word) => [...word].sort().join("");
  const likely = spellings.find((spelling) => sorted(spelling) === sorted(typo)) ?? (0, import_fastest_levenshtein.closest)(typo, spellings);
  return (0, import_fastest_levenshtein.distance)(typo, likely) <= 2 ? `Did you mean ${formatPlatform(normalizePlatform({ os: "linux", architecture: likely }))}?` : `Use one of ${ARCHITECTURES.map(({ name }) => name).join(", ")}.`;
}
function invalid(text, reason, fix) {
  return usageFailure({ code: "platform-invalid", message: `Platform "${text}" ${reason}.`, fix });
}
function nodeArchitecture() {
  return { ia32: "386", ppc64: "ppc64le" }[process.arch] ?? process.arch;
}

export {
  parsePlatforms,
  tryParsePlatform
};
