export interface InputPlace {
  file?: string;
  /** Counted from 1. */
  line?: number;
}

/** A fault in the user's data or options, as opposed to one of ours. The command line exits 2 on it. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  readonly reason: string;
  readonly place: InputPlace;

  constructor(reason: string, place: InputPlace = {}) {
    const where = [place.file, place.line === undefined ? undefined : `line ${place.line}`].filter(Boolean);
    super(where.length ? `${where.join(', ')}: ${reason}` : reason);
    this.reason = reason;
    this.place = place;
  }

  /** The same error, with whatever it did not know of its place filled in. */
  at(place: InputPlace): InputError {
    return new InputError(this.reason, { file: this.place.file ?? place.file, line: this.place.line ?? place.line });
  }
}
