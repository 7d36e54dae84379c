import type { FinishedStop } from '../../model/live-state.js';
import type { Stop, StopKind } from '../../model/plan.js';
import { isPlaceKind } from '../../model/problem.js';
import { secondsOf } from '../../model/time.js';
import { type PlaceView, type Scene, useScene, type VehicleView } from '../scene/scene.js';
import { counted, percent, sentence, type Units } from '../scene/units.js';
import { Icon, type IconName } from '../ui/icon.js';
import { Badge, LinkTo } from '../ui/parts.js';

const STOP_ICONS: Record<StopKind, IconName> = {
  start: 'depot',
  load: 'parcel',
  pickup: 'pickup',
  delivery: 'delivery',
  visit: 'visit',
  charge: 'bolt',
  break: 'break',
  end: 'depot',
};

/** A shorter wait is not worth a mention. */
const LEAST_WAIT_SECONDS = 60;

export function StopList({ vehicle: { finished, ahead } }: { vehicle: VehicleView }) {
  return (
    <>
      {finished.length > 0 && (
        <details class="finished-stops" open={ahead.length === 0}>
          <summary>{counted(finished.length, 'stop')} finished</summary>
          <ol class="stops">
            {finished.map((stop, i) => (
              <StopBehind key={i} stop={stop} />
            ))}
          </ol>
        </details>
      )}
      {ahead.length === 0 && <p class="muted">No stop is planned.</p>}
      <ol class="stops">
        {ahead.map((stop, i) => (
          <StopAhead key={`${ahead.length - i}`} stop={stop} />
        ))}
      </ol>
    </>
  );
}

function StopBehind({ stop }: { stop: FinishedStop }) {
  const { units } = useScene();
  const { kind, status, at, note } = stop;
  return (
    <li class="stop behind">
      <time>{units.time(at)}</time>
      <Icon name={status === 'done' ? 'check' : 'close'} />
      <div>
        <StopName kind={kind} id={stop.ref} />
        {note && <small>{note}</small>}
      </div>
      {status !== 'done' && <Badge label={sentence(status)} icon="alert" tone="danger" />}
    </li>
  );
}

function StopAhead({ stop }: { stop: Stop }) {
  const scene = useScene();
  const { kind, arrival, soc, socLow, late } = stop;
  return (
    <li class={`stop ${kind}`}>
      <time>{scene.units.time(arrival)}</time>
      <Icon name={STOP_ICONS[kind]} />
      <div>
        <StopName kind={kind} id={stop.ref} />{' '}
        {late && <Badge label="Late" icon="clock" tone="warning" />}
        <small>{remarksOn(stop, scene).join(' · ')}</small>
      </div>
      {soc !== undefined && (
        <span class="muted" title={`On arrival; at least ${percent(socLow ?? soc)}`}>
          {percent(soc)}
        </span>
      )}
    </li>
  );
}

function StopName({ kind, id }: { kind: StopKind; id: string | undefined }) {
  if (id === undefined) return <>{sentence(kind)}</>;
  if (isPlaceKind(kind))
    return (
      <>
        {sentence(kind)} <LinkTo kind="order" id={id} />
      </>
    );
  return (
    <>
      {sentence(kind)} at {kind === 'charge' ? <LinkTo kind="charger" id={id} /> : <bdi>{id}</bdi>}
    </>
  );
}

function remarksOn(stop: Stop, { units, orders }: Scene): string[] {
  const { kind, ref = '', chargeToSoc } = stop;
  const [arrives, starts, leaves] = [stop.arrival, stop.start, stop.departure].map(secondsOf);
  const order = isPlaceKind(kind) ? orders.get(ref) : undefined;
  const windows = isPlaceKind(kind) && windowsOf(order?.[kind], units);
  return [
    chargeToSoc !== undefined && `to ${percent(chargeToSoc)}`,
    stop.orders && counted(stop.orders.length, 'order'),
    (kind === 'charge' || kind === 'break') && leaves > starts && units.duration(leaves - starts),
    stop.whileCharging && 'begun while charging',
    windows && `window ${windows}`,
    starts - arrives >= LEAST_WAIT_SECONDS && `waits ${units.duration(starts - arrives)}`,
    order?.pinnedTo && 'pinned',
  ].filter((remark): remark is string => !!remark);
}

export function windowsOf(place: PlaceView | undefined, units: Units): string | undefined {
  return place?.windows?.map((window) => window.map((it) => units.time(it)).join('–')).join(', ');
}
