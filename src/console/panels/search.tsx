import { useEffect, useRef, useState } from 'preact/hooks';
import { byName, CONDITIONS, statusOf } from '../scene/condition.js';
import { ordersIn, type Scene, useScene } from '../scene/scene.js';
import { go, type Selection } from '../ui/address.js';
import { Icon, type IconName } from '../ui/icon.js';

const MOST_SHOWN = 8;

interface Match extends Selection {
  icon: IconName;
  note: string;
}

export function Search() {
  const scene = useScene();
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useState('');
  const [active, setActive] = useState(0);
  const words = text.trim().toLowerCase();
  const matches = words ? matchesOf(scene, words) : [];
  useEffect(() => {
    const focusOnSlash = (event: KeyboardEvent) => {
      const isTyping = (event.target as Element).matches('input, textarea, select');
      if (event.key !== '/' || isTyping) return;
      event.preventDefault();
      input.current?.focus();
    };
    addEventListener('keydown', focusOnSlash);
    return () => removeEventListener('keydown', focusOnSlash);
  }, []);

  const type = (typed: string) => {
    setText(typed);
    setActive(0);
  };
  const choose = ({ kind, id }: Match) => {
    go({ selection: { kind, id } });
    type('');
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: matches.length - 1 }[event.key];
    if (step) setActive((active + step) % matches.length || 0);
    else if (event.key === 'Enter' && matches[active]) choose(matches[active]);
    else if (event.key === 'Escape' && text) type('');
    else return;
    event.preventDefault();
  };
  return (
    <div class="search">
      <Icon name="search" />
      <input
        ref={input}
        role="combobox"
        aria-label="Find a van, an order or a charger"
        aria-expanded={!!words}
        aria-controls="matches"
        aria-activedescendant={matches[active] && `match-${active}`}
        placeholder="Find a van or an order"
        autocomplete="off"
        value={text}
        onInput={({ currentTarget }) => type(currentTarget.value)}
        onKeyDown={onKeyDown}
        onBlur={() => type('')}
      />
      <kbd aria-hidden="true">/</kbd>
      <ul
        id="matches"
        role="listbox"
        hidden={!words}
        onMouseDown={(event) => event.preventDefault()}
      >
        {matches.length === 0 && <li class="muted">Nothing has that in its id.</li>}
        {matches.map((match, i) => (
          <li
            key={i}
            id={`match-${i}`}
            role="option"
            aria-selected={i === active}
            onClick={() => choose(match)}
          >
            <Icon name={match.icon} />
            <bdi>{match.id}</bdi>
            <small>{match.note}</small>
          </li>
        ))}
      </ul>
    </div>
  );
}

/** The shortest ids come first, and so the exact one before all others. */
function matchesOf(scene: Scene, words: string): Match[] {
  const best = <Item extends { id: string }>(items: Item[]) =>
    items
      .filter(({ id }) => id.toLowerCase().includes(words))
      .sort((a, b) => a.id.length - b.id.length || byName(a.id, b.id))
      .slice(0, MOST_SHOWN);
  const vehicles = best(scene.vehicles).map(({ id, condition }): Match => {
    return { kind: 'vehicle', id, icon: 'van', note: CONDITIONS[condition].label };
  });
  const orders = best(ordersIn(scene)).map((order): Match => {
    return { kind: 'order', id: order.id, icon: 'parcel', note: statusOf(order).label };
  });
  const chargers = best(scene.chargers).map(({ id }): Match => {
    return { kind: 'charger', id, icon: 'bolt', note: 'Charger' };
  });
  const isExact = ({ id }: Match) => Number(id.toLowerCase() === words);
  return [...vehicles, ...orders, ...chargers]
    .sort((a, b) => isExact(b) - isExact(a))
    .slice(0, MOST_SHOWN);
}
