import type { ComponentChildren } from 'preact';
import { UNASSIGNED_REASONS } from '../../model/plan.js';
import type { Location } from '../../model/problem.js';
import { statusOf } from '../scene/condition.js';
import { type OrderView, placesOf, useScene } from '../scene/scene.js';
import { dayName, prose, sentence } from '../scene/units.js';
import { Badge, Facts, LinkTo, Note, Section } from '../ui/parts.js';
import { Inspector } from './inspector.js';
import { windowsOf } from './stop-list.js';

export function OrderDetails({
  order,
  children,
}: {
  order: OrderView;
  children?: ComponentChildren;
}) {
  const { units } = useScene();
  const { unassigned, vehicle, pinnedTo, arrival, finishedAt } = order;
  return (
    <Inspector kind="Order" name={order.id} beside={<Badge {...statusOf(order)} />}>
      <div class="section">
        {unassigned && (
          <Note tone="warning" icon="alert">
            <b>{UNASSIGNED_REASONS[unassigned.reason]}</b>
            {unassigned.detail !== UNASSIGNED_REASONS[unassigned.reason] && (
              <p>{prose(unassigned.detail)}</p>
            )}
          </Note>
        )}
        <Facts
          of={{
            Van: vehicle && <LinkTo kind="vehicle" id={vehicle} />,
            'Pinned to': pinnedTo && <LinkTo kind="vehicle" id={pinnedTo} />,
            'Expected at': arrival !== undefined && units.time(arrival),
            'Finished at': finishedAt && units.time(finishedAt),
            Day: order.day && dayName(order.day),
            Size: order.size?.some(Boolean) && order.size.join(' · '),
            Skills: order.skills?.join(', '),
            Priority: order.priority || undefined,
            'Goods wait at': order.depot,
          }}
        />
      </div>
      {placesOf(order).map((place) => (
        <Section key={place.kind} title={sentence(place.kind)}>
          <Facts
            of={{
              Window: windowsOf(place, units) || 'any time',
              Service: !!place.serviceSeconds && units.duration(place.serviceSeconds),
              Location: coordinatesOf(place.location),
            }}
          />
        </Section>
      ))}
      {children}
    </Inspector>
  );
}

export function coordinatesOf({ lat, lon, x, y, index }: Location): string {
  const pair = lat === undefined ? [x, y] : [lat, lon];
  if (pair[0] === undefined) return `row ${index} of the matrix`;
  return pair.map((it = 0) => Number(it.toFixed(5))).join(', ');
}
