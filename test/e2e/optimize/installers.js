// Small projects whose packages depend on the machine in each way that an installer knows.
import { execa } from 'execa';
import { directoryWith } from '../../support/files.js';
import { jarOf } from '../../support/jar.js';

/** The logs and caches that docs/emulation.md lists. Most hold the time, so two plain builds differ in them too. */
export const LOGS_AND_CACHES = [
  /^\/var\/log\/(apt\/|dpkg\.log|alternatives\.log)/,
  /^\/var\/cache\/(apt\/\w*pkgcache\.bin|ldconfig\/aux-cache)/,
  /^\/tmp(\/(node|v8)-compile-cache.*)?$/,
  /\/\.npm\/(_logs|_cacache|_update-notifier)/,
  /\/\.cache\/|\/\.config\/go\/telemetry\//,
  /^\/tmp\/yarn--|\/\.yarn\/install-state\.gz$/,
  /\/node_modules\/\.(modules\.yaml|pnpm-workspace-state\.json)$|\/pnpm\/store\/v\d+\/index\//,
];

const MACHINES = ['x86_64', 'aarch64', 'armv7l'];

function wheel(name, platform, requirements = []) {
  const info = `${name}-1.dist-info`;
  const archive = jarOf({
    [`${name}.py`]: `PLATFORM = '${platform}'\ndef main(): pass\n`,
    [`${info}/METADATA`]: `Metadata-Version: 2.1\nName: ${name}\nVersion: 1\n${requirements.map((each) => `Requires-Dist: ${each}\n`).join('')}`,
    [`${info}/WHEEL`]: `Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-${platform}\n`,
    [`${info}/entry_points.txt`]: `[console_scripts]\n${name} = ${name}:main\n`,
    [`${info}/RECORD`]: '',
  });
  return [`${name}-1-py3-none-${platform}.whl`, archive];
}

const WHEELS = Object.fromEntries([
  ...MACHINES.flatMap((machine) => [
    wheel('native', `manylinux_2_31_${machine}`),
    wheel('native', `musllinux_1_2_${machine}`),
    wheel(`only_${machine}`, 'any'),
  ]),
  wheel('app', 'any', ['native', ...MACHINES.map((machine) => `only_${machine}; platform_machine == '${machine}'`)]),
]);

/** Wheels for each machine and C library, and a project whose backend records the machine. */
export function pythonProject(steps, base = 'python:3-slim') {
  return directoryWith({
    ...WHEELS,
    'recorder/pyproject.toml': '[build-system]\nrequires = []\nbuild-backend = "backend"\nbackend-path = ["."]\n',
    'recorder/backend.py': `import os, platform, sys, sysconfig, zipfile
def build_wheel(folder, config_settings=None, metadata_directory=None):
    name, info = "recorder-1-py3-none-any.whl", "recorder-1.dist-info"
    files = {"recorded.txt": f"{platform.machine()} {sysconfig.get_config_var('EXT_SUFFIX')} {'isolated' if '/tmp/' in sys.executable else sys.executable} {os.environ['name']}",
      f"{info}/METADATA": "Metadata-Version: 2.1\\nName: recorder\\nVersion: 1\\n",
      f"{info}/WHEEL": "Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\nTag: py3-none-any\\n", f"{info}/RECORD": ""}
    with zipfile.ZipFile(os.path.join(folder, name), "w") as archive:
        for path, text in files.items(): archive.writestr(zipfile.ZipInfo(path), text)
    return name`,
    Dockerfile: `FROM ${base}
ENV SOURCE_DATE_EPOCH=1 PIP_NO_INDEX=1 PIP_FIND_LINKS=/src PIP_NO_CACHE_DIR=1 name=shop
WORKDIR /src
COPY . .
${steps}`,
  });
}

/** Optional packages for each processor and C library, and one whose install script records the machine. */
export async function nodeProject(Dockerfile) {
  const optional = ['x64', 'arm64', 'arm'].flatMap((cpu) =>
    ['glibc', 'musl'].map((libc) => ({ name: `${cpu}-${libc}`, cpu: [cpu], libc: [libc] })),
  );
  const recorder = { name: 'recorder', bin: 'record.js', scripts: { install: 'node record.js' } };
  const record = `#!/usr/bin/env node
const { arch, execPath, execArgv, env } = process;
require('fs').writeFileSync('recorded.txt', [arch, execPath, env.npm_node_execpath.replace(/xfs-\\w+/, ''), env.npm_config_user_agent, ...execArgv, env.name].join());`;
  const archives = (...packages) => Object.fromEntries(packages.map(({ name }) => [name, `file:${name}.tgz`]));
  const cwd = directoryWith({
    Dockerfile,
    'package.json': JSON.stringify({
      name: 'app',
      version: '1.0.0',
      dependencies: archives(recorder),
      optionalDependencies: archives(...optional),
      pnpm: { onlyBuiltDependencies: ['recorder'] },
    }),
  });
  for (const manifest of [...optional, recorder]) {
    const files = {
      'package/package.json': JSON.stringify({ version: '1.0.0', ...manifest }),
      'package/record.js': record,
    };
    await execa('tar', ['-czf', `${cwd}/${manifest.name}.tgz`, '-C', directoryWith(files), 'package']);
  }
  return cwd;
}
