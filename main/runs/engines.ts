import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../files/errors';
import { kindsToTry, SANDBOXES } from '../sandbox/kinds';
import { findRuntime, type Runtime } from '../sandbox/runtime';
import { ScratchRoot } from '../sandbox/scratch/root';
import { describeConfinement, isConfining, selfTest, type Findings } from '../sandbox/self-test';
import type { Confinement, Sandbox, SandboxKind } from '../sandbox/types';
import type { EngineTerminal } from './engine-child';
import { EngineProcess } from './engine-process';
import { adoptLoginPath } from './environment';
import { EnginePool } from './pool';

export interface Lease {
  engine: EngineProcess;
  release(): void;
}

interface Chosen {
  sandbox: Sandbox;
  confinement: Confinement;
  pool: EnginePool;
}

/** The built files lie beside this code, unless it runs from its source, as in tests. */
function distFolder(): string {
  return existsSync(join(__dirname, 'engine.cjs')) ? __dirname : join(__dirname, '../../dist');
}

/** Chooses the best sandbox that passes its self-test, and lends out engines in it. */
export class Engines {
  private readonly all = new Set<EngineProcess>();
  private readonly chosen: Promise<Chosen>;
  private place: { root: ScratchRoot; runtime: Runtime } | undefined;
  private isClosed = false;

  constructor(
    wanted: string | undefined,
    private readonly warm: number,
  ) {
    this.chosen = this.choose(wanted);
    // Whoever asks for a run gets the error.
    this.chosen.catch(() => undefined);
  }

  private get site(): { root: ScratchRoot; runtime: Runtime } {
    if (this.isClosed) throw new Error('Nacre is closing');
    return (this.place ??= { runtime: findRuntime(distFolder()), root: new ScratchRoot() });
  }

  private async launch(sandbox: Sandbox, terminal?: EngineTerminal): Promise<EngineProcess> {
    const engine = new EngineProcess(sandbox, this.site.root, terminal);
    this.all.add(engine);
    try {
      await engine.ready;
      return engine;
    } catch (error) {
      this.dispose(engine);
      throw error;
    }
  }

  private readonly dispose = (engine: EngineProcess): void => {
    void engine.dispose().then(() => this.all.delete(engine));
  };

  private async test(sandbox: Sandbox): Promise<{ engine: EngineProcess; findings: Findings }> {
    const launching = this.launch(sandbox);
    launching.catch(() => undefined);
    const findings = await selfTest(sandbox.kind, this.site.root, async (decoys) => {
      const engine = await launching;
      engine.send({ type: 'probe', decoys: { ...decoys, allowed: join(engine.paths.temporary, 'probe') } });
      return (await engine.expect('probed')).findings;
    });
    return { engine: await launching, findings };
  }

  private settle(first: EngineProcess, kind: SandboxKind, findings: Findings | undefined, problems: string[]): Chosen {
    const { sandbox } = first;
    const pool = new EnginePool(first, () => this.launch(sandbox), this.dispose, this.warm);
    return { sandbox, pool, confinement: describeConfinement(kind, findings, problems) };
  }

  private async choose(wanted: string | undefined): Promise<Chosen> {
    const kinds = kindsToTry(wanted);
    const { runtime } = this.site;
    if (process.platform === 'darwin') await adoptLoginPath();
    const problems: string[] = [];
    for (const kind of kinds) {
      try {
        const { engine, findings } = await this.test(SANDBOXES[kind](runtime));
        if (isConfining(findings)) return this.settle(engine, kind, findings, problems);
        this.dispose(engine);
        problems.push(
          `${kind}: the self-test could not show that it protects ${findings.files ? 'the network' : 'files'}`,
        );
      } catch (error) {
        problems.push(`${kind}: ${messageOf(error)}`);
      }
    }
    if (kinds.length === 0)
      problems.push(wanted ? 'NACRE_SANDBOX is none' : 'this system has no sandbox that Nacre can use');
    return this.settle(await this.launch(SANDBOXES.none(runtime)), 'none', undefined, problems);
  }

  async confinement(): Promise<Confinement> {
    return (await this.chosen).confinement;
  }

  async borrow(signal: AbortSignal): Promise<Lease> {
    const { pool } = await this.chosen;
    const engine = await pool.acquire(signal);
    return { engine, release: () => pool.release(engine) };
  }

  /** An engine for one run: on a terminal, or outside any sandbox. */
  async dedicate(isConfined: boolean, terminal: EngineTerminal | undefined): Promise<Lease> {
    const sandbox = isConfined ? (await this.chosen).sandbox : SANDBOXES.none(this.site.runtime);
    const engine = await this.launch(sandbox, terminal);
    return { engine, release: () => this.dispose(engine) };
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.all].map((engine) => engine.kill()));
    (await this.chosen.catch(() => undefined))?.pool.close();
    await this.place?.root.remove();
  }
}
