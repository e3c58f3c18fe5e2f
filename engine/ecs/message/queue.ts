/** Messages of one type. Each lasts through the update that wrote it and the next one. */
export class MessageQueue<T> {
  private items: T[] = [];
  /** How many have been dropped. Readers count from the first message ever, so dropping does not disturb them. */
  private dropped = 0;
  /** How many of `items` date from before the last update. */
  private older = 0;

  /** The number of messages ever written. */
  get end(): number {
    return this.dropped + this.items.length;
  }

  push(item: T): void {
    this.items.push(item);
  }

  /** The messages still kept, from the `position`th ever written. */
  from(position: number): T[] {
    return this.items.slice(Math.max(0, position - this.dropped));
  }

  countFrom(position: number): number {
    return this.end - Math.max(position, this.dropped);
  }

  update(): void {
    if (this.older > 0) this.items = this.items.slice(this.older);
    this.dropped += this.older;
    this.older = this.items.length;
  }
}
