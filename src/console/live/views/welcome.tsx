import { UploadButton } from '../actions/upload.js';
import { useDesk } from '../desk.js';

/** How to begin, for a daemon that has no vehicle. */
export function Welcome() {
  const { mayAct } = useDesk();
  const url = new URL('.', location.href).href.replace(/\/$/, '');
  return (
    <div class="page scrolls">
      <div class="welcome">
        <h2>There is no fleet yet</h2>
        <p class="muted">Three steps put your vans on the map. This page follows by itself.</p>
        <ol>
          <li class="card">
            <h3>Describe your depots and vans</h3>
            <p>This writes a commented fleet and an order sheet, for you to edit.</p>
            <pre>voltroute init</pre>
          </li>
          <li class="card">
            <h3>Send the fleet to this daemon</h3>
            <p>
              With an admin’s token in <code>VOLTROUTE_TOKEN</code>:
            </p>
            <pre>voltroute import fleet fleet.yaml --url {url}</pre>
          </li>
          <li class="card">
            <h3>Add the day’s orders</h3>
            <p>A spreadsheet with an id, a latitude and a longitude in each row is enough.</p>
            {mayAct && <UploadButton />}
          </li>
        </ol>
        <p class="muted">
          To look around first, <code>voltroute demo</code> drives a simulated fleet through its
          day.
        </p>
      </div>
    </div>
  );
}
