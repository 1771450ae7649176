// Every installer against its emulated self: small projects that depend on the machine, and then real packages.
import { join } from 'node:path';
import { LOGS_AND_CACHES, nodeProject, pythonProject } from '../../e2e/optimize/installers.js';
import { compareBuilds } from '../../support/differential.js';
import { servePackages, SERVICES } from '../../support/package-source.js';

const MINUTES = 60_000;
const NODE_IMAGES = { arm64: 'node:24-slim', 'arm/v7': 'node:20-slim' };

/** Gives `read`. Each heavy step must have been lent all of `kits`, and none may have needed the image's own installer. */
async function expectSameImage(project, kits, options) {
  const { differences, report, codes, read } = await compareBuilds(project, { ignore: LOGS_AND_CACHES, ...options });
  expect(differences.slice(0, 10)).toEqual([]);
  expect(codes.filter((code) => code.startsWith('acceleration-'))).toEqual([]);
  expect(report.heavySteps.map(({ lent }) => lent?.join())).toEqual(kits);
  expect(report.heavySteps.map(({ reason }) => reason)).not.toContainEqual(expect.stringContaining('not lent'));
  return read;
}

describe.each([
  ['arm64', 'aarch64', 'arm64'],
  ['arm/v7', 'armv7l', 'arm'],
])('for %s', (platforms, machine, cpu) => {
  test('apt installs, removes and fails as under emulation, and tar unpacks', async () => {
    const Dockerfile = `FROM debian
RUN apt update && apt-get install -y make binutils && apt-get purge -y make && ! apt-get install -y missing
RUN tar -czf /tmp/etc.tgz -C /etc apt && tar -xzf /tmp/etc.tgz -C /usr/local && rm /tmp/etc.tgz`;
    const { differences, read } = await compareBuilds({ Dockerfile }, { platforms, ignore: LOGS_AND_CACHES });
    expect(differences).toEqual([]);
    expect(read('/var/lib/dpkg/info/binutils.list')).toContain('/usr/bin/ld');
  });

  test(
    'pip, in a virtual environment and as a module',
    async () => {
      const project =
        pythonProject(`RUN python -m venv --copies --without-pip --system-site-packages /v && . /v/bin/activate \\
 && python -m pip install app ./recorder && python -m compileall -q --invalidation-mode checked-hash /src`);
      const read = await expectSameImage(project, ['python'], { platforms });
      const installed = (name) => read(`/v/lib/python3.13/site-packages/${name}`);
      expect(installed('native.py')).toContain(`manylinux_2_31_${machine}`);
      expect(installed('recorded.txt')).toMatch(new RegExp(`^${machine} .* /v/bin/python shop$`));
    },
    10 * MINUTES,
  );

  test(
    'uv',
    async () => {
      const project = pythonProject(`COPY --from=astral-sh/uv /uv /usr/local/bin/
RUN uv venv /v && uv pip install --no-cache --compile-bytecode --no-index --find-links /src --python /v app ./recorder`);
      const read = await expectSameImage(project, ['python,uv'], { platforms });
      expect(read('/v/lib/python3.13/site-packages/native.py')).toContain(`manylinux_2_31_${machine}`);
      expect(read('/v/lib/python3.13/site-packages/recorded.txt')).toMatch(new RegExp(`^${machine} `));
    },
    10 * MINUTES,
  );

  test.each(['npm install --offline', 'yarn --offline', '/opt/berry/bin/yarn install', 'pnpm install --offline'])(
    '%s',
    async (command) => {
      const project = await nodeProject(`FROM ${NODE_IMAGES[platforms]}
COPY --from=package-managers / /
ENV name=shop YARN_NODE_LINKER=node-modules YARN_ENABLE_TELEMETRY=0
WORKDIR /app
COPY . .
RUN ${command} && cat node_modules/recorder/recorded.txt >/recorded`);
      const read = await expectSameImage(project, ['node'], { platforms });
      expect(read('/recorded')).toMatch(new RegExp(`^${cpu},/usr/local/bin/node,.*shop$`));
    },
    10 * MINUTES,
  );

  test(
    'Poetry',
    async () => {
      const index = await servePackages(pythonProject(''));
      const project = pythonProject(`COPY --from=poetry / /poetry
ENV PYTHONPATH=/poetry POETRY_VIRTUALENVS_CREATE=0 POETRY_KEYRING_ENABLED=0
WORKDIR /app
COPY <<EOF pyproject.toml
[tool.poetry]
package-mode = false
dependencies = { python = "~3.13", app = "*" }
source = [{ name = "lab", url = "${index}/wheels/" }]
EOF
RUN python -B -m poetry install`);
      const flags = ['--build-context', `poetry=${join(SERVICES, 'packages/poetry')}`];
      const read = await expectSameImage(project, ['python'], { platforms, flags });
      expect(read('/usr/local/lib/python3.13/dist-packages/native.py')).toContain(`manylinux_2_31_${machine}`);
    },
    15 * MINUTES,
  );

  test(
    'pnpm, through corepack',
    async () => {
      const project = await nodeProject(`FROM ${NODE_IMAGES[platforms]}
COPY --from=package-managers /opt/corepack /opt/corepack
ENV COREPACK_ENABLE_UNSAFE_CUSTOM_URLS=1 COREPACK_ENABLE_AUTO_PIN=0 COREPACK_DEFAULT_TO_LATEST=0
WORKDIR /app
COPY . .
RUN sed -i 's|^{|{"packageManager":"pnpm@${await servePackages()}/npm/pnpm-10.12.1.tgz",|' package.json \\
 && /opt/corepack/dist/corepack.js enable --install-directory /usr/local/bin && pnpm install --offline \\
 && cat node_modules/recorder/recorded.txt >/recorded`);
      const read = await expectSameImage(project, ['node'], { platforms });
      expect(read('/recorded')).toMatch(new RegExp(`^${cpu},`));
    },
    10 * MINUTES,
  );
});

test(
  'pip, after it has upgraded itself',
  async () => {
    const index = `--find-links ${await servePackages()}/wheels/ --trusted-host 172.17.0.1`;
    const project = pythonProject(`RUN pip install --ignore-installed ${index} pip && /usr/local/bin/pip install app`);
    const read = await expectSameImage(project, ['python']);
    expect(read('/usr/local/lib/python3.13/dist-packages/native.py')).toContain('aarch64');
  },
  10 * MINUTES,
);

test.each([
  ['pip', 'python-service', ['apt', 'python']],
  ['poetry', 'python-service', ['python', 'python']],
  ['uv', 'python-service', ['python,uv']],
  ['npm', 'node-service', ['node']],
  ['yarn', 'node-service', ['node']],
  ['pnpm', 'node-service', ['node']],
])(
  'real packages: %s',
  async (installer, folder, kits) => {
    // Without a fixed time, byte code records when its source was unpacked.
    const inputs = [`PACKAGES=${await servePackages()}`, 'SOURCE_DATE_EPOCH=1'].flatMap((each) => [
      '--build-arg',
      each,
    ]);
    await expectSameImage(join(SERVICES, folder), kits, { flags: ['--file', `${installer}.Dockerfile`, ...inputs] });
  },
  30 * MINUTES,
);
