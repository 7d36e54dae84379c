import { useEffect, useState } from 'preact/hooks';
import { ApiError, DispatchClient } from '../../client/index.js';
import { Button, Field } from '../ui/controls.js';
import { Refusal } from '../ui/parts.js';
import { type Faults, useAttempt } from '../ui/requests.js';
import { Brand } from '../ui/shell.js';
import { App } from './app.js';
import { Feed } from './feed.js';

// For this tab only, and never a cookie, which another site's page could make the browser send.
const KEY = 'voltroute.token';
const WORKING_ROLES = ['admin', 'dispatcher', 'viewer'];

/** The console, once a token is known: from the address, from before a reload, or typed. */
export function SignIn() {
  const [feed, setFeed] = useState<Feed | undefined>(undefined);
  const [ousted, setOusted] = useState<Faults | undefined>(undefined);
  const [token, setToken] = useState(() => tokenInAddress() ?? sessionStorage.getItem(KEY) ?? '');
  const [isResuming, setResuming] = useState(token !== '');
  const attempt = useAttempt();
  const signOut = (message?: string) => {
    sessionStorage.removeItem(KEY);
    setFeed(undefined);
    setToken('');
    setOusted(message === undefined ? undefined : [{ message: `You were signed out: ${message}` }]);
  };
  const signIn = (secret: string) =>
    attempt.run(() =>
      openFeed(secret, signOut)
        .then(setFeed)
        .finally(() => setResuming(false)),
    );
  useEffect(() => {
    // Pasting the demo's address into a tab that is open changes only the fragment.
    const takeAddress = () => tokenInAddress() && location.reload();
    if (token) signIn(token);
    addEventListener('hashchange', takeAddress);
    return () => removeEventListener('hashchange', takeAddress);
  }, []);
  useEffect(() => () => feed?.close(), [feed]);

  if (feed) return <App feed={feed} onSignOut={() => signOut()} />;
  if (isResuming) return null;
  const onSubmit = (event: Event) => {
    event.preventDefault();
    signIn(token.trim());
  };
  return (
    <main class="sign-in">
      <form class="card" onSubmit={onSubmit}>
        <Brand />
        <h2>Sign in to the console</h2>
        <Field label="Token">
          <input
            type="password"
            autocomplete="current-password"
            required
            autofocus
            value={token}
            onInput={({ currentTarget }) => setToken(currentTarget.value)}
          />
        </Field>
        <Refusal faults={attempt.faults ?? ousted} />
        <Button look="primary" label="Sign in" busy={attempt.busy} />
        <p class="muted">
          The daemon shows an admin token when it first starts. <code>voltroute token create</code>{' '}
          makes more.
        </p>
      </form>
    </main>
  );
}

/** Moves it out of the address, where it would stay in the browser's history. */
function tokenInAddress(): string | undefined {
  const parts = new URLSearchParams(location.hash.slice(1));
  const token = parts.get('token');
  if (!token) return undefined;
  sessionStorage.setItem(KEY, token);
  parts.delete('token');
  history.replaceState(null, '', parts.size > 0 ? `#${parts.toString()}` : location.pathname);
  return token;
}

async function openFeed(token: string, onRefused: (message: string) => void): Promise<Feed> {
  const unknown = new Error('The daemon does not know this token.');
  // Anything else could not even be sent as a header.
  if (!/^[!-~]+$/.test(token)) throw unknown;
  const api = new DispatchClient({ url: new URL('.', location.href).href, token });
  const session = await api.session().catch((error: unknown) => {
    throw error instanceof ApiError && error.status === 401 ? unknown : error;
  });
  const { role } = session.caller;
  if (!WORKING_ROLES.includes(role)) {
    throw new Error(
      `This token has the role ${role}. The console needs a viewer's, a dispatcher's or an admin's.`,
    );
  }
  sessionStorage.setItem(KEY, token);
  return new Feed(api, session, onRefused);
}
