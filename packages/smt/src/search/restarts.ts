/** The conflicts in the shortest run. */
const UNIT = 100;

/** Spaces restarts by Luby's sequence 1, 1, 2, 1, 1, 2, 4, ..., in Knuth's reluctant doubling. */
export class Restarts {
  private conflicts = 0;
  private round = 1;
  private length = 1;

  get due(): boolean {
    return this.conflicts >= UNIT * this.length;
  }

  sawConflict(): void {
    this.conflicts++;
  }

  restarted(): void {
    this.conflicts = 0;
    if ((this.round & -this.round) === this.length) {
      this.round++;
      this.length = 1;
    } else {
      this.length *= 2;
    }
  }
}
