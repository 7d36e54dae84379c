import { type Fault, throwIfAny } from '../../model/errors.js';
import { FILE_LIMITS } from '../limits.js';

/** Gathers a file's faults, so that all are given at once, in the order of their rows. */
export class FaultList {
  private readonly listed: { fault: Fault; row: number }[] = [];
  private unlisted = 0;

  add(fault: Fault, row = 0): void {
    if (this.listed.length < FILE_LIMITS.faults) this.listed.push({ fault, row });
    else this.unlisted++;
  }

  throwIfAny(): void {
    const faults = this.listed.sort((a, b) => a.row - b.row).map(({ fault }) => fault);
    if (this.unlisted > 0) {
      faults.push({ code: 'file-limit', message: `${this.unlisted} more faults are not listed` });
    }
    throwIfAny(faults);
  }
}
