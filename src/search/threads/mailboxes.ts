/** Passes each thread's new cuts on to the others: a cut that one subproblem needed is often violated in the next too. */
import type { CutNews } from "./worker.js";

/** Every thread tabulates all that it is sent, so among many it gets only the latest lists. */
const MOST_LISTS = 6;

export class Mailboxes<Thread> {
  private readonly unread: Map<Thread, CutNews>;

  constructor(threads: readonly Thread[]) {
    this.unread = new Map(threads.map((thread) => [thread, []]));
  }

  post(sender: Thread, news: CutNews): void {
    const lists = news.filter((cuts) => cuts.length > 0);
    for (const [thread, unread] of this.unread)
      if (thread !== sender) this.unread.set(thread, [...unread, ...lists].slice(-MOST_LISTS));
  }

  collect(thread: Thread): CutNews {
    const news = this.unread.get(thread) ?? [];
    this.unread.set(thread, []);
    return news;
  }
}
