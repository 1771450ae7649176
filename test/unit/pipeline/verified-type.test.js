import ts from 'typescript';
import { checkout } from '../../support/cli.js';

const FILE = `${checkout}src/core/forgery.ts`;
const ATTEMPTS = `import { publishImages } from './steps/publish/publish.ts';
import type { Run } from './steps/run.ts';
import type { CheckedImage, VerifiedImage } from './steps/verify/verify.ts';
declare const run: Run, checked: CheckedImage, verified: VerifiedImage;
void publishImages(run, [verified]);
void publishImages(run, [checked]);
void publishImages(run, [{ ...checked, passed: true }]);
void publishImages(run, [{ ...verified, top: checked.top }]);
`;

test('the type checker lets nothing be published but what verification returned', () => {
  const options = { strict: true, noEmit: true, allowImportingTsExtensions: true, module: ts.ModuleKind.NodeNext };
  const host = ts.createCompilerHost(options);
  const readFile = host.readFile;
  host.readFile = (path) => (path === FILE ? ATTEMPTS : readFile(path));
  const program = ts.createProgram([FILE], options, host);
  const source = program.getSourceFile(FILE);
  const refused = program
    .getSemanticDiagnostics(source)
    .map(({ start }) => source.getLineAndCharacterOfPosition(start).line + 1);
  expect(refused).toEqual([6, 7, 8]);
});
