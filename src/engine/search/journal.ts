export interface Links {
  next: Int32Array;
  previous: Int32Array;
  routeOf: Int32Array;
  metersOut: Float64Array;
  secondsOut: Float64Array;
}

/** Remembers each node as it was before its first change, so that undoing costs no more than doing. */
export class Journal {
  private readonly noted: Uint8Array;
  /** For each entry: the node with its links, and its arc. */
  private readonly nodes: Int32Array;
  private readonly arcs: Float64Array;
  private count = 0;

  constructor(private readonly links: Links) {
    const { length } = links.next;
    this.noted = new Uint8Array(length);
    this.nodes = new Int32Array(4 * length);
    this.arcs = new Float64Array(2 * length);
  }

  note(node: number): void {
    if (this.noted[node]) return;
    const { links, nodes, arcs } = this;
    const entry = this.count++;
    this.noted[node] = 1;
    nodes[4 * entry] = node;
    nodes[4 * entry + 1] = links.next[node];
    nodes[4 * entry + 2] = links.previous[node];
    nodes[4 * entry + 3] = links.routeOf[node];
    arcs[2 * entry] = links.metersOut[node];
    arcs[2 * entry + 1] = links.secondsOut[node];
  }

  undo(): void {
    const { links, nodes, arcs } = this;
    for (let entry = 0; entry < this.count; entry++) {
      const node = nodes[4 * entry];
      links.next[node] = nodes[4 * entry + 1];
      links.previous[node] = nodes[4 * entry + 2];
      links.routeOf[node] = nodes[4 * entry + 3];
      links.metersOut[node] = arcs[2 * entry];
      links.secondsOut[node] = arcs[2 * entry + 1];
    }
  }

  forget(): void {
    for (let entry = 0; entry < this.count; entry++) this.noted[this.nodes[4 * entry]] = 0;
    this.count = 0;
  }
}
