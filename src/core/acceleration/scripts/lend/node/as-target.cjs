// Has the build platform's Node run an installer as the target's would.
// Run by the target's Node, it prints a module that calls it with the target's facts. The lent Node loads that first.
'use strict';
const Module = require('module');
const os = require('os');
const vm = require('vm');

function printFacts() {
  const { arch, execPath, config } = process;
  const facts = { arch, execPath, config, machine: os.machine && os.machine(), endianness: os.endianness() };
  console.log(`require(${JSON.stringify(__filename)})(${JSON.stringify(facts)});`);
}

function disguise({ arch, execPath, config, machine, endianness }) {
  // With the target's path and none of our options, what the installer forks runs on the target.
  for (const [name, value] of Object.entries({ arch, execPath, config, execArgv: [] }))
    Object.defineProperty(process, name, { value, configurable: true, enumerable: true, writable: true });
  process.argv[0] = execPath;
  os.arch = () => arch;
  os.endianness = () => endianness;
  if (machine) os.machine = () => machine;

  // An installer may swallow the error of an addon that does not load. The image's own Node must take over instead.
  process.dlopen = () => process.kill(process.pid, 'SIGKILL');
  leaveCodeCachesAlone();
  if (Module.syncBuiltinESMExports) Module.syncBuiltinESMExports();
}

// Installers cache their compiled code in /tmp, which stays in the image, and ours is for another processor.
function leaveCodeCachesAlone() {
  if (Module.enableCompileCache)
    Module.enableCompileCache = () => ({ status: Module.constants.compileCacheStatus.DISABLED });
  vm.Script = class extends vm.Script {
    constructor(code, options) {
      super(
        code,
        typeof options === 'object' ? { ...options, cachedData: undefined, produceCachedData: false } : options,
      );
    }
  };
}

if (require.main === module) printFacts();
else module.exports = disguise;
