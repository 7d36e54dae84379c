import type { Alert, AlertCode, VersionSummary } from '../../../model/live-state.js';
import { UnassignedOrders } from '../../panels/unassigned.js';
import { useScene } from '../../scene/scene.js';
import { counted, prose } from '../../scene/units.js';
import { hrefOf } from '../../ui/address.js';
import { Button } from '../../ui/controls.js';
import { LinkTo, Note, Refusal, Section, Some, type Status } from '../../ui/parts.js';
import { useAttempt } from '../../ui/requests.js';
import { useDesk } from '../desk.js';
import { CAUSES } from './causes.js';

const ALERTS: Record<AlertCode, Status> = {
  'charger-unreachable': { label: 'Needs help', icon: 'alert', tone: 'danger' },
  'battery-at-risk': { label: 'Battery at risk', icon: 'alert', tone: 'danger' },
  'planning-failed': { label: 'Planning failed', icon: 'replan', tone: 'danger' },
  'router-down': { label: 'Road router down', icon: 'out', tone: 'warning' },
  'vehicle-silent': { label: 'Silent van', icon: 'silent', tone: 'warning' },
  'stop-late': { label: 'Late stop', icon: 'clock', tone: 'warning' },
  'depot-charging-short': { label: 'Not ready by morning', icon: 'bolt', tone: 'warning' },
  'order-unassigned': { label: 'Unassigned order', icon: 'parcel', tone: 'warning' },
};
const URGENCY = Object.keys(ALERTS);

/** What a dispatcher should look at, while nothing is selected. */
export function Attention() {
  const { alerts, versions } = useDesk().state;
  const sorted = alerts.toSorted(
    (a, b) =>
      Number(!!a.acknowledgedAt) - Number(!!b.acknowledgedAt) ||
      URGENCY.indexOf(a.code) - URGENCY.indexOf(b.code) ||
      b.id - a.id,
  );
  return (
    <aside class="side scrolls" aria-label="Alerts and changes">
      <Section title="Alerts" count={alerts.length}>
        {alerts.length === 0 && <p class="muted">No alert is open.</p>}
        <Some items={sorted} first={3}>
          {(alert) => <AlertEntry key={alert.id} alert={alert} />}
        </Some>
      </Section>
      <UnassignedOrders />
      <Section title="Latest re-plans">
        {versions.length === 0 && <p class="muted">There is no plan yet.</p>}
        <ol class="versions recent" aria-live="polite">
          {versions.map((version) => (
            <VersionEntry key={version.version} version={version} />
          ))}
        </ol>
      </Section>
    </aside>
  );
}

/** In its van's own details, `isOwn` leaves out the link to there. */
export function AlertEntry({ alert, isOwn }: { alert: Alert; isOwn?: boolean }) {
  const { feed, mayAct } = useDesk();
  const { units } = useScene();
  const attempt = useAttempt();
  const { id, code, message, vehicle, order, raisedAt, acknowledgedAt, acknowledgedBy } = alert;
  const { label, icon, tone } = ALERTS[code];
  const acknowledge = () => attempt.run(() => feed.api.acknowledgeAlert(id));
  return (
    <li class="entry">
      <Note tone={acknowledgedAt ? 'plain' : tone} icon={icon}>
        <header>
          <b>{label}</b>
          <time>{units.time(raisedAt)}</time>
        </header>
        <p>{prose(message)}</p>
        <footer>
          {vehicle && !isOwn && <LinkTo kind="vehicle" id={vehicle} />}
          {order && <LinkTo kind="order" id={order} />}
          {acknowledgedAt && <small>Acknowledged by {acknowledgedBy}</small>}
          {!acknowledgedAt && mayAct && (
            <Button label="Acknowledge" busy={attempt.busy} onClick={acknowledge} />
          )}
        </footer>
      </Note>
      <Refusal faults={attempt.faults} />
    </li>
  );
}

export function VersionEntry(props: { version: VersionSummary; isShown?: boolean }) {
  const { units } = useScene();
  const { version, createdAt, cause, changes } = props.version;
  return (
    <li>
      <a href={hrefOf({ view: 'history', version })} aria-current={props.isShown}>
        <span class="version-number">v{version}</span>
        <span>
          <b>{CAUSES[cause.code]}</b>{' '}
          {changes.length > 0 && <small>{counted(changes.length, 'route')}</small>}
        </span>
        <time>{units.time(createdAt)}</time>
        <p>{prose(cause.message)}</p>
      </a>
    </li>
  );
}
