/** Outlines on a grid of 24. The map draws them too. */
export const ICONS = {
  alert: 'M12 4 2.5 20h19zM12 10v4.5M12 17.3v.2',
  bolt: 'M13.5 3 5.5 13.5H11L10.5 21l8-10.5H13z',
  break: 'M5 9h11v6a4 4 0 0 1-4 4H9a4 4 0 0 1-4-4zM16 10h2a2.5 2.5 0 0 1 0 5h-2M8 4v2M12 4v2',
  check: 'm5 12.5 4.5 4.5L19 7.5',
  clock: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 7.5V12l3 2',
  close: 'M6 6l12 12M18 6 6 18',
  delivery: 'M12 4v11m-4.5-4.5L12 15l4.5-4.5M5 19.5h14',
  depot: 'M4 20V10l8-6 8 6v10zM9.5 20v-6h5v6',
  fit: 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5',
  left: 'm14.5 6-6 6 6 6',
  lock: 'M5.5 11h13v9h-13zM8.5 11V7.5a3.5 3.5 0 0 1 7 0V11',
  minus: 'M5 12h14',
  moon: 'M20 14.5A8.5 8.5 0 0 1 9.5 4 8.5 8.5 0 1 0 20 14.5',
  out: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M5.7 5.7l12.6 12.6',
  parcel: 'm12 3 8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5 8-4.5M12 12v9',
  pause: 'M8.5 5v14M15.5 5v14',
  pickup: 'M12 15V4M7.5 8.5 12 4l4.5 4.5M5 19.5h14',
  pin: 'M9 3.5h6M10 3.5V10l-3.5 4.5h11L14 10V3.5M12 14.5V21',
  play: 'M7 4.5v15l12-7.5z',
  plus: 'M12 5v14M5 12h14',
  replan: 'M20 12a8 8 0 1 1-2.6-5.9L20 8.5M20 3.5v5h-5',
  right: 'm9.5 6 6 6-6 6',
  search: 'M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M15.5 15.5l5 5',
  'sign-out': 'M10 4H5v16h5M10 12h10m-4-4 4 4-4 4',
  silent: 'M4 20v-2M9 20v-6M14 20v-2M19 20v-2M14 5l6 6M20 5l-6 6',
  sun: 'M12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8M12 2.5v2M12 19.5v2M2.5 12h2M19.5 12h2M5.3 5.3l1.4 1.4M17.3 17.3l1.4 1.4M5.3 18.7l1.4-1.4M17.3 6.7l1.4-1.4',
  upload: 'M12 15V4M7.5 8.5 12 4l4.5 4.5M4.5 15v5h15v-5',
  van: 'M4.5 17h-2V6h12.5l6.5 6v5h-2M9.5 17h5M14 6v6h7.5M7 14.7a2.3 2.3 0 1 0 0 4.6 2.3 2.3 0 0 0 0-4.6M17 14.7a2.3 2.3 0 1 0 0 4.6 2.3 2.3 0 0 0 0-4.6',
  visit: 'M12 21s-7-6-7-11a7 7 0 0 1 14 0c0 5-7 11-7 11M12 9.9v.2',
} as const;

export type IconName = keyof typeof ICONS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}
