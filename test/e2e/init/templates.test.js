import { execa } from 'execa';
import { cliJson, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { docker, freshRepository } from '../../support/lab.js';
import { projectUsing, serveWheels } from './packages.js';

const PLATFORMS = ['linux/amd64', 'linux/arm64'];

// A cross build installs no handler, but running its result needs one.
beforeAll(async () => expectExit(await cliJson(['doctor', '--fix']), 0));

/** Runs `init` and a strict build, and returns the image of each platform. */
async function buildProject(template, files, method) {
  const cwd = directoryWith(files);
  const written = await cliJson(['init', '--action', 'me/fork@v1'], { cwd });
  expect(written.report).toMatchObject({ ok: true, template });

  const repository = freshRepository();
  const built = await cliJson(['build', '.', '--tag', repository, '--push', '--strict'], { cwd });
  expectExit(built, 0);
  expect(built.report).toMatchObject({ verified: 'files', platforms: [{ method: 'native' }, { method }] });
  return built.report.platforms.map(({ digest }) => `${repository}@${digest}`);
}

function runEach(images) {
  return Promise.all(images.map((image, index) => docker('run', '--rm', '--platform', PLATFORMS[index], image)));
}

async function fetchEach(images) {
  const fetchFrom = async (image, index) => {
    const container = await docker(
      'run',
      '--detach',
      '--platform',
      PLATFORMS[index],
      '--publish',
      '127.0.0.1::80',
      image,
    );
    try {
      const url = `http://${await docker('port', container, '80')}/`;
      return (await execa`curl --fail --silent --retry 30 --retry-delay 1 --retry-all-errors ${url}`).stdout;
    } finally {
      await docker('rm', '--force', container);
    }
  };
  return Promise.all(images.map(fetchFrom));
}

test.concurrent('the minimal template builds on one platform for both', async () => {
  expect(await runEach(await buildProject('minimal', {}, 'cross'))).toEqual([
    'Built on linux/amd64 for linux/amd64\nx86_64',
    'Built on linux/amd64 for linux/arm64\naarch64',
  ]);
});

test.concurrent('the Go template cross-compiles', async () => {
  const files = {
    'go.mod': 'module example.com/hello\n\ngo 1.24\n',
    'cmd/hello/main.go':
      'package main\nimport ("runtime"; "syscall")\nfunc main() { syscall.Write(1, []byte(runtime.GOARCH)) }\n',
  };
  expect(await runEach(await buildProject('go', files, 'cross'))).toEqual(['amd64', 'arm64']);
});

test.concurrent('the Go template turns cgo on for a dependency that needs it', async () => {
  const files = {
    'go.mod': 'module example.com/hello\n\ngo 1.24\n',
    'main.go':
      'package main\nimport ("example.com/hello/db"; "syscall")\nfunc main() { syscall.Write(1, []byte(db.Open())) }\n',
    // As in go-sqlite3, which has a stub for builds without cgo.
    'db/real.go':
      'package db\n// static char *name() { return "real"; }\nimport "C"\nfunc Open() string { return C.GoString(C.name()) }\n',
    'db/stub.go': '//go:build !cgo\npackage db\nfunc Open() string { return "stub" }\n',
  };
  expect(await runEach(await buildProject('go', files, 'cross'))).toEqual(['real', 'real']);
});

test.concurrent('the Rust template cross-compiles', async () => {
  const files = {
    'Cargo.toml': '[package]\nname = "hello"\nversion = "0.1.0"\nedition = "2021"\n',
    'src/main.rs': 'fn main() { println!("{}", std::env::consts::ARCH); }\n',
  };
  expect(await runEach(await buildProject('rust', files, 'cross'))).toEqual(['x86_64', 'aarch64']);
});

test.concurrent("the Python template installs each platform's wheels without emulation", async () => {
  const files = {
    'requirements.txt': `--no-index\n--find-links ${await serveWheels()}\nmachine\n`,
    'main.py': 'import machine, os\nprint(os.uname().machine, machine.NAME)\n',
  };
  expect(await runEach(await buildProject('python', files, 'cross'))).toEqual(['x86_64 x86_64', 'aarch64 aarch64']);
});

test.concurrent(
  'the Node template builds natively, picks packages by CPU, and runs install scripts on the target',
  async () => {
    const forCpu = (cpu) => ({ kind: 'optionalDependencies', cpu: [cpu] });
    const manifest = { scripts: { build: 'uname -m >built-on', start: 'node index.js' } };
    const files = {
      ...(await projectUsing(manifest, {
        'for-x64': forCpu('x64'),
        'for-arm64': forCpu('arm64'),
        scripted: { scripts: { install: 'uname -m >installed-on' } },
        tool: { kind: 'devDependencies' },
      })),
      'index.js': `const fs = require('fs'), read = (name) => fs.readFileSync(name, 'utf8').trim();
      console.log(read('built-on'), read('node_modules/scripted/installed-on'), ...fs.readdirSync('node_modules').filter((name) => name[0] != '.'));`,
    };
    expect(await runEach(await buildProject('node', files, 'emulated'))).toEqual([
      'x86_64 x86_64 for-x64 scripted',
      'x86_64 aarch64 for-arm64 scripted',
    ]);
  },
);

test.concurrent('the static template builds a site once and serves it on both platforms', async () => {
  const generator = { kind: 'devDependencies', bin: { eleventy: 'cli' } };
  const cli = '#!/bin/sh\nmkdir _site && uname -m >_site/index.html\n';
  const files = await projectUsing({ scripts: { build: 'eleventy' } }, { generator: { ...generator, files: { cli } } });
  expect(await fetchEach(await buildProject('static', files, 'cross'))).toEqual(['x86_64', 'x86_64']);
});

test.concurrent('the static template serves plain pages as they are', async () => {
  expect(await fetchEach(await buildProject('static', { 'index.html': 'Hello' }, 'cross'))).toEqual(['Hello', 'Hello']);
});
