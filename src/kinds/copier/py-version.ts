// What a migration sees as `_version_pep440_to` and the like: the `Version` of Python's packaging library.
import { getOwn } from '../../base/data';
import { PyObject, Tuple, unsupported, type Value } from '../../jinja';
import type { Pep440 } from '../../sources/pep440';

export class PyVersion extends PyObject {
  readonly typeName = 'Version';

  constructor(private readonly version: Pep440) {
    super();
  }

  override text(): string {
    return this.version.text;
  }

  override attribute(name: string): Value {
    const [epoch = 0n, ...release] = this.version.release.map(BigInt);
    const [major = 0n, minor = 0n, micro = 0n] = release;
    const attributes: Record<string, Value> = {
      ...{ epoch, major, minor, micro },
      release: new Tuple(release),
      public: this.version.text.replace(/\+.*/, ''),
      base_version: (epoch > 0n ? `${epoch}!` : '') + release.join('.'),
      is_prerelease: !this.version.isStable,
    };
    return (
      getOwn(attributes, name) ??
      unsupported(`"${name}" of a version`, `It has: ${Object.keys(attributes).join(', ')}.`)
    );
  }

  /** Without zeros at the end, since 1.0 is 1. */
  override identity(): Value {
    const { release, rank } = this.version;
    return [release.slice(0, release.findLastIndex((number) => number !== 0) + 1), rank];
  }
}
