// What other languages' installers compile with gcc.
import { build, C_PROJECT, handingOn, howRun } from '../../e2e/optimize/lending.js';
import { directoryWith } from '../../support/files.js';

const MINUTES = 60_000;

const PYTHON = {
  'setup.py':
    "from setuptools import setup, Extension\nsetup(name='answer', ext_modules=[Extension('answer', ['answer.c'])])",
  'answer.c': `#include <Python.h>
    static PyModuleDef module = { PyModuleDef_HEAD_INIT, "answer", "42" };
    PyMODINIT_FUNC PyInit_answer(void) { return PyModule_Create(&module); }`,
};
const NODE = {
  'package.json': '{ "name": "answer", "version": "1.0.0" }',
  'binding.gyp': '{ "targets": [{ "target_name": "answer", "sources": ["answer.cc"] }] }',
  'answer.cc': `#include <node.h>
    NODE_MODULE_INIT() { exports->Set(context, 0, v8::Number::New(v8::Isolate::GetCurrent(), 42)).Check(); }`,
};
const RUBY = {
  'answer.gemspec': `Gem::Specification.new('answer', '1.0') do |gem|
    gem.summary, gem.authors, gem.files, gem.extensions = 'An answer', ['The tests'], ['answer.c'], ['extconf.rb']
  end`,
  'extconf.rb': "require 'mkmf'\nhave_header('math.h') or abort\ncreate_makefile('answer')",
  'answer.c': '#include <ruby.h>\nvoid Init_answer(void) { rb_define_global_const("ANSWER", INT2NUM(42)); }',
};
const PHP = {
  'config.m4': 'PHP_ARG_ENABLE([answer], [], [])\nPHP_NEW_EXTENSION([answer], [answer.c], [yes])\n',
  'answer.c': `#include <php.h>
    zend_module_entry answer_module_entry = { STANDARD_MODULE_HEADER, "answer", 0, 0, 0, 0, 0, 0, "42", STANDARD_MODULE_PROPERTIES };
    ZEND_GET_MODULE(answer)`,
};

test.concurrent.each([
  [
    'pip',
    'python',
    PYTHON,
    'pip install --no-index --no-build-isolation .',
    'python -c "import answer; print(answer.__doc__)"',
  ],
  [
    'node-gyp',
    'node:24-trixie',
    NODE,
    'npm install --offline --nodedir=/usr/local',
    `cp build/Release/answer.node / && node -p "require('/answer.node')[0]"`,
  ],
  [
    'gem',
    'ruby',
    RUBY,
    'gem build answer.gemspec && gem install --local --no-document answer-1.0.gem',
    'ruby -ranswer -e "puts ANSWER"',
  ],
  [
    'phpize',
    'php',
    PHP,
    'phpize && ./configure && make install',
    `php -d extension=answer -r 'echo phpversion("answer"), PHP_EOL;'`,
  ],
])(
  '%s compiles an extension that loads on the target',
  async (_, base, project, install, load) => {
    const Dockerfile = handingOn(
      `FROM ${base}\nWORKDIR /src\nCOPY . .\nRUN ${install}\nRUN mkdir /out && ${load} >/out/answer`,
    );
    const { files, steps } = await build(directoryWith({ ...project, Dockerfile }), 'arm64', '--accelerate');
    expect([howRun(steps)[0], files]).toEqual([
      expect.stringMatching(/^linux\/arm64 lent gcc/),
      { 'linux_arm64/answer': '42\n' },
    ]);
  },
  15 * MINUTES,
);

test.concurrent(
  'a step installs the compiler, builds, and removes it again',
  async () => {
    const Dockerfile = handingOn(`FROM debian
WORKDIR /src
COPY . .
RUN set -eux; mkdir /out; apt-get update; apt-get install -y --no-install-recommends g++ make; \\
    make; apt-get purge -y --auto-remove g++ make; ! command -v cc`);
    const { files, steps } = await build(directoryWith({ ...C_PROJECT, Dockerfile }), 'arm64', '--accelerate');
    expect([howRun(steps), Object.keys(files)]).toEqual([
      ['linux/arm64 lent apt gcc'],
      ['linux_arm64/c', 'linux_arm64/c++.so'],
    ]);
  },
  15 * MINUTES,
);

test.concurrent(
  'LTO, static linking, assembly, hardening and precompiled headers give the emulated bytes',
  async () => {
    const cwd = directoryWith({
      ...C_PROJECT,
      'all.h': '#include <vector>\n',
      'start.S': '#include <asm/unistd.h>\n.word __NR_exit\n',
      Dockerfile: handingOn(`FROM golang
WORKDIR /out
COPY . /src
RUN cc -O2 -flto -frandom-seed=a -o lto /src/a.c -lm && cc -static -o static /src/a.c -lm && cc -c /src/start.S \\
 && cc -fstack-protector-strong -D_FORTIFY_SOURCE=2 -O2 -pipe -fopenmp -o hardened /src/a.c -lm \\
 && cc -dM -E - </dev/null | sort >macros && c++ -M /src/b.cc >headers \\
 && c++ -o /tmp/all.h.gch /src/all.h && c++ -Winvalid-pch -Werror -include /tmp/all.h -c /src/b.cc`),
    });
    const lent = await build(cwd, 'arm64', '--accelerate');
    expect(howRun(lent.steps)).toEqual(['linux/arm64 lent gcc']);
    expect(lent.files).toEqual((await build(cwd, 'arm64')).files);
  },
  15 * MINUTES,
);
