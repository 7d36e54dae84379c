import type { Problem } from '../../model/problem.js';
import type { Progress } from '../../model/solving.js';
import { counted } from '../terminal.js';

const CLEAR_LINE = '\r\u001B[K';

/** One line on the terminal that is written over as the search goes on. */
export function progressLine(problem: Problem): {
  show: (progress: Progress) => void;
  clear: () => void;
} {
  const write = (text: string) => {
    process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
  };
  write(`Planning ${counted(problem.orders.length, 'order')}...`);
  return {
    show({ cost, vehicles, unassigned, iterations }) {
      const parts = [
        `${process.uptime().toFixed(1)} s`,
        `cost ${cost.toFixed(2)}`,
        counted(vehicles, 'vehicle'),
        ...(unassigned > 0 ? [`${unassigned} unassigned`] : []),
        counted(iterations, 'iteration'),
      ];
      write(`${parts.join(', ')} (Ctrl-C stops)`);
    },
    clear: () => write(''),
  };
}
