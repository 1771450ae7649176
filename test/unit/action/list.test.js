import fc from 'fast-check';
import { parseList } from '../../../src/action/inputs/list.ts';

test.each([
  ['csv', 'a, b\nc,,\n\nd', ['a', 'b', 'c', 'd']],
  ['csv', 'a\n# note\nb', ['a', '# note', 'b']],
  ['csv', '"a,b"', ['a', 'b']],
  ['csv', '"a,b",c', ['a,b', 'c']],
  ['lines', 'A=1,2\nB=3', ['A=1,2', 'B=3']],
  ['lines', 'A="x y"', ['A="x y"']],
  ['lines', '"A=l1\nl2"\nB=2', ['A=l1\nl2', 'B=2']],
  ['lines', '"A=say ""hi"""', ['A=say "hi"']],
  ['lines', 'A={"a":1,"b":2}', ['A={"a":1,"b":2}']],
  ['lines', 'type=local,"dest=a,b"', ['type=local,dest=a,b']],
  ['raw', 'type=image,"name=a,b",push=true', ['type=image,"name=a,b",push=true']],
  ['secrets', 'A=x  \nB=y\n', ['A=x  ', 'B=y']],
  ['secrets', '"K=l1\nl2\n"\nB=y', ['K=l1\nl2\n', 'B=y']],
  ['secrets', 'K=l1\nl2\nl3==', ['K=l1', 'l2', 'l3==']],
])("%s reads %j as Docker's Action does", (rule, text, items) => {
  expect(parseList(text, rule)).toEqual(items);
});

test.each([
  ['csv', 'a, ,b', ['a', 'b']],
  ['csv', 'a\r\nb\nc', ['a', 'b', 'c']],
  ['lines', 'A=["a","b","c"]', ['A=["a","b","c"]']],
  ['lines', 'A={"a":"x,"}\r\nB=2', ['A={"a":"x,"}', 'B=2']],
  ['secrets', 'A=[1,"b",2]', ['A=[1,"b",2]']],
  ['attributes', 'type=local,"dest=a,b"\n"type=gha,mode=max"', ['type=local,"dest=a,b"', 'type=gha,mode=max']],
])("%s reads %j intact, which Docker's Action does not", (rule, text, items) => {
  expect(parseList(text, rule)).toEqual(items);
});

test('a quote that is never closed is an error', () => {
  expect(() => parseList('"A=open', 'lines')).toThrow('Quote Not Closed');
});

const options = { seed: 5, numRuns: 300 };

test('any value survives when its entry is quoted', () => {
  const value = fc.string({ unit: fc.constantFrom(...'aB=,"[]{}1: \r\n', '\nB=[', '"x"') });
  const property = fc.property(fc.array(value), fc.constantFrom('\n', '\r\n'), (values, lineEnd) => {
    const entries = values.map((each) => `K=${each}`);
    const text = entries.map((entry) => `"${entry.replaceAll('"', '""')}"`).join(lineEnd);
    expect(parseList(text, 'secrets')).toEqual(entries);
  });
  fc.assert(property, options);
});

test('JSON on one line survives without quotes', () => {
  const json = fc.array(
    fc.oneof(fc.string({ minLength: 1 }), fc.integer(), fc.dictionary(fc.string({ minLength: 1 }), fc.string())),
  );
  const property = fc.property(json, (value) => {
    const entries = [`A=${JSON.stringify(value)}`, 'B=2'];
    expect(parseList(entries.join('\n'), 'lines')).toEqual(entries);
  });
  fc.assert(property, options);
});
