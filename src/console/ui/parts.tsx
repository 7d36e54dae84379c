import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { prose } from '../scene/units.js';
import { addressOf, hrefOf, type Selection } from './address.js';
import { Button } from './controls.js';
import { Icon, type IconName } from './icon.js';
import type { Faults } from './requests.js';
import { routeColour } from './theme.js';

export type Tone = 'danger' | 'warning' | 'good' | 'charge' | 'plain';

/** A state, told by words and a sign as well as by colour. */
export interface Status {
  label: string;
  icon: IconName;
  tone: Tone;
}

export function Badge({ label, icon, tone }: Status) {
  return (
    <span class={`badge ${tone}`}>
      <Icon name={icon} />
      {label}
    </span>
  );
}

export function Swatch({ colour }: { colour: number }) {
  return <span class="swatch" style={{ background: routeColour(colour) }} />;
}

export function LinkTo(selection: Selection) {
  return (
    <a class="link" href={hrefOf(addressOf(selection))}>
      <bdi>{selection.id}</bdi>
    </a>
  );
}

export function Section(props: { title: string; count?: number; children: ComponentChildren }) {
  return (
    <section class="section" aria-label={props.title}>
      <h3>
        {props.title}
        {!!props.count && <span class="count">{props.count}</span>}
      </h3>
      {props.children}
    </section>
  );
}

/** Names and values; those without a value are left out. */
export function Facts({ of }: { of: Record<string, ComponentChildren> }) {
  const known = Object.entries(of).filter(([, value]) => value || value === 0);
  return (
    <dl class="facts">
      {known.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Figure(props: {
  name: string;
  value: string | number;
  note?: string;
  tone?: Tone;
}) {
  return (
    <div class={`figure ${props.tone ?? ''}`}>
      <dt>{props.name}</dt>
      <dd>
        <strong>{props.value}</strong>
        {props.note && <span>{props.note}</span>}
      </dd>
    </div>
  );
}

export function Empty(props: { icon: IconName; title: string; children?: ComponentChildren }) {
  return (
    <div class="empty">
      <Icon name={props.icon} />
      <h2>{props.title}</h2>
      {props.children}
    </div>
  );
}

export function Note(props: { tone: Tone; icon: IconName; children: ComponentChildren }) {
  return (
    <div class={`note ${props.tone}`}>
      <Icon name={props.icon} />
      <div>{props.children}</div>
    </div>
  );
}

export function Refusal({ faults }: { faults: Faults | undefined }) {
  if (!faults) return null;
  return (
    <div class="refusal" role="alert">
      <Note tone="danger" icon="alert">
        <Some items={faults} first={20}>
          {({ path, message }, i) => (
            <li key={i}>
              {path && <b>{path}: </b>}
              {path ? message : prose(message)}
            </li>
          )}
        </Some>
      </Note>
    </div>
  );
}

interface SomeProps<Item> {
  items: Item[];
  first: number;
  children: (item: Item, index: number) => ComponentChildren;
}

/** The first items of a list that may be very long, and more on request. */
export function Some<Item>({ items, first, children }: SomeProps<Item>) {
  const [shown, setShown] = useState(first);
  return (
    <>
      <ul>{items.slice(0, shown).map(children)}</ul>
      {items.length > shown && (
        <Button
          look="quiet"
          label={`Show more (${items.length - shown} left)`}
          onClick={() => setShown(shown + 50)}
        />
      )}
    </>
  );
}
