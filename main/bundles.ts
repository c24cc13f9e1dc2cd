// Loads what scripts/build/bundle.mjs made. Start-up time follows the bytes that are touched, so a bundle is in parts.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { Script } from 'node:vm';

export type BundleName = 'run' | 'cli' | 'engine' | 'desktop';

/** Signing changes the size of a package's executable, so Electron is known by its version. */
const BUILD = process.versions.electron ?? statSync(process.execPath).size;
/** V8 checks only its own version, and crashes on bytecode from another build of Node, such as one for another system. */
const RUNTIME = [process.version, process.platform, process.arch, BUILD].join('-');
const PART = /^\.\/(.+)\.part\.js$/;

/** One buffer serves every file, because fresh memory is what costs. Pages that are not used are never touched. */
let buffer = Buffer.allocUnsafeSlow(2 ** 21);

/** The bytes last only until the next call. */
function readBriefly(path: string): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    let length = 0;
    for (let count; (count = readSync(descriptor, buffer, length, buffer.length - length, length)) > 0;) {
      length += count;
      if (length === buffer.length) buffer = Buffer.concat([buffer], 2 * length);
    }
    return buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

function readCache(path: string): Buffer | undefined {
  try {
    return readBriefly(path);
  } catch {
    return undefined;
  }
}

export class Bundle<Exports> {
  /** The parts that have been loaded, by the path of their bytecode. */
  readonly scripts = new Map<string, Script>();
  private readonly parts = new Map<string, object>();

  constructor(private readonly name: BundleName) {}

  get exports(): Exports {
    return this.load('index') as Exports;
  }

  /** Loads a part now, and gives its exports. */
  load(name: string): object {
    const exports = this.part(name);
    Reflect.get(exports, Symbol.toStringTag);
    return Object.getPrototypeOf(exports);
  }

  /** Stands for the exports of a part, which loads when one of them is first read. */
  private part(name: string): object {
    const known = this.parts.get(name);
    if (known) return known;
    let isLoading = false;
    const get = (_target: object, key: PropertyKey): unknown => {
      if (isLoading) throw new Error(`"${String(key)}" of ${this.name}/${name} is needed before that part has loaded`);
      isLoading = true;
      // V8 treats a prototype's properties as constants, so a call between parts costs no more than any other.
      Object.setPrototypeOf(exports, this.evaluate(name));
      return Reflect.get(exports, key);
    };
    const exports: object = Object.create(new Proxy({}, { get }));
    this.parts.set(name, exports);
    return exports;
  }

  compile(name: string): Script {
    const filename = `${__dirname}/${this.name}/${name}.part.js`;
    const cachePath = `${__dirname}/${this.name}/${name}.${RUNTIME}.bytecode`;
    const source = readBriefly(filename).toString('latin1');
    const script = new Script(source, { filename, cachedData: readCache(cachePath) });
    this.scripts.set(cachePath, script);
    return script;
  }

  private evaluate(name: string): object {
    const exports: object = Object.create(null);
    this.compile(name).runInThisContext()(exports, this.require, __dirname);
    return exports;
  }

  private readonly require = (path: string): unknown => {
    const name = PART.exec(path)?.[1];
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- this is the bundle's own `require`
    return name ? this.part(name) : require(path);
  };
}
