import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  accelerate
} from "./chunk-64NXYVJ2.js";
import {
  locationIn,
  parseStepName
} from "./chunk-HC4NMA4Z.js";
import "./chunk-3C66SNOK.js";
import {
  formatSeconds
} from "./chunk-LMXBW6HR.js";
import "./chunk-MKN772VO.js";
import {
  countOf,
  listWords
} from "./chunk-JWBECPA4.js";
import "./chunk-7HU5PCCV.js";
import {
  notice
} from "./chunk-QXHRTRRL.js";
import "./chunk-K3S6D2HI.js";

// src/core/optimize/advice.ts
var WORTH_ADVICE_SECONDS = 5;
var NATIVE_NODE = "build that platform on its own hardware, with `--node` or with `--part` and `merge`";
var WAYS_OUT = {
  "final-stage": "Do the heavy work in a stage of its own on $BUILDPLATFORM and copy the result",
  cgo: "Set `CGO_ENABLED=0` if the program needs no C, and add `--accelerate`",
  "runs-tests": "Run the tests in a stage that the image does not need, and add `--accelerate`",
  "chooses-by-machine": "Choose by `ARG TARGETARCH` instead, and add `--accelerate`",
  "node-modules": "Build in one stage and install production packages in another, and add `--accelerate`"
};
async function adviseOnSlowSteps(source, options, steps) {
  const stageOf = ({ name }) => parseStepName(name)?.stage;
  const slow = [...new Set(steps.map(stageOf))].map((stage) => ({ stage, steps: steps.filter((step) => stageOf(step) === stage) })).filter((stage) => totalSeconds(stage.steps) >= WORTH_ADVICE_SECONDS);
  if (slow.length === 0) return [];
  const acceleration = await accelerate(source, options);
  return slow.map((stage) => advise(source, acceleration, stage.stage, stage.steps));
}
function advise(source, { moved, left }, name, steps) {
  const isIt = ({ stage }) => name === void 0 || stage === name;
  const movable = moved.find(isIt);
  const stuck = left.find(isIt);
  const line = (movable ?? stuck)?.line;
  const platforms = [...new Set(steps.map(({ platform }) => platform))];
  const wayOut = stuck && WAYS_OUT[stuck.cause];
  return notice({
    code: "emulation-slow",
    message: `${name ? `The stage ${name}` : "The build"} spent ${formatSeconds(totalSeconds(steps))} in ${countOf(steps.length, "emulated step")} for ${listWords(platforms)}.` + (movable ? " It has no need of emulation." : "") + (stuck ? ` \`--accelerate\` leaves it alone: ${stuck.reason}.` : ""),
    fix: movable ? "Add `--accelerate`, or change the Dockerfile for good with `multiarch-build optimize --write`." : `${wayOut ?? "Cross-compile in a stage on $BUILDPLATFORM"}; or ${NATIVE_NODE}.`,
    ...platforms.length === 1 && { platform: platforms[0] },
    ...line !== void 0 && { location: locationIn(source, line) }
  });
}
function totalSeconds(steps) {
  return steps.reduce((total, { seconds }) => total + seconds, 0);
}
export {
  adviseOnSlowSteps
};
