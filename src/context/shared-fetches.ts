import { Scratch } from '../base/scratch';
import type { Fetcher } from '../sources/fetcher';

/** Lets several calls with the same options fetch each source once. Whoever makes it disposes of `scratch`. */
export class SharedFetches {
  readonly scratch = new Scratch();
  /** That of the first call. */
  fetcher?: Fetcher;
}
