import { COST_PARTS, type CostParts as Parts } from '../../model/plan.js';
import { cost, signed } from '../scene/units.js';

const NAMES: Record<keyof Parts, string> = {
  fixed: 'Vans sent out',
  time: 'Working time',
  distance: 'Distance',
  energy: 'Energy',
  charging: 'Charging fees',
  overtime: 'Overtime',
  lateness: 'Lateness',
  spareTime: 'Little spare time',
  spareCharge: 'Little spare charge',
  longestRoute: 'Longest route',
};

/** With `before`, each part also tells how far it differs from that. */
export function CostParts({ parts, before }: { parts: Parts; before?: Parts }) {
  const paid = COST_PARTS.filter((part) => parts[part] > 0 || (before?.[part] ?? 0) > 0);
  const largest = Math.max(...paid.map((part) => parts[part]));
  if (paid.length === 0) return <p class="muted">This plan costs nothing.</p>;
  return (
    <table class="cost-parts">
      <tbody>
        {paid.map((part) => (
          <tr key={part}>
            <th scope="row">{NAMES[part]}</th>
            <td class="bar">
              <i style={{ width: `${(100 * parts[part]) / largest || 0}%` }} />
            </td>
            <td>{cost(parts[part])}</td>
            {before && <td class="muted">{signed(parts[part] - before[part], cost)}</td>}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
