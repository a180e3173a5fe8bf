/** A point that `rollback` can return to. It belongs to the object whose `checkpoint` made it. */
export interface Mark {
  /** How many marks were open when this one was made. */
  readonly depth: number;
}

/** The open marks of one object. Each is a frame that holds what its owner must restore. */
export class Marks<Frame extends Mark = Mark> {
  /** Outermost first. */
  readonly frames: Frame[] = [];

  /** How many marks are open, which is the depth of the next. */
  get depth(): number {
    return this.frames.length;
  }

  open(frame: Frame): Frame {
    this.frames.push(frame);
    return frame;
  }

  /**
   * Closes a mark and those inside it, and gives its frame.
   * @throws RangeError that names `caller`, if the mark is not open here
   */
  close(caller: string, mark: Mark): Frame {
    const { frames } = this;
    if (!mark || frames[mark.depth] !== mark) {
      throw new RangeError(`${caller}: the mark is closed, or is another object's`);
    }
    while (frames.pop() !== mark);
    return mark as Frame;
  }
}
