/** Runs a step again and again: at once while it finds work, else when woken or after a rest. */
export class Loop {
  readonly #finished: Promise<void>;
  #isStopped = false;
  #isWoken = false;
  #endRest?: () => void;

  constructor(step: () => Promise<boolean>, restMs: number, onError: (error: unknown) => void) {
    this.#finished = this.#run(step, restMs, onError);
  }

  wake = (): void => {
    this.#isWoken = true;
    this.#endRest?.();
  };

  /** Resolves when the step in progress has ended. */
  stop(): Promise<void> {
    this.#isStopped = true;
    this.wake();
    return this.#finished;
  }

  async #run(step: () => Promise<boolean>, restMs: number, onError: (error: unknown) => void): Promise<void> {
    while (!this.#isStopped) {
      this.#isWoken = false;
      const hadWork = await step().catch((error) => !this.#isStopped && onError(error));
      if (hadWork || this.#isWoken) continue;
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, restMs);
        this.#endRest = () => {
          clearTimeout(timer);
          resolve();
        };
      });
    }
  }
}
