import { useEffect, useState } from 'preact/hooks';
import { prose } from '../../scene/units.js';
import { Button } from '../../ui/controls.js';
import { Refusal } from '../../ui/parts.js';
import { useAttempt } from '../../ui/requests.js';
import { useDesk } from '../desk.js';

const TOLD_MS = 8000;

export function DemoButtons() {
  const { feed, mayAct } = useDesk();
  const attempt = useAttempt();
  const [told, setTold] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => setTold(''), TOLD_MS);
    return () => clearTimeout(timer);
  }, [told]);
  const { demoActions } = feed.session;
  if (!mayAct || demoActions.length === 0) return null;
  const run = (id: string) =>
    attempt.run(async () => setTold((await feed.api.runDemoAction(id)).message));
  return (
    <section class="demo" aria-label="Demo">
      <div class="buttons">
        <b>Try it</b>
        {demoActions.map(({ id, label, description }) => (
          <Button key={id} label={label} hint={description} onClick={() => run(id)} />
        ))}
      </div>
      <p role="status">{prose(told)}</p>
      <Refusal faults={attempt.faults} />
    </section>
  );
}
