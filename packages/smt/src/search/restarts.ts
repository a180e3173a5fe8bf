/** The conflicts in the shortest run. */
const UNIT = 100;

/** Spaces restarts by Luby's sequence 1, 1, 2, 1, 1, 2, 4, ..., in Knuth's reluctant doubling. */
export class Restarts {
  /** Conflicts until the next restart. */
  left = UNIT;
  private round = 1;
  private length = 1;

  restarted(): void {
    if ((this.round & -this.round) === this.length) {
      this.round++;
      this.length = 1;
    } else {
      this.length *= 2;
    }
    this.left = UNIT * this.length;
  }
}
