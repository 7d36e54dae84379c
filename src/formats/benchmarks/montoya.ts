import { makeCharger, makeOrder } from '../../model/defaults.js';
import type { Charger, ChargeStep, Problem } from '../../model/problem.js';
import { malformed, quote } from '../malformed.js';
import { COST_OF_TIME, euclidean, problemOf, UNITS_PER_HOUR, UNITS_PER_KM } from './instance.js';
import { type Node, nodesById, placeOf } from './nodes.js';
import { Element } from './xml.js';

const [DEPOT, CUSTOMER, STATION] = ['0', '1', '2'];

type XmlNode = Node & { type: string; element: Element };

/** The VRP-REP files of Montoya et al. (2017). Customers have no goods, so they are visits. */
export function readMontoya(text: string): Problem {
  const instance = Element.parse(text).child('instance');
  const nodes = nodesOf(instance);
  const ofType = (wanted: string) => nodes.filter(({ type }) => type === wanted);
  const profile = instance.child('fleet').child('vehicle_profile');
  const electric = profile.child('custom');
  const batteryKwh = electric.value('battery_capacity', 'positive');
  const functions = electric.child('charging_functions').children('function');
  const curves = new Map(functions.map((f) => [f.attribute('cs_type'), curveOf(f, batteryKwh)]));
  return problemOf({
    benchmark: { set: 'Montoya', freeService: true },
    depots: ofType(DEPOT),
    orders: ofType(CUSTOMER).map((node) =>
      makeOrder({ id: node.id, size: [], visit: placeOf(node) }),
    ),
    chargers: ofType(STATION).map((node) => chargerOf(node, curves)),
    vehicleType: { batteryKwh, kwhPerKm: electric.value('consumption_rate') * UNITS_PER_KM },
    maxDuration: profile.value('max_travel_time', 'positive'),
    travel: euclidean(profile.value('speed_factor', 'positive')),
    costs: COST_OF_TIME,
  });
}

function nodesOf(instance: Element): XmlNode[] {
  const nodes = instance.child('network').child('nodes').children('node').map(nodeOf);
  const byId = nodesById(nodes);
  for (const request of instance.child('requests').children('request')) {
    const id = request.attribute('node');
    const node = byId.get(id);
    if (!node) throw malformed(`no node has the id ${quote(id)}`, request.line);
    node.service = request.value('service_time');
  }
  return nodes;
}

function nodeOf(element: Element): XmlNode {
  const type = element.attribute('type');
  if (![DEPOT, CUSTOMER, STATION].includes(type)) {
    throw malformed(`a node's type must be 0, 1 or 2, but is ${quote(type)}`, element.line);
  }
  const location = { x: element.value('cx', 'any'), y: element.value('cy', 'any') };
  return {
    id: element.attribute('id'),
    line: element.line,
    location,
    demand: 0,
    service: 0,
    type,
    element,
  };
}

/** Between two breakpoints the power is constant. */
function curveOf(chargingFunction: Element, battery: number): ChargeStep[] {
  const steps: ChargeStep[] = [];
  let from = { level: 0, time: 0 };
  for (const point of chargingFunction.children('breakpoint')) {
    const to = { level: point.value('battery_level'), time: point.value('charging_time') };
    if (to.level === 0 && steps.length === 0) continue;
    if (to.level <= from.level || to.time <= from.time || to.level > battery) {
      throw malformed(
        "breakpoints must rise in time and in level, up to the battery's capacity",
        point.line,
      );
    }
    const kw = ((to.level - from.level) / (to.time - from.time)) * UNITS_PER_HOUR;
    steps.push({ soc: (100 * from.level) / battery, kw });
    from = to;
  }
  return steps;
}

function chargerOf({ id, location, element }: XmlNode, curves: Map<string, ChargeStep[]>): Charger {
  const type = element.child('custom').child('cs_type');
  const chargeCurve = curves.get(type.text);
  if (!chargeCurve?.length) {
    throw malformed(`no charging function is of the type ${quote(type.text)}`, type.line);
  }
  const powerKw = chargeCurve.reduce((most, step) => Math.max(most, step.kw), 0);
  return makeCharger({ id, location, powerKw, chargeCurve });
}
