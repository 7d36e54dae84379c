import { useEffect, useRef, useState } from 'preact/hooks';
import type { ImportResult } from '../../../model/api.js';
import { counted, figure } from '../../scene/units.js';
import { Button, Choice } from '../../ui/controls.js';
import { Icon } from '../../ui/icon.js';
import { Facts, Figure, Note, Refusal } from '../../ui/parts.js';
import { useAnswer, useAttempt } from '../../ui/requests.js';
import { useDesk } from '../desk.js';
import { type Items, queryOf, ReadingOptions, type Settings } from './upload-options.js';

const ITEMS: Record<Items, string> = { orders: 'Orders', vehicles: 'Vans', chargers: 'Chargers' };

export function UploadButton() {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button
        icon="upload"
        label="Upload"
        hint="Upload a sheet of orders, vans or chargers"
        onClick={() => setOpen(true)}
      />
      {isOpen && <Upload onClose={() => setOpen(false)} />}
    </>
  );
}

/** Every choice is tried as a dry run at once, and only what has passed one can be imported. */
function Upload({ onClose }: { onClose: () => void }) {
  const { feed } = useDesk();
  const dialog = useRef<HTMLDialogElement>(null);
  const [items, setItems] = useState<Items>('orders');
  const [file, setFile] = useState<File | undefined>(undefined);
  const [settings, setSettings] = useState<Settings>({});
  const [imported, setImported] = useState<ImportResult | undefined>(undefined);
  const attempt = useAttempt();
  const query = queryOf(settings, items);
  const trial = useAnswer(
    async () => file && feed.api.upload(items, file, { ...query, dryRun: true }),
    [items, file, settings],
  );
  const passed = !trial.busy && trial.value;
  useEffect(() => dialog.current?.showModal(), []);
  const close = () => dialog.current?.close();
  const commit = (sheet: File) =>
    attempt.run(async () =>
      setImported(await feed.change((api) => api.upload(items, sheet, query))),
    );
  return (
    <dialog ref={dialog} aria-labelledby="upload-title" onClose={onClose}>
      <header>
        <h2 id="upload-title">Upload a sheet</h2>
        <Button look="quiet" iconOnly icon="close" label="Close" onClick={close} />
      </header>
      <div class="scrolls section">
        {imported ? (
          <Outcome {...imported} />
        ) : (
          <>
            <Choice label="It lists" options={ITEMS} value={items} onChange={setItems} />
            <FileDrop file={file} onFile={setFile} />
            {file && trial.busy && (
              <p class="muted" role="status">
                Checking…
              </p>
            )}
            <Refusal faults={trial.faults ?? attempt.faults} />
            {passed && <Outcome {...passed} />}
            <ReadingOptions items={items} settings={settings} onChange={setSettings} />
          </>
        )}
      </div>
      <footer class="buttons">
        <Button look={imported && 'primary'} label={imported ? 'Done' : 'Cancel'} onClick={close} />
        {!imported && (
          <Button
            look="primary"
            label="Import"
            disabled={!passed}
            busy={attempt.busy}
            onClick={() => file && commit(file)}
          />
        )}
      </footer>
    </dialog>
  );
}

function FileDrop({ file, onFile }: { file: File | undefined; onFile: (file: File) => void }) {
  const take = ({ currentTarget: input }: { currentTarget: HTMLInputElement }) => {
    if (input.files?.[0]) onFile(input.files[0]);
    // So that the same file can be chosen again, once it has been mended.
    input.value = '';
  };
  return (
    <label class="file-drop">
      <Icon name="upload" />
      <b>{file?.name ?? 'Choose a file, or drop it here'}</b>
      <small>CSV, TSV, xlsx, JSON or YAML</small>
      <input type="file" aria-label="File" title="" onChange={take} />
    </label>
  );
}

function Outcome({ dryRun, created, updated, unchanged, report }: ImportResult) {
  const columns = Object.entries(report?.columns ?? {}).map(([field, title]) =>
    title === field ? field : `${field} from “${title}”`,
  );
  return (
    <div class="preview" role="status">
      <Note tone="good" icon="check">
        <b>{dryRun ? 'The dry run found no fault.' : 'Imported.'}</b>{' '}
        {dryRun && 'Nothing has changed yet.'}
      </Note>
      <dl class="figures">
        <Figure name="New" value={figure(created)} />
        <Figure name="Changed" value={figure(updated)} />
        <Figure name="Unchanged" value={figure(unchanged)} />
      </dl>
      {report && (
        <Facts
          of={{
            'Read as': [report.format, report.encoding, counted(report.rows, 'row')]
              .filter(Boolean)
              .join(', '),
            Columns: columns.join(', '),
            'Not used': report.unusedColumns.join(', '),
          }}
        />
      )}
      {report?.notes.map((note) => (
        <Note key={note} tone="warning" icon="alert">
          {note}
        </Note>
      ))}
    </div>
  );
}
