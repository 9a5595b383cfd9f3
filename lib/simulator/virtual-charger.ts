import { setTimeout as sleep } from 'node:timers/promises';
import type { Call, ConnectorStatus, Dialect, Identity, MeterSnapshot } from './dialect.ts';
import { Link, type LinkOptions } from './link.ts';
import { Outlet, type Vehicle } from './outlet.ts';
import { SigningMeter } from './signing-meter.ts';
import { v2Dialect } from './v2.ts';
import { v16Dialect } from './v16.ts';

export interface ChargerOptions extends LinkOptions, Partial<Identity> {
  /** 1 by default. */
  connectors?: number;
  /** 22 kW by default. */
  ratedPowerW?: number;
  /** Between readings, 5 s by default. With 0 it sends one only when `report` is called. */
  readingIntervalMs?: number;
  /** Signs the begin and the end of each transaction. It counts its records, so it serves connector 1 only. */
  meter?: SigningMeter;
  /** The charger's own time, which a caller may move to replay the past. */
  now?: () => number;
  /** Gets what fails in the background. */
  onError?: (error: unknown) => void;
}

/** Teaches a charger to answer some of the server's calls, through `charger.answer`. */
export type Ability = (charger: VirtualCharger) => void;

const ATTEMPTS = 5;
const RECONNECT_MS = 1000;

/** A well-behaved charger of any version. It reconnects, and repeats a call that was not answered. */
export class VirtualCharger {
  readonly options: ChargerOptions;
  readonly identity: Identity;
  readonly outlets: Outlet[];
  readonly dialect: Dialect;
  readonly #answers = new Map<string, (payload: never) => object>();
  readonly #stopped = new AbortController();
  #link?: Promise<Link>;

  constructor(options: ChargerOptions, abilities: Ability[]) {
    const {
      vendor = 'Kilowire',
      model = 'Virtual',
      firmwareVersion = '1.0.0',
      connectors = 1,
      ratedPowerW = 22_000,
    } = options;
    this.options = options;
    this.identity = { vendor, model, firmwareVersion };
    this.outlets = Array.from(
      { length: connectors },
      (_, index) => new Outlet(index + 1, ratedPowerW, 100_000 * (index + 1)),
    );
    this.dialect = (options.protocol === 'ocpp1.6' ? v16Dialect : v2Dialect)(this.call);
    for (const teach of abilities) teach(this);
  }

  answer<Payload>(action: string, respond: (payload: Payload) => object): void {
    this.#answers.set(action, respond);
  }

  /** Tells a later ability of each call that an earlier one accepts. */
  overhear<Payload>(action: string, listen: (payload: Payload) => void): void {
    const respond = this.#answers.get(action);
    if (!respond) return;
    this.#answers.set(action, (payload) => {
      const answer = respond(payload);
      if ('status' in answer && answer.status === 'Accepted') listen(payload);
      return answer;
    });
  }

  /** For what a charger does after it has answered. */
  later(work: () => Promise<unknown>): void {
    setImmediate(() => work().catch((error) => this.#stopped.signal.aborted || this.options.onError?.(error)));
  }

  call: Call = async (action, payload) => {
    for (let attempt = 1; ; attempt++) {
      try {
        return await (await this.#connect()).call(action, payload);
      } catch (error) {
        if (attempt === ATTEMPTS) throw error;
        await sleep(RECONNECT_MS * attempt, undefined, { signal: this.#stopped.signal });
      }
    }
  };

  /** Rejects at once if the server refuses the handshake. */
  async start(): Promise<void> {
    await this.#connect();
    const intervalS = await this.#boot();
    const { readingIntervalMs = 5000 } = this.options;
    this.#every(intervalS * 1000, () => this.call('Heartbeat', {}));
    if (readingIntervalMs) this.#every(readingIntervalMs, () => this.report());
  }

  async reboot(): Promise<void> {
    for (const outlet of this.outlets) await this.stopCharging(outlet.id);
    await (await this.#link)?.close();
    await this.#boot();
  }

  async stop(): Promise<void> {
    this.#stopped.abort();
    await this.#link?.then(
      (link) => link.close(),
      () => undefined,
    );
  }

  outlet(connectorId: number | undefined = 1): Outlet | undefined {
    return this.outlets.find(({ id }) => id === connectorId);
  }

  async setStatus(outlet: Outlet, status: ConnectorStatus, errorCode?: string): Promise<void> {
    outlet.status = status;
    await this.dialect.status(outlet.id, status, new Date(this.#now()).toISOString(), errorCode);
  }

  async startCharging(
    connectorId: number,
    idTag: string,
    more: { vehicle?: Vehicle; remoteStartId?: number } = {},
  ): Promise<void> {
    const outlet = this.outlet(connectorId);
    if (!outlet?.admits(idTag)) throw new Error(`Connector ${connectorId} of ${this.options.id} is not available`);
    await this.setStatus(outlet, 'Preparing');
    const session = {
      connectorId,
      idTag,
      remoteStartId: more.remoteStartId,
      reservationId: outlet.reservation?.id,
      seqNo: 0,
    };
    outlet.reservation = undefined;
    outlet.plugIn(more.vehicle ?? { capacityWh: 50_000, socPercent: 30 }, this.#now());
    const isAccepted = await this.dialect.start(session, this.#readSigned(outlet, 'B'));
    outlet.session = session;
    await (isAccepted ? this.setStatus(outlet, 'Charging') : this.stopCharging(connectorId, 'DeAuthorized'));
  }

  /** Sends a reading for each connector that is in use. */
  async report(): Promise<void> {
    for (const outlet of this.outlets) {
      if (!outlet.session) continue;
      const meter = outlet.read(this.#now());
      await this.dialect.update(outlet.session, meter);
      const isActive = outlet.status === 'Charging' || outlet.status.startsWith('Suspended');
      if (isActive && outlet.status !== meter.state) await this.setStatus(outlet, meter.state);
    }
  }

  async stopCharging(connectorId: number, reason: Parameters<Dialect['stop']>[2] = 'Local'): Promise<void> {
    const outlet = this.outlet(connectorId);
    const session = outlet?.session;
    if (!outlet || !session) return;
    outlet.session = undefined;
    await this.dialect.stop(session, this.#readSigned(outlet, 'E'), reason);
    await this.setStatus(outlet, 'Available');
  }

  #readSigned(outlet: Outlet, event: 'B' | 'E'): MeterSnapshot {
    const snapshot = outlet.read(this.#now());
    const meter = outlet.id === 1 ? this.options.meter : undefined;
    if (!meter) return snapshot;
    return {
      ...snapshot,
      signed: { record: meter.record([SigningMeter.reading(event, snapshot)]), publicKey: meter.publicKey },
    };
  }

  #now(): number {
    return (this.options.now ?? Date.now)();
  }

  async #boot(): Promise<number> {
    const intervalS = await this.dialect.boot(this.identity);
    for (const outlet of this.outlets) await this.setStatus(outlet, outlet.status);
    return intervalS;
  }

  #every(intervalMs: number, work: () => Promise<unknown>): void {
    const timer = setInterval(() => this.later(work), intervalMs);
    this.#stopped.signal.addEventListener('abort', () => clearInterval(timer));
  }

  #connect(): Promise<Link> {
    this.#stopped.signal.throwIfAborted();
    if (this.#link) return this.#link;
    // The server's calls are valid by the schemas, so each has the type that its answer was declared with.
    const link = Link.open(this.options, (action, payload) => this.#answers.get(action)?.(payload as never));
    this.#link = link;
    const reconnect = () => {
      this.#link = undefined;
      this.later(() => sleep(RECONNECT_MS, undefined, { signal: this.#stopped.signal }).then(() => this.#connect()));
    };
    link.then(({ closed }) => closed.then(reconnect), reconnect);
    return link;
  }
}
