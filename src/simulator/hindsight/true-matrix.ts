import type { Depot, Location, MatrixTravel, Problem } from '../../model/problem.js';
import { placeKey } from '../geometry.js';
import { trueArc } from '../truth/true-arc.js';
import type { Truth } from '../truth/truth.js';

interface Node {
  location: Location;
  /** Present on a dock. */
  loadSeconds?: number;
}

/** Numbers a day's places, and gives the matrix of what driving between them really takes. */
export class TrueMatrix {
  private readonly nodes: Node[] = [];
  private readonly indexes = new Map<string, number>();

  place(location: Location): Location {
    return this.numbered(placeKey(location), { location });
  }

  /** The depot again, but coming here takes its loading time too: once, however many orders wait. */
  dock({ id, location, loadSeconds }: Depot): Location {
    return this.numbered(`dock ${id}`, { location, loadSeconds });
  }

  original({ index = 0 }: Location): Location {
    return this.nodes[index].location;
  }

  /** Without a table of energies, an arc that takes more energy stands as that much longer. */
  travel(problem: Problem, truth: Truth): MatrixTravel {
    const size = this.nodes.length;
    const table = () => new Float64Array(size * size);
    const [distances, durations] = [table(), table()];
    const energies = problem.travel.kind === 'matrix' && problem.travel.energies && table();
    this.nodes.forEach((from, a) => {
      this.nodes.forEach((to, b) => {
        if (a === b) return;
        const { meters, seconds, kwh, energyDraw } = trueArc(
          problem,
          truth,
          from.location,
          to.location,
        );
        const factor = Math.max(0, 1 + energyDraw);
        const cell = a * size + b;
        durations[cell] = seconds + (to.loadSeconds ?? 0);
        distances[cell] = energies ? meters : meters * factor;
        if (energies) energies[cell] = (kwh ?? Infinity) * factor;
      });
    });
    return { kind: 'matrix', size, distances, durations, energies: energies || undefined };
  }

  private numbered(key: string, node: Node): Location {
    const index = this.indexes.get(key) ?? this.nodes.push(node) - 1;
    this.indexes.set(key, index);
    return { ...node.location, index };
  }
}
