import type { ComponentProps } from 'preact';
import { useState } from 'preact/hooks';
import type { DispatchClient } from '../../../client/index.js';
import { Button } from '../../ui/controls.js';
import { Note, Refusal } from '../../ui/parts.js';
import { useAttempt } from '../../ui/requests.js';
import { useDesk } from '../desk.js';

interface ActionProps extends Omit<ComponentProps<typeof Button>, 'onClick' | 'busy'> {
  /** Asked first, where the change is hard to take back. */
  question?: string;
  make: (api: DispatchClient) => Promise<unknown>;
}

/** A button that changes something, with the daemon's reason beside it if that is refused. */
export function Action({ question, make, ...button }: ActionProps) {
  const { feed } = useDesk();
  const attempt = useAttempt();
  const [isAsking, setAsking] = useState(false);
  const act = () => {
    setAsking(false);
    attempt.run(() => feed.change(make));
  };
  return (
    <>
      <Button
        {...button}
        busy={attempt.busy}
        onClick={question ? () => setAsking(!isAsking) : act}
      />
      {isAsking && (
        <div class="question">
          <Note tone="warning" icon="alert">
            <p>{question}</p>
            <div class="buttons">
              <Button look="danger" label={`Yes, ${button.label.toLowerCase()}`} onClick={act} />
              <Button label="No" onClick={() => setAsking(false)} />
            </div>
          </Note>
        </div>
      )}
      <Refusal faults={attempt.faults} />
    </>
  );
}
