import { visibleLength, type Style } from './style.ts';

/** Aligned columns, or a block for each row where the terminal is too narrow for them. */
export function renderTable(style: Style, header: readonly string[], rows: readonly (readonly string[])[]): string {
  const widths = header.map((title, column) =>
    Math.max(title.length, ...rows.map((row) => visibleLength(row[column] ?? ''))),
  );
  if (widths.reduce((total, width) => total + width + 2, -2) > style.width) {
    const block = ([first = '', ...rest]: readonly string[]): string[] => [
      style.bold(first),
      ...rest.map((cell, index) => `  ${style.dim(`${header[index + 1]?.toLowerCase()}:`)} ${cell}`),
    ];
    return rows.flatMap(block).join('\n');
  }
  const line = (row: readonly string[]): string =>
    row
      .map((cell, column) => cell + ' '.repeat((widths[column] ?? 0) - visibleLength(cell)))
      .join('  ')
      .trimEnd();
  return [style.dim(line(header)), ...rows.map(line)].join('\n');
}
