/** Ids and cells come from files, and must not steer the terminal. */
export function printable(text: string): string {
  return text.replaceAll(/\p{Cc}/gu, ' ');
}

export interface Column<Row> {
  title: string;
  /** Undefined: nothing to say. A column with nothing to say in any row is left out. */
  cell(row: Row): string | undefined;
  align?: 'right';
}

export function table<Row>(rows: Row[], columns: Column<Row>[]): string[] {
  const padded = columns.flatMap((column) => {
    const cells = rows.map((row) => printable(column.cell(row) ?? ''));
    if (cells.every((cell) => cell === '')) return [];
    const width = cells.reduce((most, cell) => Math.max(most, cell.length), column.title.length);
    const pad = (cell: string) => (column.align ? cell.padStart(width) : cell.padEnd(width));
    return [[column.title, ...cells].map(pad)];
  });
  return (padded[0] ?? []).map((_, line) =>
    padded
      .map((cells) => cells[line])
      .join('  ')
      .trimEnd(),
  );
}

/** Joins words into indented lines that fit the terminal. */
export function wrap(words: string[], indent: string): string[] {
  const width = process.stdout.columns || 100;
  const lines: string[] = [];
  for (const word of words.map(printable)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) {
      lines[lines.length - 1] = `${last} ${word}`;
    } else lines.push(indent + word);
  }
  return lines;
}

export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Puts a blank line between the groups of lines that are not empty. */
export function sections(groups: string[][]): string {
  return groups
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
