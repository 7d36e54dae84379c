import { malformed, quote } from '../malformed.js';
import { Header, type Line, linesOf } from './lines.js';
import { type Node, nodesById, plainNode, windowOf } from './nodes.js';

export interface VrplibFile {
  header: Header;
  depot: Node;
  customers: Node[];
  stations: Node[];
}

const SECTIONS = ['NODE_COORD', 'DEMAND', 'TIME_WINDOW', 'SERVICE_TIME', 'STATIONS_COORD', 'DEPOT'];

/** The header and nodes of a file in the layout of TSPLIB, which VRPLIB and `.evrp` share. */
export function readSections(text: string): VrplibFile {
  const lines = linesOf(text);
  const lastLine = lines.at(-1)?.number;
  const { header, sections } = splitSections(lines);
  checkEuclidean(header);
  const nodes = nodesById((sections.get('NODE_COORD') ?? []).map((line) => plainNode(line)));
  const listedIn = (section: string) =>
    new Map((sections.get(section) ?? []).map((line) => [nodeOn(line, nodes), line]));

  const [depot, secondDepot] = listedIn('DEPOT').keys();
  if (!depot) throw malformed('the file ends without a depot in a DEPOT_SECTION', lastLine);
  if (secondDepot) throw malformed('only one depot can be read from this format', secondDepot.line);
  const stations = listedIn('STATIONS_COORD');
  const customers = [...nodes.values()].filter((node) => node !== depot && !stations.has(node));
  checkDimension(header, customers.length + 1, stations.size);

  const demands = listedIn('DEMAND');
  const service = header.optional('SERVICE_TIME', 'amount') ?? 0;
  for (const node of customers) {
    const line = demands.get(node);
    if (!line) throw malformed(`node ${quote(node.id)} is not in the DEMAND_SECTION`, node.line);
    node.demand = line.value(1, 'the demand');
    node.service = service;
  }
  for (const [node, line] of listedIn('TIME_WINDOW')) node.window = windowOf(line, 1);
  for (const [node, line] of listedIn('SERVICE_TIME')) {
    node.service = line.value(1, 'the service time');
  }
  return { header, depot, customers, stations: [...stations.keys()] };
}

function splitSections(lines: Line[]): { header: Header; sections: Map<string, Line[]> } {
  const headerLines: Line[] = [];
  const sections = new Map<string, Line[]>();
  let current = headerLines;
  for (const line of lines) {
    const name = /^([A-Z_]+)_SECTION\s*:?$/.exec(line.text)?.[1]?.replace(/^STATION_/, 'STATIONS_');
    if (name === undefined) {
      if (line.text !== '-1') current.push(line);
      continue;
    }
    // To pass over a section would be to solve another problem than the one stated.
    if (!SECTIONS.includes(name)) throw line.fault(`${quote(line.text)} is not supported`);
    current = [];
    sections.set(name, current);
  }
  return { header: new Header(headerLines), sections };
}

function nodeOn(line: Line, nodes: Map<string, Node>): Node {
  const [id = ''] = line.cells;
  const node = nodes.get(id);
  if (!node) throw line.fault(`node ${quote(id)} is not in the NODE_COORD_SECTION`);
  return node;
}

function checkEuclidean(header: Header): void {
  const weights = header.entry('EDGE_WEIGHT_TYPE') ?? header.entry('EDGE_WEIGHT_FORMAT');
  if (!weights || weights.text === 'EUC_2D') return;
  throw malformed(`only EUC_2D distances are supported, not ${quote(weights.text)}`, weights.line);
}

/** The E-CVRP suite counts stations in DIMENSION, and WCCI 2020 does not. */
function checkDimension(header: Header, depotAndCustomers: number, stations: number): void {
  const stated = header.required('DIMENSION', 'count');
  if (stated === depotAndCustomers || stated === depotAndCustomers + stations) return;
  const message = `DIMENSION is ${stated}, but the file has ${depotAndCustomers + stations} nodes`;
  throw malformed(message, header.entry('DIMENSION')?.line);
}
