import type { Changes } from './edit.ts';

interface Row {
  sign: ' ' | '-' | '+';
  text: string;
}

const CONTEXT = 3;

/** The hunks of a unified diff. A diff library would search for the changes, which takes time by their square. */
export function hunksOf(changes: Changes): string {
  const rows = changes.flatMap(rowsOf);
  const isShown = (index: number): boolean =>
    rows.slice(Math.max(0, index - CONTEXT), index + CONTEXT + 1).some(({ sign }) => sign !== ' ');
  const hunks: { oldStart: number; newStart: number; rows: Row[] }[] = [];
  let [oldStart, newStart] = [1, 1];
  for (const [index, row] of rows.entries()) {
    if (isShown(index)) {
      if (index === 0 || !isShown(index - 1)) hunks.push({ oldStart, newStart, rows: [] });
      hunks.at(-1)?.rows.push(row);
    }
    if (row.sign !== '+') oldStart++;
    if (row.sign !== '-') newStart++;
  }
  const text = hunks.map((hunk) => {
    const without = (sign: string): number => hunk.rows.filter((row) => row.sign !== sign).length;
    return `@@ -${hunk.oldStart},${without('+')} +${hunk.newStart},${without('-')} @@\n${hunk.rows.map(printed).join('')}`;
  });
  return Buffer.from(text.join(''), 'latin1').toString();
}

function rowsOf({ old, lines }: Changes[number]): Row[] {
  const kept = lines.findLastIndex(({ text }) => text === old);
  const rows = lines.map(({ text }, index): Row => ({ sign: index === kept ? ' ' : '+', text }));
  return kept < 0 ? [{ sign: '-', text: old }, ...rows] : rows;
}

function printed({ sign, text }: Row): string {
  return sign + text + (text.endsWith('\n') ? '' : '\n\\ No newline at end of file\n');
}
