import { Tour, type Tours } from '../../engine/tour.js';

/** The tours of some vehicles as plain numbers, for another thread. */
export function packTours(tours: Tours, vehicles: number[]): Float64Array {
  const numbers: number[] = [];
  const pushList = (list: number[]) => {
    numbers.push(list.length);
    for (const value of list) numbers.push(value);
  };
  for (const vehicle of vehicles) {
    const { cost, duration, scheduled, forced, sequence, charges } = tours[vehicle];
    numbers.push(vehicle, cost, duration, Number(scheduled), Number(forced));
    pushList(sequence.toArray());
    pushList(charges.toldBreaks.toArray());
    numbers.push(charges.length);
    for (const { gap, charger, level, from, to } of charges.items.slice(0, charges.length)) {
      numbers.push(gap, charger, level, from, to);
    }
  }
  return Float64Array.from(numbers);
}

/** `others` with the packed tours in their places. */
export function unpackTours(numbers: Float64Array, others: Tours): Tours {
  const tours = [...others];
  let at = 0;
  const take = () => numbers[at++];
  // As a small integer, so that the engine's fields keep their fast representation.
  const takeWhole = () => take() | 0;
  while (at < numbers.length) {
    const tour = new Tour();
    tours[takeWhole()] = tour;
    tour.cost = take();
    tour.duration = take();
    tour.scheduled = take() === 1;
    tour.forced = take() === 1;
    for (let left = take(); left > 0; left--) tour.sequence.push(take());
    for (let left = take(); left > 0; left--) tour.charges.toldBreaks.push(take());
    for (let left = take(); left > 0; left--) {
      const charge = tour.charges.add(takeWhole(), takeWhole(), take(), false);
      charge.from = take();
      charge.to = take();
    }
  }
  return tours;
}
